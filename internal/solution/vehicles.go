package solution

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// workday is a vehicle's Day with all that its driver does.
type workday struct {
	Day
	// trips are in the order of the routes until the day is checked, and then in order of time.
	// runs hold the empty runs as well.
	trips, runs []duty
	breaks      []problem.Window
	activities  []activity
	// startedUntil is the last return of the trips that have started.
	startedUntil int64
}

// duty is a trip from the start of its loading to its return, or an empty run that is listed with the route.
type duty struct {
	span
	route               int
	locked, past, empty bool
	origin, destination problem.Terminal
}

// hasDay reports whether the route's vehicle is of interest beyond the trip itself.
func (v *verifier) hasDay(route *problem.Route) bool {
	t := &v.p.Types[route.Type]
	return v.keepDays || route.Vehicle != 0 || route.Schedule != nil || route.Ends != nil ||
		t.SharesVehicles() || len(t.Breaks) > 0 || t.Driving != nil || t.Duty != nil || t.MaxDriving > 0
}

// dayOf returns the day of the route's vehicle, or nil if no route has used it yet.
func (v *verifier) dayOf(route *problem.Route) *workday {
	if route.Vehicle == 0 {
		return nil
	}
	return v.named[problem.VehicleID{Type: route.Type, Number: route.Vehicle}]
}

func (t *Trip) onDuty() span { return span{int64(t.Departure) - int64(t.Loading), int64(t.Return)} }

func (v *verifier) joinDay(route *problem.Route, trip *Trip) {
	onDuty := trip.onDuty()
	if !v.hasDay(route) {
		v.effort.DutySeconds += onDuty.seconds()
		return
	}
	if route.Vehicle < 0 || route.Vehicle > problem.MaxTrips {
		v.report(RuleKnownVehicle, None, int64(route.Vehicle), problem.MaxTrips)
	} else if listed := len(v.p.Types[route.Type].Listed); listed > 0 && (route.Vehicle == 0 || route.Vehicle > listed) {
		v.report(RuleListed, None, int64(route.Vehicle), int64(listed))
	}
	day := v.dayOf(route)
	if day == nil {
		day = &workday{Day: Day{Type: route.Type, Vehicle: route.Vehicle}}
		v.days = append(v.days, day)
		if v.named == nil {
			v.named = map[problem.VehicleID]*workday{}
		}
		v.named[problem.VehicleID{Type: route.Type, Number: route.Vehicle}] = day
	}
	v.noteRuns(day, route, trip)
	if day.noteActivities(v.route, trip); v.started {
		day.startedUntil = max(day.startedUntil, onDuty.to)
	}
}

func (v *verifier) checkDay(day *workday) {
	t := &v.p.Types[day.Type]
	byTime := func(a, b duty) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) }
	slices.SortStableFunc(day.trips, byTime)
	slices.SortStableFunc(day.runs, byTime)
	first, shift := day.trips[0], day.runs[0].span
	v.vehicle, v.route, v.ends = day.Type, first.route, problem.Ends{Depot: int(first.origin), To: first.destination}
	if t.FixedStart && t.SharesVehicles() && !first.locked {
		if start := max(HoursBetween(v.p, day.Type, v.ends).FirstStart(v.p), workingHours(t, day.Vehicle).from, int64(t.HeldUntil(day.Vehicle))); shift.from > start {
			v.report(RuleFixedStart, None, shift.from, start)
		}
	}
	latest := day.runs[0]
	for _, run := range day.runs[1:] {
		if v.blame(run.route, latest.route); run.from < latest.to {
			v.report(RuleOverlap, None, run.from, latest.to)
		}
		if run.to > latest.to {
			latest = run
		}
	}
	shift.to = latest.to
	if len(t.Holds) > 0 {
		v.checkHold(day)
	}
	for _, trip := range day.trips {
		day.Routes = append(day.Routes, trip.route)
	}
	v.route = v.lastToCome(day)
	if trips := int64(len(day.trips)); t.OpenEnd && trips > 1 {
		v.report(RuleOpenEnd, None, trips, 1)
	} else if t.MaxTrips > 0 && trips > int64(t.MaxTrips) {
		v.report(RuleMaxTrips, None, trips, int64(t.MaxTrips))
	}
	if t.MaxShift > 0 && shift.seconds() > int64(t.MaxShift) {
		v.report(RuleMaxShift, None, shift.seconds(), int64(t.MaxShift))
	}
	v.checkPath(day)
	v.checkEmptyRuns(day)
	v.checkBreaks(day, shift)
	day.Begin, day.End = clamp(shift.from), clamp(shift.to)
	day.Cost += shiftPrice(&t.Tariff, shift.seconds())
	v.cost += day.Cost
	v.effort.DutySeconds += shift.seconds()
}

func (v *verifier) checkFleet() {
	var vehicles, pastVehicles [problem.MaxTypes]int
	for _, day := range v.days {
		if vehicles[day.Type]++; day.startedUntil > 0 {
			pastVehicles[day.Type]++
		}
	}
	for i, used := range v.trips {
		t := &v.p.Types[i]
		v.vehicle = i
		if t.Count != problem.Unlimited && used > max(t.Count, v.pastTrips[i]) {
			v.report(RuleCount, None, int64(used), int64(t.Count))
		}
		if t.Vehicles > 0 && vehicles[i] > max(t.Vehicles, pastVehicles[i]) {
			v.report(RuleVehicles, None, int64(vehicles[i]), int64(t.Vehicles))
		}
	}
}
