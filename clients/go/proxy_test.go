package egads_test

import (
	"cmp"
	"context"
	"net"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/emptypb"

	"egads"
)

// call is one that reached the proxy.
type call struct {
	rpc, route, session, requestID, reply string
	succeeded                             bool
}

// Encoded fields that say `idle_seconds: 1`. The last of two such fields counts.
var oneIdleSecond = map[string][]byte{"Open": {4 << 3, 1}, "KeepAlive": {1 << 3, 1}}

// proxy routes by egads-route to real servers, or without it to the first, and notes the calls.
// It passes one message each way.
type proxy struct {
	net.Listener
	first   string
	servers sync.Map
	// breaks is in place of how many of the next replies the connection breaks.
	breaks atomic.Int32
	// hurries makes clients keep their sessions alive often, though no delay can make one expire.
	hurries atomic.Bool

	lock    sync.Mutex
	calls   []call
	sockets []net.Conn
}

func startProxy(t *testing.T, names ...string) *proxy {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	p := &proxy{Listener: listener, first: names[0]}
	for _, name := range names {
		plain := grpc.WithTransportCredentials(insecure.NewCredentials())
		connection, err := grpc.NewClient(startServer(t, "--name", name), plain)
		check(t, err)
		t.Cleanup(func() { _ = connection.Close() })
		p.servers.Store(name, connection)
	}
	server := grpc.NewServer(grpc.UnknownServiceHandler(p.forward))
	go server.Serve(p)
	t.Cleanup(server.Stop)
	return p
}

func (p *proxy) Accept() (net.Conn, error) {
	socket, err := p.Listener.Accept()
	if err == nil {
		p.lock.Lock()
		defer p.lock.Unlock()
		p.sockets = append(p.sockets, socket)
	}
	return socket, err
}

func (p *proxy) forward(_ any, near grpc.ServerStream) error {
	method, _ := grpc.MethodFromServerStream(near)
	headers, _ := metadata.FromIncomingContext(near.Context())
	header := func(name string) string { return strings.Join(headers.Get(name), ",") }
	// An Empty keeps the fields of any message.
	var request, reply emptypb.Empty
	if err := near.RecvMsg(&request); err != nil {
		return err
	}
	err := status.Error(codes.Unavailable, "no such server")
	if server, found := p.servers.Load(cmp.Or(header("egads-route"), p.first)); found {
		var trailer metadata.MD
		ctx := metadata.NewOutgoingContext(near.Context(), headers)
		err = server.(*grpc.ClientConn).Invoke(ctx, method, &request, &reply, grpc.Trailer(&trailer))
		near.SetTrailer(metadata.MD{"egads-status": trailer.Get("egads-status")})
	}
	rpc, fields := path.Base(method), reply.ProtoReflect().GetUnknown()
	p.lock.Lock()
	defer p.lock.Unlock()
	p.calls = append(p.calls, call{
		rpc, header("egads-route"), header("egads-session"), header("egads-request-id"),
		string(fields), err == nil,
	})
	if p.breaks.Load() > 0 {
		p.breaks.Add(-1)
		for _, socket := range p.sockets {
			_ = socket.Close()
		}
	}
	if err != nil {
		return err
	}
	if p.hurries.Load() {
		reply.ProtoReflect().SetUnknown(slices.Concat(fields, oneIdleSecond[rpc]))
	}
	return near.SendMsg(&reply)
}

// takeCalls gives those since the last time.
func (p *proxy) takeCalls() (calls []call) {
	p.lock.Lock()
	defer p.lock.Unlock()
	calls, p.calls = p.calls, nil
	return calls
}

func (p *proxy) options(options egads.ConnectionOptions) egads.ConnectionOptions {
	options.Address, options.Token = p.Addr().String(), token
	return options
}

// open gives a session through the proxy that ends with the test. Its context has already ended.
func (p *proxy) open(t *testing.T, options egads.ConnectionOptions) *egads.Session {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	session, err := egads.Open(ctx, p.options(options))
	check(t, err)
	t.Cleanup(func() { _ = session.Close(t.Context()) })
	return session
}
