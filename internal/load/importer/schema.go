package importer

import (
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Schema describes a kind of table other than stores and orders, to be read as those are: with the
// same search for the header, the same mapping of columns, and the same warnings.
type Schema struct {
	// Rows names what the rows are, such as "visits", and MaxRows bounds them.
	Rows    string
	MaxRows int
	Fields  []Field
}

// Field is one thing that a column can hold.
type Field struct {
	// Name is what messages and mappings call it.
	Name string
	// Headers are regular expressions for a whole header in lower case, with no accents, spaces,
	// punctuation, remarks in brackets, or words such as "of" and "de". An earlier one wins.
	Headers []string
	// Like is a field of a store list, such as id, demand, pickup or vehicleTypes, whose headers count
	// after those.
	Like   string
	Needed bool
	// Clock is set if the field is a time of day.
	Clock bool
}

func (s Schema) purpose() purpose {
	p := purpose{rows: s.Rows, maxRows: s.MaxRows}
	var alike []headerMeaning
	for _, f := range s.Fields {
		name, like := field(f.Name), field(f.Like)
		p.fields, p.mappable = append(p.fields, name), append(p.mappable, f.Name)
		if f.Needed {
			p.needed = append(p.needed, name)
		}
		if f.Clock {
			p.clocks = append(p.clocks, name)
		}
		for i, header := range f.Headers {
			p.meanings = append(p.meanings, headerMeaning{name, 1 + i, whole(header)})
		}
		for _, m := range meanings {
			if m.field == like || like == fieldID && m.field == fieldStore {
				alike = append(alike, headerMeaning{name, len(f.Headers) + m.rank, m.pattern})
			}
		}
		for _, g := range append(slices.Clip(detailGuesses), demandGuess) {
			if g.field == like {
				const guessRank = 10
				alike = append(alike, headerMeaning{name, len(f.Headers) + guessRank, g.header})
			}
		}
		p.likes = append(p.likes, like)
	}
	p.meanings, p.mappable = append(p.meanings, alike...), slices.Compact(append(p.mappable, string(fieldIgnore)))
	return p
}

// ParseColumn reads FIELD=HEADER for the schema's fields.
func (s Schema) ParseColumn(text string) (v1alpha1.Column, error) {
	fields := s.purpose().mappable
	return parseColumn(text, fields, fields)
}

// Found counts the schema's needed fields in the likeliest header of a file, by which to tell such a
// table from another kind of file.
func (s Schema) Found(file *File, maxBytes int64) (count int) {
	opened, err := sheet.Open(file.Data, maxBytes)
	if err != nil {
		return 0
	}
	p := s.purpose()
	for _, t := range opened.Tables {
		c := newCandidate(t, file.Format.Columns, p)
		count = max(count, len(slices.DeleteFunc(slices.Clone(p.needed), func(f field) bool { return !c.has(f) })))
	}
	return count
}

// Read calls visit, unless the header has faults, with the rows that are neither a title, a repeated
// header nor a total. The findings include those that visit reports. Many of one cause become one.
func (s Schema) Read(file *File, maxBytes int64, visit func([]Row)) (warnings, faults plan.Faults) {
	r := newReport()
	if t := r.open(file, s.purpose(), maxBytes); t != nil {
		t.checkHeader()
		if r.checkColumnsExist([]*table{t}); r.faults.count == 0 {
			t.keepData()
			rows := make([]Row, len(t.rows))
			for i, row := range t.rows {
				rows[i] = Row{line{table: t, row: row}}
			}
			visit(rows)
			t.finish()
		}
	}
	return r.warnings.list(), r.faults.list()
}

// Row is one row of a schema's table. Its methods take a field's name, and report what is wrong
// with the cell themselves. A field with no column is empty in every row.
type Row struct{ line line }

func (r Row) column(name string) int { return r.line.column(field(name)) }

// Number is the row's number as a spreadsheet shows it.
func (r Row) Number() int { return r.line.row.Number }

// Has reports whether the table has a column for a field.
func (r Row) Has(name string) bool { return r.column(name) != noColumn }

// Text is empty for an empty cell, a dash, or a cell with a fault.
func (r Row) Text(name string) string { return r.line.text(field(name)) }

// Amount returns a number that is not negative. It reports false if the cell is empty or has a fault.
func (r Row) Amount(name string) (float64, bool) { return r.line.amount(r.column(name)) }

// Clock returns the time of day in a field that is marked as one, or "".
func (r Row) Clock(name string) v1alpha1.ClockTime { return r.line.moment(r.column(name)).clock() }

// IsNumber reports whether a workbook stores the cell as a number, whatever text it shows.
func (r Row) IsNumber(name string) bool { return r.line.row.Cell(r.column(name)).Kind == sheet.Number }

// Place names a cell by file, row and column.
func (r Row) Place(name string) string { return r.line.place(r.Number(), r.column(name)) }

// Faultf reports a cell, unless it has a fault already.
func (r Row) Faultf(name, format string, args ...any) { r.line.fault(r.column(name), format, args...) }

// Warnf warns of a cell. Of the warnings with one format in one column, only the first is given.
func (r Row) Warnf(name, format string, args ...any) {
	r.line.note(r.Number(), r.column(name), format, args...)
}

// SameName reports whether two names differ at most in letter case, accents and punctuation.
func SameName(a, b string) bool { return sameHeader(strings.TrimSpace(a), strings.TrimSpace(b)) }

// HoldsStopsOrOrders reports whether a file has the header of a store list or of an order list.
func HoldsStopsOrOrders(data []byte, maxBytes int64) bool {
	opened, err := sheet.Open(data, maxBytes)
	return err == nil && slices.ContainsFunc(opened.Tables, func(t sheet.Table) bool {
		c := newCandidate(t, nil, stopsTable)
		return c.locates() || c.mayHave(fieldLat) && c.mayHave(fieldLon) || c.mayHave(fieldID) || c.mayHave(fieldDemand)
	})
}
