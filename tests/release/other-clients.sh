#!/usr/bin/env bash
# Runs the release's Go, Java and TypeScript tests and examples with today's clients and server.
set -euo pipefail
cd "$(dirname "$0")/../.."
released=out/release/source/clients
mixed=out/release/mixed
built=${CARGO_TARGET_DIR:-$PWD/target}

rm -rf "$mixed"
mkdir -p "$mixed"
git ls-files -z --cached --others --exclude-standard | tar -c -f - --null -T - | tar -x -f - -C "$mixed"
rm -r "$mixed"/clients/{go/*_test.go,go/examples,java/src/test,java/examples,typescript/test,typescript/examples}
(cd "$released" && tar -c -f - go/*_test.go go/examples java/src/test java/examples typescript/test typescript/examples) \
  | tar -x -f - -C "$mixed/clients"
CARGO_TARGET_DIR=$built make -C "$mixed" test-go test-java test-typescript
