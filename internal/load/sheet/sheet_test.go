package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const testLimit = 1 << 20

// archive zips parts, given as names and contents in turn.
func archive(tb testing.TB, parts ...string) []byte {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for i := 0; i < len(parts); i += 2 {
		part, err := writer.Create(parts[i])
		if err != nil {
			tb.Fatal(err)
		}
		fmt.Fprint(part, parts[i+1])
	}
	if err := writer.Close(); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

// smallestWorkbook has one sheet of the given content, and neither styles nor shared strings.
func smallestWorkbook(tb testing.TB, content string) []byte {
	const (
		schemas = "http://schemas.openxmlformats.org/"
		types   = schemas + "officeDocument/2006/relationships"
		rels    = `<Relationships xmlns="` + schemas + `package/2006/relationships"><Relationship Id="r1" Type="` + types + `/%s" Target="%s"/></Relationships>`
		space   = ` xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + types + `">`
	)
	return archive(tb,
		"_rels/.rels", fmt.Sprintf(rels, "officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels", fmt.Sprintf(rels, "worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml", `<workbook`+space+`<sheets><sheet name="One" sheetId="1" r:id="r1"/></sheets></workbook>`,
		"xl/worksheets/sheet1.xml", `<worksheet`+space+content+`</worksheet>`)
}

// firstTable reads a workbook's first sheet, or a CSV file by its commas.
func firstTable(data []byte) ([]Row, error) {
	file, err := Open(data, testLimit)
	if err != nil {
		return nil, err
	}
	return file.Tables[0].Rows(100)
}

const someCells = `<sheetData><row r="2"><c r="A2" t="inlineStr"><is><t> 1.234 </t></is></c><c r="B2"><v>1.234</v></c>` +
	`<c r="D2"><f>B2*2</f><v>2.468</v></c><c r="E2"><f>B2</f><v></v></c><c r="F2" t="str"><f>""</f><v></v></c></row></sheetData>`

func TestAWorkbookTellsNumbersFromText(t *testing.T) {
	got, err := firstTable(smallestWorkbook(t, someCells))
	want := []Row{{Number: 2, Cells: []Cell{
		{Text: "1.234"}, {Text: "1.234", Number: 1.234, Kind: Number}, {}, {Text: "2.468", Number: 2.468, Kind: Number},
		{Text: "=B2", Kind: Uncomputed}, {},
	}}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
	}
}

func TestCSVRowsKeepTheirLineNumbers(t *testing.T) {
	got, err := firstTable([]byte("sep=,\n\n\"a\nb\",'007\n,\n12\" pipe,\u00a0c\n\x1a"))
	want := []Row{{Number: 3, Cells: []Cell{{Text: "a b"}, {Text: "007"}}}, {Number: 6, Cells: []Cell{{Text: `12" pipe`}, {Text: "c"}}}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
	}
}

func TestRefusedFiles(t *testing.T) {
	const tooManyCells = "more than the limit of 16384 cells"
	for name, test := range map[string]struct {
		data []byte
		want string
	}{
		"an old workbook":       {[]byte("\xd0\xcf\x11\xe0\xa1\xb1"), "save it as .xlsx"},
		"another archive":       {archive(t, "content.xml", ""), "not an xlsx workbook"},
		"half a workbook":       {smallestWorkbook(t, someCells)[:300], "the workbook is damaged"},
		"half a sheet":          {smallestWorkbook(t, someCells[:100]), "the workbook is damaged"},
		"a picture":             {[]byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"), "neither CSV text nor an xlsx workbook"},
		"mixed encodings":       {[]byte("\ufeffSão João\nConcei\xe7\xe3o"), "line 2 is not UTF-8"},
		"an unclosed quote":     {[]byte("a,b\n1,\"x\n2,y\n"), "row 2, column B: a quotation mark opens here and is not closed"},
		"many rows":             {bytes.Repeat([]byte("a\n"), 101), ErrTooManyRows.Error()},
		"a very wide row":       {bytes.Repeat([]byte("a,"), 70_000), "more than the limit of 65536 cells"},
		"cells far out":         {smallestWorkbook(t, `<sheetData><row><c r="XFD1"/></row><row><c r="XFD2"/></row></sheetData>`), tooManyCells},
		"countless styles":      {archive(t, "xl/workbook.xml", "", "xl/styles.xml", strings.Repeat("<xf/>", 20_000)), tooManyCells},
		"a row far down":        {smallestWorkbook(t, `<sheetData><row r="1000000"/></sheetData>`), tooManyCells},
		"a large unpacked size": {smallestWorkbook(t, strings.Repeat(" ", testLimit)), "larger than the limit of 1 MiB"},
	} {
		if _, err := firstTable(test.data); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %s", name, err, test.want)
		}
	}
}

func TestColumnName(t *testing.T) {
	for column, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 701: "ZZ", 16383: "XFD"} {
		if got := ColumnName(column); got != want {
			t.Errorf("column %d: got %s, want %s", column, got, want)
		}
	}
}

// FuzzOpen tries each input as a file and, since a changed archive seldom opens, as a sheet.
func FuzzOpen(f *testing.F) {
	f.Add(someCells + `<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`)
	f.Add("sep=,\na,\"b\"\"\" ,=\"01\"\r\n\xe3,\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, data := range [][]byte{[]byte(text), smallestWorkbook(t, text)} {
			rows, err := firstTable(data)
			for i, row := range rows {
				if err == nil && (row.isEmpty() || i > 0 && row.Number <= rows[i-1].Number) {
					t.Errorf("row %d is empty or out of order: %+v", i, rows)
				}
			}
		}
	})
}
