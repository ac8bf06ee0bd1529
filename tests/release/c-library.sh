#!/usr/bin/env bash
# Holds today's libegads against the release's headers and C tests.
set -euo pipefail
cd "$(dirname "$0")/../.."
unset EGADS_SERVER
export LC_ALL=C
released=$PWD/out/release/source/clients/c
out=$PWD/out/release/c
rm -rf "$out"
clients/c/install.sh "$out"
flags=(-std=c11 -D_POSIX_C_SOURCE=200809L -Wall -Werror)
libraries=(-L"$out/lib" "-Wl,-rpath,$out/lib" -legads -lm -pthread)

# Each function that the release exported has a prototype, so this links only if all are still there.
{
  printf '#include "%s"\n' egads.h egads_dot.h
  echo 'void (*functions[])(void) = {'
  grep -oh 'EG_[[:alnum:]_]*(' "$released"/include/*.h | sort -u | sed 's/\(.*\)(/(void (*)(void))\1,/'
  echo '}; int main(void) { return 0; }'
} >"$out/symbols.c"
cc "${flags[@]}" -I"$released/include" "$out/symbols.c" "${libraries[@]}" -o "$out/symbols"

# C refuses a second prototype that differs from the first, and a second value for a macro.
cat >"$out/prototypes.c" <<SOURCE
#include "$out/include/egads.h"
#include "$out/include/egads_dot.h"
#undef EGADS_H
#undef EGADS_DOT_H
#include "$released/include/egads.h"
#include "$released/include/egads_dot.h"
SOURCE
cc "${flags[@]}" -fsyntax-only "$out/prototypes.c"

constants() { cc -E -dM "$1/include/egads.h" | sort; }
changed=$(comm -23 <(constants "$released") <(constants "$out"))
[ -z "$changed" ] || { echo "the headers no longer have: $changed" >&2 && exit 1; }

# Compiled with the release's headers, as a program that a user has built already.
suites=("$released"/tests/{main,tire,objects,attributes,geometry,topology,construction,meshes,effective,velocities,threads}.c)
cc "${flags[@]}" -I"$released/include" "${suites[@]}" "${libraries[@]}" -o "$out/suites"
mkdir "$out/in-process" "$out/remote"
"$out/suites" "$out/in-process"
tests/with-server.sh "$out/suites" "$out/remote"
