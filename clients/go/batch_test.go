package egads_test

import (
	"fmt"
	"math"
	"testing"

	"egads"
	egadsv1 "egads/gen/egads/v1"
)

func TestLaterCallsUseTheIDsOfEarlierOnes(t *testing.T) {
	var batch, otherBatch egads.Batch
	ball := batch.Add(&egadsv1.MakeSolidBodyRequest{
		Shape: &egadsv1.MakeSolidBodyRequest_Sphere{Sphere: &egadsv1.SolidSphere{Radius: 2}},
	})
	mass := batch.Add(&egadsv1.GetMassPropertiesRequest{Object: ball.ID()})
	halves := batch.Add(&egadsv1.GetBodyToposRequest{Body: ball.ID(), ObjectClass: faceClass})
	index := batch.Add(&egadsv1.IndexBodyTopoRequest{Body: ball.ID(), Object: halves.NthID(1)})
	target := []float64{2, 3, 6}
	first := batch.Add(&egadsv1.InvEvaluateRequest{Object: halves.NthID(0), Points: target})
	second := batch.Add(&egadsv1.InvEvaluateRequest{Object: halves.NthID(1), Points: target})
	replies, err := openSession(t).Run(t.Context(), &batch)
	check(t, err)

	wantNear(t, "volume", replies.Get(mass).GetGetMassProperties().Properties.Volume, 32*math.Pi/3)
	wantEqual(t, "index", replies.Get(index).GetIndexBodyTopo().Index, 2)
	distance := func(step egads.Step) float64 { return replies.Get(step).GetInvEvaluate().Distances[0] }
	wantNear(t, "distance", min(distance(first), distance(second)), 7-2)
	wantEqual(t, "foreign step", replies.Get(otherBatch.Add(&egadsv1.GetInfoRequest{})), nil)
}

func TestAFailureNamesItsCallAndUndoesTheBatch(t *testing.T) {
	session := openSession(t)
	body := makeBox(t, session, 1, 1, 1)
	var batch egads.Batch
	text := &egadsv1.AttributeValue{Kind: &egadsv1.AttributeValue_Text{Text: "yes"}}
	batch.Add(&egadsv1.AttributeAddRequest{Object: body, Name: "undone", Value: text})
	batch.Add(&egadsv1.ObjectBodyTopoRequest{Body: body, ObjectClass: faceClass, Index: 7})
	_, err := session.Run(t.Context(), &batch)
	wantEqual(t, "failed call", wantFailure(t, err, indexErr).FailedCall, 2)

	attribute, err := egadsv1.NewAttributionServiceClient(session).AttributeRet(t.Context(),
		&egadsv1.AttributeRetRequest{Object: body, Name: "undone"})
	check(t, err)
	wantEqual(t, "attribute", attribute.Value, nil)
}

func TestABatchRefusesAStream(t *testing.T) {
	var batch egads.Batch
	batch.Add(&egadsv1.SaveModelRequest{})
	_, err := openSession(t).Run(t.Context(), &batch)
	wantEqual(t, "error", fmt.Sprint(err), "call 1: a batch cannot hold SaveModelRequest")
}
