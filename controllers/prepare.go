package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/fair"
)

// Heavy work never runs in a pass. A pass joins the queue, a later one starts the job when its turn
// has come, and a third takes the outcome. So a plan that waits for its turn holds only a ticket.

const (
	// smallBytes divides the queue's lanes, so that a small plan never waits behind a large one.
	smallBytes = 16 << 20
	// retryPause is left before work that has failed is tried again.
	retryPause = 15 * time.Second
)

// invalidPlanError is a mistake in the spec or its files, which no retry mends.
type invalidPlanError struct{ error }

// waitingError is an input that has not come yet.
type waitingError struct{ cause }

func (e waitingError) Error() string { return e.message }

// demand is what a job needs of the queue.
type demand struct {
	bytes int64
	// servers names the travel profiles to fetch, if any.
	servers string
}

// work is a job in the queue or under way.
type work struct {
	demand demand
	ticket *fair.Ticket
	// since is when the first of a series of jobs joined the queue.
	since time.Time
	// These two are nil until the job starts.
	cancel context.CancelFunc
	done   chan outcome
}

// outcome is the end of a job. It has a run, an error, a greater demand, or nothing after a check.
type outcome struct {
	run    *run
	err    error
	demand *demand
	// copies keep the inputs that the job has read.
	copies []inputCopy
}

// abandon frees the job's memory in the queue once the job has really stopped.
func (w *work) abandon() {
	if w.done == nil {
		if w.ticket != nil {
			w.ticket.Release()
		}
		return
	}
	w.cancel()
	go func() {
		<-w.done
		w.ticket.Release()
	}()
}

// settleInputs brings the status's inputs and previous routes up to date, and drops the work that
// was done for others. It returns what the run still lacks.
func (r *reconciler) settleInputs(ctx context.Context, p *pass) (lack error) {
	m := p.memo
	copies := r.takeOutcome(p)
	if m.outline != nil && m.outline.filesID == m.files.id {
		hadRoutes := p.status.Result != nil
		p.adopt(m.outline.inputs)
		p.status.Subject = &m.outline.subject
		// The roads have changed. Only this outline knows that, and the new run will replace it.
		p.writeAtOnce = hadRoutes && p.status.Result == nil
	}
	lack = r.copyStartFrom(ctx, p)
	lack = cmp.Or(lack, r.savePrevious(ctx, p))
	if _, invalid := errors.AsType[invalidPlanError](lack); !invalid {
		lack = cmp.Or(m.files.lack(), lack)
	}
	if key := p.problemKey(); key != m.key {
		m.close()
		m.key = key
	}
	r.keepInputs(ctx, p, copies)
	return lack
}

func (p *pass) problemKey() string {
	start := "none"
	if saved := startingRoutes(p.status.Previous); saved != nil {
		start = saved.Run
	}
	return fmt.Sprint(p.memo.files.id, len(p.memo.files.missing), awaitedPlan(&p.status), start)
}

func (r *reconciler) takeOutcome(p *pass) []inputCopy {
	m := p.memo
	if m.work == nil || len(m.work.done) == 0 {
		return nil
	}
	ended, got := m.work, <-m.work.done
	m.work = nil
	ended.cancel()
	if got.run == nil {
		ended.ticket.Release()
	}
	switch {
	case got.run != nil:
		m.run, m.outline, m.setback = got.run, new(got.run.outline), nil
		m.run.ticket = ended.ticket
	case got.demand != nil:
		m.work = &work{demand: *got.demand, since: ended.since}
	case got.err != nil:
		m.setback, m.retryAt = got.err, p.now.Add(retryPause)
	default:
		m.checked = true
	}
	return got.copies
}

// prepare works toward an open run if the plan needs one, and notes what it waits for.
func (r *reconciler) prepare(ctx context.Context, p *pass, seen *observation, lack error) {
	m := p.memo
	if !p.needsWork(seen, lack) {
		m.dropWork()
		seen.waiting = causeOfWaiting(lack)
		return
	}
	if m.work == nil && p.now.Before(m.retryAt) {
		p.returnWithin(m.retryAt.Sub(p.now))
		seen.waiting = causeOfWaiting(cmp.Or(lack, m.setback))
		return
	}
	if m.work == nil {
		m.work = &work{demand: demand{bytes: max(smallBytes, m.files.readingBytes)}, since: p.now}
	}
	w, request := m.work, reconcile.Request{NamespacedName: client.ObjectKeyFromObject(p.plan)}
	wake := func() { r.requeue(request) }
	if w.ticket == nil {
		w.ticket = r.queue.Join(fair.Request{
			Namespace: request.Namespace, Lane: w.demand.lane(request.Namespace), Bytes: min(w.demand.bytes, r.maxJobBytes()),
			Urgent: seen.hasIslands(), Wake: wake,
		})
	}
	seen.waiting = cmp.Or(causeOfWaiting(cmp.Or(lack, m.setback)), w.cause())
	if w.done == nil && w.ticket.Granted() {
		if j, err := r.newJob(ctx, p, seen, lack != nil); j != nil {
			w.start(ctx, j, wake)
		} else if p.returnWithin(time.Second); err != nil {
			m.dropWork()
			m.setback, m.retryAt = err, p.now.Add(time.Second)
		}
	}
}

func (p *pass) needsWork(seen *observation, lack error) bool {
	switch m := p.memo; {
	case m.run != nil:
		return false
	case lack != nil:
		return !m.checked
	case seen.hasIslands():
		return true
	case m.outline != nil:
		return false
	default:
		return p.status.Result == nil || seen.wanted > 0 && !hasPassed(seen.deadline, p.now)
	}
}

// maxJobBytes leaves other plans some of the budget, however long one job takes.
func (r *reconciler) maxJobBytes() int64 { return r.config.WorkMemory / 4 * 3 }

// lane keeps a server that hangs from holding up the plans that do not need it.
func (d demand) lane(namespace string) string {
	if d.servers != "" {
		namespace = ""
	}
	return fmt.Sprint(namespace, "/", d.servers, "/", d.bytes > smallBytes)
}

func (w *work) cause() *cause {
	switch {
	case w.demand.servers != "":
		return &cause{v1alpha1.ReasonFetchingRoads, "Fetching the roads of the travel profile " + w.demand.servers + "."}
	case w.ticket.Granted():
		return &cause{v1alpha1.ReasonPreparing, "The operator is compiling the plan and its first routes."}
	default:
		return &cause{v1alpha1.ReasonQueued, "Waiting for a turn at the operator, whose memory and time the namespaces share."}
	}
}

func causeOfWaiting(err error) *cause {
	if err == nil {
		return nil
	}
	if waiting, ok := errors.AsType[waitingError](err); ok {
		return &waiting.cause
	}
	return &cause{v1alpha1.ReasonPreparing, "The operator will try again after an error: " + err.Error()}
}

// start runs a job that outlasts the pass: a reconcile's context ends only with the manager.
func (w *work) start(ctx context.Context, j *job, wake func()) {
	ctx, w.cancel = context.WithCancel(ctx)
	w.done = make(chan outcome, 1)
	go func() {
		got := attempt(ctx, j)
		var held int64
		if got.run != nil {
			held = got.run.shape.openBytes()
		}
		if w.demand.bytes > smallBytes {
			// The next job is promised this one's memory.
			runtime.GC()
		}
		w.ticket.Hold(held)
		w.done <- got
		wake()
	}()
}

// attempt turns a panic into the failure of one plan.
func attempt(ctx context.Context, j *job) (got outcome) {
	defer func() {
		if panicked := recover(); panicked != nil {
			got.err = invalidPlanError{fmt.Errorf("the solver broke off, which is a bug: %v", panicked)}
			log.FromContext(ctx).Error(got.err, "Cannot prepare the run", "stack", string(debug.Stack()))
		}
	}()
	return j.do(ctx)
}

// newJob returns nil and no error if the run's previous routes have just been replaced.
func (r *reconciler) newJob(ctx context.Context, p *pass, seen *observation, onlyCheck bool) (*job, error) {
	j := &job{
		reconciler: r, plan: p.plan, ring: p.ring(), files: *p.memo.files, granted: p.memo.work.demand, onlyCheck: onlyCheck,
		known: p.status.Inputs, saved: p.status.Result, outline: p.memo.outline, targets: seen.targets,
	}
	if start := startingRoutes(p.status.Previous); start != nil && !onlyCheck {
		for _, name := range start.ConfigMaps {
			if version, err := r.configMapVersion(ctx, p.plan.Namespace, name); err != nil {
				return nil, err
			} else if version == "" {
				return nil, r.replacePrevious(ctx, p, name)
			}
		}
		j.previous, j.ofAnotherPlan = start, start == p.status.Previous.Copied
	}
	return j, nil
}
