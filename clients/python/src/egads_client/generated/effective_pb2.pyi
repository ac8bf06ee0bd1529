from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class EdgePiece(_message.Message):
    __slots__ = ("edge", "sense", "range")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    edge: int
    sense: _common_pb2.Sense
    range: _common_pb2.Interval
    def __init__(self, edge: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class InitEBodyRequest(_message.Message):
    __slots__ = ("tessellation", "angle")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    angle: float
    def __init__(self, tessellation: _Optional[int] = ..., angle: _Optional[float] = ...) -> None: ...

class InitEBodyResponse(_message.Message):
    __slots__ = ("ebody",)
    EBODY_FIELD_NUMBER: _ClassVar[int]
    ebody: int
    def __init__(self, ebody: _Optional[int] = ...) -> None: ...

class MakeEFaceRequest(_message.Message):
    __slots__ = ("ebody", "faces")
    EBODY_FIELD_NUMBER: _ClassVar[int]
    FACES_FIELD_NUMBER: _ClassVar[int]
    ebody: int
    faces: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, ebody: _Optional[int] = ..., faces: _Optional[_Iterable[int]] = ...) -> None: ...

class MakeEFaceResponse(_message.Message):
    __slots__ = ("eface",)
    EFACE_FIELD_NUMBER: _ClassVar[int]
    eface: int
    def __init__(self, eface: _Optional[int] = ...) -> None: ...

class MakeAttrEFacesRequest(_message.Message):
    __slots__ = ("ebody", "name")
    EBODY_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    ebody: int
    name: str
    def __init__(self, ebody: _Optional[int] = ..., name: _Optional[str] = ...) -> None: ...

class MakeAttrEFacesResponse(_message.Message):
    __slots__ = ("efaces", "warnings")
    EFACES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    efaces: _containers.RepeatedScalarFieldContainer[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, efaces: _Optional[_Iterable[int]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class MergeSliversRequest(_message.Message):
    __slots__ = ("ebody", "size")
    EBODY_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    ebody: int
    size: float
    def __init__(self, ebody: _Optional[int] = ..., size: _Optional[float] = ...) -> None: ...

class MergeSliversResponse(_message.Message):
    __slots__ = ("efaces", "warnings")
    EFACES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    efaces: _containers.RepeatedScalarFieldContainer[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, efaces: _Optional[_Iterable[int]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class FinishEBodyRequest(_message.Message):
    __slots__ = ("ebody",)
    EBODY_FIELD_NUMBER: _ClassVar[int]
    ebody: int
    def __init__(self, ebody: _Optional[int] = ...) -> None: ...

class FinishEBodyResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class EffectiveMapRequest(_message.Message):
    __slots__ = ("object", "parameters")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class EffectiveMapResponse(_message.Message):
    __slots__ = ("objects", "parameters")
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedScalarFieldContainer[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, objects: _Optional[_Iterable[int]] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class EffectiveEdgeListRequest(_message.Message):
    __slots__ = ("eedge",)
    EEDGE_FIELD_NUMBER: _ClassVar[int]
    eedge: int
    def __init__(self, eedge: _Optional[int] = ...) -> None: ...

class EffectiveEdgeListResponse(_message.Message):
    __slots__ = ("pieces",)
    PIECES_FIELD_NUMBER: _ClassVar[int]
    pieces: _containers.RepeatedCompositeFieldContainer[EdgePiece]
    def __init__(self, pieces: _Optional[_Iterable[_Union[EdgePiece, _Mapping]]] = ...) -> None: ...
