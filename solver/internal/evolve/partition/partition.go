// Package partition improves a choice of columns that covers every row exactly once, within the stock of some resources.
//
// It prices the rows by Lagrangian relaxation, then frees one small region of rows after another,
// grown along the columns that those prices favour, and solves each by branch and bound. The prices ignore the stock, so
// it may overlook a column that is much dearer than one whose resource has run out.
package partition

import (
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Column covers some rows at a cost.
type Column struct {
	Cost float64
	Rows []route.NodeID
	// Uses names a resource for each unit of it that the column needs.
	Uses []uint8
}

// Stock counts the free units of each resource.
type Stock []int32

// take books a column's resources, unless it lacks any.
func (s Stock) take(uses []uint8) bool {
	for i, resource := range uses {
		if s[resource] <= 0 {
			s.release(uses[:i])
			return false
		}
		s[resource]--
	}
	return true
}

func (s Stock) release(uses []uint8) {
	for _, resource := range uses {
		s[resource]++
	}
}

// Problem is a set of columns, and a price for each row.
type Problem struct {
	Columns []Column
	// Prices start as estimates, and Improve refines them.
	Prices []float64
}

// ReducedCost is what a column costs above the prices of its rows: low for a promising one.
func (p *Problem) ReducedCost(column int) float64 { return p.Columns[column].reducedCost(p.Prices) }

func (c *Column) reducedCost(prices []float64) float64 {
	cost := c.Cost
	for _, row := range c.Rows {
		cost -= prices[row]
	}
	return cost
}

// Improve returns columns that cover the same rows as the chosen ones, for no more, with their resources and
// some spare ones. After pricing it reads about effort table entries, and stops sooner once done reports true.
func (p *Problem) Improve(chosen []int32, spare Stock, effort int, rng *rand.Rand, done func() bool) []int32 {
	s := newSearch(p, chosen, rng)
	s.brancher.columns, s.brancher.spare = p.Columns, slices.Clone(spare)
	if len(s.rows) == 0 {
		return chosen
	}
	s.relax(chosen, done)
	s.rank(growthFavourites)
	s.indexByFirstRow()
	for s.brancher.effort < effort && !done() {
		s.improveRegion()
	}
	chosen = nil
	for _, row := range s.rows {
		chosen = append(chosen, s.owner[row])
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}

const noColumn = -1

// search is the state of one call of Improve.
type search struct {
	*Problem
	rng *rand.Rand
	// rows are those that the chosen columns cover, and usable the columns that keep to them.
	rows   []route.NodeID
	usable []int32
	// owner is the chosen column of each row.
	owner   []int32
	reduced []float64
	// favourites lists each row's columns of least reduced cost, least first.
	favourites [][]int32
	// starting lists the columns by their first row.
	starting [][]int32

	// region lists the rows of the freed columns.
	region []route.NodeID
	freed  []int32
	// bit is a row's place in the region plus one, or zero outside it.
	bit      []uint8
	brancher brancher
}

func newSearch(p *Problem, chosen []int32, rng *rand.Rand) *search {
	s := &search{
		Problem: p, rng: rng, owner: slices.Repeat([]int32{noColumn}, len(p.Prices)),
		reduced: make([]float64, len(p.Columns)), bit: make([]uint8, len(p.Prices)),
	}
	for _, column := range chosen {
		s.choose(column)
		s.rows = append(s.rows, p.Columns[column].Rows...)
	}
	for column := range p.Columns {
		if !slices.ContainsFunc(p.Columns[column].Rows, func(row route.NodeID) bool { return s.owner[row] == noColumn }) {
			s.usable = append(s.usable, int32(column))
		}
	}
	return s
}

func (s *search) choose(column int32) {
	for _, row := range s.Columns[column].Rows {
		s.owner[row] = column
	}
}

func (s *search) indexByFirstRow() {
	s.starting = make([][]int32, len(s.Prices))
	for _, column := range s.usable {
		first := s.Columns[column].Rows[0]
		s.starting[first] = append(s.starting[first], column)
	}
}
