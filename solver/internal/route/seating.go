package route

import "github.com/atoll-routing/atoll/solver/problem"

const (
	// A trip that needs a vehicle looks at the recentDays last changed, and at scannedDays others, or at a
	// few if it has found a gap already.
	recentDays, scannedDays = 8, 64
	// triedGaps bounds the gaps that are scheduled before an idle vehicle is taken.
	triedGaps = 3
	// rounding is the difference up to which two prices are the same.
	rounding = 1e-9
)

// SeatRequest is what a trip would like of its seat.
type SeatRequest struct {
	// Vehicle is the number of the one to try first, or 0.
	Vehicle int
	// Only bars every other vehicle, and Apart takes an idle one before any gap.
	Only, Apart bool
	// Times are those to keep, under Faithful effort.
	Times *problem.Schedule
	// OnTime holds the trip to the departure among them, for as long as it is seated.
	OnTime bool
	// MayStartLate exempts the trip from a fixed start.
	MayStartLate bool
	// To is where the trip must end, or nil.
	To *problem.Terminal
}

// Seat gives a summarised trip its times on a vehicle of a type: the one that it has if that still
// works, or else the one that it adds least to. If there is none, it changes nothing and reports false.
func (f *Fleet) Seat(id TripID, t *Trip, vehicleType int, request SeatRequest) bool {
	if !f.incoming.describe(f.m, id, t, vehicleType) {
		return false
	}
	if f.incoming.apply(request); f.m.Types[vehicleType].day.crew != nil {
		f.incoming.addSketch(f.m, t, request.To)
	}
	mark := f.Mark()
	if f.isSeated(id) {
		d, at := f.seatOf(id)
		if f.incoming.trips[0].begin = d.trips[at].begin; d.vehicleType == vehicleType && (f.isUnchanged(d, at) || f.splice(f.seats[id].vehicle, at, at+1)) {
			return true
		}
		if !f.leave(id) {
			return false
		}
	}
	if f.seatIncoming(request) {
		return true
	}
	f.Rollback(mark)
	return false
}

func (d *day) apply(request SeatRequest) {
	if d.trips[0].mayStartLate = request.MayStartLate; request.Times == nil {
		return
	}
	t := &d.trips[0]
	d.breaks = append(d.breaks, request.Times.Breaks...)
	if t.begin = request.Times.Departure - t.loading; request.OnTime && t.release <= t.begin && t.begin <= t.block.Latest {
		t.release, t.block.Earliest, t.block.Latest = t.begin, t.begin, t.begin
	}
	if len(request.Times.Visits) == len(d.calls)-1 {
		for at, times := range request.Times.Visits {
			d.calls[at].start = times.Start
		}
	}
}

// Unseat takes a trip off its vehicle. If the rest of that day then cannot be driven, it takes those
// trips off too and returns them, in memory that the next call reuses.
func (f *Fleet) Unseat(id TripID) (evicted []TripID) {
	if !f.isSeated(id) || f.leave(id) {
		return nil
	}
	f.evicted = f.Vacate(f.evicted[:0], id)
	return f.evicted
}

// Vacate takes every trip that is not pinned off the vehicle of a given one, and appends them to a list.
func (f *Fleet) Vacate(trips []TripID, id TripID) []TripID {
	if !f.isSeated(id) {
		return trips
	}
	index := f.seats[id].vehicle
	trips = f.vehicles[index].day.appendTrips(trips)
	f.strip(index)
	return trips
}

// appendTrips appends those that are not pinned.
func (d *day) appendTrips(trips []TripID) []TripID {
	for at := range d.trips {
		if id := d.trips[at].id; id != noTrip {
			trips = append(trips, id)
		}
	}
	return trips
}

// leave takes a trip off its vehicle, if the rest of the day can be driven without it.
func (f *Fleet) leave(id TripID) bool {
	s := f.seats[id]
	v := &f.vehicles[s.vehicle]
	if left := len(v.day.trips) - 1; left == 0 || v.pinned != nil && left == len(v.pinned.trips) {
		f.strip(s.vehicle)
		return true
	}
	d := f.emptyDay(v.vehicleType)
	d.take(v.day, 0, int(s.at))
	d.take(v.day, int(s.at)+1, len(v.day.trips))
	return f.propose(s.vehicle, d)
}

// splice puts the incoming trip in place of a vehicle's trips from one position up to another.
func (f *Fleet) splice(index int32, from, to int) bool {
	old, d := f.vehicles[index].day, f.emptyDay(f.incoming.vehicleType)
	if old != nil {
		d.take(old, 0, from)
	}
	if d.take(&f.incoming, 0, 1); old != nil {
		d.take(old, to, len(old.trips))
	}
	return f.propose(index, d)
}

func (f *Fleet) seatIncoming(request SeatRequest) bool {
	vehicleType, block := f.incoming.vehicleType, f.incoming.trips[0].block
	r := f.m.Types[vehicleType].day
	f.wantedBy = f.incoming.trips[0].deadline
	if f.hasNumber(vehicleType, request.Vehicle) && f.seatOn(f.numbered(vehicleType, request.Vehicle), request.Only) {
		return true
	}
	if request.Only {
		return false
	}
	if r.crew != nil {
		return f.seatByPrice(request.Apart) || f.displace()
	}
	tryIdle := func() bool { return f.hasIdleVehicle(vehicleType) && f.splice(f.idleVehicle(vehicleType), 0, 0) }
	if r.trips == 1 {
		return tryIdle()
	}
	idleTried, alone := false, r.standingValue()+r.growthValue(0, block.Duration)
	for _, g := range f.findGaps(vehicleType, block) {
		if !idleTried && (!g.found || request.Apart || g.price > alone) {
			if idleTried = true; tryIdle() {
				return true
			}
		}
		if g.found && f.splice(g.vehicle, g.at, g.at) {
			return true
		}
	}
	return !idleTried && tryIdle()
}

// seatOn tries each place in one vehicle's day, the last first. A forced one may pass the fleet's limits.
func (f *Fleet) seatOn(index int32, forced bool) bool {
	v := &f.vehicles[index]
	if v.day == nil {
		return (forced || f.hasIdleVehicle(v.vehicleType)) && f.splice(index, 0, 0)
	}
	if !forced && !f.takesMore(v) {
		return false
	}
	for at := len(v.day.trips); at >= 0; at-- {
		if f.splice(index, at, at) {
			return true
		}
	}
	return false
}

func (f *Fleet) takesMore(v *vehicle) bool {
	return v.day != nil && !v.closed && len(v.day.trips) < f.m.Types[v.vehicleType].day.trips
}

// gap is a place for a trip in the day of a working vehicle. With noVehicle, it is the idle pool that at indexes.
type gap struct {
	found, isAskedFor bool
	vehicle           int32
	at                int
	// growth is what the trip adds to the shift.
	growth problem.Seconds
	price  float64
}

// beats leaves the vehicles that stops ask for to those stops, where that costs nothing.
func (g *gap) beats(other *gap) bool {
	switch {
	case !other.found || g.price < other.price-rounding:
		return true
	case g.price > other.price+rounding:
		return false
	case g.isAskedFor != other.isAskedFor:
		return other.isAskedFor
	}
	return g.growth < other.growth
}

// gaps are the best found, the best first.
type gaps [triedGaps]gap

func (g *gaps) add(found gap) {
	for i := range g {
		if g[i] == found {
			return
		}
		if found.found && found.beats(&g[i]) {
			g[i], found = found, g[i]
		}
	}
}

func (g *gaps) list() []gap {
	count := 0
	for count < len(g) && g[count].found {
		count++
	}
	return g[:count]
}

func (f *Fleet) addGaps(best *gaps, index int32, block TimeSegment) {
	v := &f.vehicles[index]
	if !f.takesMore(v) {
		return
	}
	if v.pool != nil {
		f.addCrewGaps(best, index)
		return
	}
	d, r := v.day, f.m.Types[v.vehicleType].day
	for at := range len(d.trips) + 1 {
		before, after := d.before(r, at), d.after(at)
		if !before.Reaches(0, block) {
			return
		}
		if !block.Reaches(0, after) {
			continue
		}
		if seconds := r.shiftWith(before, block, after); seconds != tooLong && f.isLikelyToFit(d, seconds) {
			price := r.growthValue(d.span.Duration, seconds) + f.pushPrice(d, at, at, block)
			best.add(gap{found: true, vehicle: index, at: at, growth: seconds - d.span.Duration, price: price})
		}
	}
}

func (f *Fleet) recent() []change { return f.log[max(len(f.log)-recentDays, 0):] }

// recentGaps returns those in the days last changed, and in those of the vehicles that the wanted trip's stops name.
func (f *Fleet) recentGaps(vehicleType int, block TimeSegment) (best gaps) {
	for _, c := range f.recent() {
		if f.vehicles[c.vehicle].vehicleType == vehicleType {
			f.addGaps(&best, c.vehicle, block)
		}
	}
	if f.m.pins {
		for index := range f.namedDays(vehicleType, f.wanted.allowed) {
			f.addGaps(&best, index, block)
		}
	}
	return best
}

func (f *Fleet) bestRecentGap(vehicleType int, block TimeSegment) gap {
	if f.m.Types[vehicleType].day.trips == 1 {
		return gap{}
	}
	return f.recentGaps(vehicleType, block)[0]
}

func (f *Fleet) findGaps(vehicleType int, block TimeSegment) gaps {
	best, r := f.recentGaps(vehicleType, block), &f.rosters[vehicleType]
	at, days := f.rng.Below(r.working), scannedDays
	if best[0].found {
		days = scannedDays / 8
	}
	for range min(r.working, days) {
		if at++; at == r.working {
			at = 0
		}
		if r.free[at] >= block.Duration {
			f.addGaps(&best, r.order[at], block)
		}
	}
	return best
}

// Reseat moves a trip to the vehicle that it adds least to, unless that costs more than where it is.
func (f *Fleet) Reseat(id TripID, t *Trip, request SeatRequest) {
	if r := f.m.Types[t.Type].day; r.trips == 1 && request.Vehicle == 0 && !r.crew.hasChoice() {
		return
	}
	mark, cost, duty := f.Mark(), f.Value(), f.Duty
	if !f.leave(id) || !f.Seat(id, t, t.Type, request) || f.Value() > cost+rounding || f.Value() > cost-rounding && f.Duty > duty && request.Vehicle == 0 {
		f.Rollback(mark)
	}
}

// IsAlone reports whether a trip is the only one of a vehicle that could take more.
func (f *Fleet) IsAlone(id TripID) bool {
	d, _ := f.seatOf(id)
	return len(d.trips) == 1 && f.m.Types[d.vehicleType].day.trips > 1
}

// Roams reports whether a type's trips may end away from their depot.
func (v *VehicleType) Roams() bool { return v.day.crew != nil && v.day.crew.roams }

// NumberOf returns that of a trip's vehicle.
func (f *Fleet) NumberOf(id TripID) int { return f.vehicles[f.seats[id].vehicle].number }

// Retime searches thoroughly for better times for each day, and calls a function between two.
func (f *Fleet) Retime(goOn func() bool) {
	// A large fleet shares out a bounded work.
	const allLabels, fewestLabels = 1_500_000, 3000
	effort := f.Effort
	f.Effort, f.scheduler.labels = Thorough, min(max(allLabels/max(len(f.vehicles), 1), fewestLabels), thoroughLabels)
	for index := range f.vehicles {
		v := &f.vehicles[index]
		if v.day == v.pinned || !goOn() {
			continue
		}
		before := outcome{cost: v.day.cost, duty: v.day.duty, away: never}
		if f.replanAgain(int32(index), v.day) && (f.Mark() > 1 || !f.scheduler.outcome.better(&before)) {
			f.Rollback(0)
		}
		f.Commit()
	}
	f.Effort, f.scheduler.labels = effort, 0
}
