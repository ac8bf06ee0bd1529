"""Seeded curves and surfaces of every kind, each with its own formula in numpy."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from shapes import ORIGIN, X, Y, Z

from egads_client import egads

# Central differences with this step are right to about 1e-8, even when one is nested in another.
STEP = 1e-4


@dataclass
class Curve:
    """A curve in the plane y = 0, with x > 0. It rises, or if it is closed runs anticlockwise."""

    geometry: egads.ego
    point: Callable
    span: tuple
    is_closed: bool = False


@dataclass
class Surface:
    geometry: egads.ego
    point: Callable
    limits: tuple


def derivative(function, t):
    return (function(t + STEP) - function(t - STEP)) / (2 * STEP)


def gauss(low, high):
    """Give the nodes and weights of a rule whose pieces end at every knot used here."""
    nodes, weights = np.polynomial.legendre.leggauss(4)
    pieces = 18
    ends = np.linspace(low, high, pieces + 1)
    half = (high - low) / pieces / 2
    return (ends[:-1, None] + half * (nodes + 1)).ravel(), np.tile(half * weights, pieces)


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def times(numbers, vector):
    return np.asarray(numbers)[..., None] * np.asarray(vector, float)


def basis(knots, degree, t):
    """Evaluate B-splines by Cox and de Boor. The end pieces continue beyond the range."""
    knots = np.asarray(knots, float)
    t = np.asarray(t, float)[..., None]
    piece = np.clip(np.searchsorted(knots, t, "right") - 1, degree, len(knots) - degree - 2)
    values = (piece == np.arange(len(knots) - 1)).astype(float)
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (t - knots[:-order]) / np.where(widths > 0, widths, np.inf)
        values = (rising * values)[..., :-1] + ((1 - rising) * values)[..., 1:]
    return values


def clamped_knots(count):
    return np.clip(np.arange(-3, count + 1) / (count - 3), 0, 1)


def line(context, rng):
    start = np.array([rng.uniform(1, 2), 0, 0])
    way = unit(np.array([rng.uniform(-0.4, -0.2), 0, 1]))
    geometry = context.makeGeometry(egads.CURVE, egads.LINE, [start, way])
    return Curve(geometry, lambda t: start + times(t, way), (0.2, 1.7))


def conic(context, kind, centre, sizes, span):
    first = sizes[0]
    second = sizes[-1]
    towards = np.negative(X) if kind in (egads.PARABOLA, egads.HYPERBOLA) else X
    centre = np.array([centre, 0, 0])

    def point(t):
        if kind == egads.PARABOLA:
            along, up = t * t / (4 * first), t
        elif kind == egads.HYPERBOLA:
            along, up = first * np.cosh(t), second * np.sinh(t)
        else:
            along, up = first * np.cos(t), second * np.sin(t)
        return centre + times(along, towards) + times(up, Z)

    geometry = context.makeGeometry(egads.CURVE, kind, [centre, towards, Z, *sizes])
    return Curve(geometry, point, span, span[1] - span[0] == math.tau)


def spline(context, rng, kind, count, is_rational=False):
    """Make a cubic that leans towards the axis."""
    heights = np.linspace(0, 2, count)
    poles = np.c_[2.5 - 0.7 * heights + rng.uniform(-0.1, 0.1, count), 0 * heights, heights]
    weights = rng.uniform(0.8, 1.2, count) if is_rational else np.ones(count)
    knots = clamped_knots(count)
    reals = [poles, weights] if is_rational else [poles]
    header = [2 * is_rational, 3, count]
    if kind == egads.BSPLINE:
        reals = [knots, *reals]
        header.append(len(knots))

    def point(t):
        shares = basis(knots, 3, t) * weights
        return shares @ poles / shares.sum(-1, keepdims=True)

    return Curve(context.makeGeometry(egads.CURVE, kind, reals, header), point, (0, 1))


def periodic_spline(context, rng):
    count = 6
    angles = np.arange(count) * math.tau / count
    radii = rng.uniform(1.4, 1.6, count)
    poles = np.c_[4 + radii * np.cos(angles), 0 * angles, radii * np.sin(angles)]
    knots = np.arange(-3, count + 4) / count

    def point(t):
        return basis(knots, 3, t % 1) @ np.r_[poles, poles[:3]]

    header = [4, 3, count, count + 1]
    geometry = context.makeGeometry(egads.CURVE, egads.BSPLINE, [knots[3:-3], poles], header)
    return Curve(geometry, point, (0, 1), is_closed=True)


def trimmed(context, curve):
    low, high = curve.span
    span = (low + (high - low) / 4, high)
    geometry = context.makeGeometry(egads.CURVE, egads.TRIMMED, span, geom=curve.geometry)
    return Curve(geometry, curve.point, span)


def offset(context, curve):
    distance = 0.15

    def point(t):
        return curve.point(t) + distance * unit(np.cross(derivative(curve.point, t), Y))

    geometry = context.makeGeometry(egads.CURVE, egads.OFFSET, [Y, distance], geom=curve.geometry)
    return Curve(geometry, point, curve.span, curve.is_closed)


def curves(context, rng):
    """Give a curve of each kind by name."""

    def size():
        return rng.uniform(0.9, 1.1)

    whole = (0, math.tau)
    found = {
        "line": line(context, rng),
        "circle": conic(context, egads.CIRCLE, 3, [size()], (0.1, 1.2)),
        "circle round the axis": conic(context, egads.CIRCLE, 0.5, [2 * size()], (5.5, 7.4)),
        "circle beyond the axis": conic(context, egads.CIRCLE, -1, [3 * size()], (0, 1)),
        "whole circle": conic(context, egads.CIRCLE, 3, [size()], whole),
        "ellipse": conic(context, egads.ELLIPSE, 0, [2 * size(), size()], (0, 1.3)),
        "whole ellipse": conic(context, egads.ELLIPSE, 4, [2 * size(), size()], whole),
        "parabola": conic(context, egads.PARABOLA, 3, [size()], (-0.5, 2)),
        "hyperbola": conic(context, egads.HYPERBOLA, 4, [size(), 2 * size()], (-0.3, 1)),
        "Bezier": spline(context, rng, egads.BEZIER, 4),
        "rational Bezier": spline(context, rng, egads.BEZIER, 4, is_rational=True),
        "B-spline": spline(context, rng, egads.BSPLINE, 6),
        "rational B-spline": spline(context, rng, egads.BSPLINE, 6, is_rational=True),
        "periodic B-spline": periodic_spline(context, rng),
    }
    for name in ("line", "ellipse", "hyperbola", "Bezier", "B-spline"):
        found[f"trimmed {name}"] = trimmed(context, found[name])
    for name in ("line", "circle", "ellipse", "whole ellipse", "parabola", "B-spline"):
        found[f"offset {name}"] = offset(context, found[name])
    return found


def turned(points, angle):
    """Turn points of the plane y = 0 about the z axis."""
    radius = points[..., 0]
    parts = np.broadcast_arrays(radius * np.cos(angle), radius * np.sin(angle), points[..., 2])
    return np.stack(parts, -1)


def revolution(context, curve, angles):
    geometry = context.makeGeometry(
        egads.SURFACE, egads.REVOLUTION, [ORIGIN, Z], geom=curve.geometry
    )
    return Surface(geometry, lambda u, v: turned(curve.point(v), u), (*angles, *curve.span))


def extrusion(context, curve):
    way = unit(np.array([0.2, 1, 0.1]))
    geometry = context.makeGeometry(egads.SURFACE, egads.EXTRUSION, way, geom=curve.geometry)
    return Surface(geometry, lambda u, v: curve.point(u) + times(v, way), (*curve.span, -0.5, 1))


def offset_surface(context, surface):
    distance = 0.1

    def point(u, v):
        return surface.point(u, v) + distance * unit(normals(surface, u, v))

    geometry = context.makeGeometry(egads.SURFACE, egads.OFFSET, [distance], geom=surface.geometry)
    return Surface(geometry, point, surface.limits)


def normals(surface, u, v):
    along_u = derivative(lambda t: surface.point(t, v), u)
    along_v = derivative(lambda t: surface.point(u, t), v)
    return np.cross(along_u, along_v)


def spline_surface(context, rng, kind, count):
    steps = np.linspace(0, 2, count)
    poles = np.stack([*np.meshgrid(steps, steps), rng.uniform(-0.2, 0.2, (count, count))], -1)
    knots = clamped_knots(count)
    if kind == egads.BEZIER:
        geometry = context.makeGeometry(egads.SURFACE, kind, poles, [0, *[3, count] * 2])
    else:
        header = [0, *[3, count, len(knots)] * 2]
        geometry = context.makeGeometry(egads.SURFACE, kind, [knots, knots, poles], header)

    def point(u, v):
        return np.einsum("...i,...j,jik->...k", basis(knots, 3, u), basis(knots, 3, v), poles)

    return Surface(geometry, point, (0, 1, 0, 1))


def surfaces(context, rng):
    """Give a surface of each kind that no curve sweeps out, by name."""
    radius = rng.uniform(1, 2)
    slope = rng.uniform(0.2, 0.5)

    def round_surface(kind, reals, profile, span):
        def point(u, v):
            distance, height = profile(v)
            return turned(times(distance, X) + times(height, Z), u)

        geometry = context.makeGeometry(egads.SURFACE, kind, [ORIGIN, X, Y, *reals])
        return Surface(geometry, point, (0.3, 4, *span))

    def torus(major, span):
        def profile(v):
            return major + radius * np.cos(v), radius * np.sin(v)

        return round_surface(egads.TOROIDAL, [Z, major, radius], profile, span)

    plane = context.makeGeometry(egads.SURFACE, egads.PLANE, [ORIGIN, X, Y])
    found = {
        "plane": Surface(plane, lambda u, v: times(u, X) + times(v, Y), (0, 1, -1, radius)),
        "cylinder": round_surface(
            egads.CYLINDRICAL, [Z, radius], lambda v: (radius + 0 * v, v), (-1, 2)
        ),
        "cone": round_surface(
            egads.CONICAL,
            [Z, slope, radius],
            lambda v: (radius + v * math.sin(slope), v * math.cos(slope)),
            (-1, 2),
        ),
        "sphere": round_surface(
            egads.SPHERICAL, [radius], lambda v: (radius * np.cos(v), radius * np.sin(v)), (-1, 1)
        ),
        "torus": torus(3, (0.5, 4)),
        "spindle torus": torus(0.5, (0.1, 1.5)),
        "Bezier": spline_surface(context, rng, egads.BEZIER, 4),
        "B-spline": spline_surface(context, rng, egads.BSPLINE, 6),
    }
    for name in ("plane", "cone", "B-spline"):
        whole = found[name]
        limits = (whole.limits[0] + 1 / 3, *whole.limits[1:])
        geometry = context.makeGeometry(egads.SURFACE, egads.TRIMMED, limits, geom=whole.geometry)
        found[f"trimmed {name}"] = Surface(geometry, whole.point, limits)
    return found
