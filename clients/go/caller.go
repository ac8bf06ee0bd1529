package egads

import (
	"context"
	"crypto/rand"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
)

const retryPause = 200 * time.Millisecond

// caller makes calls that have a session's headers, and fail with an [*Error].
type caller struct {
	connection *grpc.ClientConn
	session    string
	route      string
	retry      time.Duration
}

// once gives a caller that repeats nothing.
func (c caller) once() caller {
	c.retry = 0
	return c
}

// Invoke makes a call, and again under the same id while the server is out of reach.
func (c caller) Invoke(
	ctx context.Context, method string, request, reply any, options ...grpc.CallOption,
) error {
	ctx = c.withHeaders(ctx)
	var firstFailure time.Time
	for {
		var trailer metadata.MD
		withTrailer := append(slices.Clip(options), grpc.Trailer(&trailer))
		err := c.connection.Invoke(ctx, method, request, reply, withTrailer...)
		if status.Code(err) != codes.Unavailable {
			return callError(err, trailer)
		}
		if firstFailure.IsZero() {
			firstFailure = time.Now()
		}
		if time.Since(firstFailure) >= c.retry {
			return callError(err, trailer)
		}
		if !pause(ctx, retryPause) {
			return callError(status.FromContextError(ctx.Err()).Err(), nil)
		}
	}
}

func (c caller) NewStream(
	ctx context.Context, shape *grpc.StreamDesc, method string, options ...grpc.CallOption,
) (grpc.ClientStream, error) {
	stream, err := c.connection.NewStream(c.withHeaders(ctx), shape, method, options...)
	if err != nil {
		return nil, callError(err, nil)
	}
	return sessionStream{stream}, nil
}

// withHeaders adds those of one call, with an id of its own.
func (c caller) withHeaders(ctx context.Context) context.Context {
	headers, found := metadata.FromOutgoingContext(ctx)
	if !found {
		headers = metadata.MD{}
	}
	headers.Set("egads-request-id", rand.Text())
	if c.session != "" {
		headers.Set("egads-session", c.session)
	}
	if c.route != "" {
		headers.Set("egads-route", c.route)
	}
	return metadata.NewOutgoingContext(ctx, headers)
}

// pause waits, and tells whether the context outlasted that.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}

type sessionStream struct{ grpc.ClientStream }

func (s sessionStream) SendMsg(message any) error {
	return callError(s.ClientStream.SendMsg(message), nil)
}

func (s sessionStream) RecvMsg(message any) error {
	// The trailer may be read only once the stream has ended.
	if err := s.ClientStream.RecvMsg(message); err != nil {
		return callError(err, s.Trailer())
	}
	return nil
}
