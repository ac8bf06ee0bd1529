package egads

import (
	"context"
	"math"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/keepalive"
)

func (o ConnectionOptions) connect() (*grpc.ClientConn, error) {
	security, err := o.transportCredentials()
	if err != nil {
		return nil, err
	}
	// A restarted server is found soon.
	pauses := backoff.DefaultConfig
	pauses.BaseDelay, pauses.MaxDelay = 100*time.Millisecond, time.Second
	options := []grpc.DialOption{
		grpc.WithTransportCredentials(security),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: pauses, MinConnectTimeout: 20 * time.Second}),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{
			Time:    o.KeepaliveInterval,
			Timeout: o.KeepaliveTimeout,
		}),
		// The definition of a huge spline comes in one large message.
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
	}
	if o.Token != "" {
		options = append(options, grpc.WithPerRPCCredentials(bearer(func() string { return o.Token })))
	}
	target := strings.TrimPrefix(strings.TrimPrefix(o.Address, "https://"), "http://")
	return grpc.NewClient(target, options...)
}

// bearer gives a token. It is a function, since nothing can print what one holds.
type bearer func() string

func (token bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{"authorization": "Bearer " + token()}, nil
}

// The server takes tokens without TLS too, as on loopback or behind a proxy.
func (bearer) RequireTransportSecurity() bool { return false }
