"""An object of any class."""

from __future__ import annotations

import os
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, cast

from egads_client._attributes import AttributeCalls
from egads_client._comparisons import ComparisonCalls
from egads_client._construction import ConstructionCalls
from egads_client._errors import EGADSError
from egads_client._geometry import GeometryCalls
from egads_client._handle import Handle, Lease, optional_id
from egads_client._make_geometry import MakeGeometryCalls
from egads_client._make_topology import MakeTopologyCalls
from egads_client._sensitivities import SensitivityCalls
from egads_client._tessellation import TessellationCalls
from egads_client._topology import TopologyCalls
from egads_client.constants import BODY, EGADS_EXISTS, EGADS_NOTXFORM, EGADS_WRITERR
from egads_client.generated import utility_pb2 as pb

if TYPE_CHECKING:
    from egads_client._context import Context


class ego(
    AttributeCalls,
    ComparisonCalls,
    ConstructionCalls,
    GeometryCalls,
    MakeGeometryCalls,
    MakeTopologyCalls,
    SensitivityCalls,
    TopologyCalls,
    TessellationCalls,
):
    """An object on the server. It is deleted there once Python no longer refers to it."""

    def __init__(self, context: Context, object_id: int, lease: Lease | None) -> None:
        super().__init__(context._session, object_id, lease)
        self._context = context

    @property
    def context(self) -> Context:
        """The Context that the object is in."""
        return self._context

    def getTransform(self) -> list[tuple[float, ...]]:
        """Return the three rows of the transform's matrix."""
        matrix = self._session.call(
            pb.GetTransformRequest(transform=self.id), pb.GetTransformResponse
        ).matrix
        return [tuple(matrix[start : start + 4]) for start in (0, 4, 8)]

    def copyObject(self, other: ego | Context | None = None) -> ego:
        """Copy the object: moved by a transform, into a Context, or a tessellation onto a Body."""
        if other is not None and not isinstance(other, Handle):
            raise EGADSError("other: it is no transform, Context or Body", EGADS_NOTXFORM)
        is_place = other is not None and (other is other.context or other._class == BODY)
        if other is not None and is_place and other.context is not self.context:
            return other.contextCopy(self)
        target = optional_id(other if isinstance(other, ego) else None)
        transform, body = (0, target) if is_place else (target, 0)
        request = pb.CopyObjectRequest(object=self.id, transform=transform, body=body)
        return self._make_alike(request, pb.CopyObjectResponse)

    def flipObject(self) -> ego:
        """Copy the geometry, Loop, Face or Shell the other way round."""
        return self._make_alike(pb.FlipObjectRequest(object=self.id), pb.FlipObjectResponse)

    def exportModel(self, exactSweptSurfaces: bool = False) -> bytes:
        """Return the Model as the stream that EGADSlite imports."""
        request = pb.ExportModelRequest(model=self.id, exact_swept_surfaces=exactSweptSurfaces)
        return b"".join(part.data for part in self._session.stream(request, pb.ExportModelResponse))

    def saveModel(
        self, name: str | os.PathLike[str], overwrite: bool = False, brepVersion: int = 2
    ) -> None:
        """Write the Model or Body to a local .egads, .brep, .egadslite, STEP or IGES file."""
        path = Path(name)
        if path.exists() and not overwrite:
            raise EGADSError(f"name: {path} exists; pass overwrite=True", EGADS_EXISTS)
        request = pb.SaveModelRequest(
            object=self.id, name=path.name, brep_version=cast(pb.BrepVersion, brepVersion)
        )
        # Written beside the file and renamed, so that a failure leaves an older one as it was.
        draft = path.parent / f".{uuid.uuid4().hex}.part"
        try:
            with draft.open("wb") as file:
                file.writelines(
                    part.data for part in self._session.stream(request, pb.SaveModelResponse)
                )
            draft.replace(path)
        except OSError as error:
            raise EGADSError(
                f"name: cannot write {path}: {error.strerror}", EGADS_WRITERR
            ) from error
        finally:
            draft.unlink(missing_ok=True)
