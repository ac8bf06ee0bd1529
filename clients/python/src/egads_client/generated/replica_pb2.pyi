from egads_client.generated import attribution_pb2 as _attribution_pb2
from egads_client.generated import common_pb2 as _common_pb2
from egads_client.generated import geometry_pb2 as _geometry_pb2
from egads_client.generated import topology_pb2 as _topology_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Bookmark(_message.Message):
    __slots__ = ("position", "next_id")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    NEXT_ID_FIELD_NUMBER: _ClassVar[int]
    position: int
    next_id: int
    def __init__(self, position: _Optional[int] = ..., next_id: _Optional[int] = ...) -> None: ...

class StreamChangesRequest(_message.Message):
    __slots__ = ("since",)
    SINCE_FIELD_NUMBER: _ClassVar[int]
    since: Bookmark
    def __init__(self, since: _Optional[_Union[Bookmark, _Mapping]] = ...) -> None: ...

class StreamChangesResponse(_message.Message):
    __slots__ = ("data", "size")
    DATA_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    size: int
    def __init__(self, data: _Optional[bytes] = ..., size: _Optional[int] = ...) -> None: ...

class ChangeSet(_message.Message):
    __slots__ = ("bookmark", "complete", "removed", "objects")
    BOOKMARK_FIELD_NUMBER: _ClassVar[int]
    COMPLETE_FIELD_NUMBER: _ClassVar[int]
    REMOVED_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    bookmark: Bookmark
    complete: bool
    removed: _containers.RepeatedScalarFieldContainer[int]
    objects: _containers.RepeatedCompositeFieldContainer[ObjectImage]
    def __init__(self, bookmark: _Optional[_Union[Bookmark, _Mapping]] = ..., complete: _Optional[bool] = ..., removed: _Optional[_Iterable[int]] = ..., objects: _Optional[_Iterable[_Union[ObjectImage, _Mapping]]] = ...) -> None: ...

class ObjectImage(_message.Message):
    __slots__ = ("id", "owner", "reference", "children", "attributes", "key", "tolerance", "transform", "geometry", "node", "edge", "loop", "face", "shell", "body", "model_bodies", "tessellation_complete", "ebody", "effective")
    ID_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    REFERENCE_FIELD_NUMBER: _ClassVar[int]
    CHILDREN_FIELD_NUMBER: _ClassVar[int]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    KEY_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    TRANSFORM_FIELD_NUMBER: _ClassVar[int]
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    NODE_FIELD_NUMBER: _ClassVar[int]
    EDGE_FIELD_NUMBER: _ClassVar[int]
    LOOP_FIELD_NUMBER: _ClassVar[int]
    FACE_FIELD_NUMBER: _ClassVar[int]
    SHELL_FIELD_NUMBER: _ClassVar[int]
    BODY_FIELD_NUMBER: _ClassVar[int]
    MODEL_BODIES_FIELD_NUMBER: _ClassVar[int]
    TESSELLATION_COMPLETE_FIELD_NUMBER: _ClassVar[int]
    EBODY_FIELD_NUMBER: _ClassVar[int]
    EFFECTIVE_FIELD_NUMBER: _ClassVar[int]
    id: int
    owner: int
    reference: int
    children: _containers.RepeatedScalarFieldContainer[int]
    attributes: _containers.RepeatedCompositeFieldContainer[_attribution_pb2.Attribute]
    key: int
    tolerance: float
    transform: _attribution_pb2.Reals
    geometry: _geometry_pb2.Geometry
    node: _topology_pb2.Node
    edge: EdgeImage
    loop: LoopImage
    face: FaceImage
    shell: ShellImage
    body: BodyImage
    model_bodies: int
    tessellation_complete: bool
    ebody: EffectiveBodyImage
    effective: EffectivePartImage
    def __init__(self, id: _Optional[int] = ..., owner: _Optional[int] = ..., reference: _Optional[int] = ..., children: _Optional[_Iterable[int]] = ..., attributes: _Optional[_Iterable[_Union[_attribution_pb2.Attribute, _Mapping]]] = ..., key: _Optional[int] = ..., tolerance: _Optional[float] = ..., transform: _Optional[_Union[_attribution_pb2.Reals, _Mapping]] = ..., geometry: _Optional[_Union[_geometry_pb2.Geometry, _Mapping]] = ..., node: _Optional[_Union[_topology_pb2.Node, _Mapping]] = ..., edge: _Optional[_Union[EdgeImage, _Mapping]] = ..., loop: _Optional[_Union[LoopImage, _Mapping]] = ..., face: _Optional[_Union[FaceImage, _Mapping]] = ..., shell: _Optional[_Union[ShellImage, _Mapping]] = ..., body: _Optional[_Union[BodyImage, _Mapping]] = ..., model_bodies: _Optional[int] = ..., tessellation_complete: _Optional[bool] = ..., ebody: _Optional[_Union[EffectiveBodyImage, _Mapping]] = ..., effective: _Optional[_Union[EffectivePartImage, _Mapping]] = ...) -> None: ...

class EdgeImage(_message.Message):
    __slots__ = ("range", "start", "end", "end_first")
    RANGE_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    END_FIRST_FIELD_NUMBER: _ClassVar[int]
    range: _common_pb2.Interval
    start: int
    end: int
    end_first: bool
    def __init__(self, range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ..., start: _Optional[int] = ..., end: _Optional[int] = ..., end_first: _Optional[bool] = ...) -> None: ...

class UseImage(_message.Message):
    __slots__ = ("used", "internal")
    USED_FIELD_NUMBER: _ClassVar[int]
    INTERNAL_FIELD_NUMBER: _ClassVar[int]
    used: _topology_pb2.EdgeUse
    internal: bool
    def __init__(self, used: _Optional[_Union[_topology_pb2.EdgeUse, _Mapping]] = ..., internal: _Optional[bool] = ...) -> None: ...

class LoopImage(_message.Message):
    __slots__ = ("uses", "running")
    USES_FIELD_NUMBER: _ClassVar[int]
    RUNNING_FIELD_NUMBER: _ClassVar[int]
    uses: _containers.RepeatedCompositeFieldContainer[UseImage]
    running: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, uses: _Optional[_Iterable[_Union[UseImage, _Mapping]]] = ..., running: _Optional[_Iterable[int]] = ...) -> None: ...

class BoundImage(_message.Message):
    __slots__ = ("loop", "own_uses")
    LOOP_FIELD_NUMBER: _ClassVar[int]
    OWN_USES_FIELD_NUMBER: _ClassVar[int]
    loop: int
    own_uses: _containers.RepeatedCompositeFieldContainer[UseImage]
    def __init__(self, loop: _Optional[int] = ..., own_uses: _Optional[_Iterable[_Union[UseImage, _Mapping]]] = ...) -> None: ...

class FaceImage(_message.Message):
    __slots__ = ("sense", "bounds")
    SENSE_FIELD_NUMBER: _ClassVar[int]
    BOUNDS_FIELD_NUMBER: _ClassVar[int]
    sense: _common_pb2.Sense
    bounds: _containers.RepeatedCompositeFieldContainer[BoundImage]
    def __init__(self, sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., bounds: _Optional[_Iterable[_Union[BoundImage, _Mapping]]] = ...) -> None: ...

class ShellImage(_message.Message):
    __slots__ = ("faces", "stored")
    FACES_FIELD_NUMBER: _ClassVar[int]
    STORED_FIELD_NUMBER: _ClassVar[int]
    faces: _containers.RepeatedScalarFieldContainer[int]
    stored: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, faces: _Optional[_Iterable[int]] = ..., stored: _Optional[_Iterable[int]] = ...) -> None: ...

class BodyImage(_message.Message):
    __slots__ = ("kind", "entity_count", "geometry_count")
    KIND_FIELD_NUMBER: _ClassVar[int]
    ENTITY_COUNT_FIELD_NUMBER: _ClassVar[int]
    GEOMETRY_COUNT_FIELD_NUMBER: _ClassVar[int]
    kind: _topology_pb2.BodyKind
    entity_count: int
    geometry_count: int
    def __init__(self, kind: _Optional[_Union[_topology_pb2.BodyKind, str]] = ..., entity_count: _Optional[int] = ..., geometry_count: _Optional[int] = ...) -> None: ...

class EffectivePartImage(_message.Message):
    __slots__ = ("object_class", "position")
    OBJECT_CLASS_FIELD_NUMBER: _ClassVar[int]
    POSITION_FIELD_NUMBER: _ClassVar[int]
    object_class: _common_pb2.ObjectClass
    position: int
    def __init__(self, object_class: _Optional[_Union[_common_pb2.ObjectClass, str]] = ..., position: _Optional[int] = ...) -> None: ...

class EffectiveBodyImage(_message.Message):
    __slots__ = ("open", "angle", "stations", "eedges", "eloops", "efaces", "eshells")
    OPEN_FIELD_NUMBER: _ClassVar[int]
    ANGLE_FIELD_NUMBER: _ClassVar[int]
    STATIONS_FIELD_NUMBER: _ClassVar[int]
    EEDGES_FIELD_NUMBER: _ClassVar[int]
    ELOOPS_FIELD_NUMBER: _ClassVar[int]
    EFACES_FIELD_NUMBER: _ClassVar[int]
    ESHELLS_FIELD_NUMBER: _ClassVar[int]
    open: bool
    angle: float
    stations: _containers.RepeatedCompositeFieldContainer[_attribution_pb2.Reals]
    eedges: _containers.RepeatedCompositeFieldContainer[ChainImage]
    eloops: _containers.RepeatedCompositeFieldContainer[ChainImage]
    efaces: _containers.RepeatedCompositeFieldContainer[MosaicImage]
    eshells: _containers.RepeatedCompositeFieldContainer[ChainImage]
    def __init__(self, open: _Optional[bool] = ..., angle: _Optional[float] = ..., stations: _Optional[_Iterable[_Union[_attribution_pb2.Reals, _Mapping]]] = ..., eedges: _Optional[_Iterable[_Union[ChainImage, _Mapping]]] = ..., eloops: _Optional[_Iterable[_Union[ChainImage, _Mapping]]] = ..., efaces: _Optional[_Iterable[_Union[MosaicImage, _Mapping]]] = ..., eshells: _Optional[_Iterable[_Union[ChainImage, _Mapping]]] = ...) -> None: ...

class ChainImage(_message.Message):
    __slots__ = ("id", "links")
    ID_FIELD_NUMBER: _ClassVar[int]
    LINKS_FIELD_NUMBER: _ClassVar[int]
    id: int
    links: _containers.RepeatedCompositeFieldContainer[LinkImage]
    def __init__(self, id: _Optional[int] = ..., links: _Optional[_Iterable[_Union[LinkImage, _Mapping]]] = ...) -> None: ...

class LinkImage(_message.Message):
    __slots__ = ("position", "sense", "range")
    POSITION_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    position: int
    sense: _common_pb2.Sense
    range: _common_pb2.Interval
    def __init__(self, position: _Optional[int] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class MosaicImage(_message.Message):
    __slots__ = ("id", "eloops", "tiles", "map")
    ID_FIELD_NUMBER: _ClassVar[int]
    ELOOPS_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    MAP_FIELD_NUMBER: _ClassVar[int]
    id: int
    eloops: _containers.RepeatedScalarFieldContainer[int]
    tiles: _containers.RepeatedCompositeFieldContainer[TileImage]
    map: FlatTriangles
    def __init__(self, id: _Optional[int] = ..., eloops: _Optional[_Iterable[int]] = ..., tiles: _Optional[_Iterable[_Union[TileImage, _Mapping]]] = ..., map: _Optional[_Union[FlatTriangles, _Mapping]] = ...) -> None: ...

class TileImage(_message.Message):
    __slots__ = ("face", "triangles", "deflections")
    FACE_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    DEFLECTIONS_FIELD_NUMBER: _ClassVar[int]
    face: int
    triangles: FlatTriangles
    deflections: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, face: _Optional[int] = ..., triangles: _Optional[_Union[FlatTriangles, _Mapping]] = ..., deflections: _Optional[_Iterable[float]] = ...) -> None: ...

class FlatTriangles(_message.Message):
    __slots__ = ("parameters", "corners")
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    CORNERS_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    corners: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, parameters: _Optional[_Iterable[float]] = ..., corners: _Optional[_Iterable[int]] = ...) -> None: ...
