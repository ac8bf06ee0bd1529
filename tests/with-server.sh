#!/usr/bin/env bash
# Runs a command with EGADS_SERVER naming a server of its own on loopback, and stops the server.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
exec 3< <(EGADS_LOG=${EGADS_LOG:-warn} exec "${CARGO_TARGET_DIR:-$root/target}/release/egads" serve --listen 127.0.0.1:0)
server=$!
trap 'kill "$server" 2>/dev/null || true' EXIT
read -r -t 30 -u 3 _ _ EGADS_SERVER
export EGADS_SERVER
"$@" 3<&-
