package egads_test

import (
	"encoding/json"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"egads"
)

func startTLSServer(t *testing.T, flags ...string) string {
	t.Helper()
	return startServer(t, append(flags,
		"--tls-cert", certificate(t, "server.pem"), "--tls-key", certificate(t, "server.key"))...)
}

func wantHidden(t *testing.T, value any) {
	t.Helper()
	encoded, err := json.Marshal(value)
	check(t, err)
	shown := fmt.Sprintf("%v %+[1]v %#[1]v %[1]s %[1]d %s", value, encoded)
	wantEqual(t, "the token is in "+shown, strings.Contains(shown, token), false)
}

func wantWorks(t *testing.T, options egads.ConnectionOptions) {
	t.Helper()
	session, err := egads.Open(t.Context(), options)
	check(t, err)
	got, err := volume(t, session, makeBox(t, session, 2, 3, 4))
	check(t, err)
	wantNear(t, "volume", got, 24)
	wantHidden(t, session)
	check(t, session.Close(t.Context()))
}

func openError(t *testing.T, options egads.ConnectionOptions) error {
	_, err := egads.Open(t.Context(), options)
	return err
}

func TestATokenLetsInAndIsNeverShown(t *testing.T) {
	options := egads.ConnectionOptions{Address: startServer(t)}
	wantCode(t, openError(t, options), codes.Unauthenticated)
	for suffix, message := range map[string]string{
		"-wrong": "not one that the server knows",
		"\nmore": "the token is not ASCII text",
	} {
		options.Token = token + suffix
		err := openError(t, options)
		wantMessage(t, err, message)
		wantHidden(t, err)
	}
	options.Token = token
	wantWorks(t, options)
	wantHidden(t, options)
	wantHidden(t, &options)
}

func TestTLSTrustsTheGivenAuthorityAlone(t *testing.T) {
	options := egads.ConnectionOptions{Address: startTLSServer(t), Token: token}
	wantCode(t, openError(t, options), codes.Unavailable)
	for name, message := range map[string]string{
		"stranger.pem": "unknown authority",
		"absent.pem":   "absent.pem",
		"ca.key":       "has no certificate",
	} {
		options.CA = certificate(t, name)
		wantMessage(t, openError(t, options), message)
	}
	options.CA = certificate(t, "ca.pem")
	wantWorks(t, options)
}

// A process reads these authorities once, so no other test may use them.
func TestHTTPSTrustsTheSystemsAuthorities(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("SSL_CERT_FILE may not count here")
	}
	t.Setenv("SSL_CERT_FILE", certificate(t, "ca.pem"))
	wantWorks(t, egads.ConnectionOptions{Address: "https://" + startTLSServer(t), Token: token})
}

func TestMutualTLSNeedsACertificateThatTheAuthoritySigned(t *testing.T) {
	ca := certificate(t, "ca.pem")
	address := startTLSServer(t, "--tls-client-ca", ca)
	options := egads.ConnectionOptions{Address: address, Token: token, CA: ca}
	wantCode(t, openError(t, options), codes.Unavailable)
	options.ClientCert = certificate(t, "stranger.pem")
	wantMessage(t, openError(t, options), "go together")
	options.ClientKey = certificate(t, "stranger.key")
	wantCode(t, openError(t, options), codes.Unavailable)
	options.ClientCert, options.ClientKey = certificate(t, "alice.pem"), certificate(t, "alice.key")
	wantWorks(t, options)
}

func TestTheEnvironmentGivesTheDefaults(t *testing.T) {
	t.Setenv("EGADS_SERVER", startTLSServer(t, "--tls-client-ca", certificate(t, "ca.pem")))
	t.Setenv("EGADS_TOKEN", token+"\n")
	t.Setenv("EGADS_CA", certificate(t, "ca.pem"))
	t.Setenv("EGADS_CLIENT_CERT", certificate(t, "alice.pem"))
	t.Setenv("EGADS_CLIENT_KEY", certificate(t, "alice.key"))
	wantWorks(t, egads.ConnectionOptions{})
	wantCode(t, openError(t, egads.ConnectionOptions{Token: "another"}), codes.Unauthenticated)
	t.Setenv("EGADS_RETRY_SECONDS", "soon")
	wantMessage(t, openError(t, egads.ConnectionOptions{}), "EGADS_RETRY_SECONDS")
}
