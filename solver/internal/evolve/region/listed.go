package region

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Listed vehicles are not interchangeable, so a region takes its own and some idle ones by name, and numbers them anew.

// ownersOf returns the region of each listed vehicle, by type. An idle one goes to a region with a stop that names it, if any has.
func ownersOf(p *problem.Problem, d Division) [][]int {
	const nobody = -1
	owners := make([][]int, len(p.Types))
	for t := range p.Types {
		owners[t] = slices.Repeat([]int{nobody}, len(p.Types[t].Listed))
	}
	for i, route := range d.Routes {
		if listed := owners[route.Type]; len(listed) > 0 {
			listed[route.Vehicle-1] = d.RegionOf[i]
		}
	}
	// A stop that names very many says little about any.
	const fewNames = 4
	for i := range d.Routes {
		at := (i + int(d.Seed%uint64(len(d.Routes)))) % len(d.Routes)
		for _, visit := range d.Routes[at].Visits {
			for _, v := range p.Stops[visit.Stop].Vehicles {
				if owner := &owners[v.Type][v.Number-1]; *owner == nobody && len(p.Stops[visit.Stop].Vehicles) <= fewNames {
					*owner = d.RegionOf[at]
				}
			}
		}
	}
	for t, listed := range owners {
		for i := range listed {
			if listed[i] == nobody {
				listed[i] = d.turn(i, t)
			}
		}
	}
	return owners
}

// shareListed leaves the region's types and stops only its own listed vehicles.
func (r *Region) shareListed(p *problem.Problem, d Division) {
	r.listed = make([][]int, len(p.Types))
	for t, owners := range ownersOf(p, d) {
		if len(owners) == 0 {
			continue
		}
		own := &r.Problem.Types[t]
		own.Listed = nil
		for i, owner := range owners {
			if owner == r.index {
				r.listed[t], own.Listed = append(r.listed[t], i+1), append(own.Listed, p.Types[t].Listed[i])
			}
		}
		if own.Vehicles = len(own.Listed); own.Vehicles == 0 {
			own.Vehicles, own.Count = 1, 0
		}
	}
	for i := range r.Problem.Stops {
		stop := &r.Problem.Stops[i]
		named := stop.Vehicles
		stop.Vehicles = nil
		for _, v := range named {
			if at, isOwn := slices.BinarySearch(r.listed[v.Type], v.Number); isOwn {
				stop.Vehicles = append(stop.Vehicles, problem.VehicleID{Type: v.Type, Number: at + 1})
			}
		}
		// That can only be an optional order that no route serves.
		stop.Closed = stop.Closed || len(named) > 0 && len(stop.Vehicles) == 0
	}
}

func (r *Region) listsVehicles(vehicleType int) bool {
	return len(r.whole.Types[vehicleType].Listed) > 0
}
