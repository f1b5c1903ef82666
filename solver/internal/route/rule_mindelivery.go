package route

// A visit brings at least its order's minimum. A new visit is raised to it, even past what the order
// still misses, and the search takes the excess from the order's other visits.

// LeastDelivery returns the smallest quantity that a visit to a stop may bring.
func (m *Model) LeastDelivery(stop NodeID) int64 {
	if !m.sized {
		return 1
	}
	return m.Orders[stop].least
}

// MayGiveUp returns how much of a visit other trips may take over. One with no minimum may go altogether.
// The trip's load must not come to rise on the way, or the room freed would not be of use everywhere.
func (m *Model) MayGiveUp(t *Trip, at int) int64 {
	v := &t.Visits[at]
	if !m.general {
		return v.Quantity
	}
	if t.rises() {
		return 0
	}
	if least := m.LeastDelivery(v.Node); least > 1 {
		return v.Quantity - max(least, t.Pickup(at))
	}
	return v.Quantity - t.Pickup(at)
}

// limitDeliveriesByMinimum leaves an order so few that the others can always spare the last one its minimum.
func limitDeliveriesByMinimum(m *Model, stop NodeID) {
	n, o := &m.Nodes[stop], &m.Orders[stop]
	if o.MaxDeliveries = n.MaxVisits; o.least > 1 {
		o.MaxDeliveries = int32(min(int64(n.MaxVisits), (n.Demand-o.Pickup)/o.least))
	}
	if o.Pickup == 0 {
		n.MaxVisits = o.MaxDeliveries
	}
}
