package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// A plan on a cluster stores its routes but not the stops of its sheets, and the routes fit only the
// stops that were solved. So the readings of earlier releases stay, to open such results.

// Reading is Import, as some release did it.
type Reading func(spec *v1alpha1.ProblemSpec, stops, orders *File, maxBytes int64) *Result

// Readings begin with today's, and go back to the first.
var Readings = []Reading{Import, reading(purpose.withoutOrders), reading(purpose.literally)}

func reading(adapt func(purpose) purpose) Reading {
	return func(spec *v1alpha1.ProblemSpec, stops, orders *File, maxBytes int64) *Result {
		r := importAs(adapt, spec, stops, orders, maxBytes)
		hasFurther := r.book != nil && len(spec.Stops) > len(r.book.accounts)
		// A matrix has no rows for further stops, and a result opens without one.
		if travel := spec.Travel; hasFurther && travel != nil && (travel.Matrix != nil || len(travel.Matrices) > 0) {
			spec.Travel = &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{}, Traffic: travel.Traffic}
		}
		return r
	}
}

// withoutOrders makes a further stop of the lines that differ, plans those that are on hold or
// delivered, and knows no Spanish.
func (p purpose) withoutOrders() purpose {
	p.earlier = true
	p.fields = slices.DeleteFunc(slices.Clone(p.fields), func(f field) bool { return f == fieldWhole || slices.Contains(ruleFields, string(f)) })
	return p
}

// literally reads only the plain headers of the first fields, and every cell at its face value.
func (p purpose) literally() purpose {
	isOrders := !slices.Contains(p.fields, fieldLat)
	p.earlier, p.literal = true, true
	p.fields = slices.DeleteFunc(slices.Clone(p.fields), func(f field) bool {
		return slices.Contains(slices.Concat(orderFields, ruleFields), string(f)) || isOrders && isWindow(f)
	})
	if isOrders {
		p.meanings = slices.DeleteFunc(slices.Clone(p.meanings), func(m headerMeaning) bool { return isWindow(m.field) })
	}
	return p
}

// closeAsSites returns a stop for the first lines of each store, and after those a stop of the same
// site for each group of lines that differ, such as 0042-2 or 0042-chilled.
func (b *ledger) closeAsSites() []v1alpha1.Stop {
	var stops, further []v1alpha1.Stop
	taken := map[string]bool{}
	for _, a := range b.accounts {
		taken[a.stop.ID] = true
	}
	for _, a := range b.accounts {
		site := b.siteOf(a)
		if len(site) > 1 {
			site[0].Site = cmp.Or(site[0].Site, site[0].ID)
		}
		for _, stop := range site[1:] {
			if stop.Site = site[0].Site; stop.Category != site[0].Category && stop.Category != "" {
				stop.ID += "-" + strings.Join(words(stop.Category), "-")
			}
			stop.ID = nextFree(stop.ID, taken)
			further = append(further, stop)
		}
		stops = append(stops, site[0])
	}
	return append(stops, further...)
}

func (b *ledger) siteOf(a *account) []v1alpha1.Stop {
	if b.isStoreList() {
		first := a.entries[0]
		a.stop.Category, a.stop.ReadyAt, a.stop.Windows, a.stop.VehicleTypes = first.category, first.readyAt, first.windows, first.vehicleTypes
	}
	site, groups, places := []v1alpha1.Stop{a.stop}, [][]entry{nil}, map[string]int{}
	for _, e := range a.planned() {
		stop, place := a.stop, 0
		if stop.Category, stop.ReadyAt = e.category, e.readyAt; !b.isStoreList() {
			stop.Category, stop.ReadyAt = cmp.Or(e.category, a.stop.Category), cmp.Or(e.readyAt, a.stop.ReadyAt)
		}
		if both := overlap(e.windows, stop.Windows); len(both) > 0 && !b.isStoreList() {
			stop.Windows = both
		} else if len(e.windows) > 0 {
			stop.Windows = e.windows
		}
		if len(e.vehicleTypes) > 0 {
			stop.VehicleTypes = e.vehicleTypes
		}
		if e.isLive() && e.row > 0 {
			key := fmt.Sprintf("%q %q %q", stop.ReadyAt, stop.Windows, stop.VehicleTypes)
			if b.fleet.sortsGoods {
				key += stop.Category
			}
			var known bool
			if place, known = places[key]; !known {
				place, places[key] = len(places), len(places)
				site, groups = append(site[:place], stop), append(groups, nil)
			} else if site[place].Category != stop.Category {
				site[place].Category = ""
			}
		}
		if e.collects {
			e.loads = nil
		}
		groups[place] = append(groups[place], e)
	}
	for i := range site {
		site[i] = b.addUp(site[i], groups[i])
		b.tellDriver(&site[i], groups[i])
	}
	return site
}

// nextFree takes id, or id-2, id-3 and so on.
func nextFree(id string, taken map[string]bool) string {
	free := id
	for n := 2; taken[free]; n++ {
		free = fmt.Sprintf("%s-%d", id, n)
	}
	taken[free] = true
	return free
}
