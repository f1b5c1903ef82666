package hybrid

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/sisr"
)

// coolingSchedule holds the first and last temperatures of an annealing, scaled to a plan's costs.
type coolingSchedule struct {
	initial, offspring, last float64
}

// newCoolingSchedule measures the annealer's solution. Longer routes take more heat to reshape.
func newCoolingSchedule(a *sisr.Annealer) coolingSchedule {
	scale, heat := a.CostScale(), math.Pow(a.VisitsPerTrip(), heatPower)
	share, skipCost := a.Optional()
	// Heat makes optional stops drop out, and a far group that has dropped out seldom comes back.
	temper := func(first float64) float64 {
		return first - share*max(first-max(skipHeat*skipCost, cold*scale), 0)
	}
	return coolingSchedule{initial: temper(hot * heat * scale), offspring: temper(warm * heat * scale), last: cold * scale}
}

func (s coolingSchedule) temperature(c *child) float64 {
	first := s.offspring
	if c.initial {
		first = s.initial
	}
	quench := math.Pow(quenchDepth, max(c.phase-quenchFrom, 0)/(1-quenchFrom))
	return math.Pow(first, 1-c.phase) * math.Pow(s.last, c.phase) * quench
}
