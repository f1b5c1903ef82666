package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// The most that a plan holds of the text for the driver.
const (
	maxLabel      = 128
	maxAddress    = 512
	maxNotes      = 2048
	maxReferences = 1000
)

// driverText is what a line tells the driver.
type driverText struct {
	phones, notes, references []string
}

var referenceList = regexp.MustCompile(` ?[,;] ?`)

func (l line) driverText() driverText {
	d := driverText{phones: l.labels(fieldPhone), notes: l.labels(fieldNotes)}
	if l.reads(fieldReferences) {
		for _, text := range l.labels(fieldReferences) {
			d.references = append(d.references, referenceList.Split(text, -1)...)
		}
	}
	return d
}

// attributeNotes puts the ids before a note that only a few of a stop's orders have, since the stop
// holds the notes of them all, and a truck may bring only some.
func attributeNotes(orders []order) {
	const few = 3
	ids := map[string][]string{}
	for _, o := range orders {
		for _, e := range o.entries {
			for _, note := range e.notes {
				if len(ids[note]) <= few {
					ids[note] = addNew(ids[note], []string{o.id})
				}
			}
		}
	}
	for _, o := range orders {
		for _, e := range o.entries {
			// The two entries of one line share their notes, and the second finds them done.
			for i, note := range e.notes {
				if count := len(ids[note]); count > 0 && count <= few && count < len(orders) {
					e.notes[i] = strings.Join(ids[note], ", ") + ": " + note
				}
			}
		}
	}
}

// addNew stops just past what a plan holds, so that tellDriver can tell.
func addNew(list, texts []string) []string {
	for _, text := range texts {
		if text != "" && len(list) <= maxReferences && !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

// tellDriver adds the text of some lines to the store's own phone and notes, and says each thing once.
func (t *table) tellDriver(stop *v1alpha1.Stop, entries []entry) {
	var d driverText
	var row int
	for _, e := range entries {
		d = driverText{addNew(d.phones, e.phones), addNew(d.notes, e.notes), addNew(d.references, e.references)}
		row = e.row
	}
	join := func(own string, more []string, f field, limit int) string {
		for _, text := range more {
			if own == "" {
				own = text
			} else if len(own) <= 4*limit && !slices.Contains(strings.Split(own, "; "), text) {
				own += "; " + text
			}
		}
		if len(more) == 0 {
			return own
		}
		return t.fit(row, f, own, limit)
	}
	stop.Phone, stop.Notes = join(stop.Phone, d.phones, fieldPhone, maxLabel), join(stop.Notes, d.notes, fieldNotes, maxNotes)
	if len(d.references) > maxReferences {
		t.note(row, t.column(fieldReferences), "stop %.40q keeps only its first %d references", stop.ID, maxReferences)
	}
	stop.References = nil
	for _, text := range d.references[:min(len(d.references), maxReferences)] {
		stop.References = append(stop.References, t.fit(row, fieldReferences, text, maxLabel))
	}
}

// fit shortens text for the driver rather than refuse a day for it.
func (t *table) fit(row int, f field, text string, limit int) string {
	short := cut(text, limit)
	if short != text {
		t.note(max(row, t.header.Number), t.column(f), "is cut to the %d characters that a plan holds", limit)
	}
	return short
}

func cut(text string, limit int) string {
	if len(text) > limit {
		if runes := []rune(text); len(runes) > limit {
			return string(runes[:limit-1]) + "…"
		}
	}
	return text
}
