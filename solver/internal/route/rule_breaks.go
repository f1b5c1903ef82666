package route

import (
	"math"
	"math/bits"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A driver owes breaks in windows, and a rest after so much driving. Summaries ignore both. The
// scheduler takes each as late as it can, unless a wait has room for it. Where a wait has room for only
// part of one, or one break could do for both, there is a choice, and the scheduler may try each way.

// breakRules are those of a vehicle type.
type breakRules struct {
	breaks []problem.Break
	// due is parallel to breaks: the last start that leaves time for those that follow.
	due []int64
	// limit is out of reach if the driver needs no rest.
	limit, rest int64
}

func newBreakRules(t *problem.VehicleType) breakRules {
	r := breakRules{breaks: t.Breaks, due: make([]int64, len(t.Breaks)), limit: math.MaxInt64 / 4}
	next := int64(math.MaxInt64)
	for i := len(t.Breaks) - 1; i >= 0; i-- {
		b := t.Breaks[i]
		next = max(min(int64(b.Window.End), next-int64(b.Duration)), int64(b.Window.Start))
		r.due[i] = next
	}
	if t.Driving != nil {
		r.limit, r.rest = int64(t.Driving.Limit), int64(t.Driving.Rest)
	}
	return r
}

// breakSet has a bit for each of a type's breaks.
type breakSet uint8

// driver follows one vehicle through its day.
type driver struct {
	rules   *breakRules
	traffic *traffic
	now     int64
	// driven counts from the last rest, and toDrive is the most that the day still holds.
	driven, toDrive int64
	// endsAfter is the earliest that the day could end.
	endsAfter int64
	owed      breakSet
	// failed is set once a break can no longer be taken.
	failed bool
	taken  []problem.Window
	// paused adds up the breaks.
	paused int64
	// choices has a bit for each choice that is to go the unusual way, and chosen counts those met.
	choices uint
	chosen  int
	// early takes a break on the road as soon as its window opens, which may sit out a jam.
	early bool
}

// startShift owes the breaks that the driver could not have had before it, but for some that are provided for.
func (d *driver) startShift(begin int64, provided breakSet) {
	d.now = begin
	for i, b := range d.rules.breaks {
		if begin < offDutyUntil(b) {
			d.owed |= 1 << i &^ provided
		}
	}
}

// offDutyUntil is the earliest that a shift can begin and not owe a break.
func offDutyUntil(b problem.Break) int64 { return int64(b.Window.Start) + int64(b.Duration) }

// next returns the first break that is owed, and when it is due.
func (d *driver) next() (b problem.Break, due int64) {
	if d.owed == 0 {
		return problem.Break{}, math.MaxInt64
	}
	i := bits.TrailingZeros8(uint8(d.owed))
	return d.rules.breaks[i], d.rules.due[i]
}

func (d *driver) choose(usual bool) bool {
	d.chosen++
	return usual != (d.choices>>(d.chosen-1)&1 == 1)
}

func (d *driver) needsRest() bool { return d.driven > 0 && d.driven+d.toDrive > d.rules.limit }

func (d *driver) pause(start, seconds int64) {
	if d.now, d.paused = start+seconds, d.paused+seconds; d.now > never {
		d.failed = true
		return
	}
	d.taken = append(d.taken, problem.Window{Start: problem.Seconds(start), End: problem.Seconds(d.now)})
	if seconds >= d.rules.rest {
		d.driven = 0
	}
}

// takeNext takes the first break that is owed, as soon as it may. It is drawn out to a rest if there
// is time for that before a given moment.
func (d *driver) takeNext(freeUntil int64) {
	b, _ := d.next()
	start, seconds, rest := max(d.now, int64(b.Window.Start)), int64(b.Duration), d.rules.rest
	if seconds < rest && d.needsRest() && (start+rest <= freeUntil || d.choose(2*seconds >= rest)) {
		seconds = rest
	}
	d.owed &= d.owed - 1
	d.failed = d.failed || start > int64(b.Window.End)
	d.pause(start, seconds)
}

// pauseBefore takes one break ahead of some work if it must, or if the wait for the work has room. It
// reports whether it did.
func (d *driver) pauseBefore(start, end int64) bool {
	if b, due := d.next(); d.owed != 0 {
		from := max(d.now, int64(b.Window.Start))
		if due < end || from+int64(b.Duration) <= start || from < start && d.choose(d.endsAfter > due) {
			d.takeNext(start)
			return true
		}
	}
	if wait := start - d.now; wait > 0 && d.needsRest() && (wait >= d.rules.rest || d.choose(2*wait >= d.rules.rest)) {
		d.pause(d.now, d.rules.rest)
		return true
	}
	return false
}

// drive covers a leg, and stops on the road for the breaks that fall due.
func (d *driver) drive(seconds problem.Seconds) {
	for left := float64(seconds); left > 0 && !d.failed; {
		b, due := d.next()
		if d.early && d.owed != 0 {
			due = int64(b.Window.Start)
		}
		tired, from := d.now+d.rules.limit-d.driven, d.now
		d.now, left = d.traffic.drive(from, left, max(min(due, tired), from))
		d.driven += d.now - from
		switch {
		case left == 0:
		case d.now < tired:
			d.takeNext(d.now)
		case d.owed != 0 && d.now >= int64(b.Window.Start) && (d.now+d.rules.rest > due || d.choose(d.endsAfter > due)):
			d.takeNext(math.MaxInt64)
		default:
			d.pause(d.now, d.rules.rest)
		}
	}
	d.toDrive -= d.traffic.atWorst(seconds)
}

// endShift reports whether the day ends owing nothing.
func (d *driver) endShift() bool {
	b, _ := d.next()
	return !d.failed && (d.owed == 0 || d.now <= int64(b.Window.End))
}
