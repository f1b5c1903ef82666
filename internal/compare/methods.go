package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/live"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver"
)

// Method names a row of a comparison.
type Method string

// The methods.
const (
	// Current is the routes that are driven today. It is priced, not run.
	Current         Method = "current"
	Savings         Method = "savings"
	MetaRaPS        Method = "meta-raps"
	GeneticRandom   Method = "genetic-random"
	GeneticSeeded   Method = "genetic-seeded"
	GeneticParallel Method = "genetic-parallel"
	Hybrid          Method = "hybrid"
)

// Methods lists what can be run, in the paper's order.
func Methods() []Method {
	return []Method{Savings, MetaRaPS, GeneticRandom, GeneticSeeded, GeneticParallel, Hybrid}
}

// Options returns how the method runs under a plan's settings. As in the paper, only the parallel
// algorithm has several islands; so has Hybrid.
func (m Method) Options(settings solver.Settings, islands int) solver.Options {
	options := solver.Options{Settings: settings, Islands: 1}
	switch m {
	case Savings, MetaRaPS:
		options.Algorithm = solver.Algorithm(m)
		return options
	case Hybrid:
		options.Algorithm, options.Islands = solver.Hybrid, islands
		return options
	case GeneticParallel:
		options.Islands = max(2, islands)
	}
	params := tuning.DefaultGenetic()
	seeded := params.Start
	if settings.Genetic != nil {
		params = *settings.Genetic
	}
	if m == GeneticRandom {
		params.Start = tuning.StartRandom
	} else if params.Start == tuning.StartRandom {
		params.Start = seeded
	}
	options.Algorithm, options.Genetic = solver.Genetic, &params
	options.Limits.Iterations = cmp.Or(options.Limits.Iterations, tuning.DefaultGenerations)
	return options
}

// Refuses reports whether the method cannot honour some field of the plan. If so, it adds a row that
// names the fields.
func (c *Comparison) Refuses(method Method) bool {
	var fields []string
	for _, fault := range c.plan.Refusals(method.Options(c.plan.Settings, 1).Algorithm) {
		fields = append(fields, strings.Replace(listIndex.ReplaceAllString(fault.Path, "[]"), "spec.", "", 1))
	}
	if len(fields) > 0 {
		c.Methods = append(c.Methods, Row{Method: method, Refuses: fields})
	}
	return len(fields) > 0
}

var listIndex = regexp.MustCompile(`\[\d+\]`)

// Run solves the plan and adds the method's row. A method that ends with no feasible routes has a
// row too, and so has one that ctx cuts short.
func (c *Comparison) Run(ctx context.Context, method Method, options solver.Options) error {
	result, err := solver.Solve(ctx, c.plan.Problem, options)
	if err != nil && !errors.Is(err, solver.ErrNoRoutes) {
		return fmt.Errorf("%s: %w", method, err)
	}
	run := &Run{Islands: len(result.Islands), Seconds: plan.TwoDecimals(result.Elapsed.Seconds()), Interrupted: ctx.Err() != nil}
	for _, island := range result.Islands {
		run.Iterations = max(run.Iterations, island.Generations)
	}
	row := Row{Method: method, Run: run}
	if result.Best != nil {
		row.Result = c.outcome(result.Best.Solution, solution.Inspect(c.plan.Problem, result.Best.Solution))
	}
	c.Methods = append(c.Methods, row)
	return nil
}

// RunAll runs the methods in turn on the plan's input, until ctx is done, and shows on w how far they are.
func (c *Comparison) RunAll(ctx context.Context, w io.Writer, in *load.Input, methods []Method) error {
	for i, method := range methods {
		if c.Refuses(method) {
			continue
		}
		fmt.Fprintf(w, "Running %s (%d of %d)\n", method, i+1, len(methods))
		options := method.Options(c.plan.Settings, in.Islands)
		// The bar follows this method's limits.
		shown := *c.plan
		shown.Settings = options.Settings
		show, erase := live.Progress(w, &shown)
		options.OnProgress = show
		err := c.Run(ctx, method, options)
		if erase(); err != nil || ctx.Err() != nil {
			return err
		}
	}
	return nil
}
