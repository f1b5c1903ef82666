package osrm

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
)

type engine struct {
	profile string
}

// answer is that of either service, in seconds and metres. A nil cell means no road.
type answer struct {
	Code      string       `json:"code"`
	Message   string       `json:"message"`
	Durations [][]*float64 `json:"durations"`
	Distances [][]*float64 `json:"distances"`
	Sources   []struct {
		Distance float64 `json:"distance"`
	} `json:"sources"`
	Routes []struct {
		Distance float64 `json:"distance"`
		Duration float64 `json:"duration"`
		Geometry string  `json:"geometry"`
	} `json:"routes"`
}

func (engine) Name() string { return "OSRM" }

func (e engine) TableRequest(from, to []v1alpha1.Location) roads.Request {
	listed, query := from, "annotations=duration,distance&generate_hints=false"
	// OSRM refuses a list of one place.
	if len(from) == 1 || !slices.Equal(from, to) {
		listed = slices.Concat(from, to)
		query += "&sources=" + indices(0, len(from)) + "&destinations=" + indices(len(from), len(listed))
	}
	return roads.Request{Path: e.path("table", listed), Query: query}
}

// RouteRequest lets the vehicle turn round at a stop, as a table does.
func (e engine) RouteRequest(places []v1alpha1.Location) roads.Request {
	return roads.Request{Path: e.path("route", places), Query: "overview=full&geometries=polyline6&continue_straight=false&generate_hints=false"}
}

func (e engine) path(service string, places []v1alpha1.Location) string {
	coordinates := make([]string, len(places))
	for i, at := range places {
		coordinates[i] = fmt.Sprintf("%.6f,%.6f", at.Lon, at.Lat)
	}
	return "/" + service + "/v1/" + e.profile + "/" + strings.Join(coordinates, ";")
}

func indices(start, end int) string {
	var list []string
	for i := start; i < end; i++ {
		list = append(list, strconv.Itoa(i))
	}
	return strings.Join(list, ";")
}

func (e engine) ReadTable(reply roads.Reply, _ []v1alpha1.Location) (*roads.Table, error) {
	a, err := e.read(reply)
	switch {
	case err != nil:
		return nil, err
	case a.Distances == nil:
		return nil, errors.New("OSRM's answer has no distances; the server may be too old")
	case !slices.EqualFunc(a.Distances, a.Durations, func(a, b []*float64) bool { return len(a) == len(b) }):
		return nil, errors.New("OSRM's answer has distances and durations of different sizes")
	}
	table := &roads.Table{Legs: make([][]*roads.Leg, len(a.Distances))}
	for i, row := range a.Distances {
		table.Legs[i] = make([]*roads.Leg, len(row))
		for k, metres := range row {
			if seconds := a.Durations[i][k]; metres != nil && seconds != nil {
				table.Legs[i][k] = &roads.Leg{Metres: *metres, Seconds: *seconds}
			}
		}
	}
	for _, source := range a.Sources {
		table.SnappedMetres = append(table.SnappedMetres, source.Distance)
	}
	return table, nil
}

func (e engine) ReadRoute(reply roads.Reply) (*roads.Way, error) {
	a, err := e.read(reply)
	if err != nil {
		return nil, err
	}
	if len(a.Routes) == 0 {
		return nil, reply.Foreign(e)
	}
	route := a.Routes[0]
	line, err := roads.DecodeLine(e, route.Geometry)
	return &roads.Way{Leg: roads.Leg{Metres: route.Distance, Seconds: route.Duration}, Line: line}, err
}

func (e engine) read(reply roads.Reply) (*answer, error) {
	var a answer
	err := json.Unmarshal(reply.Body, &a)
	switch {
	case a.Code == "TooBig", reply.Status == http.StatusRequestURITooLong:
		return nil, &roads.RefusalError{Cause: roads.TooMany}
	case a.Code == "NoRoute", a.Code == "NoSegment":
		return nil, &roads.RefusalError{Cause: roads.Unconnected}
	case err != nil, a.Code == "":
		return nil, reply.Foreign(e)
	case a.Code != "Ok":
		return nil, fmt.Errorf("OSRM refuses the request with the code %.40q: %.200q", a.Code, a.Message)
	}
	return &a, nil
}
