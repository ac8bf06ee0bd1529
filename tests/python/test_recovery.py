"""Sessions that outlive their server, and calls that are made twice."""

import lzma
import math
import random
import resource
import threading
import time
from pathlib import Path

import numpy as np
import psutil
import pytest
from furniture import everything, furnish, portrait
from meshes import closed_volume
from servers import BALL, Raw, raw
from shapes import ORIGIN, box, children, failing, near, node, object_count, volume

from egads_client import egads
from egads_client.generated import topology_pb2, utility_pb2


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"


class Phoenix:
    """A server that comes back on its port."""

    def __init__(self, serve, *flags):
        self.start = lambda address: serve(*flags, EGADS_LISTEN=address)
        self.process, self.address = self.start("127.0.0.1:0")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def revive(self):
        self.kill()
        self.process, address = self.start(self.address)
        assert address == self.address

    def context(self, **options):
        return egads.Context(self.address, retrySeconds=60, **options)


@pytest.fixture
def durable(serve, state):
    return Phoenix(serve, "--state-dir", state)


def check_furniture(context, own):
    assert context.setTessParam(1, 0) == 1e-3
    assert own["brick"].objectBodyTopo(egads.FACE, 2).attributeRet("patch") == [1.5, 1 / 3]
    assert closed_volume(own["mesh"]) == pytest.approx(6) == closed_volume(own["quads"])
    assert own["mesh"].getTessQuads() == [1]
    # The box grows along x by its own width.
    assert own["mesh"].tessMassProps_dot()[1][0] == pytest.approx(6)
    assert own["unfinished"].getTessEdge(3) == own["mesh"].getTessEdge(3)
    own["draft"].finishEBody()
    for name in ("ebody", "draft"):
        assert len(own[name].getBodyTopos(egads.EFACE)) == 3
        assert closed_volume(own[name].makeTessBody([0, 0.002, 15])) == pytest.approx(math.pi, 0.01)
    assert closed_volume(own["emesh"]) == pytest.approx(math.pi, 0.1)
    assert own["trimmed"].getRange()[0] == pytest.approx([0.2, 0.7])
    assert own["grid"].getTessGeom()[1][2] == pytest.approx(own["spline"].evaluate(0.5)[0])
    assert children(own["model"])[0].getBoundingBox() == near([(1, 0, 0), (2, 2, 3)])
    assert own["spline"].deleteObject() > 0


def test_every_kind_of_object_survives_a_kill_under_its_id(durable):
    context = durable.context()
    own, last = furnish(context), node(context, ORIGIN)
    last.deleteObject()
    before = portrait(context)
    durable.revive()
    assert portrait(context) == before
    assert node(context, ORIGIN).id > last.id
    check_furniture(context, own)
    before = portrait(context)
    durable.revive()
    assert portrait(context) == before


@pytest.mark.parametrize(
    "kept", sorted((Path(__file__).parent / "states").iterdir()), ids=lambda p: p.name
)
def test_the_state_of_each_format_opens(serve, state, kept):
    """Each folder has a furnished session as a server of that format left it. Never replace one."""
    (packed,) = kept.iterdir()
    state.mkdir()
    (state / packed.stem).write_bytes(lzma.decompress(packed.read_bytes()))
    address = serve("--state-dir", state)[1]
    context = egads.Context(address)
    opened = Raw(address).call(utility_pb2.OpenRequest(), egads_request_id=kept.name)
    context._session._headers, context.id = (("egads-session", opened.session),), opened.context
    assert packed.name.startswith(opened.session)
    own = {}
    for item in everything(context):
        if item.getInfo()[0] != egads.TRANSFORM:
            own.setdefault(item.attributeRet("name"), item)
    check_furniture(context, own)


def test_kills_amid_changes_lose_none_and_repeat_none(durable):
    context, made, done = durable.context(), [], threading.Event()

    def build():
        while not done.is_set():
            made.append(node(context, (len(made), 0, 0)))
            made[-1].attributeAddSeq("number", len(made))

    builder, chance = threading.Thread(target=build), random.Random(1)
    builder.start()
    try:
        for _ in range(6):
            count = len(made)
            while len(made) < count + 3 and builder.is_alive():
                time.sleep(chance.uniform(0, 0.02))
            durable.revive()
        assert builder.is_alive()
    finally:
        done.set()
        builder.join()
    assert list(everything(context)) == made
    for number, item in enumerate(made):
        assert item.getTopology()[3][0] == number
        assert (item.attributeNum(), item.attributeRet("number")) == (1, [number + 1])


def test_a_retry_gets_the_first_reply_before_and_after_a_kill(durable):
    context = durable.context()

    def session():
        return raw(durable.address, context, egads_request_id="ball")

    twins = [session().start(BALL) for _ in range(4)]
    (body,) = {call.result().body for call in twins}
    count = object_count(context)
    durable.revive()
    assert object_count(context) == count
    assert session().call(BALL).body == body
    assert object_count(context) == count
    other = topology_pb2.MakeSolidBodyRequest(sphere={"radius": 2})
    assert "an earlier call with other arguments" in session().refusal(other)[1]


def test_a_failed_batch_and_a_closed_session_leave_nothing(durable, state):
    context, closed = durable.context(), durable.context()
    with failing(egads.EGADS_GEOMERR, "call 2"), context.batch():
        box(context, ORIGIN, (1, 1, 1))
        box(context, ORIGIN, (0, 1, 1))
    closed.close()
    durable.revive()
    assert object_count(context) == 0
    assert [path.stem for path in state.glob("*.redb")] == [context._session.id]


def test_the_owner_survives(serve, state, monkeypatch):
    monkeypatch.setenv("EGADS_TOKENS", f"alice:{'a' * 16},bob:{'b' * 16}")
    server = Phoenix(serve, "--state-dir", state)
    brick = box(server.context(token="a" * 16), ORIGIN, (1, 2, 3))
    server.revive()
    assert volume(brick) == pytest.approx(6)
    with pytest.raises(egads.EGADSError, match="another identity"):
        brick.copyObject(server.context(token="b" * 16))


def test_without_a_folder_the_loss_is_an_error_of_its_own(serve):
    server = Phoenix(serve)
    brick = box(server.context(), ORIGIN, (1, 2, 3))
    server.revive()
    with pytest.raises(egads.SessionGone, match="restart without --state-dir"):
        volume(brick)


def test_a_change_that_the_disk_refuses_is_undone(durable):
    brick = box(durable.context(), ORIGIN, (1, 2, 3))
    process = psutil.Process(durable.process.pid)
    process.rlimit(resource.RLIMIT_FSIZE, (2 << 20, resource.RLIM_INFINITY))
    with failing(egads.EGADS_WRITERR, "cannot store the change"):
        brick.attributeAdd("large", np.ones(400_000))
    assert brick.attributeNum() == 0
    brick.attributeAdd("small", 1)
    durable.revive()
    assert (brick.attributeNum(), brick.attributeRet("small")) == (1, [1])


def test_a_folder_in_use_or_a_damaged_file_stops_the_start(durable, state, run):
    def refusal():
        outcome = run("serve", "--listen", "127.0.0.1:0", "--state-dir", state)
        assert outcome.returncode == 1
        return outcome.stderr

    context = durable.context()
    assert "another server is using it" in refusal()
    durable.kill()
    file = state / f"{context._session.id}.redb"
    for damaged in (file.read_bytes()[:5000], b"something else" * 100):
        file.write_bytes(damaged)
        assert f"cannot restore {file}" in refusal()
        assert file.read_bytes()[400:] == damaged[400:]
