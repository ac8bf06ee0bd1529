// Package egads is a client of the EGADS geometry server.
//
// A [Session] is a gRPC connection, so every generated client works within it:
//
//	topology := egadsv1.NewTopologyServiceClient(session)
//
// Its other methods add what the wire leaves to clients: chunks, parts and batches.
package egads

import (
	"context"
	"errors"
	"sync"

	"google.golang.org/grpc"

	egadsv1 "egads/gen/egads/v1"
)

// Session is a session on a server. It is safe for concurrent use, and is kept alive until
// [Session.Close]. Its calls fail with an [*Error].
type Session struct {
	caller        caller
	contextID     uint64
	stopKeepAlive context.CancelFunc
	closing       sync.Once
}

// lastRoutes has, for each address, the server of the last session that was opened there.
var lastRoutes sync.Map

// Open connects to a server and opens a session. The context counts for this call alone.
func Open(ctx context.Context, options ConnectionOptions) (*Session, error) {
	options, err := options.settled()
	if err != nil {
		return nil, err
	}
	connection, err := options.connect()
	if err != nil {
		return nil, err
	}
	opened, err := open(ctx, connection, options)
	if err != nil {
		_ = connection.Close()
		return nil, err
	}
	lastRoutes.Store(options.Address, opened.Route)
	within := caller{connection, opened.Session, opened.Route, options.Retry}
	alive, stop := context.WithCancel(context.Background())
	go keepAlive(alive, within, opened.IdleSeconds)
	return &Session{caller: within, contextID: opened.Context, stopKeepAlive: stop}, nil
}

// open puts a session beside the last one if that can be, so that they can copy from each other.
func open(
	ctx context.Context, connection *grpc.ClientConn, options ConnectionOptions,
) (*egadsv1.OpenResponse, error) {
	request := &egadsv1.OpenRequest{}
	if last, known := lastRoutes.Load(options.Address); known && options.Route == "" && !options.AnyRoute {
		beside := caller{connection: connection, route: last.(string)}
		if opened, err := egadsv1.NewUtilityServiceClient(beside).Open(ctx, request); err == nil {
			return opened, nil
		}
	}
	wanted := caller{connection: connection, route: options.Route, retry: options.Retry}
	return egadsv1.NewUtilityServiceClient(wanted).Open(ctx, request)
}

// Close ends the session and frees its objects, unless it is gone. A second call does nothing.
func (s *Session) Close(ctx context.Context) (err error) {
	s.closing.Do(func() {
		s.stopKeepAlive()
		_, err = egadsv1.NewUtilityServiceClient(s).Close(ctx, &egadsv1.CloseRequest{})
		if errors.Is(err, ErrSessionGone) {
			err = nil
		}
		err = errors.Join(err, s.caller.connection.Close())
	})
	return err
}

// ID gives the session's UUID.
func (s *Session) ID() string { return s.caller.session }

// ContextID gives the id of the session's EGADS Context.
func (s *Session) ContextID() uint64 { return s.contextID }

// Route gives the name of the session's server.
func (s *Session) Route() string { return s.caller.route }

// Invoke implements [grpc.ClientConnInterface].
func (s *Session) Invoke(
	ctx context.Context, method string, request, reply any, options ...grpc.CallOption,
) error {
	return s.caller.Invoke(ctx, method, request, reply, options...)
}

// NewStream implements [grpc.ClientConnInterface].
func (s *Session) NewStream(
	ctx context.Context, shape *grpc.StreamDesc, method string, options ...grpc.CallOption,
) (grpc.ClientStream, error) {
	return s.caller.NewStream(ctx, shape, method, options...)
}
