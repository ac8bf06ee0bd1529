"""TLS, client certificates and tokens, and whose a session is."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from servers import BALL, WATCHED, Probes, Raw, raw
from shapes import ORIGIN, box, failing, object_count, volume

from egads_client import egads
from egads_client.generated import replica_pb2, utility_pb2

ALICE, BOB, RENEWED = "alice-7f3a9c1e5b2d4086", "bob-0c4e8a2f6d1b3957a", "alice-next-1d5f9b3e7a"
TOKENS = f"alice:{ALICE},bob:{BOB},alice:{RENEWED}"


@pytest.fixture(scope="module")
def pem(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificates")
    subprocess.run([Path(__file__).parents[1] / "certificates.sh", folder], check=True)
    return lambda name: os.fspath(folder / name)


@pytest.fixture
def tls(pem):
    return "--tls-cert", pem("server.pem"), "--tls-key", pem("server.key")


@pytest.fixture
def holder(pem):
    return lambda name: {
        "ca": pem("ca.pem"),
        "clientCert": pem(f"{name}.pem"),
        "clientKey": pem(f"{name}.key"),
    }


def works(context):
    return volume(box(context, ORIGIN, (1, 2, 3))) == pytest.approx(6)


def test_only_a_known_token_is_let_in(serve, tmp_path):
    (tmp_path / "tokens").write_text(f"# The meshers\r\n\r\n alice: {ALICE}\r\n", "utf-8-sig")
    server, address = serve("--tokens-file", tmp_path / "tokens", *WATCHED)
    assert works(egads.Context(address, token=ALICE))
    wrong = [(None, "needs a bearer token"), (BOB, "not one that"), (ALICE[:-1], "not one that")]
    for token, cause in wrong:
        with pytest.raises(egads.EGADSError, match=f"UNAUTHENTICATED.*{cause}"):
            egads.Context(address, token=token, route="")
    assert Probes(server).metric("egads_unauthenticated_total") == len(wrong)


def test_health_needs_no_token_and_reflection_does(serve, run):
    address = serve(EGADS_TOKENS=TOKENS)[1]
    assert run("health", "--server", address).returncode == 0
    path = "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo"
    assert Raw(address).channel.stream_stream(path)(iter([b""])).code().name == "UNAUTHENTICATED"


def test_a_session_is_its_opener_s_alone(serve):
    address = serve(EGADS_TOKENS=TOKENS)[1]
    alice, bob = (egads.Context(address, token=token) for token in (ALICE, BOB))
    brick = box(alice, ORIGIN, (1, 2, 3))
    before, other = object_count(alice), raw(address, alice, authorization=f"Bearer {BOB}")
    for request in (BALL, utility_pb2.CloseRequest(), utility_pb2.KeepAliveRequest()):
        assert other.refusal(request)[0] == "PERMISSION_DENIED"
    assert other.stream(replica_pb2.StreamChangesRequest()).code().name == "PERMISSION_DENIED"
    with pytest.raises(egads.EGADSError, match=r"source_session: .* another identity"):
        brick.copyObject(bob)
    assert object_count(alice) == before
    assert volume(brick.copyObject(egads.Context(address, token=RENEWED))) == pytest.approx(6)


def test_the_same_request_id_gives_nobody_another_s_session(serve):
    server, request = (
        Raw(serve(EGADS_TOKENS=TOKENS)[1], egads_request_id="1"),
        utility_pb2.OpenRequest(),
    )
    ids = [server.call(request, authorization=f"Bearer {t}").session for t in (ALICE, BOB, ALICE)]
    assert ids[0] == ids[2] != ids[1]


def test_tls_needs_trust_on_the_client_s_side(serve, tls, pem):
    address = serve(*tls)[1]
    assert works(egads.Context(address, ca=pem("ca.pem")))
    for target, ca in [
        (address, None),
        (f"https://{address}", None),
        (address, pem("stranger.pem")),
    ]:
        with pytest.raises(egads.EGADSError, match="UNAVAILABLE"):
            egads.Context(target, ca=ca)
    with failing(egads.EGADS_NOTFOUND, "cannot read .*absent"):
        egads.Context(address, ca=pem("absent"))


def test_mutual_tls_tells_clients_apart(serve, tls, pem, holder):
    address = serve(*tls, "--tls-client-ca", pem("ca.pem"))[1]
    brick = box(egads.Context(address, **holder("alice")), ORIGIN, (1, 2, 3))
    assert volume(brick.copyObject(egads.Context(address, **holder("alice")))) == pytest.approx(6)
    with pytest.raises(egads.EGADSError, match="another identity"):
        brick.copyObject(egads.Context(address, **holder("bob")))
    for credentials in (holder("stranger"), {"ca": pem("ca.pem")}):
        with pytest.raises(egads.EGADSError, match="UNAVAILABLE"):
            egads.Context(address, **credentials)


def test_the_command_and_the_c_library_take_credentials_from_the_environment(
    serve, tls, pem, run, command, model_file
):
    address = serve(*tls, "--tls-client-ca", pem("ca.pem"), EGADS_TOKENS=TOKENS)[1]
    files = {"CA": "ca.pem", "CLIENT_CERT": "bob.pem", "CLIENT_KEY": "bob.key"}
    good = {f"EGADS_{name}": pem(file) for name, file in files.items()} | {"EGADS_TOKEN": BOB}
    library = os.fspath(Path(command).with_name("libegads.so"))
    script = f"from ctypes import *; print(CDLL({library!r}).EG_open(byref(c_void_p())))"

    def outcomes(variables):
        environment = {**os.environ, "EGADS_SERVER": address, **variables}
        opened = subprocess.check_output([sys.executable, "-c", script], env=environment)
        return run("info", model_file, "--server", address, **variables).returncode, int(opened)

    assert outcomes(good) == (0, 0)
    for faults in ({"EGADS_TOKEN": ALICE[1:]}, {"EGADS_CLIENT_CERT": "", "EGADS_CLIENT_KEY": ""}):
        assert outcomes(good | faults) == (1, egads.EGADS_NOTCNTX)
    assert run("health", "--server", address, **good).returncode == 0


def test_beyond_loopback_it_refuses_to_start_without_auth(run, tls):
    for flags in ((), tls):
        refused = run("serve", "--listen", "0.0.0.0:0", *flags)
        assert (refused.returncode, refused.stdout) == (1, "")
        assert "--allow-anonymous" in refused.stderr


@pytest.mark.parametrize(
    ("tokens", "cause"),
    [
        (ALICE, "entry 1 is not NAME:TOKEN"),
        (f"bob:{BOB},{ALICE}:alice", "entry 2 is not 16 or more"),
        (f"alice:{ALICE},bob:{ALICE}", "entry 2 repeats"),
        ("# nobody", "there is no token"),
    ],
)
def test_bad_tokens_stop_the_start_and_are_not_shown(run, tokens, cause):
    refused = run("serve", "--listen", "127.0.0.1:0", EGADS_TOKENS=tokens)
    assert refused.returncode == 1
    assert cause in refused.stderr
    assert ALICE not in refused.stderr


@pytest.mark.parametrize("form", ["text", "json"])
def test_no_token_reaches_the_most_detailed_log(serve, log, run, form):
    server, address = serve(
        "--log-format", form, log=log, EGADS_LOG="trace,h2::codec=trace", EGADS_TOKENS=TOKENS
    )
    with egads.Context(address, token=ALICE) as context:
        assert works(context)
    assert Raw(address).refusal(BALL, authorization=f"Basic {BOB}")[0] == "UNAUTHENTICATED"
    server.terminate()
    server.wait()
    shown = log.text() + run("serve", "--help", EGADS_TOKENS=TOKENS).stdout
    assert "token:alice" in shown
    assert not any(secret in shown for secret in (ALICE, BOB, context._session.id))
