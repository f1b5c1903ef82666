package controllers

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"
	"strconv"
	"time"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
)

// observation is a run as one pass finds it.
type observation struct {
	// asked is the number of islands in the spec or chosen by autoscale, or 0 if it is suspended; wanted is that, capped.
	asked, wanted int32
	// size is nil until the plan has been compiled.
	size *islandSize
	// deadline is zero if the plan has none.
	deadline time.Time

	// set is nil if the run has no StatefulSet, and setFailure if it was never refused a pod.
	set        *appsv1.StatefulSet
	setFailure *corev1.Event
	// pods leaves out the ones that are being deleted, and targets the ones that do not run.
	pods     []corev1.Pod
	targets  []tracker.Target
	progress tracker.Progress

	// waiting is why the run is not open although it should be, and withheld why it may have no pods.
	waiting, withheld *cause
	// collecting is set while a run that is paused or over still has routes to come.
	collecting bool
	// ending is set once the run is over.
	ending *cause
	// refusal is the error of a write that this pass could not make.
	refusal error
}

// observe reads the caches.
func (r *reconciler) observe(ctx context.Context, p *pass) (*observation, error) {
	spec, ring := &p.plan.Spec, p.ring()
	seen := &observation{deadline: p.deadline()}
	r.countIslands(p, seen)
	if outline := p.memo.outline; outline != nil {
		seen.size = new(sizeIsland(spec.Pod, outline.shape, r.config))
	}
	var err error
	if seen.set, seen.setFailure, err = r.findStatefulSet(ctx, ring); err != nil {
		return nil, err
	}
	var pods corev1.PodList
	if err := r.client.List(ctx, &pods, client.InNamespace(p.plan.Namespace), client.MatchingLabels(ring.selector())); err != nil {
		return nil, fmt.Errorf("listing pods: %w", err)
	}
	seen.targets = targets(ring.name(), pods.Items)
	seen.pods = slices.DeleteFunc(pods.Items, func(pod corev1.Pod) bool {
		_, inRing := island.Ordinal(ring.name(), pod.Name)
		return pod.DeletionTimestamp != nil || !inRing
	})
	slices.SortFunc(seen.pods, func(a, b corev1.Pod) int { return cmp.Compare(a.Name, b.Name) })
	return seen, nil
}

// hasIslands reports whether any pod runs and is to stay.
func (o *observation) hasIslands() bool {
	return slices.ContainsFunc(o.targets, func(target tracker.Target) bool { return !target.Terminating })
}

func (r *reconciler) countIslands(p *pass, seen *observation) {
	spec := &p.plan.Spec
	if seen.asked = askedIslands(spec); seen.asked > 0 && spec.Autoscale != nil {
		limits, chosen := spec.Autoscale.Range(r.config.MaxIslands), ptr.Deref(p.status.Autoscale, v1alpha1.AutoscaleStatus{})
		seen.asked = min(max(chosen.Islands, limits.Min), limits.Max)
	}
	seen.wanted = min(seen.asked, r.config.MaxIslands)
}

func askedIslands(spec *v1alpha1.RoutingPlanSpec) int32 {
	if spec.Suspend {
		return 0
	}
	return ptr.Deref(spec.Islands, v1alpha1.DefaultIslands)
}

func (r *reconciler) findStatefulSet(ctx context.Context, ring ring) (*appsv1.StatefulSet, *corev1.Event, error) {
	set := &appsv1.StatefulSet{}
	if err := r.client.Get(ctx, client.ObjectKey{Namespace: ring.plan.Namespace, Name: ring.name()}, set); err != nil {
		return nil, nil, client.IgnoreNotFound(err)
	}
	var failures corev1.EventList
	if err := r.client.List(ctx, &failures, client.InNamespace(set.Namespace), client.MatchingFields{eventSubjectIndex: string(set.UID)}); err != nil {
		return nil, nil, fmt.Errorf("listing events: %w", err)
	}
	return set, lastRefusal(failures.Items), nil
}

func targets(ring string, pods []corev1.Pod) []tracker.Target {
	var targets []tracker.Target
	for i := range pods {
		pod := &pods[i]
		if ordinal, ok := island.Ordinal(ring, pod.Name); ok && pod.Status.PodIP != "" && pod.Status.Phase == corev1.PodRunning {
			targets = append(targets, tracker.Target{
				Ordinal:     ordinal,
				UID:         string(pod.UID),
				Address:     net.JoinHostPort(pod.Status.PodIP, strconv.Itoa(island.Port)),
				Terminating: pod.DeletionTimestamp != nil,
			})
		}
	}
	return targets
}

// running counts the pods whose island is running.
func (o *observation) running() (count int32) {
	for i := range o.pods {
		if islandStatus(&o.pods[i]).State.Running != nil {
			count++
		}
	}
	return count
}

// working counts the islands that answer, and that search or have searched.
func (o *observation) working() (count int32) {
	for _, heard := range o.progress.Islands {
		if heard.Err == nil && heard.Ordinal < int(o.wanted) && (heard.State == island.Searching || heard.State == island.Done) {
			count++
		}
	}
	return count
}

// islandStatus finds the island among any containers that a webhook has added.
func islandStatus(pod *corev1.Pod) corev1.ContainerStatus {
	for _, status := range pod.Status.ContainerStatuses {
		if status.Name == containerName {
			return status
		}
	}
	return corev1.ContainerStatus{}
}
