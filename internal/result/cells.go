package result

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/solver/problem"
)

// cells reads the cells of a sheet of routes in a plan's terms.
type cells struct {
	plan          *plan.Plan
	file          *EditedFile
	stops, orders *importer.Directory
	// ordersAt holds, parallel to the directory of stops, the orders of each.
	ordersAt [][]problem.Stop
	heirs    func(stop string) (int, bool)
	// terminals are the depots and the places. vehicles holds the ids of those that are listed, and typeOf their types.
	types, depots, terminals, vehicles []string
	typeOf                             map[string]string
	// spellings holds the first of each label, by its column and its lower case.
	spellings map[[2]string]string
}

func newCells(p *plan.Plan, file *EditedFile) cells {
	c, all := cells{plan: p, file: file, heirs: p.Heirs(), spellings: map[[2]string]string{}, typeOf: map[string]string{}}, p.Orders.Stops
	var stops, orders []v1alpha1.Stop
	for i, first := range p.Orders.Stores() {
		if orders = append(orders, v1alpha1.Stop{ID: all[i].Order}); all[i].CollectsTransfer() {
			orders[i].ID = "" // Its delivery has the same.
		}
		if i == first {
			stops, c.ordersAt = append(stops, v1alpha1.Stop{ID: all[i].ID}), append(c.ordersAt, nil)
		}
		c.ordersAt[len(stops)-1] = all[first : i+1]
	}
	for i := range min(len(stops), len(file.Stops)) {
		stops[i].Name = file.Stops[i].Name
	}
	c.stops, c.orders = importer.NewDirectory(stops), importer.NewDirectory(orders)
	for i := range p.Orders.Types {
		c.types = append(c.types, p.Orders.Types[i].Name)
		for _, vehicle := range p.Orders.Types[i].Listed {
			c.vehicles, c.typeOf[vehicle.ID] = append(c.vehicles, vehicle.ID), p.Orders.Types[i].Name
		}
	}
	for i := range p.Orders.Depots {
		c.depots = append(c.depots, p.Orders.Depots[i].ID)
	}
	c.terminals = slices.Concat(c.depots, p.Orders.Yards)
	return c
}

// defused is what export puts before text that a spreadsheet would take for a formula.
var defused = regexp.MustCompile(`(^|[,;]"*)'([=+\-@＝＋－＠])`)

func (cells) text(row importer.Row, column string) string {
	text := row.Text(column)
	if strings.Contains(text, "'") {
		return defused.ReplaceAllString(text, "$1$2")
	}
	return text
}

// label is text for a name of the sheet's own, which is the same in any letter case.
func (c cells) label(row importer.Row, column string) string {
	text := c.text(row, column)
	key := [2]string{column, strings.ToLower(text)}
	c.spellings[key] = cmp.Or(c.spellings[key], text)
	return c.spellings[key]
}

// unknown reports a name that the plan lacks. Earlier routes may have such names.
func (c cells) unknown(row importer.Row, column, kind, name string, known []string) {
	if hint := spelling.Hint(name, known); c.file.Earlier {
		row.Warnf(column, "the plan has no %s %.128q%s", kind, name, hint)
	} else {
		row.Faultf(column, "unknown %s %.128q%s", kind, name, hint)
	}
}

// spelt returns the one known name that a text stands for.
func spelt(text string, known []string) (string, bool) {
	if slices.Contains(known, text) {
		return text, true
	}
	alike := slices.DeleteFunc(slices.Clone(known), func(name string) bool { return !importer.SameName(name, text) })
	if len(alike) != 1 {
		return text, false
	}
	return alike[0], true
}

func (c cells) name(row importer.Row, column, text, kind string, known []string) string {
	if text == "" {
		return ""
	}
	name, found := spelt(text, known)
	if !found {
		c.unknown(row, column, kind, text, known)
	}
	return name
}

func (c cells) vehicleType(row importer.Row, column string) string {
	return c.name(row, column, c.text(row, column), "vehicle type", c.types)
}

func (c cells) depot(row importer.Row, column string) string {
	return c.name(row, column, c.text(row, column), "depot", c.depots)
}

func (c cells) isDepot(row importer.Row) bool {
	_, isStop := c.stops.Find(row.Text(columnStop))
	_, isDepot := spelt(row.Text(columnStop), c.depots)
	return isDepot && !isStop
}

var numberedVehicle = regexp.MustCompile(`^(.+?)[-_ ]?(\d{1,6})$`)

// setVehicle reads the text under a header such as "Truck". It is a listed vehicle, a type, one of a type's
// vehicles such as "truck-07", or any other name of a vehicle, such as its number plate.
func (c cells) setVehicle(route *v1alpha1.Route, text string, row importer.Row) {
	if text == "" {
		return
	}
	vehicleType, isType := spelt(text, c.types)
	if id, isListed := spelt(text, c.vehicles); isListed {
		route.Vehicle, vehicleType, isType = id, c.typeOf[id], true
	} else if !isType {
		route.Vehicle = text
		if parts := numberedVehicle.FindStringSubmatch(text); parts != nil {
			if vehicleType, isType = spelt(parts[1], c.types); isType {
				route.Vehicle = vehicleType + text[len(parts[1]):]
			}
		}
	}
	_, misspelt := spelling.Closest(text, c.types)
	switch {
	case isType && route.VehicleType != "" && route.VehicleType != vehicleType:
		row.Faultf(columnVehicle, "is %.40q, but the trip's vehicle type is %.40q", text, route.VehicleType)
	case isType:
		route.VehicleType = vehicleType
	case row.Has(columnVehicleType):
	case misspelt && !strings.ContainsAny(text, "0123456789"):
		c.unknown(row, columnVehicle, "vehicle type", text, c.types)
	case len(c.types) > 1:
		row.Warnf(columnVehicle, "%.40q is no vehicle type, so it is taken for the name of a vehicle of the cheapest type that can make its trips; "+
			"give the types in a column %s", text, columnVehicleType)
	}
}

// line is what one row brings to a stop and collects there.
type line struct {
	row   importer.Row
	moved bool
	// The visit names its orders if the row tells them.
	v1alpha1.Visit
	// listed holds the orders of the stop, if it lists any, and windows are those of the row's.
	listed  []problem.Stop
	windows []problem.Window
}

func (c cells) line(row importer.Row) line {
	l := line{row: row, Visit: v1alpha1.Visit{
		Stop: c.text(row, columnStop), Arrival: row.Clock(columnArrival), Start: row.Clock(columnStart), Departure: row.Clock(columnDeparture),
	}}
	var orders []problem.Stop
	stop, found := c.stops.Find(l.Stop)
	switch heir, hasHeir := c.heirs(l.Stop); {
	case l.Stop == "":
		row.Faultf(columnStop, "is empty")
	case found:
		if orders = c.ordersAt[stop]; orders[0].ID != l.Stop {
			row.Warnf(columnStop, "%.40q is taken for stop %.40q", l.Stop, orders[0].ID)
		}
		if l.Stop = orders[0].ID; orders[0].Order != "" {
			l.listed = orders
		}
	case hasHeir:
		// The id stays, since it tells the plan which of the store's orders are meant.
		row.Warnf(columnStop, "%.40q is taken for stop %.40q", l.Stop, c.plan.Orders.Stops[heir].ID)
		stop, _ = c.stops.Find(c.plan.Orders.Stops[heir].ID)
		orders = c.ordersAt[stop]
	case !c.plan.IsOnBegunTrip(l.Stop):
		c.unknown(row, columnStop, "stop", l.Stop, nil)
	}
	var demand, pickup int64
	for i := range orders {
		demand, pickup = demand+orders[i].Demand, pickup+orders[i].Pickup
	}
	l.Quantity, l.Pickup = c.amount(row, columnQuantity, demand), c.amount(row, columnPickup, pickup)
	if l.Pickup == 0 && row.Text(columnQuantity) == "" {
		row.Faultf(columnQuantity, "is empty")
	}
	if c.setOrders(&l); l.listed != nil && l.listed[0].Late.UpTo > 0 {
		// A call may be late for one order, so as to be in time for another.
		l.windows = nil
	}
	return l
}

// setOrders reads a line's order. If it names none, the one order of its category that goes its way will do.
func (c cells) setOrders(l *line) {
	if id := c.text(l.row, columnOrder); id != "" {
		switch at, found := c.orders.Find(id); {
		case l.listed == nil:
			l.row.Warnf(columnOrder, "does not count at a stop that lists no orders")
		case found:
			// A transfer has other windows where it is collected.
			order := c.plan.Orders.Stops[at]
			if own := slices.IndexFunc(l.listed, func(s problem.Stop) bool { return s.Order == order.Order }); own >= 0 {
				order = l.listed[own]
			}
			id, l.windows = order.Order, order.Windows
		case c.file.Earlier:
			// Otherwise it is for the plan to refuse, since a trip may have left with the order.
			c.unknown(l.row, columnOrder, "order", id, nil)
		}
		l.Orders = []v1alpha1.OrderPart{{ID: id, Quantity: l.Quantity, Pickup: l.Pickup}}
		return
	}
	// A stop that lists no orders has one of its own id, beside the transfers that leave from it.
	own := slices.DeleteFunc(slices.Clone(l.listed), func(order problem.Stop) bool { return order.CollectsTransfer() })
	if len(own) == 1 && own[0].Order == l.Stop && (l.Pickup == 0 || own[0].Pickup > 0) {
		l.Orders, l.windows = []v1alpha1.OrderPart{{ID: l.Stop, Quantity: l.Quantity, Pickup: l.Pickup}}, own[0].Windows
		return
	}
	category := c.text(l.row, columnCategory)
	for _, part := range []v1alpha1.OrderPart{{Quantity: l.Quantity}, {Pickup: l.Pickup}} {
		if l.listed == nil || part.Quantity+part.Pickup == 0 {
			continue
		}
		likely := slices.DeleteFunc(slices.Clone(l.listed), func(order problem.Stop) bool {
			return order.Ordered() == 0 || (order.Pickup > 0) != (part.Pickup > 0) || category != "" && !importer.SameName(order.Category, category)
		})
		if len(likely) != 1 {
			l.Orders, l.windows = nil, nil
			l.row.Warnf(columnStop, "the row names none of the stop's orders, so its goods are shared out among them; say which in a column %s", columnOrder)
			return
		}
		part.ID, l.windows = likely[0].Order, likely[0].Windows
		l.Orders = append(l.Orders, part)
	}
}

// thousands is a number whose mark could as well set off thousands.
var thousands = regexp.MustCompile(`^([1-9]\d{0,2})[.,](\d{3})$`)

// amount reads a number such as 1.125 as a decimal if the other reading is more than was ordered.
func (c cells) amount(row importer.Row, column string, ordered int64) float64 {
	if parts := thousands.FindStringSubmatch(row.Text(column)); parts != nil && c.file.Format.Decimal == "" && !row.IsNumber(column) {
		if larger, _ := strconv.ParseFloat(parts[1]+parts[2], 64); larger > c.plan.Quantity(ordered) {
			return larger / 1000
		}
	}
	value, _ := row.Amount(column)
	return value
}

var (
	lockedWords   = []string{"yes", "y", "true", "x", "1", "sim", "s", "verdadeiro"}
	unlockedWords = []string{"", "no", "n", "false", "0", "não", "nao", "falso"}
)

func (cells) isLocked(row importer.Row) bool {
	text := strings.ToLower(row.Text(columnLocked))
	locked := slices.Contains(lockedWords, text)
	if !locked && !slices.Contains(unlockedWords, text) {
		row.Faultf(columnLocked, "must be yes, no or empty, but is %.40q", text)
	}
	return locked
}

const (
	timeOfDay = `(\d{1,6})[:h]([0-5]\d(?::[0-5]\d)?)`
	timeSpan  = timeOfDay + ` ?(?:[-–—]|to|às|as|a) ?` + timeOfDay
)

// spanOf reads the four groups of a timeSpan.
func spanOf(parts []string) (start, end problem.Seconds) {
	return plan.Seconds(v1alpha1.ClockTime(parts[0] + ":" + parts[1])), plan.Seconds(v1alpha1.ClockTime(parts[2] + ":" + parts[3]))
}

var breakPattern = regexp.MustCompile(`^` + timeSpan + `(?:[ ,;]+|$)`)

// breaks reads a cell such as "11:30-12:30 16:00-16:45".
func (cells) breaks(row importer.Row) (breaks []v1alpha1.Window) {
	for text := row.Text(columnBreaks); text != ""; {
		parts := breakPattern.FindStringSubmatch(text)
		if parts == nil {
			row.Faultf(columnBreaks, "must be breaks such as 11:30-12:30 16:00-16:45, but is %.60q", row.Text(columnBreaks))
			return nil
		}
		start, end := spanOf(parts[1:])
		if end <= start {
			row.Faultf(columnBreaks, "the break %.40q must end after it starts; the next morning's 0:30 is 24:30", strings.TrimRight(parts[0], " ,;"))
			return nil
		}
		breaks, text = append(breaks, v1alpha1.Window{Start: plan.Clock(start), End: plan.Clock(end)}), text[len(parts[0]):]
	}
	return breaks
}
