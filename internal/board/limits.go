package board

import (
	"net/http"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"
	utilruntime "k8s.io/apimachinery/pkg/util/runtime"
)

// The limits that docs/board-api.md states.
const (
	maxUploadBytes = 64 << 20
	maxBodyBytes   = 1 << 20
	// maxUploads bounds the plans and sheets that are read at once, and so the memory that they take.
	maxUploads = 4
	// maxWaiting bounds the streams and the requests that wait.
	maxWaiting = 2000
	maxWait    = 5 * time.Minute
	maxReports = 20_000
	maxUndo    = 50

	callerRate, callerBurst = 100, 500
	driverRate, driverBurst = 2, 60
)

// slots bounds how many do something at once.
type slots chan struct{}

func (s slots) take(what string) (release func(), err error) {
	select {
	case s <- struct{}{}:
		return func() { <-s }, nil
	default:
		return nil, Refuse(http.StatusTooManyRequests, "the board has %d %s at once, which is its limit; try again soon", cap(s), what)
	}
}

// rates bounds the requests of each caller.
type rates struct {
	perSecond, burst int
	callers          *lru.Cache[string, *rate.Limiter]
}

func newRates(perSecond, burst int) *rates {
	const remembered = 20_000
	return &rates{perSecond, burst, NewCache[string, *rate.Limiter](remembered)}
}

func (r *rates) take(caller string) error {
	limiter, known := r.callers.Get(caller)
	if !known {
		limiter = rate.NewLimiter(rate.Limit(r.perSecond), r.burst)
		r.callers.Add(caller, limiter)
	}
	if !limiter.Allow() {
		return Refuse(http.StatusTooManyRequests, "the limit is %d requests a second, after a burst of %d", r.perSecond, r.burst)
	}
	return nil
}

// NewCache keeps the values that were used last.
func NewCache[K comparable, V any](size int) *lru.Cache[K, V] {
	cache, err := lru.New[K, V](size)
	utilruntime.Must(err)
	return cache
}
