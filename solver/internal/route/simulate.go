package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

const never = problem.Never

// attempt is one way to drive a day: each trip as early as it can from a given begin.
type attempt struct {
	begins []int64
	// choices and early are as a driver has them.
	choices uint
	early   bool
	// keepsStarts starts no service before the time that it had.
	keepsStarts bool
}

func (a *attempt) copyFrom(other *attempt) {
	a.begins = append(a.begins[:0], other.begins...)
	a.choices, a.early, a.keepsStarts = other.choices, other.early, other.keepsStarts
}

// outcome is what an attempt comes to.
type outcome struct {
	// excess is the time over the limits on trips and shift, or missed if a window or a break is.
	excess int64
	cost   float64
	// away adds up the trips, without their loading.
	duty, away int64
}

const missed = math.MaxInt64

func (o outcome) better(other outcome) bool {
	const rounding = 1e-9
	switch {
	case o.excess != other.excess:
		return o.excess < other.excess
	case math.Abs(o.cost-other.cost) > rounding:
		return o.cost < other.cost
	case o.duty != other.duty:
		return o.duty < other.duty
	}
	return o.away < other.away
}

// forwardSlack finds how much later a run of visits could begin and still end at the same time
// (Savelsbergh, 1992). Under traffic, docks and breaks it is only a guess.
type forwardSlack struct {
	waited, room int64
}

func (s *forwardSlack) note(wait, spare int64) {
	s.waited += wait
	s.room = min(s.room, s.waited+spare)
}

func (s *forwardSlack) seconds() int64 { return min(s.waited, s.room) }

// simulation drives a day, and writes its times into it.
type simulation struct {
	m     *Model
	docks calendars
	day   *day
	driver
	// slack is parallel to the day's trips. That of the first is the whole day's.
	slack               []int64
	tripSlack, daySlack forwardSlack
	// common is scratch for the windows of a call.
	common [2][]problem.Window
}

func (s *simulation) run(a *attempt) (o outcome) {
	d := s.day
	v := &s.m.Types[d.vehicleType]
	r := v.day
	s.startDriver(r, a)
	s.slack, s.daySlack = s.slack[:0], forwardSlack{room: never}
	var began int64
	for i := range d.trips {
		t := &d.trips[i]
		s.tripSlack = forwardSlack{room: never}
		if i == 0 && !s.beginDay(t, v, a.begins[0]) {
			return outcome{excess: missed}
		}
		if i == 0 {
			began = s.now
		}
		o.cost += s.driveEmpty(&t.lead, v)
		if t.pinned != nil {
			s.daySlack.note(t.pinned.from-s.now, 0)
			s.pass(t.pinned)
		} else if seconds, ok := s.driveTrip(t, a.begins[i], a.keepsStarts); ok {
			o.away, o.excess = o.away+seconds, o.excess+max(seconds-int64(v.duration), 0)
			shape := t.shape
			shape.Seconds = problem.Seconds(seconds)
			o.cost += v.price(shape) - t.priced
		} else {
			return outcome{excess: missed}
		}
		if i == len(d.trips)-1 {
			o.cost += s.driveEmpty(&d.tail, v)
		}
		if s.now > int64(d.hours.End) && t.pinned == nil {
			return outcome{excess: missed}
		}
		s.slack = append(s.slack, s.tripSlack.seconds())
	}
	if d.breaks = s.taken; !s.endShift() {
		return outcome{excess: missed}
	}
	s.slack[0], o.duty = s.daySlack.seconds(), s.now-began
	o.excess += max(o.duty-int64(r.shift), 0)
	o.cost += r.perVehicle + r.perShiftSecond*float64(o.duty)
	return o
}

func (s *simulation) driveEmpty(run *emptyRun, v *VehicleType) float64 {
	if !run.exists() {
		return 0
	}
	run.Departure = problem.Seconds(s.now)
	s.drive(run.drive)
	run.Arrival = problem.Seconds(s.now)
	return run.price(v, run.Arrival-run.Departure)
}

func (s *simulation) startDriver(r *dayRules, a *attempt) {
	d := s.day
	s.driver = driver{
		rules: &r.breakRules, traffic: &s.m.traffic, choices: a.choices, early: a.early, taken: d.breaks[:0],
		endsAfter: int64(d.span.Earliest) + int64(d.span.Duration),
	}
	if r.rest == 0 {
		return
	}
	s.toDrive = s.traffic.atWorst(d.tail.drive)
	for i := range d.calls {
		s.toDrive += s.traffic.atWorst(d.calls[i].drive)
	}
	for i := range d.trips {
		s.toDrive += s.traffic.atWorst(d.trips[i].lead.drive)
		if p := d.trips[i].pinned; p != nil {
			s.toDrive += p.head
		}
	}
}

// beginDay starts the shift with its first loading.
func (s *simulation) beginDay(t *dayTrip, v *VehicleType, begin int64) bool {
	first, fixed := int64(s.day.starts(v.day).Earliest), v.day.fixedStart && !t.mayStartLate
	if begin = max(begin, first); t.lead.exists() {
		if fixed {
			begin = first
		}
		s.startShift(begin, s.day.provided())
		return true
	}
	switch {
	case t.pinned != nil:
		begin = int64(t.begin)
	case fixed:
		begin, s.daySlack.room = first, 0
		fallthrough
	default:
		begin = s.docks.firstFree(t.door, max(begin, int64(t.release)), int64(t.loading))
	}
	s.startShift(begin, s.day.provided())
	// No break may come before the first loading.
	_, due := s.next()
	return (t.pinned != nil || due >= begin+int64(t.loading)) && (!fixed || begin == first)
}

// driveTrip loads and drives one trip, and returns the time from its departure to its return.
func (s *simulation) driveTrip(t *dayTrip, begin int64, keepsStarts bool) (seconds int64, ok bool) {
	m := s.m
	if t == &s.day.trips[0] {
		begin = s.now
	}
	loading := [...]problem.Window{{Start: t.release, End: t.leavesBy - t.loading}}
	load := call{least: t.loading}
	if !s.work(&load, t.door, begin, loading[:]) {
		return 0, false
	}
	t.begin, s.tripSlack = load.start, forwardSlack{room: int64(loading[0].End - load.start)}
	departure := s.now
	for at := t.from; ; at++ {
		c := &s.day.calls[at]
		if c.joins {
			c.arrival, c.start, c.service = problem.Seconds(s.now), problem.Seconds(s.now), 0
			continue
		}
		if s.drive(c.drive); s.failed || s.now > int64(t.endsBy) {
			return 0, false
		}
		if c.arrival = problem.Seconds(s.now); at == t.to-1 {
			return s.now - departure, true
		}
		from, windows := int64(c.notBefore), m.Orders[c.node].windows
		if keepsStarts {
			from = int64(c.stated)
		}
		if s.day.calls[at+1].joins {
			windows = s.commonWindows(s.day.calls[at:])
		}
		if !s.work(c, m.Orders[c.node].door, from, windows) {
			return 0, false
		}
	}
}

// commonWindows returns those of the call that begins a list.
func (s *simulation) commonWindows(calls []call) []problem.Window {
	first := &s.m.Orders[calls[0].node]
	windows := first.windows
	for at := 1; calls[at].joins && first.Store != nil && !first.Store.sameWindows && len(windows) > 0; at++ {
		s.common[at%2] = problem.Overlap(s.common[at%2][:0], windows, s.m.Orders[calls[at].node].windows)
		windows = s.common[at%2]
	}
	return windows
}

// work does a loading or a service at the first time, from a given one, that a window, a dock and the
// driver's breaks allow.
func (s *simulation) work(c *call, door int32, from int64, windows []problem.Window) bool {
	arrival, paused := s.now, s.paused
	for len(windows) > 0 && !s.failed {
		seconds, closes := int64(c.least), int64(windows[0].End)
		start := s.docks.firstFree(door, max(s.now, from, int64(windows[0].Start)), seconds)
		if waits := start > arrival+s.paused-paused; c.spared > 0 && waits {
			seconds += int64(c.spared)
			start = s.docks.firstFree(door, start, seconds)
		} else if c.spared == 0 && c.hold > c.least {
			// A dock that is free for the whole stay spares the calls after this one a wait.
			if whole := s.docks.firstFree(door, start, int64(c.hold)); whole <= closes {
				start = whole
			}
		}
		if start > closes {
			windows = windows[1:]
		} else if !s.pauseBefore(start, start+seconds) {
			wait := start - arrival - (s.paused - paused)
			s.tripSlack.note(wait, closes-start)
			s.daySlack.note(wait, closes-start)
			s.now, c.start, c.service = start+seconds, problem.Seconds(start), problem.Seconds(seconds)
			return true
		}
	}
	return false
}
