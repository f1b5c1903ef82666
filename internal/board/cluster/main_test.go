package cluster_test

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"github.com/prometheus/client_golang/prometheus"
	authenticationv1 "k8s.io/api/authentication/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/apimachinery/pkg/util/wait"
	clientscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/controllers"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/cluster"
	"github.com/atoll-routing/atoll/internal/load"
)

// These tests have a real API server and the operator, but no kubelet. A search keeps its first routes until it is stopped.

const (
	patience = 5 * time.Minute
	home     = "atoll-system"
)

var (
	admin client.Client
	// asBoard has only the rights that the chart gives.
	asBoard *rest.Config
)

func must[T any](value T, err error) T {
	utilruntime.Must(err)
	return value
}

func TestMain(m *testing.M) {
	if os.Getenv("KUBEBUILDER_ASSETS") == "" {
		fmt.Fprintln(os.Stderr, "these tests need etcd and kube-apiserver: make test PACKAGES=./internal/board/cluster")
		os.Exit(1)
	}
	log.SetLogger(logr.Discard())
	env := &envtest.Environment{
		CRDDirectoryPaths: []string{"../../../config/crd/bases"}, ErrorIfCRDPathMissing: true,
		CRDInstallOptions: envtest.CRDInstallOptions{MaxTime: patience}, ControlPlaneStartTimeout: patience, ControlPlaneStopTimeout: patience,
	}
	config := must(env.Start())
	defer func() { utilruntime.Must(env.Stop()) }()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	scheme := runtime.NewScheme()
	builder := runtime.NewSchemeBuilder(clientscheme.AddToScheme, v1alpha1.AddToScheme)
	utilruntime.Must(builder.AddToScheme(scheme))
	admin = must(client.New(config, client.Options{Scheme: scheme}))
	asBoard = must(env.AddUser(envtest.User{Name: "board"}, config)).Config()

	var rules map[string][]rbacv1.PolicyRule
	utilruntime.Must(yaml.Unmarshal(must(os.ReadFile("../../../charts/atoll/board-rules.yaml")), &rules))
	objects := []client.Object{&corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: home}}}
	for name, rules := range rules {
		meta := metav1.ObjectMeta{Name: "board-" + name}
		objects = append(objects, &rbacv1.ClusterRole{ObjectMeta: meta, Rules: rules}, &rbacv1.ClusterRoleBinding{
			ObjectMeta: meta, Subjects: []rbacv1.Subject{{Kind: rbacv1.UserKind, Name: "board"}}, RoleRef: rbacv1.RoleRef{Kind: "ClusterRole", Name: meta.Name},
		})
	}
	for _, name := range []string{"editor", "viewer"} {
		role := &rbacv1.ClusterRole{}
		utilruntime.Must(yaml.Unmarshal(must(os.ReadFile("../../../config/rbac/"+name+"_role.yaml")), role))
		objects = append(objects, role)
	}
	for _, object := range objects {
		utilruntime.Must(admin.Create(ctx, object))
	}
	operator := must(controllers.NewManager(ctx, config,
		controllers.Config{Namespace: home, IslandImage: "atoll:test", MaxIslands: v1alpha1.MaxIslands, Metrics: prometheus.NewRegistry()},
		manager.Options{Metrics: metricsserver.Options{BindAddress: "0"}}))
	go func() { _ = operator.Start(ctx) }() // Without it, no plan finishes.
	m.Run()
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	if wait.PollUntilContextTimeout(t.Context(), 20*time.Millisecond, time.Minute, true, func(context.Context) (bool, error) { return holds(), nil }) != nil {
		t.Fatal("waited in vain for", what)
	}
}

// open returns a stranger to a new board.
func open(t *testing.T, namespaces ...string) (*boardtest.Client, *boardtest.Provider) {
	provider, server := boardtest.NewProvider(t, "127.0.0.1"), httptest.NewUnstartedServer(nil)
	options := board.Options{
		Key: board.Signer("key"), URL: &url.URL{Scheme: "http", Host: server.Listener.Addr().String()}, MaxIslands: 8, Log: slog.New(slog.NewTextHandler(t.Output(), nil)),
	}
	signIn := must(cluster.NewSignIn(cluster.OIDC{
		Issuer: provider.URL, ClientID: boardtest.ClientID, ClientSecret: boardtest.ClientSecret,
		UsernameClaim: "email", GroupsClaim: "groups", Client: provider.Client(),
	}, options.URL, options.Key, options.Log))
	options.Gate, options.Store = must(cluster.NewGate(asBoard, namespaces, signIn)), must(cluster.NewStore(t.Context(), asBoard, namespaces, load.Servers{}))
	server.Config.Handler = board.New(t.Context(), options)
	server.Start()
	t.Cleanup(server.Close)
	return &boardtest.Client{T: t, URL: server.URL}, provider
}

// team makes a namespace. The group of its name and its ServiceAccount erp may edit there, and NAME-viewers may view.
func team(t *testing.T) string {
	namespace := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{GenerateName: "team-"}}
	boardtest.Must(t, admin.Create(t.Context(), namespace))
	name := namespace.Name
	boardtest.Must(t, admin.Create(t.Context(), &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Namespace: name, Name: "erp"}}))
	for role, subjects := range map[string][]rbacv1.Subject{
		"atoll-editor": {{Kind: rbacv1.GroupKind, Name: name}, {Kind: rbacv1.ServiceAccountKind, Name: "erp", Namespace: name}},
		"atoll-viewer": {{Kind: rbacv1.GroupKind, Name: name + "-viewers"}},
	} {
		boardtest.Must(t, admin.Create(t.Context(), &rbacv1.RoleBinding{
			ObjectMeta: metav1.ObjectMeta{Namespace: name, Name: role}, Subjects: subjects, RoleRef: rbacv1.RoleRef{Kind: "ClusterRole", Name: role},
		}))
	}
	return name
}

func tokenOf(t *testing.T, namespace string, audiences ...string) string {
	request := &authenticationv1.TokenRequest{Spec: authenticationv1.TokenRequestSpec{Audiences: audiences}}
	boardtest.Must(t, admin.SubResource("token").Create(t.Context(), &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: "erp"}}, request))
	return request.Status.Token
}

// in returns the caller in a namespace, once the cluster has learnt that they belong there.
func in(t *testing.T, caller *boardtest.Client, namespace string) *boardtest.Client {
	member := *caller
	member.Namespace = namespace
	eventually(t, "a role to hold", func() bool { return member.Do("GET plans", "").Status == http.StatusOK })
	return &member
}

// settle stops the search of monday once it has routes, and returns them.
func settle(t *testing.T, c *boardtest.Client) *v1alpha1.Result {
	t.Helper()
	eventually(t, "first routes", func() bool {
		p := boardtest.Read[v1alpha1.RoutingPlan](c.Do("GET plans/monday", ""))
		return p.Status.ObservedGeneration == p.Generation && p.Status.Result != nil
	})
	c.Do("POST plans/monday/search", `{"stop":true}`).Expect(http.StatusOK)
	return c.Finished("monday").Status.Result
}

// applyFromGit stores a plan as Flux would.
func applyFromGit(t *testing.T, namespace, text string) *v1alpha1.RoutingPlan {
	p := &v1alpha1.RoutingPlan{}
	boardtest.Must(t, yaml.Unmarshal([]byte(strings.Replace(text, "{name: monday}", "{name: monday, namespace: "+namespace+"}", 1)), p))
	boardtest.Must(t, admin.Create(t.Context(), p, client.FieldOwner("kustomize-controller")))
	return p
}
