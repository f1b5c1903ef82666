package plan

import (
	"math"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
)

// maxHistory bounds the points of a result's history.
const maxHistory = 100

// Record returns a history with the best score at a moment of the search added, unless it is that
// of the last point. It does not change the history that it is given.
func (p *Plan) Record(history []v1alpha1.CostPoint, elapsed time.Duration, best solution.Score) []v1alpha1.CostPoint {
	point := v1alpha1.CostPoint{
		Seconds:          float64(elapsed.Milliseconds()) / 1000,
		Cost:             TwoDecimals(best.Cost),
		Penalty:          TwoDecimals(best.Penalty),
		UnservedQuantity: p.Quantity(best.Unserved),
	}
	if len(history) > 0 {
		last := history[len(history)-1]
		if last.Cost == point.Cost && last.Penalty == point.Penalty && last.UnservedQuantity == point.UnservedQuantity {
			return history
		}
		point.Seconds = max(point.Seconds, last.Seconds)
	}
	history = append(slices.Clone(history), point)
	for len(history) > maxHistory {
		i := leastTelling(history)
		history = slices.Delete(history, i, i+1)
	}
	return history
}

// leastTelling returns the inner point without which the area under the curve changes least.
func leastTelling(history []v1alpha1.CostPoint) int {
	least, leastArea := 1, math.Inf(1)
	for i := 1; i < len(history)-1; i++ {
		drop := history[i-1].Cost + history[i-1].Penalty - history[i].Cost - history[i].Penalty
		area := math.Abs(drop) * (history[i+1].Seconds - history[i].Seconds)
		if area < leastArea {
			least, leastArea = i, area
		}
	}
	return least
}
