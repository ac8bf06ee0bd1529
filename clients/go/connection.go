package egads

import (
	"cmp"
	"math"
	"os"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
)

// ConnectionOptions tells how to reach a server. A zero field has its default.
type ConnectionOptions struct {
	// Address is host:port. By default it is EGADS_SERVER, or else 127.0.0.1:50051.
	Address string
	// KeepaliveInterval is how often the server is pinged during a call.
	// The default, and the least that gRPC allows, is 10 s.
	KeepaliveInterval time.Duration
	// KeepaliveTimeout is how long a ping may go unanswered before calls fail. The default is 20 s.
	KeepaliveTimeout time.Duration
}

func (o ConnectionOptions) connect() (*grpc.ClientConn, error) {
	return grpc.NewClient(
		cmp.Or(o.Address, os.Getenv("EGADS_SERVER"), "127.0.0.1:50051"),
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{
			Time:    cmp.Or(o.KeepaliveInterval, 10*time.Second),
			Timeout: cmp.Or(o.KeepaliveTimeout, 20*time.Second),
		}),
		// The definition of a huge spline comes in one large message.
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(math.MaxInt32)),
	)
}
