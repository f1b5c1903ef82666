package load

import (
	"context"
	"fmt"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Lacking returns a fault for each profile of a spec that has neither a matrix nor a server.
func (s *Servers) Lacking(spec *v1alpha1.ProblemSpec) (faults plan.Faults) {
	c, err := s.connect()
	if err != nil {
		return plan.Faults{{Path: "spec.travel", Message: err.Error()}}
	}
	if spec.Travel != nil && spec.Travel.Profile != "" && c.common(spec) == "" {
		faults = append(faults, plan.Fault{Path: "spec.travel.profile", Message: fmt.Sprintf("no server has the name %.63q", spec.Travel.Profile)})
	}
	for _, i := range withoutMatrix(spec) {
		if _, _, err := c.client(spec.VehicleTypes[i].Profile); err != nil {
			faults = append(faults, plan.Fault{Path: fmt.Sprintf("spec.vehicleTypes[%d].profile", i), Message: err.Error()})
		}
	}
	return faults
}

// Fetch gives a filled draft the roads that it lacks, for a program that has no Loader since it reads no
// files. It writes through none of the spec's pointers.
func (s *Servers) Fetch(ctx context.Context, draft *Draft) error {
	c, err := s.connect()
	if err != nil {
		return err
	}
	if travel := draft.Document.Spec.Travel; travel != nil {
		own := *travel
		own.Matrices = slices.Clip(own.Matrices)
		if draft.Document.Spec.Travel = &own; own.Matrix != nil {
			delete(c.byProfile, "")
		} else if c.has(c.common(&draft.Document.Spec.ProblemSpec)) {
			own.DetourFactor, own.Speeds = nil, nil
		}
	}
	return c.fill(ctx, draft, func(string) {})
}

// KeepWarnings lets the plan's report show what was assumed, once the sheets are gone. It replaces
// the warnings of a base that was itself imported.
func (d *Draft) KeepWarnings() {
	delete(d.Document.Annotations, v1alpha1.ImportWarningsAnnotation)
	if len(d.Warnings) > 0 {
		metav1.SetMetaDataAnnotation(&d.Document.ObjectMeta, v1alpha1.ImportWarningsAnnotation, strings.Join(d.Warnings.Lines(), "\n"))
	}
}
