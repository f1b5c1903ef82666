// Package island runs one island: it drives a search, stops it at its limits, and trades solutions
// with the neighbouring islands through a Transport.
package island

import (
	"context"

	"github.com/atoll-routing/atoll/internal/solution"
)

// Search is a method that an island can run. Only one goroutine calls it.
type Search interface {
	// Step runs one generation, and returns early once ctx is done. It reports false when the
	// method has nothing more to try.
	Step(ctx context.Context, clock Clock) bool
	// Best returns the best feasible solution so far, if there is one. It is called after every
	// generation, so it must be cheap while that solution stays the same.
	Best() (solution.Scored, bool)
	// Emigrants returns up to n feasible solutions for the next island.
	Emigrants(n int) []solution.Solution
	// Welcome takes in a verified solution from outside.
	Welcome(migrant solution.Scored)
}

// Clock tells a search where it stands, in shares of the whole run.
type Clock struct {
	// Progress runs from 0 to 1. It follows the iteration limit if there is one, so that such a
	// run can be repeated, unless the time limit is going to come first.
	Progress float64
	// Patience is the share that may pass with no improvement before the run stops; 1 at most.
	Patience float64
}

// Stats describes one island.
type Stats struct {
	// Best is nil until the island has feasible routes.
	Best        *solution.Scored
	Generations int64
	// Settled is set once the first annealings are over, until which a lack of gains says nothing.
	Settled bool
	// Received counts the migrants that passed the verifier, Rejected those that did not.
	Sent, Received, Rejected int64
}
