package plan

import (
	"cmp"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// What those who show a result need to know of a valid spec.

// Windows returns a list of windows in seconds, sorted and joined.
func Windows(list []v1alpha1.Window) []problem.Window {
	c := checker{spec: &v1alpha1.ProblemSpec{}}
	return c.windows("", list)
}

// OneDoor reports whether two stops of a site are near enough to be so.
func OneDoor(a, b *v1alpha1.Location) bool {
	return a == nil || b == nil || kmBetween(*a, *b) <= maxSiteKm
}

// SecondsOf rounds a valid duration to seconds. An unset one is 0.
func SecondsOf(length v1alpha1.Duration) problem.Seconds {
	parsed, _ := ParseDuration(length)
	return problem.Seconds(parsed.Round(time.Second).Seconds())
}

// OvertimeAfter returns the length of shift from which a type pays overtime, or nil if it pays none.
func OvertimeAfter(vehicle *v1alpha1.VehicleType) (after *problem.Seconds) {
	for _, step := range cmp.Or(vehicle.Cost, &v1alpha1.Cost{}).Overtime {
		if seconds := SecondsOf(step.After); after == nil || seconds < *after {
			after = &seconds
		}
	}
	return after
}

// shift is the time on duty of one vehicle, or of a trip that names none.
type shift struct {
	vehicle, vehicleType string
	problem.Window
}

func shiftsOf(spec *v1alpha1.ProblemSpec, routes []v1alpha1.Route) (shifts []shift) {
	loading, positions := map[string]problem.Seconds{}, map[string]int{}
	for _, depot := range spec.Depots {
		loading[depot.ID] = SecondsOf(depot.Loading)
	}
	for _, route := range routes {
		if _, known := positions[route.Vehicle]; !known || route.Vehicle == "" {
			positions[route.Vehicle], shifts = len(shifts), append(shifts, shift{route.Vehicle, route.VehicleType, problem.Window{Start: problem.Never}})
		}
		s := &shifts[positions[route.Vehicle]]
		s.Start, s.End = min(s.Start, Seconds(route.Departure)-loading[route.Depot]), max(s.End, Seconds(route.Return))
		for _, run := range route.EmptyRuns {
			s.Start, s.End = min(s.Start, Seconds(run.Departure)), max(s.End, Seconds(run.Arrival))
		}
	}
	return shifts
}

// HoursOnDuty adds up the shifts.
func HoursOnDuty(spec *v1alpha1.ProblemSpec, routes []v1alpha1.Route) (hours float64) {
	for _, s := range shiftsOf(spec, routes) {
		hours += float64(s.End-s.Start) / 3600
	}
	return hours
}

// Overtimes returns the overtime of each vehicle that has some.
func Overtimes(spec *v1alpha1.ProblemSpec, routes []v1alpha1.Route) map[string]problem.Seconds {
	after, overtimes := map[string]*problem.Seconds{}, map[string]problem.Seconds{}
	for i, vehicle := range spec.VehicleTypes {
		after[vehicle.Name] = OvertimeAfter(&spec.VehicleTypes[i])
	}
	for _, s := range shiftsOf(spec, routes) {
		if paid := after[s.vehicleType]; paid != nil && s.vehicle != "" && s.End-s.Start > *paid {
			overtimes[s.vehicle] = s.End - s.Start - *paid
		}
	}
	return overtimes
}

// Drivers returns the driver of each listed vehicle.
func Drivers(spec *v1alpha1.ProblemSpec) map[string]string {
	drivers := make(map[string]string, len(spec.Vehicles))
	for _, vehicle := range spec.Vehicles {
		drivers[vehicle.ID] = vehicle.Driver
	}
	return drivers
}

// Ends are the ids of the stops where a transfer is collected and delivered.
type Ends struct{ From, To string }

// TransfersOf returns the transfers by the ids of their orders: those that a spec lists, which may be empty, and those
// that routes collect at one stop and deliver at another.
func TransfersOf(spec *v1alpha1.ProblemSpec, routes []v1alpha1.Route) map[string]Ends {
	transfers, collected := map[string]Ends{}, map[string]string{}
	for _, route := range routes {
		for _, visit := range route.Visits {
			for _, part := range visit.Orders {
				if from := collected[part.ID]; part.Quantity > 0 && from != "" && from != visit.Stop {
					transfers[part.ID] = Ends{from, visit.Stop}
				} else if part.Pickup > 0 {
					collected[part.ID] = visit.Stop
				}
			}
		}
	}
	for _, stop := range spec.Stops {
		for _, order := range stop.Orders {
			if order.From != "" {
				transfers[order.ID] = Ends{order.From, stop.ID}
			}
		}
	}
	return transfers
}

// KmBetween returns the great circle between two places.
func KmBetween(a, b v1alpha1.Location) float64 { return kmBetween(a, b) }
