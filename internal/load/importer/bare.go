package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// A bare number such as 830 could be hours and minutes, or minutes alone. The user says which, or
// the header does, or else all the bare numbers in the table's columns of times do together.

// notation is how a bare number gives a time of day.
type notation string

const (
	unknownNotation notation = ""
	asHours         notation = "clock"
	asHHMM          notation = "hhmm"
	asMinutes       notation = "minutes"
	asSeconds       notation = "seconds"
)

// Times are the values of a table format's times.
var Times = []string{string(asHours), string(asHHMM), string(asMinutes)}

var bareTime = regexp.MustCompile(`^(\d{1,6})(?:[.,]0)?$`)

// seconds reports false for a number that is no time in the notation.
func (n notation) seconds(number int) (float64, bool) {
	switch n {
	case asHours:
		return float64(number * hour), number <= 24
	case asHHMM:
		return float64(number/100*hour + number%100*60), number%100 < 60 && number < 4800
	case asMinutes:
		return float64(number * 60), true
	case asSeconds:
		return float64(number), true
	}
	return 0, false
}

// statedNotation returns what the user or the header says of a column.
func (t *table) statedNotation(column int) notation {
	header := t.header.Cell(column).Text
	said := spacedWords(header)
	switch unit := unitOf(header); {
	case t.format.Times != "":
		return notation(t.format.Times)
	case slices.Contains(said, string(asHHMM)):
		return asHHMM
	// In "h:min" and "a.m." the letters are no unit.
	case strings.Contains(header, ":") || slices.Contains(said, "m") || slices.Contains(said, "s"):
	case unit == 60:
		return asMinutes
	case unit == 1:
		return asSeconds
	}
	return unknownNotation
}

// clockStyle is what all of a table's times say of how each is meant.
type clockStyle struct {
	stated map[int]notation
	// inferred is for the bare numbers of the other columns.
	inferred notation
	// hasAfternoon is set if some time is past 12:59 without saying PM.
	hasAfternoon bool
	// hasFractions is set if some time is a part of a day, such as 0.75, so that 1 is midnight.
	hasFractions bool
	// origin is the time from which minutes count, if their header says that they are minutes.
	origin float64
	// refused is set once the user has been asked for the notation.
	refused bool
}

func (t *table) clockStyle() *clockStyle {
	if t.clocks != nil {
		return t.clocks
	}
	t.clocks = &clockStyle{stated: map[int]notation{}, origin: t.minutesOrigin()}
	var numbers []string
	for _, f := range t.purpose.fields {
		for _, column := range t.columns[f] {
			if !isWindow(f) && f != fieldReadyAt && !slices.Contains(t.purpose.clocks, f) {
				continue
			}
			t.clocks.stated[column] = t.statedNotation(column)
			for _, text := range t.timesIn(column, f == fieldWindows) {
				if m := bareTime.FindStringSubmatch(text); m != nil && t.clocks.stated[column] == unknownNotation {
					numbers = append(numbers, m[1])
				}
				_, isFraction := parseDayFraction(text)
				seconds, _ := parseClock(text)
				t.clocks.hasFractions = t.clocks.hasFractions || isFraction
				t.clocks.hasAfternoon = t.clocks.hasAfternoon || seconds >= 13*hour && halfOf(text) == ""
			}
		}
	}
	t.clocks.inferred = inferNotation(numbers)
	return t.clocks
}

// timesIn returns the text of the times in a column. Cells that are alike count once.
func (t *table) timesIn(column int, holdsRanges bool) (texts []string) {
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		cell := row.Cell(column)
		if seen[cell.Text] || cell.Kind == sheet.Uncomputed {
			continue
		}
		seen[cell.Text] = true
		if _, rest := cutDate(cell); !holdsRanges {
			texts = append(texts, rest)
			continue
		}
		for _, ends := range splitRanges(cell) {
			texts = append(texts, ends[0], ends[1])
		}
	}
	return texts
}

// inferNotation returns the only notation in which all the numbers are likely times.
func inferNotation(numbers []string) notation {
	var small, large, most int
	hhmm, padded := true, false
	for _, text := range numbers {
		number := digits(text)
		_, fits := asHHMM.seconds(number)
		switch isPadded := len(text) > 2 && text[0] == '0'; {
		case isPadded:
			large, padded = large+1, true
		case number > 24:
			large++
		case number > 0:
			small++
		}
		hhmm, most = hhmm && fits, max(most, number)
	}
	hhmm = hhmm && small == 0
	minutes := !padded && most <= 24*60 && large > small
	switch {
	case large == 0:
		return asHours
	case hhmm && !minutes:
		return asHHMM
	// Beside 830, an 8 is more likely an hour than eight minutes.
	case minutes && !hhmm && slices.ContainsFunc(numbers, func(text string) bool { return digits(text)%100 >= 60 }):
		return asMinutes
	}
	return unknownNotation
}

// bareSeconds reads a bare number in a column of times.
func (l line) bareSeconds(column int, text string) (seconds float64, n notation, ok bool) {
	style, number := l.clockStyle(), digits(text)
	if n = style.stated[column]; n == unknownNotation {
		n = style.inferred
		switch {
		case n == unknownNotation && number > 24:
			l.askForNotation(column, number)
			return 0, n, false
		case n == unknownNotation:
			n = asHours
		case n == asMinutes && number > 0:
			l.note(l.row.Number, noColumn, "times such as %d are read as minutes from midnight; --times minutes, or a header such as \"open (min)\", confirms that", number)
		}
	}
	if n == asHours && number == 1 && style.hasFractions {
		return day, n, true
	}
	if seconds, ok = n.seconds(number); !ok {
		l.fault(column, "%s is no time of day in the notation %s; see --times", text, n)
	}
	if style.stated[column] == asMinutes {
		seconds += style.origin
	}
	return seconds, n, ok
}

// askForNotation is one fault for the whole table.
func (l line) askForNotation(column, number int) {
	if l.clocks.refused {
		return
	}
	l.clocks.refused = true
	minutes, _ := asMinutes.seconds(number)
	if hhmm, fits := asHHMM.seconds(number); fits {
		l.fault(column, "%d could be %s or, as minutes from midnight, %s, and the other times do not settle it; "+
			"say which with --times hhmm or minutes, or in times", number, clockTime(hhmm), clockTime(minutes))
	} else {
		l.fault(column, "%d is no time such as 8:00 or 1730; if the times are minutes from midnight, say so with --times minutes, or in times; "+
			"if they are seconds, with a header such as \"open (sec)\"", number)
	}
}
