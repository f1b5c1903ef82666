// Package tracker follows the islands of one run for the operator. It hands them the problem,
// polls them, and keeps the best verified routes, the highest bound and the search's clock.
//
// Each island has its own goroutine, so a slow pod holds up nothing else. No method waits for the
// network.
package tracker

import (
	"context"
	"fmt"
	"sync"
	"time"
	"weak"

	"github.com/go-logr/logr"

	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// Client calls an island, as island.Client does.
type Client interface {
	Assign(ctx context.Context, address string, problem []byte, assignment island.Assignment) error
	Poll(ctx context.Context, address string, poll island.Poll) (island.Report, error)
	Close()
}

// Config describes a run, and where it stood when it was last saved.
type Config struct {
	Problem  *problem.Problem
	Settings solver.Settings
	Best     *solution.Scored
	Bound    ring.Bound
	Elapsed  time.Duration
	Client   Client
	Log      logr.Logger
}

// Target is a pod with an address.
type Target struct {
	Ordinal int
	// UID tells a pod from its replacement.
	UID     string
	Address string
	// Terminating pods are still polled for their best, but get no work and no migrants.
	Terminating bool
}

// Tracker follows one run. It is safe for concurrent use.
type Tracker struct {
	config  Config
	polling sync.WaitGroup

	// encoded is shared by the assignments under way. It is as large as the problem, so it is not
	// kept between them.
	encoding sync.Mutex
	encoded  weak.Pointer[[]byte]

	mu      sync.Mutex
	watches map[int]*watch
	best    *solution.Scored
	bound   ring.Bound
	elapsed time.Duration
	// solved is set once an island has reached a limit, and failure once one has broken off.
	solved  bool
	failure string
	// deadline is zero if the run has none. expired is set once it has ended an island's search.
	deadline time.Time
	expired  bool
}

// New returns a tracker with no islands. The caller must Close it.
func New(config Config) (*Tracker, error) {
	t := &Tracker{config: config, watches: map[int]*watch{}, best: config.Best, bound: config.Bound, elapsed: config.Elapsed}
	if _, err := t.encodedProblem(); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Tracker) encodedProblem() (*[]byte, error) {
	t.encoding.Lock()
	defer t.encoding.Unlock()
	if encoded := t.encoded.Value(); encoded != nil {
		return encoded, nil
	}
	encoded, err := island.EncodeProblem(t.config.Problem)
	if err != nil {
		return nil, fmt.Errorf("encoding the problem: %w", err)
	}
	t.encoded = weak.Make(&encoded)
	return &encoded, nil
}

// SetDeadline tells the islands, from their next poll on, when to stop by themselves. Zero is never.
func (t *Tracker) SetDeadline(deadline time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.deadline = deadline
}

// Follow makes these the pods to poll.
func (t *Tracker) Follow(targets []Target) {
	wanted := make(map[int]Target, len(targets))
	for _, target := range targets {
		wanted[target.Ordinal] = target
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for ordinal, w := range t.watches {
		if target := wanted[ordinal]; target.UID != w.target.UID || target.Address != w.target.Address {
			w.stop()
			delete(t.watches, ordinal)
		}
	}
	for ordinal, target := range wanted {
		if w, ok := t.watches[ordinal]; ok {
			w.target = target
			continue
		}
		ctx, stop := context.WithCancel(context.Background())
		w := &watch{target: target, since: time.Now(), stop: stop}
		t.watches[ordinal] = w
		t.polling.Go(func() { t.keepPolling(ctx, w, target.Address) })
	}
}

// Close stops all polling.
func (t *Tracker) Close() {
	t.Follow(nil)
	t.polling.Wait()
	t.config.Client.Close()
}
