package screen

import "github.com/atoll-routing/atoll/solver/internal/random"

// Run is the positions of a trip from one up to another.
type Run struct {
	From, To int
}

// DrawString chooses consecutive stops of a trip, around a position. At times it spares some in their middle, and
// then the tail is not empty.
func DrawString(rng *random.Source, stops, at int, longest float64) (head, tail Run) {
	length := min(1+int(rng.Unit()*min(float64(stops), longest)), stops)
	spared := 0
	if length > 1 && length < stops && rng.Chance(splitStringRate) {
		spared = min(1+int(rng.Exponential()*meanSpared), stops-length)
	}
	span := length + spared
	lowest, highest := max(at-span+1, 0), min(at, stops-span)
	start := lowest + rng.Below(highest-lowest+1)
	if spared > 0 {
		length = 1 + rng.Below(length-1)
	}
	return Run{start, start + length}, Run{start + length + spared, start + span}
}
