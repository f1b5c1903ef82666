package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// hasSpareVehicle reports whether the type can make one more trip with a vehicle that has none yet.
func (e *explainer) hasSpareVehicle(vehicle int) bool {
	limit := e.p.Types[vehicle].Vehicles
	return e.spareTrips(vehicle) > 0 && (limit == 0 || e.vehicles[vehicle] < limit)
}

// hasAnySpare is hasSpareVehicle for a type whose vehicles are all alike, so that any spare one will do.
func (e *explainer) hasAnySpare(vehicle int) bool {
	return e.hasSpareVehicle(vehicle) && !hasCrew(&e.p.Types[vehicle])
}

// schedulerRuns bounds the days that the scheduler drives for each question, added up over all orders.
const schedulerRuns = 2_000_000

// attempt asks the scheduler for the times of a trip of its own to a stop, beside the routes as they are.
type attempt struct {
	*explainer
	order
	waived route.Waiver
	// left counts down the runs that it may take.
	left int
}

func (e *explainer) newAttempt(o order, waived route.Waiver) *attempt {
	return &attempt{explainer: e, order: o, waived: waived, left: e.runsEach}
}

func (a *attempt) gaveUp() bool { return a.left <= 0 }

// fits reports whether it found times on a vehicle of a type: one that is working, or else one more.
func (a *attempt) fits(vehicle int, working bool) bool {
	t, waived := &a.p.Types[vehicle], a.waived
	if hasCrew(t) && !working {
		// One more vehicle is like one of those that there are.
		waived, working = waived|route.WaiveWork, true
	}
	return slices.ContainsFunc(depotsOf(t), func(depot int) bool {
		return a.IsHeldAt(depot) && !a.gaveUp() && a.probe(waived).Fits(a.ownTrip(a.order, vehicle, depot), working, &a.left)
	})
}

func (e *explainer) probe(waived route.Waiver) *route.Probe {
	if e.model == nil {
		e.model = route.NewSchedulingModel(e.p)
	}
	if e.probes[waived] == nil {
		var timed []problem.Route
		for i, r := range e.routes {
			if r.Schedule = &e.report.Trips[i].Schedule; r.Schedule.Visits != nil {
				timed = append(timed, r)
			}
		}
		e.probes[waived] = route.NewProbe(e.model, timed, waived)
	}
	return e.probes[waived]
}

// withOneMoreVehicle returns the types of which one more vehicle could serve the order. It stops at the first
// that has one to spare.
func (a *attempt) withOneMoreVehicle(types []int) (found []int) {
	for _, vehicle := range types {
		if a.fits(vehicle, false) {
			if a.hasAnySpare(vehicle) {
				return []int{vehicle}
			}
			found = append(found, vehicle)
		}
	}
	return found
}

// shortOfTime explains why none of the types makes one more trip, where trips share vehicles, docks or a clock.
func (e *explainer) shortOfTime(o order, types []int) cause {
	a := e.newAttempt(o, 0)
	found := a.withOneMoreVehicle(types)
	if len(found) > 0 && e.hasAnySpare(found[0]) {
		return e.notPlanned(spareTrip, found[0])
	}
	if vehicle := e.withTimeLeft(o, types); vehicle != none {
		return e.notPlanned("a vehicle of %s has the time for one more trip there", vehicle)
	}
	if a.gaveUp() && len(found) == 0 {
		if spare := slices.IndexFunc(types, e.hasSpareVehicle); spare >= 0 {
			return e.notPlanned("%s has a vehicle to spare, but no time was found for it to go there", types[spare])
		}
		found = types
	}
	if len(found) > 0 {
		return e.fleetExhausted(o, found)
	}
	return e.ruleInTheWay(o, types)
}

// withTimeLeft returns a type with a vehicle that could go there beside the trips that it has, or none.
func (e *explainer) withTimeLeft(o order, types []int) int {
	a := e.newAttempt(o, 0)
	for _, vehicle := range types {
		if e.spareTrips(vehicle) > 0 && a.fits(vehicle, true) {
			return vehicle
		}
	}
	return none
}

// ruleInTheWay explains an order that one more vehicle would not help, by the fewest rules that it must do without.
func (e *explainer) ruleInTheWay(o order, types []int) cause {
	var tried []route.Waiver
	for _, waived := range [...]route.Waiver{
		route.WaiveStopDocks, route.WaiveDepotDocks, route.WaiveDocks,
		route.WaiveDocks | route.WaiveBreaks, route.WaiveDocks | route.WaiveRests, route.WaiveDocks | route.WaiveBreaks | route.WaiveRests,
	} {
		if waived &= e.rulesThatBind(o, types); waived == 0 || slices.Contains(tried, waived) {
			continue
		}
		tried = append(tried, waived)
		found := e.newAttempt(o, waived).withOneMoreVehicle(types)
		switch {
		case len(found) == 0:
		case waived&^route.WaiveDocks == 0:
			return e.docksFull(o, found[0], waived)
		default:
			return e.breaksDoNotFit(found[0], waived)
		}
	}
	return e.noDeparture(o, types)
}

func (e *explainer) rulesThatBind(o order, types []int) (rules route.Waiver) {
	for _, vehicle := range types {
		t := &e.p.Types[vehicle]
		for bit, binds := range [...]bool{
			e.docks[e.doorOf[e.queuesAt(o).stop]] > 0, e.p.Depots[e.queuesToLoad(o, t)].Docks > 0, len(t.Breaks) > 0, t.Driving != nil || t.Duty != nil,
		} {
			if binds {
				rules |= 1 << bit
			}
		}
	}
	return rules
}

// queuesAt returns the order, or its origin if that is a transfer's only stop with docks.
func (e *explainer) queuesAt(o order) order {
	if from, isTransfer := e.origin(o); isTransfer && e.docks[e.doorOf[o.stop]] == 0 {
		return from
	}
	return o
}

// queuesToLoad returns the first depot with docks where a type may load the order, or else its home.
func (e *explainer) queuesToLoad(o order, t *problem.VehicleType) int {
	depots := depotsOf(t)
	return depots[max(0, slices.IndexFunc(depots, func(depot int) bool { return o.IsHeldAt(depot) && e.p.Depots[depot].Docks > 0 }))]
}

func (e *explainer) docksFull(o order, vehicle int, waived route.Waiver) cause {
	t := &e.p.Types[vehicle]
	depot, own := &e.p.Depots[e.queuesToLoad(o, t)], o.stop
	atDepot := fmt.Sprintf("depot %s (docks %d)", depot.ID, depot.Docks)
	atDoor := "the stop"
	if o = e.queuesAt(o); o.Site != "" {
		atDoor = "site " + o.Site
	} else if o.stop != own {
		atDoor = "stop " + o.ID
	}
	atDoor += fmt.Sprintf(" (docks %d)", e.docks[e.doorOf[o.stop]])
	var c cause
	switch waived {
	case route.WaiveStopDocks:
		c = because(DocksFull, "%s has no dock free when %s could be served; add docks or widen its windows", atDoor, t.Name)
	case route.WaiveDepotDocks:
		c = because(DocksFull, "%s has no dock free when %s would have to load; add docks or shorten its loading", atDepot, t.Name)
	default:
		c = because(DocksFull, "neither %s nor %s has a dock free when %s would need it; add docks to both", atDepot, atDoor, t.Name)
	}
	if !e.hasSpareVehicle(vehicle) {
		c.message += "; also, no vehicle of that type is spare"
	}
	return c
}

func (e *explainer) breaksDoNotFit(vehicle int, waived route.Waiver) cause {
	t := &e.p.Types[vehicle]
	what, remedy := "breaks", "widen their windows or the stop's, or allow a longer day"
	if (t.Driving != nil || t.Duty != nil) && waived&route.WaiveRests != 0 {
		what = restsText(t)
		if remedy = "widen the stop's windows, or allow a longer day"; waived&route.WaiveBreaks != 0 {
			what = "breaks and its " + what
		}
	}
	return because(BreaksDoNotFit, "%sno times were found that leave %s its %s; %s", onItsOwn, t.Name, what, remedy)
}

func restsText(t *problem.VehicleType) string {
	var rests []string
	if t.Driving != nil {
		rests = append(rests, fmt.Sprintf("rest of %s after %s of driving", words.Duration(t.Driving.Rest), words.Duration(t.Driving.Limit)))
	}
	if t.Duty != nil {
		rests = append(rests, fmt.Sprintf("rest of %s after %s on duty", words.Duration(t.Duty.Rest), words.Duration(t.Duty.Limit)))
	}
	return strings.Join(rests, ", ")
}

// noDeparture explains what is left when docks, breaks and rests are not the cause.
func (e *explainer) noDeparture(o order, types []int) cause {
	t := &e.p.Types[types[0]]
	start := solution.HoursOf(e.p, types[0]).FirstStart(e.p)
	hindrance := ""
	from, isTransfer := e.origin(o)
	switch {
	case !e.hasRoadBack(o.stop, types[0]):
		c := e.describePlainly(obstacle{kind: noRoadBack, vehicle: types[0]})
		c.message = onItsOwn + c.message
		return c
	case isTransfer:
		return noTimesForTransfer(from, t)
	case slices.ContainsFunc(o.Bans, func(ban problem.Ban) bool { return ban.Types>>types[0]&1 != 0 }):
		hindrance = "outside its bans, "
	case t.FixedStart && int64(o.ReadyAt) > start:
		return because(NotReady, "its readyAt is %s; with its fixedStart, a vehicle of %s begins at %s, and none was found with a later trip to give it",
			words.ShortClock(o.ReadyAt), t.Name, words.ShortClock(start))
	case t.FixedStart && len(e.p.Traffic) > 0:
		hindrance = "with its fixedStart and the traffic, "
	case t.FixedStart:
		hindrance = "with its fixedStart, "
	case len(e.p.Traffic) > 0:
		hindrance = "in the traffic, "
	}
	return because(ShiftTooShort, "%s%sno departure was found that lets %s meet the stop's windows within %s", onItsOwn, hindrance, t.Name, limitsText(t))
}

func limitsText(t *problem.VehicleType) string {
	text := "its hours"
	if hasCrew(t) {
		text = "the hours of a vehicle that may go there, from its start to its end"
	}
	if t.MaxDriving > 0 {
		text += " and its driving total of " + words.Duration(t.MaxDriving)
	}
	if t.MaxDuration > 0 {
		text += " and its maxDuration of " + words.Duration(t.MaxDuration)
	}
	if t.MaxShift > 0 {
		text += " and its maxShift of " + words.Duration(t.MaxShift)
	}
	return text
}
