package controllers

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// The search keeps a table of legs for up to maxTabledStops. A matrix adds its own copy, and
	// the other direction of each leg.
	maxTabledStops    = 3500
	legBytes          = 8
	matrixBytesPerLeg = 3 * legBytes

	// The proof of a bound keeps tables for each pair of up to maxProvenStops.
	maxProvenStops, proofBytesPerPair, proofBaseBytes = 1200, 70, 20 << 20

	// The operator's memory for a stop or a trip, while it makes the first routes and afterwards.
	workBytesPerStop, workBytesPerTrip = 8 << 10, 2 << 10
	openBytesPerStop, openBytesPerTrip = 1 << 10, 1 << 10
	openBaseBytes                      = 256 << 10
)

// shape is what decides the memory that a plan takes.
type shape struct {
	// A store's orders may each be a stop to the search, but they share its row of a matrix.
	stops, orders, trips, matrices int64
}

// shapeOf guesses the trips from the demand.
func shapeOf(spec *v1alpha1.RoutingPlanSpec) shape {
	s := shape{stops: int64(len(spec.Stops)), matrices: int64(len(serverProfiles(spec)))}
	if travel := spec.Travel; travel != nil {
		s.matrices += int64(len(travel.Matrices))
		if travel.Matrix != nil {
			s.matrices++
		}
	}
	var ordered, capacity float64
	for i := range spec.Stops {
		ordered, s.orders = ordered+spec.Stops[i].Demand, s.orders+int64(max(len(spec.Stops[i].Orders), 1))
		for _, order := range spec.Stops[i].Orders {
			ordered += order.Demand
		}
	}
	for i := range spec.VehicleTypes {
		capacity = max(capacity, spec.VehicleTypes[i].Capacity)
	}
	if capacity > 0 {
		s.trips = int64(min(ordered/capacity, problem.MaxTrips))
	}
	return s
}

// searched is the most stops that the search can have.
func (s shape) searched() int64 { return min(s.orders, problem.MaxOrders) }

// travelBytes is a search's memory for the legs between all stops, which its cores share.
func (s shape) travelBytes() int64 {
	tabled := min(s.orders, maxTabledStops)
	if s.matrices > 0 {
		return s.matrices*s.stops*s.stops*matrixBytesPerLeg + max(tabled*tabled-s.stops*s.stops, 0)*(matrixBytesPerLeg-legBytes)
	}
	return tabled * tabled * legBytes
}

// proofBytes is the memory of the island that proves the bound. A larger plan may have few enough stops with orders.
func (s shape) proofBytes() int64 {
	stops := min(s.stops, maxProvenStops)
	return proofBaseBytes + stops*stops*proofBytesPerPair
}

// workBytes is the operator's memory while it opens a run. A repair builds a search's tables, and
// reading a matrix takes as much.
func (s shape) workBytes(repairs bool) int64 {
	bytes := s.searched()*workBytesPerStop + s.trips*workBytesPerTrip
	if repairs || s.matrices > 0 {
		bytes += s.travelBytes()
	}
	return bytes
}

// openBytes is the operator's memory while the run is open.
func (s shape) openBytes() int64 {
	return openBaseBytes + s.orders*openBytesPerStop + s.trips*openBytesPerTrip + s.matrices*s.stops*s.stops*legBytes
}
