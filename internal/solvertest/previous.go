package solvertest

import (
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// WithPrevious returns a copy of a problem that has some routes as its previous plan.
func WithPrevious(p *problem.Problem, routes []problem.Route, changeCost float64) *problem.Problem {
	edited := *p
	edited.Stops, edited.Types, edited.ChangeCost = slices.Clone(p.Stops), slices.Clone(p.Types), changeCost
	for _, route := range routes {
		edited.Previous = append(edited.Previous, problem.PreviousTrip{Route: route})
	}
	return &edited
}

// Disturb edits orders, windows and the fleet, and then locks some of the trips that still work.
func Disturb(rng *rand.Rand, p *problem.Problem) {
	for range 4 {
		stop, vehicle := &p.Stops[rng.IntN(len(p.Stops))], &p.Types[rng.IntN(len(p.Types))]
		switch rng.IntN(5) {
		case 0:
			if stop.Order != "" {
				continue // An order with a window of its own may need times that the previous trips lack.
			}
			stop.Windows = []problem.Window{{Start: 8 * 3600, End: 9 * 3600}}
		case 1:
			vehicle.Capacity, vehicle.Count = vehicle.Capacity*2/3, rng.IntN(5)
		case 2:
			if len(p.Previous) > 0 {
				p.Previous[rng.IntN(len(p.Previous))].Type = problem.NoType
			}
		default:
			stop.Demand = rng.Int64N(2*stop.Demand + 2)
		}
	}
	for i := range p.Previous {
		trip := &p.Previous[i]
		trip.Locked = trip.Type != problem.NoType && rng.IntN(4) == 0
		if _, err := solution.Verify(p, solution.Locked(p)); err != nil {
			trip.Locked = false
		}
	}
}

// MidDay makes a problem a re-plan at a given time: the previous trips that began before it have started,
// and some of the others are locked.
func MidDay(rng *rand.Rand, p *problem.Problem, now problem.Seconds) {
	p.Now = now
	for i := range p.Previous {
		trip := &p.Previous[i]
		trip.Started = trip.Schedule != nil && trip.Schedule.Departure-p.Depots[p.Types[trip.Type].Depot].Loading < now
		trip.Locked = trip.Started || trip.Schedule != nil && rng.IntN(5) == 0
	}
}
