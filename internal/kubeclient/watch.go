package kubeclient

import (
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/watch"
	"k8s.io/client-go/tools/cache"
	watchtools "k8s.io/client-go/tools/watch"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
)

// Watch shows each version of a plan until its present spec and day are finished, and returns the last. It
// outlasts a broken connection.
func (c *Client) Watch(ctx context.Context, name string, show func(*v1alpha1.RoutingPlan)) (*v1alpha1.RoutingPlan, error) {
	// An informer would wait in silence for a plan that is missing or forbidden.
	last, err := c.get(ctx, name)
	if err == nil {
		last, err = c.withDay(ctx, last)
	}
	if err != nil {
		return nil, err
	}
	if show(last); result.Finished(last) {
		return last, nil
	}
	errDeleted := fmt.Errorf("plan %q was deleted", name)
	stillThere := func(store cache.Store) (bool, error) {
		if len(store.ListKeys()) == 0 {
			return true, errDeleted
		}
		return false, nil
	}
	source := cache.NewListWatchFromClient(c.plans, resource, c.namespace, fields.OneTermEqualSelector("metadata.name", name))
	_, err = watchtools.UntilWithSync(ctx, source, &v1alpha1.RoutingPlan{}, stillThere, func(event watch.Event) (bool, error) {
		p, isPlan := event.Object.(*v1alpha1.RoutingPlan)
		if event.Type == watch.Deleted || isPlan && p.UID != last.UID {
			return true, errDeleted
		}
		// The first list may come from a cache that is behind, and still holds an earlier spec's result.
		if !isPlan || p.Generation < last.Generation {
			return false, nil
		}
		p, err := c.withDay(ctx, p)
		if err != nil {
			return true, err
		}
		last = p
		show(p)
		return result.Finished(p), nil
	})
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return last, err
}
