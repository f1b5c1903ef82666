package board

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/solution"
)

// Verdict is what an edit would do. If it breaks a rule, only its violations are set.
type Verdict struct {
	OK               bool               `json:"ok"`
	Violations       []verify.Violation `json:"violations,omitempty"`
	Cost             float64            `json:"cost"`
	CostChange       float64            `json:"costChange"`
	DistanceChangeKm float64            `json:"distanceChangeKm"`
	UnservedQuantity float64            `json:"unservedQuantity"`
	Trips            []v1alpha1.Route   `json:"trips,omitempty" doc:"The trips that are new or differ, as they would be."`
}

type editInput struct {
	Guarded
	Body Edit
}

func (s *Server) addEdits() {
	handle(s, route{id: "tryEdit", pattern: "POST /plans/{name}/edits/try", summary: "Price an edit, or name the rules that it breaks", right: Read}, s.tryEdit)
	handle(s, route{id: "edit", pattern: "POST /plans/{name}/edits", summary: "Move an order, a call or a trip, or lock one", right: Dispatch},
		func(ctx context.Context, in *editInput) (*statusAnswer, error) {
			return s.rework(ctx, in.IfMatch, func(j *judge, v *view, board *v1alpha1.BoardState) (*verify.Audit, error) {
				return j.edit(v, board, in.Body)
			},
				func(board *v1alpha1.BoardState, back []byte) { board.Undo, board.Redo = append(board.Undo, back), nil })
		})
	handle(s, route{id: "undo", pattern: "POST /plans/{name}/undo", summary: "Take the last edit back", right: Dispatch},
		func(ctx context.Context, in *Guarded) (*statusAnswer, error) {
			return s.rework(ctx, in.IfMatch, func(j *judge, v *view, board *v1alpha1.BoardState) (*verify.Audit, error) {
				return j.step(v, &board.Undo)
			},
				func(board *v1alpha1.BoardState, back []byte) { board.Redo = append(board.Redo, back) })
		})
	handle(s, route{id: "redo", pattern: "POST /plans/{name}/redo", summary: "Make the edit again that was last taken back", right: Dispatch},
		func(ctx context.Context, in *Guarded) (*statusAnswer, error) {
			return s.rework(ctx, in.IfMatch, func(j *judge, v *view, board *v1alpha1.BoardState) (*verify.Audit, error) {
				return j.step(v, &board.Redo)
			},
				func(board *v1alpha1.BoardState, back []byte) { board.Undo = append(board.Undo, back) })
		})
}

func (s *Server) editable(ctx context.Context, day *Day) (*judge, *view, error) {
	v, err := s.settledView(ctx, day)
	if err != nil {
		return nil, nil, err
	}
	if meta.IsStatusConditionTrue(day.Plan.Status.Conditions, v1alpha1.ConditionInputsChanged) {
		return nil, nil, Refuse(http.StatusConflict, "the plan has changed since it was solved; plan the day again first")
	}
	j, err := s.judge(ctx, day, v)
	return j, v, err
}

func (s *Server) tryEdit(ctx context.Context, in *editInput) (*answer[Verdict], error) {
	day, err := s.day(ctx)
	if err == nil {
		err = checkTag(day, in.IfMatch)
	}
	if err != nil {
		return nil, err
	}
	j, v, err := s.editable(ctx, day)
	if err != nil {
		return nil, err
	}
	audit, err := j.edit(v, &day.Board, in.Body)
	if err != nil {
		return nil, err
	}
	if len(audit.Violations) > 0 {
		broken := causes(audit)
		for i := range broken {
			broken[i].Message = say(visitOf(ctx).request, broken[i].Message)
		}
		return &answer[Verdict]{Verdict{Violations: broken}}, nil
	}
	last := v.result()
	return &answer[Verdict]{Verdict{
		OK: true, Cost: audit.Cost, CostChange: plan.TwoDecimals(audit.Cost - last.Cost), DistanceChangeKm: plan.Sum(audit.DistanceKm, -last.DistanceKm),
		UnservedQuantity: audit.UnservedQuantity, Trips: differing(audit.Routes, last.Routes),
	}}, nil
}

// causes leaves out the violations that follow from the others.
func causes(audit *verify.Audit) []verify.Violation {
	if slices.ContainsFunc(audit.Violations, isOfGoods) {
		return slices.DeleteFunc(slices.Clone(audit.Violations), func(v verify.Violation) bool { return !isOfGoods(v) })
	}
	if others := slices.DeleteFunc(slices.Clone(audit.Violations), isOfFitting); len(others) > 0 {
		return others
	}
	return []verify.Violation{{
		TripID: audit.Violations[0].TripID, Reason: "NoTimesFound", Message: "no times were found that fit its vehicle's other trips, its driver's breaks and the docks",
	}}
}

func (j *judge) edit(v *view, board *v1alpha1.BoardState, edit Edit) (*verify.Audit, error) {
	if edit.Kind == "move" {
		m, err := newMove(v, edit)
		if err != nil {
			return nil, err
		}
		for _, trip := range []int{m.source, m.target} {
			if trip >= 0 && hasBegun(&m.routes[trip], board) {
				id := m.routes[trip].ID
				return &verify.Audit{Violations: []verify.Violation{{
					TripID: id, Reason: solution.RuleStarted.Code, Message: fmt.Sprintf("trip %q has begun, so only an event can change it", id),
				}}}, nil
			}
		}
		return j.try(m, edit.To.Departure)
	}
	routes := slices.Clone(v.result().Routes)
	at := tripIndex(routes, edit.From.Trip)
	switch {
	case at < 0:
		return nil, invalid("body.from.trip", "the day has no trip %.128q", edit.From.Trip)
	case isLockedByPlan(&v.solved.Spec, edit.From.Trip):
		return nil, invalid("body.from.trip", "lockedRoutes holds trip %.128q, and the board cannot change that", edit.From.Trip)
	}
	routes[at].Locked = edit.Kind == "lock"
	return j.audit(routes)
}

func hasBegun(route *v1alpha1.Route, board *v1alpha1.BoardState) bool {
	return route.State != "" || slices.ContainsFunc(board.Reports, func(report v1alpha1.Report) bool { return report.Event != nil && report.Event.Trip == route.ID })
}

// rework stores the routes that a function makes, and has another record the step that leads back.
func (s *Server) rework(
	ctx context.Context, ifMatch string,
	makeRoutes func(*judge, *view, *v1alpha1.BoardState) (*verify.Audit, error), record func(board *v1alpha1.BoardState, back []byte),
) (*statusAnswer, error) {
	if ifMatch == "" {
		return nil, errNeedsTag
	}
	return s.dispatch(ctx, ifMatch, func(day *Day, next *State) error {
		j, v, err := s.editable(ctx, day)
		if err != nil {
			return err
		}
		board := &next.Board
		if v.edited == nil {
			board.Undo, board.Redo = nil, nil
		}
		audit, err := makeRoutes(j, v, board)
		if err != nil {
			return err
		}
		if len(audit.Violations) > 0 {
			return asFaults(causes(audit))
		}
		edited, err := j.result(audit, v.result())
		if err != nil {
			return err
		}
		if err := s.markAsNext(ctx, day, v, edited); err != nil {
			return err
		}
		record(board, overflow.Pack(stepTo(v.result().Routes, edited.Routes)))
		board.Undo = lastSteps(board.Undo)
		board.Edited, board.Start = &v1alpha1.GivenRoutes{Run: v.stored.Status.Run, Packed: overflow.Pack(edited)}, nil
		board.Version, board.EditedSincePublished = board.Version+1, true
		return nil
	})
}

func asFaults(violations []verify.Violation) (faults plan.Faults) {
	for _, v := range violations {
		faults = append(faults, plan.Fault{Path: "routes." + v.TripID, Owner: v.Reason, Message: v.Message})
	}
	return faults
}

// differing returns the routes that others lack, or have in another form.
func differing(routes, others []v1alpha1.Route) (differ []v1alpha1.Route) {
	byID := make(map[string]*v1alpha1.Route, len(others))
	for i := range others {
		byID[others[i].ID] = &others[i]
	}
	for i := range routes {
		route, other := routes[i], *cmp.Or(byID[routes[i].ID], &v1alpha1.Route{})
		if route.Change, other.Change = nil, nil; !equality.Semantic.DeepEqual(route, other) {
			differ = append(differ, route)
		}
	}
	return differ
}

// stepTo returns the trips to put in to get from some routes to others. One with only an id is to be taken out.
func stepTo(to, from []v1alpha1.Route) []v1alpha1.Route {
	step := differing(to, from)
	for _, route := range differing(from, to) {
		if tripIndex(step, route.ID) < 0 {
			step = append(step, v1alpha1.Route{ID: route.ID})
		}
	}
	return step
}

// lastSteps keeps as many steps as leave a RoutingDay room for its reports.
func lastSteps(steps [][]byte) [][]byte {
	const maxBytes = 128 << 10
	size := 0
	for i, step := range slices.Backward(steps) {
		if size += len(step); i < len(steps)-1 && (size > maxBytes || len(steps)-i > maxUndo) {
			return steps[i+1:]
		}
	}
	return steps
}

// step takes the last of some steps.
func (j *judge) step(v *view, steps *[][]byte) (*verify.Audit, error) {
	last := len(*steps) - 1
	if last < 0 {
		return nil, Refuse(http.StatusConflict, "there is no such step; a re-plan ends undo and redo")
	}
	step, err := overflow.Saved(&v1alpha1.SavedRoutes{Packed: (*steps)[last]})
	if err != nil {
		return nil, err
	}
	*steps = (*steps)[:last]
	routes := slices.Clone(v.result().Routes)
	for _, route := range step.Routes {
		if at := tripIndex(routes, route.ID); at >= 0 {
			routes[at] = route
		} else {
			routes = append(routes, route)
		}
	}
	return j.audit(slices.DeleteFunc(routes, func(route v1alpha1.Route) bool { return route.VehicleType == "" }))
}
