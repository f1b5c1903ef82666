//go:build e2e && node

package install

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// TestHelmRelease follows one release from install to uninstall. Each step builds on the one before.
func TestHelmRelease(t *testing.T) {
	deleteCRDAfter(t)
	createNamespace(t, "release")
	createNamespace(t, "plans")
	uninstallAfter(t, "release")

	for _, step := range []struct {
		name string
		run  func(*testing.T)
	}{
		{"install", installOlderChart},
		{"metrics", readMetrics},
		{"upgrade", upgradeChart},
		{"secure metrics", readSecureMetrics},
		{"roles", checkRoles},
		{"caps and network policies", checkCapsAndPolicies},
		{"CronJob example", runCronJobExample},
		{"orders example", runOrdersExample},
		{"uninstall", uninstallChart},
	} {
		if !t.Run(step.name, step.run) {
			return
		}
	}
}

func packageChart(t *testing.T, folder, version string) string {
	t.Helper()
	destination := t.TempDir()
	helm(t, "package", folder, "--version", version, "--destination", destination)
	return filepath.Join(destination, "atoll-"+version+".tgz")
}

func specFields(crd apiextensionsv1.CustomResourceDefinition) map[string]apiextensionsv1.JSONSchemaProps {
	return crd.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"].Properties
}

// newField is the field that the older chart's CRD lacks.
const newField = "ttlSecondsAfterFinished"

func crdHasNewField(t *testing.T) bool {
	t.Helper()
	_, ok := specFields(get[apiextensionsv1.CustomResourceDefinition](t, "crd", crdName))[newField]
	return ok
}

func installOlderChart(t *testing.T) {
	older := copyOf(t, chart)
	path := filepath.Join(older, "generated", "routing.atoll.dev_routingplans.yaml")
	crd := decode[apiextensionsv1.CustomResourceDefinition](t, readFile(t, path))
	delete(specFields(crd), newField)
	text, err := yaml.Marshal(crd)
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, path, string(text))

	helm(t, "install", "atoll", packageChart(t, older, "0.0.1"), "-n", "release", imageValues(image), "--wait", patience)
	if crdHasNewField(t) {
		t.Fatalf("the older CRD already has %s", newField)
	}
	solve(t, "plans")
}

func upgradeChart(t *testing.T) {
	before := get[v1alpha1.RoutingPlan](t, "-n", "plans", "routingplan/day")
	helm(t, "upgrade", "atoll", packageChart(t, chart, "0.0.2"), "-n", "release", imageValues(nextImage),
		"--set=limits.islands=1,limits.islandCPU=250m,limits.islandMemory=200Mi,metrics.secure=true",
		"--set-json=osrmProfiles="+`[{"name": "truck", "url": "http://osrm.release:5000", "profile": "heavy", "tableLimit": 50}]`,
		"--set=networkPolicy.enabled=true,networkPolicy.planNamespaces={plans}", "--wait", patience)

	if !crdHasNewField(t) {
		t.Errorf("the upgrade did not add %s to the CRD", newField)
	}
	after := get[v1alpha1.RoutingPlan](t, "-n", "plans", "routingplan/day")
	if diff := cmp.Diff(before.Status.Result, after.Status.Result); diff != "" {
		t.Errorf("the finished plan's result (-before +after):\n%s", diff)
	}
	// The old operator leads until it exits, and the next steps are about the new one.
	for _, pod := range get[corev1.PodList](t, "-n", "release", "pods").Items {
		if pod.Spec.Containers[0].Image != nextImage {
			kubectl(t, "wait", "-n", "release", "pod/"+pod.Name, "--for=delete", patience)
		}
	}
}

func checkRoles(t *testing.T) {
	for role, mayWrite := range map[string]bool{"atoll-editor": true, "edit": true, "atoll-viewer": false, "view": false} {
		user := "holder-of-" + role
		kubectl(t, "create", "rolebinding", user, "-n", "plans", "--clusterrole", role, "--user", user)
		checkRights(t, user, map[string]bool{
			"list routingplans -n plans":                        true,
			"update routingdays -n plans":                       mayWrite,
			"create routingplans -n plans":                      mayWrite,
			"patch routingplans --subresource=scale -n plans":   mayWrite,
			"update routingplans --subresource=status -n plans": false,
		})
	}
	checkRights(t, "system:serviceaccount:release:atoll-operator", map[string]bool{
		"create secrets -n plans":     true,
		"get secrets -n plans":        false,
		"list secrets -n plans":       false,
		"list secrets -n release":     false,
		"patch routingplans -n plans": false,
	})
}

// The test cluster's bridge does not enforce policies, so this holds them against the real pods.
func checkCapsAndPolicies(t *testing.T) {
	plan := strings.NewReplacer("name: day", "name: capped", "timeLimit: 2s", "timeLimit: 10m").Replace(readFile(t, planFile))
	path := filepath.Join(t.TempDir(), "plan.yaml")
	writeFile(t, path, plan)
	kubectl(t, "apply", "-n", "plans", "-f", path)
	kubectl(t, "wait", "-n", "plans", "routingplan/capped", "--for=jsonpath={.status.phase}=Running", patience)
	islands := get[appsv1.StatefulSetList](t, "-n", "plans", "statefulsets", "-l", v1alpha1.PlanLabel+"=capped").Items[0].Spec
	kubectl(t, "delete", "-n", "plans", "routingplan/capped")

	container := islands.Template.Spec.Containers[0]
	if *islands.Replicas != 1 || container.Image != nextImage {
		t.Errorf("got %d islands of %s, want 1 of %s", *islands.Replicas, container.Image, nextImage)
	}
	for name, limit := range map[corev1.ResourceName]string{corev1.ResourceCPU: "250m", corev1.ResourceMemory: "200Mi"} {
		if got, ok := container.Resources.Limits[name]; !ok || got.Cmp(resource.MustParse(limit)) > 0 {
			t.Errorf("the island's %s limit is %s, want at most %s", name, &got, limit)
		}
	}

	operator := get[appsv1.Deployment](t, "-n", "release", "deployment/atoll-operator").Spec.Template.ObjectMeta
	checkSelects(t, get[networkingv1.NetworkPolicy](t, "-n", "release", "networkpolicy/atoll-operator").Spec.PodSelector, operator)

	policy := get[networkingv1.NetworkPolicy](t, "-n", "plans", "networkpolicy/atoll-islands").Spec
	ingress, egress := policy.Ingress[0], policy.Egress[0]
	for _, selector := range []*metav1.LabelSelector{&policy.PodSelector, ingress.From[0].PodSelector, egress.To[0].PodSelector} {
		checkSelects(t, *selector, islands.Template.ObjectMeta)
	}
	checkSelects(t, *ingress.From[1].PodSelector, operator)
	checkSelects(t, *ingress.From[1].NamespaceSelector, get[corev1.Namespace](t, "namespace/release").ObjectMeta)
	for _, open := range slices.Concat(ingress.Ports, egress.Ports) {
		isRing := func(p corev1.ContainerPort) bool { return p.Name == "https" && p.ContainerPort == open.Port.IntVal }
		if !slices.ContainsFunc(container.Ports, isRing) {
			t.Errorf("the policy opens port %s, but the islands have %v", open.Port, container.Ports)
		}
	}
}

func uninstallChart(t *testing.T) {
	left := decode[v1alpha1.RoutingPlan](t, readFile(t, root+"/examples/retail-302.yaml"))
	left.Name, left.Spec.Deadline, left.Spec.Search = "left", "40s", &v1alpha1.Search{TimeLimit: "1h"}
	text, err := yaml.Marshal(left)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "plan.yaml")
	writeFile(t, path, string(text))
	kubectl(t, "apply", "-n", "plans", "-f", path)
	kubectl(t, "wait", "-n", "plans", "routingplan/left", "--for=condition=Searched", patience)
	helm(t, "uninstall", "atoll", "-n", "release", "--wait", patience)
	for start := time.Now(); !strings.Contains(kubectl(t, "logs", "-n", "plans", "-l", v1alpha1.PlanLabel+"=left"), "The search ended"); time.Sleep(time.Second) {
		if time.Since(start) > 3*time.Minute {
			t.Fatal("the island searches on past its deadline")
		}
	}

	const kinds = "deployments,services,serviceaccounts,roles,rolebindings,clusterroles,clusterrolebindings,networkpolicies"
	if left := kubectl(t, "get", kinds, "--all-namespaces", "-l", "helm.sh/chart", "--output=name"); left != "" {
		t.Errorf("uninstall left behind:\n%s", left)
	}
	if plan := get[v1alpha1.RoutingPlan](t, "-n", "plans", "routingplan/day"); plan.Status.Result == nil {
		t.Error("the finished plan lost its result")
	}
}
