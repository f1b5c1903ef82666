package board_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/plan"
)

func TestADelayWaitsForAReplanAndCountsOnce(t *testing.T) {
	b, north, _ := published(t)
	late := plan.Clock(plan.Seconds(north.Departure) + 1800)
	left := `{"events":[{"kind":"Left","trip":"` + north.ID + `","at":"` + string(late) + `"}]}`
	for range 2 {
		b.Do("POST plans/monday/events", left).Expect(http.StatusOK, `"finished":true`, `"unplanned":1`)
	}
	b.Do("POST plans/monday/events", `{"events":[{"kind":"Left","trip":"`+north.ID+`","at":"09:00"}]}`).Expect(http.StatusConflict)
	b.Do("POST plans/monday/events", `{"events":[{"kind":"Left","trip":"T099","at":"09:00"}]}`).Expect(http.StatusUnprocessableEntity, "Left/T099")
	b.Post("monday", "edits", `{"kind":"move","from":{"trip":"`+north.ID+`"}}`).Expect(http.StatusUnprocessableEntity, "has begun")
	b.Post("monday", "replan", `{"now":"noon"}`).Expect(http.StatusUnprocessableEntity, "body.now")
	b.Post("monday", "replan", `{"changeCost":50}`).Expect(http.StatusAccepted, `"reports":1`)
	if got := boardtest.TripTo(b.Finished("monday").Status.Result, "n1"); got.ID != north.ID || got.Departure != late {
		t.Errorf("got %+v", got)
	}
	b.Do("GET plans/monday/changes", "").Expect(http.StatusOK, `"times"`)
	b.Post("monday", "edits/try", `{"kind":"move","from":{"trip":"`+north.ID+`"}}`).Expect(http.StatusOK, "has begun")

	report := boardtest.Read[board.ReportList](b.Do("GET plans/monday/events", "")).Items[0]
	b.Do("DELETE plans/monday/events?id="+url.QueryEscape(report.ID), "").Expect(http.StatusOK, `"reports":0`)
	if got := boardtest.TripTo(b.Finished("monday").Status.Result, "n1"); got.Departure != north.Departure {
		t.Errorf("a delay that was taken back leaves %+v", got)
	}
}

func TestLateOrdersJoinTheDayAndLeaveThePlanAlone(t *testing.T) {
	b, _ := solved(t)
	b.Do("POST plans/monday/events", `{"amendments":[{"stop":"east","order":"PO7","demand":1}]}`).Expect(http.StatusUnprocessableEntity, "needs a location")
	b.Do("POST plans/monday/events", `{"amendments":[{"stop":"n1","order":"PO1","demand":1}]}`).Expect(http.StatusUnprocessableEntity, "PO1")
	b.Do("POST plans/monday/events", `{"amendments":[{"stop":"n2","order":"PO3"}]}`).Expect(http.StatusUnprocessableEntity, "to cancel")
	const news = `{"replan":{},"amendments":[
		{"stop":"n1","order":"PO8","demand":1}, {"stop":"n2","order":"PO2"}, {"stop":"s1","order":"s1","demand":3},
		{"stop":"n3","order":"PO9","demand":2,"location":{"lat":0.21,"lon":0.01}}]}`
	for range 2 {
		b.Do("POST plans/monday/events", news).Expect(http.StatusOK, `"reports":4`)
	}
	p := b.Finished("monday")
	if got := outline(p.Status.Result); got != "n1=4 n2=2 n3=2 | s1=3 s2=5" || len(p.Spec.Stops) != 4 || p.Generation != 1 || len(p.Status.Revisions) != 2 {
		t.Errorf("got %s, for %+v", got, p)
	}
	b.Do("GET plans/monday/routes.csv", "").Expect(http.StatusOK, "PO9")
	// The system that sends the plan catches up with the cancellation.
	b.Do("PUT plans/monday", strings.Replace(boardtest.Day, ", {id: PO2, demand: 2}", "", 1)).Expect(http.StatusAccepted)
	if got := outline(b.Finished("monday").Status.Result); got != outline(p.Status.Result) {
		t.Errorf("got %s", got)
	}
}

func TestADraftThatNoDriverGotIsNeverThePast(t *testing.T) {
	b, _, south := published(t)
	b.Do("POST plans/monday/events", `{"replan":{},"amendments":[{"stop":"s1","order":"s1"}]}`).Expect(http.StatusOK)
	b.Finished("monday")
	// The truck has left with the goods that the draft leaves out.
	b.Post("monday", "replan", `{"now":"`+string(plan.Clock(plan.Seconds(south.Departure)+60))+`"}`).Expect(http.StatusAccepted)
	if got := boardtest.TripTo(b.Finished("monday").Status.Result, "s2"); got.Load != south.Load {
		t.Errorf("got %+v", got)
	}
}
