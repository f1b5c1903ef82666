package importer

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	// maxFindings bounds the faults, and the warnings, of a file that is wrong in every way.
	maxFindings = 1000
	// maxAlike is the most findings of one cause that get a line each.
	maxAlike = 5
	// maxNamed is the most rows, or values, that a finding names.
	maxNamed = 10
)

// findings is a list of faults or warnings in which many of one cause become one.
type findings struct {
	entries []finding
	causes  map[cause]*repeats
	count   int
}

// cause is a kind of mistake in one column.
type cause struct {
	table  string
	column int
	kind   string
}

type finding struct {
	plan.Fault
	// repeats is nil for a finding that stands alone.
	repeats *repeats
	first   bool
}

// repeats are the findings of one cause. Rows and values are those after the first.
type repeats struct {
	count        int
	rows, values []string
	remedy       string
}

func (f *findings) add(fault plan.Fault) { f.keep(finding{Fault: fault}) }

func (f *findings) keep(entry finding) {
	if f.count++; len(f.entries) <= maxFindings {
		f.entries = append(f.entries, entry)
	}
}

var quotedText = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)

// addAlike adds a finding that other rows may share.
func (f *findings) addAlike(c cause, row int, fault plan.Fault) *repeats {
	if f.causes == nil {
		f.causes = map[cause]*repeats{}
	}
	r := f.causes[c]
	if r == nil {
		r = &repeats{}
		f.causes[c] = r
	}
	if r.count++; r.count <= maxAlike {
		f.keep(finding{Fault: fault, repeats: r, first: r.count == 1})
	}
	if r.count > 1 && len(r.rows) <= maxNamed {
		r.rows = append(r.rows, strconv.Itoa(row))
	}
	if len(r.values) <= maxNamed {
		if value := cmp.Or(quotedText.FindString(fault.Message), quotedText.FindString(fault.Owner)); value != "" && !slices.Contains(r.values, value) {
			r.values = append(r.values, value)
		}
	}
	return r
}

func (f *findings) list() plan.Faults {
	var list plan.Faults
	for i, entry := range f.entries {
		switch r := entry.repeats; {
		case i == maxFindings:
			entry.Fault = plan.Fault{Path: entry.Path, Message: fmt.Sprintf("the list stops here, after %d findings", maxFindings)}
		case r == nil || r.count <= maxAlike:
		case entry.first:
			entry.Message += r.summary()
		default:
			continue
		}
		list = append(list, entry.Fault)
	}
	return list
}

func (r *repeats) summary() string {
	text := fmt.Sprintf(" (and %d more like it, in rows %s", r.count-1, firstFew(r.rows))
	if len(r.values) > 1 {
		text += ", with " + firstFew(r.values[1:])
	}
	return text + ")" + r.remedy
}

func firstFew(texts []string) string {
	if len(texts) >= maxNamed {
		return strings.Join(texts[:maxNamed-1], ", ") + " and others"
	}
	return strings.Join(texts, ", ")
}

// quoted lists the first few of some texts.
func quoted(texts []string) string {
	const most = 20
	var parts []string
	for _, text := range texts[:min(len(texts), most)] {
		parts = append(parts, fmt.Sprintf("%.40q", text))
	}
	if len(texts) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(parts, ", ")
}

// report gathers what is found in the tables of one import.
type report struct {
	warnings, faults findings
	// faulted holds the places that have a fault.
	faulted map[string]bool
	opened  []*table
}

func newReport() *report { return &report{faulted: map[string]bool{}} }

func (r *report) fault(place, format string, args ...any) {
	r.faulted[place] = true
	r.faults.add(plan.Fault{Path: place, Message: fmt.Sprintf(format, args...)})
}

func (r *report) warn(place, format string, args ...any) {
	r.warnings.add(plan.Fault{Path: place, Message: fmt.Sprintf(format, args...)})
}

// fault reports a cell, or a row if the column is noColumn, unless it has a fault already.
func (l line) fault(column int, format string, args ...any) {
	place := l.place(l.row.Number, column)
	if l.report.faulted[place] {
		return
	}
	l.report.faulted[place] = true
	fault := plan.Fault{Path: place, Owner: l.owner(), Message: fmt.Sprintf(format, args...)}
	r := l.report.faults.addAlike(cause{l.name, column, format}, l.row.Number, fault)
	if column != noColumn && r.count == len(l.rows)/2+1 && !strings.Contains(fault.Message, "; ") {
		r.remedy = "; if the column holds something else, name the right one with --column FIELD=HEADER, or " + ignoreAdvice
	}
}

// note is a warning that many rows may share. It is given once, for the first of them.
type note struct {
	kind           string
	column         int
	place, message string
	rows           int
}

func (t *table) note(row, column int, format string, args ...any) {
	i := slices.IndexFunc(t.notes, func(n note) bool { return n.kind == format && n.column == column })
	if i < 0 {
		i = len(t.notes)
		t.notes = append(t.notes, note{kind: format, column: column, place: t.place(row, column), message: fmt.Sprintf(format, args...)})
	}
	t.notes[i].rows++
}

func (t *table) flushNotes() {
	for _, n := range t.notes {
		if n.rows > 1 {
			n.message += fmt.Sprintf(" (and %d more like it)", n.rows-1)
		}
		t.report.warn(n.place, "%s", n.message)
	}
}
