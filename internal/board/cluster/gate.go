package cluster

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"
	authenticationv1 "k8s.io/api/authentication/v1"
	authorizationv1 "k8s.io/api/authorization/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/cache"
	"k8s.io/apimachinery/pkg/util/validation"
	authenticationclient "k8s.io/client-go/kubernetes/typed/authentication/v1"
	authorizationclient "k8s.io/client-go/kubernetes/typed/authorization/v1"
	coreclient "k8s.io/client-go/kubernetes/typed/core/v1"
	"k8s.io/client-go/rest"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
)

// Audience is what a program's token must be made for, so that the board never holds one that opens the cluster.
const Audience = "atoll-board"

const (
	// trusted is how long an answer of the cluster about a token or a right is used again.
	trusted    = 5 * time.Second
	remembered = 50_000
	// reviewRate bounds what strangers can make the board ask of the cluster, in new tokens a second.
	reviewRate, reviewBurst = 50, 200
)

// verbs lists what a right takes on each resource: no less than the same would with kubectl.
var verbs = map[board.Right]map[string][]string{
	board.List:     {plansResource: {"list"}},
	board.Read:     {plansResource: {"get"}, daysResource: {"get"}},
	board.Dispatch: {plansResource: {"get"}, daysResource: {"get", "create", "update"}},
	board.Write:    {plansResource: {"get", "create", "update"}, daysResource: {"get"}},
	board.Delete:   {plansResource: {"delete"}},
}

// Gate implements board.Gate.
type Gate struct {
	*SignIn
	tokens     authenticationclient.TokenReviewInterface
	reviews    authorizationclient.SubjectAccessReviewInterface
	core       coreclient.CoreV1Interface
	namespaces []string
	answers    *cache.LRUExpireCache
	newTokens  *rate.Limiter
}

// NewGate takes the namespaces that the board serves, or none for all.
func NewGate(config *rest.Config, namespaces []string, signIn *SignIn) (*Gate, error) {
	authentication, err := authenticationclient.NewForConfig(config)
	if err != nil {
		return nil, err
	}
	authorization, err := authorizationclient.NewForConfig(config)
	if err != nil {
		return nil, err
	}
	g := &Gate{
		SignIn: signIn, tokens: authentication.TokenReviews(), reviews: authorization.SubjectAccessReviews(), namespaces: namespaces,
		answers: cache.NewLRUExpireCache(remembered), newTokens: rate.NewLimiter(reviewRate, reviewBurst),
	}
	g.core, err = coreclient.NewForConfig(config)
	return g, err
}

var errStranger = board.Refuse(http.StatusUnauthorized, "sign in at /login, or send a ServiceAccount's token for the audience %s", Audience)

// Identify implements board.Gate.
func (g *Gate) Identify(r *http.Request) (board.Caller, error) {
	token := board.Bearer(r)
	if token == "" {
		return g.caller(r)
	}
	id := sha256.Sum256([]byte(token))
	if known, ok := g.answers.Get(id); ok {
		return known.(board.Caller), nil
	}
	if !g.newTokens.Allow() {
		return board.Caller{}, board.Refuse(http.StatusTooManyRequests, "the limit is %d new tokens a second", reviewRate)
	}
	review, err := g.tokens.Create(r.Context(),
		&authenticationv1.TokenReview{Spec: authenticationv1.TokenReviewSpec{Token: token, Audiences: []string{Audience}}}, metav1.CreateOptions{})
	if err != nil {
		return board.Caller{}, fmt.Errorf("reviewing a token: %w", err)
	}
	if !review.Status.Authenticated || !slices.Contains(review.Status.Audiences, Audience) {
		return board.Caller{}, errStranger
	}
	g.answers.Add(id, review.Status.User, trusted)
	return review.Status.User, nil
}

// Allow implements board.Gate. It answers the same whether or not the plan exists.
func (g *Gate) Allow(ctx context.Context, caller board.Caller, right board.Right, key board.Key) error {
	if len(validation.IsDNS1123Label(key.Namespace)) > 0 {
		return board.Refuse(http.StatusBadRequest, "on a cluster, a request names the plan's namespace, as in ?namespace=team-a")
	}
	for _, resource := range []string{plansResource, daysResource} {
		for _, verb := range verbs[right][resource] {
			asked := authorizationv1.ResourceAttributes{Namespace: key.Namespace, Verb: verb, Group: v1alpha1.GroupVersion.Group, Resource: resource}
			if resource == plansResource && verb != "create" {
				asked.Name = key.Name
			}
			switch allowed, err := g.may(ctx, caller, asked); {
			case err != nil:
				return err
			case !allowed:
				return board.Refuse(http.StatusForbidden, "%s may not %s %s in the namespace %q", caller.Username, verb, resource, key.Namespace)
			}
		}
	}
	return nil
}

func (g *Gate) may(ctx context.Context, caller board.Caller, asked authorizationv1.ResourceAttributes) (bool, error) {
	spec := authorizationv1.SubjectAccessReviewSpec{
		User: caller.Username, UID: caller.UID, Groups: caller.Groups, ResourceAttributes: &asked, Extra: map[string]authorizationv1.ExtraValue{},
	}
	for name, values := range caller.Extra {
		spec.Extra[name] = authorizationv1.ExtraValue(values)
	}
	id := board.Digest(spec)
	if known, ok := g.answers.Get(id); ok {
		return known.(bool), nil
	}
	review, err := g.reviews.Create(ctx, &authorizationv1.SubjectAccessReview{Spec: spec}, metav1.CreateOptions{})
	if err != nil {
		return false, fmt.Errorf("reviewing a caller's rights: %w", err)
	}
	g.answers.Add(id, review.Status.Allowed, trusted)
	return review.Status.Allowed, nil
}

// Namespaces implements board.Gate.
func (g *Gate) Namespaces(ctx context.Context, caller board.Caller) ([]string, error) {
	names := append([]string{}, g.namespaces...)
	if len(names) == 0 {
		all, err := g.core.Namespaces().List(ctx, metav1.ListOptions{})
		if err != nil {
			return nil, err
		}
		for i := range all.Items {
			names = append(names, all.Items[i].Name)
		}
	}
	const atOnce = 8
	var reviews errgroup.Group
	reviews.SetLimit(atOnce)
	for i, name := range names {
		reviews.Go(func() error {
			err := g.Allow(ctx, caller, board.List, board.Key{Namespace: name})
			if err != nil && board.Problem(err, 0).Status == http.StatusForbidden {
				names[i], err = "", nil
			}
			return err
		})
	}
	err := reviews.Wait()
	return slices.DeleteFunc(names, func(name string) bool { return name == "" }), err
}

// Key returns the secret that signs the drivers' links. The first board to start stores it in a Secret.
func Key(ctx context.Context, config *rest.Config, namespace, name string) (board.Signer, error) {
	const field, shortest = "key", 32
	core, err := coreclient.NewForConfig(config)
	if err != nil {
		return nil, err
	}
	secret, err := core.Secrets(namespace).Get(ctx, name, metav1.GetOptions{})
	if apierrors.IsNotFound(err) {
		secret = &corev1.Secret{ObjectMeta: metav1.ObjectMeta{Name: name}, Data: map[string][]byte{field: []byte(rand.Text() + rand.Text())}}
		secret, err = core.Secrets(namespace).Create(ctx, secret, metav1.CreateOptions{})
	}
	if err != nil {
		return nil, err
	}
	if len(secret.Data[field]) < shortest {
		return nil, fmt.Errorf("the Secret %s needs %d bytes under %s; delete it to have a new one made", name, shortest, field)
	}
	return secret.Data[field], nil
}
