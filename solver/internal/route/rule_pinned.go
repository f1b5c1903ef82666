package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A pinned trip keeps its vehicle, its times and its breaks. The search plans the rest of that
// vehicle's day around it. Trips that have started are pinned, and locked ones that cannot be loosened.

type pinnedTrip struct {
	route problem.Route
	// from and to bound the trip and the breaks that are listed with it.
	from, to int64
	takes    breakSet
	// head is the fatigue that it adds before its first rest, and tail that after its last, if it rests.
	head, tail fatigue
	rests      [len(fatigue{})]bool
	driving    int64
	// started makes it a fact, which no rule can refuse.
	started bool
}

// pin gives the fleet, for good, some routes that state their times.
func (f *Fleet) pin(routes []problem.Route) {
	routes = slices.DeleteFunc(slices.Clone(routes), func(r problem.Route) bool { return r.Schedule == nil })
	// Those with no vehicle come last, so that they take no number that another has.
	slices.SortStableFunc(routes, func(a, b problem.Route) int {
		return cmp.Or(cmp.Compare(b.Vehicle, a.Vehicle), cmp.Compare(a.Schedule.Departure, b.Schedule.Departure))
	})
	for _, r := range routes {
		rules := f.m.Types[r.Type].day
		var index int32
		if r.Vehicle > 0 {
			index = f.numbered(r.Type, r.Vehicle)
		} else {
			index = f.idleVehicle(r.Type)
		}
		v := &f.vehicles[index]
		if v.pinned == nil {
			v.pinned, v.closed = &day{vehicleType: r.Type, hours: problem.Window{End: never}}, r.Vehicle == 0
		} else {
			f.setDay(index, nil)
		}
		d, begin := v.pinned, r.Schedule.Departure-f.m.Problem.Depots[f.m.Problem.EndsOf(&r).Depot].Loading
		p := newPinnedTrip(r, begin, rules, d.provided(), previousOf(f.m, r).Started)
		block := moment(begin)
		block.Duration = r.Schedule.Return - begin
		d.trips = append(d.trips, dayTrip{id: noTrip, pinned: p, block: block, begin: begin, mayStartLate: true})
		d.chain(rules)
		d.duty = max(d.duty, p.to-d.trips[0].pinned.from)
		d.cost = rules.perVehicle + rules.shiftPrice(d.duty)
		f.setDay(index, d)
		f.bookPinned(r, begin, true)
	}
}

func (f *Fleet) bookPinned(r problem.Route, begin problem.Seconds, taken bool) {
	if f.docks == nil {
		return
	}
	m := f.m
	f.docks.book(int32(m.Problem.EndsOf(&r).Depot), begin, r.Schedule.Departure-begin, taken)
	for i, times := range r.Schedule.Visits {
		if node := m.NodeOf[r.Visits[i].Stop]; node >= m.Depots {
			f.docks.book(m.Orders[node].door, times.Start, times.Departure-times.Start, taken)
		}
	}
}

func newPinnedTrip(route problem.Route, begin problem.Seconds, r *dayRules, provided breakSet, started bool) *pinnedTrip {
	s := route.Schedule
	p := &pinnedTrip{route: route, from: int64(begin), to: int64(s.Return), driving: drivingBetween(s, 0, never), started: started}
	for _, run := range s.EmptyRuns {
		p.from, p.to = min(p.from, int64(run.Departure)), max(p.to, int64(run.Arrival))
	}
	for _, taken := range s.Breaks {
		p.from, p.to = min(p.from, int64(taken.Start)), max(p.to, int64(taken.End))
		p.takes |= r.settledBy((1<<len(r.breaks)-1)&^(provided|p.takes), int64(taken.Start), int64(taken.End-taken.Start))
	}
	for i, b := range r.breaks {
		// A break that a trip of the past has passed by can no longer be owed.
		if b.Window.End < s.Return && started {
			p.takes |= 1 << i
		}
	}
	for kind, rest := range r.rests {
		restedAt := problem.Seconds(p.from)
		for _, taken := range s.Breaks {
			if int64(taken.End-taken.Start) < rest {
				continue
			}
			if !p.rests[kind] {
				p.head[kind] = fatigueBetween(s, restedAt, taken.Start)[kind]
			}
			p.rests[kind], restedAt = true, taken.End
		}
		if p.tail[kind] = fatigueBetween(s, restedAt, problem.Seconds(p.to))[kind]; !p.rests[kind] {
			p.head[kind] = p.tail[kind]
		}
	}
	return p
}

// fatigueBetween returns what a trip adds from one moment to another.
func fatigueBetween(s *problem.Schedule, from, to problem.Seconds) fatigue {
	return fatigue{atWheel: drivingBetween(s, from, to), onDuty: lessBreaks(s, from, to)}
}

// lessBreaks returns the time from one moment to another that is none of a trip's breaks.
func lessBreaks(s *problem.Schedule, from, to problem.Seconds) int64 {
	seconds := int64(max(to-from, 0))
	for _, b := range s.Breaks {
		seconds -= int64(max(min(to, b.End)-max(from, b.Start), 0))
	}
	return seconds
}

// drivingBetween returns how long a trip drives from one moment to another.
func drivingBetween(s *problem.Schedule, from, to problem.Seconds) (seconds int64) {
	leg := func(left, arrived problem.Seconds) { seconds += lessBreaks(s, max(left, from), min(arrived, to)) }
	left := s.Departure
	for _, times := range s.Visits {
		leg(left, times.Arrival)
		left = times.Departure
	}
	leg(left, s.Return)
	for _, run := range s.EmptyRuns {
		leg(run.Departure, run.Arrival)
	}
	return seconds
}

// pass adds a pinned trip to a driver's fatigue, and reports whether the driver was rested enough for it.
func (s *shift) pass(d *driver, p *pinnedTrip) bool {
	rested := s.rules.restFor(d.tired, p.head) == 0
	d.tired, d.driven = d.tired.plus(p.head), d.driven+p.driving
	for kind, rests := range p.rests {
		if rests {
			d.tired[kind] = p.tail[kind]
		}
	}
	return rested
}

// recall makes the day go on after a trip that has started, whatever rules that has broken.
func (s *shift) recall(p *pinnedTrip) {
	d := &s.first
	if d.began == notBegun {
		s.begin(d, p.from)
	}
	d.tired[onDuty] += max(p.from-d.now, 0)
	s.pass(d, p)
	d.now = max(d.now, p.to)
}
