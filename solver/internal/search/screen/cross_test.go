package screen

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestCrossingMovesTheStopsThatMayChangeVehicles(t *testing.T) {
	// The van drives to stops 0 and 2, and the truck to 1 and 3. Both are cut in the middle.
	for name, c := range map[string]struct{ bound, wantOnVan []int }{
		"bound heads": {[]int{0, 1}, []int{0, 3}},
		"bound tails": {[]int{2, 3}, []int{1, 2}},
		"one of each": {[]int{0, 3}, []int{0, 2}},
	} {
		for seed := range 8 {
			p := solvertest.Day(solvertest.Rand(1), testStops)
			for i := range p.Stops {
				p.Stops[i].MaxVisits, p.Stops[i].Demand, p.Stops[i].Windows = 1, 1, []problem.Window{{End: 20 * 3600}}
			}
			for _, stop := range c.bound {
				p.Stops[stop].Types = []int{stop % 2}
			}
			s := withLoneTrips(t, p, seed)
			var middles [2]gap
			for id := range route.TripID(2) {
				head, tail := s.m.NodeOf[id], s.m.NodeOf[id+2]
				trip, _ := drive(s.m, int(id), []route.Visit{{Node: head, Quantity: 1}, {Node: tail, Quantity: 1}})
				s.Copy(id+2, new(s.m.NewTrip()))
				s.Copy(id, &trip)
				middles[id] = gap{s.indexOf(id), head, tail}
			}
			s.cross(middles[0], middles[1])
			van := &s.trips[s.indexOf(0)]
			if got := []int{s.m.StopOf(van.first), s.m.StopOf(van.last)}; !slices.Equal(got, c.wantOnVan) {
				t.Errorf("%s, seed %d: the van has the stops %v, want %v", name, seed, got, c.wantOnVan)
			}
		}
	}
}
