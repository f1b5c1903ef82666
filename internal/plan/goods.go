package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	maxCarried    = 64
	maxApartLists = 256
)

// categories checks a list of categories, and returns it without repeats.
func categories[Name ~string](c *compiler, list string, given []Name) []string {
	c.size(list, len(given), 0, maxCarried)
	var distinct names
	for i, name := range given {
		if c.length(item(list, i), string(name), maxIDLength); name == "" {
			c.fault(item(list, i), "must not be empty")
		}
		distinct.add(string(name), i)
	}
	return distinct.list
}

func (c *compiler) keepApart() (lists [][]string) {
	const path = "spec.keepApart"
	c.size(path, len(c.spec.KeepApart), 0, maxApartLists)
	var all names
	for i, given := range c.spec.KeepApart {
		list := categories(c, item(path, i), given)
		if len(list) < 2 {
			c.fault(item(path, i), "must name at least two categories, as in keepApart: [[chilled, chemicals]]")
		}
		for _, name := range list {
			all.add(name, i)
		}
		lists = append(lists, list)
	}
	if len(all.list) > problem.MaxApart {
		c.fault(path, "must name at most %d categories in all, but names %d", problem.MaxApart, len(all.list))
	}
	return lists
}

// checkCategories finds goods that no vehicle may carry, and rules that miss their goods by a slip.
func (c *compiler) checkCategories(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	var carried, ordered, refused names
	for t := range p.Types {
		for _, name := range p.Types[t].Carries {
			carried.add(name, t)
		}
	}
	for i := range p.Stops {
		stop, path := &p.Stops[i], c.origins[i].path()+".category"
		if stop.Category == "" {
			continue
		}
		if ordered.add(stop.Category, i); stop.Ordered() == 0 {
			continue
		}
		carries := func(t problem.VehicleType) bool { return t.CarriesCategory(stop.Category) }
		if !slices.ContainsFunc(p.Types, carries) {
			// The other stops of the category have the same mistake.
			if _, known := refused.add(stop.Category, i); !known {
				c.fault(path, "no vehicle type carries %q%s", stop.Category, spelling.Hint(stop.Category, carried.list))
			}
		} else if len(stop.Types) > 0 && !slices.ContainsFunc(stop.Types, func(t int) bool { return carries(p.Types[t]) }) {
			c.fault(path, "none of the vehicle types that the stop accepts carries %q", stop.Category)
		}
	}
	for t := range p.Types {
		c.checkSpelling(item("spec.vehicleTypes", t)+".carries", p.Types[t].Carries, &ordered)
	}
	for i, list := range p.KeepApart {
		c.checkSpelling(item("spec.keepApart", i), list, &ordered)
	}
}

// checkSpelling lets a list name a category that nobody orders today, unless an order has one much
// like it that the list lacks.
func (c *compiler) checkSpelling(path string, list []string, ordered *names) {
	unlisted := slices.DeleteFunc(slices.Clone(ordered.list), func(name string) bool { return slices.Contains(list, name) })
	for _, name := range list {
		if _, found := ordered.index[name]; found {
			continue
		}
		if hint := spelling.Hint(name, unlisted); hint != "" {
			c.warn(path, "no stop has the category %q%s", name, hint)
		}
	}
}
