package island

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

func TestATokenCrossesTheWireWholeOrNotAtAll(t *testing.T) {
	want := migration.Token{
		Round: 9, Members: []uint64{0, 255<<32 | 3}, Dealt: true, Patient: true, Routes: tripPerStop(testDay(3)),
		Deal: 1<<64 - 1, RegionOf: []int{1, 0, 1}, Returned: []bool{false, true}, Phase: 0.375, Generations: 300,
	}
	data := encodeToken(want)
	if got, err := decodeToken(data); err != nil || !cmp.Equal(got, want) {
		t.Errorf("got %v, and a difference of %s", err, cmp.Diff(want, got))
	}
	for size := range data {
		if _, err := decodeToken(data[:size]); err == nil {
			t.Errorf("the first %d of %d bytes pass for a token", size, len(data))
		}
	}
	if _, err := decodeToken(append(data, 0)); err == nil {
		t.Error("a token may have bytes after its end")
	}
}

// The test stands in for island 2, and island 3 has no problem yet, so it refuses tokens.
func TestPodsDivideALargePlan(t *testing.T) {
	r, day := newTestRing(t), testDay(700)
	islands := []testIsland{r.start(0, 1), r.start(1, 1)}
	r.start(3, 1)
	watcher := r.start(2, 1)
	watcher.island.state.mu.Lock()
	watcher.island.state.generations = 1
	watcher.island.state.mu.Unlock()
	for _, island := range islands {
		island.assign(day, Assignment{Settings: solver.Settings{Limits: ring.Limits{Iterations: 5000}}})
	}
	awaitDeal := func(members int) {
		t.Helper()
		for timeout := time.After(time.Minute); ; {
			select {
			case token := <-watcher.island.link.Tokens():
				watcher.island.link.Pass(token)
				if token.Dealt && len(token.Members) == members && (members == 1) == (len(token.Returned) == 0) {
					return
				}
			case <-timeout:
				t.Fatalf("no deal to %d islands", members)
			}
		}
	}
	awaitDeal(2)
	islands[1].stop()
	awaitDeal(1)
}
