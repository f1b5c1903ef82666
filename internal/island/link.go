package island

import (
	"context"
	"log/slog"
	"net"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
)

const (
	sendTimeout = 5 * time.Second
	// An island that fails is passed over for a time that doubles between these two.
	minPause = 500 * time.Millisecond
	maxPause = 8 * time.Second
)

// link is the migration.Transport, the migration.Relay and the migration.Census between pods. In each direction it keeps only the newest
// batch, so that neither a slow network nor a slow search makes the other wait.
type link struct {
	peers  *peers
	client *Client
	log    *slog.Logger
	// loopBack closes the ring of a pod's own cores while it has no peer.
	loopBack bool
	outbox   chan []solution.Solution
	// paused belongs to the one goroutine that delivers migrants.
	paused pauses

	tokensIn, tokensOut migration.TokenQueue

	mu    sync.Mutex
	inbox []solution.Solution
	// record is a migrant that beat this island's best. No later batch displaces it.
	record *solution.Solution
	sent   int64
	sentTo string
}

// pauses holds the islands that have failed, by ordinal.
type pauses map[int]pause

type pause struct {
	length time.Duration
	until  time.Time
}

func newLink(peers *peers, client *Client, log *slog.Logger, loopBack bool) *link {
	return &link{
		peers: peers, client: client, log: log, loopBack: loopBack,
		outbox: make(chan []solution.Solution, 1),
		paused: pauses{},

		tokensIn: migration.NewTokenQueue(), tokensOut: migration.NewTokenQueue(),
	}
}

// Send replaces any batch that has not left yet.
func (l *link) Send(migrants []solution.Solution) {
	if len(migrants) == 0 {
		return
	}
	select {
	case <-l.outbox:
	default:
	}
	l.outbox <- migrants
}

// Receive empties the inbox.
func (l *link) Receive() []solution.Solution {
	l.mu.Lock()
	defer l.mu.Unlock()
	arrived := l.inbox
	if l.record != nil {
		arrived = append([]solution.Solution{*l.record}, arrived...)
	}
	l.inbox, l.record = nil, nil
	return arrived
}

// Processes counts the pods as they were last known.
func (l *link) Processes() int {
	members, _ := l.peers.recall()
	if slices.Contains(members, l.peers.self) {
		return len(members)
	}
	return len(members) + 1
}

func (l *link) arrive(migrants []solution.Solution, record *solution.Solution) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.inbox = migrants
	if record != nil {
		l.record = record
	}
}

func (l *link) progress() (sent int64, sentTo string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.sent, l.sentTo
}

// run delivers what Send leaves, until ctx is done.
func (l *link) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case migrants := <-l.outbox:
			if !l.deliver(ctx, migrants) && l.loopBack {
				l.arrive(migrants, nil)
			}
		}
	}
}

// deliver gives migrants to the next living island, and reports whether there was one.
func (l *link) deliver(ctx context.Context, migrants []solution.Solution) bool {
	name, taken := l.offer(ctx, l.paused, migrantsPath, func() []byte { return encodeBatch(migrants) })
	if taken {
		l.noteDelivery(name, len(migrants))
	}
	return taken
}

// offer posts a body to the islands in ring order, until one takes it.
func (l *link) offer(ctx context.Context, paused pauses, path string, encode func() []byte) (taker string, taken bool) {
	body := sync.OnceValue(encode)
	for _, ordinal := range l.peers.successors(ctx) {
		if time.Now().Before(paused[ordinal].until) {
			continue
		}
		name := PodName(l.peers.ring, ordinal) + "." + l.peers.ring
		err := l.post(ctx, name, path, body())
		if err == nil {
			delete(paused, ordinal)
			return name, true
		}
		if ctx.Err() != nil {
			break
		}
		if paused.extend(ordinal) {
			l.log.Warn("Passing over an island", "to", name, "path", path, "error", err)
		}
	}
	return "", false
}

func (l *link) post(ctx context.Context, name, path string, body []byte) error {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	return l.client.send(ctx, net.JoinHostPort(name, strconv.Itoa(Port)), path, l.peers.self, body)
}

// extend passes over an island for longer, and reports whether this is its first failure in a row.
func (p pauses) extend(ordinal int) (isFirst bool) {
	last, failedBefore := p[ordinal]
	length := min(max(2*last.length, minPause), maxPause)
	p[ordinal] = pause{length: length, until: time.Now().Add(length)}
	return !failedBefore
}

func (l *link) noteDelivery(name string, migrants int) {
	l.mu.Lock()
	changed := name != l.sentTo
	l.sent, l.sentTo = l.sent+int64(migrants), name
	l.mu.Unlock()
	if changed {
		l.log.Info("Sending migrants", "to", name)
	}
}
