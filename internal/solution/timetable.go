package solution

import "github.com/atoll-routing/atoll/solver/problem"

// timetable follows every useful departure time along a trip at once. Of departures that wait for
// the same opening only the last is useful, so each window beyond a stop's first adds at most one
// run, and a trip of single windows has one run throughout.
type timetable struct {
	// runs are in order of departure, and so of the present time.
	runs, spare []run
}

// run is the departures from first to last, each of which has been on the road for elapsed.
type run struct {
	first, last, elapsed int64
}

func (t *timetable) reset(leaving span) {
	t.runs = append(t.runs[:0], run{first: leaving.from, last: leaving.to})
}

func (t *timetable) spend(seconds problem.Seconds) {
	for i := range t.runs {
		t.runs[i].elapsed += int64(seconds)
	}
}

// enter waits for the windows and drops the departures that miss them all. If every departure
// does, it keeps the least late.
func (t *timetable) enter(windows []problem.Window) {
	if len(windows) == 0 {
		return
	}
	kept := t.spare[:0]
	for _, r := range t.runs {
		for len(windows) > 0 && r.first <= r.last {
			opens, closes := int64(windows[0].Start), int64(windows[0].End)
			if r.first+r.elapsed > closes {
				windows = windows[1:]
				continue
			}
			in := run{first: max(r.first, opens-r.elapsed), last: min(r.last, closes-r.elapsed), elapsed: r.elapsed}
			if in.first > in.last {
				in = run{first: r.last, last: r.last, elapsed: opens - r.last}
			}
			if n := len(kept) - 1; n >= 0 && kept[n].first+kept[n].elapsed == in.first+in.elapsed {
				kept = kept[:n] // It left earlier only to wait for the same moment.
			}
			kept = append(kept, in)
			r.first = in.last + 1
		}
	}
	if len(kept) == 0 {
		t.runs = t.runs[:1]
		t.runs[0].last = t.runs[0].first
		return
	}
	t.runs, t.spare = kept, t.runs
}

func (t *timetable) shortest() (departure int64) {
	best := t.runs[0]
	for _, r := range t.runs[1:] {
		if r.elapsed < best.elapsed {
			best = r
		}
	}
	return best.first
}
