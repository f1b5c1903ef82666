package solution

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// stay is what the clock asks of a visit. One that joins a call asks nothing.
type stay struct {
	// windows hold the starts that are on time, and latest those that are allowed at all.
	windows, latest []problem.Window
	// hasTerms says that they come from more than the windows of its orders.
	hasTerms bool
	// service is in seconds, before it is rounded. Spared is the part of it that a call is let off, if it follows
	// another at its site with no wait.
	service, spared float64
}

func (s *stay) exactService(waited bool) float64 {
	if waited {
		return s.service
	}
	return s.service - s.spared
}

func (s *stay) serviceAfter(waited bool) int64 { return int64(s.exactService(waited) + 0.5) }

// allows reports whether a service may last so long. What a type's factor leaves of a second is rounded either way.
func (s *stay) allows(seconds int64, waited bool) bool {
	return math.Abs(float64(seconds)-s.exactService(waited)) < 1-1e-6
}

func (v *verifier) stayOf(call []problem.Visit, handled int64, atSameSite bool) (s stay) {
	stop := &v.p.Stops[call[0].Stop]
	if s.service = float64(stop.ServiceFor(handled)); atSameSite {
		s.spared = float64(stop.Service)
	}
	if factor := v.p.Types[v.vehicle].ServiceFactor; factor != 0 {
		// The conversions forbid fused multiply-adds, so every processor rounds alike.
		unloading := float64(stop.ServicePerStep * float64(handled))
		s.service = min(float64((float64(stop.Service)+unloading)*factor), problem.Never)
		s.spared = min(float64(s.spared*factor), s.service)
	}
	if s.hasTerms = hasClockTerms(v.p, call); s.hasTerms {
		service := clamp(s.serviceAfter(false))
		s.windows, s.latest = v.commonStarts(call, service, 0), v.commonStarts(call, service, stop.Late.UpTo)
	} else {
		s.windows = v.commonWindows(call)
		s.latest = s.windows
	}
	return s
}

// followCalls checks each call and its visits, and notes what the other rules need to know of them.
func (v *verifier) followCalls(route *problem.Route, trip *Trip) {
	v.stays, v.tripFacts = v.stays[:0], tripFacts{}
	before := &problem.Stop{}
	for at, call := range route.Calls() {
		first := call[0].Stop
		stop, handled := &v.p.Stops[first], goods{}
		for _, visit := range call {
			v.checkVisit(route, visit)
			v.checkPins(route, visit)
			v.noteGoods(visit, trip)
			handled = handled.with(visit)
		}
		v.checkCall(first, handled)
		v.checkPosition(first, at == 0, at+len(call) == len(route.Visits))
		atSameSite := stop.Site != "" && stop.Site == before.Site
		if !atSameSite && !stop.IsSameStore(before) {
			v.calls++
		}
		s := v.stayOf(call, handled.total(), atSameSite)
		v.stays = append(append(v.stays, s), make([]stay, len(call)-1)...)
		before, v.mayQueue, v.hasTerms = stop, v.mayQueue || stop.Docks > 0 || stop.Site != "", v.hasTerms || s.hasTerms
	}
}

func (v *verifier) noteGoods(visit problem.Visit, trip *Trip) {
	stop := &v.p.Stops[visit.Stop]
	v.delivered, trip.Pickup = addQuantity(v.delivered, visit.Quantity), addQuantity(trip.Pickup, visit.Pickup)
	if stop.Transfer != "" {
		v.hasTransfers = true
		return
	}
	trip.Load, v.hasReturns = addQuantity(trip.Load, visit.Quantity), v.hasReturns || visit.Pickup > 0
	if visit.Quantity > 0 {
		v.readyAt = max(v.readyAt, stop.ReadyAt)
	}
}

// checkCall checks what a store asks of a call, whatever its orders.
func (v *verifier) checkCall(first int, handled goods) {
	stop := &v.p.Stops[first]
	least := stop.MinDelivery
	if stop.Order == "" {
		least = min(least, stop.Demand)
	}
	if handled.quantity > 0 && handled.quantity < least {
		v.report(RuleMinDelivery, first, handled.quantity, least)
	}
	if len(stop.Types) > 0 && !slices.Contains(stop.Types, v.vehicle) {
		v.report(RuleAccepted, first, 0, 0)
	}
	store := &v.tallies[v.storeOf[first]]
	if store.calls++; v.started {
		store.pastCalls++
	}
}

// commonWindows returns when a call may start. It leaves out the orders that cannot be part of it.
func (v *verifier) commonWindows(call []problem.Visit) []problem.Window {
	windows := v.p.Stops[call[0].Stop].Windows
	for _, visit := range call {
		stop, shared := &v.p.Stops[visit.Stop], windows
		differs := !slices.Equal(stop.Windows, windows)
		if differs {
			shared = problem.Overlap(nil, windows, stop.Windows)
		}
		if stop.Closed || differs && shared == nil {
			v.report(RuleCommonWindow, visit.Stop, 0, 0)
		} else {
			windows = shared
		}
	}
	return windows
}
