package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Summary is what a trip adds to a solution's totals, and what an insertion needs to know of it.
type Summary struct {
	// Types is the set that every stop on the trip accepts.
	Types   TypeSet
	Load    int64
	Metres  int64
	seconds problem.Seconds

	// Assign sets the rest.
	AssignedVisits int32
	Type           int
	Overload       int64
	// Value is Cost plus the tie-break.
	Cost, Value float64
	// WaitValue is a further tie-break, on waiting.
	WaitValue float64
}

// Summarise works out a trip's load, length, timing and zones from its visits. It reports whether
// some vehicle could drive it, given room and a long enough shift.
func (m *Model) Summarise(t *Trip) bool {
	var load, metres int64
	var longest problem.Metres
	for i := range t.Visits {
		v := &t.Visits[i]
		load, metres, longest = load+v.Quantity, metres+int64(v.Metres), max(longest, v.Metres)
	}
	t.Load, t.Metres, t.Types = load, metres, firstTypes(len(m.Types))
	clear(t.dearest)
	if m.restricted || m.zoneRanks != nil {
		for _, v := range t.Stops() {
			m.admit(t, v.Node)
		}
	}
	return (!m.knocksOn || summariseCargo(m, t)) && longest < NoRoad && (!m.timed || m.mergeTimes(t, 0, t.Len()))
}

// Resummarise is Summarise for a trip whose visits may not be in their best windows.
func (m *Model) Resummarise(t *Trip) bool {
	m.ChooseWindows(t)
	return m.Summarise(t)
}

// admit narrows a trip's types, and raises its zones, to those of a stop on it.
func (m *Model) admit(t *Trip, stop NodeID) {
	t.Types &= m.Nodes[stop].Types
	if m.zoneRanks != nil {
		raiseZones(t.dearest, m.zoneRanks[int(stop)*len(t.dearest):])
	}
}

// Insert makes an insertion that an Evaluator found, and renews only what that changes of the summary.
func (m *Model) Insert(t *Trip, stop NodeID, in *Insertion, quantity int64) {
	switch {
	case in.TopUp:
		m.AddQuantity(t, in.At, quantity)
	case t.Len() == 0:
		m.place(t, 0, stop, quantity, in.window)
		m.Summarise(t)
	default:
		t.Load += quantity
		t.Metres -= int64(t.Visits[in.At].Metres)
		m.place(t, in.At, stop, quantity, in.window)
		t.Metres += int64(t.Visits[in.At].Metres) + int64(t.Visits[in.At+1].Metres)
		m.admit(t, stop)
		if m.timed {
			m.mergeTimes(t, in.At, in.At)
		}
	}
}

// InsertAndCheck is Insert for a plan with knock-on effects. It reports whether the insertion's type can drive the result.
func (m *Model) InsertAndCheck(t *Trip, stop NodeID, in *Insertion, quantity, pickup int64) bool {
	if m.IsTransfer(stop) {
		m.placeTransfer(t, stop, in, quantity)
		return m.Resummarise(t) && m.Suits(t, in.Type)
	}
	if !in.TopUp {
		m.place(t, in.At, stop, 0, in.window)
	}
	t.Visits[in.At].Quantity += quantity
	if t.cargo.pickups[in.At] += pickup; m.unloads {
		m.timeCall(t, in.At, in.At+1)
	}
	return m.Summarise(t) && m.Suits(t, in.Type)
}

// AddQuantity adds to a visit, or takes from it, and keeps the summary right.
func (m *Model) AddQuantity(t *Trip, at int, change int64) {
	if m.IsTransfer(t.Visits[at].Node) {
		m.resizeTransfer(t, at, change)
		return
	}
	t.Visits[at].Quantity += change
	t.Load += change
	if m.unloads {
		first, end := m.CallAround(t, at)
		m.timeCall(t, first, end)
		m.mergeTimes(t, first, end-1)
	}
	if m.collects {
		t.cargo.loadProfile = m.profileOf(t)
	}
}

// MayTakeOver returns how much of an amount a trip with the capacity for it can add to its visit to a stop.
func (m *Model) MayTakeOver(t *Trip, stop NodeID, amount int64) int64 {
	v, carried := &m.Types[t.Type], m.weigh(t)
	if m.unloads && (m.scheduled || m.stores) {
		// A longer service would need new times, which the trip may not get.
		return 0
	}
	if amount = min(amount, m.roomByLoads(v, &carried, stop)); amount > 0 && m.unloads {
		amount, _ = topUpInTime(m, t, v, t.Find(stop), amount)
	}
	return amount
}

// shapeAs returns the trip's shape in the tariff of a type at its present depot.
func (t *Trip) shapeAs(vehicleType int) Shape {
	s := Shape{Metres: t.Metres, LastLeg: t.Visits[len(t.Visits)-1].Metres, Seconds: t.seconds, Calls: Calls{Stops: int32(t.Len())}}
	if vehicleType < len(t.dearest) {
		s.Zone = t.dearest[vehicleType]
	}
	if t.cargo != nil {
		s.Stops -= t.cargo.stays
	}
	return s
}

// Suits reports whether a type at the trip's depot may drive it, its capacity aside.
func (m *Model) Suits(t *Trip, vehicleType int) bool {
	v := &m.Types[vehicleType]
	return t.Types.Has(vehicleType) && v.allows(t.shapeAs(vehicleType)) && (m.measures == 0 || m.keepsLoadLimits(t, v)) && v.allowsOrderOf(t)
}

// Assign prices a summarised trip on a type, or on NoType if it is empty.
func (m *Model) Assign(t *Trip, vehicleType int) {
	if t.AssignedVisits = int32(t.Len()); t.AssignedVisits == 0 {
		t.Type, t.Cost, t.Value, t.WaitValue, t.Overload = NoType, 0, 0, 0, 0
		return
	}
	v := &m.Types[vehicleType]
	t.Type, t.Cost, t.Overload = vehicleType, v.price(t.shapeAs(vehicleType)), v.overload(t)
	if m.pricesLoads {
		t.Cost += v.surcharge(t.Cost, t.Delivered())
	}
	if t.Value = t.Cost + v.tieBreaks(t.Metres, t.seconds); m.pricesWaits {
		t.WaitValue = waitValue(m, t)
	}
}

// CheapestType returns the best of some types at the trip's depot, and the trip's penalised value on it.
func (m *Model) CheapestType(t *Trip, types TypeSet, price OverloadPrice) (best int, lowest float64) {
	best, lowest = NoType, math.Inf(1)
	for types &= t.Types; types != 0; types = types.Rest() {
		vehicleType := types.First()
		v := &m.Types[vehicleType]
		if penalty := price.Penalty(v.overload(t)); penalty < lowest && m.Suits(t, vehicleType) && m.Lacks(t, vehicleType) == 0 {
			if value := v.value(t.shapeAs(vehicleType)) + m.surchargeAs(t, vehicleType) + penalty; value < lowest {
				best, lowest = vehicleType, value
			}
		}
	}
	return best, lowest
}

// MayBeCheaperFrom reports whether, by its distance alone, a trip could come under a value on one of
// the types of another depot.
func (m *Model) MayBeCheaperFrom(t *Trip, depot NodeID, types TypeSet, value float64) bool {
	if m.bases[depot].roads != m.bases[t.Depot()].roads {
		return true
	}
	out, back := m.LegOn(depot, depot, t.Visits[0].Node), m.LegOn(depot, t.NodeBefore(t.Len()), depot)
	for ; types != 0; types = types.Rest() {
		s := t.shapeAs(types.First())
		s.Metres += int64(out.Metres) + int64(back.Metres) - int64(t.Visits[0].Metres) - int64(s.LastLeg)
		s.LastLeg, s.Seconds = back.Metres, 0
		if m.Types[types.First()].value(s) < value {
			return true
		}
	}
	return false
}

// Revalue brings a trip's value up to date with the tie-breaks.
func (all VehicleTypes) Revalue(t *Trip) {
	if t.Type != NoType {
		t.Value = t.Cost + all[t.Type].tieBreaks(t.Metres, t.seconds)
	}
}

// Seconds returns the time from a trip's departure to its return, breaks, traffic and docks aside.
func (m *Model) Seconds(t *Trip) (seconds int64) {
	if t.Len() == 0 {
		return 0
	}
	if m.timed {
		return int64(t.seconds)
	}
	var end int
	for first := 0; first < len(t.Visits); first = end {
		var handled int64
		end = m.CallEnd(t.Visits, first)
		for at := first; at < end; at++ {
			handled += t.handled(at)
		}
		before, node := t.NodeBefore(first), t.Visits[first].Node
		seconds += int64(m.road(before, node).Seconds) + int64(m.Orders[node].Stop.ServiceFor(handled)-m.sparedService(before, node))
	}
	return seconds
}
