package board

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"net/http"
	"reflect"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// News is what has happened to a day. It is taken whole or not at all.
type News struct {
	Events     []NamedEvent         `json:"events,omitempty" maxItems:"5000"`
	Amendments []v1alpha1.Amendment `json:"amendments,omitempty" maxItems:"5000" doc:"New, changed and cancelled orders."`
	Replan     *Replan              `json:"replan,omitempty" doc:"Plans the day again at once. Unset, the news waits for a re-plan."`
}

// NamedEvent is an event that counts once, however often it is sent.
type NamedEvent struct {
	ID string `json:"id,omitempty" maxLength:"128" doc:"Unset, it is made of the kind, the trip and the stop, or of the vehicle and the time."`
	v1alpha1.Event
}

// ReportList is a day's reports, in order.
type ReportList struct {
	Items []v1alpha1.Report `json:"items"`
}

func (s *Server) addReports() {
	handle(s, route{id: "listEvents", pattern: "GET /plans/{name}/events", summary: "List what has been reported", right: Read},
		func(ctx context.Context, _ *Named) (*answer[ReportList], error) {
			day, err := s.day(ctx)
			if err != nil {
				return nil, err
			}
			return &answer[ReportList]{ReportList{append([]v1alpha1.Report{}, day.Board.Reports...)}}, nil
		})
	handle(s, route{id: "postEvents", pattern: "POST /plans/{name}/events", summary: "Report events and late orders", right: Dispatch}, s.postEvents)
	handle(s, route{id: "deleteEvent", pattern: "DELETE /plans/{name}/events", summary: "Take a report back", right: Dispatch}, s.deleteEvent)
}

// eventID is the same for a driver and a dispatcher who report the same. A trip's first call at a stop is 0.
func eventID(event *v1alpha1.Event, call int) string {
	switch event.Kind {
	case v1alpha1.EventHeld:
		return fmt.Sprintf("%s/%s/%s", event.Kind, event.Vehicle, plan.Clock(plan.Seconds(event.At)))
	case v1alpha1.EventServed:
		return fmt.Sprintf("%s/%s/%s/%d", event.Kind, event.Trip, event.Stop, call+1)
	}
	return fmt.Sprintf("%s/%s", event.Kind, event.Trip)
}

func (s *State) reportIndex(id string) int {
	return slices.IndexFunc(s.Board.Reports, func(report v1alpha1.Report) bool { return report.ID == id })
}

func (s *State) addReport(report v1alpha1.Report) error {
	if len(s.Board.Reports) >= maxReports {
		return Refuse(http.StatusRequestEntityTooLarge, "a day holds at most %d reports", maxReports)
	}
	s.Board.Reports = append(s.Board.Reports, report)
	return nil
}

func (s *Server) postEvents(ctx context.Context, in *struct {
	Guarded
	Body News
},
) (*statusAnswer, error) {
	by := visitOf(ctx).caller.Username
	return s.dispatch(ctx, in.IfMatch, func(day *Day, next *State) error {
		for _, named := range in.Body.Events {
			id := cmp.Or(named.ID, eventID(&named.Event, 0))
			switch at := next.reportIndex(id); {
			case at < 0:
				if err := next.addReport(v1alpha1.Report{ID: id, By: by, Event: &named.Event}); err != nil {
					return err
				}
			case Digest(next.Board.Reports[at].Event) != Digest(named.Event):
				return Refuse(http.StatusConflict, "the report %.300q says something else; take that back first, or give this one an id of its own", id)
			}
		}
		for _, amendment := range in.Body.Amendments {
			if last := next.lastAmendment(amendment.Order); last != nil && Digest(last) == Digest(amendment) {
				continue
			}
			if err := s.checkCancellation(ctx, day, next, amendment); err != nil {
				return err
			}
			if err := next.addReport(v1alpha1.Report{ID: "Order/" + rand.Text(), By: by, Amendment: &amendment}); err != nil {
				return err
			}
		}
		switch isNew := len(next.Board.Reports) > len(day.Board.Reports); {
		case in.Body.Replan != nil && (isNew || slices.ContainsFunc(next.Board.Reports, isUnplanned)):
			return s.replan(ctx, day, next, *in.Body.Replan)
		case isNew:
			// What a re-plan could not take is refused now, while its sender is there to mend it.
			return s.replan(ctx, day, new(next.clone()), Replan{})
		}
		return nil
	})
}

// checkCancellation refuses a mistyped order, which a re-plan would pass over.
func (s *Server) checkCancellation(ctx context.Context, day *Day, next *State, amendment v1alpha1.Amendment) error {
	v, err := s.view(ctx, day)
	if v == nil || amendment.Demand+amendment.Pickup != 0 || next.lastAmendment(amendment.Order) != nil {
		return err
	}
	spec := v.solved.Spec.ProblemSpec
	spec.Amendments = []v1alpha1.Amendment{amendment}
	if _, warnings, _ := plan.Amended(spec); len(warnings) > 0 {
		return invalid("body.amendments", "%s", warnings[0].Message)
	}
	return nil
}

func isUnplanned(report v1alpha1.Report) bool { return !report.Planned }

func (s *State) lastAmendment(order string) *v1alpha1.Amendment {
	for _, report := range slices.Backward(s.Board.Reports) {
		if report.Amendment != nil && report.Amendment.Order == order {
			return report.Amendment
		}
	}
	return nil
}

func (s *Server) deleteEvent(ctx context.Context, in *struct {
	Guarded
	ID string `query:"id" required:"true" doc:"The id of the report. If a re-plan has taken it in, the day is planned again."`
},
) (*statusAnswer, error) {
	return s.dispatch(ctx, in.IfMatch, func(day *Day, next *State) error {
		at := next.reportIndex(in.ID)
		if at < 0 {
			return Refuse(http.StatusNotFound, "the day has no report %.300q", in.ID)
		}
		report := next.Board.Reports[at]
		if next.Board.Reports = slices.Delete(next.Board.Reports, at, at+1); !report.Planned {
			return nil
		}
		next.Events, next.Amendments = withoutLast(next.Events, report.Event), withoutLast(next.Amendments, report.Amendment)
		if report.Event == nil {
			return s.replan(ctx, day, next, Replan{})
		}
		start, err := s.routesBefore(ctx, day, report.Event.At)
		if err != nil {
			return err
		}
		return s.replanFrom(ctx, day, next, Replan{}, start)
	})
}

// routesBefore returns the latest routes that know of no event at a time, since later ones carry it as a fact.
func (s *Server) routesBefore(ctx context.Context, day *Day, at v1alpha1.ClockTime) (*view, error) {
	isBefore := func(now v1alpha1.ClockTime) bool { return plan.Seconds(now) < plan.Seconds(at) }
	if day.Board.Published != nil {
		published, err := s.publishedView(ctx, day)
		if err != nil || isBefore(published.result().Now) {
			return published, err
		}
		return nil, Refuse(http.StatusConflict, "the routes that the drivers have go past %s, and take what happened by then as a fact", at)
	}
	for _, revision := range slices.Backward(day.Plan.Status.Revisions) {
		if revision.Date == day.Plan.Spec.Date && isBefore(revision.Now) {
			return s.revisionView(ctx, day, revision.Number)
		}
	}
	return nil, Refuse(http.StatusConflict, "the day keeps no routes from before %s", at)
}

func withoutLast[T any](list []T, value *T) []T {
	for i := range slices.Backward(list) {
		if reflect.DeepEqual(&list[i], value) {
			return slices.Delete(list, i, i+1)
		}
	}
	return list
}
