package roads_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

func TestTheRequestKeepsTheBasePathQueryAndCredentials(t *testing.T) {
	requests := make(chan string, 1)
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		requests <- user + " " + password + " " + r.RequestURI
		http.NotFound(w, r)
	})
	_, _, err := connect(t, handler, osrm.Server{URL: "http://me:secret@%s/maps/?key=secret", Profile: "truck"}).Matrix(t.Context(), specOf(2))
	const want = "me secret /maps/table/v1/truck/-100.000000,-23.000000;-99.937500,-23.875000" +
		"?annotations=duration,distance&generate_hints=false&key=secret"
	if got := <-requests; got != want || err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("got  %s\nwant %s\nerror: %v", got, want, err)
	}
}

func TestFailures(t *testing.T) {
	reply := func(status int, body string) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Location", "/elsewhere")
			http.Error(w, body, status)
		}
	}
	hangUp := func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
	const foreign = "OSRM is unavailable: the server answers %s, but not as OSRM does; is the URL the server's base?"
	for name, test := range map[string]struct {
		fail            http.HandlerFunc
		times, requests int64
		want            string
	}{
		"busy for a while": {reply(429, ""), 3, 4, "<nil>"},
		"down":             {reply(503, ""), 9, 4, "OSRM is unavailable: it answers 503 Service Unavailable (tried 4 times)"},
		"hangs up":         {hangUp, 9, 4, "OSRM is unavailable: EOF (tried 4 times)"},
		"nothing is small": {reply(414, ""), 9, 4, "OSRM refuses even a table of one leg, because it has too many places"},
		"a refusal":        {reply(400, `{"code": "InvalidValue", "message": "No\u001b"}`), 9, 1, `OSRM refuses the request with the code "InvalidValue": "No\x1b"`},
		"a wrong key":      {reply(401, ""), 9, 1, "OSRM is unavailable: the server answers 401 Unauthorized; is its key given, and still valid?"},
		"a web page":       {reply(200, "<html>"), 9, 1, fmt.Sprintf(foreign, "200 OK")},
		"a redirect":       {reply(302, ""), 9, 1, fmt.Sprintf(foreign, "302 Found")},
		"no distances":     {reply(200, `{"code": "Ok", "durations": [[0]]}`), 9, 1, "OSRM's answer has no distances; the server may be too old"},
		"no durations":     {reply(200, `{"code": "Ok", "distances": [[0]]}`), 9, 1, "OSRM's answer has distances and durations of different sizes"},
		"another size": {
			reply(200, `{"code": "Ok", "distances": [[0]], "durations": [[0]]}`), 9, 1, "OSRM's answer is not the table of 3 by 3 places that was asked for",
		},
	} {
		var requests atomic.Int64
		handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if requests.Add(1) <= test.times {
				test.fail(w, r)
				return
			}
			new(osrmtest.Server).ServeHTTP(w, r)
		})
		_, _, err := connect(t, handler, osrm.Server{URL: "http://me:secret@%s"}).Matrix(t.Context(), specOf(3))
		passing := strings.Contains(test.want, "unavailable")
		if fmt.Sprint(err) != test.want || requests.Load() != test.requests || errors.Is(err, roads.ErrUnavailable) != passing {
			t.Errorf("%s: got %v after %d requests, want %s after %d", name, err, requests.Load(), test.want, test.requests)
		}
	}
}

func TestCancellingEndsAFetch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	handler := http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	})
	if _, _, err := connect(t, handler, osrm.Server{}).Matrix(ctx, specOf(303)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
