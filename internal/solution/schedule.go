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

func spanOrAlways(w *problem.Window) span {
	if w == nil {
		return span{to: problem.Never}
	}
	return spanOf(*w)
}

func (s span) seconds() int64 { return s.to - s.from }

func (s span) overlap(other span) int64 { return max(0, min(s.to, other.to)-max(s.from, other.from)) }

// Hours are the times that a vehicle type and its depot leave a trip.
type Hours struct {
	// Opens is the earliest start of loading, Closes the latest departure, and End the latest return.
	Opens, Closes, End int64
	Loading            int64
}

// HoursOf returns those of a vehicle type at its home.
func HoursOf(p *problem.Problem, vehicle int) Hours {
	return HoursBetween(p, vehicle, p.EndsOf(&problem.Route{Type: vehicle}))
}

// HoursBetween returns those of a vehicle type on a trip with the given ends.
func HoursBetween(p *problem.Problem, vehicle int, ends problem.Ends) Hours {
	t, depot := &p.Types[vehicle], &p.Depots[ends.Depot]
	open, own := spanOf(depot.Hours()), spanOrAlways(t.Window)
	h := Hours{Opens: max(open.from, own.from), Closes: min(open.to, own.to), End: own.to, Loading: int64(depot.Loading)}
	if !t.OpenEnd && p.IsDepot(ends.To) {
		h.End = min(h.End, int64(p.Depots[ends.To].Hours().End))
	}
	return h
}

// FirstStart is when a vehicle can begin a new trip, and when one with a fixed start must.
func (h Hours) FirstStart(p *problem.Problem) int64 { return max(h.Opens, int64(p.Now)) }

// schedule times the trip over v.legs and v.stays, and returns its duration.
func (v *verifier) schedule(route *problem.Route, trip *Trip) int64 {
	vehicle, h := &v.p.Types[route.Type], HoursBetween(v.p, route.Type, v.ends)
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
	if v.hasTerms || v.started && trip.Visits != nil {
		v.checkClockTerms(route, trip)
	}
	v.checkStart(route, away.from, h)
	if own := vehicle.Vehicle(route.Vehicle).Window; own != nil {
		v.checkOwnHours(span{away.from - h.Loading, away.to}, spanOf(*own))
	}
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
	case (vehicle.OpenEnd || int(v.ends.To) != v.ends.Depot) && departure > h.Closes:
		v.report(RuleLateStart, None, departure, h.Closes)
	}
	if v.readyAt == 0 {
		return
	}
	for _, visit := range route.Visits {
		stop := &v.p.Stops[visit.Stop]
		if ready := int64(stop.ReadyAt); visit.Quantity > 0 && stop.Transfer == "" && ready > max(begin, 0) {
			v.report(RuleReady, visit.Stop, begin, ready)
		}
	}
}

// derive times a route that states no times.
func (v *verifier) derive(route *problem.Route, trip *Trip, h Hours) span {
	times := slices.Grow(v.times[:0], len(route.Visits))[:len(route.Visits)]
	if v.times = times; v.keepTimes || v.mayQueue || v.hasTerms || v.hasDay(route) {
		trip.Visits, v.times = times, nil
	}
	leaving := v.departures(route, h)
	end := min(h.End, spanOrAlways(v.p.Types[route.Type].Vehicle(route.Vehicle).Window).to)
	departure := v.shortestDeparture(leaving, end)
	back, inTime := v.drive(departure, times)
	if (!inTime || back > end) && v.hasTerms {
		for i := range v.stays {
			v.stays[i].windows = v.stays[i].latest
		}
	}
	if (!inTime || back > end) && (len(v.p.Traffic) > 0 || v.hasTerms) {
		// Leaving later never means arriving earlier, so what the first departure misses, every one does.
		departure = leaving.from
		back, inTime = v.drive(departure, times)
	}
	for i := 0; !inTime && i < len(times); i++ {
		if _, open := ServiceStart(v.stays[i].windows, int64(times[i].Arrival)); !open && !v.stays[i].hasTerms {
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
	for i := range v.stays {
		s := &v.stays[i]
		table.spend(v.legs[i].Seconds)
		table.enter(s.windows)
		table.spend(clamp(s.serviceAfter(false)))
	}
	table.spend(v.legs[len(v.stays)].Seconds)
	table.enter([]problem.Window{{End: problem.Seconds(end)}})
	return table.shortest()
}

// departures returns when a route that states no times may leave. If it is ready too late, it leaves then.
func (v *verifier) departures(route *problem.Route, h Hours) span {
	vehicle := &v.p.Types[route.Type]
	begin, last := max(h.FirstStart(v.p), int64(v.readyAt), workingHours(vehicle, route.Vehicle).from, int64(vehicle.HeldUntil(route.Vehicle))), h.Closes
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
	if EndsWithDepot(v.p, v.vehicle, v.ends.To) {
		rule = RuleDepotWindow
	}
	v.reportAt(v.ends.To, rule, back, end)
}

// EndsWithDepot reports whether it is a depot's closing that ends the day of a vehicle type that returns there.
func EndsWithDepot(p *problem.Problem, vehicle int, to problem.Terminal) bool {
	t := &p.Types[vehicle]
	return !t.OpenEnd && p.IsDepot(to) && (t.Window == nil || t.Window.End >= p.Depots[to].Hours().End)
}

// drive serves each stop as early as it can. It fills in the times, and returns that of the return and
// whether every window was met.
func (v *verifier) drive(now int64, times []problem.VisitTimes) (back int64, inTime bool) {
	inTime = true
	for i := range v.stays {
		s, arrival := &v.stays[i], Arrive(v.p.Traffic, now, float64(v.legs[i].Seconds))
		start, open := ServiceStart(s.windows, arrival)
		if !open {
			start, open = ServiceStart(s.latest, arrival)
		}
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
