package controllers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	// maxObjectBytes is etcd's default limit.
	maxObjectBytes = 1536 << 10
	// statusReserve covers the rest of a status: the conditions and a ring of 256 islands.
	statusReserve = 160 << 10
	// maxInlineBytes bounds the lists that a status holds, however small the spec.
	maxInlineBytes = 512 << 10
)

var errRoutesLost = errors.New("the saved routes are lost")

// makeRoom moves the lists that the status cannot hold out of the result, into ConfigMaps: first
// the routes, and the unserved only if they do not fit by themselves.
func (r *reconciler) makeRoom(ctx context.Context, p *pass, result *v1alpha1.Result) error {
	planBytes := len(mustJSON(v1alpha1.RoutingPlan{ObjectMeta: p.plan.ObjectMeta, Spec: p.plan.Spec}))
	routesBytes, unservedBytes := len(mustJSON(result.Routes)), len(mustJSON(result.Unserved))
	p.memo.storedBytes = planBytes + routesBytes + unservedBytes
	room := min(maxInlineBytes, maxObjectBytes-statusReserve-planBytes)
	if routesBytes+unservedBytes <= room {
		return nil
	}
	var routes []v1alpha1.Route
	var unserved []v1alpha1.Unserved
	routes, result.Routes = result.Routes, nil
	if unservedBytes > room {
		unserved, result.Unserved = result.Unserved, nil
	}
	for _, configMap := range buildConfigMaps(p.ring(), routes, unserved) {
		if err := r.client.Create(ctx, configMap); client.IgnoreAlreadyExists(err) != nil {
			return fmt.Errorf("storing the routes in a ConfigMap: %w", err)
		}
		result.RouteConfigMaps = append(result.RouteConfigMaps, configMap.Name)
	}
	return nil
}

// storedRoutes returns a result's routes, wherever they are.
func (r *reconciler) storedRoutes(ctx context.Context, namespace string, result *v1alpha1.Result) ([]v1alpha1.Route, error) {
	routes, err := r.readRoutes(ctx, namespace, result.RouteConfigMaps)
	return slices.Concat(result.Routes, routes), err
}

func (r *reconciler) readRoutes(ctx context.Context, namespace string, configMaps []string) ([]v1alpha1.Route, error) {
	var routes []v1alpha1.Route
	for _, name := range configMaps {
		var configMap corev1.ConfigMap
		err := r.apiReader.Get(ctx, client.ObjectKey{Namespace: namespace, Name: name}, &configMap)
		if apierrors.IsNotFound(err) {
			return nil, fmt.Errorf("%w: %w", errRoutesLost, err)
		}
		if err != nil {
			return nil, fmt.Errorf("reading the saved routes: %w", err)
		}
		var part []v1alpha1.Route
		if err := json.Unmarshal([]byte(configMap.Data[routesKey]), &part); err != nil {
			return nil, fmt.Errorf("%w: ConfigMap %s: %w", errRoutesLost, name, err)
		}
		routes = append(routes, part...)
	}
	return routes, nil
}

// pruneConfigMaps deletes the plan's ConfigMaps that its status, as stored, does not name.
func (r *reconciler) pruneConfigMaps(ctx context.Context, plan *v1alpha1.RoutingPlan) error {
	configMaps := &metav1.PartialObjectMetadataList{}
	configMaps.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMapList"))
	keep := previousConfigMaps(plan.Status.Previous)
	if plan.Status.Result != nil {
		keep = append(keep, plan.Status.Result.RouteConfigMaps...)
	}
	return r.prune(ctx, plan, configMaps, keep...)
}
