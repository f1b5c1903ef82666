package route

import "github.com/atoll-routing/atoll/solver/problem"

// A transfer is two nodes on one trip: the first collects as much as the second delivers. The goods are no part of
// the trip's Load, nor of what it brings back. The delivery alone has a Demand, so the search knows the order by it.

// pairTransfers holds each delivery to what its collection allows.
func pairTransfers(m *Model) {
	for stop, partner := range m.Problem.Partners() {
		if partner == problem.NoPartner || !m.Problem.Stops[stop].CollectsTransfer() {
			continue
		}
		if !m.transfers {
			m.transfers, m.partners = true, make([]NodeID, len(m.Nodes))
		}
		from, to := m.NodeOf[stop], m.NodeOf[partner]
		m.partners[from], m.partners[to] = to, from
		collection, delivery := &m.Nodes[from], &m.Nodes[to]
		delivery.Types, delivery.MaxVisits = delivery.Types&collection.Types, min(delivery.MaxVisits, collection.MaxVisits)
		if store := m.Orders[from].Store; store != nil {
			delivery.MaxVisits = min(delivery.MaxVisits, store.MaxCalls)
		}
		for t := range m.Types {
			if m.Problem.Types[t].DeliverFirst {
				delivery.Types &^= Only(t)
			}
		}
		collection.Demand, m.Orders[from].Pickup = 0, 0
	}
}

// mirrorTransfers gives each collection the types and the visits that are left to its delivery.
func mirrorTransfers(m *Model) {
	for from, to := range m.partners {
		if m.CollectsTransfer(NodeID(from)) {
			m.Nodes[from].Types, m.Nodes[from].MaxVisits = m.Nodes[to].Types, m.Nodes[to].MaxVisits
			m.Orders[from].MaxDeliveries = m.Nodes[to].MaxVisits
		}
	}
}

// HasTransfers reports whether the plan has any.
func (f *features) HasTransfers() bool { return f.transfers }

// IsTransfer reports whether a node is either end of one.
func (m *Model) IsTransfer(node NodeID) bool { return m.transfers && m.partners[node] != 0 }

// CollectsTransfer reports whether a node is the first end of one.
func (m *Model) CollectsTransfer(node NodeID) bool {
	return m.IsTransfer(node) && m.Orders[node].Stop.Demand == 0
}

// Partner returns the other end of a transfer.
func (m *Model) Partner(node NodeID) NodeID { return m.partners[node] }

// Delivered returns all that a summarised trip delivers: its Load and its transfers.
func (t *Trip) Delivered() int64 {
	if t.cargo == nil {
		return t.Load
	}
	return t.Load + t.cargo.transferred
}

// placeTransfer puts an amount on a trip at both ends of an insertion, and leaves the summary stale.
func (m *Model) placeTransfer(t *Trip, delivery NodeID, in *Insertion, amount int64) {
	from, to := int(in.collectAt), in.At
	if !in.TopUp {
		m.place(t, to, delivery, 0, 0)
		m.place(t, from, m.partners[delivery], 0, 0)
		to++
	}
	t.cargo.pickups[from] += amount
	t.Visits[to].Quantity += amount
}

// resizeTransfer is AddQuantity for the delivery of one.
func (m *Model) resizeTransfer(t *Trip, at int, change int64) {
	t.cargo.pickups[t.Find(m.partners[t.Visits[at].Node])] += change
	t.Visits[at].Quantity += change
	m.Summarise(t)
}
