package importer

import (
	"math"
	"regexp"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	hour = 3600
	day  = 24 * hour
	// maxHours is the latest time of a plan. A cell with more days than that holds a date.
	maxHours = 999
)

var (
	// epoch is the date that programs print before a spreadsheet's time of day.
	epoch        = regexp.MustCompile(`^(1899-12-3[01]|1900-01-0[01]|3[01]/12/1899|12/3[01]/1899)[ t]|z$`)
	clockPattern = regexp.MustCompile(
		`^(\d{1,3})(?: ?[:h] ?([0-5]\d)(?:(?::|m|min)([0-5]\d)(?:\.\d+)?s?|m|min)?)? ?(h|hs|hrs?|horas?)? ?(?:([ap])\.? ?m\.?)?$`)
	// dottedClock is 8.30 AM, in which the half of the day rules out a decimal.
	dottedClock = regexp.MustCompile(`^(\d\d?)\.([0-5]\d ?[ap])`)
	timeZone    = regexp.MustCompile(` ?(z|utc|gmt|[-+]\d\d(:?\d\d)?)$`)
)

func plainClock(text string) string {
	if text = fold(text); strings.ContainsAny(text, "./-z") {
		return dottedClock.ReplaceAllString(epoch.ReplaceAllString(text, ""), "$1:$2")
	}
	return text
}

// halfOf returns "a" or "p" for a time that says AM or PM.
func halfOf(text string) string {
	if match := clockPattern.FindStringSubmatch(plainClock(text)); match != nil {
		return match[5]
	}
	return ""
}

// parseClock returns the seconds from midnight of a time such as 8:00, 08h30 or 8:00 AM.
func parseClock(text string) (float64, bool) {
	match := clockPattern.FindStringSubmatch(plainClock(text))
	if match == nil {
		return 0, false
	}
	hours, half := plainDecimal(match[1]), match[5]
	// A bare 830 or 480 could be hours and minutes, or minutes alone.
	if bare := match[2] == "" && match[4] == ""; bare && hours > 24 || half != "" && hours > 12 {
		return 0, false
	}
	if half != "" {
		hours = math.Mod(hours, 12)
	}
	if half == "p" {
		hours += 12
	}
	return hours*hour + plainDecimal(match[2])*60 + plainDecimal(match[3]), true
}

// parseDayFraction reads a spreadsheet's time that has lost its format, such as 0.3333333. It takes
// only what falls on five minutes, or on a minute after many decimals: 0.30 may mean half past.
func parseDayFraction(text string) (float64, bool) {
	days := readNumber(strings.Replace(text, ",", ".", 1)).point
	grain, long := 300.0, len(text) >= len("0.33333")
	if long {
		grain = 60
	}
	seconds := math.Round(days*day/grain) * grain
	return seconds, days > 0 && (days < 1 || long && days < 2) && math.Abs(days*day-seconds) < 1
}

func isTimeText(text string) bool {
	_, isClock := parseClock(text)
	return isClock || bareTime.MatchString(text)
}

func isTime(cell sheet.Cell) bool {
	found, rest := cutDate(cell)
	if found.exists() {
		return isTimeText(timeZone.ReplaceAllString(rest, ""))
	}
	_, isFraction := parseDayFraction(rest)
	return cell.Kind == sheet.Time || isFraction || isTimeText(rest) && !isDate(cell)
}

// moment is a time in seconds from the midnight that begins its row's day.
type moment struct {
	seconds float64
	// known is unset for an empty cell, and for one with a fault.
	known bool
	// certain is set if the time says which half of the day it is in, and padded if it suggests so by
	// a zero before its hour.
	certain, padded bool
}

// clock gives a time of an earlier day as midnight.
func (m moment) clock() v1alpha1.ClockTime {
	if !m.known {
		return ""
	}
	return clockTime(max(0, m.seconds))
}

const notATime = "must be a time of day such as 8:00, 08h30 or 2:30 PM, but is %.40q"

func (l line) moment(column int) moment {
	cell, ok := l.cell(column)
	if !ok {
		return moment{}
	}
	var m moment
	written, text := cutDate(cell)
	switch {
	case cell.Kind == sheet.Time && cell.Number*24 <= maxHours:
		m = moment{seconds: math.Round(cell.Number * day), known: true, certain: halfOf(text) != "", padded: strings.HasPrefix(text, "0")}
	case len(text) < len(fold(cell.Text)) && timeZone.MatchString(text) && cell.Kind == sheet.Text:
		if written.exists() {
			l.note(l.row.Number, column, "%.40q is read as the local time that it shows; its time zone is not converted", cell.Text)
		}
		text = timeZone.ReplaceAllString(text, "")
		fallthrough
	default:
		m = l.timeOf(column, text)
	}
	early := m.seconds < 0
	m.seconds, m.certain = m.seconds+l.daysAfter(written), m.certain || written.exists()
	if m.known && (early || m.seconds > maxHours*hour) {
		l.fault(column, "must be a time within %d hours of the start of its row's day, but is %.40q", maxHours, cell.Text)
		return moment{}
	}
	return m
}

// timeOf reads the folded text of a time with no date.
func (l line) timeOf(column int, text string) moment {
	m := moment{padded: strings.HasPrefix(text, "0"), certain: halfOf(text) != ""}
	if bare := bareTime.FindStringSubmatch(text); bare != nil {
		var n notation
		m.seconds, n, m.known = l.bareSeconds(column, bare[1])
		m.certain, m.padded = n == asMinutes || n == asSeconds, m.padded || n == asHHMM
	} else if m.seconds, m.known = parseClock(text); !m.known {
		if m.seconds, m.known = parseDayFraction(text); !m.known {
			l.fault(column, notATime, l.row.Cell(column).Text)
		}
	}
	return m
}

// daysAfter returns the seconds by which a date in a row lies after the day that the row is for.
func (l line) daysAfter(written writtenDate) float64 {
	if !written.exists() {
		return 0
	}
	own, _ := l.writtenDay()
	if !own.exists() {
		own = certain(l.planDate)
	}
	days := func(monthFirst bool) float64 {
		if written.read(monthFirst) == 0 || own.read(monthFirst) == 0 {
			return math.Inf(1)
		}
		return float64(written.read(monthFirst) - own.read(monthFirst))
	}
	if !own.exists() {
		l.note(l.row.Number, noColumn, "has a time on %s, but the plan has no date, so only the time is read; give the date "+dateAdvice, written.text)
		return 0
	}
	// From 03/04 to 04/04 is one day, and not a month.
	if other := days(!l.monthFirst); math.Abs(other) < math.Abs(days(l.monthFirst)) {
		return other * day
	}
	return days(l.monthFirst) * day
}

// readyAt is empty for goods that are ready when the day begins.
func (l line) readyAt() v1alpha1.ClockTime {
	if m := l.moment(l.column(fieldReadyAt)); m.seconds > 0 {
		return m.clock()
	}
	return ""
}

func clockTime(seconds float64) v1alpha1.ClockTime {
	return v1alpha1.ClockTime(strings.TrimSuffix(string(plan.Clock(problem.Seconds(seconds))), ":00"))
}
