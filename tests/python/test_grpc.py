"""What a client with only the standard gRPC packages sees."""

import grpc
import pytest
from google.rpc import error_details_pb2
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import (
    ProtoReflectionDescriptorDatabase,
)
from grpc_status import rpc_status

from egads_client import egads


@pytest.mark.parametrize("service", ["", "egads.v1.GeometryService"])
def test_health(address, service):
    with grpc.insecure_channel(address) as channel:
        request = health_pb2.HealthCheckRequest(service=service)
        assert health_pb2_grpc.HealthStub(channel).Check(request).status == 1


def test_reflection_gives_services_and_their_methods(address):
    with grpc.insecure_channel(address) as channel:
        database = ProtoReflectionDescriptorDatabase(channel)
        assert "egads.v1.TopologyService" in database.get_services()
        file = database.FindFileContainingSymbol("egads.v1.TessellationService")
        assert "MakeTessBody" in [method.name for method in file.service[0].method]


def test_a_failure_carries_the_egads_code_in_its_details(address):
    with grpc.insecure_channel(address) as channel, pytest.raises(grpc.RpcError) as caught:
        channel.unary_unary("/egads.v1.UtilityService/GetInfo")(b"")
    info = error_details_pb2.ErrorInfo()
    rpc_status.from_call(caught.value).details[0].Unpack(info)
    assert (info.reason, info.metadata["code"]) == ("EGADS_NULLOBJ", "-2")
    assert "egads-session" in caught.value.details()


def test_sigterm_stops_the_server_cleanly_with_a_session_open(own_server):
    process, address = own_server
    ball = egads.Context(address).makeSolidBody(egads.SPHERE, [0, 0, 0, 1])
    process.terminate()
    assert process.wait(timeout=60) == 0
    with pytest.raises(egads.EGADSError, match=address):
        ball.getBoundingBox()
