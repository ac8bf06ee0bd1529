"""The files in deploy/: their schemas, and that they agree with each other and with the server."""

import re
import subprocess
import sys
from pathlib import Path

import kubernetes_validate
import pytest
import yaml

ROOT = Path(__file__).parents[2]
DEPLOY = ROOT / "deploy"
KUBERNETES_VERSION = "1.37"
DOCKERFILE = (ROOT / "Dockerfile").read_text()
PROXY = (DEPLOY / "haproxy.cfg").read_text()
PROXY_DEFAULTS = dict(re.findall(r"presetenv (\S+) (\S+)", PROXY))
IMAGE_PORTS = {
    name: int(port) for name, port in re.findall(r"(EGADS_\w+)=0\.0\.0\.0:(\d+)", DOCKERFILE)
}
GRPC_PORT, PROBE_PORT = IMAGE_PORTS["EGADS_LISTEN"], IMAGE_PORTS["EGADS_METRICS_LISTEN"]
#: What the server gives running calls after the drain.
GRACE_SECONDS = 5


def load(name):
    return yaml.safe_load((DEPLOY / name).read_text())


def manifests():
    texts = [(DEPLOY / name).read_text() for name in load("kustomization.yaml")["resources"]]
    found = [one for text in texts for one in yaml.safe_load_all(text)]
    return {f"{one['kind']}/{one['metadata']['name']}": one for one in found}


def proxied_servers():
    """The variable with the address of each server, which all backends must agree on."""
    backends = re.split(r"^backend ", PROXY, flags=re.M)[1:]
    first, *others = (re.findall(r'^ +server (\S+) "\$(\w+)"', one, re.M) for one in backends)
    assert others == [first, first]
    return dict(first)


def help_of(command, subcommand):
    return subprocess.check_output([command, subcommand, "--help"], text=True)


def deployed_text():
    files = [path for path in DEPLOY.rglob("*") if path.is_file()]
    files += [ROOT / "Dockerfile", ROOT / "docs/deploy.md"]
    return "\n".join(path.read_text() for path in files)


@pytest.mark.parametrize(
    ("name", "schema"),
    [
        ("compose.yaml", "compose-spec"),
        ("ci/github-actions.yml", "github-workflows"),
        ("ci/gitlab-ci.yml", "gitlab-ci"),
    ],
)
def test_a_file_fits_its_schema(name, schema):
    checker = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}"]
    done = subprocess.run([*checker, DEPLOY / name], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("name", manifests())
def test_a_manifest_fits_its_schema(name):
    found = kubernetes_validate.validate(manifests()[name], KUBERNETES_VERSION, strict=True)
    assert found == KUBERNETES_VERSION


def test_a_misspelt_field_does_not_fit():
    servers = manifests()["StatefulSet/egads"]
    servers["spec"]["template"]["spec"]["containers"][0]["readynessProbe"] = {}
    with pytest.raises(kubernetes_validate.ValidationError, match="readynessProbe"):
        kubernetes_validate.validate(servers, KUBERNETES_VERSION, strict=True)


def test_every_variable_is_one_that_the_server_or_the_client_reads(command):
    client = (ROOT / "clients/python/src/egads_client/_access.py").read_text()
    variables = re.compile(r"\bEGADS_[A-Z_]+")
    used = set(variables.findall(deployed_text()))
    assert "EGADS_STATE_DIR" in used
    assert used <= set(variables.findall(help_of(command, "serve") + client))


def test_every_flag_is_one_of_the_command(command):
    flags = re.compile(r"(?<![\w-])--[a-z][a-z-]+")
    calls = re.findall(r"\begads (serve|health|info|convert)\b([^\n`|]*)", deployed_text())
    assert any(flags.search(arguments) for _, arguments in calls)
    for subcommand, arguments in calls:
        assert set(flags.findall(arguments)) <= set(flags.findall(help_of(command, subcommand)))


def test_the_build_context_has_the_whole_workspace():
    members = re.search(r"^members = \[(.*?)\]", (ROOT / "Cargo.toml").read_text(), re.M | re.S)
    taken = re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.M)
    for member in re.findall(r'"(.+?)"', members[1]):
        assert any(Path(member).is_relative_to(folder) for folder in taken), member


def test_the_proxy_knows_every_stream_of_replies():
    protocol = "".join(path.read_text() for path in (ROOT / "proto").rglob("*.proto"))
    streams = re.findall(r"rpc (\w+)\([^)]*\)\s+returns \(stream ", protocol)
    known = " ".join(re.findall(r"acl download path_end (.*)", PROXY)).split()
    assert "StreamTessellation" in streams
    assert sorted(known) == sorted(f"/{name}" for name in streams)


def test_compose_has_the_servers_that_the_proxy_knows():
    services = load("compose.yaml")["services"]
    assert services.pop("proxy")["ports"][0].endswith(PROXY_DEFAULTS["LISTEN"])
    assert services.keys() == proxied_servers().keys()
    for name, variable in proxied_servers().items():
        server, settings = services[name], services[name]["environment"]
        assert server["hostname"] == name
        assert PROXY_DEFAULTS[variable] == f"{name}:{GRPC_PORT}"
        assert PROXY_DEFAULTS[variable.replace("SERVER", "PROBE_PORT")] == str(PROBE_PORT)
        assert server["volumes"][0].endswith(f":{settings['EGADS_STATE_DIR']}")
        stopping = int(settings["EGADS_DRAIN_SECONDS"]) + GRACE_SECONDS
        assert int(server["stop_grace_period"].removesuffix("s")) > stopping
    assert len({server["volumes"][0] for server in services.values()}) == len(services)


def test_kubernetes_has_the_servers_that_the_proxy_knows():
    servers = manifests()["StatefulSet/egads"]["spec"]
    service = manifests()[f"Service/{servers['serviceName']}"]["spec"]
    assert service["selector"] == servers["template"]["metadata"]["labels"]
    assert service["publishNotReadyAddresses"]
    assert list(proxied_servers()) == [f"egads-{index}" for index in range(servers["replicas"])]

    proxy = manifests()["Deployment/egads-proxy"]["spec"]["template"]
    assert manifests()["Service/egads"]["spec"]["selector"] == proxy["metadata"]["labels"]
    (config,) = load("kustomization.yaml")["configMapGenerator"]
    assert proxy["spec"]["volumes"][0]["configMap"]["name"] == config["name"]
    settings = {one["name"]: one.get("value") for one in proxy["spec"]["containers"][0]["env"]}
    domain = f"{servers['serviceName']}.$(NAMESPACE).svc.cluster.local"
    for name, variable in proxied_servers().items():
        assert settings[variable] == f"{name}.{domain}:{GRPC_PORT}"


def test_a_pod_has_its_ports_its_volumes_and_time_to_drain():
    pod = manifests()["StatefulSet/egads"]["spec"]["template"]["spec"]
    (server,) = pod["containers"]
    ports = {one["name"]: one["containerPort"] for one in server["ports"]}
    assert ports == {"grpc": GRPC_PORT, "metrics": PROBE_PORT}
    assert server["livenessProbe"]["httpGet"] == {"path": "/healthz", "port": "metrics"}
    assert server["readinessProbe"]["httpGet"] == {"path": "/readyz", "port": "metrics"}
    settings = {one["name"]: one["value"] for one in server["env"]}
    mounts = {one["name"]: one["mountPath"] for one in server["volumeMounts"]}
    assert Path(settings["EGADS_STATE_DIR"]).is_relative_to(mounts["state"])
    assert Path(settings["EGADS_TOKENS_FILE"]).is_relative_to(mounts["tokens"])
    stopping = int(settings["EGADS_DRAIN_SECONDS"]) + GRACE_SECONDS
    assert pod["terminationGracePeriodSeconds"] > stopping
