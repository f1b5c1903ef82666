package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// keepData keeps the rows that are neither a header, a comment nor a total.
func (t *table) keepData() {
	width := len(t.header.Cells)
	for width > 0 && t.header.Cells[width-1].IsEmpty() {
		width--
	}
	read := t.readColumns()
	var kept []sheet.Row
	for _, row := range t.rows {
		switch first := firstText(row); {
		case !holdsValue(row) && !slices.ContainsFunc(read, func(column int) bool { return !row.Cell(column).IsEmpty() }):
			if slices.ContainsFunc(read, func(column int) bool { return row.Cell(column).Kind == sheet.EmptyFormula }) {
				t.note(row.Number, noColumn, "holds only formulas with no result, so it is left out")
			}
		case t.repeatsHeader(row, read):
			t.note(row.Number, noColumn, "repeats the header, so it is left out")
		case t.isLabelledTotal(row, first):
			t.totals = append(t.totals, row)
		case strings.HasPrefix(first, "#") && filled(row) == 1 && filled(t.header) > 1 && !isErrorValue(first):
			t.note(row.Number, noColumn, "is taken for a comment, and left out")
		case t.separator != 0 && filled(sheet.Row{Cells: row.Cells[min(len(row.Cells), len(t.header.Cells)):]}) > 0:
			t.rowFault(row, "has %d cells, but the header has %d; a cell that holds %q needs quotation marks",
				len(row.Cells), len(t.header.Cells), t.separator)
		default:
			if t.separator != 0 && len(row.Cells) < width {
				t.note(row.Number, noColumn, "ends after %d of %d columns; the rest are taken as empty", len(row.Cells), width)
			}
			if row.Hidden {
				t.note(row.Number, noColumn, "is hidden or filtered out, but is read all the same")
			}
			if row.Struck {
				t.note(row.Number, noColumn, "is struck through, but is read all the same; delete it if it is cancelled")
			}
			kept = append(kept, row)
		}
	}
	if t.rows = kept; len(kept)+len(t.totals) == 0 {
		t.report.warn(t.name, "has no %s below its header", t.purpose.rows)
	}
}

// rowFault is for a row whose cells cannot be trusted to name a stop.
func (t *table) rowFault(row sheet.Row, format string, args ...any) {
	line{table: t, row: sheet.Row{Number: row.Number}}.fault(noColumn, format, args...)
}

func firstText(row sheet.Row) string {
	return row.Cell(slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return !c.IsEmpty() })).Text
}

// holdsValue reports whether a row is more than formulas that were saved with none.
func holdsValue(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return !c.IsEmpty() && c.Kind != sheet.Uncomputed })
}

func (t *table) repeatsHeader(row sheet.Row, read []int) bool {
	return !slices.ContainsFunc(read, func(column int) bool {
		return !t.header.Cell(column).IsEmpty() && !strings.EqualFold(row.Cell(column).Text, t.header.Cell(column).Text)
	})
}

// errorValues are what spreadsheets show, in English and in Portuguese, for a formula that failed.
var errorValues = regexp.MustCompile(`^#(N/[AD]|(REF|VALUE|VALOR|DIV/0|NUM|NÚM|NULL|NULO|SPILL|CALC|ERROR)!|(NAME|NOME)\?|##+)$`)

func isErrorValue(text string) bool {
	return strings.HasPrefix(text, "#") && errorValues.MatchString(text)
}

// line is one row of a table.
type line struct {
	*table
	row sheet.Row
}

// quiet returns a copy of the table that reports nothing, for a look ahead at its rows.
func (t *table) quiet() *table {
	quiet := *t
	quiet.report, quiet.notes, quiet.clocks = newReport(), nil, nil
	return &quiet
}

func (l line) owner() string {
	if id := l.row.Cell(l.column(fieldID)); !id.IsEmpty() && id.Kind != sheet.Uncomputed {
		return fmt.Sprintf("%s %.128q", cmp.Or(l.purpose.row, "stop"), id.Text)
	}
	return ""
}

const recalculateAdvice = "open the workbook in a spreadsheet, have it recalculate, and save it again"

// cell reports false for a cell with no value, which is a fault if it should have had one.
func (l line) cell(column int) (sheet.Cell, bool) {
	switch cell := l.row.Cell(column); {
	case cell.Kind == sheet.Uncomputed:
		l.fault(column, "the formula %.40q was saved with no value; "+recalculateAdvice, cell.Text)
	case cell.Kind == sheet.EmptyFormula:
		l.note(l.row.Number, column, "holds a formula with no result, and is taken as empty")
	case isErrorValue(cell.Text):
		l.fault(column, "holds the spreadsheet error %.20s", cell.Text)
	case !cell.IsEmpty() && !isDash(cell):
		if cell.Stale {
			l.note(l.row.Number, column, "holds a formula that was saved as 0, and may never have been worked out; if so, "+recalculateAdvice)
		}
		return cell, true
	}
	return sheet.Cell{}, false
}

// isDash reports whether a cell says "none", which is also how accounting formats show 0.
func isDash(cell sheet.Cell) bool {
	return cell.Text == "-" || cell.Text == "–" || cell.Text == "—"
}

func (l line) text(f field) string {
	cell, _ := l.cell(l.column(f))
	return cell.Text
}

var noText = []string{"n/a", "N/A", "null", "NULL", "NaN", "nan", "None"}

// label returns text that a plan can do without, so a cell with no value is only a warning.
func (l line) label(column int) string {
	switch cell := l.row.Cell(column); {
	case cell.Kind == sheet.Uncomputed, isErrorValue(cell.Text):
		l.note(l.row.Number, column, "%.40q has no value, and is taken as empty", cell.Text)
	case !isDash(cell) && !slices.Contains(noText, cell.Text):
		if strings.Contains(cell.Text, "E+") && roundedID.MatchString(cell.Text) {
			l.note(l.row.Number, column, "%.40q is a number that a spreadsheet has rounded; format the column as text and enter it again", cell.Text)
		}
		return cell.Text
	}
	return ""
}

// labels returns the texts of all the columns of a field.
func (l line) labels(f field) (texts []string) {
	for _, column := range l.columns[f] {
		if text := l.label(column); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}
