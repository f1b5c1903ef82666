package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/internal/plan/underway"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	eventsPath = "spec.events"
	maxEvents  = 100_000
)

// event is one of a spec, with its field.
type event struct {
	v1alpha1.Event
	path string
}

// EventKey is the same for events that say the same, however they write it.
func EventKey(e v1alpha1.Event) string {
	orders := slices.SortedFunc(slices.Values(e.Orders), func(a, b v1alpha1.OrderPart) int { return cmp.Compare(a.ID, b.ID) })
	return fmt.Sprintf("%q %q %q %q %v %v %v %v", e.Kind, e.Trip, e.Stop, e.Vehicle, Seconds(e.At), Seconds(e.Until), *cmp.Or(e.Quantity, new(-1.0)), orders)
}

// events checks what can be known of them without the previous routes, and leaves out repeats.
func (c *compiler) events() (events []event) {
	c.size(eventsPath, len(c.spec.Events), 0, maxEvents)
	seen := map[string]bool{}
	for i, e := range c.spec.Events {
		path := item(eventsPath, i)
		if c.checkEvent(path, &e); !seen[EventKey(e)] {
			seen[EventKey(e)], events = true, append(events, event{e, path})
		}
	}
	return events
}

func (c *compiler) checkEvent(path string, e *v1alpha1.Event) {
	kinds := []string{string(v1alpha1.EventLeft), string(v1alpha1.EventServed), string(v1alpha1.EventBack), string(v1alpha1.EventHeld)}
	if !slices.Contains(kinds, string(e.Kind)) {
		c.fault(path+".kind", "must be Left, Served, Back or Held, but is %.40q%s", e.Kind, spelling.Hint(string(e.Kind), kinds))
		return
	}
	served, held := e.Kind == v1alpha1.EventServed, e.Kind == v1alpha1.EventHeld
	for _, field := range []struct {
		name                   string
		isSet, needed, allowed bool
	}{
		{"at", e.At != "", true, true}, {"trip", e.Trip != "", !held, true}, {"stop", e.Stop != "", served, served},
		{"vehicle", e.Vehicle != "", held && e.Trip == "", true}, {"until", e.Until != "", false, held},
		{"quantity", e.Quantity != nil, false, served}, {"orders", len(e.Orders) > 0, false, served},
	} {
		if field.needed && !field.isSet {
			c.fault(path+"."+field.name, "is missing; a %s event needs it", e.Kind)
		} else if field.isSet && !field.allowed {
			c.fault(path+"."+field.name, "has no meaning in a %s event", e.Kind)
		}
	}
	if at := c.clock(path+".at", e.At, 0); c.clock(path+".until", e.Until, problem.Never) < at {
		c.fault(path+".until", `%q is before its at, %q; the next morning is "30:00"`, e.Until, e.At)
	}
	checkAmount := func(path string, quantity float64) {
		if c.notNegative(path, quantity, problem.MaxQuantity) {
			c.decimal(path, quantity)
		}
	}
	if e.Quantity != nil {
		if checkAmount(path+".quantity", *e.Quantity); len(e.Orders) > 0 {
			c.fault(path+".quantity", "cannot stand beside orders, which say what was handled of each")
		}
	}
	for k, part := range e.Orders {
		checkAmount(item(path+".orders", k)+".quantity", part.Quantity)
		checkAmount(item(path+".orders", k)+".pickup", part.Pickup)
	}
}

// reports ties the events of single trips to those trips.
func (r *recaller) reports(routes []v1alpha1.Route, trips map[string]*underway.Trip) (reports []underway.Report) {
	for _, e := range r.plan.events {
		if e.Kind == v1alpha1.EventHeld || !r.knowsTrip(e, routes) {
			continue
		}
		if trips[e.Trip] == nil {
			r.fault(e.path+".trip", "the previous routes lack the times, the vehicle type or the depot of trip %q", e.Trip)
			continue
		}
		report := underway.Report{Path: e.path, Kind: e.Kind, Trip: trips[e.Trip], Stop: e.Stop, At: Seconds(e.At)}
		if e.Quantity != nil {
			report.Quantity = new(exactly(*e.Quantity))
		}
		for _, part := range e.Orders {
			report.Orders = append(report.Orders, underway.Part{ID: part.ID, Quantity: exactly(part.Quantity), Pickup: exactly(part.Pickup)})
		}
		reports = append(reports, report)
	}
	return reports
}

// knowsTrip reports whether the previous routes have the trip of an event, and on the vehicle that it names.
func (r *recaller) knowsTrip(e event, routes []v1alpha1.Route) bool {
	switch i, known := r.ids.index[e.Trip]; {
	case !known:
		r.fault(e.path+".trip", "%s", r.noSuchTrip(e.Trip))
	case e.Vehicle != "" && e.Vehicle != routes[i].Vehicle:
		r.fault(e.path+".vehicle", "is %.*q, but the previous routes have trip %q on %q", maxNameLength, e.Vehicle, e.Trip, routes[i].Vehicle)
	default:
		return true
	}
	return false
}

// holds adds the spec's Held events to those of the day so far. One of the same vehicle and time replaces the earlier.
func (r *recaller) holds(previous *v1alpha1.Result) (all []event) {
	for _, hold := range previous.Holds {
		all = append(all, event{Event: hold})
	}
	for _, e := range r.plan.events {
		if e.Kind != v1alpha1.EventHeld || e.Trip != "" && !r.knowsTrip(e, previous.Routes) {
			continue
		}
		if e.Trip != "" {
			if e.Vehicle = previous.Routes[r.ids.index[e.Trip]].Vehicle; e.Vehicle != "" {
				e.Trip = ""
			}
		}
		if e.At = Clock(Seconds(e.At)); e.Until != "" {
			e.Until = Clock(Seconds(e.Until))
		}
		i := slices.IndexFunc(all, func(other event) bool { return other.Vehicle == e.Vehicle && other.Trip == e.Trip && other.At == e.At })
		switch now := r.plan.Orders.Now; {
		case Seconds(e.At) > now:
			r.fault(e.path+".at", "is after now, %s; a vehicle is held from a time that has come", words.ShortClock(now))
		case i >= 0:
			all[i] = e
		case e.Vehicle == "" || r.knowsVehicle(e, previous.Routes):
			all = append(all, e)
		}
	}
	return all
}

func (r *recaller) knowsVehicle(e event, routes []v1alpha1.Route) bool {
	var known names
	for i := range routes {
		if routes[i].Vehicle != "" {
			known.add(routes[i].Vehicle, i)
		}
	}
	if _, drives := known.index[e.Vehicle]; drives || r.vehiclesNamed(e.Vehicle) != nil {
		return true
	}
	hint := "; its routes name no vehicles, so give the trip instead"
	if len(known.list) > 0 {
		hint = fmt.Sprintf("; their names look like %q", known.list[0])
	}
	r.fault(e.path+".vehicle", "the plan has no vehicle %.*q%s", maxNameLength, e.Vehicle, hint)
	return false
}

// vehiclesNamed finds a vehicle of the plan, whether or not it has a trip.
func (r *recaller) vehiclesNamed(name string) (found []problem.VehicleID) {
	for t := range r.plan.Orders.Types {
		kind := &r.plan.Orders.Types[t]
		number := r.vehicles[vehicleName{kind.Name, name}]
		if idle := numberIn(kind.Name, name); number == 0 && kind.Listed == nil && kind.SharesVehicles() && idle <= cmp.Or(kind.Vehicles, problem.MaxTrips) {
			number = idle
		}
		if number > 0 {
			found = append(found, problem.VehicleID{Type: t, Number: number})
		}
	}
	return found
}

// hold keeps a vehicle from new work until some time.
func (r *recaller) hold(vehicle problem.VehicleID, until problem.Seconds) {
	kind := &r.plan.Orders.Types[vehicle.Type]
	if until > max(r.plan.Orders.Now, kind.HeldUntil(vehicle.Number)) && vehicle.Number > 0 {
		kind.Holds = slices.DeleteFunc(kind.Holds, func(h problem.Hold) bool { return h.Vehicle == vehicle.Number })
		kind.Holds = append(kind.Holds, problem.Hold{Vehicle: vehicle.Number, Until: until})
	}
}

func holdOf(e event) underway.Hold {
	until, ends := ParseClock(e.Until)
	if !ends {
		until = problem.Never
	}
	return underway.Hold{Path: e.path, Vehicle: driverOf(e.Vehicle, e.Trip), Window: problem.Window{Start: Seconds(e.At), End: until}}
}

// driverOf tells vehicles apart. A trip that names none has its own.
func driverOf(vehicle, trip string) string {
	if vehicle == "" {
		return "trip " + trip
	}
	return "vehicle " + vehicle
}

// CheckEvents finds what is wrong with a spec's events, as far as some previous routes show it. The spec need not be whole.
func CheckEvents(spec v1alpha1.ProblemSpec, previous *v1alpha1.Result) Faults {
	c := &compiler{checker: checker{spec: &spec}}
	p := &Plan{Orders: &problem.Problem{Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1}}}, Step: 1, today: c.today()}
	if p.Problem, p.date = p.Orders, previous.Date; len(c.faults) > 0 {
		return c.faults
	}
	// With no stops, the trips keep their own pace.
	var depots, types names
	bare := previous.DeepCopy()
	for i := range bare.Routes {
		route := &bare.Routes[i]
		if _, known := depots.add(route.Depot, i); !known {
			p.Orders.Depots, p.Orders.Travel.Points = append(p.Orders.Depots, problem.Depot{ID: route.Depot}), append(p.Orders.Travel.Points, problem.Point{})
		}
		if _, known := types.add(route.VehicleType, i); !known {
			p.Orders.Types = append(p.Orders.Types, problem.VehicleType{Name: route.VehicleType, Count: problem.Unlimited, Vehicles: problem.MaxTrips})
		}
		route.Locked, route.EmptyRuns = false, nil
	}
	p.locked, p.unlocked = nil, nil
	_, err := p.StartFromResult(bare)
	faults, _ := errors.AsType[Faults](err)
	return slices.DeleteFunc(faults, func(f Fault) bool {
		mayBeIdle := func(e event) bool {
			return f.Path == e.path+".vehicle" && e.Trip == "" && (spec.BaseFrom != nil || spec.VehiclesFrom != nil ||
				slices.ContainsFunc(spec.Vehicles, func(v v1alpha1.Vehicle) bool { return v.ID == e.Vehicle }) ||
				slices.ContainsFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool { return numberIn(t.Name, e.Vehicle) > 0 }))
		}
		return !strings.HasPrefix(f.Path, eventsPath) || slices.ContainsFunc(p.events, mayBeIdle)
	})
}
