package tuning

// MetaRaPS says how far a pass of Meta-RaPS strays from the savings list. Each runs from 0 to 1.
// The paper's method uses PH alone; Moraga's sets PH to 1 and uses the other three.
type MetaRaPS struct {
	// PH is the chance that a saving is taken when its turn comes. Otherwise it is passed over.
	PH float64
	// Priority is the chance that the next saving is the largest one left. Otherwise it is drawn
	// from the restricted list.
	Priority float64
	// Restriction admits to that list the savings within this share of the largest.
	Restriction float64
	// Improvement is the chance that a pass ends with a local search.
	Improvement float64
}

// DefaultMetaRaPS returns the paper's method.
func DefaultMetaRaPS() MetaRaPS {
	return MetaRaPS{PH: 0.8, Priority: 1, Restriction: 0.05, Improvement: 0}
}
