package savings

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

const noStop = -1

// chain is a trip in the making. It is summed up in both directions, so that it can be joined to
// another at either end. The offer is for the forward direction.
type chain struct {
	forward, backward route.Segment
	load              int64
	offer
}

// chains are the trips of Clarke and Wright: one for each stop at first, then joined end to end.
type chains struct {
	model *route.Segments
	fleet *fleet
	// endingAt gives the chain of each stop that is the first or last of one.
	endingAt []*chain
	// links holds each stop's neighbours in its chain, in no order.
	links      [][2]int32
	quantities []int64
	memory     []chain
	// trial is the last chain that try made.
	trial chain
}

func newChains(model *route.Segments, f *fleet, stops int) chains {
	return chains{
		model: model, fleet: f, endingAt: make([]*chain, stops),
		links: make([][2]int32, stops), quantities: make([]int64, stops), memory: make([]chain, stops),
	}
}

func (cs *chains) clear() { clear(cs.endingAt) }

func (cs *chains) start(stop int, quantity int64) {
	c := &cs.memory[stop]
	c.forward.Set(cs.model.Visit(&c.backward, stop, quantity))
	c.backward.Set(&c.forward)
	c.load, c.offer = quantity, cs.fleet.smallest(&c.forward, quantity)
	cs.endingAt[stop], cs.links[stop], cs.quantities[stop] = c, [2]int32{noStop, noStop}, quantity
}

func (cs *chains) ends() []int32 {
	var ends []int32
	for stop, c := range cs.endingAt {
		if c != nil {
			ends = append(ends, int32(stop))
		}
	}
	return ends
}

// areEnds reports whether the two stops are ends of different chains.
func (cs *chains) areEnds(i, j int32) bool {
	a, b := cs.endingAt[i], cs.endingAt[j]
	return a != nil && b != nil && a != b
}

// try makes the trial chain by linking two ends, in the cheaper direction. It reports false if the
// stops cannot share any vehicle in either order.
func (cs *chains) try(i, j int32) bool {
	a, b, t := cs.endingAt[i], cs.endingAt[j], &cs.trial
	t.load = a.load + b.load
	types := (a.forward.Types | a.backward.Types) & (b.forward.Types | b.backward.Types)
	if t.load > cs.fleet.largest(types) {
		return false
	}
	if nearby := types & (cs.fleet.nearby[a.vehicle] | cs.fleet.nearby[b.vehicle]); a.ok && b.ok && t.load <= cs.fleet.largest(nearby) {
		types = nearby
	}
	toI, fromI := a.directions(i)
	toJ, fromJ := b.directions(j)
	cs.model.Join(&t.forward, toI, fromJ)
	cs.model.Join(&t.backward, toJ, fromI)
	t.offer = cs.fleet.smallestOf(types, &t.forward, t.load)
	if reversed := cs.fleet.smallestOf(types, &t.backward, t.load); reversed.beats(t.offer) || t.forward.Types == 0 {
		t.forward, t.backward, t.offer = t.backward, t.forward, reversed
	}
	return t.forward.Types != 0
}

// directions returns the chain as driven to one of its ends, and as driven from it.
func (c *chain) directions(end int32) (to, from *route.Segment) {
	if c.forward.Last == end {
		return &c.forward, &c.backward
	}
	return &c.backward, &c.forward
}

// keep replaces the two chains by the trial chain that try made of them.
func (cs *chains) keep(i, j int32) {
	c := cs.endingAt[i]
	*c, cs.trial = cs.trial, *c
	cs.endingAt[i], cs.endingAt[j] = nil, nil
	cs.endingAt[c.forward.First], cs.endingAt[c.forward.Last] = c, c
	cs.links[i] = [2]int32{j, cs.links[i][0]}
	cs.links[j] = [2]int32{i, cs.links[j][0]}
}

func (cs *chains) visits(c *chain) []problem.Visit {
	var visits []problem.Visit
	for previous, stop := int32(noStop), c.forward.First; stop != noStop; {
		visits = append(visits, problem.Visit{Stop: int(stop), Quantity: cs.quantities[stop]})
		next := cs.links[stop][0]
		if next == previous {
			next = cs.links[stop][1]
		}
		previous, stop = stop, next
	}
	return visits
}
