// Package region divides a solution into groups of routes that lie together, and makes each a problem
// of its own. Any solutions of those problems add up to a solution of the whole.
package region

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Separable reports whether regions of a problem can be planned apart. Locks, holds and the price of a change
// tie trips to the whole of an earlier plan.
func Separable(p *problem.Problem) bool {
	return (p.ChangeCost == 0 || len(p.Previous) == 0) &&
		!slices.ContainsFunc(p.Previous, func(t problem.PreviousTrip) bool { return t.Locked }) &&
		!slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return len(t.Holds) > 0 })
}

// anchorNoise lets a trip with a visit less place its day at times.
const anchorNoise = 2

type vehicle struct {
	vehicleType, number int
}

// day is the routes of one vehicle, which stay together.
type day struct {
	routes []int
	visits int
	// anchor is the route by which the day is placed. Its trips may lie far apart, with nothing at their centre.
	anchor   []problem.Visit
	position float64
}

func daysOf(routes []problem.Route) []day {
	var days []day
	named := map[vehicle]int{}
	for i, r := range routes {
		at, known := named[vehicle{r.Type, r.Vehicle}]
		if !known {
			at, days = len(days), append(days, day{})
		}
		if r.Vehicle != 0 {
			named[vehicle{r.Type, r.Vehicle}] = at
		}
		days[at].routes, days[at].visits = append(days[at].routes, i), days[at].visits+len(r.Visits)
	}
	return days
}

// Vehicles counts the vehicles that drive some routes.
func Vehicles(routes []problem.Route) int { return len(daysOf(routes)) }

// Divide returns the region of each route, drawn at random. The regions have about as many visits each,
// and there must be a vehicle for each.
func Divide(p *problem.Problem, routes []problem.Route, regions int, rng *rand.Rand) []int {
	days := daysOf(routes)
	for i := range days {
		// The trip with the most visits has the most to gain from its neighbours.
		d, most := &days[i], 0.0
		for _, route := range d.routes {
			if visits := float64(len(routes[route].Visits)) + anchorNoise*rng.Float64(); visits > most {
				d.anchor, most = routes[route].Visits, visits
			}
		}
	}
	d := divider{p: p, rng: rng, regionOf: make([]int, len(routes))}
	d.bisect(days, 0, regions)
	return d.regionOf
}

type divider struct {
	p        *problem.Problem
	rng      *rand.Rand
	regionOf []int
}

// bisect sorts days along the line between two of their stops, and cuts it. It needs only distances, since
// a matrix has no coordinates.
func (d *divider) bisect(days []day, first, regions int) {
	if regions == 1 {
		for _, day := range days {
			for _, route := range day.routes {
				d.regionOf[route] = first
			}
		}
		return
	}
	from, to := d.drawLine(days)
	visits := 0
	for i := range days {
		day := &days[i]
		day.position, visits = 0, visits+day.visits
		for _, v := range day.anchor {
			a, b := metres(d.p, from, v.Stop), metres(d.p, to, v.Stop)
			day.position += (a*a - b*b) / float64(len(day.anchor))
		}
	}
	slices.SortStableFunc(days, func(a, b day) int { return cmp.Compare(a.position, b.position) })
	// An uneven cut keeps the borders from always crossing in the middle.
	left := min(max(int(float64(regions)*(0.3+0.4*d.rng.Float64())+0.5), 1), regions-1)
	cut := 0
	for taken := 0; cut < len(days)-(regions-left) && (cut < left || (2*taken+days[cut].visits)*regions < 2*visits*left); cut++ {
		taken += days[cut].visits
	}
	d.bisect(days[:cut], first, left)
	d.bisect(days[cut:], first+left, regions-left)
}

// drawLine returns the farthest of a few pairs of stops, so that a long region tends to be cut across.
func (d *divider) drawLine(days []day) (from, to int) {
	const pairs = 3
	draw := func() int {
		visits := days[d.rng.IntN(len(days))].anchor
		return visits[d.rng.IntN(len(visits))].Stop
	}
	longest := -1.0
	for range pairs {
		if a, b := draw(), draw(); metres(d.p, a, b) > longest {
			from, to, longest = a, b, metres(d.p, a, b)
		}
	}
	return from, to
}

// metres goes by way of the first depot where there is no road.
func metres(p *problem.Problem, from, to int) float64 {
	if leg := p.Travel.Leg(p.Place(from), p.Place(to)); leg.IsRoad() {
		return float64(leg.Metres)
	}
	return float64(max(p.Travel.Leg(p.Place(from), 0).Metres, 0)) + float64(max(p.Travel.Leg(0, p.Place(to)).Metres, 0))
}
