package problem

import "slices"

// IsSameStore reports whether two stops are orders of one store.
func (s *Stop) IsSameStore(other *Stop) bool {
	return s.Order != "" && other.Order != "" && s.ID == other.ID
}

// Stores returns, for each stop, the first of the stops of its store.
func (p *Problem) Stores() []int {
	storeOf, firstOf := make([]int, len(p.Stops)), map[string]int{}
	for i := range p.Stops {
		storeOf[i] = i
		if s := &p.Stops[i]; s.Order == "" {
			continue
		} else if first, known := firstOf[s.ID]; known {
			storeOf[i] = first
		} else {
			firstOf[s.ID] = i
		}
	}
	return storeOf
}

// Doors numbers the doors from 0: one for each site, and one for each store of no site. It returns the
// door of each stop, and the docks of each door: the least that any of its stops sets, or 0.
func (p *Problem) Doors() (doorOf, docks []int) {
	doorOf, docks = p.Stores(), make([]int, 0, len(p.Stops))
	sites := map[string]int{}
	for i, store := range doorOf {
		s := &p.Stops[i]
		door, known := sites[s.Site]
		if store != i {
			door = doorOf[store]
		} else if !known {
			door, docks = len(docks), append(docks, 0)
		}
		if s.Site != "" {
			sites[s.Site] = door
		}
		if s.Docks > 0 && (docks[door] == 0 || s.Docks < docks[door]) {
			docks[door] = s.Docks
		}
		doorOf[i] = door
	}
	return doorOf, docks
}

// mayWaitAtADoor reports whether the stops of some door have more than one window between them.
func (p *Problem) mayWaitAtADoor() bool {
	if !slices.ContainsFunc(p.Stops, func(s Stop) bool { return s.Site != "" || s.Order != "" }) {
		return false
	}
	doorOf, docks := p.Doors()
	first := make([]*Stop, len(docks))
	for i, door := range doorOf {
		if s := &p.Stops[i]; s.Ordered() == 0 {
			continue
		} else if first[door] == nil {
			first[door] = s
		} else if len(s.Windows) > 1 || !slices.Equal(s.Windows, first[door].Windows) {
			return true
		}
	}
	return false
}

// Overlap appends to dst the times that lie in both lists, which are sorted. An empty list is any time,
// and the result of two such is one window that never closes.
func Overlap(dst, a, b []Window) []Window {
	anyTime := [...]Window{{End: Never}}
	if len(a) == 0 {
		a = anyTime[:]
	}
	if len(b) == 0 {
		b = anyTime[:]
	}
	for len(a) > 0 && len(b) > 0 {
		if both := (Window{Start: max(a[0].Start, b[0].Start), End: min(a[0].End, b[0].End)}); both.Start <= both.End {
			dst = append(dst, both)
		}
		if a[0].End < b[0].End {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return dst
}
