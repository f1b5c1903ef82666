package plan

import (
	"regexp"

	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

var profileName = regexp.MustCompile(`^[\w.-]{1,63}$`)

// CheckSources is Check for only the fields that point outside the spec.
func CheckSources(spec *v1alpha1.ProblemSpec) Faults {
	c := checker{spec: spec}
	c.checkSources()
	return c.faults
}

func (c *checker) checkSources() {
	if from := c.spec.BaseFrom; from != nil {
		c.checkKey("spec.baseFrom", *from)
	}
	if from := c.spec.StopsFrom; from != nil {
		c.checkTableSource("spec.stopsFrom", from)
		if len(c.spec.Stops) > 0 {
			c.fault("spec.stopsFrom", "cannot be given together with stops")
		}
	}
	if from := c.spec.OrdersFrom; from != nil {
		c.checkTableSource("spec.ordersFrom", from)
	}
	if from := c.spec.VehiclesFrom; from != nil {
		c.checkTableSource("spec.vehiclesFrom", from)
		if len(c.spec.Vehicles) > 0 {
			c.fault("spec.vehiclesFrom", "cannot be given together with vehicles")
		}
	}
	for i := range c.spec.VehicleTypes {
		if profile := c.spec.VehicleTypes[i].Profile; profile != "" {
			c.checkProfile(item("spec.vehicleTypes", i)+".profile", profile)
		}
	}
	travel := c.spec.Travel
	if travel == nil {
		return
	}
	if travel.MatrixFrom != nil {
		c.checkKey("spec.travel.matrixFrom", *travel.MatrixFrom)
		if travel.Matrix != nil {
			c.fault("spec.travel.matrixFrom", "cannot be given together with matrix")
		}
	}
	if travel.Profile != "" && !profileName.MatchString(travel.Profile) {
		c.fault("spec.travel.profile", "must be a name that the cluster's administrator gave to a server, and never a URL")
	}
	if travel.Profile != "" && (travel.Matrix != nil || travel.MatrixFrom != nil) {
		c.fault("spec.travel.profile", "cannot be given together with matrix or matrixFrom")
	}
}

func (c *checker) checkTableSource(path string, from *v1alpha1.TableSource) {
	c.checkKey(path, from.ConfigMapKey)
	if from.Decimal != "" {
		c.oneOf(path+".decimal", from.Decimal, "point", "comma")
	}
	if from.Times != "" {
		c.oneOf(path+".times", from.Times, "clock", "hhmm", "minutes")
	}
}

func (c *checker) checkKey(path string, ref v1alpha1.ConfigMapKey) {
	if len(validation.IsDNS1123Subdomain(ref.ConfigMap)) > 0 {
		c.fault(path+".configMap", `must be a name of lower-case letters, digits, "-" and ".", but is %.60q`, ref.ConfigMap)
	}
	if len(validation.IsConfigMapKey(ref.Key)) > 0 {
		c.fault(path+".key", `must be a file name of letters, digits, "-", "_" and ".", but is %.60q`, ref.Key)
	}
}

// pendingSources keeps a spec from being solved without the data that it points to.
func pendingSources(spec *v1alpha1.ProblemSpec) Faults {
	c := checker{spec: spec}
	pending := func(path string, set bool) {
		if set {
			c.fault(path, "has not been read")
		}
	}
	pending("spec.baseFrom", spec.BaseFrom != nil)
	pending("spec.stopsFrom", spec.StopsFrom != nil)
	pending("spec.ordersFrom", spec.OrdersFrom != nil)
	pending("spec.vehiclesFrom", spec.VehiclesFrom != nil)
	if travel := spec.Travel; travel != nil {
		pending("spec.travel.matrixFrom", travel.MatrixFrom != nil)
		pending("spec.travel.profile", travel.Profile != "")
	}
	for i := range spec.VehicleTypes {
		if profile := spec.VehicleTypes[i].Profile; profile != "" && matrixOf(spec, profile) < 0 {
			c.fault(item("spec.vehicleTypes", i)+".profile", "%s has no matrix named %q, and no routing server has given one", matrices, profile)
		}
	}
	return c.faults
}
