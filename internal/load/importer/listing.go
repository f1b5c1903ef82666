package importer

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// listing is a table whose rows become the items of one list of a spec: the vehicles or the events.
type listing struct {
	// table is nil if the file has none that can be read.
	*table
	found *report
	list  string
	// rowOf holds the row of each item that came from one.
	rowOf map[int]int
}

// openListing finds the rows of the plan's day, once findColumns has settled what the headers leave open.
func openListing(file *File, p purpose, spec *v1alpha1.ProblemSpec, maxBytes int64, findColumns func(*table)) *listing {
	l := &listing{found: newReport(), list: p.rows, rowOf: map[int]int{}}
	t := l.found.open(file, p, maxBytes)
	if t == nil {
		return l
	}
	t.findSpanishDates()
	findColumns(t)
	t.try(guess{fieldDate, whole(dateHeaders + `|` + weekdayHeaders), namesDay})
	if l.found.checkColumnsExist([]*table{t}); l.found.faults.count > 0 {
		return l
	}
	if t.keepData(); t.keepDay(spec) {
		l.table = t
	}
	return l
}

// findings names the columns in their advice as the flag takes them.
func (l *listing) findings() (warnings, faults plan.Faults) {
	if l.table != nil {
		l.finish()
	}
	warnings, faults = l.found.warnings.list(), l.found.faults.list()
	for _, list := range []plan.Faults{warnings, faults} {
		for i := range list {
			list[i].Message = strings.ReplaceAll(list[i].Message, "--column ", "--column "+l.list+".")
		}
	}
	return warnings, faults
}

var itemPath = regexp.MustCompile(`spec\.(vehicles|events)\[(\d+)\](?:\.([a-zA-Z]+))?`)

// locate restates a finding by row and column, and reports false if it is about no item of the listing.
func (l *listing) locate(finding plan.Fault, located *findings) bool {
	rowOf := func(match []string) int {
		if match == nil || match[1] != l.list {
			return 0
		}
		return l.rowOf[digits(match[2])]
	}
	match := itemPath.FindStringSubmatch(finding.Path)
	row := rowOf(match)
	if row == 0 {
		return false
	}
	column := l.column(field(match[3]))
	if finding.Path = l.place(row, column); l.found.faulted[finding.Path] {
		return true
	}
	finding.Message = itemPath.ReplaceAllStringFunc(finding.Message, func(path string) string {
		if other := rowOf(itemPath.FindStringSubmatch(path)); other > 0 {
			return "row " + strconv.Itoa(other)
		}
		return path
	})
	located.addAlike(cause{l.name, column, particulars.ReplaceAllString(finding.Message, "")}, row, finding)
	return true
}

// listingOf returns a schema's purpose, for a table that is told from others by a title.
func listingOf(s Schema, row, title string) purpose {
	p := s.purpose()
	p.row, p.title = row, whole(title)
	return p
}
