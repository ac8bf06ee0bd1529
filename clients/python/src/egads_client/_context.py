"""A session, and the calls that make objects in it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from egads_client import constants as c
from egads_client._arrays import flat
from egads_client._attributes import AttributeCalls
from egads_client._ego import ego
from egads_client._errors import EGADSError, EGADSWarning
from egads_client._handle import Lease
from egads_client._session import Session, chunks
from egads_client.generated import topology_pb2, utility_pb2

DEFAULT_SERVER = "127.0.0.1:50051"
#: Each primitive's field of the request, with its own points and then its sizes.
PRIMITIVES = {
    c.BOX: ("box", ("corner", "size"), ()),
    c.SPHERE: ("sphere", ("center",), ("radius",)),
    c.CONE: ("cone", ("apex", "base"), ("radius",)),
    c.CYLINDER: ("cylinder", ("start", "end"), ("radius",)),
    c.TORUS: ("torus", ("center", "axis"), ("major_radius", "minor_radius")),
}


class Context(AttributeCalls):
    """A session on the server at ``host:port``, by default that of ``EGADS_SERVER``.

    It closes when neither it nor any of its objects is referred to, at the end of a ``with``
    block, or when Python exits.
    """

    def __init__(self, server: str | None = None) -> None:
        session = Session(server or os.environ.get("EGADS_SERVER") or DEFAULT_SERVER)
        super().__init__(session, session.context_id, None)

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

    def _owned(self, object_id: int) -> ego:
        return self._wrap(object_id, Lease(self._session, object_id))

    def _loaded(
        self, reply: utility_pb2.LoadModelResponse | utility_pb2.ImportModelResponse
    ) -> ego:
        model = self._owned(reply.model)
        for warning in reply.warnings:
            warnings.warn(warning, EGADSWarning, stacklevel=3)
        return model

    def setOutLevel(self, outLevel: int = 1) -> int:
        """Set how much the server logs about this session, from 0 to 3; return the old level."""
        if outLevel < 0:
            raise EGADSError(f"level: {outLevel} is not 0 to 3", c.EGADS_RANGERR)
        request = utility_pb2.SetOutLevelRequest(level=outLevel)
        return self._session.call(request, utility_pb2.SetOutLevelResponse).previous

    def loadModel(self, name: str | os.PathLike[str], bitFlag: int = 0) -> ego:  # noqa: ARG002
        """Upload a local .egads, .brep or .egadslite file. No flag changes how it loads."""
        path = Path(name)
        try:
            data = path.read_bytes()
        except OSError as error:
            raise EGADSError(
                f"name: cannot read {path}: {error.strerror}", c.EGADS_NOTFOUND
            ) from error
        # A name on disk need not be valid text.
        shown = path.name.encode(errors="replace").decode()
        requests = (utility_pb2.LoadModelRequest(name=shown, data=chunk) for chunk in chunks(data))
        return self._loaded(self._session.upload(requests, utility_pb2.LoadModelResponse))

    def importModel(self, stream: bytes) -> ego:
        """Upload an EGADSlite stream."""
        requests = (utility_pb2.ImportModelRequest(data=chunk) for chunk in chunks(bytes(stream)))
        return self._loaded(self._session.upload(requests, utility_pb2.ImportModelResponse))

    def makeSolidBody(self, stype: int, data: ArrayLike) -> ego:
        """Make a BOX, SPHERE, CONE, CYLINDER or TORUS. A negative type keeps closed Faces whole."""
        if abs(stype) not in PRIMITIVES:
            raise EGADSError(f"stype: {stype} is no primitive", c.EGADS_RANGERR)
        (shape, points, sizes), numbers = PRIMITIVES[abs(stype)], flat(data)
        if len(numbers) != (wanted := 3 * len(points) + len(sizes)):
            raise EGADSError(
                f"data: a {shape} takes {wanted} numbers, not {len(numbers)}", c.EGADS_RANGERR
            )
        values = iter(numbers)
        fields: dict[str, Any] = {name: {axis: next(values) for axis in "xyz"} for name in points}
        fields |= {name: next(values) for name in sizes}
        arguments: dict[str, Any] = {shape: fields}
        request = topology_pb2.MakeSolidBodyRequest(keep_closed=stype < 0, **arguments)
        return self._owned(self._session.call(request, topology_pb2.MakeSolidBodyResponse).body)

    def makeTopology(self, oclass: int, mtype: int = 0, *, children: Sequence[ego] = ()) -> ego:  # noqa: ARG002
        """Make a MODEL that takes over Bodies and their tessellations."""
        if oclass != c.MODEL:
            raise EGADSError(f"oclass: {oclass} is not MODEL", c.EGADS_NOTTOPO)
        extras = [child.id for child in children if child._class == c.TESSELLATION]
        bodies = [child.id for child in children if child._class != c.TESSELLATION]
        request = topology_pb2.MakeTopologyRequest(
            model=topology_pb2.Model(bodies=bodies, extras=extras)
        )
        made = self._session.call(request, topology_pb2.MakeTopologyResponse).object
        lease = Lease(self._session, made)
        for child in children:
            if child._lease is not None:
                child._lease.hand_to(lease)
        return self._wrap(made, lease)
