"""The calls that make meshes and change them."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from egads_client._arrays import flat, intervals, pieces, rows, sense_of, whole
from egads_client._errors import EGADSError, EGADSWarning
from egads_client._handle import Handle
from egads_client._mesh import Shortfall
from egads_client.constants import EGADS_INDEXERR, EGADS_RANGERR, TESSELLATION
from egads_client.generated import tessellation_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

QUOTED_PROBLEMS = 4


def warn(problems: Sequence[str], stacklevel: int, lead: str = "") -> None:
    """Give one warning that quotes the first problems, if there are any."""
    quoted = list(problems[:QUOTED_PROBLEMS])
    if len(problems) > QUOTED_PROBLEMS:
        quoted.append(f"and {len(problems) - QUOTED_PROBLEMS} more")
    if quoted:
        warnings.warn(lead + "; ".join(quoted), EGADSWarning, stacklevel=stacklevel + 1)


def _warn_of(summary: pb.TessSummary, stacklevel: int) -> None:
    empty = summary.empty_faces if summary.triangle_count else []
    problems = [f"Face {face} has no area" for face in empty]
    problems += [str(Shortfall._of(found)) for found in summary.shortfalls]
    warn(problems, stacklevel + 1, "the model has kinks, gaps or prescribed vertices: ")
    warn(summary.warnings, stacklevel + 1)


def _sizes(parms: ArrayLike) -> dict[str, Any]:
    """Return the fields of a request for a side, a sag and an angle."""
    try:
        side, sag, angle = flat(parms)
    except ValueError:
        raise EGADSError("parms: give a side, a sag and an angle", EGADS_RANGERR) from None
    limits = pb.TessLimits(side=abs(side), sag=abs(sag), angle=abs(angle))
    return {"limits": limits, "ignore_attributes": sag < 0}


class MeshingCalls(Handle):
    """Meshing, steering the mesher, and supplying a mesh."""

    def makeTessBody(self, parms: ArrayLike) -> ego:
        """Mesh the Body or EBody within limits on side, sag and angle in degrees; 0 is off.

        A negative side meshes only the Edges, and a negative sag passes over ``.tParams`` and its
        kin. A limit that cannot be kept gives an EGADSWarning.
        """
        sizes = _sizes(parms)
        request = pb.MakeTessBodyRequest(body=self.id, edges_only=flat(parms)[0] < 0, **sizes)
        return self._make(
            request, pb.MakeTessBodyResponse, TESSELLATION, lambda _, r: _warn_of(r.summary, 6)
        )

    def remakeTess(self, facedg: Sequence[ego], parms: ArrayLike) -> None:
        """Mesh some Faces and Edges again, and the Faces at those Edges."""
        entities = [entity.id for entity in facedg]
        request = pb.RemakeTessRequest(tessellation=self.id, entities=entities, **_sizes(parms))
        self._do(request, pb.RemakeTessResponse, lambda reply: _warn_of(reply.summary, 4))

    def moveEdgeVert(self, eIndex: int, vIndex: int, t: float) -> None:
        """Give an inner vertex of an Edge a parameter between those of its neighbours."""
        request = pb.MoveEdgeVertRequest(tessellation=self.id, edge=eIndex, vertex=vIndex, t=t)
        self._do(request, pb.MoveEdgeVertResponse)

    def deleteEdgeVert(self, eIndex: int, vIndex: int, dir: int) -> None:
        """Take out an inner vertex of an Edge. Its triangles go to the next (1) or last (-1)."""
        request = pb.DeleteEdgeVertRequest(
            tessellation=self.id, edge=eIndex, vertex=vIndex, direction=sense_of(dir, "dir")
        )
        self._do(request, pb.DeleteEdgeVertResponse)

    def insertEdgeVerts(self, eIndex: int, vIndex: int, ts: ArrayLike) -> None:
        """Add vertices to an Edge after one of them, at rising parameters."""
        request = pb.InsertEdgeVertsRequest(
            tessellation=self.id, edge=eIndex, vertex=vIndex, parameters=flat(ts)
        )
        self._do(request, pb.InsertEdgeVertsResponse)

    def initTessBody(self) -> ego:
        """Make an open tessellation of the Body or EBody, in which nothing is set."""
        return self._make(
            pb.InitTessBodyRequest(body=self.id), pb.InitTessBodyResponse, TESSELLATION
        )

    def openTessBody(self) -> None:
        """Open the tessellation, so that Edges and Faces can be set."""
        self._do(pb.OpenTessBodyRequest(tessellation=self.id), pb.OpenTessBodyResponse)

    def setTessEdge(self, eIndex: int, xyzs: ArrayLike, ts: ArrayLike) -> None:
        """Set the polyline of an Edge, from exactly its first Node to exactly its last."""
        request = pb.SetTessEdgeRequest(
            tessellation=self.id, edge=eIndex, points=flat(xyzs), parameters=flat(ts)
        )
        self._do(request, pb.SetTessEdgeResponse)

    def setTessFace(self, fIndex: int, xyz: ArrayLike, uv: ArrayLike, tris: ArrayLike) -> None:
        """Set the triangles of a Face, wound about the outward normal, on its Edges' vertices."""
        corners = whole(rows(tris, 3, "tris"), "tris")
        if (corners < 0).any():
            raise EGADSError(f"tris: on Face {fIndex}, a vertex is negative", EGADS_INDEXERR)
        face = int(whole(fIndex, "fIndex"))
        parts = (
            pb.SetTessFaceRequest(
                tessellation=self.id, face=face, points=p, parameters=q, triangles=t
            )
            for p, q, t in pieces(rows(xyz, 3, "xyz"), rows(uv, 2, "uv"), corners)
        )
        self._session.upload(parts, pb.SetTessFaceResponse)

    def finishTess(self, parms: ArrayLike) -> None:
        """Mesh the Edges and Faces that are not set, and close the tessellation."""
        request = pb.FinishTessRequest(tessellation=self.id, **_sizes(parms))
        self._do(request, pb.FinishTessResponse, lambda reply: _warn_of(reply.summary, 4))

    def makeTessGeom(self, limits: ArrayLike, sizes: ArrayLike) -> ego:
        """Sample the curve or surface evenly. A negative size runs backwards."""
        counts, ends = whole(flat(sizes), "sizes").tolist(), flat(limits)
        counts = counts[:1] if counts[1:] == [0] else counts
        if len(ends) < 2 * len(counts):
            raise EGADSError("limits: give two for each size", EGADS_RANGERR)
        ranges = intervals(ends[: 2 * len(counts)])
        samples = [pb.Samples(range=r, count=n) for r, n in zip(ranges, counts, strict=True)]
        request = pb.MakeTessGeomRequest(geometry=self.id, samples=samples)
        return self._make(request, pb.MakeTessGeomResponse, TESSELLATION)
