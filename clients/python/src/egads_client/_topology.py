"""The calls that traverse and measure topology."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from egads_client import constants as c
from egads_client._arrays import (
    MassProperties,
    Point,
    Reals,
    batches,
    flat,
    joined,
    limits,
    mass_properties,
    point,
    queries,
    rectangle,
    rows,
    sense_of,
    sign_of,
    tuples,
)
from egads_client._handle import Handle, optional_id
from egads_client.generated import common_pb2
from egads_client.generated import topology_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

#: The class, the member type, the geometry's id, the reals, the children's ids and the senses.
Parts = tuple[int, int, int, list[float], list[int], list[int] | None]


#: The classes of the kinds of Topology that reuse the message of another.
EFFECTIVE = {"eedge": c.EEDGE, "eloop": c.ELOOPX, "eface": c.EFACE, "eshell": c.ESHELL}


def _parts(topology: pb.Topology) -> Parts:
    kind = topology.WhichOneof("kind") or ""
    if kind == "ebody":
        _, mtype, _, reals, children, senses = _plain_parts(topology.ebody.body)
        return c.EBODY, mtype, topology.ebody.source, reals, children, senses
    parts = _plain_parts(getattr(topology, kind))
    return EFFECTIVE.get(kind, parts[0]), *parts[1:]


def _plain_parts(found: Any) -> Parts:
    if isinstance(found, pb.Node):
        return c.NODE, c.NOMTYPE, 0, list(point(found.point)), [], None
    if isinstance(found, pb.Edge):
        return c.EDGE, found.kind, found.curve, limits(found.range), list(found.nodes), None
    if isinstance(found, pb.Loop):
        children = [use.edge for use in found.uses] + [
            use.pcurve for use in found.uses if use.pcurve
        ]
        senses = [sign_of(use.sense) for use in found.uses]
        return c.LOOP, c.CLOSED if found.closed else c.OPEN, found.surface, [], children, senses
    if isinstance(found, pb.Face):
        senses = [(c.SINNER if use.inner else c.SOUTER) * (1 + use.reversed) for use in found.loops]
        reals, children = limits(found.range.u, found.range.v), [use.loop for use in found.loops]
        return c.FACE, sign_of(found.sense), found.surface, reals, children, senses
    if isinstance(found, pb.Shell):
        return c.SHELL, c.CLOSED if found.closed else c.OPEN, 0, [], list(found.faces), None
    if isinstance(found, pb.Body):
        senses = [c.SINNER if child in found.voids else c.SOUTER for child in found.children]
        is_solid = found.kind == c.SOLIDBODY
        return c.BODY, found.kind, 0, [], list(found.children), senses if is_solid else None
    children = [*found.bodies, *found.extras]
    return c.MODEL, len(children) if found.extras else 0, 0, [], children, None


class TopologyCalls(Handle):
    """Children, indices, measures and containment."""

    def getTopology(self) -> tuple[int, int, ego | None, list[float], list[ego], list[int] | None]:
        """Return the class, the member type, the geometry, the reals, the children and senses."""
        reply = self._session.call(pb.GetTopologyRequest(object=self.id), pb.GetTopologyResponse)
        oclass, mtype, geometry, reals, children, senses = _parts(reply.topology)
        return (
            oclass,
            mtype,
            self._optional_part(geometry),
            reals,
            list(map(self._part, children)),
            senses,
        )

    def describeBody(
        self, geometry: bool = False, boxes: bool = False
    ) -> list[pb.ObjectDescription]:
        """Return the Body and all that is in it as messages, in one round trip."""
        request = pb.DescribeBodyRequest(
            body=self.id, include_geometry=geometry, include_bounding_boxes=boxes
        )
        parts = self._session.stream(request, pb.DescribeBodyResponse)
        return [described for part in parts for described in part.objects]

    def getBodyTopos(self, oclass: int, ref: ego | None = None) -> list[ego]:
        """Return the Body's entities of a class, or only those above or beneath ``ref``."""
        request = pb.GetBodyToposRequest(
            body=self.id,
            object_class=cast(common_pb2.ObjectClass, oclass),
            reference=optional_id(ref),
        )
        return list(map(self._part, self._session.call(request, pb.GetBodyToposResponse).objects))

    def indexBodyTopo(self, obj: ego) -> int:
        """Return the index, from 1, of an entity in the Body."""
        request = pb.IndexBodyTopoRequest(body=self.id, object=obj.id)
        return self._session.call(request, pb.IndexBodyTopoResponse).index

    def objectBodyTopo(self, oclass: int, index: int) -> ego:
        """Return the Body's entity with an index from 1."""
        request = pb.ObjectBodyTopoRequest(
            body=self.id, object_class=cast(common_pb2.ObjectClass, oclass), index=index
        )
        return self._part(self._session.call(request, pb.ObjectBodyTopoResponse).object)

    def getBody(self) -> ego | None:
        """Return the Body that the object is in, or None."""
        reply = self._session.call(pb.GetBodyRequest(object=self.id), pb.GetBodyResponse)
        return self._optional_part(reply.body)

    def getBoundingBox(self) -> list[Point]:
        """Return the least and the greatest corner of the smallest box around the object."""
        request = pb.GetBoundingBoxRequest(object=self.id)
        box = self._session.call(request, pb.GetBoundingBoxResponse).bounding_box
        return [point(box.min), point(box.max)]

    def getMassProperties(self) -> MassProperties:
        """Return the volume, the area or length, the centroid, and the inertia about it."""
        request = pb.GetMassPropertiesRequest(object=self.id)
        return mass_properties(self._session.call(request, pb.GetMassPropertiesResponse).properties)

    def getArea(self, limits: ArrayLike | None = None) -> float:
        """Return the area of the Face, of the Loop's cap, or of the surface within limits."""
        request = pb.GetAreaRequest(object=self.id, limits=rectangle(limits, "limits"))
        return self._session.call(request, pb.GetAreaResponse).area

    def getWindingAngle(self, t: float) -> float:
        """Return the degrees through the outside between the two Faces of this Edge."""
        request = pb.GetWindingAngleRequest(edge=self.id, t=t)
        return self._session.call(request, pb.GetWindingAngleResponse).degrees

    def getTolerance(self) -> float:
        """Return the entity's own tolerance."""
        request = pb.GetToleranceRequest(object=self.id)
        return self._session.call(request, pb.GetToleranceResponse).tolerance

    def tolerance(self) -> float:
        """Return the largest tolerance of the object and all beneath it."""
        return self._session.call(
            pb.ToleranceRequest(object=self.id), pb.ToleranceResponse
        ).tolerance

    def getEdgeUV(self, edge: ego, t: float, sense: int = 0) -> Point:
        """Return the Face's (u, v) at a parameter of its Edge. A seam needs the sense."""
        request = pb.GetEdgeUVRequest(face=self.id, edge=edge.id, sense=sense_of(sense), t=t)
        reply = self._session.call(request, pb.GetEdgeUVResponse)
        return reply.u, reply.v

    def getEdgeUVs(self, edge: ego, ts: ArrayLike, sense: int = 0) -> list[Point]:
        """As getEdgeUV, for many parameters."""
        return tuples(self.getEdgeUVBatch(edge, ts, sense))

    def getEdgeUVBatch(self, edge: ego, ts: ArrayLike, sense: int = 0) -> Reals:
        """Return the Face's (u, v) at n parameters of its Edge, with shape (n, 2)."""
        requests = (
            pb.GetEdgeUVsRequest(
                face=self.id, edge=edge.id, sense=sense_of(sense), parameters=batch
            )
            for batch in batches(rows(ts, 1, "ts"))
        )
        replies = [self._session.call(request, pb.GetEdgeUVsResponse) for request in requests]
        return joined(replies, "parameters", np.float64, 2)

    def inFace(self, uv: ArrayLike) -> bool:
        """Tell whether a (u, v) lies on the Face."""
        return bool(self.inFaceBatch([flat(uv)])[0])

    def inFaceBatch(self, uv: ArrayLike) -> NDArray[np.bool_]:
        """Tell for each row of (u, v) whether it lies on the Face."""
        requests = queries(pb.InFaceRequest(face=self.id), parameters=rows(uv, 2, "uv"))
        return joined(self._session.query_each(requests, pb.InFaceResponse), "inside", np.bool_)

    def inTopology(self, xyz: ArrayLike) -> bool:
        """Tell whether a point is on the Edge or Face, or in or on the closed Shell or solid."""
        return bool(self.inTopologyBatch([flat(xyz)])[0])

    def inTopologyBatch(self, xyz: ArrayLike) -> NDArray[np.bool_]:
        """As inTopology, for each row."""
        requests = queries(pb.InTopologyRequest(object=self.id), points=rows(xyz, 3, "xyz"))
        return joined(self._session.query_each(requests, pb.InTopologyResponse), "inside", np.bool_)
