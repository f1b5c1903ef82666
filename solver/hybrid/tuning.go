package hybrid

// One set of values serves every plan. A rate is the chance per move unless it says otherwise.

// Individuals.
const (
	movesPerGeneration = 1000
	populationSize     = 10
	// founderMoves times the square of the stops is the length of a founder's annealing, and
	// offspringShare of that is an offspring's.
	founderMoves   = 4
	offspringShare = 0.35
	// A run shorter than fewestFounderSpans founders is one annealing. In a run longer than
	// mostFounderSpans of them, each is given more time.
	fewestFounderSpans, mostFounderSpans = 6, 50
	// foundersShare of the run comes before any crossover. Later, a child is a founder at
	// lateFounderRate.
	foundersShare   = 0.35
	lateFounderRate = 0.05
	// firstSpacing is the share of links in which survivors differ. It shrinks to none over the run.
	firstSpacing = 0.2
	// mergeFrom is the phase before which a lone annealing only pools its migrants' routes. Merging
	// sooner would make all islands copies before it shows which is on the better track.
	mergeFrom = 0.6
	// Routes from an earlier plan first settle for settlingMoves a stop, as cool as an offspring. An
	// island that joins after lateStart skips that.
	settlingMoves, lateStart = 400, 0.3
	// finishingMargin is the share of the time left that is kept for the last recombination.
	finishingMargin = 0.03
)

// Temperatures, in units of costScale.
const (
	hot, warm, cold = 0.36, 0.13, 0.055
	// hot and warm grow with the stops per trip to the heatPower, and all three with the local
	// spacing of stops to the warmthPower.
	heatPower   = 0.7
	warmthPower = 0.4
)

// Recombination.
const (
	// harvestFrom is the phase before which a founder's routes are too poor for the pool.
	harvestFrom = 0.1
	// pooledPerStop bounds the visits in the pool, and largestCluster those of one cluster.
	pooledPerStop  = 1000
	largestCluster = 60
	// recombineEvery is the step in phase between the recombinations of a lone annealing.
	recombineEvery = 0.15
	// recombineShare is the first ratio of their time to that of moves.
	recombineShare = 0.17
	// effortPerMove is how many table entries set partitioning reads in the time of a move.
	effortPerMove = 5000
)

// Ruin.
const (
	neighbourCount = 64
	// Seeds are drawn from regionSize nodes, and the region moves on by one every movesPerSeed moves.
	regionSize, movesPerSeed = 64, 4
	// The number of strings lies between the first two, plus extraStrings for each stop of a string.
	fewestStrings, mostStrings, extraStrings = 1.6, 3.6, 0.08
	longestString                            = 10
	// tinyRate, divided by the longest string, is the rate of ruins that take one visit a route.
	tinyRate   = 0.8
	spreadRate = 0.25
	// A string spares about meanSpared visits in its middle at splitStringRate.
	splitStringRate, meanSpared = 0.3, 6
	// Orders are removed whole at wholeOrderRate, and then from full loads too at fullLoadRate.
	wholeOrderRate, fullLoadRate = 0.7, 0.12
)

// Steps between ruin and recreate.
const (
	shrinkRate     = 0.5
	crossTailsRate = 0.12
	swapKindRate   = 0.1
	openTripRate   = 0.05
	longestOpening = 6
	// A plan of up to smallPlan stops draws trips at random at scatterRate, and repeats a drawn trip
	// at repeatRate.
	smallPlan, scatterRate, repeatRate = 12, 0.3, 0.3
)

// Recreate.
const (
	// An insertion asks up to routesPerNeighbour routes of each of its insertionNeighbours.
	insertionNeighbours, routesPerNeighbour = 16, 8
	// It also asks farQuotes routes with room, found among farRoutes.
	farRoutes, farQuotes = 64, 3
	// blinkSpan is twice the mean number of best places between two that are overlooked.
	blinkSpan = 160
	// windowRules weighs the orders of insertion that go by windows, against 11 for the others.
	windowRules = 6
	// freeSplitRate is for splitting an order that one truck could carry.
	freeSplitRate = 0.95
	// A dissolved trip is offered again at reopenRate, for up to reopenMost of its price.
	reopenRate, reopenMost = 0.3, 0.7
	// fullRebuildRate is for rebuilds that are never given up early.
	fullRebuildRate         = 0.02
	mostLoans, longestChain = 16, 4
	// tieBreakShare of a flat tariff is spread over the distance, and lastTieBreak of that is left
	// when an annealing ends.
	tieBreakShare, lastTieBreak = 0.02, 0.01
)

// Overload and shortage.
const (
	// The overload price is steered, at overloadGain, to keep feasibleTarget of the solutions feasible.
	feasibleTarget, overloadGain = 0.25, 0.02
	// remotenessShare of that price follows the distance from the depots.
	remotenessShare = 0.6
	// Short stops gain urgency, by urgencyStep, until the phase pressingUntil.
	pressingUntil, urgencyStep = 0.5, 0.02
	shortStopsPerMove          = 4
)

// Terms.
const (
	// A rebuild ignores priorities at unrankedRate, and holds back parts of orders at blendRate.
	unrankedRate, blendRate = 0.1, 0.15
	// It serves or skips some optional orders whatever they cost, at serveRate and skipRate.
	serveRate, skipRate = 0.5, 0.15
	// A short stop clears lesser orders off the ruined routes at clearNearRate, and off one other
	// route at clearFarRate.
	clearNearRate, clearFarRate = 0.3, 0.4
	// promotionFailures bounds the fruitless tries of one promotion.
	promotionFailures = 50_000
	// sameKindRate is for reopening a previous trip on its previous kind.
	sameKindRate = 0.8
)
