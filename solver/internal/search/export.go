package search

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// export builds a solution, in the problem's own numbering, whose visits share one array.
type export struct {
	solution.Solution
	model  *Model
	visits []problem.Visit
	// ids are those of the trips added.
	ids []route.TripID
}

func newExport(s *state) export {
	routes := append(make([]problem.Route, 0, s.tripCount), s.model.previous.locked.Routes...)
	return export{Solution: solution.Solution{Routes: routes}, model: s.model, visits: make([]problem.Visit, 0, s.visitCount)}
}

func (x *export) add(id route.TripID, vehicleType int, visits []route.Visit, pickups []int64) {
	if len(visits) == 0 {
		return
	}
	start := len(x.visits)
	m, callEnd := x.model.Routes, 0
	for at, v := range visits {
		if x.visits = append(x.visits, problem.Visit{Stop: m.StopOf(v.Node), Quantity: v.Quantity, Joins: at < callEnd}); at == callEnd {
			callEnd = m.CallEnd(visits, at)
		}
	}
	for at, pickup := range pickups {
		x.visits[start+at].Pickup = pickup
	}
	x.ids = append(x.ids, id)
	x.Routes = append(x.Routes, problem.Route{Type: vehicleType, Visits: slices.Clip(x.visits[start:]), Continues: x.model.previous.continues(id)})
}

// addTimes gives the routes their vehicles and schedules, from a fleet's record or its present.
func (x *export) addTimes(f *route.Fleet, recorded bool) {
	if f == nil {
		return
	}
	first := len(x.Routes) - len(x.ids)
	f.Export(recorded, x.Routes[:first], func(id route.TripID) *problem.Route {
		at, _ := slices.BinarySearch(x.ids, id)
		return &x.Routes[first+at]
	})
}
