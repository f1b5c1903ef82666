package controllers

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// memo is what the operator remembers of a plan between passes. All of it can be lost: a new
// leader rebuilds it from the status and the islands.
type memo struct {
	uid types.UID
	// checkedRun is the last stored run that was found to match the spec.
	checkedRun string
	// Each of these three is made from the one before. They are nil once the plan has finished.
	files       *files
	compilation *compilation
	run         *run
	// wroteAt is the time of the last status write, and replacedVersion what it overwrote.
	wroteAt         time.Time
	replacedVersion string
	// storedBytes is the size of the plan with its last result, ConfigMaps included.
	storedBytes int
	// retriedAt is when missing pods were last asked for.
	retriedAt time.Time
}

// close stops all work for the plan.
func (m *memo) close() {
	if m.compilation != nil && m.compilation.roads != nil {
		m.compilation.roads.cancel()
	}
	m.compilation = nil
	m.closeRun()
}

func (m *memo) closeRun() {
	if m.run != nil {
		m.run.tracker.Close()
		m.run = nil
	}
}

// memos guards only the map: the work queue gives each plan to one worker at a time.
type memos struct {
	mu     sync.Mutex
	byPlan map[client.ObjectKey]*memo
}

func (m *memos) of(plan *v1alpha1.RoutingPlan) *memo {
	key := client.ObjectKeyFromObject(plan)
	m.mu.Lock()
	defer m.mu.Unlock()
	known := m.byPlan[key]
	if known != nil && known.uid == plan.UID {
		return known
	}
	if known != nil {
		known.close()
	}
	if m.byPlan == nil {
		m.byPlan = map[client.ObjectKey]*memo{}
	}
	m.byPlan[key] = &memo{uid: plan.UID}
	return m.byPlan[key]
}

func (m *memos) forget(key client.ObjectKey) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if known := m.byPlan[key]; known != nil {
		known.close()
		delete(m.byPlan, key)
	}
}
