package valhalla

import (
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
)

// Valhalla's codes for the errors that may not hold for a part of the request.
const (
	codeTooManyLocations = 150
	codeTooFar           = 154
	codeUnconnected      = 170
	codeNoRoadNear       = 171
	codeUnreachable      = 441
	codeNoPath           = 442
)

// defaultMaxMetres is the default of max_matrix_distance, for a server that does not name its own.
const defaultMaxMetres = 400_000

var limitInMessage = regexp.MustCompile(`([1-9]\d*)(\.\d+)? meters`)

type engine struct {
	costing string
	vehicle Vehicle
}

type query struct {
	Sources        []v1alpha1.Location `json:"sources,omitempty"`
	Targets        []v1alpha1.Location `json:"targets,omitempty"`
	Locations      []v1alpha1.Location `json:"locations,omitempty"`
	Costing        string              `json:"costing"`
	CostingOptions map[string]Vehicle  `json:"costing_options"`
	Units          string              `json:"units"`
	// Verbose asks for the one form of matrix that every version writes, and that has the origins' roads.
	Verbose        bool   `json:"verbose,omitempty"`
	DirectionsType string `json:"directions_type,omitempty"`
}

// answer is that of either service, in seconds and kilometres. A nil time means that the matrix found no road.
type answer struct {
	ErrorCode int    `json:"error_code"`
	Error     string `json:"error"`
	Matrix    [][]struct {
		Time     *float64 `json:"time"`
		Distance *float64 `json:"distance"`
	} `json:"sources_to_targets"`
	// Sources are points on roads. Older versions nest the list, and only repeat the request.
	Sources json.RawMessage `json:"sources"`
	Trip    *struct {
		Summary struct {
			Time   float64 `json:"time"`
			Length float64 `json:"length"`
		} `json:"summary"`
		Legs []struct {
			Shape string `json:"shape"`
		} `json:"legs"`
	} `json:"trip"`
}

func (engine) Name() string { return "Valhalla" }

func (e engine) TableRequest(from, to []v1alpha1.Location) roads.Request {
	return e.request("/sources_to_targets", query{Sources: from, Targets: to, Verbose: true})
}

func (e engine) RouteRequest(places []v1alpha1.Location) roads.Request {
	return e.request("/route", query{Locations: places, DirectionsType: "none"})
}

func (e engine) request(path string, q query) roads.Request {
	q.Costing, q.CostingOptions, q.Units = e.costing, map[string]Vehicle{e.costing: e.vehicle}, "kilometers"
	body, _ := json.Marshal(q) // Only a number that is not finite could fail, and all have been checked.
	return roads.Request{Path: path, Body: body}
}

func (e engine) ReadTable(reply roads.Reply, from []v1alpha1.Location) (*roads.Table, error) {
	a, err := e.read(reply)
	if err != nil {
		return nil, err
	}
	if a.Matrix == nil {
		return nil, reply.Foreign(e)
	}
	table := &roads.Table{Legs: make([][]*roads.Leg, len(a.Matrix)), Partial: true}
	for i, row := range a.Matrix {
		table.Legs[i] = make([]*roads.Leg, len(row))
		for k, cell := range row {
			if cell.Time != nil && cell.Distance != nil {
				table.Legs[i][k] = &roads.Leg{Metres: *cell.Distance * 1000, Seconds: *cell.Time}
			}
		}
	}
	var snapped []*v1alpha1.Location
	if json.Unmarshal(a.Sources, &snapped) == nil && len(snapped) == len(from) {
		table.SnappedMetres = make([]float64, len(from))
		for i, at := range snapped {
			if at != nil {
				table.SnappedMetres[i] = roads.StraightMetres(from[i], *at)
			}
		}
	}
	return table, nil
}

func (e engine) ReadRoute(reply roads.Reply) (*roads.Way, error) {
	a, err := e.read(reply)
	if err != nil {
		return nil, err
	}
	if a.Trip == nil || len(a.Trip.Legs) == 0 {
		return nil, reply.Foreign(e)
	}
	way := &roads.Way{Leg: roads.Leg{Metres: a.Trip.Summary.Length * 1000, Seconds: a.Trip.Summary.Time}}
	for _, leg := range a.Trip.Legs {
		line, err := roads.DecodeLine(e, leg.Shape)
		if err != nil {
			return nil, err
		}
		way.Line = append(way.Line, line...)
	}
	return way, nil
}

func (e engine) read(reply roads.Reply) (*answer, error) {
	if reply.Status == http.StatusRequestEntityTooLarge {
		return nil, &roads.RefusalError{Cause: roads.TooMany}
	}
	var a answer
	if err := json.Unmarshal(reply.Body, &a); err != nil {
		return nil, reply.Foreign(e)
	}
	switch a.ErrorCode {
	case 0:
		return &a, nil
	case codeTooManyLocations:
		return nil, &roads.RefusalError{Cause: roads.TooMany}
	case codeTooFar:
		refusal := &roads.RefusalError{Cause: roads.TooFar, MaxMetres: defaultMaxMetres}
		if match := limitInMessage.FindStringSubmatch(a.Error); match != nil {
			refusal.MaxMetres, _ = strconv.ParseFloat(match[1], 64)
		}
		return nil, refusal
	case codeUnconnected, codeNoRoadNear, codeUnreachable, codeNoPath:
		return nil, &roads.RefusalError{Cause: roads.Unconnected}
	}
	return nil, fmt.Errorf("the Valhalla server refuses the request with the code %d: %.200q", a.ErrorCode, a.Error)
}
