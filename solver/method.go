package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/atoll-routing/atoll/internal/methods"
	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/evolve"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/paper/genetic"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// complete fills in the defaults of the chosen method, and checks the options.
func (o *Options) complete() error {
	o.Algorithm, o.Islands = cmp.Or(o.Algorithm, Hybrid), cmp.Or(o.Islands, 1)
	var policy migration.Policy
	switch o.Algorithm {
	case Savings:
	case Hybrid:
		policy = evolve.DefaultMigration()
	case MetaRaPS:
		o.MetaRaPS = cmp.Or(o.MetaRaPS, new(tuning.DefaultMetaRaPS()))
		policy = savings.DefaultMigration()
	case Genetic:
		o.Genetic = cmp.Or(o.Genetic, new(tuning.DefaultGenetic()))
		o.Limits.Iterations = cmp.Or(o.Limits.Iterations, tuning.DefaultGenerations)
		policy = genetic.DefaultMigration()
	default:
		return fmt.Errorf("unknown algorithm %q", o.Algorithm)
	}
	o.Migration.Interval = cmp.Or(o.Migration.Interval, policy.Interval)
	o.Migration.Migrants = cmp.Or(o.Migration.Migrants, policy.Migrants)
	limits := o.Limits
	switch {
	case min(limits.Time, limits.StallTime, o.Elapsed) < 0,
		min(limits.Iterations, limits.StallIterations, o.Migration.Interval) < 0,
		min(o.Islands, o.Migration.Migrants) < 0:
		return errors.New("limits, migration, islands and elapsed time must not be negative")
	case limits.Time == 0 && limits.Iterations == 0 && o.Algorithm != Savings:
		return errors.New("a search needs a time limit or an iteration limit")
	}
	return nil
}

func (o *Options) startsAtRandom() bool {
	return o.Algorithm == Genetic && o.Genetic.Start == tuning.StartRandom
}

// method returns the maker of each island's search.
func (r *run) method(ctx context.Context) func(index int) island.Search {
	if r.Algorithm == Hybrid && r.model == nil {
		r.model = search.NewModel(r.problem, r.start.Solution)
	}
	if r.Algorithm == Hybrid && r.model.Params.Apportion && len(r.problem.Previous) == 0 && r.Start == nil {
		r.apportionStart(ctx)
	}
	return func(index int) island.Search {
		rng := rand.New(rand.NewPCG(uint64(r.Seed), uint64(r.Ordinal)<<32|uint64(index)))
		var search island.Search
		switch {
		case r.model != nil:
			return evolve.New(r.model, *r.start, rng)
		case r.Algorithm == Genetic:
			search = genetic.New(r.problem, *r.Genetic, rng)
		default:
			search = savings.NewMetaRaPS(r.problem, *r.MetaRaPS, rng)
		}
		if r.Start != nil {
			search.Welcome(*r.start)
		}
		return search
	}
}

// refusal names the fields of a problem that a method cannot honour, if there are any.
func (a Algorithm) refusal(p *problem.Problem) error {
	var names []string
	for _, use := range methods.Uses(p) {
		if a != Hybrid && use.IsRefusedBy(a == Genetic) {
			names = append(names, strings.TrimPrefix(use.List+"."+use.Field, "."))
		}
	}
	if names == nil {
		return nil
	}
	return fmt.Errorf("the %s method cannot honour %s; %s can", a, strings.Join(names, ", "), Hybrid)
}
