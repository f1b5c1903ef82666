package html

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

// papers makes the drivers' sheets and the loading lists. They are written here, and not by the
// page's scripts, so that they show where no script runs.
type papers struct {
	writer
	day *result.Day
	// carriers holds, for each order, the trips that handle some of it.
	carriers [][]int
}

// Papers holds markup by kind: in "sheets" that of each truck, under its first trip; in "loading" the
// list of each trip that has not left; and in "gone" a sheet for each truck of the day's StoodDown.
type Papers map[string]map[int]template.HTML

// banner heads every page of a paper.
type banner struct {
	Title, Plan, Date string
	// NextDay says which day the times with a plus are on.
	NextDay string
	// Driver is the name in the address of the driver's page, for a sheet.
	Driver string
	// Revision says which plan of the day the paper is from.
	Revision string
	Draft    bool
	Marks    []mark
	Columns  int
	Facts    []fact
}

type fact struct{ Name, Value string }

// partLine says how much of which order.
type partLine struct {
	// Name is empty for the one order of a store that gives it no number.
	Name, Category string
	// Amount is bold, and Rest follows it.
	Amount, Rest string
	Own          *result.OwnText
}

func newPapers(day *result.Day, language Language) *papers {
	p := &papers{writer: newWriter(language), day: day, carriers: make([][]int, len(day.Orders))}
	for i, trip := range day.Trips {
		for _, visit := range trip.Visits {
			for _, part := range visit.Parts {
				if trips := p.carriers[part.Order]; len(trips) == 0 || trips[len(trips)-1] != i {
					p.carriers[part.Order] = append(trips, i)
				}
			}
		}
	}
	return p
}

// NewPapers writes the papers of a day.
func NewPapers(data *Data, language Language) (Papers, error) {
	layout, err := parseLayout(language)
	if err != nil {
		return nil, err
	}
	p, all := newPapers(data.Day, language), Papers{"sheets": {}, "loading": {}, "gone": {}}
	add := func(kind string, index int, name string, paper any) {
		var markup strings.Builder
		err = cmp.Or(err, layout.ExecuteTemplate(&markup, name, paper))
		all[kind][index] = template.HTML(markup.String()) //nolint:gosec // A template has escaped it.
	}
	for _, vehicle := range p.day.Vehicles {
		add("sheets", vehicle.Trips[0], "sheet", p.sheet(vehicle))
	}
	for i := range p.day.Trips {
		if p.day.Trips[i].Vehicle == "" {
			add("sheets", i, "sheet", p.sheet(result.Vehicle{Trips: []int{i}}))
		}
		if !p.day.Trips[i].Left {
			add("loading", i, "list", p.loadingList(i))
		}
	}
	for i, vehicle := range p.day.StoodDown {
		add("gone", i, "gone", p.goneSheet(vehicle))
	}
	return all, err
}

// banner takes the first and the last time on the paper.
func (p *papers) banner(title string, first, last problem.Seconds) banner {
	b := banner{
		Title: title, Plan: p.day.Name, Date: cmp.Or(p.date(p.day.Date, 0), p.day.Date),
		Draft: slices.Contains([]v1alpha1.Phase{v1alpha1.PhasePending, v1alpha1.PhaseRunning, v1alpha1.PhaseSuspended}, p.day.Phase),
	}
	if b.Revision = p.t("Revision {}", p.whole(p.day.Revision())); p.day.Now != nil {
		b.Revision = p.t("Revision {}, of {}", p.whole(p.day.Revision()), clock(*p.day.Now))
	}
	if last >= secondsADay {
		b.NextDay = p.dayMark(max(first/secondsADay, 1))
	}
	return b
}

// dayMark says what a time's "+1" means.
func (p *papers) dayMark(later problem.Seconds) string {
	name := p.t("the next day")
	if later > 1 {
		name = p.t("{} days later", p.whole(int(later)))
	}
	return p.t("+{} is {}", p.whole(int(later)), cmp.Or(p.date(p.day.Date, later), name))
}

func (p *papers) withUnit(title string) string {
	if p.day.Unit == "" {
		return title
	}
	return title + " (" + p.day.Unit + ")"
}

// loadFacts sets what a trip leaves with against what its vehicle holds.
func (p *papers) loadFacts(trip *result.Trip) []fact {
	vehicle := &p.day.VehicleTypes[trip.Type]
	facts := []fact{{p.withUnit(p.t("Load")), p.against(trip.Load, vehicle.Capacity)}}
	if trip.Pickup > 0 {
		facts = append(facts, fact{p.t("Pickup"), p.quantity(trip.Pickup)})
	}
	for _, measure := range p.day.Measures {
		if load, carried := trip.Loads[measure]; carried {
			facts = append(facts, fact{measure, p.against(load, vehicle.Limits[measure])})
		}
	}
	return facts
}

// orderName is the id of an order that has its own, and the numbers that it was given.
func (p *papers) orderName(order *result.Order) string {
	switch {
	case !order.Listed:
		return strings.Join(p.day.Stops[order.Stop].References, ", ")
	case order.Own != nil:
		return dotted(order.ID, strings.Join(order.Own.References, ", "))
	}
	return order.ID
}

// sharing says that a part is not its whole order, and which other trips have some.
func (p *papers) sharing(trip int, part result.Part) string {
	const named = 6
	order := &p.day.Orders[part.Order]
	var notes []string
	if part.Quantity > 0 && part.Quantity < order.Demand {
		notes = append(notes, p.t("Part of an order of {}", p.quantity(order.Demand)))
	}
	if order.From != nil && part.Pickup > 0 && part.Pickup < order.Demand {
		notes = append(notes, p.t("Part of an order of {}", p.quantity(order.Demand)))
	} else if part.Pickup > 0 && part.Pickup < order.Pickup {
		notes = append(notes, p.t("Part of a pickup of {}", p.quantity(order.Pickup)))
	}
	if trips := p.carriers[part.Order]; len(trips) > named+1 {
		notes = append(notes, p.t("also on {} other trips", p.whole(len(trips)-1)))
	} else if len(trips) > 1 {
		var ids []string
		for _, other := range trips {
			if other != trip {
				ids = append(ids, p.day.Trips[other].ID)
			}
		}
		notes = append(notes, p.t("also on {}", strings.Join(ids, ", ")))
	}
	return strings.Join(notes, "; ")
}
