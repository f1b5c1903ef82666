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

// pairing holds the trips of both results as plan.Match takes them. A Stop is a kind of goods, and a Quantity
// is in thousandths.
type pairing struct {
	old     []problem.PreviousTrip
	current []problem.Route
	// ids is parallel to current.
	ids   []string
	kinds map[kind]int
	// handedOn says that some ids differ from those of a fresh plan, which follow the departures.
	handedOn bool
}

// kind is the deliveries of one order, or its pickups.
type kind struct {
	stop, order string
	collects    bool
}

func newPairing(old, current []v1alpha1.Route) *pairing {
	p, types := &pairing{kinds: map[kind]int{}}, map[[2]string]int{}
	read := func(position int, route *v1alpha1.Route) problem.Route {
		p.handedOn = p.handedOn || route.ID != plan.TripID(position)
		trip := problem.Route{
			Type: number(types, [2]string{route.VehicleType, route.Depot}), Schedule: &problem.Schedule{Departure: plan.Seconds(route.Departure)},
		}
		for _, goods := range amountsOf(route.Visits...) {
			for way, quantity := range []float64{goods.Quantity, goods.Pickup} {
				if quantity > 0 {
					trip.Visits = append(trip.Visits, problem.Visit{Stop: number(p.kinds, kind{goods.Stop, goods.Order, way > 0}), Quantity: int64(math.Round(1000 * quantity))})
				}
			}
		}
		return trip
	}
	for i := range old {
		p.old = append(p.old, problem.PreviousTrip{ID: old[i].ID, Route: read(i, &old[i])})
	}
	for i := range current {
		p.current, p.ids = append(p.current, read(i, &current[i])), append(p.ids, current[i].ID)
	}
	return p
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

// match ties the current trips to the old ones, and says how.
func (p *pairing) match(how Match) Match {
	numbers := map[string]int{}
	for i, trip := range p.old {
		numbers[trip.ID] = i + 1
	}
	byContent := slices.Clone(p.current)
	for i := range p.current {
		trip := &p.current[i]
		// Of trips that are alike in all else, those with one id belong together.
		if trip.Continues = numbers[p.ids[i]]; p.isAsItWas(trip) && trip.Schedule.Departure == p.old[trip.Continues-1].Schedule.Departure {
			byContent[i].Continues = trip.Continues
		}
	}
	if how == ByID {
		return ByID
	}
	plan.Match(byContent, p.old)
	idSame, idKept := p.worth(p.current)
	same, kept := p.worth(byContent)
	if how == Auto && (p.handedOn && idKept >= handedOnShare*kept || idSame >= same && idKept >= freshShare*kept) {
		return ByID
	}
	p.current = byContent
	return ByContent
}

// isAsItWas reports whether a trip does the same work as the one that it continues.
func (p *pairing) isAsItWas(trip *problem.Route) bool {
	return trip.Continues > 0 && trip.Type == p.old[trip.Continues-1].Type && slices.Equal(trip.Visits, p.old[trip.Continues-1].Visits)
}

// worth counts the pairs that do the same work, and the quantity that stays on its trip.
func (p *pairing) worth(trips []problem.Route) (same int, kept float64) {
	for _, trip := range trips {
		if p.isAsItWas(&trip) {
			same++
		}
		if trip.Continues > 0 {
			kept += float64(plan.Shared(&trip, &p.old[trip.Continues-1].Route))
		}
	}
	return same, kept
}
