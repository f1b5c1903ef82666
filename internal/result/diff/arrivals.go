package diff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// toldWithin is how many seconds a call may move before its store has to be told.
const toldWithin = 15 * 60

// Arrival tells a store when to expect its trucks: at the start of service of each call that is not over.
type Arrival struct {
	Item
	Old []v1alpha1.ClockTime `json:"old"`
	New []v1alpha1.ClockTime `json:"new"`
	// Trips is parallel to New.
	Trips []string `json:"trips"`
}

// storeCall is a visit with its trip.
type storeCall struct {
	*v1alpha1.Visit
	trip string
}

func callsByStop(result *v1alpha1.Result) map[string][]storeCall {
	calls := map[string][]storeCall{}
	for _, route := range result.Routes {
		for i, visit := range route.Visits {
			calls[visit.Stop] = append(calls[visit.Stop], storeCall{&route.Visits[i], route.ID})
		}
	}
	for _, list := range calls {
		slices.SortStableFunc(list, func(a, b storeCall) int { return cmp.Compare(plan.Seconds(a.Start), plan.Seconds(b.Start)) })
	}
	return calls
}

// arrivals lists the stores that get more or fewer calls, or one at another time, whichever truck makes it.
func (n names) arrivals(old, current *v1alpha1.Result) []Arrival {
	before, after, now := callsByStop(old), callsByStop(current), plan.Seconds(current.Now)
	stops := maps.Clone(before)
	maps.Copy(stops, after)
	list := []Arrival{}
	for _, stop := range slices.Sorted(maps.Keys(stops)) {
		was, is := before[stop], after[stop]
		// Each call that has begun stands for the earliest that the store was told of.
		for len(is) > 0 && plan.Seconds(is[0].Start) < now {
			was, is = was[min(1, len(was)):], is[1:]
		}
		if slices.EqualFunc(was, is, func(a, b storeCall) bool {
			gap := plan.Seconds(a.Start) - plan.Seconds(b.Start)
			return max(gap, -gap) <= toldWithin
		}) {
			continue
		}
		arrival := Arrival{Item: n.item(stop, ""), Old: []v1alpha1.ClockTime{}, New: []v1alpha1.ClockTime{}, Trips: []string{}}
		for _, call := range was {
			arrival.Old = append(arrival.Old, call.Start)
		}
		for _, call := range is {
			arrival.New, arrival.Trips = append(arrival.New, call.Start), append(arrival.Trips, call.trip)
		}
		list = append(list, arrival)
	}
	return list
}

func (d *Diff) arrivalsText() string {
	if len(d.Arrivals) == 0 {
		return ""
	}
	times := func(list []v1alpha1.ClockTime) string {
		texts := make([]string, len(list))
		for i, time := range list {
			texts[i] = minutes(time)
		}
		return cmp.Or(strings.Join(texts, ", "), "no call")
	}
	table := text.Table{Columns: []text.Column{{Title: "TELL THE STORE"}, {Title: "OLD TIME"}, {Title: "NEW TIME"}, {Title: "TRIP"}}}
	for _, arrival := range d.Arrivals {
		table.Add(arrival.text(), times(arrival.Old), times(arrival.New), strings.Join(arrival.Trips, ", "))
	}
	return table.String()
}
