package plan

import (
	"math"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/ring"
)

// SetBound gives a result the bound that is proven for routes of some score, if it says anything of them. Both figures
// are rounded so that they stay true.
func SetBound(result *v1alpha1.Result, bound ring.Bound, score solution.Score) {
	if gap, isKnown := bound.GapPercent(score.Cost+score.Penalty, score.Unserved); isKnown {
		result.LowerBound, result.GapPercent = new(math.Floor(bound.Cost*100)/100), new(math.Max(math.Ceil(gap*100-1e-4)/100, 0))
	}
}
