"""The calls that make and read quads."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from egads_client._arrays import Point, exactly, joined, natural, tuples
from egads_client._handle import Handle
from egads_client._meshing import warn
from egads_client.constants import TESSELLATION
from egads_client.generated import tessellation_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class QuadCalls(Handle):
    """All-quad meshes, and grids on single Faces."""

    def quadTess(self) -> ego:
        """Make a watertight mesh of quads. Each is a pair of triangles 1-2-3 and 1-3-4."""
        request = pb.QuadTessRequest(tessellation=self.id)
        return self._make(
            request, pb.QuadTessResponse, TESSELLATION, lambda _, r: warn(r.summary.warnings, 6)
        )

    def makeQuads(self, qparms: ArrayLike, fIndex: int) -> None:
        """Cover a Face of four sides with grids.

        The options are the alignment of Edges in one side, the ratio of opposite sides, and passes
        of smoothing. A 0 takes the value of ``.qParams``, or else 0.05, 3 and 0.
        """
        alignment, ratio, smoothing = exactly(3, qparms, "qparms")
        request = pb.MakeQuadsRequest(
            tessellation=self.id,
            face=fIndex,
            alignment=alignment,
            side_ratio=ratio,
            smoothing=natural(smoothing, "qparms"),
        )
        self._do(request, pb.MakeQuadsResponse)

    def getTessQuads(self) -> list[int]:
        """Return the indices of the Faces that have grids."""
        request = pb.GetTessQuadsRequest(tessellation=self.id)
        return list(self._session.call(request, pb.GetTessQuadsResponse).faces)

    def getQuads(self, fIndex: int) -> tuple[list[Point], list[Point], list[int], list[int], int]:
        """Return the points, (u, v), vertex types and indices, and number of a Face's grids."""
        request = pb.GetQuadsRequest(tessellation=self.id, face=fIndex)
        parts = list(self._session.stream(request, pb.GetQuadsResponse))
        return (
            tuples(joined(parts, "points", np.float64, 3)),
            tuples(joined(parts, "parameters", np.float64, 2)),
            joined(parts, "vertex_types", np.int32).tolist(),
            joined(parts, "vertex_indices", np.int32).tolist(),
            parts[0].patch_count,
        )

    def getPatch(self, fIndex: int, pIndex: int) -> tuple[int, int, list[int], list[int]]:
        """Return a grid's two sizes, its vertices, and what lies beyond its boundary."""
        request = pb.GetPatchRequest(tessellation=self.id, face=fIndex, patch=pIndex)
        parts = list(self._session.stream(request, pb.GetPatchResponse))
        vertices, neighbors = (joined(parts, name, np.int32) for name in ("vertices", "neighbors"))
        return parts[0].sizes[0], parts[0].sizes[1], vertices.tolist(), neighbors.tolist()
