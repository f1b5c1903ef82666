package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A pinned trip keeps its vehicle, its times and its breaks. The search plans the rest of that
// vehicle's day around it.

type pinnedTrip struct {
	route problem.Route
	// from and to bound the trip and the breaks that are listed with it.
	from, to int64
	takes    breakSet
	// head is the driving before its first rest, and tail that after its last, if it rests.
	head, tail int64
	rests      bool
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
			v.pinned, v.closed = &day{vehicleType: r.Type}, r.Vehicle == 0
		} else {
			f.setDay(index, nil)
		}
		d, begin := v.pinned, r.Schedule.Departure-f.m.Problem.Depots[f.m.Problem.EndsOf(&r).Depot].Loading
		p := newPinnedTrip(r, begin, rules, d.provided(), previousOf(f.m, r).Started)
		block := moment(begin)
		block.Duration = r.Schedule.Return - begin
		d.trips = append(d.trips, dayTrip{id: noTrip, pinned: p, block: block, begin: begin, mayStartLate: true})
		d.chain(rules)
		d.duty = int64(r.Schedule.Return - d.trips[0].begin)
		d.cost = rules.perVehicle + rules.perShiftSecond*float64(d.duty)
		f.setDay(index, d)
		f.bookPinned(r, begin)
	}
}

func (f *Fleet) bookPinned(r problem.Route, begin problem.Seconds) {
	if f.docks == nil {
		return
	}
	m := f.m
	f.docks.book(int32(m.Problem.EndsOf(&r).Depot), begin, r.Schedule.Departure-begin, true)
	for i, times := range r.Schedule.Visits {
		if node := m.NodeOf[r.Visits[i].Stop]; node >= m.Depots {
			f.docks.book(m.Orders[node].door, times.Start, times.Departure-times.Start, true)
		}
	}
}

func newPinnedTrip(route problem.Route, begin problem.Seconds, r *dayRules, provided breakSet, started bool) *pinnedTrip {
	s := route.Schedule
	p := &pinnedTrip{route: route, from: int64(begin), to: int64(s.Return)}
	for _, run := range s.EmptyRuns {
		p.from, p.to = min(p.from, int64(run.Departure)), max(p.to, int64(run.Arrival))
	}
	var restedAt problem.Seconds
	for _, taken := range s.Breaks {
		p.from, p.to = min(p.from, int64(taken.Start)), max(p.to, int64(taken.End))
		for i, b := range r.breaks {
			if (provided|p.takes)&(1<<i) == 0 && b.Window.Start <= taken.Start && taken.Start <= b.Window.End && taken.End-taken.Start >= b.Duration {
				p.takes |= 1 << i
				break
			}
		}
		if int64(taken.End-taken.Start) >= r.rest {
			if !p.rests {
				p.head = drivingBetween(s, 0, taken.Start)
			}
			p.rests, restedAt = true, taken.End
		}
	}
	for i, b := range r.breaks {
		// A break that a trip of the past has passed by can no longer be owed.
		if b.Window.End < s.Return && started {
			p.takes |= 1 << i
		}
	}
	if p.tail = drivingBetween(s, restedAt, math.MaxInt32); !p.rests {
		p.head = p.tail
	}
	return p
}

// drivingBetween returns how long a trip drives from one moment to another.
func drivingBetween(s *problem.Schedule, from, to problem.Seconds) (seconds int64) {
	leg := func(left, arrived problem.Seconds) {
		left, arrived = max(left, from), min(arrived, to)
		seconds += int64(max(arrived-left, 0))
		for _, b := range s.Breaks {
			seconds -= int64(max(min(arrived, b.End)-max(left, b.Start), 0))
		}
	}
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

// pass takes the breaks that cannot wait until after a pinned trip, and then follows it.
func (d *driver) pass(p *pinnedTrip) {
	for b, _ := d.next(); d.owed != 0 && (int64(b.Window.End) < p.to || max(d.now, int64(b.Window.Start))+int64(b.Duration) <= p.from); b, _ = d.next() {
		d.takeNext(p.from)
	}
	if d.driven+p.head > d.rules.limit || d.needsRest() && d.now+d.rules.rest <= p.from {
		d.pause(d.now, d.rules.rest)
	}
	d.failed = d.failed || d.now > p.from
	if d.now, d.driven, d.toDrive = p.to, d.driven+p.head, d.toDrive-p.head; p.rests {
		d.driven = p.tail
	}
}
