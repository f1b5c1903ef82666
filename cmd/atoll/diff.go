package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/diff"
)

const diffHelp = `Show what changed between two results: the trips that were changed, added or removed, the
orders that moved, the new times that stores should be told, the changes in orders and in what is
left out, and the totals.

Trips are paired by their ids. If those mean nothing to each other, as in two plans that were solved
apart, trips are paired by what they deliver. The exit status is 0 whether or not anything changed.

`

// newDiffCommand takes result files and, unless cluster is nil, plans on the cluster too.
func newDiffCommand(cluster *clusterSource) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show what changed between two results",
		Long:  diffHelp + "OLD and NEW are what atoll solve or kubectl get prints with -o json or -o yaml, or - for standard input.",
		Example: `  atoll diff morning.json noon.json
  atoll diff week.yaml week.yaml --old-plan monday --new-plan tuesday -o yaml`,
		Args: arguments("OLD", "NEW"),
	}
	if cluster != nil {
		cmd.Long = diffHelp + "OLD and NEW are RoutingPlans on the cluster, or result files: - or a name that ends in .json, .yaml, .yml or .gz."
		cmd.Example = `  kubectl atoll diff last-wednesday wednesday
  kubectl atoll diff wednesday@1 wednesday   # its first revision, and its routes now`
		cmd.ValidArgsFunction = cluster.completePlans(2)
	}
	var files [2]fileSource
	cmd.Flags().StringVar(&files[0].planName, "old-plan", "", "`name` of the plan to take from OLD, if that file holds several")
	cmd.Flags().StringVar(&files[1].planName, "new-plan", "", "`name` of the plan to take from NEW, if that file holds several")
	match, matches := diff.Auto, []string{string(diff.Auto), string(diff.ByID), string(diff.ByContent)}
	cmd.Flags().Func("match", "`how` to pair the trips: "+either(matches)+" (default auto)", func(text string) error {
		match = diff.Match(text)
		return checkChoice(text, matches)
	})
	complete(cmd, "match", matches)
	format := outputFlag(cmd, "table", "json", "yaml")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if args[0] == "-" && args[1] == "-" {
			return usageError(cmd, errors.New("only one file can be standard input"))
		}
		var plans [2]*v1alpha1.RoutingPlan
		for i, flag := range []string{"--old-plan", "--new-plan"} {
			if plans[i], err = readRoutes(cmd, cluster, &files[i], flag, args[i]); err != nil {
				return err
			}
		}
		changes := diff.Compare(plans[0], plans[1], match)
		return printAs(cmd, *format, changes, changes.Text)
	}
	return cmd
}

// readRoutes does not check a result against its spec, since the old one is often in the very file
// that was edited to plan the day again.
func readRoutes(cmd *cobra.Command, cluster *clusterSource, file *fileSource, flag, argument string) (*v1alpha1.RoutingPlan, error) {
	var p *v1alpha1.RoutingPlan
	var err error
	switch {
	case cluster == nil || namesFile(argument):
		p, err = file.read(cmd, argument, flag)
	case file.planName != "":
		err = usageError(cmd, fmt.Errorf("%s is for a file, and %q names a plan on the cluster", flag, argument))
	default:
		p, err = cluster.read(cmd, argument)
	}
	if err != nil {
		return nil, err
	}
	if _, err := result.Routes(p); err != nil {
		return nil, advise(argument, p, err)
	}
	warnUnfinished(cmd, load.FileName(argument), p)
	return p, nil
}
