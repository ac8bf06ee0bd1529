"""An object of any class."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import ArrayLike

from egads_client._attributes import AttributeCalls
from egads_client._checks import CheckCalls
from egads_client._comparisons import ComparisonCalls
from egads_client._construction import ConstructionCalls
from egads_client._effective import EffectiveCalls
from egads_client._errors import EGADSError, EGADSWarning
from egads_client._files import write_file
from egads_client._geometry import GeometryCalls
from egads_client._handle import Handle, Lease, optional_id
from egads_client._intersections import IntersectionCalls
from egads_client._make_geometry import MakeGeometryCalls
from egads_client._make_topology import MakeTopologyCalls
from egads_client._meshing import MeshingCalls
from egads_client._moving_meshes import MovingMeshCalls
from egads_client._proximity import ProximityCalls
from egads_client._quads import QuadCalls
from egads_client._sensitivities import SensitivityCalls
from egads_client._shape import ShapeCalls
from egads_client._tessellation import TessellationCalls
from egads_client._topology import TopologyCalls
from egads_client.constants import BODY, EBODY, EGADS_NOTXFORM, TESSELLATION
from egads_client.generated import utility_pb2 as pb

if TYPE_CHECKING:
    from egads_client._context import Context


class ego(
    AttributeCalls,
    CheckCalls,
    ComparisonCalls,
    ConstructionCalls,
    EffectiveCalls,
    GeometryCalls,
    IntersectionCalls,
    MakeGeometryCalls,
    MakeTopologyCalls,
    MeshingCalls,
    MovingMeshCalls,
    QuadCalls,
    SensitivityCalls,
    ShapeCalls,
    TopologyCalls,
    TessellationCalls,
    ProximityCalls,
):
    """An object on the server. It is deleted there once Python no longer refers to it."""

    def __init__(self, context: Context, object_id: int, lease: Lease | None) -> None:
        super().__init__(context._session, object_id, lease)
        self._context = context

    @property
    def context(self) -> Context:
        """The Context that the object is in."""
        return self._context

    @property
    def _targets(self) -> list[int]:
        return [self.id]

    def getTransform(self) -> list[tuple[float, ...]]:
        """Return the three rows of the transform's matrix."""
        matrix = self._session.call(
            pb.GetTransformRequest(transform=self.id), pb.GetTransformResponse
        ).matrix
        return [tuple(matrix[start : start + 4]) for start in (0, 4, 8)]

    def copyObject(self, other: ego | Context | ArrayLike | None = None) -> ego:
        """Copy the object: moved by a transform, or into a Context.

        A tessellation or an EBody may go onto another Body, and a tessellation may take a
        displacement for each global vertex.
        """
        if isinstance(other, Sequence | np.ndarray) and self._class == TESSELLATION:
            return self._displaced(other)
        if other is not None and not isinstance(other, Handle):
            raise EGADSError("other: it is no transform, Context or Body", EGADS_NOTXFORM)
        is_place = other is not None and (other is other.context or other._class in (BODY, EBODY))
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
        request = pb.SaveModelRequest(
            object=self.id, name=path.name, brep_version=cast(pb.BrepVersion, brepVersion)
        )
        parts = list(self._session.stream(request, pb.SaveModelResponse))
        write_file(path, (part.data for part in parts), overwrite)
        for warning in parts[0].warnings:
            warnings.warn(warning, EGADSWarning, stacklevel=2)
