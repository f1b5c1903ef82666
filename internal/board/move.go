package board

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/words"
)

// Edit is a change by hand. A move locks the trip that takes the goods, so that a re-plan keeps it.
type Edit struct {
	Kind string      `json:"kind" enum:"move,lock,unlock"`
	From Source      `json:"from"`
	To   Destination `json:"to,omitzero" doc:"For a move. If it is empty, the goods are left unserved."`
}

// Source is a trip, one of its calls, or one of its orders. An order with no trip is one that is left out.
type Source struct {
	Trip     string  `json:"trip,omitempty" maxLength:"128"`
	Call     *int    `json:"call,omitempty" minimum:"0" doc:"The index of the call among the trip's visits in the day."`
	Order    string  `json:"order,omitempty" maxLength:"128" doc:"The id of the order; that of a stop which lists none is the stop's."`
	Quantity float64 `json:"quantity,omitempty" minimum:"0" doc:"Moves only so much of the order."`
}

// Destination is a trip to join, or else the vehicle or the type for a trip of the goods' own.
type Destination struct {
	Trip        string             `json:"trip,omitempty" maxLength:"128"`
	Position    *int               `json:"position,omitempty" minimum:"0" doc:"The index of the call to go before, as the trip is now. Unset is the best place."`
	Vehicle     string             `json:"vehicle,omitempty" maxLength:"256"`
	VehicleType string             `json:"vehicleType,omitempty" maxLength:"128"`
	Departure   v1alpha1.ClockTime `json:"departure,omitempty" maxLength:"16" doc:"When that trip should leave. Unset is whenever it fits."`
}

// move is a copy of a day's routes from which some goods have been taken.
type move struct {
	view   *view
	routes []v1alpha1.Route
	goods  []v1alpha1.Visit
	// source and target are indices of routes, or -1.
	source, target int
	// places are the indices of the target's visits before which the goods may go.
	places []int
}

func newMove(v *view, edit Edit) (*move, error) {
	m := &move{view: v, routes: slices.Clone(v.result().Routes), source: -1, target: -1}
	if err := m.take(edit.From); err != nil {
		return nil, err
	}
	if len(m.goods) == 0 {
		return nil, invalid("body.from", "names no goods that the routes have there")
	}
	if _, ok := plan.ParseClock(edit.To.Departure); !ok && edit.To.Departure != "" {
		return nil, invalid("body.to.departure", "must be a time such as 12:00")
	}
	return m, m.aim(edit)
}

// open returns the index of a trip, whose visits may then be changed.
func (m *move) open(path, id string) (int, error) {
	at := tripIndex(m.routes, id)
	if at < 0 {
		return at, invalid(path, "the day has no trip %.128q", id)
	}
	m.routes[at] = *m.routes[at].DeepCopy()
	return at, nil
}

func (m *move) take(from Source) (err error) {
	if from.Quantity > 0 && from.Order == "" {
		return invalid("body.from.quantity", "needs an order")
	}
	if from.Trip == "" {
		return m.takeOrder(m.unservedVisits(from.Order), from)
	}
	if m.source, err = m.open("body.from.trip", from.Trip); err != nil {
		return err
	}
	visits := m.routes[m.source].Visits
	if from.Order != "" {
		return m.takeOrder(visits, from)
	}
	if from.Call != nil {
		starts, err := m.view.calls(m.source)
		if err != nil {
			return err
		}
		if *from.Call >= len(starts)-1 {
			return invalid("body.from.call", "the trip's last call is %d", len(starts)-2)
		}
		visits = visits[starts[*from.Call]:starts[*from.Call+1]]
	}
	for i, visit := range visits {
		m.goods = append(m.goods, v1alpha1.Visit{Stop: visit.Stop, Quantity: visit.Quantity, Pickup: visit.Pickup, Orders: visit.Orders})
		// An empty visit keeps its place until the goods have theirs.
		visits[i] = v1alpha1.Visit{}
	}
	return nil
}

// unservedVisits returns the visits that would serve what is left of an order.
func (m *move) unservedVisits(order string) (visits []v1alpha1.Visit) {
	add := func(stop string, part v1alpha1.OrderPart) {
		visits = append(visits, v1alpha1.Visit{Stop: stop})
		plan.AddPart(&visits[len(visits)-1], part)
	}
	for _, left := range m.view.result().Unserved {
		if cmp.Or(left.Order, left.Stop) != order {
			continue
		}
		for _, stop := range m.view.solved.Spec.Stops {
			if at := slices.IndexFunc(stop.Orders, func(o v1alpha1.Order) bool { return o.ID == order && o.From != "" }); at >= 0 {
				add(stop.Orders[at].From, v1alpha1.OrderPart{ID: order, Pickup: left.Quantity})
				left.Pickup = 0
			}
		}
		add(left.Stop, v1alpha1.OrderPart{ID: left.Order, Quantity: left.Quantity, Pickup: left.Pickup})
	}
	return visits
}

// takeOrder takes an order from every visit that handles it, as a transfer has two.
func (m *move) takeOrder(visits []v1alpha1.Visit, from Source) error {
	for i := range visits {
		visit := &visits[i]
		parts, taken := plan.PartsOf(visit), v1alpha1.Visit{Stop: visit.Stop}
		visit.Quantity, visit.Pickup, visit.Orders = 0, 0, nil
		for _, part := range parts {
			if cmp.Or(part.ID, visit.Stop) == from.Order {
				share := part
				switch whole := cmp.Or(part.Quantity, part.Pickup); {
				case from.Quantity > whole:
					return invalid("body.from.quantity", "must be at most %s", words.Number(whole))
				case from.Quantity > 0 && part.Quantity > 0:
					share.Quantity, share.Pickup = from.Quantity, 0
				case from.Quantity > 0:
					share.Pickup = from.Quantity
				}
				plan.AddPart(&taken, share)
				part.Quantity, part.Pickup = plan.Sum(part.Quantity, -share.Quantity), plan.Sum(part.Pickup, -share.Pickup)
			}
			if part.Quantity+part.Pickup > 0 {
				plan.AddPart(visit, part)
			}
		}
		if !isEmpty(taken) {
			m.goods = append(m.goods, taken)
		}
	}
	return nil
}

func isEmpty(visit v1alpha1.Visit) bool { return visit.Quantity+visit.Pickup == 0 }

// aim finds the trip that takes the goods, or makes one.
func (m *move) aim(edit Edit) (err error) {
	to := edit.To
	switch ownTrip := to.Vehicle != "" || to.VehicleType != ""; {
	case ownTrip && to.Trip != "":
		return invalid("body.to", "names a trip, or else a vehicle or a vehicle type")
	case ownTrip:
		route := v1alpha1.Route{ID: plan.TripID(int(plan.LastTripNumber(m.view.result()))), Vehicle: to.Vehicle, VehicleType: cmp.Or(m.typeOf(to.Vehicle), to.VehicleType)}
		if m.source >= 0 && edit.From.Call == nil && edit.From.Order == "" {
			route.ID = edit.From.Trip
		}
		m.routes, m.target, m.places = append(m.routes, route), len(m.routes), []int{0}
		return nil
	case to.Trip == "" && (m.source < 0 || to != Destination{}):
		return invalid("body.to", "needs a trip, a vehicle or a vehicle type")
	case to.Trip == "":
		return nil
	}
	if m.target, err = m.open("body.to.trip", to.Trip); err != nil {
		return err
	}
	switch m.places, err = m.view.calls(m.target); {
	case err != nil || to.Position == nil:
		return err
	case *to.Position >= len(m.places):
		return invalid("body.to.position", "must be at most %d", len(m.places)-1)
	}
	m.places = m.places[*to.Position:][:1]
	return nil
}

// typeOf returns the type of a vehicle that drives or is listed, or of one that is named after its type.
func (m *move) typeOf(vehicle string) string {
	spec := &m.view.solved.Spec
	if at := slices.IndexFunc(m.routes, func(route v1alpha1.Route) bool { return route.Vehicle == vehicle }); at >= 0 && vehicle != "" {
		return m.routes[at].VehicleType
	}
	if at := slices.IndexFunc(spec.Vehicles, func(listed v1alpha1.Vehicle) bool { return listed.ID == vehicle }); at >= 0 {
		return spec.Vehicles[at].Type
	}
	if numbered := numberedVehicle.FindStringSubmatch(vehicle); numbered != nil {
		if slices.ContainsFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool { return t.Name == numbered[1] }) {
			return numbered[1]
		}
	}
	return ""
}

var numberedVehicle = regexp.MustCompile(`^(.+)-\d+$`)

// visitsWith returns the visits of the target with the goods before one of them. Goods join a visit to their
// stop that is next to them, or that is anywhere on the trip if the stop lists no orders.
func (m *move) visitsWith(place int) []v1alpha1.Visit {
	old := m.routes[m.target].Visits
	before, after := slices.DeleteFunc(slices.Clone(old[:place]), isEmpty), slices.DeleteFunc(slices.Clone(old[place:]), isEmpty)
	goods := slices.Clone(m.goods)
	for i := range goods {
		visit := &goods[i]
		absorb := func(others []v1alpha1.Visit, neighbour int) []v1alpha1.Visit {
			for k := range others {
				if others[k].Stop == visit.Stop && (k == neighbour || len(visit.Orders) == 0) {
					*visit = joined(others[k], *visit)
					return slices.Delete(others, k, k+1)
				}
			}
			return others
		}
		before, after = absorb(before, len(before)-1), absorb(after, 0)
	}
	return slices.Concat(before, goods, after)
}

func joined(a, b v1alpha1.Visit) v1alpha1.Visit {
	parts := slices.Clone(plan.PartsOf(&a))
	for _, part := range plan.PartsOf(&b) {
		if at := slices.IndexFunc(parts, func(other v1alpha1.OrderPart) bool { return other.ID == part.ID }); at >= 0 {
			parts[at].Quantity, parts[at].Pickup = plan.Sum(parts[at].Quantity, part.Quantity), plan.Sum(parts[at].Pickup, part.Pickup)
		} else {
			parts = append(parts, part)
		}
	}
	both := v1alpha1.Visit{Stop: a.Stop}
	for _, part := range parts {
		plan.AddPart(&both, part)
	}
	return both
}

// untimed returns a route that states no more than its vehicle and its goods.
func untimed(route v1alpha1.Route) v1alpha1.Route {
	bare := v1alpha1.Route{ID: route.ID, Locked: route.Locked, VehicleType: route.VehicleType, Vehicle: route.Vehicle, Depot: route.Depot}
	for _, visit := range route.Visits {
		if !isEmpty(visit) {
			bare.Visits = append(bare.Visits, v1alpha1.Visit{Stop: visit.Stop, Quantity: visit.Quantity, Pickup: visit.Pickup, Orders: visit.Orders})
		}
	}
	return bare
}

// routesWith returns the day's routes with the target's visits. The trips that changed lose their times, and
// with wholeDays so do the others of their vehicles that have not begun.
func (m *move) routesWith(visits []v1alpha1.Visit, departure v1alpha1.ClockTime, wholeDays bool) []v1alpha1.Route {
	routes := make([]v1alpha1.Route, 0, len(m.routes))
	drives := func(changed int, vehicle string) bool {
		return changed >= 0 && vehicle != "" && m.routes[changed].Vehicle == vehicle
	}
	for i, route := range m.routes {
		switch {
		case i == m.target:
			route.Visits = visits
			route = untimed(route)
			route.Locked, route.Departure = true, departure
		case i == m.source, wholeDays && route.State == "" && (drives(m.source, route.Vehicle) || drives(m.target, route.Vehicle)):
			route = untimed(route)
		}
		if len(route.Visits) > 0 || i != m.source {
			routes = append(routes, route)
		}
	}
	return routes
}
