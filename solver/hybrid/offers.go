package hybrid

import "math"

// newRoute is the route of an offer that starts a trip.
const newRoute = -1

// insertion is the state of the rebuild under way.
type insertion struct {
	request request
	// row holds the legs of the requested stop.
	row   legRows
	cache legCache
	// plan is the offers chosen to deliver a split order.
	offers, plan []offer
	loans        []loan
	// nearby and far are the routes to ask beside the touched ones.
	nearby [256]int32
	far    []int32
	// shifted is set when a loan has dropped a visit, which voids the positions of the offers.
	shifted     bool
	reopenShare float64
	// untilBlink counts down the positions until one is overlooked.
	untilBlink int
	// topUpsOnly bars new visits.
	topUpsOnly bool
	// resized stands in for the requested node while its service depends on the amount quoted.
	resized node
	whim    whim
}

// request is the order being inserted.
type request struct {
	stop  int32
	node  *node
	left  int64
	stamp uint64
	// visitsLeft is how many more trips may call, and visited whether any does.
	visitsLeft int32
	visited    bool
	// divisible is true when an offer may take part of what is left.
	divisible bool
	// budget is what the whole may cost, and bound the price above which an offer is of no use.
	budget, bound float64
	// leastRoom is the room below which a route is not worth a quote.
	leastRoom int64
	// covered is true once some offer takes all that is left.
	covered bool
}

// offer is one way to deliver some of the request.
type offer struct {
	gap
	route int32
	// loan is the room that the route borrows, if any, and source the route whose room it uses.
	loan, source int32
	kind         int
	amount       int64
	price        float64
	// topUp adds to the visit at the gap instead of making a new one.
	topUp bool
	// overloads is set on an offer chosen to carry more than it has room for.
	overloads bool
	// times is how often the offer can be taken.
	times int32
}

// gatherOffers asks the routes near a stop, and the depots, what they would charge for its order.
// Of the offers that take it all, each is cheaper than those before.
func (e *engine) gatherOffers(stop int32, budget float64, splitFreely bool) {
	o, n, q := &e.orders[stop], &e.nodes[stop], &e.request
	e.openRequest(stop, o.missing)
	if e.topUpsOnly {
		q.visitsLeft = 0
	}
	// An order is delivered in part only if a further visit may bring the rest, or if the plan is
	// short already.
	q.divisible = o.missing > 1 && (e.mayFallShort() || (q.visitsLeft > 1 || q.visited) &&
		(splitFreely || o.missing > e.largestCapacity(n.kinds&e.available)))
	q.budget = budget
	e.lowerBound(budget)

	if e.divisible {
		e.findLoans()
	}
	for _, id := range e.journal.touched {
		if e.slots[id].room >= q.leastRoom {
			e.quote(id, false)
		}
	}
	e.quoteNewTrips(n.kinds)
	for i := range e.loans {
		if l := &e.loans[i]; l.lender >= 0 && e.slots[l.route].quoted != q.stamp && e.slots[l.route].room+l.amount >= q.leastRoom {
			e.quote(l.route, false)
		}
	}
	for _, id := range e.nearRoutes() {
		if e.slots[id].room >= q.leastRoom {
			e.quote(id, false)
		}
	}
	if !q.covered && math.IsInf(budget, 1) {
		e.quoteAnywhere()
	}
	// A route bound for far away may pass the stop on its way out or back.
	for _, id := range e.far {
		if e.slots[id].room >= q.leastRoom && e.slots[id].quoted != q.stamp {
			e.quote(id, true)
		}
	}
}

func (e *engine) openRequest(stop int32, quantity int64) {
	n, visits, q := &e.nodes[stop], e.orders[stop].visits, &e.request
	q.stop, q.node, q.left, q.stamp = stop, n, quantity, q.stamp+1
	q.visitsLeft, q.visited, q.covered = n.maxVisits-visits, visits > 0, false
	if e.unloads {
		e.resized, q.node = *n, &e.resized
	}
	e.offers, e.loans = e.offers[:0], e.loans[:0]
	e.aimRow(stop)
}

// sampleFarRoutes picks a few routes with room, wherever they are, for all the move's insertions.
func (e *engine) sampleFarRoutes(least int64) {
	e.far = e.far[:0]
	room := e.slots
	id := e.rng.below(len(room))
	for range min(len(room), farRoutes) {
		if id++; id >= len(room) {
			id = 0
		}
		if room[id].room >= least && e.routes[id].touched != e.moves {
			if e.far = append(e.far, int32(id)); len(e.far) == farQuotes {
				return
			}
		}
	}
}

// quoteAnywhere asks many routes, for an order that no near one can take.
func (e *engine) quoteAnywhere() {
	start := e.rng.below(len(e.slots))
	for i := range min(len(e.slots), farRoutes) {
		if id := (start + i) % len(e.slots); e.slots[id].room >= e.request.leastRoom && e.slots[id].quoted != e.request.stamp {
			e.quote(int32(id), false)
		}
	}
}

func (e *engine) lowerBound(bound float64) {
	q := &e.request
	q.bound, q.leastRoom = bound, q.left
	if e.overloadPrice < math.MaxFloat64 && bound > 0 {
		q.leastRoom -= int64(min(bound/e.overloadPrice, float64(q.left)))
	}
	if q.divisible {
		q.leastRoom = min(q.leastRoom, 1)
	}
}

// addOffer adds an offer of one new visit with no loan, for the caller to adjust. It writes the
// fields in place, as copying a struct that was just written stalls the processor.
func (e *engine) addOffer(route int32, kind int, where gap, amount int64, price float64) *offer {
	e.offers = append(e.offers, offer{})
	o := &e.offers[len(e.offers)-1]
	o.route, o.kind, o.gap, o.amount, o.price = route, kind, where, amount, price
	o.loan, o.source, o.times = noLoan, route, 1
	if price := e.priceOfAll(o, e.request.left); price < e.request.bound {
		e.request.covered = true
		e.lowerBound(price)
	}
	return o
}

// priceOfAll is what an offer charges for a quantity, overloading the truck if it must.
func (e *engine) priceOfAll(o *offer, quantity int64) float64 {
	return o.price + e.penalty(max(quantity-o.amount, 0))
}

// nearRoutes lists the routes with room that visit the stop's neighbours and have not been asked.
// The tests are hard to predict, so they are done without branching.
func (e *engine) nearRoutes() []int32 {
	q, slots, found := &e.request, e.slots, &e.nearby
	near := e.near[q.stop]
	near = near[:min(len(near), insertionNeighbours)]
	count, stamp, least := uint8(0), q.stamp, q.leastRoom
	consider := func(id int32) {
		slot := &slots[id]
		found[count] = id
		count += bit(slot.room >= least) & bit(slot.quoted != stamp)
		slot.quoted = stamp
	}
	if !e.divisible {
		for _, neighbour := range near {
			consider(e.home[neighbour])
		}
		return found[:count]
	}
	for _, neighbour := range near {
		ids := e.routesOf[neighbour]
		for _, id := range ids[max(len(ids)-routesPerNeighbour, 0):] {
			consider(id)
		}
	}
	return found[:count]
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
