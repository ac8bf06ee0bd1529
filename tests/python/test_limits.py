"""Limits, expiry and deadlines. Those of workers are in test_workers.py."""

import re
from pathlib import Path

import grpc
import numpy as np
import pytest
from servers import BALL, WATCHED, Probes, Raw, eventually, raw
from shapes import ORIGIN, X, box, failing, line, model_of, near, node, object_count, volume

from egads_client import egads
from egads_client.generated import batch_pb2, tessellation_pb2, utility_pb2


def over(flag):
    return failing(egads.EGADS_MALLOC, f"--max-{flag}")


def endless(body):
    """Return a batch that would mesh for hours, in little memory."""
    mesh = {"make_tess_body": {"body": body.id, "limits": {"side": 0.01}}}
    pairs = [(mesh, {"delete_object": {"object": 2 * n + 1}}) for n in range(10_000)]
    return batch_pb2.BatchRequest(calls=[call for pair in pairs for call in pair])


def has_begun(session):
    return eventually(lambda: session.call(utility_pb2.GetProgressRequest()).total)


def test_every_flag_has_a_variable_and_is_in_the_manual(run):
    shown = run("serve", "--help").stdout
    flags = set(re.findall(r"^ +--([a-z-]+)", shown, re.MULTILINE))
    manual = "".join(map(Path.read_text, (Path(__file__).parents[2] / "docs").glob("*.md")))
    assert len(flags) > 20
    for flag in flags:
        assert f"EGADS_{flag.upper().replace('-', '_')}=" in shown
        assert f"`--{flag}" in manual


def test_objects(serve):
    context = egads.Context(serve(EGADS_MAX_OBJECTS="100")[1])
    brick = box(context, ORIGIN, (1, 2, 3))
    before = object_count(context)
    with over("objects"):
        brick.copyObject()
    assert object_count(context) == before
    brick.deleteObject()
    assert volume(box(context, ORIGIN, (1, 1, 1))) == pytest.approx(1)


def test_memory_counts_meshes_and_attributes_and_comes_back(serve):
    context = egads.Context(serve("--max-session-bytes", "1000000")[1])
    brick = box(context, ORIGIN, (1, 2, 3))
    with over("session-bytes"):
        brick.makeTessBody([0.02, 0, 0])
    for _ in range(3):
        brick.attributeAdd("first", np.ones(80_000))
        with over("session-bytes"):
            brick.attributeAdd("second", np.ones(80_000))
        brick.attributeDel("first")
    assert brick.attributeNum() == 0


def test_a_batch_is_stopped_at_the_call_that_passes_a_limit(serve):
    context = egads.Context(serve("--max-objects", "100", "--max-batch-calls", "500")[1])
    for count, refusal in [
        (501, over("batch-calls")),
        (500, failing(egads.EGADS_MALLOC, "call 100.*--max-objects")),
    ]:
        with refusal, context.batch():
            _ = [node(context, X) for _ in range(count)]
    assert object_count(context) == 0


def test_nesting(serve):
    context = egads.Context(serve("--max-nesting", "3")[1])
    curve = line(context, ORIGIN, X)
    for _ in range(2):
        curve = context.makeGeometry(egads.CURVE, egads.OFFSET, [0, 0, 1, 1], geom=curve)
    with over("nesting"):
        context.makeGeometry(egads.CURVE, egads.OFFSET, [0, 0, 1, 1], geom=curve)


def test_uploads_are_counted_only_while_they_last(serve, context, brick):
    stream = model_of(context, brick).exportModel()
    limited = egads.Context(serve("--max-upload-bytes", str(len(stream)))[1])
    for _ in range(2):
        assert limited.importModel(stream).getBoundingBox() == near([ORIGIN, (1, 2, 3)])
        with over("upload-bytes"):
            limited.importModel(stream + b" ")


def test_a_long_job_fills_only_its_own_queue_and_stops_when_it_is_cancelled(serve):
    server, address = serve("--max-queued-calls", "3", *WATCHED)
    probes, context = Probes(server), egads.Context(address)
    ball, session = context.makeSolidBody(egads.SPHERE, [0, 0, 0, 1]), raw(address, context)
    job = session.start(endless(ball))
    has_begun(session)
    waiting = [session.start(BALL) for _ in range(2)]
    eventually(lambda: probes.metric("egads_queued_calls") == 3)
    with over("queued-calls"):
        volume(ball)
    other = box(egads.Context(address), ORIGIN, (1, 2, 3)).makeTessBody([0.2, 0, 0])
    assert other.tessMassProps()[0] == pytest.approx(6)
    assert not job.done()
    job.cancel()
    assert all(call.result(timeout=60).body for call in waiting)


def test_a_deadline_stops_the_kernel_and_undoes_the_call(address, context):
    ball = context.makeSolidBody(egads.SPHERE, [0, 0, 0, 1])
    before, session = object_count(context), raw(address, context)
    code = session.start(endless(ball), timeout=0.5).code()
    assert code in (grpc.StatusCode.DEADLINE_EXCEEDED, grpc.StatusCode.CANCELLED)
    assert session.call(utility_pb2.GetContextRequest(object=ball.id), timeout=60).context
    assert object_count(context) == before


def test_a_reader_that_stops_stalls_no_other_session(address, context):
    tess = box(context, ORIGIN, (1, 1, 1)).makeTessBody([0.006, 0, 0])
    request = tessellation_pb2.StreamTessellationRequest(tessellation=tess.id)
    session = raw(address, context)
    stalled = [session.stream(request) for _ in range(8)]
    summaries = [next(parts).summary for parts in stalled]
    other = egads.Context(address)
    assert session.call(BALL, egads_session=other._session.id, timeout=60).body
    assert sum(len(part.face.triangles) for part in stalled[0]) == 3 * summaries[0].triangle_count


def test_a_session_expires_unless_its_client_lives(serve):
    server, address = serve("--max-idle-seconds", "2", *WATCHED)
    probes, brick = Probes(server), box(egads.Context(address), ORIGIN, (1, 2, 3))
    forsaken = Raw(address).call(utility_pb2.OpenRequest()).session
    eventually(lambda: probes.metric("egads_expired_sessions_total"))
    code, cause = Raw(address).refusal(BALL, egads_session=forsaken)
    assert (code, "--max-idle-seconds" in cause) == ("NOT_FOUND", True)
    assert volume(brick) == pytest.approx(6)
