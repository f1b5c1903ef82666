package folder

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2/maybe"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/result"
)

// The files of a day, beside its state and its revisions.
const (
	// planFile is the plan as it was sent, with its sheets in it.
	planFile = "plan.json"
	// statusFile is the day as it is listed, written when a search ends.
	statusFile = ".status.json"
	// startFile is there while a search is unfinished.
	startFile = ".start.json"
	// shownFile is for the CLI, and is never read.
	shownFile       = "routes.json"
	publishedFolder = "published"
)

// start is the routes that a run starts from, or nil.
type start struct {
	Run    string           `json:"run"`
	Result *v1alpha1.Result `json:"result,omitempty"`
}

func (s *Store) path(parts ...string) string { return filepath.Join(s.dir, filepath.Join(parts...)) }

// statePath is that of a RoutingDay. Each date has its own, as on a cluster.
func (s *Store) statePath(p *v1alpha1.RoutingPlan) string {
	return s.path(p.Name, filepath.Base(strings.TrimSuffix("day-"+p.Spec.Date, "-")+".json"))
}

func (s *Store) revisionPath(name string, number int32) string {
	return s.path(name, "revisions", fmt.Sprintf("%04d.json", number))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func writeJSON[T any](path string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return writeFile(path, append(data, '\n'))
}

func writeFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if err := maybe.WriteFile(path, data, 0o600); err != nil {
		return err
	}
	// The new name must outlive a power cut too, where the system can promise that.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
	return nil
}

func readJSON[T any](path string, target *T) error {
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, target)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(path), cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}

// readIfThere leaves the target alone if there is no file.
func readIfThere[T any](path string, target *T) error {
	if err := readJSON(path, target); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func readPlan(path string) (*v1alpha1.RoutingPlan, error) {
	p := &v1alpha1.RoutingPlan{}
	if err := readJSON(path, p); err != nil {
		return nil, err
	}
	return p, nil
}

func (s *Store) readState(p *v1alpha1.RoutingPlan) (board.State, error) {
	var day v1alpha1.RoutingDay
	err := readIfThere(s.statePath(p), &day)
	return board.StateOf(&day), err
}

func withoutStatus(p *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	return &v1alpha1.RoutingPlan{TypeMeta: result.NewFile(p).TypeMeta, ObjectMeta: p.ObjectMeta, Spec: p.Spec}
}

// asListed leaves out all that is large.
func asListed(day *board.Day) *board.Day {
	p := &v1alpha1.RoutingPlan{Status: day.Plan.Status}
	p.Name, p.UID, p.Generation, p.Spec.Date, p.Status.Day = day.Plan.Name, day.Plan.UID, day.Plan.Generation, day.Plan.Spec.Date, nil
	if found := p.Status.Result; found != nil {
		p.Status.Result = &v1alpha1.Result{Cost: found.Cost, Trips: found.Trips, UnservedQuantity: found.UnservedQuantity}
	}
	return &board.Day{Key: day.Key, Plan: p, State: board.State{Board: v1alpha1.BoardState{Edited: day.Board.Edited, Published: day.Board.Published}}}
}

// readListed gives a day that cannot be read no phase, so that it is read whole and its error is logged.
func (s *Store) readListed(name string) *board.Day {
	day := &board.Day{Key: board.Key{Name: name}, Plan: &v1alpha1.RoutingPlan{}}
	err := readJSON(s.path(name, statusFile), day.Plan)
	if day.Plan.Name = name; err == nil {
		day.State, err = s.readState(day.Plan)
	}
	if err != nil {
		day.Plan.Status = v1alpha1.RoutingPlanStatus{}
	}
	return asListed(day)
}

func (s *Store) readEntry(name string) (*entry, error) {
	p, err := readPlan(s.path(name, planFile))
	if err != nil {
		return nil, err
	}
	var listed v1alpha1.RoutingPlan
	if err := readIfThere(s.path(name, statusFile), &listed); err != nil {
		return nil, err
	}
	p.Name, p.Status = name, listed.Status
	e := &entry{day: &board.Day{Key: board.Key{Name: name}, Plan: p}}
	if e.day.State, err = s.readState(p); err != nil {
		return nil, err
	}
	if revisions := p.Status.Revisions; len(revisions) > 0 {
		if e.routes, err = readPlan(s.revisionPath(name, revisions[len(revisions)-1].Number)); err != nil {
			return nil, err
		}
		if p.Status.Result != nil {
			p.Status.Result = e.routes.Status.Result
		}
	}
	p.Status.Day = &e.day.DayState
	return e, nil
}

// writeShown only logs a failure, since the edit is stored by then.
func (s *Store) writeShown(e *entry) {
	if e.routes == nil {
		return
	}
	shown, err := e.day.WithEdits(e.routes)
	if err == nil {
		err = writeJSON(s.path(e.day.Key.Name, shownFile), shown)
	}
	if err != nil {
		s.Log.Error("The routes cannot be written for the CLI", "plan", e.day.Key.Name, "error", err)
	}
}
