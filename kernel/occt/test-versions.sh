#!/usr/bin/env bash
# Builds the worker for each version of OpenCASCADE that is named, and runs the tests that use it.
# The server at EGADS_COMMAND is the same for all, so nothing else is built. See occt.mk.
set -euo pipefail
cd "$(dirname "$0")/../.."

# Each version takes about 300 MB here.
folder=${OCCT_FOLDER:-$PWD/out/occt}
own_tests=(tests/python/test_{booleans,exchange,features,foreign_files,frames,round_trips,sewing,udps,workers}.py)

install() {
  local version=$1
  local prefix=$2
  local installer
  if ! installer=$(command -v micromamba || command -v mamba || command -v conda); then
    cat >&2 <<END
OpenCASCADE $version comes from conda-forge, and none of micromamba, mamba and conda is on the PATH.
Install one of them, or install that version yourself with the prefix $prefix.
To test only the system's version, run: make test-occt OCCT_VERSIONS=system
END
    return 1
  fi
  # The worker draws nothing, so it takes the smaller build without VTK.
  "$installer" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
    "occt=$version.*=novtk*"
}

# Sets EGADS_WORKER to a worker that is linked with the version.
build_worker() {
  local version=$1
  local prefix=$folder/$version
  if [ "$version" = system ]; then
    export EGADS_WORKER=$EGADS_COMMAND-worker
    return
  fi
  [ -f "$prefix/include/opencascade/Standard_Version.hxx" ] || install "$version" "$prefix" || return
  OCCT_ROOT=$prefix cargo build --quiet --release --locked --package egads-worker \
    --target-dir "$folder/target-$version" || return
  export EGADS_WORKER=$folder/target-$version/release/egads-worker
}

run_tests() {
  local status=0
  "$PYTHON" -m pytest -q "${own_tests[@]}" || status=1
  if [ -d ../shared ]; then
    tests/with-server.sh "$PYTHON" ../shared/corpus/check.py --module egads_client.egads \
      --only '*.stp' '*.step' '*.igs' '*.BRep' || status=1
    tests/with-server.sh "$PYTHON" ../shared/conformance/run.py --module egads_client.egads \
      --only files construct || status=1
  fi
  return "$status"
}

failed=""
for version in "$@"; do
  echo "== OpenCASCADE $version"
  build_worker "$version" && run_tests || failed+=" $version"
done
if [ -n "$failed" ]; then
  echo "Failed with OpenCASCADE:$failed" >&2
  exit 1
fi
echo "Passed with OpenCASCADE: $*"
