package screen

// Ruin.
const (
	// A string spares about meanSpared stops in its middle at splitStringRate.
	splitStringRate, meanSpared = 0.3, 6
	// A ruin may cut one trip twice at sameTripRate, and joins two cuts the other way at reconnectRate.
	sameTripRate, reconnectRate = 0.5, 0.8
	// It keeps to trips that are kin to the seed by their times at kindredRate, and by their types as often.
	kindredRate = 0.85
	// It takes up to unservedPerMove optional stops that are left out.
	unservedPerMove = 4
)

// Recreate.
const (
	// A stop that allows every type is tried in usualBreadth gaps beside its neighbours, or in wideBreadth in a move at wideRate.
	usualBreadth, wideBreadth, wideRate = 14, 40, 0.1
	// One that refuses types is tried in more, and counts as allowing at least one type in mostRestriction.
	mostRestriction = 6
	// In choosing those, a second of waiting counts as waitWeight of a second's drive.
	waitWeight = 0.1
	// blinkSpan is twice the mean number of best gaps between two that are overlooked.
	blinkSpan = 160
)
