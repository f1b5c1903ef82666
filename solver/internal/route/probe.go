package route

import (
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Waiver is a set of rules to do without, to learn whether they are what stands in the way.
type Waiver uint

// The rules that can be waived.
const (
	WaiveStopDocks Waiver = 1 << iota
	WaiveDepotDocks
	WaiveBreaks
	WaiveRests
	// WaiveWork frees every vehicle, though its trips still hold their docks.
	WaiveWork
	WaiveDocks = WaiveStopDocks | WaiveDepotDocks
)

// thoroughRuns is about what a Thorough look at one day takes.
const thoroughRuns = 1000

// Probe asks whether one more trip has the time beside routes that keep theirs.
type Probe struct {
	f    *Fleet
	trip Trip
}

// NewProbe takes the model of a scheduled plan, and feasible routes that state their times.
func NewProbe(m *Model, routes []problem.Route, waived Waiver) *Probe {
	m = m.Clone()
	m.docks = append([]int(nil), m.docks...)
	if waived&WaiveStopDocks != 0 {
		clear(m.docks[len(m.Problem.Depots):])
	}
	if waived&WaiveDepotDocks != 0 {
		clear(m.docks[:len(m.Problem.Depots)])
	}
	for t, stated := range m.Problem.Types {
		if waived&WaiveBreaks != 0 {
			stated.Breaks = nil
		}
		if waived&WaiveRests != 0 {
			stated.Driving, stated.Duty = nil, nil
		}
		m.Types[t].day.breakRules = newBreakRules(&stated)
	}
	f := NewFleet(m, routes, &random.Source{})
	for index := 0; waived&WaiveWork != 0 && index < len(f.vehicles); index++ {
		f.vehicles[index].pinned = nil
		f.setDay(int32(index), nil)
	}
	return &Probe{f: f}
}

// Fits reports whether it found times for a route on a vehicle that is working, or else on one more than
// are. Where vehicles differ, an idle one counts as working. It takes the runs of the scheduler from those that are left, and gives up once none is.
func (p *Probe) Fits(r problem.Route, working bool, left *int) bool {
	f := p.f
	defer f.Rollback(0)
	if f.isSeated(0); !readRoute(f.m, &p.trip, r) || !f.incoming.describe(f.m, 0, &p.trip, r.Type) {
		return false
	}
	try := func(seat func() bool) bool {
		if f.Effort, f.scheduler.runs = Quick, 1; *left >= thoroughRuns {
			f.Effort = Thorough
		}
		found := seat()
		*left -= f.scheduler.runs
		return found
	}
	t, hasCrew := &f.m.Problem.Types[r.Type], f.m.Types[r.Type].day.crew != nil
	if working && (hasCrew || len(t.Listed)+len(t.Holds) > 0) {
		return try(func() bool { return f.Seat(0, &p.trip, r.Type, SeatRequest{}) })
	}
	if hasCrew {
		f.incoming.addSketch(f.m, &p.trip, nil)
	}
	if !working {
		return try(func() bool { return f.splice(f.idleVehicle(r.Type), 0, 0) })
	}
	roster := &f.rosters[r.Type]
	for rank := 0; rank < roster.working && *left > 0; rank++ {
		if roster.free[rank] >= f.incoming.trips[0].block.Duration && try(func() bool { return f.seatOn(roster.order[rank], false) }) {
			return true
		}
	}
	return false
}
