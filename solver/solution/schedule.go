package solution

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// schedule times the trip over v.legs and returns its duration.
func (v *verifier) schedule(route Route, trip *Trip) int64 {
	vehicle := &v.p.Types[route.Type]
	leaving, end := v.p.Shift(route.Type)
	if leaving.Start > leaving.End {
		v.report(RuleNoHours, None, int64(leaving.Start), int64(leaving.End))
		leaving.End, end = leaving.Start, problem.Never
	}
	table := &v.timetable
	table.reset(leaving)
	for i, visit := range route.Visits {
		stop := &v.p.Stops[visit.Stop]
		table.spend(v.legs[i].Seconds)
		if !table.enter(stop.Windows) {
			v.report(RuleWindow, visit.Stop, table.earliest(), int64(stop.Windows[len(stop.Windows)-1].End))
		}
		if stop.ServicePerStep == 0 {
			table.spend(stop.Service) // ServiceFor gives the same, more slowly.
		} else {
			table.spend(stop.ServiceFor(visit.Quantity))
		}
	}
	table.spend(v.legs[len(route.Visits)].Seconds)
	if !table.enter([]problem.Window{{End: end}}) {
		rule := RuleShift
		if endsWithDepot(v.p, route.Type) {
			rule = RuleDepotWindow
		}
		v.report(rule, None, table.earliest(), int64(end))
	}
	departure, seconds := table.shortest()
	if vehicle.MaxDuration > 0 && seconds > int64(vehicle.MaxDuration) {
		v.report(RuleMaxDuration, None, seconds, int64(vehicle.MaxDuration))
	}
	trip.Departure, trip.Return = clamp(departure), clamp(departure+seconds)
	if v.keepTimes {
		trip.Visits = v.drive(route, departure)
	}
	return seconds
}

// endsWithDepot reports whether it is the depot's closing that ends a vehicle type's day.
func endsWithDepot(p *problem.Problem, vehicle int) bool {
	t := &p.Types[vehicle]
	return !t.OpenEnd && (t.Window == nil || t.Window.End >= p.Depots[t.Depot].Window.End)
}

// drive serves each stop as early as it can.
func (v *verifier) drive(route Route, now int64) []VisitTimes {
	times := make([]VisitTimes, len(route.Visits))
	for i, visit := range route.Visits {
		stop := &v.p.Stops[visit.Stop]
		arrival := now + int64(v.legs[i].Seconds)
		start, _ := serviceStart(stop.Windows, arrival)
		now = start + int64(stop.ServiceFor(visit.Quantity))
		times[i] = VisitTimes{Arrival: clamp(arrival), Start: clamp(start), Departure: clamp(now)}
	}
	return times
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

func clamp(seconds int64) int32 { return int32(min(seconds, math.MaxInt32)) }

// timetable follows every useful departure time along a trip at once. Of departures that wait for
// the same opening only the last is useful, so each window beyond a stop's first adds at most one
// run, and a trip of single windows has one run throughout.
type timetable struct {
	// runs are in order of departure, and so of the present time.
	runs, spare []run
}

// run is the departures from first to last, each of which has been on the road for elapsed.
type run struct {
	first, last, elapsed int64
}

func (t *timetable) reset(leaving problem.Window) {
	t.runs = append(t.runs[:0], run{first: int64(leaving.Start), last: int64(leaving.End)})
}

func (t *timetable) spend(seconds int32) {
	for i := range t.runs {
		t.runs[i].elapsed += int64(seconds)
	}
}

func (t *timetable) earliest() int64 { return t.runs[0].first + t.runs[0].elapsed }

// enter waits for the windows and drops the departures that miss them all. If every departure
// does, it keeps the least late and reports false.
func (t *timetable) enter(windows []problem.Window) bool {
	if len(windows) == 0 {
		return true
	}
	kept := t.spare[:0]
	for _, r := range t.runs {
		for len(windows) > 0 && r.first <= r.last {
			opens, closes := int64(windows[0].Start), int64(windows[0].End)
			if r.first+r.elapsed > closes {
				windows = windows[1:]
				continue
			}
			in := run{first: max(r.first, opens-r.elapsed), last: min(r.last, closes-r.elapsed), elapsed: r.elapsed}
			if in.first > in.last {
				in = run{first: r.last, last: r.last, elapsed: opens - r.last}
			}
			if n := len(kept) - 1; n >= 0 && kept[n].first+kept[n].elapsed == in.first+in.elapsed {
				kept = kept[:n] // It left earlier only to wait for the same moment.
			}
			kept = append(kept, in)
			r.first = in.last + 1
		}
	}
	if len(kept) == 0 {
		t.runs = t.runs[:1]
		t.runs[0].last = t.runs[0].first
		return false
	}
	t.runs, t.spare = kept, t.runs
	return true
}

func (t *timetable) shortest() (departure, seconds int64) {
	best := t.runs[0]
	for _, r := range t.runs[1:] {
		if r.elapsed < best.elapsed {
			best = r
		}
	}
	return best.first, best.elapsed
}
