package board

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Tap is what a driver reports.
type Tap struct {
	Kind string             `json:"kind" enum:"Done,Refused,Left,Back"`
	Trip string             `json:"trip" maxLength:"128"`
	Stop string             `json:"stop,omitempty" maxLength:"128" doc:"For Done and Refused: the id of the stop, as the driver's day gives it."`
	Call int                `json:"call,omitempty" minimum:"0" doc:"1 for the trip's second call at that stop, and so on."`
	At   v1alpha1.ClockTime `json:"at" maxLength:"16" doc:"When it was tapped, from the plan's midnight."`
}

const tapDone, tapRefused = "Done", "Refused"

// control is something that a driver can tap, with the reports that it stands for.
type control struct {
	Tap
	reports []v1alpha1.Report
}

func (v *view) controls(truck string) (controls []control, err error) {
	for trip := range v.result().Routes {
		route := &v.result().Routes[trip]
		if truckOf(route) != truck {
			continue
		}
		starts, err := v.calls(trip)
		if err != nil {
			return nil, err
		}
		stores, _ := v.stores() // The calls are made of them.
		callsAtStore, visitsAtStop := map[string]int{}, map[string]int{}
		report := func(kind v1alpha1.EventKind, stop string) v1alpha1.Report {
			event := &v1alpha1.Event{Kind: kind, Trip: route.ID, Stop: stop}
			visitsAtStop[stop]++
			return v1alpha1.Report{ID: eventID(event, visitsAtStop[stop]-1), By: truck, Event: event}
		}
		for _, kind := range []v1alpha1.EventKind{v1alpha1.EventLeft, v1alpha1.EventBack} {
			controls = append(controls, control{Tap{Kind: string(kind), Trip: route.ID}, []v1alpha1.Report{report(kind, "")}})
		}
		for i, call := range stores.Trips[trip].Visits {
			store := stores.Stops[call.Stop].ID
			c := control{Tap: Tap{Kind: tapDone, Trip: route.ID, Stop: store, Call: callsAtStore[store]}}
			for _, visit := range route.Visits[starts[i]:starts[i+1]] {
				c.reports = append(c.reports, report(v1alpha1.EventServed, visit.Stop))
			}
			callsAtStore[store]++
			controls = append(controls, c)
		}
	}
	return controls, nil
}

// tap records the first report of a call, and answers any later one as if it were that.
func (s *Server) tap(ctx context.Context, in *struct {
	Worded
	Body Tap
},
) (*answer[*DriverDay], error) {
	p, expires, err := s.readPass(ctx)
	if err != nil {
		return nil, err
	}
	if _, ok := plan.ParseClock(in.Body.At); !ok {
		return nil, invalid("body.at", "must be a time such as 12:00; the next morning is 30:00")
	}
	day, err := s.change(ctx, p.key(), "", func(day *Day, next *State) error {
		if !p.opens(day) {
			return errBadLink
		}
		published, err := s.publishedView(ctx, day)
		if err != nil {
			return err
		}
		return next.addTap(published, p.Vehicle, in.Body)
	})
	if errors.Is(err, ErrNotFound) {
		err = errBadLink
	}
	if err != nil {
		return nil, err
	}
	own, err := s.driverDay(ctx, day, p.Vehicle, expires, in.Worded)
	return &answer[*DriverDay]{own}, err
}

func (s *State) addTap(published *view, truck string, tap Tap) error {
	controls, err := published.controls(truck)
	if err != nil {
		return err
	}
	tapped := Tap{Kind: strings.Replace(tap.Kind, tapRefused, tapDone, 1), Trip: tap.Trip, Stop: tap.Stop, Call: tap.Call}
	at := slices.IndexFunc(controls, func(c control) bool { return c.Tap == tapped })
	if at < 0 {
		return Refuse(http.StatusConflict, "the published day of this truck has no such trip or stop")
	}
	for _, report := range controls[at].reports {
		if report.Event.At = tap.At; tap.Kind == tapRefused {
			report.Event.Quantity = new(0.0)
		}
		if s.reportIndex(report.ID) < 0 {
			if err := s.addReport(report); err != nil {
				return err
			}
		}
	}
	return nil
}
