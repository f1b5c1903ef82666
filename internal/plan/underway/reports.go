package underway

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Report is an event of one trip.
type Report struct {
	// Path is its field. It is empty for one that the previous routes carry.
	Path string
	Kind v1alpha1.EventKind
	Trip *Trip
	Stop string
	At   problem.Seconds
	// Quantity or Orders, if set, say what the stop took.
	Quantity *int64
	Orders   []Part

	// timeOnly leaves the goods of its call as they are.
	timeOnly bool
}

// Hold makes a Vehicle of the trips stand for a time, which ends Never if it is out for the day.
type Hold struct {
	Path, Vehicle string
	problem.Window
}

func (r *Report) String() string {
	switch at := words.ShortClock(r.At); r.Kind {
	case v1alpha1.EventServed:
		return fmt.Sprintf("trip %q left stop %q at %s", r.Trip.ID, r.Stop, at)
	case v1alpha1.EventBack:
		return fmt.Sprintf("trip %q was back at %s", r.Trip.ID, at)
	default:
		return fmt.Sprintf("trip %q left at %s", r.Trip.ID, at)
	}
}

// takeReports gives each trip and call its own, puts those in the order reported, and says whether all agree.
func (d *Day) takeReports() bool {
	fault, agree := d.Fault, true
	defer func() { d.Fault = fault }()
	d.Fault = func(path, format string, args ...any) {
		agree = false
		fault(path, format, args...)
	}
	for _, t := range d.Trips {
		d.recallReports(t)
	}
	slices.SortStableFunc(d.Reports, func(a, b Report) int { return cmp.Compare(a.At, b.At) })
	for i := range d.Reports {
		d.take(&d.Reports[i])
	}
	for _, trips := range d.vehicles {
		sortReported(trips)
		var last *Report
		for _, t := range trips {
			t.fellows = trips
			t.sortReportedCalls()
			for _, r := range t.reports() {
				if last != nil && r.At < last.At {
					d.contradict(r, last)
				}
				d.checkNotHeld(r)
				last = r
			}
		}
	}
	return agree
}

// recallReports stands in for the events that the previous routes were made from.
func (d *Day) recallReports(t *Trip) {
	if t.Left {
		t.left = &Report{Kind: v1alpha1.EventLeft, Trip: t, At: t.Departure}
	}
	for k := range t.Calls {
		if c := &t.Calls[k]; c.Reported {
			c.report = &Report{Kind: v1alpha1.EventServed, Trip: t, Stop: c.Stop, At: c.Departure, timeOnly: true}
		}
	}
	if t.Back {
		t.back = &Report{Kind: v1alpha1.EventBack, Trip: t, At: t.Return}
	}
	if t.Edited {
		d.readEdits(t)
	}
}

func (d *Day) take(r *Report) {
	t := r.Trip
	slot := &t.left
	if r.Kind == v1alpha1.EventBack {
		slot = &t.back
	}
	if r.Kind == v1alpha1.EventServed {
		c := t.callMeant(r)
		if c == nil {
			d.Fault(r.Path+".stop", "trip %q does not call at stop %.128q", t.ID, r.Stop)
			return
		}
		slot = &c.report
	}
	switch other := *slot; {
	case other == nil:
	case other.Path != "":
		d.contradict(r, other)
	case other.At != r.At:
		d.Warn(r.Path, "corrects the previous routes, in which %s", other)
	}
	if *slot = r; r.At > d.Problem.Now {
		d.Warn(r.Path, "is after now, %s, so it says what is expected: %s; set now if that time has come", words.ShortClock(d.Problem.Now), r)
	}
}

// callMeant returns the trip's call at a stop. Of several it takes the nearest in time that no other event has.
func (t *Trip) callMeant(r *Report) (meant *Call) {
	distance := func(c *Call) int64 {
		seconds := int64(max(c.Departure-r.At, r.At-c.Departure))
		if c.report != nil && c.report.At != r.At {
			seconds += problem.Never * int64(1+min(len(c.report.Path), 1))
		}
		return seconds
	}
	for k := range t.Calls {
		if c := &t.Calls[k]; c.Stop == r.Stop && (meant == nil || distance(c) < distance(meant)) {
			meant = c
		}
	}
	return meant
}

func (d *Day) contradict(r, other *Report) {
	if r.Path == "" {
		r, other = other, r
	}
	if r.At == other.At {
		d.Fault(r.Path, "and %s both say that %s, but differ in what was handled", other.Path, r)
		return
	}
	d.Fault(cmp.Or(r.Path, "previous routes"), "says that %s, which contradicts %s: %s", r, cmp.Or(other.Path, "the previous routes"), other)
}

// checkNotHeld lets a vehicle that is out for the day be towed home, and do nothing else.
func (d *Day) checkNotHeld(r *Report) {
	for _, hold := range d.Holds {
		if hold.Vehicle != r.Trip.Vehicle || r.At <= hold.Start || r.At >= hold.End || r.Kind == v1alpha1.EventBack && hold.End == problem.Never {
			continue
		}
		d.Fault(cmp.Or(r.Path, hold.Path), "%s, but %s its vehicle held from %s; if it went on sooner, give the Held event again with that until",
			r, cmp.Or(hold.Path, "the day")+" has", words.ShortClock(hold.Start))
	}
}

// reports lists those of the trip in its own order.
func (t *Trip) reports() []*Report {
	all := []*Report{t.left}
	for k := range t.Calls {
		all = append(all, t.Calls[k].report)
	}
	return slices.DeleteFunc(append(all, t.back), func(r *Report) bool { return r == nil })
}

// sortReported lets a trip go before those that were planned to leave after its first event.
func sortReported(trips []*Trip) {
	goesBy := func(t *Trip) problem.Seconds {
		at, _ := t.firstReported()
		return min(at, t.Departure)
	}
	slices.SortStableFunc(trips, func(a, b *Trip) int { return cmp.Compare(goesBy(a), goesBy(b)) })
	sortAmong(trips, (*Trip).firstReported)
}

func (t *Trip) firstReported() (at problem.Seconds, hasAny bool) {
	if reports := t.reports(); len(reports) > 0 {
		return reports[0].At, true
	}
	return problem.Never, false
}

// sortAmong sorts the items that have a time among their own places.
func sortAmong[T any](items []T, time func(T) (problem.Seconds, bool)) {
	var places []int
	var timed []T
	for i, item := range items {
		if _, has := time(item); has {
			places, timed = append(places, i), append(timed, item)
		}
	}
	slices.SortStableFunc(timed, func(a, b T) int {
		x, _ := time(a)
		y, _ := time(b)
		return cmp.Compare(x, y)
	})
	for i, place := range places {
		items[place] = timed[i]
	}
}

func (t *Trip) sortReportedCalls() {
	sortAmong(t.Calls, func(c Call) (problem.Seconds, bool) { return cmp.Or(c.report, &Report{}).At, c.report != nil })
}

// readEdits takes each time that a person has put off for an event. The leg after it is then too short, and is timed again.
func (d *Day) readEdits(t *Trip) {
	// A spreadsheet may show no seconds.
	const minute = 60
	off := func(k int) float64 {
		free, known := d.road(t, k)
		if leg := t.leg(k); !known {
			return 0
		} else if leg.End < leg.Start {
			return float64(leg.End - leg.Start - free)
		}
		return covered(d.Problem, t.drives(t.leg(k))) - float64(free)
	}
	// Slower roads would make the way back too short as well.
	if off(0) <= -minute && off(len(t.Calls)) > -minute {
		t.left, t.wayTo(0).from = &Report{Kind: v1alpha1.EventLeft, Trip: t, At: t.Departure}, unplanned
	}
	if off(len(t.Calls)) >= minute {
		t.back = &Report{Kind: v1alpha1.EventBack, Trip: t, At: t.Return}
	}
	for k := range t.Calls {
		c := &t.Calls[k]
		start, service := max(c.Arrival, c.Start), d.service(t, k, true)
		overlaps := start > c.Departure || start-c.Start >= minute || off(k) >= minute && c.Departure-start < service
		if !overlaps && c.Departure-start-service < minute {
			continue
		}
		if overlaps {
			c.Start, c.Departure = start, max(c.Departure, after(start, service))
		}
		if c.report = (&Report{Kind: v1alpha1.EventServed, Trip: t, Stop: c.Stop, At: c.Departure, timeOnly: true}); off(k+1) <= -minute {
			t.wayTo(k + 1).from = unplanned
		}
	}
}

// handOver divides the goods of a call into those that the stop took and those that it did not.
func (d *Day) handOver(c *Call) {
	r := c.report
	if r.timeOnly {
		return
	}
	planned := with(c.Parts, c.Refused...)
	taken := slices.Clone(planned)
	if r.Quantity != nil {
		left := *r.Quantity
		for i := range taken {
			taken[i].Quantity = min(taken[i].Quantity, left)
			left -= taken[i].Quantity
		}
		if left > 0 {
			d.Fault(r.Path+".quantity", "is %s, but trip %q brings only %s to stop %q", amount(*r.Quantity), r.Trip.ID, amount(*r.Quantity-left), c.Stop)
		}
	}
	for k, part := range r.Orders {
		path := fmt.Sprintf("%s.orders[%d]", r.Path, k)
		switch i := slices.IndexFunc(planned, func(other Part) bool { return cmp.Or(other.ID, other.Stop) == part.ID }); {
		case i < 0:
			d.Fault(path+".id", "trip %q has no order %.128q for stop %q", r.Trip.ID, part.ID, c.Stop)
		case part.Quantity > planned[i].Quantity || part.Pickup > planned[i].Pickup:
			d.Fault(path, "is more than was planned: trip %q brings %s of order %q and collects %s",
				r.Trip.ID, amount(planned[i].Quantity), part.ID, amount(planned[i].Pickup))
		default:
			taken[i].Quantity, taken[i].Pickup = part.Quantity, part.Pickup
		}
	}
	for i := range planned {
		planned[i].Quantity, planned[i].Pickup = planned[i].Quantity-taken[i].Quantity, planned[i].Pickup-taken[i].Pickup
	}
	refused := with(planned)
	r.Trip.changed = r.Trip.changed || !slices.Equal(refused, with(c.Refused))
	c.Parts, c.Refused = with(taken), refused
}

func amount(thousandths int64) string { return words.Number(float64(thousandths) / 1000) }
