// Package ring holds the limits that end the search of each island in a ring.
package ring

import "time"

// Limits end a search: the first one reached does. A zero limit is not set.
type Limits struct {
	Time time.Duration
	// Iterations counts the generations of one island.
	Iterations int64
	// StallTime and StallIterations count from the island's last improvement.
	StallTime       time.Duration
	StallIterations int64
}
