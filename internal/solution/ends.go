package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// checkTerminals reports the places of a route that are no depot or yard of the problem.
func (v *verifier) checkTerminals(route *problem.Route) {
	check := func(terminal problem.Terminal, terminals int) {
		if terminal < 0 || int(terminal) >= terminals {
			v.report(RuleKnownTerminal, None, int64(terminal), int64(terminals-1))
		}
	}
	terminals := len(v.p.Depots) + len(v.p.Yards)
	if route.Ends != nil {
		check(problem.Terminal(route.Ends.Depot), len(v.p.Depots))
		check(route.Ends.To, terminals)
	}
	if route.Schedule != nil {
		for _, run := range route.Schedule.EmptyRuns {
			check(run.From, terminals)
			check(run.To, terminals)
		}
	}
}

func (v *verifier) checkEnds(route *problem.Route) {
	t, to := &v.p.Types[route.Type], v.ends.To
	if !t.LoadsAt(v.ends.Depot) {
		v.report(RuleLoadsAt, None, 0, 0)
	}
	if int(to) != v.ends.Depot && !t.LoadsAt(int(to)) && to != t.Vehicle(route.Vehicle).End {
		v.reportAt(to, RuleEndsAt, 0, 0)
	}
	if v.hasReturns && !v.p.IsDepot(to) {
		v.reportAt(to, RuleReturns, 0, 0)
	}
}

// noteRuns adds a trip and the empty runs that are listed with it to their vehicle's day.
func (v *verifier) noteRuns(day *workday, route *problem.Route, trip *Trip) {
	own := duty{
		span: trip.onDuty(), route: v.route, locked: continuesLocked(v.p, route), past: v.started,
		origin: problem.Terminal(v.ends.Depot), destination: v.ends.To,
	}
	day.trips = append(day.trips, own)
	// Runs that take no time keep this order.
	before := 0
	for i, run := range trip.EmptyRuns {
		if int64(run.Arrival) <= own.from && run.To == own.origin {
			before = i + 1
		}
	}
	listed := len(day.runs)
	for _, run := range trip.EmptyRuns {
		day.runs = append(day.runs, duty{
			span: span{int64(run.Departure), int64(run.Arrival)}, route: v.route, past: hadBegun(v.p, route, run),
			empty: true, origin: run.From, destination: run.To,
		})
	}
	day.runs = slices.Insert(day.runs, listed+before, own)
}

// checkPath checks that a vehicle's trips and empty runs join up from its start to its end.
func (v *verifier) checkPath(day *workday) {
	t := &v.p.Types[day.Type]
	vehicle := t.Vehicle(day.Vehicle)
	stands, finished := vehicle.Start, false
	for _, run := range day.runs {
		switch v.route = run.route; {
		case run.past:
		case finished && run.empty:
			v.report(RuleRunAfterOpenEnd, None, 0, 0)
		case !finished && run.origin != stands:
			v.report(RuleJoinsUp, None, int64(run.origin), int64(stands))
		}
		stands, finished = run.destination, finished || t.OpenEnd && !run.empty
	}
	if v.blame(v.route, v.lastToCome(day)); !t.OpenEnd && stands != vehicle.End {
		v.report(RuleDayEnd, None, int64(stands), int64(vehicle.End))
	}
}

// checkEmptyRuns checks and prices those of a day. A break on one may be listed with any of the day's trips.
func (v *verifier) checkEmptyRuns(day *workday) {
	if len(day.runs) == len(day.trips) {
		return
	}
	t, breaks := &v.p.Types[day.Type], sortedByStart(day.breaks)
	for _, run := range day.runs {
		if !run.empty {
			continue
		}
		v.route = run.route
		from := v.p.PlaceOf(run.origin)
		leg, isRoad := v.leg(from, v.p.PlaceOf(run.destination))
		switch {
		case !isRoad:
			v.reportAt(run.destination, RuleRoad, int64(from), 0)
		case run.past:
		case !v.covers(run.span, breaks, leg):
			v.reportAt(run.destination, RuleEmptyRun, run.to, v.arrivalAround(breaks, run.from, float64(leg.Seconds)))
		case run.from < int64(v.p.Now):
			v.report(RuleNow, None, run.from, int64(v.p.Now))
		default:
			v.checkOwnHours(run.span, workingHours(t, day.Vehicle))
		}
		day.noteDrive(run.route, run.span, breaks)
		day.Metres += int64(leg.Metres)
		day.Cost += t.Tariff.PerKm*float64(leg.Metres)/1000 + t.Tariff.PerHour*float64(run.seconds())/3600
	}
	v.effort.Metres += day.Metres
}

// workingHours are those of a vehicle and of its type together.
func workingHours(t *problem.VehicleType, vehicle int) span {
	own, ofType := spanOrAlways(t.Vehicle(vehicle).Window), spanOrAlways(t.Window)
	return span{max(own.from, ofType.from), min(own.to, ofType.to)}
}

func (v *verifier) checkOwnHours(work, hours span) {
	if work.from < hours.from {
		v.report(RuleVehicleStart, None, work.from, hours.from)
	}
	if work.to > hours.to {
		v.report(RuleVehicleEnd, None, work.to, hours.to)
	}
}
