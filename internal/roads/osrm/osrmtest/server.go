// Package osrmtest is a stand-in for OSRM's table and route services.
package osrmtest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/twpayne/go-polyline"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Server is an http.Handler. Its fields must not change while it serves.
type Server struct {
	// TableLimit is --max-table-size: sources times destinations may not exceed its square. 0 is 100.
	TableLimit int
	// Road gives a leg, or false for no route. Unset is Grid.
	Road func(from, to v1alpha1.Location) (metres, seconds float64, found bool)
	// Snap gives the metres from a place to its road. Unset is none.
	Snap func(v1alpha1.Location) float64
	// Radius is --default-radius: a request with a place further from its road is refused. 0 is none.
	Radius float64

	requests atomic.Int64
}

// Requests returns how many requests the server has had.
func (s *Server) Requests() int { return int(s.requests.Load()) }

// Grid drives along meridians and parallels at 10 m/s. A degree is 100 km east or west, 110 km
// south and 120 km north, so that mixing up axes or directions shows.
func Grid(from, to v1alpha1.Location) (metres, seconds float64, found bool) {
	north := to.Lat - from.Lat
	metres = math.Round(100_000*math.Abs(to.Lon-from.Lon) + max(120_000*north, -110_000*north))
	return metres, metres / 10, true
}

type waypoint struct {
	Name     string     `json:"name"`
	Location [2]float64 `json:"location"`
	Distance float64    `json:"distance"`
}

type route struct {
	Distance float64 `json:"distance"`
	Duration float64 `json:"duration"`
	Geometry string  `json:"geometry"`
}

type answer struct {
	Code         string       `json:"code"`
	Message      string       `json:"message,omitempty"`
	Durations    [][]*float64 `json:"durations,omitempty"`
	Distances    [][]*float64 `json:"distances,omitempty"`
	Sources      []waypoint   `json:"sources,omitempty"`
	Destinations []waypoint   `json:"destinations,omitempty"`
	Routes       []route      `json:"routes,omitempty"`
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.requests.Add(1)
	reply := s.answer(r)
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	if reply.Code != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply) // The client may have gone.
}

var servicePath = regexp.MustCompile(`^/(table|route)/v1/[^/]+/([-\d.,;]+)$`)

func (s *Server) answer(r *http.Request) answer {
	match := servicePath.FindStringSubmatch(r.URL.Path)
	if match == nil {
		return answer{Code: "InvalidUrl", Message: "URL string malformed"}
	}
	var places []v1alpha1.Location
	for pair := range strings.SplitSeq(match[2], ";") {
		var at v1alpha1.Location
		if _, err := fmt.Sscanf(pair, "%f,%f", &at.Lon, &at.Lat); err != nil || math.Abs(at.Lon) > 180 || math.Abs(at.Lat) > 90 {
			return answer{Code: "InvalidValue", Message: "Invalid coordinate value."}
		}
		places = append(places, at)
	}
	if s.Radius > 0 && slices.ContainsFunc(places, func(at v1alpha1.Location) bool { return s.Snap(at) > s.Radius }) {
		// Some versions name the last place, whichever it is.
		return answer{Code: "NoSegment", Message: fmt.Sprint("Could not find a matching segment for coordinate ", len(places)-1)}
	}
	if match[1] == "route" {
		return s.route(places)
	}
	// Package url would drop every option that holds a semicolon.
	options := map[string]string{"sources": "all", "destinations": "all", "annotations": "duration", "generate_hints": "true"}
	for option := range strings.FieldsFuncSeq(r.URL.RawQuery, func(r rune) bool { return r == '&' }) {
		key, value, _ := strings.Cut(option, "=")
		if options[key] == "" {
			return answer{Code: "InvalidQuery", Message: "Query string malformed"}
		}
		options[key] = value
	}
	sources, destinations := choose(places, options["sources"]), choose(places, options["destinations"])
	if len(places) < 2 || sources == nil || destinations == nil {
		return answer{Code: "InvalidOptions", Message: "Invalid coordinates, sources or destinations."}
	}
	if limit := cmp.Or(s.TableLimit, 100); len(sources)*len(destinations) > limit*limit {
		return answer{Code: "TooBig", Message: "Too many table coordinates"}
	}
	return s.table(sources, destinations, strings.Split(options["annotations"], ","))
}

// choose returns nil for a list that is not valid.
func choose(places []v1alpha1.Location, list string) []v1alpha1.Location {
	if list == "all" {
		return places
	}
	var chosen []v1alpha1.Location
	for text := range strings.SplitSeq(list, ";") {
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(places) {
			return nil
		}
		chosen = append(chosen, places[i])
	}
	return chosen
}

func (s *Server) road(from, to v1alpha1.Location) (metres, seconds float64, found bool) {
	if s.Road == nil {
		return Grid(from, to)
	}
	return s.Road(from, to)
}

// route draws each leg along a parallel and then a meridian, as a polyline6.
func (s *Server) route(places []v1alpha1.Location) answer {
	var way route
	line := [][]float64{{places[0].Lat, places[0].Lon}}
	for i, to := range places[1:] {
		metres, seconds, found := s.road(places[i], to)
		if !found {
			return answer{Code: "NoRoute", Message: "Impossible route between points"}
		}
		way.Distance, way.Duration = way.Distance+metres, way.Duration+seconds
		line = append(line, []float64{places[i].Lat, to.Lon}, []float64{to.Lat, to.Lon})
	}
	way.Geometry = string(polyline.Codec{Dim: 2, Scale: 1e6}.EncodeCoords(nil, line))
	return answer{Code: "Ok", Routes: []route{way}}
}

func (s *Server) table(sources, destinations []v1alpha1.Location, annotations []string) answer {
	reply := answer{Code: "Ok", Sources: s.waypoints(sources), Destinations: s.waypoints(destinations)}
	for _, from := range sources {
		distances, durations := make([]*float64, len(destinations)), make([]*float64, len(destinations))
		for i, to := range destinations {
			if metres, seconds, found := s.road(from, to); found {
				distances[i], durations[i] = &metres, &seconds
			}
		}
		if slices.Contains(annotations, "distance") {
			reply.Distances = append(reply.Distances, distances)
		}
		if slices.Contains(annotations, "duration") {
			reply.Durations = append(reply.Durations, durations)
		}
	}
	return reply
}

func (s *Server) waypoints(places []v1alpha1.Location) []waypoint {
	list := make([]waypoint, len(places))
	for i, at := range places {
		if list[i].Location = [2]float64{at.Lon, at.Lat}; s.Snap != nil {
			list[i].Distance = s.Snap(at)
		}
	}
	return list
}
