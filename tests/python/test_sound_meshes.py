"""Meshes of awkward shapes are closed and neither fold nor cross, or say where they do."""

import math

import numpy as np
import pytest
from meshes import closed_volume, corners, faces_of, normals, pierced_pairs, sides, spacings
from shapes import ORIGIN, Z, ball, body_of, box, cut, only, polyline, ring, rod

from egads_client import egads

COARSE = [0, 0.02, 25]


def turned(context, body, angle):
    """Turn a Body about z, so that its vertices are out of step with those of its twin."""
    cos, sin = math.cos(angle), math.sin(angle)
    return body.copyObject(
        context.makeTransform([[cos, -sin, 0, 0], [sin, cos, 0, 0], [0, 0, 1, 0]])
    )


def fused(one, other):
    return only(one.generalBoolean(other, egads.FUSION)).copyObject()


def pipe(context, wall, length=1):
    bore = turned(context, rod(context, (0, 0, -1), (0, 0, length + 1), 1 - wall), 0.4)
    return cut(rod(context, ORIGIN, (0, 0, length), 1), bore)


def patch(context, poles):
    """A Face on the Bezier patch of a grid of poles."""
    rows, columns, _ = np.shape(poles)
    counts = [0, columns - 1, columns, rows - 1, rows]
    surface = context.makeGeometry(egads.SURFACE, egads.BEZIER, np.ravel(poles), counts)
    return body_of(context, surface.makeFace(egads.SFORWARD, [0, 1, 0, 1]))


def assert_sound(tess):
    quality = tess.getTessQuality()
    assert (quality.inverted_cells, quality.crossing_pairs, pierced_pairs(tess)) == (0, 0, 0)
    assert quality.largest_crossing is None
    assert "crossing" not in {shortfall.limit for shortfall in tess.getTessShortfalls()}


@pytest.mark.parametrize("radius", [0.95, 0.8, 0.5, 0.1])
def test_two_pipes_that_are_flush_along_a_line(context, radius):
    narrow = rod(context, (1, 0, radius - 1), (2, 0, radius - 1), radius)
    tess = fused(rod(context, ORIGIN, (1, 0, 0), 1), narrow).makeTessBody(COARSE)
    assert closed_volume(tess) == pytest.approx(math.pi * (1 + radius**2), rel=0.03)
    assert_sound(tess)


@pytest.mark.parametrize("angle", [0, 0.7, 2])
def test_a_boss_that_touches_both_rims_of_a_washer(context, angle):
    washer = cut(rod(context, ORIGIN, Z, 5), rod(context, (0, 0, -1), (0, 0, 2), 3))
    boss = turned(context, rod(context, (4, 0, 1), (4, 0, 3), 1), angle)
    tess = fused(washer, boss).makeTessBody([0, 0.05, 25])
    assert closed_volume(tess) == pytest.approx(18 * math.pi, rel=0.03)
    assert_sound(tess)


@pytest.mark.parametrize("shift", [0.13, 0.4])
def test_a_curved_strip_that_is_thinner_than_the_sag_lies_flat(context, shift):
    """An arc of a cylinder, between a circle and the ellipse of a plane that is hardly tilted."""
    tilt = 1e-4
    wedge = polyline(
        context, [(-2, -2, 0), (2, -2, 0), (2, -2, 3 * tilt + shift * tilt), (-2, -2, shift * tilt)]
    )
    slab = wedge.makeFace(egads.SFORWARD).extrude(4, (0, 1, 0))
    disc = only(rod(context, (0, 0, -1), Z, 1).generalBoolean(slab, egads.INTERSECTION))
    tess = disc.makeTessBody(COARSE)
    assert tess.getTessShortfalls() == []
    walls = [face for face in faces_of(tess) if np.ptp(face.xyz[:, 1]) < 1.5]
    assert sum(len(face.tris) for face in walls) < 200
    for face in walls:
        outward = corners(face).mean(axis=1) * (1, 1, 0)
        lean = np.einsum("ij,ij->i", normals(face), outward)
        assert (lean > 0.9 * np.linalg.norm(normals(face), axis=1)).all()
    assert_sound(tess)


@pytest.mark.parametrize("radius", [1e-3, 1e-5, 3e-7])
def test_a_face_with_a_tiny_closed_edge(context, radius):
    outer = polyline(context, [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)])
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, (1, 0, 0), (0, 1, 0)])
    loops = [outer, ring(context, (0.1, 0.2, 0), radius, y=(0, -1, 0))]
    face = context.makeTopology(egads.FACE, egads.SFORWARD, plane, children=loops, senses=[1, -1])
    tess = body_of(context, face).makeTessBody([0.5, 0, 25])
    areas = normals(faces_of(tess)[0])[:, 2] / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(4 - math.pi * radius**2, abs=0.2 * radius**2 + 1e-13)


@pytest.mark.parametrize("wall", [0.02, 0.005, 0.002])
def test_the_two_sides_of_a_thin_pipe_do_not_cross(context, wall):
    tess = pipe(context, wall).makeTessBody(COARSE)
    assert closed_volume(tess) > 0
    assert_sound(tess)


def test_the_two_sides_of_a_thin_tank_do_not_cross(context):
    tank = cut(ball(context), turned(context, ball(context, radius=0.995), 0.4))
    assert_sound(tank.makeTessBody(COARSE))


def test_a_hole_next_to_the_rim_refines_only_the_thin_place(context):
    hole = turned(context, rod(context, (0.4999, 0, -1), (0.4999, 0, 2), 0.5), 0.7)
    tess = cut(rod(context, ORIGIN, (0, 0, 0.3), 1), hole).makeTessBody(COARSE)
    assert_sound(tess)
    far_side = [
        side for face in faces_of(tess) for side in sides(face)[corners(face)[:, 0, 0] < -0.7]
    ]
    assert np.min(far_side) > 0.05


def test_a_wall_that_the_cap_on_triangles_cannot_resolve_is_reported(serve):
    with egads.Context(serve("--max-triangles", "3000")[1]) as context:
        with pytest.warns(egads.EGADSWarning, match=r"Face \d crosses Face \d at"):
            tess = pipe(context, 1e-4, 3).makeTessBody(COARSE)
        reported = sum(found.reached for found in tess.getTessShortfalls() if found.crossing)
        assert reported == tess.getTessQuality().crossing_pairs > 0


def looped_sheet(context):
    """The cubic (t^2 - 1, t^3 - t), which passes the origin twice, drawn out along z."""
    poles = [(1.25, -1.875), (-1.75, 3.875), (-1.75, -3.875), (1.25, 1.875)]
    return patch(context, [[(x, y, z) for x, y in poles] for z in (0, 1)])


def test_a_surface_that_crosses_itself_is_reported_with_the_place(context):
    with pytest.warns(egads.EGADSWarning, match="Face 1 crosses itself at"):
        tess = looped_sheet(context).makeTessBody([0.3, 0.005, 20])
    (shortfall,) = tess.getTessShortfalls()
    quality = tess.getTessQuality()
    assert (shortfall.limit, shortfall.index, shortfall.crossing.other_face) == ("crossing", 1, 1)
    assert shortfall.crossing == quality.largest_crossing
    assert shortfall.reached == quality.crossing_pairs == pierced_pairs(tess)
    assert shortfall.crossing.point[:2] == pytest.approx((0, 0), abs=0.01)
    # No refinement is spent on a crossing that it cannot remove.
    assert sides(faces_of(tess)[0]).min() > 0.02


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
def test_crossings_are_kept_with_the_state_of_a_session(serve, tmp_path):
    process, address = serve("--state-dir", tmp_path)
    with egads.Context(address, retrySeconds=60) as context:
        tess = looped_sheet(context).makeTessBody(COARSE)
        before = tess.getTessShortfalls()
        process.kill()
        process.wait()
        serve("--state-dir", tmp_path, EGADS_LISTEN=address)
        assert tess.getTessShortfalls() == before != []


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
@pytest.mark.parametrize("corner", [0.5, 0.499, 0.49, 0.47])
@pytest.mark.parametrize("warp", [0, 1e-4])
def test_a_patch_that_folds_over_at_a_corner_gets_a_mesh_that_does_not(context, corner, warp):
    """The bilinear patch of a quadrilateral with a reflex corner covers some points twice."""
    sheet = patch(context, [[(corner, corner, warp), (1, 0, 0)], [(0, 1, 0), (1, 1, 0)]])
    tess = sheet.makeTessBody([0.2, 0.002, 15])
    face = faces_of(tess)[0]
    areas = normals(face)[:, 2] / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(1 - corner)
    assert sides(face).min() > 0.2 / 2000
    assert_sound(tess)


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
def test_the_tip_of_a_cone_is_not_refined_far_below_its_edges(context):
    tess = context.makeSolidBody(egads.CONE, [(0, 0, 3), ORIGIN, 1]).makeTessBody([0.1, 0.004, 15])
    assert min(sides(face).min() for face in faces_of(tess)) > 0.1 / 2000


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
def test_triangles_next_to_a_sharp_crease_are_not_called_inverted(context):
    poles = [(x, y, z) for y in (0, 1) for x, z in ((-0.1, 0), (0, 1), (0.1, 0))]
    numbers = [0, 0, 0.5, 1, 1, 0, 0, 1, 1, *np.ravel(poles)]
    surface = context.makeGeometry(egads.SURFACE, egads.BSPLINE, numbers, [0, 1, 3, 5, 1, 2, 4])
    tess = body_of(context, surface.makeFace(egads.SFORWARD, [0, 1, 0, 1])).makeTessBody(
        [0.3, 0, 15]
    )
    assert normals(faces_of(tess)[0])[:, 2].min() > 0
    assert_sound(tess)


def test_a_supplied_triangle_that_is_turned_over_is_counted(context):
    sheet = body_of(context, polyline(context, [ORIGIN, (4, 0, 0), (0, 4, 0)]).makeFace(1))
    plain = sheet.makeTessBody([0, 0, 0])
    face, surface = faces_of(plain)[0], sheet.getBodyTopos(egads.FACE)[0].getTopology()[2]
    outside = (2.5, 2.5, 0)
    tess = sheet.initTessBody()
    for edge in (1, 2, 3):
        tess.setTessEdge(edge, *plain.getTessEdge(edge))
    a, b, c = face.tris[0]
    uv = [*face.uv, surface.invEvaluate(outside)[0]]
    tess.setTessFace(1, [*face.xyz, outside], uv, [(a, b, 4), (b, c, 4), (c, a, 4)])
    tess.statusTessBody()
    quality = tess.getTessQuality()
    assert (quality.inverted_cells, quality.crossing_pairs) == (1, 2)


@pytest.mark.parametrize("side", [0.075, 0.11, 0.3])
def test_straight_edges_are_divided_evenly(context, side):
    tess = box(context, ORIGIN, (2, 1, 2)).makeTessBody([side, 0, 0])
    for edge in range(1, 13):
        assert np.ptp(spacings(tess, edge)) < 1e-9
    assert max(sides(face).max() for face in faces_of(tess)) <= side


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
@pytest.mark.parametrize("strip", [0.002, 0.004])
def test_merging_the_strip_of_a_blunt_edge_does_not_make_the_mesh_worse(context, strip):
    section = polyline(context, [(0, -0.3, 0), (1, -strip / 2, 0), (1, strip / 2, 0), (0, 0.3, 0)])
    wedge = section.makeFace(egads.SFORWARD).extrude(0.3, Z)
    limits = [0.1, 0.005, 20]
    plain = wedge.makeTessBody(limits)
    merged = plain.initEBody(10)
    merged.mergeSlivers(0.005)
    merged.finishEBody()
    tess = merged.makeTessBody(limits)
    assert len(faces_of(tess)) == 5
    assert tess.getTessQuality().smallest_angle > plain.getTessQuality().smallest_angle / 2
    assert closed_volume(tess) == pytest.approx(0.15 * (0.6 + strip), rel=0.02)
    assert_sound(tess)
