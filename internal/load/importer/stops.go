package importer

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// readStops reads a store list. Unless the orders come in a table of their own, a store may have a
// row for each.
func (r *Result) readStops() {
	t := r.stops
	if len(t.totals) > 0 {
		t.restoreStores(t.liesAmongStores())
	}
	if t.noteDemands(); !t.selectOrders(r.spec) {
		r.StopsUnknown = true
		return
	}
	t.findSite(line.location)
	list := newStoreList(t)
	for _, row := range t.rows {
		if list.read(line{table: t, row: row}); len(list.accounts) > problem.MaxStops {
			r.report.fault(t.name, "has more than the limit of %d stops", problem.MaxStops)
			r.StopsUnknown = true
			return
		}
	}
	list.nameTwins()
	if !t.purpose.earlier {
		list.partByVehicles()
		for _, a := range list.accounts {
			list.shareHours(a)
		}
	}
	r.list, r.book, r.kinds, r.spec.Stops = list.ledger, list.ledger, list.kinds(), list.close()
}

func (t *table) isStoreList() bool { return t.reads(fieldLat) }

// lackingStopColumns returns what a store list lacks beside its id. It can do without a demand, so
// that is named only with something else.
func (t *table) lackingStopColumns() (lacking []field) {
	switch {
	case !t.isStoreList():
		return nil
	case t.has(fieldLocation) || t.fleet.hasMatrix && !t.locates():
	case !t.locates() && t.has(fieldAddress):
		t.headerFault("has addresses but no coordinates, and addresses are not looked up; add the columns lat and lon, or give a matrix")
	default:
		lacking = slices.DeleteFunc([]field{fieldLat, fieldLon}, t.has)
	}
	if (len(lacking) > 0 || !t.supplies(fieldID)) && t.purpose.takesOrders && !t.supplies(fieldDemand) && !t.countsRows() {
		lacking = append(lacking, fieldDemand)
	}
	return lacking
}

// noteDemands warns of a store list whose demands are not what they seem.
func (t *table) noteDemands() {
	switch {
	case !t.purpose.takesOrders:
		for _, f := range t.loads {
			if t.column(f) != t.column(fieldDemand) {
				t.report.warn(t.name, "column %s is not read, since the orders give every load", t.title(t.column(f)))
			}
		}
		if t.has(fieldDemand) {
			t.report.warn(t.name, "column %s is not read, since the orders give every demand", t.title(t.column(fieldDemand)))
		}
	case t.countsRows():
		t.report.warn(t.name, "has order numbers but no column for the demand, so each row counts as 1; name one "+mappingAdvice, fieldDemand)
	case !t.supplies(fieldDemand):
		t.report.warn(t.name, "has no column for the demand, so no stop is visited; give the day's orders with --orders or in ordersFrom, "+
			"or name the column "+mappingAdvice, fieldDemand)
	}
}

// countsRows reports whether the rows are orders that give no quantity.
func (t *table) countsRows() bool { return t.holdsOrders() && !t.supplies(fieldDemand) }
