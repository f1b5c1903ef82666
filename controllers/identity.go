package controllers

import (
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// runID hashes the spec and the bytes of its files. It must give the same answer in every release, or
// an upgrade would solve finished plans again, so it never depends on how a file is read. The UID keeps
// a re-created plan off its namesake's children.
func runID(day *v1alpha1.RoutingPlan, inputs []v1alpha1.Input) string {
	return hashJSON(day.UID, plan.WithoutText(day.Spec.ProblemSpec), day.Spec.Search, inputs)
}

func fingerprint(day *v1alpha1.RoutingPlan, inputs []v1alpha1.Input) string {
	return runID(&v1alpha1.RoutingPlan{Spec: day.Spec}, inputs)
}

func (p *pass) observeGeneration() {
	p.status.ObservedGeneration = p.plan.Generation
	for i := range p.status.Conditions {
		p.status.Conditions[i].ObservedGeneration = p.plan.Generation
	}
}

// isStatusOfSpec reports whether the status was written for this spec, under any UID.
func (p *pass) isStatusOfSpec() bool {
	if p.status.Fingerprint != "" {
		return p.status.Fingerprint == fingerprint(p.plan, p.status.Inputs)
	}
	// A status of release 0.1.0 has no fingerprint. A restored one is older than its unedited plan.
	return p.status.Run == runID(p.plan, p.status.Inputs) ||
		p.plan.Generation == 1 && p.status.StartTime != nil && p.status.StartTime.Before(&p.plan.CreationTimestamp)
}

func (p *pass) startRun(inputs []v1alpha1.Input) {
	p.status = v1alpha1.RoutingPlanStatus{
		ObservedGeneration: p.plan.Generation,
		Run:                runID(p.plan, inputs),
		Fingerprint:        fingerprint(p.plan, inputs),
		Day:                p.day,
		Inputs:             inputs,
		Revisions:          p.status.Revisions,
		Previous:           p.inherit(&p.plan.Status),
		StartTime:          new(metav1.NewTime(p.now)),
		Selector:           labels.Set{v1alpha1.PlanLabel: planLabel(p.plan.Name)}.String(),
	}
}

// adopt starts a new run unless the status already has these inputs, which may be only the first
// of them. If the new ones just add to the old, the time spent waiting counts toward the deadline.
func (p *pass) adopt(inputs []v1alpha1.Input) {
	before := p.status
	if startsWith(before.Inputs, inputs) {
		return
	}
	p.startRun(inputs)
	if startsWith(inputs, before.Inputs) {
		p.status.StartTime = before.StartTime
	}
}

func startsWith(inputs, first []v1alpha1.Input) bool {
	return len(first) <= len(inputs) && slices.Equal(inputs[:len(first)], first)
}
