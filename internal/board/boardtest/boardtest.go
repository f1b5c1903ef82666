// Package boardtest uses a board's API as another system would.
package boardtest

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
)

// Day is synthetic. Its best routes are one trip to the north, and one to the south, on a truck each.
const Day = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: monday}
spec:
  date: "2099-03-16"
  islands: 1
  search: {maxIterations: 3}
  depots: [{id: main, location: {lat: 0, lon: 0}, window: {start: "06:00", end: "20:00"}, loading: 10m}]
  vehicleTypes: [{name: truck, capacity: 10, vehicles: 3, maxTrips: 1, cost: {perVehicle: 777, perKm: 2}}]
  stopDefaults: {service: 20m}
  stops:
  - {id: n1, name: <b>North</b>, location: {lat: 0.20, lon: 0}, demand: 3}
  - {id: n2, location: {lat: 0.22, lon: 0.02}, orders: [{id: PO1, demand: 2}, {id: PO2, demand: 2}]}
  - {id: s1, location: {lat: -0.20, lon: 0}, demand: 2}
  - {id: s2, location: {lat: -0.22, lon: 0.02}, demand: 5, windows: [{start: "06:00", end: "09:00"}]}
`

// Must ends a test on an error.
func Must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Client is one caller.
type Client struct {
	T                     testing.TB
	URL, Token, Namespace string
	// HTTP may be nil.
	HTTP *http.Client
}

// As returns a client with another token.
func (c *Client) As(token string) *Client {
	other := *c
	other.Token = token
	return &other
}

// Answer is a whole response.
type Answer struct {
	t       testing.TB
	request string
	Status  int
	Header  http.Header
	Body    string
}

// Request takes a method and a path, which is below the API's unless it begins with a slash. Each header is NAME: VALUE.
func (c *Client) Request(line, body string, headers ...string) *http.Request {
	method, path, _ := strings.Cut(line, " ")
	if !strings.HasPrefix(path, "/") {
		path = "/api/v1/" + path
	}
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.URL+path, strings.NewReader(body))
	Must(c.T, err)
	if c.Namespace != "" {
		request.URL.RawQuery += "&namespace=" + url.QueryEscape(c.Namespace)
	}
	if request.Header.Set("Content-Type", "application/json"); c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
	}
	request.Host = cmp.Or(request.Header.Get("Host"), request.Host)
	return request
}

// Do sends a Request.
func (c *Client) Do(line, body string, headers ...string) *Answer {
	c.T.Helper()
	response, err := cmp.Or(c.HTTP, http.DefaultClient).Do(c.Request(line, body, headers...))
	Must(c.T, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	Must(c.T, err)
	return &Answer{t: c.T, request: line, Status: response.StatusCode, Header: response.Header, Body: string(data)}
}

// Expect checks the status, and that the body holds each of some texts.
func (a *Answer) Expect(status int, texts ...string) *Answer {
	a.t.Helper()
	if a.Status != status || slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(a.Body, text) }) {
		a.t.Fatalf("%s: got %d, want %d with %q:\n%.2000s", a.request, a.Status, status, texts, a.Body)
	}
	return a
}

// Read decodes an answer of success.
func Read[T any](a *Answer) (value T) {
	a.t.Helper()
	if a.Status/100 != 2 {
		a.Expect(http.StatusOK)
	}
	Must(a.t, json.Unmarshal([]byte(a.Body), &value))
	return value
}

// Finished waits for a plan's routes.
func (c *Client) Finished(name string) v1alpha1.RoutingPlan {
	c.T.Helper()
	p := Read[v1alpha1.RoutingPlan](c.Do("GET plans/"+name+"?wait=2m", ""))
	if p.Status.CompletionTime == nil || p.Status.Result == nil {
		c.T.Fatalf("the plan has not finished with routes: %+v", p.Status)
	}
	return p
}

// Status returns a day's.
func (c *Client) Status(name string) board.Status {
	c.T.Helper()
	return Read[board.Board](c.Do("GET plans/"+name+"/day", "")).Status
}

// Post sends a request that needs a day's tag, with the present one.
func (c *Client) Post(name, action, body string) *Answer {
	c.T.Helper()
	return c.Do("POST plans/"+name+"/"+action, body, "If-Match: "+c.Status(name).Tag)
}

// Driver returns a client with a new link to a truck's day.
func (c *Client) Driver(name, vehicle string) *Client {
	c.T.Helper()
	for _, link := range Read[board.LinkList](c.Do("POST plans/"+name+"/links", "")).Items {
		if _, token, _ := strings.Cut(link.URL, "#"); link.Vehicle == vehicle {
			return &Client{T: c.T, URL: c.URL, Token: token}
		}
	}
	c.T.Fatalf("there is no link for %s", vehicle)
	return nil
}

// TripTo returns the first trip that calls at a stop, or one with no id.
func TripTo(routes *v1alpha1.Result, stop string) v1alpha1.Route {
	for _, route := range routes.Routes {
		if slices.ContainsFunc(route.Visits, func(visit v1alpha1.Visit) bool { return visit.Stop == stop }) {
			return route
		}
	}
	return v1alpha1.Route{}
}
