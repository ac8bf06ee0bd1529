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

class TessState(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    TESS_STATE_UNSPECIFIED: _ClassVar[TessState]
    TESS_STATE_CLOSED: _ClassVar[TessState]
    TESS_STATE_DISPLACED: _ClassVar[TessState]
    TESS_STATE_OPEN: _ClassVar[TessState]

class TessParam(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    TESS_PARAM_UNSPECIFIED: _ClassVar[TessParam]
    TESS_PARAM_LEAST_SIDE: _ClassVar[TessParam]
    TESS_PARAM_FACE_VERTICES: _ClassVar[TessParam]
LIMIT_KIND_UNSPECIFIED: LimitKind
LIMIT_KIND_SIDE: LimitKind
LIMIT_KIND_SAG: LimitKind
LIMIT_KIND_ANGLE: LimitKind
TESS_STATE_UNSPECIFIED: TessState
TESS_STATE_CLOSED: TessState
TESS_STATE_DISPLACED: TessState
TESS_STATE_OPEN: TessState
TESS_PARAM_UNSPECIFIED: TessParam
TESS_PARAM_LEAST_SIDE: TessParam
TESS_PARAM_FACE_VERTICES: TessParam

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

class TessCrossing(_message.Message):
    __slots__ = ("face", "other_face", "pair_count", "point")
    FACE_FIELD_NUMBER: _ClassVar[int]
    OTHER_FACE_FIELD_NUMBER: _ClassVar[int]
    PAIR_COUNT_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    face: int
    other_face: int
    pair_count: int
    point: _common_pb2.Vector3
    def __init__(self, face: _Optional[int] = ..., other_face: _Optional[int] = ..., pair_count: _Optional[int] = ..., point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class TessSummary(_message.Message):
    __slots__ = ("body", "edge_count", "face_count", "vertex_count", "triangle_count", "shortfalls", "empty_faces", "state", "quad_count", "warnings", "crossings")
    BODY_FIELD_NUMBER: _ClassVar[int]
    EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    FACE_COUNT_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    TRIANGLE_COUNT_FIELD_NUMBER: _ClassVar[int]
    SHORTFALLS_FIELD_NUMBER: _ClassVar[int]
    EMPTY_FACES_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    QUAD_COUNT_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    CROSSINGS_FIELD_NUMBER: _ClassVar[int]
    body: int
    edge_count: int
    face_count: int
    vertex_count: int
    triangle_count: int
    shortfalls: _containers.RepeatedCompositeFieldContainer[Shortfall]
    empty_faces: _containers.RepeatedScalarFieldContainer[int]
    state: TessState
    quad_count: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    crossings: _containers.RepeatedCompositeFieldContainer[TessCrossing]
    def __init__(self, body: _Optional[int] = ..., edge_count: _Optional[int] = ..., face_count: _Optional[int] = ..., vertex_count: _Optional[int] = ..., triangle_count: _Optional[int] = ..., shortfalls: _Optional[_Iterable[_Union[Shortfall, _Mapping]]] = ..., empty_faces: _Optional[_Iterable[int]] = ..., state: _Optional[_Union[TessState, str]] = ..., quad_count: _Optional[int] = ..., warnings: _Optional[_Iterable[str]] = ..., crossings: _Optional[_Iterable[_Union[TessCrossing, _Mapping]]] = ...) -> None: ...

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
    __slots__ = ("face", "vertex_count", "triangle_count", "points", "parameters", "vertex_types", "vertex_indices", "globals", "triangles", "neighbors", "loop_ends", "quad_count")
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
    QUAD_COUNT_FIELD_NUMBER: _ClassVar[int]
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
    quad_count: int
    def __init__(self, face: _Optional[int] = ..., vertex_count: _Optional[int] = ..., triangle_count: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ..., vertex_types: _Optional[_Iterable[int]] = ..., vertex_indices: _Optional[_Iterable[int]] = ..., globals: _Optional[_Iterable[int]] = ..., triangles: _Optional[_Iterable[int]] = ..., neighbors: _Optional[_Iterable[int]] = ..., loop_ends: _Optional[_Iterable[int]] = ..., quad_count: _Optional[int] = ...) -> None: ...

class MakeTessBodyRequest(_message.Message):
    __slots__ = ("body", "limits", "edges_only", "ignore_attributes")
    BODY_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    EDGES_ONLY_FIELD_NUMBER: _ClassVar[int]
    IGNORE_ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    body: int
    limits: TessLimits
    edges_only: bool
    ignore_attributes: bool
    def __init__(self, body: _Optional[int] = ..., limits: _Optional[_Union[TessLimits, _Mapping]] = ..., edges_only: _Optional[bool] = ..., ignore_attributes: _Optional[bool] = ...) -> None: ...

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

class Samples(_message.Message):
    __slots__ = ("range", "count")
    RANGE_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    range: _common_pb2.Interval
    count: int
    def __init__(self, range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ..., count: _Optional[int] = ...) -> None: ...

class GetTessQualityRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class GetTessQualityResponse(_message.Message):
    __slots__ = ("longest_side", "worst_sag", "smallest_angle", "inverted_cells", "open_sides", "inner_vertices", "regular_vertices", "crossing_pairs", "largest_crossing")
    LONGEST_SIDE_FIELD_NUMBER: _ClassVar[int]
    WORST_SAG_FIELD_NUMBER: _ClassVar[int]
    SMALLEST_ANGLE_FIELD_NUMBER: _ClassVar[int]
    INVERTED_CELLS_FIELD_NUMBER: _ClassVar[int]
    OPEN_SIDES_FIELD_NUMBER: _ClassVar[int]
    INNER_VERTICES_FIELD_NUMBER: _ClassVar[int]
    REGULAR_VERTICES_FIELD_NUMBER: _ClassVar[int]
    CROSSING_PAIRS_FIELD_NUMBER: _ClassVar[int]
    LARGEST_CROSSING_FIELD_NUMBER: _ClassVar[int]
    longest_side: float
    worst_sag: float
    smallest_angle: float
    inverted_cells: int
    open_sides: int
    inner_vertices: int
    regular_vertices: int
    crossing_pairs: int
    largest_crossing: TessCrossing
    def __init__(self, longest_side: _Optional[float] = ..., worst_sag: _Optional[float] = ..., smallest_angle: _Optional[float] = ..., inverted_cells: _Optional[int] = ..., open_sides: _Optional[int] = ..., inner_vertices: _Optional[int] = ..., regular_vertices: _Optional[int] = ..., crossing_pairs: _Optional[int] = ..., largest_crossing: _Optional[_Union[TessCrossing, _Mapping]] = ...) -> None: ...

class SetTessParamRequest(_message.Message):
    __slots__ = ("parameter", "value")
    PARAMETER_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    parameter: TessParam
    value: float
    def __init__(self, parameter: _Optional[_Union[TessParam, str]] = ..., value: _Optional[float] = ...) -> None: ...

class SetTessParamResponse(_message.Message):
    __slots__ = ("previous",)
    PREVIOUS_FIELD_NUMBER: _ClassVar[int]
    previous: float
    def __init__(self, previous: _Optional[float] = ...) -> None: ...

class RemakeTessRequest(_message.Message):
    __slots__ = ("tessellation", "entities", "limits", "ignore_attributes")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    ENTITIES_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    IGNORE_ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    entities: _containers.RepeatedScalarFieldContainer[int]
    limits: TessLimits
    ignore_attributes: bool
    def __init__(self, tessellation: _Optional[int] = ..., entities: _Optional[_Iterable[int]] = ..., limits: _Optional[_Union[TessLimits, _Mapping]] = ..., ignore_attributes: _Optional[bool] = ...) -> None: ...

class RemakeTessResponse(_message.Message):
    __slots__ = ("summary",)
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    summary: TessSummary
    def __init__(self, summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class MoveEdgeVertRequest(_message.Message):
    __slots__ = ("tessellation", "edge", "vertex", "t")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    T_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    vertex: int
    t: float
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ..., vertex: _Optional[int] = ..., t: _Optional[float] = ...) -> None: ...

class MoveEdgeVertResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class DeleteEdgeVertRequest(_message.Message):
    __slots__ = ("tessellation", "edge", "vertex", "direction")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    vertex: int
    direction: _common_pb2.Sense
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ..., vertex: _Optional[int] = ..., direction: _Optional[_Union[_common_pb2.Sense, str]] = ...) -> None: ...

class DeleteEdgeVertResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class InsertEdgeVertsRequest(_message.Message):
    __slots__ = ("tessellation", "edge", "vertex", "parameters")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    vertex: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ..., vertex: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class InsertEdgeVertsResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class InitTessBodyRequest(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class InitTessBodyResponse(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class OpenTessBodyRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class OpenTessBodyResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SetTessEdgeRequest(_message.Message):
    __slots__ = ("tessellation", "edge", "points", "parameters")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    edge: int
    points: _containers.RepeatedScalarFieldContainer[float]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, tessellation: _Optional[int] = ..., edge: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class SetTessEdgeResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SetTessFaceRequest(_message.Message):
    __slots__ = ("tessellation", "face", "points", "parameters", "triangles")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    points: _containers.RepeatedScalarFieldContainer[float]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    triangles: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ..., triangles: _Optional[_Iterable[int]] = ...) -> None: ...

class SetTessFaceResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class FinishTessRequest(_message.Message):
    __slots__ = ("tessellation", "limits", "ignore_attributes")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    IGNORE_ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    limits: TessLimits
    ignore_attributes: bool
    def __init__(self, tessellation: _Optional[int] = ..., limits: _Optional[_Union[TessLimits, _Mapping]] = ..., ignore_attributes: _Optional[bool] = ...) -> None: ...

class FinishTessResponse(_message.Message):
    __slots__ = ("summary",)
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    summary: TessSummary
    def __init__(self, summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class MapTessBodyRequest(_message.Message):
    __slots__ = ("tessellation", "body")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    body: int
    def __init__(self, tessellation: _Optional[int] = ..., body: _Optional[int] = ...) -> None: ...

class MapTessBodyResponse(_message.Message):
    __slots__ = ("tessellation", "summary")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    summary: TessSummary
    def __init__(self, tessellation: _Optional[int] = ..., summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class LocateTessBodyRequest(_message.Message):
    __slots__ = ("tessellation", "faces", "parameters", "evaluate")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACES_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    EVALUATE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    faces: _containers.RepeatedScalarFieldContainer[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    evaluate: bool
    def __init__(self, tessellation: _Optional[int] = ..., faces: _Optional[_Iterable[int]] = ..., parameters: _Optional[_Iterable[float]] = ..., evaluate: _Optional[bool] = ...) -> None: ...

class LocateTessBodyResponse(_message.Message):
    __slots__ = ("triangles", "weights", "points")
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    triangles: _containers.RepeatedScalarFieldContainer[int]
    weights: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, triangles: _Optional[_Iterable[int]] = ..., weights: _Optional[_Iterable[float]] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class DisplaceTessRequest(_message.Message):
    __slots__ = ("tessellation", "displacements")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    DISPLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    displacements: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, tessellation: _Optional[int] = ..., displacements: _Optional[_Iterable[float]] = ...) -> None: ...

class DisplaceTessResponse(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class SaveTessRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class SaveTessResponse(_message.Message):
    __slots__ = ("data", "size")
    DATA_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    size: int
    def __init__(self, data: _Optional[bytes] = ..., size: _Optional[int] = ...) -> None: ...

class LoadTessRequest(_message.Message):
    __slots__ = ("body", "data")
    BODY_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    body: int
    data: bytes
    def __init__(self, body: _Optional[int] = ..., data: _Optional[bytes] = ...) -> None: ...

class LoadTessResponse(_message.Message):
    __slots__ = ("tessellation", "summary")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    summary: TessSummary
    def __init__(self, tessellation: _Optional[int] = ..., summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class MakeTessGeomRequest(_message.Message):
    __slots__ = ("geometry", "samples")
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_FIELD_NUMBER: _ClassVar[int]
    geometry: int
    samples: _containers.RepeatedCompositeFieldContainer[Samples]
    def __init__(self, geometry: _Optional[int] = ..., samples: _Optional[_Iterable[_Union[Samples, _Mapping]]] = ...) -> None: ...

class MakeTessGeomResponse(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class GetTessGeomRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class GetTessGeomResponse(_message.Message):
    __slots__ = ("sizes", "points")
    SIZES_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sizes: _Optional[_Iterable[int]] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class QuadTessRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class QuadTessResponse(_message.Message):
    __slots__ = ("tessellation", "summary")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    summary: TessSummary
    def __init__(self, tessellation: _Optional[int] = ..., summary: _Optional[_Union[TessSummary, _Mapping]] = ...) -> None: ...

class MakeQuadsRequest(_message.Message):
    __slots__ = ("tessellation", "face", "alignment", "side_ratio", "smoothing")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    ALIGNMENT_FIELD_NUMBER: _ClassVar[int]
    SIDE_RATIO_FIELD_NUMBER: _ClassVar[int]
    SMOOTHING_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    alignment: float
    side_ratio: float
    smoothing: int
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ..., alignment: _Optional[float] = ..., side_ratio: _Optional[float] = ..., smoothing: _Optional[int] = ...) -> None: ...

class MakeQuadsResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class GetTessQuadsRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class GetTessQuadsResponse(_message.Message):
    __slots__ = ("faces",)
    FACES_FIELD_NUMBER: _ClassVar[int]
    faces: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, faces: _Optional[_Iterable[int]] = ...) -> None: ...

class GetQuadsRequest(_message.Message):
    __slots__ = ("tessellation", "face")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ...) -> None: ...

class GetQuadsResponse(_message.Message):
    __slots__ = ("patch_count", "points", "parameters", "vertex_types", "vertex_indices")
    PATCH_COUNT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    VERTEX_TYPES_FIELD_NUMBER: _ClassVar[int]
    VERTEX_INDICES_FIELD_NUMBER: _ClassVar[int]
    patch_count: int
    points: _containers.RepeatedScalarFieldContainer[float]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    vertex_types: _containers.RepeatedScalarFieldContainer[int]
    vertex_indices: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, patch_count: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., parameters: _Optional[_Iterable[float]] = ..., vertex_types: _Optional[_Iterable[int]] = ..., vertex_indices: _Optional[_Iterable[int]] = ...) -> None: ...

class GetPatchRequest(_message.Message):
    __slots__ = ("tessellation", "face", "patch")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    PATCH_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    face: int
    patch: int
    def __init__(self, tessellation: _Optional[int] = ..., face: _Optional[int] = ..., patch: _Optional[int] = ...) -> None: ...

class GetPatchResponse(_message.Message):
    __slots__ = ("sizes", "vertices", "neighbors")
    SIZES_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    NEIGHBORS_FIELD_NUMBER: _ClassVar[int]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    vertices: _containers.RepeatedScalarFieldContainer[int]
    neighbors: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, sizes: _Optional[_Iterable[int]] = ..., vertices: _Optional[_Iterable[int]] = ..., neighbors: _Optional[_Iterable[int]] = ...) -> None: ...
