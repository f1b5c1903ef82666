package board_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

// workingDay returns a board with a synthetic working day that has had a short search.
func workingDay(b *testing.B, stores int) (*running, *v1alpha1.Result) {
	day, err := exec.CommandContext(b.Context(), "go", "run", "../../hack/samples", "-working-day", "-stores", strconv.Itoa(stores)).Output()
	boardtest.Must(b, err)
	server := open(b, b.TempDir())
	server.Do("PUT plans/monday", strings.Replace(string(day), "  search:\n", "  islands: 1\n  search:\n    maxIterations: 5\n", 1)).Expect(http.StatusAccepted)
	return server, server.Finished("monday").Status.Result
}

// reportSpread adds the median and the slowest of some times.
func reportSpread(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(times[len(times)-1].Seconds()*1000, "slowest-ms")
}

// drag moves an order, a call or a trip at random.
func drag(random *rand.Rand, routes []v1alpha1.Route) board.Edit {
	from, to := routes[random.IntN(len(routes))], routes[random.IntN(len(routes))]
	edit := board.Edit{Kind: "move", From: board.Source{Trip: from.ID}, To: board.Destination{Trip: to.ID}}
	switch visit := from.Visits[0]; random.IntN(4) {
	case 0:
		edit.To = board.Destination{Vehicle: to.Vehicle}
	case 1:
		edit.From.Call, edit.To.Position = new(0), new(1)
	case 2:
		edit.From.Call, edit.To = new(0), board.Destination{Trip: from.ID, Position: new(len(from.Visits))}
	default:
		edit.From.Order, edit.From.Quantity = visit.Stop, min(1, cmp.Or(visit.Quantity, visit.Pickup))
		if len(visit.Orders) > 0 {
			edit.From.Order, edit.From.Quantity = visit.Orders[0].ID, min(1, cmp.Or(visit.Orders[0].Quantity, visit.Orders[0].Pickup))
		}
	}
	return edit
}

func BenchmarkDragOn302Stores(b *testing.B) {
	server, routes := workingDay(b, 302)
	random := rand.New(rand.NewPCG(1, 1))
	var times []time.Duration
	var kept float64
	for b.Loop() {
		// As a hand would, and within the limit on requests.
		b.StopTimer()
		time.Sleep(10 * time.Millisecond)
		b.StartTimer()
		edit, began := asJSON(b, drag(random, routes.Routes)), time.Now()
		if boardtest.Read[board.Verdict](server.Do("POST plans/monday/edits/try", edit)).OK {
			kept++
		}
		times = append(times, time.Since(began))
	}
	reportSpread(b, times)
	b.ReportMetric(100*kept/float64(len(times)), "%-keep-the-rules")
}

// BenchmarkOpening3020Stores starts the board anew each time, so that nothing is in its memory.
func BenchmarkOpening3020Stores(b *testing.B) {
	server, _ := workingDay(b, 3020)
	for b.Loop() {
		server.close()
		server = open(b, server.dir)
		server.Do("GET plans/monday/day?lang=pt", "").Expect(http.StatusOK)
	}
}

// BenchmarkEditWith200Drivers times an edit that follows a publication at once, while every driver's page fetches that.
func BenchmarkEditWith200Drivers(b *testing.B) {
	const drivers = 200
	server, routes := workingDay(b, 3020)
	server.Post("monday", "publish", "").Expect(http.StatusOK)
	links := boardtest.Read[board.LinkList](server.Do("POST plans/monday/links", "")).Items
	if len(links) < drivers {
		b.Fatalf("the day has only %d trucks", len(links))
	}
	var pages, fetched sync.WaitGroup
	fetched.Add(drivers)
	for _, link := range links[:drivers] {
		_, token, _ := strings.Cut(link.URL, "#")
		pages.Go(func() {
			for tag := ""; ; fetched.Done() {
				answer := server.As(token).Do("GET driver?wait=5m", "", "If-None-Match: "+tag)
				if tag = answer.Header.Get("ETag"); answer.Status != http.StatusOK {
					return
				}
			}
		})
	}
	tag := server.Status("monday").Tag
	post := func(action, body string) {
		tag = boardtest.Read[board.Status](server.Do("POST plans/monday/"+action, body, "If-Match: "+tag)).Tag
	}
	post("edits", fmt.Sprintf(`{"kind":"move","from":{"trip":%q}}`, routes.Routes[0].ID))
	var times []time.Duration
	for trip := 1; b.Loop(); trip++ {
		fetched.Wait()
		fetched.Add(drivers)
		post("publish", "")
		began := time.Now()
		post("edits", fmt.Sprintf(`{"kind":"move","from":{"trip":%q}}`, routes.Routes[trip].ID))
		times = append(times, time.Since(began))
	}
	reportSpread(b, times)
	fetched.Wait()
	server.Do("DELETE plans/monday/links", "").Expect(http.StatusOK)
	pages.Wait()
}
