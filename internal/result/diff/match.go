package diff

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Match is a way to tell which new trip an old one has become.
type Match string

const (
	// Auto goes by the ids if they pair the trips about as well as their content does. They do not
	// in two plans that were solved apart.
	Auto Match = "auto"
	// ByID pairs the trips that have the same id.
	ByID Match = "id"
	// ByContent pairs equal trips, and then those that share the most.
	ByContent Match = "content"
)

// trips returns the routes of both results as plan.Match takes them, each new one tied to the old one with its id.
// A Stop stands for the deliveries of an order or for its pickups, and a Quantity is in thousandths.
func trips(old, current []v1alpha1.Route) (previous []problem.PreviousTrip, routes []problem.Route) {
	kinds, types, numbers := map[amount]int{}, map[[2]string]int{}, map[string]int{}
	read := func(route *v1alpha1.Route) problem.Route {
		trip := problem.Route{
			Type: number(types, [2]string{route.VehicleType, route.Depot}), Continues: numbers[route.ID],
			Schedule: &problem.Schedule{Departure: plan.Seconds(route.Departure)},
		}
		for _, goods := range amountsOf(route.Visits...) {
			for way, quantity := range []float64{goods.Quantity, goods.Pickup} {
				if kind := (amount{Stop: goods.Stop, Order: goods.Order, Pickup: float64(way)}); quantity > 0 {
					trip.Visits = append(trip.Visits, problem.Visit{Stop: number(kinds, kind), Quantity: int64(math.Round(1000 * quantity))})
				}
			}
		}
		return trip
	}
	for i := range old {
		previous, numbers[old[i].ID] = append(previous, problem.PreviousTrip{Route: read(&old[i])}), i+1
	}
	for i := range current {
		routes = append(routes, read(&current[i]))
	}
	return previous, routes
}

// number counts the keys from 0, in the order in which they come.
func number[K comparable](numbers map[K]int, key K) int {
	if _, known := numbers[key]; !known {
		numbers[key] = len(numbers)
	}
	return numbers[key]
}

// How much of what pairing by content keeps on its trip the ids must keep, to be trusted. A search
// hands ids on by its own measure, so ids that show signs of that are asked for less.
const (
	freshShare    = 0.9
	handedOnShare = 0.75
)

// pair returns a route for each current one, which continues its partner among the old, and how they were paired.
func pair(old, current []v1alpha1.Route, how Match) ([]problem.Route, Match) {
	previous, byID := trips(old, current)
	if how == ByID {
		return byID, ByID
	}
	byContent := slices.Clone(byID)
	for i, trip := range byID {
		// Of trips that are alike in all else, those with one id belong together.
		if !isAsItWas(&trip, previous) || current[i].Departure != old[trip.Continues-1].Departure {
			byContent[i].Continues = 0
		}
	}
	plan.Match(byContent, previous)
	idSame, idKept := worth(byID, previous)
	same, kept := worth(byContent, previous)
	if how == Auto && ((handedOn(old) || handedOn(current)) && idKept >= handedOnShare*kept || idSame >= same && idKept >= freshShare*kept) {
		return byID, ByID
	}
	return byContent, ByContent
}

// handedOn reports whether the ids differ from those of a fresh plan, which follow the departures.
func handedOn(routes []v1alpha1.Route) bool {
	for i := range routes {
		if routes[i].ID != plan.TripID(i) {
			return true
		}
	}
	return false
}

// isAsItWas reports whether a trip does the same work as the one that it continues.
func isAsItWas(trip *problem.Route, previous []problem.PreviousTrip) bool {
	return trip.Continues > 0 && trip.Type == previous[trip.Continues-1].Type && slices.Equal(trip.Visits, previous[trip.Continues-1].Visits)
}

// worth counts the pairs that do the same work, and the quantity that stays on its trip.
func worth(routes []problem.Route, previous []problem.PreviousTrip) (same int, kept float64) {
	for _, trip := range routes {
		if isAsItWas(&trip, previous) {
			same++
		}
		if trip.Continues > 0 {
			kept += float64(plan.Shared(&trip, &previous[trip.Continues-1].Route))
		}
	}
	return same, kept
}
