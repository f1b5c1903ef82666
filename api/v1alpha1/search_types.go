package v1alpha1

import "k8s.io/apimachinery/pkg/util/intstr"

// Algorithm names a search method.
// +kubebuilder:validation:Enum=hybrid;genetic;meta-raps;savings
type Algorithm string

// The search methods.
const (
	AlgorithmHybrid   Algorithm = "hybrid"
	AlgorithmGenetic  Algorithm = "genetic"
	AlgorithmMetaRaPS Algorithm = "meta-raps"
	AlgorithmSavings  Algorithm = "savings"
)

// Search chooses a method and says when it stops: at the first limit that it reaches.
type Search struct {
	// algorithm is the search method.
	// +optional
	// +kubebuilder:default=hybrid
	Algorithm Algorithm `json:"algorithm,omitempty"`

	// timeLimit counts only while islands search.
	// +optional
	// +kubebuilder:default="60s"
	// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]*[.]?[0-9]+(h|m|s|ms))+$') && duration(self) > duration('0s')",message="must be a duration above zero, such as 90s or 1h30m"
	TimeLimit Duration `json:"timeLimit,omitempty"`

	// seed starts the random numbers. With one island, the same seed and maxIterations give the
	// same routes every time, provided that timeLimit is not reached first.
	// +optional
	// +kubebuilder:default=1
	Seed *int64 `json:"seed,omitempty"`

	// maxIterations limits the generations of each island. Unset is the method's own limit:
	// 10,000 for genetic, and none for the others.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self >= 1",message="must be at least 1"
	MaxIterations *int64 `json:"maxIterations,omitempty"`

	// stallLimit stops an island that has not improved for a number of generations, such as 500,
	// or for a duration, such as "30s". Unset is no limit.
	// +optional
	// +kubebuilder:validation:XIntOrString
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self >= 1 && self <= 2147483647 : size(self) <= 32",message="must be 1 to 2147483647 generations, or a duration such as 30s"
	StallLimit *intstr.IntOrString `json:"stallLimit,omitempty"`

	// gapPercent stops the run once its routes are proven to cost at most this much more than the
	// cheapest. Only hybrid proves a bound. Unset is no limit.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self > 0.0 && self <= 100.0",message="must be above 0, and at most 100"
	GapPercent *float64 `json:"gapPercent,omitempty"`

	// startFrom names a plan in the same namespace whose routes are repaired and searched from. For
	// the CLI it names a result file. Unset, an edited plan starts from its own last routes.
	// +optional
	// +kubebuilder:validation:MaxLength=253
	StartFrom string `json:"startFrom,omitempty"`

	// changeCost is the price of each change that someone must be told: a moved delivery, another vehicle, another
	// order of visits, or a visit that moves by over 15 minutes. It steers the search and is not part of the result's
	// cost. Unset, changes are free, unless the plan has events: then only what they call for is changed.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self >= 0.0",message="must not be negative"
	ChangeCost *float64 `json:"changeCost,omitempty"`

	// migration says how islands trade solutions. Unset is the method's default.
	// +optional
	Migration *Migration `json:"migration,omitempty"`

	// metaRaPS tunes the meta-raps method, and the genetic method's meta-raps start. Unset is the
	// paper's method.
	// +optional
	MetaRaPS *MetaRaPS `json:"metaRaPS,omitempty"`

	// genetic tunes the genetic method. Unset is the paper's values, or tuned ones where it has none.
	// +optional
	Genetic *Genetic `json:"genetic,omitempty"`
}

// Migration says how often an island sends its best solutions to the next, and how many.
type Migration struct {
	// interval is the number of generations between migrations. Unset is the method's default.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self >= 1",message="must be at least 1"
	Interval *int64 `json:"interval,omitempty"`

	// migrants is the number of solutions sent each time. Unset is the method's default.
	// +optional
	// +kubebuilder:validation:XValidation:rule="self >= 1 && self <= 100",message="must be between 1 and 100"
	Migrants *int64 `json:"migrants,omitempty"`
}
