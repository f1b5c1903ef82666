package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Tariff prices a trip by its Shape.
type Tariff struct {
	fixed, perMetre, perSecond float64
	// tieBreak is a small price per metre that the search adds to a flat tariff, so that of two
	// equally priced trips it prefers the shorter, which has more time to spare.
	tieBreak, fullTieBreak float64
	// timeTieBreak is its like for each second, and valuePerSecond adds it to perSecond.
	timeTieBreak, valuePerSecond float64
	// perWait is the one on each second of waiting.
	perWait float64
	// slope is perMetre plus tieBreak, and never zero.
	slope, perSlope float64
	// zones is indexed by rank, cheapest first.
	zones               []problem.ZonePrice
	bands               []problem.Band
	perMetreBeyondBands float64
	freeReturn          bool
	// proportional is true when every metre costs the same, and linear when, on top of that, time is free.
	proportional bool
	linear       bool
	// plain is true when, on top of that, a stop adds nothing but its detour.
	plain  bool
	stated *problem.Tariff
}

// AreFlat reports whether no type charges a trip by the kilometre or the hour, so that most detours are free.
func (all VehicleTypes) AreFlat() bool {
	return !slices.ContainsFunc(all, func(v VehicleType) bool { return v.perMetre != 0 || v.perSecond != 0 })
}

func newTariff(stated *problem.Tariff) Tariff {
	t := Tariff{
		stated: stated, fixed: stated.Fixed, perMetre: stated.PerKm / 1000, perSecond: stated.PerHour / 3600,
		perMetreBeyondBands: stated.PerKmBeyondBands / 1000, freeReturn: stated.FreeReturn,
		proportional: len(stated.Bands) == 0 && !stated.FreeReturn,
	}
	if len(stated.Bands) > 0 {
		t.bands = stated.Bands
	}
	if len(stated.Zones) > 0 {
		t.zones = slices.SortedStableFunc(slices.Values(stated.Zones), func(a, b problem.ZonePrice) int {
			return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(a.PerExtraStop, b.PerExtraStop))
		})
	}
	return t
}

func (t *Tariff) chargedMetres(s Shape) int64 {
	if t.freeReturn {
		return s.Metres - int64(s.LastLeg)
	}
	return s.Metres
}

func (t *Tariff) price(s Shape) float64 {
	metres := t.chargedMetres(s)
	price := t.fixed + t.perMetre*float64(metres) + t.perSecond*float64(s.Seconds)
	if t.zones != nil {
		price += t.zonePrice(s.Calls)
	}
	if t.bands != nil {
		price += t.bandPrice(metres)
	}
	return price
}

// exactPrice is price with two divisions, which keep round figures round. The savings method needs
// that, as it tells equal savings apart by their length.
func (t *Tariff) exactPrice(s Shape) float64 {
	metres := t.chargedMetres(s)
	price := t.fixed + t.stated.PerKm*float64(metres)/1000 + t.stated.PerHour*float64(s.Seconds)/3600
	if t.zones != nil {
		price += t.zonePrice(s.Calls)
	}
	if t.bands != nil {
		price += t.bandPrice(metres)
	}
	return price
}

// value is the price as the search sees it.
func (t *Tariff) value(s Shape) float64 { return t.price(s) + t.tieBreaks(s.Metres, s.Seconds) }

// detourFor returns the shortest detour that a budget does not pay for, under a proportional tariff.
func (t *Tariff) detourFor(budget float64) int64 {
	if metres := budget * t.perSlope; metres < maxDetour {
		return int64(metres) + 1
	}
	return maxDetour
}

func (t *Tariff) zonePrice(c Calls) float64 {
	zone := &t.zones[c.Zone]
	return zone.Price + zone.PerExtraStop*float64(c.Stops-1)
}

func (t *Tariff) bandPrice(metres int64) float64 {
	low, high := 0, len(t.bands)-1
	for low < high {
		if middle := (low + high) / 2; metres <= t.bands[middle].UpToMetres {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return t.bands[low].Price + t.perMetreBeyondBands*float64(max(metres-t.bands[low].UpToMetres, 0))
}

// zoneRanks has a row for each of some stops: how dear its zone is to each type. It is nil if no
// tariff has zones.
type zoneRanks []uint16

func newZoneRanks(types []VehicleType, stops int, zoneOf func(stop int) string) (ranks zoneRanks) {
	for t := range types {
		if types[t].zones == nil {
			continue
		}
		if ranks == nil {
			ranks = make(zoneRanks, stops*len(types))
		}
		rankOf := make(map[string]uint16, len(types[t].zones))
		for rank, zone := range types[t].zones {
			rankOf[zone.Name] = uint16(rank)
		}
		for stop := range stops {
			ranks[stop*len(types)+t] = rankOf[zoneOf(stop)]
		}
	}
	return ranks
}

// raiseZones makes each of the dearest zones at least that of another list.
func raiseZones(dearest, other []uint16) {
	for t := range dearest {
		dearest[t] = max(dearest[t], other[t])
	}
}

func (m *Model) zoneRank(node NodeID, vehicleType int) uint16 {
	if m.zoneRanks == nil {
		return 0
	}
	return m.zoneRanks[int(node)*len(m.Types)+vehicleType]
}
