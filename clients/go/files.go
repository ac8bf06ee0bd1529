package egads

import (
	"context"
	"io"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	egadsv1 "egads/gen/egads/v1"
)

const chunkBytes = 1 << 20

// LoadModel uploads a file of any size. Only the extension of its name counts.
func (s *Session) LoadModel(
	ctx context.Context, request *egadsv1.LoadModelRequest,
) (*egadsv1.LoadModelResponse, error) {
	stream, err := egadsv1.NewUtilityServiceClient(s).LoadModel(ctx)
	if err != nil {
		return nil, err
	}
	return upload(stream, request)
}

// ImportModel uploads an EGADSlite stream of any size.
func (s *Session) ImportModel(
	ctx context.Context, request *egadsv1.ImportModelRequest,
) (*egadsv1.ImportModelResponse, error) {
	stream, err := egadsv1.NewUtilityServiceClient(s).ImportModel(ctx)
	if err != nil {
		return nil, err
	}
	return upload(stream, request)
}

// SaveModel downloads a file. SaveModelWithWarnings also tells where it differs from the Model.
func (s *Session) SaveModel(ctx context.Context, request *egadsv1.SaveModelRequest) ([]byte, error) {
	stream, err := egadsv1.NewUtilityServiceClient(s).SaveModel(ctx, request)
	if err != nil {
		return nil, err
	}
	return gather(stream.Recv)
}

// SaveModelWithWarnings downloads a file as one message, with the warnings of a STEP or IGES file
// that reads back differently.
func (s *Session) SaveModelWithWarnings(
	ctx context.Context, request *egadsv1.SaveModelRequest,
) (*egadsv1.SaveModelResponse, error) {
	stream, err := egadsv1.NewUtilityServiceClient(s).SaveModel(ctx, request)
	if err != nil {
		return nil, err
	}
	var warnings []string
	data, err := gather(func() (*egadsv1.SaveModelResponse, error) {
		chunk, err := stream.Recv()
		warnings = append(warnings, chunk.GetWarnings()...)
		return chunk, err
	})
	if err != nil {
		return nil, err
	}
	return &egadsv1.SaveModelResponse{Data: data, Size: int64(len(data)), Warnings: warnings}, nil
}

// ExportModel downloads the stream that EGADSlite imports.
func (s *Session) ExportModel(
	ctx context.Context, request *egadsv1.ExportModelRequest,
) ([]byte, error) {
	stream, err := egadsv1.NewUtilityServiceClient(s).ExportModel(ctx, request)
	if err != nil {
		return nil, err
	}
	return gather(stream.Recv)
}

// upload sends a request's data in chunks, and its other fields with the first. There is always a
// first, so that an empty file still has its name.
func upload[Request, Response any](
	stream grpc.ClientStreamingClient[Request, Response], request proto.Message,
) (*Response, error) {
	whole := request.ProtoReflect()
	dataField := whole.Descriptor().Fields().ByName("data")
	data, chunk := whole.Get(dataField).Bytes(), whole.New()
	for field, value := range whole.Range {
		chunk.Set(field, value)
	}
	for {
		size := min(len(data), chunkBytes)
		chunk.Set(dataField, protoreflect.ValueOfBytes(data[:size]))
		err := stream.SendMsg(chunk.Interface())
		if err != nil && err != io.EOF {
			return nil, err
		}
		// After io.EOF the server has ended the call, and its answer says why.
		if err == io.EOF || size == len(data) {
			return stream.CloseAndRecv()
		}
		data, chunk = data[size:], whole.New()
	}
}

func gather[Chunk interface{ GetData() []byte }](receive func() (Chunk, error)) ([]byte, error) {
	var data []byte
	for {
		chunk, err := receive()
		if err == io.EOF {
			return data, nil
		}
		if err != nil {
			return nil, err
		}
		data = append(data, chunk.GetData()...)
	}
}
