package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// maxRivals bounds the previous trips that a visit is compared with on either side of its own
// place, since one stop may have thousands.
const maxRivals = 16

// TripID returns the id of the route at a position, from 0, of a fresh plan or of a stored result
// that has no ids: T001, T002 and so on.
func TripID(position int) string { return fmt.Sprintf("T%03d", position+1) }

// tripNumber reads the number, from 1, of an id such as TripID gives.
func tripNumber(id string) (int, bool) {
	digits, found := strings.CutPrefix(id, "T")
	number, err := strconv.ParseUint(digits, 10, 30)
	return int(number), found && err == nil
}

func highestTripNumber(ids ...string) (highest int) {
	for _, id := range ids {
		if number, ok := tripNumber(id); ok {
			highest = max(highest, number)
		}
	}
	return highest
}

// likeness is what a route has in common with a previous trip.
type likeness struct {
	route, trip int
	// kept counts the trip's deliveries that the route brings in full, and shared their common steps.
	kept   int
	shared int64
	// differences counts the deliveries that only one of them has as it is, and another vehicle type.
	differences int
}

func compareTrips(routes []solution.Route, previous []problem.PreviousTrip, route, trip int) likeness {
	visits, deliveries := routes[route].Visits, previous[trip].Visits
	l := likeness{route: route, trip: trip, differences: len(visits) + len(deliveries)}
	if routes[route].Type != previous[trip].Type {
		l.differences++
	}
	byStop := visitsByStop(visits)
	for _, delivery := range deliveries {
		visit := byStop[delivery.Stop]
		l.shared += min(visit.Quantity, delivery.Quantity) + min(visit.Pickup, delivery.Pickup)
		if visit.Quantity >= delivery.Quantity && visit.Pickup >= delivery.Pickup {
			l.kept++
		}
		if visit.Quantity == delivery.Quantity && visit.Pickup == delivery.Pickup {
			l.differences -= 2
		}
	}
	return l
}

func visitsByStop(visits []solution.Visit) map[int]solution.Visit {
	byStop := make(map[int]solution.Visit, len(visits))
	for _, visit := range visits {
		byStop[visit.Stop] = visit
	}
	return byStop
}

// match lets each route that continues no previous trip continue the unclaimed one with which it
// shares most. All deliveries of an unclaimed trip count as moved, so this never adds to them.
func match(routes []solution.Route, previous []problem.PreviousTrip) {
	claimed := make([]bool, len(previous))
	for i, route := range routes {
		// An id that says nothing of the trip would mislead, and saves no change.
		if route.Continues > 0 && !previous[route.Continues-1].Locked && compareTrips(routes, previous, i, route.Continues-1).shared == 0 {
			routes[i].Continues = 0
		} else if route.Continues > 0 {
			claimed[route.Continues-1] = true
		}
	}
	matchTwins(routes, previous, claimed)
	pairs := likenesses(routes, previous, claimed)
	slices.SortStableFunc(pairs, func(a, b likeness) int {
		return cmp.Or(cmp.Compare(b.shared, a.shared), cmp.Compare(b.kept, a.kept), cmp.Compare(a.differences, b.differences))
	})
	for _, pair := range pairs {
		if routes[pair.route].Continues == 0 && !claimed[pair.trip] {
			routes[pair.route].Continues, claimed[pair.trip] = pair.trip+1, true
		}
	}
}

// matchTwins pairs the routes and trips that have the same vehicle type and deliveries.
func matchTwins(routes []solution.Route, previous []problem.PreviousTrip, claimed []bool) {
	signature := func(route solution.Route) string {
		return fmt.Sprint(route.Type, slices.SortedFunc(slices.Values(route.Visits), func(a, b solution.Visit) int { return a.Stop - b.Stop }))
	}
	waiting := map[string][]int{}
	for i := range previous {
		if !claimed[i] {
			key := signature(previous[i].Route)
			waiting[key] = append(waiting[key], i)
		}
	}
	for i, route := range routes {
		if route.Continues > 0 {
			continue
		}
		if key := signature(route); len(waiting[key]) > 0 {
			trip := waiting[key][0]
			routes[i].Continues, claimed[trip], waiting[key] = trip+1, true, waiting[key][1:]
		}
	}
}

// likenesses compares the free routes with the unclaimed trips that have a stop in common with them.
func likenesses(routes []solution.Route, previous []problem.PreviousTrip, claimed []bool) []likeness {
	tripsAt := map[int][]int{}
	for i, trip := range previous {
		if claimed[i] {
			continue
		}
		for _, delivery := range trip.Visits {
			tripsAt[delivery.Stop] = append(tripsAt[delivery.Stop], i)
		}
	}
	var pairs []likeness
	visitsAt := map[int]int{}
	for i, route := range routes {
		if route.Continues > 0 {
			continue
		}
		var rivals []int
		for _, visit := range route.Visits {
			trips := tripsAt[visit.Stop]
			place := min(visitsAt[visit.Stop], len(trips))
			rivals = append(rivals, trips[max(place-maxRivals, 0):min(place+maxRivals, len(trips))]...)
			visitsAt[visit.Stop]++
		}
		slices.Sort(rivals)
		for _, trip := range slices.Compact(rivals) {
			pairs = append(pairs, compareTrips(routes, previous, i, trip))
		}
	}
	return pairs
}
