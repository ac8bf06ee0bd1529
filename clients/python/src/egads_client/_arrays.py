"""Numbers on their way between Python, numpy and messages."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from google.protobuf.message import Message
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
NUMBERS_PER_PIECE = 60_000
LENGTH_DELIMITED = 2


def flat(values: Any) -> list[float]:
    """Return the numbers of a scalar or of nested sequences, in order."""
    values = values.tolist() if isinstance(values, np.ndarray) else values
    if isinstance(values, Sequence) and not isinstance(values, str):
        return [number for item in values for number in flat(item)]
    return [float(values)]


def exactly(count: int, values: Any, name: str) -> list[float]:
    """Return the numbers of an argument that must have so many."""
    numbers = [] if values is None else flat(values)
    if len(numbers) != count:
        raise EGADSError(f"{name}: it has {len(numbers)} numbers, not {count}", EGADS_RANGERR)
    return numbers


def natural(value: float, name: str) -> int:
    """Return an argument that must be a count."""
    if not 0 <= value < 2**31 or value != int(value):
        raise EGADSError(f"{name}: {value} is not a whole number, 0 or more", EGADS_RANGERR)
    return int(value)


def vector(numbers: Sequence[float]) -> common_pb2.Vector3:
    """Return the message of two or three coordinates."""
    return common_pb2.Vector3(**dict(zip("xyz", numbers, strict=False)))


def vector3(values: Any, name: str) -> common_pb2.Vector3:
    """Return the message of an argument that must be three coordinates."""
    return vector(exactly(3, values, name))


def optional_interval(values: Any, name: str) -> common_pb2.Interval | None:
    """Return the message of two limits, if they are given."""
    return None if values is None else intervals(exactly(2, values, name))[0]


def intervals(numbers: Sequence[float]) -> list[common_pb2.Interval]:
    """Return the messages of pairs of limits."""
    pairs = zip(numbers[::2], numbers[1::2], strict=True)
    return [common_pb2.Interval(min=start, max=end) for start, end in pairs]


def rectangle(values: Any, name: str) -> common_pb2.Rectangle | None:
    """Return the message of umin, umax, vmin and vmax, if they are given."""
    if values is None:
        return None
    u, v = intervals(exactly(4, values, name))
    return common_pb2.Rectangle(u=u, v=v)


def sense_of(sign: int, name: str = "sense") -> common_pb2.Sense:
    """Return the message's form of SFORWARD, SREVERSE or 0."""
    if sign not in (-1, 0, 1):
        raise EGADSError(f"{name}: {sign} is not SFORWARD or SREVERSE", EGADS_RANGERR)
    return (common_pb2.SENSE_UNSPECIFIED, common_pb2.SENSE_FORWARD, common_pb2.SENSE_REVERSE)[sign]


def sign_of(sense: int) -> int:
    """Return SFORWARD or SREVERSE for the sense in a message."""
    return -1 if sense == common_pb2.SENSE_REVERSE else 1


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


class Packed(NamedTuple):
    """A request that is already serialized."""

    kind: type[Message]
    data: bytes


def queries(template: Message, **arrays: Reals) -> Iterator[Packed]:
    """Cut rows of real numbers into requests like a template; there is at least one.

    The numbers are appended as packed fields, since a message would copy them three times more.
    """
    for start in range(0, max(map(len, arrays.values())) or 1, MAX_POINTS):
        parts: list[bytes | memoryview] = [template.SerializeToString()]
        for name, array in arrays.items():
            data = np.ascontiguousarray(array[start : start + MAX_POINTS], "<f8")
            key = template.DESCRIPTOR.fields_by_name[name].number << 3 | LENGTH_DELIMITED
            parts += [_varint(key), _varint(data.nbytes), data.data]
        yield Packed(type(template), b"".join(parts))


def _varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)


def joined(parts: Sequence[Any], field: str, dtype: Any, *shape: int) -> NDArray[Any]:
    """Join a repeated field of several messages into an array with rows of the given shape."""
    return np.concatenate([np.asarray(getattr(p, field), dtype) for p in parts]).reshape(-1, *shape)


def tuples(array: NDArray[Any]) -> list[tuple[Any, ...]]:
    """Return rows as pyEGADS does."""
    return list(map(tuple, array.tolist()))


def point(found: common_pb2.Vector3, dimension: int = 3) -> Point:
    """Return the coordinates of a message."""
    return (found.x, found.y, found.z)[:dimension]


def limits(*ranges: common_pb2.Interval) -> list[float]:
    """Return the two ends of each range."""
    return [end for interval in ranges for end in (interval.min, interval.max)]


def mass_properties(found: common_pb2.MassProperties) -> MassProperties:
    """Return the volume, the area or length, the centroid and the inertia."""
    return found.volume, found.area_or_length, point(found.centroid), tuple(found.inertia)


def whole(values: ArrayLike, name: str) -> NDArray[np.int64]:
    """Return an argument that must be integers which fit a message."""
    array = np.asarray(values, dtype=np.float64)
    if not np.all((np.abs(array) < 2**31) & (array == np.round(array))):
        raise EGADSError(f"{name}: not every number is a whole one of 32 bits", EGADS_RANGERR)
    return array.astype(np.int64)


def pieces(*arrays: NDArray[Any]) -> Iterator[list[list[Any]]]:
    """Cut arrays into flat lists for one message of an upload each; there is at least one."""
    flats = [array.ravel() for array in arrays]
    for start in range(0, max(map(len, flats)) or 1, NUMBERS_PER_PIECE):
        yield [numbers[start : start + NUMBERS_PER_PIECE].tolist() for numbers in flats]
