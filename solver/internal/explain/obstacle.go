package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// obstacleKind is what keeps a vehicle type from a stop. The later the kind, the further it gets.
type obstacleKind int

const (
	noRoadOut obstacleKind = iota
	noRoadBack
	noHours
	tooFar
	leavesLate
	arrivesLate
	hoursTooShort
	opensLate
	tripTooLong
	waitsTooLong
	shiftTooLong
	drivesTooLong
	unhindered
)

// obstacle has a time, a duration or a distance that is needed, and the limit that it passes.
type obstacle struct {
	kind          obstacleKind
	vehicle       int
	needed, limit int64
	// unready says that nothing would hinder the type if the goods were ready, and banned if the stop had no bans either.
	unready, banned bool
	// view is where it was found.
	view *explainer
}

func (e *explainer) obstacle(o order, vehicle int, w way, quantity int64) obstacle {
	t := &e.p.Types[vehicle]
	leaving, end := e.p.Shift(vehicle)
	service, hours := e.leastService(o.Stop, vehicle, quantity, w.spared), int64(end)-int64(leaving.Start)
	start, inTime := serviceStart(o.Stop, vehicle, service, w.arrival)
	round, home := w.out+service+w.back, max(start+service+w.back, solution.Arrive(e.p.Traffic, start+service, float64(w.legBack)))
	// A trip that cannot leave late enough waits on the road.
	duration := max(round, home-int64(leaving.End))
	shift := duration + int64(e.p.Depots[t.Depot].Loading)
	found := func(kind obstacleKind, needed, limit int64) obstacle {
		return obstacle{kind: kind, vehicle: vehicle, needed: needed, limit: limit, view: e}
	}
	switch {
	case w.out == unreachable:
		return found(noRoadOut, 0, 0)
	case w.back == unreachable:
		return found(noRoadBack, 0, 0)
	case leaving.Start > leaving.End:
		return found(noHours, 0, 0)
	case t.MaxMetres > 0 && w.metres > t.MaxMetres:
		return found(tooFar, w.metres, t.MaxMetres)
	case w.departure > int64(leaving.End):
		return found(leavesLate, w.departure, int64(leaving.End))
	case !inTime && len(o.Windows) > 0:
		return found(arrivesLate, w.arrival, int64(o.Windows[len(o.Windows)-1].End))
	case !inTime:
		return found(opensLate, w.arrival, int64(end))
	case round > hours:
		return found(hoursTooShort, round, hours)
	case home > int64(end):
		return found(opensLate, home, int64(end))
	case t.MaxDuration > 0 && round > int64(t.MaxDuration):
		return found(tripTooLong, duration, int64(t.MaxDuration))
	case t.MaxDuration > 0 && duration > int64(t.MaxDuration):
		return found(waitsTooLong, duration, int64(t.MaxDuration))
	case t.MaxShift > 0 && shift > int64(t.MaxShift):
		return found(shiftTooLong, shift, int64(t.MaxShift))
	case t.MaxDriving > 0 && w.drive > int64(t.MaxDriving):
		return found(drivesTooLong, w.drive, int64(t.MaxDriving))
	}
	return found(unhindered, 0, 0)
}

// nearestMiss returns the obstacle of the type that comes closest to serving the order.
func (e *explainer) nearestMiss(o order, types []int, by func(view *explainer, o order, vehicle int) way) obstacle {
	withoutWait, withoutBans := *o.Stop, *o.Stop
	withoutWait.ReadyAt, withoutBans.ReadyAt, withoutBans.Bans = 0, 0, nil
	var obstacles []obstacle
	for _, vehicle := range types {
		for _, view := range e.viewsOf(o, vehicle) {
			under := func(terms *problem.Stop) obstacle {
				eased := order{terms, o.stop, o.flow}
				return view.obstacle(eased, vehicle, by(view, eased, vehicle), o.LeastDelivery())
			}
			b := under(&withoutBans)
			if b.kind == unhindered && len(o.Bans) > 0 {
				b = under(&withoutWait)
				b.banned = b.kind != unhindered
			}
			if b.kind == unhindered && o.ReadyAt > 0 {
				b = under(o.Stop)
				b.unready = true
			}
			obstacles = append(obstacles, b)
		}
	}
	progress := func(b obstacle) obstacleKind {
		if b.unready || b.banned || b.kind == unhindered {
			return unhindered + b.kind
		}
		return b.kind
	}
	return slices.MaxFunc(obstacles, func(a, b obstacle) int {
		return cmp.Or(cmp.Compare(progress(a), progress(b)), cmp.Compare(b.needed-b.limit, a.needed-a.limit))
	})
}

// describe words an obstacle, with what moves the times that it names.
func (e *explainer) describe(o order, b obstacle) cause {
	if b.banned {
		return e.describeBans(o, b.vehicle)
	}
	c, h := e.describePlainly(b), solution.HoursOf(e.p, b.vehicle)
	if b.kind == arrivesLate && o.FinishInWindow {
		c.message += "; with its finishInWindow, the whole service must lie inside a window"
	}
	if b.kind == arrivesLate && o.Late.UpTo > 0 {
		c.message += fmt.Sprintf("; it may be late by %s at most", words.Duration(o.Late.UpTo))
	}
	if b.kind != arrivesLate && b.kind != opensLate && b.kind != hoursTooShort && !b.unready {
		return c
	}
	if len(e.p.Traffic) > 0 && b.kind != hoursTooShort && b.kind != leavesLate {
		c.message += "; that allows for the traffic"
	}
	switch {
	case b.unready:
		return because(NotReady, "its readyAt of %s is too late: %s", words.ShortClock(o.ReadyAt), c.message)
	case b.kind == arrivesLate && isNextMorning(o.Windows, h):
		c.message += fmt.Sprintf("; a night shift counts on past midnight (01:00 is 25:00), so for the next morning write %s to %s",
			words.ShortClock(int64(o.Windows[0].Start)+secondsADay), words.ShortClock(int64(o.Windows[0].End)+secondsADay))
	case int64(e.p.Now) > h.Opens:
		c.message += "; it is now " + words.ShortClock(e.p.Now)
	}
	return c
}

func (e *explainer) describeBans(o order, vehicle int) cause {
	var hours []string
	for _, ban := range o.Bans {
		if ban.Types>>vehicle&1 != 0 {
			hours = append(hours, words.ShortClock(ban.Window.Start)+"-"+words.ShortClock(ban.Window.End))
		}
	}
	return because(Banned, "%s is banned there during %s, and that leaves no time to serve it", e.p.Types[vehicle].Name, strings.Join(hours, ", "))
}

const secondsADay = 24 * 3600

// isNextMorning reports whether windows that close before work begins would be open a day later, in a shift that
// runs through midnight.
func isNextMorning(windows []problem.Window, h solution.Hours) bool {
	const evening = 18 * 3600
	if int64(windows[len(windows)-1].End) >= h.Opens {
		return false
	}
	if h.End == problem.Never {
		return h.Opens >= evening
	}
	return int64(windows[0].Start)+secondsADay < h.End
}

func (e *explainer) describePlainly(o obstacle) cause {
	t, h := &e.p.Types[o.vehicle], solution.HoursOf(e.p, o.vehicle)
	depot, trip := e.p.Depots[t.Depot].ID, "the round trip"
	if t.OpenEnd {
		trip = "the trip"
	}
	leaving, _ := e.p.Shift(o.vehicle)
	opens := int64(e.p.Depots[t.Depot].Hours().Start)
	switch o.kind {
	case noRoadOut:
		return because(NoRoad, "%s has no road to it from depot %s", t.Name, depot)
	case noRoadBack:
		return because(NoRoad, "%s has no road from it back to depot %s", t.Name, depot)
	case noHours:
		return e.describeNoHours(o.vehicle)
	case tooFar:
		return because(TooFar, "%s is %s km; the maxDistanceKm of %s is %s", trip, words.Km(o.needed), t.Name, words.Km(o.limit))
	case leavesLate:
		return because(ShiftTooShort, "the earliest departure is %s; %s must leave by %s", words.ShortClock(o.needed), t.Name, words.ShortClock(o.limit))
	case arrivesLate:
		c := because(WindowUnreachable, "closes at %s; the earliest arrival is %s", words.ShortClock(o.limit), words.ShortClock(o.needed))
		if h.Opens != opens {
			c.message += fmt.Sprintf(", by %s, which starts work at %s", t.Name, words.ShortClock(h.Opens))
		}
		if h.Loading > 0 {
			c.message += fmt.Sprintf(", after %s of loading", words.Duration(h.Loading))
		}
		return c
	case hoursTooShort:
		if int64(leaving.Start) != opens || !solution.EndsWithDepot(e.p, o.vehicle, problem.Terminal(t.Depot)) {
			return because(ShiftTooShort, "%s takes %s; the working hours of %s leave it %s", trip, words.Duration(o.needed), t.Name, words.Duration(o.limit))
		}
		return because(ShiftTooShort, "%s takes %s; depot %s is open for %s", trip, words.Duration(o.needed), depot, words.Duration(o.limit))
	case waitsTooLong:
		return because(ShiftTooShort, "%s must leave by %s, so with the wait for the window %s takes %s; its maxDuration is %s",
			t.Name, words.ShortClock(leaving.End), trip, words.Duration(o.needed), words.Duration(o.limit))
	case opensLate:
		if !solution.EndsWithDepot(e.p, o.vehicle, problem.Terminal(t.Depot)) {
			return because(WindowUnreachable, "with service in its window %s ends at %s at the earliest; %s stops work at %s",
				trip, words.ShortClock(o.needed), t.Name, words.ShortClock(o.limit))
		}
		return because(WindowUnreachable, "after service in its window the earliest return is %s; depot %s closes at %s",
			words.ShortClock(o.needed), depot, words.ShortClock(o.limit))
	case drivesTooLong:
		return because(ShiftTooShort, "%s takes %s of driving; the driving total of %s is %s", trip, words.Duration(o.needed), t.Name, words.Duration(o.limit))
	case shiftTooLong:
		if h.Loading > 0 {
			trip += " with its loading"
		}
		return because(ShiftTooShort, "%s takes %s; the maxShift of %s is %s", trip, words.Duration(o.needed), t.Name, words.Duration(o.limit))
	default:
		return because(ShiftTooShort, "%s takes %s; the maxDuration of %s is %s", trip, words.Duration(o.needed), t.Name, words.Duration(o.limit))
	}
}

func (e *explainer) describeNoHours(vehicle int) cause {
	t, h := &e.p.Types[vehicle], solution.HoursOf(e.p, vehicle)
	depot := e.p.Depots[t.Depot].ID
	switch {
	case h.Opens > h.Closes:
		return because(ShiftTooShort, "depot %s is closed throughout the working hours of %s", depot, t.Name)
	case h.Opens+h.Loading > h.Closes:
		return because(ShiftTooShort, "loading at depot %s takes %s; the working hours of %s leave it %s",
			depot, words.Duration(h.Loading), t.Name, words.Duration(h.Closes-h.Opens))
	}
	return because(ShiftTooShort, "%s must begin by %s; it is now %s", t.Name, words.ShortClock(h.Closes-h.Loading), words.ShortClock(e.p.Now))
}
