package underway

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// mostBids bounds the places that are timed for one order.
const mostBids = 8

// bid is a place for some goods on a trip under way: in a call, or in a new one before it.
type bid struct {
	trip   *Trip
	at     int
	joins  bool
	detour int64
}

// offer lets the vehicles under way take on what no trip has been given: pickups, and orders for goods that they carry.
func (d *Day) offer(left stock) {
	open := slices.DeleteFunc(d.begun(), func(t *Trip) bool { return !d.isOpen(t) })
	stores, calls, awaited := d.stores(), map[int]int{}, map[int]bool{}
	for _, t := range d.Trips {
		for _, c := range t.Calls {
			if calls[c.Store]++; !t.Begun {
				left.takeAll(c.Parts)
				awaited[c.Store] = true
			}
		}
	}
	hasRoom := func(order int) bool {
		limit := d.Problem.Stops[order].MaxVisits
		return limit == 0 || calls[stores[order]] < limit
	}
	for _, t := range open {
		for _, part := range t.Spare {
			if part.Order == Gone || d.Declined[part.Order] || left[part.Order].Quantity == 0 {
				continue
			}
			wanted := left[part.Order].Quantity
			if part.Quantity = min(part.Quantity, wanted); part.Quantity < wanted && !isDivisible(&d.Problem.Stops[part.Order]) {
				continue
			}
			if d.award(d.bids([]*Trip{t}, stores[part.Order], hasRoom(part.Order)), part, stores[part.Order], calls) {
				left.take(part)
			}
		}
	}
	for i, part := range left {
		if order := &d.Problem.Stops[i]; part.Pickup > 0 && order.Transfer == "" && order.Together == 0 && !d.Declined[i] && (part.Quantity == 0 || isDivisible(order)) {
			// A trip that is yet to call there needs no detour for it.
			part.Quantity = 0
			d.award(d.bids(open, stores[i], hasRoom(i) && !awaited[stores[i]] && left[i].Quantity == 0), part, stores[i], calls)
		}
	}
}

// stores returns, for each order, the Store of the calls at its stop: the first of its orders that has any goods.
func (d *Day) stores() []int {
	stores, live := d.Problem.Stores(), map[int]int{}
	for i, first := range slices.Backward(stores) {
		if d.Problem.Stops[i].Ordered() > 0 {
			live[first] = i
		}
	}
	for i, first := range stores {
		stores[i] = max(live[first], first)
	}
	return stores
}

func isDivisible(order *problem.Stop) bool { return !order.Whole && !order.Optional }

// bids lists the places on some trips that lie nearest to a store.
func (d *Day) bids(trips []*Trip, store int, mayAddCall bool) (bids []bid) {
	p := d.Problem
	for _, t := range trips {
		from := d.placeAt(t, p.Now, false)
		for k := from.next; k <= len(t.Calls); k++ {
			if k < len(t.Calls) && t.Calls[k].Store == store {
				bids = append(bids, bid{trip: t, at: k, joins: true, detour: -1})
			}
			before, after := d.placeOf(t, k-1), d.placeOf(t, k)
			if !mayAddCall || k < from.free() || before == Gone || after == Gone || before == p.Place(store) || after == p.Place(store) {
				continue
			}
			metres := func(from, to int) int64 { return int64(p.Leg(t.Type, from, to).Metres) }
			bids = append(bids, bid{trip: t, at: k, detour: metres(before, p.Place(store)) + metres(p.Place(store), after) - metres(before, after)})
		}
	}
	slices.SortStableFunc(bids, func(a, b bid) int { return cmp.Compare(a.detour, b.detour) })
	return bids[:min(len(bids), mostBids)]
}

// award gives some goods to the cheapest bid that breaks no rule, unless a trip of their own would cost less.
func (d *Day) award(bids []bid, part Part, store int, calls map[int]int) bool {
	var winner *bid
	var best outcome
	var least float64
	for i, b := range bids {
		from, trial := d.placeAt(b.trip, d.Problem.Now, false), b.trip.clone()
		if b.trip.LegLeft > 0 {
			// It is now that of the day's now, and no longer that of the previous routes.
			from.share = b.trip.LegLeft
		}
		if !b.joins {
			trial.Calls = slices.Insert(trial.Calls, b.at, Call{Stop: part.Stop, Store: store, way: way{from: unplanned}})
		}
		trial.Calls[b.at].Parts = with(trial.Calls[b.at].Parts, part)
		trial.Spare = with(trial.Spare, Part{Stop: part.Stop, ID: part.ID, Quantity: -part.Quantity})
		before, found := d.judge(b.trip, from, 0), d.retime(trial, from)
		if !b.joins && calls[store] > 0 {
			found.money += d.Problem.Stops[store].ExtraVisitCost
		}
		added := found.money - before.money
		if found.broken <= before.broken && found.overdue <= before.overdue && added <= d.worth(b.trip, part) && (winner == nil || added < least) {
			winner, best, least = &bids[i], found, added
		}
	}
	if winner == nil {
		return false
	}
	best.trip.LegLeft = winner.trip.LegLeft
	*winner.trip = *best.trip
	if d.docks.note(winner.trip, store); !winner.joins {
		calls[store]++
	}
	return true
}

// worth returns the most that a trip may add for some goods: the price of another like it for them alone, or of skipping them.
func (d *Day) worth(t *Trip, part Part) float64 {
	order := &d.Problem.Stops[part.Order]
	alone, _ := d.appraise(problem.Route{Type: t.Type, Visits: []problem.Visit{{Stop: part.Order, Quantity: part.Quantity / d.Step, Pickup: part.Pickup / d.Step}}})
	price := alone.Cost + d.Problem.Types[t.Type].Tariff.PerShiftHour*float64(alone.Return-alone.Departure)/3600 + d.Problem.ChangeCost*float64(len(t.Calls))
	if order.Optional {
		return min(price, order.SkipCost)
	}
	return price
}
