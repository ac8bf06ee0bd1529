"""Fail if a call that the release's Python client accepted no longer fits today's.

Usage: python_names.py RELEASED_SRC TODAYS_SRC
"""

import importlib
import inspect
import sys
from collections.abc import Iterator
from inspect import Parameter
from types import ModuleType
from typing import Any

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def imported(folder: str) -> ModuleType:
    """Return the module `egads` of the client in a folder, whichever was imported before."""
    for name in list(sys.modules):
        if name.startswith("egads_client") and not name.startswith("egads_client.generated"):
            del sys.modules[name]
    sys.path.insert(0, folder)
    return importlib.import_module("egads_client.egads")


def signature_breaks(name: str, old: Any, new: Any) -> Iterator[str]:
    """Describe each way in which the arguments of `old` do not fit `new`."""
    before = inspect.signature(old).parameters
    after = inspect.signature(new).parameters
    for position, parameter in enumerate(before.values()):
        kept = after.get(parameter.name)
        if kept is None or kept.kind != parameter.kind:
            yield f"{name} has lost the argument {parameter}"
        elif parameter.kind in POSITIONAL and list(after).index(kept.name) != position:
            yield f"{name} has moved the argument {parameter.name}"
        elif parameter.default is not Parameter.empty and kept.default != parameter.default:
            yield f"{name} has another default for {parameter.name}"
    for parameter in after.values():
        is_required = parameter.default is Parameter.empty and parameter.kind not in VARIADIC
        if is_required and parameter.name not in before:
            yield f"{name} requires the new argument {parameter.name}"


def breaks(name: str, old: Any, new: Any) -> Iterator[str]:
    """Describe what `new` has lost of a module, class, function or constant."""
    if inspect.isfunction(old):
        yield from signature_breaks(name, old, new)
    elif isinstance(old, int) and old != new:
        yield f"{name} was {old}, and is {new}"
    elif inspect.ismodule(old) or inspect.isclass(old):
        # A script unpacks a named tuple, so even a further field breaks it.
        if getattr(old, "_fields", None) != getattr(new, "_fields", None):
            yield f"{name} is a tuple with other fields"
        for member in dir(old):
            if member.startswith("_") and member != "__init__":
                continue
            if hasattr(new, member):
                yield from breaks(f"{name}.{member}", getattr(old, member), getattr(new, member))
            else:
                yield f"{name}.{member} is gone"


def main(released: str, current: str) -> None:
    # One process holds only one version of the messages. Today's serve both clients.
    new = imported(current)
    old = imported(released)
    if found := list(breaks("egads", old, new)):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
