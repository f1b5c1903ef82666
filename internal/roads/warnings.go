package roads

import (
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/plan"
)

// farSnapMetres is the distance from a place to its road that is worth a warning.
const farSnapMetres = 500

// OfProfile adds to a warning the profile on whose roads it holds.
func OfProfile(profile string, warning plan.Fault) plan.Fault {
	warning.Message += fmt.Sprintf(" (profile %q)", profile)
	return warning
}

func (m *matrix) finding(place int, format string, args ...any) plan.Fault {
	list, i, _ := entryOf(m.spec, place)
	path := fmt.Sprintf("spec.%s[%d].location", list, i)
	return plan.NewFault(m.spec, path, fmt.Sprintf(format, args...))
}

func (m *matrix) offMapFinding(place int, snapMetres float64) plan.Fault {
	if math.IsInf(snapMetres, 1) {
		return m.finding(place, "has no road near it on %s's map; is it right, and on that map?", m.engine)
	}
	return m.finding(place, "has no road near it on %s's map: the nearest is %.1f km away, and max-snap-km is %v; is it right, and on that map?",
		m.engine, snapMetres/1000, m.maxSnapMetres/1000)
}

// checkDepots refuses a depot that is off the map, since that is most likely the wrong map.
func (m *matrix) checkDepots() error {
	for _, depot := range m.depots() {
		if m.isOffMap(depot) {
			return plan.Faults{m.offMapFinding(m.spots[depot].places[0], m.spots[depot].snapMetres)}
		}
	}
	return nil
}

func (m *matrix) warnings() plan.Faults {
	var warnings plan.Faults
	var fromCache bool
	cutOff := m.cutOff()
	for i, spot := range m.spots {
		fromCache = fromCache || spot.cached && cutOff[i] != ""
		for _, place := range spot.places {
			switch {
			case m.isOffMap(i):
				warnings = append(warnings, m.offMapFinding(place, spot.snapMetres))
			case cutOff[i] != "":
				warnings = append(warnings, m.finding(place, "has no road %s on %s's map", cutOff[i], m.engine))
			case spot.snapMetres > farSnapMetres:
				warnings = append(warnings, m.finding(place,
					"is %.1f km from the nearest road on %s's map, and is measured from there; is it right, and on that map?",
					spot.snapMetres/1000, m.engine))
			}
		}
	}
	if fromCache {
		warnings = append(warnings, plan.Fault{Path: "spec.travel", Message: fmt.Sprintf(
			"the lack of a road comes from the road cache; if %s's map has changed since, empty that", m.engine)})
	}
	if m.negative > 0 {
		warnings = append(warnings, plan.Fault{Path: "spec.travel", Message: fmt.Sprintf(
			"%s gave a negative distance for %d of the legs; the straight line is used for those", m.engine, m.negative)})
	}
	if m.bridged > 0 {
		warnings = append(warnings, plan.Fault{Path: "spec.travel", Message: fmt.Sprintf(
			"%d legs between stops are not in %s's matrix; they are measured by way of other places, and may be too long", m.bridged, m.engine)})
	}
	return warnings
}

// lacksRoad says which road a spot lacks to be served, if any.
func (m *matrix) lacksRoad(spot int, depots []int) string {
	switch {
	case !slices.ContainsFunc(depots, func(depot int) bool { return m.hasRoad(depot, spot) }):
		return "from a depot"
	case !slices.ContainsFunc(depots, func(depot int) bool { return m.hasRoad(spot, depot) }):
		return "back to a depot"
	}
	return ""
}

// cutOff says, by spot, which road is lacking between the stops and the depots. If several stops
// lack one and none has it, it blames the depots.
func (m *matrix) cutOff() map[int]string {
	depots, lacks, stops := m.depots(), map[int]string{}, 0
	for i, spot := range m.spots {
		if lack := m.lacksRoad(i, depots); lack != "" {
			lacks[i] = lack
			for _, place := range spot.places {
				if list, _, _ := entryOf(m.spec, place); list == "stops" {
					stops++
				}
			}
		}
	}
	if stops > 1 && stops == len(m.spec.Stops) {
		clear(lacks)
		for _, depot := range depots {
			lacks[depot] = "to any stop and back"
		}
	}
	return lacks
}
