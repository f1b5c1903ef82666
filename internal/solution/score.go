package solution

import (
	"fmt"
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Score is the objective: deliver as much as can be delivered, the higher priorities first, then pay
// the least in costs and penalties.
type Score struct {
	// Unserved adds up the demand and the pickups that are left, but for those of optional stops.
	Unserved int64
	// Cost is that of the routes and their vehicles.
	Cost float64
	// Penalty is the price of what is skipped, changed, late or visited again.
	Penalty float64
	// Shortage divides Unserved by priority. It is empty if every stop has priority 0.
	Shortage Shortage
}

// Better reports whether s beats other by more than the noise of adding costs in another order.
func (s Score) Better(other Score) bool {
	if s.Shortage != other.Shortage {
		return s.Shortage < other.Shortage
	}
	if s.Unserved != other.Unserved {
		return s.Unserved < other.Unserved
	}
	total := s.Cost + s.Penalty
	return total < other.Cost+other.Penalty-1e-11*math.Max(1, total)
}

// Shortage is the unserved demand at each priority, as text that sorts from better to worse. That
// keeps a Score comparable, however many priorities there are.
type Shortage string

// Then adds the demand left at a priority below those added so far.
func (s Shortage) Then(priority int, quantity int64) Shortage {
	if quantity == 0 {
		return s
	}
	return s + Shortage(fmt.Sprintf("%03x:%016x ", priority+problem.MaxPriority, quantity))
}

// Scored is a feasible solution with its score.
type Scored struct {
	Solution
	Score Score
	// Effort breaks ties. It is zero where it is not known.
	Effort Effort
}

// Effort is what a solution takes of its drivers and vehicles, whether or not a tariff charges for it.
type Effort struct {
	// DutySeconds adds up each vehicle's time from its first loading to its last return.
	DutySeconds int64
	Metres      int64
}

// Less reports whether e takes less time on duty, or as much and fewer metres. It is false unless both
// are known.
func (e Effort) Less(other Effort) bool {
	if e == (Effort{}) || other == (Effort{}) {
		return false
	}
	return e.DutySeconds < other.DutySeconds || e.DutySeconds == other.DutySeconds && e.Metres < other.Metres
}

// Beats reports whether s has the better score, or as good a score with fewer visits, or as many
// visits with less Effort.
func (s Scored) Beats(other Scored) bool {
	if better := s.Score.Better(other.Score); better || other.Score.Better(s.Score) {
		return better
	}
	mine, theirs := s.VisitCount(), other.VisitCount()
	return mine < theirs || mine == theirs && s.Effort.Less(other.Effort)
}

// VisitCount returns the number of visits on all routes.
func (s Solution) VisitCount() (visits int) {
	for _, route := range s.Routes {
		visits += len(route.Visits)
	}
	return visits
}
