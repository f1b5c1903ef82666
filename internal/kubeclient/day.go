package kubeclient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/retry"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
)

const dayResource = "routingdays"

var errNeedsDate = errors.New("has no spec.date, so nothing would end its now, its locks and its events when the next day comes; give it a date")

// Replan is what has happened since a day was last planned.
type Replan struct {
	load.Kept
	// Events, if set, reads them for the plan's spec.
	Events func(v1alpha1.ProblemSpec) ([]v1alpha1.Event, error)
	// Warn takes what is probably not meant.
	Warn func(string)
}

// Replan asks for a plan to be solved with its present inputs, and adds to its RoutingDay. It leaves the
// spec of a plan with a date alone.
func (c *Client) Replan(ctx context.Context, name string, replan Replan) error {
	p, err := c.get(ctx, name)
	if err != nil {
		return err
	}
	var events []v1alpha1.Event
	if replan.Events != nil {
		if events, err = replan.Events(p.Spec.ProblemSpec); err != nil {
			return err
		}
	}
	refresh := time.Now().UTC().Format(time.RFC3339Nano)
	if p.Spec.Date == "" {
		if replan.IsSet() || len(events) > 0 {
			return fmt.Errorf("plan %q %w", name, errNeedsDate)
		}
		_, err := c.planMetadata().Patch(ctx, name, types.MergePatchType, fmt.Appendf(nil, `{"spec":{"refresh":%q}}`, refresh), metav1.PatchOptions{})
		return err
	}
	shown, err := c.shownRoutes(ctx, p, len(replan.Locks)+len(replan.Unlocks)+len(events) > 0)
	if err != nil {
		return err
	}
	if err := checkTrips(p, shown, replan.Kept); err != nil {
		return err
	}
	then, _ := plan.ParseClock(plan.WithDay(p.Spec.ProblemSpec, p.Status.Day).Now)
	if now, given := plan.ParseClock(replan.Now); given && now < then && now > 0 {
		replan.Warn(fmt.Sprintf("--now: the day has come to %s, and what has left stays left; --now 0:00 starts it over", plan.Clock(then)))
	}
	return c.changeDay(ctx, p, func(spec *v1alpha1.RoutingDaySpec) error {
		day := &spec.DayState
		day.LockedRoutes, day.UnlockedRoutes = replan.Lock(day.LockedRoutes, day.UnlockedRoutes)
		day.Now, day.Refresh = cmp.Or(replan.Now, day.Now), refresh
		if now, given := plan.ParseClock(replan.Now); given && now == 0 {
			day.Events = nil
		} else {
			plan.TakeReports(day, spec.Board)
		}
		addEvents(day, events, replan.Now == "")
		if shown == nil || len(events) == 0 {
			return nil
		}
		if faults := plan.CheckEvents(plan.WithDay(p.Spec.ProblemSpec, day), shown); len(faults) > 0 {
			return fmt.Errorf("--events: nothing was stored, since the day's events would not hold:\n%w", faults)
		}
		return nil
	})
}

// addEvents lets each event correct what the day had of the same thing. They may move its now along.
func addEvents(day *v1alpha1.DayState, events []v1alpha1.Event, movesNow bool) {
	subject := func(e v1alpha1.Event) string {
		if e.Kind != v1alpha1.EventHeld {
			e.At = ""
		}
		return plan.EventKey(v1alpha1.Event{Kind: e.Kind, Trip: e.Trip, Stop: e.Stop, Vehicle: e.Vehicle, At: e.At})
	}
	given := map[string]bool{}
	for _, e := range events {
		if given[subject(e)] = true; movesNow && plan.Seconds(e.At) > plan.Seconds(day.Now) {
			day.Now = e.At
		}
	}
	day.Events = plan.WithEvents(slices.DeleteFunc(day.Events, func(e v1alpha1.Event) bool { return given[subject(e)] }), events)
}

// shownRoutes returns the plan's whole result if that is needed, or nil if the user cannot see one.
func (c *Client) shownRoutes(ctx context.Context, p *v1alpha1.RoutingPlan, needed bool) (*v1alpha1.Result, error) {
	if !needed || p.Status.Result == nil {
		return nil, nil
	}
	whole, err := c.wholeResult(ctx, p.Status.Result)
	if err != nil {
		return nil, ignoreForbidden(err)
	}
	return whole, nil
}

// checkTrips keeps a mistyped lock from failing the plan, as far as the status shows its trips.
func checkTrips(p *v1alpha1.RoutingPlan, shown *v1alpha1.Result, kept load.Kept) error {
	if shown == nil {
		return nil
	}
	trips := map[string]bool{}
	for i := range shown.Routes {
		trips[cmp.Or(shown.Routes[i].ID, plan.TripID(i))] = true
	}
	for flag, ids := range map[string][]string{"--lock": kept.Locks, "--unlock": kept.Unlocks} {
		if i := slices.IndexFunc(ids, func(id string) bool { return !trips[id] }); i >= 0 {
			return fmt.Errorf("%s: plan %q has no trip %q", flag, p.Name, ids[i])
		}
	}
	return nil
}

// SubmitKeeping is Submit for a plan whose spec holds what the flags keep. If it has a date, that goes
// to its RoutingDay instead.
func (c *Client) SubmitKeeping(ctx context.Context, p *v1alpha1.RoutingPlan, kept load.Kept, force bool) (*v1alpha1.RoutingPlan, error) {
	if !goesToDay(p, kept) {
		return c.Submit(ctx, p, force)
	}
	manifest := *p
	manifest.UID = ""
	manifest.Spec.LockedRoutes = slices.DeleteFunc(slices.Clone(p.Spec.LockedRoutes), func(id string) bool { return slices.Contains(kept.Locks, id) })
	manifest.Spec.UnlockedRoutes = slices.DeleteFunc(slices.Clone(p.Spec.UnlockedRoutes), func(id string) bool { return slices.Contains(kept.Unlocks, id) })
	if kept.Now != "" {
		manifest.Spec.Now = ""
	}
	keep := func(day *v1alpha1.RoutingDaySpec) error {
		day.DayState = *withKept(&day.DayState, kept)
		return nil
	}
	// The day goes first, so that the new orders are never solved without its locks.
	if err := c.changeDay(ctx, &manifest, keep); err != nil {
		return nil, err
	}
	stored, err := c.Submit(ctx, &manifest, force)
	if err != nil {
		return nil, fmt.Errorf("%w\nThe time and the locks were stored, in the RoutingDay %s", err, v1alpha1.DayName(p.Name, p.Spec.Date))
	}
	return stored, c.changeDay(ctx, stored, keep)
}

func goesToDay(p *v1alpha1.RoutingPlan, kept load.Kept) bool {
	return p.Name != "" && p.Spec.Date != "" && kept.IsSet()
}

// withKept adds what the flags of submit give. The day may be nil.
func withKept(day *v1alpha1.DayState, kept load.Kept) *v1alpha1.DayState {
	next := *cmp.Or(day, &v1alpha1.DayState{})
	next.Now = cmp.Or(kept.Now, next.Now)
	next.LockedRoutes, next.UnlockedRoutes = kept.Lock(next.LockedRoutes, next.UnlockedRoutes)
	return &next
}

// changeDay creates or updates a plan's RoutingDay. A stored plan becomes its owner, so that a plan
// which is made again does not inherit locks on trips that it never had.
func (c *Client) changeDay(ctx context.Context, p *v1alpha1.RoutingPlan, change func(*v1alpha1.RoutingDaySpec) error) error {
	raced := func(err error) bool { return apierrors.IsConflict(err) || apierrors.IsAlreadyExists(err) }
	err := retry.OnError(retry.DefaultRetry, raced, func() error {
		day, err := c.day(ctx, p)
		if err != nil {
			return err
		}
		request := c.plans.Post()
		if day == nil {
			day = &v1alpha1.RoutingDay{Spec: v1alpha1.RoutingDaySpec{Plan: p.Name, Date: p.Spec.Date}}
			day.Name = v1alpha1.DayName(p.Name, p.Spec.Date)
		} else {
			request = c.plans.Put().Name(day.Name)
		}
		if p.UID != "" {
			day.OwnerReferences = OwnedBy(p)
		}
		if err := change(&day.Spec); err != nil {
			return err
		}
		return request.Namespace(c.namespace).Resource(dayResource).Body(day).Do(ctx).Error()
	})
	if lacksResource(err) {
		return errors.New("the cluster does not know RoutingDays; upgrade Atoll's operator and its CRDs")
	}
	return err
}

// day returns nil if the plan has no RoutingDay for its date.
func (c *Client) day(ctx context.Context, p *v1alpha1.RoutingPlan) (*v1alpha1.RoutingDay, error) {
	if _, err := time.Parse(time.DateOnly, p.Spec.Date); err != nil {
		return nil, nil //nolint:nilerr // The operator reports a date that is none.
	}
	day := &v1alpha1.RoutingDay{}
	err := c.plans.Get().Namespace(c.namespace).Resource(dayResource).Name(v1alpha1.DayName(p.Name, p.Spec.Date)).Do(ctx).Into(day)
	if apierrors.IsNotFound(err) {
		return nil, nil
	}
	return day, err
}

// withDay returns a plan as the operator solves it. A change to its day moves no generation, so a status
// that is older than the day is marked as not yet observed.
func (c *Client) withDay(ctx context.Context, stored *v1alpha1.RoutingPlan) (*v1alpha1.RoutingPlan, error) {
	p := *stored
	p.Spec.ProblemSpec = plan.WithDay(p.Spec.ProblemSpec, p.Status.Day)
	day, err := c.day(ctx, &p)
	if err != nil {
		return &p, ignoreForbidden(err)
	}
	var state *v1alpha1.DayState
	if day != nil {
		state = &day.Spec.DayState
	}
	if !plan.SameDay(state, p.Status.Day) {
		p.Status.ObservedGeneration = -1
	}
	return &p, nil
}
