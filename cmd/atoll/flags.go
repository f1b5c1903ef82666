package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/util/intstr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/benchmark"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// planFlags are the flags that say how to read a plan, and that override its search.
type planFlags struct {
	loader  load.Loader
	sources sourceFlags
	// A field of search is unset unless its flag is given.
	search v1alpha1.Search
}

// addInput adds the flags of any command that reads a plan.
func (f *planFlags) addInput(cmd *cobra.Command) {
	cmd.Flags().Var(&f.loader.Rounding, "round", "how a benchmark file's distances are rounded: "+either(benchmark.RoundingNames))
	complete(cmd, "round", benchmark.RoundingNames)
	cmd.Flags().StringVar(&f.loader.Name, "plan", "", "take only the plan of this `name` from a file that holds several")
	f.sources.routes = &f.loader.Routes
	f.sources.add(cmd)
	cmd.Flags().StringVar(&f.loader.Routes.Sheet, "routes-sheet", "", "the `name` of the workbook's sheet with the routes")
}

// addSearch adds the flags of any command that searches.
func (f *planFlags) addSearch(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("islands", "search on `N` islands, one goroutine each (default: the plan's, or 2)", func(text string) error {
		n, err := wholeNumber(text, 1, v1alpha1.MaxIslands)
		f.loader.Islands = int(n)
		return err
	})
	flags.Func("time-limit", "stop after this `duration` (default: the plan's, or 60s)", func(text string) error {
		if f.search.TimeLimit = v1alpha1.Duration(text); !isSearchTime(text) {
			return errors.New("must be a duration above zero, such as 90s or 1h30m")
		}
		return nil
	})
	flags.Func("seed", "start the random numbers from `N` (default: the plan's, or 1)", func(text string) error {
		n, err := wholeNumber(text, math.MinInt64, math.MaxInt64)
		f.search.Seed = &n
		return err
	})
	flags.Func("max-iterations", "stop after `N` generations of each island", func(text string) error {
		n, err := wholeNumber(text, 1, math.MaxInt64)
		f.search.MaxIterations = &n
		return err
	})
	flags.Func("gap-percent", "stop once the routes are proven within this `percent` of the cheapest", func(text string) error {
		gap, err := strconv.ParseFloat(text, 64)
		if f.search.GapPercent = &gap; err != nil || !(gap > 0 && gap <= 100) {
			return errors.New("must be a number above 0, and at most 100")
		}
		return nil
	})
	flags.Func("stall-limit", "stop when nothing improves for this `limit`: generations, or a duration", func(text string) error {
		if n, err := wholeNumber(text, 1, math.MaxInt32); err == nil {
			f.search.StallLimit = new(intstr.FromInt32(int32(n)))
			return nil
		}
		if f.search.StallLimit = new(intstr.FromString(text)); !isSearchTime(text) {
			return errors.New("must be a number of generations, such as 500, or a duration, such as 30s")
		}
		return nil
	})
}

// addReplanning adds the flags about previous routes.
func (f *planFlags) addReplanning(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Func("start-from", "start from the routes in this `file`, a result or a sheet; \"\" starts afresh (default: the plan's startFrom, or its own result)",
		func(text string) error {
			f.loader.StartFrom = &text
			return nil
		})
	flags.Func("change-cost", "the `price` of each change that someone must be told: a delivery, a vehicle, an order of visits or a time", func(text string) error {
		price, err := strconv.ParseFloat(text, 64)
		if err != nil || !(price >= 0) || math.IsInf(price, 0) {
			return errors.New("must be a number that is not negative, such as 25 or 7.5")
		}
		f.search.ChangeCost = &price
		return nil
	})
	addKept(cmd, &f.loader.Kept)
}

// addKept adds the flags that say which previous trips stay as they are.
func addKept(cmd *cobra.Command, kept *load.Kept) {
	flags := cmd.Flags()
	flags.Func("now", "the `time` of a re-plan, such as 12:00: what happened before it is a fact, and no other trip starts before it", func(text string) error {
		kept.Now = v1alpha1.ClockTime(text)
		if _, ok := plan.ParseClock(kept.Now); !ok {
			return errors.New("must be a time such as 12:00; the next morning is 30:00")
		}
		return nil
	})
	flags.Func("lock", "keep these previous `trips` as they are for the rest of the day, such as T001,T004", tripList(&kept.Locks))
	flags.Func("unlock", "let these locked `trips` change again", tripList(&kept.Unlocks))
}

func tripList(ids *[]string) func(string) error {
	return func(text string) error {
		for id := range strings.SplitSeq(text, ",") {
			if id = strings.TrimSpace(id); id == "" {
				return errors.New("must be trip ids with commas between them, such as T001,T004")
			}
			*ids = append(*ids, id)
		}
		return nil
	}
}

func (f *planFlags) addAlgorithm(cmd *cobra.Command) {
	names := []string{
		string(v1alpha1.AlgorithmHybrid), string(v1alpha1.AlgorithmGenetic),
		string(v1alpha1.AlgorithmMetaRaPS), string(v1alpha1.AlgorithmSavings),
	}
	cmd.Flags().Func("algorithm", "search `method`: "+either(names)+" (default: the plan's, or hybrid)", func(text string) error {
		f.search.Algorithm = v1alpha1.Algorithm(text)
		return checkChoice(text, names)
	})
	complete(cmd, "algorithm", names)
}

// override copies the flags that were given into a plan's search.
func (f *planFlags) override(search *v1alpha1.Search) {
	search.Algorithm = cmp.Or(f.search.Algorithm, search.Algorithm)
	search.TimeLimit = cmp.Or(f.search.TimeLimit, search.TimeLimit)
	search.Seed = cmp.Or(f.search.Seed, search.Seed)
	search.MaxIterations = cmp.Or(f.search.MaxIterations, search.MaxIterations)
	search.StallLimit = cmp.Or(f.search.StallLimit, search.StallLimit)
	search.GapPercent = cmp.Or(f.search.GapPercent, search.GapPercent)
	search.ChangeCost = cmp.Or(f.search.ChangeCost, search.ChangeCost)
	if f.loader.StartFrom != nil {
		search.StartFrom = *f.loader.StartFrom
	}
}

func either(choices []string) string { return text.Either(choices) }

// outputFlag adds -o, whose default is the first of the formats.
func outputFlag(cmd *cobra.Command, formats ...string) *string {
	format := formats[0]
	cmd.Flags().FuncP("output", "o", "print in this `format`: "+either(formats)+" (default "+format+")", func(text string) error {
		if format = text; text == "json" {
			cmd.SetOut(&jsonOutput{Writer: cmd.OutOrStdout()})
		}
		return checkChoice(text, formats)
	})
	complete(cmd, "output", formats)
	return &format
}

func complete(cmd *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func checkChoice(text string, choices []string) error {
	if !slices.Contains(choices, text) {
		return errors.New("must be " + either(choices))
	}
	return nil
}

func isSearchTime(text string) bool {
	duration, ok := plan.ParseDuration(v1alpha1.Duration(text))
	return ok && duration > 0
}

func wholeNumber(text string, low, high int64) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n < low || n > high {
		return 0, fmt.Errorf("must be a whole number from %d to %d", low, high)
	}
	return n, nil
}
