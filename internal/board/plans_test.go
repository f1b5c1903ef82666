package board_test

import (
	"bufio"
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll"
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/folder"
	"github.com/atoll-routing/atoll/internal/result"
)

func TestADayIsSolvedListedExportedAndDeleted(t *testing.T) {
	b, routes := solved(t)
	list := boardtest.Read[board.PlanList](b.Do("GET plans", "")).Items
	want := []board.Summary{{Name: "monday", Date: "2099-03-16", Phase: v1alpha1.PhaseSucceeded, Finished: true, Cost: routes.Cost, Trips: 2}}
	if diff := cmp.Diff(want, list); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	for file, text := range map[string]string{
		"routes.csv": "PO1", "routes.csv?decimalComma=true": ";PO1;", "routes.xlsx": "PK", "routes.geojson": "FeatureCollection",
		"routes.json?revision=1": `"RoutingPlan"`, "report.html?lang=pt": `lang="pt`, "day": `"stamp"`,
	} {
		b.Do("GET plans/monday/"+file, "").Expect(http.StatusOK, text)
	}
	b.Do("GET plans/monday/routes.csv?revision=2", "").Expect(http.StatusNotFound)
	b.Do("GET plans/monday/routes.csv?revision=published", "").Expect(http.StatusConflict, "not been published")
	b.Do("DELETE plans/monday", "", `If-Match: "old"`).Expect(http.StatusPreconditionFailed)
	b.Do("DELETE plans/monday", "").Expect(http.StatusNoContent)
	b.Do("GET plans/monday", "").Expect(http.StatusNotFound)
	if left, _ := filepath.Glob(filepath.Join(b.dir, "*", "*")); len(left) > 0 {
		t.Errorf("these are left: %v", left)
	}
}

func TestTheSampleDayIsTaken(t *testing.T) {
	b := open(t, t.TempDir())
	b.Do("PUT plans/sample", b.Do("GET sample", "").Expect(http.StatusOK).Body, "If-None-Match: *").Expect(http.StatusAccepted)
	b.Do("PUT plans/sample", boardtest.Day, "If-None-Match: *").Expect(http.StatusPreconditionFailed)
}

func TestAPlanWithMistakesChangesNothing(t *testing.T) {
	b, _ := solved(t)
	before := b.Status("monday")
	for change, path := range map[[2]string]string{
		{"demand: 3", "demand: -3"}:                                       "spec.stops[0].demand",
		{"capacity", "capacty"}:                                           "spec.vehicleTypes[0].capacty",
		{"islands: 1", "lockedRoutes: [T099]"}:                            "spec.lockedRoutes[0]",
		{"spec:", "spec: ["}:                                              "body",
		{"maxIterations: 3", "startFrom: ../../etc/hosts"}:                "spec.search.startFrom",
		{"islands: 1", "travel: {profile: roads}"}:                        "spec.travel.profile",
		{"islands: 1", "ordersFrom: {configMap: monday, key: plan.json}"}: "spec",
	} {
		answer := b.Do("PUT plans/monday", strings.Replace(boardtest.Day, change[0], change[1], 1)).Expect(http.StatusUnprocessableEntity, `"location":"`+path+`"`)
		if got := answer.Header.Get("Content-Type"); got != "application/problem+json" {
			t.Errorf("the type is %s", got)
		}
	}
	if diff := cmp.Diff(before, b.Status("monday")); diff != "" {
		t.Errorf("(-before +after):\n%s", diff)
	}
}

func TestOneEditNeverOverwritesAnother(t *testing.T) {
	b, first := solved(t)
	old, more := "If-Match: "+b.Status("monday").Tag, strings.Replace(boardtest.Day, "demand: 3", "demand: 4", 1)
	b.Do("PUT plans/monday", more, old).Expect(http.StatusAccepted)
	b.Do("PUT plans/monday", boardtest.Day, old).Expect(http.StatusPreconditionFailed)
	b.Do("POST plans/monday/publish", "", old).Expect(http.StatusPreconditionFailed)
	b.Do("POST plans/monday/publish", "").Expect(http.StatusPreconditionRequired)
	p := b.Finished("monday")
	if north := boardtest.TripTo(p.Status.Result, "n1"); north.Load != 8 || north.ID != boardtest.TripTo(first, "n1").ID || len(p.Status.Revisions) != 2 {
		t.Errorf("got %+v and %d revisions", north, len(p.Status.Revisions))
	}
	if again := b.Do("PUT plans/monday", more).Expect(http.StatusAccepted); !boardtest.Read[board.Status](again).Finished {
		t.Error("the same plan is solved again")
	}
}

func TestTheCLIReadsADaysFiles(t *testing.T) {
	b, routes := solved(t)
	b.Post("monday", "edits", `{"kind":"move","from":{"trip":"`+boardtest.TripTo(routes, "s1").ID+`","order":"s1"}}`).Expect(http.StatusOK)
	b.Post("monday", "publish", "").Expect(http.StatusOK)
	_, err := atoll.Load(filepath.Join(b.dir, "monday", "plan.json"))
	boardtest.Must(t, err)
	for pattern, unserved := range map[string]int{"routes.json": 1, "revisions/0001.json": 0, "published/*.json": 1} {
		paths, _ := filepath.Glob(filepath.Join(b.dir, "monday", pattern))
		data, err := os.ReadFile(strings.Join(paths, " "))
		boardtest.Must(t, err)
		p, err := result.Read(data, "")
		boardtest.Must(t, err)
		if day, err := result.New(p); err != nil || len(day.Unserved) != unserved {
			t.Errorf("%s: got %v, %+v", pattern, err, day)
		}
	}
}

func TestABoardGoesOnWhereItWas(t *testing.T) {
	b, routes := solved(t)
	b.Post("monday", "edits", `{"kind":"lock","from":{"trip":"T001"}}`).Expect(http.StatusOK)
	b.Post("monday", "publish", "").Expect(http.StatusOK)
	b.Do("PUT plans/tuesday", endless).Expect(http.StatusAccepted)
	before, link := b.Status("monday"), b.Driver("monday", routes.Routes[0].Vehicle).Token
	if _, err := folder.Open(b.dir, folder.Options{}); err == nil {
		t.Error("two boards share a folder")
	}
	b.close()
	boardtest.Must(t, os.MkdirAll(filepath.Join(b.dir, "broken"), 0o700))
	boardtest.Must(t, os.WriteFile(filepath.Join(b.dir, "broken", "plan.json"), []byte("{"), 0o600))

	b = open(t, b.dir)
	if diff := cmp.Diff(before, b.Status("monday")); diff != "" {
		t.Errorf("(-before +after):\n%s", diff)
	}
	b.As(link).Do("GET driver", "").Expect(http.StatusOK)
	b.Do("GET plans/broken", "").Expect(http.StatusConflict, "plan.json")
	b.Do("POST plans/tuesday/search", `{"stop":true}`).Expect(http.StatusOK)
	b.Finished("tuesday")
}

func TestASearchIsFollowedGivenIslandsAndStopped(t *testing.T) {
	b := open(t, t.TempDir())
	b.Do("PUT plans/monday", endless).Expect(http.StatusAccepted)
	stream, err := http.DefaultClient.Do(b.Request("GET plans/monday/stream", ""))
	boardtest.Must(t, err)
	defer stream.Body.Close()
	lines := bufio.NewScanner(stream.Body)
	until := func(reached func(board.Status) bool) {
		for lines.Scan() {
			var status board.Status
			if data, is := strings.CutPrefix(lines.Text(), "data: "); is && json.Unmarshal([]byte(data), &status) == nil && reached(status) {
				return
			}
		}
		t.Fatal("the stream has ended", lines.Err())
	}
	until(func(s board.Status) bool {
		return s.Phase == v1alpha1.PhaseRunning && s.Cost > 0 && s.Stamp != "" && s.Islands == 1
	})
	b.Post("monday", "edits", `{"kind":"lock","from":{"trip":"T001"}}`).Expect(http.StatusConflict, "being searched")
	b.Do("POST plans/monday/search", `{"islands":5}`).Expect(http.StatusUnprocessableEntity, "at most 4")
	b.Do("POST plans/monday/search", `{"islands":2}`).Expect(http.StatusOK)
	until(func(s board.Status) bool { return s.Islands == 2 })
	b.Do("POST plans/monday/search", `{"stop":true}`).Expect(http.StatusOK)
	until(func(s board.Status) bool { return s.Finished && s.Phase == v1alpha1.PhaseSucceeded })
	b.Post("monday", "edits", `{"kind":"lock","from":{"trip":"T001"}}`).Expect(http.StatusOK)
	until(func(s board.Status) bool { return s.CanUndo })
}

func TestSheetsArePreviewedCorrectedAndSolved(t *testing.T) {
	b := open(t, t.TempDir())
	const stores, orders = "Loja;Lat;Lon\nA;0,1;0,1\nB;0,2;0,1\n", "Loja;Xyz\nA;3\nB;muito\n"
	preview := func(parts ...string) board.Reading {
		body, header := form(t, append(parts, "base", boardtest.Day, "stops", stores)...)
		return boardtest.Read[board.Reading](b.Do("POST plans/monday/preview", body, header))
	}
	unread := preview("orders", orders)
	if got := asJSON(t, unread.Sheets[1].Columns); len(unread.Errors) == 0 || unread.Errors[0].File != "orders" ||
		got != `[{"letter":"A","header":"Loja","field":"id","samples":["A","B"]},{"letter":"B","header":"Xyz","samples":["3","muito"]}]` {
		t.Errorf("got %s and %+v", got, unread.Errors)
	}
	const format = `{"columns":[{"field":"demand","header":"Xyz"}]}`
	if found := preview("orders", orders, "ordersFormat", format).Errors; len(found) != 1 || found[0].Row != 3 || found[0].Column != "B" {
		t.Errorf("got %+v", found)
	}
	mended := []string{"orders", strings.Replace(orders, "muito", "4", 1), "ordersFormat", format, "date", "2099-03-17"}
	if got := preview(mended...); len(got.Errors) > 0 || got.Stops != 2 || got.Orders != 2 || got.Demand != 7 || got.Date != "2099-03-17" {
		t.Errorf("got %+v", got)
	}
	b.Do("GET plans/monday", "").Expect(http.StatusNotFound)

	body, header := form(t, mended...)
	b.Do("PUT plans/monday", body, header).Expect(http.StatusUnprocessableEntity, "base")
	b.Do("PUT plans/monday", body[:len(body)-20], header).Expect(http.StatusBadRequest)
	body, header = form(t, append(mended, "base", boardtest.Day, "stops", stores)...)
	b.Do("PUT plans/monday", body, header).Expect(http.StatusAccepted)
	b.Finished("monday")
	// With no base, the orders replace those of the day.
	body, header = form(t, "orders", "id,demand\nA,9\n")
	b.Do("PUT plans/monday", body, header).Expect(http.StatusAccepted)
	if routes := b.Finished("monday").Status.Result.Routes; len(routes) != 1 || routes[0].Load != 9 {
		t.Errorf("got %+v", routes)
	}
}
