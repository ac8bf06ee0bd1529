package egads

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	egadsv1 "egads/gen/egads/v1"
)

const referenceStride = 1_000_000

// Batch holds calls to be run in order. If one fails, the session is left as it was before the
// first. The zero value is an empty batch.
type Batch struct {
	calls []*egadsv1.BatchCall
	err   error
}

// Step is a call in a [Batch].
type Step struct {
	batch  *Batch
	number int
}

// Replies holds the replies to a [Batch].
type Replies struct {
	batch   *Batch
	replies []*egadsv1.BatchReply
}

// Add adds the call that takes this request. If a batch cannot hold it, [Session.Run] fails.
func (b *Batch) Add(request proto.Message) Step {
	call, message := &egadsv1.BatchCall{}, request.ProtoReflect()
	b.calls = append(b.calls, call)
	if field := callField(message.Descriptor()); field != nil {
		call.ProtoReflect().Set(field, protoreflect.ValueOfMessage(message))
	} else if b.err == nil {
		b.err = fmt.Errorf("call %d: a batch cannot hold %s", len(b.calls), message.Descriptor().Name())
	}
	return Step{batch: b, number: len(b.calls)}
}

func callField(request protoreflect.MessageDescriptor) protoreflect.FieldDescriptor {
	fields := (&egadsv1.BatchCall{}).ProtoReflect().Descriptor().Fields()
	for i := range fields.Len() {
		if field := fields.Get(i); field.Message() == request {
			return field
		}
	}
	return nil
}

// Number gives the call's place in the batch, from 1, as in [Error.FailedCall].
func (s Step) Number() int { return s.number }

// ID gives what stands in later calls of the batch for the first id of this one's reply.
func (s Step) ID() uint64 { return s.NthID(0) }

// NthID gives the same for any id of the reply, counted from 0 in the order of its fields.
func (s Step) NthID(position int) uint64 {
	return uint64(s.number) + uint64(position)*referenceStride
}

// Get gives the reply to a call; nil only for a step that was not in the batch.
func (r *Replies) Get(step Step) *egadsv1.BatchReply {
	if step.batch != r.batch || step.number > len(r.replies) {
		return nil
	}
	return r.replies[step.number-1]
}

// Run runs a batch. [Error.FailedCall] tells where it stopped.
func (s *Session) Run(ctx context.Context, batch *Batch) (*Replies, error) {
	if batch.err != nil {
		return nil, batch.err
	}
	request := &egadsv1.BatchRequest{Calls: batch.calls}
	response, err := egadsv1.NewBatchServiceClient(s).Batch(ctx, request)
	if err != nil {
		return nil, err
	}
	return &Replies{batch: batch, replies: response.Replies}, nil
}
