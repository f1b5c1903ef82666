package board

import (
	"context"
	"crypto/hmac"
	"net/http"
	"time"
)

const tokenSessionLifetime = 7 * 24 * time.Hour

// TokenGate lets whoever has one token do everything.
type TokenGate struct {
	token   string
	session Cookie[Caller]
}

var errNoToken = Refuse(http.StatusUnauthorized, "this needs the board's token: open the address that atoll serve printed, or send Authorization: Bearer TOKEN")

// NewTokenGate returns a gate whose sessions end when the token changes.
func NewTokenGate(token string, key Signer, secure bool) *TokenGate {
	key = key.For("session of " + token)
	// Cookies ignore ports, so two boards on one machine need two names.
	name := "atoll-" + Digest(key.For("name"))[:8]
	return &TokenGate{token: token, session: Cookie[Caller]{Name: name, Key: key, Lifetime: tokenSessionLifetime, Secure: secure}}
}

func (g *TokenGate) isToken(given string) bool {
	return hmac.Equal(g.session.Key.For(given), g.session.Key.For(g.token))
}

// Identify implements Gate.
func (g *TokenGate) Identify(r *http.Request) (Caller, error) {
	token := Bearer(r)
	if _, signedIn := g.session.Get(r); token == "" && !signedIn || token != "" && !g.isToken(token) {
		return Caller{}, errNoToken
	}
	return Caller{}, nil
}

// Allow implements Gate.
func (*TokenGate) Allow(_ context.Context, _ Caller, _ Right, key Key) error {
	if key.Namespace != "" {
		return Refuse(http.StatusNotFound, "only a board on a cluster has namespaces")
	}
	return nil
}

// Namespaces implements Gate.
func (*TokenGate) Namespaces(context.Context, Caller) ([]string, error) { return nil, nil }

// ServeHTTP trades the token in an address for a cookie, so that it does not stay in the address bar.
func (g *TokenGate) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodDelete {
		g.session.Clear(w)
		w.WriteHeader(http.StatusNoContent)
		return
	}
	if !g.isToken(r.URL.Query().Get("token")) || g.session.Set(w, Caller{}) != nil {
		http.Error(w, "Open the address that atoll serve printed, with its token.", http.StatusUnauthorized)
		return
	}
	http.Redirect(w, r, "/", http.StatusSeeOther)
}
