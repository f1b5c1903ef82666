// Package whatif solves some days under named changes, with the same start and effort, and compares the outcomes.
package whatif

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

// AsItIs names the variant with no change.
const AsItIs = "as it is"

// The bounds and defaults of a study's effort.
const (
	DefaultSeeds                       = 3
	MaxSeeds                           = 20
	defaultTimeLimit v1alpha1.Duration = "10s"
)

// Day is one to study.
type Day struct {
	Name string
	// Spec holds its stops itself.
	Spec *v1alpha1.RoutingPlanSpec
	// Start has the routes that every search starts from. If it is nil, a first search of the day as it is makes them.
	Start *v1alpha1.Result
}

// Job is one search, of a day with a variant's changes and a seed.
type Job struct {
	Day
	Variant string
}

// Study is days, and the variants of each.
type Study struct {
	Days     []Day
	Variants []Variant
	// Seeds is the number of searches of each variant, and AtOnce how many of all may run side by side.
	Seeds, AtOnce int
	// Compile may be nil if Solve is set. Each variant is then checked only as far as needs no roads.
	Compile advice.Compiler
	// Solve is nil to search in this process.
	Solve func(context.Context, Job) (*v1alpha1.Result, error)
	// OnStart, if set, is told of each search, by the goroutine that called Run.
	OnStart func(job Job, number, of int)
}

// Run searches every variant of every day. With no variants, it takes the routes that a day has as they stand, if they hold.
func (s *Study) Run(ctx context.Context) (*Table, error) {
	variants, seeds := append([]Variant{{Name: AsItIs}}, s.Variants...), s.Seeds
	if len(s.Variants) == 0 {
		seeds = 1
	}
	jobs, err := s.jobs(variants, seeds)
	if err != nil {
		return nil, err
	}
	if s.Solve == nil {
		s.Solve = s.solveHere
	}
	each, begun, all := len(variants)*seeds, 0, len(jobs)
	for _, day := range s.Days {
		if day.Start == nil && len(s.Variants) > 0 {
			all++
		}
	}
	announce := func(job Job) {
		if begun++; s.OnStart != nil {
			s.OnStart(job, begun, all)
		}
	}
	figures := make([]Figures, len(jobs))
	group, ctx := errgroup.WithContext(ctx)
	free := make(chan struct{}, max(s.AtOnce, 1))
	var start *v1alpha1.Result
	for i, job := range jobs {
		if free <- struct{}{}; ctx.Err() != nil {
			return nil, cmp.Or(group.Wait(), ctx.Err())
		}
		if len(s.Variants) == 0 {
			if stands := s.asItStands(job.Day); stands != nil {
				figures[i], all = figuresOf(job.Spec, stands), all-1
				<-free
				continue
			}
		} else if job.Start == nil && i%each == 0 {
			announce(Job{job.Day, "first routes"})
			if start, err = s.Solve(ctx, job); err != nil {
				return nil, cmp.Or(group.Wait(), job.failed(err))
			}
		}
		job.Start = cmp.Or(job.Start, start)
		announce(job)
		group.Go(func() error {
			defer func() { <-free }()
			found, err := s.Solve(ctx, job)
			if err == nil {
				figures[i] = figuresOf(job.Spec, found)
			}
			return job.failed(err)
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return newTable(s.Days, variants, seeds, figures), nil
}

func (j Job) failed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s, %.100q: %w", j.Name, j.Variant, err)
}

// jobs lists the searches by day, then by variant, and then by seed.
func (s *Study) jobs(variants []Variant, seeds int) (jobs []Job, err error) {
	if len(s.Variants) > maxVariants {
		return nil, fmt.Errorf("a study has at most %d variants, and this has %d", maxVariants, len(s.Variants))
	}
	for _, day := range s.Days {
		for k, variant := range variants {
			job, spec := Job{day, variant.Name}, *day.Spec
			if slices.ContainsFunc(variants[:k], func(other Variant) bool { return other.Name == variant.Name }) {
				return nil, fmt.Errorf("two variants are named %.100q", variant.Name)
			}
			if spec.ProblemSpec, err = variant.Of(spec.ProblemSpec); err == nil {
				err = s.check(Day{Spec: &spec, Start: day.Start})
			}
			if err != nil {
				return nil, job.failed(err)
			}
			for seed := range seeds {
				job.Spec = withEffort(spec, int64(seed))
				jobs = append(jobs, job)
			}
		}
	}
	return jobs, nil
}

// withEffort takes away what would end one variant's search sooner than another's.
func withEffort(spec v1alpha1.RoutingPlanSpec, seed int64) *v1alpha1.RoutingPlanSpec {
	search := *cmp.Or(spec.Search, &v1alpha1.Search{})
	if search.MaxIterations == nil {
		search.TimeLimit = cmp.Or(search.TimeLimit, defaultTimeLimit)
	}
	search.Seed, search.StallLimit, search.GapPercent = new(*cmp.Or(search.Seed, new(int64(1)))+seed), nil, nil
	spec.Search, spec.Deadline, spec.Suspend, spec.Autoscale = &search, "", false, nil
	spec.Islands = new(cmp.Or(*cmp.Or(spec.Islands, new(int32)), v1alpha1.DefaultIslands))
	return &spec
}

func (s *Study) check(day Day) (err error) {
	if s.Compile != nil {
		_, err = s.compile(day)
	} else if _, faults := plan.Check(day.Spec); len(faults) > 0 {
		err = faults
	}
	return err
}

func (s *Study) compile(day Day) (*plan.Plan, error) {
	p, err := s.Compile(day.Spec)
	if err == nil && day.Start != nil {
		_, err = p.StartFromResult(day.Start)
	}
	return p, err
}

func (s *Study) solveHere(ctx context.Context, job Job) (*v1alpha1.Result, error) {
	p, err := s.compile(job.Day)
	if err != nil {
		return nil, err
	}
	found, _, err := p.Solve(ctx, solver.Options{Islands: int(*job.Spec.Islands)})
	// A search that was cut short would not compare.
	return found, cmp.Or(err, ctx.Err())
}

// asItStands returns nil for routes that are not those of the day's spec.
func (s *Study) asItStands(day Day) *v1alpha1.Result {
	if s.Compile == nil {
		return day.Start
	}
	p, err := s.Compile(day.Spec)
	if err != nil || day.Start == nil || day.Start.Date != day.Spec.Date || p.TakePast(day.Start) != nil {
		return nil
	}
	read, err := p.Solution(day.Start.Routes)
	if err != nil {
		return nil
	}
	stands, err := p.GivenResult(read, day.Start.Routes, 0, solution.Score{})
	if err != nil || len(stands.Unserved) != len(day.Start.Unserved) {
		return nil
	}
	return stands
}
