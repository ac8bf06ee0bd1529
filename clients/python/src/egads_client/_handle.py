"""What a Context and an ego have in common, and how objects are kept alive."""

from __future__ import annotations

import abc
import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from google.protobuf.message import Message

from egads_client._errors import EGADSError
from egads_client._session import Session
from egads_client.constants import BODY, CONTXT, EBODY, EGADS_NODATA, MODEL, TESSELLATION
from egads_client.generated import common_pb2, utility_pb2

if TYPE_CHECKING:
    from egads_client._context import Context
    from egads_client._ego import ego


#: References in a batch are below this, and ids are not.
FIRST_ID = 1 << 40


class Lease:
    """Keeps an object alive while any ego of it, or of what it holds or links to, is."""

    def __init__(self, session: Session, object_id: int | None, is_large: bool = True) -> None:
        self._session = session
        self._is_large = is_large
        self._owners: Sequence[Lease | None] = ()
        #: A forked child has a copy of the lease, and must not release its parent's object.
        self._process = os.getpid()
        self.id = object_id

    @classmethod
    def over(cls, others: Sequence[Lease | None], session: Session) -> Lease:
        """Return a lease that keeps all the others."""
        lease = cls(session, None)
        lease._owners = others
        return lease

    def hand_to(self, owner: Lease | None) -> None:
        """Record that a Model has taken the object over."""
        self.id, self._owners = None, [owner]

    # The default keeps the function at hand while Python exits and clears the module.
    def __del__(self, getpid: Callable[[], int] = os.getpid) -> None:
        if self.id is not None and self._process == getpid():
            self._session.dropped.append(self.id)
            self._session.dropped_large |= self._is_large


class Handle(abc.ABC):
    """An object on the server."""

    def __init__(self, session: Session, object_id: int, lease: Lease | None) -> None:
        self._session = session
        self._lease = lease
        self._known_class: int | None = None
        #: What tells the class of a copy that the server has not made yet.
        self._original: Handle | None = None
        #: The id that the RPCs know the object by.
        self.id = object_id

    @property
    @abc.abstractmethod
    def context(self) -> Context:
        """The Context that the object is in."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Handle) and (self._session, self.id) == (other._session, other.id)

    def __hash__(self) -> int:
        if self.id < FIRST_ID:
            raise TypeError("an ego has no hash until its batch has run")
        return hash(self.id)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}>"

    def _part(self, object_id: int) -> ego:
        """Return an object that lives as long as this one."""
        return self.context._wrap(object_id, self._lease)

    def _optional_part(self, object_id: int) -> ego | None:
        return self._part(object_id) if object_id else None

    def _owned(self, object_id: int, oclass: int | None) -> ego:
        """Return a new object, which lives as long as Python refers to it."""
        is_large = oclass in (None, BODY, EBODY, MODEL, TESSELLATION)
        made = self.context._wrap(object_id, Lease(self._session, object_id or None, is_large))
        made._known_class = oclass
        return made

    def _do(
        self,
        request: Message,
        reply: type[Message],
        then: Callable[[Any], object] = id,
        made: Handle | None = None,
    ) -> None:
        """Make a call now or in the open batch, and ``then`` pass on its reply."""
        if self._session.batch:
            self._session.batch.collect(request, then, made)
        else:
            then(self._session.ask(request, reply))

    def _make(
        self,
        request: Message,
        reply: type[Message],
        oclass: int | None,
        then: Callable[[ego, Any], object] | None = None,
    ) -> ego:
        """As `_do`, for a call whose reply starts with the id of a new object."""
        made = self._owned(0, oclass)

        def settle(answer: Any) -> None:
            made.id = getattr(answer, reply.DESCRIPTOR.fields[0].name)
            if made._lease is not None:
                made._lease.id = made.id
            if then is not None:
                then(made, answer)

        self._do(request, reply, settle, made)
        return made

    def _make_alike(self, request: Message, reply: type[Message]) -> ego:
        """As `_make`, for an object of this one's class."""
        made = self._make(
            request, reply, self._known_class, lambda done, _: setattr(done, "_original", None)
        )
        made._original = self if made.id < FIRST_ID else None
        return made

    @property
    def _class(self) -> int:
        if self._original is not None:
            return self._original._class
        if self._known_class is None:
            request = utility_pb2.GetInfoRequest(object=self.id)
            self._known_class = self._session.ask(request, utility_pb2.GetInfoResponse).object_class
        return self._known_class

    def getContext(self) -> Context:
        """Return the Context that the object is in, once the server has confirmed that it is."""
        self._session.call(
            utility_pb2.GetContextRequest(object=self.id), utility_pb2.GetContextResponse
        )
        return self.context

    def deleteObject(self) -> int:
        """Delete the object now, unless others depend on it; return how many do.

        On a Context, it deletes all geometry and topology that is in no Body.
        """
        self._session.release_dropped(least=1)
        request = utility_pb2.DeleteObjectRequest(object=self.id)
        return self._session.call(request, utility_pb2.DeleteObjectResponse).references

    def contextCopy(self, obj: ego) -> ego:
        """Copy an object from another Context into this one, or a tessellation onto this Body."""
        body = 0 if self is self.context else self.id
        request = utility_pb2.ContextCopyRequest(
            source_session=obj._session.id, object=obj.id, body=body
        )
        return self._make(request, utility_pb2.ContextCopyResponse, obj._known_class)

    def getInfo(self) -> tuple[int, int, ego, ego | None, ego | None]:
        """Return the class, the member type, the top owner, and the objects before and after."""
        info = self._session.call(
            utility_pb2.GetInfoRequest(object=self.id), utility_pb2.GetInfoResponse
        )
        is_context = info.object_class == common_pb2.OBJECT_CLASS_CONTEXT
        neighbours = self._optional_part(info.previous), self._optional_part(info.next)
        oclass = CONTXT if is_context else info.object_class
        return oclass, info.member_type, self._part(info.top), *neighbours


def first_of(objects: Sequence[ego], name: str) -> ego:
    """Return the object that tells a function which session to call."""
    if not objects:
        raise EGADSError(f"{name}: there are none", EGADS_NODATA)
    return objects[0]


def optional_id(item: Handle | None) -> int:
    """Return what a message holds for an object or for none."""
    return 0 if item is None else item.id
