"""deploy/haproxy.cfg, before three real servers on loopback."""

import contextlib
import os
import shutil
import socket
import socketserver
import struct
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import grpc
import numpy as np
import psutil
import pytest

from egads_client import egads
from egads_client.generated.tessellation_pb2 import StreamTessellationRequest

ROOT = Path(__file__).parents[2]
NAMES = ["egads-0", "egads-1", "egads-2"]
TOKEN = "a-token-for-these-tests"
LOOPBACK = "127.0.0.1"
PATIENCE = 60
#: Columns of /proc/net/tcp.
LOCAL, REMOTE = 1, 2
UNREACHABLE = (grpc.StatusCode.UNAVAILABLE, "the proxy cannot reach the server")

pytestmark = pytest.mark.skipif(
    not shutil.which("haproxy") and not os.environ.get("CI"), reason="haproxy is not on PATH"
)


def eventually(condition):
    give_up = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < give_up
        time.sleep(0.02)


class NameService(socketserver.BaseRequestHandler):
    """DNS as containers have it: the name of a server that is gone does not exist."""

    def handle(self):
        query, channel = self.request
        question = query[12 : query.index(0, 12) + 5]
        is_known = question[1 : 1 + question[0]].decode() in self.server.names
        has_answer = is_known and question.endswith(b"\0\1\0\1")
        head = query[:2] + struct.pack("!5H", 0x8180 if is_known else 0x8183, 1, has_answer, 0, 0)
        answer = struct.pack("!3HIH", 0xC00C, 1, 1, 1, 4) + socket.inet_aton(LOOPBACK)
        channel.sendto(head + question + answer * has_answer, self.client_address)


class Cluster:
    def __init__(self, stack, command, folder):
        self.stack, self.command, self.folder = stack, command, folder
        self.ports = {name: (self.reserve(), self.reserve()) for name in NAMES}
        self.dns = stack.enter_context(socketserver.UDPServer((LOOPBACK, 0), NameService))
        self.dns.names = set(NAMES)
        threading.Thread(target=self.dns.serve_forever, args=[0.02]).start()
        stack.callback(self.dns.shutdown)
        self.servers = {}
        for name in NAMES:
            self.start(name)

    def reserve(self):
        """A port that no other program is given, even while its server is down."""
        holder = self.stack.enter_context(socket.socket())
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind((LOOPBACK, 0))
        return holder.getsockname()[1]

    def run(self, arguments, **options):
        process = self.stack.enter_context(subprocess.Popen(arguments, **options))
        self.stack.callback(process.kill)
        return process

    def start(self, name):
        port, probes = self.ports[name]
        server = self.run(
            [self.command, "serve", "--name", name, "--state-dir", self.folder / name],
            stdout=subprocess.PIPE,
            env={
                "EGADS_LISTEN": f"{LOOPBACK}:{port}",
                "EGADS_METRICS_LISTEN": f"{LOOPBACK}:{probes}",
                "EGADS_TOKENS": f"tests:{TOKEN}",
                "EGADS_DRAIN_SECONDS": "3600",
                "EGADS_LOG": "warn",
            },
        )
        assert server.stdout.readline().startswith(b"listening on")
        self.servers[name] = server

    def kill(self, name):
        self.servers[name].kill()
        self.servers[name].wait()

    def start_proxy(self, **settings):
        listener = self.stack.enter_context(socket.create_server((LOOPBACK, 0)))
        self.address = f"{LOOPBACK}:{listener.getsockname()[1]}"
        settings["LISTEN"] = f"fd@{listener.fileno()}"
        settings["NAMESERVER"] = f"{LOOPBACK}:{self.dns.server_address[1]}"
        for index, (name, (port, probes)) in enumerate(self.ports.items()):
            settings |= {f"SERVER_{index}": f"{name}:{port}", f"PROBE_PORT_{index}": str(probes)}
        arguments = [shutil.which("haproxy") or "haproxy", "-f", ROOT / "deploy/haproxy.cfg"]
        self.run(arguments, env=settings, pass_fds=[listener.fileno()])
        listener.close()

    def open(self, route, **options):
        options = {"token": TOKEN, "retrySeconds": PATIENCE, **options}
        return self.stack.enter_context(egads.Context(self.address, route=route, **options))

    def balances_over(self, names):
        """Whether two rounds of new sessions go evenly to these servers, with no refusal."""
        try:
            routes = [self.open("", retrySeconds=0).route for _ in names * 2]
        except egads.EGADSError:
            return False
        return sorted(routes) == sorted(names * 2)

    def refusal(self, route):
        """The error of an Open, which any server that it reached would have granted."""
        headers = [("authorization", f"Bearer {TOKEN}"), ("egads-route", route)]
        with grpc.insecure_channel(self.address) as channel, pytest.raises(grpc.RpcError) as caught:
            channel.unary_unary("/egads.v1.UtilityService/Open")(b"", metadata=headers)
        return caught.value.code(), caught.value.details()


@pytest.fixture
def servers(command, tmp_path):
    with contextlib.ExitStack() as stack:
        yield Cluster(stack, command, tmp_path)


@pytest.fixture
def cluster(servers):
    servers.start_proxy()
    eventually(lambda: servers.balances_over(NAMES))
    return servers


def box(context, height):
    return context.makeSolidBody(egads.BOX, [0, 0, 0, 1, 1, height])


def volume(body):
    return round(body.getMassProperties()[0], 9)


def unread_bytes(port, end):
    """The most that waits on a connection with this port at its LOCAL or REMOTE end."""
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
    queues = [int(row[4][-8:], 16) for row in rows if row[end].endswith(f":{port:04X}")]
    return max(queues, default=0)


def test_a_call_goes_to_the_server_that_it_names_or_to_none(cluster):
    assert [cluster.open(name).route for name in sorted(NAMES * 2)] == sorted(NAMES * 2)
    assert cluster.refusal("egads-3") == UNREACHABLE


def test_tokens_errors_and_streams_pass_through(cluster, tmp_path):
    with pytest.raises(egads.EGADSError, match="UNAUTHENTICATED"):
        cluster.open("egads-0", token="not-the-token-of-these-tests")
    first, second = cluster.open("egads-0"), cluster.open("egads-1")
    with pytest.raises(egads.EGADSError) as caught:
        box(first, 1).objectBodyTopo(egads.FACE, 7)
    assert caught.value.status == egads.EGADS_INDEXERR

    # Larger than any window of flow control on the way.
    body, ballast, path = box(first, 2), np.arange(1e6) / 7, tmp_path / "box.egads"
    for index, part in enumerate(np.split(ballast, 4)):
        body.attributeAdd(f"ballast{index}", part.tolist())
    first.makeTopology(egads.MODEL, children=[body]).saveModel(path)
    assert path.stat().st_size > 4 << 20
    (loaded,) = second.loadModel(path).getTopology()[4]
    assert loaded.attributeRet("ballast3")[-1] == pytest.approx(ballast[-1])
    assert len(list(loaded.makeTessBody([0.1, 0.01, 15]).streamTess())) == 12 + 6


def test_a_paused_stream_holds_up_no_other_call(cluster):
    context = cluster.open("egads-0", retrySeconds=0)
    body = box(context, 2)
    mesh = body.makeTessBody([0.03, 0.01, 15])
    request = StreamTessellationRequest(tessellation=mesh.id)
    headers = [("authorization", f"Bearer {TOKEN}"), ("egads-route", context.route)]
    headers.append(("egads-session", context._session.id))
    # A fixed, small window, so that the stream backs up in the proxy.
    options = [("grpc.http2.bdp_probe", 0), ("grpc.http2.lookahead_bytes", 1024)]
    with grpc.insecure_channel(cluster.address, options) as channel:
        download = channel.unary_stream("/egads.v1.TessellationService/StreamTessellation")
        keep_alive = channel.unary_unary("/egads.v1.UtilityService/KeepAlive")
        parts = download(request.SerializeToString(), metadata=headers)
        next(parts)
        eventually(lambda: unread_bytes(cluster.ports["egads-0"][0], REMOTE) > 16384)
        assert keep_alive(b"", metadata=headers, timeout=PATIENCE)
        again = download(request.SerializeToString(), metadata=headers, timeout=PATIENCE)
        assert list(again)[1:] == list(parts)


def test_a_killed_server_comes_back_with_its_sessions(cluster):
    bodies = [box(cluster.open(name), height) for height, name in enumerate(NAMES, 1)]
    bodies[1].attributeAdd("part", "strut")
    hasty = box(cluster.open("egads-1", retrySeconds=0), 4)
    cluster.kill("egads-1")

    assert cluster.refusal("egads-1") == UNREACHABLE
    with pytest.raises(egads.EGADSError, match="UNAVAILABLE"):
        volume(hasty)
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(volume, bodies[1])
        assert [volume(bodies[0]), volume(bodies[2])] == [1, 3]
        eventually(lambda: cluster.balances_over(["egads-0", "egads-2"]))
        assert not waiting.done()
        cluster.start("egads-1")
        assert waiting.result() == 2
    assert (bodies[1].attributeRet("part"), volume(hasty)) == ("strut", 4)
    eventually(lambda: cluster.balances_over(NAMES))


def test_a_call_that_its_server_dies_in_is_unavailable(cluster):
    body = box(cluster.open("egads-0", retrySeconds=0), 1)
    server = psutil.Process(cluster.servers["egads-0"].pid)
    server.suspend()
    eventually(lambda: server.status() == psutil.STATUS_STOPPED)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(volume, body)
        eventually(lambda: unread_bytes(cluster.ports["egads-0"][0], LOCAL))
        cluster.kill("egads-0")
        with pytest.raises(egads.EGADSError, match="UNAVAILABLE"):
            running.result()


def test_a_server_without_an_address_has_no_substitute(servers):
    servers.dns.names.remove("egads-2")
    servers.start_proxy()
    eventually(lambda: servers.balances_over(NAMES[:2]))
    assert servers.refusal("egads-2") == UNREACHABLE
    servers.dns.names.add("egads-2")
    assert servers.open("egads-2").route == "egads-2"


def test_a_draining_server_keeps_its_sessions_and_gets_no_more(cluster):
    context = cluster.open("egads-2", retrySeconds=0)
    body = box(context, 2)
    cluster.servers["egads-2"].terminate()
    eventually(lambda: cluster.balances_over(NAMES[:2]))
    assert [volume(body), volume(box(context, 3))] == [2, 3]
    assert cluster.refusal("egads-2")[1] == "the server is stopping, and opens no session"


def test_the_proxy_ends_tls(servers, tmp_path):
    subprocess.run([ROOT / "tests/certificates.sh", tmp_path], check=True)
    both = tmp_path / "both.pem"
    both.write_text((tmp_path / "server.pem").read_text() + (tmp_path / "server.key").read_text())
    servers.start_proxy(TLS_PEM=str(both))
    assert volume(box(servers.open("egads-1", ca=tmp_path / "ca.pem"), 2)) == 2
