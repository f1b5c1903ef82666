package route

import "github.com/atoll-routing/atoll/solver/problem"

// A trip cannot begin loading before the last of its goods is ready: its release time.

func releaseOf(m *Model, t *Trip) (release problem.Seconds) {
	for at := 0; m.releases && at < t.Len(); at++ {
		if v := &t.Visits[at]; v.Quantity > 0 && !m.IsTransfer(v.Node) {
			release = max(release, m.Orders[v.Node].Stop.ReadyAt)
		}
	}
	return release
}

// release returns that of the request. A pickup waits for nothing.
func (e *Evaluator) release() problem.Seconds {
	if e.Collects || !e.m.releases {
		return 0
	}
	return e.m.Orders[e.Stop].Stop.ReadyAt
}
