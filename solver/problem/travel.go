package problem

import "math"

// MaxLeg bounds both the metres and the seconds of one leg.
const MaxLeg = 1_000_000_000

const earthRadiusKm = 6371

// Leg is the drive from one place to another.
type Leg struct {
	Metres  Metres
	Seconds Seconds
}

// IsRoad reports whether the leg can be driven.
func (l Leg) IsRoad() bool { return l.Metres >= 0 && l.Seconds >= 0 }

// Travel gives the leg between any two places. Exactly one of Matrix, Globe and Plane is set.
type Travel struct {
	// Matrix has a row for each origin. A negative figure means no road. It may be asymmetric and
	// may break the triangle inequality.
	Matrix [][]Leg
	// Rows, if set, holds the row and column of each place, so that the orders of a store can share theirs.
	Rows  []int32
	Globe *Globe
	Plane *Plane
	// Points locates every place, for Globe and Plane.
	Points []Point
}

// Point is a position: from OnGlobe, or X and Y in kilometres on a plane.
type Point struct {
	X, Y, Z float64
}

// Globe is great-circle travel.
type Globe struct {
	DetourFactor float64
	// Speeds work like tax brackets. The last one covers any remaining distance.
	Speeds []Speed
}

// Speed applies to the part of a leg between the previous bracket and UpToKm.
type Speed struct {
	UpToKm, Kmh float64
}

// Plane is straight-line travel, as in the public benchmark sets.
type Plane struct {
	// GrainMetres is the multiple to which a distance is rounded.
	GrainMetres Metres
	// Truncate rounds down instead of to the nearest.
	Truncate     bool
	SecondsPerKm float64
}

// OnGlobe returns the point at a latitude and longitude in degrees.
func OnGlobe(lat, lon float64) Point {
	sinLat, cosLat := math.Sincos(lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(lon * math.Pi / 180)
	return Point{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}
}

// Row returns that of a place in the Matrix.
func (t *Travel) Row(place int) int {
	if t.Rows == nil {
		return place
	}
	return int(t.Rows[place])
}

// Among returns the travel between some of the places, which may repeat. It shares the Matrix.
func (t *Travel) Among(places []int) Travel {
	among := Travel{Matrix: t.Matrix, Globe: t.Globe, Plane: t.Plane}
	for _, place := range places {
		if t.Matrix != nil {
			among.Rows = append(among.Rows, int32(t.Row(place)))
		} else {
			among.Points = append(among.Points, t.Points[place])
		}
	}
	return among
}

// Leg returns the drive between two places.
func (t *Travel) Leg(from, to int) Leg {
	if t.Matrix != nil {
		return t.Matrix[t.Row(from)][t.Row(to)]
	}
	line := math.Sqrt(t.Points[from].squaredDistance(t.Points[to]))
	if t.Plane != nil {
		return t.Plane.leg(line)
	}
	return t.Globe.leg(line)
}

func (p Point) squaredDistance(q Point) float64 {
	x, y, z := p.X-q.X, p.Y-q.Y, p.Z-q.Z
	// The conversions forbid fused multiply-adds, so every processor rounds a leg alike.
	return float64(x*x) + float64(y*y) + float64(z*z)
}

func (g *Globe) leg(chord float64) Leg {
	km := 2 * earthRadiusKm * math.Asin(min(chord/2, 1)) * g.DetourFactor
	var hours, done float64
	for i, speed := range g.Speeds {
		if km <= speed.UpToKm || i == len(g.Speeds)-1 {
			hours += (km - done) / speed.Kmh
			break
		}
		hours += (speed.UpToKm - done) / speed.Kmh
		done = speed.UpToKm
	}
	return Leg{Metres: nearest[Metres](km * 1000), Seconds: nearest[Seconds](hours * 3600)}
}

func (p *Plane) leg(km float64) Leg {
	grains := float64(km * (1000 / float64(p.GrainMetres)))
	if !p.Truncate {
		grains += 0.5
	}
	metres := math.Floor(grains) * float64(p.GrainMetres)
	return Leg{Metres: nearest[Metres](metres), Seconds: nearest[Seconds](metres * p.SecondsPerKm / 1000)}
}

func nearest[Unit ~int32](value float64) Unit {
	if value >= MaxLeg {
		return MaxLeg
	}
	return Unit(float64(value) + 0.5)
}
