package advice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
)

// ErrNoRemedy says that none of the changes that are tried serves an order.
var ErrNoRemedy = errors.New("no later window, overtime, dock, hired trip or truck was found that serves it")

func outdatedError(cause string) error {
	return fmt.Errorf("the plan has changed since its routes were made, so solve it again first: %s", cause)
}

// Compiler is plan.Compile, after it has read any roads that the spec lacks.
type Compiler func(*v1alpha1.RoutingPlanSpec) (*plan.Plan, error)

// Applied is a day with a remedy.
type Applied struct {
	Remedy v1alpha1.Remedy
	// Spec has the remedy's changes, and Result the routes that serve the order under them.
	Spec   *v1alpha1.RoutingPlanSpec
	Result *v1alpha1.Result
}

// Apply serves an order that a result of a spec leaves, by its cheapest remedy and at no more than any price that
// the result names. The order is known by its id, or by its stop's if that lists none. Apply changes neither argument.
func Apply(ctx context.Context, compile Compiler, spec *v1alpha1.RoutingPlanSpec, result *v1alpha1.Result, order string) (*Applied, error) {
	entry := slices.IndexFunc(result.Unserved, func(u v1alpha1.Unserved) bool {
		return cmp.Or(u.Order, u.Stop) == order && u.Reason != v1alpha1.ReasonRefused && u.Reason != v1alpha1.ReasonSkipped
	})
	if entry < 0 {
		return nil, fmt.Errorf("the routes leave no required order %.128q to serve", order)
	}
	p, err := compile(spec)
	if err != nil {
		return nil, err
	}
	a, err := newAdviser(p, result)
	if err != nil {
		return nil, err
	}
	found := a.findAgain(entry)
	switch named := result.Unserved[entry].Remedy; {
	case named != nil && (found == nil || found.Cost > named.Cost || !slices.Equal(found.Changes, named.Changes)):
		return nil, outdatedError(fmt.Sprintf("the remedy for %q no longer holds", order))
	case found == nil:
		return nil, fmt.Errorf("order %q: %w", order, ErrNoRemedy)
	}
	applied := &Applied{Remedy: found.Remedy, Spec: new(*spec)}
	if applied.Spec.ProblemSpec, err = Changed(spec.ProblemSpec, found.Changes); err != nil {
		return nil, err
	}
	applied.Result, err = a.publish(ctx, compile, applied.Spec, found)
	return applied, err
}

// findAgain goes through the orders before an entry too, since the scheduler's choices depend on its earlier ones.
func (a *adviser) findAgain(entry int) *offer {
	stop, known := a.orders[entry]
	if !known {
		return nil
	}
	if slices.Contains(a.queue(), entry) {
		for other, found := range a.offers() {
			if other == entry {
				return found
			}
		}
	}
	return a.cheapest(stop)
}

// publish has the changed spec judge an offer's routes, as it would a planner's.
func (a *adviser) publish(ctx context.Context, compile Compiler, spec *v1alpha1.RoutingPlanSpec, found *offer) (*v1alpha1.Result, error) {
	changed := *a.plan
	changed.Orders, changed.Problem = found.changed, found.changed
	given := slices.Concat(a.result.Routes, make([]v1alpha1.Route, len(found.routes)-len(a.routes)))
	routes := changed.GivenRoutes(solution.Solution{Routes: found.routes}, found.trips, given)
	slices.SortStableFunc(routes, func(x, y v1alpha1.Route) int {
		return cmp.Compare(plan.Seconds(x.Departure), plan.Seconds(y.Departure))
	})
	past := *a.result
	past.Routes, past.LastTripNumber = routes, plan.LastTripNumber(a.result)
	for i := range routes {
		if routes[i].ID == "" {
			routes[i].ID = plan.TripID(int(past.LastTripNumber))
			past.LastTripNumber++
		}
	}
	p, err := compile(spec)
	if err != nil {
		return nil, err
	}
	_, baseline, err := p.FirstRoutes(ctx)
	if err = cmp.Or(err, p.TakePast(&past)); err != nil {
		return nil, err
	}
	s, err := p.Solution(routes)
	if err != nil {
		return nil, err
	}
	result, err := p.GivenResult(s, routes, int(past.LastTripNumber), baseline)
	if err != nil {
		return nil, err
	}
	result.Revision = max(a.result.Revision, 1) + 1
	AddRemedies(ctx, p, result)
	return result, nil
}

// Changed returns a spec with the changes of a remedy. It leaves the one given as it is.
func Changed(spec v1alpha1.ProblemSpec, changes []v1alpha1.RemedyChange) (v1alpha1.ProblemSpec, error) {
	isKnown := func(c v1alpha1.RemedyChange) bool {
		return c.Stop == "" || slices.ContainsFunc(spec.Stops, func(s v1alpha1.Stop) bool { return s.ID == c.Stop })
	}
	if slices.ContainsFunc(changes, func(c v1alpha1.RemedyChange) bool { return !isKnown(c) }) {
		// The stop has come with a late order.
		spec, _, _ = plan.Amended(spec)
	}
	spec.Stops, spec.Depots = slices.Clone(spec.Stops), slices.Clone(spec.Depots)
	spec.VehicleTypes, spec.Vehicles = slices.Clone(spec.VehicleTypes), slices.Clone(spec.Vehicles)
	for _, c := range changes {
		if !change(&spec, c) {
			return spec, fmt.Errorf("the plan has no %s of %q to change", c.Field, cmp.Or(c.Stop, c.Depot, c.Vehicle, c.VehicleType))
		}
	}
	return spec, nil
}

func change(spec *v1alpha1.ProblemSpec, c v1alpha1.RemedyChange) bool {
	number, _ := strconv.ParseInt(c.Value, 10, 64)
	endLater := func(w **v1alpha1.Window) {
		*w = &v1alpha1.Window{Start: cmp.Or(*w, &v1alpha1.Window{}).Start, End: v1alpha1.ClockTime(c.Value)}
	}
	stop := slices.IndexFunc(spec.Stops, func(s v1alpha1.Stop) bool { return s.ID == c.Stop })
	depot := slices.IndexFunc(spec.Depots, func(d v1alpha1.Depot) bool { return d.ID == c.Depot })
	vehicle := slices.IndexFunc(spec.Vehicles, func(v v1alpha1.Vehicle) bool { return v.ID == c.Vehicle })
	t := slices.IndexFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool { return t.Name == c.VehicleType })
	switch {
	case stop >= 0 && c.Field == fieldWindows:
		addWindow(spec, &spec.Stops[stop], c)
	case stop >= 0 && c.Field == fieldDocks:
		for i, other := range spec.Stops {
			if i == stop || other.Site != "" && other.Site == spec.Stops[stop].Site {
				spec.Stops[i].Docks = &number
			}
		}
	case depot >= 0 && c.Field == fieldDocks:
		spec.Depots[depot].Docks = &number
	case depot >= 0 && c.Field == fieldEnd:
		endLater(&spec.Depots[depot].Window)
	case vehicle >= 0 && c.Field == fieldEnd:
		endLater(&spec.Vehicles[vehicle].Window)
	case t < 0:
		return false
	case c.Field == fieldEnd:
		endLater(&spec.VehicleTypes[t].Window)
	case c.Field == fieldMaxShift:
		spec.VehicleTypes[t].MaxShift = v1alpha1.Duration(c.Value)
	case c.Field == fieldMaxDuration:
		spec.VehicleTypes[t].MaxDuration = v1alpha1.Duration(c.Value)
	case c.Field == fieldMaxTrips:
		spec.VehicleTypes[t].MaxTrips = &number
	case c.Field == fieldCount:
		spec.VehicleTypes[t].Count = &number
	case c.Field == fieldVehicles:
		SetVehicles(spec, t, int(number))
	default:
		return false
	}
	return true
}

// addWindow leaves a stop or an order that is always open as it is.
func addWindow(spec *v1alpha1.ProblemSpec, stop *v1alpha1.Stop, c v1alpha1.RemedyChange) {
	start, end, _ := strings.Cut(c.Value, "-")
	added := v1alpha1.Window{Start: v1alpha1.ClockTime(start), End: v1alpha1.ClockTime(end)}
	with := func(windows []v1alpha1.Window) []v1alpha1.Window {
		windows = slices.Clone(windows)
		if at := slices.IndexFunc(windows, func(w v1alpha1.Window) bool { return w.End != "" && plan.Seconds(w.End) == plan.Seconds(added.Start) }); at >= 0 {
			windows[at].End = added.End
		} else if len(windows) > 0 {
			windows = append(windows, added)
		}
		return windows
	}
	if len(stop.Windows) == 0 && spec.StopDefaults != nil {
		stop.Windows = spec.StopDefaults.Windows
	}
	stop.Windows, stop.Orders = with(stop.Windows), slices.Clone(stop.Orders)
	if at := slices.IndexFunc(stop.Orders, func(o v1alpha1.Order) bool { return o.ID == c.Order }); at >= 0 {
		stop.Orders[at].Windows = with(stop.Orders[at].Windows)
	}
}

// SetVehicles gives a type a number of vehicles, in the spec's own lists. If it lists them, the last ones go, and new ones stand
// at its home. A type with none makes no trip.
func SetVehicles(spec *v1alpha1.ProblemSpec, vehicleType, vehicles int) {
	t, listed := &spec.VehicleTypes[vehicleType], 0
	spec.Vehicles = slices.DeleteFunc(spec.Vehicles, func(v v1alpha1.Vehicle) bool {
		if v.Type == t.Name {
			listed++
		}
		return v.Type == t.Name && listed > vehicles
	})
	if t.Vehicles = nil; vehicles == 0 {
		t.Count = new(int64(0))
	} else if listed == 0 {
		t.Vehicles = new(int64(vehicles))
	}
	for ; listed > 0 && listed < vehicles; listed++ {
		spec.Vehicles = append(spec.Vehicles, v1alpha1.Vehicle{Type: t.Name, ID: addedVehicleID(t.Name, listed+1, func(id string) bool {
			return slices.ContainsFunc(spec.Vehicles, func(v v1alpha1.Vehicle) bool { return v.ID == id })
		})})
	}
}
