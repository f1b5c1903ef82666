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

// TakenDock is a time in which one dock of a door is not the plan's to book. Doors count the depots, and then those of the stops.
type TakenDock struct {
	Door int
	problem.Window
}

// calendars has one for each door, or is nil if no door limits its docks.
type calendars []calendar

func newCalendars(docks []int, taken []TakenDock) calendars {
	if slices.Max(docks) == 0 {
		return nil
	}
	all := make(calendars, len(docks))
	for door, count := range docks {
		all[door].docks = count
	}
	for _, t := range taken {
		all.book(int32(t.Door), t.Start, t.End-t.Start, true)
	}
	return all
}

// at returns the calendar of a door, or nil if that has a dock free at all times.
func (all calendars) at(door int32) *calendar {
	if all == nil || all[door].docks == 0 || len(all[door].starts) < all[door].docks {
		return nil
	}
	return &all[door]
}

// firstFree returns the first time, from a given one, at which the door has a dock for some seconds.
func (c *calendar) firstFree(from, seconds int64) int64 {
	if c == nil {
		return from
	}
	return c.firstGap(from, seconds)
}

func (c *calendar) firstGap(from, seconds int64) int64 {
	leaving := countUpTo(c.ends, from)
	for j := leaving + c.docks - 1; seconds > 0 && j < len(c.starts) && int64(c.starts[j]) < from+seconds; j, leaving = j+1, leaving+1 {
		if c.starts[j] < c.ends[leaving] {
			from = int64(c.ends[leaving])
		}
	}
	return from
}

// lastFree returns the last such time up to a given one.
func (c *calendar) lastFree(to, seconds int64) int64 {
	if c == nil || seconds == 0 {
		return to
	}
	j := countUpTo(c.starts, to+seconds-1) - 1
	for leaving := j - c.docks + 1; leaving >= 0 && int64(c.ends[leaving]) > to; j, leaving = j-1, leaving-1 {
		if c.starts[j] < c.ends[leaving] {
			to = int64(c.starts[j]) - seconds
		}
	}
	return to
}

func (c *calendar) lastEnd() int64 { return int64(c.ends[len(c.ends)-1]) }

// countUpTo counts the sorted times that are no later than one. It has no branch that depends on them, since a
// processor cannot guess those.
func countUpTo(sorted []problem.Seconds, time int64) (count int) {
	for size := len(sorted); size > 0; size /= 2 {
		count += (size - size/2) & int((int64(sorted[count+size/2])-time-1)>>63)
	}
	return count
}

// book takes a dock, or gives it back.
func (all calendars) book(door int32, start, seconds problem.Seconds, taken bool) {
	if c := &all[door]; c.docks > 0 && seconds > 0 {
		c.starts, c.ends = toggle(c.starts, start, taken), toggle(c.ends, start+seconds, taken)
	}
}

func toggle(sorted []problem.Seconds, time problem.Seconds, add bool) []problem.Seconds {
	// Most doors have only a few bookings, for which neither a search nor a copy pays.
	const few = 6
	at := len(sorted)
	switch {
	case at > few && add:
		return slices.Insert(sorted, countUpTo(sorted, int64(time)), time)
	case at > few:
		at = countUpTo(sorted, int64(time))
		return append(sorted[:at-1], sorted[at:]...)
	case add:
		for sorted = append(sorted, time); at > 0 && sorted[at-1] > time; at-- {
			sorted[at], sorted[at-1] = sorted[at-1], time
		}
		return sorted
	}
	for at--; sorted[len(sorted)-1] != time; at-- {
		sorted[at-1], sorted[len(sorted)-1] = sorted[len(sorted)-1], sorted[at-1]
	}
	return sorted[:len(sorted)-1]
}
