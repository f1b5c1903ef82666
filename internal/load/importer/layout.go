package importer

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

const noColumn = -1

// layout is a row taken as a table's header.
type layout struct {
	header sheet.Row
	// keys holds each header as headerKey writes it.
	keys []string
	// columns holds the best columns for each field, in order.
	columns  map[field][]int
	ignored  []int
	reversed []reversal
	// hints are the fields that have no column yet, but may get one by a guess.
	hints []field
}

// reversal is a column whose remark takes it from one field, and gives it to another or to none.
type reversal struct {
	column   int
	from, to field
}

func newLayout(header sheet.Row, mapped []v1alpha1.Column, p purpose) layout {
	l := layout{header: header, columns: map[field][]int{}}
	ranks := map[field]int{}
	for column, cell := range header.Cells[:min(len(header.Cells), maxColumns)] {
		var key string
		if len(cell.Text) <= maxHeaderLength && (!p.earlier || !isSpanish(cell.Text)) {
			key = headerKey(cell.Text)
		}
		l.keys = append(l.keys, key)
		m, known := recognise(key, p.meanings)
		// With no start before it, End is short for endereço, the address.
		if m.field == fieldClose && key == "end" && len(l.columns[fieldOpen]) <= len(l.columns[fieldClose]) {
			known = false
		}
		if i := slices.IndexFunc(mapped, func(c v1alpha1.Column) bool { return sameHeader(c.Header, cell.Text) }); i >= 0 {
			m, known = meaning{field: field(mapped[i].Field)}, true
		} else if to := afterRemark(p.like(m.field), cell.Text); known && to != p.like(m.field) && !p.literal {
			l.reversed = append(l.reversed, reversal{column, m.field, to})
			m.field, known = to, to != ""
		}
		// Every column of a window counts, however it came to be known.
		if isWindow(m.field) {
			m.rank = 0
		}
		switch best, taken := ranks[m.field]; {
		case !known:
		case m.field == fieldIgnore:
			l.ignored = append(l.ignored, column)
		case !taken || m.rank < best:
			ranks[m.field], l.columns[m.field] = m.rank, []int{column}
		case m.rank == best:
			l.columns[m.field] = append(l.columns[m.field], column)
		}
	}
	if stores := l.columns[fieldStore]; stores != nil && !l.has(fieldID) {
		l.columns[fieldID] = stores
	} else if len(stores) == 1 && !l.has(fieldName) {
		l.columns[fieldName] = stores
	}
	delete(l.columns, fieldStore)
	if l.has(fieldLat) && l.has(fieldLon) {
		delete(l.columns, fieldLocation)
	}
	l.hints = l.findHints(p)
	return l
}

// maxColumns bounds the search for headers.
const maxColumns = 1000

func (l layout) findHints(p purpose) (hints []field) {
	for _, g := range append([]guess{demandGuess, placeIDGuess}, placeGuesses...) {
		if p.likes == nil && !l.has(g.field) && slices.ContainsFunc(l.keys, func(key string) bool { return key != "" && g.header.MatchString(key) }) {
			hints = append(hints, g.field)
		}
	}
	return hints
}

func (l layout) has(f field) bool { return len(l.columns[f]) > 0 }

func (l layout) column(f field) int {
	if !l.has(f) {
		return noColumn
	}
	return l.columns[f][0]
}

func (l layout) locates() bool { return l.has(fieldLat) || l.has(fieldLon) || l.has(fieldLocation) }

func (l layout) mayHave(f field) bool { return l.has(f) || slices.Contains(l.hints, f) }

// fitness ranks the sheets of a workbook, and is 0 for one that cannot serve. In a workbook that
// holds both, the stops are the sheet with locations; and plain headers beat those that need a guess.
func (l layout) fitness(p purpose) (rank int) {
	locates := l.locates() || l.mayHave(fieldLat) && l.mayHave(fieldLon)
	switch {
	case !slices.ContainsFunc(p.needed, func(f field) bool { return !l.has(f) }):
		rank = 2
	case !slices.ContainsFunc(p.needed, func(f field) bool { return !l.mayHave(f) && (f != fieldID || !locates && !l.mayHave(fieldName)) }):
		rank = 1
	default:
		return 0
	}
	if wantsLocations := slices.Contains(p.fields, fieldLat); locates == wantsLocations && (wantsLocations || rank == 2) {
		rank += 2
	}
	return rank
}

// better prefers the header with more known fields, and of two with none, the wider.
func (l layout) better(other layout) bool {
	if a, b := len(l.columns)+len(l.hints), len(other.columns)+len(other.hints); a != b || a > 0 {
		return a > b
	}
	return filled(l.header) > filled(other.header)
}

func filled(row sheet.Row) (count int) {
	for _, cell := range row.Cells {
		if !cell.IsEmpty() {
			count++
		}
	}
	return count
}
