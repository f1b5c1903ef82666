package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A door serves as many vehicles at once as it has docks. Summaries ignore that, and the scheduler books
// each loading and service in the door's calendar.

// calendar holds the bookings of a door, their starts and their ends each sorted alone. With K docks
// the door is full from the j-th start until the end K-1 places before it.
type calendar struct {
	docks        int
	starts, ends []problem.Seconds
}

// addDoors numbers the depots, and then the doors of the stops.
func addDoors(m *Model) {
	p := m.Problem
	doorOf, docks := p.Doors()
	for _, depot := range p.Depots {
		m.docks = append(m.docks, depot.Docks)
	}
	m.docks = append(m.docks, docks...)
	m.atDoor = make([][]NodeID, len(m.docks))
	for n := range NodeID(len(m.Orders)) {
		if n < m.Depots {
			m.Orders[n].door = int32(m.bases[n].depot)
			continue
		}
		door := len(p.Depots) + doorOf[m.StopOf(n)]
		m.Orders[n].door, m.sharesDoors, m.atDoor[door] = int32(door), m.sharesDoors || m.atDoor[door] != nil, append(m.atDoor[door], n)
	}
}

// calendars has one for each door, or is nil if no door limits its docks.
type calendars []calendar

func newCalendars(docks []int) calendars {
	if slices.Max(docks) == 0 {
		return nil
	}
	all := make(calendars, len(docks))
	for door, count := range docks {
		all[door].docks = count
	}
	return all
}

// firstFree returns the first time, from a given one, at which a door has a dock for some seconds.
func (all calendars) firstFree(door int32, from, seconds int64) int64 {
	if all == nil || all[door].docks == 0 || seconds == 0 || from > never {
		return from
	}
	c := &all[door]
	leaving, _ := slices.BinarySearch(c.ends, problem.Seconds(from+1))
	for j := leaving + c.docks - 1; j < len(c.starts) && int64(c.starts[j]) < from+seconds; j, leaving = j+1, leaving+1 {
		if c.starts[j] < c.ends[leaving] {
			from = int64(c.ends[leaving])
		}
	}
	return from
}

// book takes a dock, or gives it back.
func (all calendars) book(door int32, start, seconds problem.Seconds, taken bool) {
	if c := &all[door]; c.docks > 0 && seconds > 0 {
		c.starts, c.ends = toggle(c.starts, start, taken), toggle(c.ends, start+seconds, taken)
	}
}

func toggle(sorted []problem.Seconds, time problem.Seconds, add bool) []problem.Seconds {
	at, _ := slices.BinarySearch(sorted, time)
	if add {
		return slices.Insert(sorted, at, time)
	}
	return slices.Delete(sorted, at, at+1)
}
