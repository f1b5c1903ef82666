package kubeclient

import (
	"context"
	"fmt"
	"strings"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/rand"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
)

// Finished returns a plan that has its routes, with its day laid over its spec, and all that it keeps in ConfigMaps read in.
func (c *Client) Finished(ctx context.Context, name string) (*v1alpha1.RoutingPlan, error) {
	p, err := c.finished(ctx, name)
	if err != nil {
		return nil, err
	}
	spec, err := c.Resolve(ctx, &p.Spec)
	if err != nil {
		return nil, err
	}
	p.Spec = *spec
	return p, nil
}

func (c *Client) finished(ctx context.Context, name string) (*v1alpha1.RoutingPlan, error) {
	p, err := c.Watch(ctx, name, func(*v1alpha1.RoutingPlan) {})
	if err != nil {
		return nil, err
	}
	if err := result.HasResult(p); err != nil {
		return nil, fmt.Errorf("plan %q: %w", name, err)
	}
	p.Status.Result, err = c.wholeResult(ctx, p.Status.Result)
	return p, err
}

// SolveVariant has a spec solved from a plan's routes, as a plan of its own that is deleted afterwards.
func (c *Client) SolveVariant(ctx context.Context, of *v1alpha1.RoutingPlan, spec v1alpha1.RoutingPlanSpec) (*v1alpha1.Result, error) {
	// The cluster removes one that is left behind.
	const keptSeconds, deletionTimeout = 3600, 10 * time.Second
	spec.Search = new(*spec.Search)
	spec.Search.StartFrom, spec.TTLSecondsAfterFinished = of.Name, new(int32(keptSeconds))
	name := strings.TrimRight(fmt.Sprintf("%.40s", of.Name), ".-") + "-whatif-" + rand.String(6)
	defer func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), deletionTimeout)
		defer cancel()
		_ = c.planMetadata().Delete(ctx, name, metav1.DeleteOptions{})
	}()
	if _, err := c.Submit(ctx, &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: name, OwnerReferences: OwnedBy(of)}, Spec: spec}, false); err != nil {
		return nil, err
	}
	solved, err := c.finished(ctx, name)
	if err != nil {
		return nil, err
	}
	return solved.Status.Result, nil
}
