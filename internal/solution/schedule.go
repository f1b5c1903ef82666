package solution

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// span is a stretch of time, wide enough for sums that no valid trip reaches.
type span struct {
	from, to int64
}

func spanOf(w problem.Window) span { return span{int64(w.Start), int64(w.End)} }

func (s span) seconds() int64 { return s.to - s.from }

func (s span) overlap(other span) int64 { return max(0, min(s.to, other.to)-max(s.from, other.from)) }

// Hours are the times that a vehicle type and its depot leave a trip.
type Hours struct {
	// Opens is the earliest start of loading, Closes the latest departure, and End the latest return.
	Opens, Closes, End int64
	Loading            int64
}

// HoursOf returns those of a vehicle type.
func HoursOf(p *problem.Problem, vehicle int) Hours {
	t := &p.Types[vehicle]
	depot := &p.Depots[t.Depot]
	open, own := spanOf(depot.Hours()), span{to: problem.Never}
	if t.Window != nil {
		own = spanOf(*t.Window)
	}
	h := Hours{Opens: max(open.from, own.from), Closes: min(open.to, own.to), End: own.to, Loading: int64(depot.Loading)}
	if !t.OpenEnd {
		h.End = h.Closes
	}
	return h
}

// FirstStart is when a vehicle can begin a new trip, and when one with a fixed start must.
func (h Hours) FirstStart(p *problem.Problem) int64 { return max(h.Opens, int64(p.Now)) }

// schedule times the trip over v.legs and v.stays, and returns its duration.
func (v *verifier) schedule(route *problem.Route, trip *Trip) int64 {
	vehicle, h := &v.p.Types[route.Type], HoursOf(v.p, route.Type)
	if h.Opens > h.Closes {
		v.report(RuleNoHours, None, h.Opens, h.Closes)
		h.Closes, h.End = h.Opens, problem.Never
	}
	var away span
	if v.statesTimes(route) {
		away = v.checkStated(route, trip, h)
	} else {
		away = v.derive(route, trip, h)
	}
	v.checkStart(route, away.from, h)
	if vehicle.MaxDuration > 0 && away.seconds() > int64(vehicle.MaxDuration) {
		v.report(RuleMaxDuration, None, away.seconds(), int64(vehicle.MaxDuration))
	}
	trip.Departure, trip.Return, trip.Loading = clamp(away.from), clamp(away.to), problem.Seconds(h.Loading)
	return away.seconds()
}

func (v *verifier) checkStart(route *problem.Route, departure int64, h Hours) {
	vehicle, begin := &v.p.Types[route.Type], departure-h.Loading
	switch {
	case begin < h.Opens:
		v.report(RuleEarlyStart, None, begin, h.Opens)
	case begin < int64(v.p.Now):
		v.report(RuleNow, None, begin, int64(v.p.Now))
	case vehicle.FixedStart && !vehicle.SharesVehicles() && begin > h.FirstStart(v.p):
		v.report(RuleFixedStart, None, begin, h.FirstStart(v.p))
	case vehicle.OpenEnd && departure > h.Closes:
		v.report(RuleLateStart, None, departure, h.Closes)
	}
	if v.readyAt == 0 {
		return
	}
	for _, visit := range route.Visits {
		if ready := int64(v.p.Stops[visit.Stop].ReadyAt); visit.Quantity > 0 && ready > max(begin, 0) {
			v.report(RuleReady, visit.Stop, begin, ready)
		}
	}
}

// derive times a route that states no times.
func (v *verifier) derive(route *problem.Route, trip *Trip, h Hours) span {
	times := slices.Grow(v.times[:0], len(route.Visits))[:len(route.Visits)]
	if v.times = times; v.keepTimes || v.mayQueue || v.hasDay(route) {
		trip.Visits, v.times = times, nil
	}
	leaving := v.departures(route, h)
	departure := v.shortestDeparture(leaving, h.End)
	back, inTime := v.drive(departure, times)
	if (!inTime || back > h.End) && len(v.p.Traffic) > 0 {
		// Leaving later never means arriving earlier, so what the first departure misses, every one does.
		departure = leaving.from
		back, inTime = v.drive(departure, times)
	}
	for i := 0; !inTime && i < len(times); i++ {
		if _, open := ServiceStart(v.stays[i].windows, int64(times[i].Arrival)); !open {
			v.reportLate(route, i, int64(times[i].Arrival))
		}
	}
	if back > h.End {
		v.reportLateReturn(back, h.End)
	}
	return span{departure, back}
}

// shortestDeparture returns the first that makes the trip shortest on free roads, or the least late.
func (v *verifier) shortestDeparture(leaving span, end int64) int64 {
	table := &v.timetable
	table.reset(leaving)
	for i, s := range v.stays {
		table.spend(v.legs[i].Seconds)
		table.enter(s.windows)
		table.spend(s.service - s.spared)
	}
	table.spend(v.legs[len(v.stays)].Seconds)
	table.enter([]problem.Window{{End: problem.Seconds(end)}})
	return table.shortest()
}

// departures returns when a route that states no times may leave. If it is ready too late, it leaves then.
func (v *verifier) departures(route *problem.Route, h Hours) span {
	vehicle := &v.p.Types[route.Type]
	begin, last := max(h.FirstStart(v.p), int64(v.readyAt)), h.Closes
	day := v.dayOf(route)
	if day != nil {
		begin = max(begin, day.trips[len(day.trips)-1].to)
	}
	if vehicle.FixedStart && (!vehicle.SharesVehicles() || day == nil && !continuesLocked(v.p, route)) {
		last = 0
	}
	return span{begin + h.Loading, max(begin+h.Loading, last)}
}

func (v *verifier) reportLate(route *problem.Route, visit int, start int64) {
	windows := v.stays[visit].windows
	v.report(RuleWindow, route.Visits[visit].Stop, start, int64(windows[len(windows)-1].End))
}

func (v *verifier) reportLateReturn(back, end int64) {
	rule := RuleShift
	if EndsWithDepot(v.p, v.vehicle) {
		rule = RuleDepotWindow
	}
	v.report(rule, None, back, end)
}

// EndsWithDepot reports whether it is the depot's closing that ends a vehicle type's day.
func EndsWithDepot(p *problem.Problem, vehicle int) bool {
	t := &p.Types[vehicle]
	return !t.OpenEnd && (t.Window == nil || t.Window.End >= p.Depots[t.Depot].Hours().End)
}

// drive serves each stop as early as it can. It fills in the times, and returns that of the return and
// whether every window was met.
func (v *verifier) drive(now int64, times []problem.VisitTimes) (back int64, inTime bool) {
	inTime = true
	for i, s := range v.stays {
		arrival := Arrive(v.p.Traffic, now, float64(v.legs[i].Seconds))
		start, open := ServiceStart(s.windows, arrival)
		now, inTime = start+s.serviceAfter(start > arrival), inTime && open
		times[i] = problem.VisitTimes{Arrival: clamp(arrival), Start: clamp(start), Departure: clamp(now)}
	}
	return Arrive(v.p.Traffic, now, float64(v.legs[len(v.stays)].Seconds)), inTime
}

// ServiceStart returns the first moment from the arrival on that lies in a window. After the last
// window it returns the arrival and false.
func ServiceStart(windows []problem.Window, arrival int64) (int64, bool) {
	for _, window := range windows {
		if arrival <= int64(window.End) {
			return max(arrival, int64(window.Start)), true
		}
	}
	return arrival, len(windows) == 0
}

func clamp(seconds int64) problem.Seconds {
	return problem.Seconds(max(min(seconds, math.MaxInt32), math.MinInt32))
}
