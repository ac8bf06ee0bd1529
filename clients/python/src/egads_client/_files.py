"""Reading and writing local files."""

from __future__ import annotations

import uuid
from collections.abc import Iterable
from pathlib import Path

from egads_client._errors import EGADSError
from egads_client.constants import EGADS_EXISTS, EGADS_NOTFOUND, EGADS_WRITERR


def read_file(path: Path) -> bytes:
    """Return the content of a file."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise EGADSError(f"name: cannot read {path}: {error.strerror}", EGADS_NOTFOUND) from error


def write_file(path: Path, parts: Iterable[bytes], overwrite: bool) -> None:
    """Write beside the file and rename, so that a failure leaves an older one as it was."""
    if path.exists() and not overwrite:
        raise EGADSError(f"name: {path} exists; pass overwrite=True", EGADS_EXISTS)
    draft = path.parent / f".{uuid.uuid4().hex}.part"
    try:
        with draft.open("wb") as file:
            file.writelines(parts)
        draft.replace(path)
    except OSError as error:
        raise EGADSError(f"name: cannot write {path}: {error.strerror}", EGADS_WRITERR) from error
    finally:
        draft.unlink(missing_ok=True)
