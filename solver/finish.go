package solver

import (
	"context"
	"time"
)

// A search that is asked to finish cools for a fifth of the time that it has run, and at most a tenth of its limit.
const coolingShareOfRun, coolingShareOfLimit = 5, 10

// untilFinished returns a context that ends once the search has cooled, after it is asked to finish.
func (r *run) untilFinished(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		select {
		case <-ctx.Done():
			return
		case <-r.Finish:
		}
		if r.Algorithm != Hybrid {
			return
		}
		cooling := time.Since(r.started) / coolingShareOfRun
		if r.Limits.Time > 0 {
			cooling = min(cooling, r.Limits.Time/coolingShareOfLimit)
		}
		r.finishesAt.Store(new(time.Now().Add(cooling)))
		select {
		case <-ctx.Done():
		case <-time.After(cooling):
		}
	}()
	return ctx, cancel
}

// endsAt returns when the search will be cut short, or zero.
func (r *run) endsAt() (end time.Time) {
	if r.Deadline != nil {
		end = r.Deadline()
	}
	if asked := r.finishesAt.Load(); asked != nil && (end.IsZero() || asked.Before(end)) {
		return *asked
	}
	return end
}
