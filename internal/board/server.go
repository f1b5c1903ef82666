package board

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"
	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/klauspost/compress/gzhttp"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/utils/keymutex"
)

const apiPath = "/api/v1"

// Options make a Server.
type Options struct {
	Store Store
	Gate  Gate
	// Key signs the drivers' links.
	Key Signer
	// URL, if set, is where people reach the board. Beside its host, only localhost and IP addresses are
	// answered, so that no other site's name can be pointed at the board.
	URL *url.URL
	// AnyHost lifts that rule, for a cluster, where a Service has many names.
	AnyHost bool
	// MaxIslands is the most that a dispatcher may ask for.
	MaxIslands int
	// Page serves the files of the pages to anyone, at every path outside /api and /login. It may be nil.
	Page http.Handler
	// Webhook may be nil.
	Webhook *Webhook
	Version string
	Log     *slog.Logger
}

// Server is the board.
type Server struct {
	Options
	api     huma.API
	handler http.Handler
	changes hub
	// writing has a day's requests write one after another.
	writing          keymutex.KeyMutex
	drawing          sync.Mutex
	uploads, waiting slots
	callers, drivers *rates
	views            *lru.Cache[Key, *view]
	judges           *lru.Cache[Key, *judge]
	published        *lru.Cache[keptKey, func() (*view, error)]
}

// New returns a board that sends its webhooks until ctx is done.
func New(ctx context.Context, options Options) *Server {
	const writers, openDays, editedDays = 256, 32, 8
	s := &Server{
		Options: options, writing: keymutex.NewHashed(writers), uploads: make(slots, maxUploads), waiting: make(slots, maxWaiting),
		callers: newRates(callerRate, callerBurst), drivers: newRates(driverRate, driverBurst),
		views: NewCache[Key, *view](openDays), judges: NewCache[Key, *judge](editedDays), published: NewCache[keptKey, func() (*view, error)](2 * openDays),
	}
	announce := s.startWebhook(ctx)
	s.Store.Notify(func(key Key) {
		s.changes.wake(key)
		announce(key)
	})
	mux := http.NewServeMux()
	s.api = humago.NewWithPrefix(mux, "", s.apiConfig())
	s.api.UseMiddleware(s.admit)
	for _, add := range []func(){s.addSession, s.addPlans, s.addUploads, s.addViews, s.addStream, s.addReports, s.addSearch, s.addEdits, s.addAdvice, s.addPublishing, s.addDrivers} {
		add()
	}
	for _, schema := range s.api.OpenAPI().Components.Schemas.Map() {
		s.inline(schema)
	}
	mux.Handle("/login", s.Gate)
	mux.Handle("/login/", s.Gate)
	mux.HandleFunc("GET /healthz", func(http.ResponseWriter, *http.Request) {})
	mux.HandleFunc("/api/", func(w http.ResponseWriter, _ *http.Request) {
		WriteProblem(w, s.explain(Refuse(http.StatusNotFound, "there is no such request; %s/openapi.json lists them", apiPath)))
	})
	if s.Page != nil {
		mux.Handle("/", s.Page)
	}
	compress, err := gzhttp.NewWrapper(gzhttp.ExceptContentTypes([]string{eventStream, workbook}))
	utilruntime.Must(err)
	s.handler = compress(mux)
	return s
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Frame-Options", "DENY")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cache-Control", "no-store")
	if err := s.checkSite(r); err != nil {
		WriteProblem(w, s.explain(err))
		return
	}
	s.handler.ServeHTTP(w, r)
}

// checkSite refuses what another site's page asks, but for a link to the board's own.
func (s *Server) checkSite(r *http.Request) error {
	host := (&url.URL{Host: r.Host}).Hostname()
	if _, err := netip.ParseAddr(host); err != nil && !s.AnyHost && host != "localhost" && (s.URL == nil || !strings.EqualFold(host, s.URL.Hostname())) {
		return Refuse(http.StatusForbidden, "the board does not answer to the name %.100q; --url gives it one", host)
	}
	if strings.HasPrefix(r.URL.Path, "/api/") {
		// The check lets every GET pass.
		r = &http.Request{Method: http.MethodPost, Header: r.Header, Host: r.Host, URL: r.URL}
	}
	if http.NewCrossOriginProtection().Check(r) != nil {
		return Refuse(http.StatusForbidden, "the board takes no request from another site's page")
	}
	return nil
}

// visit is a request that has been let in.
type visit struct {
	request *http.Request
	caller  Caller
	key     Key
	right   Right
}

type visitKey struct{}

func visitOf(ctx context.Context) *visit { return ctx.Value(visitKey{}).(*visit) }

// needs stands in the metadata of every operation.
const needs = "needs"

// driverLink stands for a Right in the operations that check a driver's link themselves.
const driverLink Right = -1

// admit runs before any of a request's body is read.
func (s *Server) admit(ctx huma.Context, next func(huma.Context)) {
	r, w := humago.Unwrap(ctx)
	op := ctx.Operation()
	v := &visit{request: r, key: Key{Namespace: r.URL.Query().Get("namespace"), Name: r.PathValue("name")}, right: op.Metadata[needs].(Right)}
	var err error
	if v.right != driverLink {
		if err = s.check(v); err == nil {
			err = s.callers.take(v.caller.Username)
		}
	}
	if err == nil && r.ContentLength > op.MaxBodyBytes {
		err = Refuse(http.StatusRequestEntityTooLarge, "the request has more than the limit of %d KiB", op.MaxBodyBytes>>10)
	}
	if err == nil && op.MaxBodyBytes == maxUploadBytes {
		var release func()
		if release, err = s.uploads.take("uploads"); err == nil {
			defer release()
		}
	}
	if err != nil {
		WriteProblem(w, sayProblem(r, s.explain(err)))
		return
	}
	next(huma.WithValue(ctx, visitKey{}, v))
}

// check finds the caller, and asks for the visit's right. A long request repeats it.
func (s *Server) check(v *visit) (err error) {
	if v.caller, err = s.Gate.Identify(v.request); err != nil {
		return err
	}
	const longestName = 242 // The name of its RoutingDay adds a date.
	switch name := v.key.Name; {
	case v.right == SignedIn:
		return nil
	case len(name) <= longestName && len(validation.IsDNS1123Subdomain(name)) == 0:
		return s.Gate.Allow(v.request.Context(), v.caller, v.right, v.key)
	case v.right == Write:
		return invalid("path.name", `must have at most %d lower-case letters, digits, "-" and ".", with a letter or digit at each end`, longestName)
	}
	return ErrNotFound
}

// route describes an operation. Its pattern is a method and a path below apiPath.
type route struct {
	id, pattern, summary string
	right                Right
	// status is that of success, if it is neither 200 nor 204.
	status int
}

func (r route) operation() huma.Operation {
	method, path, _ := strings.Cut(r.pattern, " ")
	op := huma.Operation{
		OperationID: r.id, Method: method, Path: apiPath + path, Summary: r.summary, DefaultStatus: r.status,
		MaxBodyBytes: maxBodyBytes, Metadata: map[string]any{needs: r.right},
	}
	if r.right == driverLink {
		const tapBytes = 4 << 10
		op.Security, op.MaxBodyBytes = []map[string][]string{{"link": {}}}, tapBytes
	}
	return op
}

func handle[I, O any](s *Server, r route, handler func(context.Context, *I) (*O, error)) {
	handleAs(s, r.operation(), handler)
}

func handleAs[I, O any](s *Server, op huma.Operation, handler func(context.Context, *I) (*O, error)) {
	huma.Register(s.api, op, func(ctx context.Context, input *I) (*O, error) {
		output, err := handler(ctx, input)
		if err != nil {
			if errors.Is(err, context.Canceled) {
				err = Refuse(http.StatusServiceUnavailable, "the request was cut short")
			}
			problem := sayProblem(visitOf(ctx).request, s.explain(err))
			return nil, huma.ErrorWithHeaders(problem, headersOf(problem))
		}
		return output, nil
	})
}

// Named describes the parameters that name a day. Handlers take it from the visit, as it was checked.
type Named struct {
	Name      string `path:"name" doc:"The name of the plan."`
	Namespace string `query:"namespace" doc:"Needed on a cluster, and only there."`
}

// Guarded names a day as the caller last saw it.
type Guarded struct {
	Named
	IfMatch string `header:"If-Match" doc:"The day's ETag. A stale one gets 412."`
}

// answer is a JSON body.
type answer[T any] struct{ Body T }

func (s *Server) day(ctx context.Context) (*Day, error) { return s.Store.Get(ctx, visitOf(ctx).key) }

var errStale = Refuse(http.StatusPreconditionFailed, "someone else has changed the day; read it again")

func checkTag(day *Day, ifMatch string) error {
	for tag := range strings.SplitSeq(cmp.Or(ifMatch, "*"), ",") {
		// A proxy that compresses makes the tag weak.
		if tag = strings.TrimPrefix(strings.TrimSpace(tag), "W/"); tag == "*" || tag == day.tag() {
			return nil
		}
	}
	return errStale
}

// write has one request at a time write to a day, and tries again if something outside the board was quicker.
func (s *Server) write(key Key, try func() error) (err error) {
	const attempts = 4
	name := key.Namespace + "/" + key.Name
	s.writing.LockKey(name)
	defer s.writing.UnlockKey(name) //nolint:errcheck // It never fails.
	for range attempts {
		if err = try(); !errors.Is(err, ErrRaced) {
			break
		}
	}
	return err
}

// change stores what a function makes of a copy of a day's state, and returns the day as it is then.
func (s *Server) change(ctx context.Context, key Key, ifMatch string, change func(day *Day, next *State) error) (day *Day, err error) {
	err = s.write(key, func() error {
		if day, err = s.Store.Get(ctx, key); err != nil {
			return err
		}
		if err := checkTag(day, ifMatch); err != nil {
			return err
		}
		next := day.clone()
		if err := change(day, &next); err != nil || Digest(next) == Digest(day.State) {
			return err
		}
		next.Board.ChangedBy = visitOf(ctx).caller.Username
		if err := s.Store.SetState(ctx, day, next); err != nil {
			return err
		}
		day, err = s.Store.Get(ctx, key)
		return err
	})
	return day, err
}

// dispatch is change for a dispatcher's request, which is answered with the day's status.
func (s *Server) dispatch(ctx context.Context, ifMatch string, change func(day *Day, next *State) error) (*statusAnswer, error) {
	day, err := s.change(ctx, visitOf(ctx).key, ifMatch, change)
	if err != nil {
		return nil, err
	}
	return s.answerStatus(ctx, day)
}
