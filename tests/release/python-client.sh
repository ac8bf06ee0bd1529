#!/usr/bin/env bash
# Runs the release's Python tests, with the release's client, on today's server and command.
# Arguments go to pytest, which runs in the release's tests/python. EGADS_COMMAND names the command.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
released=$root/out/release/source
python=$root/.venv/bin/python
export PYTHONPATH=$released/clients/python/src:$root/tests/release
cd "$released/tests/python"

client=$("$python" -c 'import egads_client; print(egads_client.__file__)')
[[ $client == "$released"/* ]] || { echo "$client is not the release's client" >&2 && exit 1; }

# test_deploy.py reads the release's own files, and so says little about today's build.
"$python" -m pytest -q --rootdir . -p no:cacheprovider -p corrected --ignore test_deploy.py "$@"
