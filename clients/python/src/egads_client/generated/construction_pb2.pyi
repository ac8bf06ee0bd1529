from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BooleanOperation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BOOLEAN_OPERATION_UNSPECIFIED: _ClassVar[BooleanOperation]
    BOOLEAN_OPERATION_SUBTRACTION: _ClassVar[BooleanOperation]
    BOOLEAN_OPERATION_INTERSECTION: _ClassVar[BooleanOperation]
    BOOLEAN_OPERATION_FUSION: _ClassVar[BooleanOperation]
    BOOLEAN_OPERATION_SPLITTER: _ClassVar[BooleanOperation]

class FaceOperation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    FACE_OPERATION_UNSPECIFIED: _ClassVar[FaceOperation]
    FACE_OPERATION_NODE_OFFSET: _ClassVar[FaceOperation]
    FACE_OPERATION_EDGE_OFFSET: _ClassVar[FaceOperation]
    FACE_OPERATION_FACE_DUPLICATE: _ClassVar[FaceOperation]
    FACE_OPERATION_FACE_CUT: _ClassVar[FaceOperation]
    FACE_OPERATION_FACE_OFFSET: _ClassVar[FaceOperation]

class SweepMode(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SWEEP_MODE_UNSPECIFIED: _ClassVar[SweepMode]
    SWEEP_MODE_CORRECTED_FRENET: _ClassVar[SweepMode]
    SWEEP_MODE_FIXED: _ClassVar[SweepMode]
    SWEEP_MODE_FRENET: _ClassVar[SweepMode]
    SWEEP_MODE_CONSTANT_NORMAL: _ClassVar[SweepMode]
    SWEEP_MODE_DARBOUX: _ClassVar[SweepMode]
    SWEEP_MODE_GUIDE_AC: _ClassVar[SweepMode]
    SWEEP_MODE_GUIDE_PLAN: _ClassVar[SweepMode]
    SWEEP_MODE_GUIDE_AC_WITH_CONTACT: _ClassVar[SweepMode]
    SWEEP_MODE_GUIDE_PLAN_WITH_CONTACT: _ClassVar[SweepMode]
    SWEEP_MODE_DISCRETE_TRIHEDRON: _ClassVar[SweepMode]
BOOLEAN_OPERATION_UNSPECIFIED: BooleanOperation
BOOLEAN_OPERATION_SUBTRACTION: BooleanOperation
BOOLEAN_OPERATION_INTERSECTION: BooleanOperation
BOOLEAN_OPERATION_FUSION: BooleanOperation
BOOLEAN_OPERATION_SPLITTER: BooleanOperation
FACE_OPERATION_UNSPECIFIED: FaceOperation
FACE_OPERATION_NODE_OFFSET: FaceOperation
FACE_OPERATION_EDGE_OFFSET: FaceOperation
FACE_OPERATION_FACE_DUPLICATE: FaceOperation
FACE_OPERATION_FACE_CUT: FaceOperation
FACE_OPERATION_FACE_OFFSET: FaceOperation
SWEEP_MODE_UNSPECIFIED: SweepMode
SWEEP_MODE_CORRECTED_FRENET: SweepMode
SWEEP_MODE_FIXED: SweepMode
SWEEP_MODE_FRENET: SweepMode
SWEEP_MODE_CONSTANT_NORMAL: SweepMode
SWEEP_MODE_DARBOUX: SweepMode
SWEEP_MODE_GUIDE_AC: SweepMode
SWEEP_MODE_GUIDE_PLAN: SweepMode
SWEEP_MODE_GUIDE_AC_WITH_CONTACT: SweepMode
SWEEP_MODE_GUIDE_PLAN_WITH_CONTACT: SweepMode
SWEEP_MODE_DISCRETE_TRIHEDRON: SweepMode

class ExtrudeRequest(_message.Message):
    __slots__ = ("profile", "distance", "direction")
    PROFILE_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    profile: int
    distance: float
    direction: _common_pb2.Vector3
    def __init__(self, profile: _Optional[int] = ..., distance: _Optional[float] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ExtrudeResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class RotateRequest(_message.Message):
    __slots__ = ("profile", "degrees", "origin", "axis")
    PROFILE_FIELD_NUMBER: _ClassVar[int]
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    profile: int
    degrees: float
    origin: _common_pb2.Vector3
    axis: _common_pb2.Vector3
    def __init__(self, profile: _Optional[int] = ..., degrees: _Optional[float] = ..., origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class RotateResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class GeneralBooleanRequest(_message.Message):
    __slots__ = ("source", "tool", "operation", "tolerance")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    OPERATION_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    source: int
    tool: int
    operation: BooleanOperation
    tolerance: float
    def __init__(self, source: _Optional[int] = ..., tool: _Optional[int] = ..., operation: _Optional[_Union[BooleanOperation, str]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class GeneralBooleanResponse(_message.Message):
    __slots__ = ("model", "bodies")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    model: int
    bodies: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, model: _Optional[int] = ..., bodies: _Optional[_Iterable[int]] = ...) -> None: ...

class SolidBooleanRequest(_message.Message):
    __slots__ = ("source", "tool", "operation")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    OPERATION_FIELD_NUMBER: _ClassVar[int]
    source: int
    tool: int
    operation: BooleanOperation
    def __init__(self, source: _Optional[int] = ..., tool: _Optional[int] = ..., operation: _Optional[_Union[BooleanOperation, str]] = ...) -> None: ...

class SolidBooleanResponse(_message.Message):
    __slots__ = ("model", "bodies")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    model: int
    bodies: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, model: _Optional[int] = ..., bodies: _Optional[_Iterable[int]] = ...) -> None: ...

class FuseSheetsRequest(_message.Message):
    __slots__ = ("source", "tool")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    source: int
    tool: int
    def __init__(self, source: _Optional[int] = ..., tool: _Optional[int] = ...) -> None: ...

class FuseSheetsResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class FaceEdgePair(_message.Message):
    __slots__ = ("face", "edge")
    FACE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    face: int
    edge: int
    def __init__(self, face: _Optional[int] = ..., edge: _Optional[int] = ...) -> None: ...

class IntersectionRequest(_message.Message):
    __slots__ = ("source", "tool")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    source: int
    tool: int
    def __init__(self, source: _Optional[int] = ..., tool: _Optional[int] = ...) -> None: ...

class IntersectionResponse(_message.Message):
    __slots__ = ("model", "pairs")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    model: int
    pairs: _containers.RepeatedCompositeFieldContainer[FaceEdgePair]
    def __init__(self, model: _Optional[int] = ..., pairs: _Optional[_Iterable[_Union[FaceEdgePair, _Mapping]]] = ...) -> None: ...

class ImprintBodyRequest(_message.Message):
    __slots__ = ("source", "pairs")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    source: int
    pairs: _containers.RepeatedCompositeFieldContainer[FaceEdgePair]
    def __init__(self, source: _Optional[int] = ..., pairs: _Optional[_Iterable[_Union[FaceEdgePair, _Mapping]]] = ...) -> None: ...

class ImprintBodyResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class FaceOrigin(_message.Message):
    __slots__ = ("operation", "index")
    OPERATION_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    operation: FaceOperation
    index: int
    def __init__(self, operation: _Optional[_Union[FaceOperation, str]] = ..., index: _Optional[int] = ...) -> None: ...

class FilletBodyRequest(_message.Message):
    __slots__ = ("source", "edges", "radius")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    source: int
    edges: _containers.RepeatedScalarFieldContainer[int]
    radius: float
    def __init__(self, source: _Optional[int] = ..., edges: _Optional[_Iterable[int]] = ..., radius: _Optional[float] = ...) -> None: ...

class FilletBodyResponse(_message.Message):
    __slots__ = ("body", "origins")
    BODY_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    body: int
    origins: _containers.RepeatedCompositeFieldContainer[FaceOrigin]
    def __init__(self, body: _Optional[int] = ..., origins: _Optional[_Iterable[_Union[FaceOrigin, _Mapping]]] = ...) -> None: ...

class ChamferBodyRequest(_message.Message):
    __slots__ = ("source", "pairs", "distance_on_face", "distance_on_other")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_ON_FACE_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_ON_OTHER_FIELD_NUMBER: _ClassVar[int]
    source: int
    pairs: _containers.RepeatedCompositeFieldContainer[FaceEdgePair]
    distance_on_face: float
    distance_on_other: float
    def __init__(self, source: _Optional[int] = ..., pairs: _Optional[_Iterable[_Union[FaceEdgePair, _Mapping]]] = ..., distance_on_face: _Optional[float] = ..., distance_on_other: _Optional[float] = ...) -> None: ...

class ChamferBodyResponse(_message.Message):
    __slots__ = ("body", "origins")
    BODY_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    body: int
    origins: _containers.RepeatedCompositeFieldContainer[FaceOrigin]
    def __init__(self, body: _Optional[int] = ..., origins: _Optional[_Iterable[_Union[FaceOrigin, _Mapping]]] = ...) -> None: ...

class HollowBodyRequest(_message.Message):
    __slots__ = ("source", "openings", "distance", "extend_corners")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    OPENINGS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    EXTEND_CORNERS_FIELD_NUMBER: _ClassVar[int]
    source: int
    openings: _containers.RepeatedScalarFieldContainer[int]
    distance: float
    extend_corners: bool
    def __init__(self, source: _Optional[int] = ..., openings: _Optional[_Iterable[int]] = ..., distance: _Optional[float] = ..., extend_corners: _Optional[bool] = ...) -> None: ...

class HollowBodyResponse(_message.Message):
    __slots__ = ("object", "origins")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    object: int
    origins: _containers.RepeatedCompositeFieldContainer[FaceOrigin]
    def __init__(self, object: _Optional[int] = ..., origins: _Optional[_Iterable[_Union[FaceOrigin, _Mapping]]] = ...) -> None: ...

class SweepRequest(_message.Message):
    __slots__ = ("profile", "spine", "mode", "guide")
    PROFILE_FIELD_NUMBER: _ClassVar[int]
    SPINE_FIELD_NUMBER: _ClassVar[int]
    MODE_FIELD_NUMBER: _ClassVar[int]
    GUIDE_FIELD_NUMBER: _ClassVar[int]
    profile: int
    spine: int
    mode: SweepMode
    guide: int
    def __init__(self, profile: _Optional[int] = ..., spine: _Optional[int] = ..., mode: _Optional[_Union[SweepMode, str]] = ..., guide: _Optional[int] = ...) -> None: ...

class SweepResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class LoftRequest(_message.Message):
    __slots__ = ("sections", "solid", "ruled")
    SECTIONS_FIELD_NUMBER: _ClassVar[int]
    SOLID_FIELD_NUMBER: _ClassVar[int]
    RULED_FIELD_NUMBER: _ClassVar[int]
    sections: _containers.RepeatedScalarFieldContainer[int]
    solid: bool
    ruled: bool
    def __init__(self, sections: _Optional[_Iterable[int]] = ..., solid: _Optional[bool] = ..., ruled: _Optional[bool] = ...) -> None: ...

class LoftResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class RuledRequest(_message.Message):
    __slots__ = ("sections",)
    SECTIONS_FIELD_NUMBER: _ClassVar[int]
    sections: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, sections: _Optional[_Iterable[int]] = ...) -> None: ...

class RuledResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class RoundNose(_message.Message):
    __slots__ = ("first_radius", "first_direction", "second_radius", "second_direction")
    FIRST_RADIUS_FIELD_NUMBER: _ClassVar[int]
    FIRST_DIRECTION_FIELD_NUMBER: _ClassVar[int]
    SECOND_RADIUS_FIELD_NUMBER: _ClassVar[int]
    SECOND_DIRECTION_FIELD_NUMBER: _ClassVar[int]
    first_radius: float
    first_direction: _common_pb2.Vector3
    second_radius: float
    second_direction: _common_pb2.Vector3
    def __init__(self, first_radius: _Optional[float] = ..., first_direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., second_radius: _Optional[float] = ..., second_direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class EndTangent(_message.Message):
    __slots__ = ("magnitude", "direction")
    MAGNITUDE_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    magnitude: float
    direction: _common_pb2.Vector3
    def __init__(self, magnitude: _Optional[float] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class TipCap(_message.Message):
    __slots__ = ("growth",)
    GROWTH_FIELD_NUMBER: _ClassVar[int]
    growth: float
    def __init__(self, growth: _Optional[float] = ...) -> None: ...

class EndTreatment(_message.Message):
    __slots__ = ("nose", "tangent", "tip")
    NOSE_FIELD_NUMBER: _ClassVar[int]
    TANGENT_FIELD_NUMBER: _ClassVar[int]
    TIP_FIELD_NUMBER: _ClassVar[int]
    nose: RoundNose
    tangent: EndTangent
    tip: TipCap
    def __init__(self, nose: _Optional[_Union[RoundNose, _Mapping]] = ..., tangent: _Optional[_Union[EndTangent, _Mapping]] = ..., tip: _Optional[_Union[TipCap, _Mapping]] = ...) -> None: ...

class BlendRequest(_message.Message):
    __slots__ = ("sections", "first", "last")
    SECTIONS_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    sections: _containers.RepeatedScalarFieldContainer[int]
    first: EndTreatment
    last: EndTreatment
    def __init__(self, sections: _Optional[_Iterable[int]] = ..., first: _Optional[_Union[EndTreatment, _Mapping]] = ..., last: _Optional[_Union[EndTreatment, _Mapping]] = ...) -> None: ...

class BlendResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...
