package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

// busyDay has stops a and b an hour from the depot and from each other, and vans that reload and have lunch.
func busyDay(t *testing.T, overlay string) *Plan {
	t.Helper()
	spec := minimal(t, `
depots: [{loading: 30m, docks: 1}]
vehicleTypes: [{cost: {perVehicle: 100}, breaks: [{window: {start: "10:40", end: "12:00"}, duration: 1h}]}]
stops: [{demand: 20}, {id: b, pickup: 4}]
travel: {matrix: {distances: [[0, 5, 5], [5, 0, 5], [5, 5, 0]], durations: [[0, 3600, 3600], [3600, 0, 3600], [3600, 3600, 0]]}}`)
	if err := yaml.UnmarshalStrict([]byte(overlay), spec); err != nil {
		t.Fatal(err)
	}
	return compile(t, spec)
}

// morning is a result of busyDay. Lunch lies between the two trips of van-01.
func morning(t *testing.T) *v1alpha1.Result {
	t.Helper()
	var result v1alpha1.Result
	if err := yaml.UnmarshalStrict([]byte(`
cost: 230
trips: 3
revision: 1
vehicles: 2
vehicleCost: 200
distanceKm: 30
savingPercent: 0
routes:
- {id: T001, vehicleType: van, vehicle: van-01, depot: hub, departure: "08:30:00", return: "10:30:00", load: 10, distanceKm: 10, cost: 10,
   visits: [{stop: a, quantity: 10, arrival: "09:30:00", start: "09:30:00", departure: "09:30:00"}], breaks: [{start: "11:00:00", end: "12:00:00"}]}
- {id: T002, vehicleType: van, vehicle: van-02, depot: hub, departure: "12:10:00", return: "14:10:00", distanceKm: 10, cost: 10,
   visits: [{stop: b, pickup: 4, arrival: "13:10:00", start: "13:10:00", departure: "13:10:00"}]}
- {id: T003, vehicleType: van, vehicle: van-01, depot: hub, departure: "13:00:00", return: "15:00:00", load: 10, distanceKm: 10, cost: 10,
   visits: [{stop: a, quantity: 10, arrival: "14:00:00", start: "14:00:00", departure: "14:00:00"}]}`), &result); err != nil {
		t.Fatal(err)
	}
	return &result
}

func vehiclesOf(result *v1alpha1.Result) string {
	var names []string
	for _, route := range result.Routes {
		names = append(names, route.ID+" "+route.Vehicle)
	}
	return strings.Join(names, ", ")
}

func TestAWorkingDayRoundTrips(t *testing.T) {
	if diff := cmp.Diff(morning(t), replan(t, busyDay(t, "{}"), nil, morning(t).Routes)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestVehiclesAreNumberedByDepartureOrKeepTheirNames(t *testing.T) {
	named := func(first, second string) []v1alpha1.Route {
		routes := morning(t).Routes
		routes[0].Vehicle, routes[1].Vehicle, routes[2].Vehicle = first, second, first
		return routes
	}
	for name, test := range map[string]struct {
		previous, found []v1alpha1.Route
		want            string
	}{
		"fresh":                {nil, named("van-09", "van-01"), "T001 van-01, T002 van-02, T003 van-01"},
		"a vehicle of its own": {nil, named("van-09", ""), "T001 van-01, T002 van-02, T003 van-01"},
		"kept":                 {named("van-07", "van-03"), named("van-01", "van-02"), "T001 van-07, T002 van-03, T003 van-07"},
		"number plates":        {named("ABC1D23", "van-01"), named("x", "y"), "T001 ABC1D23, T002 van-01, T003 ABC1D23"},
		"a new one":            {named("van-01", "van-02")[1:2], named("x", "y"), "T003 van-01, T002 van-02, T004 van-01"},
	} {
		if got := vehiclesOf(replan(t, busyDay(t, "{}"), test.previous, test.found)); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestTripsThatBeganLoadingHaveStarted(t *testing.T) {
	for now, want := range map[string]string{"8:00": "", "8:00:01": "T001", "11:45": "T001 T002", "12:31": "T001 T002 T003"} {
		p := busyDay(t, fmt.Sprintf("now: %q", now))
		if err := p.StartFrom(morning(t).Routes); err != nil {
			t.Fatalf("%s: %v", now, err)
		}
		var started []string
		for _, trip := range p.Problem.Previous {
			if trip.Started {
				started = append(started, trip.ID)
			}
		}
		if err := p.Problem.Validate(); err != nil || strings.Join(started, " ") != want {
			t.Errorf("%s: got %v and error %v, want %s", now, started, err, want)
		}
	}
}

func TestAStartedTripIsPublishedAsItWas(t *testing.T) {
	// The van waits at the stop, as no trip would that was timed from its stops alone.
	left := parseRoutes(t, "T001 van a10")
	left[0].Departure, left[0].Return, left[0].Load, left[0].DistanceKm, left[0].Cost = "01:00:00", "07:41:32", 10, 282.436, 282.44
	left[0].Visits[0].Arrival, left[0].Visits[0].Start, left[0].Visits[0].Departure = "03:41:32", "05:00:00", "05:00:00"
	got := replan(t, threeStops(t, `now: "12:00"`), left, append(parseRoutes(t, "van b10"), left...))
	left[0].State = v1alpha1.RouteDone
	if diff := cmp.Diff(left[0], got.Routes[0]); diff != "" || got.Routes[1].Departure != "12:00:00" || got.Now != "12:00:00" {
		t.Errorf("the next trip leaves at %s, and now is %s; (-want +got):\n%s", got.Routes[1].Departure, got.Now, diff)
	}
}

func TestAStartedTripThatCannotBeKeptBlamesNow(t *testing.T) {
	const want = `spec.now: trip "T001" began before it, and cannot be kept: the plan no longer has its vehicle type, "van"`
	if err := busyDay(t, `{now: "9:00", vehicleTypes: [{name: lorry}]}`).StartFrom(morning(t).Routes); fmt.Sprint(err) != want {
		t.Errorf("got  %v\nwant %s", err, want)
	}
}

func TestATripUnderWayFollowsItsOrders(t *testing.T) {
	for overlay, want := range map[string]string{
		`{now: "12:00", stops: [{}, {pickup: 3}]}`:        "T002 van-02 Underway 12:10, 0 to b 13:10 takes 3, 14:10",
		`{now: "12:00", stops: [{}, {pickup: 0}]}`:        "",
		`{now: "12:30", stops: [{}, {pickup: 0}]}`:        "T002 van-02 Underway 12:10, 0 to b 13:10, 14:10",
		`{now: "12:30", stops: [{}, {id: c, pickup: 0}]}`: "T002 van-02 Underway 12:10, 0 to b 13:10, 14:10",
		`{now: "13:30", stops: [{}, {id: c, pickup: 0}]}`: "T002 van-02 Underway 12:10, 0 to b 13:10 takes 4, 14:10",
	} {
		p := busyDay(t, overlay)
		if err := p.StartFrom(morning(t).Routes); err != nil {
			t.Fatal(err)
		}
		p.Settings.Limits.Iterations = 1
		result, _, err := p.Solve(t.Context(), solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		result.Routes = slices.DeleteFunc(result.Routes, func(route v1alpha1.Route) bool { return route.ID != "T002" })
		if got := strings.Join(brief(result), "; "); got != want {
			t.Errorf("%s: got %s, want %s", overlay, got, want)
		}
	}
}

func TestALockedTripIsTimedAgain(t *testing.T) {
	untimed := morning(t).Routes
	for i := range untimed {
		untimed[i].Departure, untimed[i].Return, untimed[i].Breaks = "", "", nil
	}
	for name, test := range map[string]struct {
		overlay  string
		previous []v1alpha1.Route
	}{
		"lunch was listed with a trip that has left": {`{now: "12:00", lockedRoutes: [T003]}`, morning(t).Routes},
		"service takes longer":                       {"{lockedRoutes: [T001, T003], stops: [{service: 20m}, {}]}", morning(t).Routes},
		"the goods are late":                         {`{lockedRoutes: [T001, T003], stops: [{readyAt: "9:00"}, {}]}`, morning(t).Routes},
		"no times were stated":                       {"lockedRoutes: [T001, T002, T003]", untimed},
	} {
		p := busyDay(t, test.overlay)
		if err := p.StartFrom(test.previous); err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		p.Settings.Limits.Iterations = 1
		result, _, err := p.Solve(t.Context(), solver.Options{Islands: 1})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := vehiclesOf(result); !result.IsComplete() || !strings.Contains(got, "T003 van-01") {
			t.Errorf("%s: got %s, and %v unserved", name, got, result.UnservedQuantity)
		}
	}
}

func TestALockedTripIsBlamedForItsTrueFault(t *testing.T) {
	p := busyDay(t, `{lockedRoutes: [T003], stops: [{service: 20m, windows: [{end: "1:00"}]}, {}]}`)
	const want = `spec.lockedRoutes[0]: trip "T003" cannot be kept: stop "a": closes at 01:00:00; the earliest arrival is 01:30:00`
	if err := p.StartFrom(morning(t).Routes); fmt.Sprint(err) != want {
		t.Errorf("got  %v\nwant %s", err, want)
	}
}

func TestPreviousPickupsAreCutToTodaysOrders(t *testing.T) {
	p := busyDay(t, "stops: [{}, {pickup: 3}]")
	if err := p.StartFrom(morning(t).Routes); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(p.Problem.Previous[1].Visits); got != "[{1 0 3 false}]" {
		t.Errorf("got deliveries %s", got)
	}
}

func TestWhatHasLeftOrIsLockedStaysSo(t *testing.T) {
	previous := morning(t)
	previous.Now, previous.Routes[1].Locked = "09:00:00", true
	const stays = `spec.now: stays 09:00, as in the previous routes, since what has left stays left; for a new day, change spec.date or set now to "0:00"`
	for overlay, want := range map[string]struct{ kept, warning string }{
		`now: "9:00"`: {"T001 T002", ""}, `now: "8:00"`: {"T001 T002", stays}, "{}": {"T001 T002", stays}, `date: "2027-03-16"`: {},
		`{now: "9:00", stops: [{}, {pickup: 3}]}`: {
			"T001", `spec.lockedRoutes: trip "T002" is no longer locked, since it cannot be kept: stop "b": sends back 4; its pickup is 3`,
		},
	} {
		p := busyDay(t, overlay)
		warnings, err := p.StartFromResult(previous)
		var kept []string
		for _, trip := range p.Problem.Previous {
			if trip.Locked {
				kept = append(kept, trip.ID)
			}
		}
		if err != nil || warnings.Error() != want.warning || strings.Join(kept, " ") != want.kept {
			t.Errorf("%s: error %v, keeps %v, warns %s; want %v", overlay, err, kept, warnings, want)
		}
	}
}

func TestTripIDsAreNeverReused(t *testing.T) {
	second := replan(t, threeStops(t, "{}"), parseRoutes(t, "van a9, van z9"), parseRoutes(t, "van a9"))
	p := threeStops(t, "{}")
	if _, err := p.StartFromResult(second); err != nil {
		t.Fatal(err)
	}
	found, err := p.Solution(parseRoutes(t, "van a9, van b9"))
	if err != nil {
		t.Fatal(err)
	}
	third, err := p.Result(found, solution.Score{})
	if err != nil {
		t.Fatal(err)
	}
	if got := formatRoutes(third.Routes); got != "T001 van a9, T003 van b9" || third.LastTripNumber != 0 {
		t.Errorf("got %s, and last trip number %d", got, third.LastTripNumber)
	}
}

func TestAShortFleetNamesAFinerStep(t *testing.T) {
	p := compile(t, minimal(t, "{vehicleTypes: [{capacity: 7.5, count: 2}], stops: [{demand: 15}]}"))
	left := replan(t, p, nil, parseRoutes(t, "van a7, van a7")).Unserved
	const want = `; steps of 1 leave 0.5 of each "van" empty, so set spec.quantityStep to 0.5 if orders can be split that finely`
	if len(left) != 1 || !strings.HasSuffix(left[0].Message, want) {
		t.Errorf("got %+v", left)
	}
}

func TestAResultKeepsAsManyWarningsAsFit(t *testing.T) {
	p := compile(t, minimal(t, "{}"))
	for range 60 {
		p.Warnings = append(p.Warnings, Fault{Path: "spec", Message: strings.Repeat("é", 2000)})
	}
	got := replan(t, p, nil, parseRoutes(t, "van a1")).Warnings
	if len(got) != maxLines || len([]rune(got[0])) != maxLineLength || got[maxLines-1] != "and 11 more" {
		t.Errorf("got %d lines, the last of them %q", len(got), got[len(got)-1])
	}
}
