"""Convexity, splits, breaks, facets, isolines, silhouettes, fields and patterns."""

import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    at,
    body_of,
    box,
    children,
    extent,
    failing,
    line,
    near,
    node,
    only,
    polyline,
    random_spline,
    ring,
    square,
    volume,
)

from egads_client import egads


def length(lines):
    return sum(np.linalg.norm(np.diff(own.xyz, axis=0), axis=1).sum() for own in lines)


def middle(edge):
    return sum(edge.getRange()[0]) / 2


def prism(context, corners):
    return polyline(context, [(x, y, 0) for x, y in corners]).makeFace(egads.SFORWARD).extrude(1, Z)


@pytest.mark.parametrize("seed", range(4))
def test_the_upright_edges_of_a_prism_turn_as_its_outline_does(context, seed):
    radii = np.random.default_rng(seed).uniform(1, 4, 9)
    corners = radii * np.exp(1j * math.tau * np.arange(9) / 9)
    body, sides = (
        prism(context, zip(corners.real, corners.imag, strict=True)),
        np.roll(corners, -1) - corners,
    )
    for corner, turn in zip(corners, np.angle(sides / np.roll(sides, 1), deg=True), strict=True):
        edge = at(body, egads.EDGE, (corner.real, corner.imag, 0.5))
        assert edge.edgeConvexity(middle(edge)) == ("convex" if turn > 0 else "concave", near(turn))
        assert edge.convexityChanges() == []


def test_smooth_edges_are_told_by_their_bend(context, brick):
    sphere = context.makeSolidBody(egads.SPHERE, [0.5, 1, 1, 0.3])
    hollow = only(brick.generalBoolean(sphere, egads.SUBTRACTION))
    for body, expected in ((sphere, "smooth-convex"), (hollow, "smooth-concave")):
        face = at(body, egads.FACE, (0.5, 1, 1))
        edge = max(body.getBodyTopos(egads.EDGE, face), key=extent)
        assert list(edge.edgeConvexityBatch([middle(edge)])[0]) == [expected]
    edge = at(prism(context, [(0, 0), (1, 0), (2, 0), (1, 1)]), egads.EDGE, (1, 0, 0.5))
    assert edge.edgeConvexity(middle(edge)) == ("smooth", near(0))
    sheet = body_of(context, square(context, 0, 1).makeFace(egads.SFORWARD))
    with failing(egads.EGADS_TOPOERR, "Face"):
        sheet.objectBodyTopo(egads.EDGE, 1).edgeConvexity(0.5)


@pytest.fixture
def twisted(context):
    """The ridge at x = 0 is 0.3 high at z = 0 and 0.1 deep at z = 1, so it is level at 0.75."""
    outlines = [
        [(-1, 0, z), (-1, -2, z), (1, -2, z), (1, 0, z), (0, y, z)]
        for y, z in ((0.3, 0), (-0.1, 1))
    ]
    return egads.ruled([polyline(context, own).makeFace(egads.SFORWARD) for own in outlines])


def test_an_edge_is_split_where_a_ridge_becomes_a_valley(twisted):
    ridge = at(twisted, egads.EDGE, (0, 0.1, 0.5))
    (change,) = ridge.convexityChanges()
    assert ridge.evaluate(change)[0] == near((0, 0, 0.75))
    assert [own.fault for own in twisted.check(warnings=True)] == ["convexity-change"]
    split = twisted.splitAtConvexity()
    assert len(split.getBodyTopos(egads.NODE)) == 11
    assert (volume(split), split.check(warnings=True)) == (near(volume(twisted)), [])


def test_split_edges_keep_shape_and_attributes(context, brick):
    edge = at(brick, egads.EDGE, (0, 0, 1.5))
    edge.attributeAdd("name", "post")
    mark = node(context, (0, 0, 2.5))
    mark.attributeAdd("name", "mark")
    split = brick.splitEdges([(edge, mark), (edge, edge.invEvaluate(Z)[0])])
    parts = [own for own in split.getBodyTopos(egads.EDGE) if own.attributeRet("name") == "post"]
    assert sorted(map(extent, parts)) == near([0.5, 1, 1.5])
    assert split.closestPoint((-1, 0, 2.5)).entity.attributeRet("name") == "mark"
    assert (volume(split), split.check()) == (near(6), [])
    with failing(egads.EGADS_CONSTERR, "off the Edge"):
        brick.splitEdges([(edge, 7)])
    with failing(egads.EGADS_CONSTERR, "off its Edge"):
        brick.splitEdges([(edge, node(context, (0, 0.1, 1)))])


@pytest.mark.parametrize("kind", [egads.TORUS, -egads.TORUS, -egads.CYLINDER, -egads.SPHERE])
def test_random_splits_of_seams_and_closed_edges_leave_a_valid_solid(context, kind):
    numbers = {egads.TORUS: [0, 0, 0, 0, 0, 1, 3, 1], egads.CYLINDER: [0, 0, 0, 0, 0, 2, 1]}
    body = context.makeSolidBody(kind, numbers.get(abs(kind), [0, 0, 0, 1]))
    random = np.random.default_rng(abs(kind))
    edges = [own for own in body.getBodyTopos(egads.EDGE) if own.getInfo()[1] != egads.DEGENERATE]
    splits = [(own, random.uniform(*own.getRange()[0])) for own in edges * 2]
    split = body.splitEdges(splits)
    assert (volume(split), split.check()) == (near(volume(body), 1e-7), [])
    nodes = egads.Group(split.getBodyTopos(egads.NODE))
    assert nodes.closestPointBatch([own.evaluate(t)[0] for own, t in splits])[0].max() < 1e-12


def spline(context, degree, knots, poles):
    header = [0, degree, len(poles), len(knots)]
    return context.makeGeometry(egads.CURVE, egads.BSPLINE, [knots, poles], header)


def test_breaks_name_the_first_thing_that_jumps(context):
    corners = [ORIGIN, X, (3, 0, 0), (3, 2, 0), (3, 4, 0)]
    found = spline(context, 1, [0, 0, 1, 2, 3, 4, 4], corners).curveBreaks()
    assert found == [(1, "speed", near(2)), (2, "direction", near(90))]
    # The line y = 0 and then the parabola y = (x - 1)², at unit speed in x.
    poles = [ORIGIN, (0.5, 0, 0), (1.5, 0, 0), (2, 1, 0)]
    assert spline(context, 2, [0, 0, 0, 1, 2, 2, 2], poles).curveBreaks() == [
        (1, "curvature", near(2))
    ]
    assert children(ring(context, ORIGIN, 1))[0].convertToBSpline().curveBreaks() == []


@pytest.mark.parametrize("seed", range(4))
def test_breaks_of_random_splines_are_at_their_repeated_knots(context, seed):
    random = np.random.default_rng(seed)
    repeats = random.integers(1, 4, 8)
    knots = np.repeat(np.arange(10.0), [4, *repeats, 4])
    curve = spline(context, 3, knots, random.uniform(-1, 1, (len(knots) - 4, 3)))
    found = curve.curveBreaks()
    names = {2: "curvature", 3: "direction"}
    assert [own[:2] for own in found] == [(t, names[n]) for t, n in enumerate(repeats, 1) if n > 1]
    for t, _, size in (own for own in found if own[1] == "direction"):
        a, b = curve.evaluateBatch([t - 1e-10, t + 1e-10])[1]
        assert size == near(math.degrees(math.atan2(np.linalg.norm(np.cross(a, b)), a @ b)), 1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_facets_keep_their_sag_without_waste(context, seed):
    curve, sag = random_spline(context, seed), 10.0 ** -(seed + 1)
    _, ts, xyz = curve.facetCurve(sag)
    assert (ts[0], ts[-1], xyz) == (0, 1, near(curve.evaluateBatch(ts)[0]))
    between = np.linspace(ts[:-1], ts[1:], 40)
    reach = curve.evaluateBatch(between.ravel())[0].reshape(40, -1, 3) - xyz[:-1]
    chords = np.diff(xyz, axis=0)
    shares = np.clip((reach * chords).sum(axis=2) / (chords**2).sum(axis=1), 0, 1)
    sags = np.linalg.norm(reach - shares[..., None] * chords, axis=2).max(axis=0)
    assert sags.max() <= sag < 5 * np.median(sags)


def test_facets_of_a_circle_and_a_line(context):
    (rim,) = children(ring(context, ORIGIN, 1))
    fewest = math.pi / math.acos(1 - 1e-3)
    assert fewest <= len(rim.facetCurve(1e-3).params) - 1 <= 2 * fewest
    assert line(context, ORIGIN, X).facetCurve(limits=(1, 3)).xyz == near([X, (3, 0, 0)])
    with failing(egads.EGADS_RANGERR, "endless"):
        line(context, ORIGIN, X).facetCurve()
    with failing(egads.EGADS_MALLOC, "sag"):
        rim.facetCurve(1e-13)


def test_isolines_stop_at_a_hole(context):
    drill = context.makeSolidBody(egads.CYLINDER, [0, 0, -1, 0, 0, 2, 1])
    plate = only(box(context, (-2, -2, 0), (4, 4, 1)).generalBoolean(drill, egads.SUBTRACTION))
    top = at(plate, egads.FACE, Z)
    level = top.getTopology()[2]
    u, v = level.invEvaluate((0.6, 0.6, 1))[0]
    for lines in (top.isolines(u=[u]), top.isolines(v=[v])):
        assert [length([own]) for own in lines] == near([1.2, 1.2])
    assert length(top.isolines(uCount=1, vCount=1)) == near(4)
    assert top.isolines(u=[100]) == []


def test_silhouettes_of_a_sphere_a_cylinder_and_a_torus(context):
    sphere, way = context.makeSolidBody(egads.SPHERE, [0, 0, 0, 1]), np.array([2, 3, 6]) / 7
    for lines, height in ((sphere.silhouettes(way), 0), (sphere.silhouettes(eye=2 * way), 0.5)):
        points = np.vstack([own.xyz for own in lines])
        assert points @ way == near(np.full(len(points), height))
        assert length(lines) == near(math.tau * (1 - height**2) ** 0.5, 2e-3)
    drum = context.makeSolidBody(egads.CYLINDER, [0, 0, 0, 0, 0, 2, 1])
    assert length(drum.silhouettes((1, 2, 0.5))) == near(4, 1e-6)
    torus = context.makeSolidBody(egads.TORUS, [0, 0, 0, 0, 0, 1, 3, 1])
    points = np.vstack([own.xyz for own in torus.silhouettes(Z)])
    assert set(np.hypot(*points.T[:2]).round(7)) == {2, 4}


def test_fields_along_the_top_of_a_box(brick):
    top = at(brick, egads.FACE, (0.5, 1, 3))

    def field_at_front(*arguments, **options):
        fields = top.boundaryField(*arguments, **options)
        return next(vectors for samples, _, vectors in fields if not samples.xyz[:, 1].any())

    assert field_at_front() == near([Z] * 9)
    assert field_at_front("tangent", samples=3) == near([(0, -1, 0)] * 3)
    assert field_at_front("side")[4] == near((0, 0, -1))
    assert field_at_front("uniform", direction=(0, 3, 4))[0] == near((0, 0.6, 0.8))
    assert field_at_front(draft=30)[4] == near((0, -0.5, 0.75**0.5))
    blended = field_at_front("tangent", continuous=True)
    assert blended[[0, -1]] == near(np.array([(-1, -1, 0), (1, -1, 0)]) / 2**0.5)
    with failing(egads.EGADS_RANGERR, "none of"):
        top.boundaryField("sideways")


@pytest.mark.parametrize("seed", range(3))
def test_the_tangent_field_leads_off_a_curved_face(context, seed):
    centre = np.random.default_rng(seed).uniform(0.4, 0.8, 3)
    balls = [context.makeSolidBody(egads.SPHERE, [*own, 1]) for own in (ORIGIN, centre)]
    for face in only(balls[0].generalBoolean(balls[1], egads.SUBTRACTION)).getBodyTopos(egads.FACE):
        for samples, _, vectors in face.boundaryField("tangent", samples=5):
            off, on = (face.closestPointBatch(samples.xyz + s * vectors)[0] for s in (1e-4, -1e-4))
            assert (off[2], on[2]) == (near(1e-4, 2e-6), near(0, 2e-6))


def test_patterns_move_copies_with_their_attributes(brick):
    brick.attributeAdd("name", "blade")
    row = brick.linearPattern(3, (0, 5, 0))
    assert [own.getMassProperties()[2] for own in row] == near([(0.5, y, 1.5) for y in (1, 6, 11)])
    wheel = brick.circularPattern(4, (0.5, 0, 0), (0, 0, 2))
    centres = [(0.5, 1, 1.5), (-0.5, 0, 1.5), (0.5, -1, 1.5), (1.5, 0, 1.5)]
    assert [own.getMassProperties()[2] for own in wheel] == near(centres)
    assert {own.attributeRet("name") for own in row + wheel} == {"blade"}
    with failing(egads.EGADS_RANGERR, "count"):
        brick.linearPattern(10**9, Y)


@pytest.mark.parametrize("seed", range(3))
def test_a_circular_pattern_follows_the_formula_of_rodrigues(context, seed):
    start, origin, axis, (degrees, *_) = np.random.default_rng(seed).uniform(-50, 50, (4, 3))
    copies = node(context, start).circularPattern(7, origin, axis, degrees)
    k, arm = axis / np.linalg.norm(axis), start - origin
    for copy, angle in zip(copies, np.radians(degrees * np.arange(7)), strict=True):
        turned = (arm - k * (k @ arm)) * math.cos(angle) + np.cross(k, arm) * math.sin(angle)
        assert copy.evaluate() == near(origin + k * (k @ arm) + turned)
