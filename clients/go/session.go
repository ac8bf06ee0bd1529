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
	"slices"
	"sync"

	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"

	egadsv1 "egads/gen/egads/v1"
)

// Session is a session on a server. It is safe for concurrent use, and lives until [Session.Close].
// Its calls fail with an [*Error].
type Session struct {
	connection *grpc.ClientConn
	id         string
	contextID  uint64
	closing    sync.Once
}

// Open connects to a server and opens a session.
func Open(ctx context.Context, options ConnectionOptions) (*Session, error) {
	connection, err := options.connect()
	if err != nil {
		return nil, err
	}
	session := &Session{connection: connection}
	opened, err := egadsv1.NewUtilityServiceClient(session).Open(ctx, &egadsv1.OpenRequest{})
	if err != nil {
		_ = connection.Close()
		return nil, err
	}
	session.id, session.contextID = opened.Session, opened.Context
	return session, nil
}

// Close ends the session and frees its objects. A second call does nothing.
func (s *Session) Close(ctx context.Context) (err error) {
	s.closing.Do(func() {
		_, err = egadsv1.NewUtilityServiceClient(s).Close(ctx, &egadsv1.CloseRequest{})
		err = errors.Join(err, s.connection.Close())
	})
	return err
}

// ID gives the session's UUID.
func (s *Session) ID() string { return s.id }

// ContextID gives the id of the session's EGADS Context.
func (s *Session) ContextID() uint64 { return s.contextID }

// Invoke implements [grpc.ClientConnInterface].
func (s *Session) Invoke(
	ctx context.Context, method string, request, reply any, options ...grpc.CallOption,
) error {
	var trailer metadata.MD
	options = append(slices.Clip(options), grpc.Trailer(&trailer))
	err := s.connection.Invoke(s.withHeaders(ctx), method, request, reply, options...)
	return callError(err, trailer)
}

// NewStream implements [grpc.ClientConnInterface].
func (s *Session) NewStream(
	ctx context.Context, shape *grpc.StreamDesc, method string, options ...grpc.CallOption,
) (grpc.ClientStream, error) {
	stream, err := s.connection.NewStream(s.withHeaders(ctx), shape, method, options...)
	if err != nil {
		return nil, callError(err, nil)
	}
	return sessionStream{stream}, nil
}

func (s *Session) withHeaders(ctx context.Context) context.Context {
	if s.id == "" {
		return ctx
	}
	return metadata.AppendToOutgoingContext(ctx, "egads-session", s.id)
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
