#!/usr/bin/env bash
# Installs OpenCASCADE and a C++ compiler, unless they are there or OCCT_ROOT is set.
# It stops before the build if the system has only a version that is too old.
set -euo pipefail

[ -z "${OCCT_ROOT:-}" ] || exit 0

# The same prefixes and oldest version as in worker/build.rs.
prefixes=(/usr /usr/local /opt/homebrew /home/linuxbrew/.linuxbrew)
oldest_major=7
oldest_minor=6

# Takes a version such as 7.5.1+dfsg1-2.
is_recent() {
  [[ $1 =~ ^([0-9]+:)?([0-9]+)\.([0-9]+) ]] || return 1
  local major=${BASH_REMATCH[2]}
  local minor=${BASH_REMATCH[3]}
  ((major > oldest_major || (major == oldest_major && minor >= oldest_minor)))
}

refuse() {
  cat >&2 <<END
$1
The worker needs OpenCASCADE $oldest_major.$oldest_minor or later. Either install it from conda-forge:

  micromamba create --yes --prefix ~/occt --channel conda-forge 'occt=7.9.*=novtk*'
  export OCCT_ROOT=~/occt

(conda and mamba take the same arguments), or build without booleans, fillets, STEP and IGES:

  export OCCT_ROOT=none
END
  exit 1
}

too_old=""
for prefix in "${prefixes[@]}"; do
  header=$prefix/include/opencascade/Standard_Version.hxx
  [ -f "$header" ] || continue
  version=$(awk '$1 == "#define" && $2 == "OCC_VERSION_COMPLETE" { gsub(/"/, "", $3); print $3 }' "$header")
  if ! is_recent "$version"; then
    too_old="$prefix has OpenCASCADE $version."
  elif [ -f "$prefix/include/opencascade/STEPControl_Reader.hxx" ] && command -v c++ >/dev/null; then
    exit 0
  fi
done

if command -v apt-get >/dev/null; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  offered() {
    LC_ALL=C apt-cache policy libocct-foundation-dev | awk '$1 == "Candidate:" && $2 != "(none)" { print $2 }'
  }
  # A version that is known to be too old is refused without asking for a password.
  version=$(offered)
  if [ -z "$version" ] || is_recent "$version"; then
    echo "Installing OpenCASCADE with apt-get. To build without it, set OCCT_ROOT=none."
    # One stale source must not stop the install.
    "${as_root[@]}" apt-get update -qq || true
    version=$(offered)
  fi
  [ -n "$version" ] || refuse "apt-get offers no OpenCASCADE on this system."
  is_recent "$version" || refuse "apt-get offers only OpenCASCADE $version on this system."
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends g++ \
    libocct-{foundation,modeling-data,modeling-algorithms,data-exchange}-dev
elif command -v brew >/dev/null; then
  brew install opencascade
else
  refuse "${too_old:-OpenCASCADE was not found, and there is neither apt-get nor brew.}"
fi
