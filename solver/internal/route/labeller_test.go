package route

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

const cell = 15 * minute

// gridDay returns a few trips for one vehicle, under some of every rule of the clock. Each time is a number of cells.
func gridDay(rng *rand.Rand) (*problem.Problem, []problem.Route) {
	cells := func(least, most int) problem.Seconds { return problem.Seconds((least + rng.IntN(most-least+1)) * cell) }
	window := func(first, last, longest int) problem.Window {
		start := cells(first, last)
		return problem.Window{Start: start, End: start + cells(0, longest)}
	}
	sometimes := func(oneIn int, do func()) {
		if rng.IntN(oneIn) == 0 {
			do()
		}
	}
	p := &problem.Problem{Depots: []problem.Depot{{ID: "depot", Window: problem.Window{Start: 6 * hour, End: 16 * hour}, Loading: cells(0, 1)}}}
	v := problem.VehicleType{Name: "truck", Capacity: 10, Count: problem.Unlimited, Vehicles: 1, Tariff: problem.Tariff{PerShiftHour: 40}}
	sometimes(3, func() { v.Tariff.PerHour, v.Tariff.PerShiftHour = 60, float64(20*rng.IntN(2)) })
	sometimes(4, func() { v.Tariff.Overtime = []problem.Overtime{{After: cells(12, 24), PerHour: 30}} })
	sometimes(2, func() { v.Driving = &problem.Driving{Limit: cells(4, 10), Rest: cells(1, 3)} })
	sometimes(3, func() { v.Duty = &problem.Driving{Limit: cells(8, 16), Rest: cells(2, 4)} })
	sometimes(2, func() { v.Breaks = []problem.Break{{Window: window(36, 44, 6), Duration: cells(1, 4)}} })
	sometimes(5, func() { v.Breaks = append(v.Breaks, problem.Break{Window: window(51, 54, 4), Duration: cells(1, 2)}) })
	sometimes(5, func() { v.MaxDriving = cells(14, 22) })
	sometimes(4, func() { v.MaxShift = cells(22, 32) })
	sometimes(4, func() { v.MaxDuration = cells(16, 28) })
	sometimes(6, func() { v.FixedStart = true })
	for _, first := range []int{26, 42} {
		sometimes(2, func() {
			jam := window(first, first+8, 6)
			jam.End += cell
			p.Traffic = append(p.Traffic, problem.Traffic{Window: jam, SpeedFactor: []float64{0.5, 0.5, 0.25, 2}[rng.IntN(4)]})
		})
	}
	p.Types = []problem.VehicleType{v}
	var routes []problem.Route
	for i := range 2 + rng.IntN(2) {
		s := problem.Stop{ID: fmt.Sprint(i), Demand: 1, Service: cells(0, 3)}
		if rng.IntN(4) > 0 {
			s.Windows = []problem.Window{window(28+8*i, 36+8*i, 8)}
			sometimes(4, func() {
				s.Windows = append(s.Windows, window(int(s.Windows[0].End)/cell+2, int(s.Windows[0].End)/cell+6, 4))
			})
		}
		sometimes(4, func() { s.Late = problem.Lateness{UpTo: cells(1, 4), PerHour: float64(20 + 100*rng.IntN(2))} })
		sometimes(6, func() { s.FinishInWindow = true })
		sometimes(6, func() {
			s.Bans = []problem.Ban{{Types: 1, Window: problem.Window{Start: cells(30, 40), End: cells(41, 44)}}}
		})
		if p.Stops = append(p.Stops, s); i == 0 || rng.IntN(3) == 0 {
			routes = append(routes, problem.Route{Vehicle: 1})
		}
		routes[len(routes)-1].Visits = append(routes[len(routes)-1].Visits, solvertest.Visit(i, 1))
	}
	for range len(p.Stops) + 1 {
		row := make([]problem.Leg, len(p.Stops)+1)
		for to := range row {
			if to != len(p.Travel.Matrix) {
				row[to] = problem.Leg{Metres: 1000, Seconds: cells(1, 5)}
			}
		}
		p.Travel.Matrix = append(p.Travel.Matrix, row)
	}
	return p, routes
}

// gridSearch tries every way to spend a day in which each wait and each break ends with a cell, or lasts whole cells.
type gridSearch struct {
	p *problem.Problem
	v *problem.VehicleType
	// places lists where the vehicle works: a depot at which it loads, a stop, or the end of a trip.
	places []gridPlace
	known  map[gridMoment]float64
}

type gridPlace struct {
	stop       *problem.Stop
	drive      problem.Seconds
	loads, end bool
}

type gridMoment struct {
	now, began, departed, wheel, duty, driven problem.Seconds
	// left is what remains of the drive to the place.
	left         float32
	place, taken uint8
}

func searchGrid(p *problem.Problem, routes []problem.Route) float64 {
	g := gridSearch{p: p, v: &p.Types[0], known: map[gridMoment]float64{}}
	for _, r := range routes {
		g.places = append(g.places, gridPlace{loads: true})
		from := 0
		for _, visit := range r.Visits {
			g.places = append(g.places, gridPlace{stop: &p.Stops[visit.Stop], drive: p.Leg(0, from, p.Place(visit.Stop)).Seconds})
			from = p.Place(visit.Stop)
		}
		g.places = append(g.places, gridPlace{end: true, drive: p.Leg(0, from, 0).Seconds})
	}
	best := math.Inf(1)
	for begin := p.Depots[0].Window.Start; begin < p.Depots[0].Window.End; begin += cell {
		if best = min(best, g.work(gridMoment{now: begin, began: begin})); g.v.FixedStart {
			break
		}
	}
	return best
}

// from returns the least that the rest of the day costs.
func (g *gridSearch) from(m gridMoment) float64 {
	v := g.v
	if v.Driving == nil {
		m.wheel = 0
	}
	if v.Duty == nil {
		m.duty = 0
	}
	if v.MaxDriving == 0 {
		m.driven = 0
	}
	if v.MaxDuration == 0 && v.Tariff.PerHour == 0 {
		m.departed = 0
	}
	if !g.allows(m) {
		return math.Inf(1)
	}
	if int(m.place) == len(g.places) {
		hours := func(after problem.Seconds) float64 { return float64(max(m.now-m.began-after, 0)) / hour }
		cost := v.Tariff.PerShiftHour * hours(0)
		for _, step := range v.Tariff.Overtime {
			cost += step.PerHour * hours(step.After)
		}
		return cost
	}
	if m.left == 0 && g.places[m.place].end {
		return g.work(m)
	}
	best, known := g.known[m]
	if !known {
		best = g.choose(m)
		g.known[m] = best
	}
	return best
}

func (g *gridSearch) allows(m gridMoment) bool {
	v, now := g.v, m.now
	for i, b := range v.Breaks {
		if m.taken>>i&1 == 0 && m.began < b.Window.Start+b.Duration && m.now > b.Window.End {
			return false
		}
	}
	for i, place := range g.places[m.place:] {
		if i > 0 {
			now += place.drive / 2
		}
		if s := place.stop; s != nil && len(s.Windows) > 0 && now > s.Windows[len(s.Windows)-1].End+s.Late.UpTo {
			return false
		}
	}
	return now <= g.p.Depots[0].Window.End && (v.Driving == nil || m.wheel <= v.Driving.Limit) && (v.Duty == nil || m.duty <= v.Duty.Limit) &&
		m.driven <= v.MaxDriving && (v.MaxShift == 0 || now-m.began <= v.MaxShift)
}

func (g *gridSearch) choose(m gridMoment) (best float64) {
	toCell := cell - m.now%cell
	if m.left == 0 {
		best = g.work(m)
	} else {
		best = g.drive(m, toCell)
	}
	for _, seconds := range []problem.Seconds{toCell, 2 * cell, 3 * cell, 4 * cell} {
		rested := m
		if rested.now += seconds; g.v.Driving != nil && seconds >= g.v.Driving.Rest {
			rested.wheel = 0
		}
		if g.v.Duty != nil && seconds >= g.v.Duty.Rest {
			rested.duty = 0
		}
		for i, b := range g.v.Breaks {
			if m.taken>>i&1 == 0 && b.Window.Start <= m.now && m.now <= b.Window.End && seconds >= b.Duration {
				rested.taken |= 1 << i
				break
			}
		}
		best = min(best, g.from(rested))
	}
	return best
}

func (g *gridSearch) drive(m gridMoment, seconds problem.Seconds) float64 {
	speed := float32(1)
	for _, jam := range g.p.Traffic {
		if jam.Window.Start <= m.now && m.now < jam.Window.End {
			speed = float32(jam.SpeedFactor)
		}
	}
	if m.left -= speed * float32(seconds); m.left <= 0 {
		seconds, m.left = problem.Seconds(float32(seconds)+m.left/speed+0.5), 0
	}
	m.now, m.wheel, m.duty, m.driven = m.now+seconds, m.wheel+seconds, m.duty+seconds, m.driven+seconds
	return g.from(m)
}

func (g *gridSearch) work(m gridMoment) (cost float64) {
	var seconds problem.Seconds
	switch place := g.places[m.place]; {
	case place.loads:
		seconds = g.p.Depots[0].Loading
		m.departed = m.now + seconds
	case place.end:
		if g.v.MaxDuration > 0 && m.now-m.departed > g.v.MaxDuration {
			return math.Inf(1)
		}
		cost, m.departed = g.v.Tariff.PerHour*float64(m.now-m.departed)/hour, 0
	default:
		seconds, cost = place.stop.Service, priceOfStart(place.stop, m.now)
	}
	if m.now, m.duty, m.place = m.now+seconds, m.duty+seconds, m.place+1; int(m.place) < len(g.places) {
		m.left = float32(g.places[m.place].drive)
	}
	if math.IsInf(cost, 1) {
		return cost
	}
	return cost + g.from(m)
}

func priceOfStart(s *problem.Stop, start problem.Seconds) float64 {
	due, late := start, problem.Seconds(never)
	if s.FinishInWindow {
		due += s.Service
	}
	for _, w := range windowsOrAnyTime(s.Windows) {
		if w.Start <= start {
			late = max(due-w.End, 0)
		}
	}
	if late > s.Late.UpTo || slices.ContainsFunc(s.Bans, func(b problem.Ban) bool { return start < b.Window.End && start+s.Service > b.Window.Start }) {
		return math.Inf(1)
	}
	return s.Late.PerHour * float64(late) / hour
}

// timeInOrder gives one vehicle some routes in their order, and returns what the verifier says that they cost.
func timeInOrder(t *testing.T, p *problem.Problem, routes []problem.Route) float64 {
	t.Helper()
	m := NewSchedulingModel(p)
	f := NewFleet(m, nil, &random.Source{})
	d := f.emptyDay(0)
	for i, r := range routes {
		var trip Trip
		if f.isSeated(TripID(i)); !readRoute(m, &trip, r) || !f.incoming.describe(m, TripID(i), &trip, 0) {
			return math.Inf(1)
		}
		d.take(&f.incoming, 0, 1)
	}
	if f.Effort = Thorough; !f.replan(f.numbered(0, 1), d) {
		return math.Inf(1)
	}
	f.Export(false, nil, func(id TripID) *problem.Route { return &routes[id] })
	score, err := solution.Verify(p, solution.Solution{Routes: routes})
	if err != nil || math.Abs(score.Penalty-f.Lateness) > 1e-6 {
		t.Errorf("lateness costs %v, and the verifier says %+v, %v", f.Lateness, score, err)
	}
	return score.Cost + score.Penalty
}

func TestNoScheduleOnATimeGridBeatsTheScheduler(t *testing.T) {
	const days = 60
	var same, impossible int
	for seed := range solvertest.Seeds(days) {
		p, routes := gridDay(solvertest.Rand(seed))
		switch want, got := searchGrid(p, routes), timeInOrder(t, p, routes); {
		case got > want+1e-6:
			t.Errorf("seed %d: the day costs %v, and %v on the grid", seed, got, want)
		case math.IsInf(got, 1):
			impossible++
		case got > want-1e-6:
			same++
		}
	}
	if t.Logf("%d days cost the same, and %d cannot be driven", same, impossible); same < days/3 || impossible < days/10 {
		t.Error("too few of either")
	}
}
