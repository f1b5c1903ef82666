package hybrid

import (
	"math"
	"math/rand/v2"
	"slices"
)

// closed is the room of an empty route: too little for any quote.
const closed = math.MinInt64 / 2

// engine holds one solution and changes it move by move. Its buffers grow to fit and are then
// reused, so a move does not allocate.
type engine struct {
	*Model
	rng random

	// routes and slots are parallel.
	routes []route
	slots  []slot
	// free lists the empty routes.
	free []int32
	// routesOf lists the routes that visit each node, and home is the one that began to last. They
	// are renewed only when a move is kept, so within a move they are stale for the touched routes.
	routesOf [][]int32
	home     []int32
	orders   []order
	totals
	// spare counts the unused vehicles of each kind.
	spare []int32

	journal  journal
	record   record
	shortage shortage
	// overloadPrice is charged per unit over capacity. It is infinite while overloads are barred.
	overloadPrice float64

	insertion

	pool pool
	walk walk
	// harvesting is true while kept moves feed the pool.
	harvesting bool

	scratch route
	// moves counts every move tried, and stamps the routes and orders of the present one.
	moves uint64
	// firstSeed makes islands start their drift in different regions.
	firstSeed int
}

// slot is the little that an insertion reads of every route near its stop.
type slot struct {
	// room is what the route could still take on the largest kind that its stops accept.
	room int64
	// quoted is the stamp of the last insertion that saw the route.
	quoted uint64
}

// order is the state of one stop's demand.
type order struct {
	missing int64
	visits  int32
	// queued is the stamp of the last move that queued the order.
	queued uint64
}

func newEngine(m *Model, rng *rand.Rand) *engine {
	// The engine fades the tie-breaks of its kinds, so it needs its own.
	own := *m
	own.kinds = slices.Clone(m.kinds)
	e := &engine{
		Model:         &own,
		routesOf:      make([][]int32, len(m.nodes)),
		home:          make([]int32, len(m.nodes)),
		orders:        make([]order, len(m.nodes)),
		spare:         make([]int32, len(m.kinds)),
		overloadPrice: math.Inf(1),
		insertion:     insertion{untilBlink: 1},
		pool:          newPool(len(m.nodes)),
		walk:          walk{seen: make([]uint64, len(m.nodes))},
		firstSeed:     rng.IntN(len(m.nodes)),
	}
	e.rng.state = rng.Uint64()
	const usualVisits = 2
	lists := make([]int32, usualVisits*len(m.nodes))
	for n := range e.routesOf {
		e.routesOf[n] = lists[usualVisits*n : usualVisits*n : usualVisits*(n+1)]
	}
	if !m.legs.dense {
		e.cache.legRows = newLegRows(cachedRows*len(m.nodes), m.timed, !m.openEnds)
	}
	e.shortage = newShortage(len(m.nodes), len(m.priorities))
	// There is always a route, for home to name.
	for range m.past.reserved + 1 {
		e.addRoute()
	}
	e.clear()
	return e
}

// clear leaves no routes, and every order missing.
func (e *engine) clear() {
	e.totals = totals{missing: e.demand}
	e.free = e.free[:0]
	for id := len(e.routes) - 1; id >= 0; id-- {
		r := &e.routes[id]
		r.summary, r.visits = summary{kind: noKind}, append(r.visits[:0], visit{})
		if e.timed {
			r.times = r.times[:1]
		}
		e.slots[id].room = closed
		e.release(int32(id))
		e.record.note(int32(id))
	}
	for n := range e.orders {
		e.orders[n], e.routesOf[n] = order{missing: e.nodes[n].demand}, e.routesOf[n][:0]
	}
	for t := range e.kinds {
		if e.spare[t] = e.kinds[t].count; e.spare[t] > 0 {
			e.available |= only(t)
		}
	}
	if e.hasTerms {
		e.clearTally()
	}
}

// openRoute returns an empty, touched route at a depot. It may move e.routes.
func (e *engine) openRoute(depot int32) int32 {
	if len(e.free) == 0 {
		e.addRoute()
	}
	id := e.free[len(e.free)-1]
	e.free = e.free[:len(e.free)-1]
	e.moveHome(e.touch(id), depot)
	return id
}

func (e *engine) addRoute() {
	r := route{summary: summary{kind: noKind}, visits: make([]visit, 1, 4)}
	if e.timed {
		r.times = make([]timing, 1, 4)
	}
	if e.zoneRanks != nil {
		r.dearest = make([]uint16, len(e.kinds))
	}
	e.release(int32(len(e.routes)))
	e.routes, e.slots = append(e.routes, r), append(e.slots, slot{room: closed})
}

// release offers an empty route to new trips, unless it is reserved for a previous one.
func (e *engine) release(id int32) {
	if id >= e.past.reserved {
		e.free = append(e.free, id)
	}
}

// deliver notes that a stop gains a quantity and a number of visits, or loses them if negative.
func (e *engine) deliver(stop int32, quantity int64, visits int32) {
	e.queue(stop)
	e.orders[stop].missing -= quantity
	e.orders[stop].visits += visits
	e.missing -= quantity
}

// remove takes the visits from one position up to another off a touched route.
func (e *engine) remove(r *route, from, to int) {
	for _, v := range r.visits[from:to] {
		e.deliver(v.node, -v.quantity, -1)
	}
	e.drop(r, from, to)
}

// settle books a touched route after an edit. Where the triangle inequality fails, even a removal
// can leave a route that cannot be driven; such a route is dissolved.
func (e *engine) settle(id int32, kind int) {
	r := &e.routes[id]
	if r.stops() > 0 && (!e.summarise(r) || !e.suits(r, kind)) {
		e.remove(r, 0, r.stops())
	}
	e.book(id, kind)
}
