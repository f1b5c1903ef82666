package hybrid

import "math"

// tidy drops each visit whose quantity the stop's other visits can take at no cost. Annealing has no
// reason to, where a tariff charges nothing for the visit.
func (e *engine) tidy() {
	if !e.divisible || e.overload > 0 {
		return
	}
	defer e.barOverloads()()
	e.topUpsOnly, e.far = true, e.far[:0]
	for stop := e.depots; stop < int32(len(e.nodes)); stop++ {
		for i := 0; i < len(e.routesOf[stop]) && e.orders[stop].visits > 1; {
			if id := e.routesOf[stop][i]; e.isFullLoad(id) || !e.mergeVisit(id, stop) {
				i++
			}
		}
	}
	e.topUpsOnly = false
	e.keepIfBest()
}

func (e *engine) mergeVisit(id, stop int32) bool {
	e.begin()
	before, r := e.totals, e.touch(id)
	at := r.find(stop)
	e.remove(r, at, at+1)
	e.settle(id, r.kind)
	e.fill(stop, math.MaxFloat32)
	e.conclude()
	const noise = 1e-12
	if e.missing > before.missing || e.addedShortage(0) > 0 || e.cost+e.forfeit > (before.cost+before.forfeit)*(1+noise) {
		e.undo()
		return false
	}
	e.commit()
	return true
}
