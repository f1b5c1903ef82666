package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

// IsScheduled reports whether routes need no times, or state vehicles and times that hold.
func IsScheduled(p *problem.Problem, s solution.Solution) bool {
	if len(s.Routes) == 0 || !p.NeedsSchedule() {
		return true
	}
	lacks := func(r problem.Route) bool {
		return r.Schedule == nil || r.Vehicle == 0 && r.Type >= 0 && r.Type < len(p.Types) && p.Types[r.Type].SharesVehicles()
	}
	if slices.ContainsFunc(s.Routes, lacks) {
		return false
	}
	_, err := solution.Verify(p, s)
	return err == nil && !strandsADriver(p, s)
}

// strandsADriver reports whether a day of started trips lacks its run home, which the verifier excuses.
func strandsADriver(p *problem.Problem, s solution.Solution) bool {
	return p.Now > 0 && slices.ContainsFunc(solution.Inspect(p, s).Excused, func(v solution.Violation) bool {
		r := &s.Routes[v.Route]
		return v.Rule == solution.RuleDayEnd && p.Types[r.Type].HeldUntil(r.Vehicle) < never
	})
}

// Schedule returns a copy of some routes with vehicles and times, and the same visits. A route keeps
// the vehicle that it names, and its times as far as they hold. One that cannot be fitted in, or that
// has started, is left as it is.
func Schedule(m *Model, s solution.Solution) solution.Solution {
	const mostRounds = 200
	return ScheduleWithin(m, s, mostRounds)
}

// ScheduleWithin is Schedule with a bound on the orders in which it seats the routes.
func ScheduleWithin(m *Model, s solution.Solution, mostRounds int) solution.Solution {
	if IsScheduled(m.Problem, s) {
		return s
	}
	routes := slices.Clone(s.Routes)
	var started []problem.Route
	var waiting []int
	trips := make([]Trip, len(routes))
	for i, r := range routes {
		if previous := previousOf(m, r); previous.Started && r.Schedule != nil && r.Type == previous.Type && slices.Equal(r.Visits, previous.Visits) && r.Vehicle == previous.Vehicle {
			started = append(started, r)
		} else if isKnown(m, r) && readRoute(m, &trips[i], r) {
			waiting = append(waiting, i)
		}
	}
	// Those with the least freedom go first.
	urgency := func(i int) problem.Seconds {
		if stated := routes[i].Schedule; stated != nil {
			return stated.Departure - problem.Never
		}
		return trips[i].times[0].after.Latest - trips[i].times[0].seconds
	}
	slices.SortStableFunc(waiting, func(a, b int) int {
		return cmp.Or(cmp.Compare(min(routes[b].Vehicle, 1), min(routes[a].Vehicle, 1)), cmp.Compare(urgency(a), urgency(b)))
	})
	f := seatAll(m, routes, trips, waiting, started, mostRounds)
	f.keepsNumbers = slices.ContainsFunc(routes, func(r problem.Route) bool { return r.Vehicle > 0 })
	routeOf := func(id TripID) *problem.Route { return &routes[id] }
	f.Export(false, routes, routeOf)
	f.takeHome(routeFinder(routes, routeOf))
	return solution.Solution{Routes: routes}
}

// seatAll tries several orders, as a trip that is seated early may take the only place of a later one.
// Those that found none go first the next time.
func seatAll(m *Model, routes []problem.Route, trips []Trip, waiting []int, started []problem.Route, mostRounds int) (best *Fleet) {
	const fewestRounds, mostSeatings = 4, 20_000
	rng, fewest := &random.Source{}, len(waiting)+1
	isFree := func(i int) bool {
		r := m.Types[routes[i].Type].day
		return routes[i].Vehicle == 0 && (r.trips > 1 || r.crew.hasChoice())
	}
	hasChoice := slices.ContainsFunc(waiting, isFree)
	// A trip that does not fit may take long to say so in every round.
	const mostRuns = 200_000
	runs := 0
	for round := range min(max(mostSeatings/max(len(waiting), 1), fewestRounds), mostRounds) {
		f := NewFleet(m, started, rng)
		var seated, failed []int
		for _, i := range waiting {
			r := routes[i]
			request := SeatRequest{Vehicle: r.Vehicle, Only: r.Vehicle > 0, Apart: round%4 == 3, MayStartLate: previousOf(m, r).Locked}
			if f.seatRoute(TripID(i), &trips[i], r, request) {
				seated = append(seated, i)
			} else {
				failed = append(failed, i)
			}
		}
		if len(failed) < fewest || len(failed) == fewest && f.Cost < best.Cost {
			best, fewest = f, len(failed)
		}
		if runs += f.scheduler.runs; fewest == 0 && !hasChoice || runs > mostRuns+mostRuns*len(routes)/100 && round >= fewestRounds-1 || len(waiting) == 1 {
			break
		}
		for swaps := len(seated) / 8; swaps > 0 && len(failed) == 0; swaps-- {
			a := rng.Below(len(seated) - 1)
			b := min(a+1+rng.Below(8), len(seated)-1)
			seated[a], seated[b] = seated[b], seated[a]
		}
		waiting = slices.Concat(failed, seated)
	}
	if !slices.ContainsFunc(waiting, func(i int) bool { return routes[i].Schedule != nil }) {
		best.Retime(func() bool { return true })
	}
	return best
}

// seatRoute tries the route's stated times and end, then any that work, and then looks hard.
func (f *Fleet) seatRoute(id TripID, t *Trip, r problem.Route, request SeatRequest) bool {
	defer f.Commit()
	stated := request
	if r.Ends != nil || r.Schedule != nil {
		stated.To = new(f.m.Problem.EndsOf(&r).To)
	}
	if timed := stated; r.Schedule != nil {
		if f.Effort, timed.Times, timed.OnTime = Faithful, r.Schedule, true; f.Seat(id, t, r.Type, timed) {
			return true
		}
	}
	for _, f.Effort = range [...]Effort{Faithful, Thorough} {
		if stated.To != nil && f.m.Types[r.Type].Roams() && f.Seat(id, t, r.Type, stated) || f.Seat(id, t, r.Type, request) {
			return true
		}
	}
	return false
}

func previousOf(m *Model, r problem.Route) problem.PreviousTrip {
	if r.Continues <= 0 || r.Continues > len(m.Problem.Previous) {
		return problem.PreviousTrip{}
	}
	return m.Problem.Previous[r.Continues-1]
}

// isKnown reports whether a route is made of the model's types and stops.
func isKnown(m *Model, r problem.Route) bool {
	return r.Type >= 0 && r.Type < len(m.Types) && m.Problem.Types[r.Type].LoadsAt(m.Problem.EndsOf(&r).Depot) && len(r.Visits) > 0 && r.Vehicle >= 0 && r.Vehicle <= problem.MaxTrips &&
		!slices.ContainsFunc(r.Visits, func(v problem.Visit) bool {
			return v.Stop < 0 || v.Stop >= len(m.NodeOf) || m.NodeOf[v.Stop] < m.Depots
		})
}

// readRoute makes a trip of a route, and reports whether it can be driven in time.
func readRoute(m *Model, t *Trip, r problem.Route) bool {
	*t = m.NewTrip()
	m.SetDepot(t, m.BaseOf(&r))
	for _, v := range r.Visits {
		m.Append(t, m.NodeOf[v.Stop], v.Quantity, v.Pickup)
	}
	if m.knocksOn {
		t.cargo.given = r.Visits
	}
	m.Summarise(t)
	return !slices.ContainsFunc(t.Visits, func(v Visit) bool { return v.Metres == NoRoad }) && m.mergeTimes(t, 0, t.Len())
}
