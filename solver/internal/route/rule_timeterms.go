package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Beside its windows, a stop may take a late call at a price, want the call finished in its window, and ban some types
// for a time. A summary allows every start that any type could have, and the scheduler holds a call to the true ones.

// callHours is what the scheduler reads of a node at every call.
type callHours struct {
	// opens and closes bound the start, and nothing before due is late.
	opens, closes, due problem.Seconds
	door               int32
	perLateSecond      float64
	// intricate is true if the node has several windows, bans, or must be finished in its window.
	intricate bool
}

// windowsOf returns those of a stop, less the time before a transfer is ready. One may then end before it starts.
func windowsOf(stop *problem.Stop) []problem.Window {
	windows := windowsOrAnyTime(stop.Windows)
	if !stop.CollectsTransfer() || stop.ReadyAt <= windows[0].Start {
		return windows
	}
	for len(windows) > 1 && windows[1].Start <= stop.ReadyAt {
		windows = windows[1:]
	}
	windows = slices.Clone(windows)
	windows[0].Start = stop.ReadyAt
	return windows
}

// addCallHours leaves each stop the types that have a time for it, and makes its span hold all those times.
func addCallHours(m *Model) {
	if !m.scheduled {
		return
	}
	m.callHours = make([]callHours, len(m.Nodes))
	for node := m.Depots; node < NodeID(len(m.Nodes)); node++ {
		n, o := &m.Nodes[node], &m.Orders[node]
		stop, least := o.Stop, int64(o.Stop.ServiceFor(1))
		if stop.Site != "" {
			least -= int64(stop.Service)
		}
		first, last := int64(never), int64(-1)
		for types := n.Types & firstTypes(len(m.Types)); types != 0; types = types.Rest() {
			if from := o.firstStart(types.First(), 0, least, true); from > never {
				n.Types &^= Only(types.First())
			} else {
				first, last = min(first, from), max(last, o.lastStart(types.First(), never, least, true))
			}
		}
		if first <= last {
			n.Span.Earliest, n.Span.Latest = problem.Seconds(first), problem.Seconds(last)
		}
		n.windows = []problem.Window{{Start: n.Span.Earliest, End: n.Span.Latest}}
		m.callHours[node] = callHours{
			opens: n.Span.Earliest, closes: n.Span.Latest, due: o.windows[0].End, door: o.door,
			intricate: len(o.windows) > 1 || len(stop.Bans) > 0 || stop.FinishInWindow,
		}
		if stop.Late.UpTo > 0 {
			m.callHours[node].perLateSecond = stop.Late.PerHour / 3600
		}
		m.pricesLateness = m.pricesLateness || m.callHours[node].perLateSecond > 0
		m.bansOrFinishes = m.bansOrFinishes || len(stop.Bans) > 0 || stop.FinishInWindow
		if other := m.atDoor[o.door][0]; stop.Site != "" && other != node {
			m.sitesWait = m.sitesWait || m.callHours[node].intricate || m.callHours[node] != m.callHours[other]
		}
	}
}

// grace returns how long after the end of a window a call of some seconds may start. It may be negative.
func (o *Order) grace(seconds int64, late bool) (grace int64) {
	if late {
		grace = int64(o.Stop.Late.UpTo)
	}
	if o.Stop.FinishInWindow {
		grace -= seconds
	}
	return grace
}

// banAt returns a ban that a call by a type overlaps, if any does.
func (o *Order) banAt(vehicleType int, start, seconds int64) (ban problem.Window, found bool) {
	for _, b := range o.Stop.Bans {
		if TypeSet(b.Types).Has(vehicleType) && start < int64(b.Window.End) && start+seconds > int64(b.Window.Start) {
			return b.Window, true
		}
	}
	return ban, false
}

// firstStart returns the first time, from a given one, at which a type may begin a call of some seconds, or endless.
func (o *Order) firstStart(vehicleType int, from, seconds int64, late bool) int64 {
	grace := o.grace(seconds, late)
	for windows := o.windows; len(windows) > 0; {
		if start := max(from, int64(windows[0].Start)); start > min(int64(windows[0].End)+grace, never) {
			windows = windows[1:]
		} else if ban, banned := o.banAt(vehicleType, start, seconds); banned {
			from = int64(ban.End)
		} else {
			return start
		}
	}
	return endless
}

// lastStart returns the last such time up to a given one, or -1.
func (o *Order) lastStart(vehicleType int, to, seconds int64, late bool) int64 {
	grace := o.grace(seconds, late)
	for i := len(o.windows) - 1; i >= 0; {
		if start := min(to, int64(o.windows[i].End)+grace); start < int64(o.windows[i].Start) {
			i--
		} else if ban, banned := o.banAt(vehicleType, start, seconds); banned {
			to = int64(ban.Start) - seconds
		} else {
			return start
		}
	}
	return -1
}

// lateness returns that of a call, from the last window that has opened.
func (o *Order) lateness(start, seconds int64) int64 {
	opened, _ := slices.BinarySearchFunc(o.windows, start+1, func(w problem.Window, at int64) int { return cmp.Compare(int64(w.Start), at) })
	return max(start-o.grace(seconds, false)-int64(o.windows[max(opened-1, 0)].End), 0)
}

func (s *shift) lateness(st *step, start, seconds int64) (late int64) {
	if !st.intricate {
		return max(start-st.due, 0)
	}
	for i := range st.calls {
		late = max(late, s.m.Orders[st.calls[i].node].lateness(start, seconds))
	}
	return late
}

// firstIntricateStart and lastIntricateStart ask the docks and each order of a call in turn, until all agree.
func (s *shift) firstIntricateStart(st *step, from, seconds int64, late bool) int64 {
	for asked := int64(-1); asked != from && from <= st.closes; {
		asked, from = from, st.docks.firstFree(from, seconds)
		for i := range st.calls {
			from = s.m.Orders[st.calls[i].node].firstStart(s.day.vehicleType, from, seconds, late)
		}
	}
	return from
}

func (s *shift) lastIntricateStart(st *step, to, seconds int64) int64 {
	for asked := int64(-1); asked != to && to >= st.opens; {
		asked, to = to, st.docks.lastFree(to, seconds)
		for i := range st.calls {
			to = s.m.Orders[st.calls[i].node].lastStart(s.day.vehicleType, to, seconds, false)
		}
	}
	return to
}

// narrowToTerms keeps a new visit to the starts that its type and its length allow, from its earliest arrival on.
func (e *Evaluator) narrowToTerms(visit *timedVisit, vehicleType int) {
	o, own := &e.m.Orders[e.Stop], &visit.own
	if visit.follows {
		return
	}
	arrival := int64(visit.before.Earliest) + int64(visit.before.Duration) + int64(visit.in)
	first := o.firstStart(vehicleType, arrival, int64(own.Duration), true)
	last := o.lastStart(vehicleType, int64(visit.after.Latest)-int64(visit.out)-int64(own.Duration), int64(own.Duration), true)
	if own.Latest = -1; first <= last {
		own.Earliest, own.Latest = problem.Seconds(first), problem.Seconds(last)
	}
}

// latePrice returns what a trip's visits from a position on pay at least, if it reaches that one at some time.
func (m *Model) latePrice(t *Trip, from int, now int64) (price float64) {
	for at := from; at < t.Len(); at++ {
		own := &t.times[at].own
		// A visit that is part of the call before has any time, and pays nothing.
		if now = max(now, int64(own.Earliest)); own.Latest < never {
			price += m.callLatePrice(t.Visits[at].Node, now, int64(own.Duration))
		}
		now += int64(own.Duration) + int64(t.times[at+1].seconds)
	}
	return price
}

func (m *Model) callLatePrice(node NodeID, start, seconds int64) float64 {
	if hours := &m.callHours[node]; start+seconds > int64(hours.due) && hours.perLateSecond > 0 {
		return hours.perLateSecond * float64(m.Orders[node].lateness(start, seconds))
	}
	return 0
}

// addedLatePrice estimates what a new visit at a position adds to the lateness of a trip that leaves as soon as it can.
func (e *Evaluator) addedLatePrice(t *Trip, on *placement, at int, visit *timedVisit) (price float64) {
	m := e.m
	departure := int64(max(t.cargo.release, e.release())) + int64(m.hoursAt(t.Depot()).loading)
	if on.ID != NewTrip {
		if d, seat := e.Fleet.seatOf(on.ID); d.vehicleType == on.vehicleType && seat > 0 {
			before := d.trips[seat-1].through
			departure = max(departure, int64(before.Earliest)+int64(before.Duration)+int64(d.trips[seat].loading))
		}
	}
	left := max(departure, int64(visit.before.Earliest)) + int64(visit.before.Duration)
	start := max(left+int64(visit.in), int64(visit.own.Earliest))
	if !visit.follows {
		price = m.callLatePrice(e.Stop, start, int64(visit.own.Duration))
	}
	if with := m.latePrice(t, at, start+int64(visit.own.Duration)+int64(visit.out)); with > 0 {
		price += with - m.latePrice(t, at, left+int64(t.times[at].seconds))
	}
	return price
}

// deadline is the last begin at which a trip is no later than it has to be, and about what each second after that costs.
type deadline struct {
	begin     problem.Seconds
	perSecond float32
}

func (l deadline) price(begin int64) float64 {
	return float64(l.perSecond) * float64(max(begin-int64(l.begin), 0))
}

func (m *Model) deadlineOf(t *Trip, own *dayTrip) (l deadline) {
	latest := int64(never)
	for at := t.Len() - 1; at >= 0; at-- {
		times, node := &t.times[at], t.Visits[at].Node
		latest -= int64(times.own.Duration)
		if due := int64(times.own.Latest - m.Orders[node].Stop.Late.UpTo); due < latest && times.own.Latest < never {
			latest, l.perSecond = due, float32(m.callHours[node].perLateSecond)
		}
		latest -= int64(times.seconds)
	}
	l.begin = problem.Seconds(max(latest-int64(own.loading), int64(own.release)))
	return l
}

// deadlineOf returns that of a new trip to the requested stop. On any other trip, the insertion prices its own lateness.
func (e *Evaluator) deadlineOf(on *placement, block TimeSegment) deadline {
	if on.ID != NewTrip {
		return deadline{}
	}
	return deadline{begin: max(block.Latest-e.m.Orders[e.Stop].Stop.Late.UpTo, block.Earliest), perSecond: float32(e.m.callHours[e.Stop].perLateSecond)}
}

// pushPrice estimates the lateness that the wanted trip adds to a day, in place of the trips from one position up to
// another, and notes the locked trips that it moves.
func (f *Fleet) pushPrice(d *day, from, to int, block TimeSegment) float64 {
	if !f.m.pricesLateness && !f.loose {
		return 0
	}
	ends := func(at int) int64 {
		before := d.before(f.m.Types[d.vehicleType].day, at)
		return int64(before.Earliest) + int64(before.Duration)
	}
	price, now, was := f.wantedBy.price(ends(from)), max(ends(from), int64(block.Earliest))+int64(block.Duration), ends(to)
	for at := to; at < len(d.trips) && now > was; at++ {
		t := &d.trips[at]
		price += t.deadline.price(now) - t.deadline.price(was)
		if t.locked != nil && now > int64(t.begin) {
			price += movePrice
		}
		now, was = max(now, int64(t.block.Earliest))+int64(t.block.Duration), ends(at+1)
	}
	return price
}
