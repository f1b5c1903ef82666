// Package export writes a solved day for spreadsheets and maps.
package export

import "github.com/atoll-routing/atoll/solver/problem"

// table is a sheet's content, in no format yet.
type table struct {
	name    string
	columns []string
	// ranks holds those of the columns that were added.
	ranks map[string]rank
	// A row may have fewer cells than there are columns.
	rows [][]cell
}

// rank orders the columns of several tables under the one header of a CSV file. Those that depend on
// the plan come last, so that all others have fixed places.
type rank int

const (
	firstRank rank = iota
	addedRank
	loadRank
	optionalRank
)

// addColumn appends a column, with a cell for each row.
func (t *table) addColumn(name string, r rank, value func(row int) cell) {
	for i, row := range t.rows {
		t.rows[i] = append(append(row, make([]cell, len(t.columns)-len(row))...), value(i))
	}
	t.columns = append(t.columns, name)
	if t.ranks == nil {
		t.ranks = map[string]rank{}
	}
	t.ranks[name] = r
}

// addIfUsed appends a column unless all its cells would be empty or zero.
func (t *table) addIfUsed(name string, value func(row int) cell) {
	for row := range t.rows {
		if c := value(row); c.text != "" || c.value != 0 {
			t.addColumn(name, optionalRank, value)
			return
		}
	}
}

type cellKind int

const (
	emptyCell cellKind = iota
	textCell
	numberCell
	moneyCell
	// timeCell holds seconds from the plan's midnight.
	timeCell
)

type cell struct {
	kind  cellKind
	text  string
	value float64
}

func words(s string) cell {
	if s == "" {
		return cell{}
	}
	return cell{kind: textCell, text: s}
}

func number[T int | int32 | float64](n T) cell { return cell{kind: numberCell, value: float64(n)} }
func money(amount float64) cell                { return cell{kind: moneyCell, value: amount} }
func clock(seconds problem.Seconds) cell       { return cell{kind: timeCell, value: float64(seconds)} }

func yes(set bool) cell {
	if set {
		return words("yes")
	}
	return cell{}
}
