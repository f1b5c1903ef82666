package importer

import (
	"cmp"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

const (
	dateAdvice  = "with --date YYYY-MM-DD, or in spec.date"
	severalDays = "holds the %ss of several dates (%s); choose one " + dateAdvice + ". If they are not days of delivery, " + ignoreAdvice
)

// writtenDay returns the day that a row is for, and its column: that of the dates, or else the
// first window that has one.
func (l line) writtenDay() (writtenDate, int) {
	if column := l.column(fieldDate); !l.row.Cell(column).IsEmpty() {
		found, _ := readDate(l.row.Cell(column))
		return found, column
	}
	for _, f := range [...]field{fieldOpen, fieldWindows, fieldClose} {
		for _, column := range l.columns[f] {
			if found, _ := cutDate(l.row.Cell(column)); found.exists() {
				return found, column
			}
		}
	}
	return writtenDate{}, l.column(fieldDate)
}

// calendar is what a table says of days.
type calendar struct {
	// column is where the first date stands, and days holds each date once.
	column int
	days   []writtenDate
}

func (t *table) calendar() calendar {
	c := calendar{column: noColumn}
	seen := map[[2]date]bool{}
	for _, row := range t.rows {
		found, column := line{table: t, row: row}.writtenDay()
		if key := [2]date{found.dayFirst, found.monthFirst}; found.exists() && !seen[key] {
			if seen[key], c.days = true, append(c.days, found); c.column == noColumn {
				c.column = column
			}
		}
	}
	return c
}

func (c calendar) allows(monthFirst bool) bool { return !c.holds(0, monthFirst) }

func (c calendar) holds(d date, monthFirst bool) bool {
	return slices.ContainsFunc(c.days, func(w writtenDate) bool { return w.read(monthFirst) == d })
}

func (c calendar) String() string {
	var texts []string
	for _, written := range c.days {
		texts = append(texts, written.text)
	}
	return quoted(texts)
}

// keepDay keeps the rows of the spec's date. A spec with none takes that of a table of one day.
// It reports false, after a fault, if it is not clear which rows count.
func (t *table) keepDay(spec *v1alpha1.ProblemSpec) bool {
	var wanted date
	if parsed, err := time.Parse(time.DateOnly, spec.Date); err == nil {
		wanted = dateOf(parsed)
	}
	if t.planDate = wanted; !t.completeDates() {
		return false
	}
	c := t.calendar()
	if len(c.days) == 0 || !t.holdsOrders() && t.purpose.row == "" {
		t.monthFirst = !c.allows(false)
		t.checkDates(false)
		t.noteOtherDays()
		return true
	}
	place := t.name + ", column " + t.title(c.column)
	sure, ok := t.findDateOrder(c, wanted, place)
	first := c.days[0].read(t.monthFirst)
	several := slices.ContainsFunc(c.days, func(w writtenDate) bool { return w.read(t.monthFirst) != first })
	switch t.checkDates(several); {
	case !ok:
		return false
	case wanted == 0 && several:
		t.report.fault(place, severalDays, t.dated(), c)
		return false
	case wanted == 0 && t.purpose.row != "":
	case wanted == 0 && !sure:
		t.report.warn(place, "%s could be %s or %s, so the plan has no date; give it "+dateAdvice, c, c.days[0].dayFirst, c.days[0].monthFirst)
	case wanted == 0 && spec.Date == "":
		spec.Date = first.String()
	case wanted != 0 && !c.holds(wanted, t.monthFirst):
		t.report.fault(place, "has no %s for the plan's date, %s, but only for %s; choose the day "+dateAdvice, t.dated(), wanted, c)
		return false
	case wanted != 0:
		before := len(t.rows)
		t.rows = slices.DeleteFunc(t.rows, func(row sheet.Row) bool {
			found, _ := line{table: t, row: row}.writtenDay()
			return found.exists() && found.read(t.monthFirst) != wanted
		})
		if len(t.rows) < before {
			t.report.warn(place, "%d of %d rows are for other days than %s, and are left out", before-len(t.rows), before, wanted)
		}
	}
	return true
}

// dated is what the rows are that have a date.
func (t *table) dated() string { return cmp.Or(t.purpose.row, "order") }

// findDateOrder decides whether the day or the month comes first: by the dates that read only one
// way, or else by the reading that has the wanted day.
func (t *table) findDateOrder(c calendar, wanted date, place string) (sure, ok bool) {
	dayFirst, monthFirst := c.allows(false), c.allows(true)
	differ := func(w writtenDate) bool { return w.dayFirst != w.monthFirst }
	switch {
	case !dayFirst && !monthFirst:
		t.report.fault(place, "has dates with the day first and dates with the month first (%s); write them all as YYYY-MM-DD", c)
		return false, false
	case dayFirst != monthFirst || !slices.ContainsFunc(c.days, differ):
		t.monthFirst = !dayFirst
		return true, true
	}
	found := slices.DeleteFunc(slices.Clone(c.days), func(w writtenDate) bool {
		return !differ(w) || w.dayFirst != wanted && w.monthFirst != wanted
	})
	switch len(found) {
	case 0:
	case 1:
		t.monthFirst = found[0].monthFirst == wanted
		t.report.warn(place, "%q is read as the plan's date, %s, though its day and month could be the other way round", found[0].text, wanted)
	default:
		t.report.fault(place, "%q and %q could each be %s; write the dates as YYYY-MM-DD", found[0].text, found[1].text, wanted)
		return false, false
	}
	return false, true
}

// checkDates reports the cells of the column of dates that are not one. An empty one matters only
// among several days.
func (t *table) checkDates(several bool) {
	column := t.column(fieldDate)
	if column == noColumn || !t.reads(fieldDate) {
		return
	}
	for _, row := range t.rows {
		l := line{table: t, row: row}
		cell, ok := l.cell(column)
		found, rest := readDate(cell)
		switch seconds, _ := parseClock(timeZone.ReplaceAllString(rest, "")); {
		case !ok && several && !l.isLeftOut():
			if day, _ := l.writtenDay(); !day.exists() {
				l.fault(column, "is empty, but the other rows are for several days")
			}
		case ok && !found.exists():
			l.fault(column, "must be a date such as 2026-03-16, but is %.40q", cell.Text)
		case seconds > 0:
			l.note(row.Number, column, "only the date of %.40q is read; if the time is that of the delivery, give it as a window", cell.Text)
		}
	}
}

// otherDays are the headers that may tell days apart, though not as dates of delivery that can be read.
var otherDays = guess{fieldDate, whole(dateHeaders + `|(order|purchase)(date|day)|data(pedido|venda)|` + weekdayHeaders), nil}

// noteOtherDays warns of a column that may hold the orders of several days.
func (t *table) noteOtherDays() {
	if !t.holdsOrders() {
		return
	}
	for _, column := range t.matching(otherDays) {
		day := func(cell sheet.Cell) string {
			if found, _ := readDate(cell); found.exists() {
				return found.text
			}
			return fold(cell.Text)
		}
		if days := t.distinct(column, day); len(days) > 1 {
			t.offer(column, "it holds %s, and the rows of all these days are planned together; if it is the date of delivery, say so "+
				mappingAdvice, quoted(days), fieldDate)
		}
	}
}

// distinct returns the first text of each value that a column holds.
func (t *table) distinct(column int, value func(sheet.Cell) string) (texts []string) {
	seen := map[string]bool{}
	for _, row := range t.rows {
		if cell := row.Cell(column); !cell.IsEmpty() && !isDash(cell) && !seen[value(cell)] {
			seen[value(cell)], texts = true, append(texts, cell.Text)
		}
	}
	return texts
}
