package load

import (
	"context"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/roads"
)

// slowPlaces is the size of plan from which a server may take long enough to look stuck.
const slowPlaces = 100

// travel takes out of the spec the roads that flags replace. It returns the file of the common
// matrix, if there is one.
func (f *finder) travel(flagged *importer.File) *importer.File {
	spec := &f.draft.Document.Spec.ProblemSpec
	defer f.profiles(spec)
	switch travel := spec.Travel; {
	case travel == nil:
	case flagged == nil && f.clients.common(spec) != "":
	case flagged != nil || f.clients.has(""):
		if travel.Matrix != nil && len(travel.Matrix.Distances) > 0 {
			f.warn("spec.travel.matrix", "is replaced by that of --osrm, --valhalla or --matrix")
		}
		spec.Travel = &v1alpha1.Travel{Matrices: travel.Matrices, Traffic: travel.Traffic}
	case travel.Matrix != nil && len(travel.Matrix.Distances) == 0 && f.draft.Stored != nil:
		f.warnLeftOut("spec.travel.matrix", "--matrix, --osrm or --valhalla")
	case f.reach == ReadFlagged:
	case travel.MatrixFrom != nil:
		return f.read("spec.travel.matrixFrom", "--matrix", *travel.MatrixFrom)
	case travel.Profile != "":
		f.lack("spec.travel.profile", fmt.Sprintf("only a cluster knows the server called %.63q; name one with --osrm URL or --valhalla URL", travel.Profile))
	}
	return flagged
}

// profiles takes out the named matrices that a server is to replace, and finds the profiles that
// have neither.
func (f *finder) profiles(spec *v1alpha1.ProblemSpec) {
	if travel := spec.Travel; travel != nil {
		var kept []v1alpha1.NamedMatrix
		for i, m := range travel.Matrices {
			path, leftOut := fmt.Sprintf("spec.travel.matrices[%d]", i), len(m.Distances) == 0
			switch flagged := m.Name != "" && f.clients.has(m.Name); {
			case leftOut && (flagged || f.clients.has("")):
				continue
			case flagged:
				f.warn(path, "is replaced by that of --osrm or --valhalla")
				continue
			case leftOut && f.draft.Stored != nil:
				f.warnLeftOut(path, "--osrm or --valhalla")
			}
			kept = append(kept, m)
		}
		travel.Matrices = kept
	}
	// A name that is not valid is reported by Fill.
	if len(plan.CheckSources(spec)) > 0 {
		return
	}
	for _, i := range withoutMatrix(spec) {
		path := fmt.Sprintf("spec.vehicleTypes[%d].profile", i)
		switch _, doubt, err := f.clients.client(spec.VehicleTypes[i].Profile); {
		case err != nil && f.reach != ReadFlagged:
			f.lack(path, err.Error())
		case err != nil && f.clients.has(""):
			f.warn(path, "is left for the cluster: "+err.Error())
		case doubt != "":
			f.warn(path, doubt)
		}
	}
}

func (f *finder) warnLeftOut(path, flags string) {
	f.warn(path, "is left out of what solve prints; give it with "+flags+", or solve the original plan with --start-from "+FileName(f.file.path))
}

// withoutMatrix returns, for each profile that has no matrix, the first vehicle type that names it.
func withoutMatrix(spec *v1alpha1.ProblemSpec) (types []int) {
	seen := map[string]bool{"": true}
	if spec.Travel != nil {
		for _, m := range spec.Travel.Matrices {
			seen[m.Name] = true
		}
	}
	for i := range spec.VehicleTypes {
		if profile := spec.VehicleTypes[i].Profile; !seen[profile] {
			seen[profile], types = true, append(types, i)
		}
	}
	return types
}

func (c *clients) fetchRoads(ctx context.Context, file *Plans) error {
	var used []string
	for _, draft := range file.Drafts {
		used = append(used, c.common(&draft.Document.Spec.ProblemSpec))
		for _, vehicleType := range draft.Document.Spec.VehicleTypes {
			used = append(used, vehicleType.Profile)
		}
		if spec := &draft.Document.Spec; spec.StopsFrom != nil || spec.VehiclesFrom != nil {
			continue
		}
		if err := c.fill(ctx, draft, file.loader.Note); err != nil {
			return err
		}
	}
	file.Warnings = append(file.Warnings, c.warnUnused(used)...)
	return nil
}

func (c *clients) warnUnused(used []string) (warnings plan.Faults) {
	for _, profile := range c.unused(used) {
		warnings = append(warnings, plan.Fault{Path: fmt.Sprintf("profile %.63q", profile), Message: "has a server, but no vehicle type has that profile"})
	}
	return warnings
}

// fill fetches the common roads, if a vehicle type drives on them, and those of each profile.
func (c *clients) fill(ctx context.Context, draft *Draft, note func(string)) error {
	spec := &draft.Document.Spec.ProblemSpec
	fetched := map[*roads.Client]*v1alpha1.Matrix{}
	fetch := func(client *roads.Client, profile string) (*v1alpha1.Matrix, error) {
		if fetched[client] != nil {
			return fetched[client], nil
		}
		if places := roads.Places(spec); places > slowPlaces && len(fetched) == 0 {
			note(fmt.Sprintf("Fetching the roads between %d places.", places))
		}
		matrix, warnings, err := client.Matrix(ctx, spec)
		if err != nil {
			return nil, ofProfile(profile, err)
		}
		for _, warning := range warnings {
			if slices.Contains(draft.Warnings, warning) {
				continue
			}
			if profile != "" {
				warning = roads.OfProfile(profile, warning)
			}
			draft.Warnings = append(draft.Warnings, warning)
		}
		if fetched[client] = matrix; spec.Travel == nil {
			spec.Travel = &v1alpha1.Travel{}
		}
		return matrix, nil
	}
	common := c.common(spec)
	if common != "" {
		spec.Travel.Profile = ""
	}
	if c.has(common) && slices.ContainsFunc(spec.VehicleTypes, func(t v1alpha1.VehicleType) bool { return t.Profile == "" }) {
		matrix, err := fetch(c.byProfile[common], common)
		if err != nil {
			return err
		}
		spec.Travel.Matrix = matrix
	}
	for _, i := range withoutMatrix(spec) {
		profile := spec.VehicleTypes[i].Profile
		// A profile with no server has been reported.
		if client, _, _ := c.client(profile); client != nil {
			matrix, err := fetch(client, profile)
			if err != nil {
				return err
			}
			spec.Travel.Matrices = append(spec.Travel.Matrices, v1alpha1.NamedMatrix{Name: profile, Matrix: *matrix})
		}
	}
	return nil
}

func ofProfile(profile string, err error) error {
	if profile == "" || err == nil {
		return err
	}
	return fmt.Errorf("profile %.63q: %w", profile, err)
}
