"""Watching servers, and calling them past the client."""

import sys
import time
import urllib.error
import urllib.request

import grpc
from prometheus_client.openmetrics.parser import text_string_to_metric_families

from egads_client.generated import topology_pb2

BALL = topology_pb2.MakeSolidBodyRequest(sphere={"radius": 1})
WATCHED = ("--metrics-listen", "127.0.0.1:0")


def eventually(condition):
    give_up = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < give_up
        time.sleep(0.01)
    return found


class Raw:
    """Makes any call from its request, with only the headers that it is given."""

    def __init__(self, address, **headers):
        self.channel, self.headers = grpc.insecure_channel(address), headers

    def method(self, request, shape, headers):
        name = request.DESCRIPTOR.name.removesuffix("Request")
        services = request.DESCRIPTOR.file.services_by_name.values()
        (service,) = (own for own in services if name in own.methods_by_name)
        reply = getattr(sys.modules[type(request).__module__], f"{name}Response")
        make = getattr(self.channel, shape)
        method = make(
            f"/{service.full_name}/{name}", type(request).SerializeToString, reply.FromString
        )
        return method, [(k.replace("_", "-"), v) for k, v in (self.headers | headers).items()]

    def start(self, request, timeout=None, **headers):
        method, metadata = self.method(request, "unary_unary", headers)
        return method.future(request, metadata=metadata, timeout=timeout)

    def call(self, request, **headers):
        return self.start(request, **headers).result()

    def refusal(self, request, **headers):
        failure = self.start(request, **headers).exception()
        return failure.code().name, failure.details()

    def stream(self, request):
        method, metadata = self.method(request, "unary_stream", {})
        return method(request, metadata=metadata)


def raw(address, context, **headers):
    return Raw(address, egads_session=context._session.id, **headers)


class Probes:
    """The HTTP side of a server that was started with WATCHED."""

    def __init__(self, process):
        self.address = process.stdout.readline().removeprefix("metrics on ").strip()

    def get(self, path):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            with direct.open(f"http://{self.address}{path}") as reply:
                return reply.status, reply.read().decode()
        except urllib.error.HTTPError as reply:
            return reply.code, ""

    def metric(self, name, **labels):
        families = text_string_to_metric_families(self.get("/metrics")[1])
        samples = (sample for family in families for sample in family.samples)
        return sum(own.value for own in samples if (own.name, own.labels) == (name, labels))
