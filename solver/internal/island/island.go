package island

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// publishInterval spaces out the verifying of improvements, which on a large plan costs as much as
// a generation.
const publishInterval = 50 * time.Millisecond

// Island runs one search. Set its fields, then call Run once.
type Island struct {
	Problem *problem.Problem
	Search  Search
	// Transport is nil for an island on its own.
	Transport migration.Transport
	Limits    ring.Limits
	// Migration must set both its fields if there is a Transport.
	Migration migration.Policy
	// Started is when the time limit began to count.
	Started time.Time
	// EndsAt, if set, returns when the context of Run will end, or zero.
	EndsAt func() time.Time

	// stats belongs to Run, which copies it to published.
	stats       Stats
	publishedAt time.Time
	mutex       sync.Mutex
	published   Stats
}

// Stats returns the island's state as last published. Any goroutine may call it.
func (i *Island) Stats() Stats {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	return i.published
}

// Run searches until a limit is reached or ctx is done. It fails only if the search calls a
// solution feasible that is not.
func (i *Island) Run(ctx context.Context) error {
	if i.Limits.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, i.Started.Add(i.Limits.Time))
		defer cancel()
	}
	watch := stopwatch{limits: i.Limits, started: i.Started, improvedAt: time.Now()}
	for more := true; more && ctx.Err() == nil && !watch.expired(time.Now()); {
		if i.receive(); i.EndsAt != nil {
			watch.endsAt = i.EndsAt()
		}
		more = i.Search.Step(ctx, watch.clock(time.Now()))
		best, found := i.Search.Best()
		watch.lap(time.Now(), best.Score, found)
		i.stats.Generations++
		warming, warms := i.Search.(interface{ IsWarmingUp() bool })
		i.stats.Settled = !warms || !warming.IsWarmingUp()
		i.send()
		if time.Since(i.publishedAt) >= publishInterval {
			if err := i.publish(); err != nil {
				return err
			}
		}
	}
	// Which of several equal bests was published depends on the clock, so the search's last one replaces it.
	i.stats.Best = nil
	return i.publish()
}

func (i *Island) receive() {
	if i.Transport == nil {
		return
	}
	for _, migrant := range i.Transport.Receive() {
		judged, err := solution.Judge(i.Problem, migrant)
		if err != nil {
			i.stats.Rejected++
			continue
		}
		i.stats.Received++
		i.Search.Welcome(judged)
	}
}

func (i *Island) send() {
	if i.Transport == nil || i.stats.Generations%i.Migration.Interval != 0 {
		return
	}
	if migrants := i.Search.Emigrants(i.Migration.Migrants); len(migrants) > 0 {
		i.stats.Sent += int64(len(migrants))
		i.Transport.Send(migrants)
	}
}

func (i *Island) publish() error {
	if best, found := i.Search.Best(); found && (i.stats.Best == nil || best.Beats(*i.stats.Best)) {
		judged, err := solution.Judge(i.Problem, best.Solution)
		if err != nil {
			return fmt.Errorf("the search made routes that fail the verifier: %w", err)
		}
		i.stats.Best = &judged
	}
	i.publishedAt = time.Now()
	i.mutex.Lock()
	defer i.mutex.Unlock()
	i.published = i.stats
	return nil
}
