package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// stock holds, by order, the demand and the pickup that no visit has been given yet.
type stock []problem.Visit

func newStock(p *problem.Problem) stock {
	s := make(stock, len(p.Stops))
	for i := range s {
		s[i] = problem.Visit{Stop: i, Quantity: p.Stops[i].Demand, Pickup: p.Stops[i].Pickup}
	}
	return s
}

// take gives out what it has of a visit's goods, and returns that.
func (s stock) take(v problem.Visit) problem.Visit {
	left := &s[v.Stop]
	v.Quantity, v.Pickup = min(v.Quantity, left.Quantity), min(v.Pickup, left.Pickup)
	left.Quantity, left.Pickup = left.Quantity-v.Quantity, left.Pickup-v.Pickup
	return v
}

// fill appends to some parts up to a limit of one order, and takes that off what is wanted.
func (s stock) fill(parts []problem.Visit, wanted *problem.Visit, limit problem.Visit) []problem.Visit {
	part := s.take(problem.Visit{Stop: limit.Stop, Quantity: min(wanted.Quantity, limit.Quantity), Pickup: min(wanted.Pickup, limit.Pickup)})
	if wanted.Quantity, wanted.Pickup = wanted.Quantity-part.Quantity, wanted.Pickup-part.Pickup; part.Quantity+part.Pickup == 0 {
		return parts
	}
	return append(parts, part)
}

// fillFrom takes what is wanted from some orders: first each that fits whole, so that few are split.
func (s stock) fillFrom(parts []problem.Visit, wanted *problem.Visit, orders []int) []problem.Visit {
	for _, order := range orders {
		if left := s[order]; left.Quantity <= wanted.Quantity && left.Pickup <= wanted.Pickup {
			parts = s.fill(parts, wanted, left)
		}
	}
	for _, order := range orders {
		parts = s.fill(parts, wanted, s[order])
	}
	return parts
}

// allot says which orders of each lot ride on which route. A trip that goes on keeps those that it had.
func (p *Plan) allot(s solution.Solution) solution.Solution {
	if p.lots == nil {
		return s
	}
	left := newStock(p.Orders)
	wanted, parts := make([][]problem.Visit, len(s.Routes)), make([][][]problem.Visit, len(s.Routes))
	for i, route := range s.Routes {
		wanted[i], parts[i] = slices.Clone(route.Visits), make([][]problem.Visit, len(route.Visits))
		kept := p.continued(route)
		for _, had := range kept.Visits {
			if kept.Locked {
				left.take(had)
			} else if at := slices.IndexFunc(route.Visits, func(v problem.Visit) bool { return v.Stop == p.lots.lotOf[had.Stop] }); at >= 0 {
				parts[i][at] = left.fill(parts[i][at], &wanted[i][at], had)
			}
		}
	}
	largestFirst := make([][]int, len(p.lots.orders))
	for lot, orders := range p.lots.orders {
		largestFirst[lot] = slices.SortedFunc(slices.Values(orders), func(a, b int) int {
			x, y := &p.Orders.Stops[a], &p.Orders.Stops[b]
			return cmp.Or(cmp.Compare(y.Ordered(), x.Ordered()), cmp.Compare(x.Order, y.Order))
		})
	}
	routes := make([]problem.Route, len(s.Routes))
	for i, route := range s.Routes {
		if kept := p.continued(route); kept.Locked {
			routes[i] = withCallsOf(&kept.Route, &route)
			continue
		}
		routes[i] = rewriteCalls(&route, func(first int, call []problem.Visit) (visits []problem.Visit) {
			for at := first; at < first+len(call); at++ {
				visits = left.fillFrom(append(visits, parts[i][at]...), &wanted[i][at], largestFirst[route.Visits[at].Stop])
			}
			return addUp(visits)
		})
	}
	return solution.Solution{Routes: routes}
}
