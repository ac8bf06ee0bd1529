#!/usr/bin/env bash
# Unpacks the released commit in out/release/source, unless it is there already.
set -euo pipefail
cd "$(dirname "$0")/../.."

release=$(cat tests/release/commit.txt)
folder=out/release/source
[ "$(cat "$folder/.commit" 2>/dev/null)" != "$release" ] || exit 0

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
  cat >&2 <<MESSAGE
These tests need the released commit, $release, which this copy lacks.
  In a shallow clone, run: git fetch --depth 1 origin $release
  In CI, fetch the whole history: fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab.
  An unpacked archive has no history, so clone the repository instead.
MESSAGE
  exit 1
fi

rm -rf "$folder"
mkdir -p "$folder"
git archive "$release" | tar -x -f - -C "$folder"
echo "$release" >"$folder/.commit"
