package egads

import (
	"errors"
	"io"
	"strconv"

	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
)

const egadsNotCntx = -9

// ErrSessionGone tells, through [errors.Is], that the server no longer has a session that a call named.
var ErrSessionGone = errors.New("the session is gone")

// Error is a call that the server refused, or whose connection broke.
type Error struct {
	// EgadsCode is the EGADS status, such as -5 for an index out of range; 0 if the server gave none.
	EgadsCode int
	// FailedCall is the call of a batch that failed, from 1; otherwise 0.
	FailedCall int

	status *status.Status
}

// Error gives the server's message.
func (e *Error) Error() string { return e.status.Message() }

// GRPCStatus gives the gRPC status, and lets [status.Code] find it.
func (e *Error) GRPCStatus() *status.Status { return e.status }

// Is lets [errors.Is] find [ErrSessionGone].
func (e *Error) Is(target error) bool { return target == ErrSessionGone && e.EgadsCode == egadsNotCntx }

func callError(err error, trailer metadata.MD) error {
	if err == nil || err == io.EOF {
		return err
	}
	return &Error{
		EgadsCode:  integerTrailer(trailer, "egads-status"),
		FailedCall: integerTrailer(trailer, "egads-call"),
		status:     status.Convert(err),
	}
}

func integerTrailer(trailer metadata.MD, name string) int {
	for _, text := range trailer.Get(name) {
		if number, err := strconv.Atoi(text); err == nil {
			return number
		}
	}
	return 0
}
