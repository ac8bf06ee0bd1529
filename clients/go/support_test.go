package egads_test

import (
	"context"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"egads"
	egadsv1 "egads/gen/egads/v1"
)

// EGADS codes.
const (
	notObj   = -3
	indexErr = -5
	mixCntx  = -8
	notCntx  = -9
	noLoad   = -17
)

const faceClass = egadsv1.ObjectClass_OBJECT_CLASS_FACE

// openSession gives a session on the server in EGADS_SERVER that ends with the test.
func openSession(t *testing.T) *egads.Session {
	t.Helper()
	if os.Getenv("EGADS_SERVER") == "" {
		t.Fatal("run the tests under tests/with-server.sh")
	}
	session, err := egads.Open(t.Context(), egads.ConnectionOptions{})
	check(t, err)
	t.Cleanup(func() { check(t, session.Close(context.Background())) })
	return session
}

func makeBox(t *testing.T, session *egads.Session, x, y, z float64) uint64 {
	t.Helper()
	body, err := tryBox(t.Context(), session, x, y, z)
	check(t, err)
	return body
}

func tryBox(ctx context.Context, session *egads.Session, x, y, z float64) (uint64, error) {
	box := &egadsv1.SolidBox{Size: &egadsv1.Vector3{X: x, Y: y, Z: z}}
	made, err := egadsv1.NewTopologyServiceClient(session).MakeSolidBody(ctx,
		&egadsv1.MakeSolidBodyRequest{Shape: &egadsv1.MakeSolidBodyRequest_Box{Box: box}})
	return made.GetBody(), err
}

func volume(t *testing.T, session *egads.Session, body uint64) (float64, error) {
	reply, err := egadsv1.NewTopologyServiceClient(session).GetMassProperties(t.Context(),
		&egadsv1.GetMassPropertiesRequest{Object: body})
	return reply.GetProperties().GetVolume(), err
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-7) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func wantCode(t *testing.T, err error, code codes.Code) {
	t.Helper()
	if status.Code(err) != code {
		t.Fatalf("got %v, want the code %v", err, code)
	}
}

func wantMessage(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Fatalf("got %v, want an error with %q", err, part)
	}
}

func wantFailure(t *testing.T, err error, egadsCode int) *egads.Error {
	t.Helper()
	var failure *egads.Error
	if !errors.As(err, &failure) {
		t.Fatalf("got %v, want an egads.Error", err)
	}
	wantEqual(t, failure.Error(), failure.EgadsCode, egadsCode)
	return failure
}
