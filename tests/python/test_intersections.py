"""Intersections of curves, Edges, surfaces and Faces against closed forms and brute force."""

import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    at,
    bezier,
    children,
    extent,
    failing,
    line,
    near,
    polyline,
    random_spline,
    ring,
    segment,
)

from egads_client import egads


def circle(context, centre, radius, x=X, y=Y):
    return context.makeGeometry(egads.CURVE, egads.CIRCLE, [centre, x, y, radius])


def surface(context, kind, *numbers):
    return context.makeGeometry(egads.SURFACE, kind, numbers)


def kinds(contacts):
    return [contact.kind for contact in contacts]


def ts(contacts):
    return np.array([place.params[0] for contact in contacts for place in contact.onCurve])


def test_circles_cross_touch_and_coincide(context):
    unit = circle(context, ORIGIN, 1)
    crossing = unit.intersectCurve(circle(context, X, 1))
    assert (kinds(crossing), ts(crossing)) == (
        ["crossing"] * 2,
        near([math.pi / 3, 5 * math.pi / 3]),
    )
    assert [own.onOther[0].params[0] * 3 / math.pi for own in crossing] == near([2, 4])
    for other, t in [((0, 3, 0), math.pi / 2), ((3, 0, 0), 0), ((0, 1, 0), 1.5 * math.pi)]:
        (touch,) = unit.intersectCurve(circle(context, other, 2))
        assert (touch.kind, touch.onCurve[0].xyz) == ("tangent", near(unit.evaluate(t)[0], 1e-7))
    same = unit.intersectCurve(circle(context, ORIGIN, 1, Y, X))
    assert (kinds(same), ts(same)) == (["overlap"], near([0, math.tau]))
    assert unit.intersectCurve(circle(context, (0, 0, 1e-5), 1)) == []


def test_endless_lines_and_pcurves_meet(context):
    (far,) = line(context, ORIGIN, X).intersectCurve(line(context, Y, (100, 0.5, 0)))
    assert far.onCurve[0].xyz == near((200, 0, 0))
    assert line(context, ORIGIN, X).intersectCurve(line(context, Y, (1, 1, 0))) == []
    flat = context.makeGeometry(egads.PCURVE, egads.LINE, [0, 0.6, 1, 0])
    round_ = context.makeGeometry(egads.PCURVE, egads.CIRCLE, [0, 0, 1, 0, 0, 1, 1])
    assert ts(flat.intersectCurve(round_)) == near([-0.8, 0.8])
    with failing(egads.EGADS_NOTGEOM, "pcurve"):
        flat.intersectCurve(line(context, ORIGIN, X))


def test_edges_overlap_in_part_and_meet_at_their_ends(context):
    base = segment(context, ORIGIN, (4, 0, 0))
    (shared,) = base.intersectCurve(segment(context, (6, 0, 0), (3, 0, 0)))
    assert (shared.kind, ts([shared])) == ("overlap", near([3, 4]))
    assert [place.xyz for place in shared.onOther] == near([(3, 0, 0), (4, 0, 0)])
    assert ts(base.intersectCurve(segment(context, (4, 0, 0), (4, 1, 0)))) == near([4])
    assert base.intersectCurve(segment(context, (5, -1, 0), (5, 1, 0))) == []
    wide = segment(context, (2, -1, 1e-4), (2, 1, 1e-4))
    assert (base.intersectCurve(wide), ts(base.intersectCurve(wide, 1e-3))) == ([], near([2], 1e-6))


@pytest.mark.parametrize(
    ("kind", "numbers", "implicit"),
    [
        (egads.PLANE, (Z, X, Y), lambda _x, _y, z: z - 1),
        (egads.SPHERICAL, (ORIGIN, X, Y, 2), lambda x, y, z: x * x + y * y + z * z - 4),
        (egads.CYLINDRICAL, (ORIGIN, X, Y, Z, 2), lambda x, y, _z: x * x + y * y - 4),
        (
            egads.CONICAL,
            (ORIGIN, X, Y, Z, math.pi / 4, 1),
            lambda x, y, z: x * x + y * y - (z + 1) ** 2,
        ),
        (
            egads.TOROIDAL,
            (ORIGIN, X, Y, Z, 2, 1),
            lambda x, y, z: (x * x + y * y + z * z + 3) ** 2 - 16 * (x * x + y * y),
        ),
    ],
)
def test_a_spline_crosses_a_surface_where_its_equation_changes_sign(
    context, kind, numbers, implicit
):
    other, samples, count = surface(context, kind, *numbers), np.linspace(0, 1, 20_001), 0
    for seed in range(8):
        curve = random_spline(context, seed)
        signs = np.sign(implicit(*curve.evaluateBatch(samples)[0].T))
        found = curve.intersectCurve(other)
        assert ts(found) == near(samples[np.flatnonzero(np.diff(signs))], 5.1e-5)
        for contact in found:
            assert implicit(*contact.onCurve[0].xyz) == near(0)
            assert other.evaluate(contact.onOther[0].params)[0] == near(contact.onCurve[0].xyz)
        count += len(found)
    assert count > 10


def test_a_curve_touches_a_surface_or_lies_in_it(context):
    drum = surface(context, egads.CYLINDRICAL, ORIGIN, X, Y, Z, 1)
    (touch,) = line(context, (-2, 1, 0), (2, 1, 4)).intersectCurve(drum)
    assert (touch.kind, touch.onCurve[0].xyz) == ("tangent", near((0, 1, 2), 1e-7))
    assert kinds(circle(context, Z, 1).intersectCurve(drum)) == ["overlap"]
    assert kinds(segment(context, Y, (0, 1, 5)).intersectCurve(drum)) == ["overlap"]
    through = bezier(context, [(-1, 0, 0), (-1 / 3, 0, 2), (1 / 3, 0, 0), (1, 0, 2)])
    (flat,) = through.intersectCurve(surface(context, egads.PLANE, Z, X, Y))
    assert flat.onCurve[0].params == near([0.5], 1e-4)


def test_an_edge_meets_only_the_trimmed_part_of_a_face(context, brick):
    top = at(brick, egads.FACE, (0.5, 1, 3))
    (rim,) = children(ring(context, (0.5, 0, 3), 1, Y, Z))
    (only,) = rim.intersectCurve(top)
    assert (only.onOther[0].entity, only.onOther[0].xyz) == (top, near((0.5, 1, 3)))
    lying = segment(context, (-1, 1, 3), (3, 1, 3)).intersectCurve(top)
    assert (kinds(lying), ts(lying)) == (["overlap"], near([1, 2], 2e-7))
    assert ts(line(context, (-1, -2, 1), (0, 0, 1)).intersectCurve(brick)) == near(
        [5**0.5, 20**0.5]
    )


def test_an_edge_is_cut_into_parts_inside_on_and_outside(context, brick):
    def parts(start, end, other=brick):
        found = segment(context, start, end).edgeRelation(other)
        return [own[2] for own in found], [own[1] for own in found]

    crossing = ["outside", "on", "inside", "on", "outside"]
    assert parts((-1, 1, 1), (3, 1, 1)) == (crossing, near([1, 1, 2, 2, 4]))
    assert parts((-1, 1, 3), (0.5, 1, 3)) == (["outside", "on"], near([1, 1.5], 2e-7))
    top = at(brick, egads.FACE, (0.5, 1, 3))
    assert parts((-1, 1, 3), (3, 1, 3), top) == (crossing, near([1, 1, 2, 2, 4], 2e-7))


def crossings_of(first, second):
    """Where the sides of two flat polylines cross, as a side of each."""

    def turn(a, b):
        ways, reach = np.diff(a, axis=0)[:, None], b[None] - a[:-1, None]
        return np.diff(np.sign(ways[..., 0] * reach[..., 1] - ways[..., 1] * reach[..., 0]), axis=1)

    return np.argwhere((abs(turn(first, second)) == 2) & (abs(turn(second, first).T) == 2))


@pytest.mark.parametrize("seed", range(6))
def test_flat_splines_cross_each_other_and_themselves_as_fine_polylines_do(context, seed):
    curves, steps = [random_spline(context, 2 * seed + k, flat=True) for k in (0, 1)], 1500
    first, second = (curve.evaluateBatch(np.linspace(0, 1, steps + 1))[0] for curve in curves)

    def pairs(contacts):
        return np.reshape([c.onCurve[0].params + c.onOther[0].params for c in contacts], (-1, 2))

    def assert_same(found, sides):
        gaps = abs(found[:, None] * steps - (sides + 0.5)).max(axis=2)
        assert len(found) == len(sides) > 0
        assert gaps.min(axis=0).max() < 2

    assert_same(pairs(curves[0].intersectCurve(curves[1])), crossings_of(first, second))
    own = crossings_of(first, first)
    assert_same(np.sort(pairs(curves[0].selfIntersections()), axis=1), own[own[:, 0] < own[:, 1]])


def test_a_loop_of_a_cubic_and_a_bow_tie_meet_themselves_but_closed_shapes_do_not(context):
    # With s from -2 to 2, this is (s * s, s * s * s - s), whose node is at s = -1 and 1.
    alpha = bezier(context, [(4, -6, 0), (-4 / 3, 26 / 3, 0), (-4 / 3, -26 / 3, 0), (4, 6, 0)])
    (loop,) = alpha.selfIntersections()
    assert sorted(loop.onCurve[0].params + loop.onOther[0].params) == near([0.25, 0.75])
    assert alpha.selfIntersections(limits=(0, 0.7)) == []
    (tie,) = polyline(context, [ORIGIN, (2, 2, 0), (2, 0, 0), (0, 2, 0)]).selfIntersections()
    assert tie.onCurve[0].xyz == near((1, 1, 0))
    assert tie.onCurve[0].entity != tie.onOther[0].entity
    back = polyline(context, [ORIGIN, (2, 0, 0), X], egads.OPEN)
    assert kinds(back.selfIntersections()) == ["overlap"]
    for closed in (circle(context, X, 1), ring(context, X, 1), polyline(context, [X, Y, Z])):
        assert closed.selfIntersections() == []


@pytest.mark.parametrize("seed", range(4))
def test_spheres_meet_in_their_circle(context, seed):
    random = np.random.default_rng(seed)
    centre, radius = random.uniform(0.7, 1.1, 3), random.uniform(1, 2)
    first = surface(context, egads.SPHERICAL, ORIGIN, X, Y, 1)
    wires, coincident, touch = first.intersectSurfaces(
        surface(context, egads.SPHERICAL, centre, X, Y, radius)
    )
    height = (centre @ centre + 1 - radius**2) / (2 * np.linalg.norm(centre))
    assert sum(map(extent, children(wires))) == near(math.tau * (1 - height**2) ** 0.5, 1e-5)
    assert (coincident, touch) == (False, None)


def test_surfaces_touch_coincide_or_miss(context, brick):
    globe = surface(context, egads.SPHERICAL, ORIGIN, X, Y, 1)
    level = [surface(context, egads.PLANE, (0, y, 0), Z, X) for y in (0.6, 1, 2)]
    wires = globe.intersectSurfaces(level[0])[0]
    assert sum(map(extent, children(wires))) == near(0.8 * math.tau, 1e-6)
    assert globe.intersectSurfaces(level[1]) == (None, False, near(Y, 1e-6))
    assert globe.intersectSurfaces(level[2]) == (None, False, None)
    assert at(brick, egads.FACE, (0.5, 2, 1.5)).intersectSurfaces(level[2])[1]
    ground = surface(context, egads.PLANE, ORIGIN, X, Y)
    with failing(egads.EGADS_NODATA, "region"):
        ground.intersectSurfaces(level[1])
    wires = ground.intersectSurfaces(level[1], region=[(-5, -5, -5), (5, 5, 5)])[0]
    assert wires.closestPointBatch([(-5, 1, 0), (5, 1, 0)])[0] == near([0, 0])


def test_a_shadow_is_the_curve_moved_point_by_point(context):
    samples, way = np.linspace(0, 1, 101), np.array([0.3, -0.2, 1])
    for seed in range(4):
        curve = random_spline(context, seed)
        points = curve.evaluateBatch(samples)[0]
        shadow = curve.projectCurve(Z, Z, way).evaluateBatch(samples)[0]
        assert shadow == near(points - (points[:, 2:] - 1) * way)
    tilted = circle(context, Z, 2, X, (0, 0.6, 0.8)).projectCurve(ORIGIN, Z)
    x, y, z = tilted.evaluateBatch(math.tau * samples)[0].T
    assert (np.hypot(x / 2, y / 1.2), z) == (near(np.ones(101)), near(np.zeros(101)))
    assert line(context, Z, X).projectCurve(ORIGIN, Z).getInfo()[1] == egads.LINE
    with failing(egads.EGADS_GEOMERR, "point"):
        line(context, ORIGIN, Z).projectCurve(ORIGIN, Z)
