package route

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A driver owes breaks in windows, and a rest after so much driving or so much duty. Summaries ignore them all.

// endless is a time or a limit that nothing reaches, and that sums do not overflow.
const endless = math.MaxInt64 / 4

// fatigue holds seconds at the wheel, and seconds on duty.
type fatigue [2]int64

const atWheel, onDuty = 0, 1

func (f fatigue) plus(other fatigue) fatigue { return fatigue{f[0] + other[0], f[1] + other[1]} }

func (f fatigue) plusDrive(seconds int64) fatigue { return fatigue{f[0] + seconds, f[1] + seconds} }

// breakRules are those of a vehicle type.
type breakRules struct {
	breaks []problem.Break
	// due is parallel to breaks: the last start that leaves time for those that follow.
	due []int64
	// Each of the rests ends the fatigue that the like limit bounds. tires is true if there is any.
	limits, rests fatigue
	tires         bool
	mostDriving   int64
}

func newBreakRules(t *problem.VehicleType) breakRules {
	r := breakRules{
		breaks: t.Breaks, due: make([]int64, len(t.Breaks)), limits: fatigue{endless, endless}, rests: fatigue{endless, endless},
		mostDriving: cmp.Or(int64(t.MaxDriving), endless),
	}
	next := int64(endless)
	for i := len(t.Breaks) - 1; i >= 0; i-- {
		b := t.Breaks[i]
		next = max(min(int64(b.Window.End), next-int64(b.Duration)), int64(b.Window.Start))
		r.due[i] = next
	}
	for kind, rule := range [...]*problem.Driving{atWheel: t.Driving, onDuty: t.Duty} {
		if rule != nil {
			r.limits[kind], r.rests[kind], r.tires = int64(rule.Limit), int64(rule.Rest), true
		}
	}
	return r
}

// breakSet has a bit for each of a type's breaks.
type breakSet uint8

func (b breakSet) first() int { return bits.TrailingZeros8(uint8(b)) }

// offDutyUntil is the earliest that a shift can begin and not owe a break.
func offDutyUntil(b problem.Break) int64 { return int64(b.Window.Start) + int64(b.Duration) }

// deadline returns the time after which a shift that goes on has missed one of some breaks.
func (r *breakRules) deadline(owed breakSet) int64 {
	if owed == 0 {
		return never
	}
	return int64(r.breaks[owed.first()].Window.End)
}

// settledBy returns the first of some breaks that a pause counts as, if any.
func (r *breakRules) settledBy(owed breakSet, start, seconds int64) breakSet {
	for ; owed != 0; owed &= owed - 1 {
		if b := &r.breaks[owed.first()]; int64(b.Window.Start) <= start && start <= int64(b.Window.End) && seconds >= int64(b.Duration) {
			return owed & -owed
		}
	}
	return 0
}

func (r *breakRules) passesLimit(f fatigue) bool { return f[0] > r.limits[0] || f[1] > r.limits[1] }

// restFor returns the length of the rest that a driver needs at some time before more fatigue is added, or 0.
func (r *breakRules) restFor(tired, more fatigue) (seconds int64) {
	for kind := range tired {
		if tired[kind] > 0 && more[kind] > 0 && tired[kind]+more[kind] > r.limits[kind] {
			seconds = max(seconds, r.rests[kind])
		}
	}
	return seconds
}

// timelyRest is restFor, but only for a rest that, taken now, leaves fewer to take later.
func (r *breakRules) timelyRest(tired, more fatigue) (seconds int64) {
	for kind, limit := range r.limits {
		if more[kind] > 0 && tired[kind]+more[kind] > limit && (tired[kind]+more[kind]-1)/limit > (more[kind]-1)/limit {
			seconds = max(seconds, r.rests[kind])
		}
	}
	return seconds
}

// driver is how things stand at some point of a day.
type driver struct {
	now, began int64
	// departed is the start of the present run.
	departed int64
	// tired counts from the last rest, and driven from the beginning.
	tired  fatigue
	driven int64
	// cost, excess and away are those of the runs so far.
	cost, penalty float64
	excess, away  int64
	// period is that of the traffic, or an earlier one.
	period int32
	owed   breakSet
	// waited is true once the driver has stood at the present step, other than for a break.
	waited bool
}

// wheelLeft returns how long the driver may drive on without a rest.
func (r *breakRules) wheelLeft(d *driver) int64 {
	return max(min(r.limits[0]-d.tired[0], r.limits[1]-d.tired[1]), 0)
}

// pause has a driver take a break at once.
func (r *breakRules) pause(d *driver, seconds int64) {
	d.owed &^= r.settledBy(d.owed, d.now, seconds)
	d.now += seconds
	for kind, rest := range r.rests {
		if seconds >= rest {
			d.tired[kind] = 0
		}
	}
}
