package migration

import (
	"cmp"

	"github.com/atoll-routing/atoll/internal/solution"
)

// Token carries the one solution that a ring shares while its islands each work on a region of it. A
// round is two laps: the first collects the regions, and the second deals new ones. Nothing changes a
// token's slices once it is passed on.
type Token struct {
	Round int64
	// Members are the islands that the collecting lap has met. The first began it.
	Members []uint64
	// Dealt is true on the second lap.
	Dealt bool
	// Patient lets an island hold the token until it has made its Generations.
	Patient bool
	Routes  solution.Solution

	// Deal names the present division, and seeds what its islands must draw alike.
	Deal uint64
	// RegionOf is parallel to the routes, and Returned has an entry for each region. Both are empty if
	// the plan is not divided.
	RegionOf []int
	Returned []bool
	// Phase is how far the annealing had cooled at the deal, from 0 to 1. Generations is how long the deal lasts.
	Phase       float64
	Generations int
}

// Compare ranks two tokens that have members. The later round wins, then the later lap, and then the
// lower origin, as in Chang and Roberts' election.
func (t *Token) Compare(other *Token) int {
	lap := func(t *Token) int {
		if t.Dealt {
			return 1
		}
		return 0
	}
	return cmp.Or(cmp.Compare(t.Round, other.Round), cmp.Compare(lap(t), lap(other)), cmp.Compare(other.Members[0], t.Members[0]))
}

// Relay passes tokens around a ring. A Transport that is also a Relay lets the islands of several
// processes divide a plan between them.
type Relay interface {
	// Pass sends a token to the next island. It must not block, and may lose the token.
	Pass(token Token)
	// Tokens yields those that arrive. The island verifies them.
	Tokens() <-chan Token
}

// TokenQueue is a Relay to itself. When it is full it loses its oldest token.
type TokenQueue chan Token

// NewTokenQueue returns a queue with room for the few tokens that compete after a fault.
func NewTokenQueue() TokenQueue { return make(TokenQueue, 8) }

// Pass adds a token to the queue.
func (q TokenQueue) Pass(token Token) {
	for {
		select {
		case q <- token:
			return
		default:
		}
		select {
		case <-q:
		default:
		}
	}
}

// Tokens yields the queue's tokens, oldest first.
func (q TokenQueue) Tokens() <-chan Token { return q }
