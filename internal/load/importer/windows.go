package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

var (
	rangeSeparator = regexp.MustCompile(` ?[-–—~] ?| (?:to|as|a las|a|ate|hasta) `)
	rangeLeadIn    = regexp.MustCompile(`^(das|de las|desde|de|from) `)
	rangeList      = regexp.MustCompile(` ?[,;|/] ?| (?:and|e|y) `)
	// rangePair is how programs print a window: (480, 720) or ['8:00', '12:00'].
	rangePair = regexp.MustCompile(`^[(\[]'?([\d:]+)'?, ?'?([\d:]+)'?[)\]]$`)
	allDay    = []string{"24h", "24 h", "24 horas", "24 hours", "24/7", "any", "anytime", "any time", "all day", "qualquer", "livre", "dia todo", "todo el dia", "libre"}
)

// windows pairs the columns for open and close in their order, and adds those written as ranges.
func (l line) windows() []v1alpha1.Window {
	var windows []v1alpha1.Window
	opens, closes := l.columns[fieldOpen], l.columns[fieldClose]
	for i := range max(len(opens), len(closes)) {
		var start, end moment
		column := noColumn
		if i < len(opens) {
			start = l.moment(opens[i])
		}
		if i < len(closes) {
			column, end = closes[i], l.moment(closes[i])
		}
		if start.known || end.known {
			windows = append(windows, l.window(column, start, end))
		}
	}
	for _, column := range l.columns[fieldWindows] {
		windows = append(windows, l.ranges(column)...)
	}
	for i, window := range windows {
		if window.Start == window.End {
			l.note(l.row.Number, noColumn, "opens and closes at %s, so service can start only then; leave both empty for any time", window.Start)
		}
		if i > 0 && window.Start != "" && window.Start < min(windows[i-1].Start, "07:00") && windows[i-1].Start < "12:00" && !l.clockStyle().hasAfternoon {
			l.note(l.row.Number, noColumn, "has a window from %s after one from %s; if it is in the afternoon, write it with PM or in 24 hours",
				window.Start, windows[i-1].Start)
		}
	}
	return windows
}

// window joins two times. A day from 9:00 to 5:00 ends in the afternoon if nothing in the table
// speaks for a clock of 24 hours. That is also the safer reading, since the night includes it.
func (l line) window(column int, start, end moment) v1alpha1.Window {
	if end.known && end.seconds < 0 {
		l.fault(column, "lies before the day of its row")
	}
	afternoon := end.seconds + 12*hour
	if end.known && !end.certain && !end.padded && end.seconds >= hour && end.seconds < 7*hour && start.seconds < end.seconds &&
		(!start.known || start.seconds >= hour) && !l.clockStyle().hasAfternoon {
		l.note(l.row.Number, column, "%s is read as a time in the night; write %s for the afternoon, or with AM to confirm the night", end.clock(), clockTime(afternoon))
	}
	if start.known && end.known && !end.certain && end.seconds >= hour && end.seconds < start.seconds && start.seconds < min(afternoon, 13*hour) {
		if end.padded || start.seconds < 7*hour || l.clockStyle().hasAfternoon || l.purpose.literal {
			l.note(l.row.Number, column, "a window from %s to %s is read as ending on the next day; write %s for the afternoon, or %s to confirm the night",
				start.clock(), end.clock(), clockTime(afternoon), clockTime(end.seconds+day))
		} else {
			l.note(l.row.Number, column, "a window from %s to %s is read as ending at %s; write that to confirm it, or %s for the next morning",
				start.clock(), end.clock(), clockTime(afternoon), clockTime(end.seconds+day))
			end.seconds = afternoon
		}
	}
	return v1alpha1.Window{Start: start.clock(), End: end.clock()}
}

// splitRanges returns the two ends of each range in a cell such as "8:00-12:00; 14:00-18:00". The
// date that the cell begins with may stand before each end.
func splitRanges(cell sheet.Cell) (ranges [][2]string) {
	found, text := cutDate(cell)
	if found.exists() && cell.Kind == sheet.Text {
		prefix := strings.TrimSuffix(fold(cell.Text), text)
		text = strings.NewReplacer("/"+prefix, "-", prefix, "").Replace(text)
	}
	if pair := rangePair.FindStringSubmatch(text); pair != nil {
		return [][2]string{{pair[1], pair[2]}}
	}
	for _, part := range rangeList.Split(text, -1) {
		ends := append(rangeSeparator.Split(rangeLeadIn.ReplaceAllString(part, ""), 2), "")
		ranges = append(ranges, [2]string{ends[0], ends[1]})
	}
	return ranges
}

func isRange(cell sheet.Cell) bool {
	return slices.Contains(allDay, fold(cell.Text)) || !slices.ContainsFunc(splitRanges(cell), func(ends [2]string) bool {
		return !isTimeText(ends[0]) || !isTimeText(ends[1])
	})
}

func (l line) ranges(column int) []v1alpha1.Window {
	cell, ok := l.cell(column)
	if !ok || slices.Contains(allDay, fold(cell.Text)) {
		return nil
	}
	var windows []v1alpha1.Window
	for _, ends := range splitRanges(cell) {
		if !isTimeText(ends[0]) || !isTimeText(ends[1]) {
			l.fault(column, "must be windows such as 8:00-12:00, or 8h-12h and 14h-18h, but is %.60q", cell.Text)
			return nil
		}
		start, end := l.timeOf(column, ends[0]), l.timeOf(column, ends[1])
		if !start.known || !end.known {
			return nil
		}
		// In "1-3 PM" and "11-1 PM", the start is the last such hour before the end.
		if halfOf(ends[1]) != "" && !start.certain && start.seconds >= hour && start.seconds < 13*hour {
			const half = 12 * hour
			length := (int(end.seconds-start.seconds)+2*day-1)%half + 1
			start.seconds = float64((int(end.seconds) - length + day) % day)
		}
		written, _ := cutDate(cell)
		start.seconds, end.seconds = start.seconds+l.daysAfter(written), end.seconds+l.daysAfter(written)
		windows = append(windows, l.window(column, start, end))
	}
	return windows
}

// saysAllDay reports whether a row with no windows says so, and is not just empty.
func (l line) saysAllDay() bool {
	return !l.purpose.earlier && slices.ContainsFunc(l.columns[fieldWindows], func(column int) bool {
		return slices.Contains(allDay, fold(l.row.Cell(column).Text))
	})
}
