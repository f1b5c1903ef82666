//go:build e2e && node && soak

package install

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// applyExample applies one of the examples for the repository at a URL.
func applyExample(t *testing.T, name, url string) {
	t.Helper()
	applyText(t, strings.ReplaceAll(readFile(t, root+"/examples/gitops/"+name), "https://git.example.com/logistics/plans.git", url))
}

func applyText(t *testing.T, manifest string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "manifest.yaml")
	writeFile(t, path, manifest)
	kubectl(t, "apply", "--server-side", "-f", path)
}

// daemon runs a program until the test ends, and shows the end of its log if the test fails.
func daemon(t *testing.T, env []string, program string, args ...string) {
	t.Helper()
	folder := t.TempDir()
	log, err := os.Create(filepath.Join(folder, "log"))
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stdout, command.Stderr = folder, log, log
	command.Env = slices.Concat(os.Environ(), []string{"HOME=" + folder, "TMPDIR=" + folder}, env)
	if err := command.Start(); err != nil {
		t.Fatalf("%v; run make test-gitops", err)
	}
	t.Cleanup(func() {
		_, _ = command.Wait(), log.Close()
		if text := readFile(t, log.Name()); t.Failed() {
			t.Logf("%s %s:\n%s", program, env, text[max(len(text)-3000, 0):])
		}
	})
}

type argoCD struct{}

// argoKind stands in for Argo CD's own CRDs, which its package lacks. They only add a schema.
const argoKind = `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {name: %[2]s.argoproj.io}
spec:
  group: argoproj.io
  names: {kind: %[1]s, plural: %[2]s}
  scope: Namespaced
  versions:
    - {name: v1alpha1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
`

const argoSettings = `
apiVersion: v1
kind: List
items:
  - {apiVersion: v1, kind: Namespace, metadata: {name: argocd}}
  - {apiVersion: v1, kind: ConfigMap, metadata: {name: argocd-cm, namespace: argocd, labels: {app.kubernetes.io/part-of: argocd}}}
  - apiVersion: v1
    kind: Secret
    metadata: {name: argocd-secret, namespace: argocd, labels: {app.kubernetes.io/part-of: argocd}}
    stringData: {server.secretkey: test}
  - apiVersion: argoproj.io/v1alpha1
    kind: AppProject
    metadata: {name: default, namespace: argocd}
    spec: {sourceRepos: ["*"], destinations: [{server: "*", namespace: "*"}], clusterResourceWhitelist: [{group: "*", kind: "*"}]}
`

func startArgoCD(t *testing.T) {
	applyText(t, fmt.Sprintf(argoKind, "Application", "applications")+"---"+fmt.Sprintf(argoKind, "AppProject", "appprojects"))
	kubectl(t, "wait", "crd", "--all", "--for=condition=Established", patience)
	applyText(t, argoSettings)
	kubectl(t, "-n", "argocd", "patch", "configmap", "argocd-cm", "--patch-file", root+"/examples/gitops/argocd/health.yaml")
	const redis = "--redis=127.0.0.1:6379"
	daemon(t, nil, "redis-server", "--bind", "127.0.0.1", "--save", "")
	daemon(t, []string{"ARGOCD_BINARY_NAME=argocd-repo-server", "ARGOCD_GPG_ENABLED=false", "ARGOCD_ASK_PASS_SOCK=ask-pass.sock"}, "argocd", redis)
	daemon(t, []string{"ARGOCD_BINARY_NAME=argocd-application-controller", "ARGOCD_FAKE_IN_CLUSTER=true"},
		"argocd", redis, "--repo-server=127.0.0.1:8081", "--namespace=argocd", "--app-resync=10", "--app-resync-jitter=0")
}

func (argoCD) follow(t *testing.T, url string) { applyExample(t, "argocd/plans.yaml", url) }

func (argoCD) sync(t *testing.T) {
	kubectl(t, "annotate", "-n", "argocd", "application/routing-plans", "argocd.argoproj.io/refresh=hard", "--overwrite")
}

// Argo CD has a health of its own for what is paused.
func (argoCD) health(t *testing.T) (commit string, healthy, failed bool) {
	text := kubectl(t, "get", "-n", "argocd", "application/routing-plans", "--output=jsonpath={.status.sync.revision} {.status.sync.status}/{.status.health.status}")
	commit, state, _ := strings.Cut(text, " ")
	return commit, state == "Synced/Healthy" || state == "Synced/Suspended", state == "Synced/Degraded"
}

type flux struct{}

func startFlux(t *testing.T) {
	for module := range strings.FieldsSeq(os.Getenv("FLUX_MODULES")) {
		kubectl(t, "apply", "--server-side", "-f", module+"/config/crd/bases")
	}
	kubectl(t, "wait", "crd", "--all", "--for=condition=Established", patience)
	kubectl(t, "create", "namespace", "flux-system")
	env, quiet := []string{"RUNTIME_NAMESPACE=flux-system"}, []string{"--metrics-addr=0", "--health-addr=0"}
	daemon(t, env, "source-controller", append(quiet, "--storage-path="+t.TempDir(), "--storage-addr=127.0.0.1:9090", "--storage-adv-addr=127.0.0.1:9090")...)
	daemon(t, env, "kustomize-controller", quiet...)
}

func (flux) follow(t *testing.T, url string) { applyExample(t, "flux/plans.yaml", url) }

func (flux) sync(t *testing.T) {
	kubectl(t, "annotate", "-n", "flux-system", "gitrepository/routing-plans", "kustomization/routing-plans",
		"reconcile.fluxcd.io/requestedAt="+time.Now().Format(time.RFC3339Nano), "--overwrite")
}

func (flux) health(t *testing.T) (commit string, healthy, failed bool) {
	text := kubectl(t, "get", "-n", "flux-system", "kustomization/routing-plans",
		`--output=jsonpath={.status.lastAttemptedRevision} {.status.conditions[?(@.type=="Ready")].reason}`)
	commit, reason, _ := strings.Cut(text, " ")
	return commit, reason == "ReconciliationSucceeded", reason == "HealthCheckFailed"
}
