"""Build, query, mesh and export a ring with generated stubs alone. Argument: the output file."""

import os
import sys
from pathlib import Path

import grpc
from egads.v1 import batch_pb2, tessellation_pb2, topology_pb2, utility_pb2
from egads.v1.batch_pb2_grpc import BatchServiceStub
from egads.v1.tessellation_pb2_grpc import TessellationServiceStub
from egads.v1.topology_pb2_grpc import TopologyServiceStub
from egads.v1.utility_pb2_grpc import UtilityServiceStub

Header = list[tuple[str, str]]


def build(channel: grpc.Channel, header: Header) -> tuple[int, int]:
    """Return a Model and its Body."""
    topology = TopologyServiceStub(channel)
    torus = {"axis": {"z": 1}, "major_radius": 3, "minor_radius": 1}
    request = topology_pb2.MakeSolidBodyRequest(torus=torus)
    body = topology.MakeSolidBody(request, metadata=header).body
    request = topology_pb2.MakeTopologyRequest(model={"bodies": [body]})
    return topology.MakeTopology(request, metadata=header).object, body


def query(channel: grpc.Channel, header: Header, body: int) -> None:
    """Make three calls in one round trip."""
    calls = [
        {"get_mass_properties": {"object": body}},
        {"get_body_topos": {"body": body, "object_class": "OBJECT_CLASS_FACE"}},
        {"get_area": {"object": 1_000_002}},  # the second id in the reply to call 2
    ]
    request = batch_pb2.BatchRequest(calls=calls)
    mass, _, area = BatchServiceStub(channel).Batch(request, metadata=header).replies
    print(f"volume {mass.get_mass_properties.properties.volume:.6f}")
    print(f"area of Face 2 {area.get_area.area:.6f}")


def mesh(channel: grpc.Channel, header: Header, body: int) -> None:
    """Read a mesh part by part. A large Face comes in several."""
    service = TessellationServiceStub(channel)
    request = tessellation_pb2.MakeTessBodyRequest(body=body, limits={"side": 0.5, "angle": 15})
    tessellation = service.MakeTessBody(request, metadata=header).tessellation
    request = tessellation_pb2.StreamTessellationRequest(tessellation=tessellation)
    pieces = service.StreamTessellation(request, metadata=header)
    print(sum(len(piece.face.triangles) for piece in pieces) // 3, "triangles")


def main() -> None:
    """Do the job within a session."""
    with grpc.insecure_channel(os.environ["EGADS_SERVER"]) as channel:
        utility = UtilityServiceStub(channel)
        header = [("egads-session", utility.Open(utility_pb2.OpenRequest()).session)]
        try:
            model, body = build(channel, header)
            query(channel, header, body)
            mesh(channel, header, body)
            request = utility_pb2.ExportModelRequest(model=model)
            chunks = utility.ExportModel(request, metadata=header)
            Path(sys.argv[1]).write_bytes(b"".join(chunk.data for chunk in chunks))
        finally:
            utility.Close(utility_pb2.CloseRequest(), metadata=header)


if __name__ == "__main__":
    main()
