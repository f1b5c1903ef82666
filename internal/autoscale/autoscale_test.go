package autoscale

import (
	"strings"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

var usual = v1alpha1.IslandRange{Min: 1, Max: 16}

func TestStartGoesByThePlansSize(t *testing.T) {
	for _, test := range []struct {
		limits v1alpha1.IslandRange
		size   Size
		cores  int
		want   int32
	}{
		{usual, Size{}, 1, 1},
		{usual, Size{Orders: 10}, 1, 1},
		{usual, Size{Orders: 302}, 1, 4},
		{usual, Size{Orders: 1000}, 1, 10},
		{usual, Size{Orders: 1000}, 4, 3},
		{usual, Size{Orders: 3020}, 1, 16},
		{usual, Size{Orders: 3020, Tied: true}, 1, 4},
		{v1alpha1.IslandRange{Min: 3, Max: 5}, Size{Orders: 10}, 1, 3},
	} {
		if got := Start(test.limits, test.size, test.cores); got.Islands != test.want {
			t.Errorf("%+v: %s", test, got.Message)
		}
	}
}

func TestSizeLeavesOutStoresWithNoOrder(t *testing.T) {
	p := &problem.Problem{Types: []problem.VehicleType{{Holds: []problem.Hold{{Vehicle: 1}}}}, Stops: []problem.Stop{{Demand: 1}, {}, {Pickup: 1}}}
	if got, want := SizeOf(p), (Size{Orders: 2, Tied: true}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestNextGoesByWhatWasLatelyGained(t *testing.T) {
	gaining := func(point v1alpha1.CostPoint) func(*v1alpha1.AutoscaleStatus, *Run) {
		return func(_ *v1alpha1.AutoscaleStatus, run *Run) { run.History = append(run.History, point) }
	}
	well := gaining(v1alpha1.CostPoint{Seconds: 55, Cost: 995})
	for name, test := range map[string]struct {
		change func(*v1alpha1.AutoscaleStatus, *Run)
		want   int32
		why    string
	}{
		"a trifle":           {gaining(v1alpha1.CostPoint{Seconds: 55, Cost: 999.99}), 2, "from 4 to 2 islands, since the last 20s took only 0.001%"},
		"a little":           {gaining(v1alpha1.CostPoint{Seconds: 55, Cost: 999.5}), 4, ""},
		"much":               {well, 8, "from 4 to 8 islands, since the last 10s took 0.50%"},
		"much, a window ago": {gaining(v1alpha1.CostPoint{Seconds: 45, Cost: 995}), 4, ""},
		"cost for a penalty": {gaining(v1alpha1.CostPoint{Seconds: 55, Cost: 900, Penalty: 100}), 2, "only 0.000%"},
		"demand, at a price": {func(_ *v1alpha1.AutoscaleStatus, r *Run) {
			r.History = []v1alpha1.CostPoint{{UnservedQuantity: 3}, {Seconds: 55, Cost: 9}}
		}, 8, "served more"},
		"a hot annealing":     {func(_ *v1alpha1.AutoscaleStatus, r *Run) { r.SettledAt = 0 }, 4, ""},
		"an annealing's end":  {func(s *v1alpha1.AutoscaleStatus, r *Run) { well(s, r); r.SettledAt = 56 * time.Second }, 4, ""},
		"just after a change": {func(s *v1alpha1.AutoscaleStatus, _ *Run) { s.SearchTime.Duration = 45 * time.Second }, 4, ""},
		"too late for a pod":  {func(s *v1alpha1.AutoscaleStatus, r *Run) { well(s, r); r.Length = 70 * time.Second }, 4, ""},
		"in the last window":  {func(_ *v1alpha1.AutoscaleStatus, r *Run) { r.Length = 65 * time.Second }, 4, ""},
		"no use for a pod":    {func(s *v1alpha1.AutoscaleStatus, r *Run) { well(s, r); r.MayGrow = false }, 4, ""},
		"near the most":       {func(s *v1alpha1.AutoscaleStatus, r *Run) { well(s, r); s.Max = 5 }, 5, "to 5"},
		"at the fewest":       {func(s *v1alpha1.AutoscaleStatus, _ *Run) { s.Min = 4 }, 4, ""},
		"proven close":        {func(_ *v1alpha1.AutoscaleStatus, r *Run) { r.SettledAt, r.GapPercent = 0, new(0.05) }, 1, "within 0.05%"},
	} {
		last := v1alpha1.AutoscaleStatus{IslandRange: usual, Islands: 4}
		run := Run{
			Elapsed: time.Minute, Length: 100 * time.Second, SettledAt: 30 * time.Second, MayGrow: true, GapPercent: new(1.0),
			History: []v1alpha1.CostPoint{{Cost: 1200}, {Seconds: 29, Cost: 1000}},
		}
		test.change(&last, &run)
		got := Next(last, run)
		if got.Islands != test.want || !strings.Contains(got.Message, test.why) || (got == last) != (test.why == "") {
			t.Errorf("%s: got %+v, want %d islands and %q", name, got, test.want, test.why)
		}
		if again := Next(got, run); again != got {
			t.Errorf("%s: the same moment gives another change, %+v", name, again)
		}
	}
}
