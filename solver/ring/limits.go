// Package ring holds the limits that end the search of each island in a ring, and the bound that it proves.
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
	// GapPercent is reached once the best routes are proven that close to the cheapest.
	GapPercent float64
}
