package v1alpha1

import (
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
)

// PodSettings are the parts of an island's pod that a plan may set. The image, the volumes and the
// security context belong to the operator, whose administrator may give defaults for the rest.
type PodSettings struct {
	// Resources of each island. It searches on as many cores as its CPU limit, or else its CPU
	// request, rounded up.
	// +optional
	Resources Resources `json:"resources,omitzero"`

	// NodeSelector is the pod's nodeSelector.
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// Tolerations are the pod's tolerations.
	// +listType=atomic
	// +optional
	Tolerations []corev1.Toleration `json:"tolerations,omitempty"`

	// Affinity is the pod's affinity.
	// +optional
	Affinity *corev1.Affinity `json:"affinity,omitempty"`

	// TopologySpreadConstraints are the pod's. One with no labelSelector spreads this run's islands.
	// +listType=atomic
	// +optional
	TopologySpreadConstraints []corev1.TopologySpreadConstraint `json:"topologySpreadConstraints,omitempty"`

	// PriorityClassName is the pod's priorityClassName.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	PriorityClassName string `json:"priorityClassName,omitempty"`

	// Labels are added to each pod. The administrator must have allowed each key.
	// +kubebuilder:validation:MaxProperties=64
	// +optional
	Labels map[string]string `json:"labels,omitempty"`

	// Annotations are added to each pod. The administrator must have allowed each key.
	// +kubebuilder:validation:MaxProperties=64
	// +optional
	Annotations map[string]string `json:"annotations,omitempty"`

	// RuntimeClassName is the pod's runtimeClassName. The administrator must have allowed it.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	RuntimeClassName string `json:"runtimeClassName,omitempty"`

	// SchedulerName is the pod's schedulerName. The administrator must have allowed it.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	SchedulerName string `json:"schedulerName,omitempty"`
}

// Resources are the requests and limits of one island.
type Resources struct {
	// Requests that are unset equal their limit. With no limit, they are one core, and memory by the size
	// of the plan.
	// +optional
	Requests ResourceAmounts `json:"requests,omitzero"`

	// Limits that are unset equal the operator's cap, if it has one.
	// +optional
	Limits ResourceAmounts `json:"limits,omitzero"`
}

// The rules below are stricter than a quantity's own pattern, which admits text such as "1e1.5"
// that no Go client can decode.

// ResourceAmounts is an amount of CPU and of memory.
type ResourceAmounts struct {
	// CPU in cores, such as 2 or "500m".
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self > 0 : self.matches('^[0-9.]{1,9}m?$')",message="must be a number of cores such as 2 or 500m"
	// +optional
	CPU *resource.Quantity `json:"cpu,omitempty"`

	// Memory in bytes, such as "256Mi".
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self > 0 : self.matches('^[0-9.]{1,15}(k|Ki|[MGT]i?)?$')",message="must be an amount of memory such as 256Mi"
	// +optional
	Memory *resource.Quantity `json:"memory,omitempty"`
}
