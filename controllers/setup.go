// Package controllers reconciles RoutingPlans. It is the operator's own code, not a library.
package controllers

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/time/rate"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/client-go/rest"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"
	"sigs.k8s.io/controller-runtime/pkg/source"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/fair"
	"github.com/atoll-routing/atoll/internal/roads"
)

const (
	// workers is above the number of cores: a reconcile mostly waits for the API server.
	workers = 16
	// maxErrorBackoff keeps a failing step from sleeping through a deadline.
	maxErrorBackoff   = 15 * time.Second
	defaultWorkMemory = 512 << 20
	// eventSubjectIndex finds the events about an object by its UID.
	eventSubjectIndex = "involvedObject.uid"
)

// Config holds the administrator's settings.
type Config struct {
	// Namespace is the operator's own.
	Namespace string
	// WatchNamespaces, unless it is empty, are the only ones whose plans are solved.
	WatchNamespaces []string

	IslandImage      string
	ImagePullPolicy  corev1.PullPolicy
	ImagePullSecrets []string

	// MaxIslands caps the pods of a plan. MaxCPU and MaxMemory, unless zero, cap each of them.
	MaxIslands        int32
	MaxCPU, MaxMemory resource.Quantity
	// MaxActiveRuns caps the runs of a namespace that have pods, and MaxRestarts the restarts of an
	// island. Zero is no cap.
	MaxActiveRuns int
	MaxRestarts   int32
	PodPolicy     PodPolicy
	// IslandDefaults lie under each plan's spec.pod, and need no leave from PodPolicy.
	IslandDefaults v1alpha1.PodSettings
	// WorkMemory is the budget, in bytes, for compiled plans and for making them. Zero is 512 MiB.
	WorkMemory int64

	// Profiles are the routing servers that plans may name in travel.profile or a vehicle type's profile.
	Profiles map[string]*roads.Client

	// Metrics takes the metrics of the plans while this replica leads.
	Metrics prometheus.Registerer
	// Clock tells the time for deadlines, lifetimes and the status. Nil is the system's.
	Clock clock.PassiveClock
}

// NewManager returns a manager that reconciles plans. It sets the scheme and the cache of options,
// and is ready only while that cache works.
func NewManager(ctx context.Context, cluster *rest.Config, config Config, options manager.Options) (manager.Manager, error) {
	options.Scheme, options.Cache = newScheme(), cacheOptions(config.WatchNamespaces)
	health := &cacheHealth{failures: map[*toolscache.Reflector]watchFailure{}}
	options.Cache.DefaultWatchErrorHandler = health.noteFailure
	config.WorkMemory = cmp.Or(config.WorkMemory, defaultWorkMemory)
	if config.Clock == nil {
		config.Clock = clock.RealClock{}
	}
	options.Client.FieldOwner = operatorName
	mgr, err := manager.New(cluster, options)
	if err != nil {
		return nil, fmt.Errorf("creating the manager: %w", err)
	}
	health.cache = mgr.GetCache()
	if err := mgr.AddReadyzCheck("cache", health.check); err != nil {
		return nil, err
	}
	authority, err := loadAuthority(ctx, mgr.GetAPIReader(), mgr.GetClient(), config.Namespace)
	if err != nil {
		return nil, err
	}
	queue := fair.NewQueue(config.WorkMemory)
	r := &reconciler{
		config:    config,
		client:    mgr.GetClient(),
		apiReader: mgr.GetAPIReader(),
		recorder:  mgr.GetEventRecorder(operatorName),
		authority: authority,
		metrics:   newPlanMetrics(mgr.GetCache(), queue),
		nudges:    rate.NewLimiter(nudgesPerSecond, nudgesPerSecond),
		queue:     queue,
	}
	if err := r.watch(ctx, mgr); err != nil {
		return nil, fmt.Errorf("setting up the watches: %w", err)
	}
	return mgr, mgr.Add(manager.RunnableFunc(r.lead))
}

func newScheme() *runtime.Scheme {
	scheme := runtime.NewScheme()
	utilruntime.Must(corev1.AddToScheme(scheme))
	utilruntime.Must(appsv1.AddToScheme(scheme))
	addStoredPlans(scheme)
	return scheme
}

// cacheOptions keep everyone else's objects out of the operator's memory.
func cacheOptions(namespaces []string) cache.Options {
	ours := cache.ByObject{
		Label:     labels.SelectorFromSet(labels.Set{managedByLabel: operatorName}),
		Transform: cache.TransformStripManagedFields(),
	}
	options := cache.Options{ByObject: map[client.Object]cache.ByObject{
		&appsv1.StatefulSet{}: ours,
		&corev1.Service{}:     ours,
		&corev1.Pod{}:         ours,
		&corev1.ConfigMap{}:   ours,
		&corev1.Event{}: {
			Field:     fields.SelectorFromSet(fields.Set{"involvedObject.kind": "StatefulSet", "reason": "FailedCreate"}),
			Transform: cache.TransformStripManagedFields(),
		},
	}}
	for _, namespace := range namespaces {
		if options.DefaultNamespaces == nil {
			options.DefaultNamespaces = map[string]cache.Config{}
		}
		options.DefaultNamespaces[namespace] = cache.Config{}
	}
	return options
}

func (r *reconciler) watch(ctx context.Context, mgr manager.Manager) error {
	err := mgr.GetFieldIndexer().IndexField(ctx, &corev1.Event{}, eventSubjectIndex, func(object client.Object) []string {
		return []string{string(object.(*corev1.Event).InvolvedObject.UID)}
	})
	if err != nil {
		return err
	}
	if err := mgr.GetFieldIndexer().IndexField(ctx, &storedPlan{}, startFromIndex, indexStartFrom); err != nil {
		return err
	}
	// A standby's readiness then covers all that it would need as the leader.
	configMaps := &metav1.PartialObjectMetadata{}
	configMaps.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMap"))
	for _, kind := range []client.Object{&appsv1.StatefulSet{}, &corev1.Service{}, &corev1.Pod{}, &v1alpha1.RoutingDay{}, configMaps} {
		if _, err := mgr.GetCache().GetInformer(ctx, kind); err != nil {
			return err
		}
	}
	return builder.ControllerManagedBy(mgr).
		Named("routingplan").
		For(&storedPlan{}).
		Owns(&appsv1.StatefulSet{}).
		Owns(&corev1.Service{}).
		Owns(&corev1.ConfigMap{}, builder.OnlyMetadata).
		Watches(&storedPlan{}, handler.EnqueueRequestsFromMapFunc(r.plansStartingFrom)).
		Watches(&v1alpha1.RoutingDay{}, handler.EnqueueRequestsFromMapFunc(planOfDay)).
		Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(planOfPod)).
		Watches(&corev1.Event{}, handler.EnqueueRequestsFromMapFunc(r.planOfEvent)).
		WatchesRawSource(source.Func(func(_ context.Context, passes workqueue.TypedRateLimitingInterface[reconcile.Request]) error {
			r.requeue = passes.Add
			return nil
		})).
		WithOptions(controller.Options{
			MaxConcurrentReconciles: workers,
			RateLimiter:             workqueue.NewTypedItemExponentialFailureRateLimiter[reconcile.Request](100*time.Millisecond, maxErrorBackoff),
		}).
		Complete(r)
}

func planOfPod(_ context.Context, pod client.Object) []reconcile.Request {
	name := pod.GetAnnotations()[planNameAnnotation]
	if name == "" {
		return nil
	}
	return []reconcile.Request{{NamespacedName: client.ObjectKey{Namespace: pod.GetNamespace(), Name: name}}}
}

// planOfEvent lets a run that is refused its pods give its memory back at once.
func (r *reconciler) planOfEvent(ctx context.Context, event client.Object) []reconcile.Request {
	subject, set := event.(*corev1.Event).InvolvedObject, &appsv1.StatefulSet{}
	if r.client.Get(ctx, client.ObjectKey{Namespace: subject.Namespace, Name: subject.Name}, set, client.UnsafeDisableDeepCopy) != nil {
		return nil
	}
	return planOfPod(ctx, &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Namespace: set.Namespace, Annotations: set.Spec.Template.Annotations}})
}

// lead runs while this replica is the leader, so that a standby does not count each plan again.
func (r *reconciler) lead(ctx context.Context) error {
	if err := r.config.Metrics.Register(r.metrics); err != nil {
		return fmt.Errorf("registering the metrics: %w", err)
	}
	<-ctx.Done()
	r.config.Metrics.Unregister(r.metrics)
	return nil
}
