#!/usr/bin/env bash
# Installs the built library in out/c, and tests it from there as a user's program would use it:
# in the process and against a server, under valgrind, linked statically, and on two MPI ranks.
# MPICC and MPIRUN choose between several installations of MPI.
set -euo pipefail
cd "$(dirname "$0")/../../.."
unset EGADS_SERVER
out=$PWD/out/c
rm -rf "$out"
clients/c/install.sh "$out"
export PKG_CONFIG_PATH=$out/lib/pkgconfig LD_LIBRARY_PATH=$out/lib

read -ra include < <(pkg-config --cflags egads)
read -ra shared < <(pkg-config --libs egads)
read -ra static < <(pkg-config --static --libs egads)
flags=(-std=c11 -D_POSIX_C_SOURCE=200809L -g -Wall -Wextra -Wpedantic -Werror "${include[@]}")
suites=(clients/c/tests/{main,tire,objects,attributes,geometry,topology,construction,meshes,effective,velocities,threads,floating_point,forks}.c)
cc "${flags[@]}" "${suites[@]}" "${shared[@]}" -lm -pthread -o "$out/suites"
cc "${flags[@]}" "${suites[@]}" "${static[@]/-legads/$out/lib/libegads.a}" -Wl,--gc-sections -o "$out/bin/static"
cc "${flags[@]}" clients/c/tests/lost_server.c "${shared[@]}" -o "$out/lost_server"
cc "${flags[@]}" clients/c/tests/broken_pipe.c "${shared[@]}" -o "$out/broken_pipe"
cc "${flags[@]}" clients/c/tests/digest.c -L"$out/lib" -legadslite -o "$out/digest"
c++ -fsyntax-only -Wall -Werror -x c++ "$out"/include/*.h
"${MPICC:-mpicc}" "${flags[@]}" clients/c/examples/mpi_projection.c "${shared[@]}" -lm -o "$out/mpi_projection"

untested=$(comm -23 <(grep -oh '\bEG_\w*(' "$out"/include/*.h | sort -u) <(grep -oh '\bEG_\w*(' "${suites[@]}" | sort -u))
[ -z "$untested" ] || { echo "no test calls $untested" >&2 && exit 1; }

# A stopped server takes 20 s to count as lost, and that time costs no processor.
"$out/lost_server" "$out/bin/egads" stop &
stopped=$!
"$out/lost_server" "$out/bin/egads" kill
"$out/broken_pipe" "$out/bin/egads" "$out/large.step"

fresh() { mktemp -d "$out/files.XXXXXX"; }
valgrind=(valgrind --quiet --error-exitcode=1 --leak-check=full --fair-sched=yes --suppressions=clients/c/tests/valgrind.supp)
local_files=$(fresh)
"${valgrind[@]}" "$out/suites" "$local_files"
tests/with-server.sh "${valgrind[@]}" "$out/suites" "$(fresh)"
tests/with-server.sh python3 tests/python/mock_proxy.py "$out/suites" "$(fresh)" threads
"$out/bin/static" "$(fresh)"
TRAP_EXCEPTIONS=1 "$out/suites" "$(fresh)"
TRAP_EXCEPTIONS=1 tests/with-server.sh "$out/suites" "$(fresh)"
for program in "$out/suites" "$out/bin/static"; do
  "$program" "$(fresh)" floating_point forks
  tests/with-server.sh "$program" "$(fresh)" floating_point forks
done
diff <("$out/digest" "$local_files"/tire.*) <(tests/with-server.sh "$out/digest" "$local_files"/tire.*)
tests/with-server.sh "${MPIRUN:-mpirun}" -n 2 "$out/mpi_projection"
wait "$stopped"
