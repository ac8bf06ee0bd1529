"""Sewing on loading, which never loses a file."""

import math
import re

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
    model_of,
    only,
    volume,
)

from egads_client import egads

pytestmark = pytest.mark.filterwarnings("error::egads_client.egads.EGADSWarning")
FORMATS = ["step", "igs", "brep"]


def loose_faces(context, body):
    return [body_of(context, face.copyObject()) for face in body.getBodyTopos(egads.FACE)]


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("sense", [egads.SFORWARD, egads.SREVERSE])
@pytest.mark.parametrize(
    ("kind", "reals", "v_range", "expected"),
    [
        (egads.SPHERICAL, [2], (-math.pi / 2, math.pi / 2), 32 * math.pi / 3),
        (egads.TOROIDAL, [Z, 3, 1], (0, math.tau), 6 * math.pi**2),
    ],
)
def test_a_closed_face_becomes_a_solid(
    context, tmp_path, extension, sense, kind, reals, v_range, expected
):
    surface = context.makeGeometry(egads.SURFACE, kind, [ORIGIN, X, Y, *reals])
    face = surface.makeFace(sense, [0, math.tau, *v_range])
    assert volume(only(egads.sewFaces([face]))) == pytest.approx(expected)
    body_of(context, face).saveModel(tmp_path / f"face.{extension}")
    solid = only(context.loadModel(tmp_path / f"face.{extension}", sew=True))
    assert volume(solid) == pytest.approx(expected)


def lens(context):
    """Make the skin of a wing, as one Face with an open root and tip, and its camber Face."""
    section = [(4, 0), (3, 0.5), (0, 0.5), (0, 0), (0, -0.5), (3, -0.5), (4, 0)]
    poles = [(x, y, z) for y in (0, 9) for x, z in section]
    knots = [0] * 4 + [1] * 3 + [2] * 4 + [0, 0, 1, 1]
    skin = context.makeGeometry(
        egads.SURFACE, egads.BSPLINE, [knots, poles], [0, 3, 7, 11, 1, 2, 4]
    )
    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, Y])
    faces = [(skin, [0, 1, 0, 1]), (skin, [1, 2, 0, 1]), (plane, [0, 4, 0, 9])]
    return [body_of(context, on.makeFace(egads.SFORWARD, limits)) for on, limits in faces]


def test_edges_that_share_only_their_ends_are_not_joined(context, tmp_path):
    model = model_of(context, *lens(context))
    model.saveModel(tmp_path / "wing.brep")
    sewn = children(context.loadModel(tmp_path / "wing.brep", sew=True))
    assert sum(map(extent, sewn)) == pytest.approx(sum(map(extent, children(model))))
    assert max(body.tolerance() for body in sewn) < 1e-3


@pytest.mark.parametrize("extension", FORMATS)
def test_what_cannot_be_sewn_loads_unsewn_and_is_named(context, brick, tmp_path, extension):
    """A Face that is there twice closes with itself, around no volume."""
    plate = at(box(context, (10, 0, 0), (2, 2, 2)), egads.FACE, (11, 1, 0))
    twins = [body_of(context, plate.copyObject()) for _ in range(2)]
    path = tmp_path / f"parts.{extension}"
    model_of(context, *loose_faces(context, brick), *twins).saveModel(path)
    with pytest.warns(
        egads.EGADSWarning, match=r"2 Bodies were left unsewn.*Body 1, Face 1"
    ) as log:
        model = context.loadModel(path, sew=True)
    assert [extent(body) for body in children(model)] == pytest.approx([4, 4, 22])
    assert volume(children(model)[2]) == pytest.approx(6)
    place = re.search(r"near \((.*?)\)", str(log[0].message))[1]
    assert plate.inTopology(np.fromstring(place, sep=","))
