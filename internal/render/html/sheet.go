package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

// sheet is one truck's day: what has changed, what is left to drive in the order in which it happens, and what is done.
type sheet struct {
	banner
	// Collect is empty for a truck that collects nothing.
	Deliver, Collect string
	Legs             []leg
	Changes, Done    []fact
}

// leg is one trip of a sheet. Title is empty if the trip is all of it.
type leg struct {
	Title, Position, About string
	Marks                  []mark
	Steps                  []step
}

func (p *papers) sheet(vehicle result.Vehicle) *sheet {
	first := &p.day.Trips[vehicle.Trips[0]]
	title := cmp.Or(vehicle.Name, p.t("Trip {}", first.ID))
	if kind := p.day.VehicleTypes[first.Type].Name; !strings.HasPrefix(vehicle.Name, kind) {
		title = dotted(title, kind)
	}
	start, end, _ := p.day.Shift(vehicle.Trips)
	s := &sheet{banner: p.banner(dotted(title, vehicle.Driver), start, end), Deliver: p.withUnit(p.t("Deliver")), Changes: p.changes(p.day, vehicle)}
	if s.Driver, s.Columns, s.Facts = cmp.Or(vehicle.Name, first.ID), 7, p.truckFacts(vehicle); vehicle.Name == "" {
		s.Marks = p.marks(first)
	}
	today := start / secondsADay
	for i, index := range vehicle.Trips {
		trip := &p.day.Trips[index]
		if done := p.done(trip); done != "" {
			s.Done = append(s.Done, fact{p.t("Trip {}", trip.ID), done})
		}
		l := leg{Steps: slices.DeleteFunc(p.steps(index), func(st step) bool { return p.isOver(trip, st.until) })}
		if len(l.Steps) == 0 {
			continue
		}
		if trip.Pickup > 0 {
			s.Collect, s.Columns = p.withUnit(p.t("Collect")), 8
		}
		if vehicle.Name != "" {
			l.Title, l.Marks, l.About = p.t("Trip {}", trip.ID), p.marks(trip), p.aboutTrip(trip)
		}
		if len(vehicle.Trips) > 1 {
			l.Position = p.t("{} of {}", p.whole(i+1), p.whole(len(vehicle.Trips)))
		}
		for k := range l.Steps {
			if later := l.Steps[k].at / secondsADay; later > today {
				l.Steps[k].NewDay, today = p.dayMark(later), later
			}
		}
		s.Legs = append(s.Legs, l)
	}
	return s
}

// goneSheet is for a vehicle with no trip.
func (p *papers) goneSheet(vehicle result.Vehicle) *sheet {
	s := &sheet{banner: p.banner(dotted(vehicle.Name, vehicle.Driver), 0, 0), Changes: p.changes(p.day, vehicle)}
	s.Columns = 1
	return s
}

// isOver reports whether something of a trip that ends at a time lies in the past.
func (p *papers) isOver(trip *result.Trip, end problem.Seconds) bool {
	return trip.State != "" && p.day.Now != nil && end <= *p.day.Now
}

// done sums up the calls that a trip has made, or returns "".
func (p *papers) done(trip *result.Trip) string {
	var calls []string
	for _, visit := range trip.Visits {
		if p.isOver(trip, visit.Departure) {
			calls = append(calls, clock(visit.Start)+"\u00a0"+p.day.Stops[visit.Stop].Label())
		}
	}
	if !p.isOver(trip, trip.Return) {
		return dotted(calls...)
	}
	last := p.lastStep(trip)
	return dotted(append(calls, clock(trip.Return)+"\u00a0"+last.Text)...)
}

func (p *papers) truckFacts(vehicle result.Vehicle) []fact {
	var calls, left int
	for _, i := range vehicle.Trips {
		for _, visit := range p.day.Trips[i].Visits {
			if calls++; !p.isOver(&p.day.Trips[i], visit.Departure) {
				left++
			}
		}
	}
	first, last := &p.day.Trips[vehicle.Trips[0]], &p.day.Trips[vehicle.Trips[len(vehicle.Trips)-1]]
	start, end, km := p.day.Shift(vehicle.Trips)
	begins, ends, stops := p.t("Leave"), p.t("Back"), fact{p.t("Stops"), p.whole(calls)}
	if start == first.Loading && start < first.Departure {
		begins = p.t("Loading")
	}
	if p.day.EndOf(last) == nil {
		ends = p.t("End")
	}
	if left < calls {
		stops = fact{p.t("Stops left"), p.t("{} of {}", p.whole(left), p.whole(calls))}
	}
	work := []fact{{p.t("Trips"), p.whole(len(vehicle.Trips))}, stops}
	if vehicle.Name == "" {
		work = append([]fact{stops}, p.loadFacts(first)...)
	}
	if work = append(work, fact{p.t("Distance"), p.km(km)}); vehicle.Overtime > 0 {
		work = append(work, fact{p.t("Overtime"), duration(vehicle.Overtime)})
	}
	return append([]fact{{begins, clock(start)}, {ends, clock(end)}}, work...)
}

func (p *papers) aboutTrip(trip *result.Trip) string {
	var texts []string
	for _, f := range p.loadFacts(trip) {
		texts = append(texts, f.Name+": "+f.Value)
	}
	return dotted(append(texts, p.km(trip.DistanceKm))...)
}
