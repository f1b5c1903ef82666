package importer

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// table is a file's rows below its header.
type table struct {
	layout
	purpose purpose
	report  *report
	fleet   *fleetNames
	// name is what messages call the table: its file, and perhaps its sheet.
	name        string
	file, sheet string
	format      v1alpha1.TableFormat
	separator   rune
	rows        []sheet.Row
	notes       []note

	// loads are the fields of the loads that are read.
	loads []field
	// idSource is the field that stands in for a missing id, or fieldID.
	idSource field
	// numberColumn holds the order numbers, or is noColumn.
	numberColumn int
	// totals are the rows that are labelled as one, until it is known whether a store has that name.
	totals []sheet.Row
	// lastRank is the largest rank in any table of the import.
	lastRank int32

	// The rest is what whole columns say of how their cells are written.
	marks      map[int]evidence
	statuses   map[[2]string]status
	clocks     *clockStyle
	monthFirst bool
	// planDate is the spec's date, if it has one.
	planDate date
}

// open finds a file's header and the rows below it. It returns nil after a fault.
func (r *report) open(file *File, p purpose, maxBytes int64) *table {
	for _, column := range file.Format.Columns {
		if !slices.Contains(p.mappable, column.Field) && field(column.Field).load() == "" {
			r.fault(file.Name, "column %.40q is mapped to %.40q, but the fields are %s", column.Header, column.Field, strings.Join(p.mappable, ", "))
			return nil
		}
	}
	opened, err := sheet.Open(file.Data, maxBytes)
	var chosen candidate
	if err == nil {
		chosen, err = choose(opened.Tables, file.Format, p)
	}
	if err != nil {
		r.fault(file.Name, "%v", err)
		return nil
	}
	if opened.Assumption != "" {
		r.warn(file.Name, "%s", opened.Assumption)
	}
	t := &table{
		layout: chosen.layout, purpose: p, report: r, name: file.Name, file: file.Name, sheet: chosen.Sheet, format: file.Format, separator: chosen.Separator,
		marks: map[int]evidence{}, statuses: map[[2]string]status{},
	}
	if chosen.Sheet != "" && len(opened.Tables) > 1 {
		t.name += fmt.Sprintf(", sheet %.40q", chosen.Sheet)
	}
	if t.header.Cells == nil {
		r.fault(t.name, "is empty; it needs at least a header")
		return nil
	}
	above := slices.IndexFunc(chosen.Head, func(row sheet.Row) bool { return row.Number == t.header.Number })
	rows, err := chosen.Rows(above + 1 + p.maxRows)
	if errors.Is(err, sheet.ErrTooManyRows) {
		err = fmt.Errorf("has more than the limit of %d rows", p.maxRows)
	}
	if err != nil {
		r.fault(t.name, "%v", err)
		return nil
	}
	for _, row := range rows {
		if row.Number > t.header.Number {
			t.rows = append(t.rows, row)
		} else if row.Number < t.header.Number && filled(row) > 2 && filled(row) >= filled(t.header) {
			t.note(row.Number, noColumn, "is above the header, so it is left out")
		}
	}
	t.offerReversed()
	r.opened = append(r.opened, t)
	return t
}

// finish gives the warnings that had to wait for the last row.
func (t *table) finish() {
	for _, row := range t.totals {
		t.note(row.Number, noColumn, "%.40q is taken for a total, and left out", firstText(row))
	}
	t.noteRemarks()
	t.noteUnread()
	t.flushNotes()
}

// reads reports whether the table's purpose has a use for a field.
func (t *table) reads(f field) bool { return slices.Contains(t.purpose.fields, f) }

const (
	mappingAdvice = "with --column %s=HEADER, or in columns"
	ignoreAdvice  = "--column ignore=HEADER leaves it out"
)

// checkHeader names the fields that are known to be lacking together with the needed ones that are.
func (t *table) checkHeader(lacking ...field) {
	if lacking = append(slices.DeleteFunc(slices.Clone(t.purpose.needed), t.supplies), lacking...); len(lacking) > 0 {
		t.missing(lacking)
	}
	for _, f := range slices.Concat(t.purpose.fields, t.loads) {
		if columns := t.columns[f]; len(columns) > 1 && !f.takesMany() {
			t.headerFault("columns %s and %s could each be the %s; rename one, or choose "+mappingAdvice+"%s",
				t.title(columns[0]), t.title(columns[1]), f, f, t.loadAdvice(columns))
		}
	}
	if opens, closes := len(t.columns[fieldOpen]), len(t.columns[fieldClose]); opens != closes && opens+closes > 1 {
		t.headerFault("has %d columns for open and %d for close; each window needs one of each", opens, closes)
	}
}

// supplies reports whether a field has a column, or something that does as well.
func (t *table) supplies(f field) bool {
	return t.has(f) || f == fieldID && (t.idSource == fieldRow || t.idSource == fieldLocation) || f == fieldDemand && t.has(fieldPickup)
}

func (t *table) headerFault(format string, args ...any) {
	t.report.fault(t.place(t.header.Number, noColumn), format, args...)
}

// missing reports that no column holds some fields.
func (t *table) missing(fields []field) {
	var headers, names, flags []string
	for _, f := range fields {
		names, flags = append(names, "the "+string(f)), append(flags, "--column "+string(f)+"=HEADER")
	}
	for _, cell := range t.header.Cells {
		if !cell.IsEmpty() {
			headers = append(headers, cell.Text)
		}
	}
	which, them := names[0], "it"
	if last := len(names) - 1; last > 0 {
		which, them = strings.Join(names[:last], ", ")+" or "+names[last], "them"
	}
	t.headerFault("no column is %s among the headers %s; name %s with %s, or in columns", which, quoted(headers), them, strings.Join(flags, " "))
}

// checkColumnsExist finds the mappings that no table has used.
func (r *report) checkColumnsExist(tables []*table) {
	var reported []v1alpha1.Column
	for _, t := range tables {
		for _, column := range t.format.Columns {
			if !slices.Contains(reported, column) && !slices.ContainsFunc(tables, func(t *table) bool {
				return slices.ContainsFunc(t.header.Cells, func(c sheet.Cell) bool { return sameHeader(c.Text, column.Header) })
			}) {
				r.fault(t.name, "has no column %.40q to map to %s", column.Header, column.Field)
				reported = append(reported, column)
			}
		}
	}
}

func (t *table) isMapped(header string) bool {
	return slices.ContainsFunc(t.format.Columns, func(c v1alpha1.Column) bool { return sameHeader(c.Header, header) })
}

// mapsField reports whether the user has named a column of this table for a field.
func (t *table) mapsField(f field) bool {
	return t.has(f) && t.isMapped(t.header.Cell(t.column(f)).Text)
}

// offer leaves a column out, with advice on how to have it read.
func (t *table) offer(column int, advice string, args ...any) {
	t.ignored = append(t.ignored, column)
	t.report.warn(t.name, "column %s is not read; "+advice, append([]any{t.title(column)}, args...)...)
}

// readColumns returns the columns that have a use, in order.
func (t *table) readColumns() []int {
	var read []int
	for _, f := range slices.Concat(t.purpose.fields, t.loads) {
		read = append(read, t.columns[f]...)
	}
	slices.Sort(read)
	return slices.Compact(read)
}

// noteUnread warns of the columns that hold something and are not read.
func (t *table) noteUnread() {
	read := append(t.readColumns(), t.ignored...)
	var unread []int
	seen := map[int]bool{}
	for _, row := range t.rows {
		for column, cell := range row.Cells {
			if !cell.IsEmpty() && !seen[column] {
				if seen[column] = true; !slices.Contains(read, column) {
					unread = append(unread, column)
				}
			}
		}
	}
	if len(unread) == 0 {
		return
	}
	slices.Sort(unread)
	const most = 20
	var titles []string
	for _, column := range unread[:min(len(unread), most)] {
		titles = append(titles, t.title(column))
	}
	if len(unread) > most {
		titles = append(titles, fmt.Sprintf("and %d more", len(unread)-most))
	}
	t.report.warn(t.name, "these columns are not read: %s", strings.Join(titles, ", "))
}

// title names a column by its letters and its header.
func (t *table) title(column int) string {
	if header := t.header.Cell(column); !header.IsEmpty() {
		return fmt.Sprintf("%s %.40q", sheet.ColumnName(column), header.Text)
	}
	return sheet.ColumnName(column)
}

func (t *table) place(row, column int) string {
	if column == noColumn {
		return fmt.Sprintf("%s, row %d", t.name, row)
	}
	return fmt.Sprintf("%s, row %d, column %s", t.name, row, t.title(column))
}
