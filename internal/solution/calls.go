package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// stay is what the clock asks of a visit. One that joins a call asks nothing.
type stay struct {
	windows []problem.Window
	service problem.Seconds
	// spared is the part of the service that a call is let off, if it follows another at its site with no wait.
	spared problem.Seconds
}

func (s stay) serviceAfter(waited bool) int64 {
	if waited {
		return int64(s.service)
	}
	return int64(s.service - s.spared)
}

// followCalls checks each call and its visits, and notes what the other rules need to know of them.
func (v *verifier) followCalls(route *problem.Route, trip *Trip) {
	v.stays, v.calls, v.mayQueue, v.readyAt = v.stays[:0], 0, false, 0
	before := &problem.Stop{}
	for _, call := range route.Calls() {
		first := call[0].Stop
		stop, handled := &v.p.Stops[first], goods{}
		for _, visit := range call {
			v.checkVisit(route, visit)
			if handled = handled.with(visit); visit.Quantity > 0 {
				v.readyAt = max(v.readyAt, v.p.Stops[visit.Stop].ReadyAt)
			}
		}
		v.checkCall(first, handled)
		trip.Load, trip.Pickup = addQuantity(trip.Load, handled.quantity), addQuantity(trip.Pickup, handled.pickup)
		s := stay{windows: v.commonWindows(call), service: stop.ServiceFor(handled.total())}
		if stop.Site != "" && stop.Site == before.Site {
			s.spared = stop.Service
		} else if !stop.IsSameStore(before) {
			v.calls++
		}
		v.stays = append(append(v.stays, s), make([]stay, len(call)-1)...)
		before, v.mayQueue = stop, v.mayQueue || stop.Docks > 0 || stop.Site != ""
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
		stop, common := &v.p.Stops[visit.Stop], windows
		differs := !slices.Equal(stop.Windows, windows)
		if differs {
			common = problem.Overlap(nil, windows, stop.Windows)
		}
		if stop.Closed || differs && common == nil {
			v.report(RuleCommonWindow, visit.Stop, 0, 0)
		} else {
			windows = common
		}
	}
	return windows
}
