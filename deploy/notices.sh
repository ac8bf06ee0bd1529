#!/usr/bin/env bash
# Writes into a folder the notices that the licences of our dependencies ask for in a binary copy.
# The texts are those that came with what was built, so run it where the build ran.
set -euo pipefail
export LC_ALL=C
mkdir -p "${1:?usage: notices.sh FOLDER}"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."

fail() { echo "notices.sh: $*" >&2 && exit 1; }

# A line "NAME vVERSION|LICENCE|REPOSITORY" for each crate in the command, the worker or libegads.
# Our own crates have their folder after the version.
crates=$(
  cargo tree --quiet --locked --edges normal,no-proc-macro --prefix none --format '{p}|{l}|{r}' \
    --package egads-server --package egads-worker --package egads-c \
    | sed 's/ (\*)$//' | grep '^[^ ]* v[^ ]*|' | sort -u
)
folders=$(
  cargo metadata --quiet --locked --format-version 1 --filter-platform "$(rustc -vV | sed -n 's/^host: //p')" \
    | grep -o '"manifest_path":"[^"]*"' | sed 's/^"manifest_path":"//; s|/Cargo.toml"$||'
)

# Takes "NAME vVERSION". `cargo vendor` leaves the version out of a folder's name.
folder_of() {
  grep -m 1 "/${1/ v/-}\$" <<<"$folders" || grep -m 1 "/${1% v*}\$" <<<"$folders" || fail "the source of $1 is missing"
}

# Prints each licence file of a crate, also those of code that the crate took from elsewhere.
licence_texts() {
  local folder file
  folder=$(folder_of "$1")
  find "$folder" -type f ! -name '*.rs' \( -iname 'licen[cs]e*' -o -iname 'unlicense*' \
    -o -iname 'copying*' -o -iname 'copyright*' -o -iname 'notice*' \) | sort | while read -r file; do
    printf '\n---- %s of %s\n\n' "${file#"$folder"/}" "$1"
    cat "$file"
  done
}

# For a crate that was published without its licence files. It takes the fields of its line.
substitute_texts() {
  local crate=$1 licence=$2 repository=$3 other other_licence other_repository texts
  while IFS='|' read -r other other_licence other_repository; do
    if [ -n "$repository" ] && [ "$other_licence|$other_repository" = "$licence|$repository" ]; then
      texts=$(licence_texts "$other")
      [ -z "$texts" ] || { echo "$texts" && return; }
    fi
  done <<<"$crates"
  # The text of the Apache licence names no owner, so that of any crate serves.
  [[ $licence == *Apache-2.0* && $licence != *AND* ]] || fail "$crate ($licence) has no licence text"
  printf '\nIt is used under the Apache License, Version 2.0, whose text this file has in full.\n'
  sed -n '/^authors = /,/\]$/p' "$(folder_of "$crate")/Cargo.toml"
}

{
  echo "egads, egads-worker and libegads contain code of these Rust crates."
  while IFS='|' read -r crate licence repository; do
    printf '\n\n======== %s\nLicence: %s\nSource: %s\n' "$crate" "$licence" "$repository"
    texts=$(licence_texts "$crate")
    if [ -n "$texts" ]; then echo "$texts"; else substitute_texts "$crate" "$licence" "$repository"; fi
  done <<<"$crates"
} >"$out/rust-crates.txt"

standard_library=$(rustc --print sysroot)/share/doc/rust/COPYRIGHT-library.html
[ -f "$standard_library" ] || fail "$standard_library is missing; a toolchain from rustup has it"
cp "$standard_library" "$out/rust-standard-library.html"

[ "${OCCT_ROOT:-}" != none ] || exit 0

# Copies the licence that came with the OpenCASCADE under a prefix, and fails if there is none.
opencascade_texts() {
  local folder debian=$1/share/doc/libocct-foundation-dev/copyright
  for folder in "$1/share/doc/opencascade" "$1/opt/opencascade/share/doc/opencascade" "$1"; do
    if [ -f "$folder/LICENSE_LGPL_21.txt" ]; then
      cat "$folder/OCCT_LGPL_EXCEPTION.txt" "$folder/LICENSE_LGPL_21.txt"
      return
    fi
  done
  [ -f "$debian" ] && cat "$debian" "$1/share/common-licenses/LGPL-2.1"
}

prefixes=(/usr /usr/local /opt/homebrew /home/linuxbrew/.linuxbrew)
[ -z "${OCCT_ROOT:-}" ] || prefixes=("$OCCT_ROOT")
for prefix in "${prefixes[@]}"; do
  texts=$(opencascade_texts "$prefix") || continue
  package=$([ "$prefix" != /usr ] || dpkg-query --show --showformat '${source:Version}' libocct-foundation-dev 2>/dev/null || true)
  cat >"$out/opencascade.txt" <<NOTICE
egads-worker makes use of, and is based on, facilities provided by the Open CASCADE Technology
software, copyright OPEN CASCADE SAS. That is under the GNU Lesser General Public License,
version 2.1, with an exception; both follow. The worker loads it as shared libraries, which you may
replace. Its source is at https://github.com/Open-Cascade-SAS/OCCT.
${package:+The source of this build is the package opencascade $package: apt-get source opencascade.}

$texts
NOTICE
  exit 0
done
fail "no licence of OpenCASCADE is under ${prefixes[*]}; set OCCT_ROOT as for the build"
