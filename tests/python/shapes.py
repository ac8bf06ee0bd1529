"""Short ways to build through the API."""

import math

import numpy as np

from egads_client import egads

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


def node(context, point):
    return context.makeTopology(egads.NODE, reals=point)


def line(context, start, end):
    return context.makeGeometry(egads.CURVE, egads.LINE, [start, np.subtract(end, start)])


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
