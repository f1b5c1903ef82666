package bound

import (
	"cmp"
	"maps"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/random"
)

// Fractions of trips can bring a group of doors its goods with fewer vehicles than whole ones could. A cut counts
// the trips that enter the group, by their capacity, against its demand rounded up (Laporte, Nobert and Desrochers, 1985).

const (
	// A cut has up to largestCut doors, and is added if the trips fall short of it by leastViolation of a vehicle.
	largestCut, leastViolation = 40, 0.03
	// One search adds a cut for every doorsPerCut, and a plan has up to cutsPerDoor.
	doorsPerCut, cutsPerDoor = 5, 3
)

type cut struct {
	row   int32
	doors []int32
}

// candidate is a cut before it has a row.
type candidate struct {
	row
	doors     []int32
	key       uint64
	violation float64
}

// separate adds the cuts that the present trips violate most, and reports whether there were any.
func (m *master) separate(r *relaxation) bool {
	var found []candidate
	divisors, flows := map[int64]bool{}, m.newFlows(r)
	for i := range r.kinds {
		if divisor := r.kinds[i].capacity; !divisors[divisor] && divisor > 0 && len(m.cuts) < cutsPerDoor*len(r.doors) {
			divisors[divisor], found = true, append(found, flows.candidates(r, divisor)...)
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	// Each door is in few new cuts, or all would be slight variations of one.
	uses, added := make([]int, len(r.doors)), 0
	for _, c := range found {
		var used int
		for _, door := range c.doors {
			used += min(uses[door], 1)
		}
		if m.known[c.key] || 10*used > 7*len(c.doors) || added > len(r.doors)/doorsPerCut {
			continue
		}
		for _, door := range c.doors[:min(len(c.doors), largestCut)] {
			uses[door]++
		}
		m.addCut(r, c)
		added++
	}
	return added > 0
}

func (m *master) addCut(r *relaxation, c candidate) {
	var price float64
	for _, door := range c.doors {
		price += m.firstPrices[door] / float64(len(c.doors))
	}
	c.weight = stiffness * price * float64(c.divisor) / float64(c.remainder*c.remainder) / float64(len(c.doors))
	m.addRow(c.row, 0)
	added := cut{row: int32(len(m.rows) - 1), doors: c.doors}
	m.known[c.key], m.cuts = true, append(m.cuts, added)
	for _, door := range c.doors {
		m.cutsAt[door] = append(m.cutsAt[door], added.row)
	}
	for i := range m.columns {
		m.countEntries(r, &m.columns[i], added.row)
	}
}

// countEntries adds a trip to the cuts that it enters, from some row on.
func (m *master) countEntries(r *relaxation, c *column, from int32) {
	for at, door := range c.doors {
		for _, row := range slices.Backward(m.cutsAt[door]) {
			if row < from {
				break
			}
			if at == 0 || !slices.Contains(m.cutsAt[c.doors[at-1]], row) {
				c.count(row, m.rows[row].counts(r.kinds[c.kind].capacity))
			}
		}
	}
}

// setTolls gives each door what the cuts pay a vehicle for calling there, and each leg what it pays back for staying inside one.
func (m *master) setTolls(capacity int64, fees []float64, tolls [][]float64) {
	clear(fees)
	for _, c := range m.cuts {
		for _, from := range c.doors {
			for _, to := range c.doors {
				tolls[from][to] = 0
			}
		}
	}
	for _, c := range m.cuts {
		price := m.prices[c.row] * m.rows[c.row].counts(capacity)
		for i := 0; price > 0 && i < len(c.doors); i++ {
			fees[c.doors[i]] += price
			for _, to := range c.doors {
				tolls[c.doors[i]][to] += price
			}
		}
	}
}

// flows holds the amounts of the trips by kind: all, those that call at each door, and those that drive between two.
type flows struct {
	trips []float64
	calls [][]float64
	links []map[int32][]float64
}

func (m *master) newFlows(r *relaxation) flows {
	f := flows{trips: make([]float64, len(r.kinds)), calls: make([][]float64, len(r.doors)), links: make([]map[int32][]float64, len(r.doors))}
	for door := range r.doors {
		f.calls[door], f.links[door] = make([]float64, len(r.kinds)), map[int32][]float64{}
	}
	for i := range m.columns {
		c := &m.columns[i]
		for at := 0; c.amount > 1e-4 && at < len(c.doors); at++ {
			if f.calls[c.doors[at]][c.kind] += c.amount; at == 0 {
				f.trips[c.kind] += c.amount
				continue
			}
			a, b := c.doors[at-1], c.doors[at]
			if f.links[a][b] == nil {
				f.links[a][b] = make([]float64, len(r.kinds))
				f.links[b][a] = f.links[a][b]
			}
			f.links[a][b][c.kind] += c.amount
		}
	}
	return f
}

// candidates grows a group from each door, by the door that adds the least room to spare, and returns the most violated of each.
func (f flows) candidates(r *relaxation, divisor int64) (found []candidate) {
	room := func(amounts []float64) (sum float64) {
		for kind, amount := range amounts {
			sum += amount * float64(r.kinds[kind].capacity)
		}
		return sum
	}
	if whole := f.everywhere(r, divisor); whole.violation > leastViolation {
		found = append(found, whole)
	}
	for seed := range r.doors {
		var best candidate
		group, entering := candidate{key: uint64(divisor)}, make([]float64, len(r.kinds))
		var demand int64
		spare := map[int32]float64{int32(seed): 0}
		for len(spare) > 0 && len(group.doors) < largestCut {
			door := slices.MinFunc(slices.Collect(maps.Keys(spare)), func(a, b int32) int { return cmp.Or(cmp.Compare(spare[a], spare[b]), cmp.Compare(a, b)) })
			delete(spare, door)
			addTo(entering, f.calls[door], 1)
			for other, amounts := range f.links[door] {
				if slices.Contains(group.doors, other) {
					addTo(entering, amounts, -1)
					continue
				}
				if _, isNear := spare[other]; !isNear {
					spare[other] = room(f.calls[other]) - float64(r.doors[other].required)
				}
				spare[other] -= room(amounts)
			}
			group.doors, group.key, demand = append(group.doors, door), group.key+(&random.Source{State: uint64(door)}).Next(), demand+r.doors[door].required
			if group.judge(r, divisor, demand, entering); group.violation > max(best.violation, leastViolation) {
				best = group
			}
		}
		if best.doors != nil {
			found = append(found, best)
		}
	}
	return found
}

// everywhere is the group of all doors, which each trip enters once.
func (f flows) everywhere(r *relaxation, divisor int64) candidate {
	whole := candidate{key: ^uint64(divisor)}
	var demand int64
	for door := range r.doors {
		whole.doors, demand = append(whole.doors, int32(door)), demand+r.doors[door].required
	}
	whole.judge(r, divisor, demand, f.trips)
	return whole
}

func addTo(sums, amounts []float64, sign float64) {
	for i, amount := range amounts {
		sums[i] += sign * amount
	}
}

// judge sets the row of a group, and by how many vehicles those that enter fall short of it.
func (c *candidate) judge(r *relaxation, divisor, demand int64, entering []float64) {
	c.row = row{divisor: divisor, remainder: (demand+divisor-1)%divisor + 1}
	c.wanted = c.counts(demand)
	missing := c.wanted
	for kind, amount := range entering {
		missing -= amount * c.counts(r.kinds[kind].capacity)
	}
	c.violation = missing / float64(c.remainder)
}
