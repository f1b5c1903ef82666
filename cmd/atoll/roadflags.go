package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	_ "golang.org/x/crypto/x509roots/fallback" // The image has no roots of its own for a routing server on HTTPS.

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
)

// addServerFlags adds the flags that name routing servers. The purpose starts their help.
func addServerFlags(cmd *cobra.Command, servers *load.Servers, purpose string) {
	flags := cmd.Flags()
	flags.StringArrayVar(&servers.Valhalla, "valhalla", nil,
		purpose+" from the Valhalla server at this `URL`, for a truck or as in URL,costing=auto or URL,height=4.2,weight=26; "+
			"as NAME=URL, for that profile only; may be repeated")
	flags.StringArrayVar(&servers.OSRM, "osrm", nil, purpose+" from the OSRM server at this `URL`; as NAME=URL, for that profile only; may be repeated")
	flags.StringVar(&servers.OSRMDefaults.Profile, "osrm-profile", osrm.DefaultProfile, "the `name` of the profile in OSRM's requests")
	flags.IntVar(&servers.OSRMDefaults.TableLimit, "osrm-table-limit", osrm.DefaultTableLimit, "the OSRM server's --max-table-size, in `places`")
}

// addCacheFlags is for the commands that fetch a matrix.
func addCacheFlags(cmd *cobra.Command, cache *roads.Cache) {
	flags := cmd.Flags()
	// A user with no home has no cache.
	if folder, err := os.UserCacheDir(); err == nil {
		cache.Dir = filepath.Join(folder, "atoll", "roads")
	}
	flags.StringVar(&cache.Dir, "road-cache", cache.Dir, "keep fetched legs in this `folder`")
	flags.DurationVar(&cache.MaxAge, "road-cache-age", roads.DefaultCacheAge, "fetch a leg again after this `time`; 0 leaves the cache alone")
}

// shapeFlags name the servers along whose roads a result is drawn.
type shapeFlags struct{ load.Servers }

func addShapeFlags(cmd *cobra.Command) *shapeFlags {
	var s shapeFlags
	addServerFlags(cmd, &s.Servers, "fetch each trip's shape")
	// It is accepted so that the flags of solve can be reused, and has no effect on a shape.
	cmd.Flags().Lookup("osrm-table-limit").Hidden = true
	return &s
}

// draw gives the trips their shapes. Without a server, it says how if the plan was solved on roads.
func (s *shapeFlags) draw(cmd *cobra.Command, p *v1alpha1.RoutingPlan, day *result.Day) error {
	if err := s.Check(); err != nil {
		return usageError(cmd, err)
	}
	if s.Any() {
		warnings, err := s.DrawTrips(cmd.Context(), &p.Spec.ProblemSpec, day)
		warnAll(cmd.ErrOrStderr(), warnings)
		return err
	}
	if onRoads(&p.Spec.ProblemSpec) && len(day.Trips) > 0 && day.Depots[0].Location != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "Trips are drawn in straight lines; --valhalla URL or --osrm URL draws them along the roads.")
	}
	return nil
}

func onRoads(spec *v1alpha1.ProblemSpec) bool {
	travel := spec.Travel
	return travel != nil && (travel.Matrix != nil || travel.MatrixFrom != nil || travel.Profile != "") ||
		slices.ContainsFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool { return t.Profile != "" })
}

// hasLargeMatrix reports whether a plan holds roads that nobody would read.
func hasLargeMatrix(spec *v1alpha1.ProblemSpec) bool {
	const readablePlaces = 500
	travel := spec.Travel
	return travel != nil && (travel.Matrix != nil || len(travel.Matrices) > 0) && roads.Places(spec) > readablePlaces
}
