package plan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// lineDay has the depot, a and b on a line, an hour apart, and c half an hour the other way.
func lineDay(t *testing.T, overlay string) *v1alpha1.RoutingPlanSpec {
	t.Helper()
	spec := minimal(t, `
date: "2027-03-15"
search: {maxIterations: 1}
depots: [{window: {start: "6:00", end: "22:00"}}]
vehicleTypes: [{vehicles: 3, cost: {perVehicle: 300, perHour: 1}}]
stops:
- {demand: 5, service: 30m, windows: [{start: "7:00", end: "7:00"}]}
- {id: b, demand: 5, service: 30m, windows: [{start: "8:00", end: "15:00"}]}
- {id: c, demand: 10, windows: [{start: "12:00", end: "12:00"}]}
travel:
  matrix:
    distances: [[0, 60, 120, 30], [60, 0, 60, 90], [120, 60, 0, 150], [30, 90, 150, 0]]
    durations: [[0, 3600, 7200, 1800], [3600, 0, 3600, 5400], [7200, 3600, 0, 9000], [1800, 5400, 9000, 0]]`)
	if err := yaml.UnmarshalStrict([]byte(overlay), spec); err != nil {
		t.Fatal(err)
	}
	return spec
}

// replanned solves lineDay in the morning, and then once for each overlay, each time from the result before.
func replanned(t *testing.T, overlays ...string) (*v1alpha1.Result, error) {
	t.Helper()
	result := &v1alpha1.Result{}
	for _, overlay := range append([]string{""}, overlays...) {
		p, err := Compile(lineDay(t, overlay))
		if err != nil {
			return nil, err
		}
		if _, err := p.StartFromResult(result); err != nil {
			return nil, err
		}
		if result, _, err = p.Solve(t.Context(), solver.Options{Islands: 1}); err != nil {
			t.Fatal(err)
		}
	}
	return result, nil
}

// brief writes a line for each trip and each order that is left.
func brief(result *v1alpha1.Result) (lines []string) {
	at := func(time v1alpha1.ClockTime) string { return words.ShortClock(Seconds(time)) }
	for _, route := range result.Routes {
		line := strings.Join(strings.Fields(fmt.Sprint(route.ID, " ", route.Vehicle, " ", route.State, " ", at(route.Departure))), " ")
		for _, visit := range route.Visits {
			if line += fmt.Sprintf(", %v to %s %s", visit.Quantity, visit.Stop, at(visit.Start)); visit.Pickup > 0 {
				line += fmt.Sprint(" takes ", visit.Pickup)
			}
			if visit.Late != "" {
				line += " late " + string(visit.Late)
			}
		}
		line += ", " + at(route.Return)
		for _, pause := range route.Breaks {
			line += fmt.Sprintf(" (%s-%s)", at(pause.Start), at(pause.End))
		}
		for _, goods := range route.BroughtBack {
			line += fmt.Sprintf(" with %v of %s", goods.Quantity, goods.Stop)
		}
		for _, goods := range route.Stranded {
			line += fmt.Sprintf(" strands %v of %s", goods.Quantity, goods.Stop)
		}
		if route.Locked {
			line += " locked"
		}
		lines = append(lines, line)
	}
	for _, left := range result.Unserved {
		lines = append(lines, fmt.Sprint(left.Quantity+left.Pickup, " of ", left.Stop, " ", left.Reason))
	}
	return lines
}

const (
	asPlanned = "06:00, 5 to a 07:00, 5 to b 08:30, 11:00"
	toC       = "11:30, 10 to c 12:00, 12:30"
)

func TestTheDayAsItGoes(t *testing.T) {
	const jam = `travel: {traffic: [{window: {start: "10:00", end: "20:00"}, speedFactor: 0.5}]}`
	const breakdown = `events: [{kind: Held, vehicle: van-01, at: "8:00"}]`
	const refusal = `events: [{kind: Served, trip: T001, stop: a, at: "7:30", quantity: 3}]`
	for name, test := range map[string]struct{ replans, want []string }{
		"nothing new": {[]string{`now: "11:45"`}, []string{"T001 van-01 Done " + asPlanned, "T002 van-01 Underway " + toC}},
		"a jam from the middle of a leg, however often it is planned": {
			[]string{`{now: "10:00", ` + jam + `}`, `{now: "10:30", ` + jam + `}`, `{now: "10:40", ` + jam + `}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 08:30, 12:00", "T002 van-02 11:00, 10 to c 12:00, 13:00"},
		},
		"a slower van, from now on": {
			[]string{`{now: "8:00", vehicleTypes: [{speedFactor: 0.5}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 09:00, 13:30", "T002 van-02 11:00, 10 to c 12:00, 13:00"},
		},
		"a cancellation before the leg": {
			[]string{`{now: "7:15", stops: [{}, {demand: 0}, {}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 08:30 with 5 of b", "T002 van-01 " + toC},
		},
		"a cancellation on the leg": {
			[]string{`{now: "8:00", stops: [{}, {demand: 0}, {}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 0 to b 08:30, 10:30 with 5 of b", "T002 van-01 " + toC},
		},
		"a cancellation that is taken back": {
			[]string{`{now: "7:10", stops: [{}, {demand: 0}, {}]}`, `now: "7:20"`},
			[]string{"T001 van-01 Underway " + asPlanned, "T002 van-01 " + toC},
		},
		"a late start": {
			[]string{`events: [{kind: Left, trip: T001, at: "6:20"}, {kind: Left, trip: T001, at: "06:20:00"}]`},
			[]string{"T001 van-01 Underway 06:20, 5 to a 07:20 late 20m, 5 to b 08:50, 11:20", "T002 van-01 " + toC},
		},
		"late news undoes a start that was assumed": {
			[]string{`now: "11:45"`, `{events: [{kind: Served, trip: T001, stop: b, at: "11:40"}], stops: [{}, {}, {windows: [{end: "14:00"}]}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 08:30, 13:40", "T002 van-02 11:45, 10 to c 12:15, 12:45"},
		},
		"an early return": {
			[]string{`events: [{kind: Back, trip: T001, at: "10:30"}]`},
			[]string{"T001 van-01 Done 06:00, 5 to a 07:00, 5 to b 08:30, 10:30", "T002 van-01 " + toC},
		},
		"a refusal lasts": {
			[]string{refusal, `now: "8:00"`},
			[]string{"T001 van-01 Underway 06:00, 3 to a 07:00, 5 to b 08:30, 11:00 with 2 of a", "T002 van-01 " + toC, "2 of a Refused"},
		},
		"a refusal of what is no longer ordered": {
			[]string{refusal, `stops: [{demand: 3}, {}, {}]`},
			[]string{"T001 van-01 Underway 06:00, 3 to a 07:00, 5 to b 08:30, 11:00 with 2 of a", "T002 van-01 " + toC},
		},
		"a breakdown lasts": {
			[]string{`{stops: [{}, {windows: [{start: "10:00", end: "10:00"}]}, {demand: 0}], ` + breakdown + `}`, `now: "8:30"`},
			[]string{"T001 van-01 Done 06:00, 5 to a 07:00, 08:00 strands 5 of b", "T003 van-02 Underway 08:00, 5 to b 10:00, 12:30", "T004 van-03 " + toC},
		},
		"a breakdown on the first leg": {
			[]string{`{events: [{kind: Held, trip: T001, at: "6:30"}], stops: [{}, {demand: 0}, {}]}`},
			[]string{"T001 van-01 Done 06:00, 06:30 strands 5 of a strands 5 of b", "T002 van-02 " + toC, "5 of a WindowUnreachable"},
		},
		"a hold that ends sooner than feared": {
			[]string{`events: [{kind: Held, vehicle: van-01, at: "8:00", until: "8:20"}]`, `events: [{kind: Held, vehicle: van-01, at: "8:00", until: "8:10"}]`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 08:40, 11:10 (08:00-08:10)", "T002 van-01 " + toC},
		},
		"a spare van that is out too": {
			[]string{`events: [{kind: Held, vehicle: van-02, at: "6:00"}, {kind: Held, vehicle: van-01, at: "11:10", until: "12:00"}]`},
			[]string{"T001 van-01 Done " + asPlanned, "T002 van-03 " + toC},
		},
		"returns on the way": {
			[]string{`{now: "7:15", stops: [{}, {pickup: 6}, {}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 08:30 takes 6, 11:00", "T002 van-01 " + toC},
		},
		"a lock that is forgotten, and so is now": {
			[]string{`{now: "7:15", lockedRoutes: [T002]}`, ""}, []string{"T001 van-01 Underway " + asPlanned, "T002 van-01 " + toC + " locked"},
		},
		"a lock that is lifted": {
			[]string{`lockedRoutes: [T002]`, `unlockedRoutes: [T002]`}, []string{"T001 van-01 " + asPlanned, "T002 van-01 " + toC},
		},
		"a locked trip whose van is late": {
			[]string{`{lockedRoutes: [T002], events: [{kind: Served, trip: T001, stop: b, at: "10:00"}]}`},
			[]string{"T001 van-01 Underway 06:00, 5 to a 07:00, 5 to b 08:30, 12:00", "T002 van-02 " + toC + " locked"},
		},
		"tomorrow": {
			[]string{`{lockedRoutes: [T002], ` + refusal + `}`, `date: "2027-03-16"`}, []string{"T001 van-01 " + asPlanned, "T002 van-01 " + toC},
		},
		"starting over": {[]string{refusal, `now: "0:00"`}, []string{"T001 van-01 " + asPlanned, "T002 van-01 " + toC}},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := replanned(t, test.replans...)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(test.want, brief(result)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestEventsThatCannotBe(t *testing.T) {
	for events, want := range map[string]string{
		`{kind: left, trip: T001, at: "6:20"}`:                                                  `spec.events[0].kind: must be Left, Served, Back or Held, but is "left"; did you mean "Left"?`,
		`{kind: Served, trip: T001, at: "7:30"}`:                                                `spec.events[0].stop: is missing; a Served event needs it`,
		`{kind: Back, trip: T001, at: "7:30", until: "8:00"}`:                                   `spec.events[0].until: has no meaning in a Back event`,
		`{kind: Left, trip: T9, at: "6:20"}`:                                                    `spec.events[0].trip: the previous routes have no trip "T9"; their ids look like "T001"`,
		`{kind: Served, trip: T001, stop: c, at: "7:30"}`:                                       `spec.events[0].stop: trip "T001" does not call at stop "c"`,
		`{kind: Served, trip: T001, stop: a, at: "7:30", quantity: 6}`:                          `spec.events[0].quantity: is 6, but trip "T001" brings only 5 to stop "a"`,
		`{kind: Held, vehicle: van-04, at: "7:30"}`:                                             `spec.events[0].vehicle: the plan has no vehicle "van-04"; their names look like "van-01"`,
		`{kind: Left, trip: T001, at: "6:20"}, {kind: Left, trip: T001, at: "6:30"}`:            `spec.events[1]: says that trip "T001" left at 06:30, which contradicts spec.events[0]: trip "T001" left at 06:20`,
		`{kind: Left, trip: T001, at: "9:20"}, {kind: Back, trip: T001, at: "9:00"}`:            `spec.events[1]: says that trip "T001" was back at 09:00, which contradicts spec.events[0]: trip "T001" left at 09:20`,
		`{kind: Held, trip: T001, at: "7:00"}, {kind: Served, trip: T001, stop: b, at: "9:00"}`: `spec.events[1]: trip "T001" left stop "b" at 09:00, but spec.events[0] has its vehicle held from 07:00; if it went on sooner, give the Held event again with that until`,
	} {
		morning, _ := replanned(t)
		if _, err := replanned(t, "events: ["+events+"]"); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", events, err, want)
		}
		spec := lineDay(t, "events: ["+events+"]").ProblemSpec
		if faults := CheckEvents(spec, morning); faults.Error() != want && !strings.Contains(events, "van-04") {
			t.Errorf("%s: by the routes alone, got %v, want %s", events, faults, want)
		}
	}
}

func TestADelayBreaksRulesWithAWarning(t *testing.T) {
	result, err := replanned(t, `{events: [{kind: Left, trip: T001, at: "6:20"}], vehicleTypes: [{maxShift: 5h, maxDuration: 4h}]}`)
	want := `spec.now: trip "T001" is under way, and cannot keep every rule: it is 20m late at stop "a"; takes 5h0m0s; the maxDuration of van is 4h0m0s`
	if err != nil || len(result.Warnings) != 1 || result.Warnings[0] != want || result.Revision != 2 {
		t.Errorf("got %+v and %v, want revision 2 with the warning %s", result, err, want)
	}
}

func TestEveryChangeThatMustBeToldHasItsPrice(t *testing.T) {
	const plain = `
depots: [{loading: 1m}]
stops: [{demand: 5}, {id: b, demand: 5, location: {lat: 0, lon: 1}}]
search: {changeCost: 10}`
	trip := func(vehicle, first, second string, hour problem.Seconds) []v1alpha1.Route {
		p := compile(t, minimal(t, plain))
		read, err := p.Solution(parseRoutes(t, "van "+first+" "+second))
		if err != nil {
			t.Fatal(err)
		}
		p.Orders.Now = hour * 3600
		route := p.Route(read.Routes[0], solution.Inspect(p.Orders, read).Trips[0])
		route.ID, route.Vehicle = "T001", vehicle
		return []v1alpha1.Route{route}
	}
	for name, test := range map[string]struct {
		routes []v1alpha1.Route
		want   float64
	}{
		"none": {trip("van-01", "a5", "b5", 1), 0}, "the vehicle": {trip("van-02", "a5", "b5", 1), 10}, "the order": {trip("van-01", "b5", "a5", 1), 10},
		"both times": {trip("van-01", "a5", "b5", 2), 20}, "a delivery": {trip("van-01", "a5", "b4", 1), 10}, "all, up to the visits": {trip("van-02", "b5", "a5", 2), 20},
	} {
		p := compile(t, minimal(t, plain))
		if err := p.StartFrom(trip("van-01", "a5", "b5", 1)); err != nil {
			t.Fatal(err)
		}
		read, err := p.Solution(test.routes)
		if err != nil {
			t.Fatal(err)
		}
		if score, err := solution.Verify(p.Orders, read); err != nil || score.Penalty != test.want {
			t.Errorf("%s: got %v and %v, want %v", name, score.Penalty, err, test.want)
		}
	}
}

func TestNothingChangesForNoGain(t *testing.T) {
	var stops []string
	for i := range 40 {
		stops = append(stops, fmt.Sprintf(`{id: s%d, demand: %d, service: 20m, location: {lat: %g, lon: %g}, windows: [{start: "%d:00", end: "%d:00"}]}`,
			i, 2+i%5, float64(i*37%50)/200, float64(i*17%60)/200, 7+i%6, 12+i%7))
	}
	day := "{vehicleTypes: [{maxShift: 12h, cost: {perVehicle: 300, perShiftHour: 20}}], stops: [" + strings.Join(stops, ", ") + "], "
	solve := func(more string, previous *v1alpha1.Result) *v1alpha1.Result {
		p := compile(t, minimal(t, day+more+"}"))
		if _, err := p.StartFromResult(previous); err != nil {
			t.Fatal(err)
		}
		result, _, err := p.Solve(t.Context(), solver.Options{Islands: 1})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	morning := solve("search: {maxIterations: 1}", &v1alpha1.Result{})
	onTime := fmt.Sprintf("search: {maxIterations: 3}, events: [{kind: Left, trip: T001, at: %q}]", morning.Routes[0].Departure)
	for _, more := range []string{"search: {maxIterations: 3, changeCost: 10000}", onTime} {
		for _, route := range solve(more, morning).Routes {
			if route.Change != nil {
				t.Errorf("%s: trip %s has the change %+v", more, route.ID, route.Change)
			}
		}
	}
	if free := solve("search: {maxIterations: 3}", morning); free.Cost >= morning.Cost {
		t.Errorf("with no price on changes the cost stays %v, so nothing was held back", free.Cost)
	}
}
