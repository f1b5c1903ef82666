package plan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// vehicleName is unique only within a vehicle type, as the solver's numbers are.
type vehicleName struct{ vehicleType, name string }

// roster holds the solver's number of each named vehicle.
type roster map[vehicleName]int

func numberedName(vehicleType string, number int) string {
	return fmt.Sprintf("%s-%02d", vehicleType, number)
}

// numberIn is the reverse of numberedName. It returns 0 for any other name.
func numberIn(vehicleType, name string) int {
	number, _ := strconv.Atoi(strings.TrimPrefix(name, vehicleType+"-"))
	if name != numberedName(vehicleType, number) {
		return 0
	}
	return number
}

func listedRoster(p *problem.Problem) roster {
	listed := roster{}
	for t := range p.Types {
		for i, vehicle := range p.Types[t].Listed {
			listed[vehicleName{p.Types[t].Name, vehicle.ID}] = i + 1
		}
	}
	return listed
}

// with returns the roster and the vehicles of some routes. A name such as truck-07 gets its own
// number, and any other, such as a number plate, the lowest that is free.
func (r roster) with(routes []v1alpha1.Route) roster {
	type numbered struct {
		vehicleType string
		number      int
	}
	all, taken := roster{}, map[numbered]bool{}
	maps.Copy(all, r)
	for vehicle, number := range r {
		taken[numbered{vehicle.vehicleType, number}] = true
	}
	var others []vehicleName
	for i := range routes {
		vehicle := vehicleName{routes[i].VehicleType, routes[i].Vehicle}
		if vehicle.name == "" || all[vehicle] > 0 {
			continue
		}
		number := numberIn(vehicle.vehicleType, vehicle.name)
		own := numbered{vehicle.vehicleType, number}
		if number < 1 || number > problem.MaxTrips || taken[own] {
			others = append(others, vehicle)
			continue
		}
		all[vehicle], taken[own] = number, true
	}
	last := map[string]int{}
	for _, vehicle := range others {
		for all[vehicle] == 0 {
			if last[vehicle.vehicleType]++; !taken[numbered{vehicle.vehicleType, last[vehicle.vehicleType]}] {
				all[vehicle] = last[vehicle.vehicleType]
			}
		}
	}
	return all
}

// byNumber returns the names of each vehicle type's vehicles.
func (r roster) byNumber(types []problem.VehicleType) []map[int]string {
	names, index := make([]map[int]string, len(types)), map[string]int{}
	for t := range types {
		names[t], index[types[t].Name] = map[int]string{}, t
	}
	for vehicle, number := range r {
		if t, found := index[vehicle.vehicleType]; found {
			names[t][number] = vehicle.name
		}
	}
	return names
}

// nameVehicles returns the name of each route's vehicle, and the number of vehicles. They are numbered
// in order of first departure, but for those that are listed or carry on the work of a previous one.
func (p *Plan) nameVehicles(routes []problem.Route, report solution.Report) (names []string, vehicles int) {
	names = make([]string, len(routes))
	if !p.Problem.NamesVehicles() && !slices.ContainsFunc(routes, func(route problem.Route) bool { return route.Vehicle != 0 }) {
		return names, 0
	}
	place := make([]int, len(routes))
	for k, route := range byDeparture(routes, report.Trips) {
		place[route] = k
	}
	days := slices.Clone(report.Days)
	slices.SortFunc(days, func(a, b solution.Day) int { return cmp.Compare(place[a.Routes[0]], place[b.Routes[0]]) })

	known := p.vehicles.byNumber(p.Problem.Types)
	numbers := p.inheritNumbers(routes, days)
	taken := map[[2]int]bool{}
	for i, day := range days {
		if kind := &p.Problem.Types[day.Type]; kind.Listed != nil || kind.Holds != nil {
			numbers[i] = day.Vehicle
		}
		taken[[2]int{day.Type, numbers[i]}] = true
	}
	last := make([]int, len(p.Problem.Types))
	for i, day := range days {
		for numbers[i] == 0 {
			if last[day.Type]++; !taken[[2]int{day.Type, last[day.Type]}] {
				numbers[i] = last[day.Type]
			}
		}
		name := cmp.Or(known[day.Type][numbers[i]], numberedName(p.Problem.Types[day.Type].Name, numbers[i]))
		for _, route := range day.Routes {
			names[route] = name
		}
	}
	return names, len(days)
}

// inheritNumbers gives each previous vehicle's number to the day that has its locked trips, or else
// most of its trips. The other days get 0.
func (p *Plan) inheritNumbers(routes []problem.Route, days []solution.Day) []int {
	type claim struct{ day, number, locked, trips int }
	var claims []claim
	for i, day := range days {
		first := len(claims)
		for _, route := range day.Routes {
			trip := p.continued(routes[route])
			if trip.Vehicle == 0 || trip.Type != day.Type {
				continue
			}
			k := slices.IndexFunc(claims[first:], func(c claim) bool { return c.number == trip.Vehicle })
			if k < 0 {
				k, claims = len(claims)-first, append(claims, claim{day: i, number: trip.Vehicle})
			}
			if claims[first+k].trips++; trip.Locked {
				claims[first+k].locked++
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Or(cmp.Compare(b.locked, a.locked), cmp.Compare(b.trips, a.trips)) })
	numbers, given := make([]int, len(days)), map[[2]int]bool{}
	for _, c := range claims {
		if vehicle := [2]int{days[c.day].Type, c.number}; numbers[c.day] == 0 && !given[vehicle] {
			numbers[c.day], given[vehicle] = c.number, true
		}
	}
	return numbers
}
