package island

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestProblemsSurviveTheWire(t *testing.T) {
	withMatrix := testDay(1)
	withMatrix.Travel = problem.Travel{Matrix: [][]problem.Leg{
		{{}, {Metres: problem.MaxLeg, Seconds: 10}},
		{{Metres: -1, Seconds: -1}, {}},
	}}
	replanned := testDay(2)
	replanned.Measures, replanned.ChangeCost = []string{"kg", "m3"}, 2.5
	replanned.Previous = []problem.PreviousTrip{
		{ID: "T001", Route: problem.Route{Visits: []problem.Visit{{Stop: 1, Quantity: 1}}}, Locked: true},
		{ID: "T002", Route: problem.Route{Type: problem.NoType, Visits: []problem.Visit{{Quantity: 1}}}},
	}
	stop, truck := &replanned.Stops[0], &replanned.Types[0]
	stop.Priority, stop.Optional, stop.SkipCost, stop.Loads, stop.MinDelivery, stop.ServicePerStep = -3, true, 9, []float64{1.0 / 3, 0}, 1, 0.7
	truck.Limits, truck.Window = []float64{900, problem.Unlimited}, &problem.Window{End: problem.Never}
	truck.FixedStart, truck.MaxMetres, truck.OpenEnd = true, 1e9, true
	for _, p := range []*problem.Problem{testDay(4), withMatrix, replanned} {
		body := slices.Concat([]byte(`{"Elapsed":5}`), must(EncodeProblem(p)))
		got, err := decodeTask(bytes.NewReader(body))
		if err != nil || got.Elapsed != 5 {
			t.Fatalf("got %+v, %v", got, err)
		}
		if diff := cmp.Diff(p, got.problem); diff != "" {
			t.Errorf("problem (-want +got):\n%s", diff)
		}
		if _, err := decodeTask(bytes.NewReader(body[:len(body)-1])); err == nil {
			t.Error("a body that lacks its last byte was accepted")
		}
	}
}

func TestReportsSurviveTheWire(t *testing.T) {
	want := Report{
		State: Searching, Elapsed: time.Second, Cores: 2, Generations: 7, Sent: 3, SentTo: dnsName(1),
		Score: &solution.Score{Unserved: 1, Cost: 0.1, Penalty: 2, Shortage: solution.Shortage("").Then(5, 1)},
		Best:  new(tripPerStop(testDay(200))),
	}
	want.Best.Routes[0].Continues = 1
	want.Best.Routes[2].Ends, want.Best.Routes[2].Schedule = &problem.Ends{Depot: 1, To: 3}, &problem.Schedule{
		Visits: []problem.VisitTimes{{}}, EmptyRuns: []problem.EmptyRun{{From: 3, To: 1, Departure: 60, Arrival: problem.Never}},
	}
	want.Best.Routes[1].Type, want.Best.Routes[1].Continues = problem.MaxTypes-1, problem.MaxTrips
	if diff := cmp.Diff(want, must(decodeReport(must(encodeReport(want))))); diff != "" {
		t.Errorf("report (-want +got):\n%s", diff)
	}
}

var malformedReports = map[string]string{
	`{"State":`:                                                    "unexpected end",
	`{"State":"Sleeping"}`:                                         "unknown state",
	`{"State":"Done","Elapsed":-1}`:                                "negative",
	`{"State":"Done","Batch":""}`:                                  "0 solutions",
	`{"State":"Done","Batch":"AAA="}`:                              "2 solutions",
	`{"State":"Done","Batch":"//9/"}`:                              "malformed solution",
	`{"State":"Done","SentTo":"` + strings.Repeat("x", 300) + `"}`: "overlong",
}

func TestMalformedReportsAreRejected(t *testing.T) {
	for text, want := range malformedReports {
		_, err := decodeReport([]byte(text))
		wantError(t, err, want)
	}
	_, err := decodeReport([]byte(`{"State":"Done","Score":{"Shortage":"` + strings.Repeat("x", maxPollBytes+1) + `"}}`))
	wantError(t, err, "overlong score")
}

func TestBatchesAreBounded(t *testing.T) {
	many := slices.Repeat([]solution.Solution{tripPerStop(testDay(2))}, maxBatchSolutions+1)
	if got := len(must(decodeBatch(encodeBatch(many)))); got != maxBatchSolutions {
		t.Errorf("the batch holds %d solutions, want %d", got, maxBatchSolutions)
	}
	_, err := decodeBatch(make([]byte, maxBatchSolutions+1))
	wantError(t, err, "malformed")
}

// FuzzMigrants takes a batch down the path of a peer's request: decoder, then verifier.
func FuzzMigrants(f *testing.F) {
	day := testDay(4)
	f.Add(encodeBatch([]solution.Solution{tripPerStop(day), {}}))
	f.Add([]byte{1, 0, 1, 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f})
	f.Add([]byte{0xff, 0xff, 0x03})
	f.Fuzz(func(t *testing.T, data []byte) {
		migrants, err := decodeBatch(data)
		if err != nil {
			return
		}
		if diff := cmp.Diff(migrants, must(decodeBatch(encodeBatch(migrants)))); diff != "" {
			t.Fatalf("encoding changed the batch:\n%s", diff)
		}
		island := state{problem: day}
		if _, _, err := island.welcome("peer", migrants); err != nil && island.best != nil {
			t.Fatalf("the island kept part of a batch that it refused: %v", err)
		}
	})
}

func FuzzReport(f *testing.F) {
	day := testDay(4)
	f.Add(must(encodeReport(Report{State: Done, Best: new(tripPerStop(day))})))
	for text := range malformedReports {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		report, err := decodeReport(data)
		if err != nil {
			return
		}
		if diff := cmp.Diff(report, must(decodeReport(must(encodeReport(report))))); diff != "" {
			t.Fatalf("encoding changed the report:\n%s", diff)
		}
		if report.Best != nil {
			_, _ = solution.Verify(day, *report.Best) // It must not panic.
		}
	})
}
