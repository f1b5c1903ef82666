package board_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

func TestARemedyChangesThePlanAndServesItsOrder(t *testing.T) {
	b := open(t, t.TempDir())
	b.Do("PUT plans/monday", strings.Replace(boardtest.Day, `end: "09:00"`, `end: "06:30"`, 1)).Expect(http.StatusAccepted)
	remedy := b.Finished("monday").Status.Result.Unserved[0].Remedy
	b.Do("POST plans/monday/remedies/try", `{"order": "s2"}`).Expect(http.StatusOK, remedy.Message)
	b.Do("POST plans/monday/remedies/try?lang=pt", `{"order": "s2"}`).Expect(http.StatusOK, "atendido se s2 funcionar até")
	b.Do("POST plans/monday/remedies", `{"order": "s2"}`, `If-Match: "stale"`).Expect(http.StatusPreconditionFailed)
	b.Post("monday", "remedies", `{"order": "s1"}`).Expect(http.StatusUnprocessableEntity, "no required order")
	b.Post("monday", "remedies", `{"order": "s2"}`).Expect(http.StatusAccepted)
	p := b.Finished("monday")
	if end := p.Spec.Stops[3].Windows[0].End; !p.Status.Result.IsComplete() || !boardtest.TripTo(p.Status.Result, "s2").Locked || remedy.Changes[0].Value != "06:30-"+string(end) {
		t.Errorf("s2 closes at %s after %+v, with %+v", end, remedy, p.Status.Result)
	}
}

func TestWhatIfLeavesTheDayAlone(t *testing.T) {
	b, first := solved(t)
	tag := b.Status("monday").Tag
	rows := boardtest.Read[board.Comparison](b.Do("POST plans/monday/whatif", `{"variants": ["dear: vehicleTypes.cost.perVehicle+=100"], "sweep": "truck=1..1", "seeds": 1}`)).Rows
	if len(rows) != 3 || rows[0].Cost.Mean != first.Cost || rows[1].Cost.Change != 200 || rows[2].Unserved.Mean != 4 || b.Status("monday").Tag != tag {
		t.Errorf("got %+v", rows)
	}
	b.Do("POST plans/monday/whatif", `{"variants": ["x: vehicleTypes[van].capacity=3"]}`).Expect(http.StatusUnprocessableEntity, "no such field")
	b.Do("POST plans/monday/whatif", `{"sweep": "truck=1..30"}`).Expect(http.StatusUnprocessableEntity, "2 minutes")
}
