package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/save"
	"github.com/atoll-routing/atoll/internal/solution"
)

func newRemedyCommand() *cobra.Command {
	var flags planFlags
	cmd := &cobra.Command{
		Use:   "remedy PLAN ORDER",
		Short: "Serve an unserved order by its cheapest remedy",
		Long: `Serve an unserved order by its cheapest remedy: a later window, overtime, another dock, a hired
trip or another truck. The plan gets that change, and the routes get the order, with no search.

PLAN holds a result, or --start-from names one. ORDER is the id of an order, or of a stop that
lists none. Without --save, the remedy is only printed.`,
		Example: `  atoll remedy day.json 0107 --save day.json
  atoll remedy day.yaml PO5 --start-from routes.json --save mended.json`,
		Args: arguments("PLAN", "ORDER"),
	}
	flags.addInput(cmd)
	cmd.Flags().Func("start-from", "take the routes of the result in this `file` (default: the plan's own)", func(path string) error {
		flags.loader.StartFrom = &path
		return nil
	})
	var target save.Target
	cmd.Flags().StringVar(&target.Path, "save", "", "write the changed plan and its routes to this .json or .yaml `file`, which may be PLAN")
	addForce(cmd, &target.Force)
	format := outputFlag(cmd, "table", "json", "yaml")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := flags.open(cmd, args[0], warn)
		if err == nil && target.Path != "" {
			err = target.CheckRoutes(file)
		}
		if err != nil {
			return err
		}
		in, err := file.CompileOne(cmd.Context(), true)
		if err != nil {
			return err
		}
		if in.Previous() == nil || in.Benchmark != nil {
			return errors.New(load.FileName(args[0]) + " is no RoutingPlan with a result; solve it first, or name its result with --start-from")
		}
		applied, err := advice.Apply(cmd.Context(), plan.Compile, &in.Document.Spec, in.Previous(), args[1])
		if err != nil {
			return err
		}
		err = printAs(cmd, *format, applied.Remedy, func() string { return text.Printable(args[1]+" is "+applied.Remedy.Message) + ".\n" })
		if err != nil || target.Path == "" {
			return err
		}
		in.Document.Spec = *applied.Spec
		err = save.File(target.Path, func(w io.Writer) error {
			out := save.Results{Out: w, Format: save.FormatOf(target.Path), InPlace: file.IsAt(target.Path)}
			return out.Add(in, solution.Scored{}, applied.Result)
		})
		if err == nil {
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s, which costs %s.\n", load.FileName(target.Path), text.Money(applied.Result.Cost))
		}
		return err
	}
	return cmd
}
