package controllers

import (
	"errors"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// memo is what the operator remembers of a plan between passes. All of it can be lost: a new
// leader rebuilds it from the status, the plan's ConfigMaps and the islands.
type memo struct {
	uid types.UID
	// followed stands for the last spec, files and stored status that were found to agree.
	followed string
	// files were found for the spec with day laid over it.
	files *files
	day   *v1alpha1.DayState
	// inferred is the subject of the run inferredRun, whose status has none.
	inferred    *v1alpha1.Subject
	inferredRun string
	progress
	// wroteAt is the time of the last status write, and replacedVersion what it overwrote.
	wroteAt         time.Time
	replacedVersion string
	// storedBytes is the size of the plan with its last result, as far as the status holds that.
	storedBytes int
	// retriedAt is when missing pods were last asked for.
	retriedAt time.Time
}

// progress is how far the operator has come with one problem.
type progress struct {
	// key stands for the spec, the files and the previous routes.
	key string
	// checked is set once a plan that lacks an input was found valid as far as can be known.
	checked bool
	work    *work
	// setback is why the last work failed, until some succeeds. None starts before retryAt.
	setback error
	retryAt time.Time
	outline *outline
	run     *run

	// stoppingSince is when the run was first found paused or over.
	stoppingSince time.Time
	// nextResultAt is when an improvement may be stored, and resultRefusal why the last was not.
	nextResultAt  time.Time
	resultRefusal error
}

// close stops all work for the plan.
func (m *memo) close() {
	m.dropWork()
	m.closeRun()
	m.progress = progress{}
}

func (m *memo) dropWork() {
	if m.work != nil {
		m.work.abandon()
		m.work = nil
	}
}

func (m *memo) closeRun() {
	if m.run != nil {
		m.run.close()
		m.run = nil
	}
}

func (m *memo) invalid() error {
	if _, ok := errors.AsType[invalidPlanError](m.setback); ok {
		return m.setback
	}
	return nil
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
