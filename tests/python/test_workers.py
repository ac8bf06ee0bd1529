"""Workers that die, overrun or are missing. Each test has a server of its own."""

import functools
import os
import signal
from concurrent.futures import ThreadPoolExecutor

import grpc
import numpy as np
import psutil
import pytest
from servers import eventually, raw
from shapes import ORIGIN, box, children, failing, model_of, object_count, only, volume

from egads_client import egads
from egads_client.generated import construction_pb2 as pb


def workers_of(server):
    return psutil.Process(server.pid).children()


def has_ended(worker):
    try:
        return worker.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def works(context):
    first, second = box(context, ORIGIN, (2, 1, 1)), box(context, (1, 0, 0), (2, 1, 1))
    return volume(only(first.generalBoolean(second, egads.FUSION))) == pytest.approx(3)


def tangle(context):
    """Make two Models of rings that all cross, whose boolean would take many minutes."""
    places = np.random.default_rng(1).uniform(-1, 1, (2, 60, 6))
    rings = [[context.makeSolidBody(egads.TORUS, [*p, 3, 1]) for p in side] for side in places]
    return [model_of(context, *side) for side in rings]


def busy_worker(server):
    """Wait until a worker is well into a job."""
    return eventually(lambda: [w for w in workers_of(server) if w.cpu_times().user > 0.5])[0]


def fuse_call(address, context, source, tool):
    request = pb.GeneralBooleanRequest(source=source.id, tool=tool.id, operation=egads.FUSION)
    return functools.partial(raw(address, context).start, request)


def test_a_worker_starts_on_demand_and_serves_every_session(serve):
    server, address = serve()
    assert volume(box(egads.Context(address), ORIGIN, (1, 1, 1))) == pytest.approx(1)
    assert workers_of(server) == []
    assert works(egads.Context(address))
    (worker,) = workers_of(server)
    assert works(egads.Context(address))
    assert workers_of(server) == [worker]
    worker.kill()
    eventually(lambda: has_ended(worker))
    assert works(egads.Context(address))


@pytest.mark.parametrize("cause", [signal.SIGKILL, signal.SIGABRT])
def test_a_crash_in_a_job_is_one_error(serve, cause):
    server, address = serve()
    context = egads.Context(address)
    source, tool = tangle(context)
    before = object_count(context)
    with ThreadPoolExecutor() as threads:
        call = threads.submit(source.generalBoolean, tool, egads.FUSION)
        worker = busy_worker(server)
        assert works(egads.Context(address))
        worker.send_signal(cause)
        with failing(egads.EGADS_OCSEGFLT, f"crashed.*{cause.name}"):
            call.result()
    assert object_count(context) == before
    assert volume(children(source)[0]) == pytest.approx(6 * np.pi**2)
    assert works(context)


@pytest.mark.parametrize("code", [grpc.StatusCode.DEADLINE_EXCEEDED, grpc.StatusCode.CANCELLED])
def test_a_deadline_or_a_cancelled_call_kills_the_job(serve, code):
    server, address = serve("--max-workers", "1")
    context = egads.Context(address)
    models = tangle(context)
    assert works(context)
    (worker,) = workers_of(server)
    is_cancelled = code == grpc.StatusCode.CANCELLED
    call = fuse_call(address, context, *models)(timeout=None if is_cancelled else 2)
    if is_cancelled:
        busy_worker(server)
        call.cancel()
    # The server's own timer may answer first, and tonic calls that a cancellation.
    assert call.code() in (code, grpc.StatusCode.CANCELLED)
    eventually(lambda: has_ended(worker))
    assert works(context)


def test_jobs_wait_for_the_only_worker(serve):
    server, address = serve("--max-workers", "1")
    with ThreadPoolExecutor(6) as threads:
        assert all(threads.map(lambda _: works(egads.Context(address)), range(12)))
    assert len(workers_of(server)) == 1


def test_the_limit_on_time_names_its_flag(serve):
    context = egads.Context(serve("--max-worker-seconds", "2")[1])
    source, tool = tangle(context)
    with failing(egads.EGADS_MALLOC, "--max-worker-seconds"):
        source.generalBoolean(tool, egads.FUSION)
    assert works(context)


def test_the_limit_on_memory_ends_the_job(serve):
    context = egads.Context(serve("--max-worker-bytes", str(32 << 20))[1])
    grid = [box(context, (2 * i, 2 * j, 0), (1, 1, 1)) for i in range(40) for j in range(40)]
    with failing(egads.EGADS_MALLOC, "--max-worker-bytes"):
        model_of(context, *grid).generalBoolean(box(context, ORIGIN, (99, 99, 0.5)), egads.FUSION)
    assert works(context)


@pytest.mark.parametrize("cause", [signal.SIGKILL, signal.SIGTERM])
def test_no_worker_outlives_the_server(serve, cause):
    server, address = serve()
    context = egads.Context(address)
    models = tangle(context)
    call = fuse_call(address, context, *models)()
    busy_worker(server)
    assert works(egads.Context(address))
    workers = workers_of(server)
    assert len(workers) == 2
    server.send_signal(cause)
    eventually(lambda: all(map(has_ended, workers)))
    assert call.code() != grpc.StatusCode.OK


def test_without_a_worker_the_rest_works(serve, tmp_path):
    context = egads.Context(serve(EGADS_WORKER=os.fspath(tmp_path / "absent"))[1])
    with failing(egads.EGADS_CONSTERR, "needs the OpenCASCADE worker"):
        works(context)
    context.makeSolidBody(-egads.SPHERE, [0, 0, 0, 1]).saveModel(tmp_path / "ball.brep")
    with pytest.warns(egads.EGADSWarning, match="no entity was split"):
        ball = only(context.loadModel(tmp_path / "ball.brep"))
    assert volume(ball) == pytest.approx(4 * np.pi / 3)
