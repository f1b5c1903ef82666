package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// These tests cover the command line. Package cluster is tested on a real API server.

// servePlans points KUBECONFIG at a server that answers any request for one of the plans, in the
// namespace depot, with that plan, and knows no plan whose name starts with "absent". Any other
// request fails the test.
func servePlans(t *testing.T, plans ...*v1alpha1.RoutingPlan) {
	bodies := map[string]string{}
	for _, p := range plans {
		p.Namespace = "depot"
		bodies["/apis/routing.atoll.dev/v1alpha1/namespaces/depot/routingplans/"+p.Name] = resultText(t, p)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		if r.Method == http.MethodGet && strings.Contains(r.URL.Path, "/routingplans/absent") {
			w.WriteHeader(http.StatusNotFound)
			fmt.Fprint(w, `{"apiVersion": "v1", "kind": "Status", "status": "Failure", "reason": "NotFound", "code": 404}`)
			return
		}
		if bodies[r.URL.Path] == "" {
			t.Errorf("unexpected request: %s %s", r.Method, r.URL)
		}
		fmt.Fprint(w, bodies[r.URL.Path])
	}))
	t.Cleanup(server.Close)
	path := filepath.Join(t.TempDir(), "kubeconfig")
	t.Setenv("KUBECONFIG", path)
	scratchFile(t, path, `current-context: office
clusters: [{name: test, cluster: {server: "`+server.URL+`"}}]
contexts:
- {name: office, context: {cluster: test, namespace: office}}
- {name: warehouse, context: {cluster: test, namespace: depot}}
`)
}

func runPlugin(t *testing.T, stdin string, commandLine ...string) cliResult {
	var stdout, stderr strings.Builder
	root := newRootCommand(commandLine[0])
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	root.SetArgs(programArguments(commandLine))
	return cliResult{status: execute(t.Context(), root), stdout: stdout.String(), stderr: stderr.String()}
}

func TestPluginCommandLines(t *testing.T) {
	monday, failed := resulttest.Large(t, 1), resulttest.Small(t)
	monday.Name, failed.Name = "monday", "failed"
	failed.Status = v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhaseFailed, Conditions: []metav1.Condition{{Type: v1alpha1.ConditionReady, Message: "no such zone"}}}
	servePlans(t, resulttest.Small(t), monday, failed)
	for _, test := range []struct {
		line   string
		status int
		want   string
	}{
		{"/bin/kubectl-atoll -n depot routes small", 0, "001 Campinas"},
		{"kubectl-atoll.exe routes routingplan.routing.atoll.dev/small --context warehouse", 0, "001 Campinas"},
		{"kubectl-atoll routes out/result.json", 1, "to read a result file, run atoll"},
		{"kubectl-atoll routes", 1, "See 'kubectl atoll routes --help'"},
		{"kubectl-atoll -n depot routes failed", 1, "the plan is Failed. no such zone"},
		{"kubectl-atoll -n depot watch monday", 0, "monday  Succeeded"},
		{"kubectl-atoll -n depot watch small", 3, "3 unserved"},
		{"kubectl-atoll -n depot watch failed", 1, "no such zone"},
		{"kubectl-atoll -n depot submit - --watch", 0, "routingplan.routing.atoll.dev/monday submitted\nmonday  Succeeded"},
		{"kubectl-atoll version", 0, "atoll dev"},
		{"kubectl_complete-atoll wat", 0, "watch\t"},
		{"kubectl_complete-atoll routes --context w", 0, "warehouse\n:4"},
	} {
		got := runPlugin(t, roadDay, strings.Fields(test.line)...)
		if got.status != test.status || !strings.Contains(got.stdout+got.stderr, test.want) {
			t.Errorf("%s: got %+v, want the status %d and %q", test.line, got, test.status, test.want)
		}
	}
}

func TestSubmitSendsNothingUnlessAllIsRight(t *testing.T) {
	servePlans(t)
	for second, want := range map[string]string{
		strings.NewReplacer("monday", "tuesday", "demand: 4", "demand: -4").Replace(roadDay): `plan "tuesday": spec.stops[0].demand`,
		strings.Replace(roadDay, "name: monday", "name: tuesday, namespace: office", 1):      `names the namespace "office"`,
		strings.Replace(roadDay, "{name: monday}", "{}", 1):                                  "needs metadata.name",
	} {
		runPlugin(t, roadDay+"---\n"+second, "kubectl-atoll", "submit", "-", "-n", "depot").expect(t, 1, want)
	}
}

func TestSubmitWithStartFrom(t *testing.T) {
	t.Chdir(t.TempDir())
	servePlans(t, resulttest.Small(t), resulttest.Large(t, 1))
	scratchFile(t, "absent-but-here.yaml", "")
	scratchFile(t, "large.json", "")
	for _, test := range []struct {
		startFrom string
		status    int
		want      string
	}{
		{"out/last.json", 1, "is a file, and a cluster starts only from its own plans"},
		{"absent.json", 1, `has no plan "absent.json"; that is a file`},
		{"absent-but-here", 1, "that is a file"},
		{"absent", 0, "the operator will wait for it"},
		{"large", 0, "the result in the file is not sent"},
	} {
		p := resulttest.Small(t)
		p.Spec.Search = &v1alpha1.Search{StartFrom: test.startFrom}
		got := runPlugin(t, resultText(t, p), "kubectl-atoll", "submit", "-", "-n", "depot").expect(t, test.status, test.want)
		if sent := strings.Contains(got.stdout, "submitted"); sent != (test.status == 0) {
			t.Errorf("%s: got the output %q", test.startFrom, got.stdout)
		}
	}
}
