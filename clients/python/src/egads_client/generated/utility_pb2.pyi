from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BrepVersion(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BREP_VERSION_UNSPECIFIED: _ClassVar[BrepVersion]
    BREP_VERSION_V1: _ClassVar[BrepVersion]
    BREP_VERSION_V2: _ClassVar[BrepVersion]
    BREP_VERSION_V3: _ClassVar[BrepVersion]
BREP_VERSION_UNSPECIFIED: BrepVersion
BREP_VERSION_V1: BrepVersion
BREP_VERSION_V2: BrepVersion
BREP_VERSION_V3: BrepVersion

class OpenRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class OpenResponse(_message.Message):
    __slots__ = ("session", "context", "route", "idle_seconds")
    SESSION_FIELD_NUMBER: _ClassVar[int]
    CONTEXT_FIELD_NUMBER: _ClassVar[int]
    ROUTE_FIELD_NUMBER: _ClassVar[int]
    IDLE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    session: str
    context: int
    route: str
    idle_seconds: int
    def __init__(self, session: _Optional[str] = ..., context: _Optional[int] = ..., route: _Optional[str] = ..., idle_seconds: _Optional[int] = ...) -> None: ...

class KeepAliveRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class KeepAliveResponse(_message.Message):
    __slots__ = ("idle_seconds",)
    IDLE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    idle_seconds: int
    def __init__(self, idle_seconds: _Optional[int] = ...) -> None: ...

class CloseRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class CloseResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SetOutLevelRequest(_message.Message):
    __slots__ = ("level",)
    LEVEL_FIELD_NUMBER: _ClassVar[int]
    level: int
    def __init__(self, level: _Optional[int] = ...) -> None: ...

class SetOutLevelResponse(_message.Message):
    __slots__ = ("previous",)
    PREVIOUS_FIELD_NUMBER: _ClassVar[int]
    previous: int
    def __init__(self, previous: _Optional[int] = ...) -> None: ...

class GetProgressRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class GetProgressResponse(_message.Message):
    __slots__ = ("done", "total")
    DONE_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    done: int
    total: int
    def __init__(self, done: _Optional[int] = ..., total: _Optional[int] = ...) -> None: ...

class GetInfoRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetInfoResponse(_message.Message):
    __slots__ = ("object_class", "member_type", "top", "previous", "next")
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    MEMBER_TYPE_FIELD_NUMBER: _ClassVar[int]
    TOP_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_FIELD_NUMBER: _ClassVar[int]
    NEXT_FIELD_NUMBER: _ClassVar[int]
    object_class: _common_pb2.ObjectClass
    member_type: int
    top: int
    previous: int
    next: int
    def __init__(self, object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., member_type: _Optional[int] = ..., top: _Optional[int] = ..., previous: _Optional[int] = ..., next: _Optional[int] = ...) -> None: ...

class DeleteObjectRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class DeleteObjectResponse(_message.Message):
    __slots__ = ("references",)
    REFERENCES_FIELD_NUMBER: _ClassVar[int]
    references: int
    def __init__(self, references: _Optional[int] = ...) -> None: ...

class LoadModelRequest(_message.Message):
    __slots__ = ("name", "data", "options")
    NAME_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    name: str
    data: bytes
    options: LoadOptions
    def __init__(self, name: _Optional[str] = ..., data: _Optional[bytes] = ..., options: _Optional[_Union[LoadOptions, _Mapping]] = ...) -> None: ...

class LoadOptions(_message.Message):
    __slots__ = ("keep_closed", "split_kinks", "millimetres", "merge", "loose_edges", "sew", "sew_tolerance")
    KEEP_CLOSED_FIELD_NUMBER: _ClassVar[int]
    SPLIT_KINKS_FIELD_NUMBER: _ClassVar[int]
    MILLIMETRES_FIELD_NUMBER: _ClassVar[int]
    MERGE_FIELD_NUMBER: _ClassVar[int]
    LOOSE_EDGES_FIELD_NUMBER: _ClassVar[int]
    SEW_FIELD_NUMBER: _ClassVar[int]
    SEW_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    keep_closed: bool
    split_kinks: bool
    millimetres: bool
    merge: bool
    loose_edges: bool
    sew: bool
    sew_tolerance: float
    def __init__(self, keep_closed: _Optional[bool] = ..., split_kinks: _Optional[bool] = ..., millimetres: _Optional[bool] = ..., merge: _Optional[bool] = ..., loose_edges: _Optional[bool] = ..., sew: _Optional[bool] = ..., sew_tolerance: _Optional[float] = ...) -> None: ...

class LoadModelResponse(_message.Message):
    __slots__ = ("model", "bodies", "warnings")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    model: int
    bodies: _containers.RepeatedScalarFieldContainer[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, model: _Optional[int] = ..., bodies: _Optional[_Iterable[int]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class SaveModelRequest(_message.Message):
    __slots__ = ("object", "name", "brep_version")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    BREP_VERSION_FIELD_NUMBER: _ClassVar[int]
    object: int
    name: str
    brep_version: BrepVersion
    def __init__(self, object: _Optional[int] = ..., name: _Optional[str] = ..., brep_version: _Optional[_Union[BrepVersion, str]] = ...) -> None: ...

class SaveModelResponse(_message.Message):
    __slots__ = ("data", "size", "warnings")
    DATA_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    size: int
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, data: _Optional[bytes] = ..., size: _Optional[int] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class ImportModelRequest(_message.Message):
    __slots__ = ("data",)
    DATA_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    def __init__(self, data: _Optional[bytes] = ...) -> None: ...

class ImportModelResponse(_message.Message):
    __slots__ = ("model", "bodies", "warnings")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    model: int
    bodies: _containers.RepeatedScalarFieldContainer[int]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, model: _Optional[int] = ..., bodies: _Optional[_Iterable[int]] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...

class ExportModelRequest(_message.Message):
    __slots__ = ("model", "exact_swept_surfaces")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    EXACT_SWEPT_SURFACES_FIELD_NUMBER: _ClassVar[int]
    model: int
    exact_swept_surfaces: bool
    def __init__(self, model: _Optional[int] = ..., exact_swept_surfaces: _Optional[bool] = ...) -> None: ...

class ExportModelResponse(_message.Message):
    __slots__ = ("data", "size")
    DATA_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    size: int
    def __init__(self, data: _Optional[bytes] = ..., size: _Optional[int] = ...) -> None: ...

class RevisionRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class RevisionResponse(_message.Message):
    __slots__ = ("major", "minor", "kernel")
    MAJOR_FIELD_NUMBER: _ClassVar[int]
    MINOR_FIELD_NUMBER: _ClassVar[int]
    KERNEL_FIELD_NUMBER: _ClassVar[int]
    major: int
    minor: int
    kernel: str
    def __init__(self, major: _Optional[int] = ..., minor: _Optional[int] = ..., kernel: _Optional[str] = ...) -> None: ...

class GetContextRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetContextResponse(_message.Message):
    __slots__ = ("context",)
    CONTEXT_FIELD_NUMBER: _ClassVar[int]
    context: int
    def __init__(self, context: _Optional[int] = ...) -> None: ...

class UpdateThreadRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class UpdateThreadResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ReleaseObjectsRequest(_message.Message):
    __slots__ = ("objects",)
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, objects: _Optional[_Iterable[int]] = ...) -> None: ...

class ReleaseObjectsResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class MakeTransformRequest(_message.Message):
    __slots__ = ("matrix",)
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    matrix: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, matrix: _Optional[_Iterable[float]] = ...) -> None: ...

class MakeTransformResponse(_message.Message):
    __slots__ = ("transform",)
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    transform: int
    def __init__(self, transform: _Optional[int] = ...) -> None: ...

class GetTransformRequest(_message.Message):
    __slots__ = ("transform",)
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    transform: int
    def __init__(self, transform: _Optional[int] = ...) -> None: ...

class GetTransformResponse(_message.Message):
    __slots__ = ("matrix",)
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    matrix: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, matrix: _Optional[_Iterable[float]] = ...) -> None: ...

class CopyObjectRequest(_message.Message):
    __slots__ = ("object", "transform", "body")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    object: int
    transform: int
    body: int
    def __init__(self, object: _Optional[int] = ..., transform: _Optional[int] = ..., body: _Optional[int] = ...) -> None: ...

class CopyObjectResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class FlipObjectRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class FlipObjectResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ContextCopyRequest(_message.Message):
    __slots__ = ("source_session", "object", "body")
    SOURCE_SESSION_FIELD_NUMBER: _ClassVar[int]
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    source_session: str
    object: int
    body: int
    def __init__(self, source_session: _Optional[str] = ..., object: _Optional[int] = ..., body: _Optional[int] = ...) -> None: ...

class ContextCopyResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...
