package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Record remembers the committed days, at a cost that follows the changes since the last record.
func (f *Fleet) Record() {
	for _, index := range f.unrecorded.Take() {
		if v := &f.vehicles[index]; v.day == nil {
			v.recorded.reset(v.vehicleType)
		} else {
			v.recorded.copyFrom(v.day)
		}
	}
}

// Export writes the vehicle and the times of each trip into its route, from the record or from the
// present. Vehicles are numbered in the order that they start, unless some earlier plan has named any.
func (f *Fleet) Export(recorded bool, routeOf func(id TripID) *problem.Route) {
	type working struct {
		*day
		number int
	}
	var days []working
	for i := range f.vehicles {
		v := &f.vehicles[i]
		d := v.day
		if recorded {
			d = &v.recorded
		}
		if d != nil && len(d.trips) > 0 {
			days = append(days, working{d, v.number})
		}
	}
	slices.SortStableFunc(days, func(a, b working) int { return cmp.Compare(a.trips[0].begin, b.trips[0].begin) })
	counts := make([]int, len(f.rosters))
	for _, d := range days {
		if counts[d.vehicleType]++; !f.keepsNumbers {
			d.number = counts[d.vehicleType]
		}
		if !f.m.namesVehicles && !f.keepsNumbers {
			d.number = 0
		}
		d.export(d.number, routeOf)
	}
}

// export lists a break between two trips with the later one, unless that is pinned.
func (d *day) export(number int, routeOf func(id TripID) *problem.Route) {
	breaks := d.breaks
	var last *problem.Schedule
	for _, t := range d.trips {
		if t.pinned != nil {
			continue
		}
		calls := d.calls[t.from : t.to-1]
		last = &problem.Schedule{Departure: t.begin + t.loading, Return: d.calls[t.to-1].arrival, Visits: make([]problem.VisitTimes, len(calls))}
		for at, c := range calls {
			last.Visits[at] = problem.VisitTimes{Arrival: c.arrival, Start: c.start, Departure: c.start + c.service}
		}
		for ; len(breaks) > 0 && breaks[0].Start < last.Return; breaks = breaks[1:] {
			last.Breaks = append(last.Breaks, breaks[0])
		}
		route := routeOf(t.id)
		route.Vehicle, route.Schedule = number, last
	}
	if last != nil {
		last.Breaks = append(last.Breaks, breaks...)
	}
}
