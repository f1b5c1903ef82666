package solution

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// None is the Route, Stop or Type of a Violation that concerns none.
const None = -1

// Violation is one broken rule. Unserved demand breaks none.
type Violation struct { //nolint:errname // It is a finding first; Verify returns one as its error.
	Rule *Rule
	// Route, Stop and Type are valid indices, or None. A rule on a vehicle has the Route where it shows, or else
	// the vehicle's last.
	Route, Stop, Type int
	// Got and Limit are in the problem's units. The rule's words say what they are.
	Got, Limit int64
	// At is the depot or yard that the words name, if they name one.
	At problem.Terminal
}

// Error words the violation by index.
func (v Violation) Error() string {
	var where string
	if v.Route != None {
		where = fmt.Sprintf("route %d: ", v.Route)
	} else if v.Type != None {
		where = fmt.Sprintf("vehicle type %d: ", v.Type)
	}
	if v.Stop != None {
		where += fmt.Sprintf("stop %d: ", v.Stop)
	}
	if v.Got == 0 && v.Limit == 0 {
		return where + v.Rule.Code
	}
	return fmt.Sprintf("%s%s (got %d, limit %d)", where, v.Rule.Code, v.Got, v.Limit)
}

// Describe words a violation for a planner. The caller says which trip and stop it concerns, and quantity writes
// steps in the plan's unit.
func (v Violation) Describe(p *problem.Problem, quantity func(steps int64) string) string {
	w := wording{Violation: v, p: p, quantity: quantity}
	pairs := []string{"{got}", v.Rule.unit(w, v.Got), "{limit}", v.Rule.unit(w, v.Limit), "{docks}", count(w, v.Limit)}
	if v.Type != None {
		pairs = append(pairs, "{type}", p.Types[v.Type].Name, "{depot}", p.TerminalID(v.At))
	}
	if v.Stop != None {
		pairs = append(pairs, "{category}", p.Stops[v.Stop].Category, "{zone}", p.Stops[v.Stop].Zone)
	}
	if v.Rule.detail != nil {
		pairs = append(pairs, "{detail}", v.Rule.detail(w))
	}
	return strings.NewReplacer(pairs...).Replace(v.Rule.words)
}

// wording is what the words of a rule are filled in from.
type wording struct {
	Violation
	p        *problem.Problem
	quantity func(steps int64) string
}

func count(_ wording, n int64) string { return strconv.FormatInt(n, 10) }

func steps(w wording, n int64) string { return w.quantity(n) }

// thousandths writes metres as kilometres, and a load.
func thousandths(_ wording, n int64) string { return words.Km(n) }

// lasting and clock write times as a result does.
func lasting(_ wording, seconds int64) string {
	return (time.Duration(clamp(seconds)) * time.Second).String()
}

func clock(_ wording, seconds int64) string { return words.Clock(seconds) }

func terminal(w wording, t int64) string { return w.p.TerminalID(problem.Terminal(t)) }

func (w wording) vehicle() string {
	t := &w.p.Types[w.Type]
	return cmp.Or(t.Vehicle(int(w.Got)).ID, "any of "+t.Name)
}

func (w wording) otherOrder() string { return cmp.Or(w.p.Stops[w.Got].Order, w.p.Stops[w.Got].ID) }

func (w wording) loadLimit() string {
	return fmt.Sprintf("%s; the limit of %s is %s", w.p.Measures[w.Limit], w.p.Types[w.Type].Name, words.Number(w.p.Types[w.Type].Limits[w.Limit]))
}

func (w wording) otherCategory() string {
	return fmt.Sprintf("%s, for stop %s", w.p.Stops[w.Got].Category, w.p.Stops[w.Got].ID)
}

func (w wording) road() string {
	to := "it"
	if w.Stop == None {
		to = w.place(w.p.PlaceOf(w.At))
	}
	return to + " from " + w.place(int(w.Got))
}

func (w wording) place(place int) string {
	switch stop := place - len(w.p.Depots); {
	case stop < 0:
		return "depot " + w.p.Depots[place].ID
	case stop < len(w.p.Stops):
		return "stop " + w.p.Stops[stop].ID
	default:
		return w.p.Yards[stop-len(w.p.Stops)]
	}
}

func (w wording) tripCount() string {
	if w.Got == 1 {
		return "1 trip"
	}
	return count(w, w.Got) + " trips"
}

func (w wording) previousID() string { return w.p.Previous[w.Got-1].ID }

func (w wording) startedTrip() string {
	times := w.p.Previous[w.Got-1].Schedule
	return fmt.Sprintf("%s has begun, so it keeps its times: it leaves at %s and ends at %s",
		w.previousID(), words.Clock(times.Departure), words.Clock(times.Return))
}

func (w wording) lockedTrip() string {
	locked := &w.p.Previous[w.Got-1]
	visits := make([]string, len(locked.Visits))
	for i, visit := range locked.Visits {
		stop, goods := &w.p.Stops[visit.Stop], []string{}
		if visit.Quantity > 0 {
			goods = append(goods, w.quantity(visit.Quantity)+" to")
		}
		if visit.Pickup > 0 {
			goods = append(goods, w.quantity(visit.Pickup)+" from")
		}
		if visits[i] = strings.Join(goods, " and ") + " " + stop.ID; cmp.Or(stop.Order, stop.ID) != stop.ID {
			visits[i] += " (" + stop.Order + ")"
		}
	}
	vehicle := w.p.Types[locked.Type].Name
	if id := w.p.Types[locked.Type].Vehicle(locked.Vehicle).ID; id != "" {
		vehicle += " " + id
	} else if locked.Vehicle > 0 {
		vehicle += fmt.Sprintf(" number %d", locked.Vehicle)
	}
	if len(w.p.Types[locked.Type].OtherDepots) > 0 {
		vehicle += " from depot " + w.p.Depots[w.p.EndsOf(&locked.Route).Depot].ID
	}
	message := fmt.Sprintf("%s is locked as %s with %s", locked.ID, vehicle, strings.Join(visits, ", then "))
	if w.Route == None {
		message += "; the routes lack it"
	}
	return message
}
