//go:build e2e && node

package e2e

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
)

// nodeAddress is where pods reach this process.
const nodeAddress = "10.88.0.1"

// installBoard adds the chart's board to the cluster, and leaves the operator's release to the other tests.
func installBoard(t *testing.T) (stranger *boardtest.Client, provider *boardtest.Provider) {
	home := newSandbox(t)
	provider = boardtest.NewProvider(t, nodeAddress)
	run(t, "kubectl", "create", "configmap", "oidc", "-n", home.namespace, "--from-literal=ca="+string(provider.CA))
	run(t, "kubectl", "create", "secret", "generic", "oidc", "-n", home.namespace, "--from-literal=secret="+boardtest.ClientSecret)
	// The board must know its address before it starts.
	run(t, "kubectl", "create", "service", "clusterip", "atoll-board", "-n", home.namespace, "--tcp=80:8080")
	var service corev1.Service
	check(t, cluster.Get(t.Context(), home.key("atoll-board"), &service))
	check(t, cluster.Patch(t.Context(), &service, client.RawPatch("application/merge-patch+json", []byte(`{"spec":{"selector":null,"ports":[{"name":"http","port":80}]}}`))))
	stranger = &boardtest.Client{T: t, URL: "http://" + net.JoinHostPort(service.Spec.ClusterIP, "80")}

	repository, tag, _ := strings.Cut(os.Getenv("ATOLL_IMAGE"), ":")
	manifest := filepath.Join(t.TempDir(), "board.yaml")
	check(t, os.WriteFile(manifest, []byte(run(t, "helm", "template", "atoll", os.Getenv("ATOLL_CHART"), "-n", home.namespace,
		"-s", "templates/board.yaml", "-s", "templates/board-rbac.yaml", "--set-string=image.repository="+repository+",image.tag="+tag,
		"--set=board.enabled=true,board.url="+stranger.URL+",board.oidc.issuer="+provider.URL+",board.oidc.clientID="+boardtest.ClientID,
		"--set=board.oidc.clientSecretFrom.secret=oidc,board.oidc.clientSecretFrom.key=secret,board.oidc.caFrom.configMap=oidc,board.oidc.caFrom.key=ca")), 0o600))
	run(t, "kubectl", "apply", "--server-side", "--force-conflicts", "-f", manifest)
	t.Cleanup(func() { run(t, "kubectl", "delete", "--wait=false", "-f", manifest) })
	eventually(t, "the board to answer", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		response, err := http.DefaultClient.Do(stranger.Request("GET /healthz", "").WithContext(ctx))
		return err == nil && response.Body.Close() == nil
	})
	return stranger, provider
}

func TestTheBoardServesTwoTeams(t *testing.T) {
	north, south := newNodeSandbox(t), newSandbox(t)
	run(t, "kubectl", "create", "rolebinding", "team", "-n", north.namespace, "--clusterrole=atoll-editor", "--group=oidc:north")
	run(t, "kubectl", "create", "rolebinding", "team", "-n", south.namespace, "--clusterrole=atoll-editor", "--group=oidc:south", "--serviceaccount="+south.namespace+":default")
	stranger, provider := installBoard(t)
	stranger.Namespace = north.namespace
	ana, bruno := provider.SignIn(stranger, "ana@example.com", "north"), provider.SignIn(stranger, "bruno@example.com", "south")
	erp := stranger.As(run(t, "kubectl", "create", "token", "default", "-n", south.namespace, "--audience=atoll-board"))

	ana.Do("PUT plans/monday", strings.Replace(boardtest.Day, "maxIterations: 3", "timeLimit: 1h", 1)).Expect(http.StatusAccepted)
	stranger.Do("GET plans/monday", "").Expect(http.StatusUnauthorized)
	bruno.Do("GET plans/monday", "").Expect(http.StatusForbidden)
	erp.Do("GET plans/monday", "").Expect(http.StatusForbidden)
	erp.Namespace = south.namespace
	erp.Do("GET plans", "").Expect(http.StatusOK, `"items":[]`)

	eventually(t, "an island to search", func() bool { return ana.Status("monday").SearchSeconds > 0 })
	ana.Do("POST plans/monday/search", `{"stop":true}`).Expect(http.StatusOK)
	routes := ana.Finished("monday").Status.Result
	target := boardtest.TripTo(routes, "s1")
	ana.Post("monday", "edits", fmt.Sprintf(`{"kind":"move","from":{"trip":%q,"order":"PO1"},"to":{"trip":%q}}`, boardtest.TripTo(routes, "n1").ID, target.ID)).Expect(http.StatusOK)
	ana.Post("monday", "replan", `{"timeLimit":"1s"}`).Expect(http.StatusAccepted)
	if p := ana.Finished("monday"); p.Generation != 1 || len(boardtest.TripTo(p.Status.Result, "s1").Visits) != 3 {
		t.Errorf("the islands have not kept the edit: %+v", p.Status.Result.Routes)
	}
	ana.Post("monday", "publish", "").Expect(http.StatusOK)
	if own := boardtest.Read[board.DriverDay](ana.Driver("monday", target.Vehicle).Do("GET driver", "")); len(own.Data.Day.Stops) != 3 {
		t.Errorf("the driver has %+v", own.Data.Day)
	}
	useThePage(t, stranger, provider)
}
