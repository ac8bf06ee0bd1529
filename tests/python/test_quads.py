"""Grids on single Faces, and all-quad meshes."""

import math

import numpy as np
import pytest
from meshes import closed_volume, faces_of, quads, sides
from shapes import ORIGIN, Z, at, body_of, failing, polyline, ring

from egads_client import egads

DEFAULTS = [0, 0, 0]
KITE = [ORIGIN, (4, 0, 0), (5, 3, 0), (0.5, 2, 0)]


def plate(context, outline, segments):
    body = body_of(context, polyline(context, outline).makeFace(egads.SFORWARD))
    for start, end, count in zip(outline, outline[1:] + outline[:1], segments, strict=True):
        at(body, egads.EDGE, np.add(start, end) / 2).attributeAdd(".nPos", [count - 1])
    return body.makeTessBody([10, 0, 0])


def grid_quads(tess):
    found = []
    for patch in range(1, tess.getQuads(1)[4] + 1):
        n1, n2, vertices, _ = tess.getPatch(1, patch)
        grid = np.reshape(vertices, (n2, n1)) - 1
        found += (
            np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
            .reshape(-1, 4)
            .tolist()
        )
    return np.array(found)


def corner_normals(points):
    return np.cross(np.roll(points, -1, axis=1) - points, np.roll(points, 1, axis=1) - points)


@pytest.mark.parametrize(
    "segments",
    [
        (5, 3, 5, 3),
        (9, 4, 5, 4),
        (6, 7, 5, 4),
        (4, 9, 12, 3),
        (3, 1, 1, 1),
        (2, 2, 1, 1),
        (20, 8, 8, 20),
    ],
)
def test_grids_tile_a_face_with_convex_quads(context, segments):
    tess = plate(context, KITE, segments)
    tess.makeQuads([0, 0, 3], 1)
    points, _, types, _, _ = map(np.array, tess.getQuads(1))
    areas = corner_normals(points[grid_quads(tess)])[..., 2]
    assert areas.min() > 0
    assert areas.sum() / 4 == pytest.approx(10.25)
    assert (types >= 0).sum() == sum(segments)


def test_each_segment_of_a_grid_names_what_is_beyond_it(context):
    tess = plate(context, KITE, (9, 6, 5, 4))
    tess.makeQuads(DEFAULTS, 1)
    points, cells = tess.getQuads(1)[0], grid_quads(tess)
    for patch in range(1, tess.getQuads(1)[4] + 1):
        n1, n2, vertices, beyond = tess.getPatch(1, patch)
        grid = np.reshape(vertices, (n2, n1)) - 1
        rim = [*grid[0, :-1], *grid[:-1, -1], *grid[-1, :0:-1], *grid[:0:-1, 0]]
        for a, b, other in zip(rim, rim[1:] + rim[:1], beyond, strict=True):
            if other > 0:
                assert {a, b} < set(cells[other - 1])
                assert not set(cells[other - 1]) <= set(grid.ravel())
            else:
                assert {points[a], points[b]} <= set(tess.getTessEdge(-other)[0])


def test_aligned_edges_count_as_one_side(context):
    tess = plate(context, [ORIGIN, (2, -0.1, 0), (4, 0, 0), (4, 3, 0), (0, 3, 0)], (2, 2, 3, 4, 3))
    with failing(egads.EGADS_CONSTERR, "5 corners"):
        tess.makeQuads([0.001, 0, 0], 1)
    tess.makeQuads(DEFAULTS, 1)
    assert sorted(tess.getPatch(1, 1)[:2]) == [4, 5]


@pytest.mark.parametrize(
    ("outline", "segments", "cause"),
    [
        (KITE, (4, 3, 5, 3), "an odd total"),
        (KITE, (20, 3, 2, 3), "may differ 3 times"),
        (KITE[:3], (2, 2, 2), "3 corners"),
        ([ORIGIN, (4, 0, 0), (1, 1, 0), (0, 4, 0)], (4, 4, 4, 4), "inverted"),
    ],
)
def test_a_face_that_takes_no_grids_says_why(context, outline, segments, cause):
    tess = plate(context, outline, segments)
    with failing(egads.EGADS_CONSTERR, f"Face 1 takes no patches: .*{cause}"):
        tess.makeQuads(DEFAULTS, 1)
    assert tess.getTessQuads() == []


def test_qparams_give_structured_faces_where_the_limits_allow(brick):
    brick.attributeAdd(".qParams", [0.05, 3.0, 0.0])
    brick.objectBodyTopo(egads.FACE, 2).attributeAdd(".qParams", "off")
    for edge in brick.getBodyTopos(egads.EDGE):
        edge.attributeAdd(".nPos", [round(4 * edge.getMassProperties()[1]) - 1])
    tess = brick.makeTessBody([0.4, 0, 0])
    assert (tess.attributeRet(".mixed"), tess.attributeRet(".tessType")) == (
        [96, 0, 48, 48, 32, 32],
        "Mixed",
    )
    assert closed_volume(tess) == pytest.approx(6)
    assert [face.quads for face in faces_of(tess.quadTess())][::2] == [384, 192, 128]
    tess.insertEdgeVerts(1, 1, [0.1])
    assert tess.attributeRet(".mixed") == [0, 0, 0, 48, 32, 32]
    # The diagonals of these grids would be too long.
    assert max(sides(face).max() for face in faces_of(brick.makeTessBody([0.3, 0, 0]))) <= 0.3


@pytest.mark.filterwarnings("ignore:the model has kinks")
@pytest.mark.parametrize(
    ("kind", "data"),
    [
        (-egads.SPHERE, [ORIGIN, 1]),
        (egads.CONE, [Z, ORIGIN, 1]),
        (egads.CYLINDER, [ORIGIN, (0, 0, 9), 0.3]),
        (-egads.TORUS, [ORIGIN, Z, 2, 0.5]),
    ],
)
def test_all_quad_meshes_are_closed_regular_and_on_the_body(context, kind, data):
    body = context.makeSolidBody(kind, data)
    tess = body.makeTessBody([0.3, 0.01, 20]).quadTess()
    assert closed_volume(tess) == pytest.approx(body.getMassProperties()[0], rel=0.01)
    valences = []
    for face, exact in zip(faces_of(tess), body.getBodyTopos(egads.FACE), strict=True):
        cells = quads(face)
        assert 2 * len(cells) == len(face.tris)
        assert exact.evaluateBatch(face.uv)[0] == pytest.approx(face.xyz, abs=1e-9)
        first = exact.evaluateBatch(face.uv[cells].mean(axis=1))[1]
        outward = np.cross(first[:, 0], first[:, 1]) * exact.getInfo()[1]
        assert np.einsum("ijk,ik->ij", corner_normals(face.xyz[cells]), outward).min() > 0
        valences += np.bincount(cells.ravel())[face.ptype < 0].tolist()
    quality = tess.getTessQuality()
    assert (quality.inner_vertices, quality.regular_vertices) == (len(valences), valences.count(4))
    assert valences.count(4) >= 0.85 * len(valences)
    assert (quality.inverted_cells, quality.open_sides) == (0, 0)
    assert quality.worst_sag <= 0.01


def test_the_quality_of_a_polygon_is_its_own(context):
    disc = body_of(context, ring(context, ORIGIN, 1).makeFace(egads.SFORWARD))
    disc.objectBodyTopo(egads.EDGE, 1).attributeAdd(".nPos", [2])
    quality = disc.makeTessBody([0, 0, 0]).getTessQuality()
    assert (quality.longest_side, quality.smallest_angle) == pytest.approx((math.sqrt(3), 60))
    assert quality.open_sides == 3
