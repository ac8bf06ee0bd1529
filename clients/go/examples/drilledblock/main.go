// Drilledblock builds a block with a hole, queries it in a batch, streams its mesh and exports the
// model.
//
// Usage: EGADS_SERVER=host:port go run ./examples/drilledblock OUTPUT_FILE
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"egads"
	egadsv1 "egads/gen/egads/v1"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: drilledblock OUTPUT_FILE")
	}
	if err := run(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, output string) (err error) {
	session, err := egads.Open(ctx, egads.ConnectionOptions{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, session.Close(ctx)) }()

	part, err := build(ctx, session)
	if err != nil {
		return err
	}
	if err := query(ctx, session, part.Bodies[0]); err != nil {
		return err
	}
	if err := mesh(ctx, session, part.Bodies[0]); err != nil {
		return err
	}
	stream, err := session.ExportModel(ctx, &egadsv1.ExportModelRequest{Model: part.Model})
	if err != nil {
		return err
	}
	if err := os.WriteFile(output, stream, 0o666); err != nil {
		return err
	}
	fmt.Println("wrote", output)
	return nil
}

func build(ctx context.Context, session *egads.Session) (*egadsv1.GeneralBooleanResponse, error) {
	var batch egads.Batch
	block := batch.Add(&egadsv1.MakeSolidBodyRequest{Shape: &egadsv1.MakeSolidBodyRequest_Box{
		Box: &egadsv1.SolidBox{Size: &egadsv1.Vector3{X: 4, Y: 4, Z: 2}},
	}})
	drill := batch.Add(&egadsv1.MakeSolidBodyRequest{Shape: &egadsv1.MakeSolidBodyRequest_Cylinder{
		Cylinder: &egadsv1.SolidCylinder{
			Start:  &egadsv1.Vector3{X: 2, Y: 2, Z: -1},
			End:    &egadsv1.Vector3{X: 2, Y: 2, Z: 3},
			Radius: 1,
		},
	}})
	cut := batch.Add(&egadsv1.GeneralBooleanRequest{
		Source:    block.ID(),
		Tool:      drill.ID(),
		Operation: egadsv1.BooleanOperation_BOOLEAN_OPERATION_SUBTRACTION,
	})
	replies, err := session.Run(ctx, &batch)
	if err != nil {
		return nil, err
	}
	return replies.Get(cut).GetGeneralBoolean(), nil
}

func query(ctx context.Context, session *egads.Session, body uint64) error {
	var batch egads.Batch
	mass := batch.Add(&egadsv1.GetMassPropertiesRequest{Object: body})
	faces := batch.Add(&egadsv1.GetBodyToposRequest{
		Body: body, ObjectClass: egadsv1.ObjectClass_OBJECT_CLASS_FACE,
	})
	closest := batch.Add(&egadsv1.InvEvaluateRequest{Object: faces.ID(), Points: []float64{-1, 1, 1}})
	replies, err := session.Run(ctx, &batch)
	if err != nil {
		return err
	}
	fmt.Printf("volume %.6f\n", replies.Get(mass).GetGetMassProperties().Properties.Volume)
	fmt.Println(len(replies.Get(faces).GetGetBodyTopos().Objects), "Faces")
	fmt.Println("closest point on Face 1:", replies.Get(closest).GetInvEvaluate().Points)
	return nil
}

func mesh(ctx context.Context, session *egads.Session, body uint64) error {
	made, err := egadsv1.NewTessellationServiceClient(session).MakeTessBody(ctx,
		&egadsv1.MakeTessBodyRequest{Body: body, Limits: &egadsv1.TessLimits{Side: 0.5, Sag: 0.01, Angle: 15}})
	if err != nil {
		return err
	}
	whole, err := session.FetchTessellation(ctx, made.Tessellation)
	if err != nil {
		return err
	}
	for _, face := range whole.Faces {
		fmt.Printf("Face %d: %d triangles\n", face.Face, len(face.Triangles)/3)
	}
	return nil
}
