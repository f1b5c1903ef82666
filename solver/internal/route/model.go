package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// NodeID numbers the nodes of a Model.
type NodeID int32

// TripID is the number by which a search knows one of its trips.
type TripID int32

// Model is a problem laid out for editing trips. Only ScaleTieBreaks changes it, so each search takes
// a Clone and they share the rest.
//
// Its nodes are the bases and then the stops with demand, numbered so that nodes near each
// other on the road are near each other in memory.
type Model struct {
	Problem *problem.Problem
	// Depots counts the bases.
	Depots NodeID
	Nodes  []Node
	// Orders is parallel to Nodes.
	Orders []Order
	// NodeOf maps a stop of the problem to its node.
	NodeOf []NodeID
	Types  VehicleTypes
	// Divisible is true when some order may be split.
	Divisible bool
	// Taken is set if the problem is a part of another.
	Taken []TakenDock

	bases     []base
	zoneRanks zoneRanks
	legs      legTable
	traffic   traffic
	// docks holds those of each door, or 0, and atDoor its stops.
	docks  []int
	atDoor [][]NodeID
	// callHours is parallel to Nodes in a scheduled plan.
	callHours []callHours
	// quickestService is the factor on the service of every Order's Stop, or 0.
	quickestService float64
	// partners holds the other end of each node's transfer, or 0.
	partners []NodeID
	// terminalLegs is nil but in the Clone of a plan with crews.
	terminalLegs *legCache
	features
}

// features says which rules a plan uses, so that it pays for no others.
type features struct {
	// timed is false when no window, shift or tariff looks at the clock.
	timed bool
	// restricted is true when some stop refuses some type.
	restricted bool
	// sameLimits is true when all types share their tripLimits.
	sameLimits     bool
	severalWindows bool
	// openEnds is true when the leg into some base is not the road to its depot.
	openEnds bool
	// unloads is true when the length of a visit matters and depends on its quantity.
	unloads bool
	// sized is true when more than a truck's capacity bounds the size of a delivery.
	sized bool
	// measures counts the loads that limit some type.
	measures int

	// pricesLoads is true when some tariff has a surcharge, and pricesCalls when some store prices a further call.
	pricesLoads, pricesCalls, minLoads bool

	// pricesWaits is true when some type has a tie-break on waiting.
	pricesWaits bool

	// collects is true when some stop has a pickup, and releases when some order is not ready at once.
	collects, deliversFirst, releases bool
	keepsApart, positions, groups     bool
	transfers                         bool
	// weighsPickups is true when some pickup has loads that a type limits.
	weighsPickups bool
	// sharesDoors is true when some door has several nodes, and stores when some Store has.
	sharesDoors, stores, limitsCalls bool
	// ownLegs is true when a leg is not the same for every trip as in the table.
	ownLegs bool
	// sitesWait is true when the windows of some site may part two calls there.
	pricesLateness, bansOrFinishes, sitesWait bool
	// scheduled is true when trips need a Fleet for their times.
	scheduled, namesVehicles bool
	// crews is true when some type has one, pins when stops tell its pools apart, and stocks when a trip's depot may lack its goods.
	crews, pins, stocks bool
	// knocksOn is true when any of those is, and general when it or sized is.
	knocksOn, general bool
}

// Node is a base or a stop.
type Node struct {
	// Types is the set that may visit. It is empty if nothing can be delivered.
	Types TypeSet
	// Demand is the most of the order that the search can deliver and collect.
	Demand int64
	// Span runs from the first window's start to the last one's end.
	Span      TimeSegment
	MaxVisits int32
	// Remoteness is the distance from the nearest depot.
	Remoteness problem.Metres
	place      int32
	windows    []problem.Window
}

// Order is what a stop asks beyond its Node, which is kept small since every move reads it.
type Order struct {
	Stop *problem.Stop
	// Store is nil unless the stop is one of several that a store has.
	Store *Store
	// Group is nil, or holds the orders that ride with it, and itself.
	Group []NodeID
	// Wanted is the demand and the pickup that no locked trip moves.
	Wanted int64
	// Pickup is the part of the node's Demand that is to be collected.
	Pickup int64
	// MaxDeliveries bounds the visits that bring something.
	MaxDeliveries    int32
	door             int32
	category, barred categorySet
	pools            allowedPools
	// windows are the true ones. In a scheduled plan the node has one that spans them all.
	windows []problem.Window
	least   int64
	// loadsPerStep are those of what it collects, if it has no demand.
	loadsPerStep Loads
}

// NewModel lays out a valid problem, less its locked trips and some stops that no trip can serve.
func NewModel(p *problem.Problem, impossible []int) *Model {
	m := newModel(p, impossible)
	m.legs.fill(m)
	return m
}

// NewSchedulingModel is NewModel for timing a few trips, which is not worth a table of all legs.
func NewSchedulingModel(p *problem.Problem) *Model { return newModel(p, nil) }

func newModel(p *problem.Problem, impossible []int) *Model {
	m := &Model{Problem: p, NodeOf: make([]NodeID, len(p.Stops)), Types: newVehicleTypes(p)}
	m.measures = limitedMeasures(m.Types)
	m.scheduled, m.namesVehicles, m.traffic = p.NeedsSchedule(), p.NamesVehicles(), newTraffic(p.Traffic)
	m.quickestService = quickestService(p)
	addBases(m)
	for _, stop := range orderByLocality(p) {
		addStop(m, stop)
	}
	m.zoneRanks = newZoneRanks(m.Types, len(m.Nodes), func(node int) string { return m.Orders[node].Stop.Zone })
	addDoors(m)
	addCallHours(m)
	addCrews(m)
	addStores(m)
	addCategories(m)
	subtractLockedTrips(m)
	pairTransfers(m)
	addGroups(m)
	limitToServable(m, impossible)
	mirrorTransfers(m)
	noteFeatures(m)
	addTieBreaks(m)
	return m
}

// Clone returns a model with tie-breaks of its own.
func (m *Model) Clone() *Model {
	own := *m
	own.Types = slices.Clone(m.Types)
	for t := range own.Types {
		own.Types[t].day = new(*m.Types[t].day)
	}
	if m.crews {
		own.terminalLegs = new(legCache)
	}
	return &own
}

func newNode(place int, service problem.Seconds, windows []problem.Window) Node {
	windows = windowsOrAnyTime(windows)
	return Node{
		Types:   AllTypes,
		place:   int32(place),
		windows: windows,
		Span:    TimeSegment{Duration: service, Earliest: windows[0].Start, Latest: windows[len(windows)-1].End},
	}
}

func addStop(m *Model, index int) {
	p, stop := m.Problem, m.atQuickest(&m.Problem.Stops[index])
	n := newNode(p.Place(index), stop.Service, windowsOf(stop))
	n.Types, n.Demand, n.Remoteness = acceptedTypes(p, index), stop.Ordered(), NoRoad
	n.MaxVisits = maxVisits(stop)
	for depot := range p.Depots {
		n.Remoteness = min(n.Remoteness, roadLeg(&p.Travel, int32(depot), n.place).Metres)
	}
	if stop.Whole {
		n.MaxVisits = 1
	}
	m.Divisible = m.Divisible || n.MaxVisits > 1 && n.Demand > 1
	m.NodeOf[index] = NodeID(len(m.Nodes))
	m.Orders = append(m.Orders, Order{Stop: stop, Pickup: stop.Pickup, windows: n.windows, least: max(min(stop.MinDelivery, stop.Demand), 1), loadsPerStep: shareOfLoads(stop, 1)})
	m.Nodes = append(m.Nodes, n)
}

func maxVisits(stop *problem.Stop) int32 {
	return int32(min(cmp.Or(stop.MaxVisits, problem.MaxTrips), problem.MaxTrips))
}

func noteFeatures(m *Model) {
	someNode := func(has func(Node) bool) bool { return slices.ContainsFunc(m.Nodes, has) }
	someOrder := func(has func(Order) bool) bool { return slices.ContainsFunc(m.Orders, has) }
	someType := func(has func(VehicleType) bool) bool { return slices.ContainsFunc(m.Types, has) }
	all := firstTypes(len(m.Types))
	m.restricted = someNode(func(n Node) bool { return n.Types&all != all })
	m.sameLimits = !someType(func(v VehicleType) bool { return v.tripLimits != m.Types[0].tripLimits })
	m.severalWindows = someNode(func(n Node) bool { return len(n.windows) > 1 })
	m.collects = someOrder(func(o Order) bool { return o.Stop.Pickup > 0 })
	m.weighsPickups = m.measures > 0 && someOrder(func(o Order) bool { return o.Stop.Demand == 0 && o.loadsPerStep != Loads{} })
	m.releases = someOrder(func(o Order) bool { return o.Stop.ReadyAt > 0 })
	m.ownLegs = m.traffic.fastest > 1 || slices.ContainsFunc(m.bases, func(s base) bool { return s.roads != nil || s.speedFactor != 0 })
	m.positions = someOrder(func(o Order) bool { return o.Stop.Position != problem.Anywhere })
	for stop := range NodeID(len(m.Nodes)) {
		m.stocks = m.stocks || limitsStock(m, stop)
	}
	m.knocksOn = m.stocks || m.positions || m.collects || m.sharesDoors || m.keepsApart || m.ownLegs || m.scheduled
	for t := range m.Types {
		m.Types[t].deliverFirst = m.collects && m.Problem.Types[t].DeliverFirst
		m.deliversFirst = m.deliversFirst || m.Types[t].deliverFirst
		// A type with no limit of its own to go by may still be the one with a vehicle free.
		m.sameLimits = m.sameLimits && m.Types[t].deliverFirst == m.Types[0].deliverFirst && !m.scheduled
	}
	m.timed = m.scheduled || m.transfers || m.ownLegs || m.severalWindows || mayOutlastTheClock(m) ||
		someNode(func(n Node) bool { return n.Span.Latest < problem.Never }) ||
		someType(func(v VehicleType) bool { return v.duration.isSet() || v.perSecond > 0 })
	m.unloads = m.timed && someOrder(func(o Order) bool { return o.Stop.ServicePerStep > 0 })
	m.pricesLoads = someType(func(v VehicleType) bool { return v.pricesLoad() })
	m.pricesCalls = someOrder(func(o Order) bool { return o.Stop.ExtraVisitCost > 0 })
	m.minLoads = slices.ContainsFunc(m.Problem.Types, func(t problem.VehicleType) bool { return t.MinLoad > 0 })
	m.sameLimits = m.sameLimits && !m.minLoads
	m.sized = m.pricesLoads || m.pricesCalls || m.minLoads || m.groups || m.transfers || m.measures > 0 || m.unloads ||
		someOrder(func(o Order) bool { return o.least > 1 || o.Store != nil && o.Store.Least > 1 })
	m.general = m.sized || m.knocksOn
}

// mayOutlastTheClock reports whether a trip could return after problem.Never.
func mayOutlastTheClock(m *Model) bool {
	var total, opening int64
	travel := &m.Problem.Travel
	for i, n := range m.Nodes {
		service := m.Orders[i].Stop.ServiceFor(n.Demand)
		// Between two points no leg takes much longer than going by way of the first depot.
		longest := 4 * (int64(roadLeg(travel, 0, n.place).Seconds) + 1)
		if travel.Matrix != nil {
			longest = int64(slices.MaxFunc(travel.Matrix[travel.Row(int(n.place))], func(a, b problem.Leg) int { return cmp.Compare(a.Seconds, b.Seconds) }).Seconds)
		}
		total, opening = total+max(longest, 0)+int64(service), max(opening, int64(n.Span.Earliest))
	}
	return opening+total >= problem.Never
}

// Timed reports whether any rule or tariff looks at the clock.
func (f *features) Timed() bool { return f.timed }

// Sized reports whether more than a truck's capacity bounds the size of a delivery. No trip of such a
// plan may be overloaded.
func (f *features) Sized() bool { return f.sized }

// PricesCalls reports whether some store has a price on a further call.
func (f *features) PricesCalls() bool { return f.pricesCalls }

// QuantitiesDiffer reports whether a step of one order can weigh more on a trip than a step of another.
func (f *features) QuantitiesDiffer() bool { return f.measures > 0 || f.unloads || f.limitsCalls }

// StopOf returns the problem's stop of a node.
func (m *Model) StopOf(node NodeID) int { return int(m.Nodes[node].place) - len(m.Problem.Depots) }

// StopCount returns the number of nodes that are stops.
func (m *Model) StopCount() int { return len(m.Nodes) - int(m.Depots) }
