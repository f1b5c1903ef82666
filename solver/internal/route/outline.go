package route

import "slices"

// Outline is what a quick search needs to know of a vehicle type in a Simple plan.
type Outline struct {
	// Fixed and PerMetre make up the value of a trip.
	Fixed, PerMetre float64
	// Departure bounds the start of a trip.
	Departure              TimeSegment
	MostSeconds, MostStops int32
}

// Simple reports whether every order comes whole and in one window, and a trip pays only for itself and its
// metres. A trip is then no more than its order of stops.
func (m *Model) Simple() bool {
	return !m.general && !m.Divisible && !m.severalWindows && !m.pricesWaits &&
		!slices.ContainsFunc(m.Types, func(v VehicleType) bool { return !v.proportional || v.perSecond != 0 || v.zones != nil })
}

// Outline returns that of a type.
func (m *Model) Outline(vehicleType int) Outline {
	v := &m.Types[vehicleType]
	return Outline{Fixed: v.fixed, PerMetre: v.slope, Departure: m.bases[v.Depot].departure, MostSeconds: int32(v.duration), MostStops: int32(v.stops)}
}

// Reorder gives a trip of a Simple plan other visits, with their legs and the return. It leaves the summary stale.
func (m *Model) Reorder(t *Trip, visits []Visit) {
	t.Visits = append(t.Visits[:0], visits...)
	if !m.timed {
		return
	}
	t.times = t.times[:0]
	for at, v := range visits {
		t.times = append(t.times, timing{own: m.Nodes[v.Node].Span, seconds: m.Leg(t.NodeBefore(at), v.Node).Seconds})
	}
}
