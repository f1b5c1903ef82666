package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// noTime is a list of windows that no arrival meets.
var noTime = []problem.Window{{Start: -1, End: -1}}

// hasClockTerms reports whether more than their windows decides when the orders of a call may be handled.
func hasClockTerms(p *problem.Problem, call []problem.Visit) bool {
	store := &p.Stops[call[0].Stop]
	return store.Late.UpTo > 0 || store.FinishInWindow || len(store.Bans) > 0 ||
		slices.ContainsFunc(call, func(visit problem.Visit) bool { return collectedFrom(&p.Stops[visit.Stop]) > 0 })
}

// collectedFrom returns the earliest start of a call that collects a transfer, or 0 for any other order.
func collectedFrom(s *problem.Stop) problem.Seconds {
	if s.CollectsTransfer() {
		return s.ReadyAt
	}
	return 0
}

// Starts returns the times at which a vehicle type may start to serve a stop for so long, and be late by no more
// than the grace. It is never empty: if there is no such time, its one window lies before midnight.
func Starts(s *problem.Stop, vehicleType int, service, grace problem.Seconds) []problem.Window {
	if s.FinishInWindow {
		grace -= service
	}
	var starts []problem.Window
	for _, w := range problem.Overlap(nil, s.Windows, nil) {
		w.Start, w.End = max(w.Start, collectedFrom(s)), clamp(min(int64(w.End)+int64(grace), problem.Never))
		if last := len(starts) - 1; last >= 0 && w.Start <= starts[last].End {
			starts[last].End = w.End
		} else if w.Start <= w.End {
			starts = append(starts, w)
		}
	}
	if len(starts) == 0 || s.Closed {
		return noTime
	}
	for _, ban := range s.Bans {
		if isBanned(ban, vehicleType) && ban.Window.Start-service < ban.Window.End {
			starts = common(starts, []problem.Window{{End: ban.Window.Start - service}, {Start: ban.Window.End, End: problem.Never}})
		}
	}
	return starts
}

func isBanned(ban problem.Ban, vehicleType int) bool { return ban.Types>>vehicleType&1 != 0 }

func common(a, b []problem.Window) []problem.Window {
	if both := problem.Overlap(nil, a, b); both != nil {
		return both
	}
	return noTime
}

// commonStarts is Starts for all the orders of a call.
func (v *verifier) commonStarts(call []problem.Visit, service, grace problem.Seconds) (starts []problem.Window) {
	for _, visit := range call {
		starts = common(starts, Starts(&v.p.Stops[visit.Stop], v.vehicle, service, grace))
	}
	return starts
}

// lateness returns how long after the last of a stop's windows to have opened a service is due. That window is
// nil if none has opened, or there are none.
func lateness(s *problem.Stop, service span) (late int64, window *problem.Window) {
	for i := range s.Windows {
		if int64(s.Windows[i].Start) <= service.from {
			window = &s.Windows[i]
		}
	}
	switch {
	case window == nil:
		return 0, nil
	case s.FinishInWindow:
		return max(0, service.to-int64(window.End)), window
	}
	return max(0, service.from-int64(window.End)), window
}

// checkClockTerms checks the timed calls that have such terms, and notes and prices how late they are. A started
// trip may be late anywhere.
func (v *verifier) checkClockTerms(route *problem.Route, trip *Trip) {
	for i, call := range route.Calls() {
		if !v.stays[i].hasTerms && !v.started {
			continue
		}
		store, service := &v.p.Stops[call[0].Stop], span{int64(trip.Visits[i].Start), int64(trip.Visits[i].Departure)}
		if late := v.checkPunctual(call, service); late > 0 {
			if trip.Late == nil {
				trip.Late = make([]problem.Seconds, len(route.Visits))
			}
			trip.Late[i] = clamp(late)
			v.lateCost += store.Late.PerHour * float64(late) / 3600
		}
		for _, ban := range store.Bans {
			if hours := spanOf(ban.Window); isBanned(ban, route.Type) && service.to > hours.from && service.from < hours.to {
				v.report(RuleBan, call[0].Stop, hours.from, hours.to)
			}
		}
	}
}

// checkPunctual returns how late a call is for the most urgent of its orders.
func (v *verifier) checkPunctual(call []problem.Visit, service span) (worst int64) {
	store := &v.p.Stops[call[0].Stop]
	var missed *problem.Window
	var opens int64
	for _, visit := range call {
		stop := &v.p.Stops[visit.Stop]
		if ready := int64(collectedFrom(stop)); service.from < ready && ready > 0 {
			v.report(RuleTransferReady, visit.Stop, service.from, ready)
		}
		switch late, window := lateness(stop, service); {
		case stop.Closed:
			v.report(RuleCommonWindow, visit.Stop, 0, 0)
		case window == nil && len(stop.Windows) > 0:
			opens = max(opens, int64(stop.Windows[0].Start))
		case late > worst:
			worst, missed = late, window
		}
	}
	switch {
	case opens > 0:
		v.report(RuleEarlyService, call[0].Stop, service.from, opens)
	case worst <= int64(store.Late.UpTo):
	case store.Late.UpTo > 0:
		v.report(RuleTooLate, call[0].Stop, worst, int64(store.Late.UpTo))
	case store.FinishInWindow:
		v.report(RuleFinish, call[0].Stop, service.to, int64(missed.End))
	default:
		v.report(RuleAfterWindow, call[0].Stop, service.from, int64(missed.End))
	}
	return worst
}
