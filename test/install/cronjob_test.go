//go:build e2e && node

package install

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// runCronJobExample needs an installed operator.
func runCronJobExample(t *testing.T) {
	createNamespace(t, "daily")
	loadKubectlImage(t, "kubectl:test")
	kubectl(t, "apply", "-n", "daily", "-f", root+"/examples/gitops/cronjob/daily-plan.yaml")
	kubectl(t, "patch", "-n", "daily", "cronjob/daily-plan", `--patch={"spec": {"suspend": true, "jobTemplate": {"spec": {"backoffLimit": 0}}}}`)
	kubectl(t, "set", "image", "-n", "daily", "cronjob/daily-plan", "submit=kubectl:test")
	// In this zone it is about noon, so the date lasts to the end of the test.
	now := time.Now().UTC()
	today := now.Format(time.DateOnly)
	kubectl(t, "set", "env", "-n", "daily", "cronjob/daily-plan", "PATH=/", fmt.Sprintf("TZ=ZZZ%d", now.Hour()-12))

	// runJob exports a day and its orders, and returns the job's log if it fails.
	runJob := func(name, date, orders string) (failure string) {
		plan := strings.Replace(readFile(t, planFile), "spec:\n", "spec:\n  date: \""+date+"\"\n  ordersFrom: {configMap: orders, key: orders.csv}\n", 1)
		kubectl(t, "delete", "configmap", "orders", "-n", "daily", "--ignore-not-found")
		kubectl(t, "create", "configmap", "orders", "-n", "daily", "--from-literal=plan.yaml="+plan, "--from-literal=orders.csv="+orders)
		kubectl(t, "create", "job", name, "-n", "daily", "--from=cronjob/daily-plan")
		kubectl(t, "wait", "-n", "daily", "job/"+name, "--for=jsonpath={.status.conditions[0].type}", patience)
		if get[batchv1.Job](t, "-n", "daily", "job/"+name).Status.Conditions[0].Type == batchv1.JobSuccessCriteriaMet {
			return ""
		}
		return "it failed: " + kubectl(t, "logs", "-n", "daily", "job/"+name)
	}

	if failure := runJob("late", "2020-03-16", "id,demand\na,4\n"); !strings.Contains(failure, `spec.date is "2020-03-16"`) {
		t.Errorf("with an old export, got %q", failure)
	}
	if failure := runJob("late-sheet", today, "id,demand,date\na,4,2020-03-16\n"); !strings.Contains(failure, v1alpha1.ReasonInvalidPlan) {
		t.Errorf("with an old sheet, got %q", failure)
	}
	for trips, orders := range []string{"id,demand\na,4\n", "id,demand\na,4\nb,10\n"} {
		if failure := runJob(fmt.Sprint("export-", trips), today, orders); failure != "" {
			t.Fatal(failure)
		}
		plan := get[v1alpha1.RoutingPlan](t, "-n", "daily", "routingplan", today)
		if result := plan.Status.Result; int(result.Trips) != trips+1 || plan.Spec.TTLSecondsAfterFinished == nil {
			t.Errorf("got %+v and the TTL %v, want a plan that expires, for the orders %q", result, plan.Spec.TTLSecondsAfterFinished, orders)
		}
	}
}

// loadKubectlImage makes the image that the example asks for, with its programs at the root.
func loadKubectlImage(t *testing.T, name string) {
	t.Helper()
	path, err := exec.LookPath("kubectl")
	if err != nil {
		t.Fatal(err)
	}
	arguments := []string{name, path}
	for applet := range strings.FieldsSeq("sh date") {
		link := filepath.Join(t.TempDir(), applet)
		if err := os.Symlink("/bin/busybox", link); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, link)
	}
	run(t, "load-image", arguments...)
}
