package route

import "slices"

// A trip holds a set of categories, and each category bars the others of its keep-apart lists.

// categorySet has a bit for each category that some list names.
type categorySet uint64

func addCategories(m *Model) {
	var names []string
	setOf := func(categories ...string) (set categorySet) {
		for _, name := range categories {
			if at := slices.Index(names, name); at >= 0 {
				set |= 1 << at
			}
		}
		return set
	}
	for _, list := range m.Problem.KeepApart {
		names = append(names, list...)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	for i := range m.Orders {
		o := &m.Orders[i]
		o.category = setOf(o.Stop.Category)
		for _, list := range m.Problem.KeepApart {
			if slices.Contains(list, o.Stop.Category) {
				o.barred |= setOf(list...) &^ o.category
			}
		}
		m.keepsApart = m.keepsApart || o.barred != 0
	}
}

// categoriesOf returns those of a trip, and whether it mixes two that are kept apart.
func categoriesOf(m *Model, t *Trip) (held categorySet, mixes bool) {
	for at := 0; m.keepsApart && at < t.Len(); at++ {
		o := &m.Orders[t.Visits[at].Node]
		held, mixes = held|o.category, mixes || held&o.barred != 0
	}
	return held, mixes
}

func (m *Model) bars(t *Trip, stop NodeID) bool {
	return m.keepsApart && t.cargo.categories&m.Orders[stop].barred != 0
}
