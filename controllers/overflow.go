package controllers

import (
	"context"
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
)

const (
	// maxObjectBytes is etcd's default limit.
	maxObjectBytes = 1536 << 10
	// statusReserve covers the rest of a status: the conditions, the revisions and a ring of 256 islands.
	statusReserve = 160 << 10
	// maxInlineBytes bounds the lists that a status holds, however small the spec.
	maxInlineBytes = 512 << 10
)

var errRoutesLost = errors.New("the saved routes are lost")

// makeRoom moves the lists that the status should not hold out of the result, into ConfigMaps: first
// the routes, and the unserved only if they do not fit by themselves. If the cluster refuses those,
// the status takes all that it can.
func (r *reconciler) makeRoom(ctx context.Context, p *pass, result *v1alpha1.Result) error {
	planBytes := len(mustJSON(v1alpha1.RoutingPlan{ObjectMeta: p.plan.ObjectMeta, Spec: p.plan.Spec})) + len(mustJSON([]any{p.status.Previous, p.status.Day, result.RemovedTrips, result.Crew}))
	routesBytes, unservedBytes := len(mustJSON(result.Routes)), len(mustJSON(result.Unserved))
	room := maxObjectBytes - statusReserve - planBytes
	if routesBytes+unservedBytes > min(maxInlineBytes, room) {
		p.memo.nextResultAt = p.now.Add(timeToWrite(planBytes + routesBytes + unservedBytes))
		var moved []v1alpha1.Unserved
		if unservedBytes > min(maxInlineBytes, room) {
			moved = result.Unserved
		}
		names, err := r.createConfigMaps(ctx, buildConfigMaps(p.ring(), result.Routes, moved))
		switch {
		case err == nil && moved != nil:
			result.Unserved, unservedBytes = nil, 0
			fallthrough
		case err == nil:
			result.Routes, result.RouteConfigMaps, routesBytes = nil, names, 0
		case routesBytes+unservedBytes > room:
			return err
		}
	}
	p.memo.storedBytes = planBytes + routesBytes + unservedBytes
	return nil
}

func (r *reconciler) createConfigMaps(ctx context.Context, configMaps []*corev1.ConfigMap) (names []string, err error) {
	for _, configMap := range configMaps {
		if err := r.client.Create(ctx, configMap); client.IgnoreAlreadyExists(err) != nil {
			return nil, fmt.Errorf("storing routes in a ConfigMap: %w", err)
		}
		names = append(names, configMap.Name)
	}
	return names, nil
}

// storedRoutes returns a result's routes, wherever they are.
func (r *reconciler) storedRoutes(ctx context.Context, namespace string, result *v1alpha1.Result) ([]v1alpha1.Route, error) {
	whole, err := r.wholeResult(ctx, namespace, result)
	if err != nil {
		return nil, err
	}
	return whole.Routes, nil
}

// wholeResult returns a copy of a result that needs no ConfigMap.
func (r *reconciler) wholeResult(ctx context.Context, namespace string, result *v1alpha1.Result) (*v1alpha1.Result, error) {
	whole, err := overflow.Join(result, func(name string) (*corev1.ConfigMap, error) {
		configMap := &corev1.ConfigMap{}
		return configMap, r.apiReader.Get(ctx, client.ObjectKey{Namespace: namespace, Name: name}, configMap)
	})
	switch {
	case apierrors.IsNotFound(err), errors.Is(err, overflow.ErrMalformed):
		return nil, fmt.Errorf("%w: %w", errRoutesLost, err)
	case err != nil:
		return nil, fmt.Errorf("reading the saved routes: %w", err)
	}
	return whole, nil
}

// pruneConfigMaps deletes the plan's ConfigMaps that its status, as stored, does not name.
func (r *reconciler) pruneConfigMaps(ctx context.Context, plan *v1alpha1.RoutingPlan) error {
	configMaps := &metav1.PartialObjectMetadataList{}
	configMaps.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMapList"))
	keep := append(previousConfigMaps(plan.Status.Previous), revisionConfigMaps(plan.Status.Revisions)...)
	if plan.Status.Result != nil {
		keep = append(keep, plan.Status.Result.RouteConfigMaps...)
	}
	if plan.Status.CompletionTime == nil {
		for _, input := range plan.Status.Inputs {
			keep = append(keep, copyName(plan, input))
		}
	}
	return r.prune(ctx, plan, configMaps, keep...)
}
