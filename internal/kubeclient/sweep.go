package kubeclient

import (
	"context"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/tools/pager"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	// matrixLifetime is how long a finished plan keeps its packed matrices, for a re-plan. Its routes
	// need none, and a year of them would fill etcd.
	matrixLifetime = 7 * 24 * time.Hour
	// uploadTime is how long a packed file may wait for the plan that will own it.
	uploadTime = time.Hour
	// plansPerPage is low, since a plan may take over a megabyte.
	plansPerPage = 50
)

// sweep deletes the namespace's packed files that no plan needs, but for those just sent. It leaves
// whatever it cannot judge or delete to the next sweep.
func (c *Client) sweep(ctx context.Context, sent []packedFile) {
	list, err := c.configMapMetadata().List(ctx, metav1.ListOptions{LabelSelector: packedLabel})
	if err != nil {
		return
	}
	doubtful := slices.DeleteFunc(list.Items, func(head metav1.PartialObjectMetadata) bool {
		if slices.ContainsFunc(sent, func(file packedFile) bool { return file.ConfigMap == head.Name }) {
			return true
		}
		if len(head.OwnerReferences) == 0 {
			return time.Since(head.CreationTimestamp.Time) < uploadTime
		}
		// Routes are printed with their stops, those of earlier revisions too.
		return head.Labels[packedLabel] == packedStops
	})
	if len(doubtful) == 0 {
		return
	}
	needed, err := c.neededConfigMaps(ctx)
	if err != nil {
		return
	}
	for _, head := range doubtful {
		if !needed[head.Name] {
			// The version spares one that has just gained an owner.
			_ = c.configMapMetadata().Delete(ctx, head.Name, *metav1.NewRVDeletionPrecondition(head.ResourceVersion))
		}
	}
}

// neededConfigMaps goes by the specs and not by owners, which a copied or a restored plan is not among.
func (c *Client) neededConfigMaps(ctx context.Context) (map[string]bool, error) {
	needed := map[string]bool{}
	plans := pager.New(func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
		return c.plans.Get().Namespace(c.namespace).Resource(resource).VersionedParams(&options, metav1.ParameterCodec).Do(ctx).Get()
	})
	plans.PageSize, plans.PageBufferSize = plansPerPage, 1
	return needed, plans.EachListItem(ctx, metav1.ListOptions{}, func(object runtime.Object) error {
		p := object.(*v1alpha1.RoutingPlan)
		for _, from := range []*v1alpha1.TableSource{p.Spec.StopsFrom, p.Spec.VehiclesFrom} {
			if from != nil {
				needed[from.ConfigMap] = true
			}
		}
		ended := p.Status.CompletionTime
		isOver := ended != nil && p.Status.ObservedGeneration == p.Generation && time.Since(ended.Time) > matrixLifetime
		if travel := p.Spec.Travel; travel != nil && travel.MatrixFrom != nil && !isOver {
			needed[travel.MatrixFrom.ConfigMap] = true
		}
		return nil
	})
}
