package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Labels that the operator puts on everything it creates for a plan.
const (
	// PlanLabel holds the plan's name, shortened with a hash past 63 characters.
	PlanLabel = "routing.atoll.dev/plan"
	// RunLabel holds the plan's status.run.
	RunLabel = "routing.atoll.dev/run"
)

// The number of islands of a plan.
const (
	// DefaultIslands applies when spec.islands is unset.
	DefaultIslands = 2
	// MaxIslands is the largest spec.islands.
	MaxIslands = 256
)

// RoutingPlan is one day of deliveries to plan. The routes appear in its status.
//
// +kubebuilder:object:root=true
// +kubebuilder:resource:shortName=rp,categories=atoll
// +kubebuilder:subresource:status
// +kubebuilder:subresource:scale:specpath=.spec.islands,statuspath=.status.islands,selectorpath=.status.selector
// +kubebuilder:printcolumn:name="Phase",type=string,JSONPath=`.status.phase`
// +kubebuilder:printcolumn:name="Islands",type=integer,JSONPath=`.status.islands`,description="Islands running now"
// +kubebuilder:printcolumn:name="Cost",type=number,JSONPath=`.status.result.cost`
// +kubebuilder:printcolumn:name="Saving%",type=number,JSONPath=`.status.result.savingPercent`,description="Saving over the baseline"
// +kubebuilder:printcolumn:name="Gap%",type=number,JSONPath=`.status.result.gapPercent`,description="Proven to cost at most this much more than the cheapest routes"
// +kubebuilder:printcolumn:name="Trips",type=integer,JSONPath=`.status.result.trips`
// +kubebuilder:printcolumn:name="Unserved",type=number,JSONPath=`.status.result.unservedQuantity`,description="Required demand that the routes leave"
// +kubebuilder:printcolumn:name="Searched",type=string,JSONPath=`.status.conditions[?(@.type=="Searched")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Bound",type=number,JSONPath=`.status.result.lowerBound`,priority=1,description="No routes cost less"
// +kubebuilder:printcolumn:name="Search-Time",type=string,JSONPath=`.status.searchTime`,priority=1
// +kubebuilder:printcolumn:name="Inputs-Changed",type=string,JSONPath=`.status.conditions[?(@.type=="InputsChanged")].status`,priority=1
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type RoutingPlan struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec is the day to plan and how to search it.
	// +required
	// +kubebuilder:validation:XValidation:rule="has(self.baseFrom) || has(self.depots) && has(self.vehicleTypes)",message="depots and vehicleTypes are required, unless baseFrom gives them"
	Spec RoutingPlanSpec `json:"spec"`

	// Status is the progress of the search and the best routes so far.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status RoutingPlanStatus `json:"status,omitzero"`
}

// RoutingPlanSpec is the day to plan and how to search it. A change to the day or to search starts
// a new run, from the previous routes, unless the day is over. The other fields can change during a
// run, which keeps its best routes and its clock.
type RoutingPlanSpec struct {
	ProblemSpec `json:",inline"`

	// Search chooses the method and its limits. Unset, the hybrid method searches for 60s.
	// +optional
	Search *Search `json:"search,omitempty"`

	// Refresh is any text, such as a time. When it changes, the operator reads the plan's ConfigMaps at
	// once and solves the plan again if anything that it solves has changed, even if the day is over.
	// +kubebuilder:validation:MaxLength=128
	// +optional
	Refresh string `json:"refresh,omitempty"`

	// Islands is the number of pods that search, and the target of kubectl scale. 0 pauses the run.
	// Any other number is ignored while autoscale is set.
	// +kubebuilder:default=2
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=256
	// +optional
	Islands *int32 `json:"islands,omitempty"`

	// Autoscale lets the operator choose the islands, from the plan's size and then by what they
	// have lately gained. Unset, islands gives their number.
	// +optional
	Autoscale *Autoscale `json:"autoscale,omitempty"`

	// Suspend frees the pods and stops the search's clock. The run goes on from its best routes
	// when this is false again.
	// +optional
	Suspend bool `json:"suspend,omitempty"`

	// Deadline ends the run by the wall clock, with its best routes, even if it is waiting or
	// suspended. It is a duration from status.startTime, such as "10m", or a moment, such as
	// "2026-12-21T04:00:00-03:00". Unset, a run waits for its pods for as long as it takes.
	// +kubebuilder:validation:MaxLength=40
	// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]{1,5}([.][0-9]{1,3})?[hms]){1,3}$') || (self.matches('^[0-9-]{10}T') && timestamp(self) > timestamp('1970-01-01T00:00:00Z'))",message="must be a duration such as 10m or 1h30m, or a moment such as 2026-12-21T04:00:00Z"
	// +optional
	Deadline string `json:"deadline,omitempty"`

	// TTLSecondsAfterFinished deletes the plan, with its routes, this long after it finishes.
	// Unset, the plan is kept. Leave it unset under Argo CD or Flux, which would create the plan again.
	// +kubebuilder:validation:Minimum=0
	// +optional
	TTLSecondsAfterFinished *int32 `json:"ttlSecondsAfterFinished,omitempty"`

	// Pod sets the resources and the scheduling of each island. A change replaces the pods.
	// +optional
	Pod *PodSettings `json:"pod,omitempty"`
}

// RoutingPlanList is a list of plans.
//
// +kubebuilder:object:root=true
type RoutingPlanList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []RoutingPlan `json:"items"`
}
