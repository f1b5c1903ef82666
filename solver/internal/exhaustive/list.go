package exhaustive

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// lister tries every order of the required stops, on one vehicle type after another.
type lister struct {
	m        *route.Model
	required stopSet
	slack    int64
	// thorough is false if any trip will do for a set of stops, and a stop that cannot come next is taken not to fit later either.
	thorough bool
	effort   int

	vehicleType int
	trip        route.Trip
	// cheapest holds the type's best trip for each set of stops.
	cheapest map[stopSet]*column
	labels   map[ending][]label
}

// ending is all that matters of a trip to the stops that may follow, beside its label.
type ending struct {
	stops, last stopSet
}

type label struct {
	back   problem.Seconds
	metres int64
}

// list returns the trips that waste no more than the slack, cheapest first, and whether those are all.
func (l *lister) list(ctx context.Context) (columns []*column, complete bool) {
	m := l.m
	for t := range m.Types {
		if m.Types[t].Count == 0 {
			continue
		}
		l.vehicleType, l.cheapest, l.labels = t, map[stopSet]*column{}, map[ending][]label{}
		m.SetDepot(&l.trip, m.Types[t].Depot)
		l.extend(ctx, 0, l.required, m.Types[t].Capacity)
		for _, c := range l.cheapest {
			columns = append(columns, c)
		}
	}
	slices.SortFunc(columns, func(a, b *column) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.stops, b.stops), cmp.Compare(a.vehicleType, b.vehicleType))
	})
	return columns, l.effort > 0
}

// extend tries each of the open stops as the trip's next.
func (l *lister) extend(ctx context.Context, served, open stopSet, room int64) {
	if l.effort -= bits.OnesCount64(uint64(open)); l.effort <= 0 || ctx.Err() != nil {
		l.effort = 0
		return
	}
	var fitting stopSet
	for rest := open; rest != 0; rest &= rest - 1 {
		if stop := rest & -rest; l.append(stop, room) {
			if fitting |= stop; room-l.lastQuantity() <= l.slack {
				l.keep(served|stop, room-l.lastQuantity())
			}
			l.dropLast()
		}
	}
	if !l.thorough {
		open = fitting
	}
	for rest := fitting; rest != 0; rest &= rest - 1 {
		if stop := rest & -rest; stop != open && l.append(stop, room) {
			if l.isUndominated(ending{served | stop, stop}) {
				l.extend(ctx, served|stop, open&^stop, room-l.lastQuantity())
			}
			l.dropLast()
		}
	}
}

// isUndominated reports whether no trip with the same ending was both as soon back and as short.
func (l *lister) isUndominated(e ending) bool {
	var own label
	if l.m.Timed() {
		own.back = l.trip.EarliestReturn()
	}
	if l.thorough || !l.m.Timed() {
		own.metres = l.trip.Metres
	}
	known := l.labels[e]
	if slices.ContainsFunc(known, func(other label) bool { return other.back <= own.back && other.metres <= own.metres }) {
		return false
	}
	l.labels[e] = append(known, own)
	return true
}

// append adds a last stop to the trip, if the type can drive that.
func (l *lister) append(stop stopSet, room int64) bool {
	m, t := l.m, &l.trip
	node := m.Depots + route.NodeID(bits.TrailingZeros64(uint64(stop)))
	if m.Nodes[node].Demand > room {
		return false
	}
	if m.Append(t, node, m.Nodes[node].Demand, 0); m.Resummarise(t) && m.Suits(t, l.vehicleType) {
		return true
	}
	l.dropLast()
	return false
}

func (l *lister) lastQuantity() int64 { return l.trip.Visits[l.trip.Len()-1].Quantity }

func (l *lister) dropLast() { l.m.Remove(&l.trip, l.trip.Len()-1, l.trip.Len()) }

func (l *lister) keep(stops stopSet, waste int64) {
	t := &l.trip
	l.m.Assign(t, l.vehicleType)
	if known := l.cheapest[stops]; known != nil && known.cost <= t.Cost {
		return
	}
	c := &column{stops: stops, vehicleType: l.vehicleType, waste: waste, cost: t.Cost}
	for _, v := range t.Stops() {
		c.visits = append(c.visits, problem.Visit{Stop: l.m.StopOf(v.Node), Quantity: v.Quantity})
	}
	l.cheapest[stops] = c
}
