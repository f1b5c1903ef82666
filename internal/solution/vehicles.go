package solution

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

type vehicleID struct {
	vehicleType, number int
}

// workday is a vehicle's Day with all that its driver does.
type workday struct {
	Day
	// trips are in the order of the routes until the day is checked, and then in order of time.
	trips      []duty
	activities []activity
	// startedUntil is the last return of the trips that have started.
	startedUntil int64
}

// duty is a trip from the start of its loading to its return.
type duty struct {
	span
	route  int
	locked bool
}

// hasDay reports whether the route's vehicle is of interest beyond the trip itself.
func (v *verifier) hasDay(route *problem.Route) bool {
	t := &v.p.Types[route.Type]
	return v.keepDays || route.Vehicle != 0 || route.Schedule != nil || t.SharesVehicles() || len(t.Breaks) > 0 || t.Driving != nil
}

// dayOf returns the day of the route's vehicle, or nil if no route has used it yet.
func (v *verifier) dayOf(route *problem.Route) *workday {
	if route.Vehicle == 0 {
		return nil
	}
	return v.named[vehicleID{route.Type, route.Vehicle}]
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
	}
	day := v.dayOf(route)
	if day == nil {
		day = &workday{Day: Day{Type: route.Type, Vehicle: route.Vehicle}}
		v.days = append(v.days, day)
		if v.named == nil {
			v.named = map[vehicleID]*workday{}
		}
		v.named[vehicleID{route.Type, route.Vehicle}] = day
	}
	day.trips = append(day.trips, duty{onDuty, v.route, continuesLocked(v.p, route)})
	if day.noteActivities(v.route, trip); v.started {
		day.startedUntil = max(day.startedUntil, onDuty.to)
	}
}

func (v *verifier) checkDay(day *workday) {
	t := &v.p.Types[day.Type]
	v.vehicle = day.Type
	slices.SortStableFunc(day.trips, func(a, b duty) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	first, shift := day.trips[0], day.trips[0].span
	if start := HoursOf(v.p, day.Type).FirstStart(v.p); t.FixedStart && t.SharesVehicles() && !first.locked && first.from > start {
		v.route = first.route
		v.report(RuleFixedStart, None, first.from, start)
	}
	for i, trip := range day.trips {
		v.route, day.Routes = trip.route, append(day.Routes, trip.route)
		if i > 0 && trip.from < shift.to {
			v.report(RuleOverlap, None, trip.from, shift.to)
		}
		shift.to = max(shift.to, trip.to)
	}
	if trips := int64(len(day.trips)); t.OpenEnd && trips > 1 {
		v.report(RuleOpenEnd, None, trips, 1)
	} else if t.MaxTrips > 0 && trips > int64(t.MaxTrips) {
		v.report(RuleMaxTrips, None, trips, int64(t.MaxTrips))
	}
	if t.MaxShift > 0 && shift.seconds() > int64(t.MaxShift) {
		v.report(RuleMaxShift, None, shift.seconds(), int64(t.MaxShift))
	}
	v.checkBreaks(day, shift)
	day.Begin, day.End = clamp(shift.from), clamp(shift.to)
	day.Cost = t.Tariff.PerVehicle + t.Tariff.PerShiftHour*float64(shift.seconds())/3600
	v.cost += day.Cost
	v.effort.DutySeconds += shift.seconds()
}

func (v *verifier) checkFleet() {
	var vehicles [problem.MaxTypes]int
	for _, day := range v.days {
		vehicles[day.Type]++
	}
	for i, used := range v.trips {
		t := &v.p.Types[i]
		v.vehicle = i
		if t.Count != problem.Unlimited && used > t.Count {
			v.report(RuleCount, None, int64(used), int64(t.Count))
		}
		if t.Vehicles > 0 && vehicles[i] > t.Vehicles {
			v.report(RuleVehicles, None, int64(vehicles[i]), int64(t.Vehicles))
		}
	}
}
