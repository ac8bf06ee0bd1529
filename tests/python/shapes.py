"""Short ways to build through the API."""

import contextlib
import math

import numpy as np
import pytest

from egads_client import egads

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def near(expected, tolerance=1e-9):
    return pytest.approx(np.asarray(expected, dtype=float), abs=tolerance)


def node(context, point):
    return context.makeTopology(egads.NODE, reals=point)


def line(context, start, end):
    return context.makeGeometry(egads.CURVE, egads.LINE, [start, np.subtract(end, start)])


def bezier(context, poles):
    return context.makeGeometry(egads.CURVE, egads.BEZIER, poles, [0, len(poles) - 1, len(poles)])


def random_spline(context, seed, flat=False):
    """A tangled cubic on 0 to 1, within 3 of the origin."""
    poles = np.random.default_rng(seed).uniform(-3, 3, (12, 3)) * (1, 1, not flat)
    knots = np.clip(np.arange(-3, 13) / 9, 0, 1)
    return context.makeGeometry(egads.CURVE, egads.BSPLINE, [knots, poles], [0, 3, 12, 16])


def segment(context, start, end, nodes=None):
    nodes = nodes or [node(context, start), node(context, end)]
    span = [0, math.dist(start, end)]
    return context.makeTopology(egads.EDGE, egads.TWONODE, line(context, start, end), span, nodes)


def polyline(context, points, mtype=egads.CLOSED):
    nodes = [node(context, point) for point in points]
    pairs = [(i, (i + 1) % len(points)) for i in range(len(points) - (mtype == egads.OPEN))]
    edges = [segment(context, points[i], points[j], [nodes[i], nodes[j]]) for i, j in pairs]
    return context.makeTopology(egads.LOOP, mtype, children=edges, senses=[1] * len(edges))


def square(context, lo, hi):
    return polyline(context, [(lo, lo, 0), (hi, lo, 0), (hi, hi, 0), (lo, hi, 0)])


def ring(context, centre, radius, x=X, y=Y):
    circle = context.makeGeometry(egads.CURVE, egads.CIRCLE, [centre, x, y, radius])
    start = node(context, np.add(centre, np.multiply(radius, x)))
    edge = context.makeTopology(egads.EDGE, egads.ONENODE, circle, [0, math.tau], [start])
    return context.makeTopology(egads.LOOP, egads.CLOSED, children=[edge], senses=[1])


def body_of(context, part):
    kind = egads.FACEBODY if part.getInfo()[0] == egads.FACE else egads.WIREBODY
    return context.makeTopology(egads.BODY, kind, children=[part])


def box(context, corner, size):
    return context.makeSolidBody(egads.BOX, [*corner, *size])


def ball(context, centre=ORIGIN, radius=1):
    return context.makeSolidBody(egads.SPHERE, [*centre, radius])


def rod(context, start, end, radius):
    return context.makeSolidBody(egads.CYLINDER, [*start, *end, radius])


def cut(body, tool):
    return only(body.generalBoolean(tool, egads.SUBTRACTION)).copyObject()


def model_of(context, *bodies):
    return context.makeTopology(egads.MODEL, children=bodies)


def only(model):
    (body,) = children(model)
    return body


def extent(item):
    return item.getMassProperties()[1]


def at(body, oclass, point):
    """Find the Edge or Face whose centroid is nearest."""
    parts = body.getBodyTopos(oclass)
    return min(parts, key=lambda part: math.dist(part.getMassProperties()[2], point))


@contextlib.contextmanager
def failing(code, cause):
    with pytest.raises(egads.EGADSError, match=cause) as raised:
        yield
    assert raised.value.status == code


def children(parent):
    return parent.getTopology()[4]


def volume(body):
    return body.getMassProperties()[0]


def object_count(context):
    """Count what is on the server, once all that Python has dropped is gone."""
    node(context, ORIGIN).deleteObject()
    count, item = 0, context.getInfo()[4]
    while item is not None:
        count, item = count + 1, item.getInfo()[4]
    return count
