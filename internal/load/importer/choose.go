package importer

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// candidate is a table with the most likely of its first rows as the header.
type candidate struct {
	sheet.Table
	layout
}

func newCandidate(t sheet.Table, mapped []v1alpha1.Column, p purpose) candidate {
	c := candidate{Table: t}
	for _, row := range t.Head {
		if l := newLayout(row, mapped, p); l.better(c.layout) {
			c.layout = l
		}
	}
	return c
}

// choose picks the separator of a CSV file, or the sheet of a workbook, by the headers.
func choose(tables []sheet.Table, format v1alpha1.TableFormat, p purpose) (candidate, error) {
	var all, fit []candidate
	for _, t := range tables {
		named := t.Sheet != "" && sameHeader(t.Sheet, format.Sheet)
		if named || format.Sheet == "" && !t.Hidden || t.Sheet == "" {
			all = append(all, newCandidate(t, format.Columns, p))
		}
	}
	if len(all) == 0 {
		return candidate{}, fmt.Errorf("has no sheet %.40q; its sheets are %s", format.Sheet, sheetNames(tables))
	}
	best, fitness := all[0], 1
	for _, c := range all {
		// With no header that is known, a decimal comma further down must not pass for the separator.
		if c.better(best.layout) || c.Sheet == "" && !best.better(c.layout) && c.header.Number < best.header.Number {
			best = c
		}
		switch rank := c.fitness(p) + c.titleRank(p); {
		case c.Sheet == "" || rank < fitness:
		case rank > fitness:
			fit, fitness = []candidate{c}, rank
		default:
			fit = append(fit, c)
		}
	}
	switch len(fit) {
	case 0:
		return best, nil
	case 1:
		return fit[0], nil
	}
	var rivals []sheet.Table
	for _, c := range fit {
		rivals = append(rivals, c.Table)
	}
	flags := "--stops-sheet or --orders-sheet"
	if p.row != "" {
		flags = "--" + p.rows + "-sheet"
	}
	return candidate{}, fmt.Errorf("the sheets %s could each hold the %s; name one with %s, or in sheet", sheetNames(rivals), p.rows, flags)
}

// titleRank puts a listing's own sheet before those that merely have the columns that it needs, and
// behind those of the stops and the orders.
func (c candidate) titleRank(p purpose) int {
	const aboveAnyFitness = 5
	switch name := headerKey(c.Sheet); {
	case p.title == nil && (trucksTable.title.MatchString(name) || eventsTable.title.MatchString(name)):
		return -1
	case p.title == nil:
	case p.title.MatchString(name):
		return 2 * aboveAnyFitness
	case slices.ContainsFunc(c.keys, p.title.MatchString):
		return aboveAnyFitness
	}
	return 0
}

func sheetNames(tables []sheet.Table) string {
	var names []string
	for _, t := range tables {
		names = append(names, t.Sheet)
	}
	return quoted(names)
}
