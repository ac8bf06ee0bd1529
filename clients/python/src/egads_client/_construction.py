"""The top-down calls, which the server runs in an OpenCASCADE worker."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, cast

from egads_client import constants as c
from egads_client._errors import EGADSError
from egads_client._handle import Handle, first_of, optional_id
from egads_client.generated import construction_pb2 as pb
from egads_client.generated import topology_pb2

if TYPE_CHECKING:
    from egads_client._ego import ego

LOFT_SOLID, LOFT_RULED = 1, 2


def _within(value: int, name: str, least: int, most: int) -> int:
    if not least <= value <= most:
        raise EGADSError(f"{name}: {value} is not {least} to {most}", c.EGADS_RANGERR)
    return value


def _operation(oper: int) -> pb.BooleanOperation:
    return cast(pb.BooleanOperation, _within(oper, "oper", c.SUBTRACTION, c.SPLITTER))


def _face_map(origins: Iterable[pb.FaceOrigin]) -> list[int]:
    return [number for origin in origins for number in (origin.operation, origin.index)]


class ConstructionCalls(Handle):
    """Booleans, fillets, hollows and sweeps.

    A Face map has two numbers for each Face of the result: NODEOFF, EDGEOFF, FACEDUP, FACECUT or
    FACEOFF, and the index of that Node, Edge or Face in this Body.
    """

    def generalBoolean(self, tool: ego, oper: int, tol: float = 0.0) -> ego:
        """Return the Model that a SUBTRACTION, INTERSECTION, FUSION or SPLITTER leaves."""
        request = pb.GeneralBooleanRequest(
            source=self.id, tool=tool.id, operation=_operation(oper), tolerance=tol
        )
        return self._make(request, pb.GeneralBooleanResponse, c.MODEL)

    def solidBoolean(self, tool: ego, oper: int) -> ego:
        """As generalBoolean, for solids."""
        request = pb.SolidBooleanRequest(source=self.id, tool=tool.id, operation=_operation(oper))
        return self._make(request, pb.SolidBooleanResponse, c.MODEL)

    def fuseSheets(self, tool: ego) -> ego:
        """Make one sheet of this and another."""
        request = pb.FuseSheetsRequest(source=self.id, tool=tool.id)
        return self._make(request, pb.FuseSheetsResponse, c.BODY)

    def intersection(self, tool: ego) -> tuple[list[tuple[ego, ego]], ego | None]:
        """Return pairs of a Face and an Edge where the tool meets it, and the Model of wires."""
        request = pb.IntersectionRequest(source=self.id, tool=tool.id)
        reply = self._session.call(request, pb.IntersectionResponse)
        if not reply.model:
            return [], None
        model = self._owned(reply.model, c.MODEL)
        return [(self._part(pair.face), model._part(pair.edge)) for pair in reply.pairs], model

    def imprintBody(self, pairs: Sequence[tuple[ego, ego]]) -> ego:
        """Make a Body whose Faces are divided along the Edges or Loops paired with them."""
        scribes = [pb.FaceEdgePair(face=face.id, edge=edge.id) for face, edge in pairs]
        request = pb.ImprintBodyRequest(source=self.id, pairs=scribes)
        return self._make(request, pb.ImprintBodyResponse, c.BODY)

    def filletBody(self, edges: Sequence[ego], radius: float) -> tuple[ego, list[int]]:
        """Round Edges. Return the new Body and its Face map."""
        request = pb.FilletBodyRequest(
            source=self.id, edges=[edge.id for edge in edges], radius=radius
        )
        reply = self._session.call(request, pb.FilletBodyResponse)
        return self._owned(reply.body, c.BODY), _face_map(reply.origins)

    def chamferBody(
        self, edges: Sequence[ego], faces: Sequence[ego], dis1: float, dis2: float
    ) -> tuple[ego, list[int]]:
        """Bevel Edges, by ``dis1`` on the Face given with each. Return the Body and Face map."""
        if len(edges) != len(faces):
            raise EGADSError(f"faces: {len(faces)} for {len(edges)} Edges", c.EGADS_RANGERR)
        pairs = [
            pb.FaceEdgePair(face=face.id, edge=edge.id)
            for face, edge in zip(faces, edges, strict=True)
        ]
        request = pb.ChamferBodyRequest(
            source=self.id, pairs=pairs, distance_on_face=dis1, distance_on_other=dis2
        )
        reply = self._session.call(request, pb.ChamferBodyResponse)
        return self._owned(reply.body, c.BODY), _face_map(reply.origins)

    def hollowBody(
        self, faces: Sequence[ego] | None, off: float, join: int
    ) -> tuple[ego, list[int]]:
        """Leave walls of all Faces but those given, or with none given offset the Body.

        Corners are rounded if ``join`` is 0, and else extended. A Face takes Edges, and gives a
        Face. Return the result and its Face map.
        """
        request = pb.HollowBodyRequest(
            source=self.id,
            openings=[face.id for face in faces or ()],
            distance=off,
            extend_corners=join != 0,
        )
        reply = self._session.call(request, pb.HollowBodyResponse)
        oclass = c.BODY if reply.origins else c.FACE
        return self._owned(reply.object, oclass), _face_map(reply.origins)

    def sweep(self, spine: ego, mode: int, guide: ego | None = None) -> ego:
        """Sweep this Loop into a sheet, or this Face into a solid. Modes 4 to 8 take a guide."""
        request = pb.SweepRequest(
            profile=self.id,
            spine=spine.id,
            mode=cast(pb.SweepMode, 1 + _within(mode, "mode", 0, 9)),
            guide=optional_id(guide),
        )
        return self._make(request, pb.SweepResponse, c.BODY)


def loft(sections: Sequence[ego], opt: int = 0) -> ego:
    """Make a Body through sections. ``opt`` adds 1 for a solid and 2 for straight joins."""
    request = pb.LoftRequest(
        sections=[section.id for section in sections],
        solid=bool(_within(opt, "opt", 0, LOFT_SOLID | LOFT_RULED) & LOFT_SOLID),
        ruled=bool(opt & LOFT_RULED),
    )
    return first_of(sections, "sections")._make(request, pb.LoftResponse, c.BODY)


def sewFaces(objlist: Sequence[ego], toler: float = 0.0, manifold: bool = True) -> ego:
    """Join Faces, Shells and Bodies along Edges that are near each other. Return a Model."""
    request = topology_pb2.SewFacesRequest(
        objects=[item.id for item in objlist], tolerance=toler, non_manifold=not manifold
    )
    return first_of(objlist, "objlist")._make(request, topology_pb2.SewFacesResponse, c.MODEL)
