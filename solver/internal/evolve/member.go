package evolve

import (
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/problem"
)

// member is an island's side of the token protocol. Tokens reach it on a goroutine of their own, so that
// a slow generation does not hold up the ring. It never waits.
type member struct {
	Team
	problem *problem.Problem
	// dealt wakes a search that waits for a deal.
	dealt chan struct{}

	mutex sync.Mutex
	rng   *rand.Rand
	// latest is the highest token seen, as it was passed on, and heardAt is when.
	latest  *migration.Token
	heardAt time.Time
	// deals is true if this island dealt last, and so is the one to begin the next round.
	deals bool
	// ringSize counts the members of the last deal.
	ringSize int
	// calls counts the rounds that this island has begun since the last deal.
	calls int
	// calledIn is the generation in which it began the last one.
	calledIn float64
	// deal waits for the search to take it up, and held for the search to make its generations.
	deal, held *migration.Token
	work       work
	homes      region.Homes
	// untangled is true if this island has untangled the present regions.
	untangled bool
	// best is the best of the solutions that have passed through.
	best *solution.Scored
}

// work is what a search tells its member after each generation.
type work struct {
	// part is nil unless the search anneals a region, and routes is then the last feasible solution of that.
	part   *part
	routes []problem.Route
	// due is true once the deal's generations are made.
	due bool
	// divides is true while the search would have the plan divided.
	divides bool
	phase   float64
	// spent and left are in generations.
	spent, left float64
	// ended is true once the search has stopped.
	ended bool
}

func divisionOf(t *migration.Token) region.Division {
	return region.Division{Routes: t.Routes.Routes, RegionOf: t.RegionOf, Regions: len(t.Returned), Seed: t.Deal}
}

func isWellFormed(t *migration.Token) bool {
	regions := len(t.Returned)
	return len(t.Members) > 0 && t.Phase >= 0 && t.Phase <= 1 &&
		(regions == 0 || len(t.RegionOf) == len(t.Routes.Routes) && t.Generations > 0 &&
			!slices.ContainsFunc(t.RegionOf, func(r int) bool { return r < 0 || r >= regions }))
}

// receive takes a token from the ring. One that a better token has overtaken ends here.
func (m *member) receive(t migration.Token) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !isWellFormed(&t) {
		return
	}
	rank := 1
	if m.latest != nil {
		rank = t.Compare(m.latest)
	}
	// A lap is complete at the first island that it meets again, which need not be the one that began it.
	isBack := rank == 0 && !t.Dealt && slices.Contains(t.Members, m.ID)
	if rank <= 0 && !isBack || !m.verify(t.Routes) {
		return
	}
	switch m.held = nil; {
	case isBack:
		m.divide(&t)
		m.takeDeal(t, true)
	case t.Dealt:
		m.takeDeal(t, false)
	case t.Patient && m.isBusy():
		m.held = &t
	default:
		m.collect(t)
	}
}

func (m *member) isBusy() bool {
	return !m.work.ended && (m.deal != nil || m.work.part != nil && !m.work.due)
}

func (m *member) verify(routes solution.Solution) bool {
	judged, err := solution.Judge(m.problem, routes)
	if err == nil && (m.best == nil || judged.Beats(*m.best)) {
		m.best = &judged
	}
	return err == nil
}

func (m *member) pass(t migration.Token) {
	m.latest, m.heardAt = &t, time.Now()
	m.Relay.Pass(t)
}

func (m *member) takeDeal(t migration.Token, isOwn bool) {
	m.deal, m.deals, m.calls, m.ringSize = &t, isOwn, 0, len(t.Members)
	m.untangled = m.untangled && isOwn
	m.pass(t)
	select {
	case m.dealt <- struct{}{}:
	default:
	}
}

func (m *member) collect(t migration.Token) {
	m.handIn(&t)
	t.Members = append(slices.Clip(t.Members), m.ID)
	m.pass(t)
}

// handIn puts the island's region into a token, if the verifier agrees.
func (m *member) handIn(t *migration.Token) {
	p := m.work.part
	if p == nil {
		return
	}
	next := *t
	if t.Deal != p.deal.Deal || len(t.Returned) != len(p.deal.Returned) {
		// The two stem from different deals, as after a lost token or a split ring. The better one goes on.
		next = *p.deal
		next.Round, next.Members, next.Dealt, next.Patient = t.Round, t.Members, false, t.Patient
	}
	routes := m.work.routes
	if next.Returned[p.index] {
		routes = p.cross(divisionOf(&next), routes, m.rng)
	}
	d := p.Replace(divisionOf(&next), routes)
	next.Routes, next.RegionOf, next.Returned = solution.Solution{Routes: d.Routes}, d.RegionOf, slices.Clone(next.Returned)
	next.Returned[p.index] = true
	if m.verify(next.Routes) && (next.Deal == t.Deal || m.isBetter(next.Routes, t.Routes)) {
		*t = next
	}
}

func (m *member) isBetter(a, b solution.Solution) bool {
	mine, _ := solution.Verify(m.problem, a)
	theirs, _ := solution.Verify(m.problem, b)
	return mine.Better(theirs)
}

// report notes a search's work, and does what was waiting for it. The search's routes, which are asked for
// only if it has no region, are what a round would start from.
func (m *member) report(w work, routes func() solution.Solution) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if !w.due && w.part != nil {
		// Silence counts only from when a token is due.
		m.heardAt = time.Now()
	}
	m.work = w
	if m.isBusy() {
		return
	}
	isOverdue := time.Since(m.heardAt) >= m.patience()
	isFirst := m.deals && m.calls == 0 && (m.latest == nil || m.latest.Dealt)
	switch {
	case m.held != nil:
		t := *m.held
		m.held = nil
		m.collect(t)
	case w.part != nil && (isFirst || isOverdue):
		m.call(*m.latest, m.Counted && !isOverdue)
	case w.part == nil && w.divides && (isOverdue || isFirst && (m.latest == nil || len(m.latest.Members) > 1)):
		if t := (migration.Token{Routes: routes()}); m.verify(t.Routes) {
			m.call(t, false)
		}
	}
}

// patience grows with the ring, since a lap does.
func (m *member) patience() time.Duration {
	const hopsPerPatience = 32
	return m.Patience * time.Duration(1+m.ringSize/hopsPerPatience)
}

// call begins a round.
func (m *member) call(t migration.Token, patient bool) {
	t.Round, t.Members, t.Dealt, t.Patient = 1, nil, false, patient
	if m.latest != nil {
		t.Round = m.latest.Round + 1
	}
	m.calls, m.calledIn = m.calls+1, m.work.spent
	m.collect(t)
}

// news is what a member has for its search.
type news struct {
	// deal is nil unless there is a new one.
	deal *migration.Token
	best *solution.Scored
	// calls is the member's.
	calls int
	// collecting is true if a round is under way, so that a deal is to come.
	collecting bool
}

func (m *member) news() news {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	n := news{deal: m.deal, best: m.best, calls: m.calls, collecting: m.latest != nil && !m.latest.Dealt}
	if m.deal != nil {
		// The island is busy with the deal until its search next reports.
		m.deal, m.work.due = nil, false
	}
	return n
}

// wholePlan returns the latest routes that the island knows of, with its own region in them.
func (m *member) wholePlan() solution.Solution {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	t := *m.latest
	m.handIn(&t)
	return t.Routes
}

// end leaves the member to pass tokens on for a search that has stopped.
func (m *member) end() {
	m.mutex.Lock()
	w := m.work
	m.mutex.Unlock()
	w.ended, w.due, w.divides = true, true, false
	m.report(w, nil)
}
