//go:build e2e && node && soak

package install

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// TestUpgradeFromARelease needs that release's source and programs: make test-upgrade.
func TestUpgradeFromARelease(t *testing.T) {
	release := os.Getenv("ATOLL_RELEASE")
	if release == "" {
		t.Fatal("ATOLL_RELEASE is not set: make test-upgrade")
	}
	deleteCRDAfter(t)
	createNamespace(t, "upgraded")
	uninstallAfter(t, "upgraded")
	run(t, "load-image", "atoll:released", filepath.Join(release, "bin", "atoll-operator"), filepath.Join(release, "bin", "atoll-island"))
	helm(t, "install", "atoll", filepath.Join(release, "charts", "atoll"), "-n", "upgraded", imageValues("atoll:released"), "--wait", patience)
	solve(t, "upgraded")
	kubectl(t, "apply", "-n", "upgraded", "-k", "testdata/sheets")
	kubectl(t, "wait", "-n", "upgraded", "routingplan/sheets", "--for=condition=Ready", patience)
	sample := decode[v1alpha1.RoutingPlan](t, readFile(t, filepath.Join(release, "examples", "retail-302.yaml")))
	kubectl(t, "create", "-n", "upgraded", "-f", filepath.Join(release, "examples", "retail-302.yaml"))
	kubectl(t, "patch", "-n", "upgraded", "routingplan", sample.Name, "--type=merge", `--patch={"spec":{"islands":1,"search":{"timeLimit":"1h"}}}`)

	plan := func(name string) v1alpha1.RoutingPlan {
		return get[v1alpha1.RoutingPlan](t, "-n", "upgraded", "routingplan", name)
	}
	await := func(what string, holds func(v1alpha1.RoutingPlanStatus) bool) v1alpha1.RoutingPlanStatus {
		for start := time.Now(); time.Since(start) < 3*time.Minute; time.Sleep(time.Second) {
			if got := plan(sample.Name); got.Status.ObservedGeneration == got.Generation && holds(got.Status) {
				return got.Status
			}
		}
		t.Fatalf("waited in vain for %s", what)
		return v1alpha1.RoutingPlanStatus{}
	}
	before := await("some search", func(status v1alpha1.RoutingPlanStatus) bool {
		return status.SearchTime.Duration > 10*time.Second && status.Result.Cost < status.Result.BaselineCost
	})
	finished := []v1alpha1.RoutingPlan{plan("day"), plan("sheets")}

	helm(t, "upgrade", "atoll", chart, "-n", "upgraded", "--reuse-values", imageValues(image), "--wait", patience)
	var pod corev1.Pod
	await("an island of the new image to search", func(v1alpha1.RoutingPlanStatus) bool {
		pods := get[corev1.PodList](t, "-n", "upgraded", "pods", "-l", v1alpha1.PlanLabel+"="+sample.Name).Items
		if len(pods) != 1 || pods[0].Spec.Containers[0].Image != image || pods[0].Status.Phase != corev1.PodRunning {
			return false
		}
		pod = pods[0]
		return strings.Contains(kubectl(t, "logs", "-n", "upgraded", pod.Name), `"Searching"`)
	})
	handedOver := plan(sample.Name).Status.SearchTime.Duration
	after := await("the new island's report", func(status v1alpha1.RoutingPlanStatus) bool {
		return status.SearchTime.Duration > handedOver && len(status.Ring) == 1 && status.Ring[0].BestCost != nil
	})
	if after.Run != before.Run || handedOver < before.SearchTime.Duration || max(after.Result.Cost, *after.Ring[0].BestCost) > before.Result.Cost+0.01 {
		t.Errorf("run %s, at %v after %s, became run %s, at %v after %s, with the island %+v",
			before.Run, before.Result.Cost, before.SearchTime, after.Run, after.Result.Cost, after.SearchTime, after.Ring[0])
	}
	if diff := cmp.Diff(finished, []v1alpha1.RoutingPlan{plan("day"), plan("sheets")}); diff != "" {
		t.Errorf("the finished plans (-before +after):\n%s", diff)
	}

	// The release read the store's two orders as two stops. Its routes must outlive a new phone number, and open whole.
	sheets := copyOf(t, "testdata/sheets")
	writeFile(t, sheets+"/stores.csv", strings.Replace(readFile(t, sheets+"/stores.csv"), "555-0101", "555-0199", 1))
	kubectl(t, "apply", "-n", "upgraded", "-k", sheets)
	kubectl(t, "wait", "-n", "upgraded", "routingplan/sheets", "--for=condition=InputsChanged=false", patience)
	opened := decode[v1alpha1.RoutingPlan](t, kubectl(t, "atoll", "routes", "sheets", "-n", "upgraded", "--output=json"))
	if was := finished[1].Status; opened.Status.Run != was.Run || !cmp.Equal(opened.Status.Result, was.Result) ||
		len(opened.Spec.Stops) == 0 || opened.Spec.Stops[0].Phone != "555-0199" {
		t.Errorf("run %s, with %+v, opens as %+v", was.Run, was.Result, opened)
	}
}
