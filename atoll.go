// Package atoll plans a day of truck deliveries in this process. [Load] reads a RoutingPlan file,
// and [Plan.Solve] returns its routes as the operator would publish them. For a problem that is not
// a RoutingPlan, see package [github.com/atoll-routing/atoll/solver].
package atoll

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver"
)

// Plan is a day to solve. It may be loaded, changed after loading, or written out in Go.
type Plan struct {
	Name string
	// Spec must hold its stops, orders and matrix itself, as it does after Load.
	Spec v1alpha1.RoutingPlanSpec
	// Previous, if set, has the routes to start from, to which lockedRoutes and changeCost refer.
	// Load leaves its totals unset.
	Previous *v1alpha1.Result
	// Warnings are what Load found that is allowed but probably not meant.
	Warnings []string
}

// Options say how to follow a search. Its method, limits and islands are in the spec.
type Options struct {
	// OnProgress, if set, is called with the first routes and then about ten times a second, by the
	// goroutine that called Solve.
	OnProgress func(Progress)
}

// Progress sums up the best routes so far.
type Progress struct {
	Elapsed          time.Duration
	Cost             float64
	Trips            int
	UnservedQuantity float64
}

// Load reads a file that holds one RoutingPlan, in YAML or JSON, or standard input if the path is
// "-". It finds the plan's sheets, matrix and previous routes as atoll solve does, and its error
// lists every mistake in the plan.
func Load(path string) (*Plan, error) {
	loaded := &Plan{}
	loader := load.Loader{Streams: load.Streams{In: os.Stdin}, Note: func(string) {}, Warn: func(warnings plan.Faults) {
		for _, warning := range warnings {
			loaded.Warnings = append(loaded.Warnings, fmt.Sprint(warning))
		}
	}}
	file, err := loader.Open(path)
	switch {
	case err != nil:
		return nil, err
	case len(file.Drafts) > 1:
		return nil, fmt.Errorf("%s holds %d plans; give one at a time", load.FileName(path), len(file.Drafts))
	case file.Drafts[0].Benchmark != nil:
		return nil, fmt.Errorf("%s is a benchmark file, not a RoutingPlan", load.FileName(path))
	}
	// Only a road server is waited for, and the loader names none.
	days, err := file.Compile(context.Background())
	if err != nil {
		return nil, err
	}
	loaded.Name, loaded.Spec, loaded.Previous = days[0].Document.Name, days[0].Document.Spec, days[0].Previous()
	return loaded, nil
}

// Solve searches until a limit of the spec is reached or ctx is done, and returns the best routes
// found by then. Demand that no route delivers is not an error: the result lists it. Solve does not
// change the plan, so several calls may run at once.
func (p *Plan) Solve(ctx context.Context, options Options) (*v1alpha1.Result, error) {
	in, err := p.compile()
	if err != nil {
		return nil, err
	}
	result, _, err := in.Plan.Solve(ctx, solver.Options{Islands: in.Islands, OnProgress: func(state solver.Result) {
		if best := state.Best; best != nil && options.OnProgress != nil {
			options.OnProgress(Progress{
				Elapsed: state.Elapsed, Cost: plan.TwoDecimals(best.Score.Cost),
				Trips: len(best.Routes), UnservedQuantity: in.Plan.Quantity(best.Score.Unserved),
			})
		}
	}})
	advice.AddRemedies(ctx, in.Plan, result)
	return result, err
}

func (p *Plan) compile() (*load.Input, error) {
	switch {
	case p.Previous == nil && load.StartFromIn(&p.Spec) != "":
		return nil, errors.New(load.StartFromPath + " is set, so Previous must hold that plan's result")
	case p.Previous != nil && len(p.Previous.RouteConfigMaps) > 0:
		return nil, errors.New("the routes of Previous are in ConfigMaps; save the plan whole with kubectl atoll routes NAME -o yaml")
	}
	draft := load.Draft{Document: &v1alpha1.RoutingPlan{Spec: p.Spec}}
	in, err := draft.Compile()
	if err != nil {
		return nil, load.Blame("the plan", err)
	}
	return in, in.StartFrom(p.Previous)
}
