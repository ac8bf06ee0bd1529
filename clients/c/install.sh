#!/usr/bin/env bash
# Copies the built command, worker, libraries and headers under a prefix, and DESTDIR if that is set.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
built=${CARGO_TARGET_DIR:-$here/../../target}/release
to=${DESTDIR:-}${1:?usage: install.sh PREFIX}

install -D -t "$to/bin" "$built/egads" "$built/egads-worker"
install -D -t "$to/lib" "$built/libegads.so"
install -m 644 -t "$to/lib" "$built/libegads.a"
install -D -m 644 -t "$to/include" "$here"/include/*.h
mkdir -p "$to/lib/pkgconfig"
ln -sf libegads.so "$to/lib/libegadslite.so"
ln -sf libegads.a "$to/lib/libegadstatic.a"
ln -sf libegads.a "$to/lib/libegadslitestatic.a"

read -r _ version < <("$built/egads" --version)
sed "s/@VERSION@/$version/" "$here/egads.pc.in" >"$to/lib/pkgconfig/egads.pc"
ln -sf egads.pc "$to/lib/pkgconfig/egadslite.pc"
