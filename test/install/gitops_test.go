//go:build e2e && node && soak

package install

import (
	"net/http/cgi" //nolint:gosec // It serves only this test's repository, inside the cluster's network.
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// These tests need Argo CD's and Flux's programs: make test-gitops. They run as processes beside the cluster.

const plansNamespace = "routing"

// gitOpsTool is one that the examples are written for.
type gitOpsTool interface {
	// follow applies the tool's example, for the plans of a repository.
	follow(t *testing.T, url string)
	// sync makes the tool fetch and apply now, even if nothing has changed.
	sync(t *testing.T)
	// health returns the commit that the tool has applied, and what it thinks of the plans.
	health(t *testing.T) (commit string, healthy, failed bool)
}

func TestGitOps(t *testing.T) {
	t.Run("Argo CD", func(t *testing.T) { startArgoCD(t); runWeek(t, argoCD{}) })
	t.Run("Flux", func(t *testing.T) { startFlux(t); runWeek(t, flux{}) })
}

// runWeek takes examples/gitops/week through a commit, a re-plan at noon and the next day.
func runWeek(t *testing.T, tool gitOpsTool) {
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(kubectl(t, "get", "routingplans,routingdays", "-n", plansNamespace, "--output=wide"))
		}
		kubectl(t, "delete", "namespace", plansNamespace, patience)
	})
	date := func(days int) string { return time.Now().AddDate(0, 0, days).Format(time.DateOnly) }
	git := newRepository(t, tool)

	// Monday is still to come, in any zone. The other day is long over, and a truck too few left some of it undelivered.
	git.edit("monday.yaml", "2027-03-15", date(1))
	git.edit("tuesday.yaml", "2027-03-16", date(-6))
	git.edit("tuesday.yaml", "spec:\n", "spec:\n  vehicleTypes: [{name: truck, capacity: 14, count: 1, cost: {fixed: 140}}]\n")
	git.commit()
	tool.follow(t, git.url)
	git.awaitHealth(true)
	morning, past := storedPlan(t, "monday"), storedPlan(t, "tuesday")
	if morning.Status.Phase != v1alpha1.PhaseSucceeded || past.Status.Phase != v1alpha1.PhaseIncomplete {
		t.Fatalf("the plans are %s and %s, want Succeeded and Incomplete", morning.Status.Phase, past.Status.Phase)
	}

	loaded := morning.Status.Result.Routes[len(morning.Status.Result.Routes)-1]
	kubectl(t, "atoll", "replan", "monday", "-n", plansNamespace, "--now=12:00", "--lock="+loaded.ID, "--watch", patience)
	noon := storedPlan(t, "monday")
	git.edit("stores.csv", "555-0101", "555-0199")
	git.edit("monday.yaml", "spec:\n", "spec:\n  islands: 1\n")
	git.commit()
	git.awaitHealth(true)
	synced := storedPlan(t, "monday")
	if synced.Status.Run != noon.Status.Run || synced.Status.Run == morning.Status.Run || *synced.Spec.Islands != 1 {
		t.Fatalf("runs %s, %s and %s with %d islands; want one new run at noon, and Git's 1 island",
			morning.Status.Run, noon.Status.Run, synced.Status.Run, *synced.Spec.Islands)
	}

	// Itu closes, and Guarulhos orders more.
	git.edit("stores.csv", "004,Itu,-23.26,-47.30,08:00,17:00,555-0104\n", "005,Jundiai,-23.19,-46.88,08:00,18:00,555-0105\n")
	git.edit("monday.csv", "003,11\n", "003,11\n005,2\n")
	git.commit()
	git.awaitHealth(true)
	afternoon := storedPlan(t, "monday").Status.Result
	isLoaded := func(route v1alpha1.Route) bool {
		return route.ID == loaded.ID && route.Locked && cmp.Equal(route.Visits, loaded.Visits)
	}
	if afternoon.Now != "12:00:00" || !slices.ContainsFunc(afternoon.Routes, isLoaded) || afternoon.Cost <= noon.Status.Result.Cost {
		t.Errorf("after a sync the result is %+v; want the new order, noon and the trip %+v", afternoon, loaded)
	}
	held := storedPlan(t, "tuesday").Status
	if held.Run != past.Status.Run || !meta.IsStatusConditionTrue(held.Conditions, v1alpha1.ConditionInputsChanged) {
		t.Errorf("the past day went from run %s to %s, with %+v", past.Status.Run, held.Run, held.Conditions)
	}
	if routes := kubectl(t, "atoll", "routes", "tuesday", "-n", plansNamespace); !strings.Contains(routes, "Itu") {
		t.Errorf("the past day has lost its closed store:\n%s", routes)
	}

	// The same plan moves on to the next day, which has none of the locked trip's orders.
	git.edit("monday.yaml", date(1), date(2))
	git.edit("monday.csv", "001,23\n002,12\n003,11\n", "")
	git.commit()
	git.awaitHealth(true)
	if next := storedPlan(t, "monday").Status; next.Phase != v1alpha1.PhaseSucceeded || next.Result.Now != "" || len(next.Revisions) != 4 {
		t.Errorf("the next day is %s, with the result %+v and the revisions %+v", next.Phase, next.Result, next.Revisions)
	}

	git.edit("monday.csv", "005,2\n", "005,2\n999,1\n")
	git.commit()
	git.awaitHealth(false)
	git.edit("monday.csv", "999,1\n", "001,1\n")
	git.edit("monday.yaml", "spec:\n", "spec:\n  suspend: true\n")
	git.commit()
	git.awaitHealth(true)
}

func storedPlan(t *testing.T, name string) v1alpha1.RoutingPlan {
	t.Helper()
	return get[v1alpha1.RoutingPlan](t, "-n", plansNamespace, "routingplan", name)
}

// repository holds the example in its folder plans, and is served over HTTP.
type repository struct {
	t           *testing.T
	tool        gitOpsTool
	folder, url string
}

func newRepository(t *testing.T, tool gitOpsTool) *repository {
	r := &repository{t: t, tool: tool, folder: filepath.Join(t.TempDir(), "plans.git")}
	if err := os.CopyFS(filepath.Join(r.folder, "plans"), os.DirFS(root+"/examples/gitops/week")); err != nil {
		t.Fatal(err)
	}
	r.git("init", "--initial-branch=main")
	server := httptest.NewServer(&cgi.Handler{
		Path: filepath.Join(r.git("--exec-path"), "git-http-backend"),
		Env:  []string{"GIT_PROJECT_ROOT=" + filepath.Dir(r.folder), "GIT_HTTP_EXPORT_ALL=1"},
	})
	t.Cleanup(server.Close)
	r.url = server.URL + "/plans.git"
	return r
}

func (r *repository) git(args ...string) string {
	r.t.Helper()
	return run(r.t, "git", append([]string{"-C", r.folder, "-c", "user.name=test", "-c", "user.email=test@example.com"}, args...)...)
}

func (r *repository) edit(name, before, after string) {
	r.t.Helper()
	path := filepath.Join(r.folder, "plans", name)
	text := readFile(r.t, path)
	if !strings.Contains(text, before) {
		r.t.Fatalf("%s lacks %q", name, before)
	}
	writeFile(r.t, path, strings.Replace(text, before, after, 1))
}

func (r *repository) commit() {
	r.t.Helper()
	r.git("add", "--all")
	r.git("commit", "--message=Change the plans")
}

// awaitHealth waits until the tool has applied the last commit, and calls it healthy or else failed.
func (r *repository) awaitHealth(wantHealthy bool) {
	r.t.Helper()
	head := r.git("rev-parse", "HEAD")
	r.tool.sync(r.t)
	for deadline := time.Now().Add(3 * time.Minute); ; time.Sleep(time.Second) {
		commit, healthy, failed := r.tool.health(r.t)
		if strings.HasSuffix(commit, head) && healthy == wantHealthy && failed != wantHealthy && r.plansHaveSettled() {
			return
		}
		if time.Now().After(deadline) {
			r.t.Fatalf("the tool is at %q, healthy %t and failed %t; want %s and healthy %t", commit, healthy, failed, head, wantHealthy)
		}
	}
}

// plansHaveSettled guards against a verdict that is a moment older than the commit beside it.
func (r *repository) plansHaveSettled() bool {
	return !slices.ContainsFunc(get[v1alpha1.RoutingPlanList](r.t, "-n", plansNamespace, "routingplans").Items, func(plan v1alpha1.RoutingPlan) bool {
		return plan.Status.ObservedGeneration != plan.Generation || meta.IsStatusConditionTrue(plan.Status.Conditions, v1alpha1.ConditionReconciling)
	})
}
