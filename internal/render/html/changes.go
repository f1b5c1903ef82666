package html

import (
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
)

// tripWords are the sentences on a trip that the screen shares with the papers.
type tripWords struct {
	Change      string `json:"change,omitempty"`
	BroughtBack string `json:"broughtBack,omitempty"`
	Stranded    string `json:"stranded,omitempty"`
}

func (w writer) aboutTrips(day *result.Day) map[int]tripWords {
	all := map[int]tripWords{}
	for i := range day.Trips {
		trip := &day.Trips[i]
		if words := (tripWords{w.change(day, trip), w.goods(trip.BroughtBack), w.goods(trip.Stranded)}); words != (tripWords{}) {
			all[i] = words
		}
	}
	return all
}

// change says how a trip differs from the previous routes, or returns "".
func (w writer) change(day *result.Day, trip *result.Trip) string {
	c := trip.Change
	if c == nil {
		return ""
	}
	var texts []string
	say := func(applies bool, text string) {
		if applies {
			texts = append(texts, text)
		}
	}
	has := func(aspect v1alpha1.Aspect) bool { return slices.Contains(c.Aspects, aspect) }
	say(c.New, w.t("a new trip, which leaves at {}", clock(trip.Departure)))
	say(c.Vehicle != "", w.t("taken over from {}", c.Vehicle))
	say(c.Vehicle == "" && (has(v1alpha1.AspectVehicle) || has(v1alpha1.AspectVehicleType)), w.t("another vehicle"))
	if c.Departure != nil {
		say(true, w.t("leaves at {} instead of {}", clock(trip.Departure), clock(*c.Departure)))
	}
	say(has(v1alpha1.AspectDepot), w.t("loads at {}", day.Depots[trip.Depot].ID))
	say(len(c.Added) > 0, w.t("adds {}", strings.Join(c.Added, ", ")))
	say(len(c.Dropped) > 0, w.t("drops {}", strings.Join(c.Dropped, ", ")))
	say(len(c.Altered) > 0, w.t("other goods at {}", strings.Join(c.Altered, ", ")))
	say(has(v1alpha1.AspectOrder), w.t("the stops come in another order"))
	say(has(v1alpha1.AspectTimes) && c.Departure == nil, w.t("new times"))
	if end := day.EndOf(trip); end != nil {
		say(has(v1alpha1.AspectTo), w.t("ends at {}", end.ID))
	}
	say(has(v1alpha1.AspectBreaks), w.t("the breaks differ"))
	say(has(v1alpha1.AspectEmptyRuns), w.t("the empty runs differ"))
	return strings.Join(texts, "; ")
}

// changes lists what a vehicle's driver must be told.
func (w writer) changes(day *result.Day, vehicle result.Vehicle) (lines []fact) {
	for _, lost := range vehicle.Lost {
		text := w.t("removed; it was to leave at {}", clock(lost.Departure))
		if lost.HandedOver {
			text = w.t("goes to another truck")
		}
		lines = append(lines, fact{w.t("Trip {}", lost.ID), text})
	}
	for _, i := range vehicle.Trips {
		if text := w.change(day, &day.Trips[i]); text != "" {
			lines = append(lines, fact{w.t("Trip {}", day.Trips[i].ID), text})
		}
	}
	return lines
}

func (w writer) goods(list []result.Goods) string {
	texts := make([]string, len(list))
	for i, goods := range list {
		if texts[i] = w.t("{} meant for {}", w.quantity(goods.Quantity), goods.Stop); goods.Order != "" {
			texts[i] += " (" + goods.Order + ")"
		}
	}
	return strings.Join(texts, "; ")
}

// mark is a badge, as changes.js draws them on the screen.
type mark struct{ Class, Text string }

func (w writer) marks(trip *result.Trip) (marks []mark) {
	switch {
	case trip.State == v1alpha1.RouteDone:
		marks = []mark{{"done", w.t("done")}}
	case trip.State == v1alpha1.RouteUnderway:
		marks = []mark{{"underway", w.t("under way")}}
	case trip.Locked:
		marks = []mark{{"locked", w.t("locked")}}
	}
	switch {
	case trip.Change == nil:
		return marks
	case trip.Change.New:
		return append(marks, mark{"new", w.t("new")})
	default:
		return append(marks, mark{"changed", w.t("changed")})
	}
}
