package route

import "math"

// A trip's load is the sum of its quantities. The search may exceed a capacity at a price, which opens
// paths between tightly packed solutions.

// OverloadPrice is charged for each step over capacity. It is infinite while overloads are barred.
type OverloadPrice float64

// Penalty returns the charge for an overload.
func (p OverloadPrice) Penalty(overload int64) float64 {
	if overload == 0 {
		return 0
	}
	return float64(p) * float64(overload)
}

func (v *VehicleType) overload(t *Trip) int64 {
	if t.cargo != nil {
		return t.cargo.overload(t.Load, v.Capacity)
	}
	return max(t.Load-v.Capacity, 0)
}

// priceOverload charges an insertion into a trip with a cargo for the overload that it leaves, and raises its
// amount to what is wanted if the request cannot be divided. It reports whether that is allowed.
func (e *Evaluator) priceOverload(in *Insertion, t *Trip, v *VehicleType, wanted int64) bool {
	added := max(e.WithPickup-max(v.Capacity-t.cargo.collected, 0), 0)
	if !e.Divisible && !in.UsesExtraRoom && in.Amount < wanted {
		added, in.Amount = added+wanted-max(in.Amount, 0), wanted
	}
	in.Price = e.OverloadPrice.Penalty(v.overload(t)+added) - e.OverloadPrice.Penalty(t.Overload)
	return in.Price < math.MaxFloat64 && (added == 0 || t.Len() > 0)
}

// Room returns what a trip could still deliver on the largest type at its depot that its stops accept, or
// collect or transfer if that is more.
func (m *Model) Room(t *Trip, vehicleType int) int64 {
	aboard := t.Load
	if m.transfers {
		aboard = t.cargo.lowest
	} else if m.collects {
		aboard = min(aboard, t.cargo.collected)
	}
	return m.Types.LargestCapacity(t.Types&m.Types[vehicleType].Siblings) - aboard
}

// SpareCapacity returns what a trip could still take at any of its visits. One whose load rises on the
// way is taken to have none.
func (all VehicleTypes) SpareCapacity(t *Trip) int64 {
	if t.rises() {
		return 0
	}
	return all[t.Type].Capacity - t.Load
}

// LargestCapacity returns that of a set of types, or 0.
func (all VehicleTypes) LargestCapacity(types TypeSet) (capacity int64) {
	for ; types != 0; types = types.Rest() {
		capacity = max(capacity, all[types.First()].Capacity)
	}
	return capacity
}

// RoomFor returns how much of an order a type could carry beside the visits of a trip, which need not
// be summarised. It is negative if those alone are too much.
func (m *Model) RoomFor(t *Trip, vehicleType int, stop NodeID) int64 {
	v, carried := &m.Types[vehicleType], m.weigh(t)
	return min(v.Capacity-m.profileOf(t).peak, m.roomByLoads(v, &carried, stop))
}

// Holds reports whether a type can carry the visits of a trip, which need not be summarised.
func (m *Model) Holds(t *Trip, vehicleType int) bool { return m.RoomFor(t, vehicleType, 0) >= 0 }

// LeavesFull reports whether no type at a trip's depot could deliver more on it.
func (all VehicleTypes) LeavesFull(t *Trip) bool {
	return t.Type != NoType && t.Load == all.LargestCapacity(t.Types&all[t.Type].Siblings)
}
