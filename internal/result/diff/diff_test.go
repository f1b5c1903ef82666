package diff_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// day reads trips such as "T001 van 06 a=2 b=3": id or "-", vehicle type, hour and deliveries. A
// line that starts with a reason lists what is left out.
func day(t *testing.T, lines ...string) *v1alpha1.RoutingPlan {
	t.Helper()
	stored := &v1alpha1.Result{}
	for _, line := range lines {
		words := strings.Fields(line)
		var route v1alpha1.Route
		for _, word := range words {
			if stop, amount, found := strings.Cut(word, "="); found {
				quantity, _ := strconv.ParseFloat(amount, 64)
				clock := v1alpha1.ClockTime(words[min(2, len(words)-1)] + ":00:00")
				route.Visits = append(route.Visits, v1alpha1.Visit{Stop: stop, Quantity: quantity, Arrival: clock, Start: clock, Departure: clock})
				route.Departure, route.Return, route.Load = clock, clock, route.Load+quantity
			}
		}
		if len(words) == 2 {
			stored.Unserved = append(stored.Unserved, v1alpha1.Unserved{Stop: route.Visits[0].Stop, Quantity: route.Load, Reason: words[0], Message: "why"})
			continue
		}
		route.ID, route.VehicleType, route.Depot = strings.Trim(words[0], "-"), words[1], "hub"
		stored.Routes, stored.Trips, stored.Cost = append(stored.Routes, route), stored.Trips+1, stored.Cost+100
	}
	return &v1alpha1.RoutingPlan{Status: v1alpha1.RoutingPlanStatus{Result: stored}}
}

func TestAReplannedDay(t *testing.T) {
	old := day(t, "- truck 06 a=14", "- van 07 b=2 c=3 d=1", "- van 08 e=4", "- van 09 f=1", "- van 09 k=1", "FleetExhausted g=2")
	current := day(t, "T001 truck 06 a=14", "T002 truck 07 c=3 b=1 e=4", "T004 van 10 f=1", "T005 van 09 k=1", "T006 van 11 g=2 b=1 h=5", "Skipped d=1")
	want := `TRIP  CHANGE      DETAIL
T002  vehicle     van -> truck
      stops       - d: 1 at 07:00
                  + e: 4 at 07:00
      order       b, c, d -> c, b, e
      quantities  b: 2 -> 1
T004  times       leaves 09:00 -> 10:00
                  at f 09:00 -> 10:00
                  ends 09:00 -> 10:00
T006  added       van from hub, 11:00-11:00
                  + g: 2 at 11:00
                  + b: 1 at 11:00
                  + h: 5 at 11:00
T003  removed     van from hub, 08:00-08:00
                  - e: 4 at 08:00

MOVED  QUANTITY  FROM  TO
b             1  T002  T006
e             4  T003  T002

TELL THE STORE  OLD TIME  NEW TIME      TRIP
b               07:00     07:00, 11:00  T002, T006
d               07:00     no call
e               08:00     07:00         T002
f               09:00     10:00         T004
g               no call   11:00         T006
h               no call   11:00         T006

ORDER CHANGED  OLD  NEW
h                0    5

UNSERVED  OLD  NEW
g           2    0

SKIPPED  OLD  NEW
d          0    1  why

TOTAL         OLD     NEW  CHANGE
cost       500.00  500.00
trips           5       5
visits          7       9      +2
km            0.0     0.0
delivered      26      32      +6
unserved        0       0

2 of 5 trips unchanged (40%); 2 changed (1 only in times), 1 added, 1 removed; 2 moves between trips.
`
	if d := cmp.Diff(want, diff.Compare(old, current, diff.ByID).Text()); d != "" {
		t.Errorf("(-want +got):\n%s", d)
	}
}

func TestPlansSolvedApartArePairedByContent(t *testing.T) {
	old := day(t, "- truck 06 a=14", "- truck 07 a=14", "- van 08 b=2 c=3")
	current := day(t, "- van 05 c=3 d=1", "- truck 06 a=14", "- truck 07 a=14", "- van 08 b=2")
	d := diff.Compare(old, current, diff.Auto)
	if want := []diff.Rename{{Old: "T001", New: "T002"}, {Old: "T002", New: "T003"}}; d.MatchedBy != diff.ByContent || !cmp.Equal(want, d.Renamed) {
		t.Errorf("matched by %s, with the renamed trips %v", d.MatchedBy, d.Renamed)
	}
	if want := []diff.Move{{Item: diff.Item{Stop: "b"}, Quantity: 2, From: "T003", To: "T004"}}; !cmp.Equal(want, d.Moves) || *d.UnchangedPercent != 66.6 {
		t.Errorf("got the moves %v and %v%% unchanged", d.Moves, *d.UnchangedPercent)
	}
	if got := d.Text(); !strings.Contains(got, "T001 (was T003)") || !strings.Contains(got, "not by their ids") {
		t.Errorf("the text does not tell the ids apart:\n%s", got)
	}
	if forced := diff.Compare(old, current, diff.ByID); forced.Unchanged != 0 || len(forced.Changed) != 3 {
		t.Errorf("by id, %d trips are unchanged and %d changed", forced.Unchanged, len(forced.Changed))
	}
}

func TestIDsThatWereHandedOnAreTrusted(t *testing.T) {
	old := day(t, "T001 truck 06 a=14", "T002 van 07 b=2 c=2")
	current := day(t, "T003 van 05 b=2", "T001 truck 06 a=14", "T002 van 07 c=2")
	if d := diff.Compare(old, current, diff.Auto); d.MatchedBy != diff.ByID || len(d.Added) != 1 || d.Added[0].ID != "T003" {
		t.Errorf("matched by %s, with the added trips %v", d.MatchedBy, d.Added)
	}
	// Here another trip has taken over the very work of T002.
	current = day(t, "T003 van 05 b=2 c=2", "T001 truck 06 a=14", "T002 van 07 c=2 d=1")
	if d := diff.Compare(old, current, diff.Auto); d.MatchedBy != diff.ByID || d.Unchanged != 1 {
		t.Errorf("matched by %s, with %d trips unchanged", d.MatchedBy, d.Unchanged)
	}
	current = day(t, "T002 truck 06 a=14", "T001 van 07 b=2 c=2")
	if d := diff.Compare(old, current, diff.Auto); d.MatchedBy != diff.ByContent || d.Unchanged != 2 {
		t.Errorf("with the ids of another day, matched by %s, with %d trips unchanged", d.MatchedBy, d.Unchanged)
	}
}

func TestEmptyAndEqualResults(t *testing.T) {
	small := resulttest.Small(t)
	for want, d := range map[string]*diff.Diff{
		"3 of 3 trips unchanged (100%); 0 changed, 0 added, 0 removed; 0 moves": diff.Compare(small, small, diff.Auto),
		"0 of 0 trips unchanged; 0 changed, 3 added":                            diff.Compare(day(t), small, diff.Auto),
		"0 of 3 trips unchanged (0%); 0 changed, 0 added, 3 removed":            diff.Compare(small, day(t), diff.Auto),
	} {
		if got := d.Text(); !strings.Contains(got, want) || strings.Contains(got, "\x1b") {
			t.Errorf("got %q, want %q and no escape code", got, want)
		}
	}
}

// With the same orders all served, making the moves turns the old trips into the new.
func TestMovesAccountForEveryChange(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func() (lines []string, loads map[[2]string]float64) {
		loads = map[[2]string]float64{}
		for unit := range 20 {
			loads[[2]string{fmt.Sprint("T", rng.IntN(6)), fmt.Sprint("s", unit%5)}] += 0.5
		}
		for trip := range 6 {
			line, id := "", fmt.Sprint("T", trip)
			for stop := range 5 {
				if quantity := loads[[2]string{id, fmt.Sprint("s", stop)}]; quantity > 0 {
					line += fmt.Sprintf(" s%d=%v", stop, quantity)
				}
			}
			if line != "" {
				lines = append(lines, id+" van 06"+line)
			}
		}
		return lines, loads
	}
	for range 100 {
		old, loads := random()
		current, want := random()
		for _, move := range diff.Compare(day(t, old...), day(t, current...), diff.ByID).Moves {
			from := [2]string{move.From, move.Stop}
			loads[[2]string{move.To, move.Stop}] += move.Quantity
			if loads[from] -= move.Quantity; loads[from] == 0 {
				delete(loads, from)
			}
		}
		if d := cmp.Diff(want, loads); d != "" {
			t.Fatalf("from %q to %q (-want +got):\n%s", old, current, d)
		}
		if d := diff.Compare(day(t, old...), day(t, current...), diff.ByContent); d.Unchanged+len(d.Changed)+len(d.Removed) != len(old) ||
			d.Unchanged+len(d.Changed)+len(d.Added) != len(current) {
			t.Fatalf("from %q to %q, some trip is not listed once: %+v", old, current, d)
		}
	}
}

func TestChangesOfVehiclePickupAndBreakAreShown(t *testing.T) {
	before, after := resulttest.Working(t), resulttest.Working(t)
	first, last := &after.Status.Result.Routes[0], &after.Status.Result.Routes[2]
	first.Visits[2].Pickup, first.Breaks = 1, nil
	last.Vehicle, last.Visits = "ABC-1234", append(last.Visits, v1alpha1.Visit{Stop: "002", Pickup: 2, Start: "16:00:00"})
	after.Status.Result.Unserved[0].Pickup++
	got := strings.Join(strings.Fields(diff.Compare(before, after, diff.Auto).Text()), " ")
	for _, want := range []string{
		"T001 pickups 002 São Paulo: 3 -> 1 breaks 11:30-12:30 -> none",
		"T003 vehicle truck-01 -> truck ABC-1234 stops + 002 São Paulo: pickup 2 at 16:00",
		"002 São Paulo pickup 2 T001 T003",
		"005 Santos pickup 2 pickup 3",
		"vehicles 2 2",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the text lacks %q:\n%s", want, got)
		}
	}
}

func words(d *diff.Diff) string { return strings.Join(strings.Fields(d.Text()), " ") }

func TestOrdersOfOneStoreThatSwapTrucksAreMoves(t *testing.T) {
	old, current := day(t, "T001 van 06 a=5", "T002 van 07 a=5"), day(t, "T001 van 06 a=5", "T002 van 07 a=5")
	for i, id := range []string{"dry", "cold"} {
		old.Status.Result.Routes[i].Visits[0].Orders = []v1alpha1.OrderPart{{ID: id, Quantity: 5}}
		current.Status.Result.Routes[1-i].Visits[0].Orders = []v1alpha1.OrderPart{{ID: id, Quantity: 5}}
	}
	want := "T001 quantities a, order cold: 0 -> 5 a, order dry: 5 -> 0 T002 quantities a, order cold: 5 -> 0 a, order dry: 0 -> 5 " +
		"MOVED QUANTITY FROM TO a, order cold 5 T002 T001 a, order dry 5 T001 T002 TOTAL"
	if got := words(diff.Compare(old, current, diff.ByID)); !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
	if d := diff.Compare(old, current, diff.Auto); d.Unchanged != 0 {
		t.Errorf("got %s", d.Text())
	}
	// A result that names no orders is compared by its totals.
	if d := diff.Compare(old, day(t, "T001 van 06 a=5", "T002 van 07 a=5"), diff.Auto); d.Unchanged != 2 || len(d.Orders) > 0 {
		t.Errorf("got %s", d.Text())
	}
}

func TestTwoCallsAtAStoreAreToldApart(t *testing.T) {
	before, after := resulttest.Orders(t), resulttest.Orders(t)
	if d := diff.Compare(before, after, diff.Auto); d.Unchanged != 2 || len(d.Moves)+len(d.Orders)+len(d.Unserved) > 0 {
		t.Errorf("got %s", d.Text())
	}
	found := after.Status.Result
	found.Routes[1].Visits = append(found.Routes[1].Visits, found.Routes[0].Visits[2])
	found.Routes[0].Visits, found.Unserved = found.Routes[0].Visits[:2], found.Unserved[1:]
	got := words(diff.Compare(before, after, diff.ByID))
	for _, want := range []string{
		"T001 stops - 001 Campinas: 2 and pickup 6 at 10:00, 2 of PO2, pickup 6 of RT7 T002 stops + 001",
		"001 Campinas, order PO2 2 T001 T002 001 Campinas, order RT7 pickup 6 T001 T002",
		"UNSERVED OLD NEW 001 Campinas, order PO3 1 0 TOTAL",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the text lacks %q:\n%s", want, got)
		}
	}
}
