package island

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// timedRoute lists a break that comes before the trip, so its times do not only rise.
func timedRoute() problem.Route {
	return problem.Route{
		Type: problem.MaxTypes - 1, Continues: problem.MaxTrips, Vehicle: problem.MaxTrips,
		Visits: []problem.Visit{{Stop: problem.MaxStops - 1, Quantity: problem.MaxQuantity}, {Stop: 200, Pickup: problem.MaxQuantity}},
		Schedule: &problem.Schedule{
			Departure: 30_000, Return: problem.Never,
			Visits: []problem.VisitTimes{{Arrival: 40_000, Start: 50_000, Departure: 60_000}, {Arrival: 70_000, Start: 70_000, Departure: 80_000}},
			Breaks: []problem.Window{{Start: 0, End: 900}, {Start: 40_000, End: 43_600}},
		},
	}
}

func TestAWorkingDaySurvivesTheWire(t *testing.T) {
	p, noon := testDay(1), problem.Window{Start: 39_600, End: 50_400}
	narrow := &problem.Travel{Matrix: [][]problem.Leg{{{}, {Metres: 7, Seconds: 8}}, {{Metres: -1, Seconds: -1}, {}}}}
	slow := &problem.Travel{Plane: &problem.Plane{GrainMetres: 5, SecondsPerKm: 99}, Points: make([]problem.Point, 2)}
	p.Travel = problem.Travel{Matrix: [][]problem.Leg{{{}, {Metres: 1, Seconds: 2}}, {{Metres: 3, Seconds: 4}, {}}}}
	p.Now, p.KeepApart, p.Traffic = 600, [][]string{{"dry", "wet"}}, []problem.Traffic{{Window: noon, SpeedFactor: 0.7}}
	p.Depots[0].Loading, p.Depots[0].Docks = 1800, 2
	stop, truck := &p.Stops[0], &p.Types[0]
	stop.Pickup, stop.Site, stop.Docks, stop.Category, stop.ReadyAt = 3, "mall", 1, "dry", 60
	truck.Vehicles, truck.MaxTrips, truck.MaxShift, truck.Tariff.PerVehicle, truck.Tariff.PerShiftHour = 4, 3, 50_000, 300, 25
	truck.Breaks, truck.Driving = []problem.Break{{Window: noon, Duration: 3600}}, &problem.Driving{Limit: 16_200, Rest: 2700}
	truck.SpeedFactor, truck.Carries, truck.DeliverFirst = 0.9, []string{"dry"}, true
	p.Types = slices.Repeat(p.Types[:1], 5)
	p.Types[1].Travel, p.Types[2].Travel, p.Types[3].Travel, p.Types[4].Travel = slow, narrow, narrow, &p.Travel
	p.Previous = []problem.PreviousTrip{{
		ID: "T001", Locked: true, Started: true, Route: problem.Route{Visits: []problem.Visit{{Pickup: 2}}, Vehicle: 2,
			Schedule: &problem.Schedule{Departure: 5, Return: 9, Visits: make([]problem.VisitTimes, 1), Breaks: []problem.Window{noon}}},
	}}
	want := task{Assignment: Assignment{Start: &solution.Solution{Routes: []problem.Route{timedRoute()}}}, problem: p}

	body := slices.Concat(must(json.Marshal(want.Assignment)), must(EncodeProblem(p)))
	got := must(decodeTask(bytes.NewReader(body)))
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(task{})); diff != "" {
		t.Errorf("task (-want +got):\n%s", diff)
	}
	if types := got.problem.Types; types[2].Travel != types[3].Travel || types[4].Travel != &got.problem.Travel {
		t.Error("roads that were shared have been copied")
	}
	if _, err := decodeTask(bytes.NewReader(body[:len(body)-1])); err == nil {
		t.Error("a body that lacks its last byte was accepted")
	}
	_, err := decodeTask(bytes.NewReader(bytes.Replace(body, []byte(`"RoadsOf":{"1":0`), []byte(`"RoadsOf":{"1":2`), 1)))
	wantError(t, err, "vehicle type 1 cannot have roads 2")
}

func TestEachPartOfARouteSurvivesABatch(t *testing.T) {
	for parts := range allParts + 1 {
		route := timedRoute()
		if parts&withVehicle == 0 {
			route.Vehicle = 0
		}
		if parts&withPickups == 0 {
			route.Visits[1] = problem.Visit{Quantity: 1}
		}
		if parts&withSchedule == 0 {
			route.Schedule = nil
		}
		want := []solution.Solution{{Routes: []problem.Route{route, route}}}
		data := encodeBatch(want)
		if diff := cmp.Diff(want, must(decodeBatch(data))); diff != "" {
			t.Errorf("parts %03b (-want +got):\n%s", parts, diff)
		}
		for size := 1; size < len(data); size++ {
			if _, err := decodeBatch(data[:size]); err == nil {
				t.Errorf("parts %03b: the first %d of %d bytes were accepted", parts, size, len(data))
			}
		}
	}
}

func TestTheMostTripsFitAReportWithTheirTimes(t *testing.T) {
	best := solution.Solution{Routes: slices.Repeat([]problem.Route{timedRoute()}, problem.MaxTrips)}
	batch, report := encodeBatch([]solution.Solution{best}), must(encodeReport(Report{State: Done, Best: &best}))
	if len(batch) > maxBatchBytes || len(report) > maxReportBytes {
		t.Errorf("the batch takes %d bytes of %d, and the report %d of %d", len(batch), maxBatchBytes, len(report), maxReportBytes)
	}
}

func TestAStandingRanksAsItsSolutionDoes(t *testing.T) {
	var all []solution.Scored
	for _, effort := range []solution.Effort{{}, {DutySeconds: 1, Metres: 2}, {DutySeconds: 1, Metres: 3}, {DutySeconds: 2, Metres: 1}} {
		for i := range 4 {
			all = append(all, solution.Scored{Solution: tripPerStop(testDay(1 + i%2)), Score: solution.Score{Cost: float64(i / 2)}, Effort: effort})
		}
	}
	for _, a := range all {
		for _, b := range all {
			if got := StandingOf(a).isBeatenBy(b); got != b.Beats(a) {
				t.Errorf("%+v is beaten by %+v: got %t", StandingOf(a), StandingOf(b), got)
			}
		}
	}
}

func TestAnIslandKeepsTheMigrantWithLessTimeOnDuty(t *testing.T) {
	p := testDay(1)
	p.Types[0].Tariff.PerHour = 0
	prompt := tripPerStop(p)
	trip := solution.Inspect(p, prompt).Trips[0]
	const wait = 600
	served := trip.Visits[0]
	slow := solution.Solution{Routes: slices.Clone(prompt.Routes)}
	slow.Routes[0].Schedule = &problem.Schedule{
		Departure: trip.Departure, Return: trip.Return + wait,
		Visits: []problem.VisitTimes{{Arrival: served.Arrival, Start: served.Start + wait, Departure: served.Departure + wait}},
	}
	for _, migrants := range [][]solution.Solution{{slow, prompt}, {prompt, slow}} {
		island := state{problem: p}
		_, record, err := island.welcome("peer", must(decodeBatch(encodeBatch(migrants))))
		if err != nil || record.Routes[0].Schedule != nil {
			t.Fatalf("got %+v, %v; want the trip that does not wait", record, err)
		}
		if report := island.report(StandingOf(must(solution.Judge(p, slow)))); report.Best == nil {
			t.Error("the island keeps its routes from an operator that has the slower ones")
		}
	}
}
