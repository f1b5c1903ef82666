package importer

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// date counts days as spreadsheets do. The zero date is none.
type date int

// unixEpoch is 1970-01-01. Programs put it, or an earlier date, before a time that has none.
const unixEpoch date = 25569

func dateOf(t time.Time) date { return unixEpoch + date(t.Unix()/day) }

func (d date) time() time.Time { return time.Unix(int64(d-unixEpoch)*day, 0).UTC() }

func (d date) String() string { return d.time().Format(time.DateOnly) }

// newDate returns 0 for a day that the calendar does not have.
func newDate(year, month, dayOfMonth int) date {
	if year < 100 {
		year += 2000
	}
	t := time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC)
	if int(t.Month()) != month || t.Day() != dayOfMonth {
		return 0
	}
	return dateOf(t)
}

// writtenDate holds the two readings of a date such as 03/04/2026. One that the text does not allow is 0.
type writtenDate struct {
	dayFirst, monthFirst date
	text                 string
}

func (w writtenDate) exists() bool { return w.dayFirst != 0 || w.monthFirst != 0 }

func (w writtenDate) read(monthFirst bool) date {
	if monthFirst {
		return w.monthFirst
	}
	return w.dayFirst
}

func certain(d date) writtenDate { return writtenDate{dayFirst: d, monthFirst: d, text: d.String()} }

const weekday = `(?:(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom|lun|martes|mie|jue|vie)[a-z-]*\.?,? )?`

var (
	yearFirstDate = regexp.MustCompile(`^` + weekday + `(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:t|,? |$)`)
	yearLastDate  = regexp.MustCompile(`^` + weekday + `(\d\d?)([-/.])(\d\d?)[-/.](\d{4}|\d\d)(?:,? |$)`)
	dayMonthDate  = regexp.MustCompile(`^` + weekday + `(\d\d?)(?:st|nd|rd|th)?(?: de |[-/ ])([a-z]{3})[a-z]*\.?(?: de |,? |[-/])(\d{4}|\d\d)(?:,? |$)`)
	monthDayDate  = regexp.MustCompile(`^` + weekday + `([a-z]{3})[a-z]*\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})(?:,? |$)`)
	serialMoment  = regexp.MustCompile(`^[45]\d{4}[.,]\d*[1-9]\d*$`)
	packedDate    = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)$|^([45]\d{4})(?:[.,]0+)?$`)

	months = map[string]int{
		"jan": 1, "ene": 1, "feb": 2, "fev": 2, "mar": 3, "apr": 4, "abr": 4, "may": 5, "mai": 5, "jun": 6, "jul": 7,
		"aug": 8, "ago": 8, "sep": 9, "set": 9, "oct": 10, "out": 10, "nov": 11, "dec": 12, "dez": 12, "dic": 12,
	}
)

// cutDate splits a cell into the date that it begins with, if any, and the rest of its folded text.
func cutDate(cell sheet.Cell) (writtenDate, string) {
	switch {
	case cell.Kind == sheet.Time && cell.Number > maxHours/24+1 && cell.Number < 3e6:
		return cutSerial(cell.Number, strings.Contains(cell.Text, ":"))
	case cell.Kind == sheet.Time || len(cell.Text) < len("1/1/26"):
		return writtenDate{}, fold(cell.Text)
	case serialMoment.MatchString(cell.Text):
		return cutSerial(plainDecimal(cell.Text), true)
	}
	text := fold(cell.Text)
	var found writtenDate
	var m []string
	if m = yearFirstDate.FindStringSubmatch(text); m != nil {
		found = certain(newDate(digits(m[1]), digits(m[2]), digits(m[3])))
	} else if m = yearLastDate.FindStringSubmatch(text); m != nil {
		first, second, year := digits(m[1]), digits(m[3]), digits(m[4])
		found = writtenDate{dayFirst: newDate(year, second, first), monthFirst: newDate(year, first, second), text: strings.TrimRight(m[0], ", ")}
		if m[2] == "." {
			found = certain(found.dayFirst)
		}
	} else if m = dayMonthDate.FindStringSubmatch(text); m != nil {
		found = certain(newDate(digits(m[3]), months[m[2]], digits(m[1])))
	} else if m = monthDayDate.FindStringSubmatch(text); m != nil {
		found = certain(newDate(digits(m[3]), months[m[1]], digits(m[2])))
	}
	if !found.exists() {
		return writtenDate{}, text
	}
	if max(found.dayFirst, found.monthFirst) <= unixEpoch {
		found = writtenDate{}
	}
	return found, text[len(m[0]):]
}

func cutSerial(days float64, showsTime bool) (found writtenDate, rest string) {
	seconds := math.Round(days * day)
	if whole := date(seconds / day); whole > unixEpoch {
		found = certain(whole)
	}
	if seconds = math.Mod(seconds, day); seconds > 0 || showsTime {
		rest = string(clockTime(seconds))
	}
	return found, rest
}

// readDate also takes the numbers that can be dates only in a column of dates.
func readDate(cell sheet.Cell) (writtenDate, string) {
	switch m := packedDate.FindStringSubmatch(cell.Text); {
	case m == nil || cell.Kind == sheet.Time:
		return cutDate(cell)
	case m[4] != "":
		return certain(date(digits(m[4]))), ""
	default:
		return certain(newDate(digits(m[1]), digits(m[2]), digits(m[3]))), ""
	}
}

func isDate(cell sheet.Cell) bool {
	found, _ := readDate(cell)
	return found.exists()
}

// digits reads a number whose syntax is known to be right.
func digits(text string) int {
	value, _ := strconv.Atoi(text)
	return value
}
