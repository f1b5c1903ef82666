package explain

import "github.com/atoll-routing/atoll/solver/problem"

// flow is the way that goods go.
type flow int

const (
	outbound flow = iota
	inbound
	flows
)

func (f flow) of(visit problem.Visit) int64 {
	if f == inbound {
		return visit.Pickup
	}
	return visit.Quantity
}

// order is the demand of a stop or its pickup. A pickup is explained as a Demand that has no least size, and no
// time at which it is ready unless it is that of a transfer.
type order struct {
	*problem.Stop
	stop int
	flow flow
}

func (e *explainer) order(stop int, f flow) order {
	s := e.p.Stops[stop]
	if f == outbound {
		// The store's other orders may make up the rest.
		if s.MinDelivery -= e.storeAt(stop).demand - s.Demand; s.Transfer != "" {
			s.ReadyAt, s.Depots = 0, nil
		}
		return order{&s, stop, f}
	}
	if s.Demand > 0 {
		s.Loads = nil
	}
	if s.Demand, s.MinDelivery, s.Depots = s.Pickup, 0, nil; s.Transfer == "" {
		s.ReadyAt = 0
	}
	return order{&s, stop, f}
}

// addTo returns the visit with more of the order.
func (o order) addTo(visit problem.Visit, quantity int64) problem.Visit {
	if visit.Stop = o.stop; o.flow == inbound {
		visit.Pickup += quantity
	} else {
		visit.Quantity += quantity
	}
	return visit
}

func (o order) leastVisit() problem.Visit { return o.addTo(problem.Visit{}, o.LeastDelivery()) }

// need is an order that waits for more, with the vehicle types that could go there.
type need struct {
	order
	received int64
	// carriers lists the types that may call there and hold its least delivery, and able those that also have
	// the time on a trip of its own, breaks and docks aside.
	carriers, able []int
	// fullLoads is the most that such a trip brings, by vehicle type.
	fullLoads [problem.MaxTypes]int64
}

func (e *explainer) newNeed(o order, left int64) *need {
	n := &need{order: o, received: o.Demand - left}
	for vehicle := range e.p.Types {
		if e.carries(o, vehicle) && e.mayMove(o, vehicle) {
			n.carriers = append(n.carriers, vehicle)
			if n.fullLoads[vehicle] = e.fullLoad(o, vehicle); n.fullLoads[vehicle] > 0 {
				n.able = append(n.able, vehicle)
			}
		}
	}
	return n
}
