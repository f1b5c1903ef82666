package solvertest

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// BestDay returns the best solution of a problem from TinyDay, as the verifier judges it, with no regard to
// previous trips. It tries every set of trips, every way to give them to vehicles, and every schedule whose
// waits end on a half hour, with one empty run at most between two trips. IsExact says whether that makes it the optimum.
func BestDay(p *problem.Problem) solution.Scored {
	if len(p.Depots) > dayDepots || len(p.Stops) > dayStops || stepsOf(p) > daySteps {
		panic("solvertest: the problem is too large for brute force")
	}
	afresh := *p
	afresh.Previous = nil
	d := &dispatcher{clock: newClock(&afresh)}
	d.best = d.judge(solution.Solution{})
	sets := listTripSets(d.clock)
	slices.SortStableFunc(sets, func(a, b tripSet) int {
		return cmp.Or(cmp.Compare(a.bound.Shortage, b.bound.Shortage), cmp.Compare(a.bound.Unserved, b.bound.Unserved),
			cmp.Compare(a.bound.Cost+a.bound.Penalty, b.bound.Cost+b.bound.Penalty))
	})
	for _, d.set = range sets {
		if d.best.Score.Better(d.set.bound) {
			break
		}
		if d.set.bound.Better(d.best.Score) || d.set.visits <= d.best.VisitCount() {
			d.assign(1<<len(d.set.trips)-1, nil)
		}
	}
	return d.best
}

// dispatcher gives one set of trips after another their vehicles and times.
type dispatcher struct {
	*clock
	best solution.Scored
	set  tripSet
}

// vehicleDay is the trips of one vehicle, in order, with the ways to time them.
type vehicleDay struct {
	// number is 0 unless the vehicle is listed.
	number  int
	trips   []*dayTrip
	timings []timing
}

func (d *dispatcher) judge(s solution.Solution) solution.Scored {
	judged, err := solution.Judge(d.p, s)
	if err != nil {
		panic(fmt.Sprintf("solvertest: the verifier refuses the routes of the brute force: %v", err))
	}
	return judged
}

// assign tries every way to give the waiting trips, a set of bits, to further vehicles.
func (d *dispatcher) assign(waiting uint, days []vehicleDay) {
	if waiting == 0 {
		days = slices.Clone(days)
		slices.SortStableFunc(days, func(a, b vehicleDay) int { return cmp.Compare(len(a.timings), len(b.timings)) })
		d.time(days, nil)
		return
	}
	first := bits.TrailingZeros(waiting)
	vehicle, used := d.set.trips[first].vehicle, 0
	for _, day := range days {
		if day.trips[0].vehicle == vehicle {
			used++
		}
	}
	t := &d.p.Types[vehicle]
	if t.Vehicles > 0 && used == t.Vehicles {
		return
	}
	if t.Listed == nil {
		d.fill(vehicleDay{}, first, waiting, days)
	}
	for number := 1; number <= len(t.Listed); number++ {
		if !slices.ContainsFunc(days, func(day vehicleDay) bool { return day.trips[0].vehicle == vehicle && day.number == number }) {
			d.fill(vehicleDay{number: number}, first, waiting, days)
		}
	}
}

// fill tries every way to add waiting trips to a day, which must come to hold the first of them.
func (d *dispatcher) fill(day vehicleDay, first int, waiting uint, days []vehicleDay) {
	id, before := problem.VehicleID{Type: d.set.trips[first].vehicle, Number: day.number}, day.trips
	t := &d.p.Types[id.Type]
	isBarred := func(visit problem.Visit) bool { return !d.p.Stops[visit.Stop].Allows(id) }
	var last *dayTrip
	for i, trip := range d.set.trips {
		if waiting>>i&1 == 0 || trip.vehicle != id.Type || trip == last || slices.ContainsFunc(trip.visits, isBarred) {
			continue
		}
		last, day.trips = trip, append(slices.Clip(before), trip)
		rest := waiting &^ (1 << i)
		// No further trip mends a day that cannot be driven.
		if day.timings = d.timings(day.trips, day.number); len(day.timings) == 0 {
			continue
		}
		if rest>>first&1 == 0 {
			d.assign(rest, append(slices.Clip(days), day))
		}
		if t.SharesVehicles() && !t.OpenEnd && len(day.trips) != t.MaxTrips {
			d.fill(day, first, rest, days)
		}
	}
}

// time tries every timing of the next day that the docks allow beside those chosen.
func (d *dispatcher) time(days []vehicleDay, chosen []*timing) {
	if !d.mayBeat(days, chosen) {
		return
	}
	if len(chosen) == len(days) {
		if found := d.judge(d.routes(days, chosen)); found.Beats(d.best) {
			d.best = found
		}
		return
	}
	full, timings := d.fullDocks(chosen), days[len(chosen)].timings
	for i := range timings {
		if !timings[i].docked.meets(&full) {
			d.time(days, append(chosen, &timings[i]))
		}
	}
}

// mayBeat compares the best so far with the days, each at the timing chosen or else at its cheapest and shortest.
func (d *dispatcher) mayBeat(days []vehicleDay, chosen []*timing) bool {
	score, effort := d.set.unpriced, solution.Effort{}
	for i, day := range days {
		least := day.timings[0]
		if i < len(chosen) {
			least = *chosen[i]
		}
		for k := 0; i >= len(chosen) && k < len(day.timings); k++ {
			other := day.timings[k].effort
			least.effort = solution.Effort{DutySeconds: min(least.effort.DutySeconds, other.DutySeconds), Metres: min(least.effort.Metres, other.Metres)}
		}
		score.Cost += least.cost
		effort = solution.Effort{DutySeconds: effort.DutySeconds + least.effort.DutySeconds, Metres: effort.Metres + least.effort.Metres}
	}
	if better := score.Better(d.best.Score); better || d.best.Score.Better(score) {
		return better
	}
	visits := d.best.VisitCount()
	return d.set.visits < visits || d.set.visits == visits && effort.Less(d.best.Effort)
}

// fullDocks returns the half hours in which each door has no dock left.
func (d *dispatcher) fullDocks(chosen []*timing) (full occupancy) {
	for door, docks := range d.docks {
		var atLeast [daySteps + 1]uint64
		atLeast[0] = math.MaxUint64
		for _, t := range chosen {
			for n := daySteps; n > 0; n-- {
				atLeast[n] |= atLeast[n-1] & t.docked[door]
			}
		}
		if docks > 0 && docks <= daySteps {
			full[door] = atLeast[docks]
		}
	}
	return full
}

func (d *dispatcher) routes(days []vehicleDay, chosen []*timing) (s solution.Solution) {
	vehicles := make([]int, len(d.p.Types))
	for i, day := range days {
		vehicle := day.trips[0].vehicle
		if d.p.NamesVehicles() {
			vehicles[vehicle]++
		}
		for k, trip := range day.trips {
			route := chosen[i].routes[k]
			route.Type, route.Visits, route.Vehicle = vehicle, trip.visits, cmp.Or(day.number, vehicles[vehicle])
			s.Routes = append(s.Routes, route)
		}
	}
	return s
}
