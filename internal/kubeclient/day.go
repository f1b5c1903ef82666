package kubeclient

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/retry"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/plan"
)

const dayResource = "routingdays"

var errNeedsDate = errors.New("has no spec.date, so nothing would end its now and its locks when the next day comes; give it a date")

// Replan is what has happened since a day was last planned.
type Replan struct {
	load.Kept
	Unlocks []string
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
	refresh := time.Now().UTC().Format(time.RFC3339Nano)
	if p.Spec.Date == "" {
		if replan.Now != "" || len(replan.Locks)+len(replan.Unlocks) > 0 {
			return fmt.Errorf("plan %q %w", name, errNeedsDate)
		}
		_, err := c.planMetadata().Patch(ctx, name, types.MergePatchType, fmt.Appendf(nil, `{"spec":{"refresh":%q}}`, refresh), metav1.PatchOptions{})
		return err
	}
	if err := c.checkTrips(ctx, p, replan.Locks); err != nil {
		return err
	}
	then, _ := plan.ParseClock(plan.WithDay(p.Spec.ProblemSpec, p.Status.Day).Now)
	if now, given := plan.ParseClock(replan.Now); given && now < then {
		replan.Warn(fmt.Sprintf("--now: the day had come to %s, so trips that had begun by then may change", plan.Clock(then)))
	}
	return c.changeDay(ctx, p, func(day *v1alpha1.DayState) error {
		for _, id := range replan.Unlocks {
			if !slices.Contains(day.LockedRoutes, id) || slices.Contains(p.Spec.LockedRoutes, id) {
				return fmt.Errorf("--unlock: %q is not among the locks of the day, or the plan's own lockedRoutes has it too", id)
			}
		}
		locked := plan.WithDay(v1alpha1.ProblemSpec{LockedRoutes: day.LockedRoutes}, &v1alpha1.DayState{LockedRoutes: replan.Locks}).LockedRoutes
		day.LockedRoutes = slices.DeleteFunc(locked, func(id string) bool { return slices.Contains(replan.Unlocks, id) })
		day.Now, day.Refresh = cmp.Or(replan.Now, day.Now), refresh
		return nil
	})
}

// checkTrips keeps a mistyped lock from failing the plan, as far as the status shows its trips.
func (c *Client) checkTrips(ctx context.Context, p *v1alpha1.RoutingPlan, ids []string) error {
	if len(ids) == 0 || p.Status.Result == nil {
		return nil
	}
	whole, err := c.wholeResult(ctx, p.Status.Result)
	if err != nil {
		return ignoreForbidden(err)
	}
	trips := map[string]bool{}
	for i := range whole.Routes {
		trips[cmp.Or(whole.Routes[i].ID, plan.TripID(i))] = true
	}
	if i := slices.IndexFunc(ids, func(id string) bool { return !trips[id] }); i >= 0 {
		return fmt.Errorf("--lock: plan %q has no trip %q", p.Name, ids[i])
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
	if kept.Now != "" {
		manifest.Spec.Now = ""
	}
	keep := func(day *v1alpha1.DayState) error {
		*day = *withKept(day, kept)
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
	return p.Name != "" && p.Spec.Date != "" && (kept.Now != "" || len(kept.Locks) > 0)
}

// withKept lets each flag of submit replace what it gave before. The day may be nil.
func withKept(day *v1alpha1.DayState, kept load.Kept) *v1alpha1.DayState {
	next := *cmp.Or(day, &v1alpha1.DayState{})
	if next.Now = cmp.Or(kept.Now, next.Now); len(kept.Locks) > 0 {
		next.LockedRoutes = kept.Locks
	}
	return &next
}

// changeDay creates or updates a plan's RoutingDay. A stored plan becomes its owner, so that a plan
// which is made again does not inherit locks on trips that it never had.
func (c *Client) changeDay(ctx context.Context, p *v1alpha1.RoutingPlan, change func(*v1alpha1.DayState) error) error {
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
			day.OwnerReferences = []metav1.OwnerReference{{APIVersion: v1alpha1.GroupVersion.String(), Kind: v1alpha1.Kind, Name: p.Name, UID: p.UID}}
		}
		if err := change(&day.Spec.DayState); err != nil {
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
	if !equality.Semantic.DeepEqual(state, p.Status.Day) {
		p.Status.ObservedGeneration = -1
	}
	return &p, nil
}
