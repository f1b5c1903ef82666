package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The day of a crew's vehicle is linked before it is scheduled: it gets the vehicle's hours, and the ways that join its
// start, its trips and its end.

// byDepotRate is how often a Quick seating that fails asks whether the trips could end at a depot instead.
const byDepotRate = 0.2

// addSketch completes the day of one summarised trip.
func (d *day) addSketch(m *Model, t *Trip, end *problem.Terminal) {
	own, last := &d.trips[0], t.Len()
	own.sketch = sketch{
		base: t.Depot(), last: t.NodeBefore(last), lastSeconds: t.times[last].seconds, block: own.block, shape: own.shape,
		origin: int32(m.bases[t.Depot()].depot),
	}
	if own.ending = (ending{to: own.sketch.origin}); end != nil {
		own.sketch.end, own.sketch.endIs = int32(*end), statedEnd
	}
	for at := 0; m.collects && at < last; at++ {
		own.sketch.hasReturns = own.sketch.hasReturns || t.Pickup(at) > 0 && isReturn(m.Orders[t.Visits[at].Node].Stop)
	}
}

// linkAndSchedule is schedule for a vehicle of a crew. Other ways are tried where the cheapest take too long.
func (f *Fleet) linkAndSchedule(v *vehicle, d *day) bool {
	if !f.m.admits(d, v.pool) {
		return false
	}
	kind := &f.m.Types[d.vehicleType]
	if _, ok := f.m.linkDay(d, v.pool, cheapest); !ok || f.schedule(v, d) {
		return ok
	}
	try := func(by aim) bool {
		isNew, ok := f.m.linkDay(d, v.pool, by)
		return ok && isNew && f.schedule(v, d)
	}
	if !kind.Roams() || try(quickest) {
		return kind.Roams()
	}
	if f.Effort == Quick {
		return f.rng.Chance(byDepotRate) && try(byDepot+aim(f.rng.Below(len(kind.Depots))))
	}
	for depot := range kind.Depots {
		if try(byDepot + aim(depot)) {
			return true
		}
	}
	return false
}

// admits reports whether every stop of a day allows a pool.
func (m *Model) admits(d *day, pool *vehiclePool) bool {
	return !m.pins || !slices.ContainsFunc(d.calls, func(c call) bool { return !m.Orders[c.node].pools.has(pool.key) })
}

// linkDay reports whether some trip now ends elsewhere than it did, and whether there is a way throughout.
func (m *Model) linkDay(d *day, pool *vehiclePool, by aim) (isNew, ok bool) {
	r, first := m.Types[d.vehicleType].day, &d.trips[0]
	if d.hours = pool.hours; !r.crew.roams {
		return false, true
	}
	run, ok := m.newEmptyRun(d.vehicleType, pool.start, problem.Terminal(first.sketch.origin))
	if first.pinned != nil && first.begin < m.Problem.Now {
		// However the vehicle got there, that is past.
		run, ok = emptyRun{}, true
	}
	if r.fixedStart && first.pinned == nil && !first.mayStartLate {
		// Nobody leaves home to wait for the depot to open.
		d.hours.Start = max(d.hours.Start, first.opens-run.least)
	}
	for at := 0; ok && at < len(d.trips); at++ {
		var w way
		if w, ok = m.wayOn(d.vehicleType, &d.trips[at].sketch, d.standsAt(at+1, pool), pool.end, by); ok {
			isNew = isNew || w.to != d.trips[at].ending.to
			m.follow(d, at, &w)
			d.trips[at].lead, run = run, w.run
		}
	}
	d.tail = run
	return isNew, ok
}

// standsAt returns where a vehicle must be for the trip at a position, or for the end of its day.
func (d *day) standsAt(at int, pool *vehiclePool) problem.Terminal {
	if at == len(d.trips) {
		return pool.end
	}
	return problem.Terminal(d.trips[at].sketch.origin)
}

// runBefore returns the empty run to there.
func (d *day) runBefore(at int) *emptyRun {
	if at == len(d.trips) {
		return &d.tail
	}
	return &d.trips[at].lead
}

// follow makes one of a day's trips end as a way does.
func (m *Model) follow(d *day, at int, w *way) {
	t := &d.trips[at]
	if t.ending = w.ending; t.pinned == nil && !m.Problem.Types[d.vehicleType].OpenEnd {
		t.block, t.shape = m.blockBy(d.vehicleType, &t.sketch, w.ending), t.sketch.shapeBy(w)
		t.endsBy, d.calls[t.to-1].drive = closingOf(m.Problem, problem.Terminal(w.to)), w.leg.Seconds
	}
}

// isUnchanged reports whether the incoming trip would leave a day as it is, in place of the one at a position.
func (f *Fleet) isUnchanged(d *day, at int) bool {
	if c := f.m.Types[d.vehicleType].day.crew; c != nil && c.roams {
		seated, in := &d.trips[at], &f.incoming.trips[0]
		if seated.sketch != in.sketch {
			return false
		}
		in.endsBy, in.shape, f.incoming.calls[in.to-1].drive = seated.endsBy, seated.shape, d.calls[seated.to-1].drive
	}
	return d.sameTrip(at, &f.incoming)
}

// fitting is what a trip would add to a day: its ways' price, and the length of the shift then, or tooLong.
type fitting struct {
	cost  float64
	shift problem.Seconds
}

// fit estimates a linked day, which may be empty, with a trip in place of those from one position up to another.
func (m *Model) fit(d *day, pool *vehiclePool, from, to int, t *sketch) fitting {
	v, none := &m.Types[d.vehicleType], fitting{shift: tooLong}
	before, after := TimeSegment{Earliest: pool.hours.Start, Latest: pool.hours.End}, d.after(to)
	// The drives to the trip and on from it first take off what the day has counted for its present ways.
	in, out := problem.Seconds(0), -d.runBefore(to).least
	if from > 0 {
		before, in = d.trips[from-1].through, -d.trips[from-1].ending.later
	}
	if !before.Reaches(in, t.block) || !t.block.Reaches(out, after) {
		return none
	}
	block, cost := t.block, 0.0
	if v.day.crew.roams {
		arrive, arrives := m.wayTo(d, pool, from, t)
		leave, leaves := m.wayFrom(d, pool, from, to, t)
		if !arrives || !leaves || !block.Reaches(leave.later, anyTime) {
			return none
		}
		in, out, block, cost = in+arrive.seconds(), out+leave.run.least, m.blockBy(d.vehicleType, t, leave.ending), arrive.cost+leave.cost
		for at := from; at <= to; at++ {
			cost -= d.wayCost(v, at)
		}
	}
	if from == 0 && v.day.fixedStart {
		before = moment(max(before.Earliest, m.hoursAt(t.base).opens-in))
	}
	if !before.Reaches(in, block) {
		return none
	}
	if before = before.Merge(in, block); !before.Reaches(out, after) || !v.day.shift.allows(before.Merge(out, after).Duration) {
		return none
	}
	return fitting{cost: cost, shift: before.Merge(out, after).Duration}
}

// wayCost returns that of the way to a position of a linked day.
func (d *day) wayCost(v *VehicleType, at int) float64 {
	if at > 0 {
		return d.trips[at-1].ending.cost
	}
	lead := d.runBefore(0)
	return lead.price(v, lead.least)
}

// wayTo and wayFrom return those on either side of a trip that is being fitted.
func (m *Model) wayTo(d *day, pool *vehiclePool, from int, t *sketch) (w way, ok bool) {
	v, origin := &m.Types[d.vehicleType], problem.Terminal(t.origin)
	switch {
	case from < len(d.trips) && d.trips[from].sketch.origin == t.origin:
		if from > 0 {
			w.ending = d.trips[from-1].ending
		}
		w.run, w.cost = d.trips[from].lead, d.wayCost(v, from)
		return w, true
	case from > 0:
		return m.wayOn(d.vehicleType, &d.trips[from-1].sketch, origin, pool.end, cheapest)
	}
	w.run, ok = m.newEmptyRun(d.vehicleType, pool.start, origin)
	w.cost = w.run.price(v, w.run.least)
	return w, ok
}

func (m *Model) wayFrom(d *day, pool *vehiclePool, from, to int, t *sketch) (way, bool) {
	if to > from {
		if own := &d.trips[to-1]; own.sketch.last == t.last && own.sketch.hasReturns == t.hasReturns &&
			t.block.Reaches(own.ending.later, TimeSegment{Latest: own.endsBy}) {
			return way{ending: own.ending, run: *d.runBefore(to)}, true
		}
	}
	return m.wayOn(d.vehicleType, t, d.standsAt(to, pool), pool.end, cheapest)
}

// RoamingSaving estimates what the way to a trip saves if the trip loads at another base of its type.
func (f *Fleet) RoamingSaving(id TripID, depot NodeID) float64 {
	d, at := f.seatOf(id)
	v, moved := &f.m.Types[d.vehicleType], sketch{origin: int32(f.m.bases[depot].depot)}
	w, ok := f.m.wayTo(d, f.vehicles[f.seats[id].vehicle].pool, at, &moved)
	if !ok {
		return 0
	}
	longer := w.seconds() - d.trips[at].lead.least
	if at > 0 {
		longer -= d.trips[at-1].ending.later
	}
	return d.wayCost(v, at) - w.cost - v.day.valuePerShiftSecond*float64(longer)
}

// AddedMetres returns what the changes since the last Commit add to the distance that the trips' summaries do not hold.
func (f *Fleet) AddedMetres() (metres int64) {
	for i, c := range f.log {
		v := &f.vehicles[c.vehicle]
		if v.pool != nil && !slices.ContainsFunc(f.log[:i], func(earlier change) bool { return earlier.vehicle == c.vehicle }) {
			metres += v.day.roamedMetres() - c.before.roamedMetres()
		}
	}
	return metres
}

func (d *day) roamedMetres() (metres int64) {
	if d == nil {
		return 0
	}
	for at := range d.trips {
		t := &d.trips[at]
		metres += int64(t.lead.metres) + t.shape.Metres - t.sketch.shape.Metres
	}
	return metres + int64(d.tail.metres)
}
