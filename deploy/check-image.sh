#!/usr/bin/env bash
# Builds the Dockerfile and tries the image, with no container engine and no image registry.
# It takes root on Debian, buildah, debootstrap, iproute2, jq and Rust.
# Arguments go to `buildah build`, such as --build-arg OPT_LEVEL=0.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
network=egads-check-$$
finish() {
  ip netns pids "$network" 2>/dev/null | xargs -r kill || true
  wait
  ip netns delete "$network" 2>/dev/null || true
  rm -rf --one-file-system "$work"
}
trap finish EXIT
fail() { echo "FAILED: $*" >&2 && exit 1; }

export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker # The OCI format has no health check.
buildah=(buildah --root "$work/storage" --runroot "$work/run" --storage-driver vfs)

echo "== The base images"
suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' "Codename: $suite" | sed -n 1p)
base=$("${buildah[@]}" from scratch)
root=$("${buildah[@]}" mount "$base")
debootstrap --variant=minbase "$suite" "$root" "${mirror:?run apt-get update}" >"$work/log" \
  || fail "$(tail "$work/log")"
rm "$root"/var/cache/apt/archives/*.deb
"${buildah[@]}" config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin "$base"
"${buildah[@]}" commit --quiet "$base" localhost/runtime
cp -a "$(rustc --print sysroot)"/{bin,lib} "$root/usr/local"
install -D -m 644 -t "$root/usr/local/share/doc/rust" "$(rustc --print sysroot)/share/doc/rust/COPYRIGHT-library.html"
"${buildah[@]}" commit --quiet --rm "$base" localhost/builder

echo "== The build"
# The host's ways to its registries are mounted, so they stay out of the image.
mounts=()
lend() { [ ! -e "$1" ] || mounts+=(--volume "$1:${2:-$1}:ro"); }
lend /etc/apt/apt.conf
lend /etc/apt/apt.conf.d
lend /etc/apt/auth.conf.d
lend "${SSL_CERT_FILE:-/etc/ssl/certs/ca-certificates.crt}" /etc/ssl/certs/ca-certificates.crt
lend "${CARGO_HOME:-$HOME/.cargo}/config.toml" /.cargo/config.toml
"${buildah[@]}" build --pull-never --tag localhost/egads "${mounts[@]}" \
  --build-arg BUILDER_IMAGE=localhost/builder --build-arg RUNTIME_IMAGE=localhost/runtime "$@" .
"${buildah[@]}" images localhost/egads

echo "== The checks"
setting() { "${buildah[@]}" inspect --type image localhost/egads | jq -r ".Docker.config | $1"; }
mapfile -t start < <(setting '.Entrypoint + .Cmd | .[]')
mapfile -t health < <(setting '.Healthcheck.Test[1:][]')
container=$("${buildah[@]}" from --pull-never localhost/egads)
# A chroot shares its network, so it gets one that holds loopback alone.
ip netns add "$network"
ip -netns "$network" link set lo up
inside() {
  nsenter --net="/run/netns/$network" "${buildah[@]}" run "$container" -- \
    env EGADS_LISTEN=127.0.0.1:50051 EGADS_METRICS_LISTEN=127.0.0.1:9090 "$@"
}

inside grep -q "LESSER GENERAL PUBLIC" /usr/local/share/doc/egads/opencascade.txt || fail "OpenCASCADE's licence"
inside grep -q "^======== tokio " /usr/local/share/doc/egads/rust-crates.txt || fail "the crates' licences"
echo "ok: it has the notices of its dependencies"

# No interface has this address, so even a faulty server could not listen there.
refusal=$(inside EGADS_LISTEN=192.0.2.1:50051 "${start[@]}" 2>&1) && fail "it started without tokens"
[[ $refusal == *--allow-anonymous* ]] || fail "$refusal"
echo "ok: it refuses to listen beyond loopback without tokens"

inside "${health[@]}" 2>/dev/null && fail "the health check passes without a server"
token=$(cat /proc/sys/kernel/random/uuid)
inside EGADS_TOKENS="check:$token" EGADS_STATE_DIR=/var/lib/egads "${start[@]}" &
for _ in $(seq 60); do
  inside "${health[@]}" >/dev/null 2>&1 && break
  sleep 1
done
server=$(ip netns pids "$network" | xargs -r ps -o pid=,comm= -p | awk '$2 == "egads" { print $1 }')
inside "${health[@]}" || fail "the health check"
echo "ok: the health check passes, and only with a server"

user=$(ps -o uid= -p "$server")
[ "$user" -ne 0 ] || fail "the server runs as root"
echo "ok: the server runs as user $((user))"

remote=(--server 127.0.0.1:50051)
inside tee /tmp/ball.brep <deploy/ball.brep >/dev/null
inside EGADS_TOKEN="$token" egads convert /tmp/ball.brep /tmp/ball.step "${remote[@]}"
inside grep -q SPHERICAL_SURFACE /tmp/ball.step || fail "the STEP file has no sphere"
inside EGADS_TOKEN="$token" egads info /tmp/ball.step --json "${remote[@]}" \
  | jq -e '.bodies[0].volume - 4.18879 | fabs < 1e-4' >/dev/null || fail "the ball's volume"
echo "ok: a ball goes to STEP and back through the worker"

kill "$server"
wait $! || fail "the server did not stop cleanly"
echo "ok: the server stops on SIGTERM"
