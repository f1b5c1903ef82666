package controllers

import (
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	// undatedLife is how long after its run a plan with no date is taken to be over.
	undatedLife = 48 * time.Hour
	// clockLag is more than the clocks of any place are behind its sun.
	clockLag = 2 * time.Hour
	// lastLongitude is where a day ends last.
	lastLongitude = -180.0
	timePerDegree = 4 * time.Minute
)

func parseDate(date string) (time.Time, bool) {
	midnight, err := time.Parse(time.DateOnly, date)
	return midnight, err == nil
}

// dayEnd is when midnight has surely passed at every depot and the last truck is back. A plan has no
// time zone, so midnight goes by the depots' longitude.
func dayEnd(spec *v1alpha1.ProblemSpec, routes []v1alpha1.Route, finished time.Time) time.Time {
	midnight, dated := parseDate(spec.Date)
	if !dated {
		return finished.Add(undatedLife)
	}
	length := 24 * time.Hour
	for i := range routes {
		back, _ := plan.ParseClock(routes[i].Return)
		length = max(length, time.Duration(back)*time.Second)
	}
	return midnight.Add(length + clockLag - time.Duration(westernmost(spec.Depots)*float64(timePerDegree)))
}

func westernmost(depots []v1alpha1.Depot) float64 {
	if len(depots) == 0 {
		return lastLongitude
	}
	longitude := -lastLongitude
	for i := range depots {
		if depots[i].Location == nil {
			return lastLongitude
		}
		longitude = min(longitude, depots[i].Location.Lon)
	}
	return max(longitude, lastLongitude)
}

// isOver is false for a run that has not finished.
func (p *pass) isOver() bool {
	subject := p.subject()
	return subject != nil && subject.DayEnd != nil && hasPassed(subject.DayEnd.Time, p.now)
}

// markDayOver lets a health check leave out the days that nobody can mend any more.
func (p *pass) markDayOver() {
	switch subject := p.subject(); {
	case p.isOver():
		p.status.Subject = subject
		p.setCondition(v1alpha1.ConditionDayOver, true, cause{v1alpha1.ReasonDayOver, "The day is over, so it is solved again only on request."})
	case subject != nil && subject.DayEnd != nil:
		p.removeCondition(v1alpha1.ConditionDayOver)
		p.returnWithin(subject.DayEnd.Sub(p.now))
	}
}
