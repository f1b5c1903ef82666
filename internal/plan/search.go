package plan

import (
	"cmp"
	"math"
	"regexp"
	"time"

	"k8s.io/apimachinery/pkg/util/intstr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

const (
	defaultTimeLimit = "60s"
	defaultSeed      = 1
	maxMigrants      = 100
)

func (c *checker) settings(search *v1alpha1.Search) solver.Settings {
	const path = "spec.search"
	if search == nil {
		search = &v1alpha1.Search{}
	}
	settings := solver.Settings{Algorithm: cmp.Or(solver.Algorithm(search.Algorithm), solver.Hybrid), Seed: defaultSeed}
	c.oneOf(path+".algorithm", string(settings.Algorithm),
		string(solver.Hybrid), string(solver.Genetic), string(solver.MetaRaPS), string(solver.Savings))
	if search.Seed != nil {
		settings.Seed = *search.Seed
	}
	settings.Limits = ring.Limits{
		Time:       c.searchTime(path+".timeLimit", cmp.Or(search.TimeLimit, defaultTimeLimit)),
		Iterations: c.atLeast(path+".maxIterations", search.MaxIterations, 1, 0),
	}
	if stall := search.StallLimit; stall != nil && stall.Type == intstr.Int {
		settings.Limits.StallIterations = c.atLeast(path+".stallLimit", new(int64(stall.IntVal)), 1, 0)
	} else if stall != nil {
		settings.Limits.StallTime = c.searchTime(path+".stallLimit", v1alpha1.Duration(stall.StrVal))
	}
	if gap := search.GapPercent; gap != nil && c.positive(path+".gapPercent", *gap, 100) {
		if settings.Limits.GapPercent = *gap; cmp.Or(settings.Algorithm, solver.Hybrid) != solver.Hybrid {
			c.fault(path+".gapPercent", "the %s method proves no bound; use hybrid, or remove the field", settings.Algorithm)
		}
	}
	if m := search.Migration; m != nil {
		settings.Migration.Interval = c.atLeast(path+".migration.interval", m.Interval, 1, 0)
		c.setCount(&settings.Migration.Migrants, path+".migration.migrants", m.Migrants, 1, maxMigrants)
	}
	if search.MetaRaPS != nil || search.Genetic != nil {
		settings.MetaRaPS = c.metaRaPS(path+".metaRaPS", search.MetaRaPS)
		settings.Genetic = c.genetic(path+".genetic", search.Genetic)
		settings.Genetic.MetaRaPS = *settings.MetaRaPS
	}
	return settings
}

func (c *checker) searchTime(path string, text v1alpha1.Duration) time.Duration {
	duration, ok := ParseDuration(text)
	if !ok || duration <= 0 {
		c.fault(path, "must be a duration above zero, such as 90s or 1h30m, but is %.40q", text)
	}
	return duration
}

func (c *checker) metaRaPS(path string, spec *v1alpha1.MetaRaPS) *tuning.MetaRaPS {
	params := tuning.DefaultMetaRaPS()
	if spec != nil {
		c.setChance(&params.PH, path+".ph", spec.PH)
		c.setChance(&params.Priority, path+".priority", spec.Priority)
		c.setChance(&params.Restriction, path+".restriction", spec.Restriction)
		c.setChance(&params.Improvement, path+".improvement", spec.Improvement)
	}
	return &params
}

func (c *checker) genetic(path string, spec *v1alpha1.Genetic) *tuning.Genetic {
	params := tuning.DefaultGenetic()
	if spec == nil {
		return &params
	}
	params.Start = cmp.Or(tuning.Start(spec.Start), params.Start)
	c.oneOf(path+".start", string(params.Start),
		string(tuning.StartRandom), string(tuning.StartSavings), string(tuning.StartMetaRaPS))
	params.Selection = cmp.Or(tuning.Selection(spec.Selection), params.Selection)
	c.oneOf(path+".selection", string(params.Selection), string(tuning.SelectElite), string(tuning.SelectProportional))
	c.setCount(&params.Population, path+".population", spec.Population, 2, tuning.MaxPopulation)
	params.Parents = min(params.Parents, params.Population)
	c.setCount(&params.Parents, path+".parents", spec.Parents, 1, params.Population)
	c.setChance(&params.Crossover, path+".crossover", spec.Crossover)
	c.setChance(&params.Mutation, path+".mutation", spec.Mutation)
	c.setChance(&params.Swap, path+".swap", spec.Swap)
	c.setPenalty(&params.DemandPenalty, path+".demandPenalty", spec.DemandPenalty)
	c.setPenalty(&params.OvertimePenalty, path+".overtimePenalty", spec.OvertimePenalty)
	c.setPenalty(&params.WindowPenalty, path+".windowPenalty", spec.WindowPenalty)
	return &params
}

func (c *checker) setCount(param *int, path string, value *int64, low, high int) {
	if value != nil && c.between(path, float64(*value), float64(low), float64(high)) {
		*param = int(*value)
	}
}

func (c *checker) setChance(param *float64, path string, value *float64) {
	if value != nil && c.between(path, *value, 0, 1) {
		*param = *value
	}
}

func (c *checker) setPenalty(param *float64, path string, value *float64) {
	if value != nil && c.positive(path, *value, tuning.MaxPenalty) {
		*param = *value
	}
}

var deadlinePattern = regexp.MustCompile(`^([0-9]{1,5}([.][0-9]{1,3})?[hms]){1,3}$`)

// checkRun repeats the CRD's rules for the fields that only a cluster uses, for plans that no API
// server has seen.
func (c *checker) checkRun(spec *v1alpha1.RoutingPlanSpec) {
	if spec.Islands != nil {
		c.between("spec.islands", float64(*spec.Islands), 0, v1alpha1.MaxIslands)
	}
	if spec.Autoscale != nil {
		limits := spec.Autoscale.Range(math.MaxInt32)
		c.between("spec.autoscale.max", float64(limits.Max), 1, v1alpha1.MaxIslands)
		c.between("spec.autoscale.min", float64(limits.Min), 1, float64(max(limits.Max, 1)))
	}
	if ttl := spec.TTLSecondsAfterFinished; ttl != nil {
		c.atLeast("spec.ttlSecondsAfterFinished", new(int64(*ttl)), 0, 0)
	}
	if spec.Deadline == "" || deadlinePattern.MatchString(spec.Deadline) {
		return
	}
	if _, err := time.Parse(time.RFC3339, spec.Deadline); err != nil {
		c.fault("spec.deadline", "must be a duration such as 10m or 1h30m, or a moment such as 2026-12-21T04:00:00Z, but is %.40q",
			spec.Deadline)
	}
}
