"""The calls that make and change topology, other than those of a Context."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._arrays import exactly, rectangle, sense_of
from egads_client._errors import EGADSError
from egads_client._given_calls import blend_request, extrude_request, rotate_request
from egads_client._handle import Handle, first_of, optional_id
from egads_client.generated import construction_pb2
from egads_client.generated import topology_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class MakeTopologyCalls(Handle):
    """Faces, sweeps, and edits of a Body."""

    def makeFace(self, mtype: int, rdata: ArrayLike | None = None) -> ego:
        """Make the Face within this Loop, or that of this surface within limits on u and v.

        A flat Face takes a distance and a fillet radius, and gives itself without its middle. If
        there is no room for that, the result equals the Face.
        """
        if rdata is not None and self._class == c.FACE:
            return self._cut_out(*exactly(2, rdata, "rdata"))
        limits = None if rdata is None or self._class != c.SURFACE else rectangle(rdata, "rdata")
        request = pb.MakeFaceRequest(object=self.id, sense=sense_of(mtype, "mtype"), limits=limits)
        return self._make(request, pb.MakeFaceResponse, c.FACE)

    def _cut_out(self, distance: float, radius: float) -> ego:
        def settle(made: ego, reply: pb.MakeFaceResponse) -> None:
            if reply.unchanged and made._lease is not None:
                made._lease.hand_to(self._lease)

        cutout = pb.Cutout(distance=distance, fillet_radius=radius)
        request = pb.MakeFaceRequest(object=self.id, cutout=cutout)
        return self._make(request, pb.MakeFaceResponse, c.FACE, settle)

    def extrude(self, dist: float, dir: ArrayLike) -> ego:
        """Sweep this Loop into a sheet, or this Face into a solid, along a direction."""
        return self._make(
            extrude_request(self, dist, dir), construction_pb2.ExtrudeResponse, c.BODY
        )

    def rotate(self, angle: float, axis: ArrayLike) -> ego:
        """As extrude, by degrees about an axis that is given by a point and a direction."""
        return self._make(
            rotate_request(self, angle, axis), construction_pb2.RotateResponse, c.BODY
        )

    def replaceFaces(self, faces: Sequence[Sequence[ego | None] | ego | None]) -> ego:
        """Make a Body from pairs of a Face of this one and its replacement, or None for a hole."""
        ids = [
            optional_id(face)
            for item in faces
            for face in (item if isinstance(item, Sequence) else [item])
        ]
        if len(ids) % 2:
            raise EGADSError(f"faces: {len(ids)} are no whole number of pairs", c.EGADS_RANGERR)
        pairs = [
            pb.FaceReplacement(face=old, replacement=new)
            for old, new in zip(ids[::2], ids[1::2], strict=True)
        ]
        return self._make(
            pb.ReplaceFacesRequest(body=self.id, replacements=pairs),
            pb.ReplaceFacesResponse,
            c.BODY,
        )

    def removeNodes(self, nodes: Sequence[ego]) -> ego:
        """Make a Body in which the two Edges at each of the Nodes are one."""
        request = pb.RemoveNodesRequest(body=self.id, nodes=[node.id for node in nodes])
        return self._make(request, pb.RemoveNodesResponse, c.BODY)

    def setTolerance(self, tol: float) -> None:
        """Set the tolerance of every Node, Edge and Face at or beneath this object."""
        self._do(pb.SetToleranceRequest(object=self.id, tolerance=tol), pb.SetToleranceResponse)


def makeLoop(
    edges: Sequence[ego | None], geom: ego | None = None, toler: float = 0.0
) -> tuple[ego, list[ego | None]]:
    """Chain Edges whose ends meet. Return the Loop, and the list with None for those it took."""
    given = {position: edge for position, edge in enumerate(edges) if edge is not None}
    first, positions = first_of(list(given.values()), "edges"), list(given)
    request = pb.MakeLoopRequest(
        edges=[edge.id for edge in given.values()], surface=optional_id(geom), tolerance=toler
    )
    reply = first._session.call(request, pb.MakeLoopResponse)
    unused = {positions[number - 1] for number in reply.unused}
    return first._owned(reply.loop, c.LOOP), [
        edge if i in unused else None for i, edge in enumerate(edges)
    ]


def makeNmWireBody(objects: Sequence[ego], toler: float = 0.0) -> ego:
    """Make a wire Body whose Edges may branch; with a tolerance, Nodes that near are joined."""
    request = pb.MakeNmWireBodyRequest(edges=[edge.id for edge in objects], tolerance=toler)
    return first_of(objects, "objects")._make(request, pb.MakeNmWireBodyResponse, c.BODY)


def ruled(sections: Sequence[ego]) -> ego:
    """Make a Body of straight lines from each Node, Loop, Face or Body to the next."""
    request = construction_pb2.RuledRequest(sections=[section.id for section in sections])
    return first_of(sections, "sections")._make(request, construction_pb2.RuledResponse, c.BODY)


def blend(
    sections: Sequence[ego], rc1: ArrayLike | None = None, rc2: ArrayLike | None = None
) -> ego:
    """As ruled, with cubics. A section that is given twice is C1, and three times a crease.

    An end may be a round nose (a radius and a direction, twice), a tangent (a magnitude and a
    direction into the Body), or a wing tip (0 and its growth).
    """
    request = blend_request(sections, rc1, rc2)
    return first_of(sections, "sections")._make(request, construction_pb2.BlendResponse, c.BODY)
