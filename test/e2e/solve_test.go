//go:build e2e

package e2e

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func decodePlan(t *testing.T, text []byte) *v1alpha1.RoutingPlan {
	plan := &v1alpha1.RoutingPlan{}
	check(t, yaml.UnmarshalStrict(text, plan))
	return plan
}

func TestApplyWaitAndReadTheRoutes(t *testing.T) {
	t.Parallel()
	const sample = "../../examples/small.yaml"
	s := newSandbox(t)
	s.kubectl("apply", "--filename", sample)
	s.kubectl("wait", "routingplan/small", "--for=condition=Ready", "--timeout", patience.String())
	solved := s.awaitSolved("small")
	if countIslands(&solved.Status, "Done") == 0 {
		t.Errorf("no island searched: %+v", solved.Status.Ring)
	}
	table := regexp.MustCompile(`PHASE +ISLANDS +COST +SAVING% +GAP% +TRIPS +UNSERVED +SEARCHED .*\nsmall +Succeeded +0 +[\d.]+ +[\d.]+ +[\d.]+ +\d+ +True +Solved`)
	if out := s.kubectl("get", "routingplans"); !table.MatchString(out) {
		t.Errorf("kubectl get prints\n%s", out)
	}
	s.awaitNoRing()

	s.kubectl("apply", "--filename", sample)
	if version := s.kubectl("get", "routingplan/small", "--output=jsonpath={.metadata.resourceVersion}"); version != solved.ResourceVersion {
		t.Errorf("applying the same file again took the plan from version %s to %s", solved.ResourceVersion, version)
	}
}

func TestRetailDayMigratesAroundTheRingByDNSName(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	text, err := os.ReadFile("../../examples/retail-302.yaml")
	check(t, err)
	plan := decodePlan(t, text)
	plan.Spec.Search.TimeLimit, plan.Spec.Pod = v1alpha1.Duration(endless.String()), cpuLimit("100m")
	s.kubectl("apply", "--filename", s.file(plan))

	s.awaitRing(plan.Name, 4)
	for _, pod := range s.pods(plan.Name) {
		if mounts := pod.Spec.Containers[0].VolumeMounts; len(mounts) != 1 || mounts[0].Name != "credentials" {
			t.Errorf("pod %s mounts %+v, want its certificate and no token", pod.Name, mounts)
		}
	}
	s.await(plan.Name, "a saving", func(status *status) bool { return status.Result.Cost < status.Result.BaselineCost })
	ended := s.stop(plan.Name).Status
	if history := ended.Result.History; len(history) < 2 || history[0].Cost != ended.Result.BaselineCost || history[len(history)-1].Cost != ended.Result.Cost {
		t.Errorf("history = %+v, want it to lead from the baseline to the cost %v", history, ended.Result.Cost)
	}
	for _, island := range ended.Ring {
		if island.BestCost == nil || island.Generations == 0 || island.MigrantsSent == 0 || island.MigrantsRejected > 0 {
			t.Errorf("island = %+v, want a best, generations, and migrants that all pass", island)
		}
	}
	s.awaitNoRing()
}

func TestAwkwardNames(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	names := []string{"2026-12-21", "sp.north", strings.Repeat("long.name-", 19) + "0123456789"}
	for _, name := range names {
		s.create(day(name, 10, 2, endless))
	}
	for _, name := range names {
		s.awaitRing(name, 2)
		s.stop(name)
	}
	s.awaitNoRing()
}

func TestTenfoldDayKeepsItsRoutesInConfigMaps(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	plan := decodePlan(t, []byte(run(t, "go", "run", "../../hack/samples", "-stores", "3020")))
	plan.Spec.Islands, plan.Spec.Search.TimeLimit, plan.Spec.Pod = new(int32(1)), v1alpha1.Duration((5 * time.Second).String()), cpuLimit("1")
	s.kubectl("apply", "--server-side", "--filename", s.file(plan))
	if result := s.awaitSolved(plan.Name).Status.Result; len(result.RouteConfigMaps) == 0 {
		t.Errorf("all %d routes are in the status", len(result.Routes))
	}
	s.kubectl("delete", "routingplan", plan.Name)
	s.awaitNoRing()
	s.awaitNone(&corev1.ConfigMapList{})
}

func TestIslandsSolveADayFromAConfigMap(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	file := func(key string) v1alpha1.ConfigMapKey { return v1alpha1.ConfigMapKey{ConfigMap: "files", Key: key} }
	plan := day("day", 0, 1, 3*time.Second)
	plan.Spec.StopsFrom = &v1alpha1.TableSource{ConfigMapKey: file("stores.csv")}
	plan.Spec.Travel = &v1alpha1.Travel{MatrixFrom: new(file("matrix.json"))}
	s.create(plan)
	s.awaitTrouble(v1alpha1.ReasonInputMissing, `"files"`)

	// The roads are short in one direction only.
	s.kubectl("create", "configmap", "files", "--from-literal=stores.csv=id,demand\na,4\nb,5\n",
		`--from-literal=matrix.json={"distances":[[0,9,1],[1,0,9],[9,1,0]],"durations":[[0,60,60],[60,0,60],[60,60,0]]}`)
	ended := s.awaitEnd("day").Status
	if ended.Phase != v1alpha1.PhaseSucceeded || ended.Result.DistanceKm != 3 || *ended.Ring[0].BestCost != ended.Result.Cost {
		t.Errorf("got %s with %+v and the ring %+v, want 3 km at the island's own cost", ended.Phase, ended.Result, ended.Ring)
	}
}
