package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/atoll-routing/atoll/internal/load/document"
)

const (
	separators = ",;\t|"
	// headBytes is how much of a file is searched for its head.
	headBytes = 256 << 10
	// binaryBytes is how much of it is searched for a sign that it is no text.
	binaryBytes = 16
)

var (
	// separatorLine is Excel's way to name the separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;\t|])"?[,;\t]*\r?\n`)
	// guardedText is how exports keep a spreadsheet from taking text for a number or a formula.
	guardedText = regexp.MustCompile(`^(?:="(.*)"|'([-+=@\d].*))$`)
	nonASCII    = regexp.MustCompile(`[\pL ]{0,20}[^\x00-\x7f][\pL ]{0,20}`)
)

func openCSV(data []byte, maxCells int) (*File, error) {
	// Excel writes Windows-1252 in the Americas and in western Europe.
	text, err := document.TextOr(charmap.Windows1252, data)
	if err != nil {
		return nil, err
	}
	// Some databases pad a cell with NULs, but no header.
	if bytes.ContainsRune(bytes.TrimRight(text[:min(len(text), binaryBytes)], "\x00"), 0) {
		return nil, errors.New("this is neither CSV text nor an xlsx workbook; save it as CSV in UTF-8")
	}
	file := &File{}
	if !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		file.Assumption = fmt.Sprintf("is not UTF-8, so it is read as Windows-1252; if %q looks wrong, save it as UTF-8", bytes.TrimSpace(nonASCII.Find(text)))
	}
	candidates := separators
	if match := separatorLine.FindSubmatch(text); match != nil {
		// The line's end stays, so that rows keep their numbers.
		candidates, text = string(match[1]), text[len(match[0])-1:]
	}
	for _, separator := range candidates {
		reader := csvReader{text: text, separator: separator, maxCells: maxCells}
		file.Tables = append(file.Tables, Table{Separator: separator, Head: reader.head(), Rows: reader.rows})
	}
	return file, nil
}

type csvReader struct {
	text      []byte
	separator rune
	maxCells  int
}

// head ignores mistakes: they may come from the wrong separator, and rows reports the real ones.
func (c csvReader) head() []Row {
	c.text = c.text[:min(len(c.text), headBytes)]
	rows, _ := c.parse(HeadRows)
	return rows[:min(len(rows), HeadRows)]
}

func (c csvReader) rows(limit int) ([]Row, error) {
	// Spreadsheets write empty rows down to the last one that was ever formatted.
	end := len(bytes.TrimRight(c.text, string(c.separator)+" \r\n\x1a\x00"))
	if rest := bytes.IndexAny(c.text[end:], "\r\n\x1a\x00"); rest >= 0 {
		c.text = c.text[:end+rest]
	}
	cells := 0
	for line := range bytes.Lines(c.text) {
		if cells += 1 + bytes.Count(line, []byte{byte(c.separator)}); cells > c.maxCells {
			if bytes.Count(c.text, []byte("\n")) > limit {
				return nil, ErrTooManyRows
			}
			return nil, errTooManyCells(c.maxCells)
		}
	}
	return c.parse(limit)
}

// parse forgives stray quotes only in a file that needs it, since that can hide an unclosed one.
func (c csvReader) parse(limit int) ([]Row, error) {
	rows, err := c.records(limit, false)
	if _, misquoted := errors.AsType[*csv.ParseError](err); !misquoted {
		return rows, err
	}
	separator := regexp.QuoteMeta(string(c.separator))
	c.text = regexp.MustCompile(`" +(`+separator+`|\r?\n|$)`).ReplaceAll(c.text, []byte(`"$1`))
	c.text = regexp.MustCompile(`(`+separator+`|\n|^) +"`).ReplaceAll(c.text, []byte(`$1"`))
	return c.records(limit, true)
}

func (c csvReader) records(limit int, lazyQuotes bool) ([]Row, error) {
	reader := csv.NewReader(bytes.NewReader(c.text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = c.separator, -1, lazyQuotes, true
	var rows []Row
	for len(rows) <= limit {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return rows, err
		}
		row := Row{Cells: make([]Cell, len(record))}
		row.Number, _ = reader.FieldPos(0)
		for i, field := range record {
			if lazyQuotes && c.swallowsCells(field) {
				return rows, fmt.Errorf("row %d, column %s: a quotation mark opens here and is not closed", row.Number, ColumnName(i))
			}
			row.Cells[i].Text = unguard(tidy(field))
		}
		if !row.isEmpty() {
			rows = append(rows, row)
		}
	}
	return rows, ErrTooManyRows
}

func (c csvReader) swallowsCells(field string) bool {
	return strings.ContainsRune(field, '\n') && strings.ContainsRune(field, c.separator)
}

func unguard(text string) string {
	if text == "" || text[0] != '=' && text[0] != '\'' {
		return text
	}
	return guardedText.ReplaceAllString(text, "$1$2")
}
