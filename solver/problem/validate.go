package problem

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	// maxPrice keeps the cost of any solution finite.
	maxPrice = 1e15
	// maxLoad keeps the loads of any trip finite.
	maxLoad   = 1e18
	maxFaults = 20
)

// Validate reports what would keep a search or the verifier from reading the problem: an index or
// a figure out of range, or a list out of order. It names the first few faults by Go field.
func (p *Problem) Validate() error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	var f faults
	f.check(len(p.Depots) > 0, "Depots is empty")
	f.check(len(p.Types) <= MaxTypes, "Types has %d entries; the limit is %d", len(p.Types), MaxTypes)
	f.check(len(p.Stops) <= MaxOrders, "Stops has %d entries; the limit is %d", len(p.Stops), MaxOrders)
	f.check(len(p.Measures) <= MaxMeasures, "Measures has %d entries; the limit is %d", len(p.Measures), MaxMeasures)
	f.check(isPrice(p.ChangeCost), "ChangeCost must be from 0 to %g", maxPrice)
	for i, depot := range p.Depots {
		f.check(depot.Window.isValid(), "Depots[%d].Window %v must run forward, from 0 to Never", i, depot.Window)
	}
	for i := range p.Types {
		f.checkType(i, &p.Types[i], len(p.Depots))
		f.checkLimits(i, p.Types[i].Limits, len(p.Measures))
	}
	for i := range p.Stops {
		f.checkStop(i, &p.Stops[i], len(p.Types))
		f.checkLoads(i, p.Stops[i].Loads, len(p.Measures))
	}
	f.checkPrevious(p)
	f.checkWorkday(p)
	f.checkFleet(p)
	if f.checkTravel("Travel", &p.Travel, p); len(f) == 0 {
		f.checkStores(p)
	}
	return errors.Join(f...)
}

type faults []error

func (f *faults) check(holds bool, format string, args ...any) {
	if !holds && len(*f) < maxFaults {
		*f = append(*f, fmt.Errorf(format, args...))
	}
}

func (w Window) isValid() bool { return 0 <= w.Start && w.Start <= w.End && w.End <= Never }

func isQuantity(steps int64) bool { return steps >= 0 && steps <= MaxQuantity }

func isTime(seconds Seconds) bool { return seconds >= 0 && seconds <= Never }

func isPrice(value float64) bool { return value >= 0 && value <= maxPrice }

func isPositive(value float64) bool { return value > 0 && !math.IsInf(value, 1) }

func (f *faults) checkStop(i int, s *Stop, types int) {
	f.check(isQuantity(s.Demand), "Stops[%d].Demand %d must be from 0 to MaxQuantity", i, s.Demand)
	f.check(isTime(s.Service), "Stops[%d].Service %d must be from 0 to Never", i, s.Service)
	f.check(s.MaxVisits >= 0, "Stops[%d].MaxVisits %d is negative", i, s.MaxVisits)
	f.check(s.Priority >= -MaxPriority && s.Priority <= MaxPriority, "Stops[%d].Priority %d must be within MaxPriority of 0", i, s.Priority)
	f.check(isPrice(s.SkipCost), "Stops[%d].SkipCost must be from 0 to %g", i, maxPrice)
	f.check(s.MinDelivery >= 0, "Stops[%d].MinDelivery %d is negative", i, s.MinDelivery)
	f.check(s.ServicePerStep == 0 || isPositive(s.ServicePerStep), "Stops[%d].ServicePerStep must be 0 or more", i)
	for k, w := range s.Windows {
		f.check(w.isValid(), "Stops[%d].Windows[%d] %v must run forward, from 0 to Never", i, k, w)
		f.check(k == 0 || s.Windows[k-1].End < w.Start, "Stops[%d].Windows[%d] must start after the one before ends", i, k)
	}
	for _, t := range s.Types {
		f.check(t >= 0 && t < types, "Stops[%d].Types holds %d, which is no vehicle type", i, t)
	}
}

func (f *faults) checkStores(p *Problem) {
	stores := 0
	for i, first := range p.Stores() {
		if i == first {
			stores++
			continue
		}
		a, b := &p.Stops[i], &p.Stops[first]
		agree := a.Service == b.Service && a.ServicePerStep == b.ServicePerStep && slices.Equal(a.Types, b.Types) && a.Zone == b.Zone &&
			a.Site == b.Site && a.Docks == b.Docks && a.MaxVisits == b.MaxVisits && a.MinDelivery == b.MinDelivery && a.Late == b.Late &&
			a.FinishInWindow == b.FinishInWindow && a.ExtraVisitCost == b.ExtraVisitCost && a.Position == b.Position && slices.Equal(a.Bans, b.Bans)
		f.check(agree && p.Travel.Leg(p.Place(i), p.Place(first)) == Leg{}, "Stops[%d] and Stops[%d] are orders of one store, and disagree on it", first, i)
	}
	f.check(stores <= MaxStops, "Stops has %d places; the limit is %d", stores, MaxStops)
}

func (f *faults) checkType(i int, t *VehicleType, depots int) {
	f.check(isQuantity(t.Capacity), "Types[%d].Capacity %d must be from 0 to MaxQuantity", i, t.Capacity)
	f.check(t.Count >= Unlimited, "Types[%d].Count %d must be Unlimited, 0 or more", i, t.Count)
	f.check(t.Depot >= 0 && t.Depot < depots, "Types[%d].Depot %d is no depot", i, t.Depot)
	f.check(t.MaxDuration >= 0, "Types[%d].MaxDuration %d is negative", i, t.MaxDuration)
	f.check(t.MaxStops >= 0, "Types[%d].MaxStops %d is negative", i, t.MaxStops)
	f.check(t.MaxMetres >= 0, "Types[%d].MaxMetres %d is negative", i, t.MaxMetres)
	if t.Window != nil {
		f.check(t.Window.isValid(), "Types[%d].Window %v must run forward, from 0 to Never", i, *t.Window)
	}

	tariff := &t.Tariff
	priced := isPrice(tariff.Fixed) && isPrice(tariff.PerKm) && isPrice(tariff.PerHour) && isPrice(tariff.PerKmBeyondBands) &&
		isPrice(tariff.PerVehicle) && isPrice(tariff.PerShiftHour) && isPrice(tariff.PerStep) && isPrice(tariff.Minimum)
	for _, step := range tariff.Overtime {
		priced = priced && isPrice(step.PerHour) && isTime(step.After)
	}
	named := make(map[string]bool, len(tariff.Zones))
	for k, zone := range tariff.Zones {
		priced = priced && isPrice(zone.Price) && isPrice(zone.PerExtraStop)
		f.check(!named[zone.Name], "Types[%d].Tariff.Zones[%d] repeats the name %q", i, k, zone.Name)
		named[zone.Name] = true
	}
	for k, band := range tariff.Bands {
		priced = priced && isPrice(band.Price)
		f.check(band.UpToMetres >= 0 && (k == 0 || tariff.Bands[k-1].UpToMetres <= band.UpToMetres),
			"Types[%d].Tariff.Bands[%d] is negative or shorter than the one before", i, k)
	}
	f.check(priced, "Types[%d].Tariff has a price that is not from 0 to %g", i, maxPrice)
}

func isLoad(value float64) bool { return value >= 0 && value <= maxLoad }

func (f *faults) checkLoads(stop int, loads []float64, measures int) {
	f.check(len(loads) == 0 || len(loads) == measures, "Stops[%d].Loads has %d entries for %d measures", stop, len(loads), measures)
	for k, load := range loads {
		f.check(isLoad(load), "Stops[%d].Loads[%d] must be from 0 to %g", stop, k, maxLoad)
	}
}

func (f *faults) checkLimits(vehicle int, limits []float64, measures int) {
	f.check(len(limits) == 0 || len(limits) == measures, "Types[%d].Limits has %d entries for %d measures", vehicle, len(limits), measures)
	for k, limit := range limits {
		f.check(limit == Unlimited || isLoad(limit), "Types[%d].Limits[%d] must be Unlimited, or from 0 to %g", vehicle, k, maxLoad)
	}
}

func (f *faults) checkPrevious(p *Problem) {
	f.check(len(p.Previous) <= MaxTrips, "Previous has %d entries; the limit is %d", len(p.Previous), MaxTrips)
	lastTrip := map[int]int{} // by stop, from 1
	for i, trip := range p.Previous {
		f.check(trip.Type >= NoType && trip.Type < len(p.Types), "Previous[%d].Type %d is no vehicle type", i, trip.Type)
		f.check(!trip.Locked || trip.Type != NoType && (len(trip.Visits) > 0 || trip.Started), "Previous[%d] is locked, so it needs a type and a delivery", i)
		for k, d := range trip.Visits {
			f.check(d.Stop >= 0 && d.Stop < len(p.Stops), "Previous[%d].Visits[%d].Stop %d is no stop", i, k, d.Stop)
			f.check(isQuantity(d.Quantity) && (d.Quantity > 0 || d.Pickup > 0 || trip.Started),
				"Previous[%d].Visits[%d].Quantity %d must be from 1 to MaxQuantity, or 0 beside a Pickup", i, k, d.Quantity)
			f.check(isQuantity(d.Pickup), "Previous[%d].Visits[%d].Pickup %d must be from 0 to MaxQuantity", i, k, d.Pickup)
			isOrder := d.Stop >= 0 && d.Stop < len(p.Stops) && p.Stops[d.Stop].Order != ""
			f.check(lastTrip[d.Stop] != i+1 || isOrder || trip.Started, "Previous[%d].Visits[%d] repeats stop %d", i, k, d.Stop)
			lastTrip[d.Stop] = i + 1
		}
	}
}
