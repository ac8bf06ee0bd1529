package egads

import (
	"context"
	"errors"
	"time"

	egadsv1 "egads/gen/egads/v1"
)

// keepAlive keeps a session from expiring, until it is gone or the context ends.
func keepAlive(ctx context.Context, within caller, idleSeconds uint32) {
	utility := egadsv1.NewUtilityServiceClient(within.once())
	for idleSeconds > 0 {
		period := time.Duration(idleSeconds) * time.Second / 3
		if !pause(ctx, period) {
			return
		}
		limited, cancel := context.WithTimeout(ctx, period)
		reply, err := utility.KeepAlive(limited, &egadsv1.KeepAliveRequest{})
		cancel()
		// The next real call reports whatever is wrong.
		if err == nil {
			idleSeconds = reply.IdleSeconds
		} else if errors.Is(err, ErrSessionGone) {
			return
		}
	}
}
