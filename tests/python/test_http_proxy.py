"""Calls to this machine go past `http_proxy`, and other calls go through it."""

import pytest
from mock_proxy import mock_proxy
from shapes import ORIGIN, box, volume

from egads_client import egads
from egads_client._access import is_local


@pytest.fixture
def requests(monkeypatch):
    with mock_proxy() as (variables, found):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        yield found


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "http://localhost", "dns:///localhost"])
def test_python_goes_straight_to_loopback(address, requests, host):
    with egads.Context(address.replace("127.0.0.1", host)) as context:
        assert volume(box(context, ORIGIN, (1, 2, 3))) == pytest.approx(6)
    assert requests == []


def test_python_asks_the_proxy_for_another_host(requests):
    with pytest.raises(egads.EGADSError, match="UNAVAILABLE"):
        egads.Context("egads.invalid:50051")
    assert requests[0].startswith("CONNECT egads.invalid:50051")


def test_the_command_goes_straight_to_loopback(address, model_file, requests, run):
    assert run("info", model_file, "--server", address).returncode == 0
    assert requests == []


def test_each_spelling_of_this_machine_is_known():
    local = "LocalHost localhost.:1 a.localhost:1 127.8.9.1:1 127.1:1 0.0.0.0:1 ipv4:127.0.0.1:1"
    local += " [::1]:1 [::1] [::]:1 [::ffff:127.0.0.1]:1 ipv6:[::1]:1 dns:localhost:1"
    other = "localhost.example:1 127.0.0.1.example:1 128.0.0.1:1 [2001:db8::1]:1 dns:1 egads :1"
    assert [target for target in local.split() if not is_local(target)] == []
    assert [target for target in other.split() if is_local(target)] == []
