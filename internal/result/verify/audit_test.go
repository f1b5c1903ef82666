package verify

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestEveryRuleIsWordedInThePlansTerms(t *testing.T) {
	one := new(int64(1))
	for _, test := range []struct {
		change func(*spec)
		want   Violation
	}{
		{func(s *spec) { s.VehicleTypes[1].Capacity = 2 }, Violation{3, "", "", "", "OverCapacity", "carries 2.5; van holds 2"}},
		{
			func(s *spec) { s.Stops[1].Windows = []v1alpha1.Window{{Start: "00:00", End: "00:15"}} },
			Violation{2, "", "02", "", "WindowMissed", "closes at 00:15:00; the earliest arrival is 00:20:00"},
		},
		{
			func(s *spec) { s.Depots[0].Window = &v1alpha1.Window{Start: "06:00", End: "06:50"} },
			Violation{3, "", "", "", "LateReturn", "depot hub closes at 06:50:00; the earliest return is 07:00:00"},
		},
		{func(s *spec) { s.VehicleTypes[1].MaxDuration = "45m" }, Violation{3, "", "", "", "TripTooLong", "takes 1h0m0s; the maxDuration of van is 45m0s"}},
		{func(s *spec) { s.VehicleTypes[0].MaxStops = one }, Violation{2, "", "", "", "TooManyStops", "has 2 stops; the maxStops of truck is 1"}},
		{func(s *spec) { s.Stops[2].VehicleTypes = []string{"truck"} }, Violation{3, "", "03", "", "VehicleRefused", "the stop does not accept van"}},
		{func(s *spec) { s.Travel.Matrix.Distances[1][2] = -1 }, Violation{2, "", "02", "", "NoRoad", "there is no road to it from stop 01"}},
		{func(s *spec) { s.Travel.Matrix.Distances[3][0] = -1 }, Violation{3, "", "", "", "NoRoad", "there is no road to depot hub from stop 03"}},
		{func(s *spec) { s.VehicleTypes[0].Count = one }, Violation{0, "", "", "", "FleetExceeded", "truck makes 2 trips; its count is 1"}},
		{func(s *spec) { s.Stops[0].Demand = 12.5 }, Violation{0, "", "01", "", "OverDelivered", "receives 13; its demand is 12.5"}},
		{func(s *spec) { s.Stops[0].MaxVisits = one }, Violation{0, "", "01", "", "TooManyVisits", "has 2 visits; its maxVisits is 1"}},
		{func(s *spec) {
			s.Stops[0].Loads, s.VehicleTypes[0].Limits = map[string]float64{"kg": 1000}, map[string]float64{"kg": 769.23}
		}, Violation{1, "", "", "", "OverLimit", "carries 769.231 kg; the limit of truck is 769.23"}},
		{
			func(s *spec) { s.Stops[0].MinDelivery = 4 },
			Violation{2, "", "01", "", "DeliveryTooSmall", "brings 3; with its minDelivery, a visit brings at least 4"},
		},
		{
			func(s *spec) { s.Stops[0].Demand, s.Stops[0].SkipCost = 14, new(9.0) },
			Violation{0, "", "01", "", "PartlyDelivered", "receives 13 of 14; an order with a skipCost is delivered in full or not at all"},
		},
		{
			func(s *spec) { s.VehicleTypes[1].MaxDistanceKm = new(59.99) },
			Violation{3, "", "", "", "TripTooFar", "drives 60 km; the maxDistanceKm of van is 59.99"},
		},
		{
			func(s *spec) { s.VehicleTypes[1].Window = &v1alpha1.Window{Start: "08:00", End: "08:45"} },
			Violation{3, "", "", "", "OutsideWorkingHours", "van stops work at 08:45:00; the trip ends at 09:00:00 at the earliest"},
		},
		{func(s *spec) {
			s.VehicleTypes[0].Cost.Zones = []v1alpha1.ZonePrice{{Name: "near"}, {Name: "far"}}
			s.VehicleTypes[1].Cost.Zones = []v1alpha1.ZonePrice{{Name: "near"}}
			s.Stops[0].Zone, s.Stops[1].Zone, s.Stops[2].Zone = "near", "near", "far"
		}, Violation{3, "", "03", "", "ZoneNotPriced", "van has no price for zone far"}},
	} {
		t.Run(test.want.Reason, func(t *testing.T) {
			a := audit(t, compile(t, test.change), driven)
			if diff := cmp.Diff([]Violation{test.want}, a.Violations); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if want := test.want.Reason == "NoRoad" || test.want.Reason == "ZoneNotPriced"; a.CostIncomplete != want {
				t.Errorf("CostIncomplete is %t", a.CostIncomplete)
			}
		})
	}
}

func TestAuditTextEndsWithWhatIsWrong(t *testing.T) {
	got := audit(t, compile(t, nil), "trip,stop,quantity\nT\u202e7,01,9\nT\u202e7,01,4\n").Text(&v1alpha1.ProblemSpec{})
	want := `
UNSERVED  QUANTITY
02               6
03             2.5

BROKEN RULE   TRIP  STOP  DETAIL
VisitedTwice     1  01    a trip visits a stop at most once (the sheet's trip "T\u202e7")
OverCapacity     1        carries 13; truck holds 10 (the sheet's trip "T\u202e7")

Cost 120.00 for 1 trip and 20.0 km.
The routes break 2 rules and leave 8.5 unserved at 2 stops.
`
	if !strings.HasSuffix(got, want) {
		t.Errorf("got:\n%s\nwant it to end:\n%s", got, want)
	}
}

func TestASkippedStopIsNotUnserved(t *testing.T) {
	p := compile(t, func(s *spec) { s.Stops[2].SkipCost = new(12.5) })
	a := audit(t, p, "trip,stop,quantity\n1,01,10\n2,01,3\n2,02,6\n")
	want := `
SKIPPED  QUANTITY
03            2.5

Cost 260.00 for 2 trips and 60.0 km.
The routes keep every rule and deliver all required demand.
They skip 2.5 of optional orders at 1 stop, for a skip cost of 12.50.
`
	if got := a.Text(&v1alpha1.ProblemSpec{}); !strings.HasSuffix(got, want) || a.Unserved != nil || a.UnservedQuantity != 0 {
		t.Errorf("got %+v:\n%s\nwant it to end:\n%s", a, got, want)
	}
}

func TestRoutesAreHeldToThePreviousTrips(t *testing.T) {
	p := compile(t, func(s *spec) { s.LockedRoutes, s.Search = []string{"T002"}, &v1alpha1.Search{ChangeCost: new(5.0)} })
	if err := p.StartFrom(audit(t, compile(t, nil), driven).Routes); err != nil {
		t.Fatal(err)
	}
	const locked = "T002 is locked as truck with 3 to 01, then 6 to 02"
	for name, test := range map[string]struct {
		file  string
		moved int
		want  []Violation
	}{
		"known by their visits": {driven, 0, nil},
		"known by their labels": {"trip,stop,quantity\nT002,01,3\nT002,02,6\nT001,01,7\nT001,03,2.5\n", 2, nil},
		"a locked trip is turned round": {
			`routes: [{id: T002, visits: [{stop: "02", quantity: 6}, {stop: "01", quantity: 3}]}]`,
			2, []Violation{{1, "T002", "", "", "LockedTripChanged", locked}},
		},
		"a locked trip is missing": {"routes: []", 4, []Violation{{0, "", "", "", "LockedTripChanged", locked + "; the routes lack it"}}},
		"an id is repeated": {
			strings.ReplaceAll(driven, "{vehicleType", "{id: T001, vehicleType"), 3,
			[]Violation{
				{2, "T001", "", "", "TripIDRepeated", "an earlier trip has the id T001 too"},
				{3, "T001", "", "", "TripIDRepeated", "an earlier trip has the id T001 too"},
				{0, "", "", "", "LockedTripChanged", locked + "; the routes lack it"},
			},
		},
		"a moved row keeps its old id": {
			"trip,stop,quantity,tripId\n1,01,3,T002\n1,02,6,T002\n2,01,7,T001\n2,03,2.5,T003\n3,01,3,T002\n", 2, nil,
		},
	} {
		a := audit(t, p, test.file)
		if diff := cmp.Diff(test.want, a.Violations); diff != "" || a.MovedDeliveries != test.moved || a.ChangeCost != 5*float64(test.moved) {
			t.Errorf("%s: %d moved for %v, want %d; (-want +got):\n%s", name, a.MovedDeliveries, a.ChangeCost, test.moved, diff)
		}
	}
}
