package hybrid

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/partition"
	"github.com/atoll-routing/atoll/solver/solution"
)

// pool remembers the cheapest way seen to serve each of many sets of stops. Its unit is the
// cluster: routes that share orders with each other and with no other route. A cluster delivers its
// orders in full, so any clusters that cover each stop once are a solution.
type pool struct {
	// Problem has a row for each node, and a column for each cluster.
	partition.Problem
	clusters []cluster
	index    map[uint64]int32
	// stops and deliveries are the storage that columns and clusters point into.
	stops      []int32
	deliveries []delivery
	// limit is the number of deliveries past which moves add no more.
	limit int
}

type cluster struct {
	key        uint64
	deliveries []delivery
}

// delivery is a visit. The first of each trip names its kind and its route; the others have noKind.
type delivery struct {
	node, kind int16
	route      int32
	quantity   int64
}

func newPool(nodes int) pool {
	p := pool{index: make(map[uint64]int32), limit: min(max(pooledPerStop*nodes, 50_000), 1_000_000)}
	p.Prices = make([]float64, nodes)
	p.newStorage()
	return p
}

func (p *pool) newStorage() {
	size := p.limit + 4*len(p.Prices) + 8*largestCluster
	p.stops, p.deliveries = make([]int32, 0, size), make([]delivery, 0, size)
}

// offer stores some of the routes as a cluster, unless the pool serves its stops for no more. It
// returns the index of the cluster for those stops.
func (p *pool) offer(stops []int32, cost float64, routes []route, ids []int32) int32 {
	var key uint64
	for _, stop := range stops {
		key += (&random{state: uint64(stop) << 32}).next()
	}
	at, known := p.index[key]
	if known && p.Columns[at].Cost <= cost*(1+1e-12) {
		return at
	}
	if !known {
		at = p.add(key, stops)
	}
	start := len(p.deliveries)
	for _, id := range ids {
		r := &routes[id]
		kind := int16(r.kind)
		for _, v := range r.visits[:r.stops()] {
			p.deliveries, kind = append(p.deliveries, delivery{node: int16(v.node), kind: kind, route: id, quantity: v.quantity}), noKind
		}
	}
	p.Columns[at].Cost, p.clusters[at].deliveries = cost, p.deliveries[start:]
	return at
}

func (p *pool) add(key uint64, stops []int32) int32 {
	p.index[key], p.stops = int32(len(p.clusters)), append(p.stops, stops...)
	p.Columns = append(p.Columns, partition.Column{Rows: p.stops[len(p.stops)-len(stops):]})
	p.clusters = append(p.clusters, cluster{key: key})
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
		at := p.add(clusters[old].key, columns[old].Rows)
		p.deliveries = append(p.deliveries, clusters[old].deliveries...)
		p.Columns[at].Cost, p.clusters[at].deliveries = columns[old].Cost, p.deliveries[start:]
	}
}

// tripsOf returns the routes of some clusters.
func (e *engine) tripsOf(chosen []int32) (trips []solution.Route) {
	for _, at := range chosen {
		for _, d := range e.pool.clusters[at].deliveries {
			if d.kind != noKind {
				trips = append(trips, solution.Route{Type: int(d.kind), Continues: e.continues(d.route)})
			}
			last := &trips[len(trips)-1]
			last.Visits = append(last.Visits, solution.Visit{Stop: e.stopOf(int32(d.node)), Quantity: d.quantity})
		}
	}
	return trips
}
