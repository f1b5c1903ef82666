package solver_test

import (
	"encoding/json"
	"flag"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

var (
	cases       = flag.String("cases", "../examples/retail-302.yaml", "pattern of the plans or benchmark files to solve")
	cpuTime     = flag.Duration("cpu-time", 2*time.Second, "CPU time of each search")
	islands     = flag.Int("islands", 1, "number of islands; several are limited by -generations")
	generations = flag.Int64("generations", 500, "generations of each of several islands")
	changes     = flag.String("set", "{}", `parameters to change in every search, such as {"BlameRate": 0.5}`)
)

// variants returns some parameters as "all", and without each move and each other mechanism in turn.
func variants(base *hybrid.Params) map[string]*hybrid.Params {
	all := map[string]*hybrid.Params{"all": base}
	for _, name := range search.MoveNames() {
		params := *base
		params.Shares = map[string]float64{}
		maps.Copy(params.Shares, base.Shares)
		params.Shares[name], all["no-"+name] = 0, &params
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[hybrid.Params]()) {
		if params := *base; field.Type.Kind() != reflect.Map {
			reflect.ValueOf(&params).Elem().FieldByIndex(field.Index).SetZero()
			all["no-"+field.Name] = &params
		}
	}
	return all
}

// BenchmarkMechanisms reports what each variant reaches on each case. With -benchtime 3x, that is the mean of seeds 1 to 3.
func BenchmarkMechanisms(b *testing.B) {
	base := hybrid.Defaults()
	if err := json.Unmarshal([]byte(*changes), base); err != nil {
		b.Fatal(err)
	}
	paths, err := filepath.Glob(*cases)
	if len(paths) == 0 {
		b.Fatalf("no file matches %s: %v", *cases, err)
	}
	all := variants(base)
	for _, path := range paths {
		p := loadProblem(b, path)
		for _, name := range slices.Sorted(maps.Keys(all)) {
			b.Run(name+"/"+filepath.Base(path), func(b *testing.B) { measure(b, p, all[name]) })
		}
	}
}

func measure(b *testing.B, p *problem.Problem, params *hybrid.Params) {
	options, clock := solver.Options{Islands: *islands}, spentCPU
	if options.Limits = (ring.Limits{Time: *cpuTime}); *islands > 1 {
		options.Limits, clock = ring.Limits{Iterations: *generations}, nil
	}
	var cost, unserved float64
	for b.Loop() {
		options.Seed++
		score, err := solver.SolveWith(b.Context(), p, options, params, clock)
		if err != nil {
			b.Fatal(err)
		}
		cost, unserved = cost+score.Cost+score.Penalty, unserved+float64(score.Unserved)
	}
	b.ReportMetric(cost/float64(b.N), "cost")
	b.ReportMetric(unserved/float64(b.N), "unserved")
}

// spentCPU is a clock that other work on the machine does not move.
func spentCPU() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func loadProblem(b *testing.B, path string) *problem.Problem {
	loader := load.Loader{Note: func(string) {}, Warn: func(plan.Faults) {}}
	file, err := loader.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	days, err := file.Compile(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return days[0].Plan.Problem
}

func TestTheSearchStaysFeasibleWithoutAnyOneMechanism(t *testing.T) {
	all := variants(hybrid.Defaults())
	for seed, name := range slices.Sorted(maps.Keys(all)) {
		if name != "all" && reflect.DeepEqual(all[name], hybrid.Defaults()) {
			t.Errorf("%s switches nothing off", name)
		}
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 30), solvertest.SomeOf(rng, solvertest.AllFeatures))
		if _, err := solver.SolveWith(t.Context(), p, options(solver.Hybrid, 3), all[name], nil); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
