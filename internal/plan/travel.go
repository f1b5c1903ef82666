package plan

import (
	"fmt"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	defaultDetourFactor = 1.27
	maxDetourFactor     = 100
	maxKmh              = 1e6
	noRoad              = -1
)

// travel checks any kind of travel, and returns the kind that goes by locations.
func (c *compiler) travel() problem.Travel {
	travel := c.spec.Travel
	if travel == nil {
		travel = &v1alpha1.Travel{}
	}
	globe := &problem.Globe{DetourFactor: defaultDetourFactor}
	if travel.DetourFactor != nil {
		globe.DetourFactor = *travel.DetourFactor
		c.between("spec.travel.detourFactor", globe.DetourFactor, 1, maxDetourFactor)
	}
	globe.Speeds = c.speeds(travel.Speeds)
	if (c.hasMatrix() || travel.Profile != "") && (travel.DetourFactor != nil || len(travel.Speeds) > 0) {
		c.warn("spec.travel", "detourFactor and speeds have no effect beside a matrix")
	}
	if m := travel.Matrix; m != nil {
		c.checkMatrix("spec.travel.matrix", m)
	}
	c.checkMatrices(travel.Matrices)
	return problem.Travel{Globe: globe, Points: c.points()}
}

// hasMatrix reports whether travel needs no locations.
func (c *compiler) hasMatrix() bool {
	travel := c.spec.Travel
	return travel != nil && (travel.Matrix != nil || travel.MatrixFrom != nil || allTypesHaveMatrices(c.spec))
}

func (c *compiler) points() []problem.Point {
	points := make([]problem.Point, 0, len(c.spec.Depots)+len(c.spec.Stops))
	add := func(location *v1alpha1.Location) {
		if location != nil {
			points = append(points, problem.OnGlobe(location.Lat, location.Lon))
		}
	}
	for i := range c.spec.Depots {
		add(c.spec.Depots[i].Location)
	}
	for i := range c.spec.Stops {
		add(c.spec.Stops[i].Location)
	}
	for i := range c.spec.Places {
		add(c.spec.Places[i].Location)
	}
	return points
}

func (c *compiler) speeds(brackets []v1alpha1.Speed) []problem.Speed {
	const list = "spec.travel.speeds"
	if len(brackets) == 0 {
		return []problem.Speed{{UpToKm: 10, Kmh: 25}, {UpToKm: 50, Kmh: 45}, {Kmh: 65}}
	}
	c.size(list, len(brackets), 0, maxSpeeds)
	speeds := make([]problem.Speed, len(brackets))
	var previous float64
	for i, bracket := range brackets {
		path := item(list, i)
		switch last := i == len(brackets)-1; {
		case last && bracket.UpToKm != nil:
			c.fault(path+".upToKm", "must be unset in the last bracket, which covers any distance")
		case !last && bracket.UpToKm == nil:
			c.fault(path+".upToKm", "is missing; only the last bracket has no end")
		case !last:
			speeds[i].UpToKm = *bracket.UpToKm
			previous = c.rising(path+".upToKm", *bracket.UpToKm, previous)
		}
		c.positive(path+".kmh", bracket.Kmh, maxKmh)
		speeds[i].Kmh = bracket.Kmh
	}
	return speeds
}

// legs converts a matrix that has passed checkMatrix.
func legs(m *v1alpha1.Matrix) [][]problem.Leg {
	size := len(m.Distances)
	matrix, cells := make([][]problem.Leg, size), make([]problem.Leg, size*size)
	for from := range matrix {
		row := cells[from*size : (from+1)*size]
		for to, km := range m.Distances[from] {
			switch seconds := m.Durations[from][to]; {
			case from == to:
			case km == noRoad || seconds == noRoad:
				row[to] = problem.Leg{Metres: noRoad, Seconds: noRoad}
			default:
				// The conversion forbids a fused multiply-add, so every processor rounds alike.
				row[to] = problem.Leg{Metres: problem.Metres(float64(km*1000) + 0.5), Seconds: problem.Seconds(seconds + 0.5)}
			}
		}
		matrix[from] = row
	}
	return matrix
}

func (c *compiler) checkMatrix(path string, m *v1alpha1.Matrix) {
	c.checkTable(path+".distances", m.Distances, problem.MaxLeg/1000)
	c.checkTable(path+".durations", m.Durations, problem.MaxLeg)
}

// checkTable reports at most one bad figure a row, since a wrong unit would spoil them all.
func (c *compiler) checkTable(path string, table [][]float64, high float64) {
	places, each := len(c.spec.Depots)+len(c.spec.Stops)+len(c.spec.Places), "depot and stop"
	if len(c.spec.Places) > 0 {
		each = "depot, stop and place"
	}
	if c.spec.StopsFrom != nil || c.spec.VehiclesFrom != nil {
		places = len(table)
	}
	if len(table) != places {
		c.fault(path, "must have %d rows, one for each %s, but has %d", places, each, len(table))
	}
	for from, row := range table {
		// A square table of the wrong size is one mistake, not one in every row.
		if len(row) != places && len(row) != len(table) {
			c.fault(item(path, from), "must have %d entries, one for each %s, but has %d", places, each, len(row))
		}
		var first, bad int
		for to, value := range row {
			if value >= 0 && value <= high || value == noRoad {
				continue
			}
			if bad++; bad == 1 {
				first = to
			}
		}
		if bad == 0 {
			continue
		}
		var more string
		if bad > 1 {
			more = fmt.Sprintf(" (and %d more in this row)", bad-1)
		}
		c.fault(item(item(path, from), first), "must be between 0 and %s, or -1 for no road, but is %s%s",
			words.Number(high), words.Number(row[first]), more)
	}
}
