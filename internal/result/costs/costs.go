// Package costs says what each store and order of a solved day costs to serve.
package costs

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Costs has a line for each store and each order that a trip handles, the dearest first. The shares of either list add up to the day's cost.
type Costs struct {
	Stores []Line `json:"stores"`
	Orders []Line `json:"orders"`
}

// Line is the cost of a store or of an order.
type Line struct {
	// Stop and Order index the day by store. A store's line has no Order.
	Stop  int  `json:"stop"`
	Order *int `json:"order,omitempty"`
	// Quantity is what is delivered and collected. A transfer counts once, at the store that receives it.
	Quantity float64 `json:"quantity"`
	Share    float64 `json:"share"`
	// Saving is about what the same trips would cost less without it. It is nil if the day does not tell.
	Saving *float64 `json:"saving,omitempty"`
}

// Of returns nil for a day that cost nothing or handled nothing, such as a driver's.
func Of(day *result.Day) *Costs {
	if day.Totals.Cost <= 0 {
		return nil
	}
	day = day.ByStore()
	prices := newPricer(day)
	shares, quantities := make([]float64, len(day.Orders)), make([]float64, len(day.Orders))
	for i, cost := range prices.withVehicles() {
		shareTrip(day, &day.Trips[i], cost, shares, quantities)
	}
	if !slices.ContainsFunc(shares, func(share float64) bool { return share > 0 }) {
		return nil
	}
	ofOrders := prices.savings(func(order int) int { return order })
	ofStores := prices.savings(func(order int) int { return day.Orders[order].Stop })
	c, stores := &Costs{}, map[int]int{}
	for order, share := range inCents(shares, day.Totals.Cost) {
		if quantities[order] == 0 {
			continue
		}
		stop := day.Orders[order].Stop
		c.Orders = append(c.Orders, Line{Stop: stop, Order: &order, Quantity: quantities[order], Share: share, Saving: ofOrders[order]})
		if _, known := stores[stop]; !known {
			stores[stop], c.Stores = len(c.Stores), append(c.Stores, Line{Stop: stop, Saving: ofStores[stop]})
		}
		store := &c.Stores[stores[stop]]
		store.Quantity, store.Share = plan.Sum(store.Quantity, quantities[order]), plan.TwoDecimals(store.Share+share)
	}
	for _, lines := range [][]Line{c.Stores, c.Orders} {
		slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(b.Share, a.Share) })
	}
	return c
}

// shareTrip shares half of a cost by quantity, and half by how far each call is from the depot. The orders of a call
// share its part by quantity.
func shareTrip(day *result.Day, trip *result.Trip, cost float64, shares, quantities []float64) {
	depot, distances := day.Depots[trip.Depot].Location, make([]float64, len(trip.Visits))
	var handled, distance float64
	for k, visit := range trip.Visits {
		if visit.Quantity+visit.Pickup > 0 {
			// With no locations, or at the depot's own, all are equally far.
			if distances[k] = 0.001; depot != nil && day.Stops[visit.Stop].Location != nil {
				distances[k] += plan.KmBetween(*depot, *day.Stops[visit.Stop].Location)
			}
		}
		handled, distance = handled+visit.Quantity+visit.Pickup, distance+distances[k]
	}
	for k, visit := range trip.Visits {
		for _, part := range visit.Parts {
			goods := part.Quantity + part.Pickup
			if goods == 0 {
				continue
			}
			shares[part.Order] += cost / 2 * (goods/handled + distances[k]/distance*goods/(visit.Quantity+visit.Pickup))
			if day.Orders[part.Order].From != nil {
				goods = part.Quantity
			}
			quantities[part.Order] = plan.Sum(quantities[part.Order], goods)
		}
	}
	// A transfer that was collected and never delivered still has its share.
	for _, visit := range trip.Visits {
		for _, part := range visit.Parts {
			quantities[part.Order] = cmp.Or(quantities[part.Order], part.Pickup)
		}
	}
}

// inCents scales weights to a total, and rounds them so that they add up to it. The largest remainders are rounded up.
func inCents(weights []float64, total float64) []float64 {
	var sum float64
	for _, weight := range weights {
		sum += weight
	}
	left := math.Round(total * 100)
	cents, remainders, order := make([]float64, len(weights)), make([]float64, len(weights)), make([]int, len(weights))
	for i, weight := range weights {
		cents[i], remainders[i] = math.Modf(weight / sum * math.Round(total*100))
		left, order[i] = left-cents[i], i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(remainders[b], remainders[a]) })
	for rank, i := range order {
		if float64(rank) < left {
			cents[i]++
		}
		cents[i] /= 100
	}
	return cents
}
