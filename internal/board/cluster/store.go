// Package cluster runs a board over RoutingPlans. What happens on the board goes to each plan's RoutingDay.
//
// The board reads and writes with rights of its own, since a driver has none. So the Gate asks the cluster
// about each caller first, and the Store is only ever given a key that the Gate has allowed.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/dynamic"
	"k8s.io/client-go/rest"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Store implements board.Store.
type Store struct {
	client  *kubeclient.Client
	servers load.Servers
	plans   *watched[v1alpha1.RoutingPlan, *v1alpha1.RoutingPlan]
	days    *watched[v1alpha1.RoutingDay, *v1alpha1.RoutingDay]
	changed atomic.Pointer[func(board.Key)]
	latest  *lru.Cache[board.Key, routes]
}

// routes are a plan's latest, and what they were read from.
type routes struct {
	source string
	solved *v1alpha1.RoutingPlan
}

// NewStore watches some namespaces, or with none all of them, until ctx is done. The servers are the operator's.
func NewStore(ctx context.Context, config *rest.Config, namespaces []string, servers load.Servers) (s *Store, err error) {
	const openDays = 32
	s = &Store{servers: servers, latest: board.NewCache[board.Key, routes](openDays)}
	s.Notify(func(board.Key) {})
	if s.client, err = kubeclient.New(config, ""); err != nil {
		return nil, err
	}
	objects, err := dynamic.NewForConfig(config)
	if err != nil {
		return nil, err
	}
	changed := func(namespace, name string) { (*s.changed.Load())(board.Key{Namespace: namespace, Name: name}) }
	if s.plans, err = watch(ctx, objects, plansResource, namespaces, func(p *v1alpha1.RoutingPlan) { changed(p.Namespace, p.Name) }); err != nil {
		return nil, err
	}
	s.days, err = watch(ctx, objects, daysResource, namespaces, func(day *v1alpha1.RoutingDay) { changed(day.Namespace, day.Spec.Plan) })
	return s, err
}

// Notify implements board.Store.
func (s *Store) Notify(changed func(board.Key)) { s.changed.Store(&changed) }

// List implements board.Store.
func (s *Store) List(context.Context) (days []*board.Day, _ error) {
	for _, p := range s.plans.list() {
		days = append(days, s.dayOf(p))
	}
	return days, nil
}

// Get implements board.Store.
func (s *Store) Get(_ context.Context, key board.Key) (*board.Day, error) {
	p := s.plans.get(key.Namespace, key.Name)
	if p == nil {
		return nil, board.ErrNotFound
	}
	return s.dayOf(p), nil
}

func (s *Store) dayOf(stored *v1alpha1.RoutingPlan) *board.Day {
	p := *stored
	object := s.days.get(p.Namespace, v1alpha1.DayName(p.Name, p.Spec.Date))
	day := &board.Day{Key: board.Key{Namespace: p.Namespace, Name: p.Name}, Plan: &p, State: board.StateOf(object)}
	if object != nil {
		day.Version = object.ResourceVersion
	}
	if !plan.SameDay(&day.DayState, p.Status.Day) || p.Status.ObservedGeneration == 0 {
		p.Status.ObservedGeneration = -1
	}
	return day
}

// SetPlan implements board.Store. It leaves a plan from Git to Git.
func (s *Store) SetPlan(ctx context.Context, old *board.Day, p *v1alpha1.RoutingPlan) error {
	key := old.Key
	if !s.plans.covers(key.Namespace) {
		return board.Refuse(http.StatusNotFound, "Atoll does not serve the namespace %q", key.Namespace)
	}
	// The operator's writes would fail a precondition on the version, and the watch may be behind.
	live, err := s.plans.resource.Namespace(key.Namespace).Get(ctx, key.Name, metav1.GetOptions{})
	switch exists := err == nil; {
	case !exists && !apierrors.IsNotFound(err):
		return err
	case exists != (old.Plan != nil), exists && (live.GetUID() != old.Plan.UID || live.GetGeneration() != old.Plan.Generation):
		return raced()
	case exists:
		if keeper := keeperOf(live); keeper != "" {
			return board.Refuse(http.StatusConflict, "%s keeps this plan, so change it there, as in Git; late orders and events go to its day", keeper)
		}
	}
	stored, err := s.client.In(key.Namespace).Submit(ctx, p, false)
	if apierrors.HasStatusCause(err, metav1.CauseTypeFieldManagerConflict) {
		return board.Refuse(http.StatusConflict, "%v", cmp.Or(errors.Unwrap(err), err))
	}
	if err != nil {
		return refusal(err)
	}
	return s.plans.await(ctx, stored)
}

// keeperOf names a program other than kubectl that writes a plan's spec, or is empty. Submit writes as kubectl.
func keeperOf(p metav1.Object) string {
	for _, entry := range p.GetManagedFields() {
		if entry.Subresource == "" && !strings.HasPrefix(entry.Manager, "kubectl") && entry.FieldsV1 != nil && strings.Contains(entry.FieldsV1.String(), `"f:spec"`) {
			return entry.Manager
		}
	}
	return ""
}

// raced gives the watch a moment to catch up, before the board tries again.
func raced() error {
	time.Sleep(100 * time.Millisecond)
	return board.ErrRaced
}

// refusal passes on what the cluster says of a write that it will not take.
func refusal(err error) error {
	var status apierrors.APIStatus
	switch {
	case apierrors.IsConflict(err), apierrors.IsAlreadyExists(err):
		return raced()
	case err == nil || !errors.As(err, &status):
		return err
	case kubeclient.TooLarge(err):
		return board.Refuse(http.StatusRequestEntityTooLarge, "%v", err)
	case apierrors.IsInvalid(err) && status.Status().Details != nil && len(status.Status().Details.Causes) > 0:
		var faults plan.Faults
		for _, cause := range status.Status().Details.Causes {
			faults = append(faults, plan.Fault{Path: cause.Field, Message: cause.Message})
		}
		return faults
	case apierrors.IsInvalid(err), apierrors.IsForbidden(err), apierrors.IsBadRequest(err), apierrors.IsNotFound(err):
		return board.Refuse(int(status.Status().Code), "%v", err)
	}
	return err
}

// SetState implements board.Store.
func (s *Store) SetState(ctx context.Context, old *board.Day, state board.State) error {
	if old.Plan.Spec.Date == "" {
		return board.Refuse(http.StatusConflict, "the plan has no spec.date, so it has no RoutingDay to keep this in; give it a date")
	}
	day := state.Object(old.Plan)
	if stored := s.days.get(day.Namespace, day.Name); stored != nil {
		day.Labels, day.Annotations, day.Finalizers = stored.Labels, stored.Annotations, stored.Finalizers
	}
	day.ResourceVersion, day.OwnerReferences = old.Version, kubeclient.OwnedBy(old.Plan)
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(day)
	if err != nil {
		return err
	}
	days, object := s.days.resource.Namespace(day.Namespace), &unstructured.Unstructured{Object: fields}
	if old.Version == "" {
		object, err = days.Create(ctx, object, metav1.CreateOptions{FieldManager: fieldManager})
	} else {
		object, err = days.Update(ctx, object, metav1.UpdateOptions{FieldManager: fieldManager})
	}
	if err != nil {
		return refusal(err)
	}
	return s.days.await(ctx, object)
}

// Delete implements board.Store.
func (s *Store) Delete(ctx context.Context, day *board.Day) error {
	p := day.Plan
	if err := s.plans.resource.Namespace(p.Namespace).Delete(ctx, p.Name, *metav1.NewPreconditionDeleteOptions(string(p.UID))); err != nil {
		return refusal(err)
	}
	return until(ctx, func() bool {
		left := s.plans.get(p.Namespace, p.Name)
		return left == nil || left.UID != p.UID || left.DeletionTimestamp != nil
	})
}

// Routes implements board.Store.
func (s *Store) Routes(ctx context.Context, day *board.Day, number int32) (*v1alpha1.RoutingPlan, error) {
	if number > 0 {
		return s.revision(ctx, day.Plan, number)
	}
	solved, err := s.latestRoutes(ctx, day.Key, s.plans.get(day.Key.Namespace, day.Key.Name))
	if apierrors.IsNotFound(err) {
		// A search replaces its ConfigMaps with each improvement.
		_ = raced()
		solved, err = s.latestRoutes(ctx, day.Key, s.plans.get(day.Key.Namespace, day.Key.Name))
	}
	return solved, err
}

func (s *Store) latestRoutes(ctx context.Context, key board.Key, p *v1alpha1.RoutingPlan) (solved *v1alpha1.RoutingPlan, err error) {
	if p == nil {
		return nil, board.ErrNotFound
	}
	status := &p.Status
	var last v1alpha1.Revision
	if len(status.Revisions) > 0 {
		last = status.Revisions[len(status.Revisions)-1]
	}
	// A revision has the spec that it was made for, whatever has been edited since.
	isRevision := status.Revision > 0 || status.Result == nil || !result.Current(p)
	if isRevision && (last.Number == 0 || last.Date != p.Spec.Date && last.Run != status.Run) {
		return nil, nil
	}
	source := fmt.Sprint(p.UID, p.ResourceVersion)
	if isRevision {
		source = fmt.Sprint(last.Run, last.ConfigMaps)
	}
	if known, _ := s.latest.Get(key); known.source == source {
		return known.solved, nil
	}
	if isRevision {
		solved, err = s.revision(ctx, p, last.Number)
	} else {
		solved, err = s.client.In(p.Namespace).ResultOf(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	s.latest.Add(key, routes{source, solved})
	return solved, nil
}

func (s *Store) revision(ctx context.Context, p *v1alpha1.RoutingPlan, number int32) (*v1alpha1.RoutingPlan, error) {
	at := slices.IndexFunc(p.Status.Revisions, func(revision v1alpha1.Revision) bool { return revision.Number == number })
	if at < 0 {
		return nil, nil
	}
	solved, err := s.client.In(p.Namespace).RevisionOf(ctx, p, number)
	if err == nil {
		solved.Status.Run = p.Status.Revisions[at].Run
	}
	return solved, err
}

// Compile implements board.Store.
func (s *Store) Compile(ctx context.Context, day *board.Day) (*plan.Plan, error) {
	spec, err := s.client.In(day.Key.Namespace).Resolve(ctx, new(day.Laid()))
	if err != nil {
		return nil, err
	}
	if len(s.servers.Lacking(&spec.ProblemSpec)) > 0 {
		return nil, board.ErrNoRoads
	}
	draft := load.Draft{Document: &v1alpha1.RoutingPlan{Spec: *spec}}
	if err := s.servers.Fetch(ctx, &draft); err != nil {
		return nil, fmt.Errorf("%w: %w", board.ErrNoRoads, err)
	}
	return plan.Compile(&draft.Document.Spec)
}

// Keep implements board.Store.
func (s *Store) Keep(ctx context.Context, day *board.Day, solved *result.File) (string, error) {
	var inUse []string
	if published := day.Board.Published; published != nil {
		inUse = strings.Split(published.Kept, ",")
	}
	names, err := s.client.In(day.Key.Namespace).Publish(ctx, day.Plan, solved, inUse)
	return strings.Join(names, ","), refusal(err)
}

// Kept implements board.Store.
func (s *Store) Kept(ctx context.Context, day *board.Day, name string) (*v1alpha1.RoutingPlan, error) {
	return s.client.In(day.Key.Namespace).Published(ctx, day.Plan, strings.Split(name, ","))
}
