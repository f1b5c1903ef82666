package solution

import "github.com/atoll-routing/atoll/solver/problem"

func (v *verifier) price(route *problem.Route, seconds int64, trip *Trip) {
	tariff := &v.p.Types[route.Type].Tariff
	charged := trip.Metres
	if tariff.FreeReturn {
		charged -= int64(v.legs[len(v.legs)-1].Metres)
	}
	trip.Cost = tariff.Fixed + tariff.PerKm*float64(charged)/1000 + tariff.PerHour*float64(seconds)/3600 +
		bandPrice(tariff, charged) + tariff.PerStep*float64(v.delivered)
	if len(tariff.Zones) > 0 {
		v.priceZones(route, trip)
	}
	trip.Cost = max(trip.Cost, tariff.Minimum)
}

// shiftPrice returns what a vehicle costs beside its trips and empty runs.
func shiftPrice(tariff *problem.Tariff, seconds int64) float64 {
	price := tariff.PerVehicle + tariff.PerShiftHour*float64(seconds)/3600
	for _, step := range tariff.Overtime {
		price += step.PerHour * float64(max(0, seconds-int64(step.After))) / 3600
	}
	return price
}

func (v *verifier) priceZones(route *problem.Route, trip *Trip) {
	var dearest problem.ZonePrice
	for _, visit := range route.Visits {
		name := v.p.Stops[visit.Stop].Zone
		zone, listed := v.zonePrices(route.Type)[name]
		if trip.Unpriced = trip.Unpriced || !listed; !listed && name == "" {
			v.report(RuleNoZone, visit.Stop, 0, 0)
		} else if !listed {
			v.report(RuleZone, visit.Stop, 0, 0)
		}
		if zone.Price > dearest.Price || zone.Price == dearest.Price && zone.PerExtraStop > dearest.PerExtraStop {
			dearest = zone
		}
	}
	trip.Cost += dearest.Price + dearest.PerExtraStop*float64(max(v.calls-1, 0))
}

// zonePrices indexes a type's zones by name when first asked, since it may have a thousand.
func (v *verifier) zonePrices(vehicle int) map[string]problem.ZonePrice {
	if v.zones[vehicle] == nil {
		zones := v.p.Types[vehicle].Tariff.Zones
		v.zones[vehicle] = make(map[string]problem.ZonePrice, len(zones))
		for _, zone := range zones {
			v.zones[vehicle][zone.Name] = zone
		}
	}
	return v.zones[vehicle]
}

func bandPrice(tariff *problem.Tariff, metres int64) float64 {
	if len(tariff.Bands) == 0 {
		return 0
	}
	for _, band := range tariff.Bands {
		if metres <= band.UpToMetres {
			return band.Price
		}
	}
	last := tariff.Bands[len(tariff.Bands)-1]
	return last.Price + tariff.PerKmBeyondBands*float64(metres-last.UpToMetres)/1000
}
