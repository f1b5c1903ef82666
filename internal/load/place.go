package load

import (
	"os"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// IsAt reports whether a path leads to the file that the plans were read from.
func (file *Plans) IsAt(path string) bool { return sameFile(file.path, path) }

// IsSource reports whether a path leads to a sheet or a matrix that a flag names.
func (file *Plans) IsSource(path string) bool {
	return slices.ContainsFunc(file.loader.Sources.paths(), func(source string) bool { return sameFile(source, path) })
}

// HoldsMore reports whether the file has anything that the results of the chosen plans leave out:
// other plans, other objects, or a benchmark's instance.
func (file *Plans) HoldsMore() bool {
	return len(file.Drafts) < len(file.all) || file.others > 0 || file.Drafts[0].Benchmark != nil
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return a != "-" && firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// OwnRoads returns the travel that a result must keep if it replaces the plan's own file: with the
// matrix that stood there, or the reference that led to it. It is nil if the file had neither.
func (in *Input) OwnRoads() *v1alpha1.Travel {
	switch written := in.writtenTravel; {
	case written == nil:
		return nil
	case written.MatrixFrom != nil || written.Profile != "":
		return written
	case written.Matrix != nil && len(written.Matrix.Distances) > 0,
		slices.ContainsFunc(written.Matrices, func(m v1alpha1.NamedMatrix) bool { return len(m.Distances) > 0 }):
		return in.Document.Spec.Travel
	}
	return nil
}
