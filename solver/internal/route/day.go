package route

import "github.com/atoll-routing/atoll/solver/problem"

// day is the trips of one vehicle, with their times. It holds all that the scheduler needs to know of
// them, and does not change once a Fleet has taken it.
type day struct {
	vehicleType int
	// hours hold the whole shift, but for pinned trips.
	hours problem.Window
	trips []dayTrip
	// tail is driven after the last trip.
	tail emptyRun
	// calls holds those of all the trips.
	calls  []call
	breaks []problem.Window
	// holdsLocked makes each locked trip leave when it was to.
	holdsLocked bool
	// span merges the trips' blocks. It is optimistic: it knows of no breaks, traffic or docks.
	span TimeSegment
	// busy adds up the blocks.
	busy problem.Seconds
	// cost is that of the vehicle and its shift, and of the time by which the trips outlast their summaries.
	// It includes penalty, which is that for lateness.
	cost, penalty float64
	duty          int64
	// While it isUntimed it has no docks, and its duty and cost are guessed from delay, the likelyDelay of the day before it.
	isUntimed bool
	delay     float64
}

type dayTrip struct {
	// id is the caller's, or noTrip if the trip is pinned or locked.
	id     TripID
	pinned *pinnedTrip
	locked *problem.Route
	tripHours
	// sketch and ending are set if its type has a crew.
	sketch sketch
	ending ending
	// lead is driven before the loading.
	lead emptyRun
	// shape is the trip's as it is driven, and priced what its summary has charged.
	shape  Shape
	priced float64
	// delivered is its load, if that has a price.
	delivered int64
	deadline  deadline
	// through merges the blocks and empty runs up to this trip's, and onward those from its on.
	block, through, onward TimeSegment
	// release is the earliest start of loading, and begin the chosen one, or negative if there is none yet.
	release, begin problem.Seconds
	// from and to bound its calls, of which the last is the return.
	from, to int
	// mayStartLate exempts it from a fixed start.
	mayStartLate bool
}

// tripHours is what the places where a trip loads and ends ask of it.
type tripHours struct {
	door    int32
	loading problem.Seconds
	// opens bounds the start of loading, leavesBy its end, and endsBy the trip's last arrival.
	opens, leavesBy, endsBy problem.Seconds
}

// hoursAt returns those of a trip from a base and back.
func (m *Model) hoursAt(depot NodeID) tripHours {
	home := &m.bases[depot]
	loading := m.Problem.Depots[home.depot].Loading
	return tripHours{door: m.Orders[depot].door, loading: loading, opens: home.departure.Earliest - loading, leavesBy: home.departure.Latest, endsBy: home.end}
}

const noTrip = -1

// call is a visit or a return, with the drive to it on free roads.
type call struct {
	node  NodeID
	drive problem.Seconds
	// least is its service if it need not wait, and spared what a wait adds to that.
	least, spared problem.Seconds
	// joins makes it part of the call before.
	joins bool
	// The scheduler sets these.
	arrival, start, service problem.Seconds
}

// newDay has room for a usual day, since days pass from vehicle to vehicle and would each grow in turn.
func newDay() *day {
	const trips, calls = 6, 24
	return &day{trips: make([]dayTrip, 0, trips), calls: make([]call, 0, calls), breaks: make([]problem.Window, 0, trips)}
}

func (d *day) reset(vehicleType int) {
	*d = day{vehicleType: vehicleType, hours: problem.Window{End: never}, trips: d.trips[:0], calls: d.calls[:0], breaks: d.breaks[:0]}
}

func (d *day) copyFrom(other *day) {
	trips, calls, breaks := d.trips[:0], d.calls[:0], d.breaks[:0]
	trips, calls, breaks = append(trips, other.trips...), append(calls, other.calls...), append(breaks, other.breaks...)
	*d = *other
	d.trips, d.calls, d.breaks = trips, calls, breaks
}

// take adds some of another day's trips, with the times and the breaks that they had.
func (d *day) take(other *day, from, to int) {
	for i := from; i < to; i++ {
		t := other.trips[i]
		calls := other.calls[t.from:t.to]
		t.from, t.to = len(d.calls), len(d.calls)+len(calls)
		d.trips, d.calls = append(d.trips, t), append(d.calls, calls...)
	}
	for _, b := range other.breaks {
		if from < to && (from == 0 || b.Start >= other.trips[from].begin) && (to == len(other.trips) || b.Start < other.trips[to].begin) {
			d.breaks = append(d.breaks, b)
		}
	}
}

// describe makes d the day of one summarised trip, and reports whether the trip has a block.
func (d *day) describe(m *Model, id TripID, t *Trip, vehicleType int) bool {
	r, depot := m.Types[vehicleType].day, t.Depot()
	d.reset(vehicleType)
	for at, v := range t.Visits {
		c := call{node: v.Node, drive: t.times[at].seconds, least: t.times[at].own.Duration}
		if m.traffic.fastest > 1 {
			c.drive = m.LegOn(depot, t.NodeBefore(at), v.Node).Seconds
		}
		d.calls = append(d.calls, c)
	}
	if m.sharesDoors {
		d.shareDoors(m, t)
	}
	if m.quickestService != 0 {
		d.serveAtOwnPace(m, t)
	}
	ends, span := m.hoursAt(depot), t.span()
	release := max(t.cargo.release, ends.opens)
	block := TimeSegment{Duration: ends.loading + span.Duration, Earliest: max(span.Earliest-ends.loading, release), Latest: span.Latest - ends.loading}
	shape := t.shapeAs(vehicleType)
	d.trips = append(d.trips, dayTrip{id: id, tripHours: ends, shape: shape, block: block, release: release, begin: -1, to: len(d.calls)})
	own := &d.trips[0]
	if m.pricesLoads {
		own.delivered = t.Delivered()
	}
	if own.priced = m.fullPrice(&m.Types[vehicleType], shape, own.delivered); m.pricesLateness {
		own.deadline = m.deadlineOf(t, own)
	}
	return block.Earliest <= block.Latest && r.shift.allows(block.Duration)
}

// shareDoors notes which visits of a day's only trip are one call, and which calls follow each other at a site.
func (d *day) shareDoors(m *Model, t *Trip) {
	var end int
	for first := 0; first < t.Len(); first = end {
		d.calls[first].spared, end = m.sparedService(t.NodeBefore(first), t.Visits[first].Node), m.callEnd(t, first)
		for at := first + 1; at < end; at++ {
			d.calls[at].joins = true
		}
	}
}

// sameTrip reports whether one of the day's trips takes the same times as the first of another day.
func (d *day) sameTrip(at int, other *day) bool {
	t := &d.trips[at]
	if t.release != other.trips[0].release || t.delivered != other.trips[0].delivered || t.tripHours != other.trips[0].tripHours || t.to-t.from != len(other.calls) {
		return false
	}
	for i, c := range other.calls {
		if own := &d.calls[t.from+i]; own.node != c.node || own.least != c.least || own.drive != c.drive {
			return false
		}
	}
	return true
}

// before merges the blocks before a position, and after those from it on.
func (d *day) before(r *dayRules, at int) TimeSegment {
	switch {
	case at > 0:
		return d.trips[at-1].through
	case r.fixedStart:
		return moment(max(d.hours.Start, r.start.Earliest))
	}
	return TimeSegment{Earliest: d.hours.Start, Latest: d.hours.End}
}

func (d *day) after(at int) TimeSegment {
	if at == len(d.trips) {
		return TimeSegment{Duration: d.tail.least, Latest: d.hours.End - d.tail.least}
	}
	return d.trips[at].onward
}

func moment(at problem.Seconds) TimeSegment { return TimeSegment{Earliest: at, Latest: at} }

// starts returns the times at which the shift may begin.
func (d *day) starts(r *dayRules) TimeSegment {
	switch first := &d.trips[0]; {
	case first.pinned != nil:
		return anyTime
	case !r.fixedStart || first.mayStartLate:
		return TimeSegment{Earliest: d.hours.Start, Latest: d.hours.End}
	case first.lead.exists():
		return moment(d.hours.Start)
	default:
		return moment(max(d.hours.Start, first.opens))
	}
}

// chain merges the blocks, and reports whether they fit one shift.
func (d *day) chain(r *dayRules) bool {
	d.span, d.busy = d.starts(r), 0
	for i := range d.trips {
		t := &d.trips[i]
		block := t.withLead()
		if !d.span.Reaches(0, block) {
			return false
		}
		d.span = d.span.Merge(0, block)
		t.through, d.busy = d.span, d.busy+block.Duration
	}
	onward := d.after(len(d.trips))
	if d.trips[len(d.trips)-1].pinned != nil {
		onward.Latest = never
	}
	if !d.span.Reaches(0, onward) {
		return false
	}
	d.span, d.busy = d.span.Merge(0, onward), d.busy+d.tail.least
	for i := len(d.trips) - 1; i >= 0; i-- {
		onward = d.trips[i].withLead().Merge(0, onward)
		d.trips[i].onward = onward
	}
	return r.shift.allows(d.span.Duration)
}

// provided returns the breaks that the day's pinned trips take.
func (d *day) provided() (breaks breakSet) {
	for i := range d.trips {
		if p := d.trips[i].pinned; p != nil {
			breaks |= p.takes
		}
	}
	return breaks
}
