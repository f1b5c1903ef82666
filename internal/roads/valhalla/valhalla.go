// Package valhalla speaks to the matrix and route services of a Valhalla server.
package valhalla

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/roads"
)

const (
	// DefaultCosting is the default of Server.Costing.
	DefaultCosting = "truck"
	// defaultTableLimit squared is the default of Valhalla's max_matrix_location_pairs.
	defaultTableLimit = 50
)

// Costings are Valhalla's models of vehicles that have a matrix.
var Costings = []string{"truck", "auto", "bus", "taxi", "motorcycle", "motor_scooter", "bicycle", "pedestrian"}

// Server is where to ask, and for what vehicle. A zero field takes its default.
type Server struct {
	// URL is the server's base, such as http://valhalla.maps:8002.
	URL string
	// Costing is one of Costings.
	Costing string
	Vehicle Vehicle
	// TableLimit is the most origins, and the most destinations, of one request.
	TableLimit int
	Options    roads.Options
}

// With returns the server with the URL and the options of a flag.
func (s Server) With(setting roads.Setting) (_ Server, err error) {
	s.URL, s.Options.Name = setting.URL, setting.Name
	for _, option := range setting.Options {
		switch {
		case option.Key == "costing":
			s.Costing = option.Value
		case option.Key == "table-limit":
			s.TableLimit, err = option.Whole()
		case slices.Contains(roads.SharedOptions, option.Key):
			err = s.Options.Set(option)
		default:
			err = s.Vehicle.set(option)
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

// New checks a server's settings, and does not contact it.
func New(server Server) (*roads.Client, error) {
	costing := cmp.Or(server.Costing, DefaultCosting)
	if !slices.Contains(Costings, costing) {
		return nil, fmt.Errorf("the Valhalla costing must be one of %s, but is %.40q", strings.Join(Costings, ", "), costing)
	}
	return roads.New(engine{costing: costing, vehicle: server.Vehicle}, server.URL, cmp.Or(server.TableLimit, defaultTableLimit), server.Options)
}
