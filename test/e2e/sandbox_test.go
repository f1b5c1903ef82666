//go:build e2e

package e2e

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/watch"
	"k8s.io/client-go/tools/cache"
	watchtools "k8s.io/client-go/tools/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// sandbox is one test's namespace, which admits only restricted pods. It fails the test if the
// published cost of any run in it, with its penalties, ever rises.
type sandbox struct {
	t         testing.TB
	namespace string

	mu sync.Mutex
	// versions holds every version of each plan, oldest first.
	versions map[string][]*v1alpha1.RoutingPlan
}

func newSandbox(tb testing.TB) *sandbox {
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		GenerateName: "atoll-test-",
		Labels:       map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
	check(tb, cluster.Create(tb.Context(), namespace))
	s := &sandbox{t: tb, namespace: namespace.Name, versions: map[string][]*v1alpha1.RoutingPlan{}}
	tb.Cleanup(func() {
		if tb.Failed() {
			s.dump()
		}
		check(tb, cluster.Delete(context.WithoutCancel(tb.Context()), namespace))
	})
	s.watchPlans(namespace.ResourceVersion)
	// Until then the cluster refuses every pod, which would show in the plans' conditions.
	eventually(tb, "the default ServiceAccount", func() bool {
		return cluster.Get(tb.Context(), s.key("default"), &corev1.ServiceAccount{}) == nil
	})
	return s
}

func (s *sandbox) watchPlans(since string) {
	plans, err := watchtools.NewRetryWatcherWithContext(s.t.Context(), since, &cache.ListWatch{
		WatchFuncWithContext: func(ctx context.Context, options metav1.ListOptions) (watch.Interface, error) {
			return cluster.Watch(ctx, &v1alpha1.RoutingPlanList{}, &client.ListOptions{Namespace: s.namespace, Raw: &options})
		},
	})
	check(s.t, err)
	var watching sync.WaitGroup
	watching.Go(func() {
		for event := range plans.ResultChan() {
			if plan, ok := event.Object.(*v1alpha1.RoutingPlan); ok {
				s.note(plan)
			}
		}
	})
	s.t.Cleanup(watching.Wait)
}

func (s *sandbox) note(plan *v1alpha1.RoutingPlan) {
	if before := s.latest(plan.Name); before != nil && before.Status.Run == plan.Status.Run && before.Status.Result != nil {
		old, now := before.Status.Result, plan.Status.Result
		if now == nil || now.UnservedQuantity > old.UnservedQuantity || (now.UnservedQuantity == old.UnservedQuantity && total(now) > total(old)) {
			s.t.Errorf("plan %s had the cost %v, and now has a worse result or none", plan.Name, old.Cost)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.versions[plan.Name] = append(s.versions[plan.Name], plan)
}

func total(result *v1alpha1.Result) float64 { return result.Cost + result.SkipCost + result.ChangeCost }

func (s *sandbox) history(name string) []*v1alpha1.RoutingPlan {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.versions[name]
}

// latest is nil for a plan that the watch has yet to see.
func (s *sandbox) latest(name string) *v1alpha1.RoutingPlan {
	if versions := s.history(name); len(versions) > 0 {
		return versions[len(versions)-1]
	}
	return nil
}

func (s *sandbox) dump() {
	for _, args := range [][]string{
		{"get", "routingplans,pods,events"},
		{"get", "routingplans", "--output=jsonpath={range .items[*]}{.status.conditions}{.status.ring}{end}"},
		{"logs", "--selector=" + v1alpha1.RunLabel, "--prefix", "--tail=10"},
	} {
		out, _ := try("kubectl", append(args, "--namespace", s.namespace)...)
		s.t.Logf("kubectl %s\n%.8000s", strings.Join(args, " "), out)
	}
}

func (s *sandbox) key(name string) client.ObjectKey {
	return client.ObjectKey{Namespace: s.namespace, Name: name}
}

func (s *sandbox) kubectl(args ...string) string {
	s.t.Helper()
	return run(s.t, "kubectl", append([]string{"--namespace", s.namespace}, args...)...)
}

func (s *sandbox) create(object client.Object) {
	s.t.Helper()
	object.SetNamespace(s.namespace)
	check(s.t, cluster.Create(s.t.Context(), object))
}

// file saves a plan for kubectl.
func (s *sandbox) file(plan *v1alpha1.RoutingPlan) string {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "plan.json")
	text, err := json.Marshal(plan)
	check(s.t, err)
	check(s.t, os.WriteFile(path, text, 0o600))
	return path
}

// patch changes a plan's spec, and returns once the watch has seen that.
func (s *sandbox) patch(name, spec string) {
	s.t.Helper()
	// On a busy machine the API server may time out on a large plan.
	eventually(s.t, "the patch to be stored", func() bool {
		output, err := try("kubectl", "--namespace", s.namespace, "patch", "routingplan", name, "--type=merge", `--patch={"spec":`+spec+`}`)
		if err != nil && strings.Contains(output+err.Error(), "(Timeout)") {
			return false
		}
		check(s.t, err)
		return true
	})
	s.catchUp(name)
}

func (s *sandbox) scale(name string, islands int) {
	s.t.Helper()
	s.kubectl("scale", "routingplan/"+name, "--replicas="+strconv.Itoa(islands))
	s.catchUp(name)
}

func (s *sandbox) catchUp(name string) {
	s.t.Helper()
	var stored v1alpha1.RoutingPlan
	check(s.t, cluster.Get(s.t.Context(), s.key(name), &stored))
	eventually(s.t, "the watch to catch up", func() bool {
		plan := s.latest(name)
		return plan != nil && plan.Generation >= stored.Generation
	})
}

// pods are in ring order, for up to ten islands.
func (s *sandbox) pods(name string) []corev1.Pod {
	s.t.Helper()
	var pods corev1.PodList
	check(s.t, cluster.List(s.t.Context(), &pods, client.InNamespace(s.namespace), client.MatchingLabels{v1alpha1.PlanLabel: name}))
	return pods.Items
}

func podNames(pods []corev1.Pod) (names []string) {
	for i := range pods {
		names = append(names, pods[i].Name)
	}
	return names
}

// awaitNone waits until the operator has no object of these kinds left in the namespace.
func (s *sandbox) awaitNone(lists ...client.ObjectList) {
	s.t.Helper()
	eventually(s.t, "the children to go", func() bool {
		return !slices.ContainsFunc(lists, func(list client.ObjectList) bool {
			check(s.t, cluster.List(s.t.Context(), list, client.InNamespace(s.namespace), client.HasLabels{v1alpha1.RunLabel}))
			return meta.LenList(list) > 0
		})
	})
}

func (s *sandbox) awaitNoRing() {
	s.t.Helper()
	s.awaitNone(&corev1.PodList{}, &appsv1.StatefulSetList{}, &corev1.ServiceList{}, &corev1.SecretList{})
}

func (s *sandbox) awaitLog(pod, text string) {
	s.t.Helper()
	eventually(s.t, pod+" to log "+text, func() bool { return strings.Contains(s.kubectl("logs", pod), text) })
}
