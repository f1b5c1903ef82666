// Package v1alpha1 holds the RoutingPlan API of the routing.atoll.dev group.
//
// +kubebuilder:object:generate=true
// +groupName=routing.atoll.dev
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// Kind is the kind of a RoutingPlan.
const Kind = "RoutingPlan"

// GroupVersion names this API.
var GroupVersion = schema.GroupVersion{Group: "routing.atoll.dev", Version: "v1alpha1"}

// AddToScheme registers this API's types.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &RoutingPlan{}, &RoutingPlanList{}, &RoutingDay{}, &RoutingDayList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
