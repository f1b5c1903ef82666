package route

// subtractLockedTrips takes their deliveries and their vehicles out of the problem.
func subtractLockedTrips(m *Model) {
	for _, trip := range m.Problem.Previous {
		if !trip.Locked {
			continue
		}
		m.Types[trip.Type].Count--
		for _, d := range trip.Visits {
			n, o := &m.Nodes[m.NodeOf[d.Stop]], &m.Orders[m.NodeOf[d.Stop]]
			n.Demand, o.Pickup = n.Demand-d.Quantity-d.Pickup, o.Pickup-d.Pickup
			if o.Store != nil {
				o.Store.MaxCalls -= one(!d.Joins)
			} else {
				// What is left of a whole order still needs its one visit.
				n.MaxVisits -= one(!d.Joins && (!o.Stop.Whole || o.Stop.MaxVisits == 1))
			}
		}
	}
}

// limitToServable cuts each order down to what could be delivered, so that one impossible stop does
// not keep the search hunting for a way to serve it.
func limitToServable(m *Model, impossible []int) {
	for _, stop := range impossible {
		m.Nodes[m.NodeOf[stop]].Types = 0
	}
	for stop := m.Depots; stop < NodeID(len(m.Nodes)); stop++ {
		n, o := &m.Nodes[stop], &m.Orders[stop]
		if o.Wanted = n.Demand; o.Store != nil {
			n.MaxVisits = min(n.MaxVisits, o.Store.MaxCalls)
		}
		limitDeliveriesByMinimum(m, stop)
		largest := keepCarriers(m, stop)
		delivered := min(n.Demand-o.Pickup, largest*int64(o.MaxDeliveries))
		if o.Stop.Demand > 0 {
			largest = m.Types.LargestCapacity(n.Types)
		}
		o.Pickup = min(o.Pickup, largest*int64(n.MaxVisits))
		n.Demand = delivered + o.Pickup
		if (o.Stop.Optional || o.Stop.Whole) && n.Demand < o.Wanted {
			n.Demand, o.Pickup = 0, 0
		}
		if n.Demand == 0 {
			n.Types = 0
		}
	}
}

// keepCarriers leaves a stop the types that can serve it, and returns the most that one holds of its demand, or else its pickup.
func keepCarriers(m *Model, stop NodeID) (largest int64) {
	n, o := &m.Nodes[stop], &m.Orders[stop]
	least := o.least
	if o.Stop.Whole && o.Stop.Demand > 0 {
		least = max(least, n.Demand-o.Pickup)
	} else if o.Stop.Whole {
		least = o.Pickup
	}
	for types := n.Types; types != 0; types = types.Rest() {
		v := &m.Types[types.First()]
		if room := min(v.Capacity, m.roomByLoads(v, &Loads{}, stop)); room >= least && v.Count > 0 {
			largest = max(largest, room)
		} else if o.Pickup == 0 || o.Stop.Demand == 0 || v.Count <= 0 {
			n.Types &^= Only(types.First())
		}
	}
	return largest
}
