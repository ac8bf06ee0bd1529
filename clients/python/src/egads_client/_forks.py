"""Keeps forks and calls apart. gRPC crashes or hangs after a fork made during a call."""

from __future__ import annotations

import os
import threading

#: Its lock is re-entrant, since a finalizer may make a call at any point.
_changed = threading.Condition()
#: The thread of each call under way.
_calling: list[int] = []
#: The threads that wait to fork.
_forking: list[int] = []


class _Call:
    """A ``with`` block that uses gRPC. A fork on another thread waits for its end."""

    def __init__(self, yields_to_forks: bool) -> None:
        self._yields_to_forks = yields_to_forks

    def __enter__(self) -> None:
        thread = threading.get_ident()
        with _changed:
            while _forking and self._yields_to_forks and thread not in _calling:
                _changed.wait()
            _calling.append(thread)

    def __exit__(self, *_: object) -> None:
        with _changed:
            _calling.remove(threading.get_ident())
            if _forking:
                _changed.notify_all()


#: It lets a waiting fork go first, so that busy threads cannot put the fork off for ever.
between_forks = _Call(yields_to_forks=True)
#: For finalizers. They may run on a thread of gRPC, which a call and so a fork is waiting for.
before_forks = _Call(yields_to_forks=False)


def _before_fork() -> None:
    thread = threading.get_ident()
    _changed.acquire()
    _forking.append(thread)
    _changed.wait_for(lambda: set(_calling) <= {thread})


def _after_fork_in_parent() -> None:
    _forking.remove(threading.get_ident())
    _changed.notify_all()
    _changed.release()


def _after_fork_in_child() -> None:
    global _changed
    _changed = threading.Condition()
    _forking.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_before_fork,
        after_in_parent=_after_fork_in_parent,
        after_in_child=_after_fork_in_child,
    )
