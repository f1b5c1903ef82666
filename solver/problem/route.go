package problem

import "iter"

// NoType is the Type of a previous trip whose vehicle type the problem no longer has.
const NoType = -1

// Route is one trip from a depot.
type Route struct {
	// Type indexes the problem's vehicle types.
	Type int
	// Ends is nil for a trip from its type's home and back. Read it through EndsOf.
	Ends *Ends
	// Visits are in driving order. They name a stop at most once, unless it is an Order.
	Visits []Visit
	// Continues is the number, from 1, of the problem's previous trip that this one carries on; 0
	// for a new trip. No two routes continue the same one.
	Continues int
	// Vehicle numbers the vehicles of each type from 1. A trip with 0 has a vehicle of its own.
	Vehicle int
	// Schedule states the trip's times. If it is nil they follow from its stops, which is enough unless
	// the problem NeedsSchedule.
	Schedule *Schedule
}

// Visit is what a trip brings to a stop and collects there. One of the two is above zero.
type Visit struct {
	// Stop indexes the problem's stops.
	Stop     int
	Quantity int64
	Pickup   int64
	// Joins makes it part of the same call as the visit before, which is for another order of its store.
	// The first visit of a call takes the whole of its service, and the others no time.
	Joins bool
}

// Calls yields the visits of each call, with the position of the first.
func (r *Route) Calls() iter.Seq2[int, []Visit] {
	return func(yield func(int, []Visit) bool) {
		for first, end := 0, 1; first < len(r.Visits); end++ {
			if end == len(r.Visits) || !r.Visits[end].Joins {
				if !yield(first, r.Visits[first:end]) {
					return
				}
				first = end
			}
		}
	}
}

// Schedule is the times of one trip. Its loading ends at its Departure.
type Schedule struct {
	// Return is the end of the last service if the vehicle type has an open end.
	Departure, Return Seconds
	// Visits is parallel to the trip's visits.
	Visits []VisitTimes
	// Breaks are in order. One that lies between two trips of a vehicle may be listed with either.
	Breaks []Window
	// EmptyRuns are in order, and may likewise be listed with either trip.
	EmptyRuns []EmptyRun
}

// VisitTimes are the times of one visit. Service runs from Start to Departure.
type VisitTimes struct {
	Arrival, Start, Departure Seconds
}

// PreviousTrip is a trip of an earlier plan. Unless it is locked it need not be feasible any more.
type PreviousTrip struct {
	ID string
	Route
	// Locked makes every solution hold the trip, with its type, its visits and any Vehicle.
	Locked bool
	// Started makes a locked trip keep its Schedule too, which it must have. It is a fact then: no rule on a
	// single trip applies, a visit may handle nothing, and there may be no visit at all.
	Started bool
	// Bill, if set, holds what a Started trip drives and costs, whatever today's roads and tariffs say.
	Bill *Bill
}

// Bill is the length and the price of a trip.
type Bill struct {
	Metres int64
	Cost   float64
}
