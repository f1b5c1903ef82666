package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/cli-runtime/pkg/genericclioptions"
	"k8s.io/client-go/rest"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
)

// completionTimeout keeps a cluster that does not answer from freezing the shell.
const completionTimeout = 10 * time.Second

// clusterSource reads plans from the cluster that kubectl's usual flags choose.
type clusterSource struct {
	flags *genericclioptions.ConfigFlags
}

func newClusterSource(root *cobra.Command) *clusterSource {
	s := &clusterSource{flags: genericclioptions.NewConfigFlags(true)}
	s.flags.AddFlags(root.PersistentFlags())
	cobra.CheckErr(root.RegisterFlagCompletionFunc("namespace", s.completion((*kubeclient.Client).Namespaces)))
	cobra.CheckErr(root.RegisterFlagCompletionFunc("context", s.completeContext))
	return s
}

// connect also reports whether --namespace was given.
func (s *clusterSource) connect(cmd *cobra.Command) (client *kubeclient.Client, namespaceGiven bool, err error) {
	namespace, namespaceGiven, err := s.flags.ToRawKubeConfigLoader().Namespace()
	if err != nil {
		return nil, false, err
	}
	config, err := s.flags.ToRESTConfig()
	if err != nil {
		return nil, false, err
	}
	config.UserAgent = "kubectl-atoll/" + version
	config.WarningHandler = rest.NewWarningWriter(cmd.ErrOrStderr(), rest.WarningWriterOptions{Deduplicate: true})
	client, err = kubeclient.New(config, namespace)
	return client, namespaceGiven, err
}

func (s *clusterSource) command(verb, short, long string, examples ...string) *cobra.Command {
	return &cobra.Command{
		Use:     verb + " NAME",
		Short:   short,
		Long:    long + "\n\nNAME is a RoutingPlan on the cluster.",
		Example: examplesOf("kubectl atoll "+verb+" retail-302", examples),
		Args:    arguments("NAME"),

		ValidArgsFunction: s.completePlans(1),
	}
}

// completePlans completes the first so many arguments.
func (s *clusterSource) completePlans(count int) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
		if len(args) >= count {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return s.completion((*kubeclient.Client).Plans)(cmd, args, prefix)
	}
}

// open connects, and returns the name of the plan that an argument stands for.
func (s *clusterSource) open(cmd *cobra.Command, argument string) (client *kubeclient.Client, name string, err error) {
	if name, err = planName(argument); err == nil {
		client, _, err = s.connect(cmd)
	}
	return client, name, err
}

// read takes NAME, or NAME@NUMBER for a revision.
func (s *clusterSource) read(cmd *cobra.Command, argument string) (*v1alpha1.RoutingPlan, error) {
	client, name, err := s.open(cmd, argument)
	if err != nil {
		return nil, err
	}
	if name, revision, isRevision := strings.Cut(name, "@"); isRevision {
		number, err := wholeNumber(revision, 1, math.MaxInt32)
		if err != nil {
			return nil, fmt.Errorf("the revision in %q %w", argument, err)
		}
		return client.Revision(cmd.Context(), name, int32(number))
	}
	p, warning, err := client.Result(cmd.Context(), name)
	if errors.Is(err, result.ErrNoResult) {
		err = fmt.Errorf("%w\nFollow it with: kubectl atoll watch %s", err, name)
	}
	if err != nil {
		return nil, err
	}
	if warning != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", text.Printable(warning))
	}
	return p, nil
}

func (s *clusterSource) load(cmd *cobra.Command, argument string) (*v1alpha1.RoutingPlan, *result.Day, error) {
	p, err := s.read(cmd, argument)
	if err != nil {
		return nil, nil, err
	}
	day, err := result.New(p)
	if err != nil {
		return nil, nil, fmt.Errorf("plan %q: %w", p.Name, err)
	}
	return p, day, nil
}

// planName also takes TYPE/NAME, as kubectl get -o name prints it.
func planName(argument string) (string, error) {
	kind, name, hasKind := strings.Cut(argument, "/")
	if !hasKind {
		return argument, nil
	}
	kind = strings.TrimSuffix(strings.ToLower(kind), "."+v1alpha1.GroupVersion.Group)
	if !slices.Contains([]string{"routingplan", "routingplans", "rp"}, kind) {
		return "", fmt.Errorf("%q is not the name of a plan; to read a result file, run atoll instead of kubectl atoll", argument)
	}
	return name, nil
}

func (s *clusterSource) completion(list func(*kubeclient.Client, context.Context) ([]string, error)) cobra.CompletionFunc {
	return func(cmd *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
		ctx, cancel := context.WithTimeout(cmd.Context(), completionTimeout)
		defer cancel()
		client, _, err := s.connect(cmd)
		if err != nil {
			return completions(nil, prefix)
		}
		// A shell has no place to show an error.
		names, _ := list(client, ctx)
		return completions(names, prefix)
	}
}

func (s *clusterSource) completeContext(_ *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
	config, _ := s.flags.ToRawKubeConfigLoader().RawConfig()
	return completions(slices.Sorted(maps.Keys(config.Contexts)), prefix)
}

func completions(names []string, prefix string) ([]string, cobra.ShellCompDirective) {
	return slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) }), cobra.ShellCompDirectiveNoFileComp
}
