package ring

// Bound is proven of a problem: no routes that leave at most Unserved cost less, with their penalties. The zero Bound says nothing.
type Bound struct {
	Cost     float64
	Unserved int64
}

// GapPercent returns how far above the bound some routes lie at most, given their cost with its penalties and what they leave
// unserved. It reports false if the bound does not hold for them, or is under half their cost and so says nothing.
func (b Bound) GapPercent(cost float64, unserved int64) (float64, bool) {
	if b.Cost <= 0 || unserved > b.Unserved || cost > 2*b.Cost {
		return 0, false
	}
	return 100 * (cost/b.Cost - 1), true
}

// IsCloseEnough reports whether a bound shows some routes to be within the limit on the gap.
func (l Limits) IsCloseEnough(b Bound, cost float64, unserved int64) bool {
	gap, isKnown := b.GapPercent(cost, unserved)
	return isKnown && l.GapPercent > 0 && gap <= l.GapPercent
}
