package region

import (
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// IsTangled reports whether so many vehicles drive several trips, which may lie anywhere, that regions of whole days
// would be scattered over the map.
func IsTangled(routes []problem.Route) bool { return 2*len(routes) > 3*Vehicles(routes) }

// Untangle divides trips by where each lies, and gives those of one day that fall in different regions to different
// vehicles. The fleet may not have that many, so the result must be verified.
func Untangle(p *problem.Problem, routes []problem.Route, regions int, rng *rand.Rand) Division {
	d := Division{Routes: slices.Clone(routes), Regions: regions}
	for i := range d.Routes {
		d.Routes[i].Vehicle = 0
	}
	d.RegionOf = Divide(p, d.Routes, regions, rng)
	var numbers numbering
	for region := range regions {
		clear(numbers.given)
		for i, route := range routes {
			if d.RegionOf[i] == region {
				d.Routes[i].Vehicle = numbers.of(route)
			}
		}
	}
	return d
}
