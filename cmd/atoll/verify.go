package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/save"
)

const exitBrokenRule exitStatus = 4 //nolint:errname // It is named as the other statuses are.

var errTwoStandardInputs = errors.New("PLAN and ROUTES cannot both be standard input")

func newVerifyCommand() *cobra.Command {
	flags := planFlags{loader: load.Loader{Audits: true}}
	cmd := &cobra.Command{
		Use:   "verify PLAN ROUTES",
		Short: "Price your own routes, and list the rules that they break",
		Long: `Time and price your own routes by a plan's model, and list the rules that they break.

ROUTES is the JSON or YAML that solve prints, or a CSV or xlsx file with a row for each visit and
the columns trip, stop and quantity, as export writes it, or a file such as this:

  routes:
  - vehicleType: truck    # unset: the cheapest that can make the trip
    visits:
    - {stop: "001", quantity: 9}
    - {stop: "004", orders: [{id: PO1, quantity: 5}]}

A sheet may also have the columns order, category, vehicleType, vehicle, depot, sequence, pickup,
tripDeparture, tripReturn, arrival, start, departure and breaks, by these or common English and
Portuguese headers. A visit to a stop that lists orders has a row for each.
In a plan with a working day, stated times are checked, and missing times and vehicles are fitted.

The exit status is 0 if the routes keep every rule and deliver all demand, 3 if they only leave
demand unserved, 4 if they break a rule, and 1 on error. An order with a skipCost may be left out.`,
		Example: `  atoll verify examples/small.yaml examples/small-routes.csv
  atoll verify day.yaml edited.xlsx --column trip=Load --save edited.json`,
		Args: arguments("PLAN", "ROUTES"),
	}
	flags.addInput(cmd)
	flags.addReplanning(cmd)
	options := addRetime(cmd)
	var target save.Target
	cmd.Flags().StringVar(&target.Path, "save", "", "if the routes keep every rule, write them to this .json or .yaml `file` as a solved plan")
	addForce(cmd, &target.Force)
	format := outputFlag(cmd, "table", "json", "yaml")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == "-" && args[1] == "-" {
			return errTwoStandardInputs
		}
		file, err := flags.open(cmd, args[0], warn, args[1])
		if err != nil {
			return err
		}
		if target.Path != "" {
			if err := target.CheckRoutes(file); err != nil {
				return err
			}
		}
		in, err := file.CompileOne(cmd.Context(), target.Path != "")
		if err != nil {
			return err
		}
		audit, err := file.Audit(in, args[1], *options)
		if err != nil {
			return err
		}
		err = printAs(cmd, *format, audit, func() string { return audit.Text(&in.Document.Spec.ProblemSpec) })
		switch {
		case err != nil:
			return fmt.Errorf("writing the result: %w", err)
		case len(audit.Violations) > 0:
			if target.Path != "" {
				fmt.Fprintf(cmd.ErrOrStderr(), "%s is not written, since a result keeps every rule. "+
					"solve --start-from takes the routes as they are, and mends them.\n", load.FileName(target.Path))
			}
			return exitBrokenRule
		case target.Path != "":
			if err := save.Routes(cmd.Context(), target.Path, file, in, audit); err != nil {
				return err
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s.\n", load.FileName(target.Path))
		}
		if len(audit.Unserved) > 0 {
			return exitUnserved
		}
		return nil
	}
	return cmd
}

func addRetime(cmd *cobra.Command) *verify.Options {
	var options verify.Options
	cmd.Flags().BoolVar(&options.Retime, "retime", false, "leave aside the times and breaks that the routes state, and work them out again")
	return &options
}
