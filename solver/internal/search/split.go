package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// planSplit chooses the insertions that together deliver the request. It takes them by price per unit,
// and at each step asks whether one could finish the order for less.
func (in *inserter) planSplit(budget float64) {
	in.plan = in.plan[:0]
	left, visitsLeft := in.eval.Quantity, in.eval.VisitsLeft
	var spent float64
	var closing route.Insertion
	cheapest, kept := math.Inf(1), -1
	for {
		whole, price, part := in.rank(left, visitsLeft)
		if spent+price < cheapest {
			cheapest, kept, closing = spent+price, len(in.plan), *whole
			closing.Amount, closing.Overloads = left, closing.Amount < left
		}
		if part == nil {
			break
		}
		if spent+part.Price >= cheapest {
			part.Times = 0
			continue
		}
		in.plan = append(in.plan, *part)
		spent, left = spent+part.Price, left-part.Amount
		if !part.TopUp {
			visitsLeft--
		}
		in.useUp(part)
	}
	switch mayFallShort := in.s.mayFallShort(); {
	case kept >= 0 && (cheapest <= budget || mayFallShort):
		in.plan = append(in.plan[:kept], closing)
	case !mayFallShort && (kept >= 0 || len(in.plan) > 0 && spent > budget):
		in.plan = in.plan[:0]
	}
}

// rank returns the cheapest insertion that takes all that is left, and the best of the others: the
// cheapest per unit, or the largest if it is the last visit allowed.
func (in *inserter) rank(left int64, visitsLeft int32) (whole *route.Insertion, cheapest float64, part *route.Insertion) {
	e := in.eval
	cheapest = math.Inf(1)
	for i := range e.Insertions {
		found := &e.Insertions[i]
		if found.Times == 0 || visitsLeft == 0 && !found.TopUp {
			continue
		}
		if price := e.PriceOfAll(found, left); price < cheapest {
			whole, cheapest = found, price
		}
		switch {
		case found.Amount >= left || found.Amount == 0:
		case part == nil:
			part = found
		case visitsLeft == 1 && found.Amount != part.Amount:
			if found.Amount > part.Amount {
				part = found
			}
		case found.Price*float64(part.Amount) < part.Price*float64(found.Amount) && !e.Blinks():
			part = found
		}
	}
	return whole, cheapest, part
}

// useUp withdraws a taken insertion, and the others for the same trip or the same room.
func (in *inserter) useUp(taken *route.Insertion) {
	if taken.Trip == route.NewTrip {
		taken.Times--
		return
	}
	used := in.sourceOfRoom(taken)
	for i := range in.eval.Insertions {
		other := &in.eval.Insertions[i]
		if source := in.sourceOfRoom(other); other.Trip == taken.Trip || source == used || source == taken.Trip || other.Trip == used {
			other.Times = 0
		}
	}
}

// sourceOfRoom returns the trip whose spare capacity an insertion counts on.
func (in *inserter) sourceOfRoom(found *route.Insertion) route.TripID {
	if found.UsesExtraRoom {
		return in.links[in.s.trips[found.Trip].link].source
	}
	return found.Trip
}
