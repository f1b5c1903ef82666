package controllers

import (
	"cmp"
	"context"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
)

// reading is a plan with its base, stops, orders and vehicles in it. Its matrix counts only by its digest.
type reading struct {
	// spec is the plan's own if its files are missing or have a mistake. The subject then has no digest.
	spec    *v1alpha1.RoutingPlanSpec
	subject v1alpha1.Subject
}

// read is for a pass. Passes take turns at it, since their memory is outside the queue's budget.
func (r *reconciler) read(ctx context.Context, p *pass) *reading {
	if p.reading == nil {
		if len(p.memo.files.inputs) > 0 {
			r.readingTurn.Lock()
			defer r.readingTurn.Unlock()
		}
		p.reading = r.readPlan(ctx, p.plan, p.memo.files)
	}
	return p.reading
}

func (r *reconciler) readPlan(ctx context.Context, day *v1alpha1.RoutingPlan, found *files) *reading {
	spec := &day.Spec
	read := &reading{spec: spec, subject: v1alpha1.Subject{Own: ownDigest(spec, found), Request: requestDigest(spec), Date: spec.Date}}
	if len(found.missing) > 0 {
		return read
	}
	var matrix string
	if len(found.inputs) > 0 {
		tables := &job{reconciler: r, plan: day, files: *found}
		if spec.Travel != nil && spec.Travel.MatrixFrom != nil {
			matrix = found.digestOf(*spec.Travel.MatrixFrom)
			tables.files.inputs = slices.DeleteFunc(slices.Clone(found.inputs), func(input v1alpha1.Input) bool { return input.SHA256 == matrix })
		}
		data, err := tables.loadFiles(ctx)
		if err == nil {
			spec, err = withTables(spec, data)
		}
		if err != nil {
			return read
		}
	}
	read.spec, read.subject.Digest = spec, hashJSON(withoutNames(spec.ProblemSpec), spec.Search, matrix)
	return read
}

func withTables(spec *v1alpha1.RoutingPlanSpec, data map[v1alpha1.ConfigMapKey][]byte) (*v1alpha1.RoutingPlanSpec, error) {
	spec, err := withBase(spec, data)
	if err != nil {
		return nil, err
	}
	tables := inputs.Gather(&spec.ProblemSpec, func(ref v1alpha1.ConfigMapKey) []byte { return data[ref] })
	tables.Matrix = nil
	spec, _, err = inputs.Fill(spec, tables, maxFileBytes)
	return spec, err
}

func withBase(spec *v1alpha1.RoutingPlanSpec, data map[v1alpha1.ConfigMapKey][]byte) (*v1alpha1.RoutingPlanSpec, error) {
	if spec.BaseFrom == nil || len(plan.CheckSources(&spec.ProblemSpec)) > 0 {
		return spec, nil
	}
	merged, faults := inputs.WithBase(spec, inputs.BaseFile(*spec.BaseFrom, data[*spec.BaseFrom]), maxFileBytes)
	if len(faults) > 0 {
		return nil, faults
	}
	return merged, nil
}

// withoutNames leaves out all text for the driver, and where the files are kept.
func withoutNames(spec v1alpha1.ProblemSpec) v1alpha1.ProblemSpec {
	spec = plan.WithoutText(spec)
	for i := range spec.Stops {
		spec.Stops[i].Name = ""
	}
	for _, table := range []**v1alpha1.TableSource{&spec.StopsFrom, &spec.OrdersFrom, &spec.VehiclesFrom} {
		if *table != nil {
			*table = &v1alpha1.TableSource{TableFormat: (*table).TableFormat}
		}
	}
	if spec.BaseFrom = nil; spec.Travel != nil {
		spec.Travel = new(*spec.Travel)
		spec.Travel.MatrixFrom = nil
	}
	return spec
}

// ownDigest counts the orders of a plan with no date, since only they tell one of its days from the next.
func ownDigest(spec *v1alpha1.RoutingPlanSpec, found *files) string {
	var orders string
	if from := cmp.Or(spec.OrdersFrom, spec.StopsFrom); from != nil && spec.Date == "" {
		orders = found.digestOf(from.ConfigMapKey)
	}
	return hashJSON(withoutNames(spec.ProblemSpec), spec.Search, orders)
}

func requestDigest(spec *v1alpha1.RoutingPlanSpec) string {
	return hashJSON(cmp.Or(spec.Search, &v1alpha1.Search{}).Seed, spec.Refresh)
}

// ended returns the subject of a run that finished at this time with these routes.
func (r *reading) ended(routes []v1alpha1.Route, finished time.Time) *v1alpha1.Subject {
	subject := r.subject
	subject.DayEnd = new(metav1.NewTime(dayEnd(&r.spec.ProblemSpec, routes, finished).Truncate(time.Second)))
	return &subject
}

// subject is nil until the run's inputs have been read.
func (p *pass) subject() *v1alpha1.Subject {
	if p.status.Subject == nil && p.memo.inferredRun == p.status.Run && isFinal(p.status.Phase) {
		return p.memo.inferred
	}
	return p.status.Subject
}

// inferSubject is for a plan that an earlier release finished, whose status is not written without need.
func (p *pass) inferSubject(read *reading) {
	var routes []v1alpha1.Route
	if p.status.Result != nil {
		routes = p.status.Result.Routes
	}
	p.memo.inferred, p.memo.inferredRun = read.ended(routes, p.completionTime().Time), p.status.Run
}

// guessSubject is for such a plan if its inputs changed before this operator could read them. With a
// date, it is taken to be about the same day still.
func (r *reconciler) guessSubject(ctx context.Context, p *pass) {
	p.inferSubject(r.read(ctx, p))
	if p.memo.inferred.Digest = ""; p.plan.Spec.Date == "" {
		p.memo.inferred.Own = ""
	}
}
