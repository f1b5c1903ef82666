package search

import (
	"context"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/search/screen"
)

// Annealer holds one solution, changes it move by move, and records the best that it has seen. It
// serves one goroutine.
type Annealer struct {
	// Pooling is true while kept moves feed the pool of trips that Recombine draws on.
	Pooling bool
	// SlackRefund scales what an annealing refunds for the unused part of a shift.
	SlackRefund float64

	moves []move
	s     *state
	in    *inserter
	pool  pool
	// firstSeed makes islands start their drift in different regions.
	firstSeed int
	// turns counts the moves, with several screened ones as one.
	turns      uint64
	overloaded overloadSpell
	// kicksEarned is for each stop of a long trip.
	kicksEarned float64
	// loose is scratch for a list of trips, and path for one of stops.
	loose []route.TripID
	path  []route.NodeID
}

// NewAnnealer returns an annealer with no trips.
func NewAnnealer(m *Model, rng *rand.Rand) *Annealer {
	a := &Annealer{firstSeed: rng.IntN(len(m.Routes.Nodes)), pool: newPool(len(m.Routes.Nodes))}
	for _, row := range moves {
		if share, isSet := m.Params.Shares[row.name]; isSet {
			row.share = share
		}
		a.moves = append(a.moves, row)
	}
	a.s = newState(m, rng.Uint64())
	a.in = newInserter(a.s)
	if m.screened != nil {
		a.s.screen.Screen = screen.New(a.s.m, m.Params, m.screened, &a.in.eval.LegCursor, a.s.wheel, &a.s.rng)
	}
	return a
}

// Rand returns the annealer's source of chance, for its owner to share.
func (a *Annealer) Rand() *random.Source { return &a.s.rng }

// Moves counts the turns taken.
func (a *Annealer) Moves() uint64 { return a.turns }

// Anneal makes one generation of moves at a temperature, in a phase of an annealing that runs from 0 to 1.
func (a *Annealer) Anneal(ctx context.Context, temperature, phase float64) {
	const batch = 50
	s, pressing := a.s, phase < pressingUntil
	a.FadeTieBreaks(phase)
	if !pressing {
		clear(s.shortage.urgency)
	}
	for range MovesPerGeneration / batch {
		feasible := 0
		for i := range batch {
			if i%8 == 0 && ctx.Err() != nil {
				return
			}
			if a.takeTurn(temperature, pressing); s.overload == 0 {
				feasible++
			}
		}
		a.steerOverloadPrice(float64(feasible)/batch, temperature)
	}
	a.shortenAtTimes(ctx)
	s.resum()
}

// takeTurn makes a move, or as many screened ones as take about as long.
func (a *Annealer) takeTurn(temperature float64, pressing bool) {
	s := a.s
	move, count := (*Annealer).move, 1
	if a.turns++; s.mayScreen() && s.rng.Chance(s.params.ScreenRate) {
		move, count = (*Annealer).screenedMove, screenedPerTurn
	}
	price := s.overloadPrice
	s.overloadPrice *= a.overloaded.pressure(s)
	for range count {
		seed, heat := a.nextSeed(pressing), 1.0
		if s.params.LocalHeat {
			heat = s.model.heat[seed]
		}
		move(a, seed, temperature*heat)
	}
	s.overloadPrice = price
}

// nextSeed drifts through the nodes in their order, so that one region's data stays in the cache.
func (a *Annealer) nextSeed(pressing bool) route.NodeID {
	s := a.s
	if s.isShort() && (pressing && s.rng.Chance(0.5) || s.rng.Chance(0.05)) {
		stop := s.shortStop()
		if pressing {
			s.raiseUrgency(stop)
		}
		return stop
	}
	if stop, found := a.overloaded.seed(s); found {
		return stop
	}
	stops := s.m.StopCount()
	drift := a.firstSeed + int(a.turns/movesPerSeed%uint64(stops))
	return s.m.Depots + route.NodeID((drift+s.rng.Below(regionSize))%stops)
}

// FadeTieBreaks lowers the price that the search puts on distance under flat tariffs, as the phase of
// an annealing runs from 0 to 1. In full it would outweigh small differences in what trips really cost.
func (a *Annealer) FadeTieBreaks(phase float64) {
	a.s.m.Types.ScaleTieBreaks(max(1-phase, lastTieBreak))
	a.s.setZeal(phase)
	a.refundSlack(phase)
	a.s.revalue()
}

// VisitsPerTrip returns the mean length of the trips.
func (a *Annealer) VisitsPerTrip() float64 { return a.s.visitsPerTrip() }

// CostScale is the size of a typical change in cost: the price of the mean leg between two stops,
// at the plan's mean price per metre. Legs to and from the depot say little, as few moves change them.
func (a *Annealer) CostScale() float64 {
	s := a.s
	var metres, innerMetres, innerLegs float64
	for id := range s.trips {
		if t := &s.trips[id]; t.Type != route.NoType {
			metres += float64(t.Metres)
			innerMetres += float64(t.Metres) - float64(t.Visits[0].Metres) - float64(t.Visits[t.Len()].Metres)
			innerLegs += float64(t.Len() - 1)
		}
	}
	const leastShareOfLeg = 0.03
	cost := s.cost + s.fleetCost
	scale := max(cost/max(metres, 1)*innerMetres/max(innerLegs, 1), leastShareOfLeg*cost/float64(s.visitCount+s.tripCount+1))
	if s.m.DeliversFirst() {
		scale *= 1 - s.params.OneSideCooling
	}
	if s.m.HasTransfers() {
		scale *= 1 - s.params.TransferCooling
	}
	return scale + a.VehicleHeat()
}

// VehicleHeat is the part of the CostScale that brings within reach a move which needs another vehicle for a while.
func (a *Annealer) VehicleHeat() float64 {
	return a.s.params.VehicleHeat * max(a.s.fleetCost, 0) / float64(max(a.s.tripCount, 1))
}
