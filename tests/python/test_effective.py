"""Effective topology, held against the Faces and Edges beneath it."""

import math

import numpy as np
import pytest
from meshes import closed_volume, faces_of, sides
from shapes import (
    ORIGIN,
    Z,
    at,
    body_of,
    box,
    children,
    extent,
    failing,
    model_of,
    object_count,
    polyline,
)

from egads_client import egads

COARSE, FINE = [0, 0.05, 30], [0.3, 0.004, 15]


def curved(body):
    faces = body.getBodyTopos(egads.FACE)
    return [face for face in faces if face.getTopology()[2].getInfo()[1] != egads.PLANE]


def census(ebody):
    return [
        len(ebody.getBodyTopos(c)) for c in (egads.NODE, egads.EEDGE, egads.ELOOPX, egads.EFACE)
    ]


@pytest.fixture
def drum(context):
    return context.makeSolidBody(egads.CYLINDER, [ORIGIN, (0, 0, 2), 1])


@pytest.fixture
def cup(drum):
    """A drum with a rounded rim; its top, rim and walls are one EFace."""
    body, _ = drum.filletBody(drum.getBodyTopos(egads.EDGE, at(drum, egads.FACE, (0, 0, 2))), 0.4)
    ebody, base = body.makeTessBody(COARSE).initEBody(5), at(body, egads.FACE, ORIGIN)
    eface = ebody.makeEFace([face for face in body.getBodyTopos(egads.FACE) if face != base])
    ebody.finishEBody()
    return body, ebody, eface


def off_cup(points):
    radius, height = np.hypot(points[:, 0], points[:, 1]) - 0.6, points[:, 2] - 1.6
    return np.abs(np.hypot(radius.clip(0), height.clip(0)) - 0.4)


def inner_places(eface, count):
    box = eface.getRange()[0]
    places = np.random.default_rng(3).uniform(box[::2], box[1::2], (count, 2))
    return places[eface.inFaceBatch(places)]


def test_the_map_covers_the_faces_once_and_without_folds(cup):
    body, ebody, eface = cup
    assert census(ebody) == [1, 1, 2, 2]
    uv, box = inner_places(eface, 40_000), eface.getRange()[0]
    points, first, _ = eface.evaluateBatch(uv)
    assert off_cup(points).max() < 1e-9
    normals = np.cross(first[:, 0], first[:, 1])
    assert np.einsum("ij,ij->i", normals, points - Z).min() > 0
    area = np.linalg.norm(normals, axis=1).sum() * (box[1] - box[0]) * (box[3] - box[2]) / 40_000
    assert area == pytest.approx(extent(body) - math.pi, rel=0.02)
    assert eface.getArea() == pytest.approx(extent(body) - math.pi)
    # Triangles with straight sides in (u, v) would leave the Faces along the curved Edges.
    faces, places = eface.effectiveMapBatch(uv[:3000])
    for face in set(faces):
        assert face.inFaceBatch(places[[found == face for found in faces]]).all()


def test_derivatives_curvatures_and_closest_points_agree_with_the_points(cup):
    _, _, eface = cup
    uv = inner_places(eface, 600)
    points, first, second = eface.evaluateBatch(uv)
    for axis, step in enumerate(1e-7 * np.eye(2)):
        ahead, behind = eface.evaluateBatch(uv + step), eface.evaluateBatch(uv - step)
        assert np.median(np.abs((ahead[0] - behind[0]) / 2e-7 - first[:, axis])) < 1e-6
        assert np.median(np.abs((ahead[1] - behind[1]) / 2e-7 - second[:, axis : axis + 2])) < 1e-4
    wall = points[:, 2] < 1.6
    assert np.allclose(eface.curvatureBatch(uv[wall])[0], [0, -1])
    normals = np.cross(first[:, 0], first[:, 1])
    found, feet = eface.invEvaluateBatch(
        points + 0.1 * normals / np.linalg.norm(normals, axis=1)[:, None]
    )
    assert np.allclose(feet, points, atol=1e-8)
    assert np.allclose(found, uv, atol=1e-8)
    with failing(egads.EGADS_EXTRAPOL, "outside the merged Faces"):
        eface.evaluate([5, 5])


def test_an_eedge_lies_on_the_boundary_of_its_efaces(cup):
    _, ebody, _ = cup
    (eedge,) = ebody.getBodyTopos(egads.EEDGE)
    ts = np.linspace(*eedge.getRange()[0], 101)
    points = eedge.evaluateBatch(ts)[0]
    for eface in ebody.getBodyTopos(egads.EFACE, eedge):
        assert np.allclose(
            eface.evaluateBatch(eface.getEdgeUVBatch(eedge, ts))[0], points, atol=1e-7
        )
    assert eedge.getInfo()[1] == egads.ONENODE
    assert eedge.arcLength(ts[10], ts[85]) == pytest.approx(0.75 * math.tau)
    assert eedge.curvatureBatch(ts)[0] == pytest.approx(1)
    assert eedge.invEvaluateBatch(2 * points[1:-1])[0] == pytest.approx(ts[1:-1])
    assert eedge.getWindingAngle(ts[70]) == pytest.approx(270)


def test_a_mesh_of_an_ebody_keeps_the_limits_and_takes_every_call(cup, tmp_path):
    body, ebody, eface = cup
    tess, index = ebody.makeTessBody(FINE), ebody.indexBodyTopo(eface)
    face = faces_of(tess)[index - 1]
    assert tess.getTessShortfalls() == []
    assert sides(face).max() <= 0.3
    assert off_cup(face.xyz).max() < 1e-9
    assert off_cup(face.xyz[face.tris - 1].mean(axis=1)).max() <= 0.004
    tess.insertEdgeVerts(1, 1, [np.mean(tess.getTessEdge(1)[1][:2])])
    tess.remakeTess([eface], FINE)
    tess.saveTess(tmp_path / "cup.eto")
    for mesh in (tess, tess.quadTess(), ebody.loadTess(tmp_path / "cup.eto"), tess.copyObject()):
        assert closed_volume(mesh) == pytest.approx(body.getMassProperties()[0], rel=0.005)
        assert mesh.statusTessBody()[0] == ebody


def test_a_long_tube_gets_a_map(context):
    tube = context.makeSolidBody(egads.CYLINDER, [ORIGIN, (0, 0, 60), 1])
    ebody = tube.makeTessBody(COARSE).initEBody(5)
    eface = ebody.makeEFace(curved(tube))
    assert sorted(eface.getTopology()[5]) == [egads.SINNER, egads.SOUTER]
    targets = np.array([(2 * math.cos(z), 2 * math.sin(z), z) for z in range(61)])
    assert np.allclose(eface.invEvaluateBatch(targets)[1], targets * (0.5, 0.5, 1), atol=1e-7)
    ebody.finishEBody()
    assert closed_volume(ebody.makeTessBody([0, 0.01, 20])) == pytest.approx(
        60 * math.pi, rel=0.015
    )


def test_a_kept_edge_becomes_a_seam_and_lets_poles_stay(context):
    ball = context.makeSolidBody(egads.SPHERE, [ORIGIN, 1])
    ebody = ball.makeTessBody(COARSE).initEBody(5)
    with failing(egads.EGADS_CONSTERR, "degenerate Edge"):
        ebody.makeEFace(curved(ball))
    edges = ball.getBodyTopos(egads.EDGE)
    next(edge for edge in edges if edge.getInfo()[1] != egads.DEGENERATE).attributeAdd(".Keep", [1])
    eface = ebody.makeEFace(curved(ball))
    ebody.finishEBody()
    directions = np.random.default_rng(4).normal(size=(300, 3)) * (0.2, 0.2, 1)
    feet = eface.invEvaluateBatch(directions)[1]
    assert np.allclose(feet, directions / np.linalg.norm(directions, axis=1)[:, None], atol=1e-7)
    seam = next(e for e in ebody.getBodyTopos(egads.EEDGE) if e.getInfo()[1] != egads.DEGENERATE)
    assert eface.getEdgeUV(seam, 0, 1) != eface.getEdgeUV(seam, 0, -1)
    with failing(egads.EGADS_TOPOERR, "twice"):
        eface.getEdgeUV(seam, 0)
    assert closed_volume(ebody.makeTessBody(FINE)) == pytest.approx(4 * math.pi / 3, rel=0.01)


def test_faces_that_make_no_eface_are_refused_and_nothing_changes(context, brick):
    ebody, faces = brick.makeTessBody(COARSE).initEBody(5), brick.getBodyTopos(egads.FACE)
    for listed, cause in [
        (faces[1:3], "Face 3 is not joined"),
        (faces[:1], "at least two"),
        (faces[:1] * 2, "twice"),
    ]:
        with failing(egads.EGADS_CONSTERR, cause):
            ebody.makeEFace(listed)
    assert census(ebody) == [8, 12, 6, 6]
    with failing(egads.EGADS_EFFCTOBJ, "open EBody"):
        ebody.makeTessBody(FINE)
    torus = context.makeSolidBody(egads.TORUS, [ORIGIN, Z, 2, 1])
    for face in curved(torus):
        face.attributeAdd("skin", [1])
    with pytest.warns(egads.EGADSWarning, match="they are closed"):
        assert torus.makeTessBody(COARSE).initEBody(5).makeAttrEFaces("skin") == []


def test_a_mesh_follows_a_sharp_edge_that_the_angle_lets_go(brick):
    ebody = brick.makeTessBody(COARSE).initEBody(90)
    ebody.makeEFace(brick.getBodyTopos(egads.FACE)[1:3])
    ebody.finishEBody()
    with pytest.warns(egads.EGADSWarning, match="angle"):
        tess = ebody.makeTessBody([0.5, 0.01, 20])
    assert closed_volume(tess) == pytest.approx(6, rel=1e-3)
    assert tess.getTessQuality().worst_sag <= 0.0101


def test_parts_keep_their_ids_and_attributes_while_others_merge(context, drum):
    walls, top = curved(drum), at(drum, egads.FACE, (0, 0, 2))
    for number, wall in enumerate(walls):
        wall.attributeAdd("same", "wall")
        wall.attributeAdd("own", [number])
    before, ebody = object_count(context), drum.makeTessBody(COARSE).initEBody(5)
    (lid,), (old,) = (ebody.getBodyTopos(egads.EFACE, face) for face in (top, walls[0]))
    lid.attributeAdd("name", "lid")
    (eface,) = ebody.makeAttrEFaces("same")
    assert (eface.attributeRet("same"), eface.attributeRet("own")) == ("wall", None)
    assert (lid.attributeRet("name"), ebody.getBodyTopos(egads.FACE, lid)) == ("lid", [top])
    assert [len(children(loop)) for loop in children(lid)] == [1]
    assert len(ebody.getBodyTopos(egads.EDGE)) == len(ebody.getBodyTopos(egads.EDGE, eface)) == 4
    assert len(ebody.describeBody()) == 1 + sum(census(ebody)) + 1
    with failing(egads.EGADS_NOTOBJ, "deleted"):
        old.getArea()
    with failing(egads.EGADS_REFERCE, "belongs to an EBody"):
        eface.deleteObject()
    assert drum.deleteObject() > 0
    assert ebody.deleteObject() == 0
    assert object_count(context) == before


def test_open_edges_merge_only_within_the_angle(context):
    outline = [ORIGIN, (2, -0.1, 0), (4, 0, 0), (4, 3, 0), (0, 3, 0)]
    tess = body_of(context, polyline(context, outline).makeFace(egads.SFORWARD)).makeTessBody(
        COARSE
    )
    assert [census(tess.initEBody(angle))[1] for angle in (5, 6)] == [5, 4]


@pytest.mark.filterwarnings("ignore:the model has kinks")
@pytest.mark.parametrize("blend", ["filletBody", "chamferBody"])
def test_the_mesh_steps_over_merged_slivers(context, blend):
    block = box(context, ORIGIN, (2, 2, 2))
    edge, face = at(block, egads.EDGE, (2, 2, 1)), at(block, egads.FACE, (2, 1, 1))
    body, _ = getattr(block, blend)(
        *([[edge], 1e-3] if blend == "filletBody" else [[edge], [face], 1e-3, 1e-3])
    )
    limits = [0.5, 0.01, 30]
    tess = body.makeTessBody(limits)
    ebody = tess.initEBody(5)
    assert len(ebody.mergeSlivers(0.01)) == 1
    ebody.finishEBody()
    merged = ebody.makeTessBody(limits)
    assert census(ebody) == [8, 12, 6, 6]
    assert tess.getTessQuality().smallest_angle < 15 < merged.getTessQuality().smallest_angle
    assert min(sides(face).min() for face in faces_of(merged)) > 0.1
    assert closed_volume(merged) == pytest.approx(8, rel=1e-3)


def test_what_cannot_be_merged_away_is_named(context):
    needle = box(context, ORIGIN, (0.01, 0.01, 0.01))
    with pytest.warns(egads.EGADSWarning, match="still too narrow"):
        needle.makeTessBody(COARSE).initEBody(5).mergeSlivers(1)
    with failing(egads.EGADS_RANGERR, "size"):
        needle.makeTessBody(COARSE).initEBody(5).mergeSlivers(math.nan)


@pytest.mark.parametrize("name", ["cup.egads", "cup.egadslite", None])
def test_files_and_copies_keep_the_map(context, cup, tmp_path, name):
    body, ebody, eface = cup
    index, uv = ebody.indexBodyTopo(eface), inner_places(eface, 200)
    eface.attributeAdd("name", "skin")
    model = model_of(context, body, body.makeTessBody(COARSE), ebody, ebody.makeTessBody(FINE))
    if name:
        model.saveModel(tmp_path / name)
    parts = children(context.loadModel(tmp_path / name) if name else model.copyObject())
    found = parts[2].objectBodyTopo(egads.EFACE, index)
    assert found.attributeRet("name") == "skin"
    assert np.allclose(found.evaluateBatch(uv)[0], eface.evaluateBatch(uv)[0], atol=1e-9)
    assert [parts[1].statusTessBody()[0], parts[2].getBody(), parts[3].statusTessBody()[0]] == [
        parts[0],
        parts[0],
        parts[2],
    ]
    assert closed_volume(parts[3]) == pytest.approx(closed_volume(children(model)[3]))
