package result

import (
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Vehicle is one truck's day.
type Vehicle struct {
	Name   string `json:"name"`
	Driver string `json:"driver,omitempty"`
	// Trips are in order of departure.
	Trips []int `json:"trips"`
	// Overtime is the part of its shift past the first step of its type's overtime.
	Overtime problem.Seconds `json:"overtime,omitempty"`
	// CalledIn is set if the first plan of the day did not use it.
	CalledIn bool `json:"calledIn,omitempty"`
	// Lost holds the trips that the last re-plan took from it.
	Lost []LostTrip `json:"-"`
}

// LostTrip is a trip as the previous routes had it.
type LostTrip struct {
	ID        string          `json:"id"`
	Vehicle   string          `json:"vehicle,omitempty"`
	Departure problem.Seconds `json:"departure"`
	// HandedOver is set if another vehicle drives it now.
	HandedOver bool `json:"-"`
}

// Place is a depot, a yard or a home.
type Place struct {
	ID       string             `json:"id"`
	Location *v1alpha1.Location `json:"location,omitempty"`
}

// EmptyRun is a drive with no goods, before or after a trip.
type EmptyRun struct {
	From       Place           `json:"from"`
	To         Place           `json:"to"`
	Start      problem.Seconds `json:"start"`
	End        problem.Seconds `json:"end"`
	DistanceKm float64         `json:"distanceKm"`
}

// Change is a v1alpha1.TripChange whose stops have their ids and names.
type Change struct {
	New       bool              `json:"new,omitempty"`
	Aspects   []v1alpha1.Aspect `json:"-"`
	Vehicle   string            `json:"-"`
	Departure *problem.Seconds  `json:"-"`

	Added, Dropped, Altered []string `json:"-"`
}

// Goods are some of an order that is not delivered, and that the plan may no longer have.
type Goods struct {
	// Stop holds its id and its name. Order is empty at a stop that lists none.
	Stop     string  `json:"stop"`
	Order    string  `json:"order,omitempty"`
	Quantity float64 `json:"quantity"`
}

// Label is a stop's id and its name.
func (s *Stop) Label() string { return strings.TrimSuffix(s.ID+" "+s.Name, " ") }

// Revision is 1 for the first plan of the day.
func (d *Day) Revision() int { return max(int(d.Totals.Revision), 1) }

// EndOf returns where a trip drives after its last call, or nil if it drives no further.
func (d *Day) EndOf(trip *Trip) *Place {
	switch depot := &d.Depots[trip.Depot]; {
	case trip.OpenEnd || len(trip.Stranded) > 0:
		return nil
	case trip.To != nil:
		return trip.To
	default:
		return &Place{depot.ID, depot.Location}
	}
}

// Shift returns when the day of some trips begins and ends, and how far they go, with their empty runs.
func (d *Day) Shift(trips []int) (start, end problem.Seconds, km float64) {
	start = problem.Never
	for _, i := range trips {
		trip := &d.Trips[i]
		start, end, km = min(start, trip.Loading), max(end, trip.Return), Sum(km, trip.DistanceKm)
		for _, run := range trip.EmptyRuns {
			start, end, km = min(start, run.Start), max(end, run.End), Sum(km, run.DistanceKm)
		}
	}
	return start, end, km
}

// addWhereabouts gives a trip its end and its empty runs.
func (j *joiner) addWhereabouts(trip *Trip, route *v1alpha1.Route) {
	place := func(id string) Place { return Place{id, j.locations[id]} }
	if route.To != "" {
		trip.To = new(place(route.To))
	}
	for _, run := range route.EmptyRuns {
		trip.EmptyRuns = append(trip.EmptyRuns, EmptyRun{place(run.From), place(run.To), j.seconds(run.Departure), j.seconds(run.Arrival), run.DistanceKm})
	}
}

// addProgress gives a trip what the day so far and the last re-plan have made of it.
func (j *joiner) addProgress(trip *Trip, route *v1alpha1.Route) {
	trip.State, trip.BroughtBack, trip.Stranded = route.State, j.goods(route.BroughtBack), j.goods(route.Stranded)
	trip.Left = trip.State == v1alpha1.RouteDone || trip.State != "" && j.day.Now != nil && trip.Departure <= *j.day.Now
	if c := route.Change; c != nil {
		trip.Change = &Change{New: c.New, Aspects: c.Aspects, Vehicle: c.Vehicle, Added: j.labels(c.Added...), Dropped: j.labels(c.Dropped...), Altered: j.labels(c.Altered...)}
		if c.Departure != "" {
			trip.Change.Departure = new(j.seconds(c.Departure))
		}
	}
}

func (j *joiner) goods(list []v1alpha1.Goods) (all []Goods) {
	for _, goods := range list {
		if goods.Quantity > 0 {
			all = append(all, Goods{j.labels(goods.Stop)[0], goods.Order, goods.Quantity})
		}
	}
	return all
}

// labels also takes stops that the plan no longer has.
func (j *joiner) labels(ids ...string) (labels []string) {
	for _, id := range ids {
		if i, known := j.stops[id]; known {
			id = j.day.Stops[i].Label()
		}
		labels = append(labels, id)
	}
	return labels
}

// addCrew fills in the day's vehicles, and adds those that have no work.
func (j *joiner) addCrew(spec *v1alpha1.ProblemSpec, result *v1alpha1.Result) {
	day, lost, drivers, calledIn := j.day, map[string][]LostTrip{}, plan.Drivers(spec), map[string]bool{}
	if result.Crew != nil {
		for _, name := range result.Crew.StoodDown {
			day.StoodDown = append(day.StoodDown, Vehicle{Name: name, Trips: []int{}})
		}
		for _, name := range result.Crew.CalledIn {
			calledIn[name] = true
		}
	}
	for _, removed := range result.RemovedTrips {
		trip := LostTrip{ID: removed.ID, Vehicle: removed.Vehicle, Departure: plan.Seconds(removed.Departure)}
		if day.Removed = append(day.Removed, trip); trip.Vehicle == "" {
			trip.Vehicle, day.StoodDown = trip.ID, append(day.StoodDown, Vehicle{Name: trip.ID, Trips: []int{}})
		}
		lost[trip.Vehicle] = append(lost[trip.Vehicle], trip)
	}
	for _, trip := range day.Trips {
		if c := trip.Change; c != nil && c.Vehicle != "" {
			lost[c.Vehicle] = append(lost[c.Vehicle], LostTrip{ID: trip.ID, HandedOver: true})
		}
	}
	busy := map[string]bool{}
	for _, vehicle := range slices.Concat(day.Vehicles, day.StoodDown) {
		busy[vehicle.Name] = true
	}
	for _, listed := range spec.Vehicles {
		if !busy[listed.ID] {
			day.Idle = append(day.Idle, Vehicle{Name: listed.ID, Trips: []int{}})
		}
	}
	overtimes := plan.Overtimes(spec, result.Routes)
	for _, list := range [][]Vehicle{day.Vehicles, day.StoodDown, day.Idle} {
		for i := range list {
			v := &list[i]
			v.Driver, v.Overtime, v.CalledIn, v.Lost = drivers[v.Name], overtimes[v.Name], calledIn[v.Name], lost[v.Name]
		}
	}
}
