package board

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/whatif"
)

// The limits of a study, which runs in the board's own process.
const (
	studySearchTime v1alpha1.Duration = "3s"
	maxStudyTime                      = 2 * time.Minute
	maxStudyStops                     = 5000
)

// OrderLeft names an order that is unserved.
type OrderLeft struct {
	Order string `json:"order" doc:"The id of the order, or of a stop that lists none."`
}

// WhatIf asks for a comparison of the day under some changes.
type WhatIf struct {
	Variants  []string          `json:"variants,omitempty" maxItems:"50" doc:"Each is a name and changes, such as: wider: stops.windows.end+=1h"`
	Sweep     string            `json:"sweep,omitempty" doc:"A vehicle type and a range of its vehicles, such as truck=8..14."`
	Seeds     int               `json:"seeds,omitempty" minimum:"1" maximum:"20" doc:"The searches of each variant. Unset is 3."`
	TimeLimit v1alpha1.Duration `json:"timeLimit,omitempty" doc:"The length of each search. Unset is 3s."`
}

// Comparison answers a WhatIf.
type Comparison struct {
	Seeds int          `json:"seeds"`
	Rows  []whatif.Row `json:"rows" doc:"The day as it is, and then each variant."`
	Plot  string       `json:"plot" doc:"The same as an SVG image."`
}

type remedyInput struct {
	Guarded
	Body OrderLeft
}

func (s *Server) addAdvice() {
	handle(s, route{id: "tryRemedy", pattern: "POST /plans/{name}/remedies/try", summary: "Find the cheapest remedy for an unserved order", right: Read},
		func(ctx context.Context, in *remedyInput) (*answer[v1alpha1.Remedy], error) {
			_, applied, err := s.remedy(ctx, in)
			if err != nil {
				return nil, err
			}
			applied.Remedy.Message = say(visitOf(ctx).request, applied.Remedy.Message)
			return &answer[v1alpha1.Remedy]{applied.Remedy}, nil
		})
	handle(s, route{id: "applyRemedy", pattern: "POST /plans/{name}/remedies", summary: "Change the plan so that an order is served", right: Write, status: http.StatusAccepted}, s.applyRemedy)
	studies := make(slots, 1)
	handle(s, route{id: "whatIf", pattern: "POST /plans/{name}/whatif", summary: "Compare the day under named changes", right: Dispatch},
		func(ctx context.Context, in *struct {
			Named
			Body WhatIf
		},
		) (*answer[Comparison], error) {
			release, err := studies.take("what-if")
			if err != nil {
				return nil, err
			}
			defer release()
			return s.compare(ctx, in.Body)
		})
}

// advised returns a day with the routes that it shows, and their spec with the roads that a result leaves out.
func (s *Server) advised(ctx context.Context, ifMatch string) (*Day, whatif.Day, error) {
	day, err := s.day(ctx)
	if err == nil {
		err = checkTag(day, ifMatch)
	}
	if err != nil {
		return nil, whatif.Day{}, err
	}
	_, v, err := s.editable(ctx, day)
	if err != nil {
		return nil, whatif.Day{}, err
	}
	spec := v.solved.Spec
	spec.Travel = cmp.Or(day.Plan.Spec.Travel, spec.Travel)
	return day, whatif.Day{Name: day.Key.Name, Spec: &spec, Start: v.result()}, nil
}

func (s *Server) compiler(ctx context.Context, day *Day) advice.Compiler {
	return func(spec *v1alpha1.RoutingPlanSpec) (*plan.Plan, error) {
		return s.Store.Compile(ctx, &Day{Key: day.Key, Plan: &v1alpha1.RoutingPlan{ObjectMeta: day.Plan.ObjectMeta, Spec: *spec}})
	}
}

func (s *Server) remedy(ctx context.Context, in *remedyInput) (*Day, *advice.Applied, error) {
	day, shown, err := s.advised(ctx, in.IfMatch)
	if err != nil {
		return nil, nil, err
	}
	release, err := s.uploads.take("uploads")
	if err != nil {
		return nil, nil, err
	}
	defer release()
	applied, err := advice.Apply(ctx, s.compiler(ctx, day), shown.Spec, shown.Start, in.Body.Order)
	if err != nil {
		return nil, nil, invalid("body.order", "%v", err)
	}
	// The search that follows must not give the room to another order.
	for i := range applied.Result.Routes {
		route := &applied.Result.Routes[i]
		before := tripIndex(shown.Start.Routes, route.ID)
		route.Locked = route.Locked || before < 0 || !slices.EqualFunc(route.Visits, shown.Start.Routes[before].Visits, plan.SameGoods)
	}
	return day, applied, nil
}

// applyRemedy first names the routes to start from, and then makes the change that starts a search.
func (s *Server) applyRemedy(ctx context.Context, in *remedyInput) (*statusAnswer, error) {
	if in.IfMatch == "" {
		return nil, errNeedsTag
	}
	day, applied, err := s.remedy(ctx, in)
	if err != nil {
		return nil, err
	}
	changed := *day.Plan
	if changed.Spec.ProblemSpec, err = advice.Changed(changed.Spec.ProblemSpec, applied.Remedy.Changes); err != nil {
		return nil, invalid("body.order", "%v", err)
	}
	key, before := day.Key, day.Board.Start
	day, err = s.change(ctx, key, day.tag(), func(day *Day, next *State) error {
		next.Board.Start = &v1alpha1.GivenRoutes{Run: day.Plan.Status.Run, Packed: overflow.Pack(applied.Result)}
		if len(applied.Remedy.Changes) == 0 {
			next.Search = cmp.Or(next.Search, &v1alpha1.DaySearch{})
			next.Search.Round++
		}
		return nil
	})
	if err == nil && len(applied.Remedy.Changes) > 0 {
		if err = s.write(key, func() error { return s.Store.SetPlan(ctx, day, &changed) }); err != nil {
			_, undoErr := s.change(context.WithoutCancel(ctx), key, "", func(_ *Day, next *State) error {
				next.Board.Start = before
				return nil
			})
			return nil, errors.Join(err, undoErr)
		}
		day, err = s.day(ctx)
	}
	if err != nil {
		return nil, err
	}
	return s.answerStatus(ctx, day)
}

func (s *Server) compare(ctx context.Context, asked WhatIf) (*answer[Comparison], error) {
	study := whatif.Study{Seeds: cmp.Or(asked.Seeds, whatif.DefaultSeeds)}
	for i, text := range asked.Variants {
		variant, err := whatif.ParseVariant(text)
		if err != nil {
			return nil, invalid(fmt.Sprintf("body.variants[%d]", i), "%v", err)
		}
		study.Variants = append(study.Variants, variant)
	}
	if asked.Sweep != "" {
		variants, err := whatif.ParseSweep(asked.Sweep)
		if err != nil {
			return nil, invalid("body.sweep", "%v", err)
		}
		study.Variants = append(study.Variants, variants...)
	}
	limit := cmp.Or(asked.TimeLimit, studySearchTime)
	searches := (len(study.Variants) + 1) * study.Seeds
	if each, _ := plan.ParseDuration(limit); each <= 0 || each > maxStudyTime/time.Duration(searches) {
		return nil, invalid("body.timeLimit", "must be a duration such as 3s, and the %d searches may take 2 minutes in all", searches)
	}
	day, shown, err := s.advised(ctx, "")
	if err != nil {
		return nil, err
	}
	if len(shown.Spec.Stops) > maxStudyStops {
		return nil, Refuse(http.StatusConflict, "the board compares days of up to %d stops; atoll whatif takes any", maxStudyStops)
	}
	shown.Spec.Search, shown.Spec.Islands = new(*cmp.Or(shown.Spec.Search, &v1alpha1.Search{})), new(int32(1))
	shown.Spec.Search.TimeLimit = limit
	study.Days, study.Compile = []whatif.Day{shown}, s.compiler(ctx, day)
	table, err := study.Run(ctx)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), invalid("body.variants", "%v", err))
	}
	return &answer[Comparison]{Comparison{Seeds: table.Seeds, Rows: table.Rows, Plot: table.SVG()}}, nil
}
