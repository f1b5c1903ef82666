package advice

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	minute problem.Seconds = 60
	hour                   = 60 * minute
	// mostTrips bounds the new trips of a remedy, and so its new trucks.
	mostTrips = 8
)

// leeway is how far the rules are loosened, to look for a place for an order.
type leeway struct {
	// window is for the doors where something is left.
	window, overtime problem.Seconds
	// reload allows each vehicle one more trip.
	reload, hire, trucks, docks bool
}

// rounds are tried until one gives a remedy. Each ladder of a round is climbed until the order finds a place, since
// the scheduler takes all the leeway that saves money.
var rounds = [][][]leeway{
	{{{}}},
	{
		{{window: 15 * minute}, {window: hour}, {window: 4 * hour}},
		{{overtime: 30 * minute}, {overtime: 2 * hour, reload: true}},
		{{docks: true}},
		{{hire: true}},
		{{trucks: true}},
	},
	{
		{{window: hour, overtime: 2 * hour, reload: true}, {window: 12 * hour}},
		{{hire: true, trucks: true, docks: true}, {window: 12 * hour, overtime: 2 * hour, hire: true, trucks: true, docks: true}},
	},
}

// loosen returns nil if the plan has none of the rules that some leeway loosens.
func (a *adviser) loosen(l leeway) *problem.Problem {
	p, loosened := editable(a.p), l == leeway{}
	later := func(limit *problem.Seconds, by problem.Seconds) {
		if by > 0 && *limit > 0 && *limit < problem.Never {
			*limit, loosened = min(*limit+by, problem.Never), true
		}
	}
	oneMore := func(limit *int, allowed bool) {
		if allowed && *limit > 0 {
			*limit, loosened = *limit+1, true
		}
	}
	for i := range p.Stops {
		if stop := &p.Stops[i]; a.isShort[a.doorOf[i]] {
			oneMore(&stop.Docks, l.docks)
			for _, w := range stop.Windows {
				later(&w.End, l.window)
				stop.Windows = withWindow(stop.Windows, w)
			}
		}
	}
	for i := range p.Depots {
		oneMore(&p.Depots[i].Docks, l.docks)
		later(&p.Depots[i].Window.End, l.overtime)
	}
	for i := range p.Types {
		t := &p.Types[i]
		later(&t.MaxShift, l.overtime)
		later(&t.MaxDuration, l.overtime)
		oneMore(&t.MaxTrips, l.reload)
		hours := []**problem.Window{&t.Window}
		for k := range t.Listed {
			hours = append(hours, &t.Listed[k].Window)
		}
		for _, w := range hours {
			if *w != nil {
				*w = new(**w)
				later(&(*w).End, l.overtime)
			}
		}
		if l.hire && t.Count != problem.Unlimited {
			t.Count, loosened = t.Count+mostTrips, true
		}
		if l.trucks && t.Vehicles > 0 {
			setVehicles(t, t.Vehicles+mostTrips)
			loosened = true
		}
	}
	if !loosened {
		return nil
	}
	return p
}

// editable copies a problem as far as a remedy changes it, but for its windows, which are replaced.
func editable(p *problem.Problem) *problem.Problem {
	own := *p
	own.Stops, own.Depots, own.Types = slices.Clone(p.Stops), slices.Clone(p.Depots), slices.Clone(p.Types)
	for t := range own.Types {
		own.Types[t].Listed = slices.Clone(own.Types[t].Listed)
	}
	return &own
}

// withWindow returns sorted windows and one more, joined where they overlap.
func withWindow(windows []problem.Window, added problem.Window) (all []problem.Window) {
	for _, w := range windows {
		if w.End < added.Start || w.Start > added.End {
			all = append(all, w)
		} else {
			added = problem.Window{Start: min(w.Start, added.Start), End: max(w.End, added.End)}
		}
	}
	all = append(all, added)
	slices.SortFunc(all, func(a, b problem.Window) int { return int(a.Start - b.Start) })
	return all
}

// setVehicles lists the new ones too, if the type lists any. They stand at its home.
func setVehicles(t *problem.VehicleType, vehicles int) {
	for t.Vehicles = vehicles; t.Listed != nil && len(t.Listed) < vehicles; {
		added := t.Vehicle(len(t.Listed) + 1)
		added.ID = addedVehicleID(t.Name, len(t.Listed)+1, func(id string) bool {
			return slices.ContainsFunc(t.Listed, func(v problem.Vehicle) bool { return v.ID == id })
		})
		t.Listed = append(t.Listed, added)
	}
}

func addedVehicleID(vehicleType string, number int, isTaken func(string) bool) string {
	for ; ; number++ {
		if id := fmt.Sprintf("%s-%02d", vehicleType, number); !isTaken(id) {
			return id
		}
	}
}
