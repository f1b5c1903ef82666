package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Subject sums up what a run solves. By it, the operator tells an edit that needs new routes from one
// that does not. The digests mean nothing outside the operator.
type Subject struct {
	// Digest stands for the spec with all its files read, without text for the driver and without the
	// names of ConfigMaps. It is unset if they have a mistake.
	// +optional
	Digest string `json:"digest,omitempty"`

	// Own stands for the part that the plan shares with no other.
	// +optional
	Own string `json:"own,omitempty"`

	// Request stands for search.seed and refresh.
	// +optional
	Request string `json:"request,omitempty"`

	// Date is spec.date.
	// +optional
	Date string `json:"date,omitempty"`

	// DayEnd is the moment from which the day is over. It is unset until the run has finished.
	// +optional
	DayEnd *metav1.Time `json:"dayEnd,omitempty"`
}

// Revision is the result of a finished run, kept with the stops and the fleet that it was made for.
type Revision struct {
	// Number is 1 for the plan's first.
	// +kubebuilder:validation:Minimum=1
	Number int32 `json:"number"`

	// Run is the status.run that it was the result of.
	Run string `json:"run"`

	// CompletionTime is when that run finished.
	CompletionTime metav1.Time `json:"completionTime"`

	// Date is the day that was planned.
	// +optional
	Date string `json:"date,omitempty"`

	// Now is the time of day of a re-plan.
	// +optional
	Now ClockTime `json:"now,omitempty"`

	// Cost is that of the result.
	Cost float64 `json:"cost"`

	// Trips is the number of its routes.
	Trips int32 `json:"trips"`

	// UnservedQuantity is the required demand that they leave.
	// +optional
	UnservedQuantity float64 `json:"unservedQuantity,omitempty"`

	// ConfigMaps hold a gzipped result file, in order, each under the key result.json.gz. This plan
	// owns them.
	// +listType=atomic
	ConfigMaps []string `json:"configMaps"`
}
