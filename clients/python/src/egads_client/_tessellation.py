"""The calls that make and read meshes."""

from __future__ import annotations

import warnings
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
    flat,
    joined,
    mass_properties,
    tuples,
)
from egads_client._errors import EGADSError, EGADSWarning
from egads_client._handle import Handle
from egads_client._mesh import EdgeMesh, FaceMesh, Shortfall
from egads_client.constants import EGADS_RANGERR, EGADS_SUCCESS, TESSELLATION
from egads_client.generated import tessellation_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

#: statusTessBody's state of a finished tessellation.
CLOSED_STATE = 1
QUOTED_PROBLEMS = 4


def _warn_of(summary: pb.TessSummary, edges_only: bool) -> None:
    problems = [] if edges_only else [f"Face {face} has no area" for face in summary.empty_faces]
    problems += [str(Shortfall._of(found)) for found in summary.shortfalls]
    if len(problems) > QUOTED_PROBLEMS:
        problems[QUOTED_PROBLEMS:] = [f"and {len(problems) - QUOTED_PROBLEMS} more"]
    if problems:
        warnings.warn(
            f"the model has kinks or gaps: {'; '.join(problems)}", EGADSWarning, stacklevel=7
        )


class TessellationCalls(Handle):
    """Meshing a Body, and reading the result."""

    def makeTessBody(self, parms: ArrayLike) -> ego:
        """Mesh the Body within limits on side, sag and angle in degrees; 0 switches one off.

        A negative side meshes only the Edges. A limit that cannot be kept gives an EGADSWarning.
        """
        try:
            side, sag, angle = flat(parms)
        except ValueError:
            raise EGADSError("parms: give a side, a sag and an angle", EGADS_RANGERR) from None
        limits = pb.TessLimits(side=abs(side), sag=abs(sag), angle=abs(angle))
        request = pb.MakeTessBodyRequest(body=self.id, limits=limits, edges_only=side < 0)
        return self._make(
            request,
            pb.MakeTessBodyResponse,
            TESSELLATION,
            lambda _, reply: _warn_of(reply.summary, side < 0),
        )

    def _summary(self) -> pb.TessSummary:
        request = pb.StatusTessBodyRequest(tessellation=self.id)
        return self._session.call(request, pb.StatusTessBodyResponse).summary

    def statusTessBody(self) -> tuple[ego, int, int, int]:
        """Return the Body, the state, the status and the number of global vertices."""
        summary = self._summary()
        return self._part(summary.body), CLOSED_STATE, EGADS_SUCCESS, summary.vertex_count

    def getTessShortfalls(self) -> list[Shortfall]:
        """Return every limit that could not be kept."""
        return list(map(Shortfall._of, self._summary().shortfalls))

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
