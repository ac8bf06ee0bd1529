"""The weight of gaps, clashes, requirements, several files and baselines."""

import json
import math
from xml.etree import ElementTree

import numpy as np
import pytest
from servers import raw
from shapes import ball, box, cut, rod

from egads_client import egads
from egads_client.generated.check_pb2 import CheckAgainstBaselineRequest

DIAGONAL = math.sqrt(14)


def model_of(context, *bodies):
    return context.makeTopology(egads.MODEL, children=[body.copyObject() for body in bodies])


def clashes(context, *bodies):
    return model_of(context, *bodies).check(warnings=True)


@pytest.fixture
def gappy(context, brick, tmp_path):
    """Write the brick with Nodes lifted off their Edges, after any other Bodies."""

    def write(name, gap, corners=((1, 2, 3),), others=()):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        model_of(context, *others, brick).saveModel(path, True)
        text = path.read_text()
        for x, y, z in corners:
            line = f"\n{x}.0 {y}.0 {z}.0\n"
            assert line in text
            text = text.replace(line, f"\n{x} {y} {z + gap!r}\n")
        path.write_text(text)
        return path

    return write


def outcome(run, *arguments):
    """Check, and hold the text, the JSON and the exit status against each other."""
    text, result = run("check", *arguments), run("check", *arguments, "--json")
    report = json.loads(result.stdout)
    assert text.returncode == result.returncode == (0 if report["passed"] else 1)
    for file in report["files"]:
        (line,) = [line for line in text.stdout.splitlines() if line.startswith(file["file"])]
        assert f"{file['errors']} errors, {file['warnings']} warnings" in line
        assert line.endswith("passed" if file["passed"] else "failed")
    return report


@pytest.mark.parametrize(("share", "is_error"), [(0.9e-4, False), (1.1e-4, True)])
def test_a_gap_is_an_error_only_above_a_share_of_the_diagonal(run, context, gappy, share, is_error):
    path = gappy("part.brep", share * DIAGONAL)
    report = outcome(run, path)
    assert (report["passed"], report["errors"], report["warnings"]) == (
        (False, 3, 0) if is_error else (True, 0, 3)
    )
    model = context.loadModel(path)
    findings = model.check(warnings=True)
    assert [(found.fault, found.error) for found in findings] == 3 * [("node-off-edge", is_error)]
    # An Edge alone is shorter than the diagonal, but is rated as a part of its Body.
    assert [found.error for found in findings[0].other.check(warnings=True)] == [is_error]


def test_the_harmless_gap_can_be_set(run, context, gappy):
    path = gappy("part.brep", 1e-5)
    for flags, passed in [
        (["--strict"], False),
        (["--harmless-gap", "0"], False),
        (["--harmless-gap", "0.9e-5"], False),
        (["--harmless-gap", "1.1e-5"], True),
        (["--harmless-gap-share", "2e-6"], False),
        (["--harmless-gap-share", "3e-6"], True),
    ]:
        assert outcome(run, path, *flags)["passed"] == passed, flags
    model = context.loadModel(path)
    assert [len(model.check(harmlessGap=gap)) for gap in (0, 0.9e-5, 1.1e-5)] == [3, 3, 0]
    assert [len(model.check(harmlessGapShare=share)) for share in (2e-6, 3e-6)] == [3, 0]
    for bad in (-1, math.nan):
        with pytest.raises(egads.EGADSError, match="harmless_gap_length"):
            model.check(harmlessGap=bad)


@pytest.mark.parametrize(
    ("slip", "bow", "error_size"), [(0.01, 0, None), (0.01, 0.002, 0.001), (0.4, 0, 0.15)]
)
def test_a_pcurve_that_only_lags_behind_its_curve_is_no_gap(
    context, tmp_path, slip, bow, error_size
):
    """The curve of one Edge of a unit square runs along it at an uneven speed, and bows out."""
    poles = [0, 0, 0, 0.5, 0, 0, 1, 0, 0, 0, 1, 0, 0.5, 1, 0, 1, 1, 0]
    square = context.makeGeometry(egads.SURFACE, egads.BEZIER, poles, [0, 2, 3, 1, 2])
    face = square.makeFace(egads.SFORWARD, [0, 1, 0, 1])
    body = context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])
    body.saveModel(path := tmp_path / "square.brep")
    curves, surfaces = path.read_text().split("Surfaces")
    curves = curves.replace("\n0.5 0.0 0.0\n", f"\n{0.5 + slip} 0 {bow}\n")
    path.write_text(f"{curves}Surfaces{surfaces}")
    (found,) = context.loadModel(path).check(warnings=True)
    if error_size is None:
        assert (found.fault, found.error, found.size) == ("gap", False, pytest.approx(slip / 2))
    else:
        assert (found.fault, found.error) == ("edge-off-face", True)
        assert found.size == pytest.approx(error_size, rel=0.1)


def test_a_body_that_the_reader_marked_is_a_warning(run, context, brick, tmp_path):
    brick.attributeAdd(".invalid", "part.step")
    model_of(context, brick).saveModel(path := tmp_path / "marked.egads")
    report = outcome(run, path)
    assert [found["fault"] for found in report["findings"]] == ["marked-invalid"]
    assert report["passed"]
    assert not outcome(run, path, "--strict")["passed"]


def test_solids_that_touch_do_not_clash(context):
    cube = box(context, (0, 0, 0), (2, 2, 2))
    pin = rod(context, (1, 1, -1), (1, 1, 3), 0.5)
    pea = ball(context, (1, 1, 1), 0.5)
    elbow = cut(cube, box(context, (1, 1, -1), (2, 2, 4)))
    for bodies in [
        (cube, box(context, (2, 0, 0), (2, 2, 2))),
        (cube, ball(context, (1, 1, 3), 1)),
        (elbow, box(context, (1, 1, 0), (1, 1, 2))),
        (elbow, rod(context, (1.5, 1.5, 0), (1.5, 1.5, 2), 0.5)),
        (cut(cube, pin), pin),
        (cut(cube, pea), pea),
        (cut(cube, pea), ball(context, (1, 1, 1), 0.3)),
        (ball(context, (0, 0, 0), 1), ball(context, (1, 2, 2), 2)),
    ]:
        assert clashes(context, *bodies) == []


def test_overlaps_are_found_with_their_depth(context):
    cube = box(context, (0, 0, 0), (2, 2, 2))
    drilled = cut(cube, rod(context, (1, 1, -1), (1, 1, 3), 0.5))
    for first, second, depth in [
        (cube, box(context, (1.9, 0, 0), (2, 2, 2)), 0.1),
        (cube, box(context, (2 - 1e-5, 0.5, 0.5), (2, 2, 2)), 1e-5),
        (box(context, (0, 4, 0), (30, 1, 1)), box(context, (7, 0, 0), (1, 30, 1)), 1),
        (cube, ball(context, (1, 1, 2.999), 1), 0.001),
        (ball(context, (0, 0, 0), 1), ball(context, (1, 2, 2), 2.001), 0.001),
        (drilled, rod(context, (1, 1, -1), (1, 1, 3), 0.501), 0.001),
        (box(context, (0, 0, 0), (9, 9, 0.01)), rod(context, (1, 1, -5), (2, 1, 9), 0.1), 0.01),
    ]:
        (found,) = clashes(context, first, second)
        assert (found.fault, found.error) == ("bodies-overlap", False)
        assert found.size == pytest.approx(depth, rel=0.1)
        assert first.inTopology(found.xyz)
        assert second.inTopology(found.xyz)


def test_a_solid_within_another_is_named_first(context):
    cube = box(context, (0, 0, 0), (2, 2, 2))
    for inner in [ball(context, (1, 1, 1), 0.5), box(context, (0, 0, 0), (1, 2, 2)), cube]:
        (found,) = clashes(context, cube, inner)
        assert found.fault == "body-within-body"
        assert found.entity.isEquivalent(inner)
    hollow = cut(cube, ball(context, (1, 1, 1), 0.2))
    assert clashes(context, hollow, ball(context, (1, 1, 1), 0.5))[0].fault == "bodies-overlap"


def test_random_balls_and_rods_clash_just_when_their_cores_are_near(context):
    random = np.random.default_rng(15)
    for _ in range(30):
        axis, across = np.linalg.qr(random.normal(size=(3, 2)))[0].T
        radii = random.uniform(0.2, 2, 2)
        depth = random.choice([-1, 1]) * 10 ** random.uniform(-5, -1)
        center = across * (radii.sum() - depth)
        other_axis = axis + np.cross(axis, across) * random.normal()
        solids = [
            random.choice([ball(context, at, r), rod(context, at - 3 * way, at + 5 * way, r)])
            for at, way, r in [(np.zeros(3), axis, radii[0]), (center, other_axis, radii[1])]
        ]
        sizes = [found.size for found in clashes(context, *solids)]
        assert len(sizes) == (depth > 0)
        assert all(0.5 * depth < size < 1.001 * depth for size in sizes)


def test_requirements(run, context, brick, tmp_path):
    face = brick.objectBodyTopo(egads.FACE, 1).copyObject()
    sheet = context.makeTopology(egads.BODY, egads.FACEBODY, children=[face])
    for number, (bodies, as_solid, as_solids) in enumerate(
        [
            ([brick], [], []),
            ([brick, box(context, (1, 0, 0), (1, 1, 1))], ["solid-count"], []),
            (
                [brick, box(context, (0.5, 0, 0), (1, 1, 1))],
                ["solid-count", "bodies-overlap"],
                ["bodies-overlap"],
            ),
            ([brick, sheet], ["not-solid"], ["not-solid"]),
            ([sheet], ["solid-count", "not-solid"], ["solid-count", "not-solid"]),
        ]
    ):
        model = model_of(context, *bodies)
        model.saveModel(path := tmp_path / f"{number}.egads")
        assert outcome(run, path)["passed"]
        for require, faults in [("solid", as_solid), ("solids", as_solids)]:
            assert [found.fault for found in model.check(require=require)] == faults
            report = outcome(run, path, "--require", require)
            assert [found["fault"] for found in report["findings"]] == faults
            assert report["passed"] == (not faults)
    with pytest.raises(egads.EGADSError, match="neither a Model nor a Body"):
        face.check(require="solid")


def test_a_file_that_cannot_be_read_does_not_stop_the_others(run, gappy, model_file, tmp_path):
    (junk := tmp_path / "junk.egads").write_text("junk")
    files = [tmp_path / "absent.step", junk, gappy("bad.brep", 0.1), model_file]
    report = outcome(run, *files, "--junit", tmp_path / "report.xml")
    assert [(file["passed"], bool(file["failure"])) for file in report["files"]] == [
        (False, True),
        (False, True),
        (False, False),
        (True, False),
    ]
    assert {found["file"] for found in report["findings"]} == {str(files[2])}
    suites = ElementTree.parse(tmp_path / "report.xml").getroot()
    assert [suite.get("failures") for suite in [suites, *suites]] == ["3", "1", "1", "1", "0"]


def test_a_baseline_accepts_what_is_known_and_no_worse(run, context, gappy, tmp_path):
    baseline = tmp_path / "accepted.json"
    path = gappy("parts/wing.brep", 0.01)
    assert outcome(run, path, "--write-baseline", baseline)["passed"]
    assert outcome(run, gappy("tail.brep", 0.5), "--write-baseline", baseline)["passed"]
    files = json.loads(baseline.read_text())["files"]
    assert list(files) == ["parts/wing.brep", "tail.brep"]

    def counts(*arguments, **options):
        report = outcome(run, gappy(*arguments, **options), "--baseline", baseline)
        return report["errors"], report["accepted"]

    far = [ball(context, (20, 0, 0), 1)]
    assert counts("parts/wing.brep", 0.01) == (0, 3)
    assert counts("parts/wing.brep", 0.011, others=far) == (0, 3)
    assert counts("moved/wing.brep", 0.009) == (0, 3)
    assert counts("parts/wing.brep", 0.02) == (3, 0)
    assert counts("parts/wing.brep", 0.01, [(0, 2, 3)]) == (3, 0)
    assert counts("parts/wing.brep", 0.01, [(0, 2, 3), (1, 2, 3)]) == (3, 3)
    assert counts("other.brep", 0.01) == (3, 0)

    model = context.loadModel(gappy("again.brep", 0.01))
    assert model.check(accepted=files["parts/wing.brep"]) == []
    assert len(model.check(accepted=model.check()[:2])) == 1


def test_a_warning_in_a_baseline_does_not_accept_an_error(run, gappy, tmp_path):
    baseline = tmp_path / "accepted.json"
    run("check", gappy("part.brep", 0.9e-4 * DIAGONAL), "--write-baseline", baseline)
    assert outcome(run, tmp_path / "part.brep", "--baseline", baseline, "--strict")["passed"]
    assert not outcome(run, gappy("part.brep", 1.1e-4 * DIAGONAL), "--baseline", baseline)["passed"]


def test_a_baseline_accepts_a_clash_but_no_other_number_of_solids(run, context, brick, tmp_path):
    path, baseline = tmp_path / "fit.egads", tmp_path / "accepted.json"
    peg = box(context, (0.9, 0, 0), (1, 1, 1))
    model_of(context, brick, peg).saveModel(path)
    assert not outcome(run, path, "--require", "solid", "--write-baseline", baseline)["passed"]
    model_of(context, peg, brick).saveModel(path, True)
    assert outcome(run, path, "--require", "solids", "--baseline", baseline)["passed"]
    model_of(context, brick, box(context, (0.7, 0, 0), (1, 1, 1))).saveModel(path, True)
    assert not outcome(run, path, "--require", "solids", "--baseline", baseline)["passed"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1", "EOF"),
        ("[]", "egads_check_baseline"),
        ('{"egads_check_baseline": 1, "files": {"a": [{"fault": "gap"}]}}', "entry 1"),
    ],
)
def test_a_bad_baseline_is_named_and_left_as_it_was(run, model_file, tmp_path, text, cause):
    (path := tmp_path / "accepted.json").write_text(text)
    for flag in ("--baseline", "--write-baseline"):
        result = run("check", model_file, flag, path)
        assert (result.returncode, path.read_text()) == (1, text)
        assert "accepted.json" in result.stderr
        assert cause in result.stderr


def test_a_batch_checks_its_own_body_against_a_baseline(context):
    thin = box(context, (0, 0, 0), (1, 1, 1e-6))
    known = thin.check(warnings=True)
    assert len(known) > 1
    with context.batch() as batch:
        again = box(context, (0, 0, 0), (1, 1, 1e-6))
        left = batch.later(lambda: again.check(warnings=True, accepted=known[1:]))
    assert [found.fault for found in left.result()] == [known[0].fault]


def test_a_baseline_without_a_check_is_refused(address, context):
    _, message = raw(address, context).refusal(CheckAgainstBaselineRequest())
    assert "check: it is not set" in message
