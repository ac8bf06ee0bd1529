from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CheckLevel(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CHECK_LEVEL_UNSPECIFIED: _ClassVar[CheckLevel]
    CHECK_LEVEL_STRUCTURE: _ClassVar[CheckLevel]
    CHECK_LEVEL_GEOMETRY: _ClassVar[CheckLevel]
    CHECK_LEVEL_MESHING: _ClassVar[CheckLevel]
    CHECK_LEVEL_CROSSINGS: _ClassVar[CheckLevel]

class CheckScope(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CHECK_SCOPE_UNSPECIFIED: _ClassVar[CheckScope]
    CHECK_SCOPE_WITHIN_BODIES: _ClassVar[CheckScope]
    CHECK_SCOPE_BETWEEN_BODIES: _ClassVar[CheckScope]

class Requirement(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    REQUIREMENT_UNSPECIFIED: _ClassVar[Requirement]
    REQUIREMENT_SOLID: _ClassVar[Requirement]
    REQUIREMENT_SOLIDS: _ClassVar[Requirement]

class Fault(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    FAULT_UNSPECIFIED: _ClassVar[Fault]
    FAULT_OPEN_LOOP: _ClassVar[Fault]
    FAULT_OPEN_SHELL: _ClassVar[Fault]
    FAULT_MISORIENTED_FACES: _ClassVar[Fault]
    FAULT_NODE_OFF_EDGE: _ClassVar[Fault]
    FAULT_EDGE_OFF_FACE: _ClassVar[Fault]
    FAULT_BROKEN_CURVE: _ClassVar[Fault]
    FAULT_EDGES_CROSS: _ClassVar[Fault]
    FAULT_NO_REGION: _ClassVar[Fault]
    FAULT_LOOPS_CROSS: _ClassVar[Fault]
    FAULT_REVERSED_LOOP: _ClassVar[Fault]
    FAULT_STRAY_HOLE: _ClassVar[Fault]
    FAULT_FOLDED_SURFACE: _ClassVar[Fault]
    FAULT_INSIDE_OUT: _ClassVar[Fault]
    FAULT_STRAY_VOID: _ClassVar[Fault]
    FAULT_FACES_CROSS: _ClassVar[Fault]
    FAULT_FACES_OVERLAP: _ClassVar[Fault]
    FAULT_NON_MANIFOLD_EDGE: _ClassVar[Fault]
    FAULT_DISCONNECTED_SHELL: _ClassVar[Fault]
    FAULT_SHORT_EDGE: _ClassVar[Fault]
    FAULT_SLIVER_FACE: _ClassVar[Fault]
    FAULT_GAP: _ClassVar[Fault]
    FAULT_LARGE_TOLERANCE: _ClassVar[Fault]
    FAULT_KINK: _ClassVar[Fault]
    FAULT_CREASE: _ClassVar[Fault]
    FAULT_CONVEXITY_CHANGE: _ClassVar[Fault]
    FAULT_MARKED_INVALID: _ClassVar[Fault]
    FAULT_BODIES_OVERLAP: _ClassVar[Fault]
    FAULT_BODY_WITHIN_BODY: _ClassVar[Fault]
    FAULT_NOT_SOLID: _ClassVar[Fault]
    FAULT_SOLID_COUNT: _ClassVar[Fault]
CHECK_LEVEL_UNSPECIFIED: CheckLevel
CHECK_LEVEL_STRUCTURE: CheckLevel
CHECK_LEVEL_GEOMETRY: CheckLevel
CHECK_LEVEL_MESHING: CheckLevel
CHECK_LEVEL_CROSSINGS: CheckLevel
CHECK_SCOPE_UNSPECIFIED: CheckScope
CHECK_SCOPE_WITHIN_BODIES: CheckScope
CHECK_SCOPE_BETWEEN_BODIES: CheckScope
REQUIREMENT_UNSPECIFIED: Requirement
REQUIREMENT_SOLID: Requirement
REQUIREMENT_SOLIDS: Requirement
FAULT_UNSPECIFIED: Fault
FAULT_OPEN_LOOP: Fault
FAULT_OPEN_SHELL: Fault
FAULT_MISORIENTED_FACES: Fault
FAULT_NODE_OFF_EDGE: Fault
FAULT_EDGE_OFF_FACE: Fault
FAULT_BROKEN_CURVE: Fault
FAULT_EDGES_CROSS: Fault
FAULT_NO_REGION: Fault
FAULT_LOOPS_CROSS: Fault
FAULT_REVERSED_LOOP: Fault
FAULT_STRAY_HOLE: Fault
FAULT_FOLDED_SURFACE: Fault
FAULT_INSIDE_OUT: Fault
FAULT_STRAY_VOID: Fault
FAULT_FACES_CROSS: Fault
FAULT_FACES_OVERLAP: Fault
FAULT_NON_MANIFOLD_EDGE: Fault
FAULT_DISCONNECTED_SHELL: Fault
FAULT_SHORT_EDGE: Fault
FAULT_SLIVER_FACE: Fault
FAULT_GAP: Fault
FAULT_LARGE_TOLERANCE: Fault
FAULT_KINK: Fault
FAULT_CREASE: Fault
FAULT_CONVEXITY_CHANGE: Fault
FAULT_MARKED_INVALID: Fault
FAULT_BODIES_OVERLAP: Fault
FAULT_BODY_WITHIN_BODY: Fault
FAULT_NOT_SOLID: Fault
FAULT_SOLID_COUNT: Fault

class CheckRequest(_message.Message):
    __slots__ = ("object", "level", "least_size", "largest_gap", "harmless_gap_length", "harmless_gap_share", "require", "scope")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    LEVEL_FIELD_NUMBER: _ClassVar[int]
    LEAST_SIZE_FIELD_NUMBER: _ClassVar[int]
    LARGEST_GAP_FIELD_NUMBER: _ClassVar[int]
    HARMLESS_GAP_LENGTH_FIELD_NUMBER: _ClassVar[int]
    HARMLESS_GAP_SHARE_FIELD_NUMBER: _ClassVar[int]
    REQUIRE_FIELD_NUMBER: _ClassVar[int]
    SCOPE_FIELD_NUMBER: _ClassVar[int]
    object: int
    level: CheckLevel
    least_size: float
    largest_gap: float
    harmless_gap_length: float
    harmless_gap_share: float
    require: Requirement
    scope: CheckScope
    def __init__(self, object: _Optional[int] = ..., level: _Optional[_Union[CheckLevel, str]] = ..., least_size: _Optional[float] = ..., largest_gap: _Optional[float] = ..., harmless_gap_length: _Optional[float] = ..., harmless_gap_share: _Optional[float] = ..., require: _Optional[_Union[Requirement, str]] = ..., scope: _Optional[_Union[CheckScope, str]] = ...) -> None: ...

class CheckAgainstBaselineRequest(_message.Message):
    __slots__ = ("check", "accepted")
    CHECK_FIELD_NUMBER: _ClassVar[int]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    check: CheckRequest
    accepted: _containers.RepeatedCompositeFieldContainer[AcceptedFinding]
    def __init__(self, check: _Optional[_Union[CheckRequest, _Mapping]] = ..., accepted: _Optional[_Iterable[_Union[AcceptedFinding, _Mapping]]] = ...) -> None: ...

class AcceptedFinding(_message.Message):
    __slots__ = ("fault", "error", "point", "size", "bounding_box")
    FAULT_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    BOUNDING_BOX_FIELD_NUMBER: _ClassVar[int]
    fault: Fault
    error: bool
    point: _common_pb2.Vector3
    size: float
    bounding_box: _common_pb2.BoundingBox
    def __init__(self, fault: _Optional[_Union[Fault, str]] = ..., error: _Optional[bool] = ..., point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., size: _Optional[float] = ..., bounding_box: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ...) -> None: ...

class Culprit(_message.Message):
    __slots__ = ("id", "object_class", "index")
    ID_FIELD_NUMBER: _ClassVar[int]
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    id: int
    object_class: _common_pb2.ObjectClass
    index: int
    def __init__(self, id: _Optional[int] = ..., object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., index: _Optional[int] = ...) -> None: ...

class Finding(_message.Message):
    __slots__ = ("fault", "error", "entity", "other", "body", "point", "size", "message", "bounding_box", "accepted")
    FAULT_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    ENTITY_FIELD_NUMBER: _ClassVar[int]
    OTHER_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    BOUNDING_BOX_FIELD_NUMBER: _ClassVar[int]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    fault: Fault
    error: bool
    entity: Culprit
    other: Culprit
    body: int
    point: _common_pb2.Vector3
    size: float
    message: str
    bounding_box: _common_pb2.BoundingBox
    accepted: bool
    def __init__(self, fault: _Optional[_Union[Fault, str]] = ..., error: _Optional[bool] = ..., entity: _Optional[_Union[Culprit, _Mapping]] = ..., other: _Optional[_Union[Culprit, _Mapping]] = ..., body: _Optional[int] = ..., point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., size: _Optional[float] = ..., message: _Optional[str] = ..., bounding_box: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ..., accepted: _Optional[bool] = ...) -> None: ...

class CheckResponse(_message.Message):
    __slots__ = ("findings", "error_count", "warning_count", "accepted_count")
    FINDINGS_FIELD_NUMBER: _ClassVar[int]
    ERROR_COUNT_FIELD_NUMBER: _ClassVar[int]
    WARNING_COUNT_FIELD_NUMBER: _ClassVar[int]
    ACCEPTED_COUNT_FIELD_NUMBER: _ClassVar[int]
    findings: _containers.RepeatedCompositeFieldContainer[Finding]
    error_count: int
    warning_count: int
    accepted_count: int
    def __init__(self, findings: _Optional[_Iterable[_Union[Finding, _Mapping]]] = ..., error_count: _Optional[int] = ..., warning_count: _Optional[int] = ..., accepted_count: _Optional[int] = ...) -> None: ...

class CheckAgainstBaselineResponse(_message.Message):
    __slots__ = ("check",)
    CHECK_FIELD_NUMBER: _ClassVar[int]
    check: CheckResponse
    def __init__(self, check: _Optional[_Union[CheckResponse, _Mapping]] = ...) -> None: ...
