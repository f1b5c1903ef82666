package bound

import (
	"math"
	"slices"
)

const (
	// A row's price moves by stiffness of itself when a full load is missing, and by half as much after softening rounds.
	stiffness, softening = 0.1, 60
	// A round moves the prices stepsPerRound times, and then sweeps the columns sweepsPerStep times, each overshooting a little.
	stepsPerRound, sweepsPerStep, overshoot = 4, 10, 1.5
	// A column that is unused for idleRounds is dropped.
	idleRounds = 12
	// dearest times its first price is what a step costs that no trip delivers.
	dearest = 50
)

// master is the linear program over the trips found so far: to cover every row at the least cost. It is solved by the method of
// multipliers, one column at a time, which keeps the prices from swinging as a simplex method's do.
type master struct {
	rows    []row
	prices  []float64
	columns []column
	// first is parallel to the doors, and one longer: where the rows of each begin.
	first []int
	// trips and hours are parallel to the kinds, and hold the rows of their limits or 0.
	trips, hours []int32
	// skips counts the first columns, which stand for optional orders that are left out.
	skips int
	cuts  []cut
	// cutsAt lists the rows of the cuts that hold each door, and firstPrices has the radial price of a step there.
	cutsAt      [][]int32
	firstPrices []float64
	// known holds the keys of the columns and the cuts.
	known map[uint64]bool
}

type row struct {
	// A delivery of whole divisors counts remainder for each, and what is left over up to remainder (mixed-integer rounding). With
	// no divisor it counts as it is.
	divisor, remainder int64
	wanted             float64
	// weight turns what is missing into a change of the price.
	weight, surplus float64
}

func (r *row) counts(quantity int64) float64 {
	if r.divisor == 0 {
		return float64(quantity)
	}
	return float64(r.remainder*(quantity/r.divisor) + min(quantity%r.divisor, r.remainder))
}

type entry struct {
	row    int32
	counts float64
}

type column struct {
	key     uint64
	entries []entry
	// doors are those of a trip, in either direction.
	doors        []int32
	kind         int
	cost, amount float64
	// usedIn is the last round that had some of it, or negative if it is to stay.
	usedIn int
}

func newMaster(r *relaxation, stepPrices []float64) *master {
	m := &master{known: map[uint64]bool{}, cutsAt: make([][]int32, len(r.doors)), firstPrices: stepPrices}
	var fallbacks []column
	var total float64
	for at := range r.doors {
		m.first = append(m.first, len(m.rows))
		if d := &r.doors[at]; d.demand > 0 && !math.IsInf(stepPrices[at], 1) {
			m.addDoor(r, at, stepPrices[at])
			total += stepPrices[at] * float64(d.demand)
			for i := m.first[at]; i < len(m.rows); i++ {
				fallbacks = append(fallbacks, column{entries: []entry{{int32(i), 1}}, cost: dearest * stepPrices[at] * float64(mostSteps), usedIn: -1})
			}
		}
	}
	m.first, m.skips, m.columns = append(m.first, len(m.rows)), len(m.columns), append(m.columns, fallbacks...)
	limit := func(most float64) int32 {
		if most <= 0 || len(m.rows) == 0 {
			return 0
		}
		m.addRow(row{wanted: -most, weight: stiffness * total / most / most}, 0)
		return int32(len(m.rows) - 1)
	}
	for i := range r.kinds {
		t := &r.p.Types[r.kinds[i].index]
		trips := float64(t.Vehicles) * float64(t.MaxTrips)
		if t.Count > 0 && (trips == 0 || float64(t.Count) < trips) {
			trips = float64(t.Count)
		}
		m.trips, m.hours = append(m.trips, limit(trips)), append(m.hours, limit(float64(t.Vehicles)*float64(t.MaxShift)))
	}
	return m
}

// addDoor adds the row of its demand, one for each capacity that leaves a remainder, and a column for each optional order.
func (m *master) addDoor(r *relaxation, at int, price float64) {
	d, first, largest := &r.doors[at], len(m.rows), int64(1)
	for i := range r.kinds {
		if r.kinds[i].most[at] > 0 {
			largest = max(largest, r.kinds[i].capacity)
		}
	}
	weight := func(most int64) float64 { return stiffness * price * float64(largest) / float64(most) / float64(most) }
	m.addRow(row{wanted: float64(d.demand), weight: weight(min(d.demand, largest))}, price)
	for i := range r.kinds {
		rounded := row{divisor: r.kinds[i].capacity}
		if r.kinds[i].most[at] == 0 || d.demand <= rounded.divisor || d.demand%rounded.divisor == 0 ||
			slices.ContainsFunc(m.rows[first:], func(other row) bool { return other.divisor == rounded.divisor }) {
			continue
		}
		rounded.remainder = d.demand % rounded.divisor
		rounded.wanted, rounded.weight = rounded.counts(d.demand), weight(int64(rounded.counts(min(d.demand, largest))))
		m.addRow(rounded, 0)
	}
	for _, order := range d.orders {
		if order.Optional {
			skip := column{cost: order.SkipCost, usedIn: -1}
			for i := first; i < len(m.rows); i++ {
				skip.entries = append(skip.entries, entry{int32(i), m.rows[i].counts(order.Demand)})
			}
			m.columns = append(m.columns, skip)
		}
	}
}

func (m *master) addRow(r row, price float64) {
	r.weight = max(r.weight, 1e-12)
	m.rows, m.prices = append(m.rows, r), append(m.prices, price)
}

// earns returns what a delivery at a door fetches.
func (m *master) earns(door int, quantity int64) (price float64) {
	for i := m.first[door]; i < m.first[door+1]; i++ {
		price += m.prices[i] * m.rows[i].counts(quantity)
	}
	return price
}

// premium returns the price of a limit's row.
func (m *master) premium(limit int32) float64 {
	if limit == 0 {
		return 0
	}
	return m.prices[limit]
}

// worth is the bound that the prices prove, if no trip gains at a share of those of the doors.
func (m *master) worth(share float64) (worth float64) {
	for i := range m.rows {
		if wanted := m.rows[i].wanted; wanted > 0 {
			worth += share * m.prices[i] * wanted
		} else {
			worth += m.prices[i] * wanted
		}
	}
	for i := range m.columns[:m.skips] {
		worth -= max(share*m.fetches(&m.columns[i])-m.columns[i].cost, 0)
	}
	return worth
}

func (m *master) fetches(c *column) (price float64) {
	for _, e := range c.entries {
		price += m.prices[e.row] * e.counts
	}
	return price
}

// missing returns what the columns leave of each row.
func (m *master) missing() []float64 {
	missing := make([]float64, len(m.rows))
	for i := range m.rows {
		missing[i] = m.rows[i].wanted
	}
	for i := range m.columns {
		for _, e := range m.columns[i].entries {
			missing[e.row] -= m.columns[i].amount * e.counts
		}
	}
	return missing
}

// ceiling estimates the most that any prices could prove: the cost of the columns, and the price of what they leave.
func (m *master) ceiling() (cost float64) {
	for i := range m.columns {
		cost += m.columns[i].amount * m.columns[i].cost
	}
	for i, missing := range m.missing() {
		cost += m.prices[i] * max(missing, 0)
	}
	return cost
}

func (m *master) add(c column) {
	if !m.known[c.key] {
		m.known[c.key], m.columns = true, append(m.columns, c)
	}
}

// improve moves the amounts and the prices toward their best, by less in later rounds.
func (m *master) improve(round int, goOn func() bool) {
	softness := 1 / (1 + float64(round)/softening)
	weights, norms := make([]float64, len(m.rows)), make([]float64, len(m.columns))
	for i := range weights {
		weights[i] = softness * m.rows[i].weight
	}
	for i := range m.columns {
		for _, e := range m.columns[i].entries {
			norms[i] += weights[e.row] * e.counts * e.counts
		}
	}
	for step := 0; step < stepsPerRound && goOn(); step++ {
		for i, missing := range m.missing() {
			m.prices[i] += weights[i] * (missing + m.rows[i].surplus)
		}
		for range sweepsPerStep {
			m.sweep(weights, norms)
		}
	}
	m.columns = slices.DeleteFunc(m.markUsed(round), func(c column) bool {
		isIdle := c.usedIn >= 0 && c.usedIn < round-idleRounds
		if isIdle {
			delete(m.known, c.key)
		}
		return isIdle
	})
}

func (m *master) markUsed(round int) []column {
	for i := range m.columns {
		if c := &m.columns[i]; c.usedIn == 0 || c.usedIn > 0 && c.amount > 0 {
			c.usedIn = round
		}
	}
	return m.columns
}

// sweep gives each column in turn its best amount, and leaves no price below zero.
func (m *master) sweep(weights, norms []float64) {
	for i := range m.columns {
		c := &m.columns[i]
		change := max(overshoot*(m.fetches(c)-c.cost)/norms[i], -c.amount)
		if i < m.skips {
			change = min(change, 1-c.amount)
		}
		if change == 0 {
			continue
		}
		c.amount += change
		for _, e := range c.entries {
			m.prices[e.row] -= weights[e.row] * e.counts * change
		}
	}
	for i := range m.rows {
		change := max(-m.prices[i]/weights[i], -m.rows[i].surplus)
		m.rows[i].surplus, m.prices[i] = m.rows[i].surplus+change, max(m.prices[i]+weights[i]*change, 0)
	}
}
