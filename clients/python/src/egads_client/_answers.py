"""What the queries on whole models return."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from google.protobuf.internal.enum_type_wrapper import EnumTypeWrapper
from numpy.typing import NDArray

from egads_client._arrays import Integers, Point, Reals, joined, point
from egads_client._errors import EGADSError
from egads_client.constants import EDGE, EGADS_RANGERR, FACE
from egads_client.generated import query_pb2 as pb
from egads_client.generated import shape_pb2

if TYPE_CHECKING:
    from egads_client._ego import ego

Wrap: TypeAlias = "Callable[[int], ego]"


def words(enum: EnumTypeWrapper) -> list[str]:
    """Return the values of an enum in order, as in "open-loop" for FAULT_OPEN_LOOP."""
    names = enum.keys()
    prefix = names[0].removesuffix("UNSPECIFIED")
    return [name.removeprefix(prefix).lower().replace("_", "-") for name in names]


def number_of(enum: EnumTypeWrapper, word: str, name: str) -> Any:
    """Return the value of an enum that an argument names."""
    known = words(enum)[1:]
    if word not in known:
        raise EGADSError(f"{name}: {word!r} is none of {', '.join(known)}", EGADS_RANGERR)
    return 1 + known.index(word)


class Place(NamedTuple):
    """A place on an object, with no parameter on a Node, (t,) on a curve, and else (u, v)."""

    entity: ego
    params: Point
    xyz: Point


def place(found: pb.Place, wrap: Wrap) -> Place:
    """Return the place of a message."""
    return Place(wrap(found.object), tuple(found.parameters), point(found.point))


class Hit(NamedTuple):
    """A place at a distance, along a ray or from a point."""

    distance: float
    entity: ego
    params: Point
    xyz: Point
    #: For a ray that hits a Face, the outward unit normal.
    normal: Point | None = None


@dataclass(frozen=True)
class Places:
    """Many places on topology, as arrays with a row each."""

    #: The id of the Node, Edge or Face; 0 where there is none.
    ids: NDArray[np.uint64]
    #: NODE, EDGE or FACE; 0 where there is none.
    classes: Integers
    #: (u, v), (t, 0) or (0, 0).
    params: Reals
    xyz: Reals
    _wrap: Wrap

    @classmethod
    def _of(cls, replies: Sequence[Any], wrap: Wrap) -> Places:
        parts = [reply.places for reply in replies]
        return cls(
            joined(parts, "entities", np.uint64),
            joined(parts, "classes", np.int32),
            joined(parts, "parameters", np.float64, 2),
            joined(parts, "points", np.float64, 3),
            wrap,
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, row: int) -> Place | None:
        count = {EDGE: 1, FACE: 2}.get(int(self.classes[row]), 0)
        params, xyz = tuple(self.params[row, :count].tolist()), tuple(self.xyz[row].tolist())
        return Place(self._wrap(int(self.ids[row])), params, xyz) if self.ids[row] else None


class RayHits(NamedTuple):
    """The hits of many rays, ray by ray."""

    #: Per ray, its number of hits. The other arrays have a row per hit.
    counts: Integers
    distances: Reals
    places: Places
    #: Zeros on an Edge or a Node.
    normals: Reals


class Contact(NamedTuple):
    """One connected place where a curve is within tolerance of something."""

    #: "crossing", "tangent" or "overlap".
    kind: str
    #: One place, or the two ends of an overlap.
    onCurve: list[Place]
    onOther: list[Place]
    #: The parameters between which the curve is within tolerance.
    withinTolerance: Point


class Polyline(NamedTuple):
    """Vertices that lie exactly on an object."""

    entity: ego
    #: Of shape (n,) on a curve, and (n, 2) on a Face.
    params: Reals
    xyz: Reals


def polyline(found: shape_pb2.Polyline, wrap: Wrap) -> Polyline:
    """Return the polyline of a message."""
    params, xyz = np.asarray(found.parameters), joined([found], "points", np.float64, 3)
    shape = (-1,) if len(params) == len(xyz) else (-1, 2)
    return Polyline(wrap(found.object), params.reshape(shape), xyz)


class Finding(NamedTuple):
    """One fault in one place."""

    #: Its kind, such as "open-shell".
    fault: str
    #: Whether it makes the model invalid. If not, it is a warning.
    error: bool
    entity: ego
    other: ego | None
    xyz: Point
    size: float
    message: str
