// Package inputs fills a plan with the stops, orders, vehicles and matrix that it keeps in files. It does no
// I/O, so the operator and the CLI read the same files in the same way.
package inputs

import (
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Files are what a plan is filled from. Any of them may be nil. A matrix has no format.
type Files struct {
	Stops, Orders, Vehicles, Events, Matrix *importer.File
}

// Sheets returns the files that are tables.
func (f Files) Sheets() importer.Sheets {
	return importer.Sheets{Stops: f.Stops, Orders: f.Orders, Vehicles: f.Vehicles, Events: f.Events}
}

// Refs returns the distinct files that a spec refers to.
func Refs(spec *v1alpha1.ProblemSpec) []v1alpha1.ConfigMapKey {
	var refs []v1alpha1.ConfigMapKey
	Gather(spec, func(ref v1alpha1.ConfigMapKey) []byte {
		if !slices.Contains(refs, ref) {
			refs = append(refs, ref)
		}
		return nil
	})
	if base := spec.BaseFrom; base != nil && !slices.Contains(refs, *base) {
		refs = append(refs, *base)
	}
	return refs
}

// Gather reads the files that a spec refers to, but for its base.
func Gather(spec *v1alpha1.ProblemSpec, read func(v1alpha1.ConfigMapKey) []byte) Files {
	file := func(from *v1alpha1.TableSource) *importer.File {
		if from == nil {
			return nil
		}
		return &importer.File{Name: from.ConfigMap + "/" + from.Key, Data: read(from.ConfigMapKey), Format: from.TableFormat}
	}
	files := Files{Stops: file(spec.StopsFrom), Orders: file(spec.OrdersFrom), Vehicles: file(spec.VehiclesFrom)}
	if spec.Travel != nil && spec.Travel.MatrixFrom != nil {
		files.Matrix = file(&v1alpha1.TableSource{ConfigMapKey: *spec.Travel.MatrixFrom})
	}
	return files
}

// Resolve is Fill with the files that the spec itself refers to.
func Resolve(
	spec *v1alpha1.RoutingPlanSpec, read func(v1alpha1.ConfigMapKey) []byte, maxBytes int64,
) (resolved *v1alpha1.RoutingPlanSpec, warnings plan.Faults, err error) {
	if faults := plan.CheckSources(&spec.ProblemSpec); len(faults) > 0 {
		_, faults = plan.Check(spec)
		return nil, nil, faults
	}
	return Fill(spec, Gather(&spec.ProblemSpec, read), maxBytes)
}

// Fill returns a checked copy of a spec in which each file stands for whatever the spec says on
// its subject, but for the events, which add up. The copy shares the rest with the spec. The error is a plan.Faults; it and the
// warnings hold all that plan.Check finds too, by file, row and column where there is one.
func Fill(spec *v1alpha1.RoutingPlanSpec, files Files, maxBytes int64) (filled *v1alpha1.RoutingPlanSpec, warnings plan.Faults, err error) {
	filled = new(*spec)
	files, unreadable := Unpack(&filled.ProblemSpec, files, maxBytes)
	if len(unreadable) > 0 {
		return nil, nil, unreadable
	}
	if files.Stops != nil {
		filled.StopsFrom = nil
	}
	if files.Orders != nil {
		filled.OrdersFrom = nil
	}
	if files.Vehicles != nil {
		filled.VehiclesFrom = nil
	}
	if files.Matrix != nil {
		filled.Travel = &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{}}
		if spec.Travel != nil {
			filled.Travel.Matrices, filled.Travel.Traffic = spec.Travel.Matrices, spec.Travel.Traffic
		}
	}
	imported := importer.Reading(importer.Import).All(&filled.ProblemSpec, files.Sheets(), maxBytes)
	faults := imported.Faults
	if len(faults) == 0 {
		filled.ProblemSpec, warnings, faults = plan.Amended(filled.ProblemSpec)
		imported.Warnings = append(imported.Warnings, warnings...)
	}
	// A matrix cannot be judged against places that are not all there.
	matrixUnknown := imported.StopsUnknown || imported.VehiclesUnknown
	if files.Matrix != nil && !matrixUnknown {
		matrixFaults := readMatrix(&filled.ProblemSpec, files.Matrix, maxBytes)
		faults, matrixUnknown = append(faults, matrixFaults...), len(matrixFaults) > 0
	}

	warnings, found := plan.Check(filled)
	for _, fault := range imported.Locate(found) {
		rest, inMatrix := strings.CutPrefix(fault.Path, "spec.travel.matrix.")
		if inMatrix && files.Matrix != nil {
			fault.Path = files.Matrix.Name + ", " + rest
		}
		if !inMatrix || !matrixUnknown {
			faults = append(faults, fault)
		}
	}
	warnings = slices.Concat(imported.Warnings, imported.Locate(warnings))
	if len(faults) > 0 {
		return nil, warnings, faults
	}
	return filled, warnings, nil
}
