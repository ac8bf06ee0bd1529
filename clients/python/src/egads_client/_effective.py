"""The calls of effective topology."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from egads_client._arrays import Reals, batches, flat, joined, rows, sign_of
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client._meshing import warn
from egads_client.constants import EBODY, EFACE, EGADS_RANGERR
from egads_client.generated import effective_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class EffectiveCalls(Handle):
    """Collecting Faces and Edges, and going back to them."""

    def initEBody(self, angle: float) -> ego:
        """Make an open EBody from the tessellation. Faces within ``angle`` degrees may merge."""
        request = pb.InitEBodyRequest(tessellation=self.id, angle=angle)
        return self._make(request, pb.InitEBodyResponse, EBODY)

    def makeEFace(self, faces: Sequence[ego]) -> ego:
        """Merge Faces of the open EBody into one EFace."""
        request = pb.MakeEFaceRequest(ebody=self.id, faces=[face.id for face in faces])
        return self._part(self._session.call(request, pb.MakeEFaceResponse).eface)

    def makeAttrEFaces(self, attrName: str) -> list[ego]:
        """Merge the Faces that share a value and hang together. Any that cannot give a warning."""
        request = pb.MakeAttrEFacesRequest(ebody=self.id, name=attrName)
        reply = self._session.call(request, pb.MakeAttrEFacesResponse)
        warn(reply.warnings, 2)
        return list(map(self._part, reply.efaces))

    def mergeSlivers(self, size: float) -> list[ego]:
        """Merge away narrower EFaces and shorter EEdges. Any that are left give a warning."""
        request = pb.MergeSliversRequest(ebody=self.id, size=size)
        reply = self._session.call(request, pb.MergeSliversResponse)
        warn(reply.warnings, 2)
        return list(map(self._part, reply.efaces))

    def finishEBody(self) -> None:
        """Close the EBody, so that it can be meshed and put in a Model."""
        self._do(pb.FinishEBodyRequest(ebody=self.id), pb.FinishEBodyResponse)

    def effectiveMap(self, eparam: ArrayLike) -> tuple[ego, Any]:
        """Return the Edge and t, or the Face and (u, v), at a place of the EEdge or EFace."""
        request = pb.EffectiveMapRequest(object=self.id, parameters=flat(eparam))
        reply = self._session.call(request, pb.EffectiveMapResponse)
        if len(reply.objects) != 1:
            raise EGADSError("eparam: this call takes one point; see its Batch form", EGADS_RANGERR)
        found = list(reply.parameters)
        return self._part(reply.objects[0]), found[0] if len(found) == 1 else found

    def effectiveMapBatch(self, eparam: ArrayLike) -> tuple[list[ego], Reals]:
        """As effectiveMap, for n places. The parameters have the shape (n,) or (n, 2)."""
        shape = (2,) if self._class == EFACE else ()
        requests = (
            pb.EffectiveMapRequest(object=self.id, parameters=batch)
            for batch in batches(rows(eparam, 1 + len(shape), "eparam"))
        )
        replies = [self._session.call(request, pb.EffectiveMapResponse) for request in requests]
        objects = [self._part(found) for reply in replies for found in reply.objects]
        return objects, joined(replies, "parameters", np.float64, *shape)

    def effectiveEdgeList(self) -> tuple[list[ego], list[int], list[float]]:
        """Return the Edges of the EEdge, their senses, and the EEdge's t where each starts."""
        request = pb.EffectiveEdgeListRequest(eedge=self.id)
        pieces = self._session.call(request, pb.EffectiveEdgeListResponse).pieces
        return (
            [self._part(piece.edge) for piece in pieces],
            [sign_of(piece.sense) for piece in pieces],
            [piece.range.min for piece in pieces],
        )
