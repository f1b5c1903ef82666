// Package folder keeps a board's days as files, and solves them in this process.
//
// Each day has a folder of its own. Every file in it is replaced in one step, and the search that plan.json and
// the day's state call for is known from those two alone, so a board that is killed goes on where it was.
package folder

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/gofrs/flock"
	lru "github.com/hashicorp/golang-lru/v2"
	"k8s.io/apimachinery/pkg/util/uuid"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Options bound the searches, and name the road servers.
type Options struct {
	MaxSearches, MaxIslands int
	Servers                 load.Servers
	Log                     *slog.Logger
}

// Store implements board.Store.
type Store struct {
	Options
	dir  string
	lock *flock.Flock
	// searching counts the goroutines of searches.
	searching sync.WaitGroup

	mu      sync.Mutex
	changed func(board.Key)
	// listed has every day, as List returns it. A whole one is in searches or in idle, or is read when asked for.
	listed   map[string]*board.Day
	searches map[string]*entry
	idle     *lru.Cache[string, *entry]
}

// entry is a whole day.
type entry struct {
	day *board.Day
	// routes are the latest of any run, or nil.
	routes *v1alpha1.RoutingPlan
	// search is nil unless one is under way.
	search *search
}

// Open makes the folder if need be, and goes on with the searches that were cut short.
func Open(dir string, options Options) (*Store, error) {
	const idleDays = 32
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	s := &Store{
		Options: options, dir: dir, lock: flock.New(filepath.Join(dir, ".lock")), changed: func(board.Key) {},
		listed: map[string]*board.Day{}, searches: map[string]*entry{}, idle: board.NewCache[string, *entry](idleDays),
	}
	if locked, err := s.lock.TryLock(); err != nil || !locked {
		return nil, errors.Join(err, fmt.Errorf("%s cannot be locked; another atoll serve may be using it", load.FileName(dir)))
	}
	plans, err := fs.Glob(os.DirFS(dir), "[a-z0-9]*/"+planFile)
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, path := range plans {
		name := filepath.Dir(path)
		if s.listed[name] = s.readListed(name); !result.Finished(s.listed[name].Plan) || exists(s.path(name, startFile)) {
			if _, err := s.entry(name); err != nil {
				s.Log.Error("A day cannot be read", "plan", name, "error", err)
			}
		}
	}
	return s, err
}

// Key returns the folder's secret, which is made on first use.
func (s *Store) Key() (board.Signer, error) {
	path := filepath.Join(s.dir, ".key")
	key, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(key) == 0 {
		key = []byte(rand.Text() + rand.Text())
		err = writeFile(path, key)
	}
	return key, err
}

// Close leaves the searches unfinished, for the next Open.
func (s *Store) Close() error {
	s.mu.Lock()
	for _, e := range s.searches {
		s.abandon(e)
	}
	s.mu.Unlock()
	s.searching.Wait()
	return s.lock.Unlock()
}

// Notify implements board.Store.
func (s *Store) Notify(changed func(board.Key)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.changed = changed
}

// List implements board.Store.
func (s *Store) List(context.Context) (days []*board.Day, _ error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, day := range s.listed {
		days = append(days, day)
	}
	return days, nil
}

// Get implements board.Store.
func (s *Store) Get(_ context.Context, key board.Key) (*board.Day, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	e, err := s.entry(key.Name)
	if err != nil {
		return nil, err
	}
	return e.day, nil
}

// entry touches the disk only for a name that is listed.
func (s *Store) entry(name string) (*entry, error) {
	if e := s.searches[name]; e != nil {
		return e, nil
	}
	if e, open := s.idle.Get(name); open {
		return e, nil
	}
	if s.listed[name] == nil {
		return nil, board.ErrNotFound
	}
	e, err := s.readEntry(name)
	if err != nil {
		return nil, board.Refuse(http.StatusConflict, "the day's files cannot be read: %v", err)
	}
	if p := e.day.Plan; p.Status.Run != runOf(e.day) || !result.Finished(p) {
		var kept start
		if err := readJSON(s.path(name, startFile), &kept); err != nil || kept.Run != runOf(e.day) {
			kept.Result = e.previous()
		}
		s.begin(e, kept.Result)
	}
	s.show(e)
	return e, nil
}

// show makes an entry's day the one that is returned.
func (s *Store) show(e *entry) {
	name := e.day.Key.Name
	if e.search != nil {
		s.searches[name] = e
		s.idle.Remove(name)
	} else {
		s.idle.Add(name, e)
		delete(s.searches, name)
	}
	s.listed[name] = asListed(e.day)
	s.changed(e.day.Key)
}

// SetPlan implements board.Store.
func (s *Store) SetPlan(_ context.Context, old *board.Day, p *v1alpha1.RoutingPlan) error {
	if err := s.checkReferences(&p.Spec); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	e, next := &entry{}, &board.Day{Key: old.Key, Plan: &v1alpha1.RoutingPlan{TypeMeta: p.TypeMeta, ObjectMeta: p.ObjectMeta, Spec: p.Spec}}
	next.Plan.UID, next.Plan.Generation = uuid.NewUUID(), 1
	var err error
	if old.Plan != nil {
		if e, err = s.entry(old.Key.Name); err != nil {
			return err
		}
		last := e.day.Plan
		if last.Status.Phase != v1alpha1.PhaseFailed && board.Digest(last.Spec) == board.Digest(p.Spec) {
			return nil
		}
		next.Plan.UID, next.Plan.Generation, next.Plan.Status = last.UID, last.Generation+1, last.Status
	}
	if next.State, err = s.readState(next.Plan); err != nil {
		return err
	}
	previous := e.previous()
	if name := load.StartFromIn(&p.Spec); name != "" && (previous == nil || name != load.StartFromIn(&old.Plan.Spec)) {
		other, err := s.entry(name)
		if err != nil || other.routes == nil {
			return plan.Faults{{Path: load.StartFromPath, Message: fmt.Sprintf("the board has no day %.253q with routes", name)}}
		}
		previous = other.previous()
	}
	return s.solve(e, next, previous, func() error { return writeJSON(s.path(next.Key.Name, planFile), withoutStatus(next.Plan)) })
}

// SetState implements board.Store.
func (s *Store) SetState(_ context.Context, old *board.Day, state board.State) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	e, err := s.entry(old.Key.Name)
	if err != nil {
		return err
	}
	last, next := e.day, &board.Day{Key: old.Key, Plan: e.day.Plan, State: state}
	write := func() error { return writeJSON(s.statePath(next.Plan), state.Object(next.Plan)) }
	if runOf(next) != runOf(last) {
		return s.solve(e, next, (&entry{day: next, routes: e.routes}).previous(), write)
	}
	if err := write(); err != nil {
		return err
	}
	if e.day = next; e.search != nil && s.islands(next) != s.islands(last) {
		e.search.interrupt()
	}
	if state.Board.Version != last.Board.Version {
		s.writeShown(e)
	}
	s.show(e)
	return nil
}

// solve stores a day that calls for a new search. The day's own file comes last, and settles whether it counts.
func (s *Store) solve(e *entry, next *board.Day, previous *v1alpha1.Result, write func() error) error {
	if e.search == nil && len(s.searches) >= s.MaxSearches {
		return board.Refuse(http.StatusTooManyRequests, "%d searches are under way, which is the limit; stop one, or try again when one has finished", len(s.searches))
	}
	name := next.Key.Name
	if err := writeJSON(s.path(name, startFile), start{Run: runOf(next), Result: previous}); err != nil {
		return err
	}
	if err := write(); err != nil {
		return err
	}
	s.abandon(e)
	e.day = next
	s.begin(e, previous)
	s.show(e)
	return nil
}

// Delete implements board.Store.
func (s *Store) Delete(_ context.Context, day *board.Day) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	name := day.Key.Name
	// No day is left half deleted.
	gone := filepath.Join(s.dir, ".deleted-"+rand.Text())
	if err := os.Rename(s.path(name), gone); err != nil {
		return err
	}
	if e := s.searches[name]; e != nil {
		s.abandon(e)
	}
	delete(s.listed, name)
	s.idle.Remove(name)
	s.changed(day.Key)
	return os.RemoveAll(gone)
}

// Routes implements board.Store.
func (s *Store) Routes(_ context.Context, day *board.Day, revision int32) (*v1alpha1.RoutingPlan, error) {
	if revision > 0 {
		if !slices.ContainsFunc(day.Plan.Status.Revisions, func(r v1alpha1.Revision) bool { return r.Number == revision }) {
			return nil, nil
		}
		return readPlan(s.revisionPath(day.Key.Name, revision))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	e, err := s.entry(day.Key.Name)
	if err != nil || e.routes == nil || e.routes.Spec.Date != "" && day.Plan.Spec.Date != "" && e.routes.Spec.Date != day.Plan.Spec.Date {
		return nil, err
	}
	return e.routes, nil
}

// Keep implements board.Store. It drops nothing.
func (s *Store) Keep(_ context.Context, day *board.Day, solved *result.File) (string, error) {
	name := fmt.Sprintf("%04d-%s.json", solved.Status.Result.Revision, board.Digest(solved))
	return name, writeJSON(s.path(day.Key.Name, publishedFolder, name), solved)
}

// Kept implements board.Store.
func (s *Store) Kept(_ context.Context, day *board.Day, name string) (*v1alpha1.RoutingPlan, error) {
	return readPlan(s.path(day.Key.Name, publishedFolder, filepath.Base(name)))
}
