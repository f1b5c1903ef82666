package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

var (
	// otherTimes are the headers of times that are no window: when something happened, or how long it takes.
	otherTimes = regexp.MustCompile(`creat|updat|modif|placed|timestamp|actual|ordered|^order(date)?(time)?$|^(data|fecha|hora)+(pedido|venda)$|` +
		`emis|criad|criacao|cadastr|registr|atualiz|durat|duracao|tempo|lead|travel|transit|driv|wait|service|servico`)
	windowWords = regexp.MustCompile(`slot|window|^tw|open|clos|start|hours|janela|hora|abert|fecha|inicio|fim`)
	paddedClock = regexp.MustCompile(`^[0-2]\d(00|15|30|45)$`)
	clockSigns  = regexp.MustCompile(`\d ?([:h]|[ap]\.? ?m)`)
)

// checkUnreadTimes refuses a table whose windows, or one end of them, may stand in columns that are
// not read. A plan without them would send trucks to closed doors.
func (t *table) checkUnreadTimes() {
	holds := func(f field) bool {
		return slices.ContainsFunc(t.columns[f], func(column int) bool { return !t.isBlank(column) })
	}
	opens, closes := holds(fieldOpen), holds(fieldClose)
	if t.purpose.earlier || opens && closes || holds(fieldWindows) {
		return
	}
	half := t.column(fieldOpen)
	if closes {
		half = t.column(fieldClose)
	}
	var titles []string
	for column, key := range t.keys {
		if t.isTaken(column) || slices.Contains(t.columns[fieldDemand], column) || t.isMapped(t.header.Cell(column).Text) ||
			t.isBlank(column) || otherTimes.MatchString(key) && !windowWords.MatchString(strings.ReplaceAll(key, "hora", "")) {
			continue
		}
		// A bare number is a time only if its header or its place says so.
		likely := windowWords.MatchString(key) || (opens && column == half+1 || closes && column == half-1) && !t.mostly(half, showsClock)
		if t.mostly(column, showsClock) || strings.Contains(key, "time") && t.mostly(column, isRange) ||
			likely && t.mostly(column, func(c sheet.Cell) bool { return isTime(c) || isRange(c) }) || t.holdsPackedTimes(column) {
			titles = append(titles, t.title(column))
		}
	}
	const advice = "name each with --column open=HEADER, close=HEADER or windows=HEADER, or in columns; " + ignoreAdvice
	switch {
	case len(titles) > 0 && (opens || closes):
		t.headerFault("column %s gives only one end of a window, and the times of day in %s are not read; "+advice, t.title(half), strings.Join(titles, ", "))
	case len(titles) > 0:
		t.headerFault("has no windows, but the times of day in %s are not read; "+advice, strings.Join(titles, ", "))
	case opens && !t.has(fieldClose) && !t.mapsField(fieldOpen):
		t.report.warn(t.name, "column %s opens a window that no column closes, so service may start at any later time; "+
			"name that column "+mappingAdvice, t.title(half), fieldClose)
	}
}

// showsClock reports whether a cell is a time of day, or a range of them, by its form alone. Midnight
// is how programs fill up a date.
func showsClock(cell sheet.Cell) bool {
	_, text := cutDate(cell)
	if seconds, ok := parseClock(timeZone.ReplaceAllString(text, "")); ok && seconds == 0 && !isRange(cell) {
		return false
	}
	return (cell.Kind == sheet.Time || clockSigns.MatchString(text)) && (isTime(cell) || isRange(cell))
}

// holdsPackedTimes reports whether a column holds only times such as 0830, and some with their zero.
func (t *table) holdsPackedTimes(column int) bool {
	return t.holdsOnly(column, func(text string) bool { return paddedClock.MatchString(text) && text >= "0400" }) &&
		!t.holdsOnly(column, func(text string) bool { return text[0] != '0' })
}
