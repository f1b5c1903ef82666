package plan

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// setShift copies the fields that say when and how far a vehicle type drives.
func (c *compiler) setShift(path string, spec *v1alpha1.VehicleType, vehicle *problem.VehicleType) {
	vehicle.FixedStart, vehicle.OpenEnd = spec.FixedStart, spec.OpenEnd
	if spec.Window != nil {
		vehicle.Window = new(c.window(path+".window", *spec.Window))
	}
	if km := spec.MaxDistanceKm; km != nil && c.between(path+".maxDistanceKm", *km, 0.001, maxBandKm) {
		vehicle.MaxMetres = wholeMetres(*km)
	}
	if spec.OpenEnd && spec.Cost != nil && spec.Cost.FreeReturn {
		c.warn(path+".cost.freeReturn", "has no effect with openEnd, which has no leg back")
	}
}

// wholeMetres rounds down. The margin keeps a length such as 1.001 km, which is stored a little
// short, at 1001 m.
func wholeMetres(km float64) int64 { return int64(math.Floor(km*1000 + 1e-6)) }

// checkShifts warns of hours in which a vehicle type can do nothing. They are no fault, since a
// depot's short day must not cost the plan its other types.
func (c *compiler) checkShifts(p problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	p.Now = 0 // A shift that is over by now was no mistake.
	for t := range p.Types {
		if vehicle := &p.Types[t]; vehicle.Count != 0 && vehicle.OtherDepots == nil && (vehicle.Window != nil || vehicle.FixedStart) {
			c.checkShift(&p, t)
		}
	}
}

func (c *compiler) checkShift(p *problem.Problem, t int) {
	path, vehicle := item("spec.vehicleTypes", t), &p.Types[t]
	departure, end := p.Shift(t)
	if departure.End < departure.Start {
		c.warn(path+".window", `lies outside the window of depot %.*q, so these trips can never leave; 02:00 of the next day is "26:00"`,
			maxIDLength, p.Depots[vehicle.Depot].ID)
		return
	}
	field := path + ".window"
	if vehicle.FixedStart {
		field = path + ".fixedStart"
		if !hasStart(c.spec.VehicleTypes[t].Window) && !hasStart(c.spec.Depots[vehicle.Depot].Window) {
			c.warn(field, "makes every trip leave at 00:00, since neither window nor the depot's window has a start")
		}
		if vehicle.MaxDuration > 0 && !vehicle.SharesVehicles() {
			end = problem.Seconds(min(int64(end), int64(departure.Start)+int64(vehicle.MaxDuration)))
		}
	}
	hours := problem.Window{Start: departure.Start, End: end}
	if !allClosed(p, t, hours) {
		return
	}
	c.warn(field, "no stop that accepts this type is open while it works, %s", period(hours))
}

func hasStart(window *v1alpha1.Window) bool { return window != nil && window.Start != "" }

// allClosed reports whether a vehicle type has stops to serve, and none is open within some hours.
func allClosed(p *problem.Problem, t int, hours problem.Window) (closed bool) {
	overlaps := func(w problem.Window) bool { return w.Start <= hours.End && w.End >= hours.Start }
	for i := range p.Stops {
		if stop := &p.Stops[i]; stop.Ordered() > 0 && p.Accepts(i, t) {
			if len(stop.Windows) == 0 || slices.ContainsFunc(stop.Windows, overlaps) {
				return false
			}
			closed = true
		}
	}
	return closed
}
