"""The calls that make geometry from other geometry."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._arrays import exactly, flat, intervals, natural
from egads_client._errors import EGADSError
from egads_client._handle import Handle, first_of
from egads_client.generated import geometry_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

#: The class of the geometry that an object is or lies on.
GEOMETRY_OF: dict[int | None, int] = {
    c.PCURVE: c.PCURVE,
    c.CURVE: c.CURVE,
    c.EDGE: c.CURVE,
    c.SURFACE: c.SURFACE,
    c.FACE: c.SURFACE,
}
OTHER_CLASS: dict[int | None, int] = {c.PCURVE: c.CURVE, c.CURVE: c.PCURVE, c.EDGE: c.PCURVE}


class MakeGeometryCalls(Handle):
    """Isoclines, pcurves and B-splines."""

    def isoCline(self, iUV: int, value: float) -> ego:
        """Make the curve of the surface on which u (UISO) or v (VISO) has a value."""
        if iUV not in (c.UISO, c.VISO):
            raise EGADSError(f"iUV: {iUV} is not UISO or VISO", c.EGADS_RANGERR)
        line = pb.Isocline(constant=(pb.PARAMETER_U, pb.PARAMETER_V)[iUV], value=value)
        return self._make(
            pb.IsoClineRequest(surface=self.id, isocline=line), pb.IsoClineResponse, c.CURVE
        )

    def otherCurve(self, curve: ego, tol: float = 0.0) -> ego:
        """Make the curve of a pcurve on this surface or Face, or the pcurve of a curve or Edge."""
        request = pb.OtherCurveRequest(surface=self.id, curve=curve.id, tolerance=tol)
        return self._make(request, pb.OtherCurveResponse, OTHER_CLASS.get(curve._known_class))

    def convertToBSpline(self) -> ego:
        """Make a B-spline with the shape and the range of this geometry, Edge or Face."""
        request = pb.ConvertToBSplineRequest(object=self.id)
        return self._make(request, pb.ConvertToBSplineResponse, GEOMETRY_OF.get(self._known_class))

    def convertToBSplineRange(self, range: ArrayLike) -> ego:
        """As convertToBSpline, for the limits of t, or those of u and v."""
        limits = exactly(2 if len(flat(range)) < 3 else 4, range, "range")
        request = pb.ConvertToBSplineRangeRequest(object=self.id, ranges=intervals(limits))
        return self._make(
            request, pb.ConvertToBSplineRangeResponse, GEOMETRY_OF.get(self._known_class)
        )

    def addKnots(
        self, minDegU: int, Us: ArrayLike | None, minDegV: int = 0, Vs: ArrayLike | None = None
    ) -> ego:
        """Make a B-spline of the same shape with at least these degrees, and these knots too."""
        u, v = (
            pb.NewKnots(
                min_degree=natural(degree, "minDeg"), knots=[] if knots is None else flat(knots)
            )
            for degree, knots in ((minDegU, Us), (minDegV, Vs))
        )
        return self._make(
            pb.AddKnotsRequest(object=self.id, u=u, v=v), pb.AddKnotsResponse, self._known_class
        )

    def mergeBSplineCurves(self, curve2: ego) -> ego:
        """Join this spline and another that shares an end with it."""
        request = pb.MergeBSplineCurvesRequest(first=self.id, second=curve2.id)
        return self._make(request, pb.MergeBSplineCurvesResponse, c.CURVE)


def skinning(curves: Sequence[ego], degree: int = 3) -> ego:
    """Make the B-spline surface that holds each of the splines exactly."""
    request = pb.SkinningRequest(
        curves=[curve.id for curve in curves], degree=natural(degree, "degree")
    )
    return first_of(curves, "curves")._make(request, pb.SkinningResponse, c.SURFACE)
