package partition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

const rows = 12

// randomProblem starts with a dear column for each row, which is the first choice.
func randomProblem(rng *rand.Rand) (p *Problem, chosen []int32) {
	p = &Problem{Prices: make([]float64, rows)}
	for row := range int32(rows) {
		p.Columns, chosen = append(p.Columns, Column{Cost: 10, Rows: []route.NodeID{route.NodeID(row)}}), append(chosen, row)
	}
	for range 40 {
		column := Column{Cost: 8 + 12*rng.Float64()}
		for _, row := range rng.Perm(rows)[:2+rng.IntN(3)] {
			column.Rows = append(column.Rows, route.NodeID(row))
		}
		p.Columns = append(p.Columns, column)
	}
	return p, chosen
}

func maskOf(column Column) (mask int) {
	for _, row := range column.Rows {
		mask |= 1 << row
	}
	return mask
}

func optimum(p *Problem) float64 {
	cheapest := slices.Repeat([]float64{math.Inf(1)}, 1<<rows)
	cheapest[0] = 0
	for _, column := range p.Columns {
		mask := maskOf(column)
		for covered, cost := range cheapest {
			if covered&mask == 0 {
				cheapest[covered|mask] = min(cheapest[covered|mask], cost+column.Cost)
			}
		}
	}
	return cheapest[1<<rows-1]
}

func keepGoing() bool { return false }

func TestSmallProblemsEndWithinAHundredthOfTheOptimum(t *testing.T) {
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p, chosen := randomProblem(rng)
		for range 3 {
			chosen = p.Improve(chosen, nil, 200_000, rng, keepGoing)
		}
		covered, cost := 0, 0.0
		for _, at := range chosen {
			if covered&maskOf(p.Columns[at]) != 0 {
				t.Fatalf("seed %d: columns %v overlap", seed, chosen)
			}
			covered, cost = covered|maskOf(p.Columns[at]), cost+p.Columns[at].Cost
		}
		if want := optimum(p); covered != 1<<rows-1 || cost < want-1e-9 || cost > 1.01*want {
			t.Errorf("seed %d: covered %b for %v, want all for %v", seed, covered, cost, want)
		}
	}
}

func TestRowsOutsideTheChoiceStayUncovered(t *testing.T) {
	p := &Problem{Prices: make([]float64, 3), Columns: []Column{
		{10, []route.NodeID{0}, nil}, {10, []route.NodeID{1}, nil}, {15, []route.NodeID{1, 0}, nil}, {1, []route.NodeID{0, 1, 2}, nil},
	}}
	if got := p.Improve([]int32{0, 1}, nil, 10_000, rand.New(rand.NewPCG(1, 1)), keepGoing); !slices.Equal(got, []int32{2}) {
		t.Errorf("got columns %v, want 2", got)
	}
}

func TestColumnsKeepWithinTheStock(t *testing.T) {
	// Each row is served for 10 with no resource, or for less with a unit. Row 0 has one now, and gains least from it.
	unit := []uint8{0}
	p := &Problem{Prices: make([]float64, 3), Columns: []Column{
		{10, []route.NodeID{0}, nil}, {10, []route.NodeID{1}, nil}, {10, []route.NodeID{2}, nil},
		{9, []route.NodeID{0}, unit}, {4, []route.NodeID{1}, unit}, {8.5, []route.NodeID{2}, unit}, {25.5, []route.NodeID{0, 1, 2}, []uint8{0, 0}},
	}}
	for spare, want := range [][]int32{{0, 2, 4}, {0, 4, 5}, {3, 4, 5}} {
		got := p.Improve([]int32{1, 2, 3}, Stock{int32(spare)}, 100_000, rand.New(rand.NewPCG(1, 1)), keepGoing)
		if !slices.Equal(got, want) {
			t.Errorf("with %d to spare, got columns %v, want %v", spare, got, want)
		}
	}
}

func TestStoppingAtOnceKeepsTheChoice(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p, chosen := randomProblem(rng)
	if got := p.Improve(chosen, nil, math.MaxInt, rng, func() bool { return true }); !slices.Equal(got, chosen) {
		t.Errorf("got columns %v, want %v", got, chosen)
	}
}
