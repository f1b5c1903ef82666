package load

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/verify"
)

// RoutesFormat says how to read a sheet of routes, beside what Sources says of every sheet.
type RoutesFormat struct {
	Sheet string
	// Columns are for the routes alone. SharedColumns name a field that a list of stores has too, and
	// are for the routes only if no such list is read.
	Columns, SharedColumns []v1alpha1.Column
}

// IsSet reports whether the format says something that only a sheet of routes has a use for.
func (f *RoutesFormat) IsSet() bool { return f.Sheet != "" || len(f.Columns) > 0 }

// ErrNoRoutesSheet is the error of a RoutesFormat that is set in vain.
var ErrNoRoutesSheet = errors.New("--routes-sheet, and --column with a field of the routes, need routes in a CSV or xlsx file")

// editedFile describes the routes in some data, for one of the file's plans.
func (file *Plans) editedFile(path string, data []byte, spec *v1alpha1.RoutingPlanSpec) result.EditedFile {
	sources, format := &file.loader.Sources, file.loader.Routes
	if sources.Stops+sources.Orders == "" && len(file.refs) == 0 {
		format.Columns = slices.Concat(format.Columns, format.SharedColumns)
	}
	return result.EditedFile{Stops: spec.Stops, File: importer.File{Name: FileName(path), Data: data, Format: v1alpha1.TableFormat{
		Sheet: format.Sheet, Columns: format.Columns, Decimal: sources.Decimal, Times: sources.Times,
	}}}
}

// Audit times and prices the routes at a path by one of the file's plans.
func (file *Plans) Audit(in *Input, path string, options verify.Options) (*verify.Audit, error) {
	data, err := file.loader.ReadFile(path)
	if err != nil {
		return nil, err
	}
	routes := file.editedFile(path, data, &in.Document.Spec)
	if file.loader.Routes.IsSet() && !routes.IsSheet() {
		return nil, ErrNoRoutesSheet
	}
	if err := file.takePast(in, &routes); err != nil {
		return nil, err
	}
	audit, warnings, err := verify.Routes(in.Plan, &routes, options)
	file.loader.Warn(warnings)
	in.Plan.Warnings = slices.Concat(in.Plan.Warnings, warnings)
	return audit, Blame(FileName(path), err)
}

// takePast lets the result of a re-plan say itself what had begun and what was locked, if the plan knows less of the day.
func (file *Plans) takePast(in *Input, routes *result.EditedFile) error {
	hasStart := in.start.source != "" || !file.loader.Audits
	if !routes.IsSheet() {
		stored, _ := readStored(routes.Name, routes.Data, in.Document.Name)
		if stored != nil && stored.Err == nil && (plan.Seconds(stored.Result.Now) > in.Plan.Orders.Now || !hasStart && isReplanned(stored.Result)) {
			return Blame(routes.Name, in.Plan.TakePast(stored.Result))
		}
	}
	if hasStart {
		return nil
	}
	return in.begin()
}

func isReplanned(r *v1alpha1.Result) bool {
	return r.Now != "" || slices.ContainsFunc(r.Routes, func(route v1alpha1.Route) bool { return route.Locked })
}

// begin hands the plan its previous routes. Edited ones can be read only now that it is compiled.
func (in *Input) begin() error {
	if in.start.edited == nil {
		return in.StartFrom(in.start.result)
	}
	previous, warnings, err := verify.Previous(in.Plan, *in.start.edited, in.start.result)
	if in.warn(warnings); err != nil {
		return Blame(in.start.source, err)
	}
	in.Plan.Warnings = slices.Concat(in.Plan.Warnings, warnings)
	return in.StartFrom(previous)
}

// AddColumn reads FIELD=HEADER, for the routes or for the stores and orders as its field says.
// With routes. before it, a field is that of the routes.
func (f *RoutesFormat) AddColumn(sources *Sources, text string) error {
	text, prefixed := strings.CutPrefix(text, "routes.")
	ofRoutes, routesErr := result.Sheet.ParseColumn(text)
	ofStores, storesErr := importer.ParseColumn(text)
	switch {
	case prefixed && routesErr != nil:
		return routesErr
	case storesErr != nil && routesErr != nil:
		return fmt.Errorf("%w; for a sheet of routes, it %w", storesErr, routesErr)
	case prefixed || storesErr != nil:
		f.Columns = append(f.Columns, ofRoutes)
	case routesErr == nil:
		f.SharedColumns = append(f.SharedColumns, ofRoutes)
		fallthrough
	default:
		sources.Columns = append(sources.Columns, ofStores)
	}
	return nil
}
