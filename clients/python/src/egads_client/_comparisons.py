"""The calls that compare two objects."""

from __future__ import annotations

from typing import TYPE_CHECKING

from egads_client._handle import Handle
from egads_client.constants import BODY
from egads_client.generated import geometry_pb2
from egads_client.generated import topology_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class ComparisonCalls(Handle):
    """Sameness, coinciding entities, and mappings between Bodies."""

    def isSame(self, obj: ego) -> bool:
        """Tell whether two objects are, or lie on, the same point, curve or surface."""
        request = geometry_pb2.IsSameRequest(first=self.id, second=obj.id)
        return self._session.call(request, geometry_pb2.IsSameResponse).same

    def isEquivalent(self, obj: ego) -> bool:
        """Tell whether two topological objects are in the same place, part for part."""
        request = pb.IsEquivalentRequest(first=self.id, second=obj.id)
        return self._session.call(request, pb.IsEquivalentResponse).equivalent

    def matchBodyEdges(self, body: ego, tolScale: float = 0.0) -> list[tuple[int, int]]:
        """Return the indices, in this Body and the other, of each pair of Edges that coincide."""
        request = pb.MatchBodyEdgesRequest(first=self.id, second=body.id, tolerance_scale=tolScale)
        return [
            (m.first, m.second)
            for m in self._session.call(request, pb.MatchBodyEdgesResponse).matches
        ]

    def matchBodyFaces(self, body: ego, tolScale: float = 0.0) -> list[tuple[int, int]]:
        """As matchBodyEdges, for Faces."""
        request = pb.MatchBodyFacesRequest(first=self.id, second=body.id, tolerance_scale=tolScale)
        return [
            (m.first, m.second)
            for m in self._session.call(request, pb.MatchBodyFacesResponse).matches
        ]

    def mapBody(self, dst: ego, fAttr: str) -> ego | None:
        """Return a copy of ``dst`` with .nMap, .eMap and .fMap, or None if it is numbered alike."""
        request = pb.MapBodyRequest(source=self.id, target=dst.id, face_attribute=fAttr)
        mapped = self._session.call(request, pb.MapBodyResponse).body
        return self._owned(mapped, BODY) if mapped else None

    def mapBody2(self, fAttr: str, eAttr: str, dst: ego) -> None:
        """As mapBody, but pair the Edges by an attribute too, and put the result on ``dst``."""
        request = pb.MapBody2Request(
            source=self.id, target=dst.id, face_attribute=fAttr, edge_attribute=eAttr
        )
        self._do(request, pb.MapBody2Response)
