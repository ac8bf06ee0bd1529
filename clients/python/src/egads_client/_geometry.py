"""The calls on curves and surfaces, and on the Edges and Faces that lie on them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from egads_client._arrays import Point, Reals, flat, joined, limits, queries, rows, sign_of
from egads_client._definitions import definition
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client.constants import (
    EFACE,
    EGADS_DEGEN,
    EGADS_RANGERR,
    FACE,
    PCURVE,
    SURFACE,
    UISO,
    VISO,
)
from egads_client.generated import geometry_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego

Foot = tuple[Any, list[float]]


def _one(name: str, numbers: int, expected: int) -> None:
    """Refuse the arguments of several points in a call for one."""
    if numbers != expected:
        raise EGADSError(f"{name}: this call takes one point; see its Batch form", EGADS_RANGERR)


def _foot(reply: pb.InvEvaluateResponse | pb.InvEvaluateGuessResponse) -> Foot:
    _one("pos", len(reply.distances), 1)
    parameters = list(reply.parameters)
    return parameters[0] if len(parameters) == 1 else parameters, list(reply.points)


def evaluation(reply: pb.EvaluateResponse) -> Any:
    """Return one place of a reply as pyEGADS has it."""
    _one("params", len(reply.points), reply.dimension)
    here = tuple(reply.points)
    if reply.du:
        second = (tuple(reply.duu), tuple(reply.duv), tuple(reply.dvv))
        return here, (tuple(reply.du), tuple(reply.dv)), second
    return (here, tuple(reply.dt), tuple(reply.dtt)) if reply.dt else here


class GeometryCalls(Handle):
    """Definitions, points, closest points and curvatures."""

    @property
    def _parameter_count(self) -> int:
        return 2 if self._class in (SURFACE, FACE, EFACE) else 1

    @property
    def _dimension(self) -> int:
        return 2 if self._class == PCURVE else 3

    def getGeometry(self) -> tuple[int, int, list[Any], list[int] | None, ego | None]:
        """Return the class, the member type, the reals, the integers and the reference."""
        reply = self._session.call(pb.GetGeometryRequest(object=self.id), pb.GetGeometryResponse)
        found = definition(reply.geometry)
        return *found[:4], self._optional_part(found.reference)

    def getRange(self) -> tuple[Point, int]:
        """Return the limits, and bits 1 and 2 for a periodic first and second parameter."""
        reply = self._session.call(pb.GetRangeRequest(object=self.id), pb.GetRangeResponse)
        periodic = sum(found.periodic << bit for bit, found in enumerate(reply.parameters))
        return tuple(limits(*(found.range for found in reply.parameters))), periodic

    def isIsoPCurve(self) -> tuple[bool, int, float, int]:
        """Return whether the pcurve runs along u or v; UISO or VISO; the value; and the sense."""
        reply = self._session.call(pb.IsIsoPCurveRequest(pcurve=self.id), pb.IsIsoPCurveResponse)
        constant = VISO if reply.isocline.constant == pb.PARAMETER_V else UISO
        return reply.HasField("isocline"), constant, reply.isocline.value, sign_of(reply.sense)

    def arcLength(self, t1: float, t2: float) -> float:
        """Return the length between two parameters."""
        request = pb.ArcLengthRequest(object=self.id, start=t1, end=t2)
        return self._session.call(request, pb.ArcLengthResponse).length

    def evaluate(self, params: ArrayLike | None = None) -> Any:
        """Return a Node's point, or (point, first derivatives, second derivatives)."""
        numbers = [] if params is None else flat(params)
        request = pb.EvaluateRequest(object=self.id, parameters=numbers)
        return evaluation(self._session.call(request, pb.EvaluateResponse))

    def evaluateBatch(self, params: ArrayLike) -> tuple[Reals, Reals, Reals]:
        """Return the points, first and second derivatives at n values of t or rows of (u, v).

        On a surface their shapes are (n, 3), (n, 2, 3) for u and v, and (n, 3, 3) for uu, uv, vv.
        """
        places = rows(params, self._parameter_count, "params")
        requests = queries(pb.EvaluateRequest(object=self.id), parameters=places)
        replies = self._session.query_each(requests, pb.EvaluateResponse)

        def array(field: str) -> Reals:
            return joined(replies, field, np.float64, self._dimension)

        if self._parameter_count == 1:
            return array("points"), array("dt"), array("dtt")
        first = np.stack([array("du"), array("dv")], axis=1)
        return array("points"), first, np.stack([array("duu"), array("duv"), array("dvv")], axis=1)

    def invEvaluate(self, pos: ArrayLike) -> Foot:
        """Return the parameters and the position of the closest point."""
        request = pb.InvEvaluateRequest(object=self.id, points=flat(pos))
        return _foot(self._session.call(request, pb.InvEvaluateResponse))

    def invEvaluateGuess(self, pos: ArrayLike, params: ArrayLike) -> Foot:
        """As invEvaluate; of equally close points it returns the one downhill from ``params``."""
        request = pb.InvEvaluateGuessRequest(object=self.id, points=flat(pos), guesses=flat(params))
        return _foot(self._session.call(request, pb.InvEvaluateGuessResponse))

    def invEvaluateBatch(
        self, pos: ArrayLike, guesses: ArrayLike | None = None
    ) -> tuple[Reals, Reals]:
        """Return the parameters, of shape (n,) or (n, 2), and the positions of closest points."""
        targets, ask = rows(pos, self._dimension, "pos"), self._session.query_each
        replies: list[Any]
        if guesses is None:
            request = pb.InvEvaluateRequest(object=self.id)
            replies = ask(queries(request, points=targets), pb.InvEvaluateResponse)
        else:
            starts = rows(guesses, self._parameter_count, "guesses")
            if len(starts) != len(targets):
                raise EGADSError(
                    f"guesses: there are {len(starts)} for {len(targets)} points", EGADS_RANGERR
                )
            guided = queries(
                pb.InvEvaluateGuessRequest(object=self.id), points=targets, guesses=starts
            )
            replies = ask(guided, pb.InvEvaluateGuessResponse)
        shape = () if self._parameter_count == 1 else (2,)
        return joined(replies, "parameters", np.float64, *shape), joined(
            replies, "points", np.float64, self._dimension
        )

    def curvature(self, params: ArrayLike) -> tuple[Any, ...]:
        """Return a curve's curvature and tangent, or two curvatures, each with its direction."""
        numbers = flat(params)
        _one("params", len(numbers), self._parameter_count)
        request = pb.CurvatureRequest(object=self.id, parameters=numbers)
        reply = self._session.call(request, pb.CurvatureResponse)
        if reply.undefined:
            raise EGADSError(f"params: there is no curvature at {numbers}", EGADS_DEGEN)
        values, directions = reply.curvatures, tuple(reply.directions)
        if len(values) == 1:
            return values[0], directions
        return values[0], directions[:3], values[1], directions[3:]

    def curvatureBatch(self, params: ArrayLike) -> tuple[Reals, Reals]:
        """Return curvatures, of shape (n,) or (n, 2), and their directions; NaN where undefined."""
        places = rows(params, self._parameter_count, "params")
        requests = queries(pb.CurvatureRequest(object=self.id), parameters=places)
        replies = self._session.query_each(requests, pb.CurvatureResponse)
        shape = () if self._parameter_count == 1 else (2,)
        values = joined(replies, "curvatures", np.float64, *shape)
        directions = joined(replies, "directions", np.float64, *shape, self._dimension)
        undefined = ~directions.any(axis=-1)
        values[undefined], directions[undefined] = np.nan, np.nan
        return values, directions
