package solvertest

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// lastMoment ends the day of every vehicle. Before it, each half hour has a bit of an occupancy.
const lastMoment = 24 * hour

// occupancy holds the half hours that a vehicle spends at each door with docks: the depots, then the stops' doors.
type occupancy [dayDepots + dayStops]uint64

func (o *occupancy) meets(other *occupancy) bool {
	for door := range o {
		if o[door]&other[door] != 0 {
			return true
		}
	}
	return false
}

// timing is one way to time a vehicle's day.
type timing struct {
	docked occupancy
	// cost is that of the hours and of the vehicle.
	cost      float64
	duty      problem.Seconds
	schedules []problem.Schedule
}

// clock finds and remembers the ways to time a vehicle's trips.
type clock struct {
	p      *problem.Problem
	doorOf []int
	// docks is parallel to an occupancy.
	docks []int
	known map[dayKey][]timing
}

type dayKey struct {
	shapes     [daySteps]int
	fixedStart bool
}

func newClock(p *problem.Problem) *clock {
	c := &clock{p: p, known: map[dayKey][]timing{}}
	for _, depot := range p.Depots {
		c.docks = append(c.docks, depot.Docks)
	}
	doorOf, docks := p.Doors()
	c.doorOf, c.docks = doorOf, append(c.docks, docks...)
	return c
}

// timings returns the best timing of a vehicle's trips for each way to use the docks, the cheapest first.
func (c *clock) timings(trips []*dayTrip) []timing {
	return c.timingsFrom(trips, c.p.Types[trips[0].vehicle].FixedStart)
}

// leastPay returns the least that the hours of a trip cost in any day, or -1 if no day can hold it.
func (c *clock) leastPay(trip *dayTrip) float64 {
	timings := c.timingsFrom([]*dayTrip{trip}, false)
	if len(timings) == 0 {
		return -1
	}
	if !IsExact(c.p) {
		return 0 // After another trip it may begin off the grid, and so be quicker.
	}
	return max(timings[0].cost-c.p.Types[trip.vehicle].Tariff.PerVehicle, 0)
}

func (c *clock) timingsFrom(trips []*dayTrip, fixedStart bool) []timing {
	key := dayKey{fixedStart: fixedStart}
	for i, trip := range trips {
		key.shapes[i] = trip.shape
	}
	if timings, known := c.known[key]; known {
		return timings
	}
	vehicle := trips[0].vehicle
	d := driver{clock: c, t: &c.p.Types[vehicle], trips: trips, seen: map[moment]float64{}, index: map[occupancy]int{}}
	d.loading = c.p.Depots[d.t.Depot].Loading
	d.leaving, d.end = c.p.Shift(vehicle)
	for begin := d.leaving.Start - d.loading; begin < lastMoment; begin = nextHalfHour(begin) {
		if d.load(moment{begin: begin, now: begin}, 0); fixedStart {
			break
		}
	}
	slices.SortStableFunc(d.found, func(a, b timing) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.duty, b.duty)) })
	c.known[key] = d.found
	return d.found
}

func nextHalfHour(now problem.Seconds) problem.Seconds { return (now/grid + 1) * grid }

// event is an entry in the log of a vehicle's day.
type event struct {
	kind     eventKind
	trip     int
	from, to problem.Seconds
}

type eventKind int

const (
	departs eventKind = iota
	arrives
	serves
	rests
	returns
)

func schedulesOf(log []event, trips int) []problem.Schedule {
	schedules := make([]problem.Schedule, trips)
	for _, e := range log {
		switch s := &schedules[e.trip]; e.kind {
		case departs:
			s.Departure = e.from
		case arrives:
			s.Visits = append(s.Visits, problem.VisitTimes{Arrival: e.from})
		case serves:
			visit := &s.Visits[len(s.Visits)-1]
			visit.Start, visit.Departure = e.from, e.to
		case rests:
			s.Breaks = append(s.Breaks, problem.Window{Start: e.from, End: e.to})
		case returns:
			s.Return = e.from
		}
	}
	return schedules
}
