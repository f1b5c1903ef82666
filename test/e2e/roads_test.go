//go:build e2e && node

package e2e

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// serveRoads restarts the operator with the travel profile "truck".
func serveRoads(tb testing.TB, handler http.Handler, tableLimit int) *httptest.Server {
	tb.Helper()
	listener, err := new(net.ListenConfig).Listen(tb.Context(), "tcp", nodeAddress+":0")
	check(tb, err)
	server := &httptest.Server{Listener: listener, Config: &http.Server{Handler: handler, ReadHeaderTimeout: patience}}
	server.Start()
	tb.Cleanup(server.Close)
	run(tb, "helm", "upgrade", "atoll", os.Getenv("ATOLL_CHART"), "--namespace", operatorNamespace, "--reuse-values", "--wait",
		fmt.Sprintf(`--set-json=osrmProfiles=[{"name":"truck","url":%q,"tableLimit":%d}]`, server.URL, tableLimit))
	runningOperator(tb)
	return server
}

func byRoad(plan *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	plan.Spec.Travel = &v1alpha1.Travel{Profile: "truck"}
	return plan
}
