package island

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// state is what the search and the server share.
type state struct {
	mu sync.Mutex
	// problem is nil until the island has an assignment.
	problem *problem.Problem
	// origin is when the search would have started had it never been interrupted.
	origin  time.Time
	stopped time.Time
	done    bool
	leaving bool
	failure string
	expired bool

	// best is the best of the search's own and of the migrants.
	best *solution.Scored
	// known is the operator's best at its last poll.
	known     *Standing
	bound     ring.Bound
	settledAt time.Duration

	generations, received, rejected int64
	receivedFrom                    string
}

// begin reports whether this is the assignment to search: the first, on an island that stays.
func (s *state) begin(t task) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.problem != nil || s.leaving {
		return false
	}
	s.problem, s.origin = t.problem, time.Now().Add(-t.Elapsed)
	return true
}

func (s *state) observe(result solver.Result) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if result.Best != nil {
		s.keepIfBest(*result.Best)
	}
	s.bound = result.Bound
	var generations int64
	isSettled := len(result.Islands) > 0
	for _, core := range result.Islands {
		generations += core.Generations
		isSettled = isSettled && core.Settled
	}
	if isSettled && s.settledAt == 0 {
		s.settledAt = result.Elapsed
	}
	s.generations = max(s.generations, generations)
}

// end records how the search ended. One that was cut short by leaving is not done.
func (s *state) end(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stopped, s.done = time.Now(), !s.leaving
	if err != nil && !s.expired && !errors.Is(err, solver.ErrNoRoutes) {
		s.failure = shorten(err.Error())
	}
}

// expire notes that the deadline has ended a search that was still going.
func (s *state) expire() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.expired = s.stopped.IsZero()
}

func (s *state) leave() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.leaving = true
}

// isSearching is true from the search's first generation to its last. Only then does it pass tokens on.
func (s *state) isSearching() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.generations > 0 && s.stopped.IsZero() && !s.leaving
}

func (s *state) reject() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.rejected++
}

// welcome verifies a batch. If a migrant beats the island's best, it is returned apart as the
// record. An island that is done still takes migrants, so a leaver can hand its best to it.
func (s *state) welcome(from string, migrants []solution.Solution) (others []solution.Solution, record *solution.Solution, err error) {
	s.mu.Lock()
	p := s.problem
	s.mu.Unlock()
	if p == nil {
		return nil, nil, errNotSearching
	}
	judged := make([]solution.Scored, len(migrants))
	for i, migrant := range migrants {
		if judged[i], err = solution.Judge(p, migrant); err != nil {
			return nil, nil, fmt.Errorf("%w: %w", errInfeasible, err)
		}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.leaving {
		return nil, nil, errNotSearching
	}
	s.received, s.receivedFrom = s.received+int64(len(migrants)), from
	others = migrants
	for i, migrant := range migrants {
		if s.keepIfBest(judged[i]) {
			others, record = slices.Concat(migrants[:i], migrants[i+1:]), &migrant
		}
	}
	return others, record, nil
}

func (s *state) keepIfBest(candidate solution.Scored) bool {
	if s.best != nil && !candidate.Beats(*s.best) {
		return false
	}
	s.best = &candidate
	return true
}

// unsaved returns the island's best if the operator has not confirmed one as good.
func (s *state) unsaved() *solution.Solution {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.bestBeating(s.known)
}

func (s *state) bestBeating(rival *Standing) *solution.Solution {
	if s.best == nil || (rival != nil && !rival.isBeatenBy(*s.best)) {
		return nil
	}
	return &s.best.Solution
}

// bequest returns the best of an island whose search was cut short.
func (s *state) bequest() *solution.Solution {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.done {
		return s.bestBeating(s.known)
	}
	return s.bestBeating(nil)
}

func (s *state) report(known *Standing) Report {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.known = known
	report := Report{
		Failure:      s.failure,
		Expired:      s.expired,
		Best:         s.bestBeating(known),
		Bound:        s.bound,
		SettledAt:    s.settledAt,
		Generations:  s.generations,
		Received:     s.received,
		Rejected:     s.rejected,
		ReceivedFrom: s.receivedFrom,
	}
	switch {
	case s.done:
		report.State = Done
	case s.leaving:
		report.State = Leaving
	case s.problem != nil:
		report.State = Searching
	default:
		report.State = Waiting
	}
	switch {
	case !s.stopped.IsZero():
		report.Elapsed = s.stopped.Sub(s.origin)
	case s.problem != nil:
		report.Elapsed = time.Since(s.origin)
	}
	if s.best != nil {
		report.Score = &s.best.Score
	}
	return report
}
