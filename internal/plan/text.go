package plan

import (
	"slices"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// The sizes that the CRD allows for the driver's text.
const (
	maxAddressLength = 512
	maxPhoneLength   = 128
	maxNotesLength   = 2048
	maxReferences    = 1000
)

func (c *checker) checkText(path string, stop *v1alpha1.Stop) {
	c.length(path+".name", stop.Name, maxNameLength)
	c.length(path+".address", stop.Address, maxAddressLength)
	c.length(path+".phone", stop.Phone, maxPhoneLength)
	c.length(path+".notes", stop.Notes, maxNotesLength)
	c.size(path+".references", len(stop.References), 0, maxReferences)
	for i, reference := range stop.References {
		c.length(item(path+".references", i), reference, maxIDLength)
	}
}

// checkLabels checks what heads every sheet.
func (c *checker) checkLabels() {
	c.length("spec.unit", c.spec.Unit, maxIDLength)
	if _, err := time.Parse(time.DateOnly, c.spec.Date); err != nil && c.spec.Date != "" {
		c.fault("spec.date", `must be a date such as "2026-03-16", but is %.40q`, c.spec.Date)
	}
}

// WithoutText returns a spec without what only people read, so that a corrected phone number is no
// reason to plan again. The date stays if it may pick the rows of a table.
func WithoutText(spec v1alpha1.ProblemSpec) v1alpha1.ProblemSpec {
	spec.Unit = ""
	if spec.StopsFrom == nil && spec.OrdersFrom == nil && spec.VehiclesFrom == nil {
		spec.Date = ""
	}
	spec.Stops = slices.Clone(spec.Stops)
	for i := range spec.Stops {
		stop := &spec.Stops[i]
		stop.Address, stop.Phone, stop.Notes, stop.References = "", "", "", nil
	}
	spec.Vehicles = slices.Clone(spec.Vehicles)
	for i := range spec.Vehicles {
		spec.Vehicles[i].Driver = ""
	}
	return spec
}
