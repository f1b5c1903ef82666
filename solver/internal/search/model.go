package search

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/search/screen"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Model is what the search knows of a problem beside its rules. It never changes, so islands share one.
type Model struct {
	Routes *route.Model
	// Params may be replaced until an annealer uses the model.
	Params *hybrid.Params
	// near lists the nearest nodes to each, itself first.
	near [][]route.NodeID
	heat []float64
	// screened is nil unless moves can be screened.
	screened *screen.Neighbours
	// shortcuts has a row per base, and is nil if the plan cannot use any.
	shortcuts [][]shortcuts
	// priorities lists those of the required stops, highest first. A node's level indexes it; optional
	// orders share the level after the last.
	priorities []int
	levels     []int
	previous   previousPlan
	refunds    []float64
	// demand leaves out what locked trips bring, and servable also what no solution can deliver.
	servable, demand int64

	// ranked is true when some stop has a priority, and selectsOrders when some has one or is optional.
	ranked, selectsOrders bool
	// hasOrderRules is true when the plan has priorities, optional or whole orders, limits beside capacity, or a price on changes.
	hasOrderRules bool
	// withdraws is true when a finished move may hold visits that must go.
	withdraws, hasWholeOrders bool
	// chainsTrips is true when a vehicle may drive several, and hasMatrix when a detour may be the shorter way.
	chainsTrips, hasMatrix bool
	// isFlat is true when most detours are free.
	isFlat bool
}

// NewModel prepares a valid problem. The start solution shows which stops are in doubt.
func NewModel(p *problem.Problem, start solution.Solution) *Model {
	m := &Model{Routes: route.NewModel(p, explain.Impossible(p, start)), Params: hybrid.Defaults()}
	m.previous = newPreviousPlan(m.Routes)
	m.chainsTrips, m.isFlat = m.Routes.Types.ChainsTrips(), m.Routes.Types.AreFlat()
	m.hasMatrix = p.Travel.Matrix != nil || slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return t.Travel != nil })
	m.addLevels()
	m.addDemand()
	m.addNeighbours()
	m.heat, m.shortcuts = localHeat(m.Routes, m.near), newShortcuts(m.Routes)
	m.hasWholeOrders = slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Whole })
	m.withdraws = m.selectsOrders || m.hasWholeOrders || m.Routes.LimitsCalls() || m.Routes.HasGroups() || m.Routes.AsksMinLoads()
	m.refunds = firstCalls(m.Routes)
	m.hasOrderRules = m.withdraws || m.Routes.Sized() || m.previous.reserved > 0
	if m.Routes.Simple() && m.Routes.StopCount() > smallPlan && (p.ChangeCost == 0 || len(p.Previous) == 0) {
		m.screened = screen.NewNeighbours(m.Routes, m.near)
	}
	return m
}

// HasWork reports whether any order is left that a trip could serve.
func (m *Model) HasWork() bool { return m.servable > 0 }

func (m *Model) meanDemand() float64 { return float64(m.demand) / float64(m.Routes.StopCount()) }

func (m *Model) addLevels() {
	for i := range m.Routes.Problem.Stops {
		stop := &m.Routes.Problem.Stops[i]
		m.ranked = m.ranked || stop.Priority != 0
		if !stop.Optional {
			m.priorities = append(m.priorities, stop.Priority)
		}
	}
	falling := func(a, b int) int { return cmp.Compare(b, a) }
	slices.SortFunc(m.priorities, falling)
	m.priorities = slices.Clip(slices.Compact(m.priorities))

	m.levels, m.selectsOrders = make([]int, len(m.Routes.Nodes)), m.ranked
	for n := int(m.Routes.Depots); n < len(m.levels); n++ {
		if stop := m.Routes.Orders[n].Stop; stop.Optional {
			m.levels[n], m.selectsOrders = len(m.priorities), true
		} else {
			m.levels[n], _ = slices.BinarySearchFunc(m.priorities, stop.Priority, falling)
		}
	}
}

func (m *Model) isOptional(stop route.NodeID) bool { return m.levels[stop] == len(m.priorities) }

func (m *Model) addDemand() {
	for n, order := range m.Routes.Orders {
		servable := m.Routes.Nodes[n].Demand
		if m.servable += servable; order.Stop.Optional && servable < order.Wanted {
			m.previous.sunk.Penalty += order.Stop.SkipCost
		} else {
			m.demand += order.Wanted
		}
	}
}

func (m *Model) addNeighbours() {
	routes := m.Routes
	m.near = make([][]route.NodeID, len(routes.Nodes))
	// Each door is looked at once, or the orders of a few would fill every list.
	atDoor, doors := routes.NodesAtDoor, *routes.Problem
	doors.Stops = make([]problem.Stop, len(doors.Stops))
	for n := routes.Depots; n < route.NodeID(len(routes.Nodes)); n++ {
		doors.Stops[routes.StopOf(atDoor(n)[0])].Demand = 1
	}
	lists := doors.Neighbours(neighbourCount)
	for n := routes.Depots; n < route.NodeID(len(routes.Nodes)); n++ {
		own := atDoor(n)
		at, list := slices.Index(own, n), lists[routes.StopOf(own[0])]
		m.near[n] = make([]route.NodeID, 0, min(len(own), ownOrders)+len(list))
		for i := range min(len(own), ownOrders) {
			m.near[n] = append(m.near[n], own[(at+i)%len(own)])
		}
		for _, stop := range list {
			other := atDoor(routes.NodeOf[stop])
			m.near[n] = append(m.near[n], other[int(n)%len(other)])
		}
	}
}
