package controllers

import (
	"k8s.io/utils/ptr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	limits "github.com/atoll-routing/atoll/solver/ring"
)

// savedBound reads the bound back from the status, where it stands only if it holds for the published routes.
func (p *pass) savedBound() limits.Bound {
	result, published := p.status.Result, p.memo.run.published
	if result == nil || result.LowerBound == nil || published == nil {
		return limits.Bound{}
	}
	return limits.Bound{Cost: *result.LowerBound, Unserved: published.Score.Unserved}
}

// withBound returns the very same result unless the bound has risen, which it may do while the routes stay.
func withBound(result *v1alpha1.Result, bound limits.Bound, score solution.Score) *v1alpha1.Result {
	bounded := *result
	if plan.SetBound(&bounded, bound, score); ptr.Deref(bounded.LowerBound, 0) <= ptr.Deref(result.LowerBound, 0) {
		return result
	}
	return &bounded
}
