package board

import (
	"context"
	"net/http"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

var errNeedsTag = Refuse(http.StatusPreconditionRequired, "this needs If-Match with the day's ETag, or * to take the day as it is")

func (s *Server) addPublishing() {
	handle(s, route{id: "publish", pattern: "POST /plans/{name}/publish", summary: "Give the drivers the routes that the board shows", right: Dispatch},
		func(ctx context.Context, in *Guarded) (*statusAnswer, error) {
			if in.IfMatch == "" {
				return nil, errNeedsTag
			}
			return s.dispatch(ctx, in.IfMatch, func(day *Day, next *State) error { return s.publish(ctx, day, next) })
		})
}

func (s *Server) publish(ctx context.Context, day *Day, next *State) error {
	v, err := s.settledView(ctx, day)
	if err == nil {
		_, err = v.day()
	}
	if last := day.Board.Published; err != nil || last != nil && last.Stamp == v.stamp() {
		return err
	}
	file := v.file()
	file.Status.Result = new(*file.Status.Result)
	if err := s.markAsNext(ctx, day, v, file.Status.Result); err != nil {
		return err
	}
	kept, err := s.Store.Keep(ctx, day, file)
	next.Board.Version++
	next.Board.EditedSincePublished = false
	next.Board.Published = &v1alpha1.Publication{
		Revision: file.Status.Result.Revision, Time: metav1.Now().Rfc3339Copy(), By: visitOf(ctx).caller.Username, Stamp: v.stamp(), Kept: kept,
	}
	return err
}

// markAsNext has routes say how they differ from those that the drivers have, whatever drafts came between, and
// gives them a later revision.
func (s *Server) markAsNext(ctx context.Context, day *Day, v *view, routes *v1alpha1.Result) error {
	routes.Routes, routes.RemovedTrips, routes.Crew, routes.Revision = slices.Clone(routes.Routes), nil, nil, max(routes.Revision, 1)
	for i := range routes.Routes {
		routes.Routes[i].Change = nil
	}
	if day.Board.Published == nil {
		return nil
	}
	published, err := s.publishedView(ctx, day)
	if err == nil {
		routes.Revision = max(routes.Revision, day.Board.Published.Revision+1)
		plan.NoteChanges(routes, plan.Restate(&v.solved.Spec, published.result()))
	}
	return err
}
