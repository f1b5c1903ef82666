//go:build e2e && node

package install

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
)

// manifest holds rendered objects by "Kind/name".
type manifest map[string]string

func parseManifest(t *testing.T, text string) manifest {
	t.Helper()
	objects := manifest{}
	for document := range strings.SplitSeq(text, "\n---\n") {
		if head := decode[metav1.PartialObjectMetadata](t, document); head.Kind != "" {
			objects[head.Kind+"/"+head.Name] = document
		}
	}
	return objects
}

func renderChart(t *testing.T, flags ...string) manifest {
	t.Helper()
	return parseManifest(t, helm(t, append([]string{"template", "atoll", chart, "-n", "atoll-system"}, flags...)...))
}

func find[T any](t *testing.T, objects manifest, key string) T {
	t.Helper()
	document, ok := objects[key]
	if !ok {
		t.Fatalf("%s was not rendered", key)
	}
	return decode[T](t, document)
}

func TestChartPassesLint(t *testing.T) {
	helm(t, "lint", "--strict", chart)
	helm(t, "lint", "--strict", chart, "--values=testdata/all-values.yaml")
}

func TestSchemaNamesABadValue(t *testing.T) {
	for setting, place := range map[string]string{
		"replica=2":                              "replica",
		"image.pullPolicy=Sometimes":             "/image/pullPolicy",
		"limits.islands=0":                       "/limits/islands",
		"limits.islands=257":                     "/limits/islands",
		"limits.islandMemory=2GB":                "/limits/islandMemory",
		"limits.islandCPU=-1":                    "/limits/islandCPU",
		"osrmProfiles[0].name=car":               "/osrmProfiles/0",
		"watchNamespace=Not_A_Name":              "/watchNamespace",
		"watchNamespaces={a,Not_A_Name}":         "/watchNamespaces/1",
		"limits.activeRuns=-1":                   "/limits/activeRuns",
		"allowInPods.labels={a*b}":               "/allowInPods/labels/0",
		"serviceMonitor.interval=now":            "/serviceMonitor/interval",
		"valhallaProfiles[0].options.height=410": "/valhallaProfiles/0/options/height",
	} {
		if _, err := try(t, "helm", "template", chart, "--set", setting); err == nil {
			t.Errorf("%s was accepted", setting)
		} else if _, stderr, _ := strings.Cut(err.Error(), "\n"); !strings.Contains(stderr, place) {
			t.Errorf("%s: the error does not name %s: %v", setting, place, err)
		}
	}
}

func TestChartAndKustomizeAgree(t *testing.T) {
	charted := renderChart(t)
	kustomized := parseManifest(t, kubectl(t, "kustomize", config+"/default"))

	for _, name := range []string{crdName, dayCRDName} {
		if diff := cmp.Diff(
			find[apiextensionsv1.CustomResourceDefinition](t, kustomized, "CustomResourceDefinition/"+name).Spec,
			find[apiextensionsv1.CustomResourceDefinition](t, charted, "CustomResourceDefinition/"+name).Spec,
		); diff != "" {
			t.Errorf("CRD (-kustomize +chart):\n%s", diff)
		}
	}

	for inKustomize, inChart := range map[string]string{
		"ClusterRole/atoll-operator": "ClusterRole/atoll-operator",
		"ClusterRole/atoll-editor":   "ClusterRole/atoll-editor",
		"ClusterRole/atoll-viewer":   "ClusterRole/atoll-viewer",
		"Role/atoll-operator":        "Role/atoll-operator-home",
	} {
		want, got := find[rbacv1.Role](t, kustomized, inKustomize), find[rbacv1.Role](t, charted, inChart)
		if diff := cmp.Diff(want.Rules, got.Rules); diff != "" {
			t.Errorf("%s (-kustomize +chart):\n%s", inChart, diff)
		}
	}

	const operator = "Deployment/atoll-operator"
	if diff := cmp.Diff(
		find[appsv1.Deployment](t, kustomized, operator).Spec.Template.Spec,
		find[appsv1.Deployment](t, charted, operator).Spec.Template.Spec,
	); diff != "" {
		t.Errorf("operator pod (-kustomize +chart):\n%s", diff)
	}
}

func TestValuesReachThePod(t *testing.T) {
	objects := renderChart(t, "--values=testdata/all-values.yaml")
	got := find[appsv1.Deployment](t, objects, "Deployment/atoll-operator").Spec.Template
	want := decode[corev1.PodTemplateSpec](t, readFile(t, "testdata/all-values-pod.yaml"))

	// Probes, ports and security contexts do not depend on values.
	container := got.Spec.Containers[0]
	got.Spec.SecurityContext = nil
	got.Spec.Containers = []corev1.Container{{
		Image: container.Image, ImagePullPolicy: container.ImagePullPolicy,
		Args: container.Args, Env: container.Env[:1], Resources: container.Resources, VolumeMounts: container.VolumeMounts,
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("operator pod (-want +got):\n%s", diff)
	}
}

func TestServiceMonitorSelectsTheMetricsService(t *testing.T) {
	const key = "ServiceMonitor/atoll-operator"
	if _, ok := renderChart(t)[key]; ok {
		t.Error("a ServiceMonitor is rendered by default, which fails where its CRD is missing")
	}

	type serviceMonitor struct {
		Spec struct {
			Selector  metav1.LabelSelector    `json:"selector"`
			Endpoints []struct{ Port string } `json:"endpoints"`
		} `json:"spec"`
	}
	objects := renderChart(t, "--set=serviceMonitor.enabled=true")
	monitor := find[serviceMonitor](t, objects, key).Spec
	service := find[corev1.Service](t, objects, "Service/atoll-metrics")
	checkSelects(t, monitor.Selector, service.ObjectMeta)
	port := monitor.Endpoints[0].Port
	if !slices.ContainsFunc(service.Spec.Ports, func(p corev1.ServicePort) bool { return p.Name == port }) {
		t.Errorf("the Service has no port named %s", port)
	}
}

func TestOnlySeveralReplicasGetADisruptionBudget(t *testing.T) {
	const key = "PodDisruptionBudget/atoll-operator"
	if _, ok := renderChart(t)[key]; ok {
		t.Error("a lone replica has a budget")
	}
	objects := renderChart(t, "--set=replicas=2")
	checkSelects(t, *find[policyv1.PodDisruptionBudget](t, objects, key).Spec.Selector,
		find[appsv1.Deployment](t, objects, "Deployment/atoll-operator").Spec.Template.ObjectMeta)
}

func TestAlertsAreOptionalAndUseTheOperatorsMetrics(t *testing.T) {
	const key = "PrometheusRule/atoll-operator"
	if _, ok := renderChart(t)[key]; ok {
		t.Error("alerts are rendered by default, which fails where their CRD is missing")
	}
	used := regexp.MustCompile(`(atoll_\w+?)(_count)?\{job="atoll-metrics", namespace="atoll-system"`).FindAllStringSubmatch(renderChart(t, "--set=alerts.enabled=true")[key], -1)
	if len(used) != 9 {
		t.Errorf("the alerts use the metrics %q, want nine uses", used)
	}
	for _, metric := range used {
		if !strings.Contains(readFile(t, root+"/controllers/metrics.go"), `"`+metric[1]+`"`) {
			t.Errorf("the operator has no metric %s", metric[1])
		}
	}
}

func TestChartRefusesAnOlderKubernetes(t *testing.T) {
	renderChart(t, "--kube-version=1.34.1-gke.100")
	if _, err := try(t, "helm", "template", chart, "--kube-version=1.33.9"); err == nil || !strings.Contains(err.Error(), "kubeVersion") {
		t.Errorf("got the error %v, want one about kubeVersion", err)
	}
}

func checkSelects(t *testing.T, selector metav1.LabelSelector, object metav1.ObjectMeta) {
	t.Helper()
	if len(selector.MatchLabels) == 0 || !labels.SelectorFromSet(selector.MatchLabels).Matches(labels.Set(object.Labels)) {
		t.Errorf("%v does not select %s, which has the labels %v", selector.MatchLabels, object.Name, object.Labels)
	}
}

func TestTheBoardIsOptionalAndKeepsToTheListedNamespaces(t *testing.T) {
	if _, rendered := renderChart(t)["Deployment/atoll-board"]; rendered {
		t.Error("the board is on by default")
	}
	objects := renderChart(t, "--set=watchNamespaces={north},board.enabled=true,board.url=https://board.example.com:8443,board.ingress.enabled=true")
	if _, everywhere := objects["ClusterRole/atoll-board"]; everywhere || find[rbacv1.Role](t, objects, "Role/atoll-board").Namespace != "north" {
		t.Error("the board's rights to plans go beyond the namespace")
	}
	if !strings.Contains(objects["Ingress/atoll-board"], `host: "board.example.com"`) || !strings.Contains(objects["Deployment/atoll-board"], "--watch-namespace=north") {
		t.Errorf("got %s\n%s", objects["Ingress/atoll-board"], objects["Deployment/atoll-board"])
	}
}
