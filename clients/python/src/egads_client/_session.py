"""The connection: one session, and the three shapes of RPC."""

from __future__ import annotations

import contextlib
import weakref
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

from egads_client._errors import EGADSError
from egads_client.constants import EGADS_NOTCNTX
from egads_client.generated import utility_pb2

Reply = TypeVar("Reply", bound=Message)

CHUNK_BYTES = 1 << 20
CLOSE_TIMEOUT_S = 5.0
# Only the definition of a huge spline comes in one large message.
CHANNEL_OPTIONS = [("grpc.max_receive_message_length", -1)]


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

    def __init__(self, address: str) -> None:
        self.address = address
        #: Objects that Python has dropped. A finalizer must not call the server, since it may run
        #: in the middle of another call; so the next call deletes them.
        self.dropped: deque[int] = deque()
        self._channel = grpc.insecure_channel(address, CHANNEL_OPTIONS)
        self._methods: dict[type[Message], Any] = {}
        self._headers: tuple[tuple[str, str], ...] = ()
        self._closer: weakref.finalize[Any, Session] | None = None
        opened = self.call(utility_pb2.OpenRequest(), utility_pb2.OpenResponse)
        self.id: str = opened.session
        self.context_id: int = opened.context
        self._headers = (("egads-session", opened.session),)
        self._closer = weakref.finalize(self, _close, self._channel, self._headers)

    def close(self) -> None:
        """End the session."""
        if self._closer is not None:
            self._closer()

    def call(self, request: Message, reply: type[Reply]) -> Reply:
        """Make a call that has one request and one reply."""
        self._delete_dropped()
        return self._invoke("unary_unary", request, reply)  # type: ignore[no-any-return]

    def upload(self, chunks: Iterable[Message], reply: type[Reply]) -> Reply:
        """Make a call whose request is a stream."""
        self._delete_dropped()
        return self._invoke("stream_unary", iter(chunks), reply)  # type: ignore[no-any-return]

    def stream(self, request: Message, reply: type[Reply]) -> Iterator[Reply]:
        """Make a call whose reply is a stream."""
        self._delete_dropped()
        parts = self._invoke("unary_stream", request, reply)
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

    def _delete_dropped(self) -> None:
        # An IndexError means that another thread emptied the queue first.
        with contextlib.suppress(IndexError):
            while self.dropped:
                request = utility_pb2.DeleteObjectRequest(object=self.dropped.popleft())
                self._invoke("unary_unary", request, utility_pb2.DeleteObjectResponse)

    def _translated(self, error: grpc.RpcError) -> EGADSError:
        trailers: Any = error.trailing_metadata() or ()
        status = dict(trailers).get("egads-status")
        if status is not None:
            return EGADSError(error.details() or "", int(status))
        cause = f"{error.code().name}: {error.details()}"
        return EGADSError(
            f"the call to the server at {self.address} failed, {cause}", EGADS_NOTCNTX
        )


def chunks(data: bytes) -> Iterator[bytes]:
    """Cut data into pieces for an upload; there is at least one."""
    return (data[start : start + CHUNK_BYTES] for start in range(0, len(data) or 1, CHUNK_BYTES))
