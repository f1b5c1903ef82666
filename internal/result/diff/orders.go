package diff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Item is an order. That of a stop which lists none has no Order.
type Item struct {
	Stop  string `json:"stop"`
	Name  string `json:"name,omitempty"`
	Order string `json:"order,omitempty"`
}

func (i Item) text() string {
	return strings.TrimSuffix(strings.TrimSuffix(i.Stop+" "+i.Name, " ")+", order "+i.Order, ", order ")
}

func compareItems(a, b Item) int {
	return cmp.Or(cmp.Compare(a.Stop, b.Stop), cmp.Compare(a.Order, b.Order))
}

// names holds those of the stops, by id.
type names map[string]string

func (n names) item(stop, order string) Item { return Item{Stop: stop, Name: n[stop], Order: order} }

// amount is some of an order. Only what is left out has a reason.
type amount = v1alpha1.Unserved

func amountsOf(visits ...v1alpha1.Visit) (amounts []amount) {
	for _, visit := range visits {
		for _, part := range plan.PartsOf(&visit) {
			amounts = append(amounts, amount{Stop: visit.Stop, Order: part.ID, Quantity: part.Quantity, Pickup: part.Pickup})
		}
	}
	return amounts
}

// ordered lists all that a result handles or leaves.
func ordered(result *v1alpha1.Result) (amounts []amount) {
	for _, route := range result.Routes {
		amounts = append(amounts, amountsOf(route.Visits...)...)
	}
	for _, left := range result.Unserved {
		left.Reason, left.Message = "", ""
		amounts = append(amounts, left)
	}
	return amounts
}

// StopChange is a quantity of an order, in each result.
type StopChange struct {
	Item
	Old       float64 `json:"old"`
	New       float64 `json:"new"`
	OldPickup float64 `json:"oldPickup,omitempty"`
	NewPickup float64 `json:"newPickup,omitempty"`
	// Reason and Message say why the new result leaves the quantity out.
	Reason  string `json:"reason,omitempty"`
	Message string `json:"message,omitempty"`
}

func (d *Diff) compareOrders(old, current *v1alpha1.Result) {
	left := func(result *v1alpha1.Result, skipped bool) []amount {
		return slices.DeleteFunc(slices.Clone(result.Unserved), func(a amount) bool { return (a.Reason == v1alpha1.ReasonSkipped) != skipped })
	}
	d.Orders = d.names.changes(d.once(ordered(old)), d.once(ordered(current)))
	d.Unserved, d.Skipped = d.names.changes(left(old, false), left(current, false)), d.names.changes(left(old, true), left(current, true))
}

// once counts a transfer only where it is delivered.
func (d *Diff) once(amounts []amount) []amount {
	return slices.DeleteFunc(amounts, func(a amount) bool { return d.transfers[a.Order].From == a.Stop })
}

// changes adds up two lists by order, and returns the orders in which they differ.
func (n names) changes(old, current []amount) []StopChange {
	sums := map[Item][2]amount{}
	for side, amounts := range [][]amount{old, current} {
		for _, a := range amounts {
			item := n.item(a.Stop, a.Order)
			sum := sums[item]
			a.Quantity, a.Pickup = plan.Sum(a.Quantity, sum[side].Quantity), plan.Sum(a.Pickup, sum[side].Pickup)
			sum[side] = a
			sums[item] = sum
		}
	}
	changes := []StopChange{}
	for _, item := range slices.SortedFunc(maps.Keys(sums), compareItems) {
		if was, is := sums[item][0], sums[item][1]; was.Quantity != is.Quantity || was.Pickup != is.Pickup || was.Reason != is.Reason {
			changes = append(changes, StopChange{
				Item: item, Old: was.Quantity, New: is.Quantity, OldPickup: was.Pickup, NewPickup: is.Pickup, Reason: is.Reason, Message: is.Message,
			})
		}
	}
	return changes
}

// Move is a quantity of an order that another trip now brings, or a pickup that another collects. From is
// an id in the old result, and To one in the new.
type Move struct {
	Item
	Quantity float64 `json:"quantity"`
	Pickup   float64 `json:"pickup,omitempty"`
	From     string  `json:"from"`
	To       string  `json:"to"`
}

// surplus is what a trip handles of an order beyond what its partner does.
type surplus struct {
	trip     string
	quantity float64
}

// moves sets what trips have lost of each order against what others have gained: the deliveries, and then the
// pickups. The rest of either is a change in the order, or in what is left out.
func (d *Diff) moves() []Move {
	pairs := slices.Clone(d.Changed)
	for _, trip := range d.Added {
		pairs = append(pairs, Change{New: trip})
	}
	for _, trip := range d.Removed {
		pairs = append(pairs, Change{Old: trip})
	}
	list := []Move{}
	for _, collects := range []bool{false, true} {
		losses, gains := map[Item][]surplus{}, map[Item][]surplus{}
		for _, pair := range pairs {
			for _, c := range d.names.changes(d.once(amountsOf(pair.Old.Visits...)), d.once(amountsOf(pair.New.Visits...))) {
				if collects {
					c.Old, c.New = c.OldPickup, c.NewPickup
				}
				if more := plan.Sum(c.New, -c.Old); more > 0 {
					gains[c.Item] = append(gains[c.Item], surplus{pair.New.ID, more})
				} else if more < 0 {
					losses[c.Item] = append(losses[c.Item], surplus{pair.Old.ID, -more})
				}
			}
		}
		for _, item := range slices.SortedFunc(maps.Keys(losses), compareItems) {
			settle(losses[item], gains[item], func(from, to *surplus) {
				move := Move{Item: item, Quantity: min(from.quantity, to.quantity), From: from.trip, To: to.trip}
				if from.quantity, to.quantity = plan.Sum(from.quantity, -move.Quantity), plan.Sum(to.quantity, -move.Quantity); collects {
					move.Quantity, move.Pickup = 0, move.Quantity
				}
				list = append(list, move)
			})
		}
	}
	return list
}

// settle calls move, which must use up one of the two, until no loss or no gain is left.
func settle(lost, gained []surplus, move func(from, to *surplus)) {
	// Equal amounts go first, since a delivery most often moves whole.
	waiting := map[float64][]int{}
	for k, gain := range gained {
		waiting[gain.quantity] = append(waiting[gain.quantity], k)
	}
	for i, loss := range lost {
		if equal := waiting[loss.quantity]; len(equal) > 0 {
			move(&lost[i], &gained[equal[0]])
			waiting[loss.quantity] = equal[1:]
		}
	}
	for len(lost) > 0 && len(gained) > 0 {
		switch {
		case lost[0].quantity <= 0:
			lost = lost[1:]
		case gained[0].quantity <= 0:
			gained = gained[1:]
		default:
			move(&lost[0], &gained[0])
		}
	}
}
