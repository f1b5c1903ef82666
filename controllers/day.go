package controllers

import (
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// layDay puts the state of the plan's RoutingDay into the pass's copy of the spec.
func (r *reconciler) layDay(ctx context.Context, p *pass) error {
	state, err := readDay(ctx, r.client, p.plan)
	if err == nil && (!sameDayState(state, p.status.Day) || p.status.ObservedGeneration != p.plan.Generation) {
		// The cache may be behind. An edit must never be solved without the locks that came before it.
		state, err = readDay(ctx, r.apiReader, p.plan)
	}
	if err != nil {
		return err
	}
	if !sameDayState(state, p.memo.day) {
		// The id of the files covers the spec.
		p.memo.day, p.memo.files = state, nil
	}
	p.day, p.plan = state, new(*p.plan)
	p.plan.Spec.ProblemSpec = plan.WithDay(p.plan.Spec.ProblemSpec, state)
	return nil
}

// readDay returns nil if the plan has no RoutingDay for its date.
func readDay(ctx context.Context, reader client.Reader, of *v1alpha1.RoutingPlan) (*v1alpha1.DayState, error) {
	if _, dated := parseDate(of.Spec.Date); !dated {
		return nil, nil
	}
	day := &v1alpha1.RoutingDay{}
	err := reader.Get(ctx, client.ObjectKey{Namespace: of.Namespace, Name: v1alpha1.DayName(of.Name, of.Spec.Date)}, day)
	if apierrors.IsNotFound(err) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("reading the plan's RoutingDay: %w", err)
	}
	return &day.Spec.DayState, nil
}

func sameDayState(a, b *v1alpha1.DayState) bool { return equality.Semantic.DeepEqual(a, b) }

func planOfDay(_ context.Context, day client.Object) []reconcile.Request {
	return []reconcile.Request{{NamespacedName: client.ObjectKey{Namespace: day.GetNamespace(), Name: day.(*v1alpha1.RoutingDay).Spec.Plan}}}
}
