package egads_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const token = "a-token-for-the-tests"

func required(t *testing.T, name string) string {
	t.Helper()
	value := os.Getenv(name)
	if value == "" {
		t.Fatalf("%s is not set; run make test-go", name)
	}
	return value
}

// certificate gives a file that tests/certificates.sh wrote.
func certificate(t *testing.T, name string) string {
	t.Helper()
	return filepath.Join(required(t, "EGADS_TEST_CERTIFICATES"), name)
}

// startServer starts one that wants the token and ends with the test, and gives its address.
func startServer(t *testing.T, flags ...string) (address string) {
	t.Helper()
	server := exec.Command(required(t, "EGADS_COMMAND"), "serve", "--listen", "127.0.0.1:0")
	server.Args = append(server.Args, flags...)
	server.Env = append(os.Environ(), "EGADS_LOG=warn", "EGADS_TOKENS=tester:"+token)
	server.Stderr = os.Stderr
	output, err := server.StdoutPipe()
	check(t, err)
	check(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	})
	_, err = fmt.Fscanf(output, "listening on %s\n", &address)
	check(t, err)
	return address
}
