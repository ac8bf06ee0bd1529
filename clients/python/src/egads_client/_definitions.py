"""Typed geometry messages as the lists of numbers that getGeometry returns."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from egads_client import constants
from egads_client._arrays import limits, point, tuples
from egads_client.generated import geometry_pb2 as pb

RATIONAL = 2
PERIODIC = (4, 8)

#: The fields that make up the reals of each type that is no spline, in EGADS's order.
CURVE_FIELDS = {
    "line": ("origin", "direction"),
    "circle": ("frame", "radius"),
    "ellipse": ("frame", "major_radius", "minor_radius"),
    "parabola": ("frame", "focal_length"),
    "hyperbola": ("frame", "major_radius", "minor_radius"),
    "trimmed": ("range",),
    "offset": ("direction", "distance"),
}
SURFACE_FIELDS = {
    "plane": ("frame",),
    "spherical": ("frame", "radius"),
    "cylindrical": ("frame", "radius"),
    "conical": ("frame", "half_angle", "radius"),
    "toroidal": ("frame", "major_radius", "minor_radius"),
    "revolution": ("origin", "axis"),
    "extrusion": ("direction",),
    "trimmed": ("range",),
    "offset": ("distance",),
}
#: EGADS lists the third axis only for these.
WITH_Z_AXIS = ("cylindrical", "conical", "toroidal")


class Definition(NamedTuple):
    """What getGeometry returns, with the reference still an id."""

    oclass: int
    mtype: int
    reals: list[Any]
    ints: list[int] | None
    reference: int


def definition(geometry: pb.Geometry) -> Definition:
    """Return the class, type, numbers and reference of a message."""
    family = geometry.WhichOneof("kind") or ""
    kind = getattr(geometry, family).WhichOneof("kind")
    data = getattr(getattr(geometry, family), kind)
    dimension = 2 if family == "pcurve" else 3
    codes = getattr(constants, family.upper()), getattr(constants, kind.upper())
    if kind in ("bezier", "bspline"):
        return Definition(*codes, *_spline(data, dimension), 0)
    names = (SURFACE_FIELDS if family == "surface" else CURVE_FIELDS)[kind]
    if (family, kind) == ("pcurve", "offset"):
        names = ("distance",)
    reals = [x for name in names for x in _numbers(getattr(data, name), kind, dimension)]
    if kind == "spherical":
        axes = [point(axis) for axis in (data.frame.x_axis, data.frame.y_axis, data.frame.z_axis)]
        reals[-1] *= float(np.sign(np.linalg.det(axes)))
    return Definition(*codes, reals, None, getattr(data, "basis", 0) or getattr(data, "curve", 0))


def _numbers(field: Any, kind: str, dimension: int) -> list[float]:
    if isinstance(field, float):
        return [field]
    match field.DESCRIPTOR.name:
        case "Frame":
            vectors = [field.origin, field.x_axis, field.y_axis]
            vectors += [field.z_axis] if kind in WITH_Z_AXIS else []
            return [x for vector in vectors for x in point(vector, dimension)]
        case "Interval":
            return limits(field)
        case "Rectangle":
            return limits(field.u, field.v)
    return list(point(field, dimension))


def _pole_count(knots: pb.Knots) -> int:
    values = list(knots.values)
    return len(values) - (values.count(values[0]) if knots.periodic else knots.degree + 1)


def _spline(data: Any, dimension: int) -> tuple[list[Any], list[int]]:
    """Return the reals as [knots..., poles, weights]; a plain Bezier has just its poles."""
    poles = tuples(np.reshape(data.poles, (-1, dimension)))
    weights = [list(data.weights)] if data.weights else []
    flags = RATIONAL if weights else 0
    if isinstance(data, pb.BezierCurve | pb.BezierSurface):
        degrees = (
            [len(poles) - 1] if isinstance(data, pb.BezierCurve) else [data.u_degree, data.v_degree]
        )
        sizes = [size for degree in degrees for size in (degree, degree + 1)]
        return [poles, *weights] if weights else poles, [flags, *sizes]
    bases = [data.knots] if isinstance(data, pb.BsplineCurve) else [data.u_knots, data.v_knots]
    flags += sum(flag for flag, knots in zip(PERIODIC, bases, strict=False) if knots.periodic)
    sizes = [size for k in bases for size in (k.degree, _pole_count(k), len(k.values))]
    return [*(list(knots.values) for knots in bases), poles, *weights], [flags, *sizes]
