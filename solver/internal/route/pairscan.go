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

// leaveDoor is leave for a plan with shared doors, where the visit may be part of a call that the trip makes anyway.
func (p *transferEnd) leaveDoor(m *Model, before, next NodeID, ready int64) int64 {
	switch {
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

// scanPairs lists the places for at least some amount whose detour is under a limit, and returns the shortest
// or else the limit. If the scan decides, each that takes the whole request is shorter than those before.
func (e *Evaluator) scanPairs(t *Trip, on *placement, least, wanted, longest int64, decides bool) (shortest int64) {
	m, s := e.m, e.pairs
	from, to, visits := &s.collection, &s.delivery, t.Visits
	times, doors, i := t.times[:len(visits)], m.sharesDoors, 0
	if s.whole, s.part = s.whole[:0], s.part[:0]; !m.tableHasEveryLeg() {
		from.fill(m, t)
		to.fill(m, t)
	}
	// Two visits seldom fit where one of them does not, and most trips fail that quick test.
	skims := s.skims && t.Len() > 0
	if shortest = longest; skims {
		if i = from.firstFit(t, 0, longest); i == len(visits) || to.firstFit(t, i, longest) == len(visits) {
			return shortest
		}
	}
	rooms := e.measureRooms(t, on.v, wanted)[:len(visits)]
	note := func(p pair) {
		switch shortest = min(shortest, p.detour); {
		case m.positions && !(m.allowsPosition(t, from.node, int(p.collectAt)) && m.allowsPosition(t, to.node, int(p.deliverAt))):
		case len(e.refusals) > 0 && e.wasPairRefused(on, p):
		case p.amount < wanted:
			s.part = append(s.part, p)
		case !decides:
			s.whole = append(s.whole, p)
		case !e.Blinks():
			s.whole, longest = append(s.whole, p), p.detour
		}
	}
	for ; i < len(visits); i++ {
		if skims {
			if i = from.firstFit(t, i, longest); i == len(visits) {
				break
			}
		}
		before, next, due := t.NodeBefore(i), visits[i].Node, int64(times[i].after.Latest)
		ready := int64(times[i].before.Earliest) + int64(times[i].before.Duration)
		left := from.leave(before, ready)
		if doors {
			left = from.leaveDoor(m, before, next, ready)
		}
		if left > due || rooms[i] < least {
			continue
		}
		out := int64(from.metresIn[before]) - int64(visits[i].Metres)
		if detour := out + int64(to.metresIn[from.node]) + int64(to.metresOut[next]); detour < longest {
			done := to.leave(from.node, left)
			if doors {
				done = to.leaveDoor(m, from.node, next, left)
			}
			if done+int64(to.secondsOut[next]) <= due {
				note(pair{int32(i), int32(i), detour, rooms[i]})
			}
		}
		first, arrival, amount := out+int64(from.metresOut[next]), left+int64(from.secondsOut[next]), rooms[i]
		if arrival > due {
			continue
		}
		for j := i + 1; j < len(visits) && first < longest; j++ {
			own, previous, after := &times[j-1].own, visits[j-1].Node, visits[j].Node
			ready = max(arrival, int64(own.Earliest)) + int64(own.Duration)
			if amount = min(amount, rooms[j]); amount < least || ready > to.latest && !doors {
				break
			}
			arrival = ready + int64(times[j].seconds)
			if detour := first + int64(to.metresIn[previous]) + int64(to.metresOut[after]) - int64(visits[j].Metres); detour < longest {
				done := to.leave(previous, ready)
				if doors {
					done = to.leaveDoor(m, previous, after, ready)
				}
				if done+int64(to.secondsOut[after]) <= int64(times[j].after.Latest) {
					note(pair{int32(i), int32(j), detour, amount})
				}
			}
		}
	}
	return shortest
}
