package solvertest

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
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
	// cost is that of the whole day, lateness included.
	cost   float64
	effort solution.Effort
	// routes hold only Ends and a Schedule.
	routes []problem.Route
}

// clock finds and remembers the ways to time a vehicle's trips.
type clock struct {
	p      *problem.Problem
	doorOf []int
	// docks is parallel to an occupancy.
	docks []int
	// lastClosing is that of any depot.
	lastClosing problem.Seconds
	known       map[dayKey][]timing
}

type dayKey struct {
	shapes     [daySteps]int
	number     int
	fixedStart bool
}

func newClock(p *problem.Problem) *clock {
	c := &clock{p: p, known: map[dayKey][]timing{}}
	for _, depot := range p.Depots {
		c.docks, c.lastClosing = append(c.docks, depot.Docks), max(c.lastClosing, depot.Hours().End)
	}
	doorOf, docks := p.Doors()
	c.doorOf, c.docks = doorOf, append(c.docks, docks...)
	return c
}

// timings returns the best timing of a vehicle's trips for each way to use the docks, the cheapest first. The
// vehicle has a number if it is listed.
func (c *clock) timings(trips []*dayTrip, number int) []timing {
	return c.timingsFrom(trips, number, c.p.Types[trips[0].vehicle].FixedStart)
}

// mayMove reports whether the vehicles of a type may stand elsewhere than at its home, or differ at all.
func mayMove(t *problem.VehicleType) bool { return t.Listed != nil || t.OtherDepots != nil }

// leastPay returns the least that a trip costs in any day, or -1 if no day can hold it.
func (c *clock) leastPay(trip *dayTrip) float64 {
	t := &c.p.Types[trip.vehicle]
	untimed := max(slices.MinFunc(trip.ways, func(a, b way) int { return cmp.Compare(a.price, b.price) }).price, t.Tariff.Minimum)
	if mayMove(t) {
		return untimed
	}
	timings := c.timingsFrom([]*dayTrip{trip}, 0, false)
	if len(timings) == 0 {
		return -1
	}
	if !IsExact(c.p) {
		return untimed // After another trip it may begin off the grid, and so be quicker.
	}
	return max(timings[0].cost-t.Tariff.PerVehicle, 0)
}

func (c *clock) timingsFrom(trips []*dayTrip, number int, fixedStart bool) []timing {
	key := dayKey{number: number, fixedStart: fixedStart}
	for i, trip := range trips {
		key.shapes[i] = trip.shape
	}
	if timings, known := c.known[key]; known {
		return timings
	}
	t := &c.p.Types[trips[0].vehicle]
	d := driver{
		clock: c, vehicleType: trips[0].vehicle, t: t, vehicle: t.Vehicle(number), trips: trips,
		hours: problem.Window{Start: c.p.Now, End: problem.Never}, seen: map[moment]float64{}, index: map[occupancy]int{},
	}
	for _, w := range []*problem.Window{t.Window, d.vehicle.Window} {
		if w != nil {
			d.hours = problem.Window{Start: max(d.hours.Start, w.Start), End: min(d.hours.End, w.End)}
		}
	}
	for depot := range c.p.Depots {
		if t.LoadsAt(depot) {
			d.start(depot, fixedStart)
		}
	}
	slices.SortStableFunc(d.found, func(a, b timing) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.effort.DutySeconds, b.effort.DutySeconds))
	})
	c.known[key] = d.found
	return d.found
}

func nextHalfHour(now problem.Seconds) problem.Seconds { return (now/grid + 1) * grid }

// event is an entry in the log of a vehicle's day.
type event struct {
	kind                eventKind
	trip                int
	from, to            problem.Seconds
	origin, destination problem.Terminal
}

type eventKind int

const (
	departs eventKind = iota
	arrives
	serves
	rests
	returns
	runsEmpty
	endsEmptyRun
)

// routes returns the ends and the times that the log gives the trips.
func (d *driver) routes() []problem.Route {
	routes := make([]problem.Route, len(d.trips))
	for i := range routes {
		routes[i].Schedule = &problem.Schedule{}
	}
	for _, e := range d.log {
		switch s := routes[e.trip].Schedule; e.kind {
		case departs:
			if s.Departure = e.from; mayMove(d.t) {
				routes[e.trip].Ends = &problem.Ends{Depot: int(e.origin), To: e.destination}
			}
		case arrives:
			s.Visits = append(s.Visits, problem.VisitTimes{Arrival: e.from})
		case serves:
			visit := &s.Visits[len(s.Visits)-1]
			visit.Start, visit.Departure = e.from, e.to
		case rests:
			s.Breaks = append(s.Breaks, problem.Window{Start: e.from, End: e.to})
		case returns:
			s.Return = e.from
		case runsEmpty:
			s.EmptyRuns = append(s.EmptyRuns, problem.EmptyRun{From: e.origin, To: e.destination, Departure: e.from})
		case endsEmptyRun:
			s.EmptyRuns[len(s.EmptyRuns)-1].Arrival = e.from
		}
	}
	return routes
}
