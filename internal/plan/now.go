package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

const nowPath = "spec.now"

// maxListed bounds the trips that one message names.
const maxListed = 10

// beganBy reports whether a route's loading began before a moment. It is false if the route has no times.
func (r *reader) beganBy(moment problem.Seconds, route *v1alpha1.Route) bool {
	departure, known := parseMoment(route.Departure)
	if depot, found := r.depotIDs.index[route.Depot]; found {
		departure -= r.plan.Orders.Depots[depot].Loading
	}
	return known && moment > 0 && departure < moment
}

// dropLaterBreaks takes from each vehicle's last started trip the breaks that are listed with it but
// come after it. They belong to a rest of the day that may turn out otherwise, or not at all.
func dropLaterBreaks(trips []problem.PreviousTrip) {
	lastReturn := map[[2]int]problem.Seconds{}
	for _, trip := range trips {
		if vehicle := [2]int{trip.Type, trip.Vehicle}; trip.Started && trip.Vehicle > 0 {
			lastReturn[vehicle] = max(lastReturn[vehicle], trip.Schedule.Return)
		}
	}
	for _, trip := range trips {
		if end := lastReturn[[2]int{trip.Type, trip.Vehicle}]; trip.Started && trip.Vehicle > 0 {
			trip.Schedule.Breaks = slices.DeleteFunc(trip.Schedule.Breaks, func(pause problem.Window) bool { return pause.Start >= end })
		}
	}
}

// warnOfLostLocks names the trips that the previous result held fixed and that may now change.
func (r *recaller) warnOfLostLocks(previous *v1alpha1.Result) {
	then, _ := parseMoment(previous.Now)
	var unlocked, recalled, untimed []string
	for i := range previous.Routes {
		route, id := &previous.Routes[i], r.ids.list[i]
		_, locked := r.locks.index[id]
		switch {
		case r.beganBy(r.plan.Orders.Now, route):
		case r.beganBy(then, route):
			recalled = append(recalled, id)
		case locked:
		case route.Locked:
			unlocked = append(unlocked, id)
		case r.plan.Orders.Now > 0 && route.Departure == "":
			untimed = append(untimed, id)
		}
	}
	if unlocked != nil {
		r.warn(lockedRoutes, "lacks %s, which the previous routes had locked and which may now change; add the ids, or use --lock, to keep them",
			listed(unlocked))
	}
	if recalled != nil {
		r.warn(nowPath, "was %s in the previous routes, when %s had begun; set it, or --now, to that or later, or they may change",
			Clock(then), listed(recalled))
	}
	if untimed != nil {
		r.warn(nowPath, "cannot tell whether %s began before it, since the previous routes give no times; lock any that did", listed(untimed))
	}
}

func listed(ids []string) string {
	if more := len(ids) - maxListed; more > 0 {
		return fmt.Sprintf("%s and %d more", listed(ids[:maxListed]), more)
	}
	quoted := make([]string, len(ids))
	for i, id := range ids {
		quoted[i] = fmt.Sprintf("%q", id)
	}
	return strings.Join(quoted, ", ")
}
