package region

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// At any time each dock belongs to one region, so regions that keep to their own never need too many together. A region
// gets whole docks where a door has enough. Otherwise a dock changes hands halfway between two bookings.

// hold is a time in which a region has a dock.
type hold struct {
	problem.Window
	region int
}

// dock lists its holds in order.
type dock []hold

// shareDocks leaves the region's doors the docks that it ever has, and notes when those are another's.
func (r *Region) shareDocks(p *problem.Problem, d Division) {
	doorOf, docks := p.Doors()
	bookings, own := bookingsByDoor(p, d, doorOf, len(docks)), r.Problem
	own.Depots = slices.Clone(p.Depots)
	everyRegion := make([]int, d.Regions)
	for region := range everyRegion {
		everyRegion[region] = region
	}
	for i := range own.Depots {
		if depot := &own.Depots[i]; depot.Docks > 0 {
			depot.Docks = r.shareDoor(d, i, depot.Docks, bookings[i], everyRegion)
		}
	}
	ownDoorOf, ownDocks := own.Doors()
	clear(ownDocks)
	for i, stop := range r.Stops {
		door, ownDoor := doorOf[stop], ownDoorOf[i]
		if docks[door] > 0 && ownDocks[ownDoor] == 0 {
			booked := bookings[len(p.Depots)+door]
			callers := regionsOf(booked)
			if len(callers) == 0 {
				callers = []int{nearestRegion(p, d, slices.Index(doorOf, door))}
			}
			ownDocks[ownDoor] = r.shareDoor(d, len(p.Depots)+ownDoor, docks[door], booked, callers)
		}
		own.Stops[i].Docks = ownDocks[ownDoor]
	}
}

// bookingsByDoor lists those of the depots, and then those of the stops' doors.
func bookingsByDoor(p *problem.Problem, d Division, doorOf []int, doors int) [][]hold {
	all := make([][]hold, len(p.Depots)+doors)
	for i := range d.Routes {
		trip := &d.Routes[i]
		if trip.Schedule == nil {
			continue
		}
		book := func(door int, start, end problem.Seconds) {
			if start < end {
				all[door] = append(all[door], hold{problem.Window{Start: start, End: end}, d.RegionOf[i]})
			}
		}
		depot := p.EndsOf(trip).Depot
		book(depot, trip.Schedule.Departure-p.Depots[depot].Loading, trip.Schedule.Departure)
		for at, times := range trip.Schedule.Visits {
			book(len(p.Depots)+doorOf[trip.Visits[at].Stop], times.Start, times.Departure)
		}
	}
	return all
}

func regionsOf(bookings []hold) (regions []int) {
	for _, b := range bookings {
		regions = append(regions, b.region)
	}
	slices.Sort(regions)
	return slices.Compact(regions)
}

// shareDoor returns how many docks the region has at one of its doors. Those that no booking needs go to some heirs in turn.
func (r *Region) shareDoor(d Division, door, docks int, bookings []hold, heirs []int) (own int) {
	used := assignDocks(bookings, docks)
	if at := slices.Index(heirs, r.index); at >= 0 {
		own = (docks - len(used) + (at+d.turn(0, door))%len(heirs)) / len(heirs)
	}
	isOwn := func(h hold) bool { return h.region == r.index }
	for _, holds := range used {
		if !slices.ContainsFunc(holds, isOwn) {
			continue
		}
		own++
		holds.spread()
		for _, h := range slices.DeleteFunc(holds, isOwn) {
			r.Taken = append(r.Taken, route.TakenDock{Door: door, Window: h.Window})
		}
	}
	if own == 0 {
		// A door with no docks would have no limit.
		r.Taken = append(r.Taken, route.TakenDock{Door: door, Window: problem.Window{End: problem.Never}})
	}
	return max(own, 1)
}

// assignDocks puts each booking on a dock that its region had last, or else on an unused one, or else on the longest free.
func assignDocks(bookings []hold, docks int) (used []dock) {
	slices.SortStableFunc(bookings, func(a, b hold) int { return cmp.Compare(a.Start, b.Start) })
	for _, b := range bookings {
		switch at := slices.IndexFunc(used, func(k dock) bool { return k.last().region == b.region && k.last().End <= b.Start }); {
		case at >= 0:
			used[at].last().End = b.End
		case len(used) < docks:
			used = append(used, dock{b})
		default:
			slices.SortStableFunc(used, func(x, y dock) int { return cmp.Compare(x.last().End, y.last().End) })
			used[0] = append(used[0], b)
		}
	}
	return used
}

func (k dock) last() *hold { return &k[len(k)-1] }

// spread widens the holds until they fill all time.
func (k dock) spread() {
	k[0].Start, k.last().End = 0, problem.Never
	for i := 1; i < len(k); i++ {
		k[i].Start -= (k[i].Start - k[i-1].End) / 2
		k[i-1].End = k[i].Start
	}
}
