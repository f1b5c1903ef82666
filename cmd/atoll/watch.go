package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/render/live"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
)

func newWatchCommand(source *clusterSource) *cobra.Command {
	cmd := source.command("watch", "Follow a plan and its ring of islands to the end",
		`Follow a plan and its ring of islands until it is finished. Ctrl-C ends the watch, not the search.
The exit status is 0 if all required demand is served, 3 if some is not, and 1 otherwise,
as when the routes are for inputs that have changed since.`,
		"", " --timeout 10m")
	var timeout time.Duration
	addTimeout(cmd, &timeout)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		client, name, err := source.open(cmd, args[0])
		if err != nil {
			return err
		}
		ctx, cancel := watchContext(cmd.Context(), timeout)
		defer cancel()
		return watchPlan(ctx, cmd, client, name)
	}
	return cmd
}

func addTimeout(cmd *cobra.Command, timeout *time.Duration) {
	cmd.Flags().DurationVar(timeout, "timeout", 0, "give up watching after this long (default: never)")
}

func watchContext(ctx context.Context, timeout time.Duration) (context.Context, context.CancelFunc) {
	if timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, timeout, fmt.Errorf("stopped watching after %s; the plan goes on", timeout))
}

func watchPlan(ctx context.Context, cmd *cobra.Command, client *kubeclient.Client, name string) error {
	last, err := client.Watch(ctx, name, live.Watch(cmd.OutOrStdout()))
	if err == nil && last.Status.Result != nil {
		for _, warning := range last.Status.Result.Warnings {
			fmt.Fprintln(cmd.ErrOrStderr(), "warning:", text.Printable(warning))
		}
	}
	if err == nil && meta.IsStatusConditionFalse(last.Status.Conditions, v1alpha1.ConditionSearched) && last.Status.Result != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning: no island has searched, so these are only the first routes")
	}
	switch {
	case err != nil:
		return err
	case last.Status.Phase == v1alpha1.PhaseFailed:
		return fmt.Errorf("plan %q failed:\n%s", name, result.Why(last))
	case kubeclient.StaleInputs(last) != "":
		return fmt.Errorf("plan %q was not solved again. %s", name, text.Printable(kubeclient.StaleInputs(last)))
	case last.Status.Phase == v1alpha1.PhaseIncomplete:
		return exitUnserved
	}
	return nil
}
