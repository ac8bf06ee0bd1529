"""How to reach a server, and who to be there."""

from __future__ import annotations

import ipaddress
import os
import re
import socket
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import grpc

from egads_client._errors import EGADSError
from egads_client.constants import EGADS_NOTFOUND, EGADS_RANGERR

File: TypeAlias = str | os.PathLike[str]
Headers: TypeAlias = tuple[tuple[str, str], ...]

DEFAULT_SERVER = "127.0.0.1:50051"
CHANNEL_OPTIONS = [
    # Only the definition of a huge spline comes in one large message.
    ("grpc.max_receive_message_length", -1),
    # A restarted server is found soon.
    ("grpc.initial_reconnect_backoff_ms", 100),
    ("grpc.max_reconnect_backoff_ms", 1000),
    # One that is silent for 20 seconds during a call is lost, however long the call takes.
    ("grpc.keepalive_time_ms", 5000),
    ("grpc.keepalive_timeout_ms", 15_000),
    ("grpc.http2.ping_timeout_ms", 15_000),
    ("grpc.http2.max_pings_without_data", 0),
    # A connection that has failed for one Context is not held against the next.
    ("grpc.use_local_subchannel_pool", 1),
    # The caller reads a stream itself. A thread of gRPC would be within a call at any fork.
    ("SingleThreadedUnaryStream", 1),
]


def _variable(name: str) -> str | None:
    return os.environ.get(name, "").strip() or None


def _content(given: File | None, variable: str) -> bytes | None:
    path = _variable(variable) if given is None else given
    try:
        return Path(path).read_bytes() if path else None
    except OSError as error:
        raise EGADSError(f"cannot read {path}: {error.strerror}", EGADS_NOTFOUND) from None


def is_local(target: str) -> bool:
    """Tell whether a gRPC target names this machine, which a proxy would take to mean its own."""
    address = re.sub(r"^(dns|ipv4|ipv6):(//[^/]*/)?(?!\d+$)", "", target.lower())
    host = re.sub(r":\d+$", "", address).strip("[]").removesuffix(".")
    if host == "localhost" or host.endswith(".localhost"):
        return True
    try:
        # inet_aton also reads the short forms, such as 127.1.
        number = ipaddress.ip_address(host if ":" in host else socket.inet_aton(host))
    except (OSError, ValueError):
        return False
    if isinstance(number, ipaddress.IPv6Address):
        number = number.ipv4_mapped or number
    # A server that listens on every interface prints the unspecified address as its own.
    return number.is_loopback or number.is_unspecified


def header(name: str, value: str | None) -> Headers:
    """Return a header, or none for an empty value. An error never shows the value."""
    if value and not (value.isascii() and value.isprintable()):
        raise EGADSError(f"{name}: it is not ASCII text", EGADS_RANGERR)
    return ((name, value),) if value else ()


@dataclass(frozen=True)
class Access:
    """The arguments of a Context. For each that is None, the environment counts."""

    server: str | None
    token: str | None = field(repr=False)
    ca: File | None
    client_cert: File | None
    client_key: File | None
    route: str | None
    retry_seconds: float | None

    @property
    def address(self) -> str:
        """The server, as it was given."""
        return self.server or _variable("EGADS_SERVER") or DEFAULT_SERVER

    def wanted_route(self) -> str | None:
        """Return the server to ask a proxy for, if one is given."""
        return _variable("EGADS_ROUTE") if self.route is None else self.route

    def patience(self) -> float:
        """Return the seconds for which a call is repeated while the server is out of reach."""
        if self.retry_seconds is not None:
            return self.retry_seconds
        try:
            return float(_variable("EGADS_RETRY_SECONDS") or 0)
        except ValueError as error:
            raise EGADSError(f"EGADS_RETRY_SECONDS: {error}", EGADS_RANGERR) from None

    def credentials(self) -> Headers:
        """Return the headers that every call has."""
        token = _variable("EGADS_TOKEN") if self.token is None else self.token
        return header("authorization", token and f"Bearer {token}")

    def connector(self) -> Callable[[], grpc.Channel]:
        """Return a function that makes channels, with the files and variables as they are now."""
        roots = _content(self.ca, "EGADS_CA")
        chain = _content(self.client_cert, "EGADS_CLIENT_CERT")
        key = _content(self.client_key, "EGADS_CLIENT_KEY")
        if (chain is None) != (key is None):
            raise EGADSError("a client certificate and its key go together", EGADS_RANGERR)
        target = self.address.removeprefix("https://").removeprefix("http://")
        options = [*CHANNEL_OPTIONS, ("grpc.enable_http_proxy", int(not is_local(target)))]
        if roots is None and chain is None and not self.address.startswith("https://"):
            return lambda: grpc.insecure_channel(target, options)
        return lambda: grpc.secure_channel(
            target, grpc.ssl_channel_credentials(roots, key, chain), options
        )
