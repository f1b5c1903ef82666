package evolve

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
)

// budget divides a run among individuals. All its figures are in generations, estimated from the
// pace so far.
type budget struct {
	// firstProgress is above zero on an island that joined late.
	firstProgress float64
	spent, left   float64
	// initial and offspring are how long each kind of individual is annealed.
	initial, offspring, settling float64
	// ties is how long ties are broken, after a new best and at the end of the run.
	ties, spentOnTies float64
	// mayStall is true if a stall limit could end the run early.
	mayStall bool
	// initialCount is how many individuals this island anneals from the start solution before it crosses any.
	initialCount int
	// oneAnnealing is true if the run is too short for a population to pay.
	oneAnnealing bool
}

// crew is the islands that a run has at present.
type crew struct {
	islands int
	// divides is true if they can divide the plan, which pays more than breeding it in a short run.
	divides bool
}

// fewestSpans is the shortest run, in initial individuals, in which the crew breeds.
func (c crew) fewestSpans() float64 {
	if c.divides {
		return fewestInitialSpans
	}
	return max(fewestInitialSpans/float64(c.islands), fewestSharedSpans)
}

func (b *budget) update(clock island.Clock, m *search.Model, c crew) {
	stops := m.Routes.StopCount()
	if b.spent == 0 {
		b.firstProgress = clock.Progress
	}
	b.left = math.Inf(1)
	if done := clock.Progress - b.firstProgress; done > 0 {
		b.left = b.spent * (1 - clock.Progress) / done
	}
	total, patience := b.spent+b.left, math.Inf(1)
	if b.mayStall = clock.Patience < 1; b.mayStall {
		patience = clock.Patience * total / max(1-b.firstProgress, 1e-9)
	}
	horizon := min(total, 4*patience)
	// The moves that a stop needs to settle grow with the size of the plan.
	b.initial = max(initialMoves*float64(stops)*float64(stops)/m.WorthOfGeneration(), horizon/mostInitialSpans)
	// A hot annealing sets no records, so it must end well within a stall limit.
	b.initial = max(min(b.initial, patience/4), 2)
	b.offspring = max(b.initial*offspringShare, 2)
	b.settling = max(min(settlingMoves*float64(stops)/search.MovesPerGeneration, patience/4), 2)
	if b.ties = 1; m.HasTies() {
		b.ties = max(min(tieMoves*float64(stops)/search.MovesPerGeneration, tieShare*horizon), 1)
	}
	b.oneAnnealing = total < c.fewestSpans()*b.initial || math.IsInf(total, 1) || !m.Params.Breeding
	if !b.oneAnnealing {
		inRing := int(min(max(initialShare*horizon*float64(c.islands)/b.initial, 2), populationSize))
		b.initialCount = (inRing + c.islands - 1) / c.islands
	}
	b.spent++
}

// affordsTies reports whether ties may be broken before the end, which serves only a run that is cut short.
func (b *budget) affordsTies() bool { return b.mayStall || b.spentOnTies+b.ties <= tieShare*b.spent }
