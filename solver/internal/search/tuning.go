package search

// One set of values serves every plan. A rate is the chance per move unless it says otherwise.

// MovesPerGeneration is the work of one call of Anneal. Several screened moves count as one, a turn.
const MovesPerGeneration = 1000

// Ruin.
const (
	neighbourCount = 64
	// Seeds are drawn from regionSize nodes, and the region moves on by one every movesPerSeed turns.
	regionSize, movesPerSeed = 64, 4
	// The number of strings lies between the first two, plus extraStrings for each stop of a string.
	fewestStrings, mostStrings, extraStrings = 1.6, 3.6, 0.08
	// Windows leave a stop few places, so a timed plan needs longer strings to change.
	longestString, longestTimedString = 9, 13
	// tinyRate, divided by the longest string, is the rate of ruins that take one visit a trip.
	tinyRate   = 0.6
	spreadRate = 0.25
	// Where deliveries come first, a ruin keeps to one side of the trips at oneSideRate.
	// Such trips were found to set best at oneSideHeat of the usual temperatures.
	oneSideRate, oneSideHeat = 0.8, 0.45
	// Orders are removed whole at wholeOrderRate, and then from full loads too at fullLoadRate.
	wholeOrderRate, fullLoadRate = 0.7, 0.12
	// Where stops may go unserved, up to widestRuin are removed or brought in at once.
	widestRuin = 160
)

// Steps between ruin and recreate.
const (
	shrinkRate     = 0.5
	longestOpening = 6
	// A plan of up to smallPlan stops draws trips at random, and repeats a drawn trip
	// at repeatRate.
	smallPlan, repeatRate = 12, 0.3
	// Neither those nor walks take an order off more than mostWithdrawn trips.
	mostWithdrawn = 32
	// A stop that is short, or any in a plan of up to walkedPlan, starts a walk at times.
	walkedPlan, longestWalk = 24, 64
)

// Recreate.
const (
	// An insertion asks up to tripsPerNeighbour trips of each of its insertionNeighbours.
	insertionNeighbours, tripsPerNeighbour = 12, 8
	// Under flat tariffs a farther trip is often as cheap, so it asks those of flatNeighbours.
	flatNeighbours = 18
	// It also asks farCandidates trips with room, found among farTrips.
	farTrips, farCandidates = 64, 3
	// Of the trips that its move has changed, it asks the last recentTrips.
	recentTrips = 64
	// Missing orders go into a solution in moves of ordersPerLoad.
	ordersPerLoad = 24
	// windowRules weighs the orders of insertion that go by windows, against 11 for the others.
	windowRules = 6
	// freeSplitRate is for splitting an order that one truck could carry.
	freeSplitRate = 0.95
	// A dissolved trip is offered again at reopenRate, for up to reopenMost of its price.
	reopenRate, reopenMost = 0.3, 0.7
	// fullRebuildRate is for rebuilds that are never given up early.
	fullRebuildRate = 0.02
	// A search for the room for a shortcut looks at up to widestChain trips.
	widestChain             = 200
	mostLinks, longestChain = 16, 4
)

// Annealing.
const (
	// Where moves can be screened, screenedShare of the turns are screenedPerTurn of those.
	screenedShare, screenedPerTurn = 0.92, 4
	// Such a generation does about as much as screenedWorth others.
	screenedWorth = 4.5
	// The temperature grows with the local spacing of stops to the spacingPower.
	spacingPower = 0.4
	// A generation of a plan of up to walkedPlan stops is up to mostReheat times as hot.
	mostReheat = 40
	// lastTieBreak is the share of the tie-breaks that is left when an annealing ends.
	lastTieBreak = 0.01
	// Until the phase pressingUntil, a stop that stays short gains urgency by urgencyStep.
	pressingUntil, urgencyStep = 0.5, 0.02
	shortStopsPerMove          = 4
	// pooledPerStop bounds the visits in the pool, and largestCluster those of one cluster.
	pooledPerStop, largestCluster = 1000, 60
)

// Overloads.
const (
	// Their price is steered, at overloadGain, to keep feasibleTarget of the solutions feasible.
	feasibleTarget, overloadGain = 0.45, 0.01
	// It starts at firstPriceShare of what the plan pays for a step, and stays above lowestPriceShare.
	firstPriceShare, lowestPriceShare = 6, 3
	// Under longForOverloads stops a trip, the target falls towards leastFeasible and the lowest share towards 1.
	longForOverloads, leastFeasible = 11, 0.2
	// remotenessShare of the price follows the distance from the depots.
	remotenessShare = 0.6
	// After reliefTurns with an overload, a move starts from one at reliefRate. After doublingTurns, the price doubles
	// in each as many.
	reliefTurns, reliefRate, doublingTurns = 45, 0.15, 1500
)

// Priorities, optional orders and previous plans.
const (
	// A rebuild ignores priorities at unrankedRate, and holds back parts of orders at blendRate.
	unrankedRate, blendRate = 0.1, 0.15
	// It serves or skips some optional orders whatever they cost, at serveRate and skipRate.
	serveRate, skipRate = 0.5, 0.15
	// A short stop clears lesser orders off the ruined trips at clearNearRate, and off one other
	// trip at clearFarRate.
	clearNearRate, clearFarRate = 0.3, 0.4
	// promotionFailures bounds the fruitless tries of one promotion, and the other those for the first routes.
	promotionFailures, firstPromotionFailures = 50_000, 5000
	// sameTypeRate is for reopening a previous trip on its previous type.
	sameTypeRate = 0.8
)

// The working day.
const (
	// An order gives up after so many of its insertions have failed their exact check.
	usualRefusals, persistentRefusals = 4, 12
	// pickupFirstRate is a chance per order.
	pickupFirstRate = 0.15
	// A rebuild counts on a gap in some vehicle's day at freeSeatRate, and on one in a fleet with no idle
	// vehicle at changeVehicleRate.
	freeSeatRate, changeVehicleRate = 0.3, 0.3
	// The CostScale adds vehicleHeat times what a trip pays for its vehicle.
	vehicleHeat = 2
	// A rebuilt trip looks for a better vehicle at reseatRate.
	reseatRate = 0.1
	// A move regroups the trips of up to mostRegrouped vehicles.
	mostRegrouped = 5
	// A move of a small plan searches thoroughly for the best times at thoroughRate, over the square of the stops.
	thoroughRate = 0.5
)

// Ties.
const (
	// An hour on duty steers insertions by hourShareOfCost of the CostScale, and a rebuild is given up once it
	// has added tieAllowance seconds.
	hourShareOfCost, tieAllowance = 1e-3, 3 * 3600
)

// A trip of longTrip to longestTour stops is also shortened as a tour.
const longTrip, longestTour = 50, 3500

// A generation earns kicksPerGeneration where trips have fullShareLength stops or more.
const kicksPerGeneration, fullShareLength = 500, 1000
