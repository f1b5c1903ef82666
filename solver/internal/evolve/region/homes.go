package region

import (
	"cmp"
	"slices"
)

// Homes keeps each region's number in one part of the map from division to division, so that what an
// island has learnt there stays of use.
type Homes struct {
	regions int
	// of is the region that each stop had in the first division into so many.
	of []int
}

// Settle renumbers the regions of a division, in place, by the homes that they overlap most.
func (h *Homes) Settle(d Division, stops int) {
	if h.regions != d.Regions {
		h.regions, h.of = d.Regions, make([]int, stops)
		for i, route := range d.Routes {
			for _, v := range route.Visits {
				h.of[v.Stop] = d.RegionOf[i]
			}
		}
		return
	}
	type overlap struct{ region, home, visits int }
	overlaps := make([]overlap, d.Regions*d.Regions)
	for i := range overlaps {
		overlaps[i] = overlap{region: i / d.Regions, home: i % d.Regions}
	}
	for i, route := range d.Routes {
		for _, v := range route.Visits {
			overlaps[d.RegionOf[i]*d.Regions+h.of[v.Stop]].visits++
		}
	}
	slices.SortStableFunc(overlaps, func(a, b overlap) int { return cmp.Compare(b.visits, a.visits) })
	homeOf, taken := slices.Repeat([]int{-1}, d.Regions), make([]bool, d.Regions)
	for _, o := range overlaps {
		if homeOf[o.region] < 0 && !taken[o.home] {
			homeOf[o.region], taken[o.home] = o.home, true
		}
	}
	for i, region := range d.RegionOf {
		d.RegionOf[i] = homeOf[region]
	}
}
