package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Where vehicles drive several trips, an annealing first refunds so much for slack that a vehicle costs nothing but its hours.
// Trips then take shape unhindered by each other. As the refunds fade they are packed into ever fewer days.

const (
	// Days are packed where they have at least fewestPacked trips on the mean.
	fewestPacked = 1.2
	// The refunds start at these shares of a vehicle's price. The steep one fades only in the last steepFading of an annealing.
	evenRefund, steepRefund, steepFading = 0.85, 0.8, 0.1
)

// PacksDays reports whether the solution is of a kind that gains from refunds. A price on changes holds trips to their vehicles,
// and the annealings of a small plan are too brief.
func (a *Annealer) PacksDays() bool {
	s := a.s
	if s.fleet == nil || s.model.previous.reserved > 0 || s.m.StopCount() <= smallPlan {
		return false
	}
	trips, vehicles := 0, map[int]bool{}
	for id := range route.TripID(len(s.trips)) {
		if t := &s.trips[id]; t.Type != route.NoType && s.m.Types[t.Type].HasSlack() {
			vehicle, _ := s.fleet.VehicleOf(id)
			trips, vehicles[vehicle] = trips+1, true
		}
	}
	return float64(trips) > fewestPacked*float64(len(vehicles))
}

func (a *Annealer) refundSlack(phase float64) {
	left := max(1-phase, 0)
	a.s.m.Types.RefundSlack(a.SlackRefund*evenRefund*math.Sqrt(left), a.SlackRefund*steepRefund*min(left/steepFading, 1))
}
