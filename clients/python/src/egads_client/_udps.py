"""User-defined primitives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from egads_client import constants as c
from egads_client._arrays import flat
from egads_client._handle import Handle
from egads_client.generated import attribution_pb2, sensitivity_pb2
from egads_client.generated import udp_pb2 as pb

if TYPE_CHECKING:
    from egads_client._ego import ego


class UdpResult(NamedTuple):
    """What a primitive gave."""

    body: ego
    outputs: dict[str, float]
    #: The velocities of the outputs; empty if nothing moves.
    outputs_dot: dict[str, float]
    #: Whether the velocities are finite differences, and not exact.
    finiteDifferences: bool


def _value(given: Any) -> pb.UdpValue:
    if isinstance(given, str):
        return pb.UdpValue(text=given)
    return pb.UdpValue(reals=attribution_pb2.Reals(values=flat(given)))


class UdpCalls(Handle):
    """The primitives that the server offers."""

    def listUdps(self) -> list[pb.UdpDescription]:
        """Describe every primitive, as protobuf messages."""
        return list(self._session.call(pb.ListUdpsRequest(), pb.ListUdpsResponse).udps)

    def describeUdp(self, name: str) -> pb.UdpDescription:
        """Describe the parameters and outputs of one."""
        return self._session.call(pb.DescribeUdpRequest(name=name), pb.DescribeUdpResponse).udp

    def runUdp(
        self,
        name: str,
        arguments: Mapping[str, Any] | None = None,
        velocities: Mapping[str, Any] | None = None,
        inputs: Sequence[ego] = (),
    ) -> UdpResult:
        """Build a primitive. It has velocities if an argument or an input Body does."""
        given = [
            pb.UdpArgument(name=key, value=_value(value))
            for key, value in (arguments or {}).items()
        ]
        for key, rates in (velocities or {}).items():
            same = [
                known
                for known in given
                if known.name.lower() == key.lower() and not known.velocities
            ]
            if not same:
                given.append(pb.UdpArgument(name=key))
            (same or given)[-1].velocities.extend(flat(rates))
        request = pb.RunUdpRequest(name=name, arguments=given, inputs=[body.id for body in inputs])
        reply = self._session.call(request, pb.RunUdpResponse)
        return UdpResult(
            self._owned(reply.body, c.BODY),
            {output.name: output.value for output in reply.outputs},
            {output.name: output.velocity for output in reply.outputs if reply.method},
            reply.method == sensitivity_pb2.VELOCITY_METHOD_FINITE_DIFFERENCES,
        )
