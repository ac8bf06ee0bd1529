# The server and its worker; see docs/deploy.md. Both bases must be the same release of Debian.
ARG BUILDER_IMAGE=rust:1-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${BUILDER_IMAGE} AS builder
WORKDIR /src
# On its own, so that a change of the sources does not install OpenCASCADE again.
COPY kernel/occt/install.sh kernel/occt/
RUN kernel/occt/install.sh
COPY . .
ARG OPT_LEVEL=3
# With OCCT_ROOT, a missing OpenCASCADE fails the build. Debian's packages of it would bring Tk and
# OpenGL along, so only the libraries that the worker loads are taken.
RUN OCCT_ROOT=/usr CARGO_PROFILE_RELEASE_OPT_LEVEL=${OPT_LEVEL} \
      cargo build --release --locked -p egads-server -p egads-worker --bins \
 && install -D -t /out/bin target/release/egads target/release/egads-worker \
 && install -D -m 644 -t /out/lib $(ldd /out/bin/egads-worker | awk '/libTK|libtbb/ { print $3 }') \
 && OCCT_ROOT=/usr deploy/notices.sh /out/share/doc/egads \
 && install -D -m 644 /usr/share/doc/libtbb12/copyright /out/share/doc/tbb/copyright

FROM ${RUNTIME_IMAGE}
COPY --from=builder /out /usr/local
RUN ldconfig \
 && ! ldd /usr/local/bin/egads /usr/local/bin/egads-worker | grep 'not found' \
 && groupadd --gid 10001 egads \
 && useradd --uid 10001 --gid egads --no-log-init --home-dir /var/lib/egads egads \
 && install -d -m 700 -o egads -g egads /var/lib/egads
# By number, so that Kubernetes can tell that it is not root.
USER 10001:10001
# The server does not start with these until it has tokens or client certificates.
ENV EGADS_LISTEN=0.0.0.0:50051 EGADS_METRICS_LISTEN=0.0.0.0:9090
EXPOSE 50051 9090
HEALTHCHECK --interval=5s --timeout=10s --start-period=5m CMD ["egads", "health"]
ENTRYPOINT ["egads"]
CMD ["serve"]
