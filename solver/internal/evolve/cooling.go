package evolve

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/search"
)

// coolingSchedule holds the first and last temperatures of an annealing, scaled to a plan's costs.
type coolingSchedule struct {
	initial, offspring, last float64
	// brisk is the length in generations up to which an annealing cools all the way before its quench. A longer one
	// stays up to warmest times as warm.
	brisk, warmest float64
	// refund is the most that is refunded for slack, and packing the length in generations that an annealing needs for that.
	refund, packing float64
}

// newCoolingSchedule measures the annealer's solution. Longer routes take more heat to reshape.
func newCoolingSchedule(a *search.Annealer, m *search.Model) coolingSchedule {
	scale, heat := a.CostScale(), math.Pow(a.VisitsPerTrip(), heatPower)
	refund, last := 0.0, cold*scale
	if m.Params.SlackRefund > 0 && a.PacksDays() {
		// The refunds do most of what that heat is for.
		vehicles := a.VehicleHeat()
		refund, last = m.Params.SlackRefund, cold*(scale-(1-lastPackingHeat)*vehicles)
		scale -= (1 - firstPackingHeat) * vehicles
	}
	share, skipCost := a.Optional()
	if !m.Params.SkipCooling {
		share = 0
	}
	// Heat makes optional stops drop out, and a far group that has dropped out seldom comes back.
	temper := func(first float64) float64 {
		return first - share*max(first-max(skipHeat*skipCost, last), 0)
	}
	schedule := coolingSchedule{
		initial: temper(hot * heat * scale), offspring: temper(warm * heat * scale), last: last,
		brisk: briskMoves * float64(m.Routes.StopCount()) / search.MovesPerGeneration, warmest: 1,
		refund: refund, packing: packingMoves * float64(m.Routes.StopCount()) / search.MovesPerGeneration,
	}
	// Only plans with screened moves were found to gain from warmth.
	if m.IsScreened() {
		schedule.warmest += m.Params.ExtraWarmth
	}
	return schedule
}

// temperature is that of a child which some islands anneal together, each in its own region.
func (s coolingSchedule) temperature(c *child, regions int) float64 {
	first := s.offspring
	if c.initial {
		first = s.initial
	}
	// Which stops share a trip is settled while it is warm. The rest needs no more moves in a long annealing than in a short one.
	warmth := min(max(c.generations*float64(regions)/s.brisk, 1), s.warmest, max(first/s.last, 1))
	quench := math.Pow(quenchDepth/warmth, max(c.phase-quenchFrom, 0)/(1-quenchFrom))
	return math.Pow(first, 1-c.phase) * math.Pow(warmth*s.last, c.phase) * quench
}

// slackRefund is less for a child that has too little time to pack its days again.
func (s coolingSchedule) slackRefund(c *child, regions int) float64 {
	if c.settling {
		return 0
	}
	return s.refund * min(max(c.generations*float64(regions)/s.packing, leastRefund), 1)
}
