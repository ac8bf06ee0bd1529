# The C, TypeScript, Go and Java clients, and the scripts of docs/plain-grpc.md. The root Makefile
# includes this file, and defines PYTHON, VENV, EGADS and the rule for $(VENV)/tools.

WITH_SERVER := tests/with-server.sh
# Fails if a client sends a call for loopback to the proxy that http_proxy and its kin name.
BESIDE_PROXY := $(PYTHON) tests/python/mock_proxy.py
CLIENTS_OUT := $(CURDIR)/out/clients
NPM := npm --prefix clients/typescript --silent
NODE_MODULES := clients/typescript/node_modules/.package-lock.json
GO := go -C clients/go
MAVEN := mvn --batch-mode --quiet --file clients/java/pom.xml
CLIENT_CERTIFICATES := $(CLIENTS_OUT)/certificates
# For the tests that start servers with flags of their own.
OWN_SERVERS := EGADS_COMMAND=$(abspath $(EGADS)) EGADS_TEST_CERTIFICATES=$(CLIENT_CERTIFICATES)

.PHONY: test-clients test-c test-python-oldest test-typescript test-go test-java test-plain lint-clients client-certificates

# The server must be built already.
test-clients: test-c test-python-oldest test-java test-go test-typescript test-plain

test-c:
	clients/c/tests/run.sh

# The Python client on the least versions that it allows. `make test` has the newest.
OLDEST := $(CLIENTS_OUT)/oldest
OLDEST_TESTS := attributes batch forks http_proxy queries released
test-python-oldest: $(OLDEST)/installed
	EGADS_COMMAND=$(abspath $(EGADS)) PYTHONPATH=clients/python/src \
	  $(OLDEST)/bin/pytest -q $(OLDEST_TESTS:%=tests/python/test_%.py)

# The oldest grpcio and numpy have no wheels after Python 3.11, so there only protobuf is held back.
$(OLDEST)/installed: clients/python/pyproject.toml
	$(PYTHON) -m venv --clear $(OLDEST)
	grep -Eo '[a-z]+>=[0-9.]+' $< | grep -v setuptools \
	  | sed -e 's/>=/==/' -e '/protobuf/!s/$$/; python_version < "3.12"/' >$(OLDEST)/constraints.txt
	$(OLDEST)/bin/pip install --quiet --constraint $(OLDEST)/constraints.txt \
	  grpcio numpy protobuf prometheus-client pytest
	touch $@

# Each ends by reading what its example exported.
test-typescript: $(NODE_MODULES) client-certificates | $(CLIENTS_OUT)
	$(OWN_SERVERS) $(WITH_SERVER) $(NPM) test
	$(WITH_SERVER) $(BESIDE_PROXY) $(NPM) run example -- $(CLIENTS_OUT)/typescript.egadslite
	$(EGADS) info $(CLIENTS_OUT)/typescript.egadslite

test-go: client-certificates | $(CLIENTS_OUT)
	$(OWN_SERVERS) $(WITH_SERVER) $(GO) test -count=1 -vet=off .
	$(GO) build -o $(CLIENTS_OUT)/drilledblock ./examples/drilledblock
	$(WITH_SERVER) $(BESIDE_PROXY) $(CLIENTS_OUT)/drilledblock $(CLIENTS_OUT)/go.egadslite
	$(EGADS) info $(CLIENTS_OUT)/go.egadslite

# This is Java's lint too: it compiles with -Xlint:all -Werror.
test-java: client-certificates | $(CLIENTS_OUT)
	$(OWN_SERVERS) $(WITH_SERVER) $(BESIDE_PROXY) $(MAVEN) package exec:java -Dexec.args=$(CLIENTS_OUT)/java.egadslite
	$(EGADS) info $(CLIENTS_OUT)/java.egadslite

test-plain: $(VENV)/tools | $(CLIENTS_OUT)
	PYTHON=$(VENV)/bin/python $(WITH_SERVER) clients/plain/stubs.sh $(CLIENTS_OUT)/stubs.egadslite
	$(WITH_SERVER) npx --yes --package @bufbuild/buf@1.76.0 -- \
		clients/plain/reflection.sh $(CLIENTS_OUT)/reflection.egadslite
	cmp $(CLIENTS_OUT)/stubs.egadslite $(CLIENTS_OUT)/reflection.egadslite
	$(EGADS) info $(CLIENTS_OUT)/stubs.egadslite

lint-clients: $(NODE_MODULES) $(VENV)/tools
	$(NPM) run lint
	! gofmt -l clients/go | grep .
	$(GO) vet ./...
	$(VENV)/bin/python clients/plain/check_page.py
	clients/generate.sh --check

# They last two days, so each run makes its own.
client-certificates:
	tests/certificates.sh $(CLIENT_CERTIFICATES)

$(NODE_MODULES): clients/typescript/package.json clients/typescript/package-lock.json
	npm --prefix clients/typescript ci --no-audit --no-fund

$(CLIENTS_OUT):
	mkdir -p $@
