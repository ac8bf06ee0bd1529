#!/usr/bin/env bash
# Generates Python stubs and runs stubs.py on them. Argument: the output file.
set -euo pipefail
root=$(dirname "$0")/../..
python=${PYTHON:-python3} # with grpcio-tools
stubs=$(mktemp -d)
trap 'rm -rf "$stubs"' EXIT

"$python" -m grpc_tools.protoc -I "$root/proto" --python_out="$stubs" --grpc_python_out="$stubs" \
  "$root"/proto/egads/v1/*.proto
PYTHONPATH=$stubs "$python" "$root/clients/plain/stubs.py" "$1"
