# `make fuzz` takes a nightly toolchain and cargo-fuzz as given.

FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= egads brep stream
FUZZ_BUILD := $(or $(CARGO_TARGET_DIR),target)/fuzz
FUZZ_LIMITS := -timeout=10 -rss_limit_mb=1024 -malloc_limit_mb=256
# Forking lets a run go on after a finding.
FUZZ_RUN := -fork=1 -ignore_crashes=1 -ignore_timeouts=1 -ignore_ooms=1 -max_len=65536 \
  -entropic_scale_per_exec_time=1

.PHONY: fuzz fuzz-build lint-fuzz

# A forked run's status tells only of its last job, so the files that are left decide.
# Those of earlier runs are tried again, and join the corpus once they pass.
fuzz: fuzz-build
	set -e; for target in $(FUZZ_TARGETS); do \
	  fuzzer=$(FUZZ_BUILD)/$$(rustc +nightly --print host-tuple)/release/$$target; \
	  out=out/fuzz/$$target; mkdir -p $$out/corpus $$out/findings; \
	  flags="$(FUZZ_LIMITS) -artifact_prefix=$$out/findings/"; \
	  for old in $$(find $$out/findings -type f); do \
	    if $$fuzzer $$flags $$old 2>/dev/null; then mv $$old $$out/corpus; fi; \
	  done; \
	  EGADS_FUZZ_SEEDS=$$out/seeds $$fuzzer $$flags -runs=0 $$out/seeds; \
	  $$fuzzer $$flags $(FUZZ_RUN) -max_total_time=$(FUZZ_SECONDS) $$out/corpus $$out/seeds \
	    || [ -n "$$(ls $$out/findings)" ]; \
	done
	! find $(FUZZ_TARGETS:%=out/fuzz/%/findings) -type f ! -name 'slow-unit-*' | grep .

# The readers are safe Rust, so a sanitizer would only slow them down.
fuzz-build:
	cargo +nightly fuzz build --fuzz-dir tests/fuzz --target-dir $(FUZZ_BUILD) \
	  --sanitizer none --release --debug-assertions --codegen-units 16

lint-fuzz:
	cargo fmt --manifest-path tests/fuzz/Cargo.toml --check
	cargo clippy --manifest-path tests/fuzz/Cargo.toml --target-dir $(dir $(FUZZ_BUILD)) --locked -- -D warnings
