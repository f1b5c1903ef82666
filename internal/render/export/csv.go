package export

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

// CSVOptions choose a dialect.
type CSVOptions struct {
	// DecimalComma writes 1,5 for 1.5, and semicolons between the cells.
	DecimalComma bool
}

// CSV writes a row for each order of each visit, and then one for each order that is unserved or skipped.
func CSV(w io.Writer, day *result.Day, options CSVOptions) error {
	return options.write(w, visits(day), unserved(day), skipped(day))
}

func (o CSVOptions) write(w io.Writer, tables ...table) error {
	// Without the byte-order mark, Excel reads the file in the system's code page.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	columns := csvColumns(tables)
	header := make([]string, len(columns))
	for i, column := range columns {
		header[i] = o.format(words(column))
	}
	records := [][]string{header}
	for _, t := range tables {
		places := make([]int, len(t.columns))
		for i, column := range t.columns {
			places[i] = slices.Index(columns, column)
		}
		for _, row := range t.rows {
			record := make([]string, len(columns))
			for i, c := range row {
				record[places[i]] = o.format(c)
			}
			records = append(records, record)
		}
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	if o.DecimalComma {
		out.Comma = ';'
	}
	return out.WriteAll(records)
}

func csvColumns(tables []table) (columns []string) {
	for r := firstRank; r <= optionalRank; r++ {
		for _, t := range tables {
			for _, column := range t.columns {
				if t.ranks[column] == r && !slices.Contains(columns, column) {
					columns = append(columns, column)
				}
			}
		}
	}
	return columns
}

// formulaStart also looks behind a separator, where a spreadsheet that expects the other dialect
// would start a new cell.
var formulaStart = regexp.MustCompile(`(^[\s\pZ]*|[,;]"*)([=+\-@＝＋－＠])`)

func (o CSVOptions) format(c cell) string {
	decimals := -1
	switch c.kind {
	case emptyCell:
		return ""
	case textCell:
		return formulaStart.ReplaceAllString(text.Printable(c.text), "$1'$2")
	case timeCell:
		return string(plan.Clock(problem.Seconds(c.value)))
	case moneyCell:
		decimals = 2
	}
	digits := strconv.FormatFloat(c.value, 'f', decimals, 64)
	if o.DecimalComma {
		return strings.Replace(digits, ".", ",", 1)
	}
	return digits
}
