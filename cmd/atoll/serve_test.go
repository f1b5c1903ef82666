package main

import (
	"bufio"
	"encoding/json"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

// startBoard returns a client with the address and the token that serve prints.
func startBoard(t *testing.T, dir string) (*boardtest.Client, *exec.Cmd) {
	process := exec.CommandContext(t.Context(), os.Args[0], "serve", dir, "--listen", "127.0.0.1:0")
	process.Env = append(os.Environ(), asProgram+"=1", tokenVariable+"=", webhookVariable+"=")
	stderr, err := process.StderrPipe()
	boardtest.Must(t, err)
	boardtest.Must(t, process.Start())
	t.Cleanup(func() { _ = process.Wait() }) // The end of the test has killed it.
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if address, err := url.Parse(strings.TrimSpace(lines.Text())); err == nil && address.Path == "/login" {
			return &boardtest.Client{T: t, URL: "http://" + address.Host, Token: address.Query().Get("token")}, process
		}
	}
	t.Fatal("serve has printed no address")
	return nil, nil
}

func TestAnAcceptedEditOutlivesAKill(t *testing.T) {
	dir := t.TempDir()
	client, process := startBoard(t, dir)
	client.Do("PUT plans/monday", boardtest.Day).Expect(http.StatusAccepted)
	north := boardtest.TripTo(client.Finished("monday").Status.Result, "n1").ID
	client.Post("monday", "edits", `{"kind":"move","from":{"trip":"`+north+`"},"to":{"vehicle":"truck-03"}}`).Expect(http.StatusOK)
	client.Post("monday", "replan", "{}").Expect(http.StatusAccepted)
	boardtest.Must(t, process.Process.Kill())
	_ = process.Wait() // It was killed.

	again, _ := startBoard(t, dir)
	p := again.As(client.Token).Finished("monday")
	if got := boardtest.TripTo(p.Status.Result, "n1"); got.Vehicle != "truck-03" || p.Status.Result.Revision != 2 {
		t.Errorf("got %+v in revision %d", got, p.Status.Result.Revision)
	}
	if routes := runCLI(t, "", "routes", filepath.Join(dir, "monday", "routes.json")).expect(t, 0); !strings.Contains(routes.stdout, "truck-03") {
		t.Errorf("got:\n%s", routes.stdout)
	}
}

func TestServeRefusesBadSettings(t *testing.T) {
	dir := t.TempDir()
	runCLI(t, "", "serve").expect(t, 1, "DIR is missing")
	runCLI(t, "", "serve", dir, "--url", "https://example.com/board").expect(t, 1, "--url")
	t.Setenv(tokenVariable, "short")
	runCLI(t, "", "serve", dir, "--listen", "127.0.0.1:0").expect(t, 1, "at least 16")
	t.Setenv(webhookVariable, "https://erp.example")
	runCLI(t, "", "serve", dir).expect(t, 1, webhookSecretVariable)
}

func TestWithJSONOutputAnErrorIsAProblem(t *testing.T) {
	wrong := strings.Replace(boardtest.Day, "demand: 3", "demand: -3", 1)
	var problem huma.ErrorModel
	boardtest.Must(t, json.Unmarshal([]byte(runCLI(t, wrong, "solve", "-", "-o", "json").expect(t, 1, "spec.stops[0].demand").stdout), &problem))
	if problem.Status != http.StatusUnprocessableEntity || len(problem.Errors) != 1 || problem.Errors[0].Location != "spec.stops[0].demand" {
		t.Errorf("got %+v", problem)
	}
	if out := runCLI(t, "", "routes", "missing.json", "-o", "json").expect(t, 1).stdout; !strings.Contains(out, `"status": 400`) {
		t.Errorf("got %s", out)
	}
	if out := runCLI(t, wrong, "solve", "-", "-o", "yaml").expect(t, 1).stdout; out != "" {
		t.Errorf("got %s", out)
	}
}
