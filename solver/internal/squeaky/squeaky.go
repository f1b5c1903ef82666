// Package squeaky learns which stops a rebuild should insert first. A rebuild mostly fails on a stop whose place
// the earlier ones have taken, so that stop is blamed, and goes sooner the next time (squeaky wheel optimisation;
// Joslin and Clements, 1999).
package squeaky

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

const (
	// It takes failuresToLearn a node to tell them apart. All blame is halved after failuresPerHalving, as the trips
	// have changed by then.
	failuresToLearn, failuresPerHalving = 2, 25
	// leastBlame leaves stops that have never failed in the order of their remoteness. mostBlame keeps sums finite.
	leastBlame, mostBlame = 1e-6, 1e15
	// RankBits is the size of a rank.
	RankBits = 20
)

// Wheel holds the blame on each node. It serves one goroutine.
type Wheel struct {
	nodes    []route.Node
	blame    []float32
	ranks    []int32
	failures int
	// fixed holds the other rules, each as often as it is to be drawn.
	fixed []Rule
}

// New returns a wheel that blames none of some nodes yet.
func New(nodes []route.Node, timed bool) *Wheel {
	w := &Wheel{nodes: nodes, blame: make([]float32, len(nodes)), ranks: make([]int32, len(nodes)), fixed: fixedRules(nodes, timed)}
	for node := range nodes {
		w.set(route.NodeID(node), 0)
	}
	return w
}

// Draw returns the order of blame, or else one of the fixed rules, which keep the search varied.
func (w *Wheel) Draw(rng *random.Source, byBlame bool) Rule {
	if byBlame {
		return Rule{Ranks: w.ranks}
	}
	return w.fixed[rng.Below(len(w.fixed))]
}

// HasLearnt is false until each node could have failed a few times. Till then, the ranks say little.
func (w *Wheel) HasLearnt() bool { return w.failures >= failuresToLearn*len(w.blame) }

// Blame notes that a stop found no place, though its move had a budget left. The more was left, the more the stop is at fault.
func (w *Wheel) Blame(stop route.NodeID, budget float64) {
	w.set(stop, w.blame[stop]+float32(min(max(budget, 0), mostBlame)))
	if w.failures++; w.failures%(failuresPerHalving*len(w.blame)) == 0 {
		for node, blame := range w.blame {
			w.set(route.NodeID(node), blame/2)
		}
	}
}

// set favours remote stops, since trips on their way out pass the others.
func (w *Wheel) set(node route.NodeID, blame float32) {
	remoteness := 1 + float32(w.nodes[node].Remoteness)
	weight := (blame + leastBlame) * remoteness * remoteness
	// Positive floats are ordered as their bits are.
	w.blame[node], w.ranks[node] = blame, int32((math.MaxInt32-math.Float32bits(weight))>>(31-RankBits))
}
