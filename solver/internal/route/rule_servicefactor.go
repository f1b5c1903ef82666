package route

import (
	"cmp"
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A type may be quicker or slower at every call. Summaries take the quickest, so that a trip can change its type, and
// a day takes that of its own.

// quickestService returns the least factor of any type, or 0 if no type has one.
func quickestService(p *problem.Problem) (least float64) {
	least, some := math.Inf(1), false
	for t := range p.Types {
		least, some = min(least, cmp.Or(p.Types[t].ServiceFactor, 1)), some || p.Types[t].ServiceFactor != 0
	}
	if !some {
		return 0
	}
	return least
}

// atQuickest returns a stop as summaries see it.
func (m *Model) atQuickest(stop *problem.Stop) *problem.Stop {
	if m.quickestService == 0 {
		return stop
	}
	quick := *stop
	quick.Service = problem.Seconds(min(float64(stop.Service)*m.quickestService, never))
	quick.ServicePerStep *= m.quickestService
	return &quick
}

// serveAtOwnPace gives the calls of a day's only trip the lengths that its type takes.
func (d *day) serveAtOwnPace(m *Model, t *Trip) {
	factor := m.Problem.Types[d.vehicleType].ServiceFactor
	var end int
	for first := 0; first < t.Len(); first = end {
		handled, c := t.handled(first), &d.calls[first]
		for end = first + 1; d.calls[end].joins; end++ {
			handled += t.handled(end)
		}
		stop := &m.Problem.Stops[m.StopOf(c.node)]
		// The conversions forbid fused multiply-adds, so every processor rounds alike.
		unloading := float64(stop.ServicePerStep * float64(handled))
		scaled := func(seconds float64) problem.Seconds {
			return problem.Seconds(min(float64(seconds*cmp.Or(factor, 1))+0.5, never))
		}
		whole := scaled(float64(stop.Service) + unloading)
		if c.least, c.spared = whole, 0; stop.Site != "" && m.staysAtDoor(t.NodeBefore(first), c.node) {
			c.least, c.spared = scaled(unloading), whole-scaled(unloading)
		}
	}
}
