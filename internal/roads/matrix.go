package roads

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Matrix returns the roads between the depots, stops and places of a spec, which must hold its stops. It asks
// the server for those that are not in the cache.
func (c *Client) Matrix(ctx context.Context, spec *v1alpha1.ProblemSpec) (*v1alpha1.Matrix, plan.Faults, error) {
	m, err := c.newMatrix(spec)
	if err != nil {
		return nil, nil, err
	}
	c.options.Cache.recall(c.identity, m)
	err = (&fetch{client: c, matrix: m}).run(ctx)
	// A fetch that broke off goes on from there. A refusal may mean the wrong map, of which nothing is kept.
	if (err == nil || errors.Is(err, ErrUnavailable) || ctx.Err() != nil) && m.checkDepots() == nil {
		c.options.Cache.keep(c.identity, m)
	}
	if err != nil {
		return nil, nil, err
	}
	return m.byPlace(), m.warnings(), nil
}

// spot is a location. The server is asked about it once, however many orders share it.
type spot struct {
	at v1alpha1.Location
	// places are its rows in the matrix, in order.
	places []int
	// snapMetres is the distance to the road that it is measured from, and infinite if the server finds
	// none. newSnapMetres leaves out what the cache said.
	snapMetres, newSnapMetres float64
	// cached is set if the cache knew any of its legs.
	cached bool
}

// cell is a leg in whole metres and seconds. A negative Metres is one of the marks below.
type cell struct {
	Metres, Seconds problem.Metres
}

// The marks of a cell. The cache stores them.
const (
	noRoad = -1 - iota
	unasked
	// leftOut is a leg that the server's tables do not give, and its routes may.
	leftOut
	// negativeLength stands for a distance below zero, which OSRM's tables hold now and then.
	negativeLength
)

func cellOf(leg Leg) cell {
	whole := func(value float64) problem.Metres {
		return problem.Metres(min(max(0, math.Round(value)), math.MaxInt32))
	}
	if math.Round(leg.Metres) < 0 {
		return cell{negativeLength, whole(leg.Seconds)}
	}
	return cell{whole(leg.Metres), whole(leg.Seconds)}
}

func (c cell) isRoad() bool { return c.Metres >= 0 || c.Metres == negativeLength }

// pair is a leg by its spots.
type pair struct{ from, to int }

// matrix gathers the legs between spots. Tiles that do not overlap may be added at the same time.
type matrix struct {
	spec          *v1alpha1.ProblemSpec
	engine        string
	maxSnapMetres float64
	spots         []spot
	globe         problem.Travel
	// cells holds what the server's tables say, and closed the same with its gaps filled.
	cells, closed [][]cell
	// negative counts the legs with a negative length, and bridged those that go by way of other spots.
	negative, bridged int

	// newTiles and newRoutes are what the cache lacks.
	newTiles []tile

	// mu guards the snaps of the spots, and the rest.
	mu        sync.Mutex
	newRoutes []pair
	// routed holds the answers for legs that were left out.
	routed map[pair]cell
}

func (c *Client) newMatrix(spec *v1alpha1.ProblemSpec) (*matrix, error) {
	m := &matrix{spec: spec, engine: c.engine.Name(), maxSnapMetres: c.options.MaxSnapKm * 1000, routed: map[pair]cell{}}
	if m.size() > MaxPlaces {
		return nil, fmt.Errorf("the plan has %d depots, stops and places, but the limit for %s is %d", m.size(), m.engine, MaxPlaces)
	}
	var missing plan.Faults
	known := map[v1alpha1.Location]int{}
	for place := range m.size() {
		_, _, at := entryOf(spec, place)
		if at == nil {
			missing = append(missing, m.finding(place, "is missing, and %s needs it", m.engine))
			continue
		}
		if _, found := known[*at]; !found {
			known[*at], m.spots = len(m.spots), append(m.spots, spot{at: *at})
		}
		m.spots[known[*at]].places = append(m.spots[known[*at]].places, place)
	}
	if len(missing) > 0 {
		return nil, missing
	}
	m.globe = greatCircles(m.locations(m.allSpots())...)
	for i := range m.spots {
		m.cells = append(m.cells, slices.Repeat([]cell{{Metres: unasked}}, len(m.spots)))
		m.cells[i][i] = cell{}
	}
	return m, nil
}

// Places counts the rows of a spec's matrix: its depots, its stops, and then its places.
func Places(spec *v1alpha1.ProblemSpec) int {
	return len(spec.Depots) + len(spec.Stops) + len(spec.Places)
}

func (m *matrix) size() int { return Places(m.spec) }

// entryOf returns the list of a spec in which a row of its matrix stands, and its index and location there.
func entryOf(spec *v1alpha1.ProblemSpec, place int) (list string, i int, at *v1alpha1.Location) {
	if place < len(spec.Depots) {
		return "depots", place, spec.Depots[place].Location
	}
	if i = place - len(spec.Depots); i < len(spec.Stops) {
		return "stops", i, spec.Stops[i].Location
	}
	i -= len(spec.Stops)
	return "places", i, spec.Places[i].Location
}

func (m *matrix) allSpots() []int {
	all := make([]int, len(m.spots))
	for i := range all {
		all[i] = i
	}
	return all
}

func (m *matrix) isDepot(spot int) bool  { return m.spots[spot].places[0] < len(m.spec.Depots) }
func (m *matrix) isOffMap(spot int) bool { return m.spots[spot].snapMetres > m.maxSnapMetres }

func (m *matrix) depots() []int {
	return slices.DeleteFunc(m.allSpots(), func(spot int) bool { return !m.isDepot(spot) })
}

func (m *matrix) locations(spots []int) []v1alpha1.Location {
	list := make([]v1alpha1.Location, len(spots))
	for i, spot := range spots {
		list[i] = m.spots[spot].at
	}
	return list
}

func (m *matrix) add(t tile, table *Table) {
	lacking := cell{Metres: noRoad}
	if table.Partial {
		lacking.Metres = leftOut
	}
	for i, from := range t.from {
		if i < len(table.SnappedMetres) {
			m.noteSnap(from, table.SnappedMetres[i])
		}
		for k, to := range t.to {
			switch leg := table.Legs[i][k]; {
			case from == to:
			case leg == nil:
				m.cells[from][to] = lacking
			default:
				m.cells[from][to] = cellOf(*leg)
			}
		}
	}
}

// noteSnap keeps the greatest distance, since some legs were measured from there.
func (m *matrix) noteSnap(spot int, metres float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := &m.spots[spot]
	s.snapMetres, s.newSnapMetres = max(s.snapMetres, metres), max(s.newSnapMetres, metres)
}

// hasRoad takes a leg that was left out from its route.
func (m *matrix) hasRoad(from, to int) bool {
	c := m.cells[from][to]
	if routed, found := m.routed[pair{from, to}]; found && c.Metres == leftOut {
		c = routed
	}
	return c.isRoad() && !m.isOffMap(from) && !m.isOffMap(to)
}

// byPlace gives each row the legs of its spot.
func (m *matrix) byPlace() *v1alpha1.Matrix {
	whole := &v1alpha1.Matrix{Distances: make([][]float64, m.size()), Durations: make([][]float64, m.size())}
	for from := range m.spots {
		km, seconds := make([]float64, m.size()), make([]float64, m.size())
		for to, c := range m.leavingFrom(from) {
			for _, place := range m.spots[to].places {
				if km[place], seconds[place] = noRoad, noRoad; c.isRoad() {
					km[place], seconds[place] = float64(c.Metres)/1000, float64(c.Seconds)
				}
			}
		}
		for _, place := range m.spots[from].places {
			whole.Distances[place], whole.Durations[place] = km, seconds
		}
	}
	return whole
}

// leavingFrom returns a spot's legs as a plan is to have them.
func (m *matrix) leavingFrom(from int) []cell {
	row := slices.Clone(m.closed[from])
	for to := range row {
		switch c := &row[to]; {
		case from == to:
		case m.isOffMap(from) || m.isOffMap(to):
			c.Metres = noRoad
		case c.Metres == negativeLength:
			c.Metres = m.globe.Leg(from, to).Metres
			m.negative++
		}
	}
	return row
}

var greatCircle = &problem.Globe{DetourFactor: 1, Speeds: []problem.Speed{{Kmh: 1}}}

func greatCircles(places ...v1alpha1.Location) problem.Travel {
	travel := problem.Travel{Globe: greatCircle}
	for _, at := range places {
		travel.Points = append(travel.Points, problem.OnGlobe(at.Lat, at.Lon))
	}
	return travel
}

// StraightMetres is the length of the great circle between two places.
func StraightMetres(a, b v1alpha1.Location) float64 {
	line := greatCircles(a, b)
	return float64(line.Leg(0, 1).Metres)
}
