package route

import (
	"math"
	"slices"
)

// A plan of up to fewStops has time to scan every pair.
const fewStops = 24

// tooLate is later than any window, and leaves room to add to it.
const tooLate = math.MaxInt64 / 2

// pairScan is what an Evaluator keeps for a request that is a transfer.
type pairScan struct {
	collection, delivery transferEnd
	// scanDecides is true if the plan has no rule that the scan leaves out.
	scanDecides bool
	// skims is false where a pair may well fit though one end alone does not: at a shared door, or on a small, wild matrix.
	skims bool
	// memos has memosPerNode for each node.
	memos []memo
	rooms []int64
	// whole lists the pairs that take all of the request, and part the others.
	whole, part []pair
	trial       Trip
}

// memo spares the scan of a trip that has not changed since the same transfer last asked it.
type memo struct {
	key uint32
	// No pair has a shorter detour.
	detour int32
}

const memosPerNode = 64

func hashInto(hash uint64, value int64) uint64 {
	return (hash ^ hash>>32 ^ uint64(value)) * 0x9e3779b97f4a7c15
}

// pair is a place for a transfer, before each of two visits.
type pair struct {
	collectAt, deliverAt int32
	detour, amount       int64
}

// transferEnd is the collection or the delivery of the request.
type transferEnd struct {
	legRows
	node                      NodeID
	earliest, latest, service int64
	// mustJoin says that its store has no call left.
	mustJoin bool
}

func newPairScan(m *Model) *pairScan {
	// A rule that is not named here is left to the trial.
	others := m.features
	others.timed, others.restricted, others.sameLimits, others.openEnds, others.sized, others.measures = false, false, false, false, false, 0
	others.collects, others.transfers, others.weighsPickups, others.keepsApart = false, false, false, false
	others.ownLegs, others.knocksOn, others.general = false, false, false
	s := &pairScan{scanDecides: others == features{}, skims: !m.sharesDoors && m.StopCount() > fewStops, trial: m.NewTrip()}
	if s.scanDecides {
		s.memos = make([]memo, memosPerNode*len(m.Nodes))
	}
	if !m.tableHasEveryLeg() {
		s.collection.legRows, s.delivery.legRows = newLegRows(len(m.Nodes), true, false), newLegRows(len(m.Nodes), true, false)
	}
	return s
}

func (m *Model) tableHasEveryLeg() bool { return m.legs.dense && !m.ownLegs }

// openTransfer is the part of Open for one.
func (e *Evaluator) openTransfer() {
	e.pairs.collection.aim(e.m, e.m.partners[e.Stop], e.CollectionMustJoin)
	e.pairs.delivery.aim(e.m, e.Stop, e.MustJoin)
}

func (p *transferEnd) aim(m *Model, node NodeID, mustJoin bool) {
	span := m.Nodes[node].Span
	p.node, p.mustJoin, p.earliest, p.latest, p.service = node, mustJoin, int64(span.Earliest), int64(span.Latest), int64(span.Duration)
	if m.tableHasEveryLeg() {
		m.legs.point(&p.legRows, int(node)*len(m.Nodes), int(node+1)*len(m.Nodes))
	}
}

// fill works out the legs to and from the other end and the nodes of a trip, where the table does not have them.
func (p *transferEnd) fill(m *Model, t *Trip) {
	link := func(other NodeID) {
		in, out := m.bestLegOn(t.Depot(), other, p.node), m.bestLegOn(t.Depot(), p.node, other)
		p.metresIn[other], p.secondsIn[other], p.metresOut[other], p.secondsOut[other] = in.Metres, in.Seconds, out.Metres, out.Seconds
	}
	link(m.partners[p.node])
	for _, v := range t.Visits {
		link(v.Node)
	}
}

// leave returns the earliest end of the visit after a node that is left at some time, or tooLate.
func (p *transferEnd) leave(before NodeID, ready int64) int64 {
	if start := max(ready+int64(p.secondsIn[before]), p.earliest); start <= p.latest {
		return start + p.service
	}
	return tooLate
}

// leaveDoor is leave for a plan that may share doors, where the visit may be part of a call that the trip makes anyway.
func (p *transferEnd) leaveDoor(m *Model, before, next NodeID, ready int64) int64 {
	switch {
	case !m.sharesDoors:
	case m.mayJoin(before, p.node):
		return ready
	case p.mustJoin && !m.mayJoin(next, p.node):
		return tooLate
	case m.staysAtDoor(before, p.node) || m.staysAtDoor(p.node, next):
		return p.leave(before, ready) - p.service
	}
	return p.leave(before, ready)
}

// measureRooms returns how much of what is wanted fits on the leg to each visit of a trip.
func (e *Evaluator) measureRooms(t *Trip, v *VehicleType, wanted int64) []int64 {
	m, aboard, pickups := e.m, t.Load, t.cargo.pickups[:len(t.Visits)]
	rooms := slices.Grow(e.pairs.rooms[:0], len(pickups))[:len(pickups)]
	for at := range t.Visits {
		rooms[at], aboard = min(v.Capacity-aboard, wanted), aboard+pickups[at]-t.Visits[at].Quantity
	}
	if m.measures > 0 {
		carried := m.weighEnd(t, false)
		for at := range rooms {
			rooms[at] = min(rooms[at], m.roomByLoads(v, &carried, e.Stop))
			m.addVisit(&carried, t, at, -1, 1)
		}
	}
	e.pairs.rooms = rooms
	return rooms
}

// firstFit returns the first position of a trip, from a given one, where the visit alone is in time and adds less than a
// detour. That is the number of its visits if there is none.
func (p *transferEnd) firstFit(t *Trip, at int, longest int64) int {
	visits, before := t.Visits, t.NodeBefore(at)
	times, metresIn := t.times[:len(visits)], p.metresIn
	metresOut, secondsIn, secondsOut := p.metresOut[:len(metresIn)], p.secondsIn[:len(metresIn)], p.secondsOut[:len(metresIn)]
	for ; uint(at) < uint(len(visits)); at++ {
		v, around := &visits[at], &times[at]
		start := max(int64(around.before.Earliest+around.before.Duration)+int64(secondsIn[before]), p.earliest)
		slack := min(p.latest, int64(around.after.Latest)-int64(secondsOut[v.Node])-p.service) - start
		// One branch on the signs is cheaper than several that are hard to predict.
		if slack|(longest-1-int64(metresIn[before])-int64(metresOut[v.Node])+int64(v.Metres)) >= 0 {
			break
		}
		before = v.Node
	}
	return at
}

// scan is the look at one trip.
type scan struct {
	*Evaluator
	t  *Trip
	on *placement
	// A pair is of use for the least amount or more, and for a detour under the longest.
	least, wanted, longest int64
	// decides keeps, of the pairs that take all that is wanted, only those that are shorter than all before.
	decides  bool
	shortest int64
}

// scanPairs lists the places for at least some amount whose detour is under a limit, and returns the shortest or else the limit.
func (e *Evaluator) scanPairs(t *Trip, on *placement, least, wanted, longest int64, decides bool) (shortest int64) {
	p, at := e.pairs, 0
	from, to, end := &p.collection, &p.delivery, len(t.Visits)
	if p.whole, p.part = p.whole[:0], p.part[:0]; !e.m.tableHasEveryLeg() {
		from.fill(e.m, t)
		to.fill(e.m, t)
	}
	// Two visits seldom fit where one of them does not, and most trips fail that quick test.
	skims := p.skims && t.Len() > 0
	if skims {
		if at = from.firstFit(t, 0, longest); at == end || to.firstFit(t, at, longest) == end {
			return longest
		}
	}
	s, rooms := scan{e, t, on, least, wanted, longest, decides, longest}, e.measureRooms(t, on.v, wanted)
	for at < end {
		if rooms[at] >= least {
			s.collectAt(at, rooms)
		}
		if at++; skims && at < end {
			at = from.firstFit(t, at, s.longest)
		}
	}
	return s.shortest
}

// collectAt lists the pairs that collect at a position.
func (s *scan) collectAt(i int, rooms []int64) {
	m, from, to, visits := s.m, &s.pairs.collection, &s.pairs.delivery, s.t.Visits
	times, before, next := s.t.times[:len(visits)], s.t.NodeBefore(i), visits[i].Node
	left, due := from.leaveDoor(m, before, next, int64(times[i].before.Earliest)+int64(times[i].before.Duration)), int64(times[i].after.Latest)
	if left > due {
		return
	}
	out, amount := int64(from.metresIn[before])-int64(visits[i].Metres), rooms[i]
	detour := out + int64(to.metresIn[from.node]) + int64(to.metresOut[next])
	if detour < s.longest && to.leaveDoor(m, from.node, next, left)+int64(to.secondsOut[next]) <= due {
		s.note(pair{int32(i), int32(i), detour, amount})
	}
	first, arrival := out+int64(from.metresOut[next]), left+int64(from.secondsOut[next])
	if arrival > due {
		return
	}
	for j := i + 1; j < len(visits) && first < s.longest; j++ {
		own, previous, after := &times[j-1].own, visits[j-1].Node, visits[j].Node
		ready := max(arrival, int64(own.Earliest)) + int64(own.Duration)
		if amount = min(amount, rooms[j]); amount < s.least || ready > to.latest && !m.sharesDoors {
			return
		}
		arrival = ready + int64(times[j].seconds)
		detour := first + int64(to.metresIn[previous]) + int64(to.metresOut[after]) - int64(visits[j].Metres)
		if detour < s.longest && to.leaveDoor(m, previous, after, ready)+int64(to.secondsOut[after]) <= int64(times[j].after.Latest) {
			s.note(pair{int32(i), int32(j), detour, amount})
		}
	}
}

func (s *scan) note(p pair) {
	m, found := s.m, s.pairs
	switch s.shortest = min(s.shortest, p.detour); {
	case !m.allowsPosition(s.t, found.collection.node, int(p.collectAt)), !m.allowsPosition(s.t, found.delivery.node, int(p.deliverAt)):
	case s.wasPairRefused(s.on, p):
	case p.amount < s.wanted:
		found.part = append(found.part, p)
	case !s.decides:
		found.whole = append(found.whole, p)
	case !s.Blinks():
		found.whole, s.longest = append(found.whole, p), p.detour
	}
}
