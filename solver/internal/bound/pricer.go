package bound

import (
	"iter"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

// effort bounds the arcs that a pricing follows from each door, and the labels that it keeps for each door and load.
type effort struct{ arcs, labels int }

var (
	quick = effort{arcs: 20, labels: 2}
	wide  = effort{arcs: math.MaxInt, labels: 3}
	exact = effort{arcs: math.MaxInt, labels: math.MaxInt}
)

const (
	// An exact pricing gives up after mostLabels.
	mostLabels = 300_000
	// A search looks only for trips that gain keenness of what the best last did. A tariff with none rests for restingRounds.
	keenness, restingRounds = 0.4, 2
	// Where distance is free, times are rounded down to the grain, or countless equally cheap trips would differ in those alone.
	grain = 1800
)

// pricer finds the trips that earn more than they cost, by a labelling over doors and loads.
type pricer struct {
	*relaxation
	master *master
	goOn   func() bool
	// gains holds the largest that each tariff last showed, or less the rounds for which it rests.
	gains map[tariff]float64

	// The rest is for one kind in one zone. Its rates hold the premiums on its limits.
	kind   *kind
	rates  rates
	effort effort
	// fees and tolls are what the cuts pay for a call, and charge for a leg.
	fees  []float64
	tolls [][]float64
	// nets holds, by door and quantity, what a call costs less what it earns. It is nil for a door that cannot be called at.
	nets [][]float64
	// fromArrival and fromDeparture hold, by room and door, the least that the rest of a trip adds, whatever the time.
	fromArrival, fromDeparture [][]float64
	labels                     []label
	// arrivals lists the labels of the present load by door, and departures those of each load.
	arrivals   [][]int32
	departures [][][]int32
	// best holds the trip that gains most of those that end at each door.
	best []ending
}

// tariff is a kind on the trips whose dearest zone has a rank.
type tariff struct{ kind, rank int }

// label is the beginning of a trip, on arrival at a door or on leaving it.
type label struct {
	net float64
	// now is the earliest time. busy adds up driving and service, and spent is that as far as it counts against the longest trip.
	now, busy, spent int64
	door, before     int32
	metres           int64
	quantity         int16
	// memory has a bit for each of the door's near ones that the trip may not return to.
	memory uint8
}

type ending struct {
	net   float64
	label int32
}

func newPricer(r *relaxation, m *master, goOn func() bool) *pricer {
	n := len(r.doors)
	p := &pricer{relaxation: r, master: m, goOn: goOn, gains: map[tariff]float64{}, fees: make([]float64, n), nets: make([][]float64, n), arrivals: make([][]int32, n)}
	for range n {
		p.tolls = append(p.tolls, make([]float64, n))
	}
	return p
}

// search adds some trips that gain to the master, and returns the largest share of its cost that one was seen to gain.
func (p *pricer) search(e effort) (excess float64) {
	p.effort = e
	for t := range p.tariffs() {
		// A trip that gains far less than the last ones did is not worth the work.
		last := p.gains[t]
		if p.gains[t] = 0; last < 0 && e == quick {
			p.gains[t] = last + 1
			continue
		}
		gain, share := p.price(t, keenness*max(last, 0))
		if p.gains[t], excess = gain, max(excess, share); gain == 0 && last <= 0 {
			p.gains[t] = -restingRounds
		}
	}
	return excess
}

// prove is search over every trip. It returns a share of its cost, no less than some excess, that no trip gains more than, if it gets to its end.
func (p *pricer) prove(excess float64) (float64, bool) {
	p.effort = exact
	for t := range p.tariffs() {
		gain, share := p.price(t, excess*(slices.Min(p.kind.direct)+p.kind.zones[t.rank].Price))
		if gain > 0 {
			p.gains[t], excess = gain, max(excess, share)
		}
		if p.effort != exact {
			return 0, false
		}
	}
	return excess, p.effort == exact && p.goOn()
}

// tariffs makes the pricer ready for each kind in turn, and yields its zones.
func (p *pricer) tariffs() iter.Seq[tariff] {
	return func(yield func(tariff) bool) {
		for i := range p.kinds {
			k, perHour := &p.kinds[i], p.master.premium(p.master.hours[i])
			p.kind, p.rates = k, k.rates
			p.rates.fixed, p.rates.perSecond = k.fixed+p.master.premium(p.master.trips[i])+perHour*float64(k.loading), k.perSecond+perHour
			p.master.setTolls(k.capacity, p.fees, p.tolls)
			for rank := range k.zones {
				if !p.goOn() || !yield(tariff{i, rank}) {
					return
				}
			}
		}
	}
}

// price adds the best trip to each door, of those that gain more than a margin. It returns the largest gain, and the largest as a share of the cost.
func (p *pricer) price(t tariff, margin float64) (gain, share float64) {
	if !p.setNets(t.rank) {
		return 0, 0
	}
	zone := p.kind.zones[t.rank]
	p.complete()
	p.extend(p.rates.fixed + zone.Price - zone.PerExtraStop + margin)
	for door, end := range p.best {
		if end.net < 0 {
			gain, share = max(gain, margin-end.net), max(share, (margin-end.net)/(p.kind.direct[door]+zone.Price))
			p.master.add(p.column(t.kind, t.rank, end.label))
		}
	}
	return gain, share
}

// setNets reports whether any door is in the zone itself.
func (p *pricer) setNets(rank int) (isUsed bool) {
	k := p.kind
	for at := range p.doors {
		d, nets := &p.doors[at], p.nets[at][:0]
		isUsed = isUsed || k.rank[at] == rank || d.mayBePassed
		for q := int64(0); k.rank[at] <= rank && q <= min(k.most[at], k.capacity) && k.most[at] > 0; q++ {
			nets = append(nets, k.zones[rank].PerExtraStop+k.perStep*float64(q)+p.rates.perSecond*float64(k.serviceAt(d, q))-p.master.earns(at, q)-p.fees[at])
		}
		p.nets[at] = nets
	}
	return isUsed
}

func (p *pricer) arcsFrom(door int) []arc {
	arcs := p.kind.onward[door]
	return arcs[:min(len(arcs), p.effort.arcs)]
}

// complete fills in fromArrival and fromDeparture.
func (p *pricer) complete() {
	for len(p.fromArrival) <= int(p.kind.capacity) {
		p.fromArrival, p.fromDeparture = append(p.fromArrival, make([]float64, len(p.doors))), append(p.fromDeparture, make([]float64, len(p.doors)))
		p.departures = append(p.departures, make([][]int32, len(p.doors)))
	}
	perMetre, perSecond := p.rates.perMetre, p.rates.perSecond
	for room := range int(p.kind.capacity) + 1 {
		arriving, lowest := p.fromArrival[room], math.Inf(1)
		for door, nets := range p.nets {
			least := math.Inf(1)
			for q := int(p.doors[door].least); q < len(nets) && q <= room; q++ {
				if net := nets[q] + p.fromDeparture[room-q][door]; net < least {
					least = net
				}
			}
			arriving[door], lowest = least, min(lowest, least)
		}
		for door, nets := range p.nets {
			if len(nets) == 0 {
				continue
			}
			least, tolls := p.rates.of(p.kind.back[door]), p.tolls[door]
			for _, a := range p.arcsFrom(door) {
				drive := perMetre * float64(a.metres)
				if drive+lowest >= least {
					break
				}
				if net := drive + perSecond*float64(a.seconds) + tolls[a.to] + arriving[a.to]; net < least {
					least = net
				}
			}
			p.fromDeparture[room][door] = least
		}
	}
}

// extend grows every trip that could gain, in order of load.
func (p *pricer) extend(fixed float64) {
	k, n := p.kind, len(p.doors)
	p.labels, p.best = append(p.labels[:0], label{net: fixed, now: k.leaves, door: -1}), append(p.best[:0], make([]ending, n)...)
	for door, l := range k.out {
		p.arrive(0, arc{int32(door), l}, p.fromArrival[k.capacity][door])
	}
	for load := range int(k.capacity) + 1 {
		if len(p.labels) > mostLabels && p.effort == exact {
			p.effort = wide
		}
		if !p.goOn() {
			p.effort = quick
		}
		rest := p.fromArrival[int(k.capacity)-load]
		lowest := slices.Min(rest)
		for door, leaving := range p.departures[load] {
			for _, from := range leaving {
				p.end(from)
				net := p.labels[from].net
				for _, a := range p.arcsFrom(door) {
					driven := net + p.rates.perMetre*float64(a.metres)
					if driven+lowest >= 0 {
						break
					}
					if driven+rest[a.to] < 0 {
						p.arrive(from, a, rest[a.to])
					}
				}
			}
			p.departures[load][door] = leaving[:0]
		}
		for door, arriving := range p.arrivals {
			for _, at := range arriving {
				p.deliver(at, load)
			}
			p.arrivals[door] = arriving[:0]
		}
	}
}

func (p *pricer) end(at int32) {
	l, k := &p.labels[at], p.kind
	back := k.back[l.door]
	if net := l.net + p.rates.of(back); net < p.best[l.door].net && l.now+int64(back.seconds) <= k.ends && l.spent+int64(back.seconds) <= k.longest {
		p.best[l.door] = ending{net, at}
	}
}

// arrive follows an arc, if the trip could still gain with some rest.
func (p *pricer) arrive(from int32, a arc, rest float64) {
	l, d, k := &p.labels[from], &p.doors[a.to], p.kind
	next := label{
		net: l.net + p.rates.of(a.leg), now: max(l.now+int64(a.seconds), d.opens), busy: l.busy + int64(a.seconds),
		spent: l.spent + int64(a.seconds), door: a.to, before: from, metres: l.metres + int64(a.metres),
	}
	if l.door >= 0 {
		next.net += p.tolls[l.door][a.to]
	}
	if !(next.net+rest < 0) || next.now > d.closes || next.spent > k.longest {
		return
	}
	if p.rates.perMetre == 0 {
		next.spent -= next.spent % grain
		next.now = max(next.now-next.now%grain, d.opens)
	}
	for i := 0; l.door >= 0 && i <= remembered; i++ {
		visited := l.door
		if i < remembered {
			if visited = k.near[l.door][i]; l.memory>>i&1 == 0 {
				continue
			}
		}
		if visited == a.to {
			return
		}
		if at := slices.Index(k.near[a.to][:], visited); at >= 0 {
			next.memory |= 1 << at
		}
	}
	p.offer(&p.arrivals[a.to], &next)
}

// deliver leaves a door with each quantity.
func (p *pricer) deliver(at int32, load int) {
	arrived := p.labels[at]
	d, nets, room := &p.doors[arrived.door], p.nets[arrived.door], int(p.kind.capacity)-load
	for q := int(d.least); q < len(nets) && q <= room; q++ {
		if net := arrived.net + nets[q]; net+p.fromDeparture[room-q][arrived.door] < 0 {
			// Goods that a second call brings count as brought by the first, whose real end is then sooner.
			next, service := arrived, p.kind.serviceAt(d, int64(q))
			next.spent += service
			if next.net, next.quantity, next.busy = net, int16(q), next.busy+service; d.mayBePassed {
				service = p.kind.serviceAt(d, 0)
			}
			next.now += service
			p.offer(&p.departures[load+q][arrived.door], &next)
		}
	}
}

func (p *pricer) dominates(a, b *label) bool {
	return a.net <= b.net && a.now <= b.now && a.memory&^b.memory == 0 && (a.spent <= b.spent || p.kind.longest >= problem.Never)
}

// offer adds a label to a list unless one there is as good, and drops those that it is better than.
func (p *pricer) offer(list *[]int32, l *label) {
	kept, worst := (*list)[:0], -1
	for _, other := range *list {
		if p.dominates(&p.labels[other], l) {
			// It dominates all that this one does, so none has been dropped.
			return
		}
		if !p.dominates(l, &p.labels[other]) {
			if kept = append(kept, other); worst < 0 || p.labels[other].net > p.labels[kept[worst]].net {
				worst = len(kept) - 1
			}
		}
	}
	if *list = kept; len(kept) < p.effort.labels {
		*list, p.labels = append(*list, int32(len(p.labels))), append(p.labels, *l)
	} else if l.net < p.labels[kept[worst]].net {
		kept[worst], p.labels = int32(len(p.labels)), append(p.labels, *l)
	}
}

// column returns the trip that ends with a label.
func (p *pricer) column(kind, rank int, last int32) column {
	k, m, zone := p.kind, p.master, p.kind.zones[rank]
	l := &p.labels[last]
	busy := float64(l.busy) + float64(k.back[l.door].seconds)
	c := column{kind: kind, cost: k.fixed + zone.Price - zone.PerExtraStop + k.perMetre*float64(l.metres+int64(k.back[l.door].metres)) + k.perSecond*busy, key: uint64(kind<<16 | rank)}
	for ; l.door >= 0; l = &p.labels[l.before] {
		c.key = (&random.Source{State: c.key ^ uint64(l.door)<<40 ^ uint64(l.quantity)<<28}).Next()
		c.doors = append(c.doors, l.door)
		c.cost += zone.PerExtraStop + k.perStep*float64(l.quantity)
		for i := m.first[l.door]; i < m.first[l.door+1]; i++ {
			c.count(int32(i), m.rows[i].counts(int64(l.quantity)))
		}
	}
	m.countEntries(p.relaxation, &c, 0)
	if m.trips[kind] != 0 {
		c.count(m.trips[kind], -1)
	}
	if m.hours[kind] != 0 {
		c.count(m.hours[kind], -busy-float64(k.loading))
	}
	return c
}

func (c *column) count(row int32, counts float64) {
	if at := slices.IndexFunc(c.entries, func(e entry) bool { return e.row == row }); at >= 0 {
		c.entries[at].counts += counts
	} else {
		c.entries = append(c.entries, entry{row, counts})
	}
}
