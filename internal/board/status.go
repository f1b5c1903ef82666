package board

import (
	"cmp"
	"context"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
)

// Summary is a day in a list.
type Summary struct {
	Name             string                `json:"name"`
	Namespace        string                `json:"namespace,omitempty"`
	Date             string                `json:"date,omitempty"`
	Phase            v1alpha1.Phase        `json:"phase" enum:"Pending,Running,Suspended,Succeeded,Incomplete,Failed"`
	Finished         bool                  `json:"finished"`
	Message          string                `json:"message,omitempty" doc:"Why the day waits, or has failed."`
	Cost             float64               `json:"cost"`
	Trips            int32                 `json:"trips"`
	UnservedQuantity float64               `json:"unservedQuantity"`
	Published        *v1alpha1.Publication `json:"published,omitempty"`
}

// Status is all that a page must follow of a day.
type Status struct {
	Summary
	Tag           string             `json:"tag" doc:"The day's ETag, for If-Match."`
	Stamp         string             `json:"stamp,omitempty" doc:"Changes when the routes do, but for their locks. Unset, there are none."`
	Now           v1alpha1.ClockTime `json:"now,omitempty"`
	Islands       int32              `json:"islands" doc:"Those that search now."`
	SearchSeconds float64            `json:"searchSeconds"`
	Reports       int                `json:"reports"`
	Unplanned     int                `json:"unplanned" doc:"The reports that no re-plan has taken in yet."`
	CanUndo       bool               `json:"canUndo"`
	CanRedo       bool               `json:"canRedo"`
	Unpublished   bool               `json:"unpublished" doc:"Whether the routes differ from those that the drivers have."`
	ChangedBy     string             `json:"changedBy,omitempty"`
}

type statusAnswer struct {
	ETag string `header:"ETag"`
	Body Status
}

// summarise takes the day's plan with its hand edits.
func summarise(day *Day, shown *v1alpha1.RoutingPlan) Summary {
	summary := Summary{
		Name: day.Key.Name, Namespace: day.Key.Namespace, Date: day.Plan.Spec.Date,
		Phase: cmp.Or(shown.Status.Phase, v1alpha1.PhasePending), Finished: result.Finished(shown), Published: day.Board.Published,
	}
	switch {
	case !result.Current(shown):
		summary.Phase = v1alpha1.PhasePending
	case summary.Phase == v1alpha1.PhasePending, summary.Phase == v1alpha1.PhaseFailed:
		summary.Message = result.Why(shown)
	}
	if found := shown.Status.Result; found != nil {
		summary.Cost, summary.Trips, summary.UnservedQuantity = found.Cost, found.Trips, found.UnservedQuantity
	}
	return summary
}

// status also returns the routes that it describes, or nil.
func (s *Server) status(ctx context.Context, day *Day) (Status, *view, error) {
	v, err := s.view(ctx, day)
	if err != nil {
		return Status{}, nil, err
	}
	board, shown := &day.Board, *day.Plan
	if v != nil {
		if shown.Status.Result = v.result(); v.edited != nil && v.stored.Status.Run == shown.Status.Run {
			shown.Status.Phase = v.solved.Status.Phase
		}
	}
	status := Status{
		Summary: summarise(day, &shown), Tag: day.tag(), Now: cmp.Or(day.Now, shown.Spec.Now), Islands: shown.Status.Islands,
		SearchSeconds: shown.Status.SearchTime.Seconds(), Reports: len(board.Reports), ChangedBy: board.ChangedBy,
	}
	for i := range board.Reports {
		if !board.Reports[i].Planned {
			status.Unplanned++
		}
	}
	if v != nil {
		edits := status.Finished && v.edited != nil
		status.Stamp, status.CanUndo, status.CanRedo = v.stamp(), edits && len(board.Undo) > 0, edits && len(board.Redo) > 0
		status.Unpublished = board.Published == nil || board.Published.Stamp != status.Stamp
	}
	return status, v, nil
}

func (s *Server) answerStatus(ctx context.Context, day *Day) (*statusAnswer, error) {
	status, _, err := s.status(ctx, day)
	return &statusAnswer{ETag: status.Tag, Body: status}, err
}
