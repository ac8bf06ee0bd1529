"""Rays, closest points, distances, extrema and silhouettes, of one object or of several."""

from __future__ import annotations

import abc
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from egads_client._answers import Hit, Place, Places, Polyline, RayHits, place, polyline
from egads_client._arrays import (
    MAX_POINTS,
    Point,
    Reals,
    batches,
    exactly,
    joined,
    natural,
    optional_interval,
    queries,
    rows,
    vector3,
)
from egads_client._errors import EGADSError
from egads_client._handle import Lease, first_of
from egads_client._session import Session
from egads_client.constants import EGADS_MALLOC, EGADS_MIXCNTX, EGADS_RANGERR
from egads_client.generated import query_pb2 as pb
from egads_client.generated import shape_pb2

if TYPE_CHECKING:
    from egads_client._ego import ego

#: So that a reply stays under gRPC's default limit.
MAX_PAIRS = 10_000


def _found(places: Places, row: int) -> Place:
    found = places[row]
    assert found is not None
    return found


class ProximityCalls(abc.ABC):
    """The queries that take any topology, from a Node to a Model."""

    _session: Session

    @property
    @abc.abstractmethod
    def _targets(self) -> list[int]: ...

    @abc.abstractmethod
    def _part(self, object_id: int) -> ego: ...

    def rayFire(
        self,
        origin: ArrayLike,
        direction: ArrayLike,
        radius: float = 0.0,
        maxHits: int = 0,
        limits: ArrayLike | None = None,
    ) -> list[Hit]:
        """Return the hits of a ray by rising distance: all, or the first ``maxHits``.

        It also hits the Edges and Nodes that it passes within ``radius``. ``limits`` are the
        distances between which hits count, by default 0 and infinity.
        """
        ray = [exactly(3, origin, "origin")], [exactly(3, direction, "direction")]
        _, distances, places, normals = self.rayFireBatch(*ray, radius, maxHits, limits)
        each = enumerate(zip(distances.tolist(), normals.tolist(), strict=True))
        return [Hit(d, *_found(places, row), tuple(n) if any(n) else None) for row, (d, n) in each]

    def rayFireBatch(
        self,
        origins: ArrayLike,
        directions: ArrayLike,
        radius: float = 0.0,
        maxHits: int = 0,
        limits: ArrayLike | None = None,
    ) -> RayHits:
        """As rayFire for rows of rays. One origin or one direction serves all."""
        starts, ways = (
            rows(np.atleast_2d(given) if np.size(given) else [], 3, name)
            for given, name in ((origins, "origins"), (directions, "directions"))
        )
        if len(starts) != len(ways) and 1 not in (len(starts), len(ways)):
            message = f"directions: there are {len(ways)} for {len(starts)} origins"
            raise EGADSError(message, EGADS_RANGERR)

        def fire(rays: Reals) -> Iterator[pb.RayFireResponse]:
            request = pb.RayFireRequest(
                targets=self._targets,
                origins=rays[:, :3].ravel().tolist(),
                directions=rays[:, 3:].ravel().tolist(),
                radius=radius,
                max_hits=natural(maxHits, "maxHits"),
                range=optional_interval(limits, "limits"),
            )
            try:
                yield self._session.call(request, pb.RayFireResponse)
            except EGADSError as error:
                # Too many hits for one reply.
                if error.status != EGADS_MALLOC or len(rays) < 2:
                    raise
                for half in np.array_split(rays, 2):
                    yield from fire(half)

        rays = np.hstack(np.broadcast_arrays(starts, ways))
        firsts = range(0, len(rays) or 1, MAX_POINTS)
        replies = [reply for first in firsts for reply in fire(rays[first : first + MAX_POINTS])]
        return RayHits(
            joined(replies, "counts", np.int32),
            joined(replies, "distances", np.float64),
            Places._of(replies, self._part),
            joined(replies, "normals", np.float64, 3),
        )

    def closestPoint(self, xyz: ArrayLike, maxDistance: float | None = None) -> Hit | None:
        """Return the closest place, or None if nothing is within ``maxDistance``."""
        distances, places = self.closestPointBatch([exactly(3, xyz, "xyz")], maxDistance)
        found = places[0]
        return found and Hit(float(distances[0]), *found)

    def closestPointBatch(
        self, xyz: ArrayLike, maxDistance: float | None = None
    ) -> tuple[Reals, Places]:
        """Return the distances and the closest places of rows of points."""
        request = pb.ClosestPointRequest(targets=self._targets, max_distance=maxDistance)
        requests = queries(request, points=rows(xyz, 3, "xyz"))
        replies = self._session.query_each(requests, pb.ClosestPointResponse)
        return joined(replies, "distances", np.float64), Places._of(replies, self._part)

    def _pairs(self, others: Sequence[ProximityCalls]) -> Iterator[list[pb.TargetPair]]:
        if any(other._session is not self._session for other in others):
            raise EGADSError("other: it is in another Context", EGADS_MIXCNTX)
        pairs = [pb.TargetPair(first=self._targets, second=other._targets) for other in others]
        return (pairs[first : first + MAX_PAIRS] for first in range(0, len(pairs), MAX_PAIRS))

    def distance(self, other: ProximityCalls) -> tuple[float, Point, Point]:
        """Return the least distance, and its ends here and on the other. A solid is its skin."""
        ((length, here, there),) = self.distanceBatch([other])
        return length, here.xyz, there.xyz

    def distanceBatch(self, others: Sequence[ProximityCalls]) -> list[tuple[float, Place, Place]]:
        """As distance for each of many others, with the entities and their parameters."""
        requests = (pb.DistanceRequest(pairs=pairs) for pairs in self._pairs(others))
        replies = [self._session.call(request, pb.DistanceResponse) for request in requests]
        found = (approach for reply in replies for approach in reply.approaches)
        return [
            (own.distance, place(own.first, self._part), place(own.second, other._part))
            for own, other in zip(found, others, strict=True)
        ]

    def touches(self, other: ProximityCalls, tolerance: float = 0.0) -> bool:
        """Tell whether the two come within a distance, by default the sum of their tolerances."""
        return bool(self.touchesBatch([other], tolerance)[0])

    def touchesBatch(
        self, others: Sequence[ProximityCalls], tolerance: float = 0.0
    ) -> NDArray[np.bool_]:
        """As touches for each of many others."""
        requests = (pb.TouchRequest(pairs=own, tolerance=tolerance) for own in self._pairs(others))
        replies = [self._session.call(request, pb.TouchResponse) for request in requests]
        return np.array([own for reply in replies for own in reply.touching], dtype=np.bool_)

    def extrema(self, direction: ArrayLike, *tieBreakers: ArrayLike) -> Point:
        """Return the farthest point along a direction. Up to two more choose among equals."""
        ways = [exactly(3, direction, "direction")]
        return _found(self.extremaBatch(ways, *tieBreakers), 0).xyz

    def extremaBatch(self, directions: ArrayLike, *tieBreakers: ArrayLike) -> Places:
        """As extrema for rows of directions, with the entities and their parameters."""
        later = [vector3(way, "tieBreakers") for way in tieBreakers]
        requests = (
            pb.ExtremaRequest(targets=self._targets, directions=batch, tie_breakers=later)
            for batch in batches(rows(directions, 3, "directions"))
        )
        replies = [self._session.call(request, pb.ExtremaResponse) for request in requests]
        return Places._of(replies, self._part)

    def silhouettes(
        self, direction: ArrayLike | None = None, *, eye: ArrayLike | None = None, sag: float = 0.0
    ) -> list[Polyline]:
        """Return the curves where Faces are seen edge on, along a direction or from an eye."""
        if (direction is None) == (eye is None):
            raise EGADSError("direction: give either it or an eye", EGADS_RANGERR)
        request = shape_pb2.SilhouettesRequest(targets=self._targets, sag=sag)
        if eye is None:
            request.direction.CopyFrom(vector3(direction, "direction"))
        else:
            request.eye.CopyFrom(vector3(eye, "eye"))
        reply = self._session.call(request, shape_pb2.SilhouettesResponse)
        return [polyline(line, self._part) for line in reply.polylines]


class Group(ProximityCalls):
    """Several Bodies or entities that are queried as one."""

    def __init__(self, members: Sequence[ego]) -> None:
        self._members = list(members)
        self._session = first_of(self._members, "members")._session
        if any(member._session is not self._session for member in self._members):
            raise EGADSError("members: they are in several Contexts", EGADS_MIXCNTX)
        self._lease = Lease.over([member._lease for member in self._members], self._session)

    @property
    def _targets(self) -> list[int]:
        return [member.id for member in self._members]

    def _part(self, object_id: int) -> ego:
        return self._members[0].context._wrap(object_id, self._lease)
