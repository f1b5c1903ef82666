package screen

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestMostRuinsKeepToTripsThatCouldTradeStops(t *testing.T) {
	const hour = 3600
	// Even stops are on vans and odd ones on trucks, so a ruin that heeds nothing crosses over half the time.
	for name, setApart := range map[string]func(stop *problem.Stop, half int){
		"morning and evening": func(stop *problem.Stop, half int) {
			stop.Windows = []problem.Window{{Start: problem.Seconds(6+12*half) * hour, End: problem.Seconds(7+12*half) * hour}}
		},
		"vans and trucks": func(stop *problem.Stop, half int) { stop.Windows, stop.Types = nil, []int{half} },
	} {
		t.Run(name, func(t *testing.T) {
			p := solvertest.Day(solvertest.Rand(1), testStops)
			for i := range p.Stops {
				p.Stops[i].MaxVisits, p.Stops[i].Demand = 1, 1
				setApart(&p.Stops[i], i%2)
			}
			s, crossings := withLoneTrips(t, p, 1), 0
			const moves = 1000
			for move := range route.NodeID(moves) {
				// No move is within this allowance, so each starts from the same trips.
				s.Try(Terms{Seed: s.m.Depots + move%testStops, Strings: 2, Longest: 1, Allowance: -barred})
				if len(s.cuts) == 2 && s.cuts[0].trip%2 != s.cuts[1].trip%2 {
					crossings++
				}
			}
			if crossings == 0 || crossings > moves/6 {
				t.Errorf("%d of %d ruins cut both kinds of trip, want a few", crossings, moves)
			}
		})
	}
}
