"""ruled and blend, against closed forms and what the manual promises."""

import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    at,
    box,
    children,
    extent,
    failing,
    node,
    only,
    polyline,
    ring,
    volume,
)

from egads_client import egads

# No mesh keeps its angle at the apex of a cone.
pytestmark = pytest.mark.filterwarnings("ignore:the model has kinks")


def outline(context, half, z):
    return polyline(
        context, [(half * x, half * y, z) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    )


def cap(loop):
    return loop.makeFace(egads.SFORWARD)


def placed(item, z, scale=1):
    return item.copyObject(item.context.makeTransform(np.c_[scale * np.eye(3), (0, 0, z)]))


def assert_sound(body, tmp_path):
    """It meshes closed, passes OpenCASCADE's check in a boolean, and survives a file."""
    assert body.getInfo()[1] == egads.SOLIDBODY
    lo, hi = map(np.array, body.getBoundingBox())
    mesh = body.makeTessBody([0, 2e-4 * np.linalg.norm(hi - lo), 20])
    triangles = np.vstack(
        [p.globals[p.tris - 1] for p in mesh.streamTess() if isinstance(p, egads.FaceMesh)]
    )
    sides = [(a, b) for t in triangles.tolist() for a, b in zip(t, t[1:] + t[:1], strict=True)]
    assert sorted(sides) == sorted((b, a) for a, b in set(sides))
    assert mesh.tessMassProps()[0] == pytest.approx(volume(body), 0.02)
    knife = box(body.context, lo + (hi - lo) * [0.37, -1, 0.41], 3 * (hi - lo))
    pieces = [
        children(body.generalBoolean(knife, op)) for op in (egads.SUBTRACTION, egads.INTERSECTION)
    ]
    assert sum(volume(piece) for both in pieces for piece in both) == pytest.approx(
        volume(body), 1e-4
    )
    body.saveModel(tmp_path / "loft.egads", overwrite=True)
    assert volume(only(body.context.loadModel(tmp_path / "loft.egads"))) == pytest.approx(
        volume(body)
    )


@pytest.mark.parametrize("loft", [egads.ruled, egads.blend])
@pytest.mark.parametrize("upwards", [False, True])
@pytest.mark.parametrize("sense", [egads.SFORWARD, egads.SREVERSE])
def test_a_cone_is_exact_whichever_way_it_runs(context, loft, upwards, sense, tmp_path):
    sections = [ring(context, ORIGIN, 2).makeFace(sense), node(context, (0, 0, 3))]
    cone = loft(sections if upwards else sections[::-1])
    assert volume(cone) == pytest.approx(4 * math.pi, 1e-8)
    assert_sound(cone, tmp_path)


def test_a_multiple_node_joins_a_triangle_to_a_square(context, tmp_path):
    triangle = polyline(context, [(-1, -1, 3), (1, -1, 3), (1, 1, 3)])
    sections = [cap(outline(context, 1, 0)), cap(triangle)]
    with failing(
        egads.EGADS_CONSTERR, "section 2 is closed with 3 Edges, but section 1 is closed with 4"
    ):
        egads.ruled(sections)
    first = children(children(triangle)[0])[0]
    first.attributeAdd(".multiNode", [2, 2])
    body = egads.ruled(sections)
    # At the share s of the height, the corner (-1, 1) has gone s of the way to (-1, -1).
    assert volume(body) == pytest.approx(3 * (4 - 1))
    assert_sound(body, tmp_path)
    first.attributeAdd(".multiNode", [2, 0])
    twisted = egads.ruled(sections)
    assert np.allclose(twisted.objectBodyTopo(egads.FACE, 1).evaluate([0.7, 1])[0], (-1, -1, 3))
    first.attributeAdd(".multiNode", "two")
    with failing(egads.EGADS_ATTRERR, "section 2: .multiNode"):
        egads.ruled(sections)


def test_a_rational_section_with_unequal_end_weights_is_kept(context):
    poles, weights = [(2, 0, 0), (2, 2, 0), (0, 2, 0)], [1, 1, 2]
    arc = context.makeGeometry(egads.CURVE, egads.BEZIER, [poles, weights], [2, 2, 3])
    ends = [node(context, poles[0]), node(context, poles[2])]
    wire = egads.makeLoop([context.makeTopology(egads.EDGE, egads.TWONODE, arc, [0, 1], ends)])[0]
    assert extent(egads.ruled([wire, placed(wire, 3)])) == pytest.approx(3 * math.pi)


def test_sections_may_share_a_node_and_caps_may_be_curved(context, tmp_path):
    base = polyline(context, [ORIGIN, (2, 0, 0), (0, 2, 0)])
    lid = polyline(context, [ORIGIN, (2, 0, 1), (0, 2, 1)])
    assert volume(egads.ruled([cap(base), cap(lid)])) == pytest.approx(4 / 3)
    drum = context.makeGeometry(egads.SURFACE, egads.CYLINDRICAL, [ORIGIN, Z, X, Y, 2])
    vault = drum.makeFace(egads.SFORWARD, [-0.5, 0.5, 0, 3])
    body = egads.ruled([vault, placed(vault, 1)])
    assert volume(body) == pytest.approx(3 * 4 * math.sin(0.5), 1e-6)
    assert_sound(body, tmp_path)


def test_walls_and_caps_have_the_attributes_of_their_sections(context):
    base = cap(outline(context, 1, 0))
    base.attributeAdd("part", "root")
    children(children(base)[0])[1].attributeAdd("part", "front")
    body = egads.ruled([base, outline(context, 1, 2)])
    assert body.getInfo()[1] == egads.SHEETBODY
    assert [face.attributeRet("part") for face in body.getBodyTopos(egads.FACE)] == [
        None,
        "front",
        None,
        None,
        "root",
    ]


def slopes_at(body, point):
    """Return dx/dz and its derivative by v, just below and just above a point of a wall."""
    wall = at(body, egads.FACE, point)
    u, v = wall.invEvaluate(point)[0]
    jets = [wall.evaluate([u, v + step]) for step in (-1e-9, 1e-9)]
    return [first[1][0] / first[1][2] for _, first, _ in jets], [
        second[2][0] for _, _, second in jets
    ]


@pytest.mark.parametrize(("side", "slope"), [(None, 0.5), ("rev", 0.5), ("fwd", -0.25)])
def test_a_section_given_twice_takes_the_slope_of_one_side(context, side, slope):
    waist = outline(context, 2, 2)
    if side:
        waist.attributeAdd(".C1side", side)
    body = egads.blend([outline(context, 1, 0), waist, waist, outline(context, 1, 6)])
    assert slopes_at(body, (2, 0, 2))[0] == pytest.approx([slope] * 2, 1e-6)


def test_a_blend_is_c2_and_a_straight_part_stays_straight(context):
    rows = [outline(context, half, z) for half, z in ((1, 0), (1.8, 1), (2, 2), (2, 6))]
    _, (below, above) = slopes_at(egads.blend(rows), (1.8, 0, 1))
    assert below == pytest.approx(above, 1e-6)
    tube = egads.blend([*rows[:3], rows[2], rows[3]])
    assert at(tube, egads.FACE, (2, 0, 3)).invEvaluate([3, 0, 4.3])[1] == pytest.approx([2, 0, 4.3])


def test_tangents_have_the_magnitude_and_the_sign_of_egads(context):
    ends = [5, 0.6, 0, 0.8], [4, 0, 0, -1]
    wall = egads.blend([outline(context, 1, z) for z in (0, 2, 6)], *ends).objectBodyTopo(
        egads.FACE, 1
    )
    assert np.allclose([wall.evaluate([0.3, v])[1][1] for v in (0, 1)], [(3, 0, 4), (0, 0, 4)])


@pytest.mark.parametrize("is_round", [False, True])
def test_a_nose_has_the_curvature_that_was_asked(context, is_round, tmp_path):
    rows = [
        ring(context, (0, 0, z), half) if is_round else outline(context, half, z)
        for half, z in ((1, 1), (1.1, 4))
    ]
    tips = node(context, ORIGIN), node(context, (0, 0, 5))
    body = egads.blend([tips[0], *rows, tips[1]], [0.5, *X, 0.8, *Y], [0.6, *X, 0.6, *Y])
    for across, radius, z in ((X, 0.5, 0), (Y, 0.8, 0), (X, 0.6, 5)):
        target = np.add(np.multiply(across, 0.005), (0, 0, z))
        feet = [face.invEvaluate(target)[1] for face in body.getBodyTopos(egads.FACE)]
        foot = min(feet, key=lambda foot: math.dist(foot, target))
        assert abs(foot[2] - z) == pytest.approx(0.005**2 / (2 * radius), 0.01)
    assert_sound(body, tmp_path)


@pytest.mark.parametrize("sharp", [0, 1])
def test_tips_stand_out_by_their_growth_and_go_on_smoothly(context, sharp, tmp_path):
    (section,) = children(context.runUdp("naca", {"series": 24, "sharpte": sharp}).body)
    body = egads.blend([section, placed(section, 2)], [0, 1], [0, 2])
    lo, hi = body.getBoundingBox()
    assert (lo[2], hi[2]) == pytest.approx((-0.12, 2.24), abs=1e-3)
    faces = body.getBodyTopos(egads.FACE)
    assert len(faces) == (4 if sharp else 7)
    assert (
        all(abs(np.cross(*faces[-1].evaluate([0.4, v])[1])[2]) < 1e-9 for v in (0, 1)) or not sharp
    )
    assert_sound(body, tmp_path)


def test_a_blended_ring_closes(context, tmp_path):
    first = ring(context, (3, 0, 0), 1, X, Z)
    turns = [
        [[math.cos(a), -math.sin(a), 0, 0], [math.sin(a), math.cos(a), 0, 0], [0, 0, 1, 0]]
        for a in np.linspace(0, math.tau, 17)
    ]
    body = egads.blend([first.copyObject(context.makeTransform(turn)) for turn in turns])
    assert volume(body) == pytest.approx(6 * math.pi**2, 0.005)
    assert_sound(body, tmp_path)


def test_mismatched_sections_are_named(context, brick):
    base, top, apex = outline(context, 1, 0), outline(context, 1, 2), node(context, (0, 0, 5))
    cases = [
        ([base, top.flipObject()], None, egads.EGADS_CONSTERR, "section 2 runs the other way"),
        ([base, apex, top], None, egads.EGADS_TOPOERR, "section 2 is a Node"),
        ([base, base], None, egads.EGADS_CONSTERR, "coincide"),
        ([base], None, egads.EGADS_TOPOERR, "two sections"),
        ([base, brick], None, egads.EGADS_NOTTOPO, "section 2"),
        ([base, top], [1, *X, 1, *Y], egads.EGADS_TOPOERR, "section 1: its treatment needs a Node"),
        ([cap(base), top], [0, 1], egads.EGADS_TOPOERR, "two or three Edges"),
        ([apex, top], [1, *X, 1, *X], egads.EGADS_TOPOERR, "perpendicular"),
        ([apex, top], [1, *X, 1, *Z], egads.EGADS_GEOMERR, "beside a nose"),
        ([base, top], [-1, *Z], egads.EGADS_GEOMERR, "magnitude"),
        ([base, top], [1, 2, 3], egads.EGADS_RANGERR, "rc1"),
    ]
    for sections, first, code, cause in cases:
        with failing(code, cause):
            egads.blend(sections, first)
