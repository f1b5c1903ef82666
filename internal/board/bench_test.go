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
	"syscall"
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

// stopwatch also counts the CPU time of the whole process, which means something on a busy machine too.
type stopwatch map[string][]time.Duration

func (s stopwatch) time(request func()) {
	cpu := func() time.Duration {
		var usage syscall.Rusage
		_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // It fails only for another argument.
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
	began, used := time.Now(), cpu()
	request()
	s["ms"], s["cpu-ms"] = append(s["ms"], time.Since(began)), append(s["cpu-ms"], cpu()-used)
}

func (s stopwatch) report(b *testing.B) {
	for unit, times := range s {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-"+unit)
		b.ReportMetric(times[len(times)-1].Seconds()*1000, "slowest-"+unit)
	}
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
	watch := stopwatch{}
	var kept float64
	for b.Loop() {
		// As a hand would, and within the limit on requests.
		time.Sleep(10 * time.Millisecond)
		watch.time(func() {
			if boardtest.Read[board.Verdict](server.Do("POST plans/monday/edits/try", asJSON(b, drag(random, routes.Routes)))).OK {
				kept++
			}
		})
	}
	watch.report(b)
	b.ReportMetric(100*kept/float64(b.N), "%-keep-the-rules")
}

// BenchmarkOpening3020Stores starts the board anew each time, so that nothing is in its memory.
func BenchmarkOpening3020Stores(b *testing.B) {
	server, _ := workingDay(b, 3020)
	watch := stopwatch{}
	for b.Loop() {
		server.close()
		server = open(b, server.dir)
		watch.time(func() { server.Do("GET plans/monday/day?lang=pt", "").Expect(http.StatusOK) })
	}
	watch.report(b)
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
	watch := stopwatch{}
	for trip := 1; b.Loop(); trip++ {
		fetched.Wait()
		fetched.Add(drivers)
		post("publish", "")
		watch.time(func() { post("edits", fmt.Sprintf(`{"kind":"move","from":{"trip":%q}}`, routes.Routes[trip].ID)) })
	}
	watch.report(b)
	fetched.Wait()
	server.Do("DELETE plans/monday/links", "").Expect(http.StatusOK)
	pages.Wait()
}
