"""Meshes as numpy arrays. Indices start at 1, as in EGADS."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from egads_client._arrays import Integers, Point, Reals, joined, point
from egads_client.constants import FACE
from egads_client.generated import tessellation_pb2 as pb


@dataclass(frozen=True)
class EdgeMesh:
    """The polyline of an Edge."""

    index: int
    xyz: Reals
    t: Reals
    #: The global number of each vertex.
    globals: Integers

    @classmethod
    def _of(cls, parts: Sequence[pb.EdgePart]) -> EdgeMesh:
        return cls(
            parts[0].edge,
            joined(parts, "points", np.float64, 3),
            joined(parts, "parameters", np.float64),
            joined(parts, "globals", np.int32),
        )


@dataclass(frozen=True)
class FaceMesh:
    """The triangles of a Face, with the arrays that getTessFace describes."""

    index: int
    xyz: Reals
    uv: Reals
    ptype: Integers
    pindex: Integers
    tris: Integers
    tric: Integers
    #: The global number of each vertex.
    globals: Integers
    #: How many pairs 1-2-3 and 1-3-4 at the end of ``tris`` are quads.
    quads: int

    @classmethod
    def _of(cls, parts: Sequence[pb.FacePart]) -> FaceMesh:
        return cls(
            parts[0].face,
            joined(parts, "points", np.float64, 3),
            joined(parts, "parameters", np.float64, 2),
            joined(parts, "vertex_types", np.int32),
            joined(parts, "vertex_indices", np.int32),
            joined(parts, "triangles", np.int32, 3),
            joined(parts, "neighbors", np.int32, 3),
            joined(parts, "globals", np.int32),
            parts[0].quad_count,
        )


@dataclass(frozen=True)
class Crossing:
    """A place where the triangles of two Faces, or of one, pass through each other."""

    face: int
    other_face: int
    pair_count: int
    #: A point that one of the pairs has in common.
    point: Point

    @classmethod
    def _of(cls, found: pb.TessCrossing) -> Crossing:
        return cls(found.face, found.other_face, found.pair_count, point(found.point))


@dataclass(frozen=True)
class Shortfall:
    """A limit that a Face or an Edge cannot keep, or a crossing that the mesher cannot remove."""

    oclass: int
    index: int
    #: "side", "sag", "angle", or "crossing", for which the values count pairs of triangles.
    limit: str
    asked: float
    reached: float
    #: The other Face and the place, if it is a crossing.
    crossing: Crossing | None = None

    @classmethod
    def _of(cls, found: pb.Shortfall) -> Shortfall:
        limit = pb.LimitKind.Name(found.limit).removeprefix("LIMIT_KIND_").lower()
        return cls(found.object_class, found.index, limit, found.asked, found.reached)

    @classmethod
    def _of_crossing(cls, found: pb.TessCrossing) -> Shortfall:
        return cls(FACE, found.face, "crossing", 0.0, float(found.pair_count), Crossing._of(found))

    def __str__(self) -> str:
        if self.crossing:
            place = ", ".join(f"{coordinate:.6g}" for coordinate in self.crossing.point)
            return f"Face {self.index} crosses Face {self.crossing.other_face} at ({place})"
        entity = "Face" if self.oclass == FACE else "Edge"
        values = f"{self.reached:.3g} for a limit of {self.asked:.3g}"
        return f"{entity} {self.index} has {self.limit} {values}"


@dataclass(frozen=True)
class Quality:
    """The worst figures of a mesh. A cell is a single triangle or a quad."""

    longest_side: float
    worst_sag: float
    #: In degrees.
    smallest_angle: float
    inverted_cells: int
    #: 0 in a closed mesh.
    open_sides: int
    #: The vertices inside Faces, and those of them at which just four quads meet.
    inner_vertices: int
    regular_vertices: int
    #: The pairs of triangles that pass through each other, and the place with most of them.
    crossing_pairs: int = 0
    largest_crossing: Crossing | None = None

    @classmethod
    def _of(cls, found: pb.GetTessQualityResponse) -> Quality:
        return cls(
            found.longest_side,
            found.worst_sag,
            found.smallest_angle,
            found.inverted_cells,
            found.open_sides,
            found.inner_vertices,
            found.regular_vertices,
            found.crossing_pairs,
            Crossing._of(found.largest_crossing) if found.HasField("largest_crossing") else None,
        )
