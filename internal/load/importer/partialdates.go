package importer

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// A partial date, such as 16/03, 16-Mar or Monday, names a day only beside the plan's own date.

var (
	yearlessDate = regexp.MustCompile(`^` + weekday + `(?:\d\d?([-/])\d\d?|\d\d?([-/ ])[a-z]{3,9}|[a-z]{3,9}( )\d\d?)$`)
	// weekdays begin on Sunday, as time.Weekday does.
	weekdays = []*regexp.Regexp{
		whole(`sun(day)?|dom(ingo)?`), whole(`mon(day)?|seg(unda(feira)?)?|lun(es)?`), whole(`tue(s|sday)?|ter(ca(feira)?)?|martes`),
		whole(`wed(nesday)?|qua(rta(feira)?)?|mie(rcoles)?`), whole(`thu(rs|rsday)?|qui(nta(feira)?)?|jue(ves)?`), whole(`fri(day)?|sex(ta(feira)?)?|vie(rnes)?`),
		whole(`sat(urday)?|sab(ado)?`),
	}
)

// completeDate gives a partial date the year, or the week, of a day. It returns "" for any other cell.
func completeDate(cell sheet.Cell, near date) string {
	if cell.Kind != sheet.Text || len(cell.Text) > maxHeaderLength {
		return ""
	}
	at := near.time()
	if m := yearlessDate.FindStringSubmatch(fold(cell.Text)); m != nil {
		if text := cell.Text + m[1] + m[2] + m[3] + strconv.Itoa(at.Year()); isDate(sheet.Cell{Text: text}) {
			return text
		}
		return ""
	}
	key := headerKey(cell.Text)
	if i := slices.IndexFunc(weekdays, func(name *regexp.Regexp) bool { return name.MatchString(key) }); i >= 0 {
		return at.AddDate(0, 0, (i-int(at.Weekday())+7)%7).Format(time.DateOnly)
	}
	return ""
}

// leapYear has every day that a date with no year can name.
var leapYear = newDate(2024, 1, 1)

func isPartialDate(cell sheet.Cell) bool { return !isDate(cell) && completeDate(cell, leapYear) != "" }

func namesDay(cell sheet.Cell) bool { return isDate(cell) || isPartialDate(cell) }

// completeDates writes out the partial dates in the column of dates. A plan with no date has no use
// for one such day, and cannot choose among several, which is a fault.
func (t *table) completeDates() bool {
	column := t.column(fieldDate)
	if column == noColumn || !t.reads(fieldDate) {
		return true
	}
	partial := slices.DeleteFunc(slices.Clone(t.rows), func(row sheet.Row) bool { return !isPartialDate(row.Cell(column)) })
	if t.planDate != 0 || len(partial) == 0 {
		for _, row := range partial {
			row.Cells[column].Text = cmp.Or(completeDate(row.Cells[column], t.planDate), row.Cells[column].Text)
		}
		return true
	}
	if days := t.distinct(column, func(cell sheet.Cell) string { return fold(cell.Text) }); len(days) > 1 {
		t.report.fault(t.name+", column "+t.title(column), severalDays, t.dated(), quoted(days))
		return false
	}
	t.ignored = append(t.ignored, column)
	delete(t.columns, fieldDate)
	return true
}
