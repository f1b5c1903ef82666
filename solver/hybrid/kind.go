package hybrid

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// noKind is the kind of an empty route.
const noKind = -1

// anyLength is longer than any trip, and leaves room to add to it.
const anyLength = math.MaxInt64 / 2

// kind is a vehicle type with its limits and tariff in the units of the search.
type kind struct {
	capacity    int64
	count       int32
	depot       int32
	maxDuration int32
	maxStops    int32
	maxMetres   int64
	limits      *weights
	// siblings is the set of kinds at the same base.
	siblings uint64

	fixed, perMetre, perSecond float64
	// tieBreak is a small price per metre that the search adds to a flat tariff, so that of two
	// equally priced routes it prefers the shorter, which has more time to spare.
	tieBreak, fullTieBreak float64
	// slope is perMetre plus tieBreak, and never zero.
	slope, perSlope float64
	// zones is indexed by rank, cheapest first.
	zones               []problem.ZonePrice
	bands               []problem.Band
	perMetreBeyondBands float64
	freeReturn          bool
	// linear is true when a detour adds the same price wherever it is made and however long.
	linear bool
	// plain is true when, on top of that, a stop adds nothing but its detour.
	plain bool
}

// shape is all that the price of a trip depends on. Go keeps a struct in registers only if it has
// four fields at most, which is why two are grouped.
type shape struct {
	metres  int64
	lastLeg int32
	seconds int32
	calls
}

type calls struct {
	stops int32
	zone  uint16
}

func (k *kind) price(s shape) float64 {
	charged := s.metres
	if k.freeReturn {
		charged -= int64(s.lastLeg)
	}
	price := k.fixed + k.perMetre*float64(charged) + k.perSecond*float64(s.seconds)
	if k.zones != nil {
		zone := &k.zones[s.zone]
		price += zone.Price + zone.PerExtraStop*float64(s.stops-1)
	}
	if k.bands != nil {
		price += k.bandPrice(charged)
	}
	return price
}

// value is the price as the search sees it.
func (k *kind) value(s shape) float64 { return k.price(s) + k.tieBreak*float64(s.metres) }

func (k *kind) bandPrice(metres int64) float64 {
	for i := range k.bands {
		if metres <= k.bands[i].UpToMetres {
			return k.bands[i].Price
		}
	}
	last := k.bands[len(k.bands)-1]
	return last.Price + k.perMetreBeyondBands*float64(metres-last.UpToMetres)
}

func (m *Model) addKinds() {
	m.kinds = make([]kind, len(m.problem.Types))
	m.sameLimits = true
	for t := range m.kinds {
		k := &m.kinds[t]
		*k = newKind(&m.problem.Types[t])
		k.depot = int32(slices.Index(m.bases, baseOf(m.problem, t)))
		for other := range m.kinds {
			if baseOf(m.problem, other) == m.bases[k.depot] {
				k.siblings |= 1 << other
			}
		}
		var measures int
		k.limits, measures = limitsOf(&m.problem.Types[t])
		m.measures = max(m.measures, measures)
		like := &m.kinds[0]
		m.sameLimits = m.sameLimits && k.maxDuration == like.maxDuration && k.maxStops == like.maxStops && k.maxMetres == like.maxMetres
		m.rankZones(t)
	}
}

func (m *Model) addSlopes() {
	for t := range m.kinds {
		m.setSlope(t)
	}
}

func newKind(t *problem.VehicleType) kind {
	tariff := &t.Tariff
	k := kind{
		capacity: t.Capacity, count: problem.MaxTrips,
		maxMetres:   min(cmp.Or(t.MaxMetres, anyLength), anyLength),
		maxDuration: cmp.Or(t.MaxDuration, problem.Never),
		maxStops:    int32(min(cmp.Or(t.MaxStops, problem.MaxStops), problem.MaxStops)),
		fixed:       tariff.Fixed, perMetre: tariff.PerKm / 1000, perSecond: tariff.PerHour / 3600,
		perMetreBeyondBands: tariff.PerKmBeyondBands / 1000, freeReturn: tariff.FreeReturn,
		linear: len(tariff.Bands) == 0 && tariff.PerHour == 0 && !tariff.FreeReturn,
	}
	k.plain = k.linear && len(tariff.Zones) == 0
	if t.Count != problem.Unlimited {
		k.count = int32(min(t.Count, problem.MaxTrips))
	}
	if len(tariff.Bands) > 0 {
		k.bands = tariff.Bands
	}
	if len(tariff.Zones) > 0 {
		k.zones = slices.SortedStableFunc(slices.Values(tariff.Zones), func(a, b problem.ZonePrice) int {
			return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(a.PerExtraStop, b.PerExtraStop))
		})
	}
	return k
}

func (m *Model) rankZones(t int) {
	zones := m.kinds[t].zones
	if zones == nil {
		return
	}
	if m.zoneRanks == nil {
		m.zoneRanks = make([]uint16, len(m.nodes)*len(m.kinds))
	}
	ranks := make(map[string]uint16, len(zones))
	for rank, zone := range zones {
		ranks[zone.Name] = uint16(rank)
	}
	for n := m.depots; n < int32(len(m.nodes)); n++ {
		m.zoneRanks[int(n)*len(m.kinds)+t] = ranks[m.problem.Stops[m.stopOf(n)].Zone]
	}
}

func (m *Model) zoneRank(n int32, t int) uint16 {
	if m.zoneRanks == nil {
		return 0
	}
	return m.zoneRanks[int(n)*len(m.kinds)+t]
}

// setSlope gives a tariff with no price per km a tie-break, in proportion to what its round trips
// to single stops cost per metre.
func (m *Model) setSlope(t int) {
	k := &m.kinds[t]
	if k.perMetre == 0 {
		var money, metres float64
		for n := m.depots; n < int32(len(m.nodes)); n++ {
			if stop := &m.nodes[n]; stop.kinds>>t&1 == 1 && stop.remoteness < noRoad {
				trip := shape{metres: 2 * int64(stop.remoteness), lastLeg: stop.remoteness, calls: calls{stops: 1, zone: m.zoneRank(n, t)}}
				money, metres = money+k.price(trip), metres+float64(trip.metres)
			}
		}
		k.fullTieBreak = tieBreakShare * money / max(metres, 1)
	}
	k.setTieBreak(1)
}

func (k *kind) setTieBreak(share float64) {
	k.tieBreak = share * k.fullTieBreak
	k.slope = math.Max(k.perMetre+k.tieBreak, 1e-30)
	k.perSlope = 1 / k.slope
}
