package hybrid

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// makeWay adds to a ruin around a stop that is short. The room that the stop needs may be held by
// less important orders, on the routes nearby or on a truck that is sent somewhere else altogether.
func (e *engine) makeWay(seed int32) {
	if !e.choosy || e.orders[seed].queued != e.moves || e.journal.queue[0].stop != seed || e.journal.queue[0].before.missing == 0 {
		return
	}
	level := e.terms[seed].level
	if e.rng.chance(clearNearRate) {
		for _, id := range e.journal.touched {
			e.evict(id, level+1)
		}
	}
	if e.nodes[seed].kinds&^e.available == 0 || !e.rng.chance(clearFarRate) {
		return
	}
	// Of equally important orders, the cheaper to serve should have the truck.
	level += e.rng.below(2)
	start := e.rng.below(len(e.routes))
	for i := range min(len(e.routes), farRoutes) {
		if id := int32((start + i) % len(e.routes)); e.mayServe(id, seed) && e.evict(id, level) {
			return
		}
	}
}

func (e *engine) mayServe(id, stop int32) bool {
	kind := e.routes[id].kind
	return kind != noKind && e.nodes[stop].kinds&(only(kind)|e.available) != 0
}

// evict takes the orders from a level down off a route, which it leaves unsettled. It reports whether
// there were any.
func (e *engine) evict(id int32, level int) (found bool) {
	r := &e.routes[id]
	for at := r.stops() - 1; at >= 0; at-- {
		if e.terms[r.visits[at].node].level >= level {
			e.remove(e.touch(id), at, at+1)
			r.cut, found = at, true
		}
	}
	return found
}

// promote offers each short order, the most important first, the room that lesser orders take on
// every route in turn. Annealing tries that only at random.
func (e *engine) promote(ctx context.Context) {
	if !e.choosy || !e.isShort() {
		return
	}
	var short []int32
	lowest := slices.MaxFunc(e.terms, func(a, b terms) int { return cmp.Compare(a.level, b.level) }).level
	for stop := e.depots; stop < int32(len(e.nodes)); stop++ {
		if e.nodes[stop].kinds != 0 && e.terms[stop].level < lowest {
			short = append(short, stop)
		}
	}
	slices.SortStableFunc(short, func(a, b int32) int { return cmp.Compare(e.terms[a].level, e.terms[b].level) })
	e.whim = whim{}
	failures := 0
	for _, stop := range short {
		for id := int32(0); int(id) < len(e.routes) && e.orders[stop].missing > 0; id++ {
			if e.mayServe(id, stop) && e.displace(id, stop) == refused {
				failures++
			}
		}
		if failures > promotionFailures || ctx.Err() != nil {
			break
		}
	}
	e.keepIfBest()
}

type outcome int

const (
	untried outcome = iota
	refused
	taken
)

// displace gives a stop the room of lesser orders on a route, and inserts those again where it can.
func (e *engine) displace(id, stop int32) outcome {
	e.begin()
	if !e.evict(id, e.terms[stop].level+1) {
		return untried
	}
	e.settle(id, e.routes[id].kind)
	before := e.orders[stop].missing
	e.far = e.far[:0]
	e.fill(stop, math.MaxFloat32)
	if e.reclaim(stop); e.orders[stop].missing < before {
		e.recreate(math.Inf(1), math.MaxInt64)
		if e.conclude(); e.addedShortage(0) < 0 {
			e.commit()
			return taken
		}
	}
	e.undo()
	return refused
}
