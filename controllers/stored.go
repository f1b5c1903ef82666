package controllers

import (
	"context"
	"encoding/json"
	"errors"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	utiljson "k8s.io/apimachinery/pkg/util/json"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// storedPlan is how the operator reads a RoutingPlan. It always decodes, since one plan that did not
// would fail the list of all.
type storedPlan struct {
	v1alpha1.RoutingPlan `json:",inline"`
	// flaw says why the spec, or the status if statusLost, is left empty.
	flaw       error
	statusLost bool
}

type storedPlanList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []storedPlan `json:"items"`
}

func addStoredPlans(scheme *runtime.Scheme) {
	scheme.AddKnownTypeWithName(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind), &storedPlan{})
	scheme.AddKnownTypeWithName(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind+"List"), &storedPlanList{})
	scheme.AddKnownTypes(v1alpha1.GroupVersion, &v1alpha1.RoutingDay{}, &v1alpha1.RoutingDayList{})
	metav1.AddToGroupVersion(scheme, v1alpha1.GroupVersion)
}

// UnmarshalJSON replaces all of the plan, and writes through none of its old pointers.
func (s *storedPlan) UnmarshalJSON(data []byte) error {
	*s = storedPlan{}
	flaw := utiljson.Unmarshal(data, &s.RoutingPlan)
	if flaw == nil {
		return nil
	}
	var parts struct {
		metav1.PartialObjectMetadata `json:",inline"`
		Status                       json.RawMessage `json:"status"`
	}
	if err := utiljson.Unmarshal(data, &parts); err != nil {
		return err
	}
	*s = storedPlan{RoutingPlan: v1alpha1.RoutingPlan{TypeMeta: parts.TypeMeta, ObjectMeta: parts.ObjectMeta}, flaw: flaw}
	if parts.Status != nil && utiljson.Unmarshal(parts.Status, &s.Status) != nil {
		s.Status, s.statusLost = v1alpha1.RoutingPlanStatus{}, true
	}
	return nil
}

func (s *storedPlan) DeepCopyObject() runtime.Object {
	copied := *s
	s.DeepCopyInto(&copied.RoutingPlan)
	return &copied
}

func (l *storedPlanList) DeepCopyObject() runtime.Object {
	copied := &storedPlanList{TypeMeta: l.TypeMeta, ListMeta: *l.DeepCopy()}
	for i := range l.Items {
		copied.Items = append(copied.Items, *l.Items[i].DeepCopyObject().(*storedPlan))
	}
	return copied
}

// setAside stops a plan that cannot be decoded. It keeps its routes, and goes on once it is mended.
func (r *reconciler) setAside(ctx context.Context, p *pass, stored *storedPlan) error {
	r.release(p)
	why := cause{v1alpha1.ReasonUndecodable, "The operator cannot decode the plan: " + stored.flaw.Error() + "."}
	if stored.statusLost || p.status.CompletionTime != nil {
		r.warn(p.plan, why)
	} else {
		p.observeGeneration()
		p.status.Islands, p.status.Ring = 0, nil
		p.setPhase(v1alpha1.PhaseFailed, why)
	}
	return errors.Join(r.pruneRings(ctx, p.plan), r.writeStatus(ctx, p))
}
