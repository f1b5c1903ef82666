package solver

import (
	"context"
	"time"

	"github.com/atoll-routing/atoll/solver/internal/bound"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/ring"
)

// The proof of a bound works for boundSpell at a time, and then leaves the core to the search for boundRest.
const boundSpell, boundRest = 10 * time.Millisecond, 30 * time.Millisecond

// prove raises the run's bound until it can do no better or ctx is done. A ring needs only one process to do that.
func (r *run) prove(ctx context.Context) {
	if r.Algorithm != Hybrid || r.Ordinal != 0 {
		return
	}
	rested := time.Now()
	goOn := func() bool {
		if ctx.Err() == nil && time.Since(rested) >= boundSpell {
			select {
			case <-ctx.Done():
			case <-time.After(boundRest):
			}
			rested = time.Now()
		}
		return ctx.Err() == nil
	}
	bound.Prove(r.problem, explain.Impossible(r.problem, r.start.Solution), goOn, func(b ring.Bound) { r.bound.Store(&b) })
}
