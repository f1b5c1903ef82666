package problem

import (
	"math"
	"slices"
)

const (
	// maxCoordinate keeps squared distances finite.
	maxCoordinate = 1e12
	// offGlobe is how far a point's squared length may be from 1.
	offGlobe = 1e-3
)

// checkTravel checks the roads in the field of the given name.
func (f *faults) checkTravel(name string, t *Travel, p *Problem) {
	places := len(p.Depots) + len(p.Stops) + len(p.Yards)
	switch {
	case t.Matrix != nil && t.Globe == nil && t.Plane == nil:
		if t.Rows != nil {
			inRange := !slices.ContainsFunc(t.Rows, func(row int32) bool { return row < 0 || int(row) >= len(t.Matrix) })
			f.check(len(t.Rows) == places && inRange, "%s.Rows must name a row of Matrix for each of %d places", name, places)
			places = len(t.Matrix)
		}
		f.checkMatrix(name, t.Matrix, places)
		return
	case t.Matrix == nil && t.Globe != nil && t.Plane == nil:
		f.checkGlobe(name, t.Globe)
		f.checkOnGlobe(name, t.Points[:min(len(t.Points), places)], p)
	case t.Matrix == nil && t.Globe == nil && t.Plane != nil:
		f.check(t.Plane.GrainMetres > 0, "%s.Plane.GrainMetres must be above 0", name)
		f.check(t.Plane.SecondsPerKm == 0 || isPositive(t.Plane.SecondsPerKm), "%s.Plane.SecondsPerKm must be 0 or more", name)
	default:
		f.check(false, "%s must set exactly one of Matrix, Globe and Plane", name)
		return
	}
	f.check(len(t.Points) == places, "%s.Points has %d entries for %d places", name, len(t.Points), places)
	for i, point := range t.Points {
		f.check(math.Abs(point.X)+math.Abs(point.Y)+math.Abs(point.Z) <= maxCoordinate, "%s.Points[%d] is out of range", name, i)
	}
}

func (f *faults) checkMatrix(name string, matrix [][]Leg, places int) {
	f.check(len(matrix) == places, "%s.Matrix has %d rows for %d places", name, len(matrix), places)
	for from, row := range matrix {
		f.check(len(row) == places, "%s.Matrix[%d] has %d entries for %d places", name, from, len(row), places)
		for to, leg := range row {
			if leg.Metres > MaxLeg || leg.Seconds > MaxLeg {
				f.check(false, "%s.Matrix[%d][%d] is longer than MaxLeg", name, from, to)
			}
		}
	}
}

func (f *faults) checkGlobe(name string, g *Globe) {
	f.check(isPositive(g.DetourFactor) && g.DetourFactor <= maxCoordinate, "%s.Globe.DetourFactor is out of range", name)
	f.check(len(g.Speeds) > 0, "%s.Globe.Speeds is empty", name)
	var done float64
	for i, speed := range g.Speeds {
		f.check(isPositive(speed.Kmh), "%s.Globe.Speeds[%d].Kmh must be above 0", name, i)
		f.check(i == len(g.Speeds)-1 || speed.UpToKm >= done, "%s.Globe.Speeds[%d].UpToKm is below the one before", name, i)
		done = speed.UpToKm
	}
}

// checkOnGlobe names the first point that is not on the unit sphere, such as one that holds degrees.
// A place where no vehicle goes needs no position.
func (f *faults) checkOnGlobe(name string, points []Point, p *Problem) {
	for place, point := range points {
		if math.Abs(point.squaredDistance(Point{})-1) > offGlobe && p.isInUse(place) {
			f.check(false, "%s.Points[%d] %v is not on the globe: make each point with OnGlobe(lat, lon)", name, place, point)
			return
		}
	}
}

func (p *Problem) isInUse(place int) bool {
	if stop := place - len(p.Depots); stop >= 0 {
		return stop >= len(p.Stops) || p.Stops[stop].Ordered() > 0
	}
	return slices.ContainsFunc(p.Types, func(t VehicleType) bool { return t.LoadsAt(place) })
}
