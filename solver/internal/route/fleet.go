package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/dirty"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Fleet gives each trip of a solution a vehicle and exact times. Its changes are logged, so that any
// number of them can be rolled back. It serves one goroutine.
type Fleet struct {
	// Cost is what the vehicles and the exact times add to the trips' own costs, and Duty adds up the
	// shifts. Cost leaves out what the pinned trips take alone.
	Cost   float64
	Duty   int64
	Effort Effort
	// KeepsTold is true if the caller's first trips stand for the previous ones.
	KeepsTold bool
	// MostWorking bounds the vehicles of all types together, unless it is 0.
	MostWorking int
	// Lateness is the part of Cost that is a penalty.
	Lateness float64

	m        *Model
	rng      *random.Source
	vehicles []vehicle
	// rosters is parallel to the vehicle types, and seats to the caller's trips.
	rosters   []roster
	seats     []seat
	docks     calendars
	scheduler scheduler

	log   []change
	spare []*day
	// incoming holds the trip that is being seated, and evicted is scratch for lists of trips.
	incoming day
	evicted  []TripID
	// wanted describes a trip of a type with a crew. pools is scratch for it, and displacing for a copy of incoming.
	wanted     wanted
	pools      allowedPools
	displacing day
	// wantedBy is that of the trip for which a gap is sought.
	wantedBy deadline
	// unrecorded lists the vehicles whose days differ from the record.
	unrecorded dirty.List[int32]
	// defers is true while changed days go without times.
	defers bool
	// keepsNumbers is true if the vehicles are known by their numbers already.
	keepsNumbers bool
	// loose is true if some locked trip may move in time, and makingRoom while days move for another's docks.
	loose, makingRoom bool
}

type vehicle struct {
	vehicleType, number int
	// pool is nil unless its type has a crew.
	pool *vehiclePool
	// rank is its place in the roster.
	rank int
	// day is nil while it is idle. pinned is its day with no trips but the pinned and locked ones, if it has any.
	day, pinned *day
	// closed bars more trips from a vehicle that has no number to list them under.
	closed bool
	// logged is the length of the log after its last change there, or 0.
	logged     int
	isUnbooked bool
	// recorded is its day in the record.
	recorded day
}

// roster lists the vehicles of a type.
type roster struct {
	// order has the working ones first.
	order []int32
	// free is parallel to order: the most seconds that each working vehicle could still take on.
	free    []problem.Seconds
	working int
	// byNumber has noVehicle for one that was never needed.
	byNumber []int32
	// busy is nil unless the type has several pools.
	busy slotSet
}

// seat is a trip's place in the day of a vehicle.
type seat struct {
	vehicle int32
	at      int32
}

const noVehicle = -1

type change struct {
	vehicle int32
	before  *day
	cost    float64
	// earlier is the vehicle's logged before it.
	earlier int
}

// NewFleet returns a fleet that drives some pinned routes and no others, or nil if the plan needs none.
func NewFleet(m *Model, pinned []problem.Route, rng *random.Source) *Fleet {
	if !m.scheduled {
		return nil
	}
	f := &Fleet{m: m, rng: rng, rosters: make([]roster, len(m.Types)), docks: newCalendars(m.docks, m.Taken)}
	f.scheduler = scheduler{sim: simulation{shift: shift{m: m}}, docks: f.docks, rng: rng}
	for t := range m.Types {
		if c := m.Types[t].day.crew; c.hasChoice() {
			f.rosters[t].busy = make(slotSet, len(c.members)/64+1)
		}
	}
	if f.pin(withoutOpenRuns(m, pinned)); m.crews {
		f.linkPinned(pinned)
	}
	f.loosenLocked()
	f.Cost, f.Lateness = 0, 0
	f.keepsNumbers = m.namesVehicles && len(m.Problem.Previous) > 0
	return f
}

// Clear leaves no trips but the pinned ones.
func (f *Fleet) Clear() {
	for index := range f.vehicles {
		f.install(int32(index), f.vehicles[index].pinned)
	}
	f.Commit()
	f.Cost, f.Lateness = 0, 0
}

// Mark returns a point to roll back to.
func (f *Fleet) Mark() int { return len(f.log) }

// Rollback undoes the changes since a mark.
func (f *Fleet) Rollback(mark int) {
	for len(f.log) > mark {
		last := f.log[len(f.log)-1]
		v := &f.vehicles[last.vehicle]
		present := v.day
		// A day that the rollback only passes through needs no docks.
		if !v.isUnbooked {
			f.book(present, false)
		}
		if v.logged, v.isUnbooked = last.earlier, last.earlier > mark; !v.isUnbooked {
			f.book(last.before, true)
		}
		f.setDay(last.vehicle, last.before)
		f.recycle(last.vehicle, present)
		f.log, f.Cost = f.log[:len(f.log)-1], last.cost
	}
}

// Commit keeps the changes so far.
func (f *Fleet) Commit() {
	for _, c := range f.log {
		f.recycle(c.vehicle, c.before)
		f.unrecorded.Add(c.vehicle)
		f.vehicles[c.vehicle].logged = 0
	}
	f.log = f.log[:0]
}

// Resum clears the rounding errors that Cost collects.
func (f *Fleet) Resum() {
	f.Cost, f.Lateness = 0, 0
	for i := range f.vehicles {
		f.Lateness += f.vehicles[i].day.lateness() - f.vehicles[i].pinned.lateness()
		f.Cost += f.vehicles[i].day.price() - f.vehicles[i].pinned.price()
	}
}

func (d *day) price() float64 {
	if d == nil {
		return 0
	}
	return d.cost
}

func (d *day) lateness() float64 {
	if d == nil {
		return 0
	}
	return d.penalty
}

func (f *Fleet) emptyDay(vehicleType int) *day {
	if len(f.spare) == 0 {
		f.spare = append(f.spare, newDay())
	}
	d := f.spare[len(f.spare)-1]
	f.spare = f.spare[:len(f.spare)-1]
	d.reset(vehicleType)
	return d
}

func (f *Fleet) recycle(index int32, d *day) {
	if d != nil && d != f.vehicles[index].pinned {
		f.spare = append(f.spare, d)
	}
}

// replan gives a vehicle a new day if that can be scheduled, and reports whether it could.
func (f *Fleet) replan(index int32, d *day) bool {
	v := &f.vehicles[index]
	if v.pool == nil && f.schedule(v, d) || v.pool != nil && f.linkAndSchedule(v, d) {
		f.logDay(index, d)
		return true
	}
	f.recycle(index, d)
	return false
}

// schedule times a day for a vehicle. If it can, the vehicle's present day has given up its docks.
func (f *Fleet) schedule(v *vehicle, d *day) bool {
	if !d.chain(f.m.Types[d.vehicleType].day) {
		return false
	}
	if f.book(v.day, false); f.scheduleAsTold(d) || f.scheduleHolding(d) || f.asksForDocks() && f.makeRoom(v, d) {
		return true
	}
	f.book(v.day, true)
	return false
}

// install gives a vehicle a day that needs no scheduling.
func (f *Fleet) install(index int32, d *day) {
	if old := f.vehicles[index].day; old != d {
		f.book(old, false)
		f.logDay(index, d)
	}
}

func (f *Fleet) logDay(index int32, d *day) {
	v := &f.vehicles[index]
	f.log = append(f.log, change{vehicle: index, before: v.day, cost: f.Cost, earlier: v.logged})
	v.logged = len(f.log)
	f.book(d, true)
	f.setDay(index, d)
}

// setDay renews the totals, the seats and the roster.
func (f *Fleet) setDay(index int32, d *day) {
	v := &f.vehicles[index]
	r, rules := &f.rosters[v.vehicleType], f.m.Types[v.vehicleType].day
	f.Cost += d.price() - v.day.price()
	if r.busy != nil && (v.day == nil) != (d == nil) && v.number <= len(rules.crew.slots) {
		r.busy.flip(rules.crew.slots[v.number-1])
	}
	if v.day != nil {
		f.Duty, f.Lateness = f.Duty-v.day.duty, f.Lateness-v.day.penalty
		f.noteSeats(v.day, noVehicle)
		r.working--
		f.setRank(index, r.working)
	}
	if v.day = d; d != nil {
		f.Duty, f.Lateness = f.Duty+d.duty, f.Lateness+d.penalty
		f.noteSeats(d, index)
		f.setRank(index, r.working)
		if r.free[r.working] = -1; f.takesMore(v) {
			r.free[r.working] = problem.Seconds(rules.shift) - d.busy
		}
		r.working++
	}
}

func (f *Fleet) noteSeats(d *day, index int32) {
	for at := range d.trips {
		if id := d.trips[at].id; id != noTrip {
			f.seats[id] = seat{vehicle: index, at: int32(at)}
		}
	}
}

func (f *Fleet) setRank(index int32, rank int) {
	v := &f.vehicles[index]
	r := &f.rosters[v.vehicleType]
	other := r.order[rank]
	r.order[rank], r.order[v.rank], r.free[v.rank] = index, other, r.free[rank]
	f.vehicles[other].rank, v.rank = v.rank, rank
}

// numbered returns the vehicle of a type that has a number, counted from 1.
func (f *Fleet) numbered(vehicleType, number int) int32 {
	r := &f.rosters[vehicleType]
	for len(r.byNumber) < number {
		r.byNumber = append(r.byNumber, noVehicle)
	}
	if r.byNumber[number-1] == noVehicle {
		v := vehicle{vehicleType: vehicleType, number: number, rank: len(r.order)}
		if c := f.m.Types[vehicleType].day.crew; c != nil {
			v.pool = c.poolOf(number)
		}
		r.byNumber[number-1] = int32(len(f.vehicles))
		f.vehicles, r.order, r.free = append(f.vehicles, v), append(r.order, r.byNumber[number-1]), append(r.free, 0)
	}
	return r.byNumber[number-1]
}

// hasNumber reports whether a type may have a vehicle with a number.
func (f *Fleet) hasNumber(vehicleType, number int) bool {
	t := &f.m.Problem.Types[vehicleType]
	return number > 0 && (number <= t.Vehicles || t.Vehicles == 0 || len(t.Listed)+len(t.Holds) == 0)
}

func (f *Fleet) hasIdleVehicle(vehicleType int) bool {
	return f.rosters[vehicleType].working < f.m.Types[vehicleType].day.vehicles && (f.MostWorking == 0 || f.Working() < f.MostWorking)
}

func (f *Fleet) idleVehicle(vehicleType int) int32 {
	r := &f.rosters[vehicleType]
	if r.working < len(r.order) {
		return r.order[r.working]
	}
	if len(r.order) < len(r.byNumber) {
		return f.numbered(vehicleType, slices.Index(r.byNumber, noVehicle)+1)
	}
	return f.numbered(vehicleType, len(r.order)+1)
}

// seatOf returns the day of a seated trip, and its position there.
func (f *Fleet) seatOf(id TripID) (*day, int) {
	s := f.seats[id]
	return f.vehicles[s.vehicle].day, int(s.at)
}

func (f *Fleet) isSeated(id TripID) bool {
	for int(id) >= len(f.seats) {
		f.seats = append(f.seats, seat{vehicle: noVehicle})
	}
	return f.seats[id].vehicle != noVehicle
}
