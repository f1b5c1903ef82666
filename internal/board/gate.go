package board

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"net/http"
	"strings"
	"time"

	"github.com/golang-jwt/jwt/v5"
	authenticationv1 "k8s.io/api/authentication/v1"
)

// Caller is a person or a program.
type Caller = authenticationv1.UserInfo

// Right is what a request needs.
type Right int

// The rights. All but SignedIn are to one day, or with List to one namespace.
const (
	SignedIn Right = iota
	List
	Read
	// Dispatch covers all that goes to the day's own object.
	Dispatch
	Write
	Delete
)

// Gate says who a caller is, and what they may do. Its errors come from Refuse.
type Gate interface {
	Identify(r *http.Request) (Caller, error)
	Allow(ctx context.Context, caller Caller, right Right, key Key) error
	// Namespaces returns those in which a caller may list days, or nil where there are no namespaces.
	Namespaces(ctx context.Context, caller Caller) ([]string, error)
	// ServeHTTP signs a browser in, at /login and below.
	http.Handler
}

// Bearer returns the token of a request, or "".
func Bearer(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return ""
}

// Signer is a secret key.
type Signer []byte

// For returns the key of one purpose, so that nothing signed for one passes for another.
func (s Signer) For(purpose string) Signer {
	mac := hmac.New(sha256.New, s)
	mac.Write([]byte(purpose))
	return mac.Sum(nil)
}

type sealed[T any] struct {
	jwt.RegisteredClaims
	Value T `json:"v"`
}

// Seal signs a value, which anyone can read, until a moment.
func Seal[T any](key Signer, value T, expires time.Time) (string, error) {
	claims := sealed[T]{RegisteredClaims: jwt.RegisteredClaims{ExpiresAt: jwt.NewNumericDate(expires)}, Value: value}
	return jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(key))
}

// Unseal is the reverse of Seal.
func Unseal[T any](key Signer, token string) (value T, expires time.Time, err error) {
	var claims sealed[T]
	_, err = jwt.ParseWithClaims(token, &claims, func(*jwt.Token) (any, error) { return []byte(key), nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Name}), jwt.WithExpirationRequired())
	if err != nil {
		return value, expires, err
	}
	return claims.Value, claims.ExpiresAt.Time, nil
}

// Cookie keeps a signed value in a browser, where no script can read it.
type Cookie[T any] struct {
	Name     string
	Key      Signer
	Lifetime time.Duration
	Secure   bool
}

// Set stores the value.
func (c Cookie[T]) Set(w http.ResponseWriter, value T) error {
	token, err := Seal(c.Key, value, time.Now().Add(c.Lifetime))
	if err == nil {
		c.write(w, token, int(c.Lifetime.Seconds()))
	}
	return err
}

// Clear removes it.
func (c Cookie[T]) Clear(w http.ResponseWriter) { c.write(w, "", -1) }

func (c Cookie[T]) write(w http.ResponseWriter, token string, seconds int) {
	//nolint:gosec // A board on loopback has no TLS.
	http.SetCookie(w, &http.Cookie{Name: c.Name, Value: token, Path: "/", MaxAge: seconds, HttpOnly: true, Secure: c.Secure, SameSite: http.SameSiteLaxMode})
}

// Get reports false unless the request has the value, as it was signed and in time.
func (c Cookie[T]) Get(r *http.Request) (value T, ok bool) {
	cookie, err := r.Cookie(c.Name)
	if err == nil {
		value, _, err = Unseal[T](c.Key, cookie.Value)
	}
	return value, err == nil
}
