"""The requests that a call and its ``_dot`` counterpart share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._arrays import exactly, flat, natural, vector
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client.generated import construction_pb2 as pb
from egads_client.generated import geometry_pb2, topology_pb2

#: For approximate: the end conditions that its modes 0 to 2 and -1 to -3 stand for.
ENDS = (
    geometry_pb2.END_CONDITION_NATURAL,
    geometry_pb2.END_CONDITION_SLOPE,
    geometry_pb2.END_CONDITION_QUADRATIC,
)
MAX_FIT_DEGREE = 8

#: Each primitive's field of the request, with its own points and then its sizes.
PRIMITIVES = {
    c.BOX: ("box", ("corner", "size"), ()),
    c.SPHERE: ("sphere", ("center",), ("radius",)),
    c.CONE: ("cone", ("apex", "base"), ("radius",)),
    c.CYLINDER: ("cylinder", ("start", "end"), ("radius",)),
    c.TORUS: ("torus", ("center", "axis"), ("major_radius", "minor_radius")),
}


def solid_request(stype: int, data: ArrayLike) -> topology_pb2.MakeSolidBodyRequest:
    """Return that of makeSolidBody."""
    if abs(stype) not in PRIMITIVES:
        raise EGADSError(f"stype: {stype} is no primitive", c.EGADS_RANGERR)
    (shape, points, sizes), numbers = PRIMITIVES[abs(stype)], flat(data)
    if len(numbers) != (wanted := 3 * len(points) + len(sizes)):
        raise EGADSError(
            f"data: a {shape} takes {wanted} numbers, not {len(numbers)}", c.EGADS_RANGERR
        )
    values = iter(numbers)
    fields: dict[str, Any] = {name: {axis: next(values) for axis in "xyz"} for name in points}
    fields |= {name: next(values) for name in sizes}
    arguments: dict[str, Any] = {shape: fields}
    return topology_pb2.MakeSolidBodyRequest(keep_closed=stype < 0, **arguments)


def fit_request(
    sizes: Sequence[int], xyzs: ArrayLike, mDeg: int, tol: float
) -> geometry_pb2.ApproximateRequest:
    """Return that of approximate."""
    columns, rows = (natural(size, "sizes") for size in exactly(2, sizes, "sizes"))
    request = geometry_pb2.ApproximateRequest(
        points=exactly(3 * columns * (rows or 1), xyzs, "xyzs"), columns=rows and columns
    )
    if -len(ENDS) <= mDeg < len(ENDS):
        request.cubic.ends, request.cubic.closed = ENDS[max(mDeg, -1 - mDeg)], mDeg < 0
    elif 0 < mDeg <= MAX_FIT_DEGREE:
        request.smooth.max_degree, request.smooth.tolerance = mDeg, tol
    else:
        raise EGADSError(f"mDeg: {mDeg} is not -3 to 8", c.EGADS_RANGERR)
    return request


def extrude_request(profile: Handle, dist: float, dir: ArrayLike) -> pb.ExtrudeRequest:
    """Return that of extrude."""
    return pb.ExtrudeRequest(
        profile=profile.id, distance=dist, direction=vector(exactly(3, dir, "dir"))
    )


def rotate_request(profile: Handle, angle: float, axis: ArrayLike) -> pb.RotateRequest:
    """Return that of rotate."""
    line = exactly(6, axis, "axis")
    return pb.RotateRequest(
        profile=profile.id, degrees=angle, origin=vector(line[:3]), axis=vector(line[3:])
    )


def treatment(
    numbers: ArrayLike | None, name: str, like: pb.EndTreatment | None = None
) -> pb.EndTreatment | None:
    """Return the end of a blend that numbers stand for; with ``like``, the rates of that one."""
    if numbers is None:
        return None
    values = flat(numbers)
    # A tangent has no magnitude of 0, so that means a tip.
    is_tip = like.HasField("tip") if like else len(values) in (2, 4) and values[0] == 0
    if is_tip and len(values) >= 2:
        return pb.EndTreatment(tip=pb.TipCap(growth=values[1]))
    if len(values) == 4:
        return pb.EndTreatment(
            tangent=pb.EndTangent(magnitude=values[0], direction=vector(values[1:]))
        )
    if len(values) == 8:
        nose = pb.RoundNose(
            first_radius=values[0],
            first_direction=vector(values[1:4]),
            second_radius=values[4],
            second_direction=vector(values[5:]),
        )
        return pb.EndTreatment(nose=nose)
    raise EGADSError(
        f"{name}: a nose has 8 numbers, a tangent 4, and a tip 0 and its growth", c.EGADS_RANGERR
    )


def blend_request(
    sections: Sequence[Handle], rc1: ArrayLike | None, rc2: ArrayLike | None
) -> pb.BlendRequest:
    """Return that of blend."""
    ids = [section.id for section in sections]
    return pb.BlendRequest(sections=ids, first=treatment(rc1, "rc1"), last=treatment(rc2, "rc2"))
