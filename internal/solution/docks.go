package solution

import (
	"cmp"
	"slices"
	"sort"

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
func (v *verifier) book(route *Route, trip *Trip) {
	if depot := v.p.Types[route.Type].Depot; v.p.Depots[depot].Docks > 0 {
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
	v.doorOf, v.docks = v.p.Doors()
	var limits []int
	for _, depot := range v.p.Depots {
		limits = append(limits, depot.Docks)
	}
	limits = append(limits, v.docks...)
	byDoor := make([][]booking, len(limits))
	for _, b := range v.bookings {
		if b.stop != None {
			b.door = len(v.p.Depots) + v.doorOf[b.stop]
		}
		if limits[b.door] > 0 && b.seconds() > 0 {
			byDoor[b.door] = append(byDoor[b.door], b)
		}
	}
	v.full = make([]calendar, len(limits))
	for door, bookings := range byDoor {
		v.full[door] = v.checkDoor(bookings, limits[door])
	}
}

// checkDoor reports each booking that finds every dock taken. A dock is free again as its vehicle leaves.
func (v *verifier) checkDoor(bookings []booking, docks int) (full calendar) {
	slices.SortStableFunc(bookings, func(a, b booking) int { return cmp.Compare(a.from, b.from) })
	leaving := make([]int64, len(bookings))
	for i, b := range bookings {
		leaving[i] = b.to
	}
	slices.Sort(leaving)
	for i, b := range bookings {
		if i >= docks && leaving[i-docks] > b.from {
			rule := RuleDocks
			if v.route, v.vehicle = b.route, b.vehicleType; b.stop == None {
				rule = RuleDepotDocks
			}
			v.report(rule, b.stop, b.from, int64(docks))
		}
		if i+1 >= docks && leaving[i+1-docks] > b.from {
			full = full.with(span{b.from, leaving[i+1-docks]})
		}
	}
	return full
}

// calendar holds, in order, the times at which a door has no dock free.
type calendar []span

func (c calendar) with(full span) calendar {
	if last := len(c) - 1; last >= 0 && c[last].to >= full.from {
		c[last].to = max(c[last].to, full.to)
		return c
	}
	return append(c, full)
}

// calendarGaps bounds the gaps that firstFree looks at, before it settles for the end of the calendar.
const calendarGaps = 256

// firstFree returns the first time, from a given one, at which a dock stays free for long enough.
func (c calendar) firstFree(from, seconds int64) int64 {
	c = c[sort.Search(len(c), func(i int) bool { return c[i].to > from }):]
	for i, full := range c {
		if seconds == 0 || from+seconds <= full.from {
			break
		}
		if from = full.to; i == calendarGaps {
			return c[len(c)-1].to
		}
	}
	return from
}

// firstInWindows is firstFree for a time that must lie in a window. If there is none it returns a later one and false.
func (c calendar) firstInWindows(windows []problem.Window, from, seconds int64) (int64, bool) {
	for {
		start, inTime := serviceStart(windows, from)
		if from = c.firstFree(start, seconds); !inTime || from == start {
			return start, inTime
		}
	}
}
