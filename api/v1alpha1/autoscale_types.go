package v1alpha1

import (
	"cmp"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// DefaultAutoscaleMax applies when spec.autoscale.max is unset.
const DefaultAutoscaleMax = 16

// Autoscale bounds the islands that the operator may choose.
//
// +kubebuilder:validation:XValidation:rule="self.min <= self.max",message="min must not be above max, which is 16 if unset"
type Autoscale struct {
	// Min is the fewest islands.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	// +optional
	Min *int32 `json:"min,omitempty"`

	// Max is the most islands.
	// +kubebuilder:default=16
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	// +optional
	Max *int32 `json:"max,omitempty"`
}

// Range fills in the defaults. It keeps under a ceiling as far as Min allows.
func (a *Autoscale) Range(ceiling int32) IslandRange {
	fewest, most := *cmp.Or(a.Min, new(int32(1))), *cmp.Or(a.Max, new(int32(DefaultAutoscaleMax)))
	return IslandRange{Min: fewest, Max: min(most, max(ceiling, fewest))}
}

// IslandRange is what a number of islands is chosen from.
type IslandRange struct {
	// Min is spec.autoscale.min.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Min int32 `json:"min"`

	// Max is spec.autoscale.max, or the operator's cap if that is lower.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Max int32 `json:"max"`
}

// AutoscaleStatus is the operator's last choice of islands.
type AutoscaleStatus struct {
	IslandRange `json:",inline"`

	// Islands is the number that it chose.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Islands int32 `json:"islands"`

	// SearchTime is how long the islands had searched by then.
	// +optional
	SearchTime metav1.Duration `json:"searchTime,omitzero"`

	// Message says why.
	Message string `json:"message"`
}
