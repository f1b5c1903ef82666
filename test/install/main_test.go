//go:build e2e && node

// Package install tests the ways to install Atoll. Run it with make test-install.
package install

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	root       = "../.."
	chart      = root + "/charts/atoll"
	config     = root + "/config"
	planFile   = "testdata/plan.yaml"
	crdName    = "routingplans.routing.atoll.dev"
	dayCRDName = "routingdays.routing.atoll.dev"
	patience   = "--timeout=3m"
)

var (
	image     = os.Getenv("ATOLL_IMAGE")
	nextImage = os.Getenv("ATOLL_NEXT_IMAGE")
)

func TestMain(m *testing.M) {
	if os.Getenv("ATOLL_TEST_CLUSTER") == "" || image == "" {
		fmt.Fprintln(os.Stderr, "these tests delete the CRD, so they run only on the throwaway cluster: make test-install")
		os.Exit(1)
	}
	m.Run()
}

// try runs a program and returns its output. The error holds what it wrote to stderr.
func try(t *testing.T, program string, args ...string) (string, error) {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.Command(program, args...) //nolint:noctx // also runs in cleanups, after the test's context ends
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s%s", program, strings.Join(args, " "), err, out, &stderr)
	}
	return strings.TrimSpace(string(out)), err
}

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := try(t, program, args...)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func kubectl(t *testing.T, args ...string) string {
	t.Helper()
	return run(t, "kubectl", args...)
}

func helm(t *testing.T, args ...string) string {
	t.Helper()
	return run(t, "helm", args...)
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var value T
	if err := yaml.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func get[T any](t *testing.T, args ...string) T {
	t.Helper()
	return decode[T](t, kubectl(t, append([]string{"get", "--output=json"}, args...)...))
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// copyOf copies a folder into a temporary one, under the same name.
func copyOf(t *testing.T, folder string) string {
	t.Helper()
	target := filepath.Join(t.TempDir(), filepath.Base(folder))
	if err := os.CopyFS(target, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return target
}

// uninstallAfter frees the release's cluster-wide names, even if the test fails.
func uninstallAfter(t *testing.T, namespace string) {
	t.Helper()
	t.Cleanup(func() { helm(t, "uninstall", "atoll", "-n", namespace, "--ignore-not-found") })
}

// imageValues is the Helm flag that selects an image.
func imageValues(image string) string {
	repository, tag, _ := strings.Cut(image, ":")
	return "--set-string=image.repository=" + repository + ",image.tag=" + tag
}

// createNamespace makes a namespace that admits only restricted pods, and shows its state if the test fails.
func createNamespace(t *testing.T, name string) {
	t.Helper()
	kubectl(t, "create", "namespace", name)
	kubectl(t, "label", "namespace", name, "pod-security.kubernetes.io/enforce=restricted")
	t.Cleanup(func() {
		if t.Failed() {
			state, _ := try(t, "kubectl", "get", "pods,events", "-n", name)
			logs, _ := try(t, "kubectl", "logs", "--tail=20", "-l", "app.kubernetes.io/name=atoll", "-n", name)
			t.Logf("namespace %s:\n%s\n%s", name, state, logs)
		}
		kubectl(t, "delete", "namespace", name, "--wait=false")
	})
}

// deleteCRDAfter leaves the cluster ready for the next install.
func deleteCRDAfter(t *testing.T) {
	t.Helper()
	t.Cleanup(func() { kubectl(t, "delete", "crd", crdName, dayCRDName, "--ignore-not-found", patience) })
}

// solve applies the test plan and checks that island pods solve it.
func solve(t *testing.T, namespace string) {
	t.Helper()
	kubectl(t, "apply", "-n", namespace, "-f", planFile)
	kubectl(t, "wait", "-n", namespace, "routingplan/day", "--for=condition=Ready", patience)
	status := get[v1alpha1.RoutingPlan](t, "-n", namespace, "routingplan/day").Status
	if status.Result == nil || len(status.Result.Routes) == 0 || len(status.Ring) == 0 {
		t.Fatalf("want routes found by islands, got the status %+v", status)
	}
}

// allowed asks the API server whether a user may do something, given as kubectl auth can-i takes it.
func allowed(t *testing.T, user, request string) bool {
	t.Helper()
	answer, err := try(t, "kubectl", append([]string{"auth", "can-i", "--as", user}, strings.Fields(request)...)...)
	if answer != "yes" && !strings.HasPrefix(answer, "no") {
		t.Fatalf("no answer to %q: %v", request, err)
	}
	return answer == "yes"
}

// checkRights gives the API server time to learn of a new binding.
func checkRights(t *testing.T, user string, rights map[string]bool) {
	t.Helper()
	deadline := time.Now().Add(time.Minute)
	// Rights that are granted come first, since a refusal means nothing until they hold.
	for _, want := range []bool{true, false} {
		for request, granted := range rights {
			for granted == want && allowed(t, user, request) != want {
				if !want || time.Now().After(deadline) {
					t.Fatalf("may %s %s? got %t, want %t", user, request, !want, want)
				}
				time.Sleep(time.Second)
			}
		}
	}
}
