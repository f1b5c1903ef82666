package importer

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// fleetNames are what a plan says that a sheet refers to.
type fleetNames struct {
	types, zones, categories spellings
	allTypes                 []string
	// limits are the loads that some vehicle type limits.
	limits []string
	// sortsGoods is set if the plan has a rule on categories.
	sortsGoods bool
	unit       string
	depots     []v1alpha1.Depot
	hasMatrix  bool
	// defaultHours are the windows of a stop that gives none.
	defaultHours []v1alpha1.Window
	defaultLate  v1alpha1.Late
	// areas are those of the bans.
	areas, plates, depotIDs roster
}

func newFleetNames(spec *v1alpha1.ProblemSpec) fleetNames {
	f := fleetNames{unit: spec.Unit, depots: spec.Depots}
	f.hasMatrix = spec.Travel != nil && (spec.Travel.Matrix != nil || spec.Travel.MatrixFrom != nil)
	if spec.StopDefaults != nil {
		f.defaultHours, f.defaultLate = spec.StopDefaults.Windows, *cmp.Or(spec.StopDefaults.Late, &v1alpha1.Late{})
	}
	for _, ban := range spec.Bans {
		f.areas.add(ban.Area)
	}
	for _, vehicle := range spec.Vehicles {
		f.plates.add(vehicle.ID)
	}
	for _, depot := range spec.Depots {
		f.depotIDs.add(depot.ID)
	}
	for _, vehicle := range spec.VehicleTypes {
		f.types.add(vehicle.Name)
		f.allTypes = append(f.allTypes, vehicle.Name)
		f.limits = slices.AppendSeq(f.limits, maps.Keys(vehicle.Limits))
		for _, category := range vehicle.Carries {
			f.categories.add(category)
		}
		if vehicle.Cost != nil {
			for _, zone := range vehicle.Cost.Zones {
				f.zones.add(zone.Name)
			}
		}
	}
	for _, category := range slices.Concat(spec.KeepApart...) {
		f.categories.add(string(category))
	}
	slices.Sort(f.limits)
	f.limits, f.sortsGoods = slices.Compact(f.limits), len(f.categories.byFold) > 0
	// A limit that is named after a category is its compartment.
	for _, limit := range f.limits {
		if f.categories.byFold[fold(limit)] == nil {
			f.categories.add(limit)
		}
	}
	return f
}

// spellings finds the plan's own spelling of a name, whatever its letter case and accents.
type spellings struct {
	byFold map[string][]string
}

func (s *spellings) add(name string) {
	if s.byFold == nil {
		s.byFold = map[string][]string{}
	}
	if key := fold(name); !slices.Contains(s.byFold[key], name) {
		s.byFold[key] = append(s.byFold[key], name)
	}
}

// find returns the text as it is if it is not the spelling of exactly one name.
func (s *spellings) find(text string) (string, bool) {
	names := s.byFold[fold(text)]
	if len(names) == 1 {
		return names[0], true
	}
	return text, slices.Contains(names, text)
}

var (
	listSeparator = regexp.MustCompile(`(?i)\s*[,;|/+]\s*|\s(?:and|or|e|ou|y|o)\s`)
	everyType     = []string{"*", "all", "any", "todos", "todas", "qualquer", "cualquiera"}
	noType        = []string{"", "none", "no", "nenhum", "nenhuma", "nao", "ninguno"}
)

func typeList(text string, types *spellings) []string {
	if name, found := types.find(text); found && text != "" {
		return []string{name}
	}
	if slices.Contains(everyType, fold(text)) {
		return nil
	}
	unknown := func(part string) bool { _, found := types.find(part); return !found }
	var names []string
	for _, part := range listSeparator.Split(strings.Trim(text, "[]"), -1) {
		parts := strings.Fields(part)
		if len(parts) > 1 && (!unknown(part) || slices.ContainsFunc(parts, unknown)) {
			parts = []string{part}
		}
		for _, part := range parts {
			name, _ := types.find(part)
			names = append(names, name)
		}
	}
	return names
}

// vehicleTypes returns the types that a row allows, less those that it excludes. Nil is all.
func (l line) vehicleTypes() []string {
	allowed, text := typeList(l.text(fieldVehicles), &l.fleet.types), l.text(fieldExcluded)
	if _, isType := l.fleet.types.find(text); !isType && slices.Contains(noType, fold(text)) {
		return allowed
	}
	if allowed == nil {
		allowed = slices.Clone(l.fleet.allTypes)
	}
	excluded := typeList(text, &l.fleet.types)
	allowed = slices.DeleteFunc(allowed, func(name string) bool { return excluded == nil || slices.Contains(excluded, name) })
	if i := slices.IndexFunc(excluded, func(name string) bool { return !slices.Contains(l.fleet.allTypes, name) }); i >= 0 {
		l.fault(l.column(fieldExcluded), "unknown vehicle type %.40q; the types are %s", excluded[i], quoted(l.fleet.allTypes))
	} else if len(allowed) == 0 {
		l.fault(l.column(fieldExcluded), "excludes %.40q, which leaves no vehicle type to serve the stop", text)
	}
	return allowed
}

// category returns a row's category as the plan spells it, or else as the first row did that had it.
func (l line) category() string {
	column := l.column(fieldCategory)
	text := l.label(column)
	if l.fleet.sortsGoods {
		text = l.text(fieldCategory)
	}
	name, known := l.fleet.categories.find(text)
	if known || text == "" {
		return name
	}
	if parts := listSeparator.Split(text, -1); l.fleet.sortsGoods && len(parts) > 1 &&
		slices.ContainsFunc(parts, func(part string) bool { _, known := l.fleet.categories.find(part); return known }) {
		l.fault(column, "%.40q is several categories; give each its own row, with its quantity", text)
		return ""
	}
	l.fleet.categories.add(text)
	return text
}
