package importer

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

const places = `(point|location|place|node|destination|address|account|cust|shipto|ponto|local|destino)`

var (
	placeIDGuess = guess{fieldID, whole(qualifiers + places + numberWords + `|` + numberWords + places + qualifiers + `|node`), nil}
	anyIDGuess   = guess{fieldID, whole(`\w+id|id\w+`), nil}
	// indexHeader is what programs and people write above a count of the rows.
	indexHeader = whole(`(unnamed0|index|idx|n|no|sno|srno|seq)?`)
)

// findID looks for what can tell the stops apart in a table with no column for the id. The table of
// the stores is given if this one holds their orders.
func (t *table) findID(stores *table) {
	index := noColumn
	if t.reads(fieldLat) && len(t.keys) > 0 && indexHeader.MatchString(t.keys[0]) && !t.isTaken(0) && t.mostly(0, isNumber) && t.isKey(0) {
		index, t.ignored = 0, append(t.ignored, 0)
	}
	if t.try(placeIDGuess); t.has(fieldID) {
		t.idSource = fieldID
		t.avoidGaps()
		return
	}
	borrow := func(f field, column int) { t.idSource, t.columns[fieldID] = f, []int{column} }
	name, reference := t.column(fieldName), t.column(fieldReferences)
	if !t.reads(fieldLat) {
		// An order's number is no store's, unless the stores are known by it too.
		if stores != nil && stores.idSource == fieldReferences && reference != noColumn {
			borrow(fieldReferences, reference)
		} else if name != noColumn {
			borrow(fieldName, name)
		}
		return
	}
	keys := slices.DeleteFunc(t.matching(anyIDGuess), func(column int) bool { return !t.isKey(column) })
	switch {
	case t.isFull(name) && (!t.isFull(reference) || !t.isKey(reference) || !t.repeatsApart(name)):
		borrow(fieldName, name)
	case t.isFull(reference):
		borrow(fieldReferences, reference)
	case len(keys) > 0:
		borrow(fieldID, keys[0])
		t.report.warn(t.name, "column %s is read as the id, since its values all differ; name another "+mappingAdvice, t.title(keys[0]), fieldID)
	case index != noColumn:
		borrow(fieldID, index)
	case t.locates() && t.purpose.takesOrders && !t.fleet.hasMatrix && !t.purpose.earlier:
		t.idSource = fieldLocation
		t.report.warn(t.name, "has no column for the id, so each stop is known by its location; name one "+mappingAdvice, fieldID)
	case t.locates():
		t.idSource = fieldRow
		t.report.warn(t.name, "has no column for the id, so each stop is known by the number of its row; name one "+mappingAdvice, fieldID)
	}
}

// avoidGaps prefers a column that gives every store an id to a likelier one that does not. If orders
// refer to the stores, the two must agree wherever both have one.
func (t *table) avoidGaps() {
	best := t.columns[fieldID]
	if !t.isStoreList() || t.mapsField(fieldID) || !slices.ContainsFunc(best, func(column int) bool { return !t.isFull(column) }) {
		return
	}
	for column, key := range t.keys {
		if m, _ := recognise(key, t.purpose.meanings); m.field != fieldID || !t.isFull(column) || t.isMapped(t.header.Cell(column).Text) {
			continue
		}
		gapped := best[slices.IndexFunc(best, func(column int) bool { return !t.isFull(column) })]
		if t.purpose.takesOrders || !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
			return !row.Cell(gapped).IsEmpty() && looseID(row.Cell(gapped).Text) != looseID(row.Cell(column).Text)
		}) {
			t.report.warn(t.name, "column %s is read as the id, since %s has empty cells; name another "+mappingAdvice, t.title(column), t.title(gapped), fieldID)
			t.columns[fieldID], t.ignored = []int{column}, append(t.ignored, gapped)
			return
		}
	}
}

// isData passes over the rows that keepData will drop for their first cell.
func isData(row sheet.Row) bool { return filled(row) > 1 && !isTotalLabel(firstText(row)) }

func (t *table) isFull(column int) bool {
	return column != noColumn && !slices.ContainsFunc(t.rows, func(row sheet.Row) bool { return row.Cell(column).IsEmpty() && isData(row) })
}

// repeatsApart reports whether a column has one value at two places.
func (t *table) repeatsApart(column int) bool {
	quiet, places := t.quiet(), map[string]v1alpha1.Location{}
	return slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		at := line{table: quiet, row: row}.location()
		if at == nil {
			return false
		}
		first, seen := places[row.Cell(column).Text]
		places[row.Cell(column).Text] = *at
		return seen && first != *at
	})
}

// isKey reports whether a column has another value in each row.
func (t *table) isKey(column int) bool {
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		if text := row.Cell(column).Text; isData(row) {
			if seen[text] {
				return false
			}
			seen[text] = true
		}
	}
	return true
}

var roundedID = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)

func (l line) id() string {
	if l.idSource == fieldLocation {
		if at := l.location(); at != nil {
			return placeID(at)
		}
	}
	if l.idSource == fieldRow || l.idSource == fieldLocation {
		return strconv.Itoa(l.row.Number)
	}
	return l.idIn(l.column(fieldID))
}

func (l line) idIn(column int) string {
	cell, ok := l.cell(column)
	switch {
	case !ok:
		l.fault(column, "is empty, but the row is not")
	case cell.Kind == sheet.Time, roundedID.MatchString(cell.Text):
		l.fault(column, "looks like an id that a spreadsheet took for a date or rounded; format the column as text and enter it again")
	}
	return cell.Text
}

var siteHeader = whole(`site(id|code|name)?|(cod|codigo|id)?(local|ponto)(entrega)?|deliverypoint|door|porta`)

// findSite reads a column as the site if different stops at one place share a value in it. "Site"
// is also a word for a store's name, for the depot that serves it and, in Portuguese, for its website.
func (t *table) findSite(locate func(line) *v1alpha1.Location) {
	for column, key := range t.keys {
		isName := column == t.column(fieldName)
		if t.has(fieldSite) || !t.reads(fieldSite) || !siteHeader.MatchString(key) || t.isMapped(t.header.Cell(column).Text) ||
			column == t.column(fieldID) || t.isTaken(column) && !isName {
			continue
		}
		switch shared, apart := t.compareSites(column, locate); {
		case apart[0] != 0 && isName:
		case apart[0] != 0:
			t.offer(column, "rows %d and %d have the same value in it, but lie apart; if it is the site all the same, say so "+mappingAdvice,
				apart[0], apart[1], fieldSite)
		case shared || key == string(fieldSite) && !isName:
			t.columns[fieldSite] = []int{column}
		}
	}
}

// siteDegrees is about 300 m: two geocodings of one door may differ by that.
const siteDegrees = 0.003

// compareSites reports whether two stops share a value of a column, and two rows that do but lie apart.
func (t *table) compareSites(column int, locate func(line) *v1alpha1.Location) (shared bool, apart [2]int) {
	firsts := map[string]sheet.Row{}
	quiet := t.quiet()
	for _, row := range t.rows {
		l := line{table: quiet, row: row}
		site := l.label(column)
		first, seen := firsts[site]
		if !seen {
			firsts[site] = row
		}
		if other := (line{table: quiet, row: first}); seen && site != "" && other.id() != l.id() {
			if a, b := locate(other), locate(l); a != nil && b != nil && !within(*a, *b, siteDegrees) {
				return true, [2]int{first.Number, row.Number}
			}
			shared = true
		}
	}
	return shared, apart
}

func within(a, b v1alpha1.Location, degrees float64) bool {
	return math.Abs(a.Lat-b.Lat) <= degrees && math.Abs(a.Lon-b.Lon) <= degrees
}
