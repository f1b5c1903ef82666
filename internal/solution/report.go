package solution

import "github.com/atoll-routing/atoll/solver/problem"

// Report is all that the verifier finds out about a solution, feasible or not.
type Report struct {
	Score  Score
	Effort Effort
	// Trips is parallel to the solution's routes.
	Trips []Trip
	// Days has one entry for each vehicle that drives, in the order in which the routes first use them. It
	// is nil unless the problem NeedsSchedule, or a route has a Vehicle or a Schedule.
	Days []Day
	// Unserved is the demand left at each stop, optional or not.
	Unserved []int64
	// Uncollected is the pickup left at each stop, optional or not. What is left of a transfer is Unserved, at its delivery.
	Uncollected []int64
	// Skipped is the demand and the pickups left at optional stops.
	Skipped int64
	// Moved counts the calls of previous trips whose goods those trips no longer handle in full.
	Moved int
	// Changes adds the trips with another vehicle or another order of calls, and the calls that are retimed. Each pays ChangeCost.
	Changes int
	// LateCost and ExtraVisitCost are parts of the score's Penalty.
	LateCost, ExtraVisitCost float64
	Violations               []Violation
	// Excused holds the rules that only started trips break. They make no solution infeasible.
	Excused []Violation
}

// Trip is a route with its schedule and cost.
//
// A route that states no Schedule leaves at the time that gives it the shortest duration on free roads, and the earliest
// such time, once its goods are ready and its vehicle is back from the route before it in the list. It takes no
// break and waits for no dock, and a stop whose windows it misses is served on arrival.
type Trip struct {
	// Schedule has no Visits if the route's type or a stop is unknown. Its Breaks and EmptyRuns are those that the route states.
	problem.Schedule
	// Loading is the time spent at the depot's dock just before Departure.
	Loading problem.Seconds
	// Late is nil if every call is on time, or else parallel to Visits. It is set at the first visit of a call.
	Late []problem.Seconds
	// Load is what leaves the depot, and Pickup what the trip collects.
	Load, Pickup, Metres int64
	// Loads are those that leave the depot. It is parallel to the problem's Measures, or nil if there are none or Visits is nil.
	Loads []float64
	// Cost leaves out what is paid by the vehicle: see Day.
	Cost float64
	// Untouched counts the calls of its previous trip, less the Changes to that.
	Untouched int
	// Unpriced says that Cost leaves something out: a missing road, a zone that the tariff does
	// not list, or the whole of a trip that is empty or has an unknown type or stop.
	Unpriced bool
}

// Day is the work of one vehicle.
type Day struct {
	// Vehicle is 0 for a trip that has a vehicle of its own.
	Type, Vehicle int
	// Routes are indices, in order of time.
	Routes []int
	// Begin is the start of the first loading or empty run, and End the last arrival.
	Begin, End problem.Seconds
	// Metres is the length of its empty runs.
	Metres int64
	// Cost is that of the vehicle, its shift and its empty runs, without the cost of the trips.
	Cost float64
}
