"""Rays, closest points, containment, distances and extrema against closed forms."""

import gc
import math

import numpy as np
import pytest
from shapes import (
    ORIGIN,
    X,
    Y,
    Z,
    at,
    ball,
    box,
    failing,
    model_of,
    near,
    node,
    only,
    ring,
    segment,
)

from egads_client import egads


def distances(hits):
    return [hit[0] for hit in hits]


def classes(hits):
    return [hit.entity.getInfo()[0] for hit in hits]


@pytest.fixture
def torus(context):
    return context.makeSolidBody(egads.TORUS, [0, 0, 0, 0, 0, 1, 3, 1])


def test_a_ray_gives_its_hits_in_order_with_entity_and_normal(brick):
    entry, leaving = brick.rayFire((0.5, 1.5, 5), (0, 0, -7))
    assert (entry.distance, leaving.distance) == near((2, 5))
    assert (entry.normal, leaving.normal) == (near(Z), near((0, 0, -1)))
    assert entry.entity == at(brick, egads.FACE, (0.5, 1, 3))
    assert entry.entity.evaluate(entry.params)[0] == near(entry.xyz) == (0.5, 1.5, 3)
    assert distances(brick.rayFire((0.5, 1.5, 5), (0, 0, -1), maxHits=1)) == near([2])
    assert distances(brick.rayFire((0.5, 1.5, 1), Z)) == near([2])
    assert distances(brick.rayFire((0.5, 1.5, 1), Z, limits=(-math.inf, 1.5))) == near([-1])
    assert brick.rayFire((0.5, 1.5, 5), Z) == []


def test_a_hit_on_an_edge_a_corner_a_seam_or_a_pole_counts_once(context, brick):
    through_edges = brick.rayFire((-1, -2, 1), (1, 2, 0))
    assert distances(through_edges) == near([5**0.5, 2 * 5**0.5])
    assert classes(through_edges) == [egads.EDGE] * 2
    assert classes(brick.rayFire((-1, -2, -3), (1, 2, 3))) == [egads.NODE] * 2
    for kind in (egads.SPHERE, -egads.SPHERE):
        sphere = context.makeSolidBody(kind, [0, 0, 0, 1])
        for axis in np.eye(3):
            assert distances(sphere.rayFire(-3 * axis, axis)) == near([2, 4])
    cone = context.makeSolidBody(egads.CONE, [0, 0, 0, 0, 0, 2, 1])
    assert distances(cone.rayFire((0, 0, -1), Z)) == near([1, 3])


def test_a_ray_that_touches_or_lies_in_a_face(context, brick, torus):
    assert distances(ball(context).rayFire((-3, 0.6, 0.8), X)) == near([3], 1e-6)
    assert ball(context).rayFire((-3, 0.6, 0.8001), X) == []
    assert distances(torus.rayFire((-9, 0.5, 1), X)) == near([9 - 8.75**0.5, 9 + 8.75**0.5], 1e-6)
    in_the_top = brick.rayFire((-1, 1, 3), X)
    assert (distances(in_the_top), classes(in_the_top)) == (near([1, 2]), [egads.EDGE] * 2)


def test_rays_through_a_torus_hit_at_the_roots_of_its_quartic(torus):
    random = np.random.default_rng(1)
    origins = random.uniform(-5, 5, (3000, 3))
    ways = random.uniform((-4, -4, -1), (4, 4, 1), (3000, 3)) - origins
    counts, found, places, normals = torus.rayFireBatch(origins, ways)
    each = np.split(found, np.cumsum(counts)[:-1])
    for origin, way, hits in zip(origins, ways, each, strict=True):
        x, y, z = map(np.poly1d, zip(way / np.linalg.norm(way), origin, strict=True))
        roots = ((x**2 + y**2 + z**2 + 8) ** 2 - 36 * (x**2 + y**2)).roots
        assert hits == near(sorted(t.real for t in roots if t.imag == 0 and t.real > 0), 1e-7)
    spine = 3 * places.xyz * (1, 1, 0) / np.hypot(*places.xyz.T[:2])[:, None]
    on_faces = places.classes == egads.FACE
    np.testing.assert_allclose(normals[on_faces], (places.xyz - spine)[on_faces], atol=1e-9)
    assert set(counts) == {0, 1, 2, 3, 4}


def test_more_hits_than_one_reply_holds_all_arrive(brick):
    origins = np.random.default_rng(2).uniform((0.1, 0.1, -2), (0.9, 1.9, -1), (30_000, 3))
    counts, found, _, _ = brick.rayFireBatch(origins, Z)
    assert np.all(counts == 2)
    np.testing.assert_allclose(found.reshape(-1, 2), (0, 3) - origins[:, 2:], atol=1e-12)
    assert brick.rayFireBatch([], Z).counts.shape == (0,)


def test_a_thick_ray_hits_the_edges_that_it_passes(context):
    rim = ring(context, ORIGIN, 2)
    assert rim.rayFire((0, -5, 0.1), Y) == []
    hits = rim.rayFire((0, -5, 0.1), Y, radius=0.2)
    assert distances(hits) == near([3, 7], 1e-6)
    assert [hit.params[0] for hit in hits] == near([1.5 * math.pi, 0.5 * math.pi], 1e-6)
    assert distances(node(context, (1, 0, 4)).rayFire(ORIGIN, Z, radius=1.5)) == near([4])


def test_the_closest_point_of_a_box_is_the_clamped_one(brick):
    points = np.random.default_rng(3).uniform(-2, 5, (30_000, 3))
    clamped = np.clip(points, 0, (1, 2, 3))
    sides = (clamped != points).sum(axis=1)
    depths = np.minimum(points, (1, 2, 3) - points).min(axis=1)
    found, places = brick.closestPointBatch(points)
    expected = np.where(sides > 0, np.linalg.norm(points - clamped, axis=1), depths)
    np.testing.assert_allclose(found, expected, atol=1e-13)
    np.testing.assert_allclose(places.xyz[sides > 0], clamped[sides > 0], atol=1e-13)
    kinds = np.take([egads.FACE, egads.FACE, egads.EDGE, egads.NODE], sides)
    assert np.array_equal(places.classes, kinds)
    assert np.array_equal(brick.classifyBatch(points) == "inside", sides == 0)


def test_a_group_is_searched_as_one_and_keeps_its_members(context, brick):
    far = ball(context, (10, 0, 0))
    group = egads.Group([at(brick, egads.FACE, (0, 1, 1.5)), far])
    del far
    assert group.closestPoint((1.5, 1, 1))[::3] == (near(1.5), near((0, 1, 1)))
    assert group.closestPoint((5, 50, 0), maxDistance=3) is None
    assert distances(group.rayFire((-1, 0.6, 0.001), X)) == near([1, 10.2, 11.8], 1e-6)
    hit = group.closestPoint((10, 3, 4))
    del group
    gc.collect()
    assert hit.entity.evaluate(hit.params)[0] == near((10, 0.6, 0.8))


def test_points_are_inside_on_or_outside_each_kind_of_entity(context, brick):
    points = [(0.5, 1, 1), (0.5, 1, 3), (0.5, 2, 3), (1, 2, 3), (0.5, 1, 3.001)]
    top, edge = at(brick, egads.FACE, (0.5, 1, 3)), at(brick, egads.EDGE, (0.5, 2, 3))
    assert list(brick.classifyBatch(points)) == ["inside", "on", "on", "on", "outside"]
    assert list(top.classifyBatch(points)) == ["outside", "inside", "on", "on", "outside"]
    assert list(edge.classifyBatch(points)) == ["outside", "outside", "inside", "on", "outside"]
    assert brick.classify(points[-1], tolerance=0.01) == "on"
    with_seam = context.makeSolidBody(-egads.SPHERE, [0, 0, 0, 1]).objectBodyTopo(egads.FACE, 1)
    assert with_seam.classify(X) == "inside"
    hollow = only(brick.generalBoolean(ball(context, (0.5, 1, 1), 0.2), egads.SUBTRACTION))
    assert list(hollow.classifyBatch([(0.5, 1, 1), (0.5, 1, 2)])) == ["outside", "inside"]


def test_distances_of_simple_pairs(context, brick, torus):
    length, here, there = ball(context).distance(ball(context, (2, 3, 6), 2))
    way = np.array([2, 3, 6]) / 7
    assert (length, here, there) == (near(4), near(way), near(5 * way))
    skew = segment(context, (-1, 0, 0), X).distance(segment(context, (0.5, -1, 2), (0.5, 1, 2)))
    assert skew == (near(2), near((0.5, 0, 0)), near((0.5, 0, 2)))
    assert brick.distance(box(context, (4, 6, 0), (1, 1, 1)))[0] == near(5)
    assert brick.distance(ball(context, (0.4, 1, 1), 0.1))[0] == near(0.3)
    assert torus.distance(ball(context))[0] == near(1)
    assert torus.distance(ring(context, (3, 0, 0), 1.5, X, Z))[0] == near(0.5)
    assert brick.distance(ball(context, (1, 1, 1), 0.3))[0] == near(0)
    ((_, corner, other),) = brick.distanceBatch([ball(context, (3, 5, 9))])
    assert (corner.params, other.entity.evaluate(other.params)[0]) == ((), near(other.xyz))


def test_touching_is_within_tolerance(context, brick):
    others = [ball(context, (0.5, 1, 4 + gap)) for gap in (-0.5, 0, 1e-7, 1e-5)]
    assert list(brick.touchesBatch(others)) == [True, True, True, False]
    assert brick.touches(others[-1], tolerance=2e-5)


def test_extrema_of_a_torus_and_ties_on_a_box(context, brick, torus):
    ways = np.random.default_rng(4).normal(size=(200, 3))
    flat = ways * (1, 1, 0)
    expected = sum(r * w / np.linalg.norm(w, axis=1)[:, None] for r, w in ((3, flat), (1, ways)))
    np.testing.assert_allclose(torus.extremaBatch(ways).xyz, expected, atol=1e-7)
    assert brick.extrema(Z, (-1, 0, 0), Y) == near((0, 2, 3))
    assert torus.extrema(Z, Y) == near((0, 3, 1), 1e-5)
    assert model_of(context, brick, ball(context, (5, 0, 0))).extrema(X) == near((6, 0, 0))


@pytest.mark.parametrize(
    ("call", "status", "cause"),
    [
        (lambda body: body.rayFire(X, ORIGIN), egads.EGADS_RANGERR, "no length"),
        (lambda body: body.rayFire((0, math.nan, 0), X), egads.EGADS_RANGERR, "origins"),
        (lambda body: body.rayFire(X, X, radius=-1), egads.EGADS_RANGERR, "radius"),
        (lambda body: body.rayFire(X, X, limits=(2, 1)), egads.EGADS_RANGERR, "range"),
        (lambda body: body.rayFireBatch([X] * 2, [X] * 3), egads.EGADS_RANGERR, "3 for 2"),
        (lambda body: body.closestPoint(X, -1), egads.EGADS_RANGERR, "max_distance"),
        (lambda body: body.extrema(X, Y, Z, X), egads.EGADS_RANGERR, "tie_breakers"),
        (lambda body: body.distance(body.makeTessBody([1, 1, 0])), egads.EGADS_NOTTOPO, "second"),
        (lambda _: egads.Group([]), egads.EGADS_NODATA, "none"),
    ],
)
def test_bad_queries_are_named(brick, call, status, cause):
    with failing(status, cause):
        call(brick)
