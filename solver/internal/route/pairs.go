package route

import (
	"math"
	"slices"
)

// A transfer goes into a trip at two positions. One scan lists the pairs of them that capacity and windows leave, with
// their detours. The shortest are then made on a copy of the trip, so that every other rule and price has its say.

// A trip is asked until pricedPairs have passed that trial, or triedPairs have been put to it.
const pricedPairs, triedPairs = 3, 16

// tooLate is later than any window, and leaves room to add to it.
const tooLate = math.MaxInt64 / 2

// pairScan is what an Evaluator keeps for a request that is a transfer.
type pairScan struct {
	collection, delivery transferEnd
	// scanDecides is true if the plan has no rule that the scan leaves out.
	scanDecides bool
	// rooms is parallel to the visits of the trip that is asked: how much of the request fits on the leg to each.
	rooms []int64
	// whole lists the pairs that take all of the request, and part the others.
	whole, part []pair
	trial       Trip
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
	s := &pairScan{scanDecides: others == features{}, trial: m.NewTrip()}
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

// evalTransfer is EvalInsertion for one. It is on the trip already if visitAt is not negative.
func (e *Evaluator) evalTransfer(t *Trip, c Candidate, types TypeSet, visitAt int) {
	m := e.m
	if m.bars(t, e.Stop) {
		return
	}
	on := placement{Candidate: c, vehicleType: t.Type, share: 1}
	if types.Has(t.Type) && e.evalTransferOn(t, &on, visitAt) && m.sameLimits {
		return
	}
	for types &= m.Types[t.Type].Siblings & c.Available &^ Only(t.Type); types != 0; types = types.Rest() {
		on.vehicleType = types.First()
		e.evalTransferOn(t, &on, visitAt)
	}
}

// evalTransferOn asks a trip on one type, and reports whether that has room for the request on every leg.
func (e *Evaluator) evalTransferOn(t *Trip, on *placement, visitAt int) (roomy bool) {
	s, v := e.pairs, &e.m.Types[on.vehicleType]
	on.v, on.shape = v, t.shapeAs(on.vehicleType)
	if t.cargo.peak > v.Capacity {
		return false
	}
	least, wanted := e.quantityRange(t, visitAt)
	roomy = e.measureRooms(t, v, wanted)
	if visitAt >= 0 {
		p := pair{collectAt: int32(t.Find(s.collection.node)), deliverAt: int32(visitAt), amount: wanted}
		for _, room := range s.rooms[p.collectAt+1 : visitAt+1] {
			p.amount = min(p.amount, room)
		}
		e.tryPair(t, on, p, least, true)
		return roomy
	}
	base := v.value(on.shape) - t.Value - e.hunger(t, on.vehicleType)
	if on.vehicleType != t.Type {
		base -= e.seatSaving(on)
	}
	longest := min(maxDetour, v.distance.longestDetour(t)+1)
	if v.proportional {
		longest = min(longest, v.detourFor(e.Bound/on.share-base))
	}
	decides := s.scanDecides && v.plain && !v.duration.isSet() && (on.vehicleType == t.Type || t.Len() == 0) && v.stops.allows(on.shape.Stops+2)
	e.scanPairs(t, on, least, wanted, longest, decides)
	if !decides {
		e.tryPairs(t, on, s.whole, least, base)
	} else if found := len(s.whole); found > 0 {
		p := s.whole[found-1]
		e.addPair(on, p, base+v.slope*float64(p.detour), false)
	}
	e.tryPairs(t, on, s.part, least, base)
	return roomy
}

// measureRooms sets those of a trip, and reports whether each is all that is wanted.
func (e *Evaluator) measureRooms(t *Trip, v *VehicleType, wanted int64) (roomy bool) {
	m, rooms, aboard, fewest := e.m, e.pairs.rooms[:0], t.Load, wanted
	pickups := t.cargo.pickups[:len(t.Visits)]
	for at := range t.Visits {
		room := min(v.Capacity-aboard, wanted)
		rooms, aboard, fewest = append(rooms, room), aboard+pickups[at]-t.Visits[at].Quantity, min(fewest, room)
	}
	if m.measures > 0 {
		carried := m.weighEnd(t, false)
		for at := range rooms {
			rooms[at] = min(rooms[at], m.roomByLoads(v, &carried, e.Stop))
			fewest = min(fewest, rooms[at])
			m.addVisit(&carried, t, at, -1, 1)
		}
	}
	e.pairs.rooms = rooms
	return fewest == wanted
}

// scanPairs lists the places for at least some amount whose detour is under a limit. If the scan decides, each that
// takes the whole request is shorter than those before.
func (e *Evaluator) scanPairs(t *Trip, on *placement, least, wanted, longest int64, decides bool) {
	m, s := e.m, e.pairs
	from, to, visits := &s.collection, &s.delivery, t.Visits
	times, rooms, doors := t.times[:len(visits)], s.rooms[:len(visits)], m.sharesDoors
	if s.whole, s.part = s.whole[:0], s.part[:0]; !m.tableHasEveryLeg() {
		from.fill(m, t)
		to.fill(m, t)
	}
	note := func(p pair) {
		switch {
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
	for i, before := 0, t.Depot(); i < len(visits); i, before = i+1, visits[i].Node {
		next, due := visits[i].Node, int64(times[i].after.Latest)
		ready := int64(times[i].before.Earliest) + int64(times[i].before.Duration)
		if ready > from.latest && !doors {
			break
		}
		if from.earliest > due || rooms[i] < least {
			continue
		}
		left := from.leave(before, ready)
		if doors {
			left = from.leaveDoor(m, before, next, ready)
		}
		if left > due {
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
}

// tryPairs puts the pairs with the least detour for their amount to the trial. A trip that adds none has a base price.
func (e *Evaluator) tryPairs(t *Trip, on *placement, pairs []pair, least int64, base float64) {
	for priced, tried := 0, 0; len(pairs) > 0 && priced < pricedPairs && tried < triedPairs; tried++ {
		best := 0
		for i, p := range pairs {
			if float64(p.detour+1)*float64(pairs[best].amount) < float64(pairs[best].detour+1)*float64(p.amount) {
				best = i
			}
		}
		p := pairs[best]
		if on.v.proportional && on.share*(base+on.v.slope*float64(p.detour)) >= e.Bound {
			return
		}
		pairs[best], pairs = pairs[len(pairs)-1], pairs[:len(pairs)-1]
		if !e.Blinks() && e.tryPair(t, on, p, least, false) {
			priced++
		}
	}
}

// tryPair makes an insertion on a copy of a trip, cut down to what there is time for, and reports whether that can be driven.
func (e *Evaluator) tryPair(t *Trip, on *placement, p pair, least int64, topUp bool) bool {
	m, trial := e.m, &e.pairs.trial
	in := Insertion{Position: Position{At: int(p.deliverAt)}, collectAt: p.collectAt, Type: on.vehicleType, TopUp: topUp}
	fits := func(amount int64) bool {
		trial.CopyFrom(t)
		return m.InsertAndCheck(trial, e.Stop, &in, amount, 0)
	}
	if p.amount < least || topUp && e.wasPairRefused(on, p) {
		return false
	}
	if !fits(p.amount) {
		if p.amount == least || !m.QuantityTakesTime(e.Stop) || !fits(least) {
			return false
		}
		p.amount = mostThatFits(least, p.amount, fits)
		fits(p.amount)
	}
	if e.AvoidsLight && e.leavesLight(t, on.vehicleType, p.amount) {
		return false
	}
	m.Assign(trial, on.vehicleType)
	price := trial.Value + trial.WaitValue - t.Value - t.WaitValue - e.hunger(t, on.vehicleType) + (m.CallFees(trial)-m.CallFees(t))/on.share
	if e.Fleet != nil {
		price += e.seatPrice(on, trial.span(), trial.cargo.release) - e.seatSaving(on)
	}
	e.addPair(on, p, price, topUp)
	return !math.IsInf(price, 1)
}

func (e *Evaluator) addPair(on *placement, p pair, price float64, topUp bool) {
	if price *= on.share; price < e.Bound {
		in := e.add(on.ID, on.vehicleType, Position{At: int(p.deliverAt)}, p.amount, price)
		in.collectAt, in.TopUp = p.collectAt, topUp
	}
}

func (e *Evaluator) wasPairRefused(on *placement, p pair) bool {
	return slices.Contains(e.refusals, refusal{trip: on.ID, collectAt: p.collectAt, vehicleType: on.vehicleType, at: int(p.deliverAt), depot: on.depot})
}
