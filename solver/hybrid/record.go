package hybrid

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/solution"
)

// record is the best feasible solution since the engine was loaded. Only the routes that changed
// since the last record are copied, so setting one does not grow with the plan.
type record struct {
	score  solution.Score
	visits int32
	// byLevel is the shortage at each priority.
	byLevel []int64
	routes  []recordedRoute
	// changed lists the routes that differ from the record.
	changed []int32
}

type recordedRoute struct {
	kind    int
	cost    float64
	visits  []visit
	changed bool
}

var noScore = solution.Score{Unserved: math.MaxInt64, Shortage: "worse than any"}

func (rec *record) note(id int32) {
	for int(id) >= len(rec.routes) {
		rec.routes = append(rec.routes, recordedRoute{})
	}
	if r := &rec.routes[id]; !r.changed {
		r.changed = true
		rec.changed = append(rec.changed, id)
	}
}

// score takes its Shortage from the caller, since making one allocates.
func (e *engine) score(shortage solution.Shortage) solution.Score {
	sunk := &e.past.sunk
	return solution.Score{Unserved: e.missing - e.skipped, Cost: e.cost + sunk.Cost, Penalty: e.forfeit + sunk.Penalty, Shortage: shortage}
}

// recordBeats is Scored.Beats, without the work of exporting the record.
func (e *engine) recordBeats(other solution.Scored) bool {
	rec := &e.record
	return rec.score.Better(other.Score) ||
		rec.score != noScore && !other.Score.Better(rec.score) && int(rec.visits)+e.past.locked.VisitCount() < other.VisitCount()
}

func (e *engine) keepIfBest() {
	rec := &e.record
	if e.overload > 0 {
		return
	}
	var shortage solution.Shortage
	if e.ranked {
		switch order := slices.Compare(e.shortage.byLevel, rec.byLevel); {
		case order < 0 || rec.score == noScore:
			shortage, rec.byLevel = e.shortageText(), append(rec.byLevel[:0], e.shortage.byLevel...)
		case order > 0:
			return
		default:
			shortage = rec.score.Shortage
		}
	}
	score := e.score(shortage)
	if !score.Better(rec.score) && (e.visits >= rec.visits || rec.score.Better(score)) {
		return
	}
	rec.score, rec.visits = score, e.visits
	for _, id := range rec.changed {
		r, kept := &e.routes[id], &rec.routes[id]
		kept.kind, kept.cost, kept.changed = r.kind, r.cost, false
		kept.visits = append(kept.visits[:0], r.visits[:r.stops()]...)
	}
	rec.changed = rec.changed[:0]
}

// recorded returns the record in the problem's own numbering.
func (e *engine) recorded() solution.Scored {
	out, score := e.newExport(), e.record.score
	score.Cost = e.past.sunk.Cost
	for id := range e.record.routes {
		r := &e.record.routes[id]
		out.add(int32(id), r.kind, r.visits)
		score.Cost += r.cost
	}
	return solution.Scored{Solution: out.Solution, Score: score}
}

// current returns the present routes, less any that are overloaded. Where that could leave an optional
// order in part, it returns the record.
func (e *engine) current() solution.Solution {
	if e.overload > 0 && e.choosy && e.divisible {
		return e.recorded().Solution
	}
	out := e.newExport()
	for id := range e.routes {
		if r := &e.routes[id]; r.overload == 0 {
			out.add(int32(id), r.kind, r.visits[:r.stops()])
		}
	}
	return out.Solution
}

// export builds a solution whose visits share one array.
type export struct {
	solution.Solution
	model  *Model
	visits []solution.Visit
}

func (e *engine) newExport() export {
	routes := append(make([]solution.Route, 0, e.trips), e.past.locked.Routes...)
	return export{Solution: solution.Solution{Routes: routes}, model: e.Model, visits: make([]solution.Visit, 0, e.visits)}
}

func (x *export) add(id int32, kind int, visits []visit) {
	if len(visits) == 0 {
		return
	}
	start := len(x.visits)
	for _, v := range visits {
		x.visits = append(x.visits, solution.Visit{Stop: x.model.stopOf(v.node), Quantity: v.quantity})
	}
	x.Routes = append(x.Routes, solution.Route{Type: kind, Visits: slices.Clip(x.visits[start:]), Continues: x.model.continues(id)})
}
