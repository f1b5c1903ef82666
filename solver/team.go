package solver

import (
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/solver/internal/evolve"
)

// How long a token may be overdue. Only a network loses one.
const linkedPatience, localPatience = 2 * time.Second, time.Minute

// teams links this process's islands for tokens, as migration.Local does for migrants. It returns nil for an
// island that has nobody to pass one to.
func (r *run) teams() []evolve.Team {
	outside, linked := r.Link.(migration.Relay)
	if !linked && r.Islands == 1 {
		return nil
	}
	queues := make([]migration.Relay, r.Islands)
	for i := range queues {
		queues[i] = migration.NewTokenQueue()
	}
	first, patience := uint64(0), localPatience
	if linked {
		queues[0], first, patience = outside, uint64(r.Ordinal)<<32, linkedPatience
	}
	teams := make([]evolve.Team, r.Islands)
	for i := range teams {
		teams[i] = evolve.Team{
			Relay: hop{in: queues[i], out: queues[(i+1)%r.Islands]},
			ID:    first + uint64(i), Counted: r.Limits.Iterations > 0, Patience: patience, Size: r.ringSize,
		}
	}
	return teams
}

// ringSize takes every process to run as many islands as this one.
func (r *run) ringSize() int {
	if census, ok := r.Link.(migration.Census); ok {
		return max(census.Processes(), 1) * r.Islands
	}
	return r.Islands
}

type hop struct {
	in, out migration.Relay
}

func (h hop) Pass(token migration.Token) { h.out.Pass(token) }

func (h hop) Tokens() <-chan migration.Token { return h.in.Tokens() }
