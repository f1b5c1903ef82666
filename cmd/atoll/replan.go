package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
)

func newReplanCommand(source *clusterSource) *cobra.Command {
	cmd := source.command("replan", "Plan the rest of a day again, without editing the plan",
		`Solve a plan with what its spec and its ConfigMaps say now, even if its day is over. If nothing has
changed, it keeps its routes.

The time, the locks and the events go to the plan's RoutingDay, where no sync from Git undoes them.
They end when the plan's date changes. Locks add up until --unlock removes them. Events add up too,
and one of the same trip, kind and stop corrects the earlier.`,
		" --now 12:00 --lock T001,T004 --watch", " --events events.csv", " --unlock T004")
	var replan kubeclient.Replan
	var watch bool
	var timeout time.Duration
	addKept(cmd, &replan.Kept)
	events := addEventFlags(cmd)
	replan.Events = func(spec v1alpha1.ProblemSpec) ([]v1alpha1.Event, error) { return events.readEvents(cmd, spec) }
	cmd.Flags().BoolVarP(&watch, "watch", "w", false, "then follow the plan to its end, as the watch command does")
	addTimeout(cmd, &timeout)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if timeout != 0 && !watch {
			return usageError(cmd, errors.New("--timeout needs --watch"))
		}
		client, name, err := source.open(cmd, args[0])
		if err != nil {
			return err
		}
		replan.Warn = func(warning string) { fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning) }
		if err := client.Replan(cmd.Context(), name, replan); err != nil {
			return err
		}
		if fmt.Fprintf(cmd.OutOrStdout(), "routingplan.%s/%s re-plan requested\n", v1alpha1.GroupVersion.Group, name); !watch {
			return nil
		}
		ctx, cancel := watchContext(cmd.Context(), timeout)
		defer cancel()
		return watchPlan(ctx, cmd, client, name)
	}
	return cmd
}
