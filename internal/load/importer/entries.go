package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// terms are what sets a line apart from the others of its store. Lines with equal terms are one order.
type terms struct {
	number, category string
	// when is the line's own windows, as an id shows them.
	when            string
	ready           v1alpha1.ClockTime
	whole, collects bool
	// from is the store where a transfer is collected, and group the label of the orders that ride together.
	from, group    string
	plates, depots nameList
}

// isPlain reports whether a stop's demand or pickup can say all that the terms do.
func (t terms) isPlain() bool { return t == terms{collects: t.collects} }

// entry is what one line brings to a store, or what it fetches there.
type entry struct {
	terms
	// row is 0 for a pickup that the store had before its orders were read.
	row      int
	quantity float64
	loads    map[string]float64
	// windows and readyAt may also come from the store list, and then set nothing apart.
	windows      []v1alpha1.Window
	readyAt      v1alpha1.ClockTime
	vehicleTypes []string
	priority     *int32
	skipCost     *float64
	driverText
	// second is set for the pickup of a line that delivers too, which leaves the number to the delivery.
	second bool
	// leftOut is set for a line that is not planned. It still keeps its id from the others.
	leftOut bool
	// done is set if that is because the line has been dealt with. collectAt is a pickup's ready time.
	done      bool
	collectAt v1alpha1.ClockTime
}

func (e entry) isLive() bool { return e.quantity > 0 }

func (e entry) isPlanned() bool { return e.isLive() && !e.leftOut }

// needsOrder reports whether an entry has something that only a listed order can hold.
func (e entry) needsOrder() bool {
	return e.isLive() && (!e.isPlain() || e.windows != nil || e.collects && e.loads != nil)
}

// ownTerms returns an entry with all that a line says but its amounts and its text.
func (l line) ownTerms() entry {
	e := entry{row: l.row.Number, windows: l.windows(), readyAt: l.readyAt()}
	if e.windows == nil && l.isStoreList() && l.saysAllDay() {
		e.windows = []v1alpha1.Window{{}}
	}
	e.terms = terms{
		number: l.label(l.numberColumn), category: l.category(), when: spell(e.windows), ready: e.readyAt,
		whole: l.isWhole(), collects: l.collects(),
	}
	if l.purpose.takesOrders {
		e.plates, e.depots = l.pins()
		e.group = l.label(l.ruleColumn(fieldTogether))
		e.done = slices.ContainsFunc(l.columns[fieldStatus], func(column int) bool { return l.status(column) == deliveredStatus })
		l.readOrigin(&e)
	}
	return e
}

// withAmounts completes a line's entry. A line that both delivers and collects has two: its loads
// are the delivery's, and its skip cost is shared. A skip cost may be merged with the cell above
// only where a stop begins.
func (l line) withAmounts(e entry, demand, pickup float64, beginsStop bool) []entry {
	if e.collects {
		demand, pickup = 0, demand+pickup
	}
	if l.purpose.takesOrders && (pickup > 0 || !e.collects) {
		e.loads = l.ownLoads(demand + pickup)
	}
	// In a store list, a store with no order today still has its priority and its notes.
	if demand+pickup > 0 || e.loads != nil || l.isStoreList() {
		e.driverText = l.driverText()
		if priority, given := l.priority(); given {
			e.priority = &priority
		}
		if e.skipCost = l.skipCost(); e.skipCost != nil && l.row.Cell(l.column(fieldSkipCost)).Repeated && !beginsStop {
			l.fault(l.column(fieldSkipCost), mergedAmount)
		}
	}
	back := e
	e.quantity, back.quantity, back.collects = demand, pickup, true
	if l.purpose.takesOrders && !l.purpose.earlier {
		back.ready, back.readyAt, back.collectAt, back.from, back.depots = "", "", e.readyAt, "", ""
	}
	switch {
	case pickup == 0:
		return []entry{e}
	case demand == 0:
		return []entry{back}
	}
	back.second, back.loads = true, nil
	e.skipCost, back.skipCost = share(e.skipCost, demand, demand+pickup), share(e.skipCost, pickup, demand+pickup)
	return []entry{e, back}
}

// share returns the part of a skip cost, which may be nil, that goes with a part of the goods.
func share(skipCost *float64, part, all float64) *float64 {
	if skipCost == nil {
		return nil
	}
	return new(thousandths(*skipCost * part / all))
}

// pickupsOf returns what a stop has to collect, for orders that say nothing of pickups.
func pickupsOf(stop *v1alpha1.Stop) (entries []entry) {
	if stop.Pickup > 0 {
		e := entry{terms: terms{collects: true}, quantity: stop.Pickup}
		if stop.Demand == 0 {
			e.loads = stop.Loads
		}
		entries = append(entries, e)
	}
	for _, o := range stop.Orders {
		if o.Pickup > 0 {
			entries = append(entries, entry{
				terms:    terms{number: o.ID, category: o.Category, whole: o.Whole, collects: true, plates: listOf(o.Vehicles)},
				quantity: o.Pickup, loads: o.Loads, windows: o.Windows, priority: o.Priority, skipCost: o.SkipCost,
			})
		}
	}
	return entries
}

// spell writes windows for an id, as in 0800-1000.
func spell(windows []v1alpha1.Window) string {
	var parts []string
	for _, w := range windows {
		switch {
		case w == v1alpha1.Window{}:
			parts = append(parts, "anytime")
		case w.End == "":
			parts = append(parts, "from-"+string(w.Start))
		default:
			parts = append(parts, string(cmp.Or(w.Start, "by")+"-"+w.End))
		}
	}
	slices.Sort(parts)
	return strings.ReplaceAll(strings.Join(parts, "-"), ":", "")
}

const mayBeSplit = `(can|may|allow(ed)?)(be)?split|split(t?able|allowed|ok)|divisi(ble|vel)|fracionavel|(pode|permite)(dividir|fracionar)`

var (
	wholeGuess = guess{fieldWhole, qualified(`(keep|ship)?whole|(not?|dont|never)split(ting)?|unsplitt?able|indivisi(ble|vel)|inteir[oa]|` +
		`(nao|no)(dividir|fracionar)|` + mayBeSplit), nil}
	splitHeader = qualified(mayBeSplit)
)

// isWhole reads the yes or no of a column that is headed "Whole", or the other way round "Can split".
func (l line) isWhole() bool {
	column := l.ruleColumn(fieldWhole)
	yes := l.yesOrNo(column)
	return yes != nil && *yes != splitHeader.MatchString(l.keys[column])
}

// yesOrNo is nil for a cell that is empty or has a fault.
func (l line) yesOrNo(column int) *bool {
	cell, ok := l.cell(column)
	if ok && !isYesOrNo(cell) {
		l.fault(column, "must be yes, no or empty, but is %.40q", cell.Text)
	} else if ok {
		return new(yesWord.MatchString(fold(cell.Text)))
	}
	return nil
}
