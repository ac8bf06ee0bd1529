package egads_test

import (
	"io"
	"slices"
	"testing"

	egadsv1 "egads/gen/egads/v1"
)

func TestThePartsOfALargeMeshJoinIntoAClosedSurface(t *testing.T) {
	session, ctx := openSession(t), t.Context()
	service := egadsv1.NewTessellationServiceClient(session)
	made, err := service.MakeTessBody(ctx, &egadsv1.MakeTessBodyRequest{
		Body: makeBox(t, session, 1, 1, 0.02), Limits: &egadsv1.TessLimits{Side: 0.007},
	})
	check(t, err)
	stream, err := service.StreamTessellation(ctx, &egadsv1.StreamTessellationRequest{Tessellation: made.Tessellation})
	check(t, err)
	faceParts := 0
	for message, err := stream.Recv(); err != io.EOF; message, err = stream.Recv() {
		check(t, err)
		if message.GetFace() != nil {
			faceParts++
		}
	}
	wantEqual(t, "a Face came in parts", faceParts > 6, true)

	mesh, err := session.FetchTessellation(ctx, made.Tessellation)
	check(t, err)
	wantEqual(t, "Edges", len(mesh.Edges), 12)
	wantEqual(t, "Faces", len(mesh.Faces), 6)
	vertices, sides, triangles := map[uint32]bool{}, map[[2]uint32]bool{}, 0
	for _, face := range mesh.Faces {
		wantEqual(t, "coordinates", len(face.Points), 3*int(face.VertexCount))
		for corners := range slices.Chunk(face.Triangles, 3) {
			triangles++
			for i := range 3 {
				from, to := face.Globals[corners[i]-1], face.Globals[corners[(i+1)%3]-1]
				vertices[from] = true
				sides[[2]uint32{min(from, to), max(from, to)}] = true
			}
		}
	}
	wantEqual(t, "triangles", int64(triangles), mesh.Summary.TriangleCount)
	wantEqual(t, "Euler characteristic", len(vertices)-len(sides)+triangles, 2)
}
