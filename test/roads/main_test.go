//go:build valhalla

// Package roads runs the CLI against the real Valhalla. Run it with make test-roads.
package roads

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// serve builds the map and starts Valhalla, with options of valhalla_build_config. It returns the URL.
func serve(t *testing.T, options ...string) string {
	folder := t.TempDir()
	streets := filepath.Join(folder, "town.osm")
	if err := os.WriteFile(streets, []byte(streetMap()), 0o600); err != nil {
		t.Fatal(err)
	}
	server := exec.CommandContext(t.Context(), "node", append([]string{"testdata/valhalla/server.js", folder, streets}, options...)...)
	server.Stderr = os.Stderr
	if _, err := server.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	out, err := server.StdoutPipe()
	if err == nil {
		err = server.Start()
	}
	if err != nil {
		t.Fatalf("starting Valhalla, which needs Node.js: %v", err)
	}
	t.Cleanup(func() { _ = server.Wait() }) // The end of the test kills it.
	url, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Valhalla did not start; make test-roads installs it: %v", err)
	}
	return strings.TrimSpace(url)
}

// atoll runs the CLI, and returns its output and its messages.
func atoll(t *testing.T, wantStatus int, input string, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "atoll", args...)
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir(), "XDG_CACHE_HOME=")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &out, &messages
	if err := cmd.Run(); cmd.ProcessState == nil || cmd.ProcessState.ExitCode() != wantStatus {
		t.Fatalf("atoll %s: got %v, want the status %d\n%s", args, err, wantStatus, &messages)
	}
	return out.String(), messages.String()
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var value T
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// day returns a plan with a depot at the first place, and stops s1, s2 and so on at the others.
func day(vehicleTypes string, places ...point) string {
	text := fmt.Sprintf(`apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: town}
spec:
  search: {timeLimit: 1s}
  depots: [{id: dc, location: %v}]
  vehicleTypes: [%s]
  stops:
`, places[0], vehicleTypes)
	for i, at := range places[1:] {
		text += fmt.Sprintf("  - {id: s%d, location: %v, demand: 1}\n", i+1, at)
	}
	return text
}

func wantText(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in:\n%s", want, got)
		}
	}
}
