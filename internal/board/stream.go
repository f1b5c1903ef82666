package board

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	eventStream = "text/event-stream"
	// heartbeat keeps a proxy from closing a quiet stream, and is when its caller's rights are checked again.
	heartbeat = 15 * time.Second
	// streamPause lets a burst of changes go out as one.
	streamPause = 100 * time.Millisecond
)

// hub wakes those who wait for a day to change.
type hub struct {
	mu      sync.Mutex
	waiters map[Key]map[chan struct{}]bool
}

func (h *hub) join(key Key) (changed chan struct{}, leave func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.waiters == nil {
		h.waiters = map[Key]map[chan struct{}]bool{}
	}
	if h.waiters[key] == nil {
		h.waiters[key] = map[chan struct{}]bool{}
	}
	changed = make(chan struct{}, 1)
	h.waiters[key][changed] = true
	return changed, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		if delete(h.waiters[key], changed); len(h.waiters[key]) == 0 {
			delete(h.waiters, key)
		}
	}
}

func (h *hub) wake(key Key) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for changed := range h.waiters[key] {
		select {
		case changed <- struct{}{}:
		default:
		}
	}
}

// Waiting lets a request wait for its answer.
type Waiting struct {
	Wait string `query:"wait" doc:"How long to wait, such as 60s, and at most 5m. After that the answer is what there is."`
}

// await returns a day once it is ready, or else as it is when the wait is over.
func (s *Server) await(ctx context.Context, key Key, wait string, ready func(*Day) bool) (*Day, error) {
	if wait == "" {
		return s.Store.Get(ctx, key)
	}
	duration, ok := plan.ParseDuration(v1alpha1.Duration(wait))
	if !ok || duration > maxWait {
		return nil, invalid("query.wait", "must be a duration such as 60s, and at most %.0fm", maxWait.Minutes())
	}
	release, err := s.waiting.take("requests that wait")
	if err != nil {
		return nil, err
	}
	defer release()
	changed, leave := s.changes.join(key)
	defer leave()
	over := time.After(duration)
	for {
		day, err := s.Store.Get(ctx, key)
		if err != nil || ready(day) {
			return day, err
		}
		select {
		case <-changed:
		case <-over:
			return day, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (s *Server) addStream() {
	op := route{id: "followDay", pattern: "GET /plans/{name}/stream", summary: "Follow a day's status as server-sent events", right: Read}.operation()
	op.Responses = map[string]*huma.Response{"200": {
		Description: "Each message is a Status. The first comes at once.", Content: map[string]*huma.MediaType{eventStream: schemaOf[Status](s)},
	}}
	handleAs(s, op, func(ctx context.Context, _ *Named) (*huma.StreamResponse, error) {
		if _, err := s.day(ctx); err != nil {
			return nil, err
		}
		release, err := s.waiting.take("requests that wait")
		if err != nil {
			return nil, err
		}
		return &huma.StreamResponse{Body: func(out huma.Context) {
			defer release()
			_, w := humago.Unwrap(out)
			w.Header().Set("Content-Type", eventStream)
			w.Header().Set("X-Accel-Buffering", "no")
			// A browser connects again, and then learns what ended the stream.
			_ = s.stream(ctx, w)
		}}, nil
	})
}

func (s *Server) stream(ctx context.Context, w http.ResponseWriter) error {
	changed, leave := s.changes.join(visitOf(ctx).key)
	defer leave()
	out, beat := http.NewResponseController(w), time.Tick(heartbeat)
	var last string
	for {
		day, err := s.day(ctx)
		if err != nil {
			return err
		}
		status, _, err := s.status(ctx, day)
		if err != nil {
			return err
		}
		data, err := json.Marshal(status)
		if err != nil {
			return err
		}
		_ = out.SetWriteDeadline(time.Now().Add(2 * heartbeat)) // Without one, a reader that stalls keeps its slot.
		if string(data) == last {
			fmt.Fprint(w, ":\n\n")
		} else {
			fmt.Fprintf(w, "data: %s\n\n", data)
		}
		if last, err = string(data), out.Flush(); err != nil {
			return err
		}
		time.Sleep(streamPause)
		select {
		case <-changed:
		case <-beat:
			if err := s.check(visitOf(ctx)); err != nil {
				return err
			}
		case <-ctx.Done():
			return nil
		}
	}
}
