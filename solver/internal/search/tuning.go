package search

// These are the sizes and the details of the mechanisms in hybrid.Params. A rate is the chance per move unless it
// says otherwise.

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
	// A ruin that removes orders whole takes them off full loads too at fullLoadRate.
	fullLoadRate = 0.12
	// Where stops may go unserved, up to widestRuin are removed or brought in at once.
	widestRuin = 160
)

// Walks.
const (
	// A plan of up to smallPlan stops has moves of several walks, and none that are screened.
	smallPlan, longestWalk = 24, 64
	// Such a move first withdraws each ruined order at withdrawRate. After each walk it drives that again at repeatRate,
	// and draws another at anotherWalkRate.
	withdrawRate, repeatRate, anotherWalkRate = 0.7, 0.4, 0.6
	// No walk takes an order off more than mostWithdrawn trips.
	mostWithdrawn = 32
)

// Recreate.
const (
	// An insertion asks up to tripsPerNeighbour trips of each of its insertionNeighbours.
	insertionNeighbours, tripsPerNeighbour = 12, 8
	// A search for a trip that may lie anywhere looks at farTrips.
	farTrips = 64
	// Of the trips that its move has changed, it asks the last recentTrips.
	recentTrips = 64
	// Missing orders go into a solution in moves of ordersPerLoad.
	ordersPerLoad = 24
	// A dissolved trip is offered again for up to reopenMost of its price.
	reopenMost = 0.7
	// mostLinks bounds the ejection chains of one insertion.
	mostLinks = 16
)

// Annealing.
const (
	// A screened turn is screenedPerTurn moves.
	screenedPerTurn = 4
	// A generation of those does about as much as screenedWorth others.
	screenedWorth = 4.5
	// The temperature grows with the local spacing of stops to the spacingPower.
	spacingPower = 0.4
	// lastTieBreak is the share of the tie-breaks that is left when an annealing ends.
	lastTieBreak = 0.01
	// Until the phase pressingUntil, a stop that stays short gains urgency, if at most urgentShare of the demand is.
	pressingUntil, urgentShare = 0.5, 0.15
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
	// After reliefTurns with an overload, a move starts from one at reliefRate. After doublingTurns, the price doubles
	// in each as many.
	reliefTurns, reliefRate, doublingTurns = 45, 0.15, 1500
)

// Priorities, optional orders and previous plans.
const (
	// promotionFailures bounds the fruitless tries of one promotion, and the other those for the first routes.
	promotionFailures, firstPromotionFailures = 50_000, 5000
	// sameTypeRate is for reopening a previous trip on its previous type.
	sameTypeRate = 0.8
)

// The working day.
const (
	// An order gives up after so many of its insertions have failed their exact check.
	usualRefusals, persistentRefusals = 4, 12
	// A rebuild counts on a gap in a fleet with no idle vehicle at changeVehicleRate.
	changeVehicleRate = 0.3
	// A rebuilt trip whose ends depend on its day looks for a better seat at reseatRate.
	reseatRate = 0.25
	// A move regroups the trips of up to mostRegrouped vehicles.
	mostRegrouped = 5
)

// Ties.
const (
	// An hour on duty steers insertions by hourShareOfCost of the CostScale, and a rebuild is given up once it
	// has added tieAllowance seconds.
	hourShareOfCost, tieAllowance = 1e-3, 3 * 3600
)

// A trip of longTrip to longestTour stops is also shortened as a tour.
const longTrip, longestTour = 50, 3500

// A generation earns all its kicks where trips have fullShareLength stops or more.
const fullShareLength = 1000
