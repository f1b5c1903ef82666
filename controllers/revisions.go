package controllers

import (
	"cmp"
	"context"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/parts"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/result"
)

const (
	maxRevisions = 20
	// maxRevisionParts bounds the ConfigMaps of all of a plan's revisions but its last two.
	maxRevisionParts = 20
	// reasonRevisionNotKept is for a result that only the status holds.
	reasonRevisionNotKept = "RevisionNotKept"
)

// conclude records what a finished run has solved, and keeps its result with the spec as it reads now.
func (r *reconciler) conclude(ctx context.Context, p *pass, keep bool) {
	read := r.read(ctx, p)
	var routes []v1alpha1.Route
	if p.status.Result != nil {
		spec := v1alpha1.RoutingPlanSpec{}
		if read.subject.Digest != "" {
			spec.ProblemSpec, spec.Search = read.spec.ProblemSpec, read.spec.Search
		}
		if routes = p.status.Result.Routes; keep {
			routes = r.keepRevision(ctx, p, spec)
		}
	}
	subject := read.ended(routes, p.completionTime().Time)
	if known := p.status.Subject; known != nil && subject.Digest == "" {
		// The files could be read when the run began.
		subject.Digest = known.Digest
	}
	p.status.Subject = subject
}

func (p *pass) completionTime() metav1.Time {
	return *cmp.Or(p.status.CompletionTime, &metav1.Time{Time: p.now})
}

// keepRevision stores a finished status's result as a new revision, or in place of the one that it
// names, and returns its routes. It does what it can: a refusal holds up no run.
func (r *reconciler) keepRevision(ctx context.Context, p *pass, spec v1alpha1.RoutingPlanSpec) []v1alpha1.Route {
	status := &p.status
	whole, err := r.wholeResult(ctx, p.plan.Namespace, status.Result)
	var names []string
	if err == nil {
		file := result.Solved(&v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: p.plan.Name}, Spec: spec}, whole)
		names, err = r.createConfigMaps(ctx, buildRevision(ring{plan: p.plan, run: status.Run}, file))
	}
	if err != nil {
		r.warn(p.plan, cause{reasonRevisionNotKept, "The result cannot be kept as a revision: " + err.Error()})
		return status.Result.Routes
	}
	kept := slices.DeleteFunc(slices.Clone(status.Revisions), func(revision v1alpha1.Revision) bool { return revision.Number == status.Revision })
	if status.Revision == 0 {
		if status.Revision = 1; len(kept) > 0 {
			status.Revision = kept[len(kept)-1].Number + 1
		}
	}
	status.Revisions = trimRevisions(append(kept, v1alpha1.Revision{
		Number: status.Revision, Run: status.Run, CompletionTime: p.completionTime(), Date: spec.Date, Now: whole.Now,
		Cost: whole.Cost, Trips: whole.Trips, UnservedQuantity: whole.UnservedQuantity, ConfigMaps: names,
	}))
	return whole.Routes
}

func buildRevision(ring ring, file *result.File) (configMaps []*corev1.ConfigMap) {
	for i, part := range overflow.SplitRevision(file) {
		configMaps = append(configMaps, &corev1.ConfigMap{
			ObjectMeta: ring.childMeta(childName(ring.plan.Name+"-revision", hashJSON(ring.plan.UID, i, parts.Digest(part)))),
			Immutable:  new(true),
			BinaryData: map[string][]byte{overflow.RevisionKey: part},
		})
	}
	return configMaps
}

func trimRevisions(revisions []v1alpha1.Revision) []v1alpha1.Revision {
	for len(revisions) > maxRevisions || len(revisionConfigMaps(revisions[:max(len(revisions)-2, 0)])) > maxRevisionParts {
		revisions = revisions[1:]
	}
	return revisions
}

func revisionConfigMaps(revisions []v1alpha1.Revision) (names []string) {
	for i := range revisions {
		names = append(names, revisions[i].ConfigMaps...)
	}
	return names
}
