package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Phase sums up where a plan stands.
// +kubebuilder:validation:Enum=Pending;Running;Suspended;Succeeded;Incomplete;Failed
type Phase string

// The phases of a plan. The last three are final.
const (
	// PhasePending waits for its inputs or its first island.
	PhasePending Phase = "Pending"
	// PhaseRunning is searching.
	PhaseRunning Phase = "Running"
	// PhaseSuspended has no pods, because of spec.suspend or 0 islands.
	PhaseSuspended Phase = "Suspended"
	// PhaseSucceeded has routes that deliver all the demand, but for optional stops that they skip.
	PhaseSucceeded Phase = "Succeeded"
	// PhaseIncomplete has routes, and required demand that they leave unserved.
	PhaseIncomplete Phase = "Incomplete"
	// PhaseFailed is an invalid plan, or a search that failed or ended with no routes.
	PhaseFailed Phase = "Failed"
)

// The types of a plan's conditions. The first three are the ones that kstatus reads.
const (
	// ConditionReady is true in the phase Succeeded.
	ConditionReady = "Ready"
	// ConditionReconciling is true in the phases Pending and Running.
	ConditionReconciling = "Reconciling"
	// ConditionStalled is true in the phases Incomplete and Failed.
	ConditionStalled = "Stalled"
	// ConditionIslandsReady is present in the phases Pending and Running. It is true when every
	// island that the spec asks for is at work, and otherwise says why not.
	ConditionIslandsReady = "IslandsReady"
	// ConditionFinished is true in the three final phases.
	ConditionFinished = "Finished"
	// ConditionSearched is true once islands have searched, or if the plan needs none. While it is
	// false, any routes are only the first ones.
	ConditionSearched = "Searched"
	// ConditionInputsChanged is present in the final phases. It is true if the spec or its files now
	// describe another day than the one that was solved.
	ConditionInputsChanged = "InputsChanged"
	// ConditionDayOver appears in a final phase once the day has passed.
	ConditionDayOver = "DayOver"
)

// Reasons for Searched, InputsChanged and DayOver, beside those of the phase.
const (
	ReasonSearched     = "Searched"
	ReasonNotNeeded    = "NotNeeded"
	ReasonUpToDate     = "UpToDate"
	ReasonFilesChanged = "FilesChanged"
	ReasonDayOver      = "DayOver"
)

// Reasons for a plan's phase.
const (
	ReasonStarting         = "Starting"
	ReasonSearching        = "Searching"
	ReasonSuspended        = "Suspended"
	ReasonSolved           = "Solved"
	ReasonCloseEnough      = "CloseEnough"
	ReasonUnservedDemand   = "UnservedDemand"
	ReasonDeadlineExceeded = "DeadlineExceeded"
	ReasonInvalidPlan      = "InvalidPlan"
	ReasonNoRoutes         = "NoRoutes"
	ReasonSearchFailed     = "SearchFailed"
	ReasonTooManyRestarts  = "TooManyRestarts"
	ReasonUndecodable      = "Undecodable"
)

// ReasonAutoscaled is that of the event which says why the operator chose some number of islands.
const ReasonAutoscaled = "Autoscaled"

// Reasons for a Pending plan that waits for an input.
const (
	ReasonInputMissing     = "InputMissing"
	ReasonFetchingRoads    = "FetchingRoads"
	ReasonRoadsUnavailable = "RoadsUnavailable"
	ReasonWaitingForPlan   = "WaitingForPlan"
	ReasonStartFromCycle   = "StartFromCycle"
	ReasonPreparing        = "Preparing"
)

// Reasons for missing islands. While no island searches, they are also the reason for the phase.
const (
	ReasonWriteRefused      = "WriteRefused"
	ReasonQuotaExceeded     = "QuotaExceeded"
	ReasonUnschedulable     = "Unschedulable"
	ReasonImagePullFailed   = "ImagePullFailed"
	ReasonOOMKilled         = "OOMKilled"
	ReasonIslandCrashed     = "IslandCrashed"
	ReasonIslandUnreachable = "IslandUnreachable"
	ReasonCapped            = "Capped"
	ReasonQueued            = "Queued"
	ReasonNotAllowed        = "NotAllowed"
)

// RoutingPlanStatus is the progress of a run and its best routes so far.
type RoutingPlanStatus struct {
	// ObservedGeneration is the generation of the spec that this status describes; -1 until the
	// operator has seen the plan.
	// +kubebuilder:default=-1
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Phase sums up where the plan stands.
	// +optional
	Phase Phase `json:"phase,omitempty"`

	// Conditions are Ready, Reconciling, Stalled, Finished and Searched. IslandsReady joins them while
	// the run needs pods, and InputsChanged and DayOver once it has finished.
	// +listType=map
	// +listMapKey=type
	// +optional
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// Islands is the number of islands running now.
	// +optional
	Islands int32 `json:"islands"`

	// Autoscale is the operator's last choice of islands, and why. Unset, spec.islands gives their number.
	// +optional
	Autoscale *AutoscaleStatus `json:"autoscale,omitempty"`

	// Selector is the label selector of the plan's pods.
	// +optional
	Selector string `json:"selector,omitempty"`

	// Run names the run that this status belongs to.
	// +optional
	Run string `json:"run,omitempty"`

	// Fingerprint stands for the spec and the inputs that the run is known to solve. It does not depend
	// on the plan's UID, so a plan that is restored from a backup keeps its routes.
	// +optional
	Fingerprint string `json:"fingerprint,omitempty"`

	// Subject sums up what the run solves.
	// +optional
	Subject *Subject `json:"subject,omitempty"`

	// Day is the state of the plan's RoutingDay as the operator last saw it. Unset, there is none.
	// +optional
	Day *DayState `json:"day,omitempty"`

	// Inputs records what the run read from outside the spec.
	// +listType=atomic
	// +optional
	Inputs []Input `json:"inputs,omitempty"`

	// Previous records the routes that the run starts from. Unset, it starts afresh.
	// +optional
	Previous *Previous `json:"previous,omitempty"`

	// StartTime is when the operator first saw these inputs.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// CompletionTime is when the run reached a final phase.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// SearchTime is the part of search.timeLimit that is spent. It grows only while islands search.
	// +optional
	SearchTime metav1.Duration `json:"searchTime,omitzero"`

	// Ring describes each island, in order. A finished plan keeps the last figures.
	// +listType=atomic
	// +optional
	Ring []IslandStatus `json:"ring,omitempty"`

	// Result holds the best routes so far. Every route in it has passed the verifier.
	// +optional
	Result *Result `json:"result,omitempty"`

	// Revision is the number of the revision that keeps Result. It is unset until the run has finished.
	// +optional
	Revision int32 `json:"revision,omitempty"`

	// Revisions are the results of the last 20 finished runs, oldest first, or of fewer if they are large.
	// +listType=atomic
	// +optional
	Revisions []Revision `json:"revisions,omitempty"`
}

// Input is either a key of a ConfigMap or the roads of a travel profile.
type Input struct {
	// ConfigMap is the name of a ConfigMap in the plan's namespace.
	// +optional
	ConfigMap string `json:"configMap,omitempty"`

	// Key is the key that was read from ConfigMap.
	// +optional
	Key string `json:"key,omitempty"`

	// Profile is the travel profile that gave the roads.
	// +optional
	Profile string `json:"profile,omitempty"`

	// SHA256 is the digest, in hexadecimal, of the key's bytes as stored, or of the roads.
	SHA256 string `json:"sha256"`
}

// Previous keeps earlier routes until a run has finished with routes of its own. The run starts
// from own if startFrom is unset or equals own.startFrom, and otherwise from copied.
type Previous struct {
	// StartFrom is the search.startFrom of this run.
	// +optional
	StartFrom string `json:"startFrom,omitempty"`

	// Own is the plan's last result before this run.
	// +optional
	Own *SavedRoutes `json:"own,omitempty"`

	// Copied is the result of the plan that startFrom names, as it was when first read.
	// +optional
	Copied *SavedRoutes `json:"copied,omitempty"`
}

// SavedRoutes are the routes of an earlier run.
type SavedRoutes struct {
	// Run is the status.run that they were the result of.
	Run string `json:"run"`

	// StartFrom is the search.startFrom of that run.
	// +optional
	StartFrom string `json:"startFrom,omitempty"`

	// ConfigMaps hold the routes, in the form of result.routeConfigMaps. This plan owns them.
	// +listType=atomic
	// +optional
	ConfigMaps []string `json:"configMaps,omitempty"`

	// Packed holds the routes as gzipped JSON, if the cluster refused a ConfigMap for them.
	// +optional
	Packed []byte `json:"packed,omitempty"`

	// Now is the now of their result.
	// +optional
	Now ClockTime `json:"now,omitempty"`

	// Date is the date of their result.
	// +optional
	Date string `json:"date,omitempty"`

	// Revision is the revision of their result.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Revision int32 `json:"revision,omitempty"`

	// Holds are the holds of their result.
	// +optional
	// +listType=atomic
	Holds []Event `json:"holds,omitempty"`

	// Crew is the crew of their result.
	// +optional
	Crew *Crew `json:"crew,omitempty"`

	// LastTripNumber is the lastTripNumber of their result.
	// +optional
	LastTripNumber int32 `json:"lastTripNumber,omitempty"`
}

// IslandStatus describes one island since its container last started.
type IslandStatus struct {
	// Pod is the name of the island's pod.
	Pod string `json:"pod"`

	// State is Waiting, Searching, Done, Leaving or Unreachable.
	State string `json:"state"`

	// Cores is the number of searches that the island runs side by side.
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// BestCost is the cost of the best routes that the island holds; unset until it has some.
	// +optional
	BestCost *float64 `json:"bestCost,omitempty"`

	// Generations is the sum over the island's cores.
	// +optional
	Generations int64 `json:"generations,omitempty"`

	// MigrantsSent counts the solutions that another island took from this one.
	// +optional
	MigrantsSent int64 `json:"migrantsSent,omitempty"`

	// MigrantsReceived counts the solutions from other islands that passed the verifier.
	// +optional
	MigrantsReceived int64 `json:"migrantsReceived,omitempty"`

	// MigrantsRejected counts the ones that were malformed or infeasible.
	// +optional
	MigrantsRejected int64 `json:"migrantsRejected,omitempty"`

	// SentTo is the DNS name that the last migrants went to.
	// +optional
	SentTo string `json:"sentTo,omitempty"`

	// ReceivedFrom is the pod that the last migrants came from.
	// +optional
	ReceivedFrom string `json:"receivedFrom,omitempty"`
}
