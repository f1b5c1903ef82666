package board_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/cookiejar"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

func TestEveryRequestNeedsTheToken(t *testing.T) {
	b, _ := solved(t)
	api := boardtest.Read[struct {
		Paths map[string]map[string]json.RawMessage
	}](b.Do("GET openapi.json", ""))
	if len(api.Paths) < 20 {
		t.Fatalf("only %d paths are described", len(api.Paths))
	}
	for path, methods := range api.Paths {
		for method := range methods {
			line, body := strings.ToUpper(method)+" "+strings.Replace(path, "{name}", "monday", 1), `{"kind":"Left","trip":"T001","at":"08:00"}`
			for _, wrong := range []string{"", "wrong", token + "x"} {
				b.As(wrong).Do(line, body).Expect(http.StatusUnauthorized)
			}
		}
	}
}

func TestABrowserSignsInAndNoOtherSiteCanUseThat(t *testing.T) {
	b, _ := solved(t, func(o *board.Options) { o.Page = http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}) })
	browser := b.As("")
	jar, _ := cookiejar.New(nil)
	browser.HTTP = &http.Client{Jar: jar}
	browser.Do("GET /login?token=wrong", "").Expect(http.StatusUnauthorized)
	browser.Do("GET /login?token="+token, "", "Sec-Fetch-Site: cross-site").Expect(http.StatusOK)
	browser.Do("GET plans/monday", "", "Sec-Fetch-Site: same-origin", "Origin: "+b.URL).Expect(http.StatusOK)
	// A page on another port of this machine is the same site, and has the cookie sent.
	for _, header := range []string{"Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site", "Origin: https://other.example", "Origin: null", "Host: other.example"} {
		browser.Do("GET plans/monday", "", header).Expect(http.StatusForbidden)
		b.Do("DELETE plans/monday", "", header).Expect(http.StatusForbidden)
	}
	browser.Do("DELETE /login", "").Expect(http.StatusNoContent)
	browser.Do("GET plans/monday", "").Expect(http.StatusUnauthorized)
}

func TestANameLeadsToNoOtherFile(t *testing.T) {
	b, _ := solved(t)
	for _, name := range []string{"..%2Fmonday", "%2E%2E", ".key", "monday%2Frevisions", "Monday", "a%00", strings.Repeat("a", 243)} {
		b.Do("GET plans/"+name, "").Expect(http.StatusNotFound)
		b.Do("DELETE plans/"+name, "").Expect(http.StatusNotFound)
		b.Do("PUT plans/"+name, boardtest.Day).Expect(http.StatusUnprocessableEntity, "path.name")
	}
	b.Do("GET plans/monday/routes.json?revision=../plan", "").Expect(http.StatusUnprocessableEntity)
	b.Do("PUT plans/monday", strings.Replace(boardtest.Day, "2099-03-16", "/../../x", 1)).Expect(http.StatusUnprocessableEntity, "spec.date")
}

func TestLimitsAreRefusedAtOnce(t *testing.T) {
	b := open(t, t.TempDir())
	b.Do("PUT plans/a", endless).Expect(http.StatusAccepted)
	b.Do("PUT plans/b", endless).Expect(http.StatusAccepted)
	if b.Do("PUT plans/c", endless).Expect(http.StatusTooManyRequests, "2 searches").Header.Get("Retry-After") == "" {
		t.Error("there is no Retry-After")
	}
	b.Do("GET plans/c", "").Expect(http.StatusNotFound)
	b.Do("DELETE plans/a", "").Expect(http.StatusNoContent)
	b.Do("DELETE plans/b", "").Expect(http.StatusNoContent)
	b.Do("PUT plans/c", boardtest.Day).Expect(http.StatusAccepted)
	b.Do("GET plans/c?wait=1h", "").Expect(http.StatusUnprocessableEntity, "query.wait")

	// The body never comes, so the refusal cannot have waited for it.
	body, unsent := io.Pipe()
	defer unsent.Close()
	request := b.Request("PUT plans/d", "")
	request.Body, request.GetBody, request.ContentLength = body, nil, 65<<20
	response, err := http.DefaultClient.Do(request)
	boardtest.Must(t, err)
	if response.Body.Close(); response.StatusCode != http.StatusRequestEntityTooLarge {
		t.Errorf("a large upload gets %d", response.StatusCode)
	}

	b.Finished("c")
	b.Post("c", "publish", "").Expect(http.StatusOK)
	driver := b.Driver("c", "truck-01")
	for asked := 0; driver.Do("GET driver", "").Status != http.StatusTooManyRequests; asked++ {
		if asked > 1000 {
			t.Fatal("a driver has no limit")
		}
	}
	b.Driver("c", "truck-02").Do("GET driver", "").Expect(http.StatusOK)
}
