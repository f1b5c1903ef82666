package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// maxPinned bounds the vehicles or depots that one stop or order names.
const maxPinned = 1000

// yards returns the ids of spec.places, which share their names with the depots.
func (c *compiler) yards() (ids []string) {
	const list = "spec.places"
	c.size(list, len(c.spec.Places), 0, problem.MaxVehicles)
	var own names
	for i, depot := range c.spec.Depots {
		c.terminalIDs.add(depot.ID, i)
	}
	for i, place := range c.spec.Places {
		c.declare(&own, list, i, "id", place.ID)
		if depot, isDepot := c.depotIDs.index[place.ID]; isDepot {
			c.fault(item(list, i)+".id", "duplicate id %.*q; %s has it too", maxIDLength, place.ID, item("spec.depots", depot))
		}
		c.checkLocation(item(list, i)+".location", place.Location)
		c.terminalIDs.add(place.ID, len(c.spec.Depots)+i)
		ids = append(ids, place.ID)
	}
	return ids
}

// setDepots copies where a type may load.
func (c *compiler) setDepots(path string, spec *v1alpha1.VehicleType, vehicle *problem.VehicleType) {
	if spec.Depot != "" {
		vehicle.Depot, _ = c.lookUp(&c.depotIDs, path+".depot", "depot", spec.Depot)
	}
	if len(spec.Depots) == 0 {
		return
	}
	if spec.Depot != "" && spec.Depot != spec.Depots[0] {
		c.fault(path+".depot", "is %.*q, but the first of depots, which is the type's home, is %.*q", maxIDLength, spec.Depot, maxIDLength, spec.Depots[0])
	}
	vehicle.Depot = c.depotIDs.index[spec.Depots[0]]
	for _, depot := range c.depotsNamed(path+".depots", spec.Depots) {
		if depot != vehicle.Depot {
			vehicle.OtherDepots = append(vehicle.OtherDepots, depot)
		}
	}
}

func (c *compiler) depotsNamed(path string, ids []string) []int {
	return c.lookUpAll(&c.depotIDs, path, "depot", ids, maxPinned)
}

// listVehicles gives each type those of spec.vehicles that are of it.
func (c *compiler) listVehicles(types []problem.VehicleType) {
	const list = "spec.vehicles"
	if c.size(list, len(c.spec.Vehicles), 0, problem.MaxVehicles); len(c.spec.Vehicles) > problem.MaxVehicles {
		return
	}
	c.vehicleAt = make([]problem.VehicleID, len(c.spec.Vehicles))
	for i := range c.spec.Vehicles {
		spec, path := &c.spec.Vehicles[i], item(list, i)
		c.declare(&c.vehicleIDs, list, i, "id", spec.ID)
		c.length(path+".driver", spec.Driver, maxNameLength)
		if t, found := c.lookUp(&c.typeIDs, path+".type", "vehicle type", spec.Type); found {
			types[t].Listed = append(types[t].Listed, c.vehicle(path, spec, &types[t]))
			c.vehicleAt[i] = problem.VehicleID{Type: t, Number: len(types[t].Listed)}
		}
	}
	for t := range types {
		listed := len(types[t].Listed)
		if stated := types[t].Vehicles; stated > 0 && stated < listed {
			c.fault(item("spec.vehicleTypes", t)+".vehicles", "is %d, but %s lists %d of this type; remove it, or list only those that can drive", stated, list, listed)
		}
		types[t].Vehicles = cmp.Or(listed, types[t].Vehicles)
	}
}

func (c *compiler) vehicle(path string, spec *v1alpha1.Vehicle, kind *problem.VehicleType) problem.Vehicle {
	terminal := func(field, id string, unset problem.Terminal) problem.Terminal {
		if id == "" {
			return unset
		}
		position, _ := c.lookUp(&c.terminalIDs, path+field, "depot or place", id)
		return problem.Terminal(position)
	}
	vehicle := problem.Vehicle{ID: spec.ID, Start: terminal(".start", spec.Start, problem.Terminal(kind.Depot))}
	if vehicle.End = terminal(".end", spec.End, vehicle.Start); spec.End != "" && kind.OpenEnd {
		c.warn(path+".end", "has no effect, since its type has openEnd")
	}
	if spec.Window == nil {
		return vehicle
	}
	vehicle.Window = new(c.window(path+".window", *spec.Window))
	if hours := kind.Window; hours != nil && (hours.End <= vehicle.Window.Start || vehicle.Window.End <= hours.Start) {
		c.warn(path+".window", `lies outside the hours of its type, %s, so it can never leave; 02:00 of the next day is "26:00"`, period(*hours))
	}
	return vehicle
}

// pinned returns the vehicles that a stop or an order allows, in order.
func (c *compiler) pinned(path string, ids []string) (vehicles []problem.VehicleID) {
	if c.spec.VehiclesFrom != nil {
		return nil
	}
	for _, id := range ids {
		if _, isListed := c.vehicleIDs.index[id]; !isListed {
			c.listNumbered(id)
		}
	}
	for _, position := range c.lookUpAll(&c.vehicleIDs, path, "vehicle", ids, maxPinned) {
		vehicles = append(vehicles, c.vehicleAt[position])
	}
	slices.SortFunc(vehicles, func(a, b problem.VehicleID) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.Number, b.Number))
	})
	return vehicles
}

// listNumbered lets a pin name a vehicle such as truck-07 of a type that only counts its vehicles, by listing those.
func (c *compiler) listNumbered(id string) {
	for t := range c.types {
		kind := &c.types[t]
		if number := numberIn(kind.Name, id); kind.Listed != nil || kind.Vehicles > problem.MaxVehicles || number < 1 || number > kind.Vehicles {
			continue
		}
		listed := make([]problem.Vehicle, kind.Vehicles)
		for i := range listed {
			listed[i] = kind.Vehicle(i + 1)
			listed[i].ID = numberedName(kind.Name, i+1)
			c.vehicleIDs.add(listed[i].ID, len(c.vehicleAt))
			c.vehicleAt = append(c.vehicleAt, problem.VehicleID{Type: t, Number: i + 1})
		}
		kind.Listed = listed
	}
}
