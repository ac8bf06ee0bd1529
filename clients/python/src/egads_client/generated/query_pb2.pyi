from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Containment(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CONTAINMENT_UNSPECIFIED: _ClassVar[Containment]
    CONTAINMENT_INSIDE: _ClassVar[Containment]
    CONTAINMENT_ON: _ClassVar[Containment]
    CONTAINMENT_OUTSIDE: _ClassVar[Containment]

class ContactKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    CONTACT_KIND_UNSPECIFIED: _ClassVar[ContactKind]
    CONTACT_KIND_CROSSING: _ClassVar[ContactKind]
    CONTACT_KIND_TANGENT: _ClassVar[ContactKind]
    CONTACT_KIND_OVERLAP: _ClassVar[ContactKind]
CONTAINMENT_UNSPECIFIED: Containment
CONTAINMENT_INSIDE: Containment
CONTAINMENT_ON: Containment
CONTAINMENT_OUTSIDE: Containment
CONTACT_KIND_UNSPECIFIED: ContactKind
CONTACT_KIND_CROSSING: ContactKind
CONTACT_KIND_TANGENT: ContactKind
CONTACT_KIND_OVERLAP: ContactKind

class Place(_message.Message):
    __slots__ = ("object", "parameters", "point")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    point: _common_pb2.Vector3
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ..., point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Places(_message.Message):
    __slots__ = ("entities", "classes", "parameters", "points")
    ENTITIES_FIELD_NUMBER: _ClassVar[int]
    CLASSES_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    entities: _containers.RepeatedScalarFieldContainer[int]
    classes: _containers.RepeatedScalarFieldContainer[_common_pb2.ObjectClass]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, entities: _Optional[_Iterable[int]] = ..., classes: _Optional[_Iterable[_Union[_common_pb2.ObjectClass, str]]] = ..., parameters: _Optional[_Iterable[float]] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class RayFireRequest(_message.Message):
    __slots__ = ("targets", "origins", "directions", "radius", "max_hits", "range")
    TARGETS_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    DIRECTIONS_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    MAX_HITS_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    targets: _containers.RepeatedScalarFieldContainer[int]
    origins: _containers.RepeatedScalarFieldContainer[float]
    directions: _containers.RepeatedScalarFieldContainer[float]
    radius: float
    max_hits: int
    range: _common_pb2.Interval
    def __init__(self, targets: _Optional[_Iterable[int]] = ..., origins: _Optional[_Iterable[float]] = ..., directions: _Optional[_Iterable[float]] = ..., radius: _Optional[float] = ..., max_hits: _Optional[int] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class RayFireResponse(_message.Message):
    __slots__ = ("counts", "distances", "places", "normals")
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    PLACES_FIELD_NUMBER: _ClassVar[int]
    NORMALS_FIELD_NUMBER: _ClassVar[int]
    counts: _containers.RepeatedScalarFieldContainer[int]
    distances: _containers.RepeatedScalarFieldContainer[float]
    places: Places
    normals: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, counts: _Optional[_Iterable[int]] = ..., distances: _Optional[_Iterable[float]] = ..., places: _Optional[_Union[Places, _Mapping]] = ..., normals: _Optional[_Iterable[float]] = ...) -> None: ...

class ClosestPointRequest(_message.Message):
    __slots__ = ("targets", "points", "max_distance")
    TARGETS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    MAX_DISTANCE_FIELD_NUMBER: _ClassVar[int]
    targets: _containers.RepeatedScalarFieldContainer[int]
    points: _containers.RepeatedScalarFieldContainer[float]
    max_distance: float
    def __init__(self, targets: _Optional[_Iterable[int]] = ..., points: _Optional[_Iterable[float]] = ..., max_distance: _Optional[float] = ...) -> None: ...

class ClosestPointResponse(_message.Message):
    __slots__ = ("places", "distances")
    PLACES_FIELD_NUMBER: _ClassVar[int]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    places: Places
    distances: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, places: _Optional[_Union[Places, _Mapping]] = ..., distances: _Optional[_Iterable[float]] = ...) -> None: ...

class ClassifyPointsRequest(_message.Message):
    __slots__ = ("object", "points", "tolerance")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    object: int
    points: _containers.RepeatedScalarFieldContainer[float]
    tolerance: float
    def __init__(self, object: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class ClassifyPointsResponse(_message.Message):
    __slots__ = ("containments",)
    CONTAINMENTS_FIELD_NUMBER: _ClassVar[int]
    containments: _containers.RepeatedScalarFieldContainer[Containment]
    def __init__(self, containments: _Optional[_Iterable[_Union[Containment, str]]] = ...) -> None: ...

class TargetPair(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: _containers.RepeatedScalarFieldContainer[int]
    second: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, first: _Optional[_Iterable[int]] = ..., second: _Optional[_Iterable[int]] = ...) -> None: ...

class DistanceRequest(_message.Message):
    __slots__ = ("pairs",)
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    pairs: _containers.RepeatedCompositeFieldContainer[TargetPair]
    def __init__(self, pairs: _Optional[_Iterable[_Union[TargetPair, _Mapping]]] = ...) -> None: ...

class Approach(_message.Message):
    __slots__ = ("distance", "first", "second")
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    distance: float
    first: Place
    second: Place
    def __init__(self, distance: _Optional[float] = ..., first: _Optional[_Union[Place, _Mapping]] = ..., second: _Optional[_Union[Place, _Mapping]] = ...) -> None: ...

class DistanceResponse(_message.Message):
    __slots__ = ("approaches",)
    APPROACHES_FIELD_NUMBER: _ClassVar[int]
    approaches: _containers.RepeatedCompositeFieldContainer[Approach]
    def __init__(self, approaches: _Optional[_Iterable[_Union[Approach, _Mapping]]] = ...) -> None: ...

class TouchRequest(_message.Message):
    __slots__ = ("pairs", "tolerance")
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    pairs: _containers.RepeatedCompositeFieldContainer[TargetPair]
    tolerance: float
    def __init__(self, pairs: _Optional[_Iterable[_Union[TargetPair, _Mapping]]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class TouchResponse(_message.Message):
    __slots__ = ("touching",)
    TOUCHING_FIELD_NUMBER: _ClassVar[int]
    touching: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, touching: _Optional[_Iterable[bool]] = ...) -> None: ...

class ExtremaRequest(_message.Message):
    __slots__ = ("targets", "directions", "tie_breakers")
    TARGETS_FIELD_NUMBER: _ClassVar[int]
    DIRECTIONS_FIELD_NUMBER: _ClassVar[int]
    TIE_BREAKERS_FIELD_NUMBER: _ClassVar[int]
    targets: _containers.RepeatedScalarFieldContainer[int]
    directions: _containers.RepeatedScalarFieldContainer[float]
    tie_breakers: _containers.RepeatedCompositeFieldContainer[_common_pb2.Vector3]
    def __init__(self, targets: _Optional[_Iterable[int]] = ..., directions: _Optional[_Iterable[float]] = ..., tie_breakers: _Optional[_Iterable[_Union[_common_pb2.Vector3, _Mapping]]] = ...) -> None: ...

class ExtremaResponse(_message.Message):
    __slots__ = ("places",)
    PLACES_FIELD_NUMBER: _ClassVar[int]
    places: Places
    def __init__(self, places: _Optional[_Union[Places, _Mapping]] = ...) -> None: ...

class EdgeRelationRequest(_message.Message):
    __slots__ = ("curve", "object", "tolerance")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    object: int
    tolerance: float
    def __init__(self, curve: _Optional[int] = ..., object: _Optional[int] = ..., tolerance: _Optional[float] = ...) -> None: ...

class Stretch(_message.Message):
    __slots__ = ("range", "containment")
    RANGE_FIELD_NUMBER: _ClassVar[int]
    CONTAINMENT_FIELD_NUMBER: _ClassVar[int]
    range: _common_pb2.Interval
    containment: Containment
    def __init__(self, range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ..., containment: _Optional[_Union[Containment, str]] = ...) -> None: ...

class EdgeRelationResponse(_message.Message):
    __slots__ = ("stretches",)
    STRETCHES_FIELD_NUMBER: _ClassVar[int]
    stretches: _containers.RepeatedCompositeFieldContainer[Stretch]
    def __init__(self, stretches: _Optional[_Iterable[_Union[Stretch, _Mapping]]] = ...) -> None: ...

class Contact(_message.Message):
    __slots__ = ("kind", "on_curve", "on_other", "within_tolerance")
    KIND_FIELD_NUMBER: _ClassVar[int]
    ON_CURVE_FIELD_NUMBER: _ClassVar[int]
    ON_OTHER_FIELD_NUMBER: _ClassVar[int]
    WITHIN_TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    kind: ContactKind
    on_curve: _containers.RepeatedCompositeFieldContainer[Place]
    on_other: _containers.RepeatedCompositeFieldContainer[Place]
    within_tolerance: _common_pb2.Interval
    def __init__(self, kind: _Optional[_Union[ContactKind, str]] = ..., on_curve: _Optional[_Iterable[_Union[Place, _Mapping]]] = ..., on_other: _Optional[_Iterable[_Union[Place, _Mapping]]] = ..., within_tolerance: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class IntersectCurveRequest(_message.Message):
    __slots__ = ("curve", "other", "tolerance", "region")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    OTHER_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    curve: int
    other: int
    tolerance: float
    region: _common_pb2.BoundingBox
    def __init__(self, curve: _Optional[int] = ..., other: _Optional[int] = ..., tolerance: _Optional[float] = ..., region: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ...) -> None: ...

class IntersectCurveResponse(_message.Message):
    __slots__ = ("contacts",)
    CONTACTS_FIELD_NUMBER: _ClassVar[int]
    contacts: _containers.RepeatedCompositeFieldContainer[Contact]
    def __init__(self, contacts: _Optional[_Iterable[_Union[Contact, _Mapping]]] = ...) -> None: ...

class SelfIntersectionsRequest(_message.Message):
    __slots__ = ("object", "tolerance", "range")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    object: int
    tolerance: float
    range: _common_pb2.Interval
    def __init__(self, object: _Optional[int] = ..., tolerance: _Optional[float] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class SelfIntersectionsResponse(_message.Message):
    __slots__ = ("contacts",)
    CONTACTS_FIELD_NUMBER: _ClassVar[int]
    contacts: _containers.RepeatedCompositeFieldContainer[Contact]
    def __init__(self, contacts: _Optional[_Iterable[_Union[Contact, _Mapping]]] = ...) -> None: ...

class IntersectSurfacesRequest(_message.Message):
    __slots__ = ("first", "second", "region")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    REGION_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    region: _common_pb2.BoundingBox
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ..., region: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ...) -> None: ...

class IntersectSurfacesResponse(_message.Message):
    __slots__ = ("model", "coincident", "touch_point")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    COINCIDENT_FIELD_NUMBER: _ClassVar[int]
    TOUCH_POINT_FIELD_NUMBER: _ClassVar[int]
    model: int
    coincident: bool
    touch_point: _common_pb2.Vector3
    def __init__(self, model: _Optional[int] = ..., coincident: _Optional[bool] = ..., touch_point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ProjectCurveRequest(_message.Message):
    __slots__ = ("curve", "origin", "normal", "direction")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    NORMAL_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    curve: int
    origin: _common_pb2.Vector3
    normal: _common_pb2.Vector3
    direction: _common_pb2.Vector3
    def __init__(self, curve: _Optional[int] = ..., origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., normal: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ProjectCurveResponse(_message.Message):
    __slots__ = ("curve",)
    CURVE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    def __init__(self, curve: _Optional[int] = ...) -> None: ...
