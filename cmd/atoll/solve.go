package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/render/live"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/save"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

func newSolveCommand() *cobra.Command {
	var flags planFlags
	cmd := &cobra.Command{
		Use:   "solve PLAN",
		Short: "Find routes for a plan, in this process",
		Long: `Find routes for a plan, in this process. Ctrl-C asks the search to finish, which takes at most a tenth
of its time limit, and a second Ctrl-C stops it at once. Either way the best routes are printed.

PLAN is a file of RoutingPlans in YAML or JSON, a VRPLIB, Solomon or DIMACS benchmark file, or -
for standard input. A plan that holds a result, as the output of solve does, starts from its routes.

The exit status is 0 if all demand is served, skipped optional stops aside, 3 if some is not, and 1
on error.`,
		Example: `  atoll solve examples/retail-302.yaml --time-limit 10s
  atoll solve fleet.yaml --stops stores.xlsx --orders today.csv
  atoll solve day.yaml -o json > routes.json
  atoll solve day.yaml --start-from routes.json --change-cost 25 --lock T001,T002
  atoll solve day.yaml --now 12:00 --output-file day.yaml
  atoll solve X-n101-k25.vrp --stall-limit 5s -o sol`,
		Args: arguments("PLAN"),
	}
	flags.addInput(cmd)
	flags.addSearch(cmd)
	flags.addAlgorithm(cmd)
	flags.addReplanning(cmd)
	format := outputFlag(cmd, "table", "json", "yaml", "sol")
	var target save.Target
	cmd.Flags().StringVar(&target.Path, "output-file", "", "write the result to this `file`, which may be PLAN; without -o, its name gives the format")
	addForce(cmd, &target.Force)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := flags.open(cmd, args[0], warn)
		if err != nil {
			return err
		}
		if target.Path == "-" {
			target.Path = ""
		}
		if target.Path != "" {
			if !cmd.Flags().Changed("output") {
				*format = cmp.Or(save.FormatOf(target.Path), *format)
			}
			if err := target.CheckResult(file, *format); err != nil {
				return err
			}
		}
		days, err := file.Compile(cmd.Context())
		if err != nil {
			return err
		}
		if len(days) > 1 && *format == "sol" {
			return usageError(cmd, errors.New("a .sol file holds one plan; choose it with --plan"))
		}
		out := &save.Results{Out: cmd.OutOrStdout(), Format: *format, Several: len(days) > 1, InPlace: file.IsAt(target.Path)}
		if target.Path == "" {
			return solveAll(cmd, days, out)
		}
		return solveInto(cmd, days, out, target.Path)
	}
	return cmd
}

// solveInto writes a file only if every plan is solved. Results that do not reach it are printed.
func solveInto(cmd *cobra.Command, days []*load.Input, out *save.Results, path string) error {
	var content bytes.Buffer
	out.Out = &content
	outcome := solveAll(cmd, days, out)
	err := outcome
	if outcome == nil || errors.Is(outcome, exitUnserved) {
		err = save.Bytes(path, content.Bytes())
	}
	if err != nil {
		_, _ = content.WriteTo(cmd.OutOrStdout()) // The first error is the one to tell.
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s.\n", load.FileName(path))
	return outcome
}

// solveAll solves one plan after another. Whatever ends it early, the results so far are printed.
func solveAll(cmd *cobra.Command, days []*load.Input, out *save.Results) (err error) {
	asked, ctx, stop := finishable(cmd.Context())
	defer stop()
	defer func() { err = cmp.Or(out.Flush(), err) }()
	stderr := cmd.ErrOrStderr()
	var unserved int
	results := map[*v1alpha1.RoutingPlan]*v1alpha1.Result{}
	for i, in := range days {
		if i > 0 && asked.Err() != nil {
			return fmt.Errorf("interrupted with %s still to solve", text.Count(len(days)-i, "plan"))
		}
		if earlier := in.Follows(); earlier != nil {
			if err := in.StartFrom(results[earlier]); err != nil {
				return err
			}
		}
		best, result, err := solveOne(ctx, asked, stderr, in)
		if err != nil {
			return err
		}
		if err := out.Add(in, *best, result); err != nil {
			return fmt.Errorf("writing the result: %w", err)
		}
		results[in.Document] = result
		unserved += text.UnservedStops(result, &in.Document.Spec.ProblemSpec)
	}
	if unserved == 0 {
		return nil
	}
	if out.Format != "table" || out.Several || out.Out != cmd.OutOrStdout() {
		fmt.Fprintf(stderr, "Demand is left unserved at %s.\n", text.Count(unserved, "stop"))
	}
	return exitUnserved
}

func solveOne(ctx, asked context.Context, stderr io.Writer, in *load.Input) (*solution.Scored, *v1alpha1.Result, error) {
	in.Announce(stderr)
	show, erase := live.Progress(stderr, in.Plan)
	result, found, err := in.Plan.Solve(ctx, solver.Options{Islands: in.Islands, Elapsed: in.Elapsed, Finish: asked.Done(), OnProgress: show})
	erase()
	if err != nil {
		return nil, nil, err
	}
	if asked.Err() != nil {
		fmt.Fprintf(stderr, "Interrupted after %.1fs; these are the best routes so far.\n", found.Elapsed.Seconds())
	}
	if in.Benchmark == nil {
		advice.AddRemedies(ctx, in.Plan, result)
	}
	return found.Best, result, nil
}
