package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// noteChanges makes the result of a re-plan say what its readers must be told.
func (p *Plan) noteChanges(result *v1alpha1.Result) {
	for i := range result.Routes {
		result.Routes[i].Change = nil
	}
	if result.Revision > 1 && p.earlier != nil {
		NoteChanges(result, p.restate(p.earlier))
	}
}

// NoteChanges says in a result how it differs from the day's routes before it, which go by the same ids and names.
func NoteChanges(result, earlier *v1alpha1.Result) {
	old := map[string]*v1alpha1.Route{}
	for i := range earlier.Routes {
		old[cmp.Or(earlier.Routes[i].ID, TripID(i))] = &earlier.Routes[i]
	}
	for i := range result.Routes {
		route := &result.Routes[i]
		route.Change = changeOf(old[route.ID], route, Seconds(result.Now))
		delete(old, route.ID)
	}
	for i, route := range earlier.Routes {
		if id := cmp.Or(route.ID, TripID(i)); old[id] != nil {
			result.RemovedTrips = append(result.RemovedTrips, v1alpha1.RemovedTrip{ID: id, Vehicle: route.Vehicle, Departure: byMinute(route.Departure)})
		}
	}
	result.RemovedTrips, result.Crew = bounded(result.RemovedTrips), crewOf(result, earlier)
}

func bounded[T any](list []T) []T { return list[:min(len(list), v1alpha1.MaxListedChanges)] }

// changeOf leaves out the past, since a driver knows it already.
func changeOf(old, current *v1alpha1.Route, now problem.Seconds) *v1alpha1.TripChange {
	if old == nil {
		return &v1alpha1.TripChange{New: true}
	}
	was, is := asTold(old, now), asTold(current, now)
	var change v1alpha1.TripChange
	for _, d := range Differences(was, is) {
		ofDeparture := d.Aspect == v1alpha1.AspectTimes && d.New == nil && !d.OfReturn
		switch {
		case current.State == v1alpha1.RouteDone, d.New != nil && Seconds(d.New.Departure) < now, ofDeparture && Seconds(current.Departure) < now:
			continue
		case ofDeparture:
			change.Departure = was.Departure
		case d.Aspect == v1alpha1.AspectVehicle:
			change.Vehicle = old.Vehicle
		case d.Aspect == v1alpha1.AspectStops && d.New == nil:
			change.Dropped = appendOnce(change.Dropped, d.Old.Stop)
		case d.Aspect == v1alpha1.AspectStops:
			change.Added = appendOnce(change.Added, d.New.Stop)
		case d.Was != d.Is:
			change.Altered = appendOnce(change.Altered, d.New.Stop)
		}
		change.Aspects = appendOnce(change.Aspects, d.Aspect)
	}
	if len(change.Aspects) == 0 {
		return nil
	}
	return &change
}

func appendOnce[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}

// asTold returns a trip as its sheet shows it: by the minute, and without the breaks and empty runs that are over.
func asTold(route *v1alpha1.Route, now problem.Seconds) *v1alpha1.Route {
	told := *route
	told.Departure, told.Return = byMinute(route.Departure), byMinute(route.Return)
	told.Visits, told.Breaks, told.EmptyRuns = slices.Clone(route.Visits), nil, nil
	for i := range told.Visits {
		told.Visits[i].Start = byMinute(told.Visits[i].Start)
	}
	for _, pause := range route.Breaks {
		if Seconds(pause.End) > now {
			told.Breaks = append(told.Breaks, v1alpha1.Window{Start: byMinute(pause.Start), End: byMinute(pause.End)})
		}
	}
	for _, run := range route.EmptyRuns {
		if Seconds(run.Arrival) > now {
			told.EmptyRuns = append(told.EmptyRuns, v1alpha1.EmptyRun{From: run.From, To: run.To, Departure: byMinute(run.Departure)})
		}
	}
	return &told
}

// byMinute leaves unset a time that routes made by hand may lack.
func byMinute(time v1alpha1.ClockTime) v1alpha1.ClockTime {
	if time == "" {
		return ""
	}
	return Clock(Seconds(time) / 60 * 60)
}

// crewOf carries the lists of the earlier result on, so that they hold for the whole day.
func crewOf(result, earlier *v1alpha1.Result) *v1alpha1.Crew {
	before := cmp.Or(earlier.Crew, &v1alpha1.Crew{})
	known, working := slices.Concat(vehiclesIn(earlier), before.StoodDown), vehiclesIn(result)
	if len(known) == 0 && len(earlier.Routes) > 0 {
		return nil // Routes that name no vehicle do not say which were called in.
	}
	crew := v1alpha1.Crew{CalledIn: bounded(without(slices.Concat(before.CalledIn, without(working, known)), nil)), StoodDown: bounded(without(known, working))}
	if len(crew.CalledIn)+len(crew.StoodDown) == 0 {
		return nil
	}
	return &crew
}

func vehiclesIn(result *v1alpha1.Result) (names []string) {
	for _, route := range result.Routes {
		if route.Vehicle != "" {
			names = append(names, route.Vehicle)
		}
	}
	return names
}

// without returns, sorted and once each, the names that others lacks.
func without(names, others []string) (rest []string) {
	others = slices.Sorted(slices.Values(others))
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if _, found := slices.BinarySearch(others, name); !found {
			rest = append(rest, name)
		}
	}
	return rest
}
