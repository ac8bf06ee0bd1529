"""Meshes that a client supplies, maps, displaces and stores."""

import math

import numpy as np
import pytest
from meshes import closed_volume, faces_of, normals
from shapes import ORIGIN, X, Y, Z, body_of, box, children, failing, model_of, polyline, square

from egads_client import egads

LIMITS = [0.5, 0.02, 20]
ROUND = {
    -egads.SPHERE: [ORIGIN, 1],
    egads.CONE: [Z, ORIGIN, 1],
    -egads.CYLINDER: [ORIGIN, Z, 1],
    -egads.TORUS: [ORIGIN, Z, 2, 1],
}
pytestmark = pytest.mark.filterwarnings("ignore:the model has kinks")


def with_edges(body, source):
    tess = body.initTessBody()
    for index in range(1, len(body.getBodyTopos(egads.EDGE)) + 1):
        tess.setTessEdge(index, *source.getTessEdge(index))
    return tess


@pytest.mark.parametrize("kind", ROUND)
def test_a_shuffled_mesh_is_taken_across_seams_and_poles(context, kind):
    body, chance = context.makeSolidBody(kind, ROUND[kind]), np.random.default_rng(1)
    source = body.makeTessBody(LIMITS)
    tess = with_edges(body, source)
    for face in faces_of(source):
        assert tess.statusTessBody()[1] == 0
        order = chance.permutation(len(face.xyz))
        tess.setTessFace(
            face.index, face.xyz[order], face.uv[order], order.argsort()[face.tris - 1] + 1
        )
    assert tess.statusTessBody()[1:] == source.statusTessBody()[1:]
    for own, given in zip(faces_of(tess), faces_of(source), strict=True):
        assert np.array_equal(own.xyz[own.tris - 1], given.xyz[given.tris - 1])
        assert np.array_equal([own.ptype, own.pindex], [given.ptype, given.pindex])
        assert np.array_equal(own.tric, given.tric)
        assert tess.getTessLoops(own.index) == source.getTessLoops(own.index)


def test_a_mesh_that_does_not_fit_is_refused_by_face_and_vertex(brick):
    source = brick.makeTessBody(LIMITS)
    tess, face = with_edges(brick, source), faces_of(source)[2]
    moved = face.xyz.copy()
    moved[4, 0] += 1e-9
    inner = next(i for i, across in enumerate(face.tric) if across.min() > 0)
    faults = [
        (moved, face.tris, "vertex 5 is on the boundary of the triangles, but 1.000e-9"),
        (face.xyz, face.tris[:, ::-1], "the triangle on the side between vertices .* not wound"),
        (face.xyz, np.delete(face.tris, inner, axis=0), r"vertex \d+ is on the boundary"),
        (face.xyz, np.r_[face.tris, face.tris[:1]], "triangles 1 and .* both run from vertex"),
        (face.xyz[:-1], face.tris.clip(max=9), "there are .* points and"),
    ]
    for points, triangles, cause in faults:
        with failing(egads.EGADS_TOPOERR, f"on Face 3, {cause}"):
            tess.setTessFace(3, points, face.uv, triangles)
    with failing(egads.EGADS_INDEXERR, "on Face 3, triangle .* has vertex 0"):
        tess.setTessFace(3, face.xyz, face.uv, face.tris - 1)
    with failing(egads.EGADS_TOPOERR, "on Face 3, Edge .* must be set first"):
        brick.initTessBody().setTessFace(3, face.xyz, face.uv, face.tris)


@pytest.mark.parametrize(
    ("heights", "ts", "cause"),
    [
        ([0, 2, 1, 3], [0, 2, 1, 3], "the parameter of vertex 3 does not rise"),
        ([0.1, 3], [0, 3], "vertex 1 must be the Node"),
        ([0, 3], [0, 2], "vertex 2 has the parameter 2, not 3"),
        ([0, 1, 3], [0, 2, 3], "vertex 2 is 1.000e0 from the point at its parameter"),
    ],
)
def test_a_polyline_that_is_not_on_its_edge_is_refused(brick, heights, ts, cause):
    with failing(egads.EGADS_TOPOERR, f"on Edge 1, {cause}"):
        brick.initTessBody().setTessEdge(1, [(0, 0, z) for z in heights], ts)


def test_an_open_mesh_answers_only_what_it_can(context, brick):
    tess = brick.makeTessBody(LIMITS)
    tess.openTessBody()
    tess.setTessEdge(1, [ORIGIN, (0, 0, 3)], [0, 3])
    assert [len(face.tris) == 0 for face in faces_of(tess)].count(True) == 2
    for call in (tess.tessMassProps, tess.quadTess, lambda: model_of(context, brick, tess)):
        with failing(egads.EGADS_TESSTATE, "is open"):
            call()
    tess.finishTess(LIMITS)
    assert closed_volume(tess) == pytest.approx(6)


def test_a_grid_of_many_megabytes_is_streamed_and_closes_as_quads(context):
    body, n = body_of(context, square(context, 0, 1).makeFace(egads.SFORWARD)), 320
    steps, tess = np.arange(n + 1) / n, body.initTessBody()
    for index, edge in enumerate(body.getBodyTopos(egads.EDGE), 1):
        start, end = (np.array(node.evaluate()) for node in children(edge))
        tess.setTessEdge(index, np.linspace(start * n, end * n, n + 1).round() / n, steps)
    points = np.array([(x, y, 0) for y in steps for x in steps])
    uv = body.objectBodyTopo(egads.FACE, 1).invEvaluateBatch(points)[0]
    first = np.array([1 + i + j * (n + 1) for j in range(n) for i in range(n)])
    tess.setTessFace(
        1, points, uv, (first[:, None] + [0, 1, n + 2, 0, n + 2, n + 1]).reshape(-1, 3)
    )
    tess.attributeAdd(".mixed", [n * n + 1])
    with failing(egads.EGADS_ATTRERR, "Face 1 do not end in"):
        tess.statusTessBody()
    tess.attributeAdd(".mixed", [n * n])
    assert tess.statusTessBody()[1:] == (1, egads.EGADS_SUCCESS, (n + 1) ** 2)
    assert tess.attributeRet(".tessType") == "Quad"
    assert tess.getTessQuality().regular_vertices == (n - 1) ** 2
    lifted = tess.copyObject(np.tile(Z, ((n + 1) ** 2, 1)))
    assert lifted.tessMassProps()[2] == pytest.approx([0.5, 0.5, 1])


@pytest.mark.parametrize("kind", ROUND)
def test_a_mesh_follows_its_body_through_a_similarity(context, kind):
    body, matrix = (
        context.makeSolidBody(kind, ROUND[kind]),
        np.array([[0, -2, 0, 1], [2, 0, 0, 2], [0, 0, 2, 3]]),
    )
    tess = body.makeTessBody(LIMITS)
    mapped = tess.mapTessBody(body.copyObject(context.makeTransform(matrix)))
    for old, new in zip(faces_of(tess), faces_of(mapped), strict=True):
        assert new.xyz == pytest.approx(old.xyz @ matrix[:, :3].T + matrix[:, 3], abs=1e-8)
        assert np.array_equal(old.tris, new.tris)
        found = mapped.locateTessBody([old.index] * 5, old.uv[-5:], mapped=True)
        assert np.allclose(found, new.xyz[-5:])


def test_a_mesh_maps_onto_a_body_that_is_numbered_otherwise(context):
    def prism(outline, first):
        body = (
            polyline(context, outline[first:] + outline[:first])
            .makeFace(egads.SFORWARD)
            .extrude(1, Z)
        )
        middles = [
            np.add(a, b) / 2 + (0, 0, 0.5)
            for a, b in zip(outline, outline[1:] + outline[:1], strict=True)
        ]
        for face in body.getBodyTopos(egads.FACE):
            center = face.getMassProperties()[2]
            found = [k for k, middle in enumerate(middles) if np.allclose(middle, center)]
            face.attributeAdd("id", found or [10 + round(center[2])])
        return body

    source = prism([ORIGIN, (2, 0, 0), (2, 2, 0), (1, 1.5, 0), (0, 2, 0)], 0)
    target = source.mapBody(prism([ORIGIN, (3, 0, 0), (3, 2, 0), (1, 1, 0), (0, 3, 0)], 2), "id")
    tess = source.makeTessBody([0.2, 0, 0])
    mapped = tess.mapTessBody(target)
    assert target.attributeRet(".fMap") != list(range(1, 8))
    assert closed_volume(mapped) == pytest.approx(5)
    areas = [np.linalg.norm(normals(face), axis=1).sum() / 2 for face in faces_of(mapped)]
    assert areas == pytest.approx([face.getArea() for face in target.getBodyTopos(egads.FACE)])
    assert all(mapped.getTessFace(-i)[4] == tess.getTessFace(i)[4] for i in range(1, 8))
    with failing(egads.EGADS_TOPOCNT, "Nodes, Edges and Faces"):
        tess.mapTessBody(box(context, ORIGIN, (1, 1, 1)))


def test_weights_give_back_any_place_and_tell_what_is_outside(brick):
    tess = brick.makeTessBody(LIMITS)
    face, chance = faces_of(tess)[0], np.random.default_rng(2)
    low, high = face.uv.min(axis=0), face.uv.max(axis=0)
    places = chance.uniform(low - 0.2, high + 0.2, (30_000, 2))
    weights, triangles = tess.locateTessBodyBatch(np.ones(len(places)), places)
    assert np.allclose(
        np.einsum("ij,ijk->ik", weights, face.uv[face.tris[triangles - 1] - 1]), places
    )
    assert np.array_equal(
        weights.min(axis=1) >= 0, ((low <= places) & (places <= high)).all(axis=1)
    )


def test_a_displaced_mesh_stays_displaced_through_files(brick, tmp_path):
    tess = brick.makeTessBody(LIMITS)
    tess.attributeAdd("note", "two\nlines")
    points = tess.getGlobalBatch(range(1, tess.statusTessBody()[3] + 1))[2]
    grown = tess.copyObject(points * X)
    assert np.array_equal(grown.getGlobalBatch(range(1, len(points) + 1))[2], points * (2, 1, 1))
    grown.saveTess(tmp_path / "grown.eto")
    loaded = brick.loadTess(tmp_path / "grown.eto")
    assert (loaded.statusTessBody()[1], loaded.attributeRet("note")) == (2, "two\nlines")
    assert loaded.getTessFace(3) == grown.getTessFace(3)
    assert closed_volume(loaded) == pytest.approx(12)
    with failing(egads.EGADS_TESSTATE, "displaced"):
        loaded.quadTess()
    with failing(egads.EGADS_RANGERR, "there are 2 for"):
        tess.copyObject([X, Y])


def test_a_file_that_is_cut_off_or_of_another_body_is_refused(context, brick, tmp_path):
    path = tmp_path / "mesh.eto"
    brick.makeTessBody([math.pi, 0, 0]).saveTess(path)
    with failing(egads.EGADS_INDEXERR, r"it is for \[8, 12, 6\]"):
        context.makeSolidBody(egads.SPHERE, [ORIGIN, 1]).loadTess(path)
    whole = path.read_bytes()
    for length in [*range(0, len(whole), 97), len(whole) - 1]:
        path.write_bytes(whole[:length])
        with failing(egads.EGADS_READERR, "data"):
            brick.loadTess(path)
