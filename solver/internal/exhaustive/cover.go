package exhaustive

import (
	"context"
	"math/bits"
	"slices"
)

// cover is Knuth's Algorithm X, with a count of trips for each type, a budget of wasted room and a bound on the cost.
type cover struct {
	chosen, best []*column
	spare        []int32
	bound        float64
	firstWillDo  bool
	effort       int
}

// extend tries the ways to serve each of the open stops once by some columns, cheapest first.
func (c *cover) extend(ctx context.Context, columns []*column, open stopSet, slack int64, cost float64) {
	if open == 0 {
		if c.best, c.bound = slices.Clone(c.chosen), cost; c.firstWillDo {
			c.effort = 0
		}
		return
	}
	hardest := rarest(columns, open)
	var compatible []*column
	for _, trip := range columns {
		if c.effort <= 0 || cost+trip.cost >= c.bound {
			return
		}
		if trip.stops&hardest == 0 || ctx.Err() != nil {
			continue
		}
		c.chosen, compatible = append(c.chosen, trip), compatible[:0]
		c.spare[trip.vehicleType]--
		for _, other := range columns {
			if c.effort--; cost+trip.cost+other.cost >= c.bound {
				break
			}
			if other.stops&trip.stops == 0 && c.spare[other.vehicleType] > 0 && trip.waste+other.waste <= slack {
				compatible = append(compatible, other)
			}
		}
		c.effort -= countingEffort * len(compatible)
		c.extend(ctx, compatible, open&^trip.stops, slack-trip.waste, cost+trip.cost)
		c.chosen = c.chosen[:len(c.chosen)-1]
		c.spare[trip.vehicleType]++
	}
}

// countingEffort is what rarest spends on a column.
const countingEffort = 8

// rarest returns the open stop that the fewest columns serve.
func rarest(columns []*column, open stopSet) stopSet {
	var counts [mostStops]int
	for _, trip := range columns {
		for rest := trip.stops; rest != 0; rest &= rest - 1 {
			counts[bits.TrailingZeros64(uint64(rest))]++
		}
	}
	best := bits.TrailingZeros64(uint64(open))
	for rest := open; rest != 0; rest &= rest - 1 {
		if stop := bits.TrailingZeros64(uint64(rest)); counts[stop] < counts[best] {
			best = stop
		}
	}
	return 1 << best
}
