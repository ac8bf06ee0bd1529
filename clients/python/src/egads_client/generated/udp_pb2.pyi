from egads_client.generated import attribution_pb2 as _attribution_pb2
from egads_client.generated import sensitivity_pb2 as _sensitivity_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class UdpValue(_message.Message):
    __slots__ = ("integers", "reals", "text")
    INTEGERS_FIELD_NUMBER: _ClassVar[int]
    REALS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    integers: _attribution_pb2.Integers
    reals: _attribution_pb2.Reals
    text: str
    def __init__(self, integers: _Optional[_Union[_attribution_pb2.Integers, _Mapping]] = ..., reals: _Optional[_Union[_attribution_pb2.Reals, _Mapping]] = ..., text: _Optional[str] = ...) -> None: ...

class UdpParameter(_message.Message):
    __slots__ = ("name", "meaning", "default_value", "size", "minimum", "maximum", "words")
    NAME_FIELD_NUMBER: _ClassVar[int]
    MEANING_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_VALUE_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    MINIMUM_FIELD_NUMBER: _ClassVar[int]
    MAXIMUM_FIELD_NUMBER: _ClassVar[int]
    WORDS_FIELD_NUMBER: _ClassVar[int]
    name: str
    meaning: str
    default_value: UdpValue
    size: int
    minimum: float
    maximum: float
    words: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., meaning: _Optional[str] = ..., default_value: _Optional[_Union[UdpValue, _Mapping]] = ..., size: _Optional[int] = ..., minimum: _Optional[float] = ..., maximum: _Optional[float] = ..., words: _Optional[_Iterable[str]] = ...) -> None: ...

class UdpOutputDescription(_message.Message):
    __slots__ = ("name", "meaning")
    NAME_FIELD_NUMBER: _ClassVar[int]
    MEANING_FIELD_NUMBER: _ClassVar[int]
    name: str
    meaning: str
    def __init__(self, name: _Optional[str] = ..., meaning: _Optional[str] = ...) -> None: ...

class UdpDescription(_message.Message):
    __slots__ = ("name", "summary", "parameters", "outputs", "inputs")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    INPUTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    summary: str
    parameters: _containers.RepeatedCompositeFieldContainer[UdpParameter]
    outputs: _containers.RepeatedCompositeFieldContainer[UdpOutputDescription]
    inputs: int
    def __init__(self, name: _Optional[str] = ..., summary: _Optional[str] = ..., parameters: _Optional[_Iterable[_Union[UdpParameter, _Mapping]]] = ..., outputs: _Optional[_Iterable[_Union[UdpOutputDescription, _Mapping]]] = ..., inputs: _Optional[int] = ...) -> None: ...

class ListUdpsRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ListUdpsResponse(_message.Message):
    __slots__ = ("udps",)
    UDPS_FIELD_NUMBER: _ClassVar[int]
    udps: _containers.RepeatedCompositeFieldContainer[UdpDescription]
    def __init__(self, udps: _Optional[_Iterable[_Union[UdpDescription, _Mapping]]] = ...) -> None: ...

class DescribeUdpRequest(_message.Message):
    __slots__ = ("name",)
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class DescribeUdpResponse(_message.Message):
    __slots__ = ("udp",)
    UDP_FIELD_NUMBER: _ClassVar[int]
    udp: UdpDescription
    def __init__(self, udp: _Optional[_Union[UdpDescription, _Mapping]] = ...) -> None: ...

class UdpArgument(_message.Message):
    __slots__ = ("name", "value", "velocities")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VELOCITIES_FIELD_NUMBER: _ClassVar[int]
    name: str
    value: UdpValue
    velocities: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., value: _Optional[_Union[UdpValue, _Mapping]] = ..., velocities: _Optional[_Iterable[float]] = ...) -> None: ...

class RunUdpRequest(_message.Message):
    __slots__ = ("name", "arguments", "inputs")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
    INPUTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    arguments: _containers.RepeatedCompositeFieldContainer[UdpArgument]
    inputs: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, name: _Optional[str] = ..., arguments: _Optional[_Iterable[_Union[UdpArgument, _Mapping]]] = ..., inputs: _Optional[_Iterable[int]] = ...) -> None: ...

class UdpOutput(_message.Message):
    __slots__ = ("name", "value", "velocity")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VELOCITY_FIELD_NUMBER: _ClassVar[int]
    name: str
    value: float
    velocity: float
    def __init__(self, name: _Optional[str] = ..., value: _Optional[float] = ..., velocity: _Optional[float] = ...) -> None: ...

class RunUdpResponse(_message.Message):
    __slots__ = ("body", "outputs", "method")
    BODY_FIELD_NUMBER: _ClassVar[int]
    OUTPUTS_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    body: int
    outputs: _containers.RepeatedCompositeFieldContainer[UdpOutput]
    method: _sensitivity_pb2.VelocityMethod
    def __init__(self, body: _Optional[int] = ..., outputs: _Optional[_Iterable[_Union[UdpOutput, _Mapping]]] = ..., method: _Optional[_Union[_sensitivity_pb2.VelocityMethod, str]] = ...) -> None: ...
