"""The Python package on models that it loads or makes from primitives."""

import math

import numpy as np
import pytest

from egads_client import egads


def test_batches_longer_than_one_call_agree_with_the_formula(context):
    face = context.makeSolidBody(-egads.SPHERE, [0, 0, 0, 2]).objectBodyTopo(egads.FACE, 1)
    uv = np.random.default_rng(1).uniform([0, -1.5], [2 * math.pi, 1.5], (60_000, 2))
    u, v = uv.T
    expected = 2 * np.column_stack([np.cos(u) * np.cos(v), np.sin(u) * np.cos(v), np.sin(v)])
    points, first, second = face.evaluateBatch(uv)
    np.testing.assert_allclose(points, expected, atol=1e-14)
    np.testing.assert_allclose(first[:, 1, 2], 2 * np.cos(v), atol=1e-14)
    np.testing.assert_allclose(second[:, 2], -expected, atol=1e-14)
    np.testing.assert_allclose(face.invEvaluateBatch(3 * expected)[0], uv, atol=1e-12)
    np.testing.assert_allclose(face.curvatureBatch(uv)[0], -0.5, atol=1e-12)
    assert face.inFaceBatch(uv).all()


def test_an_empty_batch_gives_empty_arrays(brick):
    assert brick.objectBodyTopo(egads.FACE, 1).evaluateBatch([])[0].shape == (0, 3)
    assert brick.inTopologyBatch([]).shape == (0,)


def test_the_stream_of_a_mesh_agrees_with_the_single_calls(brick):
    mesh = brick.makeTessBody([0.4, 0.01, 15])
    faces = [piece for piece in mesh.streamTess() if isinstance(piece, egads.FaceMesh)]
    assert [face.index for face in faces] == [1, 2, 3, 4, 5, 6]
    for face in faces:
        xyz, _, _, _, tris, _ = mesh.getTessFace(face.index)
        assert np.array_equal(face.xyz, xyz)
        assert np.array_equal(face.tris, tris)
        assert np.array_equal(mesh.getGlobalBatch(face.globals)[2], xyz)
    assert mesh.tessMassProps()[:2] == pytest.approx((6, 22))


def test_a_limit_that_cannot_be_kept_is_a_warning_with_figures(context):
    cone = context.makeSolidBody(egads.CONE, [0, 0, 0, 0, 0, 4, 1])
    with pytest.warns(egads.EGADSWarning, match="Face 1 has angle"):
        shortfall = cone.makeTessBody([0, 0, 5]).getTessShortfalls()[0]
    assert (shortfall.limit, shortfall.asked) == ("angle", 5)
    assert shortfall.reached > 5


def test_a_model_goes_through_a_stream(context, model_file):
    stream = context.loadModel(model_file).exportModel()
    bodies = context.importModel(stream).getTopology()[4]
    assert [body.getMassProperties()[0] for body in bodies] == pytest.approx([6, 2 * math.pi])


def test_saving_does_not_overwrite_unless_asked(brick, model_file):
    before = model_file.read_bytes()
    with pytest.raises(egads.EGADSError) as caught:
        brick.saveModel(model_file)
    assert (caught.value.status, model_file.read_bytes()) == (egads.EGADS_EXISTS, before)


@pytest.mark.parametrize(
    ("call", "status", "cause"),
    [
        (lambda body: body.objectBodyTopo(egads.FACE, 7), egads.EGADS_INDEXERR, "1 to 6"),
        (lambda body: body.inTopology([0, math.nan, 0]), egads.EGADS_RANGERR, "NaN"),
        (lambda body: body.inTopologyBatch([[0, 0]]), egads.EGADS_RANGERR, "shape"),
        (lambda body: body.makeTessBody([1e-9, 0, 0]), egads.EGADS_MALLOC, "cap"),
        (lambda body: body.getGeometry(), egads.EGADS_NOTGEOM, "is a Body"),
        (lambda body: body.context.importModel(b""), egads.EGADS_NOLOAD, "empty"),
        (lambda body: body.context.loadModel("absent.egads"), egads.EGADS_NOTFOUND, "absent"),
    ],
)
def test_bad_input_is_named_and_loses_nothing(brick, call, status, cause):
    with pytest.raises(egads.EGADSError, match=cause) as caught:
        call(brick)
    assert caught.value.status == status
    assert brick.getMassProperties()[0] == pytest.approx(6)


def test_a_face_with_many_holes_against_its_closed_form(context):
    centers = np.array([(i + 0.5, j + 0.5) for i in range(6) for j in range(6)])
    drills = [context.makeSolidBody(egads.CYLINDER, [*c, -1, *c, 2, 0.3]) for c in centers]
    tool = context.makeTopology(egads.MODEL, children=drills)
    blank = context.makeSolidBody(egads.BOX, [0, 0, 0, 6, 6, 1])
    plate = blank.generalBoolean(tool, egads.SUBTRACTION).getTopology()[4][0]
    top = max(plate.getBodyTopos(egads.FACE), key=lambda face: face.getBoundingBox()[0][2])
    places = np.random.default_rng(1).uniform(-0.5, 6.5, (2000, 2))
    depths = 0.3 - np.linalg.norm(places[:, None] - centers, axis=2).min(axis=1)
    gaps = np.maximum(depths, np.linalg.norm(places - places.clip(0, 6), axis=1))
    targets = np.c_[places, np.full(len(places), 1.5)]
    _, feet = top.invEvaluateBatch(targets)
    assert np.linalg.norm(feet - targets, axis=1) == pytest.approx(np.hypot(gaps, 0.5), abs=1e-9)
    uvs, _ = top.getTopology()[2].invEvaluateBatch(targets[:300])
    assert [top.inFace(uv) for uv in uvs] == list(gaps[:300] == 0)
