package board_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/plan"
)

// outline gives the goods of each trip in order, the trips sorted, and a star for a lock.
func outline(routes *v1alpha1.Result) string {
	var trips []string
	for _, route := range routes.Routes {
		var visits []string
		for _, visit := range route.Visits {
			visits = append(visits, fmt.Sprint(visit.Stop, "=", visit.Quantity))
		}
		slices.Sort(visits)
		if route.Locked {
			visits = append(visits, "*")
		}
		trips = append(trips, strings.Join(visits, " "))
	}
	slices.Sort(trips)
	return strings.Join(trips, " | ")
}

func callAt(route v1alpha1.Route, stop string) *int {
	return new(slices.IndexFunc(route.Visits, func(visit v1alpha1.Visit) bool { return visit.Stop == stop }))
}

func TestAnEditCostsWhatItsTrialSaidAndIsUndone(t *testing.T) {
	b, first := solved(t)
	north, south := boardtest.TripTo(first, "n1"), boardtest.TripTo(first, "s1")
	for want, edit := range map[string]board.Edit{
		"n1=3 n2=2 | n2=2 s1=2 s2=5 *": {From: board.Source{Trip: north.ID, Order: "PO1"}, To: board.Destination{Trip: south.ID}},
		"n1=3 n2=4 s1=2 * | s2=5":      {From: board.Source{Trip: south.ID, Call: callAt(south, "s1")}, To: board.Destination{Trip: north.ID, Position: new(2)}},
		"n1=3 n2=4 s2=1 * | s1=2 s2=4": {From: board.Source{Trip: south.ID, Order: "s2", Quantity: 1}, To: board.Destination{Trip: north.ID}},
		"n1=3 n2=4 * | s1=2 s2=5":      {From: board.Source{Trip: north.ID}, To: board.Destination{Vehicle: "truck-03"}},
		"n1=3 * | n2=4 | s1=2 s2=5":    {From: board.Source{Trip: north.ID, Order: "n1"}, To: board.Destination{VehicleType: "truck"}},
		"n1=3 n2=4 | s1=2 s2=5 *":      {From: board.Source{Trip: south.ID, Call: new(1)}, To: board.Destination{Trip: south.ID, Position: new(0)}},
		"n1=3 n2=4":                    {From: board.Source{Trip: south.ID}},
	} {
		edit.Kind = "move"
		verdict := boardtest.Read[board.Verdict](b.Post("monday", "edits/try", asJSON(t, edit)))
		b.Post("monday", "edits", asJSON(t, edit)).Expect(http.StatusOK, `"canUndo":true`)
		edited := b.Finished("monday").Status.Result
		if got := outline(edited); got != want || !verdict.OK || verdict.Cost != edited.Cost || math.Abs(first.Cost+verdict.CostChange-edited.Cost) > 0.001 {
			t.Errorf("got %s at %v, want %s; the trial said %+v", got, edited.Cost, want, verdict)
		}
		b.Do("GET plans/monday/routes.csv", "").Expect(http.StatusOK)
		for _, step := range []struct {
			action string
			want   *v1alpha1.Result
		}{{"undo", first}, {"redo", edited}, {"undo", first}} {
			b.Post("monday", step.action, "").Expect(http.StatusOK)
			byID := func(a, b v1alpha1.Route) int { return strings.Compare(a.ID, b.ID) }
			got := slices.SortedFunc(slices.Values(b.Finished("monday").Status.Result.Routes), byID)
			if diff := cmp.Diff(slices.SortedFunc(slices.Values(step.want.Routes), byID), got); diff != "" {
				t.Fatalf("%s of %s (-want +got):\n%s", step.action, want, diff)
			}
		}
	}
	b.Post("monday", "undo", "").Expect(http.StatusConflict)
}

func TestAnEditThatBreaksARuleIsNamedAndRefused(t *testing.T) {
	b, first := solved(t)
	north, south, before := boardtest.TripTo(first, "n1"), boardtest.TripTo(first, "s1"), b.Status("monday")
	for reason, edit := range map[string]board.Edit{
		"OverCapacity": {From: board.Source{Trip: south.ID, Order: "s2"}, To: board.Destination{Trip: north.ID}},
		"TooManyTrips": {From: board.Source{Trip: south.ID}, To: board.Destination{Vehicle: north.Vehicle}},
		"WindowMissed": {From: board.Source{Trip: south.ID}, To: board.Destination{Vehicle: south.Vehicle, Departure: "12:00"}},
	} {
		edit.Kind = "move"
		if verdict := boardtest.Read[board.Verdict](b.Post("monday", "edits/try", asJSON(t, edit))); verdict.OK || verdict.Violations[0].Reason != reason {
			t.Errorf("got %+v, want %s", verdict, reason)
		}
		b.Post("monday", "edits", asJSON(t, edit)).Expect(http.StatusUnprocessableEntity, reason)
	}
	for edit, path := range map[string]string{
		`"from":{"trip":"T9"}`:                                        "body.from.trip",
		`"from":{"trip":"T001","call":2}`:                             "body.from.call",
		`"from":{"trip":"T001","call":-1}`:                            "body.from.call",
		`"from":{"trip":"T001","order":"PO9"}`:                        "body.from",
		`"from":{"order":"PO1"},"to":{"trip":"T001"}`:                 "body.from",
		`"from":{"trip":"T001"},"to":{"trip":"T002","position":3}`:    "body.to.position",
		`"from":{"trip":"T001"},"to":{"trip":"T002","vehicle":"van"}`: "body.to",
		`"from":{"trip":"T001"},"to":{"vehicleType":"van"}`:           "vehicleType",
	} {
		b.Post("monday", "edits", `{"kind":"move",`+edit+`}`).Expect(http.StatusUnprocessableEntity, path+`"`)
	}
	if diff := cmp.Diff(before, b.Status("monday")); diff != "" {
		t.Errorf("(-before +after):\n%s", diff)
	}
}

func TestOptimisingTheRestKeepsAnEditUntilItIsUnlocked(t *testing.T) {
	b, first := solved(t)
	north, south := boardtest.TripTo(first, "n1").ID, boardtest.TripTo(first, "s1").ID
	// The order goes by way of the unserved ones.
	b.Post("monday", "edits", `{"kind":"move","from":{"trip":"`+north+`","order":"PO1"}}`).Expect(http.StatusOK, `"Incomplete"`)
	b.Post("monday", "edits", `{"kind":"move","from":{"order":"PO1"},"to":{"trip":"`+south+`"}}`).Expect(http.StatusOK, `"Succeeded"`)
	const edited = "n1=3 n2=2 | n2=2 s1=2 s2=5 *"
	for range 2 {
		b.Post("monday", "replan", "{}").Expect(http.StatusAccepted, `"canUndo":false`)
		if got := outline(b.Finished("monday").Status.Result); got != edited {
			t.Fatalf("got %s", got)
		}
	}
	b.Post("monday", "edits", `{"kind":"unlock","from":{"trip":"`+south+`"}}`).Expect(http.StatusOK)
	b.Post("monday", "replan", "{}").Expect(http.StatusAccepted)
	if got := outline(b.Finished("monday").Status.Result); got != outline(first) {
		t.Errorf("got %s", got)
	}
}

func TestTheStopsOfASiteMoveAsOneCall(t *testing.T) {
	b := open(t, t.TempDir())
	b.Do("PUT plans/monday", strings.Replace(boardtest.Day, "- {id: s1, location: {lat: -0.20, lon: 0}, demand: 2}",
		"- {id: s0, site: mall, location: {lat: -0.20, lon: 0}, demand: 1}\n  - {id: s1, site: mall, location: {lat: -0.20, lon: 0}, demand: 1}", 1))
	routes := b.Finished("monday").Status.Result
	south := boardtest.TripTo(routes, "s1")
	edit := board.Edit{Kind: "move", From: board.Source{Trip: south.ID, Call: new(1 - min(*callAt(south, "s2"), 1))}, To: board.Destination{Trip: boardtest.TripTo(routes, "n1").ID}}
	b.Post("monday", "edits", asJSON(t, edit)).Expect(http.StatusOK)
	if got := outline(b.Finished("monday").Status.Result); got != "n1=3 n2=4 s0=1 s1=1 * | s2=5" {
		t.Errorf("got %s", got)
	}
}

func TestRandomDragsAtNoonLeaveADayThatCanBePlannedAgain(t *testing.T) {
	t.Parallel()
	b, random := open(t, t.TempDir()), rand.New(rand.NewPCG(1, 2))
	day := boardtest.Read[v1alpha1.RoutingPlan](b.Do("GET sample", ""))
	day.Spec.Islands, day.Spec.Search = new(int32(1)), &v1alpha1.Search{MaxIterations: new(int64(1))}
	b.Do("PUT plans/monday", asJSON(t, day)).Expect(http.StatusAccepted)
	b.Finished("monday")
	b.Post("monday", "publish", "").Expect(http.StatusOK)
	b.Post("monday", "replan", `{"now":"07:00"}`).Expect(http.StatusAccepted)
	routes := b.Finished("monday").Status.Result
	for made, tries := 0, 0; made < 8; tries++ {
		if tries > 300 {
			t.Fatalf("only %d drags keep the rules", made)
		}
		edit := asJSON(t, drag(random, slices.DeleteFunc(slices.Clone(routes.Routes), func(route v1alpha1.Route) bool { return route.State != "" })))
		if verdict := boardtest.Read[board.Verdict](b.Do("POST plans/monday/edits/try", edit)); verdict.OK {
			// Each of these verifies the day as the CLI would.
			b.Post("monday", "edits", edit).Expect(http.StatusOK)
			b.Post("monday", "undo", "").Expect(http.StatusOK, fmt.Sprintf(`"cost":%v,`, routes.Cost))
			b.Post("monday", "redo", "").Expect(http.StatusOK, fmt.Sprintf(`"cost":%v,`, verdict.Cost))
			routes, made = b.Finished("monday").Status.Result, made+1
		}
	}
	b.Post("monday", "replan", "{}").Expect(http.StatusAccepted)
	again := b.Finished("monday").Status.Result.Routes
	for _, route := range routes.Routes {
		isKept := func(other v1alpha1.Route) bool {
			return other.ID == route.ID && other.Vehicle == route.Vehicle && slices.EqualFunc(other.Visits, route.Visits, plan.SameGoods)
		}
		if route.Locked && !slices.ContainsFunc(again, isKept) {
			t.Errorf("the re-plan has changed %+v", route)
		}
	}
}
