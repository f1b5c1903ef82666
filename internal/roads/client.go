// Package roads asks a routing server for the matrix between a plan's places, and for the shape of a
// trip. It holds what all servers share: retries, tiles, the cache and warnings. An Engine words the requests of
// one kind of server and reads its answers.
package roads

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// MaxPlaces bounds the depots and stops of a plan, since a matrix grows with their square.
const MaxPlaces = 5000

// defaultMaxSnapKm is beyond the length of a private drive, and short of the next town.
const defaultMaxSnapKm = 5

// ParallelRequests is how many requests one matrix, or one day's shapes, may have under way.
const ParallelRequests = 4

// ErrUnavailable is in the error of a server that may well answer later.
var ErrUnavailable = errors.New("unavailable")

// ErrNotCached is the error of an Offline client that would have to ask its server.
var ErrNotCached = errors.New("the roads are not all in the cache")

// Engine is the protocol of one kind of server. It does no I/O.
type Engine interface {
	// Name is what messages call the server.
	Name() string
	TableRequest(from, to []v1alpha1.Location) Request
	ReadTable(reply Reply, from []v1alpha1.Location) (*Table, error)
	RouteRequest(places []v1alpha1.Location) Request
	ReadRoute(Reply) (*Way, error)
}

// Table has a row for each origin and a column for each destination.
type Table struct {
	// Legs holds nil where there is no road.
	Legs [][]*Leg
	// Partial says that a nil leg may have a road after all, which a route would find.
	Partial bool
	// SnappedMetres holds, if the server says, how far each origin is from the road that stands for it.
	SnappedMetres []float64
}

// Leg is the drive from one place to another.
type Leg struct {
	Metres, Seconds float64
}

// Way is the drive through several places.
type Way struct {
	Leg
	Line []v1alpha1.Location
}

// RefusalError is a refusal of a whole request that may not hold for its parts.
type RefusalError struct {
	Cause Cause
	// MaxMetres is the server's limit, with TooFar.
	MaxMetres float64
}

// Cause is why a request was refused.
type Cause string

// The causes of a RefusalError.
const (
	TooMany Cause = "it has too many places"
	TooFar  Cause = "its places are too far apart"
	// Unconnected includes a place that is not on the map.
	Unconnected Cause = "no road joins its places"
)

func (e *RefusalError) Error() string {
	return "the server refuses a request because " + string(e.Cause)
}

// Options are the settings that all engines share.
type Options struct {
	// Name is the profile's. Two profiles never share a cached leg.
	Name string
	// MaxSnapKm is how far from a road a place is off the map. Zero is defaultMaxSnapKm.
	MaxSnapKm float64
	// CAFile holds the authorities to trust, and HeadersFile a header a line for every request.
	CAFile, HeadersFile string
	Cache               Cache
}

// Client asks one server for the roads of one kind of vehicle. It is safe for concurrent use.
type Client struct {
	engine  Engine
	options Options
	// tableLimit is the most origins, and the most destinations, of one request.
	tableLimit int
	// identity digests all that the legs depend on.
	identity string
	base     *url.URL
	http     *http.Client
	// pause is the wait before the first retry. It doubles for each further one.
	pause   time.Duration
	offline bool
}

// New checks a server's settings, and does not contact it. Its base URL may have a path, credentials
// and a query, or be @FILE. No error repeats them.
func New(engine Engine, baseURL string, tableLimit int, options Options) (*Client, error) {
	base, urlErr := readURL(engine, baseURL)
	_, headersErr := readHeaders(options.HeadersFile)
	transport, caErr := transportFor(options.CAFile)
	if err := cmp.Or(urlErr, headersErr, caErr); err != nil {
		return nil, err
	}
	if tableLimit < 2 {
		return nil, fmt.Errorf("the %s table limit must be at least 2, but is %d", engine.Name(), tableLimit)
	}
	options.MaxSnapKm = cmp.Or(options.MaxSnapKm, defaultMaxSnapKm)
	// Any request holds the profile, or the vehicle.
	sample := engine.RouteRequest(make([]v1alpha1.Location, 2))
	identity := sha256.Sum256(fmt.Appendf(nil, "%d %q %q %q", cacheFormat, options.Name, base, sample))
	return &Client{
		engine: engine, options: options, tableLimit: tableLimit, identity: hex.EncodeToString(identity[:16]), base: base, pause: firstPause,
		http: &http.Client{
			Transport: transport, Timeout: requestTimeout,
			// Only the server that was named may learn where the stops are.
			CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		},
	}, nil
}

// Offline returns a client that has only the cache, or nil if there is none.
func (c *Client) Offline() *Client {
	if !c.options.Cache.isOn() {
		return nil
	}
	offline := *c
	offline.offline = true
	return &offline
}
