package solvertest

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// driver lives through every way to spend one vehicle's day.
type driver struct {
	*clock
	vehicleType int
	t           *problem.VehicleType
	vehicle     problem.Vehicle
	trips       []*dayTrip
	// hours are those of the vehicle and its type.
	hours problem.Window

	// seen holds the least pay with which each moment was reached, and log the events that led to this one.
	seen  map[moment]float64
	log   []event
	found []timing
	index map[occupancy]int
}

// moment is all that the rest of a day depends on.
type moment struct {
	begin, now problem.Seconds
	// trip and leg say what comes next, and way how that trip is driven. Between trips, phase is standing.
	trip, leg int
	way       *way
	phase     phase
	// at is where it stands between trips, or where its empty run leads. It makes one of those in a row at most.
	at       problem.Terminal
	ranEmpty bool
	// ahead is what is left of the leg, in seconds on free roads.
	ahead  float64
	metres int64
	// The rest are kept only where they matter. Driven counts since the last rest, and the time on duty from dutyFrom.
	departure, driven, drivenInAll, dutyFrom problem.Seconds
	// waited says that it has stood at its stop other than for a break.
	waited bool
	// taken has a bit for each of the type's breaks.
	taken  uint
	docked occupancy
}

type phase int

const (
	standing phase = iota
	onRoad
	atStop
)

// start tries the days that begin with a trip from a depot.
func (d *driver) start(depot int, fixedStart bool) {
	open, lead := d.p.Depots[depot].Hours(), d.p.Leg(d.vehicleType, d.p.PlaceOf(d.vehicle.Start), depot)
	for begin := max(d.hours.Start, open.Start-max(lead.Seconds, 0)); begin <= min(open.End, lastMoment); begin = nextHalfHour(begin) {
		m := moment{begin: begin, now: begin, at: d.vehicle.Start}
		if d.t.Duty != nil {
			m.dutyFrom = begin
		}
		if d.head(m, problem.Terminal(depot), 0); fixedStart {
			return
		}
	}
}

// isOver reports whether a moment is past some limit.
func (d *driver) isOver(m *moment) bool {
	t, closes := d.t, problem.Seconds(lastMoment)
	if m.way != nil && !t.OpenEnd && d.p.IsDepot(m.way.ends.To) {
		closes = d.p.Depots[m.way.ends.To].Hours().End
	} else if m.way == nil && m.trip < len(d.trips) {
		closes = d.lastClosing
	}
	return m.now > min(d.hours.End, closes, lastMoment) ||
		t.MaxShift > 0 && m.now-m.begin > t.MaxShift ||
		t.MaxDuration > 0 && m.way != nil && m.now-m.departure > t.MaxDuration ||
		t.MaxDriving > 0 && m.drivenInAll > t.MaxDriving ||
		t.Duty != nil && m.now-m.dutyFrom > t.Duty.Limit
}

// step tries each thing that the driver can do next. The pay is the price of the finished runs and of lateness.
func (d *driver) step(m moment, pay float64) {
	if d.isOver(&m) {
		return
	}
	isDone := m.trip == len(d.trips)
	if isDone && m.phase == standing && (m.at == d.vehicle.End || d.t.OpenEnd) {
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
	switch {
	case m.phase == onRoad:
		d.drive(m, pay)
	case m.phase == atStop:
		if !d.serve(m, pay) {
			return
		}
	case isDone:
		d.head(m, d.vehicle.End, pay)
	default:
		for depot := range d.p.Depots {
			d.head(m, problem.Terminal(depot), pay)
		}
	}
	d.rest(m, pay)
	if m.phase != onRoad && !isDone {
		m.now, m.waited = nextHalfHour(m.now), m.phase == atStop
		d.step(m, pay)
	}
}

// after logs an event for as long as it takes to try all that can follow it.
func (d *driver) after(e event, m moment, pay float64) {
	e.trip = min(e.trip, len(d.trips)-1)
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

// head loads at a depot if the vehicle stands there, and otherwise begins an empty run to it, or to the day's end.
func (d *driver) head(m moment, to problem.Terminal, pay float64) {
	if m.at == to {
		d.load(m, pay)
		return
	}
	leg := d.p.Leg(d.vehicleType, d.p.PlaceOf(m.at), d.p.PlaceOf(to))
	if m.ranEmpty || !leg.IsRoad() || m.trip < len(d.trips) && !d.t.LoadsAt(int(to)) {
		return
	}
	run := event{kind: runsEmpty, trip: m.trip, from: m.now, origin: m.at, destination: to}
	m.at, m.ranEmpty = to, true
	d.setOff(&m, leg.Seconds, int64(leg.Metres))
	d.after(run, m, pay+d.t.Tariff.PerKm*float64(leg.Metres)/1000)
}

func (d *driver) setOff(m *moment, seconds problem.Seconds, metres int64) {
	if d.t.MaxDuration > 0 || d.t.Tariff.PerHour > 0 {
		m.departure = m.now
	}
	m.phase, m.leg, m.ahead, m.metres = onRoad, 0, float64(seconds), m.metres+metres
}

func (d *driver) load(m moment, pay float64) {
	trip, depot := d.trips[m.trip], &d.p.Depots[m.at]
	if m.now < max(trip.readyAt, depot.Hours().Start) || m.now+depot.Loading > depot.Hours().End {
		return
	}
	d.occupy(&m, int(m.at), depot.Loading)
	for i := range trip.ways {
		next, way := m, &trip.ways[i]
		to, endsDay := way.ends.To, way.ends.To == d.vehicle.End && m.trip == len(d.trips)-1
		if way.ends.Depot == int(m.at) && (endsDay || d.t.LoadsAt(int(to))) {
			next.way, next.at, next.ranEmpty = way, to, false
			d.setOff(&next, way.legs[0], way.metres)
			d.after(event{kind: departs, trip: m.trip, from: m.now, origin: m.at, destination: to}, next, pay)
		}
	}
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
	if d.t.MaxDriving > 0 {
		m.drivenInAll += seconds
	}
	d.step(m, pay)
}

func (d *driver) arrive(m moment, pay float64) {
	arrival, hours := event{kind: arrives, trip: m.trip, from: m.now}, d.t.Tariff.PerHour*float64(m.now-m.departure)/hour
	switch {
	case m.way == nil:
		arrival.kind, pay = endsEmptyRun, pay+hours
		m.phase, m.departure = standing, 0
	case m.leg < len(d.trips[m.trip].visits):
		m.phase = atStop
	default:
		arrival.kind, pay = returns, pay+max(m.way.price+hours, d.t.Tariff.Minimum)
		m.trip, m.leg, m.way, m.phase, m.departure = m.trip+1, 0, nil, standing, 0
	}
	d.after(arrival, m, pay)
}

// serve starts the service if the stop allows that now. It reports whether it still may later.
func (d *driver) serve(m moment, pay float64) bool {
	trip, start := d.trips[m.trip], m.now
	at := trip.visits[m.leg].Stop
	stop, seconds := &d.p.Stops[at], trip.services[m.leg]
	if m.waited && m.leg > 0 && d.doorOf[trip.visits[m.leg-1].Stop] == d.doorOf[at] {
		seconds += problem.Seconds(math.Round(float64(stop.Service) * cmp.Or(d.t.ServiceFactor, 1)))
	}
	if late, allowed := d.mayServe(stop, start, start+seconds); allowed {
		d.occupy(&m, len(d.p.Depots)+d.doorOf[at], seconds)
		m.waited, m.phase, m.leg, m.ahead = false, onRoad, m.leg+1, float64(m.way.legs[m.leg+1])
		d.after(event{kind: serves, trip: m.trip, from: start, to: m.now}, m, pay+stop.Late.PerHour*float64(late)/hour)
	}
	return len(stop.Windows) == 0 || start <= stop.Windows[len(stop.Windows)-1].End+stop.Late.UpTo
}

func (d *driver) mayServe(stop *problem.Stop, start, end problem.Seconds) (late problem.Seconds, allowed bool) {
	due := start
	if stop.FinishInWindow {
		due = end
	}
	allowed = len(stop.Windows) == 0
	for _, w := range stop.Windows {
		if w.Start <= start {
			late = max(0, due-w.End)
			allowed = late <= stop.Late.UpTo
		}
	}
	isBanned := slices.ContainsFunc(stop.Bans, func(b problem.Ban) bool {
		return b.Types>>d.vehicleType&1 != 0 && start < b.Window.End && end > b.Window.Start
	})
	return late, allowed && !isBanned && (!stop.CollectsTransfer() || start >= stop.ReadyAt)
}

// rest takes each break that is of use now: one of the type's, in their order, a rest from driving or duty, or both in one.
func (d *driver) rest(m moment, pay float64) {
	var lengths []problem.Seconds
	if m.driven > 0 {
		lengths = append(lengths, d.t.Driving.Rest)
	}
	if d.t.Duty != nil && m.now > m.dutyFrom {
		lengths = append(lengths, d.t.Duty.Rest)
	}
	for _, seconds := range lengths {
		d.pause(m, seconds, pay)
	}
	for i, b := range d.t.Breaks {
		if m.taken>>i != 0 || m.now < b.Window.Start || m.now > b.Window.End {
			continue
		}
		rested := m
		rested.taken |= 1 << i
		for _, seconds := range append(lengths, b.Duration) {
			d.pause(rested, max(seconds, b.Duration), pay)
		}
	}
}

func (d *driver) pause(m moment, seconds problem.Seconds, pay float64) {
	if m.now += seconds; d.t.Driving != nil && seconds >= d.t.Driving.Rest {
		m.driven = 0
	}
	if d.t.Duty != nil {
		if m.dutyFrom += seconds; seconds >= d.t.Duty.Rest {
			m.dutyFrom = m.now
		}
	}
	d.after(event{kind: rests, trip: m.trip, from: m.now - seconds, to: m.now}, m, pay)
}

func (d *driver) finish(m moment, pay float64) {
	for i, b := range d.t.Breaks {
		if m.taken>>i&1 == 0 && m.begin < b.Window.Start+b.Duration && m.now > b.Window.End {
			return
		}
	}
	found := timing{docked: m.docked, effort: solution.Effort{DutySeconds: int64(m.now - m.begin), Metres: m.metres}}
	found.cost = pay + d.t.Tariff.PerVehicle + d.t.Tariff.PerShiftHour*float64(m.now-m.begin)/hour
	for _, step := range d.t.Tariff.Overtime {
		found.cost += step.PerHour * float64(max(0, m.now-m.begin-step.After)) / hour
	}
	at, known := d.index[m.docked]
	if !known {
		at, d.index[m.docked], d.found = len(d.found), len(d.found), append(d.found, timing{cost: math.Inf(1)})
	}
	const noise = 1e-9
	if best := &d.found[at]; found.cost < best.cost-noise || found.cost < best.cost+noise && found.effort.Less(best.effort) {
		found.routes = d.routes()
		*best = found
	}
}
