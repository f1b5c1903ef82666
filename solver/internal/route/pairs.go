package route

import (
	"math"
	"slices"
)

// A transfer goes into a trip at two positions. One scan lists the pairs of them that capacity and windows leave, with
// their detours. The shortest are then made on a copy of the trip, so that every other rule and price has its say.

// A trip is asked until pricedPairs have passed that trial, or triedPairs have been put to it.
const pricedPairs, triedPairs = 3, 16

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

// evalTransferOn asks a trip on one type, and reports whether that is sure to have room for the request on every leg.
func (e *Evaluator) evalTransferOn(t *Trip, on *placement, visitAt int) (roomy bool) {
	s, v := e.pairs, &e.m.Types[on.vehicleType]
	if t.cargo.peak > v.Capacity {
		return false
	}
	least, wanted := e.quantityRange(t, visitAt)
	on.v, roomy = v, t.cargo.peak+wanted <= v.Capacity && e.m.measures == 0
	switch {
	case visitAt >= 0:
		p := pair{collectAt: int32(t.Find(s.collection.node)), deliverAt: int32(visitAt)}
		p.amount = slices.Min(e.measureRooms(t, v, wanted)[p.collectAt+1 : visitAt+1])
		e.tryPair(t, on, p, least, true)
	case s.scanDecides && v.plain && on.vehicleType == t.Type && !v.duration.isSet():
		e.evalShortestPair(t, on, least, wanted)
	default:
		e.evalCheapestPair(t, on, least, wanted)
	}
	return roomy
}

// evalShortestPair is for a trip that adds nothing to its price but the detour.
func (e *Evaluator) evalShortestPair(t *Trip, on *placement, least, wanted int64) {
	s, v := e.pairs, on.v
	longest := min(v.detourFor(e.Bound), v.distance.longestDetour(t)+1)
	known, key := &s.memos[int(e.Stop)*memosPerNode+int(on.ID)%memosPerNode], uint32(hashInto(t.cargo.hash, least<<8|int64(t.Type))>>32)
	if known.key == key && int64(known.detour) >= longest || !v.stops.allows(t.AssignedVisits+2) {
		return
	}
	if shortest := e.scanPairs(t, on, least, wanted, longest, true); !on.Changed {
		*known = memo{key, int32(max(shortest, 0))}
	}
	if found := len(s.whole); found > 0 {
		e.addPair(on, s.whole[found-1], v.slope*float64(s.whole[found-1].detour), false)
	}
	e.tryPairs(t, on, s.part, least, 0)
}

// evalCheapestPair is for any other trip.
func (e *Evaluator) evalCheapestPair(t *Trip, on *placement, least, wanted int64) {
	v := on.v
	base := v.value(t.shapeAs(on.vehicleType)) - t.Value - e.hunger(t, on.vehicleType) - e.seatSaving(on)
	longest := min(maxDetour, v.distance.longestDetour(t)+1)
	if v.proportional {
		longest = min(longest, v.detourFor(e.Bound/on.share-base))
	}
	e.scanPairs(t, on, least, wanted, longest, false)
	e.tryPairs(t, on, e.pairs.whole, least, base)
	e.tryPairs(t, on, e.pairs.part, least, base)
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
