# Holds today's build against the commit in tests/release/commit.txt; see docs/compatibility.md.

RELEASED := out/release/source
RELEASED_TESTS := EGADS_COMMAND=$(abspath $(EGADS)) tests/release/python-client.sh
# These take three quarters of the time of the release's Python tests.
SLOW_RELEASED_TESTS := hostile_numbers proxy recovery sensitivities udps workers

.PHONY: test-release test-release-quick release-source release-interfaces

test-release: release-interfaces
	$(RELEASED_TESTS)
	tests/release/other-clients.sh
	tests/release/crates.sh

test-release-quick: release-interfaces
	$(RELEASED_TESTS) $(SLOW_RELEASED_TESTS:%=--ignore test_%.py)

release-interfaces: release-source build $(VENV)/client $(VENV)/tools
	$(BUF) breaking proto --against $(RELEASED)/proto
	tests/release/c-library.sh
	$(VENV)/bin/python tests/release/python_names.py $(RELEASED)/clients/python/src clients/python/src
	EGADS_COMMAND=$(abspath $(EGADS)) $(VENV)/bin/pytest -q tests/python/test_released.py

release-source:
	@tests/release/source.sh
