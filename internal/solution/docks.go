package solution

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// booking is a vehicle's time at a dock.
type booking struct {
	span
	// stop is None for a loading.
	route, vehicleType, stop int
	// door numbers the depots, and then the doors of the stops.
	door int
}

// book notes the loading and the services of a trip that may have to share a dock.
func (v *verifier) book(route *problem.Route, trip *Trip) {
	if depot := v.ends.Depot; v.p.Depots[depot].Docks > 0 {
		loading := span{int64(trip.Departure) - int64(trip.Loading), int64(trip.Departure)}
		v.bookings = append(v.bookings, booking{span: loading, route: v.route, vehicleType: route.Type, stop: None, door: depot})
	}
	if !v.mayQueue {
		return
	}
	for i, times := range trip.Visits {
		service := span{int64(times.Start), int64(times.Departure)}
		v.bookings = append(v.bookings, booking{span: service, route: v.route, vehicleType: route.Type, stop: route.Visits[i].Stop})
	}
}

func (v *verifier) checkDocks() {
	if len(v.bookings) == 0 {
		return
	}
	doorOf, docks := v.p.Doors()
	var limits []int
	for _, depot := range v.p.Depots {
		limits = append(limits, depot.Docks)
	}
	limits = append(limits, docks...)
	byDoor := make([][]booking, len(limits))
	for _, b := range v.bookings {
		if b.stop != None {
			b.door = len(v.p.Depots) + doorOf[b.stop]
		}
		if limits[b.door] > 0 && b.seconds() > 0 {
			byDoor[b.door] = append(byDoor[b.door], b)
		}
	}
	for door, bookings := range byDoor {
		v.checkDoor(bookings, limits[door])
	}
}

// checkDoor reports each booking that finds every dock taken. A dock is free again as its vehicle leaves.
func (v *verifier) checkDoor(bookings []booking, docks int) {
	slices.SortStableFunc(bookings, func(a, b booking) int { return cmp.Compare(a.from, b.from) })
	leaving := make([]int64, len(bookings))
	for i, b := range bookings {
		leaving[i] = b.to
	}
	slices.Sort(leaving)
	for i, b := range bookings {
		if i >= docks && leaving[i-docks] > b.from {
			at, rule := b.from, RuleDocks
			if v.past[b.route] {
				// A trip that has started has the right of way.
				if k := slices.IndexFunc(bookings[:i], func(other booking) bool { return other.to > at && !v.past[other.route] }); k >= 0 {
					b = bookings[k]
				}
			}
			if v.route, v.vehicle = b.route, b.vehicleType; b.stop == None {
				rule, v.ends.Depot = RuleDepotDocks, b.door
			}
			v.report(rule, b.stop, at, int64(docks))
		}
	}
}
