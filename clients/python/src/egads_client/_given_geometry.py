"""The lists of numbers that makeGeometry takes, as typed messages."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from egads_client import constants as c
from egads_client._arrays import exactly, flat, intervals, natural, point, rectangle, vector
from egads_client._definitions import CURVE_FIELDS, PERIODIC, RATIONAL, SURFACE_FIELDS, WITH_Z_AXIS
from egads_client._errors import EGADSError
from egads_client.generated import geometry_pb2 as pb

FAMILIES = {c.PCURVE: "pcurve", c.CURVE: "curve", c.SURFACE: "surface"}
AXES = ("origin", "x_axis", "y_axis", "z_axis")


def geometry_message(
    oclass: int, mtype: int, reals: Any, ints: Sequence[int] | None, reference: int
) -> pb.Geometry:
    """Return the message for a class, a member type, its numbers and the id that it refers to."""
    message = _message(oclass, mtype, reals, ints, reference)
    # A negative radius stands for a left-handed frame.
    if message.surface.spherical.radius < 0:
        sphere = message.surface.spherical
        x, y = point(sphere.frame.x_axis), point(sphere.frame.y_axis)
        sphere.frame.z_axis.CopyFrom(vector(np.cross(y, x).tolist()))
        sphere.radius *= -1
    return message


def rates_message(
    oclass: int, mtype: int, reals: Any, rates: Any, ints: Sequence[int] | None
) -> pb.Geometry:
    """Return the message for the rate of each real."""
    values = flat(reals)
    message = _message(oclass, mtype, exactly(len(values), rates, "reals_dot"), ints, 0)
    if message.surface.HasField("spherical") and values[-1] < 0:
        sphere = message.surface.spherical
        x, y = point(sphere.frame.x_axis), point(sphere.frame.y_axis)
        turn = np.cross(y, values[3:6]) + np.cross(values[6:9], x)
        sphere.frame.z_axis.CopyFrom(vector(turn.tolist()))
        sphere.radius *= -1
    return message


def _message(
    oclass: int, mtype: int, reals: Any, ints: Sequence[int] | None, reference: int
) -> pb.Geometry:
    if oclass not in FAMILIES:
        raise EGADSError(f"oclass: {oclass} is not PCURVE, CURVE or SURFACE", c.EGADS_NOTGEOM)
    family, table = FAMILIES[oclass], SURFACE_FIELDS if oclass == c.SURFACE else CURVE_FIELDS
    kind = {getattr(c, name.upper()): name for name in (*table, "bezier", "bspline")}.get(mtype)
    if kind is None:
        raise EGADSError(f"mtype: {mtype} is no type of {family}", c.EGADS_RANGERR)
    if kind not in table:
        fields = _spline(oclass, kind, reals, ints)
    else:
        names = ("distance",) if (oclass, kind) == (c.PCURVE, "offset") else table[kind]
        fields = _analytic(oclass, kind, names, reals)
    if kind in ("trimmed", "offset"):
        fields["basis"] = reference
    elif kind in ("revolution", "extrusion"):
        fields["curve"] = reference
    arguments: dict[str, Any] = {family: {kind: fields}}
    return pb.Geometry(**arguments)


def _analytic(oclass: int, kind: str, names: Sequence[str], reals: Any) -> dict[str, Any]:
    dimension = 2 if oclass == c.PCURVE else 3
    sizes = dict.fromkeys(("origin", "direction", "axis"), dimension)
    sizes |= {
        "frame": dimension * (4 if kind in WITH_Z_AXIS else 3),
        "range": 4 if oclass == c.SURFACE else 2,
    }
    numbers = iter(exactly(sum(sizes.get(name, 1) for name in names), reals, f"reals of a {kind}"))
    fields: dict[str, Any] = {}
    for name in names:
        values = [next(numbers) for _ in range(sizes.get(name, 1))]
        if name == "frame":
            vectors = np.reshape(values, (-1, dimension))
            fields[name] = dict(zip(AXES, map(vector, vectors.tolist()), strict=False))
        elif name == "range":
            fields[name] = rectangle(values, name) if oclass == c.SURFACE else intervals(values)[0]
        else:
            fields[name] = vector(values) if name in sizes else values[0]
    return fields


def _spline(oclass: int, kind: str, reals: Any, ints: Sequence[int] | None) -> dict[str, Any]:
    prefixes = ("u_", "v_") if oclass == c.SURFACE else ("",)
    # Each parameter has a degree, a number of poles and, on a B-spline, a number of knots.
    stride = 3 if kind == "bspline" else 2
    flags, *sizes = (natural(x, "ints") for x in exactly(1 + stride * len(prefixes), ints, "ints"))
    poles = math.prod(sizes[1::stride])
    lengths = [
        *(sizes[2::3] if kind == "bspline" else []),
        poles * (2 if oclass == c.PCURVE else 3),
    ]
    numbers = exactly(sum(lengths) + (poles if flags & RATIONAL else 0), reals, "reals")
    *knots, net, weights = (part.tolist() for part in np.split(numbers, np.cumsum(lengths)))
    fields: dict[str, Any] = {"poles": net, "weights": weights}
    for axis, prefix in enumerate(prefixes):
        if kind == "bspline":
            periodic = bool(flags & PERIODIC[axis])
            fields[f"{prefix}knots"] = pb.Knots(
                degree=sizes[3 * axis], values=knots[axis], periodic=periodic
            )
        elif prefix:
            fields[f"{prefix}degree"] = max(sizes[2 * axis + 1] - 1, 0)
    return fields
