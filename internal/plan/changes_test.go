package plan_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

func decoded[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := yaml.UnmarshalStrict([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func TestATripSaysHowWhatIsLeftOfItHasChanged(t *testing.T) {
	const trip = `{id: T001, vehicle: A, departure: "08:00:00", return: "12:00:00", visits: [
		{stop: a, quantity: 2, start: "09:00:00", departure: "09:30:00"}, {stop: b, quantity: 3, start: "10:30:00", departure: "11:00:00"}]}`
	for name, c := range map[string]struct {
		now  v1alpha1.ClockTime
		edit func(*v1alpha1.Route)
		want string
	}{
		"seconds":  {"", func(r *v1alpha1.Route) { r.Departure, r.Visits[0].Start = "08:00:40", "09:00:40" }, "null"},
		"new":      {"", func(r *v1alpha1.Route) { r.ID = "T002" }, "{new: true}"},
		"vehicle":  {"", func(r *v1alpha1.Route) { r.Vehicle = "B" }, "{aspects: [vehicle], vehicle: A}"},
		"later":    {"", func(r *v1alpha1.Route) { r.Departure = "08:20:00" }, `{aspects: [times], departure: "08:00:00"}`},
		"stops":    {"", func(r *v1alpha1.Route) { r.Visits[1].Stop = "c" }, "{aspects: [stops], added: [c], dropped: [b]}"},
		"order":    {"", func(r *v1alpha1.Route) { r.Visits[0], r.Visits[1] = r.Visits[1], r.Visits[0] }, "{aspects: [order]}"},
		"goods":    {"", func(r *v1alpha1.Route) { r.Visits[1].Pickup = 1 }, "{aspects: [pickups], altered: [b]}"},
		"end":      {"", func(r *v1alpha1.Route) { r.To = "yard" }, "{aspects: [to]}"},
		"numbered": {"", func(r *v1alpha1.Route) { r.Visits[0].Orders = []v1alpha1.OrderPart{{ID: "PO1", Quantity: 2}} }, "null"},
		"the past": {"10:00:00", func(r *v1alpha1.Route) { r.Departure, r.Visits[0].Quantity = "08:20:00", 1 }, "null"},
		"delayed":  {"10:00:00", func(r *v1alpha1.Route) { r.Departure, r.Visits[1].Start = "08:20:00", "10:50:00" }, "{aspects: [times]}"},
		"done":     {"13:00:00", func(r *v1alpha1.Route) { r.State, r.Return = v1alpha1.RouteDone, "12:30:00" }, "null"},
	} {
		earlier := &v1alpha1.Result{Routes: decoded[[]v1alpha1.Route](t, "["+trip+"]")}
		result := earlier.DeepCopy()
		result.Now = c.now
		c.edit(&result.Routes[0])
		plan.NoteChanges(result, earlier)
		if diff := cmp.Diff(decoded[*v1alpha1.TripChange](t, c.want), result.Routes[0].Change); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestTheCrewIsKnownAllDay(t *testing.T) {
	day := func(vehicles ...string) *v1alpha1.Result {
		var result v1alpha1.Result
		for _, name := range vehicles {
			result.Routes = append(result.Routes, v1alpha1.Route{ID: "of-" + name, Vehicle: name, Departure: "08:00:00"})
		}
		return &result
	}
	earlier := day("A", "B")
	for _, step := range []struct {
		result *v1alpha1.Result
		want   string
	}{
		{day("A", "C"), "&{[C] [B]} [{of-B B 08:00:00}]"},
		{day("A", "C"), "&{[C] [B]} []"},
		{day("B", "C"), "&{[C] [A]} [{of-A A 08:00:00}]"},
	} {
		plan.NoteChanges(step.result, earlier)
		if got := fmt.Sprint(step.result.Crew, step.result.RemovedTrips); got != step.want {
			t.Errorf("got %s, want %s", got, step.want)
		}
		earlier = step.result
	}

	var many []string
	for i := range 1000 {
		many = append(many, fmt.Sprint(i))
	}
	result := day()
	if plan.NoteChanges(result, day(many...)); len(result.RemovedTrips) != v1alpha1.MaxListedChanges || len(result.Crew.StoodDown) != v1alpha1.MaxListedChanges {
		t.Errorf("the status lists %d trips and %d vehicles", len(result.RemovedTrips), len(result.Crew.StoodDown))
	}
}
