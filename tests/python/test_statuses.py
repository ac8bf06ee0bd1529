"""The table of statuses in docs/protocol.md is what the server does."""

import re
from pathlib import Path

import grpc
import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def table():
    """For each gRPC status, the EGADS codes and the causes without one."""
    page = (ROOT / "docs/protocol.md").read_text()
    rows = re.findall(r"^\| `([A-Z_]+)` \|.*\|(.*)\|(.*)\|$", page, re.MULTILINE)
    return {status: (set(re.findall(r"`(\w+)`", codes)), other) for status, codes, other in rows}


def test_each_egads_code_is_in_the_row_of_its_status(table):
    sources = "".join(path.read_text() for path in (ROOT / "kernel/context/src").rglob("*.rs"))
    names = dict(re.findall(r'(\w+) = -\d+ "(\w+)",', sources))
    mapping = (ROOT / "server/src/status.rs").read_text()
    mapped = {}
    for codes, status in re.findall(r"((?:Code::\w+[\s|]+)+)=> tonic::Code::(\w+)", mapping):
        status = re.sub(r"(?<=.)(?=[A-Z])", "_", status).upper()
        mapped[status] = {names[code] for code in re.findall(r"Code::(\w+)", codes)}
    assert set().union(*mapped.values()) == set(names.values()) != set()
    assert {status: codes for status, (codes, _) in table.items() if codes} == mapped


@pytest.mark.parametrize(
    ("rpc", "request_bytes", "cause"),
    [
        ("GetInfo", bytes(5_000_000), "A request over"),
        ("GetInfo", b"\xff\xff", "not protobuf"),
        ("Unknown", b"", "An RPC that"),
    ],
    ids=["large", "damaged", "unknown"],
)
def test_a_failure_without_an_egads_code_is_in_its_row(address, table, rpc, request_bytes, cause):
    with grpc.insecure_channel(address) as channel, pytest.raises(grpc.RpcError) as caught:
        channel.unary_unary(f"/egads.v1.UtilityService/{rpc}")(request_bytes)
    assert "egads-status" not in dict(caught.value.trailing_metadata())
    assert cause in table[caught.value.code().name][1]
