package route

import "cmp"

// The orders of a group ride on one trip, so each has one visit at most. The search keeps them together.

// addGroups gives each order its group, and the types that all of that accept.
func addGroups(m *Model) {
	groups, isLocked := map[int][]NodeID{}, map[int]bool{}
	for stop := m.Depots; stop < NodeID(len(m.Nodes)); stop++ {
		if group := m.Orders[stop].Stop.Together; group != 0 && m.Nodes[stop].Demand > 0 {
			groups[group], m.groups = append(groups[group], stop), true
		}
	}
	for _, trip := range m.Problem.Previous {
		for _, v := range trip.Visits {
			if trip.Locked && v.Quantity+v.Pickup > 0 {
				isLocked[m.Problem.Stops[v.Stop].Together] = true
			}
		}
	}
	for group, members := range groups {
		common := AllTypes
		for _, stop := range members {
			common &= cmp.Or(m.Nodes[stop].Types, AllTypes)
		}
		if isLocked[group] {
			// That trip takes nothing more.
			common = 0
		} else if common == 0 {
			// The search decides which of them to leave.
			common = AllTypes
		}
		for _, stop := range members {
			n := &m.Nodes[stop]
			n.Types, n.MaxVisits, m.Orders[stop].Group = n.Types&common, min(n.MaxVisits, 1), members
		}
	}
}

// HasGroups reports whether some orders must ride together.
func (f *features) HasGroups() bool { return f.groups }
