package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/solver/problem"
)

func (c *compiler) depots() []problem.Depot {
	const list = "spec.depots"
	c.size(list, len(c.spec.Depots), 1, maxDepots)
	depots := make([]problem.Depot, len(c.spec.Depots))
	for i, depot := range c.spec.Depots {
		path := item(list, i)
		c.declare(&c.depotIDs, list, i, "id", depot.ID)
		c.checkLocation(path+".location", depot.Location)
		depots[i] = problem.Depot{
			ID:      depot.ID,
			Window:  problem.Window{End: problem.Never},
			Loading: c.seconds(path+".loading", depot.Loading, 0),
			Docks:   c.limit(path+".docks", depot.Docks, 1, 0),
		}
		if depot.Window != nil {
			depots[i].Window = c.window(path+".window", *depot.Window)
			depots[i].MidnightOnly = depots[i].Window == problem.Window{}
		}
	}
	return depots
}

// stops returns one for each order, and one for the collection of each transfer.
func (c *compiler) stops() []problem.Stop {
	const list = "spec.stops"
	c.size(list, len(c.spec.Stops), 0, problem.MaxStops)
	if len(c.spec.Stops) > problem.MaxStops {
		return nil
	}
	c.bans = c.bansByArea()
	given, count := c.defaultedStops(), 0
	for i := range given {
		count += max(len(given[i].Orders), 1)
	}
	if count > maxOrders {
		c.fault(list, "must have at most %d orders in all, but has %d", maxOrders, count)
		return nil
	}
	var ids names
	stores, firstWith := make([]store, len(given)), make(map[string]origin, count)
	for i := range given {
		path := item(list, i)
		c.declare(&ids, list, i, "id", given[i].ID)
		c.checkText(path, &given[i])
		c.checkLocation(path+".location", given[i].Location)
		stores[i] = c.store(i, &given[i], firstWith)
	}
	c.addCollections(stores, &ids)
	orders := make([]problem.Stop, 0, count)
	for i := range stores {
		orders, c.origins = append(orders, stores[i].orders...), append(c.origins, stores[i].origins...)
	}
	c.joinSites(orders)
	c.joinGroups(orders)
	return orders
}

// stop returns the terms of a place, which its orders share or inherit.
func (c *compiler) stop(path string, spec *v1alpha1.Stop) problem.Stop {
	stop := problem.Stop{
		ID:        spec.ID,
		Priority:  int(spec.Priority),
		Windows:   c.windows(path+".windows", spec.Windows),
		Service:   c.seconds(path+".service", spec.Service, 0),
		Types:     c.acceptedTypes(path+".vehicleTypes", spec.VehicleTypes),
		Zone:      spec.Zone,
		MaxVisits: c.limit(path+".maxVisits", spec.MaxVisits, 1, 0),
		Site:      spec.Site,
		Docks:     c.limit(path+".docks", spec.Docks, 1, 0),
		Category:  spec.Category,
		ReadyAt:   c.clock(path+".readyAt", spec.ReadyAt, 0),
		Vehicles:  c.pinned(path+".vehicles", spec.Vehicles),
		Depots:    c.depotsNamed(path+".depots", spec.Depots),
	}
	c.setStoreTerms(path, spec, &stop)
	c.length(path+".site", spec.Site, maxIDLength)
	c.length(path+".category", spec.Category, maxIDLength)
	c.checkZone(path+".zone", spec)
	c.between(path+".priority", float64(spec.Priority), -problem.MaxPriority, problem.MaxPriority)
	stop.MinDelivery = c.leastSteps(path+".minDelivery", spec.MinDelivery)
	// A unit may take a fraction of a second, so only the whole visit is rounded.
	if c.seconds(path+".servicePerUnit", spec.ServicePerUnit, 0); spec.ServicePerUnit != "" {
		perUnit, _ := ParseDuration(spec.ServicePerUnit)
		stop.ServicePerStep = perUnit.Seconds() * float64(c.step) / 1000
	}
	return stop
}

func (c *compiler) checkLocation(path string, location *v1alpha1.Location) {
	if location != nil {
		c.between(path+".lat", location.Lat, -90, 90)
		c.between(path+".lon", location.Lon, -180, 180)
	} else if !c.hasMatrix() {
		c.fault(path, "is missing; give lat and lon, or give spec.travel.matrix")
	}
}

func (c *compiler) acceptedTypes(path string, accepted []string) []int {
	return c.lookUpAll(&c.typeIDs, path, "vehicle type", accepted, problem.MaxTypes)
}

// checkZone finds zones that no tariff lists. Such a zone may be meant if the stop accepts a vehicle
// type that is not priced by zone, and is a mistake otherwise.
func (c *compiler) checkZone(path string, stop *v1alpha1.Stop) {
	c.length(path, stop.Zone, maxIDLength)
	if _, listed := c.zones.index[stop.Zone]; listed || stop.Zone == "" || len(c.zones.list) == 0 {
		return
	}
	if slices.ContainsFunc(c.spec.VehicleTypes, func(t v1alpha1.VehicleType) bool {
		accepted := len(stop.VehicleTypes) == 0 || slices.Contains(stop.VehicleTypes, t.Name)
		return accepted && (t.Cost == nil || len(t.Cost.Zones) == 0)
	}) {
		c.warn(path, "no tariff lists zone %.*q, so only vehicle types without zones can serve it%s",
			maxIDLength, stop.Zone, spelling.Hint(stop.Zone, c.zones.list))
		return
	}
	c.lookUp(&c.zones, path, "zone", stop.Zone)
}
