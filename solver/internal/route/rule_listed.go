package route

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The vehicles of a type may differ in their hours, their homes and the stops that ask for them. Those that
// no rule tells apart are one pool, and the search takes any idle one.

// crew is the vehicles of a type whose days depend on which one drives, or on where its trips end. Other types have none.
type crew struct {
	pools []vehiclePool
	// members lists the vehicles pool by pool, and slots holds the place of each number there. Both are nil if there is one pool.
	members []member
	slots   []int32
	// roams is true if a trip may end away from its depot, or a day begin there.
	roams bool
	// nearest holds, for each door, the pools that a day ending there suits best. Each list is made when first read.
	nearest []atomic.Pointer[[]int32]
}

type member struct{ number, pool int32 }

// poolTerms are what a vehicle's day must keep to.
type poolTerms struct {
	start, end problem.Terminal
	hours      problem.Window
}

type vehiclePool struct {
	poolTerms
	key poolKey
	// from and to bound its members.
	from, to int
	// isAskedFor is true if some stop names its vehicles.
	isAskedFor bool
}

// poolKey names a pool of any type.
type poolKey int32

const poolsPerType = 1 << 20

func (k poolKey) vehicleType() int { return int(k / poolsPerType) }

func (k poolKey) index() int32 { return int32(k % poolsPerType) }

// addCrews pools the vehicles, and notes the pools that each stop allows.
func addCrews(m *Model) {
	p := m.Problem
	askers := classifyByPins(p)
	for t := range m.Types {
		c := newCrew(p, t, askers)
		c.roams = m.bases[m.Types[t].Depot].ends != nil
		if c.roams && c.hasChoice() {
			c.nearest = make([]atomic.Pointer[[]int32], len(m.docks))
		}
		if c.roams || c.hasChoice() || c.pools[0].poolTerms != termsOf(p, t, 0) {
			m.Types[t].day.crew, m.crews = c, true
		}
	}
	for n := range m.Orders {
		o := &m.Orders[n]
		for _, v := range o.Stop.Vehicles {
			key := poolKey(v.Type * poolsPerType)
			if c := m.Types[v.Type].day.crew; c != nil {
				key, m.pins = c.poolOf(v.Number).key, m.pins || c.hasChoice()
			}
			o.pools = append(o.pools, key)
		}
		slices.Sort(o.pools)
		o.pools = slices.Compact(o.pools)
	}
}

// classifyByPins gives two vehicles the same class if the same stops name them. That of the unnamed is 0.
func classifyByPins(p *problem.Problem) map[problem.VehicleID]int {
	classOf, classes := map[problem.VehicleID]int{}, 0
	for i := range p.Stops {
		if len(p.Stops[i].Vehicles) == 0 {
			continue
		}
		splits := map[int]int{}
		for _, v := range p.Stops[i].Vehicles {
			before := classOf[v]
			if splits[before] == 0 {
				classes++
				splits[before] = classes
			}
			classOf[v] = splits[before]
		}
	}
	return classOf
}

// termsOf returns those of the vehicle with a number, or of one that is not listed if that is 0.
func termsOf(p *problem.Problem, vehicleType, number int) poolTerms {
	t := &p.Types[vehicleType]
	v := t.Vehicle(number)
	terms := poolTerms{start: v.Start, end: v.End, hours: problem.Window{Start: max(p.Now, t.HeldUntil(number)), End: never}}
	for _, w := range [...]*problem.Window{t.Window, v.Window} {
		if w != nil {
			terms.hours = problem.Window{Start: max(terms.hours.Start, w.Start), End: min(terms.hours.End, w.End)}
		}
	}
	return terms
}

func newCrew(p *problem.Problem, vehicleType int, askers map[problem.VehicleID]int) *crew {
	type kind struct {
		poolTerms
		askers int
	}
	t, c := &p.Types[vehicleType], &crew{}
	count := max(len(t.Listed), 1)
	if len(t.Holds) > 0 {
		count = cmp.Or(t.Vehicles, problem.MaxTrips)
	}
	known := map[kind]int32{}
	for number := 1; number <= count; number++ {
		k := kind{termsOf(p, vehicleType, number), askers[problem.VehicleID{Type: vehicleType, Number: number}]}
		pool, isKnown := known[k]
		if !isKnown {
			pool, known[k] = int32(len(c.pools)), int32(len(c.pools))
			c.pools = append(c.pools, vehiclePool{poolTerms: k.poolTerms, key: poolKey(vehicleType*poolsPerType + int(pool)), isAskedFor: k.askers > 0})
		}
		c.members = append(c.members, member{number: int32(number), pool: pool})
	}
	if !c.hasChoice() {
		return &crew{pools: c.pools}
	}
	slices.SortStableFunc(c.members, func(a, b member) int { return cmp.Compare(a.pool, b.pool) })
	c.slots = make([]int32, count)
	for slot, v := range c.members {
		pool := &c.pools[v.pool]
		if pool.to == 0 {
			pool.from = slot
		}
		c.slots[v.number-1], pool.to = int32(slot), slot+1
	}
	return c
}

func (c *crew) hasChoice() bool { return c != nil && len(c.pools) > 1 }

func (c *crew) poolOf(number int) *vehiclePool {
	if number > len(c.slots) {
		return &c.pools[0]
	}
	return &c.pools[c.members[c.slots[number-1]].pool]
}

// allowedPools is the sorted pools that some stops all allow. It is nil if they allow any.
type allowedPools []poolKey

func (a allowedPools) has(key poolKey) bool {
	_, found := slices.BinarySearch(a, key)
	return found || a == nil
}

// ofType returns those of one vehicle type.
func (a allowedPools) ofType(vehicleType int) allowedPools {
	from, _ := slices.BinarySearch(a, poolKey(vehicleType*poolsPerType))
	to, _ := slices.BinarySearch(a, poolKey((vehicleType+1)*poolsPerType))
	return a[from:to]
}

// narrowed returns those that another stop allows too. It writes to some scratch, unless the answer is one of the two.
func (a allowedPools) narrowed(other allowedPools, scratch *allowedPools) allowedPools {
	switch {
	case a == nil:
		return other
	case other == nil || slices.Equal(a, other):
		return a
	}
	// The scratch is never nil, even if no pool is left.
	common := slices.Grow((*scratch)[:0], 1)
	for _, key := range a {
		if other.has(key) {
			common = append(common, key)
		}
	}
	*scratch = common
	return common
}

// HasCrews reports whether it matters which vehicle of some type drives a day, or where its trips end.
func (f *features) HasCrews() bool { return f.crews }
