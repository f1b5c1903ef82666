package route

// Where loads, minimum deliveries, unloading times or pickups bound a visit, an insertion's amount is
// not simply the truck's spare capacity. Such plans, and all with knock-on effects, take the general way here.

// placement is a trip on one vehicle type, while it is asked.
type placement struct {
	Candidate
	vehicleType int
	v           *VehicleType
	// shape is the trip's with the requested stop, the detour aside.
	shape Shape
	// share is how much of its price the insertion is charged.
	share float64
	// depot indexes the Depots of a new trip's type. endsTrip is true if the stop is to come last.
	depot    uint16
	endsTrip bool
}

// evalGeneral is EvalInsertion for such a plan. The stop is already on the trip if visitAt is not negative.
func (e *Evaluator) evalGeneral(t *Trip, c Candidate, types TypeSet, visitAt int) {
	m := e.m
	if (m.pins || m.stocks) && !e.admitsRequest(t) {
		return
	}
	if m.IsTransfer(e.Stop) {
		e.evalTransfer(t, c, types, visitAt)
		return
	}
	if m.bars(t, e.Stop) || m.collects && m.Types.LargestCapacity(types)-e.aboard(t)+c.ExtraRoom < e.LeastRoom {
		return
	}
	if e.Reserve > 0 && m.Types.LargestCapacity(types)-t.Load+c.ExtraRoom < e.Reserve && !m.callsAt(t, e.Stop) {
		return
	}
	carried := m.weighEnd(t, e.Collects)
	on := placement{Candidate: c, vehicleType: t.Type, share: 1}
	if types.Has(t.Type) && e.evalPartialInsertion(t, &on, &carried, visitAt) && m.sameLimits {
		return
	}
	for types &= m.Types[t.Type].Siblings & c.Available &^ Only(t.Type); types != 0; types = types.Rest() {
		on.vehicleType = types.First()
		e.evalPartialInsertion(t, &on, &carried, visitAt)
	}
}

// evalGeneralNewTrip prices a new trip from each of a type's depots, as an insertion into an empty one.
func (e *Evaluator) evalGeneralNewTrip(vehicleType int, spare int32, share float64) {
	m := e.m
	for i, depot := range m.Types[vehicleType].Depots {
		found, empty := len(e.Insertions), &e.empty[depot]
		on := placement{Candidate: Candidate{ID: NewTrip}, vehicleType: vehicleType, share: max(share, 1e-9), depot: uint16(i)}
		switch {
		case !m.bases[depot].works() || (m.pins || m.stocks) && !e.admitsRequest(empty):
		case m.IsTransfer(e.Stop):
			e.evalTransferOn(empty, &on, -1)
		default:
			e.evalPartialInsertion(empty, &on, &Loads{}, -1)
		}
		for ; found < len(e.Insertions); found++ {
			e.Insertions[found].Times, e.Insertions[found].depot = spare, on.depot
		}
	}
}

// quantityRange returns the least that is of use to the request at a visit, and the most.
func (e *Evaluator) quantityRange(t *Trip, visitAt int) (useful, wanted int64) {
	least := int64(1)
	if !e.Collects && (visitAt < 0 || t.Visits[visitAt].Quantity == 0) {
		least = e.m.LeastDelivery(e.Stop)
	}
	wanted = max(e.Quantity, least)
	if !e.Divisible {
		return wanted, wanted
	}
	return least, wanted
}

// evalPartialInsertion asks a trip on one type, and reports whether that type has room for the request.
func (e *Evaluator) evalPartialInsertion(t *Trip, on *placement, carried *Loads, visitAt int) (roomy bool) {
	m := e.m
	v := &m.Types[on.vehicleType]
	in := Insertion{Position: Position{At: visitAt}, Amount: v.Capacity - e.aboard(t), TopUp: visitAt >= 0}
	least, wanted := e.quantityRange(t, visitAt)
	if on.ExtraRoom > 0 && in.Amount >= 0 && in.Amount < wanted {
		in.UsesExtraRoom, in.Amount = true, in.Amount+on.ExtraRoom
	}
	if m.knocksOn && !e.priceOverload(&in, t, v, wanted) || in.Amount < least {
		return false
	}
	in.Amount = min(in.Amount, wanted, m.roomByLoads(v, carried, e.weighedOrder()))
	roomy = in.Amount == wanted && !in.UsesExtraRoom && in.Price == 0
	on.v, on.shape = v, e.shapeWithStop(t, on.vehicleType, visitAt)
	if in.Amount < least || !v.allows(on.shape) || !v.allowsOrderOf(t) {
		return roomy
	}
	bound := e.Bound / on.share
	if on.vehicleType != t.Type || v.zones != nil {
		in.Price += v.value(on.shape) - t.Value - e.seatSaving(on)
	} else if m.pricesLoads {
		in.Price -= m.surchargeAs(t, t.Type)
	}
	if m.pricesCalls && !in.TopUp && (!m.stores || !m.callsAt(t, e.Stop)) {
		in.Price += m.Orders[e.Stop].Stop.ExtraVisitCost / on.share
	}
	in.Price -= e.hunger(t, on.vehicleType)
	if in.Price >= bound {
		return roomy
	}
	var fits bool
	if in.TopUp {
		fits = e.fitTopUp(&in, t, on, least)
	} else {
		fits = e.fitNewVisit(&in, t, on, least, bound)
	}
	if fits && m.pricesLoads {
		in.Price += e.addedSurcharge(t, on, &in)
	}
	if fits = fits && (!e.AvoidsLight || !e.leavesLight(t, on.vehicleType, in.Amount)); fits && in.Price < bound {
		added := e.add(on.ID, on.vehicleType, in.Position, in.Amount, on.share*in.Price)
		added.UsesExtraRoom, added.TopUp = in.UsesExtraRoom, in.TopUp
	}
	// With pickups aboard, a larger type may open a better position.
	return roomy && (!m.collects || fits && in.Amount == wanted && !t.rises() && !e.Collects && !m.weighsPickups)
}

// fitTopUp cuts a top-up down to what its visit has room and time for, and completes its price. It
// reports whether at least some quantity is left.
func (e *Evaluator) fitTopUp(in *Insertion, t *Trip, on *placement, least int64) bool {
	// A pickup rides from the leg after its visit.
	if in.Amount = e.mostAt(t, on.v, in.At+int(one(e.Collects)), least, in.Amount); in.Amount < least {
		return false
	}
	if e.m.unloads {
		amount, seconds := topUpInTime(e.m, t, on.v, in.At, in.Amount)
		in.Amount, in.Price = amount, in.Price+on.v.valuePerSecond*float64(seconds-on.shape.Seconds)
	}
	if e.Fleet != nil {
		in.Price += e.seatPrice(on, t.span(), max(t.cargo.release, e.release()))
	}
	return in.Amount >= least && !e.wasRefused(on, in.At)
}

// fitNewVisit finds an insertion its position, cuts it down to what there is room and time for at that
// position, and completes its price. It reports whether there is one.
func (e *Evaluator) fitNewVisit(in *Insertion, t *Trip, on *placement, least int64, bound float64) bool {
	positionFor := func(amount int64) Position {
		if e.allowForUnloading(amount); e.m.knocksOn {
			return e.checkedPosition(t, on, amount, bound-in.Price)
		}
		return e.bestPosition(t, on.v, on.shape, bound-in.Price, on.EndsOnly)
	}
	in.Position = positionFor(in.Amount)
	takesTime := e.m.QuantityTakesTime(e.Stop)
	if in.At < 0 && in.Amount > least && (takesTime || e.Collects || t.rises() || e.m.weighsPickups) {
		if in.Position = positionFor(least); in.At >= 0 {
			if in.Amount = e.mostAt(t, on.v, in.At, least, in.Amount); takesTime {
				e.cutToTime(in, t, on.v, least)
			}
		}
	}
	in.Price += in.added
	return in.At >= 0
}
