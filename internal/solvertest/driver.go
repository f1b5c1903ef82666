package solvertest

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// driver lives through every way to spend one vehicle's day.
type driver struct {
	*clock
	t            *problem.VehicleType
	trips        []*dayTrip
	leaving      problem.Window
	loading, end problem.Seconds

	// seen holds the least pay with which each moment was reached, and log the events that led to this one.
	seen  map[moment]float64
	log   []event
	found []timing
	index map[occupancy]int
}

// moment is all that the rest of a day depends on.
type moment struct {
	begin, now problem.Seconds
	// trip and leg say what comes next. Between trips, phase is atDepot.
	trip, leg int
	phase     phase
	// ahead is what is left of the leg, in seconds on free roads.
	ahead float64
	// departure is kept only where it matters, and driven counts since the last rest.
	departure, driven problem.Seconds
	// waited says that it has stood at its stop other than for a break.
	waited bool
	// taken has a bit for each of the type's breaks.
	taken  uint
	docked occupancy
}

type phase int

const (
	atDepot phase = iota
	onRoad
	atStop
)

// step tries each thing that the driver can do next. The pay is what the finished trips cost by the hour.
func (d *driver) step(m moment, pay float64) {
	tooLong := d.t.MaxShift > 0 && m.now-m.begin > d.t.MaxShift ||
		d.t.MaxDuration > 0 && m.phase != atDepot && m.now-m.departure > d.t.MaxDuration
	if tooLong || m.now > min(d.end, lastMoment) {
		return
	}
	if m.trip == len(d.trips) {
		d.finish(m, pay)
		return
	}
	if m.phase == onRoad && m.ahead == 0 {
		d.arrive(m, pay)
		return
	}
	if least, seen := d.seen[m]; seen && least <= pay {
		return
	}
	d.seen[m] = pay
	switch m.phase {
	case atDepot:
		d.load(m, pay)
	case onRoad:
		d.drive(m, pay)
	case atStop:
		if !d.serve(m, pay) {
			return
		}
	}
	d.rest(m, pay)
	if m.phase != onRoad {
		m.now, m.waited = nextHalfHour(m.now), m.phase == atStop
		d.step(m, pay)
	}
}

// after logs an event for as long as it takes to try all that can follow it.
func (d *driver) after(e event, m moment, pay float64) {
	d.log = append(d.log, e)
	d.step(m, pay)
	d.log = d.log[:len(d.log)-1]
}

func (d *driver) occupy(m *moment, door int, seconds problem.Seconds) {
	if d.docks[door] > 0 && seconds > 0 {
		for half := m.now / grid; half*grid < m.now+seconds; half++ {
			m.docked[door] |= 1 << half
		}
	}
	m.now += seconds
}

func (d *driver) load(m moment, pay float64) {
	trip := d.trips[m.trip]
	if m.now < trip.readyAt || m.now+d.loading > d.leaving.End {
		return
	}
	d.occupy(&m, d.t.Depot, d.loading)
	if d.t.MaxDuration > 0 || d.t.Tariff.PerHour > 0 {
		m.departure = m.now
	}
	m.phase, m.leg, m.ahead = onRoad, 0, float64(trip.legs[0])
	d.after(event{departs, m.trip, m.now, m.now}, m, pay)
}

// drive goes on to the end of the leg or of the half hour, within which the traffic does not change.
func (d *driver) drive(m moment, pay float64) {
	factor, seconds := 1.0, nextHalfHour(m.now)-m.now
	for _, t := range d.p.Traffic {
		if t.Window.Start <= m.now && m.now < t.Window.End {
			factor = t.SpeedFactor
		}
	}
	if d.t.Driving != nil {
		if seconds = min(seconds, d.t.Driving.Limit-m.driven); seconds == 0 {
			return
		}
	}
	if needed := math.Round(m.ahead / factor); needed <= float64(seconds) {
		seconds, m.ahead = problem.Seconds(needed), 0
	} else {
		m.ahead -= float64(seconds) * factor
	}
	if m.now += seconds; d.t.Driving != nil {
		m.driven += seconds
	}
	d.step(m, pay)
}

func (d *driver) arrive(m moment, pay float64) {
	if m.leg < len(d.trips[m.trip].visits) {
		m.phase = atStop
		d.after(event{arrives, m.trip, m.now, m.now}, m, pay)
		return
	}
	back := event{returns, m.trip, m.now, m.now}
	pay += d.t.Tariff.PerHour * float64(m.now-m.departure) / hour
	m.trip, m.leg, m.phase, m.departure = m.trip+1, 0, atDepot, 0
	d.after(back, m, pay)
}

// serve starts the service if a window is open. It reports whether any is still to close.
func (d *driver) serve(m moment, pay float64) bool {
	trip, start := d.trips[m.trip], m.now
	stop := trip.visits[m.leg].Stop
	windows := d.p.Stops[stop].Windows
	next := slices.IndexFunc(windows, func(w problem.Window) bool { return start <= w.End })
	if len(windows) == 0 || next >= 0 && windows[next].Start <= start {
		seconds := trip.services[m.leg]
		if m.waited && m.leg > 0 && d.doorOf[trip.visits[m.leg-1].Stop] == d.doorOf[stop] {
			seconds += d.p.Stops[stop].Service
		}
		d.occupy(&m, len(d.p.Depots)+d.doorOf[stop], seconds)
		m.waited, m.phase, m.leg, m.ahead = false, onRoad, m.leg+1, float64(trip.legs[m.leg+1])
		d.after(event{serves, m.trip, start, m.now}, m, pay)
	}
	return len(windows) == 0 || next >= 0
}

// rest takes each break that is of use now: one of the type's, in their order, a rest from driving, or both in one.
func (d *driver) rest(m moment, pay float64) {
	take := func(m moment, seconds problem.Seconds) {
		if m.now += seconds; d.t.Driving != nil && seconds >= d.t.Driving.Rest {
			m.driven = 0
		}
		d.after(event{rests, m.trip, m.now - seconds, m.now}, m, pay)
	}
	if m.driven > 0 {
		take(m, d.t.Driving.Rest)
	}
	for i, b := range d.t.Breaks {
		if m.taken>>i == 0 && b.Window.Start <= m.now && m.now <= b.Window.End {
			rested := m
			rested.taken |= 1 << i
			if take(rested, b.Duration); m.driven > 0 && d.t.Driving.Rest > b.Duration {
				take(rested, d.t.Driving.Rest)
			}
		}
	}
}

func (d *driver) finish(m moment, pay float64) {
	for i, b := range d.t.Breaks {
		if m.taken>>i&1 == 0 && m.begin < b.Window.Start+b.Duration && m.now > b.Window.End {
			return
		}
	}
	found := timing{docked: m.docked, duty: m.now - m.begin}
	found.cost = pay + d.t.Tariff.PerVehicle + d.t.Tariff.PerShiftHour*float64(found.duty)/hour
	at, known := d.index[m.docked]
	if !known {
		at, d.index[m.docked], d.found = len(d.found), len(d.found), append(d.found, timing{cost: math.Inf(1)})
	}
	const noise = 1e-9
	if best := &d.found[at]; found.cost < best.cost-noise || found.cost < best.cost+noise && found.duty < best.duty {
		found.schedules = schedulesOf(d.log, len(d.trips))
		*best = found
	}
}
