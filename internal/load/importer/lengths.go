package importer

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

var (
	lengthPart  = regexp.MustCompile(`^` + figure + ` ?([a-z]*)\.? ?`)
	colonLength = regexp.MustCompile(`^\d{1,3}:[0-5]\d(:[0-5]\d)?$`)
)

// parseLength returns the seconds of a length of time with units, such as 40 min or 1h30.
func parseLength(text string) (float64, bool) {
	var seconds float64
	for previous := math.Inf(1); text != ""; {
		match := lengthPart.FindStringSubmatch(text)
		if match == nil {
			return 0, false
		}
		unit := timeUnits[match[2]]
		if match[2] == "" && previous == hour {
			unit = 60
		}
		if unit == 0 || unit >= previous || unit == 1 && readNumber(match[1]).ambiguous() {
			return 0, false
		}
		seconds, previous, text = seconds+plainDecimal(match[1])*unit, unit, text[len(match[0]):]
	}
	return seconds, true
}

func isLength(cell sheet.Cell) bool {
	_, hasUnits := parseLength(fold(cell.Text))
	return hasUnits || isNumber(cell) || cell.Kind == sheet.Time && !isDate(cell) || colonLength.MatchString(cell.Text)
}

// longVisit is the length from which 30:00 is more likely minutes and seconds than hours.
const longVisit = 10 * hour

func (l line) service() v1alpha1.Duration {
	return duration(int(math.Round(l.length(l.column(fieldService)))))
}

// length returns the seconds of a cell, or 0 if it is empty or has a fault.
func (l line) length(column int) float64 {
	cell, ok := l.cell(column)
	if !ok {
		return 0
	}
	var seconds float64
	switch text := epoch.ReplaceAllString(fold(cell.Text), ""); {
	case cell.Kind == sheet.Time, colonLength.MatchString(text):
		if seconds = cell.Number * day; cell.Kind != sheet.Time {
			seconds, _ = parseClock(text)
		}
		if seconds >= longVisit {
			l.fault(column, "%.40q could be hours or minutes; write it with a unit, as in 40m or 12h", cell.Text)
			return 0
		}
	case cell.Kind == sheet.Number, !math.IsNaN(readNumber(text).only()):
		if seconds, ok = l.bareLength(column); !ok {
			return 0
		}
	default:
		seconds, ok = parseLength(text)
	}
	if !ok || seconds < 0 || seconds > maxHours*hour {
		l.fault(column, "must be a length of time such as 40m, 1h30 or 0:40, but is %.40q", cell.Text)
		return 0
	}
	return seconds
}

// bareLength reads a number in the unit of its header, or else in minutes.
func (l line) bareLength(column int) (float64, bool) {
	value, ok := l.number(column)
	unit := unitOf(l.header.Cell(column).Text)
	switch {
	case !ok || unit > 0 || value == 0:
		return value * unit, ok
	case value > 0 && value < 1:
		l.fault(column, "%s could be minutes, hours or days; write it with a unit, as in 30m", decimal(value))
		return 0, false
	}
	name := fieldService
	for _, other := range []field{fieldServicePerUnit, fieldLate} {
		if column == l.column(other) {
			name = other
		}
	}
	l.note(l.row.Number, column, "%s has no unit, so it is read as minutes; say so with a header such as \"%s (min)\"", decimal(value), name)
	return value * 60, true
}

// duration writes seconds as people would, such as 1h30m.
func duration(seconds int) v1alpha1.Duration {
	var text strings.Builder
	for i, part := range []int{seconds / hour, seconds / 60 % 60, seconds % 60} {
		if part > 0 {
			fmt.Fprintf(&text, "%d%c", part, "hms"[i])
		}
	}
	return v1alpha1.Duration(text.String())
}
