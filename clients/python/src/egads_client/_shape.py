"""The shape of Edges and Faces, and patterns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from egads_client._answers import Polyline, number_of, polyline, words
from egads_client._arrays import (
    Reals,
    batches,
    flat,
    joined,
    natural,
    optional_interval,
    rows,
    sign_of,
    vector3,
)
from egads_client._handle import Handle
from egads_client.constants import BODY
from egads_client.generated import shape_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

CONVEXITIES = ["undefined", *words(pb.Convexity)[1:]]
BREAK_KINDS = words(pb.BreakKind)


class ShapeCalls(Handle):
    """Angles are in degrees. A sag of 0 means 1e-4 of the object's size."""

    def _convexity(self, ts: list[float], angleTolerance: float) -> pb.EdgeConvexityResponse:
        request = pb.EdgeConvexityRequest(
            edge=self.id, parameters=ts, angle_tolerance=angleTolerance
        )
        return self._session.call(request, pb.EdgeConvexityResponse)

    def edgeConvexity(self, t: float, angleTolerance: float = 0.0) -> tuple[str, float]:
        """Return the shape across the Edge, such as "convex", and the turn of the normal."""
        reply = self._convexity([t], angleTolerance)
        return CONVEXITIES[reply.convexities[0]], reply.turns[0]

    def edgeConvexityBatch(
        self, ts: ArrayLike, angleTolerance: float = 0.0
    ) -> tuple[NDArray[np.str_], Reals]:
        """As edgeConvexity for many parameters."""
        replies = [self._convexity(batch, angleTolerance) for batch in batches(rows(ts, 1, "ts"))]
        kinds = joined(replies, "convexities", np.int32)
        return np.take(CONVEXITIES, kinds), joined(replies, "turns", np.float64)

    def convexityChanges(self, angleTolerance: float = 0.0) -> list[float]:
        """Return the parameters at which the Edge turns from a ridge to a valley, or back."""
        return list(self._convexity([], angleTolerance).changes)

    def splitEdges(self, splits: Sequence[tuple[ego, float | ego]]) -> ego:
        """Return the Body with Edges divided, each at a parameter or at a Node."""
        request = pb.SplitEdgesRequest(body=self.id)
        for edge, where in splits:
            if isinstance(where, Handle):
                request.splits.add(edge=edge.id, node=where.id)
            else:
                request.splits.add(edge=edge.id, t=where)
        return self._make(request, pb.SplitEdgesResponse, BODY)

    def splitAtConvexity(self, edges: Sequence[ego] = (), angleTolerance: float = 0.0) -> ego:
        """Return the Body with some Edges, or all, divided where a ridge becomes a valley."""
        request = pb.SplitAtConvexityRequest(
            body=self.id, edges=[edge.id for edge in edges], angle_tolerance=angleTolerance
        )
        return self._make(request, pb.SplitAtConvexityResponse, BODY)

    def curveBreaks(self) -> list[tuple[float, str, float]]:
        """Return each t at which "position", "direction", "speed" or "curvature" jumps; how far."""
        reply = self._session.call(pb.CurveBreaksRequest(curve=self.id), pb.CurveBreaksResponse)
        return [(own.t, BREAK_KINDS[own.kind], own.size) for own in reply.breaks]

    def facetCurve(self, sag: float = 0.0, limits: ArrayLike | None = None) -> Polyline:
        """Return a polyline within ``sag`` of the Edge, or of the curve between two parameters."""
        request = pb.FacetCurveRequest(
            curve=self.id, sag=sag, range=optional_interval(limits, "limits")
        )
        return polyline(self._session.call(request, pb.FacetCurveResponse).polyline, self._part)

    def isolines(
        self,
        u: ArrayLike = (),
        v: ArrayLike = (),
        *,
        uCount: int = 0,
        vCount: int = 0,
        sag: float = 0.0,
    ) -> list[Polyline]:
        """Return lines of constant u and v within the Face: at given levels, or evenly spread."""
        request = pb.IsolinesRequest(
            face=self.id,
            u_levels=flat(u),
            v_levels=flat(v),
            u_count=natural(uCount, "uCount"),
            v_count=natural(vCount, "vCount"),
            sag=sag,
        )
        reply = self._session.call(request, pb.IsolinesResponse)
        return [polyline(line, self._part) for line in reply.polylines]

    def boundaryField(
        self,
        kind: str = "normal",
        *,
        direction: ArrayLike | None = None,
        draft: float = 0.0,
        continuous: bool = False,
        samples: int = 0,
    ) -> list[tuple[Polyline, int, Reals]]:
        """Return for each Edge of the boundary its samples, its sense, and a unit vector each.

        ``kind`` is "normal", "tangent", "side" or "uniform".
        """
        request = pb.BoundaryFieldRequest(
            object=self.id,
            kind=number_of(pb.FieldKind, kind, "kind"),
            direction=None if direction is None else vector3(direction, "direction"),
            draft=draft,
            continuous=continuous,
            samples=natural(samples, "samples"),
        )
        return [
            (
                polyline(own.polyline, self._part),
                sign_of(own.sense),
                joined([own], "vectors", np.float64, 3),
            )
            for own in self._session.call(request, pb.BoundaryFieldResponse).edges
        ]

    def _pattern(self, request: pb.MakePatternRequest) -> list[ego]:
        copies = self._session.call(request, pb.MakePatternResponse).objects
        return [self._owned(copy, self._known_class) for copy in copies]

    def linearPattern(self, count: int, shift: ArrayLike) -> list[ego]:
        """Return copies in a row, of which the first is in the object's place."""
        count, step = natural(count, "count"), vector3(shift, "shift")
        return self._pattern(pb.MakePatternRequest(object=self.id, count=count, linear=step))

    def circularPattern(
        self, count: int, origin: ArrayLike, axis: ArrayLike, degrees: float = 0.0
    ) -> list[ego]:
        """Return copies about an axis, ``degrees`` apart or else spread over a whole turn."""
        step = pb.CircularStep(
            origin=vector3(origin, "origin"), axis=vector3(axis, "axis"), degrees=degrees
        )
        count = natural(count, "count")
        return self._pattern(pb.MakePatternRequest(object=self.id, count=count, circular=step))
