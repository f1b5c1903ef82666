package roads

import "slices"

// tile is the part of a matrix that one request fetches, by spots.
type tile struct {
	from, to []int
}

// strips cuts spots into as few runs as the limit allows, all of about one length.
func strips(spots []int, limit int) (runs [][]int) {
	count := (len(spots) + limit - 1) / limit
	for i := range count {
		runs = append(runs, spots[i*len(spots)/count:(i+1)*len(spots)/count])
	}
	return runs
}

func (t tile) pairs(yield func(from, to int) bool) {
	for _, from := range t.from {
		for _, to := range t.to {
			if !yield(from, to) {
				return
			}
		}
	}
}

// around returns the least tile that holds all the cells that keep accepts.
func (t tile) around(keep func(from, to int) bool) tile {
	return tile{
		from: slices.DeleteFunc(slices.Clone(t.from), func(from int) bool { return !slices.ContainsFunc(t.to, func(to int) bool { return keep(from, to) }) }),
		to:   slices.DeleteFunc(slices.Clone(t.to), func(to int) bool { return !slices.ContainsFunc(t.from, func(from int) bool { return keep(from, to) }) }),
	}
}

func (t tile) cells() int { return len(t.from) * len(t.to) }

// halves cuts across the longer side.
func (t tile) halves() []tile {
	if middle := len(t.from) / 2; len(t.from) >= len(t.to) {
		return []tile{{t.from[:middle], t.to}, {t.from[middle:], t.to}}
	}
	middle := len(t.to) / 2
	return []tile{{t.from, t.to[:middle]}, {t.from, t.to[middle:]}}
}

// only covers the cells that keep accepts and no others, with a tile for all rows that are alike.
func (t tile) only(keep func(from, to int) bool) []tile {
	var parts []tile
	byPattern := map[string]int{}
	for _, from := range t.from {
		var kept []int
		pattern := make([]byte, len(t.to))
		for k, to := range t.to {
			if keep(from, to) {
				kept, pattern[k] = append(kept, to), 1
			}
		}
		if len(kept) == 0 {
			continue
		}
		i, found := byPattern[string(pattern)]
		if !found {
			i, parts = len(parts), append(parts, tile{to: kept})
			byPattern[string(pattern)] = i
		}
		parts[i].from = append(parts[i].from, from)
	}
	return parts
}
