package partition

import "github.com/atoll-routing/atoll/solver/internal/route"

const (
	// regionRows lets a set of a region's rows fit one machine word.
	regionRows = 64
	// Many small regions gain more than a few large ones.
	leastTarget, targetSpan = 16, 32
	// growthFavourites is how many columns of each row a region may grow along.
	growthFavourites = 25
	// candidateShare of a region's cost above its prices is the most reduced cost of a candidate.
	candidateShare = 0.35
)

// improveRegion frees the rows of a few chosen columns, and covers them as cheaply as it can.
func (s *search) improveRegion() {
	cost := s.growRegion()
	b := &s.brancher
	var prices rowValues
	excess := cost
	for at, row := range s.region {
		prices[at] = s.Prices[row]
		excess -= prices[at]
	}
	b.stack = b.stack[:0]
	for _, row := range s.region {
		s.gather(row, max(excess, 0)*candidateShare+1e-3*cost)
	}
	for _, row := range s.region {
		s.bit[row] = 0
	}
	cover := b.solve(1<<len(s.region)-1, prices, cost)
	if len(cover) == 0 {
		cover = s.freed
	}
	for _, column := range cover {
		s.choose(column)
		// The cover was found within the stock.
		b.spare.take(s.Columns[column].Uses)
	}
}

// growRegion starts at a chosen column that the prices call dear, and adds those that stand in the
// way of its rows' favourites. It returns their cost.
func (s *search) growRegion() float64 {
	seed := s.rows[s.rng.IntN(len(s.rows))]
	for range 2 {
		if other := s.rows[s.rng.IntN(len(s.rows))]; s.reduced[s.owner[other]] > s.reduced[s.owner[seed]] {
			seed = other
		}
	}
	s.region, s.freed = s.region[:0], s.freed[:0]
	cost := s.free(seed)
	size := leastTarget + s.rng.IntN(targetSpan)
	for try := 0; len(s.region) > 0 && len(s.region) < size && try < size; try++ {
		list := s.favourites[s.region[s.rng.IntN(len(s.region))]]
		rank := int(s.rng.ExpFloat64() * (1 + 6*float64(try)/float64(size)))
		for _, row := range s.Columns[list[min(rank, len(list)-1)]].Rows {
			cost += s.free(row)
		}
		s.brancher.effort += 20
	}
	s.brancher.effort += 100
	return cost
}

// free adds to the region the chosen column that covers a row, if it fits, and returns its cost.
func (s *search) free(row route.NodeID) float64 {
	column := &s.Columns[s.owner[row]]
	if s.bit[row] != 0 || len(s.region)+len(column.Rows) > regionRows {
		return 0
	}
	for _, row := range column.Rows {
		s.region = append(s.region, row)
		s.bit[row] = uint8(len(s.region))
	}
	s.freed = append(s.freed, s.owner[row])
	s.brancher.spare.release(column.Uses)
	return column.Cost
}

// gather makes candidates of the columns that start at a row, lie within the region, and have a
// reduced cost under a limit.
func (s *search) gather(first route.NodeID, limit float64) {
	b := &s.brancher
	b.effort += 2 * len(s.starting[first])
columns:
	for _, column := range s.starting[first] {
		if s.reduced[column] >= limit {
			continue
		}
		var rows uint64
		for _, row := range s.Columns[column].Rows {
			if s.bit[row] == 0 {
				continue columns
			}
			rows |= 1 << (s.bit[row] - 1)
		}
		b.stack = append(b.stack, candidate{rows: rows, cost: s.Columns[column].Cost, column: column})
	}
}
