package genetic

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// genes makes an individual of the first vehicle type from routes such as "ab".
func genes(routes ...string) *individual {
	in := &individual{}
	for _, stops := range routes {
		in.routes = append(in.routes, tour{length: int32(len(stops))})
		for _, stop := range stops {
			in.stops = append(in.stops, stop-'a')
		}
	}
	return in
}

// rows is the inverse of genes.
func rows(in *individual) []string {
	routes := make([]string, len(in.routes))
	for i, r := range in.routes {
		for _, stop := range in.stops[in.start(i):][:r.length] {
			routes[i] += string('a' + stop)
		}
	}
	return routes
}

func decoded(p *problem.Problem, routes ...string) *individual {
	in := genes(routes...)
	newDecoder(p, route.NewSegments(p), tuning.DefaultGenetic(), savings.Solve(p)).decode(in)
	return in
}

func TestAllocationAndRepair(t *testing.T) {
	for name, test := range map[string]struct {
		change     func(*problem.Problem)
		genes      []string
		want       []string
		quantities []int64
	}{
		"a route of one stop is loaded first": {genes: []string{"ab", "a"}, want: []string{"ab", "a"}, quantities: []int64{3, 6, 10}},
		"an order is split over routes":       {genes: []string{"bc", "ca"}, want: []string{"bc", "ca"}, quantities: []int64{6, 4, 3, 7}},
		"a visit after the load runs out":     {genes: []string{"ab"}, want: []string{"a"}, quantities: []int64{10}},
		"a visit to a stop that has it all":   {genes: []string{"b", "bcc"}, want: []string{"b", "c"}, quantities: []int64{6, 7}},
		"a stop that refuses the vehicle": {
			change: func(p *problem.Problem) { p.Types, p.Stops[1].Types = append(p.Types, p.Types[0]), []int{1} },
			genes:  []string{"bc"}, want: []string{"c"}, quantities: []int64{7},
		},
		"a trip past the count": {
			change: func(p *problem.Problem) { p.Types[0].Count = 1 },
			genes:  []string{"b", "c"}, want: []string{"b", ""}, quantities: []int64{6},
		},
		"a stop past maxStops": {
			change: func(p *problem.Problem) { p.Types[0].MaxStops = 1 },
			genes:  []string{"bc"}, want: []string{"b"}, quantities: []int64{6},
		},
		"a visit past maxVisits": {
			change: func(p *problem.Problem) { p.Stops[0].MaxVisits = 1 },
			genes:  []string{"a", "ab"}, want: []string{"a", "b"}, quantities: []int64{10, 6},
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := solvertest.Line(13, 6, 7)
			if test.change != nil {
				test.change(p)
			}
			in := decoded(p, test.genes...)
			if diff := cmp.Diff(test.want, rows(in)) + cmp.Diff(test.quantities, in.quantities); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestEachViolationCostsMoreAmongMany(t *testing.T) {
	for name, test := range map[string]struct {
		change         func(*problem.Problem)
		none, one, two []string
	}{
		"unmet demand": {func(*problem.Problem) {}, []string{"ab", "cd"}, []string{"ab", "c"}, []string{"ab"}},
		"missed windows": {func(p *problem.Problem) {
			p.Stops[0].Windows, p.Stops[2].Windows = []problem.Window{{End: 600}}, []problem.Window{{End: 1800}}
		}, []string{"ab", "cd"}, []string{"ba", "cd"}, []string{"ba", "dc"}},
		"overtime": {func(p *problem.Problem) {
			for i := range p.Stops {
				p.Stops[i].Service = 7200
			}
			p.Types[0].MaxDuration = 4 * 3600
		}, []string{"a", "b", "c", "d"}, []string{"ab", "c", "d"}, []string{"ab", "cd"}},
	} {
		p := solvertest.Line(5, 5, 5, 5)
		test.change(p)
		penalty := func(routes []string) float64 {
			in := decoded(p, routes...)
			return in.utility - in.score.Cost
		}
		if none, one, two := penalty(test.none), penalty(test.one), penalty(test.two); none != 0 || one <= 0 || two <= 2*one+1 {
			t.Errorf("%s: no violation costs %v, one %v and two %v", name, none, one, two)
		}
	}
}

func TestCrossoverCutsBetweenRoutes(t *testing.T) {
	var child individual
	child.splice(genes("ab", "", "c", "d"), genes("d", "cba", "", "ab"), 2)
	if diff := cmp.Diff([]string{"ab", "", "", "ab"}, rows(&child)); diff != "" {
		t.Error(diff)
	}
}

func testBreeder(params tuning.Genetic) *breeder {
	return &breeder{params: params, rng: solvertest.Rand(1), routes: 2, positions: 3, types: 2, stops: []int32{0, 1, 2}}
}

// outcomes returns all that a mutation makes of the routes "ab" and "c".
func outcomes(mutate func(*individual)) []string {
	var seen []string
	for range 500 {
		in := genes("ab", "c")
		mutate(in)
		seen = append(seen, strings.Join(rows(in), "|"))
	}
	slices.Sort(seen)
	return slices.Compact(seen)
}

func TestMutations(t *testing.T) {
	b := testBreeder(tuning.DefaultGenetic())
	for name, test := range map[string]struct {
		mutate func(*individual)
		want   []string
	}{
		"a filled position": {func(in *individual) { b.mutateGene(in, 1, 1) }, []string{"ab|", "ab|a", "ab|b", "ab|c"}},
		"an empty position": {func(in *individual) { b.mutateGene(in, 1, 3) }, []string{"ab|ac", "ab|bc", "ab|c", "ab|ca", "ab|cb", "ab|cc"}},
		"within a route":    {b.swapWithin, []string{"ab|c", "ba|c"}},
		"between routes":    {b.swapBetween, []string{"abc|", "acb|", "ac|b", "a|bc", "a|cb", "b|ac", "b|ca", "cab|", "cb|a"}},
	} {
		if diff := cmp.Diff(test.want, outcomes(test.mutate)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

const draws = 20_000

func TestAGeneMutatesWithChancePm(t *testing.T) {
	for _, chance := range []float64{0, 0.1, 1} {
		b, changed := testBreeder(tuning.Genetic{Mutation: chance}), 0.0
		for range draws {
			in := genes("ab", "c")
			b.mutateGenes(t.Context(), in)
			changed += float64(in.routes[1].vehicle)
		}
		// Half of the mutations draw the vehicle that was there.
		if got := 2 * changed / draws; math.Abs(got-chance) > 0.02 {
			t.Errorf("Pm is %v, but the vehicle gene mutates at %v", chance, got)
		}
	}
}

func TestSelection(t *testing.T) {
	population := []*individual{{utility: 1}, {utility: 2}, {utility: 4}, {utility: 4}}
	for selection, want := range map[tuning.Selection][]float64{
		tuning.SelectElite:        {0.5, 0.5, 0, 0},
		tuning.SelectProportional: {0.5, 0.25, 0.125, 0.125},
	} {
		b, got := testBreeder(tuning.Genetic{Selection: selection, Parents: 2}), make([]float64, len(population))
		for range draws {
			got[slices.Index(population, b.pick(population))] += 1.0 / draws
		}
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 0.02)); diff != "" {
			t.Errorf("%s: shares (-want +got):\n%s", selection, diff)
		}
	}
}
