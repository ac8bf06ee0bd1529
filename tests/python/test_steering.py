"""Attributes and settings that steer the mesher, and changes to a finished mesh."""

import math
import random

import numpy as np
import pytest
from meshes import closed_volume, faces_of, normals, sides, spacings
from shapes import ORIGIN, X, Y, Z, at, body_of, failing, ring

from egads_client import egads

COARSE = [10, 1, 45]


@pytest.fixture
def drum(context):
    return context.makeSolidBody(egads.CYLINDER, [0, 0, 0, 0, 0, 2, 1])


def test_tparams_only_tightens_and_tparam_overrides(brick):
    brick.objectBodyTopo(egads.FACE, 1).attributeAdd(".tParams", [0.1, 0.0, 0.0])
    brick.objectBodyTopo(egads.FACE, 2).attributeAdd(".tParams", [5.0, 5.0, 45.0])
    brick.objectBodyTopo(egads.FACE, 3).attributeAdd(".tParam", [5.0, 0.0, 0.0])
    tess = brick.makeTessBody([0.25, 0.1, 30])
    longest = [sides(face).max() for face in faces_of(tess)]
    assert longest[0] <= 0.1 < longest[1] <= 0.25 < longest[2]
    assert closed_volume(tess) == pytest.approx(6)
    assert sides(faces_of(brick.makeTessBody([0.25, -0.1, 30]))[0]).max() > 0.1
    assert sides(faces_of(brick.makeTessBody([0, 0, 0]))[0]).max() <= 0.1


def test_positions_follow_the_length_of_an_ellipse(context):
    ellipse = context.makeGeometry(egads.CURVE, egads.ELLIPSE, [ORIGIN, X, Y, 5, 1])
    start = context.makeTopology(egads.NODE, reals=[5, 0, 0])
    edge = context.makeTopology(egads.EDGE, egads.ONENODE, ellipse, [0, math.tau], [start])
    edge.attributeAdd(".nPos", [6])
    ts = body_of(context, egads.makeLoop([edge])[0]).makeTessBody(COARSE).getTessEdge(1)[1]
    fine = np.linspace(ts[:-1], ts[1:], 20001)
    lengths = np.hypot(np.diff(5 * np.cos(fine), axis=0), np.diff(np.sin(fine), axis=0)).sum(axis=0)
    assert lengths == pytest.approx([lengths.mean()] * 7, rel=1e-7)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        (".tPos", [2.0, 1.0], "rise strictly"),
        (".rPos", [0.5, 1.5], "rise strictly"),
        (".nPos", [-2], "one integer"),
        (".tParams", "fine", "3 reals"),
    ],
)
def test_an_unusable_attribute_is_named_and_passed_over(brick, name, value, cause):
    brick.objectBodyTopo(egads.EDGE, 1).attributeAdd(name, value)
    with pytest.warns(egads.EGADSWarning, match=f"{name} of Edge 1 is ignored: .*{cause}"):
        assert closed_volume(brick.makeTessBody(COARSE)) == pytest.approx(6)


def test_too_many_prescribed_vertices_are_refused(brick):
    brick.objectBodyTopo(egads.EDGE, 1).attributeAdd(".nPos", [2**31 - 1])
    with failing(egads.EGADS_MALLOC, "cap"):
        brick.makeTessBody(COARSE)


def test_a_prescribed_edge_that_breaks_a_limit_is_reported_on_its_faces(brick):
    edge = brick.objectBodyTopo(egads.EDGE, 1)
    edge.attributeAdd(".tPos", [0])
    with pytest.warns(egads.EGADSWarning, match="side 3 for a limit of 0.2"):
        tess = brick.makeTessBody([0.2, 0, 0])
    expected = {brick.indexBodyTopo(face) for face in brick.getBodyTopos(egads.FACE, edge)}
    assert {found.index for found in tess.getTessShortfalls()} == expected
    assert closed_volume(tess) == pytest.approx(6)
    assert tess.getTessQuality().smallest_angle > 0.5


@pytest.mark.filterwarnings("ignore::egads_client.egads.EGADSWarning")
def test_settings_hold_refinement_back_and_say_so(context):
    ball, fine = context.makeSolidBody(egads.SPHERE, [0, 0, 0, 1]), [0, 1e-4, 0]
    assert context.setTessParam(2, 300) == 0
    capped = ball.makeTessBody(fine)
    assert all(150 < len(face.xyz) <= 360 for face in faces_of(capped))
    assert closed_volume(capped) == pytest.approx(4 * math.pi / 3, rel=0.03)
    assert (context.setTessParam(2, 0), context.setTessParam(1, 0.3)) == (300, 0)
    floored = ball.makeTessBody(fine)
    assert np.median(sides(faces_of(floored)[0])) > 0.15
    assert {found.limit for t in (capped, floored) for found in t.getTessShortfalls()} == {"sag"}
    with failing(egads.EGADS_RANGERR, "not 1 or 2"):
        context.setTessParam(3, 1)


def test_remaking_a_face_with_its_edges_keeps_the_new_limits(drum):
    tess, cap = drum.makeTessBody([0.2, 0.01, 20]), at(drum, egads.FACE, (0, 0, 2))
    index, before = drum.indexBodyTopo(cap), faces_of(tess)
    with pytest.warns(egads.EGADSWarning):
        tess.remakeTess([cap, *drum.getBodyTopos(egads.EDGE, cap)], [0.08, 0.01, 20])
    after = faces_of(tess)
    assert sides(after[index - 1]).max() <= 0.08
    assert np.array_equal(after[3].tris, before[3].tris)
    assert closed_volume(tess) == pytest.approx(2 * math.pi, rel=0.01)
    with failing(egads.EGADS_NOTTOPO, "no Edge or Face"):
        tess.remakeTess(drum.getBodyTopos(egads.NODE), COARSE)


@pytest.mark.parametrize("kind", [egads.CYLINDER, -egads.CYLINDER, -egads.TORUS])
def test_any_edits_leave_a_closed_mesh_that_faces_outward(context, kind):
    data = [ORIGIN, Z, 2, 1] if kind == -egads.TORUS else [ORIGIN, (0, 0, 2), 1]
    body, chance = context.makeSolidBody(kind, data), random.Random(kind)
    tess = body.makeTessBody([0.5, 0.02, 20])
    for _ in range(40):
        edge = chance.randint(1, len(body.getBodyTopos(egads.EDGE)))
        ts = tess.getTessEdge(edge)[1]
        vertex, choice = chance.randint(1, len(ts) - 2), chance.randrange(3)
        if choice == 0:
            ts[vertex] = chance.uniform(ts[vertex - 1], ts[vertex + 1])
            tess.moveEdgeVert(edge, vertex + 1, ts[vertex])
        elif choice == 1 and len(ts) > 6:
            tess.deleteEdgeVert(edge, vertex + 1, chance.choice([-1, 1]))
            del ts[vertex]
        else:
            new = sorted(chance.uniform(ts[vertex], ts[vertex + 1]) for _ in range(2))
            tess.insertEdgeVerts(edge, vertex + 1, new)
            ts = sorted(ts + new)
        assert tess.getTessEdge(edge)[1] == ts
    assert closed_volume(tess) == pytest.approx(body.getMassProperties()[0], rel=0.04)
    for face, exact in zip(faces_of(tess), body.getBodyTopos(egads.FACE), strict=True):
        assert exact.evaluateBatch(face.uv)[0] == pytest.approx(face.xyz, abs=1e-9)
        first = exact.evaluateBatch(face.uv[face.tris - 1].mean(axis=1))[1]
        outward = np.cross(first[:, 0], first[:, 1]) * exact.getInfo()[1]
        assert (np.einsum("ij,ij->i", normals(face), outward) > 0).all()


def test_a_ring_keeps_three_segments(context):
    wire = body_of(context, ring(context, ORIGIN, 1))
    wire.objectBodyTopo(egads.EDGE, 1).attributeAdd(".nPos", [2])
    tess = wire.makeTessBody(COARSE)
    with failing(egads.EGADS_RANGERR, "too few vertices"):
        tess.deleteEdgeVert(1, 2, 1)
    assert spacings(tess, 1) == pytest.approx([math.sqrt(3)] * 3)


def test_large_grids_of_geometry_arrive_whole_and_huge_ones_are_refused(context):
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, Y])
    sizes, points = plane.makeTessGeom([0, 499, 0, 399], [500, -400]).getTessGeom()
    assert sizes == [500, 400]
    assert np.allclose(points, [(x, y, 0) for y in range(399, -1, -1) for x in range(500)])
    with failing(egads.EGADS_MALLOC, "cap"):
        plane.makeTessGeom([0, 1, 0, 1], [2**30, 2**30])
    with failing(egads.EGADS_RANGERR, "2 points or more"):
        plane.makeTessGeom([0, 1, 0, 1], [5, 0])
