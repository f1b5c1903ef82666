package evolve

// These are the sizes and the details of the mechanisms in hybrid.Params.

// Individuals.
const (
	populationSize = 10
	// initialMoves times the square of the stops is the length of an initial individual's annealing, and
	// offspringShare of that is an offspring's.
	initialMoves   = 4
	offspringShare = 0.35
	// A run shorter than fewestInitialSpans initial individuals is one annealing. In a run longer than
	// mostInitialSpans of them, each is given more time.
	fewestInitialSpans, mostInitialSpans = 6, 50
	// Islands add up their runs, if each is fewestSharedSpans long.
	fewestSharedSpans = 2
	// initialShare of the run comes before any crossover.
	initialShare = 0.35
	// firstSpacing is the share of links in which survivors differ. It shrinks to none over the run.
	firstSpacing = 0.2
	// mergeFrom is the phase before which a lone annealing takes nothing from its migrants. Merging
	// sooner would make all islands copies before it shows which is on the better track.
	mergeFrom = 0.78
	// Routes from an earlier plan first settle for settlingMoves a stop, as cool as an offspring. An
	// island that joins after lateStart skips that.
	settlingMoves, lateStart = 400, 0.3
	// finishingMargin is the share of the last annealing that is kept for its recombination.
	finishingMargin = 0.015
	// Breaking ties takes tieMoves a stop, up to tieShare of the run. At first it lets the time on duty
	// grow by about tieTolerance seconds.
	tieMoves, tieShare, tieTolerance = 150, 0.03, 300
)

// Emptying a vehicle.
const (
	// It ends with the progress emptyingUntil. A try is given up once it has come no closer for emptyingPatience of the
	// run, divided by the fewest orders that it has left absent.
	emptyingUntil, emptyingPatience = 0.6, 0.3
	// A plan is not divided while that goes on, up to the progress emptyingWholeUntil.
	emptyingWholeUntil = 0.2
)

// Temperatures, in units of the annealer's CostScale.
const (
	hot, warm, cold = 0.36, 0.13, 0.055
	// hot and warm grow with the stops per trip to the heatPower.
	heatPower = 0.7
	// Where all stops are optional, neither passes skipHeat times the mean skip cost.
	skipHeat = 0.33
	// From the phase quenchFrom on, the temperature falls faster, to quenchDepth of cold.
	quenchFrom, quenchDepth = 0.86, 0.25
	// A screened annealing of more than briskMoves a stop comes to that phase warmer in proportion, up to a limit.
	briskMoves = 800
	// Where slack is refunded, an annealing starts and ends with these shares of the VehicleHeat.
	firstPackingHeat, lastPackingHeat = 0.1, 0.25
	// One of under packingMoves a stop refunds less in proportion, down to leastRefund.
	packingMoves, leastRefund = 100, 0.5
)

// Recombination.
const (
	// poolFrom is the phase before which an initial individual's routes are too poor for the pool.
	poolFrom = 0.1
	// recombineEvery is the step in phase between the recombinations of a lone annealing.
	recombineEvery = 0.15
	// effortPerMove is how many table entries set partitioning reads in the time of a move.
	effortPerMove = 5000
)

// Dividing a plan.
const (
	// A plan is divided from fewestDividedStops on. A region has at least fewestVehicles and fewestVisits, or
	// most good moves would cross its border.
	fewestDividedStops, fewestVehicles, fewestVisits = 600, 9, 160
	// A deal lasts dealMoves a visit and lapsPerDeal laps of the token, within a run of fewestDeals to mostDeals.
	dealMoves, lapsPerDeal, fewestDeals, mostDeals = 15, 10, 8, 200
	// In a region of largeRegion visits it lasts twice as many moves a visit.
	largeRegion = 600
	// regionRecombineEvery is the step in phase between a region's recombinations.
	regionRecombineEvery = 0.02
	// From the phase keepRecordFrom, a region hands in its best routes and not its latest.
	keepRecordFrom = 0.97
	// Days are untangled until the phase untangleUntil, but only once where trips have fewer than shortTrip visits.
	untangleUntil, shortTrip = 0.8, 4
)
