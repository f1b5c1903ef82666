package controllers

import (
	"context"
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// layDay puts the state of the plan's RoutingDay into the pass's copy of the spec.
func (r *reconciler) layDay(ctx context.Context, p *pass) error {
	state, board, err := readDay(ctx, r.client, p.plan)
	if err == nil && (!plan.SameDay(state, p.status.Day) || p.status.ObservedGeneration != p.plan.Generation) {
		// The cache may be behind. An edit must never be solved without the locks that came before it.
		state, board, err = readDay(ctx, r.apiReader, p.plan)
	}
	if err != nil {
		return err
	}
	if !plan.SameDay(state, p.memo.day) {
		// The id of the files covers the spec.
		p.memo.day, p.memo.files = state, nil
	}
	p.day, p.board, p.plan = state, board, new(*p.plan)
	spec := &p.plan.Spec
	spec.ProblemSpec, spec.Search = plan.WithDay(spec.ProblemSpec, state), plan.SearchOfDay(spec.Search, state)
	if board != nil && board.Islands != nil && askedIslands(spec) > 0 {
		spec.Islands, spec.Autoscale = board.Islands, nil
	}
	return nil
}

// readDay returns nil if the plan has no RoutingDay for its date.
func readDay(ctx context.Context, reader client.Reader, of *v1alpha1.RoutingPlan) (*v1alpha1.DayState, *v1alpha1.BoardState, error) {
	if _, dated := parseDate(of.Spec.Date); !dated {
		return nil, nil, nil
	}
	day := &v1alpha1.RoutingDay{}
	err := reader.Get(ctx, client.ObjectKey{Namespace: of.Namespace, Name: v1alpha1.DayName(of.Name, of.Spec.Date)}, day)
	if apierrors.IsNotFound(err) {
		return nil, nil, nil
	}
	if err != nil {
		return nil, nil, fmt.Errorf("reading the plan's RoutingDay: %w", err)
	}
	return &day.Spec.DayState, day.Spec.Board, nil
}

func planOfDay(_ context.Context, day client.Object) []reconcile.Request {
	return []reconcile.Request{{NamespacedName: client.ObjectKey{Namespace: day.GetNamespace(), Name: day.(*v1alpha1.RoutingDay).Spec.Plan}}}
}
