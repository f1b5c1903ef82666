package importer

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// readOrders replaces what every stop orders with its lines.
func (r *Result) readOrders() {
	t, known := r.orders, NewDirectory(r.spec.Stops)
	t.preferStoreColumn(known)
	t.restoreStores(t.namesStore(known))
	if !t.selectOrders(r.spec) {
		return
	}
	t.findSite(func(l line) *v1alpha1.Location {
		if store, found := known.find(l, l.column(fieldID)); found {
			return r.spec.Stops[store].Location
		}
		return nil
	})
	t.noteReplaced(r.spec.Stops)
	r.book = &ledger{table: t}
	for _, store := range r.spec.Stops {
		a := &account{stop: store}
		if !t.givesPickups() {
			a.entries = pickupsOf(&store)
		}
		r.book.accounts = append(r.book.accounts, a)
	}
	repeats, silent := newRepeatFinder(t), t.quiet()
	for _, row := range t.rows {
		l := line{table: t, row: row}
		leftOut := l.isLeftOut()
		if leftOut {
			l.table = silent
		}
		e := l.ownTerms()
		store, found := known.findOrder(l, e.category)
		demand, hasDemand := l.amount(t.column(fieldDemand))
		pickup, hasPickup := l.amount(t.column(fieldPickup))
		if column := t.column(fieldDemand); !hasDemand && !hasPickup && column != noColumn && !isDash(row.Cell(column)) {
			l.fault(column, "is empty; write 0 for no delivery")
		}
		if !found {
			continue
		}
		a := r.book.accounts[store]
		if e.leftOut = leftOut; !leftOut {
			repeats.check(l)
			l.amendStore(&a.stop)
			l.addRules(&a.rules)
		}
		e = e.inherit(&a.stop, r.kinds[storeKind{store, e.category}])
		a.entries = append(a.entries, l.withAmounts(e, demand, pickup, false)...)
	}
	r.spec.Stops = r.book.close()
}

// inherit gives an order line the windows and the ready time of the store's row for its category,
// unless it has its own. The store's own category sets no line apart.
func (e entry) inherit(store *v1alpha1.Stop, kind entry) entry {
	if e.windows == nil {
		e.windows = kind.windows
	}
	if e.readyAt = cmp.Or(e.readyAt, kind.readyAt); e.category == store.Category {
		e.category = ""
	}
	return e
}

// selectOrders keeps the rows that count. It reports false, after a fault, if those are not known.
func (t *table) selectOrders(spec *v1alpha1.ProblemSpec) bool {
	if !t.keepDay(spec) {
		return false
	}
	if t.holdsOrders() {
		t.noteStatuses()
		t.noteCancelling()
		t.readUnit(spec)
	}
	return true
}

// namesStore returns a test for a row that is labelled as a total, but orders for a store of that name.
func (t *table) namesStore(known *Directory) func(line) bool {
	if len(t.totals) == 0 {
		return nil
	}
	quiet, isSum := t.quiet(), t.addsUp()
	return func(l line) bool {
		_, found := known.find(line{table: quiet, row: l.row}, t.column(fieldID))
		if found && isSum(l) {
			l.fault(t.column(fieldID), "is both a stop and, by its quantity, the sum of the other rows; delete the row if it is a total, or split it in two")
		}
		return found
	}
}

func (t *table) givesPickups() bool { return t.has(fieldPickup) || t.has(fieldDirection) }

// amendStore takes what an order line says of the store itself.
func (l line) amendStore(store *v1alpha1.Stop) {
	store.Site = cmp.Or(l.label(l.column(fieldSite)), store.Site)
	store.Docks = cmp.Or(l.count(fieldDocks), store.Docks)
	if address := l.address(); store.Address == "" {
		store.Address = address
	} else if address != "" && !sameHeader(address, store.Address) {
		l.note(l.row.Number, l.column(fieldAddress), "%.60q is not the address of stop %.40q, which is %.60q; the delivery goes there", address, store.ID, store.Address)
	}
}

// noteReplaced warns of the amounts that the stops have, and lose to the orders unasked.
func (t *table) noteReplaced(stops []v1alpha1.Stop) {
	dropped := map[string]bool{}
	for _, stop := range stops {
		for name := range stop.Loads {
			if !t.has(loadField(name)) && (stop.Demand > 0 || stop.Pickup == 0) {
				dropped[name] = true
			}
		}
	}
	if len(dropped) > 0 {
		t.report.warn(t.name, "has no column for the loads %s; those of the stops were for other demands, and are left out",
			quoted(slices.Sorted(maps.Keys(dropped))))
	}
	if t.givesPickups() && slices.ContainsFunc(stops, func(stop v1alpha1.Stop) bool { return len(pickupsOf(&stop)) > 0 }) {
		t.report.warn(t.name, "gives every pickup, so those of the stops are left out")
	}
}

// repeatFinder notices a row that is a copy of another, order number and all.
type repeatFinder map[string]int

func newRepeatFinder(t *table) repeatFinder {
	if !t.has(fieldReferences) {
		return nil
	}
	return repeatFinder{}
}

func (seen repeatFinder) check(l line) {
	if seen == nil || l.row.Cell(l.column(fieldReferences)).IsEmpty() {
		return
	}
	var content strings.Builder
	for _, cell := range l.row.Cells {
		content.WriteString(cell.Text + "\n")
	}
	if first, found := seen[content.String()]; found {
		l.note(l.row.Number, noColumn, "is the same as row %d, order number and all; both are delivered", first)
	} else {
		seen[content.String()] = l.row.Number
	}
}
