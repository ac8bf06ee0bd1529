#!/usr/bin/env bash
# Writes throwaway certificates for tests into a folder: an authority, a server on loopback, the
# clients alice and bob, and a stranger whom the authority has not signed.
set -euo pipefail
mkdir -p "$1"
cd "$1"

issue() {
  local name=$1
  shift
  openssl req -x509 -config /dev/null -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 \
    -subj "/CN=$name" -keyout "$name.key" -out "$name.pem" "$@" 2>/dev/null
}

issue ca -addext basicConstraints=critical,CA:TRUE -addext keyUsage=keyCertSign
issue server -CA ca.pem -CAkey ca.key -addext subjectAltName=DNS:localhost,IP:127.0.0.1 \
  -addext extendedKeyUsage=serverAuth
issue alice -CA ca.pem -CAkey ca.key -addext extendedKeyUsage=clientAuth
issue bob -CA ca.pem -CAkey ca.key -addext extendedKeyUsage=clientAuth
issue stranger -addext extendedKeyUsage=clientAuth
