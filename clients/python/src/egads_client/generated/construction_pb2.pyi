from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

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
