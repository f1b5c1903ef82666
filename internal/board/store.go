// Package board serves a depot's days over HTTP: to the dispatcher's page, to drivers' phones and to
// other systems. It keeps nothing itself. A Store holds the days and has them solved, in a folder or on
// a cluster, and a Gate says who may do what.
package board

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"

	utilruntime "k8s.io/apimachinery/pkg/util/runtime"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Store holds days, and has a day solved whenever its plan or its DayState changes. A write that has
// returned outlives a crash, and shows in the next Get. Nobody changes what a store takes or returns.
type Store interface {
	// List may leave out all of a day's spec but its date, and all of its result but the totals.
	List(ctx context.Context) ([]*Day, error)
	Get(ctx context.Context, key Key) (*Day, error)
	// SetPlan and SetState return ErrRaced if someone else has changed the day since it was read. The
	// old day of a new plan has only its key.
	SetPlan(ctx context.Context, old *Day, p *v1alpha1.RoutingPlan) error
	SetState(ctx context.Context, old *Day, state State) error
	Delete(ctx context.Context, day *Day) error
	// Routes returns a revision with the spec that it solves, or for 0 the latest routes of any run,
	// or nil if there are none. For the same routes it returns the same pointer, as a rule.
	Routes(ctx context.Context, day *Day, revision int32) (*v1alpha1.RoutingPlan, error)
	// Compile reads all that a day refers to. The day need not be stored.
	Compile(ctx context.Context, day *Day) (*plan.Plan, error)
	// Keep stores a solved plan for Kept. It may drop any that the day's state does not name.
	Keep(ctx context.Context, day *Day, solved *result.File) (string, error)
	Kept(ctx context.Context, day *Day, name string) (*v1alpha1.RoutingPlan, error)
	// Notify names the function to call, which never blocks, after each change to a day.
	Notify(changed func(Key))
}

// The errors of a Store, beside plan.Faults and those that carry a status.
var (
	ErrNotFound = errors.New("there is no such day")
	ErrRaced    = errors.New("someone else has changed the day")
	// ErrNoRoads is from Compile, for a day whose distances only the operator has.
	ErrNoRoads = errors.New("the board cannot reach this plan's roads")
)

// Key names a day. Only a cluster has namespaces.
type Key struct{ Namespace, Name string }

// Day is a plan and what has happened to it.
type Day struct {
	Key Key
	// Plan is as it was written. Its status is not current while it is for an older DayState.
	Plan *v1alpha1.RoutingPlan
	State
	// Version is for the store's own use.
	Version string
}

// State is what a RoutingDay holds.
type State struct {
	v1alpha1.DayState
	Board v1alpha1.BoardState
}

// StateOf takes nil for a day on which nothing has happened.
func StateOf(day *v1alpha1.RoutingDay) (state State) {
	if day != nil {
		if state.DayState = day.Spec.DayState; day.Spec.Board != nil {
			state.Board = *day.Spec.Board
		}
	}
	return state
}

// Object returns the state as the RoutingDay of a plan.
func (s *State) Object(p *v1alpha1.RoutingPlan) *v1alpha1.RoutingDay {
	day := &v1alpha1.RoutingDay{Spec: v1alpha1.RoutingDaySpec{Plan: p.Name, Date: p.Spec.Date, DayState: s.DayState, Board: new(s.Board)}}
	day.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.DayKind))
	day.Name, day.Namespace = v1alpha1.DayName(p.Name, p.Spec.Date), p.Namespace
	return day
}

func (s *State) clone() State {
	return State{DayState: *s.DeepCopy(), Board: *s.Board.DeepCopy()}
}

// Laid returns the spec to solve: the plan's, with the day laid over it.
func (d *Day) Laid() v1alpha1.RoutingPlanSpec {
	spec := d.Plan.Spec
	spec.ProblemSpec, spec.Search = plan.WithDay(spec.ProblemSpec, &d.DayState), plan.SearchOfDay(spec.Search, &d.DayState)
	return spec
}

// tag changes with all that a person could overwrite. A search's progress and a driver's tap leave it alone.
func (d *Day) tag() string {
	return `"` + Digest([]any{d.Plan.UID, d.Plan.Generation, d.DayState, d.Board.Version}) + `"`
}

// Digest stands for a value's JSON.
func Digest[T any](value T) string {
	sum := sha256.New()
	utilruntime.Must(json.NewEncoder(sum).Encode(value))
	return hex.EncodeToString(sum.Sum(nil)[:10])
}
