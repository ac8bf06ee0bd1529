# `make demo` and `make test` set up all that they need. They take Rust 1.89 and Python 3.10
# or later as given; `make lint` also takes Node.js, for buf. `make test-clients` takes Node.js, Go,
# Maven, MPI, valgrind, pkg-config and jq. `make test-release` takes Node.js, Go and Maven.

PYTHON ?= python3
PREFIX ?= /usr/local
VENV := .venv
EGADS := $(or $(CARGO_TARGET_DIR),target)/release/egads
BUF := npx --yes @bufbuild/buf@1.76.0
CLIENT_FILES := clients/python/pyproject.toml $(shell find clients/python/src -name '*.py' -o -name '*.pyi')

.PHONY: demo test lint bench generate install dist build occt

demo: build $(VENV)/client
	tests/with-server.sh $(VENV)/bin/python clients/python/examples/tire.py out
	$(EGADS) tess out/tire.egads -o out/tire.png --wireframe --elevation 50

test: build $(VENV)/client $(VENV)/tools
	cargo test --release --locked --workspace
	EGADS_COMMAND=$(abspath $(EGADS)) $(VENV)/bin/pytest -q tests/python

lint: $(VENV)/client $(VENV)/tools
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
	$(VENV)/bin/mypy clients/c/generate.py
	$(VENV)/bin/clang-format --dry-run --Werror kernel/occt/worker/shim/* tests/benches/*.c* clients/c/*/*.c clients/c/tests/*.h
	$(BUF) lint proto
	$(BUF) format --diff --exit-code proto

# Times the project's own models, or the files in MODELS, beside any EGADS library in LIBEGADS.
PARTS ?= rivals queries batches wire scale growth worker
bench: build out/bench/occt out/bench/calls $(VENV)/client $(VENV)/bench
	EGADS_COMMAND=$(abspath $(EGADS)) BENCH_PROGRAMS=$(abspath out/bench) BENCH_EGADS=$(abspath $(LIBEGADS)) \
	  BENCH_PYTHON=$(abspath $(VENV))/bin/python \
	  cargo bench --quiet --locked --workspace --bench parts -- $(PARTS) $(abspath $(MODELS))

out/bench/occt: tests/benches/occt.cpp | occt
	mkdir -p $(@D)
	$(CXX) -O2 -std=c++17 -isystem $(or $(OCCT_ROOT),/usr)/include/opencascade -o $@ $< \
	  $(if $(OCCT_ROOT),-L$(OCCT_ROOT)/lib -Xlinker -rpath -Xlinker $(OCCT_ROOT)/lib) \
	  -lTKMesh -lTKTopAlgo -lTKGeomAlgo -lTKBRep -lTKGeomBase -lTKG3d -lTKMath -lTKernel

out/bench/calls: tests/benches/calls.c | build
	mkdir -p $(@D)
	$(CC) -O2 -Iclients/c/include -o $@ $< -L$(dir $(EGADS)) -legads -lm

$(VENV)/bench: tests/benches/requirements.txt | $(VENV)/bin/python
	$(VENV)/bin/pip install --quiet -r $<
	touch $@

generate: $(VENV)/tools
	clients/generate.sh

install: build
	clients/c/install.sh $(PREFIX)

# One archive of what `make install` copies and of the licence notices, the Python wheel, and the crates.
dist: build $(VENV)/bin/python
	rm -rf out/dist clients/python/build
	clients/c/install.sh out/dist/egads
	deploy/notices.sh out/dist/egads/share/doc/egads
	tar -C out/dist -czf out/dist/egads-$$(uname -m).tar.gz egads
	rm -r out/dist/egads
	$(VENV)/bin/pip wheel --quiet --no-deps --wheel-dir out/dist ./clients/python
	cargo package --quiet --locked --workspace --exclude egads-tests --no-verify --target-dir out/dist

build: occt
	cargo build --release --locked --workspace

occt:
	@kernel/occt/install.sh

$(VENV)/bin/python:
	$(PYTHON) -m venv $(VENV)

# A real install and not an editable one, so that tests see what users get.
$(VENV)/client: $(CLIENT_FILES) | $(VENV)/bin/python
	rm -rf clients/python/build
	$(VENV)/bin/pip install --quiet ./clients/python
	touch $@

$(VENV)/tools: tests/requirements.txt | $(VENV)/bin/python
	$(VENV)/bin/pip install --quiet -r $<
	touch $@

include tests/release/release.mk
include clients/clients.mk
include tests/fuzz/fuzz.mk
include kernel/occt/occt.mk
