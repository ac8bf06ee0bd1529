import contextlib
import os
import subprocess

import pytest

from egads_client import egads


@pytest.fixture(scope="session")
def command():
    return os.environ["EGADS_COMMAND"]


@contextlib.contextmanager
def running_server(command, *flags, log=None, **variables):
    environment = {**os.environ, "EGADS_LISTEN": "127.0.0.1:0", "EGADS_LOG": "warn", **variables}
    with subprocess.Popen(
        [command, "serve", *flags], stdout=subprocess.PIPE, stderr=log, text=True, env=environment
    ) as process:
        try:
            yield process, process.stdout.readline().removeprefix("listening on ").strip()
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def address(command):
    with running_server(command) as (_, found):
        yield found


@pytest.fixture
def own_server(command):
    with running_server(command) as server:
        yield server


@pytest.fixture
def serve(command):
    """Start a server with flags and variables; give its process and its address."""
    with contextlib.ExitStack() as stack:

        def start(*flags, **variables):
            return stack.enter_context(running_server(command, *flags, **variables))

        yield start


@pytest.fixture
def run(command):
    """Run the command to its end."""

    def finished(*arguments, **variables):
        environment = {**os.environ, **variables}
        options = {"capture_output": True, "text": True, "timeout": 120, "env": environment}
        return subprocess.run([command, *arguments], check=False, **options)

    return finished


@pytest.fixture
def log(tmp_path):
    """A file for a server's log, whose `text()` is what it has so far."""
    with (tmp_path / "log").open("w") as file:
        file.text = (tmp_path / "log").read_text
        yield file


@pytest.fixture
def context(address):
    with egads.Context(address) as opened:
        yield opened


@pytest.fixture
def brick(context):
    return context.makeSolidBody(egads.BOX, [0, 0, 0, 1, 2, 3])


@pytest.fixture
def model_file(context, brick, tmp_path):
    """A box of volume 6 and, apart from it, a cylinder of volume 2 pi."""
    drum = context.makeSolidBody(egads.CYLINDER, [5, 0, 0, 5, 0, 2, 1])
    path = tmp_path / "Flügel teil.EGADS"
    context.makeTopology(egads.MODEL, children=[brick, drum]).saveModel(path)
    return path
