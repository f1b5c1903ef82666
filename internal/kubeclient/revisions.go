package kubeclient

import (
	"context"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Revisions returns the results that a plan keeps, oldest first.
func (c *Client) Revisions(ctx context.Context, name string) ([]v1alpha1.Revision, error) {
	p, err := c.get(ctx, name)
	if err != nil {
		return nil, err
	}
	return p.Status.Revisions, nil
}

// Revision returns one of them, as a plan that needs no ConfigMap.
func (c *Client) Revision(ctx context.Context, name string, number int32) (*v1alpha1.RoutingPlan, error) {
	p, err := c.get(ctx, name)
	if err != nil {
		return nil, err
	}
	return c.revision(ctx, p, number)
}

func (c *Client) revision(ctx context.Context, p *v1alpha1.RoutingPlan, number int32) (*v1alpha1.RoutingPlan, error) {
	i := slices.IndexFunc(p.Status.Revisions, func(revision v1alpha1.Revision) bool { return revision.Number == number })
	if i < 0 {
		return nil, fmt.Errorf("plan %q keeps no revision %d\nList them with: kubectl atoll revisions %[1]s", p.Name, number)
	}
	kept, err := overflow.JoinRevision(&p.Status.Revisions[i], c.configMaps(ctx))
	if err != nil {
		return nil, fmt.Errorf("reading revision %d of plan %q: %w", number, p.Name, err)
	}
	kept.Namespace, kept.Labels, kept.Annotations = p.Namespace, p.Labels, p.Annotations
	return kept, nil
}

// lastGood returns the routes that a plan had before the edit that left it with none, or nil.
func (c *Client) lastGood(ctx context.Context, p *v1alpha1.RoutingPlan, last *v1alpha1.Revision) (kept *v1alpha1.RoutingPlan, which string, err error) {
	var own *v1alpha1.SavedRoutes
	if p.Status.Previous != nil {
		own = p.Status.Previous.Own
	}
	if last != nil && (own == nil || own.Run == last.Run) {
		if kept, err = c.revision(ctx, p, last.Number); err == nil || own == nil {
			return kept, fmt.Sprint("those of revision ", last.Number), err
		}
	}
	if own == nil {
		return nil, "", nil
	}
	routes, err := overflow.Saved(own)
	if err == nil {
		routes, err = c.wholeResult(ctx, routes)
	}
	if err != nil {
		return nil, "", fmt.Errorf("reading the previous routes of plan %q: %w", p.Name, err)
	}
	for i := range routes.Routes {
		routes.Trips++
		routes.Cost = plan.TwoDecimals(routes.Cost + routes.Routes[i].Cost)
		routes.DistanceKm = result.Sum(routes.DistanceKm, routes.Routes[i].DistanceKm)
	}
	kept = &v1alpha1.RoutingPlan{ObjectMeta: p.ObjectMeta, Status: v1alpha1.RoutingPlanStatus{Result: routes}}
	return kept, "the trips that it last had, without names or what they left unserved", nil
}
