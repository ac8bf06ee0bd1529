from egads_client.generated import attribution_pb2 as _attribution_pb2
from egads_client.generated import common_pb2 as _common_pb2
from egads_client.generated import geometry_pb2 as _geometry_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class EdgeKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    EDGE_KIND_UNSPECIFIED: _ClassVar[EdgeKind]
    EDGE_KIND_ONE_NODE: _ClassVar[EdgeKind]
    EDGE_KIND_TWO_NODE: _ClassVar[EdgeKind]
    EDGE_KIND_DEGENERATE: _ClassVar[EdgeKind]

class BodyKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BODY_KIND_UNSPECIFIED: _ClassVar[BodyKind]
    BODY_KIND_WIRE: _ClassVar[BodyKind]
    BODY_KIND_FACE: _ClassVar[BodyKind]
    BODY_KIND_SHEET: _ClassVar[BodyKind]
    BODY_KIND_SOLID: _ClassVar[BodyKind]
EDGE_KIND_UNSPECIFIED: EdgeKind
EDGE_KIND_ONE_NODE: EdgeKind
EDGE_KIND_TWO_NODE: EdgeKind
EDGE_KIND_DEGENERATE: EdgeKind
BODY_KIND_UNSPECIFIED: BodyKind
BODY_KIND_WIRE: BodyKind
BODY_KIND_FACE: BodyKind
BODY_KIND_SHEET: BodyKind
BODY_KIND_SOLID: BodyKind

class Topology(_message.Message):
    __slots__ = ("node", "edge", "loop", "face", "shell", "body", "model", "eedge", "eloop", "eface", "eshell", "ebody")
    NODE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    LOOP_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    SHELL_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    EEDGE_FIELD_NUMBER: _ClassVar[int]
    ELOOP_FIELD_NUMBER: _ClassVar[int]
    EFACE_FIELD_NUMBER: _ClassVar[int]
    ESHELL_FIELD_NUMBER: _ClassVar[int]
    EBODY_FIELD_NUMBER: _ClassVar[int]
    node: Node
    edge: Edge
    loop: Loop
    face: Face
    shell: Shell
    body: Body
    model: Model
    eedge: Edge
    eloop: Loop
    eface: Face
    eshell: Shell
    ebody: EffectiveBody
    def __init__(self, node: _Optional[_Union[Node, _Mapping]] = ..., edge: _Optional[_Union[Edge, _Mapping]] = ..., loop: _Optional[_Union[Loop, _Mapping]] = ..., face: _Optional[_Union[Face, _Mapping]] = ..., shell: _Optional[_Union[Shell, _Mapping]] = ..., body: _Optional[_Union[Body, _Mapping]] = ..., model: _Optional[_Union[Model, _Mapping]] = ..., eedge: _Optional[_Union[Edge, _Mapping]] = ..., eloop: _Optional[_Union[Loop, _Mapping]] = ..., eface: _Optional[_Union[Face, _Mapping]] = ..., eshell: _Optional[_Union[Shell, _Mapping]] = ..., ebody: _Optional[_Union[EffectiveBody, _Mapping]] = ...) -> None: ...

class Node(_message.Message):
    __slots__ = ("point",)
    POINT_FIELD_NUMBER: _ClassVar[int]
    point: _common_pb2.Vector3
    def __init__(self, point: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Edge(_message.Message):
    __slots__ = ("kind", "curve", "range", "nodes")
    KIND_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    kind: EdgeKind
    curve: int
    range: _common_pb2.Interval
    nodes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, kind: _Optional[_Union[EdgeKind, str]] = ..., curve: _Optional[int] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ..., nodes: _Optional[_Iterable[int]] = ...) -> None: ...

class EdgeUse(_message.Message):
    __slots__ = ("edge", "sense", "pcurve")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    PCURVE_FIELD_NUMBER: _ClassVar[int]
    edge: int
    sense: _common_pb2.Sense
    pcurve: int
    def __init__(self, edge: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., pcurve: _Optional[int] = ...) -> None: ...

class Loop(_message.Message):
    __slots__ = ("closed", "surface", "uses")
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    USES_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    surface: int
    uses: _containers.RepeatedCompositeFieldContainer[EdgeUse]
    def __init__(self, closed: _Optional[bool] = ..., surface: _Optional[int] = ..., uses: _Optional[_Iterable[_Union[EdgeUse, _Mapping]]] = ...) -> None: ...

class LoopUse(_message.Message):
    __slots__ = ("loop", "inner", "reversed")
    LOOP_FIELD_NUMBER: _ClassVar[int]
    INNER_FIELD_NUMBER: _ClassVar[int]
    REVERSED_FIELD_NUMBER: _ClassVar[int]
    loop: int
    inner: bool
    reversed: bool
    def __init__(self, loop: _Optional[int] = ..., inner: _Optional[bool] = ..., reversed: _Optional[bool] = ...) -> None: ...

class Face(_message.Message):
    __slots__ = ("sense", "surface", "range", "loops")
    SENSE_FIELD_NUMBER: _ClassVar[int]
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    LOOPS_FIELD_NUMBER: _ClassVar[int]
    sense: _common_pb2.Sense
    surface: int
    range: _common_pb2.Rectangle
    loops: _containers.RepeatedCompositeFieldContainer[LoopUse]
    def __init__(self, sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., surface: _Optional[int] = ..., range: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ..., loops: _Optional[_Iterable[_Union[LoopUse, _Mapping]]] = ...) -> None: ...

class Shell(_message.Message):
    __slots__ = ("closed", "faces")
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    FACES_FIELD_NUMBER: _ClassVar[int]
    closed: bool
    faces: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, closed: _Optional[bool] = ..., faces: _Optional[_Iterable[int]] = ...) -> None: ...

class Body(_message.Message):
    __slots__ = ("kind", "children", "voids")
    KIND_FIELD_NUMBER: _ClassVar[int]
    CHILDREN_FIELD_NUMBER: _ClassVar[int]
    VOIDS_FIELD_NUMBER: _ClassVar[int]
    kind: BodyKind
    children: _containers.RepeatedScalarFieldContainer[int]
    voids: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, kind: _Optional[_Union[BodyKind, str]] = ..., children: _Optional[_Iterable[int]] = ..., voids: _Optional[_Iterable[int]] = ...) -> None: ...

class EffectiveBody(_message.Message):
    __slots__ = ("body", "source", "open")
    BODY_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    OPEN_FIELD_NUMBER: _ClassVar[int]
    body: Body
    source: int
    open: bool
    def __init__(self, body: _Optional[_Union[Body, _Mapping]] = ..., source: _Optional[int] = ..., open: _Optional[bool] = ...) -> None: ...

class Model(_message.Message):
    __slots__ = ("bodies", "extras")
    BODIES_FIELD_NUMBER: _ClassVar[int]
    EXTRAS_FIELD_NUMBER: _ClassVar[int]
    bodies: _containers.RepeatedScalarFieldContainer[int]
    extras: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, bodies: _Optional[_Iterable[int]] = ..., extras: _Optional[_Iterable[int]] = ...) -> None: ...

class MakeTopologyRequest(_message.Message):
    __slots__ = ("node", "edge", "loop", "face", "shell", "body", "model")
    NODE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    LOOP_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    SHELL_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    MODEL_FIELD_NUMBER: _ClassVar[int]
    node: Node
    edge: Edge
    loop: Loop
    face: Face
    shell: Shell
    body: Body
    model: Model
    def __init__(self, node: _Optional[_Union[Node, _Mapping]] = ..., edge: _Optional[_Union[Edge, _Mapping]] = ..., loop: _Optional[_Union[Loop, _Mapping]] = ..., face: _Optional[_Union[Face, _Mapping]] = ..., shell: _Optional[_Union[Shell, _Mapping]] = ..., body: _Optional[_Union[Body, _Mapping]] = ..., model: _Optional[_Union[Model, _Mapping]] = ...) -> None: ...

class MakeTopologyResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class SolidBox(_message.Message):
    __slots__ = ("corner", "size")
    CORNER_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    corner: _common_pb2.Vector3
    size: _common_pb2.Vector3
    def __init__(self, corner: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., size: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class SolidSphere(_message.Message):
    __slots__ = ("center", "radius")
    CENTER_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    center: _common_pb2.Vector3
    radius: float
    def __init__(self, center: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class SolidCone(_message.Message):
    __slots__ = ("apex", "base", "radius")
    APEX_FIELD_NUMBER: _ClassVar[int]
    BASE_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    apex: _common_pb2.Vector3
    base: _common_pb2.Vector3
    radius: float
    def __init__(self, apex: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., base: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class SolidCylinder(_message.Message):
    __slots__ = ("start", "end", "radius")
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    start: _common_pb2.Vector3
    end: _common_pb2.Vector3
    radius: float
    def __init__(self, start: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., end: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class SolidTorus(_message.Message):
    __slots__ = ("center", "axis", "major_radius", "minor_radius")
    CENTER_FIELD_NUMBER: _ClassVar[int]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    MAJOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    MINOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    center: _common_pb2.Vector3
    axis: _common_pb2.Vector3
    major_radius: float
    minor_radius: float
    def __init__(self, center: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., major_radius: _Optional[float] = ..., minor_radius: _Optional[float] = ...) -> None: ...

class MakeSolidBodyRequest(_message.Message):
    __slots__ = ("box", "sphere", "cone", "cylinder", "torus", "keep_closed")
    BOX_FIELD_NUMBER: _ClassVar[int]
    SPHERE_FIELD_NUMBER: _ClassVar[int]
    CONE_FIELD_NUMBER: _ClassVar[int]
    CYLINDER_FIELD_NUMBER: _ClassVar[int]
    TORUS_FIELD_NUMBER: _ClassVar[int]
    KEEP_CLOSED_FIELD_NUMBER: _ClassVar[int]
    box: SolidBox
    sphere: SolidSphere
    cone: SolidCone
    cylinder: SolidCylinder
    torus: SolidTorus
    keep_closed: bool
    def __init__(self, box: _Optional[_Union[SolidBox, _Mapping]] = ..., sphere: _Optional[_Union[SolidSphere, _Mapping]] = ..., cone: _Optional[_Union[SolidCone, _Mapping]] = ..., cylinder: _Optional[_Union[SolidCylinder, _Mapping]] = ..., torus: _Optional[_Union[SolidTorus, _Mapping]] = ..., keep_closed: _Optional[bool] = ...) -> None: ...

class MakeSolidBodyResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class GetTopologyRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetTopologyResponse(_message.Message):
    __slots__ = ("topology",)
    TOPOLOGY_FIELD_NUMBER: _ClassVar[int]
    topology: Topology
    def __init__(self, topology: _Optional[_Union[Topology, _Mapping]] = ...) -> None: ...

class DescribeBodyRequest(_message.Message):
    __slots__ = ("body", "include_geometry", "include_bounding_boxes")
    BODY_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_BOUNDING_BOXES_FIELD_NUMBER: _ClassVar[int]
    body: int
    include_geometry: bool
    include_bounding_boxes: bool
    def __init__(self, body: _Optional[int] = ..., include_geometry: _Optional[bool] = ..., include_bounding_boxes: _Optional[bool] = ...) -> None: ...

class ObjectDescription(_message.Message):
    __slots__ = ("id", "index", "topology", "geometry", "attributes", "tolerance", "bounding_box")
    ID_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    TOPOLOGY_FIELD_NUMBER: _ClassVar[int]
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    BOUNDING_BOX_FIELD_NUMBER: _ClassVar[int]
    id: int
    index: int
    topology: Topology
    geometry: _geometry_pb2.Geometry
    attributes: _containers.RepeatedCompositeFieldContainer[_attribution_pb2.Attribute]
    tolerance: float
    bounding_box: _common_pb2.BoundingBox
    def __init__(self, id: _Optional[int] = ..., index: _Optional[int] = ..., topology: _Optional[_Union[Topology, _Mapping]] = ..., geometry: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., attributes: _Optional[_Iterable[_Union[_attribution_pb2.Attribute, _Mapping]]] = ..., tolerance: _Optional[float] = ..., bounding_box: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ...) -> None: ...

class DescribeBodyResponse(_message.Message):
    __slots__ = ("objects",)
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedCompositeFieldContainer[ObjectDescription]
    def __init__(self, objects: _Optional[_Iterable[_Union[ObjectDescription, _Mapping]]] = ...) -> None: ...

class GetBodyToposRequest(_message.Message):
    __slots__ = ("body", "object_class", "reference")
    BODY_FIELD_NUMBER: _ClassVar[int]
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    body: int
    object_class: _common_pb2.ObjectClass
    reference: int
    def __init__(self, body: _Optional[int] = ..., object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., reference: _Optional[int] = ...) -> None: ...

class GetBodyToposResponse(_message.Message):
    __slots__ = ("objects",)
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, objects: _Optional[_Iterable[int]] = ...) -> None: ...

class IndexBodyTopoRequest(_message.Message):
    __slots__ = ("body", "object")
    BODY_FIELD_NUMBER: _ClassVar[int]
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    body: int
    object: int
    def __init__(self, body: _Optional[int] = ..., object: _Optional[int] = ...) -> None: ...

class IndexBodyTopoResponse(_message.Message):
    __slots__ = ("index",)
    INDEX_FIELD_NUMBER: _ClassVar[int]
    index: int
    def __init__(self, index: _Optional[int] = ...) -> None: ...

class ObjectBodyTopoRequest(_message.Message):
    __slots__ = ("body", "object_class", "index")
    BODY_FIELD_NUMBER: _ClassVar[int]
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    body: int
    object_class: _common_pb2.ObjectClass
    index: int
    def __init__(self, body: _Optional[int] = ..., object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., index: _Optional[int] = ...) -> None: ...

class ObjectBodyTopoResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetBodyRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetBodyResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class GetBoundingBoxRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetBoundingBoxResponse(_message.Message):
    __slots__ = ("bounding_box",)
    BOUNDING_BOX_FIELD_NUMBER: _ClassVar[int]
    bounding_box: _common_pb2.BoundingBox
    def __init__(self, bounding_box: _Optional[_Union[_common_pb2.BoundingBox, _Mapping]] = ...) -> None: ...

class GetMassPropertiesRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetMassPropertiesResponse(_message.Message):
    __slots__ = ("properties",)
    PROPERTIES_FIELD_NUMBER: _ClassVar[int]
    properties: _common_pb2.MassProperties
    def __init__(self, properties: _Optional[_Union[_common_pb2.MassProperties, _Mapping]] = ...) -> None: ...

class GetToleranceRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetToleranceResponse(_message.Message):
    __slots__ = ("tolerance",)
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    tolerance: float
    def __init__(self, tolerance: _Optional[float] = ...) -> None: ...

class ToleranceRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ToleranceResponse(_message.Message):
    __slots__ = ("tolerance",)
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    tolerance: float
    def __init__(self, tolerance: _Optional[float] = ...) -> None: ...

class GetEdgeUVRequest(_message.Message):
    __slots__ = ("face", "edge", "sense", "t")
    FACE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    T_FIELD_NUMBER: _ClassVar[int]
    face: int
    edge: int
    sense: _common_pb2.Sense
    t: float
    def __init__(self, face: _Optional[int] = ..., edge: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., t: _Optional[float] = ...) -> None: ...

class GetEdgeUVResponse(_message.Message):
    __slots__ = ("u", "v")
    U_FIELD_NUMBER: _ClassVar[int]
    V_FIELD_NUMBER: _ClassVar[int]
    u: float
    v: float
    def __init__(self, u: _Optional[float] = ..., v: _Optional[float] = ...) -> None: ...

class GetEdgeUVsRequest(_message.Message):
    __slots__ = ("face", "edge", "sense", "parameters")
    FACE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    face: int
    edge: int
    sense: _common_pb2.Sense
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, face: _Optional[int] = ..., edge: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class GetEdgeUVsResponse(_message.Message):
    __slots__ = ("parameters",)
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class InFaceRequest(_message.Message):
    __slots__ = ("face", "parameters")
    FACE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    face: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, face: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class InFaceResponse(_message.Message):
    __slots__ = ("inside",)
    INSIDE_FIELD_NUMBER: _ClassVar[int]
    inside: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, inside: _Optional[_Iterable[bool]] = ...) -> None: ...

class InTopologyRequest(_message.Message):
    __slots__ = ("object", "points")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    object: int
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class InTopologyResponse(_message.Message):
    __slots__ = ("inside",)
    INSIDE_FIELD_NUMBER: _ClassVar[int]
    inside: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, inside: _Optional[_Iterable[bool]] = ...) -> None: ...

class FaceReplacement(_message.Message):
    __slots__ = ("face", "replacement")
    FACE_FIELD_NUMBER: _ClassVar[int]
    REPLACEMENT_FIELD_NUMBER: _ClassVar[int]
    face: int
    replacement: int
    def __init__(self, face: _Optional[int] = ..., replacement: _Optional[int] = ...) -> None: ...

class Match(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ...) -> None: ...

class MakeFaceRequest(_message.Message):
    __slots__ = ("object", "sense", "limits", "cutout")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    CUTOUT_FIELD_NUMBER: _ClassVar[int]
    object: int
    sense: _common_pb2.Sense
    limits: _common_pb2.Rectangle
    cutout: Cutout
    def __init__(self, object: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., limits: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ..., cutout: _Optional[_Union[Cutout, _Mapping]] = ...) -> None: ...

class Cutout(_message.Message):
    __slots__ = ("distance", "fillet_radius")
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    FILLET_RADIUS_FIELD_NUMBER: _ClassVar[int]
    distance: float
    fillet_radius: float
    def __init__(self, distance: _Optional[float] = ..., fillet_radius: _Optional[float] = ...) -> None: ...

class MakeFaceResponse(_message.Message):
    __slots__ = ("face", "unchanged")
    FACE_FIELD_NUMBER: _ClassVar[int]
    UNCHANGED_FIELD_NUMBER: _ClassVar[int]
    face: int
    unchanged: bool
    def __init__(self, face: _Optional[int] = ..., unchanged: _Optional[bool] = ...) -> None: ...

class MakeLoopRequest(_message.Message):
    __slots__ = ("edges", "surface", "tolerance")
    EDGES_FIELD_NUMBER: _ClassVar[int]
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    edges: _containers.RepeatedScalarFieldContainer[int]
    surface: int
    tolerance: float
    def __init__(self, edges: _Optional[_Iterable[int]] = ..., surface: _Optional[int] = ..., tolerance: _Optional[float] = ...) -> None: ...

class MakeLoopResponse(_message.Message):
    __slots__ = ("loop", "unused")
    LOOP_FIELD_NUMBER: _ClassVar[int]
    UNUSED_FIELD_NUMBER: _ClassVar[int]
    loop: int
    unused: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, loop: _Optional[int] = ..., unused: _Optional[_Iterable[int]] = ...) -> None: ...

class MakeNmWireBodyRequest(_message.Message):
    __slots__ = ("edges", "tolerance")
    EDGES_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    edges: _containers.RepeatedScalarFieldContainer[int]
    tolerance: float
    def __init__(self, edges: _Optional[_Iterable[int]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class MakeNmWireBodyResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class ReplaceFacesRequest(_message.Message):
    __slots__ = ("body", "replacements")
    BODY_FIELD_NUMBER: _ClassVar[int]
    REPLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    body: int
    replacements: _containers.RepeatedCompositeFieldContainer[FaceReplacement]
    def __init__(self, body: _Optional[int] = ..., replacements: _Optional[_Iterable[_Union[FaceReplacement, _Mapping]]] = ...) -> None: ...

class ReplaceFacesResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class RemoveNodesRequest(_message.Message):
    __slots__ = ("body", "nodes")
    BODY_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    body: int
    nodes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, body: _Optional[int] = ..., nodes: _Optional[_Iterable[int]] = ...) -> None: ...

class RemoveNodesResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class GetAreaRequest(_message.Message):
    __slots__ = ("object", "limits")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    object: int
    limits: _common_pb2.Rectangle
    def __init__(self, object: _Optional[int] = ..., limits: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ...) -> None: ...

class GetAreaResponse(_message.Message):
    __slots__ = ("area",)
    AREA_FIELD_NUMBER: _ClassVar[int]
    area: float
    def __init__(self, area: _Optional[float] = ...) -> None: ...

class IsEquivalentRequest(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ...) -> None: ...

class IsEquivalentResponse(_message.Message):
    __slots__ = ("equivalent",)
    EQUIVALENT_FIELD_NUMBER: _ClassVar[int]
    equivalent: bool
    def __init__(self, equivalent: _Optional[bool] = ...) -> None: ...

class MatchBodyEdgesRequest(_message.Message):
    __slots__ = ("first", "second", "tolerance_scale")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_SCALE_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    tolerance_scale: float
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ..., tolerance_scale: _Optional[float] = ...) -> None: ...

class MatchBodyEdgesResponse(_message.Message):
    __slots__ = ("matches",)
    MATCHES_FIELD_NUMBER: _ClassVar[int]
    matches: _containers.RepeatedCompositeFieldContainer[Match]
    def __init__(self, matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ...) -> None: ...

class MatchBodyFacesRequest(_message.Message):
    __slots__ = ("first", "second", "tolerance_scale")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_SCALE_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    tolerance_scale: float
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ..., tolerance_scale: _Optional[float] = ...) -> None: ...

class MatchBodyFacesResponse(_message.Message):
    __slots__ = ("matches",)
    MATCHES_FIELD_NUMBER: _ClassVar[int]
    matches: _containers.RepeatedCompositeFieldContainer[Match]
    def __init__(self, matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ...) -> None: ...

class MapBodyRequest(_message.Message):
    __slots__ = ("source", "target", "face_attribute")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    FACE_ATTRIBUTE_FIELD_NUMBER: _ClassVar[int]
    source: int
    target: int
    face_attribute: str
    def __init__(self, source: _Optional[int] = ..., target: _Optional[int] = ..., face_attribute: _Optional[str] = ...) -> None: ...

class MapBodyResponse(_message.Message):
    __slots__ = ("body",)
    BODY_FIELD_NUMBER: _ClassVar[int]
    body: int
    def __init__(self, body: _Optional[int] = ...) -> None: ...

class MapBody2Request(_message.Message):
    __slots__ = ("source", "target", "face_attribute", "edge_attribute")
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    FACE_ATTRIBUTE_FIELD_NUMBER: _ClassVar[int]
    EDGE_ATTRIBUTE_FIELD_NUMBER: _ClassVar[int]
    source: int
    target: int
    face_attribute: str
    edge_attribute: str
    def __init__(self, source: _Optional[int] = ..., target: _Optional[int] = ..., face_attribute: _Optional[str] = ..., edge_attribute: _Optional[str] = ...) -> None: ...

class MapBody2Response(_message.Message):
    __slots__ = ("mapped",)
    MAPPED_FIELD_NUMBER: _ClassVar[int]
    mapped: bool
    def __init__(self, mapped: _Optional[bool] = ...) -> None: ...

class GetWindingAngleRequest(_message.Message):
    __slots__ = ("edge", "t")
    EDGE_FIELD_NUMBER: _ClassVar[int]
    T_FIELD_NUMBER: _ClassVar[int]
    edge: int
    t: float
    def __init__(self, edge: _Optional[int] = ..., t: _Optional[float] = ...) -> None: ...

class GetWindingAngleResponse(_message.Message):
    __slots__ = ("degrees",)
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    degrees: float
    def __init__(self, degrees: _Optional[float] = ...) -> None: ...

class SetToleranceRequest(_message.Message):
    __slots__ = ("object", "tolerance")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    object: int
    tolerance: float
    def __init__(self, object: _Optional[int] = ..., tolerance: _Optional[float] = ...) -> None: ...

class SetToleranceResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SewFacesRequest(_message.Message):
    __slots__ = ("objects", "tolerance", "non_manifold")
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    NON_MANIFOLD_FIELD_NUMBER: _ClassVar[int]
    objects: _containers.RepeatedScalarFieldContainer[int]
    tolerance: float
    non_manifold: bool
    def __init__(self, objects: _Optional[_Iterable[int]] = ..., tolerance: _Optional[float] = ..., non_manifold: _Optional[bool] = ...) -> None: ...

class SewFacesResponse(_message.Message):
    __slots__ = ("model", "bodies")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    BODIES_FIELD_NUMBER: _ClassVar[int]
    model: int
    bodies: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, model: _Optional[int] = ..., bodies: _Optional[_Iterable[int]] = ...) -> None: ...
