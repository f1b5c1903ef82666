package plan

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	maxPrice         = 1e12
	maxBandKm        = 1e9
	maxOvertimeSteps = 16
)

func (c *compiler) vehicleTypes() []problem.VehicleType {
	const list = "spec.vehicleTypes"
	c.size(list, len(c.spec.VehicleTypes), 1, problem.MaxTypes)
	types := make([]problem.VehicleType, len(c.spec.VehicleTypes))
	for i, t := range c.spec.VehicleTypes {
		path := item(list, i)
		c.declare(&c.typeIDs, list, i, "name", t.Name)
		types[i] = problem.VehicleType{
			Name:         t.Name,
			Capacity:     c.capacity(path+".capacity", t.Capacity),
			Count:        c.limit(path+".count", t.Count, 0, problem.Unlimited),
			MaxDuration:  c.seconds(path+".maxDuration", t.MaxDuration, 1),
			MaxStops:     c.limit(path+".maxStops", t.MaxStops, 1, 0),
			Limits:       c.amounts(path+".limits", t.Limits, problem.Unlimited),
			Carries:      categories(c, path+".carries", t.Carries),
			DeliverFirst: t.DeliverFirst,
			MinLoad:      c.leastSteps(path+".minLoad", t.MinLoad),
		}
		c.setShift(path, &t, &types[i])
		c.setVehicles(path, &t, &types[i])
		c.setClock(path, &t, &types[i])
		c.noteSpareRoom(i, t.Capacity)
		c.setDepots(path, &t, &types[i])
		if t.MinLoad > t.Capacity && t.Capacity > 0 {
			c.fault(path+".minLoad", "is %s, and the capacity is only %s", words.Number(t.MinLoad), words.Number(t.Capacity))
		}
		if t.Cost == nil {
			c.warn(path+".cost", "is not set, so these trips cost nothing, however many or long")
			continue
		}
		types[i].Tariff = c.tariff(path+".cost", t.Cost)
	}
	c.listVehicles(types)
	c.types = types
	return types
}

func (c *compiler) price(path string, value float64) float64 {
	c.notNegative(path, value, maxPrice)
	return value
}

func (c *compiler) tariff(path string, cost *v1alpha1.Cost) problem.Tariff {
	tariff := problem.Tariff{
		Fixed:            c.price(path+".fixed", cost.Fixed),
		PerKm:            c.price(path+".perKm", cost.PerKm),
		PerHour:          c.price(path+".perHour", cost.PerHour),
		Zones:            c.zonePrices(path+".zones", cost.Zones),
		Bands:            c.bands(path+".bands", cost.Bands),
		PerKmBeyondBands: c.price(path+".perKmBeyondBands", cost.PerKmBeyondBands),
		FreeReturn:       cost.FreeReturn,
		PerVehicle:       c.price(path+".perVehicle", cost.PerVehicle),
		PerShiftHour:     c.price(path+".perShiftHour", cost.PerShiftHour),
		PerStep:          c.price(path+".perUnit", cost.PerUnit) * float64(c.step) / 1000,
		Minimum:          c.price(path+".minimum", cost.Minimum),
	}
	c.size(path+".overtime", len(cost.Overtime), 0, maxOvertimeSteps)
	for i, step := range cost.Overtime {
		path := item(path+".overtime", i)
		tariff.Overtime = append(tariff.Overtime, problem.Overtime{After: c.requiredSeconds(path+".after", step.After), PerHour: c.price(path+".perHour", step.PerHour)})
	}
	if cost.PerKmBeyondBands > 0 && len(cost.Bands) == 0 {
		c.warn(path+".perKmBeyondBands", "has no effect without bands; perKm charges every kilometre")
	}
	return tariff
}

func (c *compiler) zonePrices(list string, zones []v1alpha1.ZonePrice) []problem.ZonePrice {
	c.size(list, len(zones), 0, maxPrices)
	var own names
	var prices []problem.ZonePrice
	for i, zone := range zones {
		c.declare(&own, list, i, "name", zone.Name)
		c.zones.add(zone.Name, i)
		prices = append(prices, problem.ZonePrice{
			Name:         zone.Name,
			Price:        c.price(item(list, i)+".price", zone.Price),
			PerExtraStop: c.price(item(list, i)+".perExtraStop", zone.PerExtraStop),
		})
	}
	return prices
}

func (c *compiler) bands(list string, bands []v1alpha1.Band) []problem.Band {
	c.size(list, len(bands), 0, maxPrices)
	var prices []problem.Band
	var previous float64
	for i, band := range bands {
		previous = c.rising(item(list, i)+".upToKm", band.UpToKm, previous)
		prices = append(prices, problem.Band{
			UpToMetres: wholeMetres(band.UpToKm),
			Price:      c.price(item(list, i)+".price", band.Price),
		})
	}
	return prices
}

// rising checks the end of a bracket of distance, and returns what the next one must exceed.
func (c *compiler) rising(path string, km, previous float64) float64 {
	if !c.positive(path, km, maxBandKm) {
		return previous
	}
	if km <= previous {
		c.fault(path, "must be above the one before, %s, but is %s", words.Number(previous), words.Number(km))
	}
	return km
}
