package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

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

func compareTrips(route, trip *problem.Route) likeness {
	visits, deliveries := goodsOf(route), goodsOf(trip)
	l := likeness{differences: len(visits) + len(deliveries)}
	if route.Type != trip.Type {
		l.differences++
	}
	for stop, delivery := range deliveries {
		visit := visits[stop]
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

// Shared returns the steps that both of two trips deliver or collect.
func Shared(a, b *problem.Route) int64 { return compareTrips(a, b).shared }

// goodsOf adds up what a route handles of each stop or order.
func goodsOf(route *problem.Route) map[int]problem.Visit {
	byStop := make(map[int]problem.Visit, len(route.Visits))
	for _, visit := range addUp(slices.Clone(route.Visits)) {
		byStop[visit.Stop] = visit
	}
	return byStop
}

// dropEmptyClaims unties each route from a previous trip with which it shares nothing. Such an id
// would mislead, and saves no change.
func dropEmptyClaims(routes []problem.Route, previous []problem.PreviousTrip) {
	for i := range routes {
		if number := routes[i].Continues; number > 0 && !previous[number-1].Locked && Shared(&routes[i], &previous[number-1].Route) == 0 {
			routes[i].Continues = 0
		}
	}
}

// Match lets each route whose Continues is 0 continue an unclaimed previous trip: an equal one, or else the one with
// which it shares most. All deliveries of an unclaimed trip count as moved, so this never adds to them.
func Match(routes []problem.Route, previous []problem.PreviousTrip) {
	claimed := make([]bool, len(previous))
	for _, route := range routes {
		if route.Continues > 0 {
			claimed[route.Continues-1] = true
		}
	}
	// Full trucks to one store are alike, so their times tell them apart.
	for _, signature := range []func(*problem.Route) string{
		func(r *problem.Route) string {
			return fmt.Sprint(r.Type, r.Visits, cmp.Or(r.Schedule, &problem.Schedule{}).Departure)
		},
		func(r *problem.Route) string { return fmt.Sprint(r.Type, r.Visits) },
		func(r *problem.Route) string { return fmt.Sprint(r.Type, addUp(slices.Clone(r.Visits))) },
	} {
		matchTwins(routes, previous, claimed, signature)
	}
	pairs := likenesses(routes, previous, claimed)
	slices.SortStableFunc(pairs, func(a, b likeness) int {
		return cmp.Or(cmp.Compare(b.shared, a.shared), cmp.Compare(b.kept, a.kept), cmp.Compare(a.differences, b.differences),
			lockedFirst(&previous[a.trip], &previous[b.trip]))
	})
	for _, pair := range pairs {
		if routes[pair.route].Continues == 0 && !claimed[pair.trip] {
			routes[pair.route].Continues, claimed[pair.trip] = pair.trip+1, true
		}
	}
}

func lockedFirst(a, b *problem.PreviousTrip) int {
	switch {
	case a.Locked == b.Locked:
		return 0
	case a.Locked:
		return -1
	}
	return 1
}

// matchTwins pairs the free routes and the unclaimed trips that have the same signature, in their order.
func matchTwins(routes []problem.Route, previous []problem.PreviousTrip, claimed []bool, signature func(*problem.Route) string) {
	waiting := map[string][]int{}
	for i := range previous {
		if !claimed[i] {
			key := signature(&previous[i].Route)
			waiting[key] = append(waiting[key], i)
		}
	}
	for _, twins := range waiting {
		slices.SortStableFunc(twins, func(a, b int) int { return lockedFirst(&previous[a], &previous[b]) })
	}
	for i := range routes {
		if routes[i].Continues != 0 {
			continue
		}
		if key := signature(&routes[i]); len(waiting[key]) > 0 {
			trip := waiting[key][0]
			routes[i].Continues, claimed[trip], waiting[key] = trip+1, true, waiting[key][1:]
		}
	}
}

// likenesses compares the free routes with the unclaimed trips that have a stop in common with them.
func likenesses(routes []problem.Route, previous []problem.PreviousTrip, claimed []bool) []likeness {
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
		if route.Continues != 0 {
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
			pair := compareTrips(&route, &previous[trip].Route)
			pair.route, pair.trip = i, trip
			pairs = append(pairs, pair)
		}
	}
	return pairs
}
