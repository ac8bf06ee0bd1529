package egads

import (
	"context"
	"io"

	"google.golang.org/protobuf/proto"

	egadsv1 "egads/gen/egads/v1"
)

// Mesh is a whole tessellation, with one part per Edge and per Face.
type Mesh struct {
	// Summary holds its size and shortfalls.
	Summary *egadsv1.TessSummary
	// Edges are in index order.
	Edges []*egadsv1.EdgePart
	// Faces are in index order.
	Faces []*egadsv1.FacePart
}

// FetchTessellation downloads a tessellation. To handle it part by part, call StreamTessellation.
func (s *Session) FetchTessellation(ctx context.Context, tessellation uint64) (*Mesh, error) {
	request := &egadsv1.StreamTessellationRequest{Tessellation: tessellation}
	stream, err := egadsv1.NewTessellationServiceClient(s).StreamTessellation(ctx, request)
	if err != nil {
		return nil, err
	}
	mesh := &Mesh{}
	for {
		message, err := stream.Recv()
		if err == io.EOF {
			return mesh, nil
		}
		if err != nil {
			return nil, err
		}
		switch piece := message.Piece.(type) {
		case *egadsv1.StreamTessellationResponse_Summary:
			mesh.Summary = piece.Summary
		case *egadsv1.StreamTessellationResponse_Edge:
			mesh.Edges = join(mesh.Edges, piece.Edge, (*egadsv1.EdgePart).GetEdge)
		case *egadsv1.StreamTessellationResponse_Face:
			mesh.Faces = join(mesh.Faces, piece.Face, (*egadsv1.FacePart).GetFace)
		}
	}
}

// join merges a part into the last if they are of one entity, which appends their arrays.
func join[Part proto.Message](parts []Part, part Part, index func(Part) uint32) []Part {
	if last := len(parts) - 1; last >= 0 && index(parts[last]) == index(part) {
		proto.Merge(parts[last], part)
		return parts
	}
	return append(parts, part)
}
