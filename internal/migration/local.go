package migration

import "github.com/atoll-routing/atoll/internal/solution"

// Local links n islands of one process: each sends to the next. With no outside transport the last
// sends to the first, and a single island gets nil. Otherwise the chain is spliced into that ring.
func Local(n int, outside Transport) []Transport {
	if n == 1 {
		return []Transport{outside}
	}
	mailboxes := make([]Transport, n)
	for i := range mailboxes {
		mailboxes[i] = make(mailbox, 1)
	}
	if outside != nil {
		mailboxes[0] = outside
	}
	links := make([]Transport, n)
	for i := range links {
		links[i] = link{in: mailboxes[i], out: mailboxes[(i+1)%n]}
	}
	return links
}

type link struct {
	in, out Transport
}

func (l link) Send(migrants []solution.Solution) { l.out.Send(migrants) }

func (l link) Receive() []solution.Solution { return l.in.Receive() }

// mailbox keeps the newest batch, since an older one is of less use.
type mailbox chan []solution.Solution

func (m mailbox) Send(migrants []solution.Solution) {
	m.Receive()
	m <- migrants
}

func (m mailbox) Receive() []solution.Solution {
	select {
	case migrants := <-m:
		return migrants
	default:
		return nil
	}
}
