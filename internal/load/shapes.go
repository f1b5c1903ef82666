package load

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/roads"
)

// A server's routes differ a little from its own tables. By more than both of these, the plan was
// probably made on other roads.
const otherRoadsShare, otherRoadsKm = 0.05, 0.5

// DrawTrips gives each trip of a day its shape along the roads of its vehicle type.
func (s *Servers) DrawTrips(ctx context.Context, spec *v1alpha1.ProblemSpec, day *result.Day) (warnings plan.Faults, err error) {
	c, err := s.connect()
	if err != nil {
		return nil, err
	}
	profiles := c.profilesOf(spec, day)
	drawers, warnings := c.drawers(profiles, day)
	shapes := make([]roads.Shape, len(day.Trips))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(roads.ParallelRequests)
	for i := range day.Trips {
		trip := &day.Trips[i]
		if client := drawers[profiles[trip.Type]]; client != nil {
			group.Go(func() error {
				places, err := placesOf(day, trip)
				if err == nil {
					shapes[i], err = client.Shape(ctx, places)
				}
				return ofProfile(profiles[trip.Type], err)
			})
		}
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return slices.Concat(warnings, c.warnUnused(profiles), setShapes(day, shapes)), nil
}

// profilesOf returns the profile of each of a day's vehicle types, which is empty for the common roads.
func (c *clients) profilesOf(spec *v1alpha1.ProblemSpec, day *result.Day) []string {
	profiles := make([]string, len(day.VehicleTypes))
	for t, vehicleType := range day.VehicleTypes {
		profiles[t] = c.common(spec)
		if i := slices.IndexFunc(spec.VehicleTypes, func(v v1alpha1.VehicleType) bool { return v.Name == vehicleType.Name }); i >= 0 {
			profiles[t] = cmp.Or(spec.VehicleTypes[i].Profile, profiles[t])
		}
	}
	return profiles
}

// drawers returns the client of each profile that some trip drives on, or nil if it has no server.
func (c *clients) drawers(profiles []string, day *result.Day) (drawers map[string]*roads.Client, warnings plan.Faults) {
	drawers = map[string]*roads.Client{}
	for _, trip := range day.Trips {
		profile := profiles[trip.Type]
		if _, seen := drawers[profile]; seen {
			continue
		}
		client, doubt, err := c.client(profile)
		switch drawers[profile] = client; {
		case err != nil && profile == "":
			warnings = append(warnings, plan.Fault{Path: "vehicle types with no profile", Message: "are drawn in straight lines, for want of a server without NAME="})
		case err != nil:
			warnings = append(warnings, plan.Fault{Path: fmt.Sprintf("profile %.63q", profile), Message: "is drawn in straight lines: " + err.Error()})
		case doubt != "":
			warnings = append(warnings, plan.Fault{Path: fmt.Sprintf("profile %.63q", profile), Message: doubt})
		}
	}
	return drawers, warnings
}

func placesOf(day *result.Day, trip *result.Trip) ([]v1alpha1.Location, error) {
	depot := day.Depots[trip.Depot]
	if depot.Location == nil {
		return nil, fmt.Errorf("depot %.128q has no location, so its trips cannot be drawn along the roads", depot.ID)
	}
	places := []v1alpha1.Location{*depot.Location}
	for _, visit := range trip.Visits {
		stop := &day.Stops[visit.Stop]
		if stop.Location == nil {
			return nil, fmt.Errorf("stop %.128q has no location, so its trip cannot be drawn along the roads", stop.ID)
		}
		places = append(places, *stop.Location)
	}
	if end := day.EndOf(trip); end != nil && end.Location != nil {
		places = append(places, *end.Location)
	}
	return places, nil
}

// setShapes warns where the lines are not what the plan's figures stand for.
func setShapes(day *result.Day, shapes []roads.Shape) (warnings plan.Faults) {
	var drawnKm, plannedKm float64
	for i, shape := range shapes {
		trip := &day.Trips[i]
		if len(shape.Line) < 2 {
			continue
		}
		if trip.Shape = shape.Line; shape.Gaps > 0 {
			warnings = append(warnings, plan.Fault{Path: fmt.Sprintf("trip %.128q", trip.ID), Message: fmt.Sprintf(
				"has no road for %d of its legs on the server's map; those are drawn straight", shape.Gaps)})
			continue
		}
		drawnKm, plannedKm = drawnKm+shape.Metres/1000, plannedKm+trip.DistanceKm
	}
	if math.Abs(drawnKm-plannedKm) > max(otherRoadsKm, otherRoadsShare*plannedKm) {
		warnings = append(warnings, plan.Fault{Path: "trips", Message: fmt.Sprintf(
			"are %.1f km along these roads, and %.1f km in the plan; was it solved with the same server and options?", drawnKm, plannedKm)})
	}
	return warnings
}
