package route

// A vehicle leaves with all its deliveries and comes back with all its pickups. A delivery rides the
// legs before its visit and a pickup those after, so capacity leaves each a range of positions. So does
// a vehicle that must deliver first.

// loadProfile sums up what a trip has aboard along its way.
type loadProfile struct {
	// collected is what it has at its end, and transferred what it both collects and delivers.
	collected, transferred int64
	peak, lowest           int64
	// firstPickup is the trip's length if it has none, and lastDelivery is -1.
	firstPickup, lastDelivery int
	// rises is true if some visit collects more than it delivers.
	rises bool
	// hash tells the trips of a plan with transfers apart.
	hash uint64
}

// profileOf reads the visits of a trip, which need not be summarised.
func (m *Model) profileOf(t *Trip) loadProfile {
	p := loadProfile{firstPickup: t.Len(), lastDelivery: -1}
	var load, change, highest, lowest int64
	for at, v := range t.Stops() {
		pickup := t.Pickup(at)
		load, p.collected, change = load+v.Quantity, p.collected+pickup, change+pickup-v.Quantity
		highest, lowest, p.rises = max(highest, change), min(lowest, change), p.rises || pickup > v.Quantity
		if m.transfers {
			p.transferred += v.Quantity * int64(one(m.partners[v.Node] != 0))
			p.hash = hashInto(p.hash, (v.Quantity-pickup)<<17^int64(v.Node))
		}
		if v.Quantity > 0 {
			p.lastDelivery = at
		}
		if pickup > 0 {
			p.firstPickup = min(p.firstPickup, at)
		}
	}
	load, p.collected = load-p.transferred, p.collected-p.transferred
	p.peak, p.lowest = load+highest, load+lowest
	return p
}

// overload adds those at both ends of the trip, so that curing either counts.
func (p *loadProfile) overload(load, capacity int64) int64 {
	return max(max(load-capacity, 0)+max(p.collected-capacity, 0), p.peak-capacity)
}

func (v *VehicleType) allowsOrderOf(t *Trip) bool {
	return !v.deliverFirst || t.cargo.lastDelivery <= t.cargo.firstPickup
}

// Pickup returns what a visit collects.
func (t *Trip) Pickup(at int) int64 {
	if t.cargo == nil {
		return 0
	}
	return t.cargo.pickups[at]
}

// Pickups returns what each visit collects, or nil in a plan that cannot have any.
func (t *Trip) Pickups() []int64 {
	if t.cargo == nil {
		return nil
	}
	return t.cargo.pickups[:t.Len()]
}

func (t *Trip) rises() bool { return t.cargo != nil && t.cargo.rises }

// PickupRoom returns what a type could collect at the end of a trip, which need not be summarised.
func (m *Model) PickupRoom(t *Trip, vehicleType int) int64 {
	return m.Types[vehicleType].Capacity - m.profileOf(t).collected
}

// Goods returns what an amount of the request delivers and collects.
func (e *Evaluator) Goods(amount int64) (quantity, pickup int64) {
	if e.Collects {
		return 0, amount
	}
	return amount, e.WithPickup
}

// aboard returns what a trip has of the request's kind of goods.
func (e *Evaluator) aboard(t *Trip) int64 {
	if e.Collects {
		return t.cargo.collected
	}
	return t.Load
}

// cargoRange returns the positions at which an amount overloads no leg more than it does the trip's ends.
func (e *Evaluator) cargoRange(t *Trip, v *VehicleType, amount int64) (first, last int) {
	c := t.cargo
	quantity, pickup := e.Goods(amount)
	first, last = 0, t.Len()
	if quantity > 0 && v.deliverFirst {
		last = c.firstPickup
	} else if quantity > 0 && c.rises {
		limit, aboard := max(v.Capacity-quantity, t.Load), t.Load
		for at, visit := range t.Stops() {
			if aboard += c.pickups[at] - visit.Quantity; aboard > limit {
				last = at
				break
			}
		}
	}
	if pickup > 0 && v.deliverFirst {
		first = c.lastDelivery + 1
	} else if pickup > 0 {
		limit, aboard := max(v.Capacity-pickup, c.collected), c.collected
		for first = t.Len(); first > 0; first-- {
			if aboard += t.Visits[first-1].Quantity - c.pickups[first-1]; aboard > limit {
				break
			}
		}
	}
	if e.m.weighsPickups {
		from, to := e.weightRange(t, v, amount)
		return max(first, from), min(last, to)
	}
	return first, last
}

// mostAt returns the largest amount whose cargoRange holds a position, or 0 if the least has none.
func (e *Evaluator) mostAt(t *Trip, v *VehicleType, at int, least, most int64) int64 {
	fits := func(amount int64) bool {
		first, last := e.cargoRange(t, v, amount)
		return first <= at && at <= last
	}
	if t.cargo == nil || fits(most) {
		return most
	}
	if !fits(least) {
		return 0
	}
	return mostThatFits(least, most, fits)
}

// mostThatFits returns the largest amount that does, from one that fits up to one that does not.
func mostThatFits(least, most int64, fits func(amount int64) bool) int64 {
	for least+1 < most {
		if middle := (least + most) / 2; fits(middle) {
			least = middle
		} else {
			most = middle
		}
	}
	return least
}

// DeliversFirst reports whether some type must deliver before it collects.
func (f *features) DeliversFirst() bool { return f.deliversFirst }

// OnlyCollects reports whether a stop has a pickup and no delivery.
func (m *Model) OnlyCollects(stop NodeID) bool { return m.Nodes[stop].Demand == m.Orders[stop].Pickup }

// FirstPickup returns its position on a summarised trip of such a plan, or the trip's length.
func (t *Trip) FirstPickup() int { return t.cargo.firstPickup }
