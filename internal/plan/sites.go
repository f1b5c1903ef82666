package plan

import (
	"cmp"

	"github.com/atoll-routing/atoll/solver/problem"
)

// maxSiteKm is how far apart two stops at one door can plausibly be located.
const maxSiteKm = 1

// joinSites gives all the stops of a site its number of docks, and warns where they disagree.
func (c *compiler) joinSites(stops []problem.Stop) {
	if len(c.faults) > 0 {
		return
	}
	var sites names
	docks := map[string]int{}
	for i := range stops {
		stop, path := &stops[i], item("spec.stops", c.origins[i].stop)
		if stop.Site == "" || c.origins[i].order > 0 || stop.CollectsTransfer() {
			continue
		}
		first, _ := sites.add(stop.Site, i)
		if here, there := c.spec.Stops[c.origins[i].stop].Location, c.spec.Stops[c.origins[first].stop].Location; here != nil && there != nil {
			if km := kmBetween(*here, *there); km > maxSiteKm {
				c.warn(path+".site", "is shared with stop %q, which is %.1f km away; a site is one door", stops[first].ID, km)
			}
		}
		if stop.Docks == 0 {
			continue
		}
		known := cmp.Or(docks[stop.Site], stop.Docks)
		if known != stop.Docks {
			c.warn(path+".docks", "is %d, and another stop of site %q has %d; the smaller number holds for the site", stop.Docks, stop.Site, known)
		}
		docks[stop.Site] = min(known, stop.Docks)
	}
	for i := range stops {
		if stops[i].Site != "" {
			stops[i].Docks = docks[stops[i].Site]
		}
	}
}
