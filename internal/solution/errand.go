package solution

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// errand proposes times for a trip to one stop, by living through it. The verifier judges them, so a poor
// proposal can miss a way to serve the stop but never invent one.
type errand struct {
	habit
	traffic []problem.Traffic
	// driving is nil if the driver needs no rest.
	driving *problem.Driving
	// owed holds the breaks still to take, in order.
	owed        []problem.Break
	now, driven int64
	taken       []problem.Window
}

// habit settles the choices that a driver has.
type habit struct {
	// leftAfterService is the most breaks that may still be owed when the service starts.
	leftAfterService int
	// eager takes a break on the road as its window opens, and not as it closes.
	eager bool
	// cautious makes every pause long enough for a rest.
	cautious bool
}

// errandPauses ends a drive that needs an absurd number of rests.
const errandPauses = 100

func (r *errand) pause(seconds int32) {
	r.taken = append(r.taken, problem.Window{Start: clamp(r.now), End: clamp(r.now + int64(seconds))})
	if r.now += int64(seconds); r.driving != nil && seconds >= r.driving.Rest {
		r.driven = 0
	}
}

func (r *errand) isTired() bool { return r.driving != nil && r.driven >= int64(r.driving.Limit) }

// nextBreak returns the first time for the next break that is owed.
func (r *errand) nextBreak() span {
	seconds := r.owed[0].Duration
	if r.isTired() || r.cautious && r.driven > 0 {
		seconds = max(seconds, r.driving.Rest)
	}
	start := max(r.now, int64(r.owed[0].Window.Start))
	return span{start, start + int64(seconds)}
}

func (r *errand) takeBreak() {
	next := r.nextBreak()
	r.now, r.owed = next.from, r.owed[1:]
	r.pause(int32(next.seconds()))
}

// idle waits until a time, with the breaks and the rest that fit.
func (r *errand) idle(until int64) {
	for len(r.owed) > 0 && r.nextBreak().to <= until {
		r.takeBreak()
	}
	if r.driven > 0 && r.now+int64(r.driving.Rest) <= until {
		r.pause(r.driving.Rest)
	}
	r.now = max(r.now, until)
}

func (r *errand) drive(leg problem.Leg) {
	for ahead := float64(leg.Seconds); len(r.taken) < errandPauses; {
		arrival, halt := arrive(r.traffic, r.now, ahead), int64(math.MaxInt64)
		if len(r.owed) > 0 {
			if halt = max(r.now, int64(r.owed[0].Window.End)); r.eager {
				halt = r.nextBreak().from
			}
		}
		if r.driving != nil {
			halt = min(halt, r.now+int64(r.driving.Limit)-r.driven)
			r.driven += min(halt, arrival) - r.now
		}
		if arrival <= halt {
			r.now = arrival
			return
		}
		ahead, r.now = ahead-covered(r.traffic, span{r.now, halt}), halt
		if len(r.owed) > 0 && r.nextBreak().from == r.now {
			r.takeBreak()
		} else {
			r.pause(r.driving.Rest)
		}
	}
}

// serve waits at the stop for a window and a dock.
func (r *errand) serve(windows []problem.Window, docks calendar, seconds int64) problem.VisitTimes {
	arrival := r.now
	for len(r.owed) > r.leftAfterService {
		r.takeBreak()
	}
	if start, _ := docks.firstInWindows(windows, r.now, seconds); r.cautious && r.driven > 0 && start > r.now {
		r.pause(r.driving.Rest)
	}
	start, _ := docks.firstInWindows(windows, r.now, seconds)
	r.idle(start)
	r.now += seconds
	return problem.VisitTimes{Arrival: clamp(arrival), Start: clamp(start), Departure: clamp(r.now)}
}
