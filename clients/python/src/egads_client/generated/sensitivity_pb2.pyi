from egads_client.generated import common_pb2 as _common_pb2
from egads_client.generated import construction_pb2 as _construction_pb2
from egads_client.generated import geometry_pb2 as _geometry_pb2
from egads_client.generated import topology_pb2 as _topology_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class VelocityMethod(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    VELOCITY_METHOD_UNSPECIFIED: _ClassVar[VelocityMethod]
    VELOCITY_METHOD_ANALYTIC: _ClassVar[VelocityMethod]
    VELOCITY_METHOD_FINITE_DIFFERENCES: _ClassVar[VelocityMethod]

class VelocityReset(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    VELOCITY_RESET_UNSPECIFIED: _ClassVar[VelocityReset]
    VELOCITY_RESET_CLEAR: _ClassVar[VelocityReset]
    VELOCITY_RESET_REST: _ClassVar[VelocityReset]
VELOCITY_METHOD_UNSPECIFIED: VelocityMethod
VELOCITY_METHOD_ANALYTIC: VelocityMethod
VELOCITY_METHOD_FINITE_DIFFERENCES: VelocityMethod
VELOCITY_RESET_UNSPECIFIED: VelocityReset
VELOCITY_RESET_CLEAR: VelocityReset
VELOCITY_RESET_REST: VelocityReset

class SetGeometryDotRequest(_message.Message):
    __slots__ = ("object", "geometry", "velocity", "point_velocity", "reset")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    POINT_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    RESET_FIELD_NUMBER: _ClassVar[int]
    object: int
    geometry: _geometry_pb2.Geometry
    velocity: _geometry_pb2.Geometry
    point_velocity: _common_pb2.Vector3
    reset: VelocityReset
    def __init__(self, object: _Optional[int] = ..., geometry: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., velocity: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., point_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., reset: _Optional[_Union[VelocityReset, str]] = ...) -> None: ...

class SetGeometryDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class GetGeometryDotRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetGeometryDotResponse(_message.Message):
    __slots__ = ("geometry", "velocity", "point", "point_velocity")
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    POINT_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    geometry: _geometry_pb2.Geometry
    velocity: _geometry_pb2.Geometry
    point: _common_pb2.Vector3
    point_velocity: _common_pb2.Vector3
    def __init__(self, geometry: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., velocity: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., point_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class HasGeometryDotRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class HasGeometryDotResponse(_message.Message):
    __slots__ = ("method",)
    METHOD_FIELD_NUMBER: _ClassVar[int]
    method: VelocityMethod
    def __init__(self, method: _Optional[_Union[VelocityMethod, str]] = ...) -> None: ...

class CopyGeometryDotRequest(_message.Message):
    __slots__ = ("source", "copy", "matrix", "matrix_velocity")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    COPY_FIELD_NUMBER: _ClassVar[int]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    MATRIX_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    source: int
    copy: int
    matrix: _containers.RepeatedScalarFieldContainer[float]
    matrix_velocity: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, source: _Optional[int] = ..., copy: _Optional[int] = ..., matrix: _Optional[_Iterable[float]] = ..., matrix_velocity: _Optional[_Iterable[float]] = ...) -> None: ...

class CopyGeometryDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class MakeGeometryDotRequest(_message.Message):
    __slots__ = ("geometry", "velocity")
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    geometry: _geometry_pb2.Geometry
    velocity: _geometry_pb2.Geometry
    def __init__(self, geometry: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., velocity: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ...) -> None: ...

class MakeGeometryDotResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class MakeTopologyDotRequest(_message.Message):
    __slots__ = ("call", "point_velocity", "range_velocity")
    CALL_FIELD_NUMBER: _ClassVar[int]
    POINT_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    RANGE_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    call: _topology_pb2.MakeTopologyRequest
    point_velocity: _common_pb2.Vector3
    range_velocity: _common_pb2.Interval
    def __init__(self, call: _Optional[_Union[_topology_pb2.MakeTopologyRequest, _Mapping]] = ..., point_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., range_velocity: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class MakeTopologyDotResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class SetRangeDotRequest(_message.Message):
    __slots__ = ("edge", "velocity")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    edge: int
    velocity: _common_pb2.Interval
    def __init__(self, edge: _Optional[int] = ..., velocity: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class SetRangeDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class GetRangeDotRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetRangeDotResponse(_message.Message):
    __slots__ = ("parameters", "velocities")
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedCompositeFieldContainer[_geometry_pb2.ParameterRange]
    velocities: _containers.RepeatedCompositeFieldContainer[_common_pb2.Interval]
    def __init__(self, parameters: _Optional[_Iterable[_Union[_geometry_pb2.ParameterRange, _Mapping]]] = ..., velocities: _Optional[_Iterable[_Union[_common_pb2.Interval, _Mapping]]] = ...) -> None: ...

class EvaluateDotRequest(_message.Message):
    __slots__ = ("object", "parameters", "parameter_velocities")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    PARAMETER_VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    parameter_velocities: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ..., parameter_velocities: _Optional[_Iterable[float]] = ...) -> None: ...

class EvaluateDotResponse(_message.Message):
    __slots__ = ("values", "velocities")
    VALUES_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    values: _geometry_pb2.EvaluateResponse
    velocities: _geometry_pb2.EvaluateResponse
    def __init__(self, values: _Optional[_Union[_geometry_pb2.EvaluateResponse, _Mapping]] = ..., velocities: _Optional[_Union[_geometry_pb2.EvaluateResponse, _Mapping]] = ...) -> None: ...

class ApproximateDotRequest(_message.Message):
    __slots__ = ("object", "call", "point_velocities")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    POINT_VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    object: int
    call: _geometry_pb2.ApproximateRequest
    point_velocities: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., call: _Optional[_Union[_geometry_pb2.ApproximateRequest, _Mapping]] = ..., point_velocities: _Optional[_Iterable[float]] = ...) -> None: ...

class ApproximateDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SkinningDotRequest(_message.Message):
    __slots__ = ("surface", "curves")
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    CURVES_FIELD_NUMBER: _ClassVar[int]
    surface: int
    curves: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, surface: _Optional[int] = ..., curves: _Optional[_Iterable[int]] = ...) -> None: ...

class SkinningDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class MakeSolidBodyDotRequest(_message.Message):
    __slots__ = ("body", "call", "velocity")
    BODY_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    body: int
    call: _topology_pb2.MakeSolidBodyRequest
    velocity: _topology_pb2.MakeSolidBodyRequest
    def __init__(self, body: _Optional[int] = ..., call: _Optional[_Union[_topology_pb2.MakeSolidBodyRequest, _Mapping]] = ..., velocity: _Optional[_Union[_topology_pb2.MakeSolidBodyRequest, _Mapping]] = ...) -> None: ...

class MakeSolidBodyDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class MakeFaceDotRequest(_message.Message):
    __slots__ = ("face", "object", "limits", "limits_velocity")
    FACE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    LIMITS_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    face: int
    object: int
    limits: _common_pb2.Rectangle
    limits_velocity: _common_pb2.Rectangle
    def __init__(self, face: _Optional[int] = ..., object: _Optional[int] = ..., limits: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ..., limits_velocity: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ...) -> None: ...

class MakeFaceDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ExtrudeDotRequest(_message.Message):
    __slots__ = ("body", "call", "distance_velocity", "direction_velocity")
    BODY_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    body: int
    call: _construction_pb2.ExtrudeRequest
    distance_velocity: float
    direction_velocity: _common_pb2.Vector3
    def __init__(self, body: _Optional[int] = ..., call: _Optional[_Union[_construction_pb2.ExtrudeRequest, _Mapping]] = ..., distance_velocity: _Optional[float] = ..., direction_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ExtrudeDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class RotateDotRequest(_message.Message):
    __slots__ = ("body", "call", "degrees_velocity", "origin_velocity", "axis_velocity")
    BODY_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    DEGREES_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    AXIS_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    body: int
    call: _construction_pb2.RotateRequest
    degrees_velocity: float
    origin_velocity: _common_pb2.Vector3
    axis_velocity: _common_pb2.Vector3
    def __init__(self, body: _Optional[int] = ..., call: _Optional[_Union[_construction_pb2.RotateRequest, _Mapping]] = ..., degrees_velocity: _Optional[float] = ..., origin_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., axis_velocity: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class RotateDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class RuledDotRequest(_message.Message):
    __slots__ = ("body", "call")
    BODY_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    body: int
    call: _construction_pb2.RuledRequest
    def __init__(self, body: _Optional[int] = ..., call: _Optional[_Union[_construction_pb2.RuledRequest, _Mapping]] = ...) -> None: ...

class RuledDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class BlendDotRequest(_message.Message):
    __slots__ = ("body", "call", "first_velocity", "last_velocity")
    BODY_FIELD_NUMBER: _ClassVar[int]
    CALL_FIELD_NUMBER: _ClassVar[int]
    FIRST_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    LAST_VELOCITY_FIELD_NUMBER: _ClassVar[int]
    body: int
    call: _construction_pb2.BlendRequest
    first_velocity: _construction_pb2.EndTreatment
    last_velocity: _construction_pb2.EndTreatment
    def __init__(self, body: _Optional[int] = ..., call: _Optional[_Union[_construction_pb2.BlendRequest, _Mapping]] = ..., first_velocity: _Optional[_Union[_construction_pb2.EndTreatment, _Mapping]] = ..., last_velocity: _Optional[_Union[_construction_pb2.EndTreatment, _Mapping]] = ...) -> None: ...

class BlendDotResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class TessMassPropsDotRequest(_message.Message):
    __slots__ = ("tessellation", "velocities")
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    velocities: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, tessellation: _Optional[int] = ..., velocities: _Optional[_Iterable[float]] = ...) -> None: ...

class TessMassPropsDotResponse(_message.Message):
    __slots__ = ("properties", "velocities")
    PROPERTIES_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    properties: _common_pb2.MassProperties
    velocities: _common_pb2.MassProperties
    def __init__(self, properties: _Optional[_Union[_common_pb2.MassProperties, _Mapping]] = ..., velocities: _Optional[_Union[_common_pb2.MassProperties, _Mapping]] = ...) -> None: ...

class StreamTessVelocitiesRequest(_message.Message):
    __slots__ = ("tessellation",)
    TESSELLATION_FIELD_NUMBER: _ClassVar[int]
    tessellation: int
    def __init__(self, tessellation: _Optional[int] = ...) -> None: ...

class StreamTessVelocitiesResponse(_message.Message):
    __slots__ = ("method", "velocities")
    METHOD_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    method: VelocityMethod
    velocities: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, method: _Optional[_Union[VelocityMethod, str]] = ..., velocities: _Optional[_Iterable[float]] = ...) -> None: ...
