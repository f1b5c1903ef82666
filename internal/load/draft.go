package load

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"

	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/autoscale"
	"github.com/atoll-routing/atoll/internal/load/benchmark"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// Draft is one day of a file, not yet checked.
type Draft struct {
	Document *v1alpha1.RoutingPlan
	// Benchmark is nil for a RoutingPlan.
	Benchmark *benchmark.Instance
	// Stored is nil unless the plan's status holds a result.
	Stored *result.Stored
	// Warnings are complete after Fill.
	Warnings plan.Faults

	// number counts the file's plans from 1.
	number int
	flaws  []document.Flaw
	// travel is the spec's as it was written.
	travel *v1alpha1.Travel
}

// Title is what a message calls the plan.
func (d *Draft) Title() string {
	if d.Document.Name == "" {
		return fmt.Sprintf("plan %d", d.number)
	}
	return fmt.Sprintf("plan %.63q", d.Document.Name)
}

// Fill puts the files, if any, into the spec, and checks it. The error is a plan.Faults.
func (d *Draft) Fill(files inputs.Files) error {
	if d.Benchmark != nil {
		return nil
	}
	filled, warnings, err := inputs.Fill(&d.Document.Spec, files, document.MaxBytes)
	if len(d.flaws) > 0 {
		faults, _ := errors.AsType[plan.Faults](err)
		return merge(&d.Document.Spec.ProblemSpec, d.flaws, faults)
	}
	if d.Warnings = append(d.Warnings, warnings...); err != nil {
		return err
	}
	d.Document.Spec = *filled
	if d.Document.GenerateName == "" && len(validation.IsDNS1123Subdomain(d.Document.Name)) > 0 {
		d.Warnings = append(d.Warnings, plan.Fault{
			Path:    "metadata.name",
			Message: `a cluster needs a name of lower-case letters, digits, "-" and ".", with a letter or digit at each end`,
		})
	}
	return nil
}

// Compile follows a Fill that succeeded.
func (d *Draft) Compile() (*Input, error) {
	var compiled *plan.Plan
	var err error
	if d.Benchmark == nil {
		compiled, err = plan.Compile(&d.Document.Spec)
	} else {
		compiled, err = plan.Adopt(d.Benchmark.Problem, d.Benchmark.Step, &d.Document.Spec)
	}
	if err != nil {
		return nil, err
	}
	compiled.Warnings = d.Warnings
	islands := localIslands(&d.Document.Spec, compiled)
	return &Input{Document: d.Document, Plan: compiled, Benchmark: d.Benchmark, Islands: islands, writtenTravel: d.travel}, nil
}

// localIslands is the number of goroutines that search a plan in this process.
func localIslands(spec *v1alpha1.RoutingPlanSpec, compiled *plan.Plan) int {
	if spec.Autoscale == nil {
		// No islands pauses a plan on a cluster, which means nothing here.
		return cmp.Or(int(*cmp.Or(spec.Islands, new(int32))), v1alpha1.DefaultIslands)
	}
	// More islands than cores would only share the time, but a run that counts generations is the same on any machine.
	ceiling := int32(v1alpha1.MaxIslands)
	if compiled.Settings.Limits.Iterations == 0 {
		ceiling = int32(runtime.GOMAXPROCS(0))
	}
	return int(autoscale.Start(spec.Autoscale.Range(ceiling), autoscale.SizeOf(compiled.Problem), 1).Islands)
}

// merge lists the flaws of shape, and then the faults of value that do not merely follow from one.
func merge(spec *v1alpha1.ProblemSpec, flaws []document.Flaw, faults plan.Faults) plan.Faults {
	var all plan.Faults
	flawed := map[string]bool{}
	for _, flaw := range flaws {
		all = append(all, plan.NewFault(spec, flaw.Path, flaw.Message))
		flawed[flaw.Path] = true
	}
	for _, fault := range faults {
		if !document.Within(fault.Path, flawed) {
			all = append(all, fault)
		}
	}
	return all
}
