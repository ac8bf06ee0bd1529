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


def stalling_pair(context, path, length):
    """Save two Faces that meet along a line, on which one's parameter stands still for a span.

    A wing has such an Edge where a thick trailing edge closes. It can be joined to an even Edge
    only with a tolerance of about 0.2.
    """
    stalling = [(x, y, 0) for y in (0, length) for x in (4, 4, 4, 4, 3, 1, 0)]
    even = [(0, 0, 0), (4, 0, 0), (0, -1, 0), (4, -1, 0)]
    linear = [0, 0, 1, 1]
    splines = [
        ([[0] * 4 + [0.5] * 3 + [1] * 4, linear, stalling], [0, 3, 7, 11, 1, 2, 4]),
        ([linear, linear, even], [0, 1, 2, 4, 1, 2, 4]),
    ]
    surfaces = [context.makeGeometry(egads.SURFACE, egads.BSPLINE, *data) for data in splines]
    faces = [surface.makeFace(egads.SFORWARD, [0, 1, 0, 1]) for surface in surfaces]
    model_of(context, *(body_of(context, face) for face in faces)).saveModel(path)
    return path


def test_a_join_that_needs_a_gap_of_over_a_hundredth_of_the_model_is_not_made(context, tmp_path):
    bodies = children(context.loadModel(stalling_pair(context, tmp_path / "a.brep", 9), sew=True))
    assert sorted(map(extent, bodies)) == pytest.approx([4, 36])
    assert max(body.tolerance() for body in bodies) < 1e-4


def test_a_smaller_gap_that_is_far_beyond_the_tolerance_is_named(context, tmp_path):
    path = stalling_pair(context, tmp_path / "a.brep", 100)
    with pytest.warns(egads.EGADSWarning, match=r"Face \d, near \(.*, 0, 0\), there is a gap of"):
        context.loadModel(path, sew=True)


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
