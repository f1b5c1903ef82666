package controllers

import (
	"context"
	"flag"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/go-logr/logr"
	"github.com/prometheus/client_golang/prometheus"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// These tests have a real API server but no kubelet, so no island ever starts. What needs pods is
// in test/e2e.

const operatorNamespace = "atoll-system"

var (
	admin client.Client
	// asOperator has only the rights that the RBAC markers generate.
	asOperator *rest.Config
)

func TestMain(m *testing.M) {
	if os.Getenv("KUBEBUILDER_ASSETS") == "" {
		fmt.Fprintln(os.Stderr, "these tests need etcd and kube-apiserver: make test PACKAGES=./controllers")
		os.Exit(1)
	}
	// The tests mostly wait for the operator's timers. A -parallel on the command line still wins.
	utilruntime.Must(flag.Set("test.parallel", "8"))
	log.SetLogger(logr.Discard())
	env := &envtest.Environment{
		CRDDirectoryPaths:        []string{"../config/crd/bases"},
		ErrorIfCRDPathMissing:    true,
		CRDInstallOptions:        envtest.CRDInstallOptions{MaxTime: patience},
		ControlPlaneStartTimeout: patience,
		ControlPlaneStopTimeout:  patience,
	}
	cluster := must(env.Start())
	defer func() { utilruntime.Must(env.Stop()) }()
	scheme := runtime.NewScheme()
	builder := runtime.NewSchemeBuilder(clientscheme.AddToScheme, v1alpha1.AddToScheme)
	utilruntime.Must(builder.AddToScheme(scheme))
	admin = must(client.New(cluster, client.Options{Scheme: scheme}))
	asOperator = must(env.AddUser(envtest.User{Name: operatorName}, cluster)).Config()
	grantGeneratedRoles(context.Background())
	m.Run()
}

func must[T any](value T, err error) T {
	utilruntime.Must(err)
	return value
}

func grantGeneratedRoles(ctx context.Context) {
	objects := []client.Object{&corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: operatorNamespace}}}
	subjects := []rbacv1.Subject{{Kind: rbacv1.UserKind, Name: operatorName}}
	for document := range strings.SplitSeq(string(must(os.ReadFile("../config/rbac/role.yaml"))), "---\n") {
		var role rbacv1.Role
		utilruntime.Must(yaml.Unmarshal([]byte(document), &role))
		ref := rbacv1.RoleRef{Kind: role.Kind, Name: role.Name}
		switch role.Kind {
		case "Role":
			objects = append(objects, &role, &rbacv1.RoleBinding{ObjectMeta: role.ObjectMeta, Subjects: subjects, RoleRef: ref})
		case "ClusterRole":
			objects = append(objects, &rbacv1.ClusterRole{ObjectMeta: role.ObjectMeta, Rules: role.Rules},
				&rbacv1.ClusterRoleBinding{ObjectMeta: role.ObjectMeta, Subjects: subjects, RoleRef: ref})
		}
	}
	for _, object := range objects {
		utilruntime.Must(admin.Create(ctx, object))
	}
}

// operator is a manager that serves one test's namespace.
type operator struct {
	manager.Manager
	metrics *prometheus.Registry
	stop    func()

	mu     sync.Mutex
	writes []string
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(request *http.Request) (*http.Response, error) { return f(request) }

// startOperator lets each of the changes adjust the defaults.
func (f *fixture) startOperator(changes ...func(*Config, *manager.Options)) *operator {
	f.t.Helper()
	o := &operator{metrics: prometheus.NewPedanticRegistry()}
	config := Config{
		Namespace: operatorNamespace, WatchNamespaces: []string{f.namespace},
		IslandImage: "atoll:test", MaxIslands: v1alpha1.MaxIslands, Metrics: o.metrics,
	}
	options := manager.Options{Metrics: metricsserver.Options{BindAddress: "0"}}
	options.Controller.SkipNameValidation = new(true)
	for _, change := range changes {
		change(&config, &options)
	}
	cluster := rest.CopyConfig(asOperator)
	if f.intercept != nil {
		cluster.Wrap(f.intercept)
	}
	cluster.Wrap(o.noteWrites)
	ctx, cancel := context.WithCancel(f.t.Context())
	f.t.Cleanup(cancel)
	var err error
	// The API server may not know of the role bindings yet.
	f.eventually("the operator to start", func() bool {
		if o.Manager, err = NewManager(ctx, cluster, config, options); err != nil {
			f.t.Log(err)
		}
		return err == nil
	})
	var running sync.WaitGroup
	running.Go(func() {
		if err := o.Start(ctx); err != nil && ctx.Err() == nil {
			f.t.Errorf("the operator stopped: %v", err)
		}
	})
	o.stop = func() { cancel(); running.Wait() }
	f.t.Cleanup(o.stop)
	return o
}

func (o *operator) noteWrites(next http.RoundTripper) http.RoundTripper {
	return roundTripper(func(request *http.Request) (*http.Response, error) {
		if request.Method != http.MethodGet && !strings.Contains(request.URL.Path, operatorNamespace) {
			o.mu.Lock()
			o.writes = append(o.writes, request.Method+" "+request.URL.Path)
			o.mu.Unlock()
		}
		return next.RoundTrip(request)
	})
}

// written lists the writes so far, outside the operator's own namespace.
func (o *operator) written() []string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return slices.Clone(o.writes)
}

// isAbout matches the writes of a plan's status, and of events.
func isAbout(plan string) func(string) bool {
	return func(write string) bool {
		return strings.HasSuffix(write, "/"+plan+"/status") || strings.Contains(write, "/events")
	}
}
