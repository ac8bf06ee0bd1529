#!/usr/bin/env bash
# Installs OpenCASCADE and a C++ compiler, unless they are there or OCCT_ROOT is set.
set -euo pipefail

[ -z "${OCCT_ROOT:-}" ] || exit 0
for prefix in /usr /usr/local /opt/homebrew; do
  if [ -f "$prefix/include/opencascade/STEPControl_Reader.hxx" ] && command -v c++ >/dev/null; then
    exit 0
  fi
done

if command -v apt-get >/dev/null; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  echo "Installing OpenCASCADE with apt-get. To build without it, set OCCT_ROOT=none."
  # One stale source must not stop the install.
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends g++ \
    libocct-{foundation,modeling-data,modeling-algorithms,data-exchange}-dev
elif command -v brew >/dev/null; then
  brew install opencascade
else
  echo "Install OpenCASCADE 7.6 or later, and set OCCT_ROOT to its prefix; or set OCCT_ROOT=none." >&2
  exit 1
fi
