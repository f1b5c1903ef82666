package importer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/plan"
)

var (
	stopPath = regexp.MustCompile(`spec\.stops\[(\d+)\](?:\.orders\[(\d+)\])?(?:\.(?:location\.)?([a-zA-Z]+))?`)
	// particulars are the parts in which messages of one kind differ.
	particulars = regexp.MustCompile(`; did you mean.*|` + quotedText.String() + `|-?[\d.:]+`)
)

// Locate restates what plan.Check finds in imported stops by file, row and column. It leaves out
// what merely follows from a cell that could not be read.
func (r *Result) Locate(found plan.Faults) plan.Faults {
	if len(r.Faults) > 0 || r.stops != nil && r.orders == nil && !r.stops.supplies(fieldDemand) && !r.stops.countsRows() {
		// That the day is empty, or too full, says nothing while its demands are not all read.
		found = slices.DeleteFunc(slices.Clone(found), func(f plan.Fault) bool { return f.Path == "spec.stops" })
	}
	var located findings
	for _, finding := range found {
		if slices.ContainsFunc(r.listings, func(l *listing) bool { return l.locate(finding, &located) }) {
			continue
		}
		match := stopPath.FindStringSubmatch(finding.Path)
		t, row := r.rowOf(match)
		if t == nil {
			located.add(finding)
			continue
		}
		f := fieldOf(finding.Path, match[3])
		if match[2] != "" && f == fieldID {
			f = fieldReferences
		}
		column := t.columnFor(f)
		if finding.Path = t.place(row, column); r.report.faulted[finding.Path] {
			continue
		}
		// A stop's lines have no one row.
		if r.orders != nil && t != r.orders && (f.load() != "" || slices.Contains(fromOrders, f)) && r.orders.columnFor(f) != noColumn {
			finding.Path = r.orders.name + ", column " + r.orders.title(r.orders.columnFor(f))
		}
		finding.Message = stopPath.ReplaceAllStringFunc(finding.Message, func(path string) string {
			if other, row := r.rowOf(stopPath.FindStringSubmatch(path)); other != nil {
				return "row " + strconv.Itoa(row)
			}
			return path
		})
		located.addAlike(cause{t.name, column, particulars.ReplaceAllString(finding.Message, "")}, row, finding)
	}
	return located.list()
}

// rowOf returns the first row of the stop or the order that a match of stopPath leads to. The table is
// nil if that did not come from one.
func (r *Result) rowOf(match []string) (*table, int) {
	if match == nil || r.book == nil || digits(match[1]) >= len(r.book.accounts) {
		return nil, 0
	}
	stop, order := digits(match[1]), digits(match[2])
	if rows := r.book.accounts[stop].orderRows; match[2] != "" && order < len(rows) && rows[order] > 0 {
		return r.book.table, rows[order]
	}
	if r.list == nil || stop >= len(r.list.accounts) {
		return nil, 0
	}
	return r.stops, r.list.accounts[stop].row
}

// fromOrders are the fields of a stop that the orders decide, if they have a column for them.
var fromOrders = []field{fieldPriority, fieldSkipCost, fieldPickup, fieldCategory, fieldReadyAt, fieldSite, fieldDocks}

// fieldOf returns the field of a stop that a path leads to. The name is the path's first below the stop.
func fieldOf(path, name string) field {
	_, key, isLoad := strings.Cut(path, "].loads")
	if !isLoad {
		return field(name)
	}
	if unquoted, err := strconv.Unquote(strings.Trim(key, "[]")); err == nil {
		return loadField(unquoted)
	}
	return loadField(strings.TrimPrefix(key, "."))
}

// columnFor also finds the column that stands in for a field.
func (l layout) columnFor(f field) int {
	switch {
	case l.has(f):
	case f == fieldLat, f == fieldLon:
		f = fieldLocation
	case f == fieldLocation:
		f = fieldLat
	case f == fieldPriority:
		f = fieldRank
	}
	return l.column(f)
}
