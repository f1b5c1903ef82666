package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/autoscale"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const maxFileBytes = inputs.MaxClusterBytes

// job opens a run, in a goroutine of its own. It changes nothing that a pass can see.
type job struct {
	*reconciler
	plan    *v1alpha1.RoutingPlan
	ring    ring
	files   files
	granted demand
	// onlyCheck is for a plan that lacks an input.
	onlyCheck bool

	// known and saved are the status's inputs and result.
	known         []v1alpha1.Input
	saved         *v1alpha1.Result
	previous      *v1alpha1.SavedRoutes
	ofAnotherPlan bool
	// outline is set if the run has been open before.
	outline *outline
	targets []tracker.Target

	copies []inputCopy
}

// demandError ends a job that needs more than its turn gave it.
type demandError struct{ demand }

func (demandError) Error() string { return "the job needs another turn" }

func (j *job) do(ctx context.Context) outcome {
	run, err := j.open(ctx)
	if more, ok := errors.AsType[demandError](err); ok {
		return outcome{demand: &more.demand, copies: j.copies}
	}
	return outcome{run: run, err: err, copies: j.copies}
}

func (j *job) open(ctx context.Context) (*run, error) {
	written := j.plan
	spec, warnings, err := j.resolve(ctx)
	if err != nil || j.onlyCheck {
		return nil, err
	}
	opened := &run{outline: outline{filesID: j.files.id, shape: shapeOf(spec)}}
	need := opened.shape.workBytes(j.previous != nil || hasPriorities(spec))
	if err := j.checkMemory(need); err != nil {
		return nil, err
	}
	profiles := serverProfiles(spec)
	spec, roadWarnings, err := j.addRoads(ctx, spec, need)
	if err != nil {
		return nil, err
	}
	if opened.compiled, err = plan.Compile(spec); err != nil {
		return nil, invalidPlanError{err}
	}
	opened.compiled.Warnings = slices.Concat(warnings, roadWarnings)
	opened.inputs = slices.Concat(j.files.inputs, j.roadInputs(profiles, opened.compiled.Problem))
	opened.subject = j.readPlan(ctx, written, &j.files).subject
	opened.needsIslands = needsIslands(opened.compiled)
	previous, err := j.readSaved(ctx, j.plan.Namespace, j.previous)
	if err != nil {
		return nil, err
	}
	if j.ofAnotherPlan {
		previous = plan.OfAnotherPlan(previous)
	}
	if _, err := opened.compiled.StartFromResult(previous); err != nil {
		return nil, invalidPlanError{err}
	}
	opened.size = autoscale.SizeOf(opened.compiled.Problem)
	if err := j.findBest(ctx, opened); err != nil {
		return nil, err
	}
	return opened, nil
}

// resolve returns the checked spec, with its files in it. From then on the job's plan holds its base.
func (j *job) resolve(ctx context.Context) (*v1alpha1.RoutingPlanSpec, plan.Faults, error) {
	if len(j.files.missing) > 0 {
		if _, faults := plan.Check(&j.plan.Spec); len(faults) > 0 {
			return nil, nil, invalidPlanError{faults}
		}
		return nil, nil, nil
	}
	data, err := j.loadFiles(ctx)
	if err != nil {
		return nil, nil, err
	}
	merged, err := withBase(&j.plan.Spec, data)
	if err != nil {
		return nil, nil, invalidPlanError{err}
	}
	j.plan = &v1alpha1.RoutingPlan{ObjectMeta: j.plan.ObjectMeta, Spec: *merged}
	spec, warnings, err := inputs.Resolve(&j.plan.Spec, func(ref v1alpha1.ConfigMapKey) []byte { return data[ref] }, maxFileBytes)
	if err != nil {
		return nil, nil, invalidPlanError{err}
	}
	return spec, warnings, nil
}

// findBest gives the run the better of its first routes and the ones that the status has saved.
func (j *job) findBest(ctx context.Context, opened *run) (err error) {
	if slices.Equal(opened.inputs, j.known) {
		if opened.published, err = j.savedBest(ctx, opened.compiled); err != nil {
			return err
		}
	}
	if opened.best = opened.published; opened.best != nil && j.outline != nil {
		opened.outline = *j.outline
		return nil
	}
	first, baseline, err := opened.compiled.FirstRoutes(ctx)
	if err != nil {
		return invalidPlanError{fmt.Errorf("the solver refuses the plan: %w", err)}
	}
	if opened.baseline = baseline; first == nil {
		return nil
	}
	opened.shape.trips = int64(len(first.Routes))
	if opened.best == nil || first.Beats(*opened.best) {
		opened.first, opened.best, err = opened.result(first, j.previous != nil)
	}
	return err
}

// savedBest reads the published routes back. Routes that are gone or were tampered with are
// dropped, since they would otherwise block the run for good.
func (j *job) savedBest(ctx context.Context, compiled *plan.Plan) (*solution.Scored, error) {
	if j.saved == nil {
		return nil, nil
	}
	routes, err := j.storedRoutes(ctx, j.plan.Namespace, j.saved)
	if err != nil && !errors.Is(err, errRoutesLost) {
		return nil, err
	}
	var saved *solution.Scored
	if err == nil {
		saved, err = verified(compiled, routes)
	}
	if err != nil {
		log.FromContext(ctx).Error(err, "Dropping the saved routes")
		return nil, nil
	}
	return saved, nil
}

func verified(compiled *plan.Plan, routes []v1alpha1.Route) (*solution.Scored, error) {
	read, err := compiled.Solution(routes)
	if err != nil {
		return nil, err
	}
	read = compiled.Merged(read)
	score, err := solution.Verify(compiled.Problem, read)
	if err != nil {
		return nil, err
	}
	return &solution.Scored{Solution: read, Score: score}, nil
}

func needsIslands(compiled *plan.Plan) bool {
	hasOrders := slices.ContainsFunc(compiled.Problem.Stops, func(stop problem.Stop) bool { return stop.Ordered() > 0 })
	return hasOrders && compiled.Settings.Algorithm != solver.Savings
}

func hasPriorities(spec *v1alpha1.RoutingPlanSpec) bool {
	return slices.ContainsFunc(spec.Stops, func(stop v1alpha1.Stop) bool { return stop.Priority != 0 })
}
