// Package verify times and prices routes from outside by a plan's model, and words the rules that they break.
package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
)

// Audit is routes from outside, timed and priced by the plan's model, with the rules that they break.
type Audit struct {
	Cost float64 `json:"cost"`
	// CostIncomplete says that Cost leaves out a missing road, or a zone that has no price.
	CostIncomplete   bool    `json:"costIncomplete,omitempty"`
	Trips            int     `json:"trips"`
	DistanceKm       float64 `json:"distanceKm"`
	UnservedQuantity float64 `json:"unservedQuantity,omitempty"`
	// Vehicles counts those that the routes name. VehicleCost is part of Cost.
	Vehicles    int     `json:"vehicles,omitempty"`
	VehicleCost float64 `json:"vehicleCost,omitempty"`
	// Unfitted counts the trips of a working day for which no vehicle and times were found.
	Unfitted int `json:"unfitted,omitempty"`
	// The costs below are not part of Cost.
	SkippedQuantity float64 `json:"skippedQuantity,omitempty"`
	SkipCost        float64 `json:"skipCost,omitempty"`
	MovedDeliveries int     `json:"movedDeliveries,omitempty"`
	ChangeCost      float64 `json:"changeCost,omitempty"`
	LateCost        float64 `json:"lateCost,omitempty"`
	ExtraVisitCost  float64 `json:"extraVisitCost,omitempty"`
	// Routes keep the order in which they were given.
	Routes     []v1alpha1.Route `json:"routes"`
	Violations []Violation      `json:"violations,omitempty"`
	Unserved   []Unserved       `json:"unserved,omitempty"`
	// Skipped lists the optional orders that are left out. They are not among the unserved.
	Skipped []Unserved `json:"skipped,omitempty"`
	// Solution is the routes in the solver's terms.
	Solution solution.Solution `json:"-"`

	plan   *plan.Plan
	edited *result.Edited
}

// Violation is one broken rule.
type Violation struct {
	// Trip counts from 1. It is unset for a rule about all trips together.
	Trip int `json:"trip,omitempty"`
	// TripID is set if that trip has an id.
	TripID string `json:"tripId,omitempty"`
	Stop   string `json:"stop,omitempty"`
	// Order is set for a rule about one of the orders that the stop lists.
	Order string `json:"order,omitempty"`
	// Reason is the rule in one CamelCase word.
	Reason  string `json:"reason"`
	Message string `json:"message"`
}

// Unserved is demand that the routes do not deliver, or a pickup that they do not collect.
type Unserved struct {
	Stop     string  `json:"stop"`
	Order    string  `json:"order,omitempty"`
	Quantity float64 `json:"quantity"`
	Pickup   float64 `json:"pickup,omitempty"`
}

// Options change how routes are audited.
type Options struct {
	// Retime leaves aside the times, the breaks and the empty runs that the routes state.
	Retime bool
	// Quickly looks less hard for the times that they leave open.
	Quickly bool
}

// Routes audits the routes in a file of any form that result.ReadEdited takes. If they have mistakes
// in their fields or names, the error is a plan.Faults of them all.
func Routes(p *plan.Plan, file *result.EditedFile, options Options) (a *Audit, warnings plan.Faults, err error) {
	if a, warnings, err = auditFile(p, file, options); err != nil || !options.Retime || len(a.Violations) == 0 {
		return a, warnings, err
	}
	// Sharing out docks and vehicles is not searched in full, so the stated times may hold where no others were found.
	options.Retime = false
	if stated, own, err := auditFile(p, file, options); err == nil && len(stated.Violations) == 0 {
		return stated, append(own, plan.Fault{Path: file.Name, Message: "no other times were found for these routes, so they keep their own, which hold"}), nil
	}
	return a, warnings, nil
}

func auditFile(p *plan.Plan, file *result.EditedFile, options Options) (a *Audit, warnings plan.Faults, err error) {
	edited, err := result.ReadEdited(p, file)
	if err != nil {
		return nil, nil, err
	}
	for _, trip := range p.Orders.Previous {
		// A sheet has no row for a trip that broke down before its first call.
		isListed := func(route v1alpha1.Route) bool { return route.ID == trip.ID }
		if edited.Labels != nil && len(trip.Visits) == 0 && !slices.ContainsFunc(edited.Routes, isListed) {
			edited.Labels = append(edited.Labels, trip.ID)
			edited.Routes = append(edited.Routes, v1alpha1.Route{ID: trip.ID, State: v1alpha1.RouteDone, VehicleType: p.Orders.Types[trip.Type].Name})
		}
	}
	given := edited.Routes
	for i := 0; options.Retime && i < len(given); i++ {
		dropTimes(&given[i])
	}
	s, faults := resolve(p, given, timesCount(p.Orders))
	if faults = edited.Faults(faults); len(faults) > 0 {
		return nil, edited.Warnings, faults
	}
	unfitted := schedule(p.Orders, s.Routes, given, edited.Labels != nil, options)
	a = newAudit(p, s, edited)
	a.Unfitted = unfitted
	return a, append(edited.Warnings, a.warnOfNewTimes(file.Name)...), nil
}

// warnOfNewTimes names the trips whose times in the file are not those of the audit.
func (a *Audit) warnOfNewTimes(file string) plan.Faults {
	var names []string
	for i := range a.Routes {
		if retimed(&a.edited.Routes[i], &a.Routes[i]) {
			names = append(names, cmp.Or(a.Routes[i].ID, a.label(i), strconv.Itoa(i+1)))
		}
	}
	if len(names) == 0 {
		return nil
	}
	return plan.Faults{{Path: file, Message: fmt.Sprintf("the times of %s are worked out again, and differ from the file's: %s", text.Count(len(names), "trip"), inBrief(names))}}
}

func inBrief(names []string) string {
	const maxNamed = 10
	list := text.Printable(strings.Join(names[:min(len(names), maxNamed)], ", "))
	if len(names) > maxNamed {
		list += " and others"
	}
	return list
}

// label is what a sheet calls a trip.
func (a *Audit) label(trip int) string {
	if a.edited.Labels == nil {
		return ""
	}
	return a.edited.Labels[trip]
}

func newAudit(p *plan.Plan, s solution.Solution, edited *result.Edited) *Audit {
	found := solution.Inspect(p.Orders, s)
	a := &Audit{
		Cost: plan.TwoDecimals(found.Score.Cost), Trips: len(s.Routes), UnservedQuantity: p.Quantity(found.Score.Unserved),
		Routes: p.GivenRoutes(s, found.Trips, edited.Routes), Solution: s, plan: p, edited: edited,
		SkippedQuantity: p.Quantity(found.Skipped), MovedDeliveries: found.Moved,
		ChangeCost: plan.TwoDecimals(float64(found.Changes) * p.Orders.ChangeCost),
		LateCost:   plan.TwoDecimals(found.LateCost), ExtraVisitCost: plan.TwoDecimals(found.ExtraVisitCost),
	}
	var metres int64
	for _, day := range found.Days {
		metres += day.Metres
		a.Vehicles, a.VehicleCost = a.Vehicles+min(day.Vehicle, 1), a.VehicleCost+day.Cost
	}
	a.VehicleCost = plan.TwoDecimals(a.VehicleCost)
	for _, trip := range found.Trips {
		a.CostIncomplete = a.CostIncomplete || trip.Unpriced
		metres += trip.Metres
	}
	a.DistanceKm = float64(metres) / 1000
	for _, v := range withoutNoise(found.Violations, s.Routes) {
		violation := Violation{Trip: v.Route + 1, Reason: v.Rule.Code}
		violation.Stop, violation.Order, violation.Message = p.Describe(v)
		if v.Route != solution.None {
			violation.TripID = a.Routes[v.Route].ID
			if label := a.label(v.Route); label != "" && label != violation.tripName() {
				violation.Message += fmt.Sprintf(" (the sheet's trip %.40q)", label)
			}
		}
		a.Violations = append(a.Violations, violation)
	}
	for stop, quantity := range found.Unserved {
		order := &p.Orders.Stops[stop]
		switch left := (Unserved{Stop: order.ID, Order: order.Order, Quantity: p.Quantity(quantity), Pickup: p.Quantity(found.Uncollected[stop])}); {
		case left.Quantity+left.Pickup == 0:
		case order.Optional:
			a.Skipped, a.SkipCost = append(a.Skipped, left), a.SkipCost+order.SkipCost
		default:
			a.Unserved = append(a.Unserved, left)
		}
	}
	for _, goods := range p.Refused() {
		a.Unserved = append(a.Unserved, Unserved{Stop: goods.Stop, Order: goods.Order, Quantity: goods.Quantity, Pickup: goods.Pickup})
		a.UnservedQuantity = plan.Sum(a.UnservedQuantity, goods.Quantity+goods.Pickup)
	}
	a.SkipCost = plan.TwoDecimals(a.SkipCost)
	return a
}

// tripName is what the table of routes calls the trip, if the rule concerns one.
func (v Violation) tripName() string { return cmp.Or(v.TripID, text.UnlessZero(strconv.Itoa(v.Trip))) }
