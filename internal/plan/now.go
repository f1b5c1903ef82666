package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/underway"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const nowPath = "spec.now"

// maxListed bounds the trips that one message names.
const maxListed = 10

// today is what a spec says of how far its day has come.
type today struct {
	date string
	// now is the spec's, or else the time of its last event.
	now              problem.Seconds
	givesNow         bool
	events           []event
	locked, unlocked []string
}

func (c *compiler) today() today {
	t := today{date: c.spec.Date, now: c.clock(nowPath, c.spec.Now, 0), givesNow: c.spec.Now != "", events: c.events()}
	t.locked, t.unlocked = c.tripIDs(lockedRoutes, c.spec.LockedRoutes), c.tripIDs(unlockedRoutes, c.spec.UnlockedRoutes)
	for i := 0; !t.givesNow && i < len(t.events); i++ {
		t.now = max(t.now, Seconds(t.events[i].At))
	}
	return t
}

// Date returns that of the spec.
func (p *Plan) Date() string { return p.date }

// past is what has become of a day so far.
type past struct {
	// begun holds, by id, the trips that have, and earlierLoads the loads that they left with.
	begun        map[string]*underway.Trip
	earlierLoads map[string]map[string]float64
	refused      []underway.Part
	holds        []v1alpha1.Event
	// locks holds the ids of the trips that are locked, beside having begun.
	locks map[string]bool
	// revision is that of the next result.
	revision int32
}

// OfAnotherPlan returns the result of a plan with another name to start from. It is of the same day only if its date says so.
func OfAnotherPlan(earlier *v1alpha1.Result) *v1alpha1.Result {
	if earlier.Date != "" {
		return earlier
	}
	return asTemplate(earlier)
}

// asTemplate returns routes for another day to start from: nothing has happened to them, and none is locked.
func asTemplate(earlier *v1alpha1.Result) *v1alpha1.Result {
	template := &v1alpha1.Result{Trips: earlier.Trips, LastTripNumber: earlier.LastTripNumber, Unserved: earlier.Unserved, Date: anotherDay}
	for _, route := range earlier.Routes {
		route.Locked = false
		template.Routes = append(template.Routes, notBegun(route))
	}
	return template
}

// anotherDay is the date of no plan.
const anotherDay = "another"

func notBegun(route v1alpha1.Route) v1alpha1.Route {
	if route.State == "" {
		return route
	}
	route.State, route.Reported, route.BroughtBack, route.Stranded, route.LegLeft, route.Visits = "", nil, nil, nil, 0, withGoods(route.Visits)
	for k := range route.Visits {
		route.Visits[k].Reported, route.Visits[k].Refused = false, nil
	}
	return route
}

// setNow never turns the day's clock back.
func (r *recaller) setNow(previous *v1alpha1.Result) {
	p, then := r.plan, Seconds(previous.Now)
	if p.Orders.Now = max(p.now, then); then > p.now && (p.givesNow || p.date == "" && len(p.events) == 0) {
		r.warn(nowPath, `stays %s, as in the previous routes, since what has left stays left; for a new day, change spec.date or set now to "0:00"`,
			words.ShortClock(then))
	}
}

// beganBy reports whether a route's loading began before a moment. It is false if the route has no times.
func (r *reader) beganBy(moment problem.Seconds, route *v1alpha1.Route) bool {
	departure, known := parseMoment(route.Departure)
	if depot, found := r.depotIDs.index[route.Depot]; found {
		departure -= r.plan.Orders.Depots[depot].Loading
	}
	return known && moment > 0 && departure < moment
}

// readDay returns the previous routes as far as a replay can follow them.
func (r *recaller) readDay(previous *v1alpha1.Result) *underway.Day {
	p := r.plan
	day := &underway.Day{Problem: p.Orders, Step: p.Step, Then: Seconds(previous.Now), Fault: r.fault, Warn: r.warn}
	if p.Orders.Now == 0 {
		return day
	}
	var untimed []string
	for i, route := range p.restate(previous).Routes {
		id := r.ids.list[i]
		trip, obstacle := r.journey(item(previousRoutes, i), id, &route)
		switch {
		case trip != nil:
			trip.Begun, trip.Edited = trip.Begun || r.beganBy(day.Then, &route), r.isEdited
			day.Trips, r.journeys[id], p.earlierLoads[id] = append(day.Trips, trip), trip, route.Loads
		case r.beganBy(p.Orders.Now, &route):
			r.fault(nowPath, "trip %.*q began before it, and cannot be kept: %s", maxIDLength, id, obstacle)
		case route.Departure == "" && !p.locks[id]:
			untimed = append(untimed, id)
		}
	}
	if untimed != nil {
		r.warn(nowPath, "cannot tell whether %s began before it, since the previous routes give no times; lock any that did", listed(untimed))
	}
	return day
}

// takeEvents gives a day its events, and holds the vehicles that they name.
func (r *recaller) takeEvents(day *underway.Day, previous *v1alpha1.Result) {
	day.Reports = r.reports(previous.Routes, r.journeys)
	for _, hold := range previous.Holds {
		day.Former = append(day.Former, holdOf(event{Event: hold}))
	}
	r.takeHolds(day, r.holds(previous))
	if day.Then == r.plan.Orders.Now {
		day.Declined = map[int]bool{}
		for _, left := range previous.Unserved {
			for _, part := range r.parts([]v1alpha1.Goods{{Stop: left.Stop, Order: left.Order, Quantity: left.Quantity, Pickup: left.Pickup}}) {
				day.Declined[part.Order] = true
			}
		}
	}
}

func (r *recaller) takeHolds(day *underway.Day, holds []event) {
	for _, e := range holds {
		hold := holdOf(e)
		day.Holds, r.plan.holds = append(day.Holds, hold), append(r.plan.holds, e.Event)
		for _, vehicle := range r.vehiclesNamed(e.Vehicle) {
			r.hold(vehicle, hold.End)
		}
	}
}

// facts returns the trips that have begun, by id, as the search takes them.
func (r *recaller) facts(day *underway.Day) map[string]problem.PreviousTrip {
	p, facts := r.plan, map[string]problem.PreviousTrip{}
	var routes map[*underway.Trip]problem.Route
	routes, p.refused = day.Facts(func(t *underway.Trip, part underway.Part) {
		uneven := commonDivisor(part.Quantity, part.Pickup)
		r.fault(nowPath, "trip %.*q has handled %s at stop %q, which is no multiple of today's step of %s; set spec.quantityStep to %s", maxIDLength, t.ID,
			words.Number(inUnits(part.Quantity+part.Pickup)), part.Stop, r.quantity(1), words.Number(inUnits(commonDivisor(uneven, r.step))))
	})
	for _, t := range day.Trips {
		if !t.Begun {
			continue
		}
		route := routes[t]
		route.Schedule.Breaks = slices.SortedFunc(slices.Values(slices.Concat(t.Breaks, t.Rests)), func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
		p.begun[t.ID], facts[t.ID] = t, problem.PreviousTrip{ID: t.ID, Route: route, Locked: true, Started: true, Bill: new(t.Bill)}
		if listed := p.Orders.Types[t.Type].Listed; listed != nil && t.Number > len(listed) {
			r.hold(problem.VehicleID{Type: t.Type, Number: t.Number}, problem.Never)
		}
	}
	return facts
}

// ofDelays holds the codes of the rules, other than a stop's windows, that a delay can make a vehicle break.
var ofDelays = []string{"LateReturn", "OutsideWorkingHours", "TripTooLong", "ShiftTooLong", "BreakMissed", "DrivingTooLong", "DutyTooLong", "Banned"}

// warnOfDelays words the rules that the trips under way break.
func (r *recaller) warnOfDelays(trips []problem.PreviousTrip) {
	p := *r.plan.Orders
	p.Previous = slices.DeleteFunc(slices.Clone(trips), func(trip problem.PreviousTrip) bool { return !trip.Started })
	if len(p.Previous) == 0 {
		return
	}
	causes := make([][]string, len(p.Previous))
	for _, v := range solution.Inspect(&p, solution.Locked(&p)).Excused {
		if v.Route != solution.None && v.Rule != solution.RuleEarlyStart && slices.Contains(ofDelays, v.Rule.Code) {
			causes[v.Route] = append(causes[v.Route], v.Describe(&p, r.quantity))
		}
	}
	for i, trip := range p.Previous {
		if all := append(r.plan.begun[trip.ID].Lateness(p.Now), causes[i]...); trip.Schedule.Return > p.Now && all != nil {
			r.warn(nowPath, "trip %.*q is under way, and cannot keep every rule: %s", maxIDLength, trip.ID, strings.Join(all, "; "))
		}
	}
}

func vehicleOf(route problem.Route) problem.VehicleID {
	return problem.VehicleID{Type: route.Type, Number: route.Vehicle}
}

// dropIdleRests makes waits again of the rests on trips under way that their vehicles turn out not to need.
func (p *Plan) dropIdleRests(judged *problem.Problem, routes []problem.Route) {
	without, offered := slices.Clone(routes), false
	for i, route := range routes {
		if t := p.begun[p.continued(route).ID]; t != nil && t.Rests != nil {
			without[i].Schedule, offered = new(*route.Schedule), true
			without[i].Schedule.Breaks = slices.DeleteFunc(slices.Clone(route.Schedule.Breaks), func(b problem.Window) bool { return slices.Contains(t.Rests, b) })
		}
	}
	if !offered {
		return
	}
	needs, report := map[problem.VehicleID]bool{}, solution.Inspect(judged, solution.Solution{Routes: without})
	for _, v := range slices.Concat(report.Violations, report.Excused) {
		if v.Route != solution.None && slices.Contains([]string{"DrivingTooLong", "DutyTooLong", "BreakMissed"}, v.Rule.Code) {
			needs[vehicleOf(routes[v.Route])] = true
		}
	}
	for i, route := range without {
		if !needs[vehicleOf(route)] {
			routes[i] = route
		}
	}
}

// notePast adds to a result what the next re-plan must know of the day, and the goods that were refused.
func (p *Plan) notePast(result *v1alpha1.Result) {
	result.Date, result.Revision, result.Holds = p.date, max(p.revision, 1), p.holds
	if p.Problem.Now > 0 {
		result.Now = Clock(p.Problem.Now)
	}
	for _, goods := range goodsIn(p.refused) {
		message := "the stop did not take it"
		if goods.Quantity == 0 {
			message = "the stop did not hand it over"
		}
		result.UnservedQuantity = Sum(result.UnservedQuantity, goods.Quantity+goods.Pickup)
		result.Unserved = append(result.Unserved, v1alpha1.Unserved{
			Stop: goods.Stop, Order: goods.Order, Quantity: goods.Quantity, Pickup: goods.Pickup, Reason: v1alpha1.ReasonRefused, Message: message,
		})
	}
}

// Refused lists what the stops did not take or hand over of today's orders. The verifier counts it as served.
func (p *Plan) Refused() []v1alpha1.Goods { return goodsIn(p.refused) }

// leftAsPlanned reports whether the trips that have begun deliver today's orders and nothing else, as a baseline does.
func (p *Plan) leftAsPlanned() bool {
	for _, trip := range p.previous {
		var load int64
		for _, visit := range trip.Visits {
			load += visit.Quantity * p.Step
		}
		if t := p.begun[trip.ID]; t != nil && t.Load() > load {
			return false
		}
	}
	return p.refused == nil && p.holds == nil
}

func quoted(id string) string { return fmt.Sprintf("%.*q", maxIDLength, id) }

func listed(ids []string) string {
	if more := len(ids) - maxListed; more > 0 {
		return fmt.Sprintf("%s and %d more", listed(ids[:maxListed]), more)
	}
	all := make([]string, len(ids))
	for i, id := range ids {
		all[i] = quoted(id)
	}
	return strings.Join(all, ", ")
}
