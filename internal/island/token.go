package island

import (
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"net/http"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A token is unsigned varints, and ends with a solution in the form of a batch:
//
//	token = round dealt patient deal phase generations members id... regions returned... routes region... solution
//
// The phase is the bits of a float64.

const (
	tokenPath = "/v1/token"
	// maxTokenBytes adds room for the members and for each trip's region.
	maxTokenBytes = maxBatchBytes + 1<<20
	// maxMembers is above the cores of any ring.
	maxMembers = 1 << 16
)

var errMalformedToken = errors.New("malformed token")

func encodeToken(t migration.Token) []byte {
	var data []byte
	number := func(n uint64) { data = binary.AppendUvarint(data, n) }
	flag := func(set bool) {
		if data = append(data, 0); set {
			data[len(data)-1] = 1
		}
	}
	number(uint64(t.Round))
	flag(t.Dealt)
	flag(t.Patient)
	number(t.Deal)
	number(math.Float64bits(t.Phase))
	number(uint64(t.Generations))
	number(uint64(len(t.Members)))
	for _, id := range t.Members {
		number(id)
	}
	number(uint64(len(t.Returned)))
	for _, returned := range t.Returned {
		flag(returned)
	}
	number(uint64(len(t.RegionOf)))
	for _, region := range t.RegionOf {
		number(uint64(region))
	}
	return appendSolution(data, t.Routes)
}

// decodeToken checks the form of a token. The search verifies what it holds.
func decodeToken(data []byte) (migration.Token, error) {
	r := batchReader{rest: data}
	count := func(limit int) uint64 { return r.number(uint64(min(limit, len(r.rest)))) }
	t := migration.Token{
		Round: int64(r.number(math.MaxInt32)), Dealt: r.number(1) == 1, Patient: r.number(1) == 1,
		Deal: r.number(math.MaxUint64), Phase: math.Float64frombits(r.number(math.MaxUint64)), Generations: int(r.number(math.MaxInt32)),
	}
	for range count(maxMembers) {
		t.Members = append(t.Members, r.number(math.MaxUint64))
	}
	for range count(maxMembers) {
		t.Returned = append(t.Returned, r.number(1) == 1)
	}
	for range count(problem.MaxTrips) {
		t.RegionOf = append(t.RegionOf, int(r.number(maxMembers)))
	}
	if t.Routes = r.solution(); r.failed || len(r.rest) > 0 {
		return migration.Token{}, errMalformedToken
	}
	return t, nil
}

// Pass queues a token for the next island.
func (l *link) Pass(token migration.Token) { l.tokensOut.Pass(token) }

// Tokens yields those that the previous island has sent.
func (l *link) Tokens() <-chan migration.Token { return l.tokensIn }

// relay delivers tokens until ctx is done, apart from the migrants so that it never waits for them. With no
// island to take it, a token comes straight back.
func (l *link) relay(ctx context.Context) {
	paused := pauses{}
	for {
		select {
		case <-ctx.Done():
			return
		case token := <-l.tokensOut:
			if _, taken := l.offer(ctx, paused, tokenPath, func() []byte { return encodeToken(token) }); !taken {
				l.tokensIn.Pass(token)
			}
		}
	}
}

func (i *Island) serveToken(r *http.Request) ([]byte, error) {
	data, err := io.ReadAll(r.Body)
	if err != nil {
		return nil, err
	}
	token, err := decodeToken(data)
	if err != nil {
		i.state.reject()
		return nil, err
	}
	if !i.state.isSearching() {
		return nil, errNotSearching
	}
	i.link.tokensIn.Pass(token)
	return nil, nil
}
