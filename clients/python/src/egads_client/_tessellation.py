"""The calls that read meshes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from egads_client._arrays import (
    Integers,
    MassProperties,
    Point,
    Reals,
    batches,
    joined,
    mass_properties,
    tuples,
)
from egads_client._handle import Handle
from egads_client._mesh import EdgeMesh, FaceMesh, Quality, Shortfall
from egads_client.constants import EGADS_OUTSIDE, EGADS_SUCCESS
from egads_client.generated import tessellation_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

#: statusTessBody's number for each state.
STATES = {pb.TESS_STATE_OPEN: 0, pb.TESS_STATE_CLOSED: 1, pb.TESS_STATE_DISPLACED: 2}


class TessellationCalls(Handle):
    """Reading and measuring a tessellation."""

    def _summary(self) -> pb.TessSummary:
        request = pb.StatusTessBodyRequest(tessellation=self.id)
        return self._session.call(request, pb.StatusTessBodyResponse).summary

    def statusTessBody(self) -> tuple[ego, int, int, int]:
        """Return the Body, the state, the status and the number of global vertices.

        The state is 0 for open, 1 for closed and 2 for displaced. The call closes an open
        tessellation in which all is set.
        """
        summary = self._summary()
        status = EGADS_OUTSIDE if summary.state == pb.TESS_STATE_OPEN else EGADS_SUCCESS
        return self._part(summary.body), STATES[summary.state], status, summary.vertex_count

    def getTessQuality(self) -> Quality:
        """Measure the mesh."""
        request = pb.GetTessQualityRequest(tessellation=self.id)
        return Quality._of(self._session.call(request, pb.GetTessQualityResponse))

    def getTessShortfalls(self) -> list[Shortfall]:
        """Return every limit that could not be kept, and every crossing that is left."""
        summary = self._summary()
        limits = map(Shortfall._of, summary.shortfalls)
        return [*limits, *map(Shortfall._of_crossing, summary.crossings)]

    def streamTess(self) -> Iterator[EdgeMesh | FaceMesh]:
        """Yield every Edge and then every Face as arrays, while the rest is still on its way."""
        request = pb.StreamTessellationRequest(tessellation=self.id)
        messages = self._session.stream(request, pb.StreamTessellationResponse)
        for (edge, face), group in groupby(messages, lambda m: (m.edge.edge, m.face.face)):
            if edge:
                yield EdgeMesh._of([message.edge for message in group])
            elif face:
                yield FaceMesh._of([message.face for message in group])

    def getTessEdge(self, eIndex: int) -> tuple[list[Point], list[float]]:
        """Return the points and parameters of an Edge."""
        request = pb.GetTessEdgeRequest(tessellation=self.id, edge=eIndex)
        mesh = EdgeMesh._of([m.part for m in self._session.stream(request, pb.GetTessEdgeResponse)])
        return tuples(mesh.xyz), mesh.t.tolist()

    def getTessFace(
        self, fIndex: int
    ) -> tuple[list[Point], list[Point], list[int], list[int], list[Any], list[Any]]:
        """Return a Face's points, (u, v), vertex types and indices, triangles and neighbours."""
        request = pb.GetTessFaceRequest(tessellation=self.id, face=fIndex)
        mesh = FaceMesh._of([m.part for m in self._session.stream(request, pb.GetTessFaceResponse)])
        owners = mesh.ptype.tolist(), mesh.pindex.tolist()
        return tuples(mesh.xyz), tuples(mesh.uv), *owners, tuples(mesh.tris), tuples(mesh.tric)

    def getTessLoops(self, fIndex: int) -> list[int]:
        """Return the last vertex of each Loop of a Face."""
        request = pb.GetTessLoopsRequest(tessellation=self.id, face=fIndex)
        return list(self._session.call(request, pb.GetTessLoopsResponse).loop_ends)

    def localToGlobal(self, index: int, local: int) -> int:
        """Return the global number of a vertex of a Face (+), of an Edge (-), or of a Node (0)."""
        return int(self.localToGlobalBatch(index, [local])[0])

    def localToGlobalBatch(self, index: int, local: ArrayLike) -> Integers:
        """As localToGlobal, for many vertices."""
        edge, face = -index if index < 0 else None, index if index > 0 else None
        requests = (
            pb.LocalToGlobalRequest(tessellation=self.id, edge=edge, face=face, locals=batch)
            for batch in batches(np.ravel(local))
        )
        return joined(
            [self._session.call(r, pb.LocalToGlobalResponse) for r in requests], "globals", np.int32
        )

    def getGlobal(self, iglobal: int) -> tuple[int, int, Point]:
        """Return the type, the index and the position of a global vertex."""
        types, indices, points = self.getGlobalBatch([iglobal])
        return int(types[0]), int(indices[0]), tuples(points)[0]

    def getGlobalBatch(self, iglobal: ArrayLike) -> tuple[Integers, Integers, Reals]:
        """As getGlobal, for many vertices."""
        requests = (
            pb.GetGlobalRequest(tessellation=self.id, globals=b) for b in batches(np.ravel(iglobal))
        )
        replies = [self._session.call(request, pb.GetGlobalResponse) for request in requests]
        owners = (
            joined(replies, "vertex_types", np.int32),
            joined(replies, "vertex_indices", np.int32),
        )
        return *owners, joined(replies, "points", np.float64, 3)

    def tessMassProps(self) -> MassProperties:
        """Return the volume, the area or length, the centroid, and the inertia of the mesh."""
        request = pb.TessMassPropsRequest(tessellation=self.id)
        return mass_properties(self._session.call(request, pb.TessMassPropsResponse).properties)

    def getTessGeom(self) -> tuple[list[int], list[Point]]:
        """Return the two sizes and the points of a curve's or surface's tessellation."""
        request = pb.GetTessGeomRequest(tessellation=self.id)
        parts = list(self._session.stream(request, pb.GetTessGeomResponse))
        return [*parts[0].sizes, 0][:2], tuples(joined(parts, "points", np.float64, 3))
