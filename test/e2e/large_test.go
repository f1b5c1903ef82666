//go:build e2e && node

package e2e

import (
	"crypto/tls"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/client-go/util/cert"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

func TestALargeMatrixComesAndGoesWithItsPlan(t *testing.T) {
	const places = 700
	s, plan := newNodeSandbox(t), day("day", places-1, 1, time.Second)
	random, matrix := rand.New(rand.NewPCG(1, 0)), &v1alpha1.Matrix{}
	for range places {
		row := make([]float64, places)
		for to := range row {
			row[to] = float64(random.IntN(90_000)) / 1000
		}
		matrix.Distances, matrix.Durations = append(matrix.Distances, row), append(matrix.Durations, row)
	}
	plan.Spec.Travel, plan.Spec.Pod = &v1alpha1.Travel{Matrix: matrix}, cpuLimit("1")
	run(t, "kubectl", "atoll", "submit", s.file(plan), "--namespace", s.namespace)
	ended := s.awaitEnd("day").DeepCopy()
	// The routes must be right on the matrix as it was given.
	ended.Spec.Travel = plan.Spec.Travel
	s.verify(ended, v1alpha1.ReasonSolved)

	s.kubectl("delete", "routingplan", "day")
	eventually(t, "the matrix to go", func() bool { return !strings.Contains(s.kubectl("get", "configmaps"), "atoll-matrices") })
}

func TestTheImageHoldsTheCLI(t *testing.T) {
	s := newNodeSandbox(t)
	for _, program := range []string{"atoll", "kubectl-atoll"} {
		pod := runningOperator(t)
		pod.Spec.Containers[0] = corev1.Container{
			Name: "cli", Image: pod.Spec.Containers[0].Image, Command: []string{program, "version"}, SecurityContext: pod.Spec.Containers[0].SecurityContext,
		}
		cli := &corev1.Pod{Spec: corev1.PodSpec{Containers: pod.Spec.Containers, SecurityContext: pod.Spec.SecurityContext, RestartPolicy: corev1.RestartPolicyNever}}
		cli.Name = program
		s.create(cli)
		s.kubectl("wait", "pod/"+program, "--for=jsonpath={.status.phase}=Succeeded", "--timeout=2m")
		s.awaitLog(program, v1alpha1.GroupVersion.String())
	}
}

func TestRoadServerBehindASecretAndAPrivateCA(t *testing.T) {
	s := newNodeSandbox(t)
	certificate, key, err := cert.GenerateSelfSignedCertKey(nodeAddress, nil, nil)
	check(t, err)
	pair, err := tls.X509KeyPair(certificate, key)
	check(t, err)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", nodeAddress+":0")
	check(t, err)
	server := &httptest.Server{Listener: listener, TLS: &tls.Config{Certificates: []tls.Certificate{pair}}, Config: &http.Server{
		ReadHeaderTimeout: patience,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("X-Key") != "open" {
				w.WriteHeader(http.StatusForbidden)
				return
			}
			new(osrmtest.Server).ServeHTTP(w, r)
		}),
	}}
	server.StartTLS()
	t.Cleanup(server.Close)

	// They outlast the test, as the operator's values do.
	name := s.namespace
	run(t, "kubectl", "create", "secret", "generic", name, "--namespace", operatorNamespace, "--from-literal=url="+server.URL, "--from-literal=headers=X-Key: open")
	run(t, "kubectl", "create", "configmap", name, "--namespace", operatorNamespace, "--from-literal=ca.crt="+string(certificate))
	run(t, "helm", "upgrade", "atoll", os.Getenv("ATOLL_CHART"), "--namespace", operatorNamespace, "--reuse-values", "--wait", fmt.Sprintf(
		`--set-json=osrmProfiles=[{"name":"truck","urlFrom":{"secret":%q,"key":"url"},"headersFrom":{"secret":%[1]q,"key":"headers"},`+
			`"caFrom":{"configMap":%[1]q,"key":"ca.crt"}}]`, name))
	runningOperator(t)

	solve := func(name string, stops int) {
		plan := byRoad(day(name, stops, 1, time.Second))
		plan.Spec.Search = &v1alpha1.Search{Algorithm: v1alpha1.AlgorithmSavings}
		s.create(plan)
		if status := s.awaitEnd(name).Status; status.Phase != v1alpha1.PhaseSucceeded {
			t.Errorf("plan %s ended with %+v", name, status.Conditions)
		}
	}
	solve("day", 20)
	server.Close()
	solve("cached", 10)
}
