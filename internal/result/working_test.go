package result_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestRoutesOfAWorkingDay(t *testing.T) {
	p := resulttest.Working(t)
	p.Status.Result.Warnings = []string{resulttest.Awkward, "from the search"}
	day, err := result.Routes(p)
	if err != nil {
		t.Fatal(err)
	}
	type summary struct {
		Vehicles []result.Vehicle
		Warnings []string
		Waiting  []problem.Seconds
		Pickups  []float64
	}
	got := summary{Vehicles: day.Vehicles, Warnings: day.Warnings}
	for _, trip := range day.Trips {
		got.Waiting = append(got.Waiting, trip.Waiting)
	}
	for _, stop := range day.Stops {
		got.Pickups = append(got.Pickups, stop.Pickup)
	}
	want := summary{
		Vehicles: []result.Vehicle{{Name: "truck-01", Trips: []int{0, 2}}, {Name: "van-01", Trips: []int{1}}},
		Warnings: []string{`stores.csv: column "Colour" is not read`, resulttest.Awkward, "from the search"},
		Waiting:  []problem.Seconds{3600, 0, 2700},
		Pickups:  []float64{0, 0, 3, 4, 0, 2},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
