package egads_test

import (
	"slices"
	"testing"

	egadsv1 "egads/gen/egads/v1"
)

const messageLimit = 4 << 20

func TestAModelLargerThanAMessageTravelsBothWays(t *testing.T) {
	session, ctx := openSession(t), t.Context()
	attributes := egadsv1.NewAttributionServiceClient(session)
	body := makeBox(t, session, 2, 3, 4)
	values := make([]float64, 300_000)
	for i := range values {
		values[i] = float64(i) + 0.25
	}
	reals := &egadsv1.AttributeValue{Kind: &egadsv1.AttributeValue_Reals{Reals: &egadsv1.Reals{Values: values}}}
	for _, name := range []string{"first", "second"} {
		_, err := attributes.AttributeAdd(ctx, &egadsv1.AttributeAddRequest{Object: body, Name: name, Value: reals})
		check(t, err)
	}
	model, err := egadsv1.NewTopologyServiceClient(session).MakeTopology(ctx, &egadsv1.MakeTopologyRequest{
		Kind: &egadsv1.MakeTopologyRequest_Model{Model: &egadsv1.Model{Bodies: []uint64{body}}},
	})
	check(t, err)
	file, err := session.SaveModel(ctx, &egadsv1.SaveModelRequest{Object: model.Object, Name: "box.egads"})
	check(t, err)
	saved, err := session.SaveModelWithWarnings(ctx, &egadsv1.SaveModelRequest{Object: model.Object, Name: "box.egads"})
	check(t, err)
	wantEqual(t, "same file", slices.Equal(saved.Data, file), true)
	wantEqual(t, "warnings", len(saved.Warnings), 0)
	stream, err := session.ExportModel(ctx, &egadsv1.ExportModelRequest{Model: model.Object})
	check(t, err)
	wantEqual(t, "larger than a message", min(len(file), len(stream)) > messageLimit, true)

	loaded, err := session.LoadModel(ctx, &egadsv1.LoadModelRequest{Name: "box.egads", Data: file})
	check(t, err)
	imported, err := session.ImportModel(ctx, &egadsv1.ImportModelRequest{Data: stream})
	check(t, err)
	for _, copied := range []uint64{loaded.Bodies[0], imported.Bodies[0]} {
		got, err := volume(t, session, copied)
		check(t, err)
		wantNear(t, "volume", got, 24)
		attribute, err := attributes.AttributeRet(ctx, &egadsv1.AttributeRetRequest{Object: copied, Name: "second"})
		check(t, err)
		wantEqual(t, "same values", slices.Equal(attribute.Value.GetReals().GetValues(), values), true)
	}
}

func TestStreamsFailWithTheEgadsCode(t *testing.T) {
	session, ctx := openSession(t), t.Context()
	body := makeBox(t, session, 1, 1, 1)
	_, err := egadsv1.NewUtilityServiceClient(session).DeleteObject(ctx, &egadsv1.DeleteObjectRequest{Object: body})
	check(t, err)
	_, err = session.SaveModel(ctx, &egadsv1.SaveModelRequest{Object: body, Name: "box.egads"})
	wantFailure(t, err, notObj)
	for _, size := range []int{0, 2 * messageLimit} {
		_, err = session.LoadModel(ctx, &egadsv1.LoadModelRequest{Name: "zeros.egads", Data: make([]byte, size)})
		wantFailure(t, err, noLoad)
	}
}
