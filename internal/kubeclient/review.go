package kubeclient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

var errStartFromFile = errors.New("is a file, and a cluster starts only from its own plans\n" +
	"Name a plan in the same namespace, or plan from the file here with atoll solve")

// Submission is a file of plans on its way to a cluster.
type Submission struct {
	Plans []*v1alpha1.RoutingPlan
	path  string
	kept  load.Kept
	// solved names the plans that have a result in the file.
	solved []string
}

// NewSubmission checks the plans in the data of the file at a path.
func NewSubmission(path string, data []byte, kept load.Kept) (*Submission, plan.Faults, error) {
	plans, warnings, err := load.ReadPlans(data, kept)
	if err != nil {
		return nil, warnings, load.Blame(load.FileName(path), err)
	}
	s := &Submission{Plans: plans, path: path, kept: kept}
	// The plans were read from the same data.
	results, _ := result.ReadStored(data)
	for _, stored := range results {
		s.solved = append(s.solved, stored.Plan)
	}
	return s, warnings, nil
}

// Review holds one of the plans against the cluster, before any is sent. It refuses what only atoll
// solve could do, and warns of what would be lost.
func (c *Client) Review(ctx context.Context, s *Submission, p *v1alpha1.RoutingPlan) (warnings []string, err error) {
	// The cluster's trips may have the same ids as the file's, and be other trips.
	if load.Replans(&p.Spec) && slices.Contains(s.solved, p.Name) {
		warnings = append(warnings, "the result in the file is not sent; lockedRoutes, now and changeCost apply to the routes that the cluster has")
	}
	waits, err := c.reviewStartFrom(ctx, s, p)
	if err != nil {
		return nil, err
	}
	return slices.Concat(warnings, waits), c.In(c.namespaceOf(p)).reviewKept(ctx, p, s.kept)
}

func (c *Client) namespaceOf(p *v1alpha1.RoutingPlan) string { return cmp.Or(p.Namespace, c.namespace) }

// reviewStartFrom refuses a startFrom for which the operator would wait for ever.
func (c *Client) reviewStartFrom(ctx context.Context, s *Submission, p *v1alpha1.RoutingPlan) (warnings []string, err error) {
	name, namespace := load.StartFromIn(&p.Spec), c.namespaceOf(p)
	switch {
	case name == "":
		return nil, nil
	case len(validation.IsDNS1123Subdomain(name)) > 0:
		return nil, fmt.Errorf("%s: %q is not a plan's name, so it %w", load.StartFromPath, name, errStartFromFile)
	case slices.ContainsFunc(s.Plans, func(other *v1alpha1.RoutingPlan) bool { return other.Name == name && c.namespaceOf(other) == namespace }):
		return nil, nil
	}
	if found, err := c.In(namespace).CanStartFrom(ctx, p.Name, name); found || err != nil {
		return nil, err
	}
	if HasFileEnding(name) || load.HasResultFile(filepath.Join(filepath.Dir(s.path), name)) {
		return nil, fmt.Errorf("%s: namespace %q has no plan %q; that %w", load.StartFromPath, namespace, name, errStartFromFile)
	}
	return []string{fmt.Sprintf("%s: namespace %q has no plan %q yet, and the operator will wait for it", load.StartFromPath, namespace, name)}, nil
}

// HasFileEnding reports whether a name that a plan could have is more likely that of a result file.
func HasFileEnding(name string) bool {
	return slices.Contains([]string{".json", ".yaml", ".yml", ".gz"}, strings.ToLower(filepath.Ext(name)))
}

// reviewKept refuses to write a now or locks into a plan that Git would put back.
func (c *Client) reviewKept(ctx context.Context, p *v1alpha1.RoutingPlan, kept load.Kept) error {
	if p.Name == "" || p.Spec.Date != "" || !kept.IsSet() {
		return nil
	}
	stored := &v1alpha1.RoutingPlan{}
	if err := c.plans.Get().Namespace(c.namespace).Resource(resource).Name(p.Name).Do(ctx).Into(stored); apierrors.IsNotFound(err) {
		return nil
	} else if err != nil {
		return ignoreForbidden(err)
	}
	if isFromGit(stored) {
		return fmt.Errorf("is applied from Git and %w", errNeedsDate)
	}
	return nil
}

// isFromGit knows Argo CD and Flux by their field managers.
func isFromGit(stored *v1alpha1.RoutingPlan) bool {
	return slices.ContainsFunc(stored.ManagedFields, func(entry metav1.ManagedFieldsEntry) bool {
		return entry.Manager == "argocd-controller" || entry.Manager == "kustomize-controller"
	})
}
