package autoscale

import (
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Gain is how much better the best routes have become.
type Gain struct {
	// Share is the part of the cost, with its penalties, that was saved. It is never negative.
	Share float64
	// ServesMore is set if the routes serve more demand, or more urgent demand, for which they may cost more.
	ServesMore bool
}

// GainOver returns what a search that has run for some time has gained in the last part of it.
func GainOver(history []v1alpha1.CostPoint, elapsed, last time.Duration) Gain {
	if len(history) == 0 {
		return Gain{}
	}
	then, now := history[0], history[len(history)-1]
	for _, point := range history {
		if point.Seconds <= (elapsed - last).Seconds() {
			then = point
		}
	}
	gain := Gain{ServesMore: now.UnservedQuantity != then.UnservedQuantity}
	if before, after := then.Cost+then.Penalty, now.Cost+now.Penalty; after < before {
		gain.Share = 1 - after/before
	}
	return gain
}
