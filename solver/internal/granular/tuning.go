package granular

// Ruin.
const (
	// A string spares about meanSpared stops in its middle at splitStringRate.
	splitStringRate, meanSpared = 0.3, 6
	// A ruin may cut one trip twice at sameTripRate, and joins two cuts the other way at reconnectRate.
	sameTripRate, reconnectRate = 0.5, 0.6
	// Such a join may be late by crossingTolerance times what the move's allowance would pay for.
	crossingTolerance = 2
	// It takes up to unservedPerMove optional stops that are left out.
	unservedPerMove = 4
)

// Recreate.
const (
	// A stop is tried next to insertionNeighbours others. In a timed plan it is tried before timedNeighbours, and after as many.
	insertionNeighbours, timedNeighbours = 12, 18
	// In choosing those, a second of waiting counts as waitWeight of a second's drive.
	waitWeight = 0.1
	// It is also tried at both ends of up to mostEnds of the changed trips.
	mostEnds = 8
	// blinkSpan is twice the mean number of best gaps between two that are overlooked.
	blinkSpan = 160
)
