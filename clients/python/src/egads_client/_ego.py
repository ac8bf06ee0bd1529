"""An object of any class."""

from __future__ import annotations

import os
import uuid
from pathlib import Path
from typing import TYPE_CHECKING, cast

from egads_client._attributes import AttributeCalls
from egads_client._errors import EGADSError
from egads_client._geometry import GeometryCalls
from egads_client._handle import Lease
from egads_client._tessellation import TessellationCalls
from egads_client._topology import TopologyCalls
from egads_client.constants import EGADS_EXISTS, EGADS_WRITERR
from egads_client.generated import utility_pb2 as pb

if TYPE_CHECKING:
    from egads_client._context import Context


class ego(AttributeCalls, GeometryCalls, TopologyCalls, TessellationCalls):
    """An object on the server. It is deleted there once Python no longer refers to it."""

    def __init__(self, context: Context, object_id: int, lease: Lease | None) -> None:
        super().__init__(context._session, object_id, lease)
        self._context = context

    @property
    def context(self) -> Context:
        """The Context that the object is in."""
        return self._context

    def exportModel(self, exactSweptSurfaces: bool = False) -> bytes:
        """Return the Model as the stream that EGADSlite imports."""
        request = pb.ExportModelRequest(model=self.id, exact_swept_surfaces=exactSweptSurfaces)
        return b"".join(part.data for part in self._session.stream(request, pb.ExportModelResponse))

    def saveModel(
        self, name: str | os.PathLike[str], overwrite: bool = False, brepVersion: int = 2
    ) -> None:
        """Write the Model or Body to a local .egads, .brep or .egadslite file."""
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
