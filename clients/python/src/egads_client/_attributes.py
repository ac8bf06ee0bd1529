"""The calls on attributes."""

from __future__ import annotations

from typing import TypeAlias

from egads_client._arrays import point
from egads_client._handle import Handle
from egads_client.generated import attribution_pb2 as pb


class csystem(list[float]):
    """The numbers that define a coordinate system."""

    #: On a value that was read: the origin and the three unit axes.
    ortho: list[list[float]]


Value: TypeAlias = list[int] | list[float] | str | csystem


def _value(value: pb.AttributeValue) -> Value | None:
    match value.WhichOneof("kind"):
        case "integers":
            return list(value.integers.values)
        case "reals":
            return list(value.reals.values)
        case "text":
            return value.text
        case "coordinate_system":
            found = value.coordinate_system
            system = csystem(found.definition)
            vectors = (found.origin, found.x_axis, found.y_axis, found.z_axis)
            system.ortho = [list(point(vector)) for vector in vectors]
            return system
    return None


class AttributeCalls(Handle):
    """Reading attributes."""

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
