package boardtest

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"encoding/base64"
	"encoding/json"
	"maps"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"sync"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/oauth2"
	"k8s.io/client-go/util/cert"
)

// The board's registration with a Provider.
const (
	ClientID     = "board"
	ClientSecret = "secret-of-the-test-provider"
)

// Provider is an OIDC provider that asks nobody for a password.
type Provider struct {
	*httptest.Server
	// CA is its certificate in PEM form.
	CA  []byte
	key *rsa.PrivateKey

	mu     sync.Mutex
	next   Claims
	grants map[string]grant
}

// Claims replace those that an ID token would have. With the claim forged, another key signs it.
type Claims = jwt.MapClaims

type grant struct {
	claims    Claims
	challenge string
}

// NewProvider listens on an IP address of this machine.
func NewProvider(tb testing.TB, address string) *Provider {
	p := &Provider{key: newKey(tb), grants: map[string]grant{}}
	otherKey, mux := newKey(tb), http.NewServeMux()
	serveJSON := func(path string, content func() map[string]any) {
		mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) { writeJSON(w, content()) })
	}
	serveJSON("/.well-known/openid-configuration", func() map[string]any {
		return map[string]any{"issuer": p.URL, "authorization_endpoint": p.URL + "/authorize", "token_endpoint": p.URL + "/token", "jwks_uri": p.URL + "/keys"}
	})
	serveJSON("/keys", func() map[string]any {
		return map[string]any{"keys": []map[string]string{{"kty": "RSA", "e": "AQAB", "n": base64.RawURLEncoding.EncodeToString(p.key.N.Bytes())}}}
	})
	mux.HandleFunc("/authorize", p.authorize)
	mux.HandleFunc("/token", func(w http.ResponseWriter, r *http.Request) { p.token(w, r, otherKey) })

	chain, key, err := cert.GenerateSelfSignedCertKey(address, nil, nil)
	Must(tb, err)
	pair, err := tls.X509KeyPair(chain, key)
	Must(tb, err)
	listener, err := new(net.ListenConfig).Listen(tb.Context(), "tcp", net.JoinHostPort(address, "0"))
	Must(tb, err)
	p.CA, p.Server = chain, &httptest.Server{
		Listener: listener, Config: &http.Server{Handler: mux, ReadHeaderTimeout: time.Minute}, TLS: &tls.Config{Certificates: []tls.Certificate{pair}, MinVersion: tls.VersionTLS12},
	}
	p.StartTLS()
	tb.Cleanup(p.Close)
	return p
}

func newKey(tb testing.TB) *rsa.PrivateKey {
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	Must(tb, err)
	return key
}

func writeJSON(w http.ResponseWriter, content map[string]any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(content) // The board reports an answer that is cut short.
}

// Expect says who signs in from now on.
func (p *Provider) Expect(claims Claims) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.next = claims
}

// Browser returns a client with cookies of its own and no token, which trusts the provider.
func (p *Provider) Browser(c *Client) *Client {
	jar, err := cookiejar.New(nil)
	Must(c.T, err)
	browser := c.As("")
	browser.HTTP = &http.Client{Jar: jar, Transport: p.Client().Transport, CheckRedirect: func(next *http.Request, _ []*http.Request) error {
		if next.URL.Path == "/" {
			return http.ErrUseLastResponse
		}
		return nil
	}}
	return browser
}

// SignIn returns the browser of a person who has signed in.
func (p *Provider) SignIn(c *Client, email string, groups ...string) *Client {
	c.T.Helper()
	p.Expect(Claims{"email": email, "email_verified": true, "groups": groups})
	browser := p.Browser(c)
	browser.Do("GET /login", "").Expect(http.StatusSeeOther)
	return browser
}

func (p *Provider) authorize(w http.ResponseWriter, r *http.Request) {
	asked, code := r.URL.Query(), rand.Text()
	claims := Claims{"iss": p.URL, "sub": code, "aud": asked.Get("client_id"), "nonce": asked.Get("nonce"), "exp": time.Now().Add(time.Hour).Unix()}
	p.mu.Lock()
	defer p.mu.Unlock()
	maps.Copy(claims, p.next)
	p.grants[code] = grant{claims, asked.Get("code_challenge")}
	back := asked.Get("redirect_uri") + "?" + url.Values{"code": {code}, "state": {asked.Get("state")}}.Encode()
	http.Redirect(w, r, back, http.StatusFound) //nolint:gosec // A test's board has any address.
}

func (p *Provider) token(w http.ResponseWriter, r *http.Request, otherKey *rsa.PrivateKey) {
	r.Body = http.MaxBytesReader(w, r.Body, 1<<20)
	p.mu.Lock()
	defer p.mu.Unlock()
	granted, key := p.grants[r.FormValue("code")], p.key
	delete(p.grants, r.FormValue("code"))
	if granted.claims["forged"] != nil {
		key = otherKey
	}
	token, err := jwt.NewWithClaims(jwt.SigningMethodRS256, granted.claims).SignedString(key)
	if id, secret, _ := r.BasicAuth(); err != nil || id != ClientID || secret != ClientSecret || oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) != granted.challenge {
		http.Error(w, "invalid_grant", http.StatusBadRequest)
		return
	}
	writeJSON(w, map[string]any{"access_token": rand.Text(), "token_type": "Bearer", "id_token": token})
}
