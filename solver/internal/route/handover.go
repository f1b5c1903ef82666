package route

import "slices"

// Which vehicle of a crew drives a day is first settled by its first trip. These changes put that right.

// SwapDays trades the day of a trip's vehicle for that of another, which may be idle, or else the rest of both days from
// that trip on. It reports whether both can be driven; if not, the caller must roll back.
func (f *Fleet) SwapDays(id TripID) bool {
	own, cut := f.seats[id].vehicle, int(f.seats[id].at)
	a := f.vehicles[own].day
	c := f.m.Types[a.vehicleType].day.crew
	if c == nil {
		return false
	}
	if c.hasChoice() && f.rng.Chance(0.5) {
		cut = 0
	}
	other := f.drawPartner(a)
	if other == own {
		return c.roams && f.endAtADepot(id)
	}
	b, otherCut := f.vehicles[other].day, 0
	if b == nil {
		b = &day{}
	}
	for cut > 0 && otherCut < len(b.trips) && b.trips[otherCut].begin+b.trips[otherCut].block.Duration/2 < a.trips[cut].begin {
		otherCut++
	}
	if cut == 0 && f.vehicles[own].pool == f.vehicles[other].pool || b.trips == nil && cut > 0 && !f.hasIdleVehicle(a.vehicleType) {
		return false
	}
	if slices.ContainsFunc(a.trips[cut:], isPinned) || slices.ContainsFunc(b.trips[otherCut:], isPinned) || f.vehicles[other].closed {
		return false
	}
	// Both give up their docks first.
	f.install(own, nil)
	f.install(other, nil)
	return f.join(other, b, otherCut, a, cut) && f.join(own, a, cut, b, otherCut)
}

// endAtADepot has a trip end at any of its type's depots. That may pay though it is longer, as when a break then falls outside the trip.
func (f *Fleet) endAtADepot(id TripID) bool {
	old, at := f.seatOf(id)
	depots, d := f.m.Types[old.vehicleType].Depots, f.emptyDay(old.vehicleType)
	d.take(old, 0, len(old.trips))
	t := &d.trips[at].sketch
	free := *t
	defer func() { *t = free }()
	t.end, t.endIs = int32(f.m.bases[depots[f.rng.Below(len(depots))]].depot), statedEnd
	return f.replan(f.seats[id].vehicle, d)
}

func isPinned(t dayTrip) bool { return t.id == noTrip }

// join gives a vehicle one day's trips up to a position, and another's from a position on.
func (f *Fleet) join(index int32, head *day, to int, tail *day, from int) bool {
	v, count := &f.vehicles[index], to+len(tail.trips)-from
	if count == 0 || v.pinned != nil && !f.loose && count == len(v.pinned.trips) {
		f.install(index, v.pinned)
		return true
	}
	if count > f.m.Types[v.vehicleType].day.trips {
		return false
	}
	d := f.emptyDay(v.vehicleType)
	d.take(head, 0, to)
	d.take(tail, from, len(tail.trips))
	return f.replan(index, d)
}

// drawPartner returns a vehicle to swap a day with: often one that lives near its last stop, else a working one or any.
func (f *Fleet) drawPartner(d *day) int32 {
	c, r := f.m.Types[d.vehicleType].day.crew, &f.rosters[d.vehicleType]
	draw := f.rng.Unit()
	if !c.hasChoice() || draw < 0.4 {
		return r.order[f.rng.Below(r.working)]
	}
	pool := &c.pools[f.rng.Below(len(c.pools))]
	if last := d.trips[len(d.trips)-1].sketch.last; draw < 0.9 && last != 0 && c.roams {
		near := f.m.nearest(d.vehicleType, last)
		pool = &c.pools[near[f.rng.Below(1+f.rng.Below(len(near)))]]
	}
	number := f.idleMember(d.vehicleType, pool)
	if number == 0 {
		number = int(c.members[pool.from+f.rng.Below(pool.to-pool.from)].number)
	}
	return f.numbered(d.vehicleType, number)
}

// displace seats the incoming trip on a working vehicle whose own trips can go elsewhere. It is for a trip that the
// idle vehicles do not suit, or whose stops name their vehicles.
func (f *Fleet) displace() bool {
	vehicleType := f.incoming.vehicleType
	r, allowed := &f.rosters[vehicleType], f.wanted.allowed
	if !f.m.Types[vehicleType].day.crew.hasChoice() || allowed == nil && !f.hasIdleVehicle(vehicleType) {
		return false
	}
	var hosts [triedGaps]int32
	found, empty := 0, day{vehicleType: vehicleType}
	consider := func(index int32) {
		v := &f.vehicles[index]
		if empty.hours = v.pool.hours; found < len(hosts) && v.day != v.pinned && f.m.fit(&empty, v.pool, 0, 0, &f.wanted.sketch).shift != tooLong {
			hosts[found], found = index, found+1
		}
	}
	for index := range f.namedDays(vehicleType, allowed) {
		consider(index)
	}
	for i, first := 0, f.rng.Below(r.working); allowed == nil && i < min(r.working, scannedDays); i++ {
		consider(r.order[(first+i)%r.working])
	}
	f.displacing.copyFrom(&f.incoming)
	for _, index := range hosts[:found] {
		mark := f.Mark()
		if f.takeOver(index) {
			return true
		}
		f.Rollback(mark)
		f.incoming.copyFrom(&f.displacing)
	}
	return false
}

// takeOver gives a vehicle the incoming trip first, and then seats those that it had.
func (f *Fleet) takeOver(index int32) bool {
	old := f.vehicles[index].day
	if f.strip(index); !f.seatOn(index, false) {
		return false
	}
	for at := range old.trips {
		if isPinned(old.trips[at]) {
			continue
		}
		f.incoming.reset(old.vehicleType)
		if f.incoming.take(old, at, at+1); !f.seatOn(index, false) && !f.seatByPrice(false) {
			return false
		}
	}
	return true
}
