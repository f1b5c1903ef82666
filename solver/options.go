package solver

import (
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/ring"
)

// Algorithm names a search method.
type Algorithm string

// The search methods.
const (
	Hybrid   Algorithm = "hybrid"
	Genetic  Algorithm = "genetic"
	MetaRaPS Algorithm = "meta-raps"
	Savings  Algorithm = "savings"
)

// Settings choose and limit a search. They are plain data, the same for every island of a ring.
type Settings struct {
	// Algorithm defaults to Hybrid.
	Algorithm Algorithm
	Seed      int64
	// Limits must set Time or Iterations.
	Limits    ring.Limits
	Migration migration.Policy
	// Genetic and MetaRaPS are the parameters of those methods; nil takes their defaults.
	Genetic  *tuning.Genetic
	MetaRaPS *tuning.MetaRaPS
}

// Options say how this process takes part in a search.
type Options struct {
	Settings
	// Islands is the number of goroutines that search; 1 by default.
	Islands int
	// Link, if set, joins these islands to a larger ring: the first receives from it and the last
	// sends to it.
	Link migration.Transport
	// Ordinal tells the processes of a larger ring apart, so that each draws other random numbers.
	Ordinal int
	// Start is a solution to go on from, such as the saved best of an interrupted run.
	Start *solution.Solution
	// Elapsed is the part of the time limit that is already spent.
	Elapsed time.Duration
	// Finish, once closed, ends the search early and in good order. An annealing that is simply stopped has
	// poor routes, so it first cools, for a fifth of its time so far and at most a tenth of its time limit.
	Finish <-chan struct{}
	// Deadline, if set, returns when the caller will stop the search, or zero. The search paces itself to be cold by then.
	Deadline func() time.Time
	// OnProgress, if set, is called with the first routes and then about ten times a second, by
	// the goroutine that called Solve.
	OnProgress func(Result)
}

// Result is the state of a search.
type Result struct {
	// Best has passed the verifier. It is never worse than Baseline, except with locked trips or a
	// change cost, and for the genetic method from a random start, where it is also nil until
	// feasible routes are found.
	Best *solution.Scored
	// Baseline is the score of the savings method, which knows nothing of previous trips.
	Baseline solution.Score
	// Bound is the best that has been proven so far. Only the hybrid method proves one, and only with Ordinal 0.
	Bound ring.Bound
	// Elapsed includes Options.Elapsed.
	Elapsed time.Duration
	Islands []island.Stats
}
