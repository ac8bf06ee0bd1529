"""Metrics, logs, probes and draining."""

import json
from xml.etree import ElementTree

import meshio
import pytest
from servers import BALL, WATCHED, Probes, eventually, raw
from shapes import ORIGIN, box, failing, model_of, volume

from egads_client import egads
from egads_client.generated import topology_pb2

TRACE = "4bf92f3577b34da6a3ce929d0e0e4736"
AWKWARD = 'a"b\\c\n$EndPhysicalNames\r<x y="&">]]>\x1b[31m\x01\u2028ü'


def test_metrics_count_calls_and_sessions(serve):
    server, address = serve(*WATCHED)
    probes = Probes(server)
    with egads.Context(address) as context:
        bricks = [box(context, ORIGIN, (1, 1, 1)) for _ in range(3)]
        with failing(egads.EGADS_INDEXERR, "7"):
            bricks[0].objectBodyTopo(egads.FACE, 7)
        assert probes.metric("egads_calls_total", rpc="MakeSolidBody", code="OK") == 3
        assert probes.metric("egads_calls_total", rpc="ObjectBodyTopo", code="OUT_OF_RANGE") == 1
        assert probes.metric("egads_call_seconds_count", rpc="MakeSolidBody") == 3
        assert probes.metric("egads_sessions") == 1
        assert probes.metric("egads_objects") > 3 * (8 + 12 + 6)
    assert probes.metric("egads_sessions") == probes.metric("egads_objects") == 0


def test_json_logs_have_request_and_trace_ids(serve, log):
    address = serve("--log-format", "json", log=log, EGADS_LOG="info")[1]
    context = egads.Context(address)
    session = raw(address, context, traceparent=f"00-{TRACE}-00f067aa0ba902b7-01")
    session.call(BALL, egads_request_id="quiet")
    session.refusal(topology_pb2.GetBoundingBoxRequest(), egads_request_id="failed")
    context.setOutLevel(2)
    session.call(BALL, egads_request_id="verbose")
    lines = [json.loads(line) for line in log.text().splitlines()]
    traced = [
        (own["request_id"], own["rpc"], own["code"])
        for own in lines
        if own.get("trace_id") == TRACE
    ]
    assert traced == [
        ("failed", "GetBoundingBox", "INVALID_ARGUMENT"),
        ("verbose", "MakeSolidBody", "OK"),
    ]


@pytest.mark.parametrize("form", ["text", "json"])
def test_a_name_stays_text_in_the_log(serve, log, form):
    context = egads.Context(serve("--log-format", form, log=log, EGADS_LOG="info")[1])
    before = log.text()
    with pytest.raises(egads.EGADSError):
        context.runUdp(AWKWARD)
    (line,) = log.text().removeprefix(before).split("\n")[:-1]
    assert "EndPhysicalNames" in line
    assert not set(line) & set("\x1b\x01\r")


def test_names_and_attributes_stay_text_in_reports_and_meshes(run, context, brick, tmp_path):
    path = tmp_path / 'x<y z="&">\n.egads'
    for item in (brick, brick.objectBodyTopo(egads.FACE, 1)):
        item.attributeAdd("_name", AWKWARD)
    model_of(context, brick).saveModel(path)
    assert json.dumps(AWKWARD) in json.dumps(json.loads(run("info", path, "--json").stdout))
    assert not set(run("info", path).stdout) & set("\x1b\x01\r")
    run("check", path, "--junit", tmp_path / "report.xml")
    assert any(
        path.name.replace("\n", " ") in own.get("name", "")
        for own in ElementTree.parse(tmp_path / "report.xml").iter()
    )
    for extension in ("msh", "vtu", "obj", "su2"):
        out = tmp_path / f"mesh.{extension}"
        report = json.loads(run("tess", path, "-o", out, "--marker", "_name", "--json").stdout)
        assert json.dumps(AWKWARD) in json.dumps(report)
        if extension == "su2":
            assert [line[:10] for line in out.read_text().splitlines() if "Physical" in line] == [
                "MARKER_TAG"
            ]
        else:
            assert sum(len(block) for block in meshio.read(out).cells) == report["triangles"]


def test_readiness_turns_off_while_open_sessions_go_on(serve, run):
    server, address = serve("--drain-seconds", "600", *WATCHED)
    probes, brick = Probes(server), box(egads.Context(address), ORIGIN, (1, 2, 3))

    def health():
        by_http = run("health", EGADS_METRICS_LISTEN=probes.address)
        return run("health", "--server", address).returncode, by_http.returncode

    assert (probes.get("/readyz")[0], health()) == (200, (0, 0))
    server.terminate()
    eventually(lambda: probes.get("/readyz")[0] == 503)
    assert (probes.get("/healthz")[0], health()) == (200, (1, 1))
    assert volume(brick) == pytest.approx(6)
    with pytest.raises(egads.EGADSError, match="the server is stopping"):
        egads.Context(address)
    brick.context.close()
    assert server.wait(timeout=60) == 0
    assert health() == (1, 1)
