package egads_test

import (
	"errors"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"egads"
	egadsv1 "egads/gen/egads/v1"
)

func TestAnObjectBelongsToItsSession(t *testing.T) {
	owner, other := openSession(t), openSession(t)
	body := makeBox(t, owner, 2, 3, 4)
	got, err := volume(t, owner, body)
	check(t, err)
	wantNear(t, "volume", got, 24)
	_, err = volume(t, other, body)
	wantEqual(t, "failed call", wantFailure(t, err, mixCntx).FailedCall, 0)
}

func TestClosingEndsTheSessionOnTheServer(t *testing.T) {
	closed, other := openSession(t), openSession(t)
	body := makeBox(t, closed, 1, 1, 1)
	check(t, closed.Close(t.Context()))
	_, err := egadsv1.NewUtilityServiceClient(other).ContextCopy(t.Context(),
		&egadsv1.ContextCopyRequest{SourceSession: closed.ID(), Object: body})
	wantFailure(t, err, notCntx)
	wantEqual(t, "gRPC code", status.Code(err), codes.NotFound)
}

func TestASessionThatIsGoneSaysSoAndStillCloses(t *testing.T) {
	session := openSession(t)
	_, err := volume(t, session, 0)
	wantEqual(t, "another failure", err != nil && !errors.Is(err, egads.ErrSessionGone), true)
	_, err = egadsv1.NewUtilityServiceClient(session).Close(t.Context(), &egadsv1.CloseRequest{})
	check(t, err)
	_, err = tryBox(t.Context(), session, 1, 1, 1)
	wantEqual(t, "gone", errors.Is(err, egads.ErrSessionGone), true)
	check(t, session.Close(t.Context()))
}
