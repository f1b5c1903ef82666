package solver

import (
	"time"

	"github.com/atoll-routing/atoll/solver/hybrid"
	"github.com/atoll-routing/atoll/solver/ring"
)

// How long a token may be overdue. Only a network loses one.
const linkedPatience, localPatience = 2 * time.Second, time.Minute

// teams links this process's islands for tokens, as ring.Local does for migrants. It returns nil for an
// island that has nobody to pass one to.
func (r *run) teams() []hybrid.Team {
	outside, linked := r.Link.(ring.Relay)
	if !linked && r.Islands == 1 {
		return nil
	}
	queues := make([]ring.Relay, r.Islands)
	for i := range queues {
		queues[i] = ring.NewTokenQueue()
	}
	first, patience := uint64(0), localPatience
	if linked {
		queues[0], first, patience = outside, uint64(r.Ordinal)<<32, linkedPatience
	}
	teams := make([]hybrid.Team, r.Islands)
	for i := range teams {
		teams[i] = hybrid.Team{
			Relay: hop{in: queues[i], out: queues[(i+1)%r.Islands]},
			ID:    first + uint64(i), Counted: r.Limits.Iterations > 0, Patience: patience, Size: r.ringSize,
		}
	}
	return teams
}

// ringSize takes every process to run as many islands as this one.
func (r *run) ringSize() int {
	if census, ok := r.Link.(ring.Census); ok {
		return max(census.Processes(), 1) * r.Islands
	}
	return r.Islands
}

type hop struct {
	in, out ring.Relay
}

func (h hop) Pass(token ring.Token) { h.out.Pass(token) }

func (h hop) Tokens() <-chan ring.Token { return h.in.Tokens() }
