package island

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/atoll-routing/atoll/internal/operator/pki"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

// LeaveTimeout bounds how long an island that is told to stop tries to save its best.
const LeaveTimeout = 5 * time.Second

// Config describes one island.
type Config struct {
	// Ring is the name of both the StatefulSet and its headless Service.
	Ring    string
	Ordinal int
	// Cores is the number of searches to run side by side.
	Cores       int
	Credentials pki.Credentials
	Log         *slog.Logger
	// Resolver finds the other islands and Dial reaches them; a nil Dial uses the system's network.
	Resolver Resolver
	Dial     DialFunc
}

// Island is the server in one pod. It searches one assignment in its life.
type Island struct {
	config Config
	tls    *tls.Config
	link   *link
	tasks  chan task
	state  state
	// deadline is stopped while the run has none.
	deadline *time.Timer
	endsAt   atomic.Pointer[time.Time]
}

// New returns an island that is ready to Serve.
func New(config Config) (*Island, error) {
	serverTLS, clientTLS, err := config.Credentials.Configs()
	if err != nil {
		return nil, fmt.Errorf("loading the credentials: %w", err)
	}
	ring := &peers{ring: config.Ring, self: config.Ordinal, resolver: config.Resolver, log: config.Log}
	deadline := time.NewTimer(time.Hour)
	deadline.Stop()
	return &Island{
		config:   config,
		tls:      serverTLS,
		link:     newLink(ring, NewClient(clientTLS, config.Dial), config.Log, config.Cores > 1),
		tasks:    make(chan task, 1),
		deadline: deadline,
	}, nil
}

// Serve answers on the listener, and searches once it has an assignment. When ctx is done it
// hands its best over and returns.
func (i *Island) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{
		Handler:           i.handler(),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    8 << 10,
		ErrorLog:          slog.NewLogLogger(i.config.Log.Handler(), slog.LevelWarn),
	}
	defer func() { _ = server.Close() }()
	defer i.link.client.Close()
	broken := make(chan error, 1)
	go func() { broken <- server.Serve(tls.NewListener(listener, i.tls)) }()

	// The work outlives ctx by a moment, so that a search which is cut short never looks done.
	working, stopWork := context.WithCancel(context.WithoutCancel(ctx))
	var work sync.WaitGroup
	work.Go(func() { i.search(working) })
	work.Go(func() { i.link.run(working) })
	work.Go(func() { i.link.relay(working) })

	var err error
	select {
	case <-ctx.Done():
	case err = <-broken:
	}
	i.state.leave()
	stopWork()
	work.Wait()
	i.handOver(context.WithoutCancel(ctx))
	return err
}

func (i *Island) assign(t task) {
	if i.state.begin(t) {
		i.tasks <- t
	}
}

func (i *Island) setDeadline(left *time.Duration) {
	if left == nil {
		i.deadline.Stop()
		i.endsAt.Store(nil)
	} else {
		i.deadline.Reset(*left)
		i.endsAt.Store(new(time.Now().Add(*left)))
	}
}

func (i *Island) deadlineTime() time.Time { return *cmp.Or(i.endsAt.Load(), &time.Time{}) }

// untilDeadline returns a context that ends at the deadline, wherever the operator moves that.
func (i *Island) untilDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		select {
		case <-ctx.Done():
		case <-i.deadline.C:
			i.config.Log.Info("The deadline has passed")
			i.state.expire()
			cancel()
		}
	}()
	return ctx, cancel
}

func (i *Island) search(ctx context.Context) {
	var t task
	select {
	case <-ctx.Done():
		return
	case t = <-i.tasks:
	}
	i.config.Log.Info("Searching", "stops", len(t.problem.Stops), "cores", i.config.Cores, "elapsed", t.Elapsed)
	ctx, cancel := i.untilDeadline(ctx)
	defer cancel()
	result, err := solver.Solve(ctx, t.problem, solver.Options{
		Settings:   t.Settings,
		Islands:    i.config.Cores,
		Link:       i.link,
		Ordinal:    i.config.Ordinal,
		Start:      t.Start,
		Elapsed:    t.Elapsed,
		Deadline:   i.deadlineTime,
		OnProgress: i.state.observe,
	})
	i.state.observe(result)
	i.state.end(err)
	if err != nil {
		i.config.Log.Error("The search failed", "error", err)
		return
	}
	i.config.Log.Info("The search ended", "elapsed", result.Elapsed)
}

// handOver gives the island's best to the next one. If none takes it, as when all leave at once,
// it stays for the operator's next poll.
func (i *Island) handOver(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, LeaveTimeout)
	defer cancel()
	best := i.state.bequest()
	if best == nil {
		return
	}
	if i.link.deliver(ctx, []solution.Solution{*best}) {
		_, heir := i.link.progress()
		i.config.Log.Info("Handed the best routes over", "to", heir)
		return
	}
	tick := time.NewTicker(50 * time.Millisecond)
	defer tick.Stop()
	for i.state.unsaved() != nil {
		select {
		case <-ctx.Done():
			i.config.Log.Warn("Leaving with routes that nobody has taken")
			return
		case <-tick.C:
		}
	}
}
