package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/load"
)

type submitFlags struct {
	watch, force bool
	timeout      time.Duration
	kept         load.Kept
}

func newSubmitCommand(source *clusterSource) *cobra.Command {
	var flags submitFlags
	cmd := &cobra.Command{
		Use:   "submit PLAN",
		Short: "Check a plan and send it to the cluster",
		Long: `Check a plan and send it to the cluster, by server-side apply. If any plan in the file has a
mistake, none is sent. On a cluster, search.startFrom names a plan, never a file.

PLAN is a file of RoutingPlans in YAML or JSON, or - for standard input.`,
		Example: `  kubectl atoll submit day.yaml --watch
  kubectl atoll import --stops stores.xlsx --base fleet.yaml | kubectl atoll submit -`,
		Args: arguments("PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, source, args[0]) },
	}
	cmd.Flags().BoolVarP(&flags.watch, "watch", "w", false, "then follow each plan to its end, as the watch command does")
	cmd.Flags().BoolVar(&flags.force, "force-conflicts", false, "overwrite fields that someone else has set, such as islands after kubectl scale")
	addTimeout(cmd, &flags.timeout)
	addKept(cmd, &flags.kept)
	return cmd
}

func (f *submitFlags) run(cmd *cobra.Command, source *clusterSource, path string) error {
	if f.timeout != 0 && !f.watch {
		return usageError(cmd, errors.New("--timeout needs --watch"))
	}
	data, err := streams(cmd).ReadFile(path)
	if err != nil {
		return err
	}
	submission, warnings, err := kubeclient.NewSubmission(path, data, f.kept)
	if warn(cmd.ErrOrStderr(), warnings); err != nil {
		return err
	}
	plans := submission.Plans
	client, namespaceGiven, err := source.connect(cmd)
	if err != nil {
		return err
	}
	for _, p := range plans {
		switch {
		case p.Name == "" && p.GenerateName == "":
			return fmt.Errorf("%s: a plan needs metadata.name on a cluster", load.FileName(path))
		case namespaceGiven && p.Namespace != "" && p.Namespace != client.Namespace():
			return fmt.Errorf("plan %q names the namespace %q, and --namespace names %q", p.Name, p.Namespace, client.Namespace())
		}
	}
	for _, p := range plans {
		warnings, err := client.Review(cmd.Context(), submission, p)
		if err != nil {
			return fmt.Errorf("plan %q: %w", cmp.Or(p.Name, p.GenerateName), err)
		}
		for _, warning := range warnings {
			fmt.Fprintf(cmd.ErrOrStderr(), "warning: plan %q: %s\n", cmp.Or(p.Name, p.GenerateName), warning)
		}
	}
	for i, p := range plans {
		if plans[i], err = client.In(cmp.Or(p.Namespace, client.Namespace())).SubmitKeeping(cmd.Context(), p, f.kept, f.force); err != nil {
			return fmt.Errorf("plan %q: %w", cmp.Or(p.Name, p.GenerateName), err)
		}
		fmt.Fprintf(cmd.OutOrStdout(), "routingplan.%s/%s submitted\n", v1alpha1.GroupVersion.Group, plans[i].Name)
	}
	if !f.watch {
		return nil
	}
	return f.watchAll(cmd, client, plans)
}

// watchAll goes on past a plan with unserved demand, and stops at one that fails.
func (f *submitFlags) watchAll(cmd *cobra.Command, client *kubeclient.Client, plans []*v1alpha1.RoutingPlan) error {
	ctx, cancel := watchContext(cmd.Context(), f.timeout)
	defer cancel()
	var outcome error
	for _, p := range plans {
		err := watchPlan(ctx, cmd, client.In(p.Namespace), p.Name)
		if err != nil && !errors.Is(err, exitUnserved) {
			return err
		}
		outcome = cmp.Or(outcome, err)
	}
	return outcome
}
