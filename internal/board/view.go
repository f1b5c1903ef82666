package board

import (
	"bytes"
	"context"
	"net/http"
	"slices"
	"strings"
	"sync"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/result"
)

// view is one set of routes with the spec that they solve, and what is worked out of them once.
type view struct {
	solved *v1alpha1.RoutingPlan
	// stamp stands for all that drivers are told.
	stamp func() string
	day   func() (*result.Day, error)
	// stores is the day as people see it, in which calls are counted.
	stores func() (*result.Day, error)

	// stored and edited are what the view was made of.
	stored *v1alpha1.RoutingPlan
	edited []byte
}

func newView(solved *v1alpha1.RoutingPlan) *view {
	v := &view{solved: solved, stored: solved}
	v.stamp = sync.OnceValue(func() string {
		routes := slices.Clone(v.result().Routes)
		for i := range routes {
			routes[i].Locked, routes[i].Change = false, nil
		}
		slices.SortFunc(routes, func(a, b v1alpha1.Route) int { return strings.Compare(a.ID, b.ID) })
		return Digest([]any{solved.Spec.Stops, solved.Spec.Vehicles, routes})
	})
	v.day = sync.OnceValues(func() (*result.Day, error) {
		day, err := result.New(solved)
		if err != nil {
			return nil, Refuse(http.StatusConflict, "%v", err)
		}
		return day, nil
	})
	v.stores = sync.OnceValues(func() (*result.Day, error) {
		day, err := v.day()
		if err != nil {
			return nil, err
		}
		return day.ByStore(), nil
	})
	return v
}

func (v *view) result() *v1alpha1.Result { return v.solved.Status.Result }

// calls returns, for each call of a trip, the index of its first visit, and last the number of visits.
// A call has several where the stops of a site are one store.
func (v *view) calls(trip int) ([]int, error) {
	stores, err := v.stores()
	if err != nil {
		return nil, err
	}
	day, _ := v.day() // The stores are made of it.
	starts, visit := []int{0}, 0
	for _, call := range stores.Trips[trip].Visits {
		for parts, first := 0, visit; visit == first || parts < len(call.Parts); visit++ {
			parts += len(day.Trips[trip].Visits[visit].Parts)
		}
		starts = append(starts, visit)
	}
	return starts, nil
}

func tripIndex(routes []v1alpha1.Route, id string) int {
	return slices.IndexFunc(routes, func(route v1alpha1.Route) bool { return route.ID == id })
}

// editsOf returns the hand-edited form of a run's result, or nil.
func (d *Day) editsOf(run string) []byte {
	if edited := d.Board.Edited; edited != nil && edited.Run == run {
		return edited.Packed
	}
	return nil
}

// WithEdits returns a day's solved plan as the board shows it.
func (d *Day) WithEdits(solved *v1alpha1.RoutingPlan) (*v1alpha1.RoutingPlan, error) {
	packed := d.editsOf(solved.Status.Run)
	if packed == nil {
		return solved, nil
	}
	edited, err := overflow.UnpackResult(packed)
	if err != nil {
		return nil, err
	}
	shown := *solved
	if shown.Status.Result = edited; result.Finished(solved) {
		shown.Status.Phase = result.Solved(&v1alpha1.RoutingPlan{}, edited).Status.Phase
	}
	return &shown, nil
}

// view returns the routes that the board shows of a day, or nil if there are none.
func (s *Server) view(ctx context.Context, day *Day) (*view, error) {
	stored, err := s.Store.Routes(ctx, day, 0)
	if stored == nil || err != nil {
		return nil, err
	}
	edited := day.editsOf(stored.Status.Run)
	if v, known := s.views.Get(day.Key); known && v.stored == stored && bytes.Equal(v.edited, edited) {
		return v, nil
	}
	shown, err := day.WithEdits(stored)
	if err != nil {
		return nil, err
	}
	v := newView(shown)
	v.stored, v.edited = stored, edited
	s.views.Add(day.Key, v)
	return v, nil
}

var errNoRoutes = Refuse(http.StatusConflict, "the day has no routes yet")

// settledView is view for a request that must not race a search.
func (s *Server) settledView(ctx context.Context, day *Day) (*view, error) {
	switch {
	case !result.Finished(day.Plan):
		return nil, Refuse(http.StatusConflict, "the day is being searched; stop the search, or wait for its end")
	case day.Plan.Status.Result == nil:
		return nil, Refuse(http.StatusConflict, "the day has no routes for its present plan: %s", result.Why(day.Plan))
	}
	v, err := s.view(ctx, day)
	if v == nil && err == nil {
		err = errNoRoutes
	}
	return v, err
}

type keptKey struct {
	Key
	name string
}

// keptView returns routes that were published. All of a day's drivers ask at once, and one reads them.
func (s *Server) keptView(ctx context.Context, day *Day, name string) (*view, error) {
	key := keptKey{day.Key, name}
	read := sync.OnceValues(func() (*view, error) {
		solved, err := s.Store.Kept(context.WithoutCancel(ctx), day, name)
		if err != nil {
			s.published.Remove(key)
			return nil, err
		}
		return newView(solved), nil
	})
	if earlier, known, _ := s.published.PeekOrAdd(key, read); known {
		read = earlier
	}
	return read()
}

func (s *Server) publishedView(ctx context.Context, day *Day) (*view, error) {
	if day.Board.Published == nil {
		return nil, Refuse(http.StatusConflict, "the day has not been published")
	}
	return s.keptView(ctx, day, day.Board.Published.Kept)
}
