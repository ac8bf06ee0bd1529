"""Write the message modules from the proto files; with --check, fail if they are out of date."""

import re
import sys
import tempfile
from pathlib import Path

from grpc_tools import protoc

HERE = Path(__file__).resolve().parent
PROTO = HERE.parents[1] / "proto"
TARGET = HERE / "src" / "egads_client" / "generated"
#: protoc makes a module refuse every runtime that is older than protoc. The rest of a module is a
#: serialized proto3 descriptor, which they all read; `make test-python-oldest` tests that.
VERSION_CHECK = re.compile(
    r"^from google\.protobuf import runtime_version as _runtime_version\n"
    r"|^_runtime_version\.ValidateProtobufRuntimeVersion\([^)]*\)\n",
    re.MULTILINE,
)


def generated() -> dict[str, str]:
    """Return the text of each module by its file name."""
    sources = sorted(str(path) for path in PROTO.glob("egads/v1/*.proto"))
    with tempfile.TemporaryDirectory() as scratch:
        outputs = [f"--python_out={scratch}", f"--pyi_out={scratch}"]
        if protoc.main(["protoc", f"-I{PROTO}", *outputs, *sources]) != 0:
            sys.exit("protoc failed")
        files = {path.name: path.read_text() for path in Path(scratch, "egads", "v1").iterdir()}
    # protoc takes the package's name for that of a top-level module.
    own_package = re.compile(r"(?<=from )egads\.v1(?= import)|(?<=')egads\.v1(?=\.\w+_pb2')")
    files = {name: own_package.sub("egads_client.generated", text) for name, text in files.items()}
    files = {name: VERSION_CHECK.sub("", text) for name, text in files.items()}
    return files | {"__init__.py": '"""The messages of egads.v1. generate.py writes them."""\n'}


def main() -> None:
    """Write or check the modules."""
    for name, text in generated().items():
        path = TARGET / name
        if "--check" not in sys.argv:
            path.write_text(text)
        elif not path.exists() or path.read_text() != text:
            sys.exit(f"{path} is out of date; run `make generate`")


if __name__ == "__main__":
    main()
