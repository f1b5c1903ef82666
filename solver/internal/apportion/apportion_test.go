package apportion

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/problem"
)

// road has four stops of 9 along a line, and trucks that carry a step more cheaply than vans do.
func road(trucks int) *problem.Problem {
	return &problem.Problem{
		Depots: []problem.Depot{{}},
		Stops:  slices.Repeat([]problem.Stop{{Demand: 9}}, 4),
		Types: []problem.VehicleType{
			{Capacity: 10, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1}},
			{Capacity: 20, Count: trucks, Tariff: problem.Tariff{PerKm: 1.5}},
		},
		Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1}, Points: []problem.Point{{}, {X: 10}, {X: 90}, {X: 20}, {X: 80}}},
	}
}

func TestAScarceTruckGoesToTheFarStops(t *testing.T) {
	var got []int
	for _, stop := range Stops(road(1)).Stops {
		got = append(got, stop.Types...)
	}
	if want := []int{0, 1, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got the types %v, want %v", got, want)
	}
}

func TestNothingIsSharedOutUnlessItIsScarce(t *testing.T) {
	for _, trucks := range []int{0, 2, problem.Unlimited} {
		if got := Stops(road(trucks)); got != nil {
			t.Errorf("%d trucks: got %+v", trucks, got.Stops)
		}
	}
}
