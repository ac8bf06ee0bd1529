"""Flat Faces with a smooth outline, hollowed to a frame. Areas come from Steiner's formula."""

import math

import numpy as np
import pytest
from shapes import ORIGIN, X, Y, extent, failing, node

from egads_client import egads

TILTED = (np.array([2, 1, 2]) / 3, np.array([-2, 2, 1]) / 3)


def circle(context, axes):
    return context.makeGeometry(egads.CURVE, egads.CIRCLE, [(1, 2, 3), *axes, 1]), math.tau


def trimmed_circle(context, axes):
    whole, length = circle(context, axes)
    return context.makeGeometry(egads.CURVE, egads.TRIMMED, [0, math.tau], geom=whole), length


def rational_circle(context, axes):
    whole, length = circle(context, axes)
    return whole.convertToBSpline(), length


def ellipse(context, axes):
    angles = np.linspace(0, math.tau, 200, endpoint=False)
    length = math.tau * np.hypot(1.5 * np.sin(angles), np.cos(angles)).mean()
    return context.makeGeometry(egads.CURVE, egads.ELLIPSE, [ORIGIN, *axes, 1.5, 1]), length


def face_within(context, curve, edge_count, sense):
    low, high = curve.getRange()[0]
    ends = np.linspace(low, high, edge_count + 1)
    nodes = [node(context, curve.evaluate(t)[0]) for t in ends[:-1]]
    if edge_count == 1:
        edges = [context.makeTopology(egads.EDGE, egads.ONENODE, curve, ends, nodes)]
    else:
        pairs = zip(ends, ends[1:], nodes, nodes[1:] + nodes[:1], strict=False)
        edges = [
            context.makeTopology(egads.EDGE, egads.TWONODE, curve, [start, end], [first, last])
            for start, end, first, last in pairs
        ]
    loop = context.makeTopology(
        egads.LOOP, egads.CLOSED, children=edges[::sense], senses=[sense] * edge_count
    )
    return loop.makeFace(egads.SFORWARD)


@pytest.mark.parametrize("outline", [circle, trimmed_circle, rational_circle, ellipse])
@pytest.mark.parametrize("edge_count", [1, 2])
@pytest.mark.parametrize("axes", [(X, Y), (Y, X), TILTED], ids=["up", "down", "tilted"])
def test_a_smooth_outline_becomes_a_ring(context, outline, edge_count, axes):
    curve, length = outline(context, axes)
    for sense in (1, -1):
        upright = face_within(context, curve, edge_count, sense)
        for face in (upright, upright.flipObject()):
            for width, corners in ((0.1, 0), (0.1, 1), (-0.3, 0), (-0.3, 1)):
                ring = face.hollowBody([], width, corners)[0]
                expected = length * abs(width) - math.pi * width * abs(width)
                assert extent(ring) == pytest.approx(expected, 1e-4)
            cut_out = face.makeFace(egads.SFORWARD, [0.2, 0.05])
            assert extent(cut_out) == pytest.approx(0.2 * length - 0.04 * math.pi, 1e-4)


@pytest.mark.parametrize("outline", [circle, rational_circle, ellipse])
@pytest.mark.parametrize("width", [1, 1.2])
def test_a_frame_that_leaves_no_room_is_refused(context, outline, width):
    face = face_within(context, outline(context, (X, Y))[0], 1, 1)
    with failing(egads.EGADS_RANGERR, "no room"):
        face.hollowBody([], width, 0)
