package screen

// Ruin.
const (
	// A string spares about meanSpared stops in its middle at splitStringRate.
	splitStringRate, meanSpared = 0.3, 6
	// A ruin takes up to unservedPerMove optional stops that are left out.
	unservedPerMove = 4
)

// Recreate.
const (
	// A stop that allows every type is tried in breadth gaps beside its neighbours.
	breadth = 16
	// One that refuses types is tried in more, and counts as allowing at least one type in mostRestriction.
	mostRestriction = 6
	// In choosing those, a second of waiting counts as waitWeight of a second's drive.
	waitWeight = 0.1
	// blinkSpan is twice the mean number of best gaps between two that are overlooked.
	blinkSpan = 160
)
