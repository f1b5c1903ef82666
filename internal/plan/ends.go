package plan

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// ends reads where a route loads and ends. They are nil if that is its type's home, or if its type leaves no choice, so
// that a trip which is handed to a type of another depot moves there.
func (r *reader) ends(path string, route *v1alpha1.Route, how reading) *problem.Ends {
	t, found := r.typeIDs.index[route.VehicleType]
	if !found {
		return nil
	}
	kind := &r.plan.Orders.Types[t]
	home := problem.Ends{Depot: kind.Depot, To: problem.Terminal(kind.Depot)}
	ends := home
	if kind.OtherDepots != nil && route.Depot != "" {
		if depot, known := r.terminal(&r.depotIDs, path+".depot", "depot", route.Depot, how); known && (how.exact || kind.LoadsAt(int(depot))) {
			ends = problem.Ends{Depot: int(depot), To: depot}
		}
	}
	if route.To != "" && (kind.OtherDepots != nil || kind.Listed != nil || how.exact) {
		if to, known := r.terminal(&r.terminalIDs, path+".to", "depot or place", route.To, how); known {
			ends.To = to
		}
	}
	if ends == home {
		return nil
	}
	return &ends
}

// readEmptyRuns adds those of a route to its times, and reports whether the plan knows all their ends.
func (r *reader) readEmptyRuns(path string, route *v1alpha1.Route, how reading, times *problem.Schedule) bool {
	for k, run := range route.EmptyRuns {
		path := item(path+".emptyRuns", k)
		from, knowsFrom := r.terminal(&r.terminalIDs, path+".from", "depot or place", run.From, how)
		to, knowsTo := r.terminal(&r.terminalIDs, path+".to", "depot or place", run.To, how)
		if !knowsFrom || !knowsTo {
			return false
		}
		times.EmptyRuns = append(times.EmptyRuns, problem.EmptyRun{
			From: from, To: to, Departure: r.moment(path+".departure", run.Departure), Arrival: r.moment(path+".arrival", run.Arrival),
		})
	}
	return true
}

// terminal finds a depot or a place. One that is gone is a fault only in an exact reading.
func (r *reader) terminal(known *names, path, kind, id string, how reading) (problem.Terminal, bool) {
	position, found := known.index[id]
	if !found && how.exact {
		r.lookUp(known, path, kind, id)
	}
	return problem.Terminal(position), found
}
