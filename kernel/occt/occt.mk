# `make test-occt` tests the worker on several versions of OpenCASCADE. `system` is the one that
# `make build` uses; the others come from conda-forge. The root Makefile defines VENV and EGADS.

OCCT_VERSIONS ?= system 7.8 7.9 8.0

.PHONY: test-occt

test-occt: build $(VENV)/client $(VENV)/tools
	EGADS_COMMAND=$(abspath $(EGADS)) PYTHON=$(abspath $(VENV))/bin/python \
	  kernel/occt/test-versions.sh $(OCCT_VERSIONS)
