package controllers

import (
	"encoding/json"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/parts"
)

const (
	appName      = "atoll"
	operatorName = "atoll-operator"

	nameLabel      = "app.kubernetes.io/name"
	componentLabel = "app.kubernetes.io/component"
	managedByLabel = "app.kubernetes.io/managed-by"

	// planNameAnnotation holds the whole name, which the plan label may not.
	planNameAnnotation = "routing.atoll.dev/plan-name"
	templateAnnotation = "routing.atoll.dev/template"
	retriedAnnotation  = "routing.atoll.dev/retried-at"

	// Kueue manages a StatefulSet that has this label. It may add the label itself, for a default queue.
	queueLabel = "kueue.x-k8s.io/queue-name"

	hashLength = 10
	// maxRingName leaves room for the revision hash that a StatefulSet appends in a pod's label.
	maxRingName = 52
)

// inheritedLabels are all that a StatefulSet takes from its plan. With a GitOps tool's tracking
// label, it would be pruned.
var inheritedLabels = []string{queueLabel, "kueue.x-k8s.io/priority-class"}

func hashJSON(values ...any) string {
	return parts.Digest(mustJSON(values))[:hashLength]
}

// mustJSON is for API types, which can always be encoded.
func mustJSON(value any) []byte {
	data, err := json.Marshal(value)
	utilruntime.Must(err)
	return data
}

// ring is the children of one run of a plan.
type ring struct {
	plan *v1alpha1.RoutingPlan
	run  string
	// previous names the ConfigMaps of the routes that the run starts from.
	previous []string
}

func (p *pass) ring() ring {
	r := ring{plan: p.plan, run: p.status.Run}
	if start := startingRoutes(p.status.Previous); start != nil {
		r.previous = start.ConfigMaps
		if start.Packed != nil {
			r.previous = append(slices.Clip(r.previous), parts.Digest(start.Packed))
		}
	}
	return r
}

// id tells apart two runs of the same inputs from different routes, as when an edit is undone.
// The islands of the first may still be there, with another problem.
func (r ring) id() string {
	if len(r.previous) == 0 {
		return r.run
	}
	return hashJSON(r.run, r.previous)
}

func (r ring) name() string { return childName(r.plan.Name, r.id()) }

// childName suits both a Service, which needs a letter first and no dots, and a StatefulSet.
func childName(name, hash string) string {
	return withSuffix(appName+"-"+strings.ReplaceAll(name, ".", "-"), hash, maxRingName)
}

// identity is the name in the run's certificate. It holds the whole UID, since the author of one
// plan could search for inputs whose short hash equals another's.
func (r ring) identity() string { return r.id() + "." + string(r.plan.UID) }

func (r ring) selector() map[string]string {
	return map[string]string{v1alpha1.PlanLabel: planLabel(r.plan.Name), v1alpha1.RunLabel: r.run}
}

func (r ring) labels() map[string]string {
	labels := r.selector()
	labels[nameLabel], labels[componentLabel], labels[managedByLabel] = appName, "island", operatorName
	return labels
}

// childMeta leaves blockOwnerDeletion unset, which would need a right to the plan's finalizers.
func (r ring) childMeta(name string) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace: r.plan.Namespace,
		Name:      name,
		Labels:    r.labels(),
		OwnerReferences: []metav1.OwnerReference{{
			APIVersion: v1alpha1.GroupVersion.String(),
			Kind:       v1alpha1.Kind,
			Name:       r.plan.Name,
			UID:        r.plan.UID,
			Controller: new(true),
		}},
	}
}

func planLabel(name string) string {
	const maxLength = validation.DNS1123LabelMaxLength
	if len(name) <= maxLength {
		return name
	}
	return withSuffix(name, hashJSON(name), maxLength)
}

func withSuffix(name, suffix string, maxLength int) string {
	name = name[:min(len(name), maxLength-len(suffix)-1)]
	return strings.TrimRight(name, "-.") + "-" + suffix
}
