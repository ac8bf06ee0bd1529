"""The calls on attributes."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np

from egads_client._arrays import flat, point
from egads_client._errors import EGADSError
from egads_client._handle import Handle
from egads_client.constants import EGADS_ATTRERR
from egads_client.generated import attribution_pb2 as pb


class csystem(list[float]):
    """The numbers that define a coordinate system."""

    #: On a value that was read: the origin and the three unit axes.
    ortho: list[list[float]]


class pointer(int):
    """An address or another number that means something only here. Copies and files omit it."""


Value: TypeAlias = list[int] | list[float] | str | csystem | pointer


def _message(data: Any) -> pb.AttributeValue:
    try:
        if isinstance(data, str):
            return pb.AttributeValue(text=data)
        if isinstance(data, pointer):
            return pb.AttributeValue(pointer=data)
        if isinstance(data, csystem):
            return pb.AttributeValue(coordinate_system=pb.CoordinateSystem(definition=flat(data)))
        numbers = np.ravel(data)
        if numbers.dtype.kind == "f":
            return pb.AttributeValue(reals=pb.Reals(values=numbers.tolist()))
        return pb.AttributeValue(integers=pb.Integers(values=(numbers * 1).tolist()))
    except (TypeError, ValueError) as error:
        problem = f"data: it is not text, reals or 32-bit integers ({error})"
        raise EGADSError(problem, EGADS_ATTRERR) from None


def _value(value: pb.AttributeValue) -> Value | None:
    match value.WhichOneof("kind"):
        case "integers":
            return list(value.integers.values)
        case "reals":
            return list(value.reals.values)
        case "text":
            return value.text
        case "pointer":
            return pointer(value.pointer)
        case "coordinate_system":
            found = value.coordinate_system
            system = csystem(found.definition)
            vectors = (found.origin, found.x_axis, found.y_axis, found.z_axis)
            system.ortho = [list(point(vector)) for vector in vectors]
            return system
    return None


class AttributeCalls(Handle):
    """Reading and writing attributes."""

    def attributeAdd(self, name: str, data: Any) -> None:
        """Set an attribute to integers, reals, text, a csystem or a pointer."""
        self._do(
            pb.AttributeAddRequest(object=self.id, name=name, value=_message(data)),
            pb.AttributeAddResponse,
        )

    def attributeAddSeq(self, name: str, data: Any) -> int:
        """Add a value to those of a name; return its number, or 0 if it is alone or not new."""
        request = pb.AttributeAddSeqRequest(object=self.id, name=name, value=_message(data))
        return self._session.call(request, pb.AttributeAddSeqResponse).index

    def attributeDel(self, name: str | None = None) -> None:
        """Delete an attribute, a whole sequence, or all attributes."""
        self._do(pb.AttributeDelRequest(object=self.id, name=name), pb.AttributeDelResponse)

    def attributeDup(self, src: Handle) -> None:
        """Take the attributes of ``src``: in place of these, or in full mode beside them."""
        self._do(pb.AttributeDupRequest(source=src.id, target=self.id), pb.AttributeDupResponse)

    def attributeNum(self) -> int:
        """Return the number of attributes."""
        request = pb.AttributeNumRequest(object=self.id)
        return self._session.call(request, pb.AttributeNumResponse).count

    def attributeGet(self, index: int) -> tuple[str, Value | None]:
        """Return the name and value of the attribute with an index from 1."""
        request = pb.AttributeGetRequest(object=self.id, index=index)
        found = self._session.call(request, pb.AttributeGetResponse).attribute
        return found.name, _value(found.value)

    def attributeRet(self, name: str) -> Value | None:
        """Return the value with a name, or None."""
        request = pb.AttributeRetRequest(object=self.id, name=name)
        return _value(self._session.call(request, pb.AttributeRetResponse).value)

    def attributeNumSeq(self, name: str) -> int:
        """Return the number of members of a sequence; 0 if the name is not that of one."""
        request = pb.AttributeNumSeqRequest(object=self.id, name=name)
        return self._session.call(request, pb.AttributeNumSeqResponse).count

    def attributeRetSeq(self, name: str, index: int) -> Value | None:
        """Return the member of a sequence with an index from 1, or None if the name is absent."""
        request = pb.AttributeRetSeqRequest(object=self.id, name=name, index=index)
        return _value(self._session.call(request, pb.AttributeRetSeqResponse).value)
