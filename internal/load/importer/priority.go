package importer

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/solver/problem"
)

var priorityHeader = whole(`(delivery|order)?(priority|prio|urgency)(level)?|(nivel)?(prioridade|urgencia)(entrega|pedido)?`)

// priorityWords keep an empty cell level with "normal".
var priorityWords = map[string]int32{
	"urgent": 2, "critical": 2, "highest": 2, "very high": 2, "urgente": 2, "critica": 2, "critico": 2, "maxima": 2, "muito alta": 2, "muy alta": 2,
	"high": 1, "yes": 1, "alta": 1, "alto": 1, "sim": 1, "si": 1,
	"normal": 0, "medium": 0, "standard": 0, "no": 0, "media": 0, "medio": 0, "padrao": 0, "nao": 0,
	"low": -1, "baixa": -1, "baixo": -1, "baja": -1, "bajo": -1,
	"lowest": -2, "very low": -2, "minima": -2, "muito baixa": -2, "muy baja": -2,
}

// findPriority reads a column unasked only if its order is known, since many sheets count 1 as the
// highest: it holds words, or numbers under the field's own name.
func (t *table) findPriority() {
	if t.has(fieldPriority) && t.has(fieldRank) {
		t.headerFault("column %s is the priority and column %s the rank; map only one of them",
			t.title(t.column(fieldPriority)), t.title(t.column(fieldRank)))
	}
	for column, header := range t.header.Cells[:min(len(t.header.Cells), maxColumns)] {
		if t.has(fieldPriority) || t.has(fieldRank) {
			return
		}
		if len(header.Text) > maxHeaderLength || t.isMapped(header.Text) || !priorityHeader.MatchString(headerKey(header.Text)) {
			continue
		}
		switch {
		case t.isBlank(column):
		case t.holdsOnly(column, func(text string) bool { _, known := priorityWords[fold(text)]; return known }):
			t.columns[fieldPriority] = []int{column}
			t.report.warn(t.name, "column %s is read as the priority, which decides who is served when the fleet is short; "+
				"--column priority=HEADER confirms that, and "+ignoreAdvice, t.title(column))
		case sameHeader(header.Text, string(fieldPriority)) && t.holdsOnly(column, isPriorityNumber):
			t.columns[fieldPriority] = []int{column}
			t.report.warn(t.name, "column %s is read as the priority, so a higher number is served first when the fleet is short; "+
				"if 1 comes first, say --column rank=HEADER. --column priority=HEADER confirms it as it is, and "+ignoreAdvice, t.title(column))
		default:
			t.offer(column, "to have it read, say --column priority=HEADER if a higher number comes first, "+
				"or --column rank=HEADER if 1 does; or the same in columns")
		}
	}
}

// holdsOnly reports whether every cell of a column is empty or passes a test.
func (t *table) holdsOnly(column int, test func(string) bool) bool {
	return !slices.ContainsFunc(t.rows, func(row sheet.Row) bool {
		cell := row.Cell(column)
		return !cell.IsEmpty() && !isDash(cell) && !test(cell.Text)
	})
}

func (t *table) holdsSome(column int, test func(string) bool) bool {
	return !t.holdsOnly(column, func(text string) bool { return !test(text) })
}

func isPriorityNumber(text string) bool {
	r := readNumber(text)
	return !r.ambiguous() && r.only() == math.Trunc(r.only()) && math.Abs(r.only()) <= problem.MaxPriority
}

// priority reports false for a row that gives none.
func (l line) priority() (int32, bool) {
	if l.has(fieldRank) {
		return l.rankPriority()
	}
	column := l.column(fieldPriority)
	cell, ok := l.cell(column)
	if level, isWord := priorityWords[fold(cell.Text)]; !ok || isWord {
		return level, ok
	}
	if !isPriorityNumber(cell.Text) {
		l.fault(column, "must be a whole number from -%d to %[1]d, or a word such as high, normal or low, but is %.40q", problem.MaxPriority, cell.Text)
		return 0, false
	}
	return int32(readNumber(cell.Text).only()), true
}

// rankPriority turns the ranks round so that the last is 1, and a stop with none comes after it.
func (l line) rankPriority() (int32, bool) {
	column := l.column(fieldRank)
	cell, ok := l.cell(column)
	if !ok {
		return 0, false
	}
	rank, ok := parseRank(cell.Text)
	if !ok {
		l.fault(column, "must be a rank such as 1, P1 or A, but is %.40q", cell.Text)
		return 0, false
	}
	return l.lastRank + 1 - rank, true
}

var rankNumber = regexp.MustCompile(`^p? ?(\d{1,3})(?:[.,]0|[oa°]|st|nd|rd|th)?$`)

func parseRank(text string) (int32, bool) {
	text = fold(text)
	if match := rankNumber.FindStringSubmatch(text); match != nil {
		rank, err := strconv.ParseInt(match[1], 10, 32)
		return int32(rank), err == nil
	}
	// Later letters, such as S and N, stand for words.
	if letter := strings.Index("abcde", text); len(text) == 1 && letter >= 0 {
		return int32(letter + 1), true
	}
	return 0, false
}

// shareRanks finds the last rank, which the stops and the orders share.
func shareRanks(tables []*table) {
	var last int32
	for _, t := range tables {
		for _, column := range t.columns[fieldRank] {
			for _, row := range t.rows {
				rank, _ := parseRank(row.Cell(column).Text)
				last = max(last, rank)
			}
		}
	}
	for _, t := range tables {
		t.lastRank = last
	}
}
