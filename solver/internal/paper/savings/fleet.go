package savings

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// fewDepots is the most depots at which every joined trip is priced. With more, a trip keeps to the
// depots of its two parts while they have a vehicle that holds it.
const fewDepots = 4

// fleet counts the trips that are left and picks vehicles from them.
type fleet struct {
	types []problem.VehicleType
	model *route.Segments
	// bySize lists the types, smallest first.
	bySize []int
	// larger holds, for each type, the larger types of its depot.
	larger []route.TypeSet
	// nearby holds, for each type, the types that a trip of it is offered to when it grows.
	nearby []route.TypeSet

	left      []int
	available route.TypeSet
}

// offer is a vehicle type and its price for some trip.
type offer struct {
	vehicle int
	cost    float64
	ok      bool
}

func (o offer) beats(other offer) bool { return o.ok && (!other.ok || o.cost < other.cost) }

func newFleet(p *problem.Problem, model *route.Segments) fleet {
	n := len(p.Types)
	f := fleet{types: p.Types, model: model, larger: make([]route.TypeSet, n), nearby: make([]route.TypeSet, n), left: make([]int, n)}
	for i := range p.Types {
		f.bySize = append(f.bySize, i)
		for k := range p.Types {
			together := p.Types[k].Depot == p.Types[i].Depot
			if together && p.Types[k].Capacity > p.Types[i].Capacity {
				f.larger[i] |= route.Only(k)
			}
			if together || len(p.Depots) <= fewDepots {
				f.nearby[i] |= route.Only(k)
			}
		}
	}
	slices.SortStableFunc(f.bySize, func(a, b int) int { return cmp.Compare(f.capacity(a), f.capacity(b)) })
	return f
}

func (f *fleet) capacity(vehicle int) int64 { return f.types[vehicle].Capacity }

func (f *fleet) reset() {
	clear(f.left)
	for i := range f.types {
		if count := f.types[i].Count; count == problem.Unlimited {
			f.add(i, problem.MaxTrips)
		} else {
			f.add(i, min(count, problem.MaxTrips))
		}
	}
}

// add gives trips back to a type or, if negative, takes them.
func (f *fleet) add(vehicle, trips int) {
	f.left[vehicle] += trips
	f.available &^= route.Only(vehicle)
	if f.left[vehicle] > 0 {
		f.available |= route.Only(vehicle)
	}
}

func (f *fleet) quote(s *route.Segment, vehicle int) offer {
	cost, ok := f.model.Cost(s, vehicle)
	return offer{vehicle: vehicle, cost: cost, ok: ok}
}

// smallest applies the paper's rule, the smallest vehicle that can make the trip, at each depot,
// and returns the cheapest of those.
func (f *fleet) smallest(s *route.Segment, load int64) offer { return f.smallestOf(s.Types, s, load) }

func (f *fleet) smallestOf(candidates route.TypeSet, s *route.Segment, load int64) offer {
	var best offer
	candidates &= s.Types & f.available
	f.model.Work += len(f.bySize) / 4
	for _, vehicle := range f.bySize {
		if !candidates.Has(vehicle) || f.capacity(vehicle) < load {
			continue
		}
		o := f.quote(s, vehicle)
		if o.ok {
			candidates &^= f.larger[vehicle]
		}
		if o.beats(best) {
			best = o
		}
	}
	return best
}

// largest returns the capacity of the largest available type in the set, or 0.
func (f *fleet) largest(types route.TypeSet) int64 {
	for _, vehicle := range slices.Backward(f.bySize) {
		if (types & f.available).Has(vehicle) {
			return f.capacity(vehicle)
		}
	}
	return 0
}
