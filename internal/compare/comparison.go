// Package compare sets the search methods, and the routes that are driven today, side by side under
// one cost model.
package compare

import (
	"context"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

// Comparison is the paper's tables 3 and 4 for one plan.
type Comparison struct {
	Methods []Row `json:"methods"`
	// Current is the audit of the routes that are driven today, if they were given.
	Current *verify.Audit `json:"current,omitempty"`
	// LeftAside names the plan's fields that refer to previous routes. Every method starts afresh.
	LeftAside []string `json:"leftAside,omitempty"`

	plan              *plan.Plan
	baseline, current solution.Report
	// uneven says that some row delivers other orders than the baseline does.
	uneven bool
}

// Row is what one method came to.
type Row struct {
	Method Method `json:"method"`
	// Result is nil if the method found no feasible routes, or refused the plan.
	Result *Outcome `json:"result,omitempty"`
	// Run is nil for the current routes, and for a method that refused the plan.
	Run *Run `json:"run,omitempty"`
	// Refuses names the plan's fields that the method cannot honour.
	Refuses []string `json:"refuses,omitempty"`
}

// Outcome sums up a set of routes. A saving is unset if the two sides deliver different quantities,
// since their costs do not compare then.
type Outcome struct {
	Cost                     float64     `json:"cost"`
	SavingPercent            *float64    `json:"savingPercent,omitempty"`
	SavingOverCurrentPercent *float64    `json:"savingOverCurrentPercent,omitempty"`
	Trips                    int         `json:"trips"`
	TripsByVehicleType       []TypeTrips `json:"tripsByVehicleType"`
	// Vehicles is unset unless the routes name them.
	Vehicles         int     `json:"vehicles,omitempty"`
	UnservedQuantity float64 `json:"unservedQuantity,omitempty"`
	SkippedQuantity  float64 `json:"skippedQuantity,omitempty"`
	// SkipCost is not part of Cost.
	SkipCost float64 `json:"skipCost,omitempty"`
}

// TypeTrips counts the trips of one vehicle type.
type TypeTrips struct {
	VehicleType string `json:"vehicleType"`
	Trips       int    `json:"trips"`
}

// Run is the effort behind a row.
type Run struct {
	Islands int `json:"islands"`
	// Iterations is the count of the island that got furthest.
	Iterations  int64   `json:"iterations"`
	Seconds     float64 `json:"seconds"`
	Interrupted bool    `json:"interrupted,omitempty"`
}

// Afresh clears the fields of a spec that refer to previous routes, and returns their names. A
// method that started from those would not compare with one that cannot.
func Afresh(spec *v1alpha1.RoutingPlanSpec) (cleared []string) {
	if search := spec.Search; search != nil {
		if search.StartFrom != "" {
			cleared = append(cleared, "startFrom")
		}
		if search.ChangeCost != nil {
			cleared = append(cleared, "changeCost")
		}
		search.StartFrom, search.ChangeCost = "", nil
	}
	if len(spec.LockedRoutes) > 0 {
		cleared, spec.LockedRoutes = append(cleared, "lockedRoutes"), nil
	}
	if spec.Now != "" {
		cleared, spec.Now = append(cleared, "now"), ""
	}
	return cleared
}

// New starts a comparison on a plan with no previous routes. The current routes may be nil;
// otherwise they are its first row.
func New(ctx context.Context, p *plan.Plan, current *verify.Audit) (*Comparison, error) {
	// Only hybrid fits a working day to the savings routes, which it starts from.
	byHybrid := *p
	byHybrid.Settings.Algorithm = solver.Hybrid
	first, baseline, err := byHybrid.FirstRoutes(ctx)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Current: current, plan: p, baseline: solution.Report{Score: baseline, Skipped: solution.Inspect(p.Problem, first.Solution).Skipped}}
	if current != nil {
		c.current = solution.Inspect(p.Orders, current.Solution)
		outcome := c.outcome(current.Solution, c.current)
		outcome.SavingOverCurrentPercent = nil
		if current.CostIncomplete {
			outcome.SavingPercent = nil
		}
		c.Methods = append(c.Methods, Row{Method: Current, Result: outcome})
	}
	return c, nil
}

// saving is unset unless both sides deliver alike. A score alone does not show an order that is
// free to skip.
func saving(found, other *solution.Report) *float64 {
	if found.Skipped != other.Skipped {
		return nil
	}
	return plan.Saving(found.Score, other.Score)
}

// outcome takes routes by order or by lot, whose scores compare.
func (c *Comparison) outcome(s solution.Solution, found solution.Report) *Outcome {
	o := &Outcome{
		Cost:             plan.TwoDecimals(found.Score.Cost),
		SavingPercent:    saving(&found, &c.baseline),
		Trips:            len(s.Routes),
		UnservedQuantity: c.plan.Quantity(found.Score.Unserved),
		SkippedQuantity:  c.plan.Quantity(found.Skipped),
		SkipCost:         plan.TwoDecimals(found.Score.Penalty),
	}
	c.uneven = c.uneven || o.SavingPercent == nil
	if c.Current != nil && !c.Current.CostIncomplete {
		o.SavingOverCurrentPercent = saving(&found, &c.current)
	}
	for i := range c.plan.Problem.Types {
		o.TripsByVehicleType = append(o.TripsByVehicleType, TypeTrips{VehicleType: c.plan.Problem.Types[i].Name})
	}
	for _, day := range found.Days {
		o.Vehicles += min(day.Vehicle, 1)
	}
	for _, route := range s.Routes {
		o.TripsByVehicleType[route.Type].Trips++
	}
	return o
}
