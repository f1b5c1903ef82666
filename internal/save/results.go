package save

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/benchmark"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/solution"
)

// solvedList is how kubectl prints several objects as JSON.
type solvedList struct {
	metav1.TypeMeta `json:",inline"`
	Items           []*result.File `json:"items"`
}

// Results writes the results of a file's plans, each as soon as its format allows.
type Results struct {
	Out io.Writer
	// Format is table, json, yaml or sol.
	Format string
	// Several is set for more than one plan, and InPlace if the results replace the plans' own file.
	Several, InPlace bool

	written int
	list    []*result.File
}

// Add writes the result of one plan. Only the format sol needs the best solution.
func (r *Results) Add(in *load.Input, best solution.Scored, found *v1alpha1.Result) error {
	solved := result.Solved(in.Document, found)
	if r.InPlace {
		solved.Spec.Travel = cmp.Or(in.OwnRoads(), solved.Spec.Travel)
	}
	r.written++
	switch {
	case r.Format == "json" && r.Several:
		r.list = append(r.list, solved)
		return nil
	case r.Format == "json", r.Format == "yaml":
		if r.written > 1 {
			fmt.Fprintln(r.Out, "---")
		}
		return Encode(r.Out, r.Format, solved)
	case r.Format == "sol":
		instance := in.Benchmark
		if instance == nil {
			instance = &benchmark.Instance{Problem: in.Plan.Problem, Step: in.Plan.Step}
		}
		return instance.WriteSolution(r.Out, best)
	}
	if r.written > 1 {
		fmt.Fprintln(r.Out)
	}
	if r.Several {
		fmt.Fprintf(r.Out, "== %s ==\n\n", text.Printable(in.Document.Name))
	}
	return text.Write(r.Out, found, &in.Document.Spec.ProblemSpec)
}

// Flush writes what had to wait for the last plan.
func (r *Results) Flush() error {
	if r.list == nil {
		return nil
	}
	return Encode(r.Out, r.Format, solvedList{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "List"}, Items: r.list})
}

// Routes writes audited routes that keep every rule as the result of their plan, which is one of the file's.
func Routes(ctx context.Context, path string, file *load.Plans, in *load.Input, audit *verify.Audit) error {
	found, err := audit.Result(ctx)
	if err != nil {
		return fmt.Errorf("%s is not written: %w", load.FileName(path), err)
	}
	// A lock that came with the routes holds for the next re-plan too.
	spec := &in.Document.Spec
	for _, route := range found.Routes {
		if route.Locked && !slices.Contains(spec.LockedRoutes, route.ID) {
			spec.LockedRoutes = append(spec.LockedRoutes, route.ID)
		}
	}
	return File(path, func(w io.Writer) error {
		out := Results{Out: w, Format: FormatOf(path), InPlace: file.IsAt(path)}
		return out.Add(in, solution.Scored{}, found)
	})
}
