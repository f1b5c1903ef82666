package result

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

const forms = "routes are a solved plan, YAML or JSON with a list named routes, or a sheet with the columns trip, stop and quantity"

// Edited is routes that a person wrote or changed. Any field but the visits may be unset or stale,
// and the routes may break any rule.
type Edited struct {
	Routes []v1alpha1.Route
	// Labels holds what a sheet calls each trip. It is nil for YAML and JSON.
	Labels []string
	// Now and LastTripNumber are those of the result that held the routes, if one did.
	Now            v1alpha1.ClockTime
	LastTripNumber int32
	// Warnings say what was left out of a sheet, or had to be assumed.
	Warnings plan.Faults

	faults plan.Faults
	// place says where in the file a field such as routes[0].depot stands.
	place func(path string) string
}

// EditedFile is a file of routes in YAML, JSON, CSV or xlsx. Its format is for a sheet.
type EditedFile struct {
	importer.File
	// Stops, if set, are those of the plan's spec. A sheet may then call them by their names.
	Stops []v1alpha1.Stop
	// Earlier is set for routes of an earlier plan, in which a name that is unknown today is no mistake.
	Earlier bool
}

// neededColumns are the trip, the stop and the quantity.
const neededColumns = 3

// Found counts the needed columns that the file has, if it is a sheet.
func (f *EditedFile) Found() int { return Sheet.Found(&f.File, maxSheetBytes) }

// IsSheet goes by the file's name as well, so that a sheet with unknown headers is refused as a sheet.
func (f *EditedFile) IsSheet() bool {
	text, _ := document.Text(f.Data)
	if text = bytes.TrimSpace(text); bytes.HasPrefix(text, []byte("{")) || documentKey.Match(text) {
		return false
	}
	return sheetName.MatchString(f.Name) || bytes.HasPrefix(f.Data, []byte("PK\x03\x04")) || len(f.Format.Columns) > 0 || f.Found() >= neededColumns-1
}

var (
	sheetName   = regexp.MustCompile(`(?i)\.([ct]sv|xls[xm]?)(\.gz)?$`)
	documentKey = regexp.MustCompile(`(?m)^(routes|status|apiVersion):`)
)

// HoldsRoutes reports whether the file is a sheet, or has a list of routes outside any plan.
func (f *EditedFile) HoldsRoutes() bool {
	if f.IsSheet() {
		return true
	}
	var file struct {
		Routes *document.Ignored `json:"routes,omitempty"`
	}
	text, _ := document.Text(f.Data)
	_, err := document.DecodeLeniently(text, &file, document.Leniency{Unknown: true})
	return err == nil && file.Routes != nil
}

// ReadEdited reads routes for a plan. The error is for a file that holds no routes; mistakes within
// them are left for Faults.
func ReadEdited(p *plan.Plan, file *EditedFile) (*Edited, error) {
	if file.IsSheet() {
		return readSheet(p, file), nil
	}
	return readDocument(file.Data, p.Orders.NeedsSchedule())
}

// Faults returns the mistakes of reading, and then those found in Routes since, each by its place in
// the file. It leaves out those that merely follow from a mistake of reading.
func (e *Edited) Faults(found plan.Faults) plan.Faults {
	faults, faulted := slices.Clone(e.faults), map[string]bool{}
	for _, fault := range faults {
		faulted[fault.Path] = true
	}
	for _, fault := range found {
		if fault.Path = e.place(fault.Path); !document.Within(fault.Path, faulted) {
			faults = append(faults, fault)
		}
	}
	return faults
}

// resultPath leads to the routes of a solved plan.
const resultPath = "status.result."

// routesFile is a list of routes on its own, or a solved RoutingPlan.
type routesFile struct {
	Routes *[]v1alpha1.Route `json:"routes,omitempty"`
	// Cost marks a result on its own, or what verify prints.
	Cost   *document.Ignored `json:"cost,omitempty"`
	Kind   string            `json:"kind,omitempty"`
	Status storedStatus      `json:"status,omitzero"`
}

// readDocument passes over times that cannot be read, unless they count.
func readDocument(data []byte, timesCount bool) (*Edited, error) {
	text, err := document.Text(data)
	if err != nil {
		return nil, err
	}
	leniency := document.Leniency{Optional: slices.Concat(optional, times, []string{"Route.vehicleType"}), Derived: derived}
	if !timesCount {
		leniency.Derived = slices.Concat(derived, times)
	}
	var file routesFile
	flaws, err := document.DecodeLeniently(text, &file, leniency)
	if err != nil {
		return nil, fmt.Errorf("%w; %s", err, forms)
	}
	routes, prefix, err := file.list()
	if err != nil {
		return nil, err
	}
	var faults plan.Faults
	for _, flaw := range flaws {
		// The rest of a result is not read.
		if prefix == "" && file.Cost == nil || strings.HasPrefix(flaw.Path, prefix+"routes") {
			faults = append(faults, plan.Fault{Path: flaw.Path, Message: flaw.Message})
		}
	}
	for _, route := range routes {
		for k, visit := range route.Visits {
			if visit.Quantity == 0 && visit.Pickup == 0 {
				// A person need not add up the orders.
				route.Visits[k].Orders = nil
				for _, part := range visit.Orders {
					plan.AddPart(&route.Visits[k], part)
				}
			}
		}
	}
	edited := &Edited{Routes: routes, faults: faults, place: func(path string) string { return prefix + path }}
	if stored := file.Status.Result; stored != nil {
		edited.Now, edited.LastTripNumber = stored.Now, stored.LastTripNumber
	}
	return edited, nil
}

// list returns the file's routes, and the path that leads to them.
func (f *routesFile) list() (routes []v1alpha1.Route, prefix string, err error) {
	switch result := f.Status.Result; {
	case result != nil && f.Routes != nil:
		return nil, "", errors.New("has both routes and status.result; keep one")
	case f.Routes != nil:
		return *f.Routes, "", nil
	case result == nil && f.Kind == v1alpha1.Kind:
		return nil, "", errors.New("is a plan with no status.result, so it has no routes yet")
	case result == nil:
		return nil, "", errors.New("has no routes; " + forms)
	case len(result.RouteConfigMaps) > 0:
		return nil, "", errors.New("its routes are in the ConfigMaps of status.result.routeConfigMaps, not in the file")
	default:
		return result.Routes, resultPath, nil
	}
}
