package board_test

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

func TestAGeneratedClientSolvesADay(t *testing.T) {
	t.Parallel()
	b, dir := open(t, t.TempDir()), t.TempDir()
	boardtest.Must(t, os.CopyFS(dir, os.DirFS("testdata/client")))
	boardtest.Must(t, os.WriteFile(filepath.Join(dir, "openapi.json"), []byte(b.As("").Do("GET openapi.json", "").Expect(http.StatusOK).Body), 0o600))
	run := func(args ...string) string {
		command := exec.CommandContext(t.Context(), "go", args...)
		command.Dir, command.Stderr = dir, t.Output()
		// With the same settings and paths each time, Go compiles nothing twice.
		command.Env = append(os.Environ(), "ATOLL_TOKEN="+token, "CGO_ENABLED=0")
		out, err := command.Output()
		boardtest.Must(t, err)
		return strings.TrimSpace(string(out))
	}
	run("tool", "oapi-codegen", "-generate", "types,client", "-package", "main", "-o", "client.go", "openapi.json")
	got := run("run", ".", b.URL)
	routes := b.Finished("monday").Status.Result
	if want := fmt.Sprint("Succeeded ", routes.Cost, " ", routes.Trips, " 1"); got != want || !routes.Routes[0].Locked {
		t.Errorf("got %q, want %q and a lock", got, want)
	}
}
