//go:build e2e && node

package install

import (
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestInstallForSomeNamespaces(t *testing.T) {
	deleteCRDAfter(t)
	createNamespace(t, "team")
	createNamespace(t, "team-too")
	createNamespace(t, "other-team")
	kubectl(t, "apply", "--server-side", "-k", config+"/crd")
	kubectl(t, "wait", "crd/"+crdName, "crd/"+dayCRDName, "--for=condition=Established", patience)
	kubectl(t, "apply", "-n", "other-team", "-f", planFile)

	helm(t, "install", "atoll", chart, "-n", "team", imageValues(image),
		"--set=watchNamespace=team,watchNamespaces={team-too},crd.install=false", "--wait", patience)

	for key, document := range parseManifest(t, helm(t, "get", "manifest", "atoll", "-n", "team")) {
		if !strings.HasPrefix(decode[metav1.PartialObjectMetadata](t, document).Namespace, "team") {
			t.Errorf("%s is outside the namespaces", key)
		}
	}
	kubectl(t, "apply", "-n", "team-too", "-f", planFile)
	solve(t, "team")
	solve(t, "team-too")
	if status := get[v1alpha1.RoutingPlan](t, "-n", "other-team", "routingplan/day").Status; status.Phase != "" {
		t.Errorf("a plan in another namespace is %s, want it untouched", status.Phase)
	}
	checkRights(t, "system:serviceaccount:team:atoll-operator", map[string]bool{
		"list routingplans -n team":         true,
		"list routingplans -n other-team":   false,
		"create statefulsets -n other-team": false,
	})
	helm(t, "uninstall", "atoll", "-n", "team", "--wait", patience)
}
