"""Velocities: the calls that end in ``_dot``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._arrays import (
    MassProperties,
    Point,
    Reals,
    exactly,
    flat,
    intervals,
    joined,
    limits,
    mass_properties,
    point,
    rectangle,
    vector,
)
from egads_client._definitions import definition
from egads_client._geometry import evaluation
from egads_client._given_calls import (
    blend_request,
    extrude_request,
    fit_request,
    rotate_request,
    solid_request,
    treatment,
)
from egads_client._given_geometry import geometry_message, rates_message
from egads_client._handle import Handle
from egads_client.generated import construction_pb2
from egads_client.generated import sensitivity_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


def _optional(numbers: ArrayLike | None) -> list[float]:
    return [] if numbers is None else flat(numbers)


class SensitivityCalls(Handle):
    """Derivatives with respect to one design parameter, with the arguments of the C calls.

    Those named after a construction are methods of what it made, and take its arguments again.
    """

    def setGeometry_dot(
        self, oclass: int, mtype: int, ints: Sequence[int] | None, reals: Any, reals_dot: Any
    ) -> None:
        """Give a Node or geometry the velocity of each real; with None, take them all away."""
        request = pb.SetGeometryDotRequest(object=self.id)
        if reals_dot is None:
            request.reset = pb.VELOCITY_RESET_CLEAR
        elif oclass == c.NODE:
            request.point_velocity.CopyFrom(vector(exactly(3, reals_dot, "reals_dot")))
        else:
            request.geometry.CopyFrom(geometry_message(oclass, mtype, reals, ints, 0))
            request.velocity.CopyFrom(rates_message(oclass, mtype, reals, reals_dot, ints))
        self._do(request, pb.SetGeometryDotResponse)

    def zeroGeometry_dot(self) -> None:
        """Set this object and all beneath it at rest."""
        request = pb.SetGeometryDotRequest(object=self.id, reset=pb.VELOCITY_RESET_REST)
        self._do(request, pb.SetGeometryDotResponse)

    def getGeometry_dot(self) -> tuple[list[float], list[float]]:
        """Return the reals of a Node or geometry, and their velocities, each as one flat list."""
        reply = self._session.call(
            pb.GetGeometryDotRequest(object=self.id), pb.GetGeometryDotResponse
        )
        if reply.HasField("point"):
            return list(point(reply.point)), list(point(reply.point_velocity))
        values, rates = flat(definition(reply.geometry)[2]), flat(definition(reply.velocity)[2])
        if reply.geometry.surface.HasField("spherical"):
            # The sign of the radius stands for the hand of the frame, which only the values tell.
            rates[-1] = reply.velocity.surface.spherical.radius * float(np.sign(values[-1]))
        return values, rates

    def hasGeometry_dot(self) -> bool:
        """Return whether this object and all beneath it have velocities."""
        request = pb.HasGeometryDotRequest(object=self.id)
        return bool(self._session.call(request, pb.HasGeometryDotResponse).method)

    def copyGeometry_dot(
        self, copy: ego, mat: ArrayLike | None = None, mat_dot: ArrayLike | None = None
    ) -> None:
        """Give this object's velocities to its copy, which was moved by the matrix."""
        request = pb.CopyGeometryDotRequest(
            source=self.id, copy=copy.id, matrix=_optional(mat), matrix_velocity=_optional(mat_dot)
        )
        self._do(request, pb.CopyGeometryDotResponse)

    def setRange_dot(self, range_dot: ArrayLike) -> None:
        """Set the velocities of the ends of this Edge's range."""
        (rates,) = intervals(exactly(2, range_dot, "range_dot"))
        self._do(pb.SetRangeDotRequest(edge=self.id, velocity=rates), pb.SetRangeDotResponse)

    def getRange_dot(self) -> tuple[Point, Point, int]:
        """Return the limits, their velocities, and the periodicity."""
        reply = self._session.call(pb.GetRangeDotRequest(object=self.id), pb.GetRangeDotResponse)
        periodic = sum(found.periodic << bit for bit, found in enumerate(reply.parameters))
        values = limits(*(found.range for found in reply.parameters))
        return tuple(values), tuple(limits(*reply.velocities)), periodic

    def evaluate_dot(
        self, params: ArrayLike | None = None, params_dot: ArrayLike | None = None
    ) -> tuple[Any, Any]:
        """Return what evaluate does, and its velocities in the same form."""
        request = pb.EvaluateDotRequest(
            object=self.id, parameters=_optional(params), parameter_velocities=_optional(params_dot)
        )
        reply = self._session.call(request, pb.EvaluateDotResponse)
        return evaluation(reply.values), evaluation(reply.velocities)

    def approximate_dot(
        self,
        sizes: Sequence[int],
        xyzs: ArrayLike,
        xyzs_dot: ArrayLike,
        mDeg: int = 0,
        tol: float = 1e-8,
    ) -> None:
        """Give velocities to this fit."""
        call = fit_request(sizes, xyzs, mDeg, tol)
        request = pb.ApproximateDotRequest(
            object=self.id, call=call, point_velocities=flat(xyzs_dot)
        )
        self._do(request, pb.ApproximateDotResponse)

    def skinning_dot(self, curves: Sequence[ego]) -> None:
        """Give this skin the velocities of its curves."""
        request = pb.SkinningDotRequest(surface=self.id, curves=[curve.id for curve in curves])
        self._do(request, pb.SkinningDotResponse)

    def makeSolidBody_dot(self, stype: int, data: ArrayLike, data_dot: ArrayLike) -> None:
        """Give velocities to this primitive."""
        request = pb.MakeSolidBodyDotRequest(
            body=self.id, call=solid_request(stype, data), velocity=solid_request(stype, data_dot)
        )
        self._do(request, pb.MakeSolidBodyDotResponse)

    def makeFace_dot(
        self, source: ego, limits: ArrayLike | None = None, limits_dot: ArrayLike | None = None
    ) -> None:
        """Give this Face the velocities of the Loop or the surface that it was made of."""
        request = pb.MakeFaceDotRequest(
            face=self.id,
            object=source.id,
            limits=None if limits is None else rectangle(limits, "limits"),
            limits_velocity=None if limits_dot is None else rectangle(limits_dot, "limits_dot"),
        )
        self._do(request, pb.MakeFaceDotResponse)

    def extrude_dot(
        self, src: ego, dist: float, dist_dot: float, dir: ArrayLike, dir_dot: ArrayLike
    ) -> None:
        """Give velocities to this extrusion."""
        request = pb.ExtrudeDotRequest(
            body=self.id,
            call=extrude_request(src, dist, dir),
            distance_velocity=dist_dot,
            direction_velocity=vector(exactly(3, dir_dot, "dir_dot")),
        )
        self._do(request, pb.ExtrudeDotResponse)

    def rotate_dot(
        self, src: ego, angle: float, angle_dot: float, axis: ArrayLike, axis_dot: ArrayLike
    ) -> None:
        """Give velocities to this rotation."""
        rates = exactly(6, axis_dot, "axis_dot")
        request = pb.RotateDotRequest(
            body=self.id,
            call=rotate_request(src, angle, axis),
            degrees_velocity=angle_dot,
            origin_velocity=vector(rates[:3]),
            axis_velocity=vector(rates[3:]),
        )
        self._do(request, pb.RotateDotResponse)

    def ruled_dot(self, sections: Sequence[ego]) -> None:
        """Give this ruled Body the velocities of its sections."""
        call = construction_pb2.RuledRequest(sections=[section.id for section in sections])
        self._do(pb.RuledDotRequest(body=self.id, call=call), pb.RuledDotResponse)

    def blend_dot(
        self,
        sections: Sequence[ego],
        rc1: ArrayLike | None = None,
        rc1_dot: ArrayLike | None = None,
        rc2: ArrayLike | None = None,
        rc2_dot: ArrayLike | None = None,
    ) -> None:
        """Give this blend the velocities of its sections and of its ends."""
        call = blend_request(sections, rc1, rc2)
        request = pb.BlendDotRequest(
            body=self.id,
            call=call,
            first_velocity=treatment(rc1_dot, "rc1_dot", call.first),
            last_velocity=treatment(rc2_dot, "rc2_dot", call.last),
        )
        self._do(request, pb.BlendDotResponse)

    def tessMassProps_dot(
        self, xyz_dot: ArrayLike | None = None
    ) -> tuple[MassProperties, MassProperties]:
        """Return the mesh's mass properties and their velocities; by default, as its Body moves."""
        request = pb.TessMassPropsDotRequest(tessellation=self.id, velocities=_optional(xyz_dot))
        reply = self._session.call(request, pb.TessMassPropsDotResponse)
        return mass_properties(reply.properties), mass_properties(reply.velocities)

    def getTessVelocities(self) -> tuple[Reals, bool]:
        """Return the velocity of each global vertex, and whether they are finite differences."""
        request = pb.StreamTessVelocitiesRequest(tessellation=self.id)
        parts = list(self._session.stream(request, pb.StreamTessVelocitiesResponse))
        is_differenced = parts[0].method == pb.VELOCITY_METHOD_FINITE_DIFFERENCES
        return joined(parts, "velocities", np.float64, 3), is_differenced
