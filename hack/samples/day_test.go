package main

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver"
)

func TestTheSamplesAreCurrent(t *testing.T) {
	for name, want := range map[string]string{"retail-302.yaml": day(302, 1), "working-day.yaml": workingDay(60, 1)} {
		stored, err := os.ReadFile("../../examples/" + name)
		if err != nil {
			t.Fatal(err)
		}
		if string(stored) != want {
			t.Errorf("examples/%s is stale; its second line says how to make it", name)
		}
	}
}

func TestTheWorkingDayIsServedInFull(t *testing.T) {
	input, err := compile(t, workingDay(60, 1))
	if err != nil {
		t.Fatal(err)
	}
	if len(input.Plan.Warnings) > 0 {
		t.Errorf("got warnings %q", input.Plan.Warnings)
	}
	input.Plan.Settings.Limits.Iterations, input.Plan.Settings.Limits.Time = 3, time.Hour
	result, _, err := input.Plan.Solve(t.Context(), solver.Options{Islands: 1})
	if err != nil {
		t.Fatal(err)
	}
	if !result.IsComplete() || result.Vehicles >= result.Trips {
		t.Errorf("%d vehicles drive %d trips, and leave %v", result.Vehicles, result.Trips, result.Unserved)
	}
}

func TestEveryStoreCanBeServed(t *testing.T) {
	for seed, stores := range []int{1, 302, 3020} {
		input, err := compile(t, day(stores, uint64(seed)))
		if err != nil {
			t.Fatalf("%d stores: %v", stores, err)
		}
		p := input.Plan
		if len(p.Problem.Stops) != stores || len(p.Warnings) > 0 {
			t.Errorf("%d stores: got %d stops, and warnings %q", stores, len(p.Problem.Stops), p.Warnings)
		}
		_, baseline, err := p.FirstRoutes(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if left := baseline.Unserved; left != 0 {
			t.Errorf("%d stores: %d pallets are unserved", stores, left)
		}
	}
}

func compile(t *testing.T, text string) (*load.Input, error) {
	t.Helper()
	loader := load.Loader{Streams: load.Streams{In: strings.NewReader(text)}, Warn: func(plan.Faults) {}}
	file, err := loader.Open("-")
	if err != nil {
		return nil, err
	}
	return file.CompileOne(t.Context(), false)
}
