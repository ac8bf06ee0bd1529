from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class LimitKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    LIMIT_KIND_UNSPECIFIED: _ClassVar[LimitKind]
    LIMIT_KIND_SIDE: _ClassVar[LimitKind]
    LIMIT_KIND_SAG: _ClassVar[LimitKind]
    LIMIT_KIND_ANGLE: _ClassVar[LimitKind]
LIMIT_KIND_UNSPECIFIED: LimitKind
LIMIT_KIND_SIDE: LimitKind
LIMIT_KIND_SAG: LimitKind
LIMIT_KIND_ANGLE: LimitKind

class TessLimits(_message.Message):
    __slots__ = ("side", "sag", "angle")
    SIDE_FIELD_NUMBER: _ClassVar[int]
    SAG_FIELD_NUMBER: _ClassVar[int]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    side: float
    sag: float
    angle: float
    def __init__(self, side: _Optional[float] = ..., sag: _Optional[float] = ..., angle: _Optional[float] = ...) -> None: ...

class Shortfall(_message.Message):
    __slots__ = ("object_class", "index", "limit", "asked", "reached")
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    ASKED_FIELD_NUMBER: _ClassVar[int]
    REACHED_FIELD_NUMBER: _ClassVar[int]
    object_class: _common_pb2.ObjectClass
    index: int
    limit: LimitKind
    asked: float
    reached: float
    def __init__(self, object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., index: _Optional[int] = ..., limit: _Optional[_Union[LimitKind, str]] = ..., asked: _Optional[float] = ..., reached: _Optional[float] = ...) -> None: ...

class TessSummary(_message.Message):
    __slots__ = ("body", "edge_count", "face_count", "vertex_count", "triangle_count", "shortfalls", "empty_faces")
    BODY_FIELD_NUMBER: _ClassVar[int]
    EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    FACE_COUNT_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    TRIANGLE_COUNT_FIELD_NUMBER: _ClassVar[int]
    SHORTFALLS_FIELD_NUMBER: _ClassVar[int]
    EMPTY_FACES_FIELD_NUMBER: _ClassVar[int]
    body: int
    edge_count: int
    face_count: int
    vertex_count: int
    triangle_count: int
    shortfalls: _containers.RepeatedCompositeFieldContainer[Shortfall]
    empty_faces: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, body: _Optional[int] = ..., edge_count: _Optional[int] = ..., face_count: _Optional[int] = ..., vertex_count: _Optional[int] = ..., triangle_count: _Optional[int] = ..., shortfalls: _Optional[_Iterable[_Union[Shortfall, _Mapping]]] = ..., empty_faces: _Optional[_Iterable[int]] = ...) -> None: ...

class EdgePart(_message.Message):
    __slots__ = ("edge", "vertex_count", "points", "parameters", "globals")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    GLOBALS_FIELD_NUMBER: _ClassVar[int]
    edge: int
    vertex_count: int
    points: _containers.RepeatedScalarFieldContainer[float]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    globals: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, edge: _Optional[int] = ..., vertex_count: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ..., globals: _Optional[_Iterable[int]] = ...) -> None: ...

class FacePart(_message.Message):
    __slots__ = ("face", "vertex_count", "triangle_count", "points", "parameters", "vertex_types", "vertex_indices", "globals", "triangles", "neighbors", "loop_ends")
    FACE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    TRIANGLE_COUNT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    VERTEX_TYPES_FIELD_NUMBER: _ClassVar[int]
    VERTEX_INDICES_FIELD_NUMBER: _ClassVar[int]
    GLOBALS_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    NEIGHBORS_FIELD_NUMBER: _ClassVar[int]
    LOOP_ENDS_FIELD_NUMBER: _ClassVar[int]
    face: int
    vertex_count: int
    triangle_count: int
    points: _containers.RepeatedScalarFieldContainer[float]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    vertex_types: _containers.RepeatedScalarFieldContainer[int]
    vertex_indices: _containers.RepeatedScalarFieldContainer[int]
    globals: _containers.RepeatedScalarFieldContainer[int]
    triangles: _containers.RepeatedScalarFieldContainer[int]
    neighbors: _containers.RepeatedScalarFieldContainer[int]
    loop_ends: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, face: _Optional[int] = ..., vertex_count: _Optional[int] = ..., triangle_count: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ..., vertex_types: _Optional[_Iterable[int]] = ..., vertex_indices: _Optional[_Iterable[int]] = ..., globals: _Optional[_Iterable[int]] = ..., triangles: _Optional[_Iterable[int]] = ..., neighbors: _Optional[_Iterable[int]] = ..., loop_ends: _Optional[_Iterable[int]] = ...) -> None: ...

class MakeTessBodyRequest(_message.Message):
    __slots__ = ("body", "limits", "edges_only")
    BODY_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    EDGES_ONLY_FIELD_NUMBER: _ClassVar[int]
    body: int
    limits: TessLimits
    edges_only: bool
    def __init__(self, body: _Optional[int] = ..., limits: _Optional[_Union[TessLimits, _Mapping]] = ..., edges_only: _Optional[bool] = ...) -> None: ...

class MakeTessBodyResponse(_message.Message):
    __slots__ = ("tessellation", "summary")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    summary: TessSummary
    def __init__(self, tessellation: _Optional[int] = ..., summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class StatusTessBodyRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class StatusTessBodyResponse(_message.Message):
    __slots__ = ("summary",)
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    summary: TessSummary
    def __init__(self, summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class StreamTessellationRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class StreamTessellationResponse(_message.Message):
    __slots__ = ("summary", "edge", "face")
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    summary: TessSummary
    edge: EdgePart
    face: FacePart
    def __init__(self, summary: _Optional[_Union[TessSummary, _Mapping]] = ..., edge: _Optional[_Union[EdgePart, _Mapping]] = ..., face: _Optional[_Union[FacePart, _Mapping]] = ...) -> None: ...

class GetTessEdgeRequest(_message.Message):
    __slots__ = ("tessellation", "edge")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ...) -> None: ...

class GetTessEdgeResponse(_message.Message):
    __slots__ = ("part",)
    PART_FIELD_NUMBER: _ClassVar[int]
    part: EdgePart
    def __init__(self, part: _Optional[_Union[EdgePart, _Mapping]] = ...) -> None: ...

class GetTessFaceRequest(_message.Message):
    __slots__ = ("tessellation", "face")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ...) -> None: ...

class GetTessFaceResponse(_message.Message):
    __slots__ = ("part",)
    PART_FIELD_NUMBER: _ClassVar[int]
    part: FacePart
    def __init__(self, part: _Optional[_Union[FacePart, _Mapping]] = ...) -> None: ...

class GetTessLoopsRequest(_message.Message):
    __slots__ = ("tessellation", "face")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ...) -> None: ...

class GetTessLoopsResponse(_message.Message):
    __slots__ = ("loop_ends",)
    LOOP_ENDS_FIELD_NUMBER: _ClassVar[int]
    loop_ends: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, loop_ends: _Optional[_Iterable[int]] = ...) -> None: ...

class LocalToGlobalRequest(_message.Message):
    __slots__ = ("tessellation", "edge", "face", "locals")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    LOCALS_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    face: int
    locals: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ..., face: _Optional[int] = ..., locals: _Optional[_Iterable[int]] = ...) -> None: ...

class LocalToGlobalResponse(_message.Message):
    __slots__ = ("globals",)
    GLOBALS_FIELD_NUMBER: _ClassVar[int]
    globals: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, globals: _Optional[_Iterable[int]] = ...) -> None: ...

class GetGlobalRequest(_message.Message):
    __slots__ = ("tessellation", "globals")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    GLOBALS_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    globals: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, tessellation: _Optional[int] = ..., globals: _Optional[_Iterable[int]] = ...) -> None: ...

class GetGlobalResponse(_message.Message):
    __slots__ = ("vertex_types", "vertex_indices", "points")
    VERTEX_TYPES_FIELD_NUMBER: _ClassVar[int]
    VERTEX_INDICES_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    vertex_types: _containers.RepeatedScalarFieldContainer[int]
    vertex_indices: _containers.RepeatedScalarFieldContainer[int]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, vertex_types: _Optional[_Iterable[int]] = ..., vertex_indices: _Optional[_Iterable[int]] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class TessMassPropsRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class TessMassPropsResponse(_message.Message):
    __slots__ = ("properties",)
    PROPERTIES_FIELD_NUMBER: _ClassVar[int]
    properties: _common_pb2.MassProperties
    def __init__(self, properties: _Optional[_Union[_common_pb2.MassProperties, _Mapping]] = ...) -> None: ...
