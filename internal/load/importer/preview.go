package importer

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// Preview shows how a file's columns were read.
type Preview struct {
	// File is the name of the file.
	File      string          `json:"file"`
	Sheet     string          `json:"sheet,omitempty"`
	HeaderRow int             `json:"headerRow"`
	Rows      int             `json:"rows"`
	Columns   []PreviewColumn `json:"columns"`
	// Fields are those to which a column can be mapped.
	Fields []string `json:"fields"`
}

// PreviewColumn is one column, with its first few cells. Its field is empty if it is not read.
type PreviewColumn struct {
	Letter  string   `json:"letter"`
	Header  string   `json:"header"`
	Field   string   `json:"field,omitempty"`
	Samples []string `json:"samples"`
}

// Previews returns one for each file in which a header was found, whatever faults it has.
func (r *Result) Previews() (previews []Preview) {
	tables := slices.Clip(r.report.opened)
	for _, l := range r.listings {
		tables = append(tables, l.found.opened...)
	}
	for _, t := range tables {
		previews = append(previews, t.preview())
	}
	return previews
}

func (t *table) preview() Preview {
	const samples = 5
	p := Preview{File: t.file, Sheet: t.sheet, HeaderRow: t.header.Number, Rows: len(t.rows), Fields: t.purpose.mappable}
	fields := slices.Concat(t.purpose.fields, t.loads)
	for i, header := range t.header.Cells[:len(t.keys)] {
		column := PreviewColumn{Letter: sheet.ColumnName(i), Header: header.Text, Samples: []string{}}
		if at := slices.IndexFunc(fields, func(f field) bool { return slices.Contains(t.columns[f], i) }); at >= 0 {
			column.Field = string(fields[at])
		}
		for _, row := range t.rows[:min(len(t.rows), samples)] {
			column.Samples = append(column.Samples, row.Cell(i).Text)
		}
		p.Columns = append(p.Columns, column)
	}
	return p
}
