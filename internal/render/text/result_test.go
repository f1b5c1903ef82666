package text

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestWrite(t *testing.T) {
	result := &v1alpha1.Result{
		Cost: 515, BaselineCost: 550.5, SavingPercent: new(6.45), Trips: 1, DistanceKm: 188.214, UnservedQuantity: 6,
		Routes: []v1alpha1.Route{{
			VehicleType: "truck", Depot: "hub", Departure: "05:12:40", Return: "111:02:10", Load: 14, DistanceKm: 188.214, Cost: 515,
			Visits: []v1alpha1.Visit{
				{Stop: "a", Quantity: 3.25, Arrival: "06:50:00", Start: "07:00:00", Departure: "07:40:00"},
				{Stop: "b", Quantity: 10.75, Arrival: "09:00:00", Start: "09:00:00", Departure: "09:30:00"},
			},
		}},
		Unserved: []v1alpha1.Unserved{{Stop: "c", Quantity: 6, Reason: "NoRoad", Message: "no road"}},
	}
	var got strings.Builder
	if err := Write(&got, result, &v1alpha1.ProblemSpec{Stops: []v1alpha1.Stop{{ID: "a", Name: "東京"}, {ID: "b", Name: "\x1b[2J\n"}}}); err != nil {
		t.Fatal(err)
	}
	want := `TRIP  VEHICLE  STOP           ARRIVE  START  LEAVE  QUANTITY     KM    COST
T001  truck    from hub                      05:12
                 a 東京        06:50  07:00  07:40      3.25
                 b \x1b[2J\n   09:00  09:00  09:30     10.75
               back           111:02                      14  188.2  515.00

VEHICLE  TRIPS  QUANTITY     KM    COST
truck        1        14  188.2  515.00

UNSERVED  QUANTITY  REASON  DETAIL
c                6  NoRoad  no road

Cost 515.00 for 1 trip and 188.2 km: 6.45% below the baseline of 550.50.
Unserved: 6 at 1 stop.
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestWriteShowsLoadsLocksSkipsAndChanges(t *testing.T) {
	result := &v1alpha1.Result{
		Cost: 90, BaselineCost: 120, Trips: 1, DistanceKm: 20, UnservedQuantity: 6, BaselineUnservedQuantity: 6,
		SkippedQuantity: 2, SkipCost: 15, MovedDeliveries: 2, ChangeCost: 50,
		Routes: []v1alpha1.Route{{
			ID: "T007", Locked: true, VehicleType: "hire", Depot: "hub", Departure: "06:00:00", Return: "07:40:00",
			Load: 3, Loads: map[string]float64{"kg": 900, "m3\x1b": 4.5}, DistanceKm: 20, Cost: 90,
			Visits: []v1alpha1.Visit{{Stop: "a", Quantity: 3, Arrival: "06:50:00", Start: "07:00:00", Departure: "07:40:00"}},
		}},
		Unserved: []v1alpha1.Unserved{
			{Stop: "b", Quantity: 2, Reason: v1alpha1.ReasonSkipped, Message: "too dear"},
			{Stop: "c", Quantity: 6, Reason: "FleetExhausted", Message: "no trips left"},
		},
	}
	var got strings.Builder
	if err := Write(&got, result, &v1alpha1.ProblemSpec{
		VehicleTypes: []v1alpha1.VehicleType{{Name: "hire", OpenEnd: true, Limits: map[string]float64{"kg": 1000}}},
		Stops:        []v1alpha1.Stop{{ID: "a"}, {ID: "b", SkipCost: new(15.0)}, {ID: "c", Priority: -1}},
	}); err != nil {
		t.Fatal(err)
	}
	want := `TRIP  VEHICLE        STOP      ARRIVE  START  LEAVE  QUANTITY        kg  m3\x1b    KM   COST
T007  hire (locked)  from hub                 06:00
                       a        06:50  07:00  07:40         3
                     ends       07:40                       3  900/1000     4.5  20.0  90.00

VEHICLE  TRIPS  QUANTITY    KM   COST
hire         1         3  20.0  90.00

SKIPPED  QUANTITY  SKIP COST  DETAIL
b               2      15.00  too dear

UNSERVED  QUANTITY  PRIORITY  REASON          DETAIL
c                6        -1  FleetExhausted  no trips left

Cost 90.00 for 1 trip and 20.0 km; the baseline of 120.00 may deliver other orders, so the two do not compare.
Moved: 2 of the previous deliveries. Changes of every kind cost 50.00.
Skipped: 2 at 1 optional stop, for a skip cost of 15.00.
Unserved: 6 at 1 stop.
`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTotals(t *testing.T) {
	for want, result := range map[string]v1alpha1.Result{
		"Cost 0.00 for 0 trips and 0.0 km.\n": {SavingPercent: new(0.0)},
		"Cost 11.00 for 2 trips and 0.0 km: 10.00% above the baseline of 10.00.\n": {
			Cost: 11, BaselineCost: 10, Trips: 2, SavingPercent: new(-10.0),
		},
		"Cost 11.00 for 2 trips and 0.0 km; the baseline of 10.00 leaves 2.5 unserved.\n": {
			Cost: 11, BaselineCost: 10, Trips: 2, BaselineUnservedQuantity: 2.5,
		},
	} {
		if got := totals(&result, &v1alpha1.ProblemSpec{}, index{}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPrintable(t *testing.T) {
	if got, want := Printable("São\t\u009b\u202e'"), `São\t\u009b\u202e'`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
