"""The connection: one session, and the three shapes of RPC."""

from __future__ import annotations

import contextlib
import itertools
import os
import threading
import time
import uuid
import weakref
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import grpc
from google.protobuf.message import Message

from egads_client._access import Access, Headers, header
from egads_client._arrays import Packed
from egads_client._errors import EGADSError, SessionGone
from egads_client._forks import before_forks, between_forks
from egads_client.constants import EGADS_NODATA, EGADS_NOTCNTX
from egads_client.generated import utility_pb2

if TYPE_CHECKING:
    from egads_client._batch import Batch

Reply = TypeVar("Reply", bound=Message)

#: Small objects that Python has dropped wait until there are so many, to save round trips.
RELEASE_AT = 256
MAX_RELEASED = 100_000
CHUNK_BYTES = 1 << 20
CALLS_UNDER_WAY = 3
CLOSE_TIMEOUT_S = 5.0
RETRY_PAUSE_S = 0.2
#: While it clears up after a fork, an older gRPC (such as 1.66) may break a child's new
#: connection. So a child repeats a call for at least this long. The request id makes that safe.
PATIENCE_AFTER_FORK_S = 2.0

#: For each address, the server of the last session that was opened there.
_last_routes: dict[str, str] = {}
_sessions: weakref.WeakSet[Session] = weakref.WeakSet()
#: The channels and streams of the processes that this one was forked from. Closing or freeing one
#: could shut down a socket that they still use.
_inherited: list[object] = []
_is_forked = False


class _Diverted(threading.local):
    """The batch that collects the calls of a thread."""

    batch: Batch | None = None


diverted = _Diverted()


def _path(reply: type[Message]) -> str:
    """Return the path of the RPC that has this reply. Each proto file holds one service."""
    (service,) = reply.DESCRIPTOR.file.services_by_name.values()
    return f"/{service.full_name}/{reply.DESCRIPTOR.name.removesuffix('Response')}"


def _serialized(message: Message | Packed) -> bytes:
    return message.data if isinstance(message, Packed) else message.SerializeToString()


def _keep_alive(
    channel: grpc.Channel, headers: Headers, idle_seconds: float, closed: threading.Event
) -> None:
    reply = utility_pb2.KeepAliveResponse
    call: Any = channel.unary_unary(_path(reply), None, reply.FromString)
    while idle_seconds and not closed.wait(idle_seconds / 3):
        # The next real call reports whatever is wrong. A closed channel gives a ValueError.
        with between_forks, contextlib.suppress(grpc.RpcError, ValueError):
            idle_seconds = call(b"", metadata=headers, timeout=idle_seconds / 3).idle_seconds


def _close(channel: grpc.Channel, headers: Headers, closed: threading.Event) -> None:
    closed.set()
    # A server that has gone has no session left to close.
    with before_forks, contextlib.closing(channel), contextlib.suppress(grpc.RpcError):
        close: Any = channel.unary_unary(_path(utility_pb2.CloseResponse))
        close(b"", metadata=headers, timeout=CLOSE_TIMEOUT_S)


def _new_request_ids() -> Iterator[str]:
    return map(f"{uuid.uuid4().hex}-{{}}".format, itertools.count())


class Session:
    """A session on a server. It closes when nothing refers to it, or when Python exits.

    A forked child may use it too, over a connection of its own, but cannot close it.
    """

    def __init__(self, access: Access) -> None:
        self.address = access.address
        #: Objects that Python has dropped. A finalizer must not call the server, since it may run
        #: in the middle of another call; so a later call releases them.
        self.dropped: deque[int] = deque()
        self.dropped_large = False
        #: Their calls may name dropped objects, which have to stay until they have run.
        self.open_batches: set[Batch] = set()
        self._connect = access.connector()
        #: Each process makes its own, at its first call.
        self._channel: grpc.Channel | None = None
        self._patience = max(access.patience(), PATIENCE_AFTER_FORK_S if _is_forked else 0)
        self._methods: dict[type[Message], Any] = {}
        self._request_ids = _new_request_ids()
        self._closer: weakref.finalize[Any, Session] | None = None
        opened = self._open(access.credentials(), access.wanted_route())
        self.id: str = opened.session
        self.context_id: int = opened.context
        self.route = _last_routes[self.address] = opened.route
        self._headers = access.credentials() + header("egads-route", opened.route)
        self._headers += (("egads-session", opened.session),)
        closed = threading.Event()
        self._closer = weakref.finalize(self, _close, self._connected(), self._headers, closed)
        arguments = (self._connected(), self._headers, opened.idle_seconds, closed)
        threading.Thread(target=_keep_alive, args=arguments, daemon=True).start()
        _sessions.add(self)

    def after_fork(self) -> None:
        """Give up, in a new child, all that belongs to the parent."""
        _inherited.append(self._channel)
        self._channel = None
        self._methods = {}
        self._request_ids = _new_request_ids()
        self._patience = max(self._patience, PATIENCE_AFTER_FORK_S)
        self.dropped.clear()
        self.dropped_large = False
        # Only the thread that forked is here to end its batch.
        self.open_batches &= {diverted.batch}
        if self._closer is not None and self._closer.detach():
            self._closer = weakref.finalize(self, lambda: None)

    def _open(self, credentials: Headers, route: str | None) -> utility_pb2.OpenResponse:
        """Open it beside the last one if that can be, so that they can copy from each other."""
        request, reply = utility_pb2.OpenRequest(), utility_pb2.OpenResponse
        if route is None and self.address in _last_routes:
            self._headers = credentials + header("egads-route", _last_routes[self.address])
            with between_forks, contextlib.suppress(grpc.RpcError):
                call: Any = self._method("unary_unary", reply)
                return call(request, metadata=self._headers)  # type: ignore[no-any-return]
        self._headers = credentials + header("egads-route", route)
        return self.ask(request, reply)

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

    def query_each(self, requests: Iterable[Packed], reply: type[Reply]) -> list[Reply]:
        """Make calls that change nothing. Some travel while the server works on another."""
        if self.batch:
            return [self.call(kind.FromString(data), reply) for kind, data in requests]
        self.release_dropped()
        waiting = iter(requests)
        first = list(itertools.islice(waiting, 2))
        if len(first) < 2:
            return [self._unary(request, reply) for request in first]
        method, replies = self._method("unary_unary", reply), []
        under_way: deque[tuple[Packed, Any]] = deque()

        def finish() -> None:
            request, future = under_way.popleft()
            # A second try gives the right error, or outlasts a restart.
            replies.append(self._unary(request, reply) if future.exception() else future.result())

        with between_forks:
            for request in itertools.chain(first, waiting):
                if len(under_way) == CALLS_UNDER_WAY:
                    finish()
                under_way.append((request, method.future(request, metadata=self._headers)))
            while under_way:
                finish()
        return replies

    def ask(self, request: Message, reply: type[Reply]) -> Reply:
        """As `call`, but past any batch."""
        self.release_dropped()
        return self._unary(request, reply)  # type: ignore[no-any-return]

    def upload(self, chunks: Iterable[Message], reply: type[Reply]) -> Reply:
        """Make a call whose request is a stream."""
        call = self._streaming("stream_unary", reply)
        parts = list(chunks) if self._patience else chunks
        answer: Reply = self._send(lambda headers: call(iter(parts), metadata=headers))
        return answer

    def _streaming(self, shape: str, reply: type[Message]) -> Any:
        if self.batch:
            raise EGADSError("files, meshes and descriptions cannot be in a batch", EGADS_NODATA)
        self.release_dropped()
        return self._method(shape, reply)

    def stream(self, request: Message, reply: type[Reply]) -> Iterator[Reply]:
        """Make a call whose reply is a stream. Once that has begun, it is not retried."""
        call = self._streaming("unary_stream", reply)

        def begin(headers: Headers) -> tuple[Any, Reply | None]:
            parts = call(request, metadata=headers)
            return parts, next(parts, None)

        parts, part = self._send(begin)
        process = os.getpid()
        try:
            while part is not None:
                yield part
                if os.getpid() != process:
                    raise EGADSError("this stream began before a fork", EGADS_NODATA)
                with between_forks:
                    part = next(parts, None)
        except grpc.RpcError as error:
            raise self._translated(error) from None
        finally:
            if os.getpid() == process:
                with before_forks:
                    parts.cancel()
            else:
                _inherited.append(parts)

    def _method(self, shape: str, reply: type[Message]) -> Any:
        if self._closer is not None and not self._closer.alive:
            raise EGADSError("the Context is closed", EGADS_NOTCNTX)
        if reply not in self._methods:
            with between_forks:
                make = getattr(self._connected(), shape)
                self._methods[reply] = make(_path(reply), _serialized, reply.FromString)
        return self._methods[reply]

    def _connected(self) -> grpc.Channel:
        if self._channel is None:
            self._channel = self._connect()
        return self._channel

    def _unary(self, request: Message | Packed, reply: type[Message]) -> Any:
        call = self._method("unary_unary", reply)
        return self._send(lambda headers: call(request, metadata=headers))

    def _send(self, attempt: Callable[[Headers], Any]) -> Any:
        """Make a call, and again under the same id while the server is out of reach."""
        headers = (*self._headers, ("egads-request-id", next(self._request_ids)))
        end: float | None = None
        while True:
            try:
                with between_forks:
                    return attempt(headers)
            except grpc.RpcError as error:
                end = end or time.monotonic() + self._patience
                if error.code() != grpc.StatusCode.UNAVAILABLE or not time.monotonic() < end:
                    raise self._translated(error) from None
            time.sleep(RETRY_PAUSE_S)

    def release_dropped(self, least: int = RELEASE_AT) -> None:
        """Give up the objects that Python has dropped, if they are so many or one is large."""
        while not self.open_batches and (len(self.dropped) >= least or self.dropped_large):
            self.dropped_large = False
            request = utility_pb2.ReleaseObjectsRequest()
            # Another thread may take from the queue too, so it is read until it fails.
            with contextlib.suppress(IndexError):
                while len(request.objects) < MAX_RELEASED:
                    request.objects.append(self.dropped.popleft())
            self._unary(request, utility_pb2.ReleaseObjectsResponse)

    def _translated(self, error: grpc.RpcError) -> EGADSError:
        trailers: Any = error.trailing_metadata() or ()
        status, call = (dict(trailers).get(name) for name in ("egads-status", "egads-call"))
        if status is not None:
            kind = SessionGone if int(status) == EGADS_NOTCNTX else EGADSError
            return kind(error.details() or "", int(status), call and int(call))
        cause = f"{error.code().name}: {error.details()}"
        return EGADSError(
            f"the call to the server at {self.address} failed, {cause}", EGADS_NOTCNTX
        )


def _after_fork_in_child() -> None:
    global _is_forked
    _is_forked = True
    for session in _sessions:
        session.after_fork()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork_in_child)


def chunks(data: bytes) -> Iterator[bytes]:
    """Cut data into pieces for an upload; there is at least one."""
    return (data[start : start + CHUNK_BYTES] for start in range(0, len(data) or 1, CHUNK_BYTES))
