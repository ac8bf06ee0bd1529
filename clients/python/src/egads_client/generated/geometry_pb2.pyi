from egads_client.generated import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class EndCondition(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    END_CONDITION_UNSPECIFIED: _ClassVar[EndCondition]
    END_CONDITION_NATURAL: _ClassVar[EndCondition]
    END_CONDITION_SLOPE: _ClassVar[EndCondition]
    END_CONDITION_QUADRATIC: _ClassVar[EndCondition]

class Parameter(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    PARAMETER_UNSPECIFIED: _ClassVar[Parameter]
    PARAMETER_U: _ClassVar[Parameter]
    PARAMETER_V: _ClassVar[Parameter]
END_CONDITION_UNSPECIFIED: EndCondition
END_CONDITION_NATURAL: EndCondition
END_CONDITION_SLOPE: EndCondition
END_CONDITION_QUADRATIC: EndCondition
PARAMETER_UNSPECIFIED: Parameter
PARAMETER_U: Parameter
PARAMETER_V: Parameter

class Geometry(_message.Message):
    __slots__ = ("pcurve", "curve", "surface")
    PCURVE_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    pcurve: Curve
    curve: Curve
    surface: Surface
    def __init__(self, pcurve: _Optional[_Union[Curve, _Mapping]] = ..., curve: _Optional[_Union[Curve, _Mapping]] = ..., surface: _Optional[_Union[Surface, _Mapping]] = ...) -> None: ...

class Curve(_message.Message):
    __slots__ = ("line", "circle", "ellipse", "parabola", "hyperbola", "trimmed", "bezier", "bspline", "offset")
    LINE_FIELD_NUMBER: _ClassVar[int]
    CIRCLE_FIELD_NUMBER: _ClassVar[int]
    ELLIPSE_FIELD_NUMBER: _ClassVar[int]
    PARABOLA_FIELD_NUMBER: _ClassVar[int]
    HYPERBOLA_FIELD_NUMBER: _ClassVar[int]
    TRIMMED_FIELD_NUMBER: _ClassVar[int]
    BEZIER_FIELD_NUMBER: _ClassVar[int]
    BSPLINE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    line: Line
    circle: Circle
    ellipse: Ellipse
    parabola: Parabola
    hyperbola: Hyperbola
    trimmed: TrimmedCurve
    bezier: BezierCurve
    bspline: BsplineCurve
    offset: OffsetCurve
    def __init__(self, line: _Optional[_Union[Line, _Mapping]] = ..., circle: _Optional[_Union[Circle, _Mapping]] = ..., ellipse: _Optional[_Union[Ellipse, _Mapping]] = ..., parabola: _Optional[_Union[Parabola, _Mapping]] = ..., hyperbola: _Optional[_Union[Hyperbola, _Mapping]] = ..., trimmed: _Optional[_Union[TrimmedCurve, _Mapping]] = ..., bezier: _Optional[_Union[BezierCurve, _Mapping]] = ..., bspline: _Optional[_Union[BsplineCurve, _Mapping]] = ..., offset: _Optional[_Union[OffsetCurve, _Mapping]] = ...) -> None: ...

class Surface(_message.Message):
    __slots__ = ("plane", "spherical", "cylindrical", "revolution", "toroidal", "trimmed", "bezier", "bspline", "offset", "conical", "extrusion")
    PLANE_FIELD_NUMBER: _ClassVar[int]
    SPHERICAL_FIELD_NUMBER: _ClassVar[int]
    CYLINDRICAL_FIELD_NUMBER: _ClassVar[int]
    REVOLUTION_FIELD_NUMBER: _ClassVar[int]
    TOROIDAL_FIELD_NUMBER: _ClassVar[int]
    TRIMMED_FIELD_NUMBER: _ClassVar[int]
    BEZIER_FIELD_NUMBER: _ClassVar[int]
    BSPLINE_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    CONICAL_FIELD_NUMBER: _ClassVar[int]
    EXTRUSION_FIELD_NUMBER: _ClassVar[int]
    plane: Plane
    spherical: SphericalSurface
    cylindrical: CylindricalSurface
    revolution: RevolutionSurface
    toroidal: ToroidalSurface
    trimmed: TrimmedSurface
    bezier: BezierSurface
    bspline: BsplineSurface
    offset: OffsetSurface
    conical: ConicalSurface
    extrusion: ExtrusionSurface
    def __init__(self, plane: _Optional[_Union[Plane, _Mapping]] = ..., spherical: _Optional[_Union[SphericalSurface, _Mapping]] = ..., cylindrical: _Optional[_Union[CylindricalSurface, _Mapping]] = ..., revolution: _Optional[_Union[RevolutionSurface, _Mapping]] = ..., toroidal: _Optional[_Union[ToroidalSurface, _Mapping]] = ..., trimmed: _Optional[_Union[TrimmedSurface, _Mapping]] = ..., bezier: _Optional[_Union[BezierSurface, _Mapping]] = ..., bspline: _Optional[_Union[BsplineSurface, _Mapping]] = ..., offset: _Optional[_Union[OffsetSurface, _Mapping]] = ..., conical: _Optional[_Union[ConicalSurface, _Mapping]] = ..., extrusion: _Optional[_Union[ExtrusionSurface, _Mapping]] = ...) -> None: ...

class Frame(_message.Message):
    __slots__ = ("origin", "x_axis", "y_axis", "z_axis")
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    X_AXIS_FIELD_NUMBER: _ClassVar[int]
    Y_AXIS_FIELD_NUMBER: _ClassVar[int]
    Z_AXIS_FIELD_NUMBER: _ClassVar[int]
    origin: _common_pb2.Vector3
    x_axis: _common_pb2.Vector3
    y_axis: _common_pb2.Vector3
    z_axis: _common_pb2.Vector3
    def __init__(self, origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., x_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., y_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., z_axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Line(_message.Message):
    __slots__ = ("origin", "direction")
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    origin: _common_pb2.Vector3
    direction: _common_pb2.Vector3
    def __init__(self, origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Circle(_message.Message):
    __slots__ = ("frame", "radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class Ellipse(_message.Message):
    __slots__ = ("frame", "major_radius", "minor_radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    MAJOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    MINOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    major_radius: float
    minor_radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., major_radius: _Optional[float] = ..., minor_radius: _Optional[float] = ...) -> None: ...

class Parabola(_message.Message):
    __slots__ = ("frame", "focal_length")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    FOCAL_LENGTH_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    focal_length: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., focal_length: _Optional[float] = ...) -> None: ...

class Hyperbola(_message.Message):
    __slots__ = ("frame", "major_radius", "minor_radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    MAJOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    MINOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    major_radius: float
    minor_radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., major_radius: _Optional[float] = ..., minor_radius: _Optional[float] = ...) -> None: ...

class TrimmedCurve(_message.Message):
    __slots__ = ("basis", "range")
    BASIS_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    basis: int
    range: _common_pb2.Interval
    def __init__(self, basis: _Optional[int] = ..., range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ...) -> None: ...

class OffsetCurve(_message.Message):
    __slots__ = ("basis", "distance", "direction")
    BASIS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    basis: int
    distance: float
    direction: _common_pb2.Vector3
    def __init__(self, basis: _Optional[int] = ..., distance: _Optional[float] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class Knots(_message.Message):
    __slots__ = ("degree", "values", "periodic")
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    PERIODIC_FIELD_NUMBER: _ClassVar[int]
    degree: int
    values: _containers.RepeatedScalarFieldContainer[float]
    periodic: bool
    def __init__(self, degree: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ..., periodic: _Optional[bool] = ...) -> None: ...

class BezierCurve(_message.Message):
    __slots__ = ("poles", "weights")
    POLES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    poles: _containers.RepeatedScalarFieldContainer[float]
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, poles: _Optional[_Iterable[float]] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class BsplineCurve(_message.Message):
    __slots__ = ("knots", "poles", "weights")
    KNOTS_FIELD_NUMBER: _ClassVar[int]
    POLES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    knots: Knots
    poles: _containers.RepeatedScalarFieldContainer[float]
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, knots: _Optional[_Union[Knots, _Mapping]] = ..., poles: _Optional[_Iterable[float]] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class Plane(_message.Message):
    __slots__ = ("frame",)
    FRAME_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ...) -> None: ...

class SphericalSurface(_message.Message):
    __slots__ = ("frame", "radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class CylindricalSurface(_message.Message):
    __slots__ = ("frame", "radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., radius: _Optional[float] = ...) -> None: ...

class ConicalSurface(_message.Message):
    __slots__ = ("frame", "half_angle", "radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    HALF_ANGLE_FIELD_NUMBER: _ClassVar[int]
    RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    half_angle: float
    radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., half_angle: _Optional[float] = ..., radius: _Optional[float] = ...) -> None: ...

class ToroidalSurface(_message.Message):
    __slots__ = ("frame", "major_radius", "minor_radius")
    FRAME_FIELD_NUMBER: _ClassVar[int]
    MAJOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    MINOR_RADIUS_FIELD_NUMBER: _ClassVar[int]
    frame: Frame
    major_radius: float
    minor_radius: float
    def __init__(self, frame: _Optional[_Union[Frame, _Mapping]] = ..., major_radius: _Optional[float] = ..., minor_radius: _Optional[float] = ...) -> None: ...

class RevolutionSurface(_message.Message):
    __slots__ = ("curve", "origin", "axis")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    AXIS_FIELD_NUMBER: _ClassVar[int]
    curve: int
    origin: _common_pb2.Vector3
    axis: _common_pb2.Vector3
    def __init__(self, curve: _Optional[int] = ..., origin: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ..., axis: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class ExtrusionSurface(_message.Message):
    __slots__ = ("curve", "direction")
    CURVE_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    curve: int
    direction: _common_pb2.Vector3
    def __init__(self, curve: _Optional[int] = ..., direction: _Optional[_Union[_common_pb2.Vector3, _Mapping]] = ...) -> None: ...

class TrimmedSurface(_message.Message):
    __slots__ = ("basis", "range")
    BASIS_FIELD_NUMBER: _ClassVar[int]
    RANGE_FIELD_NUMBER: _ClassVar[int]
    basis: int
    range: _common_pb2.Rectangle
    def __init__(self, basis: _Optional[int] = ..., range: _Optional[_Union[_common_pb2.Rectangle, _Mapping]] = ...) -> None: ...

class OffsetSurface(_message.Message):
    __slots__ = ("basis", "distance")
    BASIS_FIELD_NUMBER: _ClassVar[int]
    DISTANCE_FIELD_NUMBER: _ClassVar[int]
    basis: int
    distance: float
    def __init__(self, basis: _Optional[int] = ..., distance: _Optional[float] = ...) -> None: ...

class BezierSurface(_message.Message):
    __slots__ = ("u_degree", "v_degree", "poles", "weights")
    U_DEGREE_FIELD_NUMBER: _ClassVar[int]
    V_DEGREE_FIELD_NUMBER: _ClassVar[int]
    POLES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    u_degree: int
    v_degree: int
    poles: _containers.RepeatedScalarFieldContainer[float]
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, u_degree: _Optional[int] = ..., v_degree: _Optional[int] = ..., poles: _Optional[_Iterable[float]] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class BsplineSurface(_message.Message):
    __slots__ = ("u_knots", "v_knots", "poles", "weights")
    U_KNOTS_FIELD_NUMBER: _ClassVar[int]
    V_KNOTS_FIELD_NUMBER: _ClassVar[int]
    POLES_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    u_knots: Knots
    v_knots: Knots
    poles: _containers.RepeatedScalarFieldContainer[float]
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, u_knots: _Optional[_Union[Knots, _Mapping]] = ..., v_knots: _Optional[_Union[Knots, _Mapping]] = ..., poles: _Optional[_Iterable[float]] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class GetGeometryRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class GetGeometryResponse(_message.Message):
    __slots__ = ("geometry",)
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    geometry: Geometry
    def __init__(self, geometry: _Optional[_Union[Geometry, _Mapping]] = ...) -> None: ...

class GetRangeRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ParameterRange(_message.Message):
    __slots__ = ("range", "periodic")
    RANGE_FIELD_NUMBER: _ClassVar[int]
    PERIODIC_FIELD_NUMBER: _ClassVar[int]
    range: _common_pb2.Interval
    periodic: bool
    def __init__(self, range: _Optional[_Union[_common_pb2.Interval, _Mapping]] = ..., periodic: _Optional[bool] = ...) -> None: ...

class GetRangeResponse(_message.Message):
    __slots__ = ("parameters",)
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedCompositeFieldContainer[ParameterRange]
    def __init__(self, parameters: _Optional[_Iterable[_Union[ParameterRange, _Mapping]]] = ...) -> None: ...

class EvaluateRequest(_message.Message):
    __slots__ = ("object", "parameters", "points_only")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_ONLY_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    points_only: bool
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ..., points_only: _Optional[bool] = ...) -> None: ...

class EvaluateResponse(_message.Message):
    __slots__ = ("dimension", "points", "dt", "dtt", "du", "dv", "duu", "duv", "dvv")
    DIMENSION_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    DT_FIELD_NUMBER: _ClassVar[int]
    DTT_FIELD_NUMBER: _ClassVar[int]
    DU_FIELD_NUMBER: _ClassVar[int]
    DV_FIELD_NUMBER: _ClassVar[int]
    DUU_FIELD_NUMBER: _ClassVar[int]
    DUV_FIELD_NUMBER: _ClassVar[int]
    DVV_FIELD_NUMBER: _ClassVar[int]
    dimension: int
    points: _containers.RepeatedScalarFieldContainer[float]
    dt: _containers.RepeatedScalarFieldContainer[float]
    dtt: _containers.RepeatedScalarFieldContainer[float]
    du: _containers.RepeatedScalarFieldContainer[float]
    dv: _containers.RepeatedScalarFieldContainer[float]
    duu: _containers.RepeatedScalarFieldContainer[float]
    duv: _containers.RepeatedScalarFieldContainer[float]
    dvv: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, dimension: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., dt: _Optional[_Iterable[float]] = ..., dtt: _Optional[_Iterable[float]] = ..., du: _Optional[_Iterable[float]] = ..., dv: _Optional[_Iterable[float]] = ..., duu: _Optional[_Iterable[float]] = ..., duv: _Optional[_Iterable[float]] = ..., dvv: _Optional[_Iterable[float]] = ...) -> None: ...

class InvEvaluateRequest(_message.Message):
    __slots__ = ("object", "points")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    object: int
    points: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ...) -> None: ...

class InvEvaluateResponse(_message.Message):
    __slots__ = ("parameters", "points", "distances")
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    distances: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, parameters: _Optional[_Iterable[float]] = ..., points: _Optional[_Iterable[float]] = ..., distances: _Optional[_Iterable[float]] = ...) -> None: ...

class InvEvaluateGuessRequest(_message.Message):
    __slots__ = ("object", "points", "guesses")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    GUESSES_FIELD_NUMBER: _ClassVar[int]
    object: int
    points: _containers.RepeatedScalarFieldContainer[float]
    guesses: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., points: _Optional[_Iterable[float]] = ..., guesses: _Optional[_Iterable[float]] = ...) -> None: ...

class InvEvaluateGuessResponse(_message.Message):
    __slots__ = ("parameters", "points", "distances")
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    POINTS_FIELD_NUMBER: _ClassVar[int]
    DISTANCES_FIELD_NUMBER: _ClassVar[int]
    parameters: _containers.RepeatedScalarFieldContainer[float]
    points: _containers.RepeatedScalarFieldContainer[float]
    distances: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, parameters: _Optional[_Iterable[float]] = ..., points: _Optional[_Iterable[float]] = ..., distances: _Optional[_Iterable[float]] = ...) -> None: ...

class CurvatureRequest(_message.Message):
    __slots__ = ("object", "parameters")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    object: int
    parameters: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, object: _Optional[int] = ..., parameters: _Optional[_Iterable[float]] = ...) -> None: ...

class CurvatureResponse(_message.Message):
    __slots__ = ("curvatures", "directions", "undefined")
    CURVATURES_FIELD_NUMBER: _ClassVar[int]
    DIRECTIONS_FIELD_NUMBER: _ClassVar[int]
    UNDEFINED_FIELD_NUMBER: _ClassVar[int]
    curvatures: _containers.RepeatedScalarFieldContainer[float]
    directions: _containers.RepeatedScalarFieldContainer[float]
    undefined: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, curvatures: _Optional[_Iterable[float]] = ..., directions: _Optional[_Iterable[float]] = ..., undefined: _Optional[_Iterable[int]] = ...) -> None: ...

class ArcLengthRequest(_message.Message):
    __slots__ = ("object", "start", "end")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    END_FIELD_NUMBER: _ClassVar[int]
    object: int
    start: float
    end: float
    def __init__(self, object: _Optional[int] = ..., start: _Optional[float] = ..., end: _Optional[float] = ...) -> None: ...

class ArcLengthResponse(_message.Message):
    __slots__ = ("length",)
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    length: float
    def __init__(self, length: _Optional[float] = ...) -> None: ...

class CubicFit(_message.Message):
    __slots__ = ("ends", "closed")
    ENDS_FIELD_NUMBER: _ClassVar[int]
    CLOSED_FIELD_NUMBER: _ClassVar[int]
    ends: EndCondition
    closed: bool
    def __init__(self, ends: _Optional[_Union[EndCondition, str]] = ..., closed: _Optional[bool] = ...) -> None: ...

class SmoothFit(_message.Message):
    __slots__ = ("max_degree", "tolerance")
    MAX_DEGREE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    max_degree: int
    tolerance: float
    def __init__(self, max_degree: _Optional[int] = ..., tolerance: _Optional[float] = ...) -> None: ...

class NewKnots(_message.Message):
    __slots__ = ("min_degree", "knots")
    MIN_DEGREE_FIELD_NUMBER: _ClassVar[int]
    KNOTS_FIELD_NUMBER: _ClassVar[int]
    min_degree: int
    knots: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, min_degree: _Optional[int] = ..., knots: _Optional[_Iterable[float]] = ...) -> None: ...

class Isocline(_message.Message):
    __slots__ = ("constant", "value")
    CONSTANT_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    constant: Parameter
    value: float
    def __init__(self, constant: _Optional[_Union[Parameter, str]] = ..., value: _Optional[float] = ...) -> None: ...

class MakeGeometryRequest(_message.Message):
    __slots__ = ("geometry",)
    GEOMETRY_FIELD_NUMBER: _ClassVar[int]
    geometry: Geometry
    def __init__(self, geometry: _Optional[_Union[Geometry, _Mapping]] = ...) -> None: ...

class MakeGeometryResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ApproximateRequest(_message.Message):
    __slots__ = ("points", "columns", "cubic", "smooth")
    POINTS_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    CUBIC_FIELD_NUMBER: _ClassVar[int]
    SMOOTH_FIELD_NUMBER: _ClassVar[int]
    points: _containers.RepeatedScalarFieldContainer[float]
    columns: int
    cubic: CubicFit
    smooth: SmoothFit
    def __init__(self, points: _Optional[_Iterable[float]] = ..., columns: _Optional[int] = ..., cubic: _Optional[_Union[CubicFit, _Mapping]] = ..., smooth: _Optional[_Union[SmoothFit, _Mapping]] = ...) -> None: ...

class ApproximateResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class FitTrianglesRequest(_message.Message):
    __slots__ = ("points", "triangles", "tolerance")
    POINTS_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    points: _containers.RepeatedScalarFieldContainer[float]
    triangles: _containers.RepeatedScalarFieldContainer[int]
    tolerance: float
    def __init__(self, points: _Optional[_Iterable[float]] = ..., triangles: _Optional[_Iterable[int]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class FitTrianglesResponse(_message.Message):
    __slots__ = ("surface",)
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    surface: int
    def __init__(self, surface: _Optional[int] = ...) -> None: ...

class SkinningRequest(_message.Message):
    __slots__ = ("curves", "degree")
    CURVES_FIELD_NUMBER: _ClassVar[int]
    DEGREE_FIELD_NUMBER: _ClassVar[int]
    curves: _containers.RepeatedScalarFieldContainer[int]
    degree: int
    def __init__(self, curves: _Optional[_Iterable[int]] = ..., degree: _Optional[int] = ...) -> None: ...

class SkinningResponse(_message.Message):
    __slots__ = ("surface",)
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    surface: int
    def __init__(self, surface: _Optional[int] = ...) -> None: ...

class AddKnotsRequest(_message.Message):
    __slots__ = ("object", "u", "v")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    U_FIELD_NUMBER: _ClassVar[int]
    V_FIELD_NUMBER: _ClassVar[int]
    object: int
    u: NewKnots
    v: NewKnots
    def __init__(self, object: _Optional[int] = ..., u: _Optional[_Union[NewKnots, _Mapping]] = ..., v: _Optional[_Union[NewKnots, _Mapping]] = ...) -> None: ...

class AddKnotsResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class IsoClineRequest(_message.Message):
    __slots__ = ("surface", "isocline")
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    ISOCLINE_FIELD_NUMBER: _ClassVar[int]
    surface: int
    isocline: Isocline
    def __init__(self, surface: _Optional[int] = ..., isocline: _Optional[_Union[Isocline, _Mapping]] = ...) -> None: ...

class IsoClineResponse(_message.Message):
    __slots__ = ("curve",)
    CURVE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    def __init__(self, curve: _Optional[int] = ...) -> None: ...

class IsIsoPCurveRequest(_message.Message):
    __slots__ = ("pcurve",)
    PCURVE_FIELD_NUMBER: _ClassVar[int]
    pcurve: int
    def __init__(self, pcurve: _Optional[int] = ...) -> None: ...

class IsIsoPCurveResponse(_message.Message):
    __slots__ = ("isocline", "sense")
    ISOCLINE_FIELD_NUMBER: _ClassVar[int]
    SENSE_FIELD_NUMBER: _ClassVar[int]
    isocline: Isocline
    sense: _common_pb2.Sense
    def __init__(self, isocline: _Optional[_Union[Isocline, _Mapping]] = ..., sense: _Optional[_Union[_common_pb2.Sense, str]] = ...) -> None: ...

class OtherCurveRequest(_message.Message):
    __slots__ = ("surface", "curve", "tolerance")
    SURFACE_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    surface: int
    curve: int
    tolerance: float
    def __init__(self, surface: _Optional[int] = ..., curve: _Optional[int] = ..., tolerance: _Optional[float] = ...) -> None: ...

class OtherCurveResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class IsSameRequest(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ...) -> None: ...

class IsSameResponse(_message.Message):
    __slots__ = ("same",)
    SAME_FIELD_NUMBER: _ClassVar[int]
    same: bool
    def __init__(self, same: _Optional[bool] = ...) -> None: ...

class MergeBSplineCurvesRequest(_message.Message):
    __slots__ = ("first", "second")
    FIRST_FIELD_NUMBER: _ClassVar[int]
    SECOND_FIELD_NUMBER: _ClassVar[int]
    first: int
    second: int
    def __init__(self, first: _Optional[int] = ..., second: _Optional[int] = ...) -> None: ...

class MergeBSplineCurvesResponse(_message.Message):
    __slots__ = ("curve",)
    CURVE_FIELD_NUMBER: _ClassVar[int]
    curve: int
    def __init__(self, curve: _Optional[int] = ...) -> None: ...

class ConvertToBSplineRequest(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ConvertToBSplineResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...

class ConvertToBSplineRangeRequest(_message.Message):
    __slots__ = ("object", "ranges")
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    RANGES_FIELD_NUMBER: _ClassVar[int]
    object: int
    ranges: _containers.RepeatedCompositeFieldContainer[_common_pb2.Interval]
    def __init__(self, object: _Optional[int] = ..., ranges: _Optional[_Iterable[_Union[_common_pb2.Interval, _Mapping]]] = ...) -> None: ...

class ConvertToBSplineRangeResponse(_message.Message):
    __slots__ = ("object",)
    OBJECT_FIELD_NUMBER: _ClassVar[int]
    object: int
    def __init__(self, object: _Optional[int] = ...) -> None: ...
