package egads

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
)

// ConnectionOptions tells how to reach a server, and who to be there. A zero field has its default.
type ConnectionOptions struct {
	// Address is host:port, or https://host:port for TLS with the system's authorities.
	// By default it is EGADS_SERVER, or else 127.0.0.1:50051.
	Address string
	// Token is the bearer token; by default EGADS_TOKEN. Neither fmt nor JSON shows it.
	Token string `json:"-"`
	// CA is a PEM file of the only authorities to trust, which turns TLS on; by default EGADS_CA.
	CA string
	// ClientCert is the PEM file of a certificate for mutual TLS; by default EGADS_CLIENT_CERT.
	ClientCert string
	// ClientKey is that of its key; by default EGADS_CLIENT_KEY.
	ClientKey string
	// Route is the server to ask a proxy for. By default it is EGADS_ROUTE, or else that of the
	// process's last session at the address, so that they can copy from each other.
	Route string
	// AnyRoute lets the proxy choose, in place of those defaults.
	AnyRoute bool
	// Retry is for how long a unary call is repeated while the server is out of reach.
	// By default it is EGADS_RETRY_SECONDS, or else not at all, as with a negative one.
	Retry time.Duration
	// KeepaliveInterval is how often the server is pinged during a call.
	// The default, and the least that gRPC allows, is 10 s.
	KeepaliveInterval time.Duration
	// KeepaliveTimeout is how long a ping may go unanswered before calls fail. The default is 20 s.
	KeepaliveTimeout time.Duration
}

// Format implements [fmt.Formatter], to hide the token.
func (o ConnectionOptions) Format(state fmt.State, verb rune) {
	type fields ConnectionOptions
	if o.Token != "" {
		o.Token = "(hidden)"
	}
	fmt.Fprintf(state, fmt.FormatString(state, verb), fields(o))
}

func variable(name string) string { return strings.TrimSpace(os.Getenv(name)) }

// settled gives the options with their defaults, and checks them.
func (o ConnectionOptions) settled() (ConnectionOptions, error) {
	o.Address = cmp.Or(o.Address, variable("EGADS_SERVER"), "127.0.0.1:50051")
	o.Token = cmp.Or(o.Token, variable("EGADS_TOKEN"))
	o.CA = cmp.Or(o.CA, variable("EGADS_CA"))
	o.ClientCert = cmp.Or(o.ClientCert, variable("EGADS_CLIENT_CERT"))
	o.ClientKey = cmp.Or(o.ClientKey, variable("EGADS_CLIENT_KEY"))
	if !o.AnyRoute {
		o.Route = cmp.Or(o.Route, variable("EGADS_ROUTE"))
	}
	o.KeepaliveInterval = cmp.Or(o.KeepaliveInterval, 10*time.Second)
	o.KeepaliveTimeout = cmp.Or(o.KeepaliveTimeout, 20*time.Second)
	if text := variable("EGADS_RETRY_SECONDS"); o.Retry == 0 && text != "" {
		seconds, err := strconv.ParseFloat(text, 64)
		if err != nil || !(seconds >= 0) {
			return o, fmt.Errorf("EGADS_RETRY_SECONDS: %q is no number of seconds", text)
		}
		o.Retry = time.Duration(min(seconds, math.MaxInt32) * float64(time.Second))
	}
	if (o.ClientCert == "") != (o.ClientKey == "") {
		return o, errors.New("a client certificate and its key go together")
	}
	return o, errors.Join(checkHeaderText("token", o.Token), checkHeaderText("route", o.Route))
}

func checkHeaderText(name, value string) error {
	if strings.ContainsFunc(value, func(letter rune) bool { return letter < ' ' || letter > '~' }) {
		return fmt.Errorf("the %s is not ASCII text", name)
	}
	return nil
}

func (o ConnectionOptions) transportCredentials() (credentials.TransportCredentials, error) {
	if o.CA == "" && o.ClientCert == "" && !strings.HasPrefix(o.Address, "https://") {
		return insecure.NewCredentials(), nil
	}
	config := &tls.Config{}
	if o.CA != "" {
		authorities, err := os.ReadFile(o.CA)
		if err != nil {
			return nil, err
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(authorities) {
			return nil, fmt.Errorf("%s has no certificate in PEM", o.CA)
		}
	}
	if o.ClientCert != "" {
		own, err := tls.LoadX509KeyPair(o.ClientCert, o.ClientKey)
		if err != nil {
			return nil, fmt.Errorf("the client certificate or its key is unusable: %w", err)
		}
		config.Certificates = []tls.Certificate{own}
	}
	return credentials.NewTLS(config), nil
}
