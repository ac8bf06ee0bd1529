"""The arguments of makeTopology, as typed messages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, cast

from egads_client import constants as c
from egads_client._arrays import exactly, intervals, natural, sense_of, vector
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client.generated import topology_pb2 as pb


def topology_request(
    oclass: int,
    mtype: int,
    geometry: int,
    reals: Any,
    children: Sequence[Handle],
    senses: Sequence[int] | None,
) -> pb.MakeTopologyRequest:
    """Return the request for an object of any class."""
    ids, request = [child.id for child in children], pb.MakeTopologyRequest()
    match oclass:
        case c.NODE:
            request.node.point.CopyFrom(vector(exactly(3, reals, "reals")))
        case c.EDGE:
            kind, (span,) = (
                cast(pb.EdgeKind, natural(mtype, "mtype")),
                intervals(exactly(2, reals, "reals")),
            )
            request.edge.CopyFrom(pb.Edge(kind=kind, curve=geometry, range=span, nodes=ids))
        case c.LOOP:
            request.loop.CopyFrom(
                pb.Loop(
                    closed=mtype == c.CLOSED, surface=geometry, uses=_uses(geometry, ids, senses)
                )
            )
        case c.FACE:
            signs = (
                [c.SOUTER] + [c.SINNER] * (len(ids) - 1)
                if senses is None
                else exactly(len(ids), senses, "senses")
            )
            loops = [
                pb.LoopUse(loop=wire, inner=sign < 0)
                for wire, sign in zip(ids, signs, strict=False)
            ]
            request.face.CopyFrom(
                pb.Face(sense=sense_of(mtype, "mtype"), surface=geometry, loops=loops)
            )
        case c.SHELL:
            request.shell.CopyFrom(pb.Shell(closed=mtype == c.CLOSED, faces=ids))
        case c.BODY:
            request.body.CopyFrom(
                pb.Body(kind=cast(pb.BodyKind, natural(mtype, "mtype")), children=ids)
            )
        case c.MODEL:
            extras = [child.id for child in children if child._class in (c.TESSELLATION, c.EBODY)]
            bodies = [child.id for child in children if child.id not in extras]
            request.model.CopyFrom(pb.Model(bodies=bodies, extras=extras))
        case _:
            raise EGADSError(f"oclass: {oclass} is no class of topology", c.EGADS_NOTTOPO)
    return request


def _uses(surface: int, ids: list[int], senses: Sequence[int] | None) -> list[pb.EdgeUse]:
    """Pair the Edges with their senses, and with the pcurves that may follow them."""
    signs = [c.SFORWARD] * (len(ids) // (2 if surface else 1)) if senses is None else senses
    if len(ids) not in (len(signs), len(signs) * (2 if surface else 1)):
        raise EGADSError(f"children: there are {len(ids)} for {len(signs)} senses", c.EGADS_RANGERR)
    pcurves = ids[len(signs) :] or [0] * len(signs)
    triples = zip(ids, signs, pcurves, strict=False)
    return [
        pb.EdgeUse(edge=edge, sense=sense_of(sign, "senses"), pcurve=pcurve)
        for edge, sign, pcurve in triples
    ]
