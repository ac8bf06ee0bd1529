"""Many calls in one round trip."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, ParamSpec, TypeVar

from google.protobuf.message import Message

from egads_client._errors import EGADSError
from egads_client._session import Reply, Session, diverted
from egads_client.constants import EGADS_NODATA
from egads_client.generated import batch_pb2 as pb

if TYPE_CHECKING:
    from egads_client._handle import Handle

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")

#: The field of a batch's call that holds each kind of request.
FIELDS = {field.message_type: field.name for field in pb.BatchCall.DESCRIPTOR.fields}


class Pending(Generic[Result]):
    """What a call in a batch will return."""

    def __init__(self) -> None:
        self._results: list[Result] = []

    def result(self) -> Result:
        """Return it, once the batch has run."""
        if not self._results:
            raise EGADSError("the batch has not run, or has failed", EGADS_NODATA)
        return self._results[0]


class _Requested(Exception):
    """Stops a method at the point where it would call the server."""


class Batch:
    """Collects calls in a ``with`` block, and runs them as one at its end.

    A method that makes one object returns its ego at once, for later calls to use, and one that
    returns nothing is just collected. Any other goes through `later`. If a call fails, or the
    block raises, the session stays as it was.
    """

    def __init__(self, session: Session) -> None:
        self.session = session
        self._calls: list[pb.BatchCall] = []
        self._receivers: list[Callable[[Any], object]] = []
        self._promised: list[Handle] = []
        self._answer: Callable[[Message], Any] = self._refuse

    def __enter__(self) -> Batch:
        if diverted.batch is not None:
            raise EGADSError("a batch is open already on this thread", EGADS_NODATA)
        self.session.release_dropped()
        diverted.batch = self
        self.session.open_batches.add(self)
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        calls, receivers, self._calls, self._receivers = self._calls, self._receivers, [], []
        for handle in self._promised:
            handle.id = 0
        self._promised = []
        try:
            if failure is None and calls:
                replies = self.session.ask(pb.BatchRequest(calls=calls), pb.BatchResponse).replies
                for receive, reply in zip(receivers, replies, strict=True):
                    receive(getattr(reply, reply.WhichOneof("response") or ""))
        finally:
            diverted.batch = None
            self.session.open_batches.discard(self)

    def later(
        self,
        method: Callable[Arguments, Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Pending[Result]:
        """Collect the call of a method that returns values, such as ``curve.invEvaluate``."""
        pending: Pending[Result] = Pending()

        # The method runs twice: now as far as its request, and after the batch with the reply.
        def run(answer: Callable[[Message], Any]) -> None:
            self._answer = answer
            try:
                pending._results.append(method(*args, **kwargs))
            finally:
                self._answer = self._refuse

        def stop(request: Message) -> None:
            raise _Requested(request)

        def finish(reply: Message) -> None:
            replies = [reply]
            run(lambda request: replies.pop() if replies else self._refuse(request))

        try:
            run(stop)
        except _Requested as stopped:
            self.collect(stopped.args[0], finish)
        return pending

    def collect(
        self, request: Message, receive: Callable[[Any], object], made: Handle | None = None
    ) -> None:
        """Add a call. Until the batch has run, ``made`` stands for the first id of its reply."""
        if request.DESCRIPTOR not in FIELDS:
            self._refuse(request)
        field: dict[str, Any] = {FIELDS[request.DESCRIPTOR]: request}
        self._calls.append(pb.BatchCall(**field))
        self._receivers.append(receive)
        if made is not None:
            made.id = len(self._calls)
            self._promised.append(made)

    def answer(self, request: Message, _: type[Reply]) -> Reply:
        """Stand in for the server, for a method that needs its reply at once."""
        return self._answer(request)  # type: ignore[no-any-return]

    def _refuse(self, request: Message) -> None:
        name = request.DESCRIPTOR.name.removesuffix("Request")
        advice = (
            "pass the method to later(), once"
            if request.DESCRIPTOR in FIELDS
            else "it cannot be in one"
        )
        raise EGADSError(f"{name} has no reply until the batch has run; {advice}", EGADS_NODATA)
