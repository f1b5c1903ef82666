package search

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/evolve/partition"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// pool remembers the cheapest way seen to serve each of many sets of stops. Its unit is the
// cluster: trips that share orders with each other and with no other trip. A cluster delivers its
// orders in full, so any clusters that cover each stop once are a solution.
type pool struct {
	// Problem has a row for each node, a resource for each vehicle type, and a column for each cluster.
	partition.Problem
	clusters []cluster
	index    map[uint64]int32
	// stops, uses and deliveries are the storage that columns and clusters point into.
	stops      []route.NodeID
	uses       []uint8
	deliveries []pooledVisit
	// limit is the number of deliveries past which moves add no more.
	limit int
	walk  walk
}

type cluster struct {
	key        uint64
	deliveries []pooledVisit
}

// pooledVisit is a visit of a cluster. The first of each trip names its type and its id; the others have NoType.
// A negative quantity is the pickup of the visit before.
type pooledVisit struct {
	node        uint16
	vehicleType int16
	trip        route.TripID
	quantity    int64
}

func newPool(nodes int) pool {
	p := pool{index: make(map[uint64]int32), limit: min(max(pooledPerStop*nodes, 50_000), 1_000_000)}
	p.Prices, p.walk.seen = make([]float64, nodes), make([]uint64, nodes)
	p.newStorage()
	return p
}

func (p *pool) newStorage() {
	size := p.limit + 4*len(p.Prices) + 8*largestCluster
	p.stops, p.uses, p.deliveries = make([]route.NodeID, 0, size), nil, make([]pooledVisit, 0, size)
}

// addToPool stores some of the trips as a cluster, unless the pool has a like one for no more. It
// returns the index of either.
func (p *pool) addToPool(c partition.Column, trips []trip, ids []route.TripID) int32 {
	at, isCheaper := p.columnFor(c)
	if !isCheaper {
		return at
	}
	start := len(p.deliveries)
	for _, id := range ids {
		t := &trips[id]
		vehicleType := int16(t.Type)
		for at, v := range t.Stops() {
			p.deliveries = append(p.deliveries, pooledVisit{node: uint16(v.Node), vehicleType: vehicleType, trip: id, quantity: v.Quantity})
			if vehicleType = route.NoType; t.Pickup(at) > 0 {
				p.deliveries = append(p.deliveries, pooledVisit{vehicleType: vehicleType, quantity: -t.Pickup(at)})
			}
		}
	}
	p.Columns[at].Cost, p.clusters[at].deliveries = c.Cost, p.deliveries[start:]
	return at
}

// columnFor finds or adds the cluster with a column's stops and limited vehicles, and reports whether the column is cheaper.
func (p *pool) columnFor(c partition.Column) (at int32, isCheaper bool) {
	var key uint64
	for _, stop := range c.Rows {
		key += (&random.Source{State: uint64(stop) << 32}).Next()
	}
	for _, vehicleType := range c.Uses {
		key += (&random.Source{State: uint64(vehicleType)}).Next()
	}
	if at, known := p.index[key]; known {
		return at, p.Columns[at].Cost > c.Cost*(1+1e-12)
	}
	return p.add(key, c), true
}

func (p *pool) add(key uint64, c partition.Column) int32 {
	p.index[key], p.stops, p.uses = int32(len(p.clusters)), append(p.stops, c.Rows...), append(p.uses, c.Uses...)
	c.Rows, c.Uses = p.stops[len(p.stops)-len(c.Rows):], p.uses[len(p.uses)-len(c.Uses):]
	p.Columns, p.clusters = append(p.Columns, c), append(p.clusters, cluster{key: key})
	return int32(len(p.clusters) - 1)
}

// purge makes room, keeping the most promising clusters.
func (p *pool) purge() {
	order, reduced := make([]int32, len(p.clusters)), make([]float64, len(p.clusters))
	for at := range order {
		order[at], reduced[at] = int32(at), p.ReducedCost(at)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(reduced[a], reduced[b]) })
	columns, clusters := p.Columns, p.clusters
	p.Columns, p.clusters = nil, nil
	clear(p.index)
	p.newStorage()
	for _, old := range order {
		start := len(p.deliveries)
		if start > p.limit/3 {
			break
		}
		at := p.add(clusters[old].key, columns[old])
		p.deliveries = append(p.deliveries, clusters[old].deliveries...)
		p.clusters[at].deliveries = p.deliveries[start:]
	}
}

// routesOf returns the routes of some clusters.
func (p *pool) routesOf(m *Model, chosen []int32) (routes []problem.Route) {
	for _, at := range chosen {
		for _, d := range p.clusters[at].deliveries {
			if d.vehicleType != route.NoType {
				routes = append(routes, problem.Route{Type: int(d.vehicleType), Continues: m.previous.continues(d.trip)})
			}
			last := &routes[len(routes)-1]
			if d.quantity < 0 {
				last.Visits[len(last.Visits)-1].Pickup = -d.quantity
				continue
			}
			last.Visits = append(last.Visits, problem.Visit{Stop: m.Routes.StopOf(route.NodeID(d.node)), Quantity: d.quantity})
		}
	}
	return routes
}
