// Package migration is how the islands of a ring trade routes: migrants for a plan that stays whole, and a token for one that they divide.
package migration

import "github.com/atoll-routing/atoll/internal/solution"

// Transport links an island to its neighbours. Neither method may block, and either may lose
// solutions. Only one goroutine calls Send, and only one calls Receive.
type Transport interface {
	// Send passes solutions to the next island.
	Send(migrants []solution.Solution)
	// Receive returns what has arrived since the last call. The island verifies it.
	Receive() []solution.Solution
}

// Census tells the size of a ring. A Transport that is also a Census lets the islands of several processes share
// the breeding of one population, in runs too short for each to breed its own.
type Census interface {
	// Processes counts those that are in the ring now, this one included. It must not block, and any goroutine may call it.
	Processes() int
}

// Policy says how often an island sends solutions on, and how many. A zero field takes the
// method's default.
type Policy struct {
	// Interval is in generations.
	Interval int64
	Migrants int
}
