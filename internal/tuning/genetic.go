// Package tuning holds the parameters of the search methods, as plain data.
package tuning

// DefaultGenerations is the paper's stopping rule, for a run that sets no iteration limit.
const DefaultGenerations = 10_000

// Bounds on Genetic.
const (
	MaxPopulation = 1000
	MaxPenalty    = 1000
)

// Start says where the first population comes from.
type Start string

// The starts.
const (
	StartRandom   Start = "random"
	StartSavings  Start = "savings"
	StartMetaRaPS Start = "meta-raps"
)

// Selection says how parents are chosen.
type Selection string

// The selections.
const (
	// SelectElite draws evenly from the best Parents individuals.
	SelectElite Selection = "elite"
	// SelectProportional draws from the whole population, in proportion to fitness.
	SelectProportional Selection = "proportional"
)

// Genetic tunes the genetic algorithm.
type Genetic struct {
	Start Start
	// MetaRaPS tunes the passes of StartMetaRaPS.
	MetaRaPS MetaRaPS
	// Population is the paper's N, from 2 to MaxPopulation.
	Population int
	Selection  Selection
	// Parents is the paper's x: how many individuals SelectElite draws from. At most Population.
	Parents int
	// Crossover is Pc: the chance that a child has two parents, and is not a copy of one.
	Crossover float64
	// Mutation is Pm: the chance that a gene takes a random value.
	Mutation float64
	// Swap is Pt: the chance that a child has two positions of one route swapped and, drawn
	// again, two positions of different routes.
	Swap float64
	// The penalties are those of a lone violation, in multiples of the cost of the dearest trip
	// that the savings method plans. Each is above 0 and at most MaxPenalty.
	DemandPenalty, OvertimePenalty, WindowPenalty float64
}

// DefaultGenetic returns the paper's values where it gives them, and tuned ones elsewhere.
func DefaultGenetic() Genetic {
	return Genetic{
		Start:           StartSavings,
		MetaRaPS:        DefaultMetaRaPS(),
		Population:      30,
		Selection:       SelectElite,
		Parents:         5,
		Crossover:       0.5,
		Mutation:        0.0001,
		Swap:            0.8,
		DemandPenalty:   1,
		OvertimePenalty: 2,
		WindowPenalty:   2,
	}
}
