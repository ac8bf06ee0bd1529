"""Containment and intersections."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from egads_client._answers import Contact, Wrap, place, words
from egads_client._arrays import (
    Point,
    batches,
    exactly,
    joined,
    limits,
    optional_interval,
    point,
    rows,
    vector,
    vector3,
)
from egads_client._handle import Handle
from egads_client.constants import CURVE, MODEL
from egads_client.generated import common_pb2
from egads_client.generated import query_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

CONTAINMENTS = words(pb.Containment)
CONTACT_KINDS = words(pb.ContactKind)


def _region(corners: ArrayLike | None) -> common_pb2.BoundingBox | None:
    if corners is None:
        return None
    numbers = exactly(6, corners, "region")
    return common_pb2.BoundingBox(min=vector(numbers[:3]), max=vector(numbers[3:]))


def _contacts(found: Iterable[pb.Contact], here: Wrap, there: Wrap) -> list[Contact]:
    return [
        Contact(
            CONTACT_KINDS[contact.kind],
            [place(own, here) for own in contact.on_curve],
            [place(own, there) for own in contact.on_other],
            tuple(limits(contact.within_tolerance)),
        )
        for contact in found
    ]


class IntersectionCalls(Handle):
    """A tolerance of 0 means that of the entities, or 1e-7 for geometry."""

    def classify(self, xyz: ArrayLike, tolerance: float = 0.0) -> str:
        """Tell whether a point is "inside", "on" or "outside" the Body or entity."""
        return str(self.classifyBatch([exactly(3, xyz, "xyz")], tolerance)[0])

    def classifyBatch(self, xyz: ArrayLike, tolerance: float = 0.0) -> NDArray[np.str_]:
        """As classify for rows of points."""
        requests = (
            pb.ClassifyPointsRequest(object=self.id, points=batch, tolerance=tolerance)
            for batch in batches(rows(xyz, 3, "xyz"))
        )
        replies = [self._session.call(request, pb.ClassifyPointsResponse) for request in requests]
        return np.take(CONTAINMENTS, joined(replies, "containments", np.int32))

    def edgeRelation(self, other: ego, tolerance: float = 0.0) -> list[tuple[float, float, str]]:
        """Return each part of the Edge or curve: its two parameters, and where it lies."""
        request = pb.EdgeRelationRequest(curve=self.id, object=other.id, tolerance=tolerance)
        stretches = self._session.call(request, pb.EdgeRelationResponse).stretches
        return [(own.range.min, own.range.max, CONTAINMENTS[own.containment]) for own in stretches]

    def intersectCurve(
        self, other: ego, tolerance: float = 0.0, region: ArrayLike | None = None
    ) -> list[Contact]:
        """Return where the pcurve, curve or Edge meets geometry or topology, in its own order.

        ``region`` is the box to look in if both are endless.
        """
        request = pb.IntersectCurveRequest(
            curve=self.id, other=other.id, tolerance=tolerance, region=_region(region)
        )
        reply = self._session.call(request, pb.IntersectCurveResponse)
        return _contacts(reply.contacts, self._part, other._part)

    def selfIntersections(
        self, tolerance: float = 0.0, limits: ArrayLike | None = None
    ) -> list[Contact]:
        """Return where the curve between two parameters, or the Edge or wire, meets itself."""
        request = pb.SelfIntersectionsRequest(
            object=self.id, tolerance=tolerance, range=optional_interval(limits, "limits")
        )
        reply = self._session.call(request, pb.SelfIntersectionsResponse)
        return _contacts(reply.contacts, self._part, self._part)

    def intersectSurfaces(
        self, other: ego, region: ArrayLike | None = None
    ) -> tuple[ego | None, bool, Point | None]:
        """Return where two surfaces or Faces meet.

        That is a Model of wires or None; whether they share an area; and a point if they only
        touch. ``region`` is the box to look in if both are endless.
        """
        request = pb.IntersectSurfacesRequest(
            first=self.id, second=other.id, region=_region(region)
        )
        reply = self._session.call(request, pb.IntersectSurfacesResponse)
        touch = point(reply.touch_point) if reply.HasField("touch_point") else None
        return self._owned(reply.model, MODEL) if reply.model else None, reply.coincident, touch

    def projectCurve(
        self, origin: ArrayLike, normal: ArrayLike, direction: ArrayLike | None = None
    ) -> ego:
        """Return the shadow of the curve or Edge on a plane, along a direction or its normal."""
        request = pb.ProjectCurveRequest(
            curve=self.id,
            origin=vector3(origin, "origin"),
            normal=vector3(normal, "normal"),
            direction=None if direction is None else vector3(direction, "direction"),
        )
        return self._make(request, pb.ProjectCurveResponse, CURVE)
