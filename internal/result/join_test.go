package result_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestNewLooksUpNamesAndTimes(t *testing.T) {
	day := resulttest.Day(t, resulttest.Small(t))
	last := day.Trips[2].Visits[1]
	if diff := cmp.Diff(result.Visit{Stop: 3, Parts: []result.Part{{Order: 3, Quantity: 4}}, Quantity: 4, Arrival: 25 * 3600, Start: 25 * 3600, Departure: 25*3600 + 1800}, last); diff != "" {
		t.Errorf("the last visit differs (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff([]result.Window{{Start: 11 * 3600}}, day.Stops[2].Windows); diff != "" {
		t.Errorf("a window with no end differs (-want +got):\n%s", diff)
	}
	if got := day.Stops[day.Unserved[0].Stop].Name; got != "Santos" {
		t.Errorf("the unserved stop is %q, want Santos", got)
	}
}

func TestNewTakesRoutesAlone(t *testing.T) {
	p := resulttest.Small(t)
	p.Spec = v1alpha1.RoutingPlanSpec{}
	want := []result.Stop{{ID: "001", Demand: 20}, {ID: "002", Demand: 1.5}, {ID: "003", Demand: 2}, {ID: "004", Demand: 4}, {ID: "005", Demand: 3}}
	if diff := cmp.Diff(want, resulttest.Day(t, p).Stops, cmpopts.IgnoreFields(result.Stop{}, "Orders")); diff != "" {
		t.Errorf("the stops differ (-want +got):\n%s", diff)
	}
}

func TestNewRefusesAnEditedSpec(t *testing.T) {
	type spec = v1alpha1.RoutingPlanSpec
	for _, test := range []struct {
		want string
		edit func(*spec)
		// needsTravel marks the edits that cannot be seen once the road table is left out.
		needsTravel bool
	}{
		{want: `no stop "001"`, edit: func(s *spec) { s.Stops[0].ID = "100" }},
		{want: `no vehicle type "van"`, edit: func(s *spec) { s.VehicleTypes[1].Name = "car" }},
		{want: `"001" orders 21, and the result accounts for 20`, edit: func(s *spec) { s.Stops[0].Demand++ }},
		{want: `"006" orders 1, and the result accounts for 0`, edit: func(s *spec) { s.Stops[5].Demand++ }},
		{want: `trip 1: carries 14; truck holds 13`, edit: func(s *spec) { s.VehicleTypes[0].Capacity = 13 }},
		{want: `stop "002": the stop does not accept van`, edit: func(s *spec) { s.Stops[1].VehicleTypes = []string{"truck"} }},
		{want: `leaves from depot "cajamar"`, edit: func(s *spec) { s.Depots[0].ID = "osasco" }},
		{want: "starts work at depot cajamar at 05:01:00", edit: func(s *spec) { s.Depots[0].Window.Start = "05:01" }},
		{want: `stop "003": is served from 11:00:00`, edit: func(s *spec) { s.Stops[2].Windows[0].Start = "12:00" }},
		{want: "for 40m0s; the service takes 10m0s", edit: func(s *spec) { s.Stops[0].Service = "10m" }},
		{want: "the drive there ends at 06:33:41", edit: func(s *spec) { s.Stops[0].Location.Lat += 0.01 }, needsTravel: true},
		{want: "the drive there ends at 05:44:15", edit: func(s *spec) { s.Travel = &v1alpha1.Travel{Speeds: []v1alpha1.Speed{{Kmh: 90}}} }, needsTravel: true},
		{want: "trip 2 costs", edit: func(s *spec) { s.VehicleTypes[1].Cost.Fixed++ }, needsTravel: true},
	} {
		plans := []*v1alpha1.RoutingPlan{resulttest.Small(t)}
		if !test.needsTravel {
			plans = append(plans, resulttest.OffTheMap(resulttest.Small(t)))
		}
		for _, p := range plans {
			test.edit(&p.Spec)
			if _, err := result.New(p); !errors.Is(err, result.ErrMismatch) || !strings.Contains(err.Error(), test.want) {
				t.Errorf("got %v, want a mismatch with %q", err, test.want)
			}
		}
	}
}

func TestNewNeedsNoRoadTable(t *testing.T) {
	for _, travel := range []v1alpha1.Travel{{Profile: "trucks"}, {MatrixFrom: &v1alpha1.ConfigMapKey{ConfigMap: "roads", Key: "roads.json"}}} {
		p := resulttest.Small(t)
		p.Spec.Travel = &travel
		if got := resulttest.Day(t, p).Stops[0].Location; got.Lat != -22.91 {
			t.Errorf("with %+v the first stop is at %v", travel, got)
		}
	}
}

func TestNewRefusesAStatus(t *testing.T) {
	for want, edit := range map[string]func(*v1alpha1.RoutingPlan){
		"has not been solved":     func(p *v1alpha1.RoutingPlan) { p.Status = v1alpha1.RoutingPlanStatus{} },
		"the spec has changed":    func(p *v1alpha1.RoutingPlan) { p.Generation, p.Status.ObservedGeneration = 2, 1 },
		"the plan is Pending":     func(p *v1alpha1.RoutingPlan) { p.Status = v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhasePending} },
		"in ConfigMaps":           func(p *v1alpha1.RoutingPlan) { p.Status.Result.RouteConfigMaps = []string{"routes"} },
		"routes lists 2":          func(p *v1alpha1.RoutingPlan) { p.Status.Result.Routes = p.Status.Result.Routes[1:] },
		`both have the id "T001"`: func(p *v1alpha1.RoutingPlan) { p.Status.Result.Routes[1].ID = "T001" },
		"trip 2 is 1.000 km long": func(p *v1alpha1.RoutingPlan) { p.Status.Result.Routes[1].DistanceKm = 1 },
		"trip 2 has a load of 1":  func(p *v1alpha1.RoutingPlan) { p.Status.Result.Routes[1].Load = 1 },
		`routes[1]: "noon"`:       func(p *v1alpha1.RoutingPlan) { p.Status.Result.Routes[1].Return = "noon" },
	} {
		p := resulttest.Small(t)
		edit(p)
		if _, err := result.New(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestNewKnowsTheTermsOfTrips(t *testing.T) {
	for _, p := range []*v1alpha1.RoutingPlan{resulttest.Replanned(t), resulttest.OffTheMap(resulttest.Replanned(t))} {
		day := resulttest.Day(t, p)
		want := []result.Trip{{ID: "T007", Locked: true, Fill: 1, FilledBy: "kg"}, {ID: "T002", OpenEnd: true, Fill: 0.9}}
		if diff := cmp.Diff(want, day.Trips, cmpopts.IgnoreFields(result.Trip{},
			"Type", "Loading", "Departure", "Return", "Load", "Loads", "DistanceKm", "Cost", "Visits", "Change")); diff != "" {
			t.Errorf("the trips differ (-want +got):\n%s", diff)
		}
		if len(day.Unserved) != 0 || len(day.Skipped) != 1 || day.Stops[0].ServicePerUnit != 120 {
			t.Errorf("got the unserved %v, the skipped %v and the first stop %+v", day.Unserved, day.Skipped, day.Stops[0])
		}
		// An open-ended trip may outlast its depot, and a trip may be locked for the next search.
		p.Spec.Depots[0].Window.End, p.Spec.LockedRoutes = plan.Clock(day.Trips[0].Return), []string{"T002", "T007"}
		resulttest.Day(t, p)
		p.Spec = v1alpha1.RoutingPlanSpec{}
		if trips := resulttest.Day(t, p).Trips; trips[0].OpenEnd || !trips[1].OpenEnd {
			t.Errorf("with no spec, the trips are %+v", trips)
		}
	}
}

func TestNewRefusesEditedTerms(t *testing.T) {
	type spec = v1alpha1.RoutingPlanSpec
	for want, edit := range map[string]func(*spec){
		`lockedRoutes names "T009"`:                       func(s *spec) { s.LockedRoutes = append(s.LockedRoutes, "T009") },
		`"004" is skipped, and the spec gives it no`:      func(s *spec) { s.Stops[3].SkipCost = nil },
		"skipped stops cost 40.00, and the spec gives 5":  func(s *spec) { *s.Stops[3].SkipCost = 5 },
		`carries 500 of "kg", and the spec gives 400`:     func(s *spec) { s.Stops[1].Loads["kg"] = 400 },
		"the limit of carrier is 400":                     func(s *spec) { s.VehicleTypes[1].Limits["kg"] = 400 },
		"for 22m0s; the service takes 16m0s":              func(s *spec) { s.Stops[0].ServicePerUnit = "1m" },
		"with its fixedStart, carrier begins at 07:00:00": func(s *spec) { s.VehicleTypes[1].Window.Start = "07:00" },
		"its other times give 06:54:28":                   func(s *spec) { s.VehicleTypes[0].OpenEnd = true },
		"drives at most 10.000 km":                        func(s *spec) { *s.VehicleTypes[1].MaxDistanceKm = 10 },
	} {
		p := resulttest.OffTheMap(resulttest.Replanned(t))
		edit(&p.Spec)
		if _, err := result.New(p); !errors.Is(err, result.ErrMismatch) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a mismatch with %q", err, want)
		}
	}
}

func TestNewChecksTheWorkingDay(t *testing.T) {
	type spec = v1alpha1.RoutingPlanSpec
	for want, edit := range map[string]func(*spec){
		"": func(s *spec) { s.Now = "12:00" },
		`"002" has a pickup of 4, and the result accounts for 3`: func(s *spec) { s.Stops[2].Pickup++ },
		"the vehicles cost 300.00, and the spec gives 200.00":    func(s *spec) { s.VehicleTypes[0].Cost.PerVehicle = 200 },
		`its readyAt is 12:31:00`:                                func(s *spec) { s.Stops[3].ReadyAt = "12:31" },
		`stop "001-chilled": is served for 0s`:                   func(s *spec) { s.Stops[1].Site = "" },
	} {
		whole := resulttest.Working(t)
		withProfile := whole.DeepCopy()
		withProfile.Spec.VehicleTypes[0].Profile = "heavy"
		bare := result.Solved(whole.DeepCopy(), whole.Status.Result)
		for _, p := range []*v1alpha1.RoutingPlan{whole, withProfile, {Spec: bare.Spec, Status: bare.Status}} {
			edit(&p.Spec)
			if _, err := result.New(p); (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestNewAllowsStartedTripsInThePast(t *testing.T) {
	for _, p := range []*v1alpha1.RoutingPlan{resulttest.Small(t), resulttest.OffTheMap(resulttest.Small(t)), resulttest.Working(t)} {
		p.Spec.Now, p.Status.Result.Now = "12:00", "12:00:00"
		resulttest.Day(t, p)
	}
}

func TestSolvedKeepsAllOfTheTravelButItsTables(t *testing.T) {
	p := resulttest.Working(t)
	travel := p.Spec.Travel
	travel.Traffic, travel.Matrices = []v1alpha1.Traffic{{SpeedFactor: 0.5}}, []v1alpha1.NamedMatrix{{Name: "heavy", Matrix: *travel.Matrix}}
	got := result.Solved(p, p.Status.Result).Spec.Travel
	if len(got.Traffic) != 1 || len(got.Matrix.Distances)+len(got.Matrices[0].Distances) > 0 || len(travel.Matrices[0].Distances) == 0 {
		t.Errorf("got %+v of %+v", got, travel)
	}
}

func TestNewGivesOrdersWhatTheyInherit(t *testing.T) {
	day := resulttest.Day(t, resulttest.Orders(t))
	want := []result.Order{
		{ID: "PO1", Listed: true, Demand: 12, Loads: map[string]float64{"kg": 6000}, Category: "dry", Priority: 1},
		{ID: "PO2", Listed: true, Demand: 2, Category: "chilled", Whole: true, Windows: []result.Window{{Start: 10 * 3600, End: new(problem.Seconds(17 * 3600))}}},
	}
	if diff := cmp.Diff(want, day.Orders[:2]); diff != "" {
		t.Errorf("the orders differ (-want +got):\n%s", diff)
	}
	if diff := cmp.Diff([]result.Part{{Order: 1, Quantity: 2}, {Order: 2, Pickup: 6}}, day.Trips[0].Visits[2].Parts); diff != "" {
		t.Errorf("the second call's parts differ (-want +got):\n%s", diff)
	}
	if left := day.Orders[day.Unserved[1].Order].ID; left != "PO4" {
		t.Errorf("the second unserved order is %s", left)
	}
	// It leaves with 2,000 kg of 8,000, and comes back with 7,200.
	if trip := day.Trips[0]; trip.Fill != 0.9 || trip.FilledBy != "kg" {
		t.Errorf("the trip is filled to %v by %q", trip.Fill, trip.FilledBy)
	}
}

func TestNewRefusesEditedOrders(t *testing.T) {
	for want, edit := range map[string]func(*v1alpha1.Stop){
		`stop "001": order "PO1": receives 12; its demand is 11`: func(s *v1alpha1.Stop) { s.Orders[0].Demand-- },
		`order "PO1" orders 13, and the result accounts for 12`:  func(s *v1alpha1.Stop) { s.Orders[0].Demand++ },
		`unknown order "PO2"`: func(s *v1alpha1.Stop) { s.Orders[1].ID = "X" },
		`order "PO3" is left out, and the spec has no such order`: func(s *v1alpha1.Stop) { s.Orders[3].ID = "X" },
		"names other orders than its stops list":                  func(s *v1alpha1.Stop) { s.Orders[1].ID = "PO2-chilled" },
		`stop "001": is served from 10:00:00`:                     func(s *v1alpha1.Stop) { s.Orders[1].Windows[0].Start = "10:30" },
	} {
		p := resulttest.Orders(t)
		p.Spec.Stops[0].Orders[0].Loads = nil
		p.Spec.Stops[0].Orders[2].Loads = nil
		edit(&p.Spec.Stops[0])
		if _, err := result.New(p); !errors.Is(err, result.ErrMismatch) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a mismatch with %q", err, want)
		}
	}
}
