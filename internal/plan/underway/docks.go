package underway

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// docks finds the trips that call at each door. It reads their times as they are when it is asked.
type docks struct {
	doorOf, limits []int
	callers        map[int][]*Trip
}

func newDocks(d *Day) docks {
	all := docks{callers: map[int][]*Trip{}}
	all.doorOf, all.limits = d.Problem.Doors()
	for _, t := range d.Trips {
		for _, c := range t.Calls {
			all.note(t, c.Store)
		}
	}
	return all
}

func (d *docks) note(t *Trip, store int) {
	if store != Gone && !slices.Contains(d.callers[d.doorOf[store]], t) {
		d.callers[d.doorOf[store]] = append(d.callers[d.doorOf[store]], t)
	}
}

// firstFree returns the first start, from that of a service on, at which the other vehicles leave it a dock. Trips that
// have not begun count only if it yields to them.
func (d *docks) firstFree(t *Trip, store int, service problem.Window, yields bool) problem.Seconds {
	if store == Gone || d.limits[d.doorOf[store]] == 0 || service.End == service.Start {
		return service.Start
	}
	door := d.doorOf[store]
	var booked []problem.Window
	for _, other := range d.callers[door] {
		for _, c := range other.Calls {
			if other.Vehicle != t.Vehicle && (other.Begun || yields) && c.Store != Gone && d.doorOf[c.Store] == door && c.Departure > c.Start {
				booked = append(booked, problem.Window{Start: c.Start, End: c.Departure})
			}
		}
	}
	for start := service.Start; ; {
		freed := start
		for _, b := range booked {
			if at := max(b.Start, start); at < b.End && at < start+service.End-service.Start {
				if taken, until := takenAt(booked, at); taken >= d.limits[door] {
					freed = max(freed, until)
				}
			}
		}
		if freed == start {
			return start
		}
		start = freed
	}
}

// takenAt counts the bookings at some time, and returns when the first of them ends.
func takenAt(booked []problem.Window, at problem.Seconds) (taken int, until problem.Seconds) {
	until = problem.Never
	for _, b := range booked {
		if b.Start <= at && at < b.End {
			taken, until = taken+1, min(until, b.End)
		}
	}
	return taken, until
}
