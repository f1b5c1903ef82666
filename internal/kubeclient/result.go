package kubeclient

import (
	"context"
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/result"
)

// readAttempts allows for a running plan, whose ConfigMaps are replaced at each improvement.
const readAttempts = 5

// Result returns a plan that needs no ConfigMap: its routes are whole, and its spec holds the stops
// and the orders that they were made for. If an edit has left it with none, they are the last that it
// had. The warning, if any, says so, or what could not be recovered.
func (c *Client) Result(ctx context.Context, name string) (p *v1alpha1.RoutingPlan, warning string, err error) {
	for range readAttempts {
		if p, err = c.get(ctx, name); err == nil {
			p, err = c.withDay(ctx, p)
		}
		if err != nil {
			return nil, "", err
		}
		if lack := result.HasResult(p); lack != nil {
			return c.fallBack(ctx, p, lack)
		}
		if p.Status.Result, err = c.wholeResult(ctx, p.Status.Result); !apierrors.IsNotFound(err) {
			break
		}
	}
	if err != nil {
		return nil, "", fmt.Errorf("reading the routes of plan %q: %w", name, err)
	}
	stale := StaleInputs(p)
	if warning, err = c.readSolvedSpec(ctx, p); err != nil {
		return nil, "", fmt.Errorf("reading the stops and orders of plan %q: %w", name, err)
	}
	return p, strings.TrimSpace(stale + " " + warning), nil
}

// StaleInputs says why a finished plan's routes are not for its present inputs, or is empty.
func StaleInputs(p *v1alpha1.RoutingPlan) string {
	if changed := meta.FindStatusCondition(p.Status.Conditions, v1alpha1.ConditionInputsChanged); changed != nil && changed.Status == metav1.ConditionTrue {
		return changed.Message
	}
	return ""
}

func (c *Client) fallBack(ctx context.Context, p *v1alpha1.RoutingPlan, lack error) (_ *v1alpha1.RoutingPlan, warning string, err error) {
	var last *v1alpha1.Revision
	if revisions := p.Status.Revisions; len(revisions) > 0 {
		last = &revisions[len(revisions)-1]
	}
	// Another day's routes must be asked for by name.
	if result.Current(p) && (last == nil || last.Date == "" || last.Date == p.Spec.Date) {
		kept, which, err := c.lastGood(ctx, p, last)
		if kept != nil || err != nil {
			return kept, fmt.Sprintf("plan %q is %s and has no routes for its present spec; these are %s", p.Name, p.Status.Phase, which), err
		}
	} else if last != nil {
		lack = fmt.Errorf("%w\nIts last routes are %s@%d", lack, p.Name, last.Number)
	}
	return nil, "", fmt.Errorf("plan %q: %w", p.Name, lack)
}

// readSolvedSpec gives the plan the spec that its result was made for: that of its revision, or else what
// its ConfigMaps still hold.
func (c *Client) readSolvedSpec(ctx context.Context, p *v1alpha1.RoutingPlan) (warning string, err error) {
	spec, stale := &p.Spec, StaleInputs(p) != ""
	if p.Status.Revision > 0 && (stale || spec.BaseFrom != nil || spec.StopsFrom != nil || spec.OrdersFrom != nil || spec.VehiclesFrom != nil) {
		if kept, err := c.revision(ctx, p, p.Status.Revision); err == nil && result.HasSpec(kept) {
			spec.ProblemSpec, spec.Search = kept.Spec.ProblemSpec, kept.Spec.Search
			return "", nil
		}
	}
	if warning, err = c.readInputs(ctx, p); err == nil && stale && !fits(p) {
		p.Spec, warning = v1alpha1.RoutingPlanSpec{}, "The spec no longer fits them, so "+bareRoutes
	}
	return warning, err
}

func (c *Client) wholeResult(ctx context.Context, stored *v1alpha1.Result) (*v1alpha1.Result, error) {
	return overflow.Join(stored, c.configMaps(ctx))
}

func (c *Client) configMaps(ctx context.Context) overflow.Getter {
	return func(name string) (*corev1.ConfigMap, error) {
		return c.core.ConfigMaps(c.namespace).Get(ctx, name, metav1.GetOptions{})
	}
}
