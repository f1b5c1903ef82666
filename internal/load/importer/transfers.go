package importer

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

const (
	originWords = `from|origin|source|origem|origen|(ships?|shipped)from`
	storeWords  = `(` + stores + `|location|local)` + numberWords + `?`
)

var (
	plainOrigin = whole(originWords)
	originGuess = guess{fieldFrom, whole(`(` + originWords + `)(` + storeWords + `|` + numberWords + `)?|` + numberWords + `?(` + storeWords + `)?(origem|origen|coleta)|` +
		`pickup(from|at|` + storeWords + `)|(transfer|collect)(from|at)|(coletar|retirar|recoger)(na)?|remetente|remitente`), nil}
	destinationGuess = guess{fieldID, whole(`(ship|deliver|transfer)?(to|destination|dest)(` + storeWords + `|` + numberWords + `)?|` +
		numberWords + `?(` + storeWords + `)?destino|para`), nil}
)

// storeNames returns a test for the text that names a store, before those are read.
func (r *Result) storeNames(t *table) func(string) bool {
	names := map[string]bool{}
	list := r.stops
	if t.isStoreList() {
		list = t
	}
	if list == nil {
		for _, stop := range r.spec.Stops {
			names[looseID(stop.ID)], names[looseID(stop.Name)] = true, true
		}
	} else {
		for _, row := range list.rows {
			names[looseID(row.Cell(list.column(fieldID)).Text)], names[looseID(row.Cell(list.column(fieldName)).Text)] = true, true
		}
	}
	return func(text string) bool { return names[looseID(text)] }
}

// findBothEnds reads a list of transfers, whose From and To would otherwise pass for a window. A
// column for the id that names no store then numbers the orders.
func (t *table) findBothEnds(storeNames func(*table) func(string) bool) {
	from, to := t.matching(originGuess), t.matching(destinationGuess)
	if t.isStoreList() || t.mapsField(fieldID) || len(from) != 1 || len(to) != 1 || t.isBlank(to[0]) {
		return
	}
	isStore := storeNames(t)
	namesStore := func(cell sheet.Cell) bool { return isStore(cell.Text) }
	id, name := t.column(fieldID), t.column(fieldName)
	if !t.mostly(to[0], namesStore) || t.holdsSome(id, isStore) || t.holdsSome(name, isStore) {
		return
	}
	if t.columns[fieldID] = to; id != noColumn && !t.has(fieldReferences) {
		t.columns[fieldReferences] = []int{id}
	}
	if t.holdsSome(from[0], isStore) {
		t.columns[fieldFrom] = from
	}
}

// findOrigin reads a column as the origin if it names stores. Under a header such as Origin, small
// numbers are more likely the codes of sales channels.
func (t *table) findOrigin(storeNames func(*table) func(string) bool) {
	if len(t.matching(originGuess)) == 0 || t.has(fieldFrom) {
		return
	}
	isStore, depots := storeNames(t), &t.fleet.depotIDs
	for _, column := range t.matching(originGuess) {
		isCode := func(text string) bool { return len(text) <= 2 && numericID.MatchString(text) }
		switch {
		case !t.holdsSome(column, func(text string) bool { return isStore(text) && !depots.has(text) }):
		case plainOrigin.MatchString(t.keys[column]) && t.holdsOnly(column, isCode),
			!t.mostly(column, func(cell sheet.Cell) bool { return isStore(cell.Text) || depots.has(cell.Text) }):
			t.offer(column, "if it is the store where the goods are collected, say so "+mappingAdvice, fieldFrom)
		default:
			t.columns[fieldFrom] = append(t.columns[fieldFrom], column)
			t.report.warn(t.name, "column %s is read as the store where the goods are collected; --column from=HEADER confirms that, and "+ignoreAdvice, t.title(column))
		}
	}
}

// readOrigin leaves a store as it is written, since its row may be still to come. A depot as the
// origin makes an ordinary delivery.
func (l line) readOrigin(e *entry) {
	cell, given := l.cell(l.ruleColumn(fieldFrom))
	switch depot, isDepot := l.fleet.depotIDs.find(cell.Text); {
	case !given || e.collects:
	case !isDepot:
		e.from, e.depots = cell.Text, ""
	case len(l.fleet.depots) > 1:
		e.depots = nameList(depot)
	}
}

// resolveOrigins replaces each origin with the id of its store.
func (b *ledger) resolveOrigins() {
	column := b.ruleColumn(fieldFrom)
	if column == noColumn {
		return
	}
	stops, rows := make([]v1alpha1.Stop, len(b.accounts)), map[int]sheet.Row{}
	for i, a := range b.accounts {
		stops[i] = a.stop
	}
	for _, row := range b.rows {
		rows[row.Number] = row
	}
	known, silent := NewDirectory(stops), b.quiet()
	for _, a := range b.accounts {
		for i := range a.entries {
			e := &a.entries[i]
			if e.from == "" {
				continue
			}
			l := line{table: b.table, row: rows[e.row]}
			if !e.isPlanned() {
				l.table = silent
			}
			store, found := known.find(l, column)
			if e.from = ""; found && b.accounts[store] == a {
				l.fault(column, "is the store that gets the goods; leave it empty for goods from the depot")
			} else if found {
				e.from = stops[store].ID
			}
		}
	}
}

// end is one line of an order number.
type end struct {
	store *account
	*entry
}

// pairTransfers joins the pickup and the deliveries that share an order number.
func (b *ledger) pairTransfers() {
	if !b.givesPickups() || !b.purpose.takesOrders {
		return
	}
	pickups, deliveries := map[string][]end{}, map[string][]end{}
	for _, a := range b.accounts {
		for i := range a.entries {
			switch e := &a.entries[i]; {
			case e.number == "" || e.row == 0 || !e.isLive():
			case e.collects:
				pickups[e.number] = append(pickups[e.number], end{a, e})
			default:
				deliveries[e.number] = append(deliveries[e.number], end{a, e})
			}
		}
	}
	for _, number := range slices.Sorted(maps.Keys(pickups)) {
		if from, to := pickups[number], deliveries[number]; b.isTransfer(from, to) {
			b.transfer(from, to)
		}
	}
}

func quantityOf(ends []end) (sum float64) {
	for _, e := range ends {
		sum += e.quantity
	}
	return sum
}

// isTransfer is false for an exchange, in which a store that gets goods also returns some.
func (b *ledger) isTransfer(pickups, deliveries []end) bool {
	origin, served := pickups[0], map[*account]bool{}
	for _, e := range deliveries {
		served[e.store] = true
	}
	if len(deliveries) == 0 || slices.ContainsFunc(pickups, func(e end) bool { return served[e.store] }) {
		return false
	}
	const apart = "so the goods go back to the depot, and the delivery comes from there"
	switch collected, delivered := quantityOf(pickups), quantityOf(deliveries); {
	case slices.ContainsFunc(pickups, func(e end) bool { return e.store != origin.store }):
		b.note(origin.row, noColumn, "is one of several stores that hand over order %.40q, "+apart+"; for transfers, give each its own number", origin.number)
	case slices.ContainsFunc(deliveries, func(e end) bool { return e.from != "" && e.from != origin.store.stop.ID }):
		b.note(origin.row, noColumn, "is not at the origin of order %.40q, so its goods go back to the depot", origin.number)
	case math.Abs(collected-delivered) > 1e-6:
		b.note(origin.row, noColumn, "collects %s of order %.40q, but %s are delivered, "+apart+"; for a transfer, make the two agree",
			decimal(thousandths(collected)), origin.number, decimal(thousandths(delivered)))
	default:
		return true
	}
	return false
}

// transfer gives the deliveries their origin, and what only the pickups say.
func (b *ledger) transfer(pickups, deliveries []end) {
	origin, total, loads := pickups[0], quantityOf(pickups), map[string]float64{}
	var readyAt v1alpha1.ClockTime
	var calledOff int
	for _, e := range pickups {
		for name, load := range e.loads {
			loads[name] += load
		}
		if readyAt = max(readyAt, e.collectAt); len(e.windows) > 0 {
			readyAt = max(readyAt, e.windows[0].Start)
			b.note(e.row, noColumn, "is the pickup of a transfer, so its window gives only the earliest time; the hours of stop %.40q give the latest", e.store.stop.ID)
		}
		if e.leftOut && !e.done {
			calledOff++
		}
	}
	for _, e := range deliveries {
		e.from, e.depots, e.readyAt = origin.store.stop.ID, "", max(e.readyAt, readyAt)
		e.category, e.plates, e.group = cmp.Or(e.category, origin.category), cmp.Or(e.plates, origin.plates), cmp.Or(e.group, origin.group)
		e.whole, e.priority = e.whole || origin.whole, cmp.Or(e.priority, origin.priority)
		if e.loads == nil && len(loads) > 0 {
			e.loads = map[string]float64{}
			for name, load := range loads {
				e.loads[name] = load * e.quantity / total
			}
		}
		switch {
		case e.leftOut:
		case calledOff == len(pickups):
			e.leftOut = true
			b.note(e.row, noColumn, "is left out, since its pickup in row %d is", origin.row)
		case calledOff > 0:
			b.report.fault(b.place(e.row, noColumn), "delivers order %.40q, of which only a part is still collected; delete the lines that are left out, and make the rest agree", e.number)
		default:
			b.note(e.row, noColumn, "delivers what row %d collects, so order %.40q is a transfer from stop %.40q", origin.row, e.number, e.from)
		}
	}
	// A pickup keeps only its text for the driver.
	for _, e := range pickups {
		*e.entry = entry{row: e.row, driverText: e.driverText, leftOut: e.leftOut}
	}
}
