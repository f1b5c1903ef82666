package inputs

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

// baseFile is a RoutingPlan that other plans start from.
type baseFile struct {
	metav1.TypeMeta `json:",inline"`
	Metadata        document.Ignored         `json:"metadata,omitzero"`
	Spec            v1alpha1.RoutingPlanSpec `json:"spec"`
}

// BaseFile names the content of a base after its ConfigMap.
func BaseFile(ref v1alpha1.ConfigMapKey, data []byte) *importer.File {
	return &importer.File{Name: ref.ConfigMap + "/" + ref.Key, Data: data}
}

// WithBase returns a copy of a spec that takes from the base whatever it does not say itself. A depot, place,
// vehicle or vehicle type of its own replaces the base's of that name, and any other is added. So are its bans and together.
func WithBase(spec *v1alpha1.RoutingPlanSpec, file *importer.File, maxBytes int64) (*v1alpha1.RoutingPlanSpec, plan.Faults) {
	base, faults := readBase(file, maxBytes)
	if len(faults) > 0 {
		return nil, faults
	}
	merged := *spec
	merged.BaseFrom = nil
	merged.Depots = replaceByName(base.Depots, spec.Depots, func(depot v1alpha1.Depot) string { return depot.ID })
	merged.VehicleTypes = replaceByName(base.VehicleTypes, spec.VehicleTypes, func(t v1alpha1.VehicleType) string { return t.Name })
	merged.Places = replaceByName(base.Places, spec.Places, placeID)
	// A sheet lists all the vehicles, and a type with none today has none of the base's.
	base.Vehicles = slices.DeleteFunc(base.Vehicles, func(v v1alpha1.Vehicle) bool {
		return spec.VehiclesFrom != nil || slices.ContainsFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool {
			return t.Name == v.Type && t.Vehicles != nil && *t.Vehicles == 0
		})
	})
	merged.Vehicles = replaceByName(base.Vehicles, spec.Vehicles, func(v v1alpha1.Vehicle) string { return v.ID })
	merged.Bans = replaceByName(base.Bans, spec.Bans, spelt)
	merged.Together = replaceByName(base.Together, spec.Together, spelt)
	if spec.StopsFrom != nil {
		base.Stops = nil
	}
	fillUnset(&merged.ProblemSpec, &base.ProblemSpec)
	if base.Search != nil {
		merged.Search = new(*cmp.Or(spec.Search, &v1alpha1.Search{}))
		fillUnset(merged.Search, base.Search)
	}
	return &merged, nil
}

func readBase(file *importer.File, maxBytes int64) (_ *v1alpha1.RoutingPlanSpec, faults plan.Faults) {
	only, err := onlyDocument(file.Data, maxBytes)
	if err != nil {
		return nil, plan.Faults{{Path: file.Name, Message: err.Error()}}
	}
	var base baseFile
	for _, flaw := range only.Decode(&base) {
		faults = append(faults, plan.Fault{Path: file.Name + ", " + flaw.Path, Message: flaw.Message})
	}
	spec := &base.Spec
	refuse := func(field string, isSet bool) {
		if isSet {
			faults = append(faults, plan.Fault{Path: file.Name + ", spec." + field, Message: "cannot stand in a base; move it to each plan"})
		}
	}
	refuse("baseFrom", spec.BaseFrom != nil)
	refuse("stopsFrom", spec.StopsFrom != nil)
	refuse("ordersFrom", spec.OrdersFrom != nil)
	refuse("vehiclesFrom", spec.VehiclesFrom != nil)
	refuse("travel.matrixFrom", spec.Travel != nil && spec.Travel.MatrixFrom != nil)
	refuse("date", spec.Date != "")
	refuse("now", spec.Now != "")
	refuse("events", len(spec.Events) > 0)
	refuse("lockedRoutes", len(spec.LockedRoutes) > 0)
	refuse("unlockedRoutes", len(spec.UnlockedRoutes) > 0)
	refuse("search.startFrom", spec.Search != nil && spec.Search.StartFrom != "")
	refuse("islands", spec.Islands != nil)
	refuse("autoscale", spec.Autoscale != nil)
	refuse("suspend", spec.Suspend)
	refuse("deadline", spec.Deadline != "")
	refuse("refresh", spec.Refresh != "")
	refuse("ttlSecondsAfterFinished", spec.TTLSecondsAfterFinished != nil)
	refuse("pod", spec.Pod != nil)
	return spec, faults
}

func onlyDocument(data []byte, maxBytes int64) (only document.Document, err error) {
	if data, err = document.Unpack(data, maxBytes); err != nil {
		return only, err
	}
	text, err := document.Text(data)
	if err != nil {
		return only, err
	}
	documents, err := document.Split(text)
	if err != nil {
		return only, err
	}
	if len(documents) != 1 {
		return only, fmt.Errorf("a base is one RoutingPlan, and this file holds %d objects", len(documents))
	}
	return documents[0], nil
}

func placeID(place v1alpha1.Place) string { return place.ID }

// spelt names a rule by all that it says, so that one which both plans have stands once.
func spelt[T v1alpha1.Ban | []v1alpha1.OrderID](rule T) string { return fmt.Sprintf("%q", rule) }

// replaceByName keeps the order of the base, which is also that of a matrix's rows.
func replaceByName[T any](base, own []T, nameOf func(T) string) []T {
	merged, replaceable := slices.Clone(base), map[string]int{}
	for i, entry := range slices.Backward(base) {
		replaceable[nameOf(entry)] = i
	}
	for _, entry := range own {
		// A name that the plan has twice stays twice, for Check to report.
		if i, found := replaceable[nameOf(entry)]; found {
			merged[i] = entry
			delete(replaceable, nameOf(entry))
		} else {
			merged = append(merged, entry)
		}
	}
	return merged
}

// fillUnset goes by reflection, so that a new rule can be shared without being listed here.
func fillUnset[T any](own, base *T) {
	to, from := reflect.ValueOf(own).Elem(), reflect.ValueOf(base).Elem()
	for i := range to.NumField() {
		if to.Field(i).IsZero() {
			to.Field(i).Set(from.Field(i))
		}
	}
}
