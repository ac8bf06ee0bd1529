"""A session, and the calls that make objects in it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._access import Access, File
from egads_client._arrays import exactly, flat, intervals, natural, vector
from egads_client._attributes import AttributeCalls
from egads_client._batch import Batch
from egads_client._ego import ego
from egads_client._errors import EGADSError, EGADSWarning
from egads_client._files import read_file
from egads_client._given_calls import fit_request, solid_request
from egads_client._given_geometry import geometry_message, rates_message
from egads_client._given_topology import topology_request
from egads_client._handle import Lease, optional_id
from egads_client._session import Session, chunks
from egads_client._udps import UdpCalls
from egads_client.generated import (
    attribution_pb2,
    geometry_pb2,
    sensitivity_pb2,
    tessellation_pb2,
    topology_pb2,
    utility_pb2,
)

#: The options that the bits of loadModel stand for, from the lowest.
LOAD_FLAGS = ("keep_closed", "split_kinks", "millimetres", "merge", "loose_edges")


class Context(AttributeCalls, UdpCalls):
    """A session on the server at ``host:port``, by default that of ``EGADS_SERVER``.

    It closes when neither it nor any of its objects is referred to, at the end of a ``with``
    block, or when Python exits. The other arguments default to ``EGADS_TOKEN``, ``EGADS_CA``,
    ``EGADS_CLIENT_CERT``, ``EGADS_CLIENT_KEY``, ``EGADS_ROUTE`` and ``EGADS_RETRY_SECONDS``.
    """

    def __init__(
        self,
        server: str | None = None,
        *,
        token: str | None = None,
        ca: File | None = None,
        clientCert: File | None = None,
        clientKey: File | None = None,
        route: str | None = None,
        retrySeconds: float | None = None,
    ) -> None:
        session = Session(Access(server, token, ca, clientCert, clientKey, route, retrySeconds))
        super().__init__(session, session.context_id, None)

    @property
    def route(self) -> str:
        """The name of the session's server."""
        return self._session.route

    @property
    def context(self) -> Context:
        """This Context."""
        return self

    def __enter__(self) -> Context:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the session and free its objects."""
        self._session.close()

    def _wrap(self, object_id: int, lease: Lease | None) -> ego:
        return ego(self, object_id, lease)

    def _loaded(
        self, reply: utility_pb2.LoadModelResponse | utility_pb2.ImportModelResponse
    ) -> ego:
        model = self._owned(reply.model, c.MODEL)
        for warning in reply.warnings:
            warnings.warn(warning, EGADSWarning, stacklevel=3)
        return model

    def setOutLevel(self, outLevel: int = 1) -> int:
        """Set how much the server logs about this session, from 0 to 3; return the old level."""
        if outLevel < 0:
            raise EGADSError(f"level: {outLevel} is not 0 to 3", c.EGADS_RANGERR)
        request = utility_pb2.SetOutLevelRequest(level=outLevel)
        return self._session.call(request, utility_pb2.SetOutLevelResponse).previous

    def updateThread(self) -> None:
        """Check that the session is there. Any thread may use a Context without this."""
        self._do(utility_pb2.UpdateThreadRequest(), utility_pb2.UpdateThreadResponse)

    def setFullAttrs(self, attrFlag: int) -> None:
        """Choose whether two values of one name that meet join in a sequence (1) or not (0)."""
        if attrFlag not in (0, 1):
            raise EGADSError(f"attrFlag: {attrFlag} is not 0 or 1", c.EGADS_RANGERR)
        self._do(
            attribution_pb2.SetFullAttrsRequest(full=bool(attrFlag)),
            attribution_pb2.SetFullAttrsResponse,
        )

    def setTessParam(self, iParam: int, value: float) -> float:
        """Set the least side to refine (1) or the most vertices on a Face (2); return the old."""
        parameter = cast(tessellation_pb2.TessParam, natural(iParam, "iParam"))
        request = tessellation_pb2.SetTessParamRequest(parameter=parameter, value=value)
        return self._session.call(request, tessellation_pb2.SetTessParamResponse).previous

    def batch(self) -> Batch:
        """Return a batch, to collect this thread's calls in a ``with`` block."""
        return Batch(self._session)

    def loadModel(
        self,
        name: str | os.PathLike[str],
        bitFlag: int = 0,
        *,
        sew: bool = False,
        sewTolerance: float = 0.0,
    ) -> ego:
        """Upload a local .egads, .brep, .egadslite, STEP or IGES file.

        The flags add up: 1 keeps closed entities whole, 2 splits splines at kinks, 4 gives
        millimetres, 8 merges, and 16 loads loose Edges. With ``sew``, loose Faces become solids.
        """
        if not 0 <= bitFlag < 1 << len(LOAD_FLAGS):
            raise EGADSError(f"bitFlag: {bitFlag} is no sum of 1, 2, 4, 8 and 16", c.EGADS_RANGERR)
        flags = {flag: bool(bitFlag >> bit & 1) for bit, flag in enumerate(LOAD_FLAGS)}
        options = utility_pb2.LoadOptions(
            sew=sew or sewTolerance != 0, sew_tolerance=sewTolerance, **flags
        )
        path = Path(name)
        data = read_file(path)
        # A name on disk need not be valid text.
        shown = path.name.encode(errors="replace").decode()
        requests = (
            utility_pb2.LoadModelRequest(name=shown, data=chunk, options=options)
            for chunk in chunks(data)
        )
        return self._loaded(self._session.upload(requests, utility_pb2.LoadModelResponse))

    def importModel(self, stream: bytes) -> ego:
        """Upload an EGADSlite stream."""
        requests = (utility_pb2.ImportModelRequest(data=chunk) for chunk in chunks(bytes(stream)))
        return self._loaded(self._session.upload(requests, utility_pb2.ImportModelResponse))

    def makeSolidBody(self, stype: int, data: ArrayLike) -> ego:
        """Make a BOX, SPHERE, CONE, CYLINDER or TORUS. A negative type keeps closed Faces whole."""
        return self._make(solid_request(stype, data), topology_pb2.MakeSolidBodyResponse, c.BODY)

    def makeTransform(self, xform: ArrayLike) -> ego:
        """Make a transform from three rows: a rotation with one scale, and then the shift."""
        request = utility_pb2.MakeTransformRequest(matrix=flat(xform))
        return self._make(request, utility_pb2.MakeTransformResponse, c.TRANSFORM)

    def makeGeometry(
        self,
        oclass: int,
        mtype: int,
        reals: Any,
        ints: Sequence[int] | None = None,
        geom: ego | None = None,
    ) -> ego:
        """Make a PCURVE, CURVE or SURFACE from the numbers that getGeometry gives."""
        geometry = geometry_message(oclass, mtype, reals, ints, optional_id(geom))
        return self._make(
            geometry_pb2.MakeGeometryRequest(geometry=geometry),
            geometry_pb2.MakeGeometryResponse,
            oclass,
        )

    def approximate(
        self, sizes: Sequence[int], xyzs: ArrayLike, mDeg: int = 0, tol: float = 1e-8
    ) -> ego:
        """Fit a B-spline to a row of points, of sizes (n, 0), or to a grid, of sizes (nu, nv).

        Modes 0 to 2 interpolate with natural, slope and quadratic ends; -1 to -3 do so closed in
        t or u; 3 to 8 pass within ``tol`` at no more than that degree.
        """
        request = fit_request(sizes, xyzs, mDeg, tol)
        oclass = c.SURFACE if request.columns else c.CURVE
        return self._make(request, geometry_pb2.ApproximateResponse, oclass)

    def fitTriangles(
        self,
        xyzs: ArrayLike,
        tris: ArrayLike,
        tric: ArrayLike | None = None,  # noqa: ARG002
        tol: float = 1e-7,
    ) -> ego:
        """Fit a B-spline surface to the vertices of a disc of triangles. It needs no ``tric``."""
        corners = [natural(corner, "tris") for corner in flat(tris)]
        request = geometry_pb2.FitTrianglesRequest(
            points=flat(xyzs), triangles=corners, tolerance=tol
        )
        return self._make(request, geometry_pb2.FitTrianglesResponse, c.SURFACE)

    def makeTopology(
        self,
        oclass: int,
        mtype: int = 0,
        geom: ego | None = None,
        reals: ArrayLike | None = None,
        children: Sequence[ego] | None = None,
        senses: Sequence[int] | None = None,
    ) -> ego:
        """Make a NODE, EDGE, LOOP, FACE, SHELL or BODY, or a MODEL that takes over its children."""
        parts = list(children or ())
        request = topology_request(oclass, mtype, optional_id(geom), reals, parts, senses)

        def hand_over(model: ego, _: object) -> None:
            for child in parts if oclass == c.MODEL else ():
                if child._lease is not None and child._lease.id == child.id:
                    child._lease.hand_to(model._lease)

        return self._make(request, topology_pb2.MakeTopologyResponse, oclass, hand_over)

    def makeGeometry_dot(
        self,
        oclass: int,
        mtype: int,
        reals: Any,
        reals_dot: Any,
        ints: Sequence[int] | None = None,
        geom: ego | None = None,
    ) -> ego:
        """As makeGeometry, with the velocity of each real."""
        request = sensitivity_pb2.MakeGeometryDotRequest(
            geometry=geometry_message(oclass, mtype, reals, ints, optional_id(geom)),
            velocity=rates_message(oclass, mtype, reals, reals_dot, ints),
        )
        return self._make(request, sensitivity_pb2.MakeGeometryDotResponse, oclass)

    def makeTopology_dot(
        self,
        oclass: int,
        mtype: int = 0,
        geom: ego | None = None,
        reals: ArrayLike | None = None,
        reals_dot: ArrayLike | None = None,
        children: Sequence[ego] | None = None,
        senses: Sequence[int] | None = None,
    ) -> ego:
        """As makeTopology, with the velocity of a Node's point or of an Edge's range."""
        if oclass not in (c.NODE, c.EDGE):
            return self.makeTopology(oclass, mtype, geom, reals, children, senses)
        call = topology_request(oclass, mtype, optional_id(geom), reals, children or (), senses)
        request = sensitivity_pb2.MakeTopologyDotRequest(call=call)
        if reals_dot is not None and oclass == c.NODE:
            request.point_velocity.CopyFrom(vector(exactly(3, reals_dot, "reals_dot")))
        elif reals_dot is not None:
            request.range_velocity.CopyFrom(intervals(exactly(2, reals_dot, "reals_dot"))[0])
        return self._make(request, sensitivity_pb2.MakeTopologyDotResponse, oclass)


def revision() -> tuple[int, int, str]:
    """Return the revision of the EGADS API, and the name of the kernel, at ``EGADS_SERVER``."""
    with Context() as context:
        reply = context._session.call(utility_pb2.RevisionRequest(), utility_pb2.RevisionResponse)
    return reply.major, reply.minor, reply.kernel
