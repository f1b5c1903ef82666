package board

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/examples"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/result"
)

// PlanList is the days that a caller may see, the latest date first.
type PlanList struct {
	Items []Summary `json:"items"`
}

type planAnswer struct {
	ETag string `header:"ETag"`
	Body *v1alpha1.RoutingPlan
}

func (s *Server) addPlans() {
	handle(s, route{id: "listPlans", pattern: "GET /plans", summary: "List the days"}, s.listPlans)
	handle(s, route{id: "getPlan", pattern: "GET /plans/{name}", summary: "Get a plan as it was written, with its whole status", right: Read}, s.getPlan)
	handle(s, route{id: "deletePlan", pattern: "DELETE /plans/{name}", summary: "Delete a day with its revisions", right: Delete}, s.deletePlan)
	handle(s, route{id: "getSample", pattern: "GET /sample", summary: "Get a synthetic day to try the board with"}, getSample)
}

func (s *Server) listPlans(ctx context.Context, in *struct {
	Namespace string `query:"namespace" doc:"Unset is every namespace in which the caller may list plans."`
},
) (*answer[PlanList], error) {
	mayList := func(namespace string) error {
		return s.Gate.Allow(ctx, visitOf(ctx).caller, List, Key{Namespace: namespace})
	}
	if in.Namespace != "" {
		if err := mayList(in.Namespace); err != nil {
			return nil, err
		}
	}
	days, err := s.Store.List(ctx)
	if err != nil {
		return nil, err
	}
	items := []Summary{}
	for _, day := range days {
		if in.Namespace != "" && day.Key.Namespace != in.Namespace {
			continue
		}
		if err := mayList(day.Key.Namespace); err != nil {
			if Problem(err, 0).Status == http.StatusForbidden {
				continue
			}
			return nil, err
		}
		shown, err := day.WithEdits(day.Plan)
		if err != nil {
			// One day's damaged edits must not hide the others.
			shown = day.Plan
		}
		items = append(items, summarise(day, shown))
	}
	slices.SortFunc(items, func(a, b Summary) int {
		return cmp.Or(cmp.Compare(b.Date, a.Date), cmp.Compare(a.Namespace, b.Namespace), cmp.Compare(a.Name, b.Name))
	})
	return &answer[PlanList]{PlanList{items}}, nil
}

func (s *Server) getPlan(ctx context.Context, in *struct {
	Named
	Waiting
},
) (*planAnswer, error) {
	day, err := s.await(ctx, visitOf(ctx).key, in.Wait, func(day *Day) bool { return result.Finished(day.Plan) })
	if err == nil && in.Wait != "" {
		err = s.check(visitOf(ctx))
	}
	if err != nil {
		return nil, err
	}
	p := *day.Plan
	p.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind))
	if p.ManagedFields = nil; p.Status.Result != nil {
		v, err := s.view(ctx, day)
		if err != nil {
			return nil, err
		}
		if v != nil && v.solved.Status.Run == p.Status.Run {
			p.Status.Result, p.Status.Phase = v.result(), v.solved.Status.Phase
		}
	}
	return &planAnswer{ETag: day.tag(), Body: &p}, nil
}

func (s *Server) deletePlan(ctx context.Context, in *Guarded) (*struct{}, error) {
	return nil, s.write(visitOf(ctx).key, func() error {
		day, err := s.day(ctx)
		if err != nil {
			return err
		}
		if err := checkTag(day, in.IfMatch); err != nil {
			return err
		}
		return s.Store.Delete(ctx, day)
	})
}

func getSample(context.Context, *struct{}) (*answer[*v1alpha1.RoutingPlan], error) {
	file, err := load.Parse(examples.WorkingDay, load.Options{})
	if err != nil {
		return nil, err
	}
	return &answer[*v1alpha1.RoutingPlan]{file.Drafts[0].Document}, nil
}

// putPlan stores a plan, unless it cannot go on from the routes that its day has.
func (s *Server) putPlan(ctx context.Context, in *putInput) (*statusAnswer, error) {
	key := visitOf(ctx).key
	sent, err := readUpload(in.ContentType, in.RawBody)
	if err != nil {
		return nil, err
	}
	var day *Day
	err = s.write(key, func() error {
		old, err := s.Store.Get(ctx, key)
		switch {
		case errors.Is(err, ErrNotFound) && in.IfMatch == "":
			old, err = &Day{Key: key}, nil
		case errors.Is(err, ErrNotFound):
			err = errStale
		case err == nil && in.IfNoneMatch != "":
			err = Refuse(http.StatusPreconditionFailed, "there is a day of that name already")
		case err == nil:
			err = checkTag(old, in.IfMatch)
		}
		if err != nil {
			return err
		}
		p, err := sent.plan(old)
		if err != nil {
			return err
		}
		if old.Plan != nil && old.Plan.Spec.Date == p.Spec.Date {
			v, err := s.view(ctx, old)
			if err == nil && v != nil {
				err = s.rehearse(ctx, &Day{Key: key, Plan: p, State: old.State}, v.result())
			}
			if err != nil {
				return err
			}
		}
		if err := s.Store.SetPlan(ctx, old, p); err != nil {
			return err
		}
		day, err = s.Store.Get(ctx, key)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.answerStatus(ctx, day)
}
