package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/oauth2"
	"k8s.io/apimachinery/pkg/util/cache"

	"github.com/atoll-routing/atoll/internal/board"
)

const (
	callbackPath = "/login/callback"
	// sessionLifetime is a shift, and bounds how long groups that the provider has taken away still count.
	sessionLifetime = 12 * time.Hour
	attemptLifetime = 10 * time.Minute
)

// OIDC names the provider at which people sign in, and says how its claims become the names that RBAC knows.
type OIDC struct {
	// Issuer is empty if only programs use the board.
	Issuer, ClientID, ClientSecret string
	Scopes                         []string
	UsernameClaim, GroupsClaim     string
	// Prefix goes before the name of each user and each group.
	Prefix string
	Client *http.Client
}

// SignIn keeps its sessions in memory, since a person's groups can outgrow a cookie.
type SignIn struct {
	OIDC
	callback string
	log      *slog.Logger
	provider atomic.Pointer[oidc.Provider]
	attempt  board.Cookie[attempt]
	session  board.Cookie[string]
	sessions *cache.LRUExpireCache
}

// attempt ties the provider's answer to the browser that asked.
type attempt struct{ State, Nonce, Verifier string }

// NewSignIn does not contact the provider, so that drivers and programs are served while that is down.
func NewSignIn(config OIDC, address *url.URL, key board.Signer, log *slog.Logger) (*SignIn, error) {
	s := &SignIn{OIDC: config, log: log, sessions: cache.NewLRUExpireCache(remembered)}
	switch {
	case config.Issuer == "":
		return s, nil
	case !strings.HasPrefix(config.Issuer, "https://") || config.ClientID == "" || address == nil:
		return nil, errors.New("signing in needs an issuer that begins with https://, a client id, and the board's own URL")
	}
	s.callback = address.JoinPath(callbackPath).String()
	secure, prefix := address.Scheme == "https", ""
	if secure {
		// No other host of the domain can set such a cookie.
		prefix = "__Host-"
	}
	s.attempt = board.Cookie[attempt]{Name: prefix + "atoll-attempt", Key: key.For("attempt"), Lifetime: attemptLifetime, Secure: secure}
	s.session = board.Cookie[string]{Name: prefix + "atoll-session", Key: key.For("session"), Lifetime: sessionLifetime, Secure: secure}
	return s, nil
}

func (s *SignIn) caller(r *http.Request) (board.Caller, error) {
	if id, ok := s.session.Get(r); ok {
		if caller, open := s.sessions.Get(id); open {
			return caller.(board.Caller), nil
		}
	}
	return board.Caller{}, errStranger
}

func (s *SignIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.Issuer == "" {
		http.Error(w, "Nobody can sign in to this board yet. Its administrator must name an OIDC provider.", http.StatusNotFound)
		return
	}
	if r.Method == http.MethodDelete {
		id, _ := s.session.Get(r)
		s.sessions.Remove(id)
		s.session.Clear(w)
		w.WriteHeader(http.StatusNoContent)
		return
	}
	ctx := oidc.ClientContext(r.Context(), s.Client)
	provider, err := s.discover(ctx)
	if err != nil {
		s.log.Error("Cannot reach the OIDC provider", "error", err)
		http.Error(w, "The service that signs you in does not answer. Try again soon.", http.StatusBadGateway)
		return
	}
	client := &oauth2.Config{
		ClientID: s.ClientID, ClientSecret: s.ClientSecret, Endpoint: provider.Endpoint(), RedirectURL: s.callback, Scopes: append([]string{oidc.ScopeOpenID}, s.Scopes...),
	}
	next := "/"
	if r.URL.Path == callbackPath {
		err = s.finish(ctx, w, r, provider, client)
	} else {
		begun := attempt{State: rand.Text(), Nonce: rand.Text(), Verifier: oauth2.GenerateVerifier()}
		next, err = client.AuthCodeURL(begun.State, oidc.Nonce(begun.Nonce), oauth2.S256ChallengeOption(begun.Verifier)), s.attempt.Set(w, begun)
	}
	if err != nil {
		s.log.Warn("A sign-in is refused", "error", err)
		http.Error(w, "You could not be signed in; the board's log says why. Open /login to try again.", http.StatusUnauthorized)
		return
	}
	http.Redirect(w, r, next, http.StatusSeeOther)
}

func (s *SignIn) discover(ctx context.Context) (provider *oidc.Provider, err error) {
	if provider = s.provider.Load(); provider == nil {
		if provider, err = oidc.NewProvider(ctx, s.Issuer); err == nil {
			s.provider.Store(provider)
		}
	}
	return provider, err
}

func (s *SignIn) finish(ctx context.Context, w http.ResponseWriter, r *http.Request, provider *oidc.Provider, client *oauth2.Config) error {
	answer := r.URL.Query()
	begun, ok := s.attempt.Get(r)
	if s.attempt.Clear(w); !ok || answer.Get("state") != begun.State {
		return errors.New("this browser did not begin that sign-in, or took too long")
	}
	if answer.Has("error") {
		return fmt.Errorf("the provider says %.100q", answer.Get("error"))
	}
	token, err := client.Exchange(ctx, answer.Get("code"), oauth2.VerifierOption(begun.Verifier))
	if err != nil {
		return err
	}
	raw, _ := token.Extra("id_token").(string)
	identity, err := provider.Verifier(&oidc.Config{ClientID: s.ClientID}).Verify(ctx, raw)
	if err != nil {
		return err
	}
	if identity.Nonce != begun.Nonce {
		return errors.New("the ID token is for another sign-in")
	}
	caller, err := s.callerIn(identity)
	if err != nil {
		return err
	}
	id := rand.Text()
	s.sessions.Add(id, caller, sessionLifetime)
	return s.session.Set(w, id)
}

// callerIn reads claims as the API server does.
func (s *SignIn) callerIn(identity *oidc.IDToken) (caller board.Caller, err error) {
	var claims map[string]json.RawMessage
	if err := identity.Claims(&claims); err != nil {
		return caller, err
	}
	var name string
	if json.Unmarshal(claims[s.UsernameClaim], &name) != nil || name == "" {
		return caller, fmt.Errorf("the ID token has no claim %q", s.UsernameClaim)
	}
	if verified, stated := claims["email_verified"]; s.UsernameClaim == "email" && stated && string(verified) != "true" {
		return caller, errors.New("the provider has not verified the email address")
	}
	var groups jwt.ClaimStrings
	if listed, stated := claims[s.GroupsClaim]; stated && json.Unmarshal(listed, &groups) != nil {
		return caller, fmt.Errorf("the claim %q is no list of names", s.GroupsClaim)
	}
	caller.Username = s.Prefix + name
	for _, group := range groups {
		caller.Groups = append(caller.Groups, s.Prefix+group)
	}
	if slices.ContainsFunc(append(caller.Groups, caller.Username), func(name string) bool { return strings.HasPrefix(name, "system:") }) {
		return caller, errors.New("names that begin with system: are the cluster's own")
	}
	caller.Groups = append(caller.Groups, "system:authenticated")
	return caller, nil
}
