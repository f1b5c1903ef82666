package cluster

import (
	"context"
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/resourceversion"
	"k8s.io/apimachinery/pkg/util/wait"
	apiwatch "k8s.io/apimachinery/pkg/watch"
	"k8s.io/client-go/dynamic"
	"k8s.io/client-go/tools/cache"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	plansResource, daysResource = "routingplans", "routingdays"
	fieldManager                = "atoll-board"
)

type object[T any] interface {
	*T
	metav1.Object
}

// watched holds the objects of one kind.
type watched[T any, P object[T]] struct {
	resource dynamic.NamespaceableResourceInterface
	// stores has one for each namespace, or for "" one of them all.
	stores map[string]cache.Store
}

// watch decodes each object by itself, so that one team's broken plan cannot hide the plans of all.
func watch[T any, P object[T]](ctx context.Context, client dynamic.Interface, resource string, namespaces []string, changed func(P)) (*watched[T, P], error) {
	w := &watched[T, P]{resource: client.Resource(v1alpha1.GroupVersion.WithResource(resource)), stores: map[string]cache.Store{}}
	if len(namespaces) == 0 {
		namespaces = []string{metav1.NamespaceAll}
	}
	notify := func(stored any) {
		if gone, ok := stored.(cache.DeletedFinalStateUnknown); ok {
			stored = gone.Obj
		}
		changed(stored.(P))
	}
	for _, namespace := range namespaces {
		objects := w.resource.Namespace(namespace)
		// An informer would wait in silence for a kind that is missing or forbidden.
		if _, err := objects.List(ctx, metav1.ListOptions{Limit: 1}); err != nil {
			return nil, fmt.Errorf("listing %s: %w", resource, err)
		}
		store, informer := cache.NewInformerWithOptions(cache.InformerOptions{
			ListerWatcher: &cache.ListWatch{
				ListWithContextFunc: func(ctx context.Context, o metav1.ListOptions) (runtime.Object, error) { return objects.List(ctx, o) },
				WatchFuncWithContext: func(ctx context.Context, o metav1.ListOptions) (apiwatch.Interface, error) {
					return objects.Watch(ctx, o)
				},
			},
			ObjectType: &unstructured.Unstructured{}, Transform: decode[T, P],
			Handler: cache.ResourceEventHandlerFuncs{AddFunc: notify, UpdateFunc: func(_, stored any) { notify(stored) }, DeleteFunc: notify},
		})
		go informer.RunWithContext(ctx)
		if w.stores[namespace] = store; !cache.WaitForCacheSync(ctx.Done(), informer.HasSynced) {
			return nil, ctx.Err()
		}
	}
	return w, nil
}

// decode leaves out the spec of an object that has no typed form. The operator says why in its status.
func decode[T any, P object[T]](stored any) (any, error) {
	raw, isRaw := stored.(*unstructured.Unstructured)
	if !isRaw {
		return stored, nil
	}
	raw.SetManagedFields(nil)
	var err error
	for _, doubtful := range []string{"", "spec", "status"} {
		delete(raw.Object, doubtful)
		typed := P(new(T))
		if err = runtime.DefaultUnstructuredConverter.FromUnstructured(raw.Object, typed); err == nil {
			return typed, nil
		}
	}
	return nil, err
}

func (w *watched[T, P]) storeOf(namespace string) cache.Store {
	if all := w.stores[metav1.NamespaceAll]; all != nil {
		return all
	}
	return w.stores[namespace]
}

func (w *watched[T, P]) covers(namespace string) bool { return w.storeOf(namespace) != nil }

// get returns nil for an object that is not there.
func (w *watched[T, P]) get(namespace, name string) P {
	if w.covers(namespace) {
		if stored, exists, _ := w.storeOf(namespace).GetByKey(namespace + "/" + name); exists {
			return stored.(P)
		}
	}
	return nil
}

func (w *watched[T, P]) list() (all []P) {
	for _, store := range w.stores {
		for _, stored := range store.List() {
			all = append(all, stored.(P))
		}
	}
	return all
}

// await returns once the watch has brought an object that was written.
func (w *watched[T, P]) await(ctx context.Context, written metav1.Object) error {
	return until(ctx, func() bool {
		seen := w.get(written.GetNamespace(), written.GetName())
		if seen == nil {
			return false
		}
		order, err := resourceversion.CompareResourceVersion(seen.GetResourceVersion(), written.GetResourceVersion())
		return err != nil || order >= 0
	})
}

func until(ctx context.Context, done func() bool) error {
	return wait.PollUntilContextTimeout(ctx, 2*time.Millisecond, 30*time.Second, true, func(context.Context) (bool, error) { return done(), nil })
}
