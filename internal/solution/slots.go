package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// slot is a time in which a vehicle is free for one more trip.
type slot struct {
	span
	vehicleType int
	// day is nil for a vehicle that has no trip yet.
	day *workday
}

func spareVehicle(vehicleType int) slot { return slot{span{0, problem.Never}, vehicleType, nil} }

// slotsOf lists the times before, between and after the trips of a type's vehicles.
func (e *explainer) slotsOf(vehicleType int) []slot {
	t := &e.p.Types[vehicleType]
	if e.slots[vehicleType] != nil || !t.SharesVehicles() {
		return e.slots[vehicleType]
	}
	slots := []slot{}
	for _, day := range e.checked.days {
		if day.Type != vehicleType || len(day.trips) == tripsOfOne(t) {
			continue
		}
		allowed := span{0, problem.Never}
		if t.MaxShift > 0 {
			allowed = span{int64(day.End) - int64(t.MaxShift), int64(day.Begin) + int64(t.MaxShift)}
		}
		for _, free := range without(allowed, day.busy()) {
			slots = append(slots, slot{free, vehicleType, day})
		}
	}
	e.slots[vehicleType] = slots
	return slots
}

// busy returns the trips of a day that has been checked, and the breaks between them, in order.
func (d *workday) busy() (busy []problem.Window) {
	for _, trip := range d.trips {
		busy = append(busy, problem.Window{Start: clamp(trip.from), End: clamp(trip.to)})
	}
	trips := busy
	for _, a := range d.activities {
		if a.kind == resting && len(without(a.span, trips)) > 0 {
			busy = append(busy, problem.Window{Start: clamp(a.from), End: clamp(a.to)})
		}
	}
	return sortedByStart(busy)
}

// waiver is a set of rules to do without, to learn whether they are what stands in the way.
type waiver uint

const (
	waiveStopDocks waiver = 1 << iota
	waiveDepotDocks
	waiveBreaks
	waiveRests
	waiveDocks = waiveStopDocks | waiveDepotDocks
)

const (
	// slotSteps bounds the work of one search for times, added up over all orders. A look at a slot is one
	// step, and a proposal takes errandSteps and one for each thing that its vehicle does.
	slotSteps, errandSteps = 8_000_000, 20
	// beginsApart is the most between two starts that are tried.
	beginsApart = 15 * 60
)

// attempt is a search for the times of a trip of its own to a stop.
type attempt struct {
	*explainer
	order
	waived waiver
	// left counts down the steps that it may take.
	left int
}

func (e *explainer) newAttempt(o order, waived waiver) *attempt {
	return &attempt{explainer: e, order: o, waived: waived, left: slotSteps / e.orders}
}

func (a *attempt) gaveUp() bool { return a.left <= 0 }

func (a *attempt) calendars(vehicleType int) (depot, door calendar) {
	if a.checked.full == nil {
		return nil, nil
	}
	if a.waived&waiveDepotDocks == 0 {
		depot = a.checked.full[a.p.Types[vehicleType].Depot]
	}
	if a.waived&waiveStopDocks == 0 {
		door = a.checked.full[len(a.p.Depots)+a.checked.doorOf[a.stop]]
	}
	return depot, door
}

// fitsIn reports whether it found times in the slot that the verifier accepts, with every other trip left as it is.
func (a *attempt) fitsIn(s slot, w way) bool {
	t, h := &a.p.Types[s.vehicleType], hoursOf(a.p, s.vehicleType)
	service := int64(a.ServiceFor(a.LeastDelivery()))
	first, last := max(s.from, w.departure-h.loading), min(min(s.to, h.end)-w.back-service-w.out, h.closes)-h.loading
	if len(a.Windows) > 0 {
		last = min(last, int64(a.Windows[len(a.Windows)-1].End)-w.out-h.loading)
	}
	if a.left--; first > last {
		return false
	}
	depot, door := a.calendars(s.vehicleType)
	if _, inTime := door.firstInWindows(a.Windows, first+h.loading+w.out, service); !inTime {
		return false
	}
	for begin := depot.firstFree(first, h.loading); begin <= last && !a.gaveUp(); {
		fits, waited := a.tryHabits(s, begin)
		if !fits && waited > 0 {
			fits, _ = a.tryHabits(s, depot.firstFree(begin+waited, h.loading))
		}
		if fits || begin == last || begin > a.lastChange(t, door) {
			return fits
		}
		next := min((begin/beginsApart+1)*beginsApart, last)
		for _, b := range t.Breaks {
			// A shift that begins after a window has opened does not owe its break.
			if spared := int64(b.Window.Start) + 1; spared > begin {
				next = min(next, spared)
			}
		}
		begin = depot.firstFree(next, h.loading)
	}
	return false
}

// lastChange returns the time after which a later start can gain nothing.
func (a *attempt) lastChange(t *problem.VehicleType, door calendar) (last int64) {
	if n := len(a.p.Traffic); n > 0 {
		last = int64(a.p.Traffic[n-1].Window.End)
	}
	if n := len(t.Breaks); n > 0 {
		last = max(last, int64(t.Breaks[n-1].Window.End))
	}
	if n := len(a.Windows); n > 0 {
		last = max(last, int64(a.Windows[n-1].Start))
	}
	if n := len(door); n > 0 {
		last = max(last, door[n-1].to)
	}
	return last
}

// tryHabits tries each way to take the breaks of a trip that begins at a time. If none will do, it also returns
// how long the plainest waited at the stop.
func (a *attempt) tryHabits(s slot, begin int64) (fits bool, waited int64) {
	t := &a.p.Types[s.vehicleType]
	r := errand{traffic: a.p.Traffic}
	if a.waived&waiveRests == 0 {
		r.driving = t.Driving
	}
	for _, b := range t.Breaks {
		owed := int64(b.Window.Start) >= begin
		if s.day != nil {
			owed = (owed || b.Window.Start >= s.day.Begin) && !isOwed(b, span{int64(s.day.Begin), int64(s.day.End)})
		}
		if owed && a.waived&waiveBreaks == 0 {
			r.owed = append(r.owed, b)
		}
	}
	for choice := range 4 * (len(r.owed) + 1) {
		r.habit = habit{leftAfterService: len(r.owed) - choice/4, eager: choice&1 != 0, cautious: choice&2 != 0}
		if r.eager && len(r.owed) == 0 || r.cautious && r.driving == nil || a.gaveUp() {
			continue
		}
		schedule := a.propose(r, s, begin)
		if a.isAllowed(s, schedule) {
			return true, 0
		}
		if choice == 0 {
			waited = int64(schedule.Visits[0].Start) - int64(schedule.Visits[0].Arrival)
		}
	}
	return false, waited
}

func (a *attempt) propose(r errand, s slot, begin int64) *problem.Schedule {
	t, place := &a.p.Types[s.vehicleType], a.p.Place(a.stop)
	if s.day != nil && s.from > int64(s.day.Begin) {
		if r.now = s.from; r.cautious {
			r.driven = int64(r.driving.Limit)
		}
		r.idle(begin)
	}
	r.now = begin + int64(a.p.Depots[t.Depot].Loading)
	schedule := &problem.Schedule{Departure: clamp(r.now)}
	r.drive(a.p.Leg(s.vehicleType, t.Depot, place))
	_, door := a.calendars(s.vehicleType)
	schedule.Visits = []problem.VisitTimes{r.serve(a.Windows, door, int64(a.ServiceFor(a.LeastDelivery())))}
	if !t.OpenEnd {
		r.drive(a.p.Leg(s.vehicleType, place, t.Depot))
	}
	if schedule.Return = clamp(r.now); s.day != nil && s.to < int64(s.day.End) {
		r.idle(s.to)
	}
	schedule.Breaks = r.taken
	return schedule
}

// isAllowed asks the verifier about the trip, and about its vehicle's day with it.
func (a *attempt) isAllowed(s slot, schedule *problem.Schedule) bool {
	a.left -= errandSteps + len(schedule.Breaks)
	trip, feasible := a.try(Route{Type: s.vehicleType, Visits: []Visit{a.leastVisit()}, Schedule: schedule})
	if !feasible {
		return false
	}
	day := &workday{Day: Day{Type: s.vehicleType}}
	if s.day != nil {
		if a.left -= len(s.day.trips) + len(s.day.activities); a.gaveUp() {
			return false
		}
		day.trips, day.activities = slices.Clone(s.day.trips), slices.Clone(s.day.activities)
	}
	day.trips = append(day.trips, duty{span: trip.onDuty()})
	day.noteActivities(0, &trip)
	a.trial.checkDay(day)
	return !slices.ContainsFunc(a.trial.violations, func(v Violation) bool {
		return (v.Rule != RuleBreakMissed || a.waived&waiveBreaks == 0) && (v.Rule != RuleDriving || a.waived&waiveRests == 0)
	})
}
