package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// DayKind is the kind of a RoutingDay.
const DayKind = "RoutingDay"

// RoutingDay holds what has happened during one day of a plan. The operator lays it over the plan's
// spec while the two have the same date. It belongs to the depot, and is never kept in Git.
//
// +kubebuilder:object:root=true
// +kubebuilder:resource:shortName=rday,categories=atoll
// +kubebuilder:validation:XValidation:rule="self.metadata.name == self.spec.plan + '-' + self.spec.date",message="the name must be spec.plan, a hyphen and spec.date"
// +kubebuilder:printcolumn:name="Plan",type=string,JSONPath=`.spec.plan`
// +kubebuilder:printcolumn:name="Date",type=string,JSONPath=`.spec.date`
// +kubebuilder:printcolumn:name="Now",type=string,JSONPath=`.spec.now`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type RoutingDay struct {
	metav1.TypeMeta `json:",inline"`
	// +optional
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec names the plan and its date, and says how far the day has come.
	// +required
	Spec RoutingDaySpec `json:"spec"`
}

// DayName returns the name of the RoutingDay of a plan on a date.
func DayName(plan, date string) string { return plan + "-" + date }

// RoutingDaySpec names a plan and its date, and says how far that day has come.
type RoutingDaySpec struct {
	// Plan is the name of a RoutingPlan in the same namespace.
	// +required
	// +kubebuilder:validation:MaxLength=242
	Plan string `json:"plan"`

	// Date is that plan's spec.date, such as "2026-03-16".
	// +required
	// +kubebuilder:validation:MaxLength=10
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}$`
	Date string `json:"date"`

	DayState `json:",inline"`

	// Board is the work in progress on the day's board.
	// +optional
	Board *BoardState `json:"board,omitempty"`
}

// DayState is how far a day has come.
type DayState struct {
	// Now is the time of the last re-plan. If the plan has a now too, the later one counts.
	// +optional
	Now ClockTime `json:"now,omitempty"`

	// LockedRoutes are locked beside those that the plan locks.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	// +kubebuilder:validation:items:MaxLength=128
	LockedRoutes []string `json:"lockedRoutes,omitempty"`

	// UnlockedRoutes are unlocked beside those that the plan unlocks.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	// +kubebuilder:validation:items:MaxLength=128
	UnlockedRoutes []string `json:"unlockedRoutes,omitempty"`

	// Events count beside those of the plan.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=100000
	Events []Event `json:"events,omitempty"`

	// Amendments apply after those of the plan.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	Amendments []Amendment `json:"amendments,omitempty"`

	// Search is laid over the plan's.
	// +optional
	Search *DaySearch `json:"search,omitempty"`

	// Refresh does what the plan's own refresh does.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Refresh string `json:"refresh,omitempty"`
}

// RoutingDayList is a list of days.
//
// +kubebuilder:object:root=true
type RoutingDayList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []RoutingDay `json:"items"`
}
