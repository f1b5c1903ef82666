package export

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
)

const (
	secondsPerDay = 24 * 3600
	// Column widths are in characters.
	minWidth, maxWidth = 10, 60
	// Formats that every spreadsheet has built in.
	moneyFormat, textFormat = 4, 49
)

// XLSX writes a workbook with the sheets Summary, Trips, Visits and Unserved, then Skipped if any
// stop is, Vehicles if the trips name any, Removed if a re-plan does without a trip, and last the costs of stores and orders.
func XLSX(w io.Writer, day *result.Day) (err error) {
	book := &workbook{File: excelize.NewFile(), styles: map[cellKind]int{}}
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.addStyles(); err != nil {
		return err
	}
	tables := []table{summary(day), trips(day), visits(day), unserved(day)}
	if len(day.Skipped) > 0 {
		tables = append(tables, skipped(day))
	}
	if len(day.Vehicles) > 0 {
		tables = append(tables, vehicles(day))
	}
	if len(day.Removed) > 0 {
		tables = append(tables, removed(day))
	}
	tables = append(tables, costTables(day)...)
	if err := book.SetSheetName(book.GetSheetName(0), tables[0].name); err != nil {
		return err
	}
	for _, t := range tables {
		if err := book.addSheet(t); err != nil {
			return fmt.Errorf("sheet %s: %w", t.name, err)
		}
	}
	return book.Write(w)
}

type workbook struct {
	*excelize.File
	header int
	styles map[cellKind]int
}

func (b *workbook) addStyles() (err error) {
	for _, format := range []struct {
		kind  cellKind
		style excelize.Style
	}{
		// The text format keeps a name text even after someone edits the cell.
		{textCell, excelize.Style{NumFmt: textFormat}},
		{moneyCell, excelize.Style{NumFmt: moneyFormat}},
		{timeCell, excelize.Style{CustomNumFmt: new("[h]:mm")}},
	} {
		if b.styles[format.kind], err = b.NewStyle(&format.style); err != nil {
			return err
		}
	}
	b.header, err = b.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E3EEF0"}},
	})
	return err
}

func (b *workbook) addSheet(t table) error {
	if _, err := b.NewSheet(t.name); err != nil {
		return err
	}
	sheet, err := b.NewStreamWriter(t.name)
	if err != nil {
		return err
	}
	if err := sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	header := make([]any, len(t.columns))
	for i, column := range t.columns {
		header[i] = excelize.Cell{StyleID: b.header, Value: text.Printable(column)}
		if err := sheet.SetColWidth(i+1, i+1, t.width(i)); err != nil {
			return err
		}
	}
	if err := sheet.SetRow("A1", header); err != nil {
		return err
	}
	for i, row := range t.rows {
		if err := sheet.SetRow(fmt.Sprintf("A%d", i+2), b.values(row)); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func (b *workbook) values(row []cell) []any {
	values := make([]any, len(row))
	for i, c := range row {
		switch style := b.styles[c.kind]; c.kind {
		case textCell:
			values[i] = excelize.Cell{StyleID: style, Value: text.Printable(c.text)}
		case timeCell:
			values[i] = excelize.Cell{StyleID: style, Value: c.value / secondsPerDay}
		case numberCell, moneyCell:
			values[i] = excelize.Cell{StyleID: style, Value: c.value}
		}
	}
	return values
}

func (t *table) width(column int) float64 {
	width := max(minWidth, len(t.columns[column]))
	for _, row := range t.rows {
		if column < len(row) {
			width = max(width, utf8.RuneCountInString(row[column].text))
		}
	}
	return float64(min(width, maxWidth) + 3)
}
