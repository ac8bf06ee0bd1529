from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ObjectClass(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    OBJECT_CLASS_UNSPECIFIED: _ClassVar[ObjectClass]
    OBJECT_CLASS_TRANSFORM: _ClassVar[ObjectClass]
    OBJECT_CLASS_TESSELLATION: _ClassVar[ObjectClass]
    OBJECT_CLASS_PCURVE: _ClassVar[ObjectClass]
    OBJECT_CLASS_CURVE: _ClassVar[ObjectClass]
    OBJECT_CLASS_SURFACE: _ClassVar[ObjectClass]
    OBJECT_CLASS_NODE: _ClassVar[ObjectClass]
    OBJECT_CLASS_EDGE: _ClassVar[ObjectClass]
    OBJECT_CLASS_LOOP: _ClassVar[ObjectClass]
    OBJECT_CLASS_FACE: _ClassVar[ObjectClass]
    OBJECT_CLASS_SHELL: _ClassVar[ObjectClass]
    OBJECT_CLASS_BODY: _ClassVar[ObjectClass]
    OBJECT_CLASS_MODEL: _ClassVar[ObjectClass]
    OBJECT_CLASS_EEDGE: _ClassVar[ObjectClass]
    OBJECT_CLASS_ELOOP: _ClassVar[ObjectClass]
    OBJECT_CLASS_EFACE: _ClassVar[ObjectClass]
    OBJECT_CLASS_ESHELL: _ClassVar[ObjectClass]
    OBJECT_CLASS_EBODY: _ClassVar[ObjectClass]
    OBJECT_CLASS_CONTEXT: _ClassVar[ObjectClass]

class Sense(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SENSE_UNSPECIFIED: _ClassVar[Sense]
    SENSE_FORWARD: _ClassVar[Sense]
    SENSE_REVERSE: _ClassVar[Sense]
OBJECT_CLASS_UNSPECIFIED: ObjectClass
OBJECT_CLASS_TRANSFORM: ObjectClass
OBJECT_CLASS_TESSELLATION: ObjectClass
OBJECT_CLASS_PCURVE: ObjectClass
OBJECT_CLASS_CURVE: ObjectClass
OBJECT_CLASS_SURFACE: ObjectClass
OBJECT_CLASS_NODE: ObjectClass
OBJECT_CLASS_EDGE: ObjectClass
OBJECT_CLASS_LOOP: ObjectClass
OBJECT_CLASS_FACE: ObjectClass
OBJECT_CLASS_SHELL: ObjectClass
OBJECT_CLASS_BODY: ObjectClass
OBJECT_CLASS_MODEL: ObjectClass
OBJECT_CLASS_EEDGE: ObjectClass
OBJECT_CLASS_ELOOP: ObjectClass
OBJECT_CLASS_EFACE: ObjectClass
OBJECT_CLASS_ESHELL: ObjectClass
OBJECT_CLASS_EBODY: ObjectClass
OBJECT_CLASS_CONTEXT: ObjectClass
SENSE_UNSPECIFIED: Sense
SENSE_FORWARD: Sense
SENSE_REVERSE: Sense

class Vector3(_message.Message):
    __slots__ = ("x", "y", "z")
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    Z_FIELD_NUMBER: _ClassVar[int]
    x: float
    y: float
    z: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ..., z: _Optional[float] = ...) -> None: ...

class Interval(_message.Message):
    __slots__ = ("min", "max")
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    min: float
    max: float
    def __init__(self, min: _Optional[float] = ..., max: _Optional[float] = ...) -> None: ...

class Rectangle(_message.Message):
    __slots__ = ("u", "v")
    U_FIELD_NUMBER: _ClassVar[int]
    V_FIELD_NUMBER: _ClassVar[int]
    u: Interval
    v: Interval
    def __init__(self, u: _Optional[_Union[Interval, _Mapping]] = ..., v: _Optional[_Union[Interval, _Mapping]] = ...) -> None: ...

class BoundingBox(_message.Message):
    __slots__ = ("min", "max")
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    min: Vector3
    max: Vector3
    def __init__(self, min: _Optional[_Union[Vector3, _Mapping]] = ..., max: _Optional[_Union[Vector3, _Mapping]] = ...) -> None: ...

class MassProperties(_message.Message):
    __slots__ = ("volume", "area_or_length", "centroid", "inertia")
    VOLUME_FIELD_NUMBER: _ClassVar[int]
    AREA_OR_LENGTH_FIELD_NUMBER: _ClassVar[int]
    CENTROID_FIELD_NUMBER: _ClassVar[int]
    INERTIA_FIELD_NUMBER: _ClassVar[int]
    volume: float
    area_or_length: float
    centroid: Vector3
    inertia: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, volume: _Optional[float] = ..., area_or_length: _Optional[float] = ..., centroid: _Optional[_Union[Vector3, _Mapping]] = ..., inertia: _Optional[_Iterable[float]] = ...) -> None: ...
