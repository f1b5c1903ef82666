// Package problem describes one day of deliveries as plain data: distances in metres, times in
// seconds from midnight, and quantities in whole steps.
//
// Depots, stops and vehicle types are known by their index. A place is a depot, a stop or a yard,
// numbered in that order.
package problem

import (
	"math"
	"slices"
)

// Seconds is a length of time, or a moment counted from the plan's midnight.
type Seconds int32

// Metres is the length of one leg. Sums of legs are int64.
type Metres int32

// Limits that every valid problem keeps.
const (
	// MaxTypes lets a set of vehicle types fit one machine word.
	MaxTypes = 64
	// MaxStops bounds the places to deliver to, and with them the memory of a search.
	MaxStops = 20_000
	// MaxOrders bounds the Stops of a problem, of which many may be the orders of one store.
	MaxOrders = 60_000
	// MaxTrips bounds the trips of a solution.
	MaxTrips = 100_000
	// MaxQuantity keeps the sum of all demands exact as a float64.
	MaxQuantity = 400_000_000_000
	// MaxMeasures bounds the capacities of a vehicle beside its Capacity.
	MaxMeasures = 8
	// MaxPriority bounds a stop's priority, above and below zero.
	MaxPriority = 1000
	// MaxApart bounds the categories that KeepApart names, so that a set of them fits one machine word.
	MaxApart = 64
	// MaxBreaks bounds the breaks of a vehicle type.
	MaxBreaks = 8
	// MaxVehicles bounds the listed vehicles, and the yards.
	MaxVehicles = 10_000
	// Never is the end of a window that does not close. No trip returns later.
	Never = 1_000_000_000
)

// Unlimited is the Count of a vehicle type that can make any number of trips, or one of its Limits
// that it does not have.
const Unlimited = -1

// LoadTolerance is the share by which a trip may pass one of its Limits, since thirds of an order's
// weight do not add up exactly.
const LoadTolerance = 1e-12

// Problem is a day to plan. It is read by many goroutines and must not change during a search.
type Problem struct {
	Depots []Depot
	Stops  []Stop
	Types  []VehicleType
	// Yards holds the ids of the places where vehicles only start or end the day.
	Yards  []string
	Travel Travel
	// Measures names what fills a vehicle beside the quantity, such as kg and m3.
	Measures []string
	// Previous holds the trips of an earlier plan, for a search to start from.
	Previous []PreviousTrip
	// ChangeCost is the penalty for each previous call that its trip no longer makes in full, or moves by over 15 minutes, and
	// for a trip's other vehicle and its other order of calls. No trip pays it more often than it had calls, and a locked one never.
	ChangeCost float64
	// KeepApart holds lists of categories. No trip visits stops of two categories of one list.
	KeepApart [][]string
	// Traffic is sorted, and its windows do not overlap, though one may end as the next starts.
	Traffic []Traffic
	// Now is the time of a re-plan. No trip begins loading before it, other than a Started one.
	Now Seconds
}

// Window is a span of time that includes both its ends.
type Window struct {
	Start, End Seconds
}

// Depot is where trips start and end.
type Depot struct {
	ID string
	// Window holds the earliest start of loading and the latest return. Read it through Hours: a depot
	// that leaves it zero is always open, unless it is MidnightOnly.
	Window Window
	// MidnightOnly takes a zero Window at its word, for trips that leave at 0:00 and do not return.
	MidnightOnly bool
	// Loading is the time that a vehicle spends at a dock just before each departure.
	Loading Seconds
	// Docks limits the vehicles that load at once; 0 means no limit.
	Docks int
}

// Hours returns when the depot is open.
func (d *Depot) Hours() Window {
	if d.Window == (Window{}) && !d.MidnightOnly {
		return Window{End: Never}
	}
	return d.Window
}

// Stop is an order to deliver, returns to collect, or both, with the terms of the place where that is done.
type Stop struct {
	ID string
	// Order, if set, makes the stop one of the orders of a store. Those have the same ID, and agree on its
	// position, Service, ServicePerStep, Types, Zone, Site, Docks, MaxVisits, MinDelivery, Late, FinishInWindow,
	// ExtraVisitCost, Position and Bans. One call may handle several, and starts inside the Windows of each.
	Order string
	// Demand may exceed every capacity. A stop with neither Demand nor Pickup is not visited.
	Demand int64
	// Windows are sorted and do not overlap. Service starts inside one; none means any time.
	Windows []Window
	// Closed says that there is no such time at all.
	Closed bool
	// Service is the length of each call.
	Service Seconds
	// Types lists the vehicle types that the stop accepts; none means all.
	Types []int
	// Zone names the stop's tariff zone, if it has one.
	Zone string
	// MaxVisits limits the calls at the stop or its store; 0 means no limit.
	MaxVisits int
	// Whole forbids a visit that handles only part of the order.
	Whole bool
	// Priority ranks orders when not all can be served: one step at a higher priority outweighs any
	// number at lower ones. It has no effect on an optional stop.
	Priority int
	// Optional lets the order be left out for a penalty of SkipCost. Beyond what locked trips bring,
	// such an order is delivered in full or not at all.
	Optional bool
	SkipCost float64
	// Loads is nil or parallel to the problem's Measures. It is that of the whole Demand, or of the Pickup if
	// there is none, and a visit takes its share by quantity.
	Loads []float64
	// MinDelivery is the least that a call brings. For a stop that is no Order, its whole Demand will do.
	MinDelivery int64
	// ServicePerStep adds seconds to Service for each step that a visit brings or collects.
	ServicePerStep float64
	// Pickup goes back to the depot, and may be split like Demand. It counts toward Capacity, but has
	// no MinDelivery. At a call the vehicle unloads, then loads.
	Pickup int64
	// Site names the door that the stop shares with others, if any. Consecutive calls at one site count
	// as one stop for tariffs and MaxStops, and one that follows with no wait but a break is spared its Service.
	Site string
	// Docks limits the vehicles that are served at once, at the stop or its whole site; 0 means no limit.
	Docks int
	// Category names the kind of goods, if it matters: see VehicleType.Carries and Problem.KeepApart.
	Category string
	// ReadyAt is the earliest that a trip which delivers to the stop may begin loading, or that a Transfer may be collected.
	ReadyAt Seconds

	// Transfer, if set, is shared by two orders: one collects goods as its Pickup, and the other delivers as much as its
	// Demand, later on the same trip. Both have the Loads, Category, Whole, Optional, Priority, Vehicles and Together
	// of the goods. What is left counts once, at the delivery, which alone has a SkipCost.
	Transfer string
	// Late lets a call come after the end of a window, measured from the last one that has opened.
	Late Lateness
	// FinishInWindow makes the end of a window, and Late, apply to the end of a call instead of its start.
	FinishInWindow bool
	// Bans hold times that no call by some types may overlap, though it may touch them.
	Bans []Ban
	// ExtraVisitCost is the penalty for each call at the stop or its store after the first.
	ExtraVisitCost float64
	// Position is that of each call on its trip.
	Position Position
	// Vehicles lists the Listed vehicles that may handle it, in order; none means any vehicle.
	Vehicles []VehicleID
	// Depots lists those that hold its Demand, in order; none means all.
	Depots []int
	// Together, if not 0, is shared by stops that no two trips may handle.
	Together int
}

// Ordered returns all that a stop wants moved: its demand and its pickup.
func (s *Stop) Ordered() int64 { return s.Demand + s.Pickup }

// LeastDelivery returns the smallest quantity that a visit may bring, if its call brings no other order.
func (s *Stop) LeastDelivery() int64 {
	if s.Whole {
		return max(s.Demand, 1)
	}
	return max(min(s.MinDelivery, s.Demand), 1)
}

// LoadOf returns the part of one of the Loads that goes with what a visit brings and collects.
func (s *Stop) LoadOf(measure int, quantity, pickup int64) float64 {
	if s.Demand == 0 {
		return s.Loads[measure] * float64(pickup) / float64(max(s.Pickup, 1))
	}
	return s.Loads[measure] * float64(quantity) / float64(s.Demand)
}

// ServiceFor returns the length of a visit that handles a quantity, in whole seconds.
func (s *Stop) ServiceFor(quantity int64) Seconds {
	// The conversion forbids a fused multiply-add, so every processor rounds alike.
	unloading := math.Floor(float64(s.ServicePerStep*float64(max(quantity, 0))) + 0.5)
	return Seconds(min(float64(s.Service)+unloading, Never))
}

// VehicleType is a kind of truck.
type VehicleType struct {
	Name string
	// Capacity is 0 for a vehicle that holds less than one step.
	Capacity int64
	// Count is the number of trips available, or Unlimited.
	Count int
	// Depot is its home, and OtherDepots are those where it may load and unload as well.
	Depot       int
	OtherDepots []int
	// MaxDuration limits a trip from departure to return; 0 means no limit.
	MaxDuration Seconds
	// MaxStops limits the visits of a trip; 0 means no limit.
	MaxStops int
	Tariff   Tariff
	// Limits is nil or parallel to the problem's Measures.
	Limits []float64
	// Window holds the working hours, which apply beside the depot's; nil means any time.
	Window *Window
	// FixedStart makes each vehicle's first trip begin as soon as those hours allow, unless it is locked.
	FixedStart bool
	// MaxMetres limits the length of a trip; 0 means no limit.
	MaxMetres int64
	// OpenEnd ends a trip with its last service. There is no leg back, so the depot may close first and
	// the vehicle makes no further trip.
	OpenEnd bool

	// Vehicles limits the vehicles, each of which may drive several trips; 0 means no limit.
	Vehicles int
	// Listed is nil, or holds each of the Vehicles. The others start and end the day at the home depot.
	Listed []Vehicle
	// Holds name each vehicle at most once. If there are any, and Vehicles is set, no trip that is new has a higher number.
	Holds []Hold
	// MaxTrips limits the trips of one vehicle; 0 means no limit.
	MaxTrips int
	// MaxShift limits a vehicle's day, from its first loading or empty run to its last arrival; 0 means no limit.
	MaxShift Seconds
	// Breaks are sorted by the ends of their windows.
	Breaks []Break
	// Driving is nil if the driver needs no rest.
	Driving *Driving
	// Duty is like Driving, but counts all of a shift that is no break.
	Duty *Driving
	// MaxDriving limits the seconds that a vehicle drives in its day; 0 means no limit.
	MaxDriving Seconds
	// ServiceFactor multiplies the length of every call, before that is rounded; 0 means 1.
	ServiceFactor float64
	// MinLoad is the least that a trip delivers, transfers included.
	MinLoad int64
	// SpeedFactor multiplies the speed of every leg; 0 means 1.
	SpeedFactor float64
	// Travel holds the type's own roads; nil means the problem's.
	Travel *Travel
	// Carries lists the categories that the type may carry; none means all.
	Carries []string
	// DeliverFirst allows no pickup before a trip's last delivery.
	DeliverFirst bool
}

// Shift returns when a vehicle type's trips may leave, loaded, and when they must have ended. The
// window runs backward if there is no such time. It does not bind a Started trip.
func (p *Problem) Shift(vehicleType int) (departure Window, end Seconds) {
	return p.ShiftAt(vehicleType, p.Types[vehicleType].Depot)
}

// ShiftAt is Shift for trips from any depot and back.
func (p *Problem) ShiftAt(vehicleType, at int) (departure Window, end Seconds) {
	t, depot := &p.Types[vehicleType], &p.Depots[at]
	departure, end = depot.Hours(), Never
	if t.Window != nil {
		departure, end = Window{Start: max(departure.Start, t.Window.Start), End: min(departure.End, t.Window.End)}, t.Window.End
	}
	departure.Start = max(departure.Start, p.Now) + depot.Loading
	if !t.OpenEnd {
		end = departure.End
	}
	if t.FixedStart && !t.SharesVehicles() {
		departure.End = min(departure.End, departure.Start)
	}
	return departure, end
}

// Place returns the place number of a stop.
func (p *Problem) Place(stop int) int { return len(p.Depots) + stop }

// Accepts reports whether the stop is ever open and takes the vehicle type, and the type carries the stop's category
// and has a tariff that reaches it.
func (p *Problem) Accepts(stop, vehicleType int) bool {
	s, tariff := &p.Stops[stop], &p.Types[vehicleType].Tariff
	if s.Closed || len(s.Types) > 0 && !slices.Contains(s.Types, vehicleType) || !p.Types[vehicleType].CarriesCategory(s.Category) {
		return false
	}
	_, listed := tariff.Zone(s.Zone)
	return listed || len(tariff.Zones) == 0
}

// With returns the problem with other stops and no previous trips. Each lies where the problem's stop at the
// same position of a list does.
func (p *Problem) With(stops []Stop, at []int) *Problem {
	other, places := *p, make([]int, len(p.Depots), len(p.Depots)+len(at))
	for depot := range places {
		places[depot] = depot
	}
	for _, stop := range at {
		places = append(places, p.Place(stop))
	}
	for yard := range p.Yards {
		places = append(places, p.PlaceOf(Terminal(len(p.Depots)+yard)))
	}
	other.Stops, other.Previous, other.Travel, other.Types = stops, nil, p.Travel.Among(places), slices.Clone(p.Types)
	among := map[*Travel]*Travel{nil: nil}
	for i, t := range p.Types {
		if _, known := among[t.Travel]; !known {
			among[t.Travel] = new(t.Travel.Among(places))
		}
		other.Types[i].Travel = among[t.Travel]
	}
	return &other
}
