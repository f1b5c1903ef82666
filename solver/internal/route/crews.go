package route

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A trip of a type with a crew is seated by price: of the gaps in working days and the idle vehicles, it takes the one
// whose ways and shift add least. Neither is looked through in full, as there may be thousands.

const (
	// A door lists its nearestPools. scannedPins bounds the vehicles looked at of those that stops name.
	nearestPools, scannedPins = 48, 16
)

// look bounds a search for idle vehicles: the offers to take from the nearest pools and from any, and the pools that may fail to make one.
type look struct{ near, any, misses int }

// A glance prices an insertion, and the others seat a trip.
var glance, quickLook, longLook = look{near: 1, misses: 6}, look{near: 3, any: 2, misses: 32}, look{near: 6, any: 6, misses: problem.MaxVehicles}

// wanted is the trip that a seat is looked for.
type wanted struct {
	sketch
	allowed allowedPools
}

// slotSet has a bit for each working member of a crew.
type slotSet []uint64

func (s slotSet) flip(slot int32) { s[slot/64] ^= 1 << (slot % 64) }

// nextIdle returns the first slot from one up to another that is not in the set, or that end.
func (s slotSet) nextIdle(from, to int) int {
	for ; from < to; from += 64 - from%64 {
		if idle := ^s[from/64] >> (from % 64); idle != 0 {
			return min(from+bits.TrailingZeros64(idle), to)
		}
	}
	return to
}

// idleMember returns the number of an idle vehicle of a pool, or 0.
func (f *Fleet) idleMember(vehicleType int, pool *vehiclePool) int {
	c := f.m.Types[vehicleType].day.crew
	if slot := f.rosters[vehicleType].busy.nextIdle(pool.from, pool.to); slot < pool.to {
		return int(c.members[slot].number)
	}
	return 0
}

// nearest returns the pools whose ways to a depot and home from a stop are the shortest, best first.
func (m *Model) nearest(vehicleType int, stop NodeID) []int32 {
	c := m.Types[vehicleType].day.crew
	if c.nearest == nil {
		return nil
	}
	known := &c.nearest[m.Orders[stop].door]
	if list := known.Load(); list != nil {
		return *list
	}
	p := m.Problem
	roads, place := p.TravelOf(vehicleType), m.Nodes[stop].place
	from := slices.MinFunc(m.bases[m.Types[vehicleType].Depot].ends.depots, func(a, b int32) int {
		return cmp.Compare(roadLeg(roads, a, place).Metres, roadLeg(roads, b, place).Metres)
	})
	var list []int32
	var lengths []int64
	for i := range c.pools {
		metres := int64(roadLeg(roads, int32(p.PlaceOf(c.pools[i].start)), from).Metres)
		isBeaten := func() bool { return len(list) == nearestPools && metres >= lengths[nearestPools-1] }
		if !isBeaten() && !p.Types[vehicleType].OpenEnd {
			metres += int64(roadLeg(roads, place, int32(p.PlaceOf(c.pools[i].end))).Metres)
		}
		if !isBeaten() {
			at, _ := slices.BinarySearch(lengths, metres)
			kept := min(len(list), nearestPools-1)
			list, lengths = slices.Insert(list[:kept], at, int32(i)), slices.Insert(lengths[:kept], at, metres)
		}
	}
	known.Store(&list)
	return list
}

// idleOffers returns the cheapest idle pools for the wanted trip, of a few that are near its last stop, were just freed, or are any.
func (f *Fleet) idleOffers(vehicleType int, l look) (best gaps) {
	if !f.hasIdleVehicle(vehicleType) {
		return best
	}
	r := f.m.Types[vehicleType].day
	c, empty := r.crew, day{vehicleType: vehicleType}
	offer := func(index int32) (offers int) {
		pool := &c.pools[index]
		if c.hasChoice() && (!f.wanted.allowed.has(pool.key) || f.idleMember(vehicleType, pool) == 0) {
			return 0
		}
		empty.hours = pool.hours
		fit := f.m.fit(&empty, pool, 0, 0, &f.wanted.sketch)
		if fit.shift == tooLong {
			l.misses--
			return 0
		}
		price := r.standingValue() + fit.cost + r.growthValue(0, fit.shift)
		best.add(gap{found: true, vehicle: noVehicle, at: int(index), growth: fit.shift, price: price, isAskedFor: pool.isAskedFor})
		return 1
	}
	if !c.hasChoice() {
		offer(0)
		return best
	}
	for i, near, spared := 0, f.m.nearest(vehicleType, f.wanted.last), l.misses/2; i < len(near) && l.near > 0 && l.misses > spared; i++ {
		l.near -= offer(near[i])
	}
	if l.near+l.any == 0 {
		return best
	}
	for _, change := range f.recent() {
		if v := &f.vehicles[change.vehicle]; v.vehicleType == vehicleType && v.day == nil && l.any > 0 {
			offer(v.pool.key.index())
		}
	}
	left := l.near + l.any
	for index := range f.likelyPools(vehicleType) {
		if left -= offer(index); left == 0 || l.misses <= 0 {
			break
		}
	}
	return best
}

// likelyPools yields those that the wanted trip's stops name, or else the idle ones, from a random one on.
func (f *Fleet) likelyPools(vehicleType int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if named := f.wanted.allowed.ofType(vehicleType); named != nil {
			for i, first := 0, f.rng.Below(len(named)); i < len(named) && yield(named[(first+i)%len(named)].index()); {
				i++
			}
			return
		}
		c, busy := f.m.Types[vehicleType].day.crew, f.rosters[vehicleType].busy
		first := c.pools[f.rng.Below(len(c.pools))].from
		for _, part := range [...][2]int{{first, len(c.members)}, {0, first}} {
			for slot := busy.nextIdle(part[0], part[1]); slot < part[1]; slot = busy.nextIdle(c.pools[c.members[slot].pool].to, part[1]) {
				if !yield(c.members[slot].pool) {
					return
				}
			}
		}
	}
}

// namedDays yields a few of the working vehicles of a type in some pools.
func (f *Fleet) namedDays(vehicleType int, allowed allowedPools) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		c, r := f.m.Types[vehicleType].day.crew, &f.rosters[vehicleType]
		named := allowed.ofType(vehicleType)
		if len(named) == 0 || !c.hasChoice() {
			return
		}
		for i, first, left := 0, f.rng.Below(len(named)), scannedPins; i < len(named) && left > 0; i++ {
			pool := &c.pools[named[(first+i)%len(named)].index()]
			for slot := pool.from; slot < pool.to && left > 0; slot, left = slot+1, left-1 {
				if r.busy.nextIdle(slot, slot+1) > slot && !yield(r.byNumber[c.members[slot].number-1]) {
					return
				}
			}
		}
	}
}

// NamedTrips appends the trips of a few of the vehicles that a stop names.
func (f *Fleet) NamedTrips(trips []TripID, stop NodeID) []TripID {
	allowed := f.m.Orders[stop].pools
	for types := f.m.Nodes[stop].Types; allowed != nil && types != 0; types = types.Rest() {
		for index := range f.namedDays(types.First(), allowed) {
			trips = f.vehicles[index].day.appendTrips(trips)
		}
	}
	return trips
}

// addCrewGaps is addGaps for the wanted trip.
func (f *Fleet) addCrewGaps(best *gaps, index int32) {
	v := &f.vehicles[index]
	d, r := v.day, f.m.Types[v.vehicleType].day
	if !f.wanted.allowed.has(v.pool.key) {
		return
	}
	for at := range len(d.trips) + 1 {
		if fit := f.m.fit(d, v.pool, at, at, &f.wanted.sketch); fit.shift != tooLong {
			growth := fit.shift - d.span.Duration
			best.add(gap{found: true, vehicle: index, at: at, growth: growth, price: fit.cost + r.growthValue(d.span.Duration, fit.shift) + f.pushPrice(d, at, at, f.wanted.block)})
		}
	}
}

// wantIncoming makes the incoming trip the wanted one.
func (f *Fleet) wantIncoming() {
	f.wanted = wanted{sketch: f.incoming.trips[0].sketch}
	for at := 0; f.m.pins && at < len(f.incoming.calls); at++ {
		f.wanted.allowed = f.wanted.allowed.narrowed(f.m.Orders[f.incoming.calls[at].node].pools, &f.pools)
	}
}

// seatByPrice seats the incoming trip of a type with a crew.
func (f *Fleet) seatByPrice(apart bool) bool {
	vehicleType := f.incoming.vehicleType
	r := f.m.Types[vehicleType].day
	f.wantIncoming()
	var found gaps
	if r.trips > 1 {
		found = f.findGaps(vehicleType, f.wanted.block)
	}
	working, l := found.list(), longLook
	// No idle vehicle is likely to beat a gap that costs less than a vehicle and the trip's own time.
	for ; !apart && len(working) > 0 && working[0].price <= r.standingValue()+r.growthValue(0, f.wanted.block.Duration); working = working[1:] {
		if f.splice(working[0].vehicle, working[0].at, working[0].at) {
			return true
		}
	}
	if f.Effort == Quick {
		l = quickLook
	}
	offers := f.idleOffers(vehicleType, l)
	for idle := offers.list(); len(working)+len(idle) > 0; {
		var next gap
		if len(working) == 0 || len(idle) > 0 && (apart || idle[0].price < working[0].price-rounding) {
			next, idle = gap{vehicle: f.idleOf(vehicleType, &r.crew.pools[idle[0].at])}, idle[1:]
		} else {
			next, working = working[0], working[1:]
		}
		if f.splice(next.vehicle, next.at, next.at) {
			return true
		}
	}
	return false
}

// idleOf returns a vehicle of a pool that has an idle one.
func (f *Fleet) idleOf(vehicleType int, pool *vehiclePool) int32 {
	if !f.m.Types[vehicleType].day.crew.hasChoice() {
		return f.idleVehicle(vehicleType)
	}
	return f.numbered(vehicleType, f.idleMember(vehicleType, pool))
}

// crewPrice is seatPrice for a type with a crew.
func (e *Evaluator) crewPrice(on *placement, block TimeSegment, seconds problem.Seconds) float64 {
	f, r := e.Fleet, on.v.day
	f.wanted = wanted{sketch: e.sketchOf(on, block, seconds), allowed: e.allowed}
	share, present := e.VehicleShare, 0.0
	if on.ID == NewTrip {
		if g := f.bestRecentGap(on.vehicleType, block); g.found {
			return g.price
		}
	} else if d, at := f.seatOf(on.ID); d.vehicleType != on.vehicleType {
		if len(d.trips) == 1 {
			share = 1
		}
	} else {
		if pool := f.vehicles[f.seats[on.ID].vehicle].pool; e.allowed.has(pool.key) {
			if fit := e.m.fit(d, pool, at, at+1, &f.wanted.sketch); fit.shift != tooLong {
				return fit.cost + r.growthValue(d.span.Duration, fit.shift) + f.pushPrice(d, at, at+1, block)
			}
		}
		present = e.m.worthOf(d, at)
	}
	// The vehicle and its ways may be shared with other trips, but not the trip's own time.
	time := r.growthValue(0, block.Duration)
	if g := f.idleOffers(on.vehicleType, glance)[0]; g.found {
		return share*(g.price-time) + time - present
	}
	if !e.MayChangeVehicle {
		return math.Inf(1)
	}
	return share*r.standingValue() + time - present
}

// sketchOf returns that of a trip with the requested stop.
func (e *Evaluator) sketchOf(on *placement, block TimeSegment, seconds problem.Seconds) (t sketch) {
	m := e.m
	if on.ID == NewTrip {
		t.base = on.v.Depots[on.depot]
		t.last, t.origin = t.base, int32(m.bases[t.base].depot)
	} else {
		d, at := e.Fleet.seatOf(on.ID)
		t = d.trips[at].sketch
	}
	t.block, t.shape = block, on.shape
	t.shape.Seconds = seconds
	t.hasReturns = t.hasReturns || (e.Collects || e.WithPickup > 0) && isReturn(m.Orders[e.Stop].Stop)
	if on.endsTrip || on.ID == NewTrip {
		back := m.bestLegOn(t.base, e.Stop, t.base)
		t.shape.Metres += int64(m.LegOn(t.base, t.last, e.Stop).Metres) + int64(back.Metres) - int64(t.shape.LastLeg)
		t.last, t.lastSeconds, t.shape.LastLeg = e.Stop, back.Seconds, back.Metres
	}
	return t
}

// endsAway reports whether a trip ends elsewhere than its summary has it, so that a new last stop may cost less than that shows.
func (e *Evaluator) endsAway(id TripID) bool {
	if !e.m.crews || id == NewTrip {
		return false
	}
	d, at := e.Fleet.seatOf(id)
	t := &d.trips[at]
	return t.sketch.last != 0 && t.shape.LastLeg != t.sketch.shape.LastLeg
}
