package partition

import (
	"math"
	"math/bits"
	"slices"
)

// rowValues holds a number for each row of a region.
type rowValues [regionRows]float64

func lowest(rows uint64) int { return bits.TrailingZeros64(rows) & (regionRows - 1) }

// candidate is a column within a region.
type candidate struct {
	rows          uint64
	cost, reduced float64
	column        int32
}

// brancher covers a region by depth-first branch and bound.
type brancher struct {
	columns []Column
	// spare is what the chosen columns and the path leave.
	spare Stock
	// stack holds the candidates of each level of the search.
	stack      []candidate
	path, best []int32
	// upper is the cost to beat.
	upper float64
	// nodes counts down the branches that the region may still take.
	nodes  int
	effort int
}

const (
	// noise is the share of a cost within which two sums count as equal.
	noise          = 1e-9
	nodesPerRegion = 60
	ascentSteps    = 25
)

// solve covers rows with the candidates on the stack. It returns none unless that beats a cost.
func (b *brancher) solve(rows uint64, prices rowValues, cost float64) []int32 {
	b.upper, b.best, b.nodes = cost*(1-noise), b.best[:0], nodesPerRegion
	if coverage(b.stack) == rows && rows != 0 {
		b.ascend(rows, b.stack, &prices)
		b.branch(rows, b.stack, &prices, 0)
	}
	return b.best
}

func (b *brancher) branch(rows uint64, candidates []candidate, prices *rowValues, spent float64) {
	if rows == 0 {
		if spent < b.upper {
			b.upper, b.best = spent*(1-noise), append(b.best[:0], b.path...)
		}
		return
	}
	if coverage(candidates) != rows {
		return
	}
	b.nodes--
	bound := spent
	for open := rows; open != 0; open &= open - 1 {
		bound += prices[lowest(open)]
	}
	for i := range candidates {
		bound += min(candidates[i].reduced, 0)
	}
	if bound >= b.upper {
		return
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return bound+c.reduced >= b.upper })
	row := scarcestRow(rows, candidates)
	b.effort += 3*len(candidates) + 50
	for b.nodes > 0 {
		at := -1
		for i := range candidates {
			if candidates[i].rows&row != 0 && (at < 0 || candidates[i].reduced < candidates[at].reduced) {
				at = i
			}
		}
		if at < 0 || bound+candidates[at].reduced >= b.upper {
			return
		}
		taken, last := candidates[at], len(candidates)-1
		candidates[at], candidates = candidates[last], candidates[:last]
		uses := b.columns[taken.column].Uses
		if b.effort += len(candidates); !b.spare.take(uses) {
			continue
		}
		mark, room := len(b.stack), b.upper-bound-max(taken.reduced, 0)
		for i := range candidates {
			if c := &candidates[i]; c.rows&taken.rows == 0 && c.reduced < room {
				b.stack = append(b.stack, *c)
			}
		}
		b.effort += 2 * len(candidates)
		b.path = append(b.path, taken.column)
		b.branch(rows&^taken.rows, b.stack[mark:], prices, spent+taken.cost)
		b.path, b.stack = b.path[:len(b.path)-1], b.stack[:mark]
		b.spare.release(uses)
	}
}

// coverage returns the rows that some candidate covers.
func coverage(candidates []candidate) (rows uint64) {
	for i := range candidates {
		rows |= candidates[i].rows
	}
	return rows
}

// scarcestRow returns the set of one row that the fewest candidates cover. It counts all rows at
// once, with a word for each binary digit.
func scarcestRow(rows uint64, candidates []candidate) uint64 {
	var digits [32]uint64
	for i := range candidates {
		for d, carry := 0, candidates[i].rows; carry != 0; d++ {
			digits[d], carry = digits[d]^carry, digits[d]&carry
		}
	}
	for d := bits.Len(uint(len(candidates))); d >= 0; d-- {
		if fewer := rows &^ digits[d]; fewer != 0 {
			rows = fewer
		}
	}
	return rows & -rows
}

// ascend moves the prices toward a bound of the cost to beat, and sets the candidates' reduced costs.
func (b *brancher) ascend(rows uint64, candidates []candidate, prices *rowValues) {
	var slack, direction rowValues
	trial, pace := *prices, pace{step: 0.5, best: math.Inf(-1)}
	perIteration := (len(candidates)+6)*(bits.OnesCount64(candidates[0].rows)+4) + 6*bits.OnesCount64(rows)
	for iteration := range ascentSteps {
		b.effort += perIteration
		var bound, agreement, norm float64
		for open := rows; open != 0; open &= open - 1 {
			bound, slack[lowest(open)] = bound+trial[lowest(open)], 1
		}
		for i := range candidates {
			if reduced := candidates[i].reducedCost(&trial); reduced < 0 {
				bound += reduced
				for open := candidates[i].rows; open != 0; open &= open - 1 {
					slack[lowest(open)]--
				}
			}
		}
		weight := max(0.15, 1/float64(iteration+1))
		for open := rows; open != 0; open &= open - 1 {
			row := lowest(open)
			agreement += direction[row] * slack[row]
			direction[row] += weight * (slack[row] - direction[row])
			norm += direction[row] * direction[row]
		}
		if pace.improves(bound, agreement, 4) {
			*prices = trial
		}
		if norm < 1e-9 || pace.best >= b.upper {
			break
		}
		length := pace.step * (b.upper - pace.best + 1e-4*b.upper) / norm
		for open := rows; open != 0; open &= open - 1 {
			trial[lowest(open)] = prices[lowest(open)] + length*direction[lowest(open)]
		}
	}
	for i := range candidates {
		candidates[i].reduced = candidates[i].reducedCost(prices)
	}
}

func (c *candidate) reducedCost(prices *rowValues) float64 {
	cost := c.cost
	for open := c.rows; open != 0; open &= open - 1 {
		cost -= prices[lowest(open)]
	}
	return cost
}
