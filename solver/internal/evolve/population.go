package evolve

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/random"
)

// individual is the outcome of one annealing, here or on another island.
type individual struct {
	solution.Scored
	// links are the pairs of places that follow each other on some route, sorted.
	links []uint32
	// leftAs numbers its last emigration, and is zero before the first.
	leftAs int
}

func newIndividual(scored solution.Scored) individual {
	var links []uint32
	link := func(a, b int) { links = append(links, uint32(min(a, b))<<16|uint32(max(a, b))) }
	const depot = 0xffff
	for _, trip := range scored.Routes {
		previous := depot
		for _, v := range trip.Visits {
			link(previous, v.Stop)
			previous = v.Stop
		}
		link(previous, depot)
	}
	slices.Sort(links)
	return individual{Scored: scored, links: slices.Compact(links)}
}

// distance is the share of links that two individuals do not have in common.
func (a *individual) distance(b *individual) float64 {
	shared := 0
	for i, j := 0, 0; i < len(a.links) && j < len(b.links); {
		switch cmp.Compare(a.links[i], b.links[j]) {
		case -1:
			i++
		case 1:
			j++
		default:
			shared, i, j = shared+1, i+1, j+1
		}
	}
	return 1 - float64(shared)/float64(max(len(a.links), len(b.links), 1))
}

// population holds the cheapest individuals that keep a distance from every cheaper one, so that it
// does not fill with copies.
type population struct {
	// members are sorted, best first.
	members []individual
	spacing float64
	// emigrations counts those of all members.
	emigrations int
}

// admit offers the population an individual.
func (p *population) admit(scored solution.Scored) {
	at := slices.IndexFunc(p.members, func(other individual) bool { return scored.Score.Better(other.Score) })
	if at < 0 {
		at = len(p.members)
	}
	all := slices.Insert(p.members, at, newIndividual(scored))
	p.members = all[:0]
	for _, candidate := range all {
		crowded := slices.ContainsFunc(p.members, func(m individual) bool { return m.distance(&candidate) <= p.spacing })
		if !crowded && len(p.members) < populationSize {
			p.members = append(p.members, candidate)
		}
	}
}

// emigrants returns up to n members, the new ones first and then the others in turn. So each spreads around the
// ring, also to an island that joins late or has lost it.
func (p *population) emigrants(n int) (chosen []solution.Solution) {
	for range min(n, len(p.members)) {
		next := &p.members[0]
		for i := range p.members {
			if p.members[i].leftAs < next.leftAs {
				next = &p.members[i]
			}
		}
		p.emigrations++
		next.leftAs, chosen = p.emigrations, append(chosen, next.Solution)
	}
	return chosen
}

// parents draws two different members, by tournaments of three and of two.
func (p *population) parents(rng *random.Source) (mother, father *individual) {
	n := len(p.members)
	first, second := min(rng.Below(n), rng.Below(n), rng.Below(n)), min(rng.Below(n-1), rng.Below(n-1))
	if second >= first {
		second++
	}
	return &p.members[first], &p.members[second]
}
