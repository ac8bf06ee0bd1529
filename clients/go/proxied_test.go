package egads_test

import (
	"context"
	"testing"
	"time"

	"google.golang.org/grpc/codes"

	"egads"
	egadsv1 "egads/gen/egads/v1"
)

func TestEveryCallHasItsSessionsRouteAndAnIDOfItsOwn(t *testing.T) {
	proxy := startProxy(t, "north", "south")
	session := proxy.open(t, egads.ConnectionOptions{Route: "south"})
	_, err := volume(t, session, makeBox(t, session, 2, 3, 4))
	check(t, err)
	_, err = session.LoadModel(t.Context(), &egadsv1.LoadModelRequest{Name: "empty.egads"})
	wantFailure(t, err, noLoad)
	check(t, session.Close(t.Context()))
	ids := map[string]bool{}
	for _, call := range proxy.takeCalls() {
		wantEqual(t, "route of "+call.rpc, call.route, "south")
		ids[call.requestID] = true
	}
	delete(ids, "")
	wantEqual(t, "ids", len(ids), 5)
}

func TestASessionOpensBesideTheLastOneOrElseAnywhere(t *testing.T) {
	proxy := startProxy(t, "north", "south")
	wantEqual(t, "asked", proxy.open(t, egads.ConnectionOptions{Route: "south"}).Route(), "south")
	wantEqual(t, "beside", proxy.open(t, egads.ConnectionOptions{}).Route(), "south")
	t.Setenv("EGADS_ROUTE", "south")
	wantEqual(t, "any", proxy.open(t, egads.ConnectionOptions{AnyRoute: true}).Route(), "north")
	wantEqual(t, "variable", proxy.open(t, egads.ConnectionOptions{}).Route(), "south")
	proxy.servers.Delete("south")
	wantCode(t, openError(t, proxy.options(egads.ConnectionOptions{})), codes.Unavailable)
	t.Setenv("EGADS_ROUTE", "")
	elsewhere := proxy.open(t, egads.ConnectionOptions{Retry: time.Hour})
	proxy.takeCalls()
	makeBox(t, elsewhere, 1, 1, 1)
	wantEqual(t, "elsewhere", proxy.takeCalls()[0].route, "north")
}

func TestACallWhoseReplyIsLostIsRepeatedAndTakesEffectOnce(t *testing.T) {
	proxy := startProxy(t, "north")
	plain := proxy.open(t, egads.ConnectionOptions{})
	proxy.breaks.Store(1)
	_, err := tryBox(t.Context(), plain, 1, 1, 1)
	wantCode(t, err, codes.Unavailable)
	t.Setenv("EGADS_RETRY_SECONDS", "60")
	session := proxy.open(t, egads.ConnectionOptions{})
	proxy.takeCalls()
	proxy.breaks.Store(1)
	body := makeBox(t, session, 2, 3, 4)
	calls := proxy.takeCalls()
	wantEqual(t, "attempts", len(calls), 2)
	wantEqual(t, "second attempt", calls[1], calls[0])
	got, err := volume(t, session, body)
	check(t, err)
	wantNear(t, "volume", got, 24)
	proxy.takeCalls()
	_, err = volume(t, session, plain.ContextID())
	wantFailure(t, err, mixCntx)
	wantEqual(t, "attempts at what is refused", len(proxy.takeCalls()), 1)
	// The second Close finds no session.
	proxy.breaks.Store(1)
	check(t, session.Close(t.Context()))
}

func TestRetriesEndWithTheirTimeTheContextOrTheSession(t *testing.T) {
	proxy := startProxy(t, "north")
	brief := proxy.open(t, egads.ConnectionOptions{Retry: 100 * time.Millisecond})
	patient := proxy.open(t, egads.ConnectionOptions{Retry: 2 * time.Minute})
	proxy.servers.Clear()
	waiting := make(chan error, 1)
	go func() {
		_, err := tryBox(t.Context(), patient, 1, 1, 1)
		waiting <- err
	}()
	_, err := tryBox(t.Context(), brief, 1, 1, 1)
	wantCode(t, err, codes.Unavailable)
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	wantCode(t, patient.Close(ctx), codes.DeadlineExceeded)
	wantCode(t, <-waiting, codes.Canceled)
}

func TestASessionIsKeptAliveUntilItIsClosed(t *testing.T) {
	proxy := startProxy(t, "north")
	proxy.hurries.Store(true)
	kept, closed := proxy.open(t, egads.ConnectionOptions{}), proxy.open(t, egads.ConnectionOptions{})
	check(t, closed.Close(t.Context()))
	proxy.takeCalls()
	answered, late := 0, 0
	for start := time.Now(); answered < 3; time.Sleep(20 * time.Millisecond) {
		wantEqual(t, "still waiting", time.Since(start) < 2*time.Minute, true)
		for _, call := range proxy.takeCalls() {
			wantEqual(t, "call", call.rpc+" to "+call.route, "KeepAlive to north")
			if call.session != kept.ID() {
				late++
			} else if call.succeeded {
				answered++
			}
		}
	}
	// One may have been under way.
	wantEqual(t, "the closed one has stopped", late <= 1, true)
}
