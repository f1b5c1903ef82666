package bound

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// relaxation is a plan with fewer rules, in which every real trip has a like one that costs no more. Only deliveries
// from a depot count, the stops of a door are one, and a trip calls at a door once.
type relaxation struct {
	p     *problem.Problem
	doors []door
	kinds []kind
	// unserved is what the impossible stops leave.
	unserved int64
}

type door struct {
	// places holds one for each store, and orders the stops that want a delivery.
	places []int
	orders []*problem.Stop
	// required leaves optional orders out of demand, and least is the smallest delivery.
	demand, required, least int64
	// A first call starts from opens to closes, and takes service and perStep for each step.
	opens, closes    int64
	service, perStep float64
	// mayBePassed is true if a real trip may call here with no like call in the relaxation.
	mayBePassed bool
}

// kind is a vehicle type with a linear tariff that is never dearer than its own.
type kind struct {
	index    int
	capacity int64
	rates
	perStep float64
	// zones are sorted by price, and rank gives each door the cheapest that may reach it. A tariff with none has one that is free.
	zones []problem.ZonePrice
	rank  []int
	// most is parallel to the doors: what one trip could deliver there.
	most []int64
	// loading is the shortest, and a trip leaves from leaves, ends by ends and lasts up to longest.
	loading, leaves, ends, longest int64
	serviceFactor                  float64
	// direct is parallel to the doors: the least that a trip which calls there costs, its zone aside.
	direct []float64
	*roads
}

// rates price a trip, a metre, and a second of driving or service.
type rates struct{ fixed, perMetre, perSecond float64 }

func relax(p *problem.Problem, impossible []int) *relaxation {
	r, isImpossible := &relaxation{p: p}, map[int]bool{}
	for _, stop := range impossible {
		if s := &p.Stops[stop]; !isImpossible[stop] && !s.Optional && !s.CollectsTransfer() {
			r.unserved += s.Ordered()
		}
		isImpossible[stop] = true
	}
	doorOf, docks := p.Doors()
	r.doors = slices.Repeat([]door{{opens: problem.Never, service: math.Inf(1), perStep: math.Inf(1), least: 1}}, len(docks))
	for stop, store := range p.Stores() {
		if s := &p.Stops[stop]; s.Ordered() > 0 && !isImpossible[stop] {
			r.doors[doorOf[stop]].add(s, p.Place(store))
		}
	}
	r.doors = slices.DeleteFunc(r.doors, func(d door) bool { return d.places == nil })
	for t := range p.Types {
		if p.Types[t].Count != 0 && p.Types[t].Capacity > 0 {
			r.kinds = append(r.kinds, r.newKind(t))
		}
	}
	return r
}

func (d *door) add(s *problem.Stop, place int) {
	if !slices.Contains(d.places, place) {
		d.places = append(d.places, place)
	}
	hours := problem.Window{End: problem.Never}
	if len(s.Windows) > 0 {
		hours = problem.Window{Start: s.Windows[0].Start, End: s.Windows[len(s.Windows)-1].End}
	}
	d.opens, d.closes = min(d.opens, int64(hours.Start)), max(d.closes, int64(hours.End)+int64(s.Late.UpTo))
	d.service, d.perStep = min(d.service, float64(s.Service)), min(d.perStep, s.ServicePerStep)
	d.mayBePassed = d.mayBePassed || s.Pickup > 0 || s.Order != "" || s.Site != ""
	if s.Demand == 0 || s.Transfer != "" {
		return
	}
	if !s.Optional {
		d.required += s.Demand
	}
	if d.orders, d.demand, d.least = append(d.orders, s), d.demand+s.Demand, 1; len(d.orders) > 1 {
		return
	}
	if s.Order == "" {
		d.least = s.LeastDelivery()
	}
	if s.MaxVisits == 1 || s.Whole {
		d.least = s.Demand
	}
}

func (r *relaxation) newKind(index int) kind {
	p, t := r.p, &r.p.Types[index]
	k := kind{
		index: index, capacity: t.Capacity, perStep: t.Tariff.PerStep, serviceFactor: cmp.Or(t.ServiceFactor, 1),
		loading: problem.Never, leaves: problem.Never, ends: problem.Never, longest: int64(min(cmp.Or(t.MaxDuration, problem.Never), cmp.Or(t.MaxShift, problem.Never))),
		zones: slices.SortedStableFunc(slices.Values(t.Tariff.Zones), func(a, b problem.ZonePrice) int {
			return cmp.Or(cmp.Compare(a.Price, b.Price), cmp.Compare(a.PerExtraStop, b.PerExtraStop))
		}),
	}
	for _, depot := range loadsAt(t) {
		departure, end := p.ShiftAt(index, depot)
		k.loading, k.leaves = min(k.loading, int64(p.Depots[depot].Loading)), min(k.leaves, int64(departure.Start))
		if t.OtherDepots == nil && t.Listed == nil {
			k.ends = int64(end)
		}
	}
	k.rates = linearRates(t, float64(k.loading))
	var total int64
	for i := range r.doors {
		most, rank := k.reach(t, &r.doors[i])
		k.most, k.rank, total = append(k.most, most), append(k.rank, rank), total+most
	}
	if k.capacity = min(k.capacity, total); len(k.zones) == 0 {
		k.zones = []problem.ZonePrice{{}}
	}
	return k
}

func loadsAt(t *problem.VehicleType) []int { return append([]int{t.Depot}, t.OtherDepots...) }

// reach returns the most that a trip could deliver at a door, and the cheapest zone that it would pay for.
func (k *kind) reach(t *problem.VehicleType, d *door) (most int64, rank int) {
	rank = len(k.zones)
	for _, s := range d.orders {
		zone := slices.IndexFunc(k.zones, func(z problem.ZonePrice) bool { return z.Name == s.Zone })
		if (len(s.Types) == 0 || slices.Contains(s.Types, k.index)) && t.CarriesCategory(s.Category) && (zone >= 0 || len(k.zones) == 0) {
			most, rank = most+s.Demand, min(rank, max(zone, 0))
		}
	}
	if most = min(most, t.Capacity); most < d.least {
		return 0, rank
	}
	return most, rank
}

// linearRates puts a line under the bands, and shares the price of a vehicle among its trips or the hours of its longest shift.
func linearRates(t *problem.VehicleType, loading float64) rates {
	tariff := &t.Tariff
	r := rates{fixed: tariff.Fixed, perMetre: tariff.PerKm / 1000}
	if len(tariff.Bands) > 0 {
		lowest := slices.MinFunc(tariff.Bands, func(a, b problem.Band) int { return cmp.Compare(a.Price, b.Price) }).Price
		slope := tariff.PerKmBeyondBands / 1000
		for _, band := range tariff.Bands {
			slope = min(slope, (band.Price-lowest)/float64(max(band.UpToMetres, 1)))
		}
		r.fixed, r.perMetre = r.fixed+lowest, r.perMetre+slope
	}
	perShiftSecond := tariff.PerShiftHour / 3600
	switch {
	case t.OpenEnd || t.MaxTrips == 1:
		r.fixed += tariff.PerVehicle
	case t.MaxShift > 0:
		perShiftSecond += tariff.PerVehicle / float64(t.MaxShift)
	case t.MaxTrips > 0:
		r.fixed += tariff.PerVehicle / float64(t.MaxTrips)
	}
	r.fixed, r.perSecond = r.fixed+perShiftSecond*loading, tariff.PerHour/3600+perShiftSecond
	return r
}

// serviceAt is never longer than a real call, whichever way that is rounded.
func (k *kind) serviceAt(d *door, quantity int64) int64 {
	return int64(min(k.serviceFactor*(d.service+d.perStep*float64(quantity)), problem.Never))
}
