package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/random"
)

// blinkSpan is twice the mean number of best positions between two that are overlooked.
const blinkSpan = 160

// NewTrip is the Trip of an insertion that starts one.
const NewTrip = -1

// Evaluator prices the ways to insert one order. Open a request, ask it about some trips, and read
// its Insertions. It serves one goroutine.
type Evaluator struct {
	Request
	// LegCursor is aimed at the requested stop.
	LegCursor
	// Insertions holds what was found. Of those that take the whole request, each is cheaper than those before.
	Insertions []Insertion
	// Bound is the price above which an insertion is of no use, and LeastRoom the room below which a
	// trip is not worth asking.
	Bound     float64
	LeastRoom int64
	// Covered is true once some insertion takes the whole request.
	Covered bool
	// Stamp differs from one request to the next.
	Stamp uint64

	// Fleet is nil unless the plan is scheduled. A trip that has no gap to go into is charged VehicleShare
	// of a vehicle. If its type has none idle, it is of use only with MayChangeVehicle.
	Fleet            *Fleet
	VehicleShare     float64
	MayChangeVehicle bool
	// AvoidsLight starts no trip below its least load. Hunger is the share of a light trip's value that filling it is worth.
	AvoidsLight bool
	Hunger      float64

	m    *Model
	rng  *random.Source
	node *Node
	// resized stands in for the requested node while its service depends on the quantity.
	resized Node
	// untilBlink counts down the positions until one is overlooked.
	untilBlink int
	// empty has a trip of no stops for each base, in a general plan.
	empty    []Trip
	refusals []refusal
	// allowed is what the trip that is asked and the request both allow, and pools is scratch for it.
	allowed, pools allowedPools
	// pairs is nil in a plan with no transfers.
	pairs *pairScan
}

// Request is an order, or what is left of one, to insert.
type Request struct {
	Stop NodeID
	// VisitsLeft is how many more trips may call, and Visited whether any does.
	VisitsLeft int32
	Visited    bool
	// MustJoin says that its store has no call left, so that a new visit must be part of one. CollectionMustJoin
	// says so of the store where a transfer is collected.
	MustJoin, CollectionMustJoin bool
	// Reserve is the room that a trip needs to begin a call for it, since more orders for its door or group are to follow.
	Reserve int64
	// Divisible lets an insertion take part of the quantity.
	Divisible bool
	// Collects makes the Quantity a pickup. WithPickup is one that the same visit must collect whole.
	Collects      bool
	WithPickup    int64
	Quantity      int64
	OverloadPrice OverloadPrice
}

// Insertion is one way to deliver some of a request.
type Insertion struct {
	Position
	// Trip is the id that the Evaluator was given for the trip, or NewTrip.
	Trip TripID
	// Times is how often the insertion can be made.
	Times int32
	Type  int
	// Amount is the most that it takes without an overload.
	Amount int64
	Price  float64
	// TopUp adds to the visit at the position instead of making a new one.
	TopUp bool
	// UsesExtraRoom says that Amount counts on the trip's extra room.
	UsesExtraRoom bool
	// Overloads is for the caller to set, if it chooses to insert more than Amount.
	Overloads bool
	// depot indexes the Depots of a new trip's type.
	depot uint16
	// collectAt is to the collection of a transfer what At is to its delivery. Both count the visits as they were.
	collectAt int32
}

// Candidate is a trip to ask.
type Candidate struct {
	ID TripID
	// EndsOnly tries only the first position and the last.
	EndsOnly bool
	// Changed says that the present move has edited the trip, so that what it answers is not worth remembering.
	Changed bool
	// ExtraRoom is what the trip could free by handing some of its load to others.
	ExtraRoom int64
	// Available is the set of types that it may change to.
	Available TypeSet
}

// NewEvaluator returns an evaluator that breaks ties by chance.
func NewEvaluator(m *Model, rng *random.Source) *Evaluator {
	e := &Evaluator{m: m, rng: rng, untilBlink: 1, LegCursor: newLegCursor(m)}
	for depot := NodeID(0); m.general && depot < m.Depots; depot++ {
		t := m.NewTrip()
		m.SetDepot(&t, depot)
		if t.Visits[0].Metres = 0; m.timed {
			t.times[0].seconds = 0
		}
		m.Summarise(&t)
		e.empty = append(e.empty, t)
	}
	if m.transfers {
		e.pairs = newPairScan(m)
	}
	return e
}

// Open starts on the request that the caller has set, for less than a budget.
func (e *Evaluator) Open(budget float64) {
	e.Insertions, e.Covered, e.Stamp, e.node = e.Insertions[:0], false, e.Stamp+1, &e.m.Nodes[e.Stop]
	if e.m.unloads {
		e.resized, e.node = *e.node, &e.resized
	}
	if e.m.IsTransfer(e.Stop) {
		e.openTransfer()
	} else {
		e.Aim(e.Stop)
	}
	e.setBound(budget)
}

func (e *Evaluator) setBound(bound float64) {
	e.Bound, e.LeastRoom = bound, e.Quantity
	if e.OverloadPrice < math.MaxFloat64 && bound > 0 {
		e.LeastRoom -= int64(min(bound/float64(e.OverloadPrice), float64(e.Quantity)))
	}
	if e.Divisible {
		e.LeastRoom = min(e.LeastRoom, 1)
	}
}

// add notes an insertion of one new visit, for the caller to adjust. It writes the fields in place, as
// copying a struct that was just written stalls the processor.
func (e *Evaluator) add(trip TripID, vehicleType int, where Position, amount int64, price float64) *Insertion {
	e.Insertions = append(e.Insertions, Insertion{})
	in := &e.Insertions[len(e.Insertions)-1]
	in.Trip, in.Type, in.Position, in.Amount, in.Price, in.Times = trip, vehicleType, where, amount, price, 1
	if price := e.PriceOfAll(in, e.Quantity); price < e.Bound {
		e.Covered = true
		e.setBound(price)
	}
	return in
}

// PriceOfAll is what an insertion charges for a quantity, overloading the truck if it must.
func (e *Evaluator) PriceOfAll(in *Insertion, quantity int64) float64 {
	return in.Price + e.OverloadPrice.Penalty(max(quantity-in.Amount, 0))
}

// Blinks reports, once in a while, that the best choice so far is to be overlooked.
func (e *Evaluator) Blinks() bool {
	if e.untilBlink--; e.untilBlink > 0 {
		return false
	}
	e.untilBlink = 1 + int(e.Stamp*0x9e3779b97f4a7c15>>32*blinkSpan>>32)
	return true
}
