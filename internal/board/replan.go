package board

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Replan asks for a search that takes in every report, and keeps the locked trips.
type Replan struct {
	Now        v1alpha1.ClockTime `json:"now,omitempty" doc:"The time of day. It never goes back, and is at least that of the latest event."`
	From       string             `json:"from,omitempty" enum:"shown,published" doc:"The routes to start from. Unset is published if the day has moved on and nobody has edited by hand since, and otherwise shown."`
	ChangeCost *float64           `json:"changeCost,omitempty" minimum:"0" doc:"The price of each change, from now on."`
	TimeLimit  v1alpha1.Duration  `json:"timeLimit,omitempty" doc:"The length of this search and later ones."`
}

// Steering changes a search that is under way.
type Steering struct {
	Stop    bool  `json:"stop,omitempty" doc:"Ends it within six seconds, with its best routes."`
	Islands int32 `json:"islands,omitempty" minimum:"1" doc:"The islands of this search and later ones."`
}

func (s *Server) addSearch() {
	handle(s, route{id: "replan", pattern: "POST /plans/{name}/replan", summary: "Plan the rest of the day again", right: Dispatch, status: http.StatusAccepted},
		func(ctx context.Context, in *struct {
			Guarded
			Body Replan
		},
		) (*statusAnswer, error) {
			return s.dispatch(ctx, in.IfMatch, func(day *Day, next *State) error { return s.replan(ctx, day, next, in.Body) })
		})
	handle(s, route{id: "steerSearch", pattern: "POST /plans/{name}/search", summary: "Stop a search early, or change its islands", right: Dispatch}, s.steer)
}

func (s *Server) steer(ctx context.Context, in *struct {
	Named
	Body Steering
},
) (*statusAnswer, error) {
	if int(in.Body.Islands) > s.MaxIslands {
		return nil, invalid("body.islands", "must be at most %d", s.MaxIslands)
	}
	// A search that has just been asked for has no run to stop yet.
	if _, err := s.await(ctx, visitOf(ctx).key, "10s", func(day *Day) bool { return result.Current(day.Plan) }); err != nil {
		return nil, err
	}
	return s.dispatch(ctx, "", func(day *Day, next *State) error {
		if in.Body.Islands > 0 {
			next.Board.Islands = &in.Body.Islands
		}
		if status := &day.Plan.Status; in.Body.Stop && !result.Finished(day.Plan) && next.Board.StopOf(status.Run).IsZero() {
			// An annealing that is simply stopped has poor routes, so it gets a moment to cool.
			cooling := min(status.SearchTime.Duration/5, 4*time.Second) + time.Second
			next.Board.Stop = &v1alpha1.EarlyStop{Run: status.Run, Time: metav1.NewTime(time.Now().Add(cooling).Round(time.Second))}
		}
		return nil
	})
}

// replan makes the next state one that the store solves again, unless that would fail.
func (s *Server) replan(ctx context.Context, day *Day, next *State, asked Replan) error {
	// The trucks drive what was published, so a draft that they never got must not become their past.
	movedOn := plan.Seconds(asked.Now) > plan.Seconds(day.Now) ||
		slices.ContainsFunc(next.Board.Reports, func(report v1alpha1.Report) bool { return !report.Planned && report.Event != nil })
	if asked.From == "published" || asked.From == "" && movedOn && day.Board.Published != nil && !day.Board.EditedSincePublished {
		published, err := s.publishedView(ctx, day)
		if err != nil {
			return err
		}
		return s.replanFrom(ctx, day, next, asked, published)
	}
	return s.replanFrom(ctx, day, next, asked, nil)
}

// replanFrom takes nil for the routes that the board shows.
func (s *Server) replanFrom(ctx context.Context, day *Day, next *State, asked Replan, start *view) (err error) {
	if _, ok := plan.ParseClock(asked.Now); !ok && asked.Now != "" {
		return invalid("body.now", "must be a time such as 12:00; the next morning is 30:00")
	}
	if plan.Seconds(asked.Now) > plan.Seconds(next.Now) {
		next.Now = asked.Now
	}
	plan.TakeReports(&next.DayState, &next.Board)
	search := cmp.Or(next.Search, &v1alpha1.DaySearch{})
	next.Search = &v1alpha1.DaySearch{Round: search.Round + 1, TimeLimit: cmp.Or(asked.TimeLimit, search.TimeLimit), ChangeCost: cmp.Or(asked.ChangeCost, search.ChangeCost)}
	if next.Board.Start = nil; start != nil {
		next.Board.Start, next.Board.EditedSincePublished = &v1alpha1.GivenRoutes{Run: day.Plan.Status.Run, Packed: overflow.Pack(start.result())}, false
	} else if start, err = s.view(ctx, day); err != nil {
		return err
	}
	previous := &v1alpha1.Result{}
	if start != nil {
		previous = start.result()
	}
	return s.rehearse(ctx, &Day{Key: day.Key, Plan: day.Plan, State: *next}, previous)
}

// rehearse finds what would keep a day from being planned from some routes.
func (s *Server) rehearse(ctx context.Context, day *Day, previous *v1alpha1.Result) error {
	compiled, err := s.Store.Compile(ctx, day)
	if errors.Is(err, ErrNoRoads) {
		return nil
	}
	if err == nil {
		_, err = compiled.StartFromResult(previous)
	}
	faults, _ := errors.AsType[plan.Faults](err)
	events := day.Laid().Events
	for i := range faults {
		var at int
		if _, err := fmt.Sscanf(faults[i].Path, "spec.events[%d]", &at); err != nil || at >= len(events) {
			continue
		}
		isIt := func(report v1alpha1.Report) bool { return reflect.DeepEqual(report.Event, &events[at]) }
		if report := slices.IndexFunc(day.Board.Reports, isIt); report >= 0 {
			faults[i].Owner = fmt.Sprintf("report %q", day.Board.Reports[report].ID)
		}
	}
	return err
}
