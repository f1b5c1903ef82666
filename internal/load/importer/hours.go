package importer

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// maxWindows is the most that a stop may have.
const maxWindows = 32

// shareHours tells a store's hours from the windows of its orders, in a store list. They are the
// store's if all the rows that have any agree. Otherwise each row keeps its own, and the store is
// open for them all.
func (b *ledger) shareHours(a *account) {
	var hours []v1alpha1.Window
	seen := map[string]bool{}
	for _, e := range a.entries {
		if e.when != "" && !seen[e.when] {
			seen[e.when], hours = true, append(hours, e.windows...)
		}
	}
	if len(seen) == 0 {
		return
	}
	a.stop.Windows = b.openFor(hours)
	for i := range a.entries {
		e, rest := &a.entries[i], a.entries[i].terms
		if e.when == "" && e.isLive() && (len(seen) > 1 || !e.isPlain()) && a.stop.Windows != nil {
			b.note(e.row, noColumn, "has no window, so it keeps to those that the other rows of stop %.40q give; write 24h for any time", a.stop.ID)
		}
		if len(seen) == 1 || slices.Contains(e.windows, v1alpha1.Window{}) {
			e.windows = nil
		}
		// The store's own id must mean all its plain rows, or none.
		switch rest.when = ""; {
		case !rest.isPlain():
		case len(seen) == 1:
			e.when = ""
		case e.when == "":
			e.when = "other"
		}
	}
}

// openFor returns the windows of a stop that is open at all the given times.
func (b *ledger) openFor(windows []v1alpha1.Window) []v1alpha1.Window {
	slices.SortFunc(windows, func(x, y v1alpha1.Window) int {
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End))
	})
	switch windows = slices.Compact(windows); {
	case len(windows) <= maxWindows && windows[0] != v1alpha1.Window{}:
		return windows
	case len(b.fleet.defaultHours) > 0:
		return []v1alpha1.Window{{}}
	}
	return nil
}

// fitHours cuts the windows of a stop's orders to its hours. One that lies outside them counts all
// the same, since someone has agreed on it for this day: the stop then opens for that order alone.
func (b *ledger) fitHours(stop *v1alpha1.Stop, rows []int) {
	hours := stop.Windows
	if len(hours) == 0 {
		hours = b.fleet.defaultHours
	}
	var outside []v1alpha1.Window
	for i := range stop.Orders {
		switch o, both := &stop.Orders[i], overlap(stop.Orders[i].Windows, hours); {
		case len(o.Windows) == 0 || slices.Equal(both, o.Windows):
		case len(both) == 0:
			b.note(rows[i], noColumn, "has a window outside the hours of stop %.40q; the order's own window counts", stop.ID)
			outside = append(outside, o.Windows...)
		default:
			b.note(rows[i], noColumn, "has a window that is cut to the hours of stop %.40q", stop.ID)
			o.Windows = both
		}
	}
	if outside == nil {
		return
	}
	stop.Windows = b.openFor(append(outside, hours...))
	for i := range stop.Orders {
		if o := &stop.Orders[i]; len(o.Windows) == 0 {
			o.Windows = hours
		}
	}
}

// overlap returns the parts of some windows that lie within a store's hours, if it has any.
func overlap(own, hours []v1alpha1.Window) (both []v1alpha1.Window) {
	if len(hours) == 0 || len(own)*len(hours) > maxWindows*maxWindows {
		return own
	}
	for _, window := range own {
		for _, open := range hours {
			switch a, b := spanOf(window), spanOf(open); {
			case max(a.start, b.start) >= min(a.end, b.end) && (a.start < b.start || a.end > b.end):
			case a.start >= b.start && a.end <= b.end:
				both = append(both, window)
			default:
				part := v1alpha1.Window{Start: clockTime(max(a.start, b.start))}
				if window.End != "" || open.End != "" {
					part.End = clockTime(min(a.end, b.end))
				}
				both = append(both, part)
			}
		}
	}
	return both
}

// span is a window in seconds.
type span struct{ start, end float64 }

func spanOf(w v1alpha1.Window) span {
	s := span{end: maxHours * hour}
	s.start, _ = parseClock(string(w.Start))
	if w.End != "" {
		if s.end, _ = parseClock(string(w.End)); s.end < s.start {
			s.end += day
		}
	}
	return s
}
