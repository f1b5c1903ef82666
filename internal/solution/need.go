package solution

import "github.com/atoll-routing/atoll/solver/problem"

// flow is the way that goods go.
type flow int

const (
	outbound flow = iota
	inbound
	flows
)

func (f flow) of(visit Visit) int64 {
	if f == inbound {
		return visit.Pickup
	}
	return visit.Quantity
}

// order is the demand of a stop or its pickup. A pickup is explained as a Demand that has no loads, no least
// size and no time at which it is ready.
type order struct {
	*problem.Stop
	stop int
	flow flow
}

func newOrder(p *problem.Problem, stop int, f flow) order {
	if f == outbound {
		return order{&p.Stops[stop], stop, f}
	}
	s := p.Stops[stop]
	s.Demand, s.Loads, s.MinDelivery, s.ReadyAt = s.Pickup, nil, 0, 0
	return order{&s, stop, f}
}

// addTo returns the visit with more of the order.
func (o order) addTo(visit Visit, quantity int64) Visit {
	if visit.Stop = o.stop; o.flow == inbound {
		visit.Pickup += quantity
	} else {
		visit.Quantity += quantity
	}
	return visit
}

func (o order) leastVisit() Visit { return o.addTo(Visit{}, o.LeastDelivery()) }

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
		if e.carries(o, vehicle) {
			n.carriers = append(n.carriers, vehicle)
			if n.fullLoads[vehicle] = e.fullLoad(o, vehicle); n.fullLoads[vehicle] > 0 {
				n.able = append(n.able, vehicle)
			}
		}
	}
	return n
}
