package search

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/dirty"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// NoScore is worse than that of any solution.
var NoScore = solution.Score{Unserved: math.MaxInt64, Shortage: "worse than any"}

// record is the best feasible solution since the last Load. Only the trips that changed since the
// last record are copied, so setting one does not grow with the plan.
type record struct {
	score     solution.Score
	visits    int32
	fleetCost float64
	// byLevel is the shortage at each priority.
	byLevel []int64
	trips   []recordedTrip
	// changed lists the trips that differ from the record.
	changed dirty.List[route.TripID]
}

type recordedTrip struct {
	vehicleType int
	cost        float64
	visits      []route.Visit
	pickups     []int64
}

// score takes its Shortage from the caller, since making one allocates.
func (s *state) score(shortage solution.Shortage) solution.Score {
	sunk := &s.model.previous.sunk
	late := s.lateness()
	return solution.Score{Unserved: s.missing - s.skipped, Cost: s.cost + s.fleetCost - late + sunk.Cost, Penalty: s.penalties + late + sunk.Penalty, Shortage: shortage}
}

// lateness is the part of the fleet's cost that is a penalty.
func (s *state) lateness() float64 {
	if s.fleet == nil {
		return 0
	}
	return s.fleet.Lateness
}

func (s *state) keepIfBest() {
	rec := &s.record
	if s.overload > 0 {
		return
	}
	var shortage solution.Shortage
	if s.model.ranked {
		switch order := slices.Compare(s.shortage.byLevel, rec.byLevel); {
		case order < 0 || rec.score == NoScore:
			shortage, rec.byLevel = s.shortageText(), append(rec.byLevel[:0], s.shortage.byLevel...)
		case order > 0:
			return
		default:
			shortage = rec.score.Shortage
		}
	}
	score := s.score(shortage)
	if !score.Better(rec.score) && (s.visitCount >= rec.visits || rec.score.Better(score)) {
		return
	}
	if rec.score, rec.visits, rec.fleetCost = score, s.visitCount, s.fleetCost-s.lateness(); s.fleet != nil {
		s.fleet.Record()
	}
	rec.trips = append(rec.trips, make([]recordedTrip, len(s.trips)-len(rec.trips))...)
	for _, id := range rec.changed.Take() {
		t, kept := &s.trips[id], &rec.trips[id]
		kept.vehicleType, kept.cost = t.Type, t.Cost
		kept.visits, kept.pickups = append(kept.visits[:0], t.Stops()...), append(kept.pickups[:0], t.Pickups()...)
	}
}

// ForgetRecord lets the next feasible solution set a record, however poor it is.
func (a *Annealer) ForgetRecord() { a.s.record.score = NoScore }

// RecordBeats is Scored.Beats, without the work of exporting the record.
func (a *Annealer) RecordBeats(other solution.Scored) bool {
	rec := &a.s.record
	return rec.score.Better(other.Score) ||
		rec.score != NoScore && !other.Score.Better(rec.score) && int(rec.visits)+a.s.model.previous.locked.VisitCount() < other.VisitCount()
}

// Record returns the best solution since the last Load.
func (a *Annealer) Record() solution.Scored {
	s := a.s
	out, score := newExport(s), s.record.score
	score.Cost = s.model.previous.sunk.Cost + s.record.fleetCost
	for id := range s.record.trips {
		t := &s.record.trips[id]
		out.add(route.TripID(id), t.vehicleType, t.visits, t.pickups)
		score.Cost += t.cost
	}
	out.addTimes(s.fleet, true)
	return solution.Scored{Solution: out.Solution, Score: score}
}

// Current returns the present trips, less any that are overloaded. Where that could leave an optional
// order in part or a day without its breaks, it returns the record.
func (a *Annealer) Current() solution.Solution {
	s := a.s
	if s.overload > 0 && (s.model.selectsOrders && s.m.Divisible || s.fleet != nil) {
		return a.Record().Solution
	}
	out := newExport(s)
	for id := range s.trips {
		if t := &s.trips[id]; t.Overload == 0 {
			out.add(route.TripID(id), t.Type, t.Stops(), t.Pickups())
		}
	}
	out.addTimes(s.fleet, false)
	return out.Solution
}
