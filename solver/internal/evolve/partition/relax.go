package partition

import (
	"math"
	"slices"
)

const (
	rounds        = 12
	stepsPerRound = 50
	// coreFavourites is how many columns each row may add to the core in a round.
	coreFavourites = 4
)

// PricingEffort estimates how many table entries Improve reads to set the prices.
func (p *Problem) PricingEffort() int {
	entries := 0
	for i := range p.Columns {
		entries += len(p.Columns[i].Rows)
	}
	core := min(entries, coreFavourites*len(p.Prices)*entries/max(len(p.Columns), 1))
	return rounds * (3*entries + stepsPerRound*core)
}

// relax sets the prices. Each round works on a small core of columns, which grows by those that the
// last round's prices favour.
func (s *search) relax(chosen []int32, done func() bool) {
	var core []Column
	var upper float64
	inCore := make([]bool, len(s.Columns))
	add := func(columns []int32) {
		for _, column := range columns {
			if !inCore[column] {
				inCore[column], core = true, append(core, s.Columns[column])
			}
		}
	}
	add(chosen)
	for _, column := range core {
		upper += column.Cost
	}
	step := 0.1
	for range rounds {
		if done() {
			return
		}
		s.rank(coreFavourites)
		for _, row := range s.rows {
			add(s.favourites[row])
		}
		step = max(s.ascend(core, upper*1.005, step), 0.05)
	}
}

// rank renews the reduced costs, and each row's few favourite columns.
func (s *search) rank(few int) {
	if s.favourites == nil {
		s.favourites = make([][]int32, len(s.Prices))
	}
	worst := slices.Repeat([]float64{math.Inf(1)}, len(s.Prices))
	for row := range s.favourites {
		s.favourites[row] = slices.Grow(s.favourites[row][:0], few)
	}
	for _, column := range s.usable {
		reduced := s.ReducedCost(int(column))
		s.reduced[column] = reduced
		for _, row := range s.Columns[column].Rows {
			if reduced >= worst[row] {
				continue
			}
			list := s.favourites[row]
			list = list[:min(len(list)+1, few)]
			at := len(list) - 1
			for ; at > 0 && s.reduced[list[at-1]] > reduced; at-- {
				list[at] = list[at-1]
			}
			list[at], s.favourites[row] = column, list
			if len(list) == few {
				worst[row] = s.reduced[list[few-1]]
			}
		}
	}
}

// ascend raises the Lagrangian bound by the volume algorithm (Barahona and Anbil, 2000), and returns
// its last step size. Prices stay positive, or a small core would let them run away.
func (s *search) ascend(core []Column, target, step float64) float64 {
	trial := slices.Clone(s.Prices)
	slack, direction := make([]float64, len(trial)), make([]float64, len(trial))
	pace := pace{step: step, best: math.Inf(-1)}
	for iteration := range stepsPerRound {
		var bound, agreement, norm float64
		for _, row := range s.rows {
			bound, slack[row] = bound+trial[row], 1
		}
		for i := range core {
			if reduced := core[i].reducedCost(trial); reduced < 0 {
				bound += reduced
				for _, row := range core[i].Rows {
					slack[row]--
				}
			}
		}
		weight := max(0.1, 1/float64(iteration+1))
		for _, row := range s.rows {
			agreement += direction[row] * slack[row]
			direction[row] += weight * (slack[row] - direction[row])
			if s.Prices[row] > 0 || direction[row] > 0 {
				norm += direction[row] * direction[row]
			}
		}
		if pace.improves(bound, agreement, 8) {
			copy(s.Prices, trial)
		}
		if norm < 1e-9 {
			break
		}
		length := pace.step * (target - pace.best) / norm
		for _, row := range s.rows {
			trial[row] = max(s.Prices[row]+length*direction[row], 0)
		}
	}
	return pace.step
}

// pace is the step size of an ascent, and its best bound so far.
type pace struct {
	step, best float64
	failures   int
}

// improves lengthens the step after a gain in a steady direction, and shortens it after a run of
// failures.
func (p *pace) improves(bound, agreement float64, patience int) bool {
	if bound > p.best {
		p.best, p.failures = bound, 0
		if agreement > 0 {
			p.step = min(p.step*1.2, 2)
		}
		return true
	}
	if p.failures++; p.failures%patience == 0 {
		p.step *= 0.6
	}
	return false
}
