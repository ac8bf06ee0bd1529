from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Convexity(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CONVEXITY_UNSPECIFIED: _ClassVar[Convexity]
    CONVEXITY_CONVEX: _ClassVar[Convexity]
    CONVEXITY_CONCAVE: _ClassVar[Convexity]
    CONVEXITY_SMOOTH_CONVEX: _ClassVar[Convexity]
    CONVEXITY_SMOOTH_CONCAVE: _ClassVar[Convexity]
    CONVEXITY_SMOOTH: _ClassVar[Convexity]
    CONVEXITY_KNIFE: _ClassVar[Convexity]

class BreakKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BREAK_KIND_UNSPECIFIED: _ClassVar[BreakKind]
    BREAK_KIND_POSITION: _ClassVar[BreakKind]
    BREAK_KIND_DIRECTION: _ClassVar[BreakKind]
    BREAK_KIND_SPEED: _ClassVar[BreakKind]
    BREAK_KIND_CURVATURE: _ClassVar[BreakKind]

class FieldKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    FIELD_KIND_UNSPECIFIED: _ClassVar[FieldKind]
    FIELD_KIND_NORMAL: _ClassVar[FieldKind]
    FIELD_KIND_TANGENT: _ClassVar[FieldKind]
    FIELD_KIND_SIDE: _ClassVar[FieldKind]
    FIELD_KIND_UNIFORM: _ClassVar[FieldKind]
CONVEXITY_UNSPECIFIED: Convexity
CONVEXITY_CONVEX: Convexity
CONVEXITY_CONCAVE: Convexity
CONVEXITY_SMOOTH_CONVEX: Convexity
CONVEXITY_SMOOTH_CONCAVE: Convexity
CONVEXITY_SMOOTH: Convexity
CONVEXITY_KNIFE: Convexity
BREAK_KIND_UNSPECIFIED: BreakKind
BREAK_KIND_POSITION: BreakKind
BREAK_KIND_DIRECTION: BreakKind
BREAK_KIND_SPEED: BreakKind
BREAK_KIND_CURVATURE: BreakKind
FIELD_KIND_UNSPECIFIED: FieldKind
FIELD_KIND_NORMAL: FieldKind
FIELD_KIND_TANGENT: FieldKind
FIELD_KIND_SIDE: FieldKind
FIELD_KIND_UNIFORM: FieldKind

class EdgeConvexityRequest(_message.Message):
    __slots__ = ("edge", "parameters", "angle_tolerance")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    ANGLE_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    edge: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    angle_tolerance: float
    def __init__(self, edge: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ..., angle_tolerance: _Optional[float] = ...) -> None: ...

class EdgeConvexityResponse(_message.Message):
    __slots__ = ("convexities", "turns", "changes")
    CONVEXITIES_FIELD_NUMBER: _ClassVar[int]
    TURNS_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    convexities: _containers.RepeatedScalarFieldContainer[Convexity]
    turns: _containers.RepeatedScalarFieldContainer[float]
    changes: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, convexities: _Optional[_Iterable[_Union[Convexity, str]]] = ..., turns: _Optional[_Iterable[float]] = ..., changes: _Optional[_Iterable[float]] = ...) -> None: ...

class EdgeSplit(_message.Message):
    __slots__ = ("edge", "t", "node")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    T_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    edge: int
    t: float
    node: int
    def __init__(self, edge: _Optional[int] = ..., t: _Optional[float] = ..., node: _Optional[int] = ...) -> None: ...

class SplitEdgesRequest(_message.Message):
    __slots__ = ("body", "splits")
    BODY_FIELD_NUMBER: _ClassVar[int]
    SPLITS_FIELD_NUMBER: _ClassVar[int]
    body: int
    splits: _containers.RepeatedCompositeFieldContainer[EdgeSplit]
    def __init__(self, body: _Optional[int] = ..., splits: _Optional[_Iterable[_Union[EdgeSplit, _Mapping]]] = ...) -> None: ...

class SplitEdgesResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class SplitAtConvexityRequest(_message.Message):
    __slots__ = ("body", "edges", "angle_tolerance")
    BODY_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    ANGLE_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    body: int
    edges: _containers.RepeatedScalarFieldContainer[int]
    angle_tolerance: float
    def __init__(self, body: _Optional[int] = ..., edges: _Optional[_Iterable[int]] = ..., angle_tolerance: _Optional[float] = ...) -> None: ...

class SplitAtConvexityResponse(_message.Message):
    __slots__ = ("body", "split_count")
    BODY_FIELD_NUMBER: _ClassVar[int]
    SPLIT_COUNT_FIELD_NUMBER: _ClassVar[int]
    body: int
    split_count: int
    def __init__(self, body: _Optional[int] = ..., split_count: _Optional[int] = ...) -> None: ...

class CurveBreak(_message.Message):
    __slots__ = ("t", "kind", "size")
    T_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    t: float
    kind: BreakKind
    size: float
    def __init__(self, t: _Optional[float] = ..., kind: _Optional[_Union[BreakKind, str]] = ..., size: _Optional[float] = ...) -> None: ...

class CurveBreaksRequest(_message.Message):
    __slots__ = ("curve",)
    CURVE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    def __init__(self, curve: _Optional[int] = ...) -> None: ...

class CurveBreaksResponse(_message.Message):
    __slots__ = ("breaks",)
    BREAKS_FIELD_NUMBER: _ClassVar[int]
    breaks: _containers.RepeatedCompositeFieldContainer[CurveBreak]
    def __init__(self, breaks: _Optional[_Iterable[_Union[CurveBreak, _Mapping]]] = ...) -> None: ...

class Polyline(_message.Message):
    __slots__ = ("object", "parameters", "points")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class FacetCurveRequest(_message.Message):
    __slots__ = ("curve", "sag", "range")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    SAG_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    sag: float
    range: _common_pb2.Interval
    def __init__(self, curve: _Optional[int] = ..., sag: _Optional[float] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class FacetCurveResponse(_message.Message):
    __slots__ = ("polyline",)
    POLYLINE_FIELD_NUMBER: _ClassVar[int]
    polyline: Polyline
    def __init__(self, polyline: _Optional[_Union[Polyline, _Mapping]] = ...) -> None: ...

class IsolinesRequest(_message.Message):
    __slots__ = ("face", "u_levels", "v_levels", "u_count", "v_count", "sag")
    FACE_FIELD_NUMBER: _ClassVar[int]
    U_LEVELS_FIELD_NUMBER: _ClassVar[int]
    V_LEVELS_FIELD_NUMBER: _ClassVar[int]
    U_COUNT_FIELD_NUMBER: _ClassVar[int]
    V_COUNT_FIELD_NUMBER: _ClassVar[int]
    SAG_FIELD_NUMBER: _ClassVar[int]
    face: int
    u_levels: _containers.RepeatedScalarFieldContainer[float]
    v_levels: _containers.RepeatedScalarFieldContainer[float]
    u_count: int
    v_count: int
    sag: float
    def __init__(self, face: _Optional[int] = ..., u_levels: _Optional[_Iterable[float]] = ..., v_levels: _Optional[_Iterable[float]] = ..., u_count: _Optional[int] = ..., v_count: _Optional[int] = ..., sag: _Optional[float] = ...) -> None: ...

class IsolinesResponse(_message.Message):
    __slots__ = ("polylines",)
    POLYLINES_FIELD_NUMBER: _ClassVar[int]
    polylines: _containers.RepeatedCompositeFieldContainer[Polyline]
    def __init__(self, polylines: _Optional[_Iterable[_Union[Polyline, _Mapping]]] = ...) -> None: ...

class SilhouettesRequest(_message.Message):
    __slots__ = ("targets", "direction", "eye", "sag")
    TARGETS_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    EYE_FIELD_NUMBER: _ClassVar[int]
    SAG_FIELD_NUMBER: _ClassVar[int]
    targets: _containers.RepeatedScalarFieldContainer[int]
    direction: _common_pb2.Vector3
    eye: _common_pb2.Vector3
    sag: float
    def __init__(self, targets: _Optional[_Iterable[int]] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., eye: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., sag: _Optional[float] = ...) -> None: ...

class SilhouettesResponse(_message.Message):
    __slots__ = ("polylines",)
    POLYLINES_FIELD_NUMBER: _ClassVar[int]
    polylines: _containers.RepeatedCompositeFieldContainer[Polyline]
    def __init__(self, polylines: _Optional[_Iterable[_Union[Polyline, _Mapping]]] = ...) -> None: ...

class BoundaryFieldRequest(_message.Message):
    __slots__ = ("object", "kind", "direction", "draft", "continuous", "samples")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    DRAFT_FIELD_NUMBER: _ClassVar[int]
    CONTINUOUS_FIELD_NUMBER: _ClassVar[int]
    SAMPLES_FIELD_NUMBER: _ClassVar[int]
    object: int
    kind: FieldKind
    direction: _common_pb2.Vector3
    draft: float
    continuous: bool
    samples: int
    def __init__(self, object: _Optional[int] = ..., kind: _Optional[_Union[FieldKind, str]] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., draft: _Optional[float] = ..., continuous: _Optional[bool] = ..., samples: _Optional[int] = ...) -> None: ...

class EdgeField(_message.Message):
    __slots__ = ("polyline", "sense", "vectors")
    POLYLINE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    VECTORS_FIELD_NUMBER: _ClassVar[int]
    polyline: Polyline
    sense: _common_pb2.Sense
    vectors: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, polyline: _Optional[_Union[Polyline, _Mapping]] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., vectors: _Optional[_Iterable[float]] = ...) -> None: ...

class BoundaryFieldResponse(_message.Message):
    __slots__ = ("edges",)
    EDGES_FIELD_NUMBER: _ClassVar[int]
    edges: _containers.RepeatedCompositeFieldContainer[EdgeField]
    def __init__(self, edges: _Optional[_Iterable[_Union[EdgeField, _Mapping]]] = ...) -> None: ...

class CircularStep(_message.Message):
    __slots__ = ("origin", "axis", "degrees")
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    origin: _common_pb2.Vector3
    axis: _common_pb2.Vector3
    degrees: float
    def __init__(self, origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., degrees: _Optional[float] = ...) -> None: ...

class MakePatternRequest(_message.Message):
    __slots__ = ("object", "count", "linear", "circular")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    LINEAR_FIELD_NUMBER: _ClassVar[int]
    CIRCULAR_FIELD_NUMBER: _ClassVar[int]
    object: int
    count: int
    linear: _common_pb2.Vector3
    circular: CircularStep
    def __init__(self, object: _Optional[int] = ..., count: _Optional[int] = ..., linear: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., circular: _Optional[_Union[CircularStep, _Mapping]] = ...) -> None: ...

class MakePatternResponse(_message.Message):
    __slots__ = ("objects",)
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, objects: _Optional[_Iterable[int]] = ...) -> None: ...
