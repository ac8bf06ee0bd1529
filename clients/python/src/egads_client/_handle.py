"""What a Context and an ego have in common, and how objects are kept alive."""

from __future__ import annotations

import abc
import functools
from typing import TYPE_CHECKING

from egads_client._session import Session
from egads_client.constants import CONTXT
from egads_client.generated import common_pb2, utility_pb2

if TYPE_CHECKING:
    from egads_client._context import Context
    from egads_client._ego import ego


class Lease:
    """Keeps a Model, Body or tessellation alive while any ego of it or of its parts is."""

    def __init__(self, session: Session, object_id: int, needs: Lease | None = None) -> None:
        self._dropped = session.dropped
        self._id: int | None = object_id
        self._needs = [needs]

    def hand_to(self, owner: Lease) -> None:
        """Record that a Model has taken the object over."""
        self._id = None
        self._needs.append(owner)

    def __del__(self) -> None:
        if self._id is not None:
            self._dropped.append(self._id)


class Handle(abc.ABC):
    """An object on the server."""

    def __init__(self, session: Session, object_id: int, lease: Lease | None) -> None:
        self._session = session
        self._lease = lease
        #: The id that the RPCs know the object by.
        self.id = object_id

    @property
    @abc.abstractmethod
    def context(self) -> Context:
        """The Context that the object is in."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Handle) and (self._session, self.id) == (other._session, other.id)

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.id}>"

    def _part(self, object_id: int) -> ego:
        """Return an object that lives as long as this one."""
        return self.context._wrap(object_id, self._lease)

    def _optional_part(self, object_id: int) -> ego | None:
        return self._part(object_id) if object_id else None

    def _info(self) -> utility_pb2.GetInfoResponse:
        request = utility_pb2.GetInfoRequest(object=self.id)
        return self._session.call(request, utility_pb2.GetInfoResponse)

    @functools.cached_property
    def _class(self) -> int:
        return self._info().object_class

    def getInfo(self) -> tuple[int, int, ego, ego | None, ego | None]:
        """Return the class, the member type, the top owner, and the objects before and after."""
        info = self._info()
        is_context = info.object_class == common_pb2.OBJECT_CLASS_CONTEXT
        neighbours = self._optional_part(info.previous), self._optional_part(info.next)
        oclass = CONTXT if is_context else info.object_class
        return oclass, info.member_type, self._part(info.top), *neighbours
