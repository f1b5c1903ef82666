package board_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

func published(t *testing.T) (b *running, north, south v1alpha1.Route) {
	b, routes := solved(t)
	b.Do("POST plans/monday/links", "").Expect(http.StatusConflict, "not been published")
	b.Post("monday", "publish", "").Expect(http.StatusOK, `"unpublished":false`)
	return b, boardtest.TripTo(routes, "n1"), boardtest.TripTo(routes, "s1")
}

func TestALinkOpensOneTrucksPublishedDayAndNoMore(t *testing.T) {
	b, north, south := published(t)
	driver := b.Driver("monday", north.Vehicle)
	body := driver.Do("GET driver", "").Expect(http.StatusOK, "PO1", north.ID).Body
	if leak := regexp.MustCompile(`(?i)cost":[1-9]|"s[12]"|` + south.Vehicle).FindString(body); leak != "" {
		t.Errorf("the driver sees %s in %s", leak, body)
	}
	driver.Do("GET plans/monday", "").Expect(http.StatusUnauthorized)
	b.Do("GET driver", "").Expect(http.StatusUnauthorized)
	driver.Do("POST driver/taps", `{"kind":"Done","trip":"`+south.ID+`","stop":"s1","at":"08:00"}`).Expect(http.StatusConflict)

	claims, _, err := board.Unseal[map[string]any](b.key.For("link"), driver.Token)
	boardtest.Must(t, err)
	expired, _ := board.Seal(b.key.For("link"), claims, time.Now().Add(-time.Second))
	forged, _ := board.Seal(board.Signer("another key"), claims, time.Now().Add(time.Hour))
	for _, token := range []string{"", expired, forged, driver.Token[:len(driver.Token)-3]} {
		driver.As(token).Do("GET driver", "").Expect(http.StatusUnauthorized)
	}
	b.Do("POST plans/monday/links?validFor=200h", "").Expect(http.StatusUnprocessableEntity)

	for _, end := range []func(){
		func() { b.Do("DELETE plans/monday/links", "").Expect(http.StatusOK) },
		func() {
			b.Do("PUT plans/monday", strings.Replace(boardtest.Day, "03-16", "03-17", 1)).Expect(http.StatusAccepted)
		},
		func() {
			b.Do("DELETE plans/monday", "").Expect(http.StatusNoContent)
			b.Do("PUT plans/monday", strings.Replace(boardtest.Day, "03-16", "03-17", 1)).Expect(http.StatusAccepted)
		},
	} {
		driver = b.Driver("monday", north.Vehicle)
		end()
		b.Finished("monday")
		b.Post("monday", "publish", "").Expect(http.StatusOK)
		driver.Do("GET driver", "").Expect(http.StatusUnauthorized)
		driver.Do("POST driver/taps", `{"kind":"Left","trip":"T001","at":"08:00"}`).Expect(http.StatusUnauthorized)
	}
}

func TestADriverSeesAnEditOnlyOnceItIsPublished(t *testing.T) {
	b, north, _ := published(t)
	driver := b.Driver("monday", north.Vehicle)
	known := "If-None-Match: " + driver.Do("GET driver", "").Header.Get("ETag")
	b.Post("monday", "edits", `{"kind":"move","from":{"trip":"`+north.ID+`"},"to":{"vehicle":"truck-03"}}`).Expect(http.StatusOK, `"unpublished":true`)
	driver.Do("GET driver?wait=10ms", "", known).Expect(http.StatusNotModified)
	b.Do("GET plans/monday/changes", "").Expect(http.StatusOK, `"vehicle"`, `"unchanged":1`)
	next := make(chan *boardtest.Answer, 1)
	go func() { next <- driver.Do("GET driver?wait=1m", "", known) }()
	b.Post("monday", "publish", "").Expect(http.StatusOK)
	if own := boardtest.Read[board.DriverDay](<-next); own.Revision != 2 || len(own.Data.Day.Trips) > 0 || own.Data.Day.StoodDown[0].Name != north.Vehicle {
		t.Errorf("a driver whose work is gone gets %+v", own)
	}
}

func TestTapsCountOnceAndLeaveTheDispatchersTagAlone(t *testing.T) {
	b, north, _ := published(t)
	driver, before := b.Driver("monday", north.Vehicle), b.Status("monday")
	tap := func(kind string, visit v1alpha1.Visit) string {
		return fmt.Sprintf(`{"kind":%q,"trip":%q,"stop":%q,"at":%q}`, kind, north.ID, visit.Stop, visit.Departure)
	}
	var retries sync.WaitGroup
	for range 8 {
		retries.Go(func() { driver.Do("POST driver/taps", tap("Refused", north.Visits[0])) })
	}
	retries.Wait()
	own := boardtest.Read[board.DriverDay](driver.Do("POST driver/taps", tap("Done", north.Visits[0])))
	if after := b.Status("monday"); after.Tag != before.Tag || after.Reports != 1 || after.Unplanned != 1 || asJSON(t, own.Taps) != "["+tap("Refused", north.Visits[0])+"]" {
		t.Fatalf("got %+v and %+v", after, own.Taps)
	}
	b.Post("monday", "replan", "{}").Expect(http.StatusAccepted, `"unplanned":0`)
	routes := b.Finished("monday").Status.Result
	if routes.Now != north.Visits[0].Departure || routes.UnservedQuantity != north.Visits[0].Quantity || routes.Unserved[0].Reason != v1alpha1.ReasonRefused {
		t.Errorf("got %+v", routes)
	}
}
