#!/usr/bin/env bash
# Holds the library that `make test-c` has installed against ../shared.
set -euo pipefail
unset EGADS_SERVER
export LD_LIBRARY_PATH=$PWD/out/c/lib
models=../shared/corpus/models

missing=$(comm -23 <(sed 's/^/EG_/' ../shared/spec/calls.txt | sort) \
  <(nm --dynamic --defined-only --format=just-symbols out/c/lib/libegads.so | sort))
[ -z "$missing" ] || { echo "libegads.so lacks $missing" >&2 && exit 1; }

out/c/digest "$models"/* >out/c/in-process.txt
tests/with-server.sh out/c/digest "$models"/* >out/c/remote.txt
diff out/c/in-process.txt out/c/remote.txt

cc -O2 ../shared/bench/abi_bench.c -o out/c/abi_bench -ldl -lm
out/c/abi_bench libegads.so "$models"/opam1.egads | grep '"inverse_wrong": 0,'
tests/with-server.sh out/c/abi_bench libegads.so "$models"/opam1.egads | grep '"inverse_wrong": 0,'
