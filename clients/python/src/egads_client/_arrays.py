"""Numbers on their way between Python, numpy and messages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from egads_client._errors import EGADSError
from egads_client.constants import EGADS_RANGERR
from egads_client.generated import common_pb2

Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int32]
Point: TypeAlias = tuple[float, ...]
MassProperties: TypeAlias = tuple[float, float, Point, Point]

#: The server's limit on the points of one call.
MAX_POINTS = 25_000


def flat(values: Any) -> list[float]:
    """Return the numbers of a scalar or of nested sequences, in order."""
    values = values.tolist() if isinstance(values, np.ndarray) else values
    if isinstance(values, Sequence) and not isinstance(values, str):
        return [number for item in values for number in flat(item)]
    return [float(values)]


def rows(values: ArrayLike, width: int, name: str) -> Reals:
    """Return an array with one row per point. Single parameters may come as a plain list."""
    array = np.asarray(values, dtype=np.float64)
    if array.ndim == 1 and (width == 1 or array.size == 0):
        return array.reshape(-1, width)
    if array.shape[1:] != (width,):
        raise EGADSError(f"{name}: the shape is {array.shape}, not (n, {width})", EGADS_RANGERR)
    return array


def batches(array: NDArray[Any]) -> Iterator[list[Any]]:
    """Cut rows into flat lists for one call each; there is at least one."""
    for start in range(0, len(array) or 1, MAX_POINTS):
        yield array[start : start + MAX_POINTS].ravel().tolist()


def joined(parts: Sequence[Any], field: str, dtype: Any, *shape: int) -> NDArray[Any]:
    """Join a repeated field of several messages into an array with rows of the given shape."""
    return np.concatenate([np.asarray(getattr(p, field), dtype) for p in parts]).reshape(-1, *shape)


def tuples(array: NDArray[Any]) -> list[tuple[Any, ...]]:
    """Return rows as pyEGADS does."""
    return list(map(tuple, array.tolist()))


def point(vector: common_pb2.Vector3, dimension: int = 3) -> Point:
    """Return the coordinates of a message."""
    return (vector.x, vector.y, vector.z)[:dimension]


def limits(*ranges: common_pb2.Interval) -> list[float]:
    """Return the two ends of each range."""
    return [end for interval in ranges for end in (interval.min, interval.max)]


def mass_properties(found: common_pb2.MassProperties) -> MassProperties:
    """Return the volume, the area or length, the centroid and the inertia."""
    return found.volume, found.area_or_length, point(found.centroid), tuple(found.inertia)
