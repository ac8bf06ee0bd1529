"""What a call raises or warns of."""


class EGADSError(Exception):
    """A failed call. ``status`` is the EGADS code; in a batch, ``call`` is its number from 1."""

    def __init__(self, string: str, status: int | None = None, call: int | None = None) -> None:
        super().__init__(string)
        self.string = string
        self.status = status
        self.call = call


class EGADSWarning(UserWarning):
    """A call succeeded, but left something out or could not keep a limit."""


class SessionGone(EGADSError):
    """The server has no such session: it was closed, has expired, or was lost in a restart."""
