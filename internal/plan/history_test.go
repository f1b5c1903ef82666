package plan

import (
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
)

func TestHistoryRecordsOnlyChanges(t *testing.T) {
	p := &Plan{Step: 500}
	history := p.Record(nil, 1500*time.Microsecond, solution.Score{Cost: 10.004, Unserved: 3})
	history = p.Record(history, 2*time.Second, solution.Score{Cost: 10.001, Unserved: 3})
	history = p.Record(history, 3*time.Second, solution.Score{Cost: 12})
	history = p.Record(history, time.Second, solution.Score{Cost: 11})
	want := []v1alpha1.CostPoint{{Seconds: 0.001, Cost: 10, UnservedQuantity: 1.5}, {Seconds: 3, Cost: 12}, {Seconds: 3, Cost: 11}}
	if diff := cmp.Diff(want, history); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestHistoryIsBoundedAndKeepsItsShape(t *testing.T) {
	const drop, last = 400, 999
	var history []v1alpha1.CostPoint
	for second := range last + 1 {
		cost := 10_000 - second
		if second >= drop {
			cost -= 5000
		}
		given, before := history, slices.Clone(history)
		history = new(Plan).Record(history, time.Duration(second)*time.Second, solution.Score{Cost: float64(cost)})
		if !slices.Equal(given, before) {
			t.Fatal("Record changed the history that it was given")
		}
	}
	for _, second := range []float64{0, drop, last} {
		if len(history) != maxHistory || !slices.ContainsFunc(history, func(p v1alpha1.CostPoint) bool { return p.Seconds == second }) {
			t.Errorf("want %d points with one at %v s, got %v", maxHistory, second, history)
		}
	}
}
