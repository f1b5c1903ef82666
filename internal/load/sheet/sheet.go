// Package sheet reads the cells of CSV files and xlsx workbooks. It knows nothing of what they mean.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/atoll-routing/atoll/internal/load/document"
)

const (
	// HeadRows is the most rows that a Table's Head has.
	HeadRows = 50
	// A cell takes more memory than its text, so the limit on bytes gives one on cells too.
	bytesPerCSVCell      = 16
	bytesPerWorkbookCell = 64
)

// ErrTooManyRows is returned by Table.Rows.
var ErrTooManyRows = errors.New("too many rows")

// Kind says how a cell is stored.
type Kind uint8

// The kinds of cell. Every cell of a CSV file is Text.
const (
	Text Kind = iota
	Number
	// Time is a number of days that is shown as a time or a date. Dates count from 1899-12-30.
	Time
	// Uncomputed is a formula that was saved without its value, or with a 0 in its place.
	Uncomputed
	// EmptyFormula gives no text, though it does not say "". It may not have been computed either.
	EmptyFormula
)

// Cell is one value.
type Cell struct {
	// Text has no space around it and no line break in it.
	Text   string
	Number float64
	Kind   Kind
	// Repeated is set below the first row of a merged cell.
	Repeated bool
	// Stale is set for a formula's 0 that may only stand in for its value.
	Stale bool
}

// IsEmpty reports whether the cell holds nothing.
func (c Cell) IsEmpty() bool { return c.Text == "" }

// Row is a row with at least one cell that is not empty, or is an EmptyFormula.
type Row struct {
	// Number counts from 1, as a spreadsheet or an editor shows it.
	Number int
	Cells  []Cell
	Hidden bool
	// Struck is set if a number in the row is struck through.
	Struck bool
}

// Cell returns the cell in a column, which may lie outside the row.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

func (r Row) isEmpty() bool {
	return !slices.ContainsFunc(r.Cells, func(c Cell) bool { return !c.IsEmpty() || c.Kind == EmptyFormula })
}

// Table is one sheet of a workbook, or a CSV file as one of its possible separators divides it.
type Table struct {
	// Sheet and Hidden are set for a workbook, and Separator for a CSV file.
	Sheet     string
	Hidden    bool
	Separator rune
	// Head holds the text of the first rows, by which to choose among tables.
	Head []Row
	// Rows returns all the rows, or ErrTooManyRows if there are more than limit.
	Rows func(limit int) ([]Row, error)
}

// File is a CSV file or a workbook.
type File struct {
	Tables []Table
	// Assumption says what had to be assumed to read the file, if anything.
	Assumption string
}

// Open recognises a file by its content. It may be gzipped, and holds at most maxBytes unpacked.
func Open(data []byte, maxBytes int64) (*File, error) {
	data, err := document.Unpack(data, maxBytes)
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openWorkbook(data, maxBytes)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this is an old .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV")
	}
	return openCSV(data, int(maxBytes/bytesPerCSVCell))
}

// ColumnName returns the letters by which a spreadsheet knows a column, counted from 0.
func ColumnName(column int) string {
	name := string(rune('A' + column%26))
	if column >= 26 {
		return ColumnName(column/26-1) + name
	}
	return name
}

func errTooManyCells(limit int) error {
	return fmt.Errorf("the file has more than the limit of %d cells, empty ones included", limit)
}

// tidy makes text that looks the same be the same.
func tidy(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == 0 || r == '\u200b' || r == '\ufeff' })
	return norm.NFC.String(strings.Join(words, " "))
}
