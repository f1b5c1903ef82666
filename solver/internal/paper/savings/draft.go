package savings

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// draftWork is the effort of drafting a stop and sorting its trip, the pricing aside.
const draftWork = 60

// draft is a trip, or several alike, that has yet to get its vehicle.
type draft struct {
	tour
	copies int64
	// choices is the number of types left to its most particular stop.
	choices int
	// rank is the highest of its stops.
	rank int
}

// draftFullLoads sends each stop its largest vehicle for as long as it fills one, and starts a
// chain for what remains.
func (b *builder) draftFullLoads() []draft {
	var drafts []draft
	b.chains.clear()
	for stop, o := range b.orders {
		if !o.isOpen() {
			continue
		}
		b.model.Work += draftWork + len(b.p.Types)
		for size := b.largestLoad(stop); size > 0 && o.quantity >= size && o.isOpen(); {
			load, copies := o.portion(size)
			full := b.fleet.smallest(b.visit(stop, load), load)
			trip := problem.Route{Type: full.vehicle, Visits: []problem.Visit{{Stop: stop, Quantity: load}}}
			drafts = append(drafts, draft{tour: tour{Route: trip, load: load, cost: full.cost}, copies: copies})
			o.quantity, o.visits = o.quantity-copies*load, o.visits-copies
		}
		if o.isOpen() && o.quantity <= b.fleet.largest(b.model.Stop(stop).Types) {
			b.chains.start(stop, o.quantity)
		}
	}
	return drafts
}

// draftChains adds the chains that some vehicle can drive.
func (b *builder) draftChains(drafts []draft) []draft {
	for stop, c := range b.chains.endingAt {
		if c != nil && c.ok && int(c.forward.First) == stop {
			trip := problem.Route{Type: c.vehicle, Visits: b.chains.visits(c)}
			drafts = append(drafts, draft{tour: tour{Route: trip, load: c.load, cost: c.cost}, copies: 1})
		}
	}
	return drafts
}

// assign turns drafts into tours. If a type is scarce it hands out that type alone, and reports
// that the rest must be drafted again.
func (b *builder) assign(drafts []draft) (again bool) {
	scarce, found := b.scarcest(drafts)
	if found {
		b.short = true
		drafts = slices.DeleteFunc(drafts, func(d draft) bool { return d.Type != scarce })
	}
	b.sortByNeed(drafts, found)
	for _, d := range drafts {
		for range min(d.copies, int64(b.fleet.left[d.Type]), int64(problem.MaxTrips-len(b.tours))) {
			b.dispatch(d.tour)
		}
	}
	return found && len(b.tours) < problem.MaxTrips
}

// sortByNeed puts the largest loads first and, if vehicles are scarce, those of the highest rank
// and then those with the least choice before them.
func (b *builder) sortByNeed(drafts []draft, scarce bool) {
	for i := 0; i < len(drafts) && scarce; i++ {
		drafts[i].choices, drafts[i].rank = b.choices(drafts[i].Visits), b.highestRank(drafts[i].Visits)
	}
	slices.SortStableFunc(drafts, func(x, y draft) int {
		return cmp.Or(cmp.Compare(y.rank, x.rank), cmp.Compare(x.choices, y.choices), cmp.Compare(y.load, x.load))
	})
}

func (b *builder) dispatch(t tour) {
	b.tours = append(b.tours, t)
	b.fleet.add(t.Type, -1)
	for _, visit := range t.Visits {
		b.orders[visit.Stop].quantity -= visit.Quantity
		b.orders[visit.Stop].visits--
	}
}

// scarcest returns the largest type that has fewer trips left than the drafts ask for.
func (b *builder) scarcest(drafts []draft) (vehicle int, found bool) {
	var asked [problem.MaxTypes]int64
	for i := range drafts {
		asked[drafts[i].Type] += drafts[i].copies
	}
	for _, vehicle := range slices.Backward(b.fleet.bySize) {
		if asked[vehicle] > int64(b.fleet.left[vehicle]) {
			return vehicle, true
		}
	}
	return 0, false
}

func (b *builder) choices(visits []problem.Visit) int {
	fewest := problem.MaxTypes
	for _, visit := range visits {
		o, choices := b.orders[visit.Stop], 0
		for vehicle := range b.p.Types {
			if (b.direct[visit.Stop] & b.fleet.available).Has(vehicle) && (o.quantity-1)/b.fullLoad(visit.Stop, vehicle) < o.visits {
				choices++
			}
		}
		fewest = min(fewest, max(choices, 1))
	}
	return fewest
}
