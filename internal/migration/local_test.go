package migration

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
)

// batch returns migrants that can be told apart by their number.
func batch(size int) []solution.Solution { return make([]solution.Solution, size) }

func TestEachIslandSendsToTheNext(t *testing.T) {
	links := Local(3, nil)
	for i, link := range links {
		link.Send(batch(i + 1))
	}
	for i, want := range []int{3, 1, 2} {
		if got := len(links[i].Receive()); got != want {
			t.Errorf("island %d received the batch of %d, want that of %d", i, got, want)
		}
	}
}

func TestSendingNeverBlocksAndTheNewestBatchWins(t *testing.T) {
	links := Local(2, nil)
	for size := range 5 {
		links[0].Send(batch(size + 1))
	}
	if got := len(links[1].Receive()); got != 5 {
		t.Errorf("received the batch of %d, want that of 5", got)
	}
	if got := links[1].Receive(); got != nil {
		t.Errorf("received %v again", got)
	}
}

func TestAChainIsSplicedIntoAnOutsideRing(t *testing.T) {
	in, out := make(mailbox, 1), make(mailbox, 1)
	links := Local(2, link{in: in, out: out})
	in.Send(batch(1))
	links[1].Send(batch(2))
	if first, outside := len(links[0].Receive()), len(out.Receive()); first != 1 || outside != 2 {
		t.Errorf("the first island received %d and the outside %d, want 1 and 2", first, outside)
	}
}

func TestALoneIslandHasNoTransport(t *testing.T) {
	if links := Local(1, nil); len(links) != 1 || links[0] != nil {
		t.Errorf("got %v", links)
	}
}
