from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Attribute(_message.Message):
    __slots__ = ("name", "value")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    name: str
    value: AttributeValue
    def __init__(self, name: _Optional[str] = ..., value: _Optional[_Union[AttributeValue, _Mapping]] = ...) -> None: ...

class AttributeValue(_message.Message):
    __slots__ = ("integers", "reals", "text", "coordinate_system", "pointer")
    INTEGERS_FIELD_NUMBER: _ClassVar[int]
    REALS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    COORDINATE_SYSTEM_FIELD_NUMBER: _ClassVar[int]
    POINTER_FIELD_NUMBER: _ClassVar[int]
    integers: Integers
    reals: Reals
    text: str
    coordinate_system: CoordinateSystem
    pointer: int
    def __init__(self, integers: _Optional[_Union[Integers, _Mapping]] = ..., reals: _Optional[_Union[Reals, _Mapping]] = ..., text: _Optional[str] = ..., coordinate_system: _Optional[_Union[CoordinateSystem, _Mapping]] = ..., pointer: _Optional[int] = ...) -> None: ...

class Integers(_message.Message):
    __slots__ = ("values",)
    VALUES_FIELD_NUMBER: _ClassVar[int]
    values: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, values: _Optional[_Iterable[int]] = ...) -> None: ...

class Reals(_message.Message):
    __slots__ = ("values",)
    VALUES_FIELD_NUMBER: _ClassVar[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, values: _Optional[_Iterable[float]] = ...) -> None: ...

class CoordinateSystem(_message.Message):
    __slots__ = ("definition", "origin", "x_axis", "y_axis", "z_axis")
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    X_AXIS_FIELD_NUMBER: _ClassVar[int]
    Y_AXIS_FIELD_NUMBER: _ClassVar[int]
    Z_AXIS_FIELD_NUMBER: _ClassVar[int]
    definition: _containers.RepeatedScalarFieldContainer[float]
    origin: _common_pb2.Vector3
    x_axis: _common_pb2.Vector3
    y_axis: _common_pb2.Vector3
    z_axis: _common_pb2.Vector3
    def __init__(self, definition: _Optional[_Iterable[float]] = ..., origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., x_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., y_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., z_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class AttributeNumRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class AttributeNumResponse(_message.Message):
    __slots__ = ("count",)
    COUNT_FIELD_NUMBER: _ClassVar[int]
    count: int
    def __init__(self, count: _Optional[int] = ...) -> None: ...

class AttributeGetRequest(_message.Message):
    __slots__ = ("object", "index")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    object: int
    index: int
    def __init__(self, object: _Optional[int] = ..., index: _Optional[int] = ...) -> None: ...

class AttributeGetResponse(_message.Message):
    __slots__ = ("attribute",)
    ATTRIBUTE_FIELD_NUMBER: _ClassVar[int]
    attribute: Attribute
    def __init__(self, attribute: _Optional[_Union[Attribute, _Mapping]] = ...) -> None: ...

class AttributeRetRequest(_message.Message):
    __slots__ = ("object", "name")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ...) -> None: ...

class AttributeRetResponse(_message.Message):
    __slots__ = ("value",)
    VALUE_FIELD_NUMBER: _ClassVar[int]
    value: AttributeValue
    def __init__(self, value: _Optional[_Union[AttributeValue, _Mapping]] = ...) -> None: ...

class AttributeNumSeqRequest(_message.Message):
    __slots__ = ("object", "name")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ...) -> None: ...

class AttributeNumSeqResponse(_message.Message):
    __slots__ = ("count",)
    COUNT_FIELD_NUMBER: _ClassVar[int]
    count: int
    def __init__(self, count: _Optional[int] = ...) -> None: ...

class AttributeRetSeqRequest(_message.Message):
    __slots__ = ("object", "name", "index")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    index: int
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ..., index: _Optional[int] = ...) -> None: ...

class AttributeRetSeqResponse(_message.Message):
    __slots__ = ("value",)
    VALUE_FIELD_NUMBER: _ClassVar[int]
    value: AttributeValue
    def __init__(self, value: _Optional[_Union[AttributeValue, _Mapping]] = ...) -> None: ...

class AttributeAddRequest(_message.Message):
    __slots__ = ("object", "name", "value")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    value: AttributeValue
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ..., value: _Optional[_Union[AttributeValue, _Mapping]] = ...) -> None: ...

class AttributeAddResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class AttributeAddSeqRequest(_message.Message):
    __slots__ = ("object", "name", "value")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    value: AttributeValue
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ..., value: _Optional[_Union[AttributeValue, _Mapping]] = ...) -> None: ...

class AttributeAddSeqResponse(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: int
    def __init__(self, index: _Optional[int] = ...) -> None: ...

class AttributeDelRequest(_message.Message):
    __slots__ = ("object", "name")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ...) -> None: ...

class AttributeDelResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class AttributeDupRequest(_message.Message):
    __slots__ = ("source", "target")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    source: int
    target: int
    def __init__(self, source: _Optional[int] = ..., target: _Optional[int] = ...) -> None: ...

class AttributeDupResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SetFullAttrsRequest(_message.Message):
    __slots__ = ("full",)
    FULL_FIELD_NUMBER: _ClassVar[int]
    full: bool
    def __init__(self, full: _Optional[bool] = ...) -> None: ...

class SetFullAttrsResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...
