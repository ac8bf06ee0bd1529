#!/usr/bin/env bash
# Holds the API of each published crate against the release's. Arguments go to cargo-semver-checks.
set -euo pipefail
cd "$(dirname "$0")/../.."
export PATH=$PATH:$PWD/out/release/tools/bin
# Else the tool compiles the dependencies anew for each crate, and for each side.
export CARGO_TARGET_DIR=$PWD/out/release/target
export CARGO_PROFILE_DEV_DEBUG=0

if ! command -v cargo-semver-checks >/dev/null; then
  echo "Compiling cargo-semver-checks into out/release/tools, once. It needs Rust 1.93 or later."
  nice cargo install --quiet --debug --locked --root out/release/tools cargo-semver-checks@0.51.0
fi

# "minor" allows additions and nothing else, whatever the version numbers say. A crate that the
# release lacks has nothing to keep, and c-library.sh holds egads-c, whose API is its headers.
packages=()
while read -r name; do
  packages+=(--package "$name")
done < <(sed -n 's/^\(egads-[a-z]*\) = { path.*/\1/p' out/release/source/Cargo.toml)
nice cargo semver-checks --baseline-root out/release/source --release-type minor "${packages[@]}" "$@"
