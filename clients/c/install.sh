#!/usr/bin/env bash
# Copies the built command, worker, libraries and headers under a prefix, and DESTDIR if that is set.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
built=${CARGO_TARGET_DIR:-$here/../../target}/release
to=${DESTDIR:-}${1:?usage: install.sh PREFIX}

if [ "$(uname -s)" = Darwin ]; then
  shared=dylib
  # What the crates that read the system's certificates need in a static link.
  system_libraries="-framework Security -framework CoreFoundation -liconv"
else
  shared=so
  system_libraries="-lm -ldl -lpthread"
fi

mkdir -p "$to"/{bin,include,lib/pkgconfig}
install "$built/egads" "$built/egads-worker" "$to/bin"
install "$built/libegads.$shared" "$to/lib"
install -m 644 "$built/libegads.a" "$to/lib"
install -m 644 "$here"/include/*.h "$to/include"
ln -sf "libegads.$shared" "$to/lib/libegadslite.$shared"
ln -sf libegads.a "$to/lib/libegadstatic.a"
ln -sf libegads.a "$to/lib/libegadslitestatic.a"

read -r _ version < <("$built/egads" --version)
sed -e "s/@VERSION@/$version/" -e "s/@SYSTEM_LIBRARIES@/$system_libraries/" "$here/egads.pc.in" \
  >"$to/lib/pkgconfig/egads.pc"
ln -sf egads.pc "$to/lib/pkgconfig/egadslite.pc"
