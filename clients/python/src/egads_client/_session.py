"""The connection: one session, and the three shapes of RPC."""

from __future__ import annotations

import contextlib
import os
import threading
import weakref
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import grpc
from google.protobuf.message import Message

from egads_client._errors import EGADSError
from egads_client.constants import EGADS_NODATA, EGADS_NOTCNTX
from egads_client.generated import utility_pb2

if TYPE_CHECKING:
    from egads_client._batch import Batch

Reply = TypeVar("Reply", bound=Message)

DEFAULT_SERVER = "127.0.0.1:50051"
#: Small objects that Python has dropped wait until there are so many, to save round trips.
RELEASE_AT = 256
MAX_RELEASED = 100_000
CHUNK_BYTES = 1 << 20
CLOSE_TIMEOUT_S = 5.0
# Only the definition of a huge spline comes in one large message.
CHANNEL_OPTIONS = [("grpc.max_receive_message_length", -1)]


class _Diverted(threading.local):
    """The batch that collects the calls of a thread."""

    batch: Batch | None = None


diverted = _Diverted()


def _path(reply: type[Message]) -> str:
    """Return the path of the RPC that has this reply. Each proto file holds one service."""
    (service,) = reply.DESCRIPTOR.file.services_by_name.values()
    return f"/{service.full_name}/{reply.DESCRIPTOR.name.removesuffix('Response')}"


def _serialized(message: Message) -> bytes:
    return message.SerializeToString()


def _close(channel: grpc.Channel, headers: tuple[tuple[str, str], ...]) -> None:
    # A server that has gone has no session left to close.
    with contextlib.suppress(grpc.RpcError):
        close: Any = channel.unary_unary(_path(utility_pb2.CloseResponse))
        close(b"", metadata=headers, timeout=CLOSE_TIMEOUT_S)
    channel.close()


class Session:
    """A session on a server. It closes when nothing refers to it, or when Python exits."""

    def __init__(self, address: str | None) -> None:
        self.address = address or os.environ.get("EGADS_SERVER") or DEFAULT_SERVER
        #: Objects that Python has dropped. A finalizer must not call the server, since it may run
        #: in the middle of another call; so a later call releases them.
        self.dropped: deque[int] = deque()
        self.dropped_large = False
        #: Their calls may name dropped objects, which have to stay until they have run.
        self.open_batches: set[Batch] = set()
        self._channel = grpc.insecure_channel(self.address, CHANNEL_OPTIONS)
        self._methods: dict[type[Message], Any] = {}
        self._headers: tuple[tuple[str, str], ...] = ()
        self._closer: weakref.finalize[Any, Session] | None = None
        opened = self.ask(utility_pb2.OpenRequest(), utility_pb2.OpenResponse)
        self.id: str = opened.session
        self.context_id: int = opened.context
        self._headers = (("egads-session", opened.session),)
        self._closer = weakref.finalize(self, _close, self._channel, self._headers)

    def close(self) -> None:
        """End the session."""
        if self._closer is not None:
            self._closer()

    @property
    def batch(self) -> Batch | None:
        """The batch that collects this thread's calls."""
        return diverted.batch if diverted.batch and diverted.batch.session is self else None

    def call(self, request: Message, reply: type[Reply]) -> Reply:
        """Make a call that has one request and one reply."""
        return self.batch.answer(request, reply) if self.batch else self.ask(request, reply)

    def ask(self, request: Message, reply: type[Reply]) -> Reply:
        """As `call`, but past any batch."""
        self.release_dropped()
        return self._invoke("unary_unary", request, reply)  # type: ignore[no-any-return]

    def upload(self, chunks: Iterable[Message], reply: type[Reply]) -> Reply:
        """Make a call whose request is a stream."""
        return self._streaming("stream_unary", iter(chunks), reply)  # type: ignore[no-any-return]

    def _streaming(self, shape: str, request: object, reply: type[Message]) -> Any:
        if self.batch:
            raise EGADSError("files, meshes and descriptions cannot be in a batch", EGADS_NODATA)
        self.release_dropped()
        return self._invoke(shape, request, reply)

    def stream(self, request: Message, reply: type[Reply]) -> Iterator[Reply]:
        """Make a call whose reply is a stream."""
        parts = self._streaming("unary_stream", request, reply)
        try:
            yield from parts
        except grpc.RpcError as error:
            raise self._translated(error) from None
        finally:
            parts.cancel()

    def _invoke(self, shape: str, request: object, reply: type[Message]) -> Any:
        if self._closer is not None and not self._closer.alive:
            raise EGADSError("the Context is closed", EGADS_NOTCNTX)
        if reply not in self._methods:
            make = getattr(self._channel, shape)
            self._methods[reply] = make(_path(reply), _serialized, reply.FromString)
        try:
            return self._methods[reply](request, metadata=self._headers)
        except grpc.RpcError as error:
            raise self._translated(error) from None

    def release_dropped(self, least: int = RELEASE_AT) -> None:
        """Give up the objects that Python has dropped, if they are so many or one is large."""
        while not self.open_batches and (len(self.dropped) >= least or self.dropped_large):
            self.dropped_large = False
            request = utility_pb2.ReleaseObjectsRequest()
            # Another thread may take from the queue too, so it is read until it fails.
            with contextlib.suppress(IndexError):
                while len(request.objects) < MAX_RELEASED:
                    request.objects.append(self.dropped.popleft())
            self._invoke("unary_unary", request, utility_pb2.ReleaseObjectsResponse)

    def _translated(self, error: grpc.RpcError) -> EGADSError:
        trailers: Any = error.trailing_metadata() or ()
        status, call = (dict(trailers).get(name) for name in ("egads-status", "egads-call"))
        if status is not None:
            return EGADSError(error.details() or "", int(status), call and int(call))
        cause = f"{error.code().name}: {error.details()}"
        return EGADSError(
            f"the call to the server at {self.address} failed, {cause}", EGADS_NOTCNTX
        )


def chunks(data: bytes) -> Iterator[bytes]:
    """Cut data into pieces for an upload; there is at least one."""
    return (data[start : start + CHUNK_BYTES] for start in range(0, len(data) or 1, CHUNK_BYTES))
