"""The calls that take a mesh to another Body, off its Body, or through a file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from egads_client._arrays import Integers, Reals, batches, joined, pieces, rows, tuples, whole
from egads_client._errors import EGADSError
from egads_client._files import read_file, write_file
from egads_client._handle import Handle
from egads_client._session import chunks
from egads_client.constants import EGADS_RANGERR, TESSELLATION
from egads_client.generated import tessellation_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class MovingMeshCalls(Handle):
    """Mapping, locating, displacing, saving and loading."""

    def mapTessBody(self, body: ego) -> ego:
        """Put the same triangles on a Body that is numbered alike, or that mapBody has mapped."""
        request = pb.MapTessBodyRequest(tessellation=self.id, body=body.id)
        return self._make(request, pb.MapTessBodyResponse, TESSELLATION)

    def _locate(self, ifaces: ArrayLike, uv: ArrayLike, evaluate: bool) -> list[Any]:
        faces, places = whole(ifaces, "ifaces").ravel(), rows(uv, 2, "uv")
        if len(faces) != len(places):
            problem = f"ifaces: there are {len(faces)} for {len(places)} points"
            raise EGADSError(problem, EGADS_RANGERR)
        requests = (
            pb.LocateTessBodyRequest(tessellation=self.id, faces=f, parameters=p, evaluate=evaluate)
            for f, p in zip(batches(faces), batches(places), strict=True)
        )
        return [self._session.call(request, pb.LocateTessBodyResponse) for request in requests]

    def locateTessBody(self, ifaces: ArrayLike, uv: ArrayLike, mapped: bool = False) -> Any:
        """Return the weights and the triangles of places on Faces.

        With ``mapped``, return their points. On a mapped tessellation, the (u, v) are then those of
        the Body that it came from.
        """
        if mapped:
            return tuples(joined(self._locate(ifaces, uv, True), "points", np.float64, 3))
        weights, triangles = self.locateTessBodyBatch(ifaces, uv)
        return tuples(weights), triangles.tolist()

    def locateTessBodyBatch(self, ifaces: ArrayLike, uv: ArrayLike) -> tuple[Reals, Integers]:
        """Return the weights, of shape (n, 3), and the triangles of places on Faces."""
        replies = self._locate(ifaces, uv, False)
        return joined(replies, "weights", np.float64, 3), joined(replies, "triangles", np.int32)

    def _displaced(self, displacements: ArrayLike) -> ego:
        parts = (
            pb.DisplaceTessRequest(tessellation=self.id, displacements=numbers)
            for (numbers,) in pieces(np.asarray(displacements, dtype=np.float64))
        )
        reply = self._session.upload(parts, pb.DisplaceTessResponse)
        return self._owned(reply.tessellation, TESSELLATION)

    def saveTess(self, name: str | os.PathLike[str], overwrite: bool = False) -> None:
        """Write the tessellation and its attributes to a local .eto file."""
        parts = self._session.stream(pb.SaveTessRequest(tessellation=self.id), pb.SaveTessResponse)
        write_file(Path(name), (part.data for part in parts), overwrite)

    def loadTess(self, name: str | os.PathLike[str]) -> ego:
        """Upload a local .eto file as a tessellation of this Body or EBody."""
        data = read_file(Path(name))
        parts = (pb.LoadTessRequest(body=self.id, data=chunk) for chunk in chunks(data))
        reply = self._session.upload(parts, pb.LoadTessResponse)
        return self._owned(reply.tessellation, TESSELLATION)
