package solution

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// span is a stretch of time, wide enough for sums that no valid trip reaches.
type span struct {
	from, to int64
}

func spanOf(w problem.Window) span { return span{int64(w.Start), int64(w.End)} }

func (s span) seconds() int64 { return s.to - s.from }

func (s span) overlap(other span) int64 { return max(0, min(s.to, other.to)-max(s.from, other.from)) }

// hours are the times that a vehicle type and its depot leave a trip.
type hours struct {
	// opens is the earliest start of loading, closes the latest departure, and end the latest return.
	opens, closes, end int64
	loading            int64
}

func hoursOf(p *problem.Problem, vehicle int) hours {
	t := &p.Types[vehicle]
	depot := &p.Depots[t.Depot]
	open, own := spanOf(depot.Hours()), span{to: problem.Never}
	if t.Window != nil {
		own = spanOf(*t.Window)
	}
	h := hours{opens: max(open.from, own.from), closes: min(open.to, own.to), end: own.to, loading: int64(depot.Loading)}
	if !t.OpenEnd {
		h.end = h.closes
	}
	return h
}

// firstStart is when a vehicle can begin a new trip, and when one with a fixed start must.
func (h hours) firstStart(p *problem.Problem) int64 { return max(h.opens, int64(p.Now)) }

// schedule times the trip over v.legs and v.services, and returns its duration.
func (v *verifier) schedule(route *Route, trip *Trip) int64 {
	vehicle, h := &v.p.Types[route.Type], hoursOf(v.p, route.Type)
	if h.opens > h.closes {
		v.report(RuleNoHours, None, h.opens, h.closes)
		h.closes, h.end = h.opens, problem.Never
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
	trip.Departure, trip.Return, trip.Loading = clamp(away.from), clamp(away.to), int32(h.loading)
	return away.seconds()
}

func (v *verifier) checkStart(route *Route, departure int64, h hours) {
	vehicle, begin := &v.p.Types[route.Type], departure-h.loading
	started := continuesStarted(v.p, route)
	switch {
	case begin < h.opens:
		v.report(RuleEarlyStart, None, begin, h.opens)
	case begin < int64(v.p.Now) && !started:
		v.report(RuleNow, None, begin, int64(v.p.Now))
	case vehicle.FixedStart && !vehicle.SharesVehicles() && !started && begin > h.firstStart(v.p):
		v.report(RuleFixedStart, None, begin, h.firstStart(v.p))
	case vehicle.OpenEnd && departure > h.closes:
		v.report(RuleLateStart, None, departure, h.closes)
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
func (v *verifier) derive(route *Route, trip *Trip, h hours) span {
	leaving := v.departures(route, h)
	if len(v.p.Traffic) > 0 {
		return v.deriveInTraffic(route, trip, leaving, h.end)
	}
	table := &v.timetable
	table.reset(leaving)
	for i, visit := range route.Visits {
		table.spend(v.legs[i].Seconds)
		if !table.enter(v.p.Stops[visit.Stop].Windows) {
			v.reportLate(visit.Stop, table.earliest())
		}
		table.spend(v.services[i])
	}
	table.spend(v.legs[len(route.Visits)].Seconds)
	if !table.enter([]problem.Window{{End: int32(h.end)}}) {
		v.reportLateReturn(table.earliest(), h.end)
	}
	departure, seconds := table.shortest()
	if v.keepTimes || v.mayQueue || v.hasDay(route) {
		trip.Visits = make([]VisitTimes, len(route.Visits))
		v.drive(route, departure, trip.Visits)
	}
	return span{departure, departure + seconds}
}

// departures returns when a route that states no times may leave. If it is ready too late, it leaves then.
func (v *verifier) departures(route *Route, h hours) span {
	vehicle := &v.p.Types[route.Type]
	begin, last := max(h.firstStart(v.p), int64(v.readyAt)), h.closes
	day := v.dayOf(route)
	if day != nil {
		begin = max(begin, day.trips[len(day.trips)-1].to)
	}
	if vehicle.FixedStart && (!vehicle.SharesVehicles() || day == nil && !continuesLocked(v.p, route)) {
		last = 0
	}
	return span{begin + h.loading, max(begin+h.loading, last)}
}

func (v *verifier) reportLate(stop int, start int64) {
	windows := v.p.Stops[stop].Windows
	v.report(RuleWindow, stop, start, int64(windows[len(windows)-1].End))
}

func (v *verifier) reportLateReturn(back, end int64) {
	rule := RuleShift
	if endsWithDepot(v.p, v.vehicle) {
		rule = RuleDepotWindow
	}
	v.report(rule, None, back, end)
}

// endsWithDepot reports whether it is the depot's closing that ends a vehicle type's day.
func endsWithDepot(p *problem.Problem, vehicle int) bool {
	t := &p.Types[vehicle]
	return !t.OpenEnd && (t.Window == nil || t.Window.End >= p.Depots[t.Depot].Hours().End)
}

// drive serves each stop as early as it can. It fills in the times, and returns that of the return and
// whether every window was met.
func (v *verifier) drive(route *Route, now int64, times []VisitTimes) (back int64, inTime bool) {
	inTime = true
	for i, visit := range route.Visits {
		arrival := arrive(v.p.Traffic, now, float64(v.legs[i].Seconds))
		start, open := serviceStart(v.p.Stops[visit.Stop].Windows, arrival)
		now, inTime = start+int64(v.services[i]), inTime && open
		times[i] = VisitTimes{Arrival: clamp(arrival), Start: clamp(start), Departure: clamp(now)}
	}
	return arrive(v.p.Traffic, now, float64(v.legs[len(route.Visits)].Seconds)), inTime
}

// serviceStart returns the first moment from the arrival on that lies in a window. After the last
// window it returns the arrival and false.
func serviceStart(windows []problem.Window, arrival int64) (int64, bool) {
	for _, window := range windows {
		if arrival <= int64(window.End) {
			return max(arrival, int64(window.Start)), true
		}
	}
	return arrival, len(windows) == 0
}

func clamp(seconds int64) int32 { return int32(max(min(seconds, math.MaxInt32), math.MinInt32)) }
