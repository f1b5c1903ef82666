package controllers

import (
	"cmp"
	"maps"
	"slices"

	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// podSettings lays a plan's settings over the administrator's defaults. Maps merge by key and
// tolerations add up. Anything else that the plan sets replaces its default whole.
func (c Config) podSettings(asked *v1alpha1.PodSettings) *v1alpha1.PodSettings {
	own, pod := cmp.Or(asked.DeepCopy(), &v1alpha1.PodSettings{}), c.IslandDefaults.DeepCopy()
	pod.NodeSelector = overlay(pod.NodeSelector, own.NodeSelector)
	pod.Labels, pod.Annotations = overlay(pod.Labels, own.Labels), overlay(pod.Annotations, own.Annotations)
	pod.Tolerations = slices.Concat(pod.Tolerations, own.Tolerations)
	pod.Affinity = cmp.Or(own.Affinity, pod.Affinity)
	if len(own.TopologySpreadConstraints) > 0 {
		pod.TopologySpreadConstraints = own.TopologySpreadConstraints
	}
	pod.PriorityClassName = cmp.Or(own.PriorityClassName, pod.PriorityClassName)
	pod.RuntimeClassName = cmp.Or(own.RuntimeClassName, pod.RuntimeClassName)
	pod.SchedulerName = cmp.Or(own.SchedulerName, pod.SchedulerName)
	// A request and its limit go together, or the plan's request could exceed the default's limit.
	requests, limits := &pod.Resources.Requests, &pod.Resources.Limits
	if request, limit := own.Resources.Requests.CPU, own.Resources.Limits.CPU; isSet(request) || isSet(limit) {
		requests.CPU, limits.CPU = request, limit
	}
	if request, limit := own.Resources.Requests.Memory, own.Resources.Limits.Memory; isSet(request) || isSet(limit) {
		requests.Memory, limits.Memory = request, limit
	}
	return pod
}

func overlay(defaults, own map[string]string) map[string]string {
	merged := map[string]string{}
	maps.Copy(merged, defaults)
	maps.Copy(merged, own)
	return merged
}

// isSet takes a zero for unset, since to the kubelet a zero limit is none.
func isSet(amount *resource.Quantity) bool { return amount != nil && amount.Sign() > 0 }
