package plan

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/solver/problem"
)

const maxMeasureLength = 64

var plainKey = regexp.MustCompile(`^[\pL\pN_-]{1,64}$`)

// entry returns the path of one key of a map.
func entry(path, key string) string {
	if !plainKey.MatchString(key) {
		return fmt.Sprintf("%s[%.64q]", path, key)
	}
	return path + "." + key
}

// firstUses holds the path at which each name of a load first appears.
type firstUses map[string]string

func (f firstUses) add(list string, position int, field string, amounts map[string]float64) {
	for name := range amounts {
		if f[name] == "" {
			f[name] = entry(item(list, position)+"."+field, name)
		}
	}
}

func (f firstUses) names() []string { return slices.Sorted(maps.Keys(f)) }

// measureNames returns the names of all loads and limits, sorted.
func (c *compiler) measureNames() []string {
	limited, ordered, categories := firstUses{}, firstUses{}, map[string]bool{}
	for i := range c.spec.VehicleTypes {
		limited.add("spec.vehicleTypes", i, "limits", c.spec.VehicleTypes[i].Limits)
	}
	for i := range c.spec.Stops {
		ordered.add("spec.stops", i, "loads", c.spec.Stops[i].Loads)
		categories[c.spec.Stops[i].Category] = true
		for k := range c.spec.Stops[i].Orders {
			ordered.add(item("spec.stops", i)+".orders", k, "loads", c.spec.Stops[i].Orders[k].Loads)
			categories[c.spec.Stops[i].Orders[k].Category] = true
		}
	}
	all := maps.Clone(ordered)
	maps.Copy(all, limited)
	// The limits come first, so that the name past the last is more likely the misspelt one.
	measures := append(limited.names(), slices.DeleteFunc(ordered.names(), func(name string) bool { return limited[name] != "" })...)
	if len(measures) > problem.MaxMeasures {
		c.fault(all[measures[problem.MaxMeasures]], "is one name too many: a plan has at most %d in its loads and limits, and this has %d, with %.64q",
			problem.MaxMeasures, len(measures), measures[:problem.MaxMeasures])
		return nil
	}
	slices.Sort(measures)
	for _, name := range measures {
		c.length(all[name], name, maxMeasureLength)
		switch {
		case strings.TrimSpace(name) == "":
			c.fault(all[name], "needs a name, such as kg")
		case limited[name] == "":
			c.warn(all[name], "limits nothing, since no vehicle type has it in its limits%s", spelling.Hint(name, limited.names()))
		case ordered[name] == "" && !categories[name] && c.hasOrders():
			c.warn(all[name], "limits nothing, since no stop has it in its loads%s",
				spelling.Hint(name, append(ordered.names(), slices.Sorted(maps.Keys(categories))...)))
		}
	}
	return measures
}

// hasOrders is false for a day with no stops, and while the stops or the orders are still to be read.
func (c *compiler) hasOrders() bool { return len(c.spec.Stops) > 0 && c.spec.OrdersFrom == nil }

// amounts returns loads or limits in the order of the measures, or nil if there are none.
func (c *compiler) amounts(path string, named map[string]float64, unset float64) []float64 {
	if len(named) == 0 {
		return nil
	}
	amounts := slices.Repeat([]float64{unset}, len(c.measures))
	for i, name := range c.measures {
		if value, set := named[name]; set && c.notNegative(entry(path, name), value, problem.MaxQuantity) {
			amounts[i] = float64(c.decimal(entry(path, name), value)) / 1000
		}
	}
	return amounts
}

// fillCompartment counts an order's quantity against the limit that is named after its category, unless it gives that load itself.
func (c *compiler) fillCompartment(spec *v1alpha1.Order, order *problem.Stop) {
	measure := slices.Index(c.measures, spec.Category)
	if _, isGiven := spec.Loads[spec.Category]; measure < 0 || isGiven {
		return
	}
	if order.Loads == nil {
		order.Loads = make([]float64, len(c.measures))
	}
	order.Loads[measure] = float64(cmp.Or(order.Demand, order.Pickup)*c.step) / 1000
}

// namedLoads leaves out the measures of which a trip carries nothing.
func (p *Plan) namedLoads(loads []float64) map[string]float64 {
	var named map[string]float64
	for i, load := range loads {
		if load = math.Round(load*1000) / 1000; load == 0 {
			continue
		}
		if named == nil {
			named = map[string]float64{}
		}
		named[p.Problem.Measures[i]] = load
	}
	return named
}

// room returns the steps that an empty vehicle holds of goods like a stop's, and the measure that
// sets that number, or -1 if the capacity does.
func room(stop *problem.Stop, vehicle *problem.VehicleType) (steps int64, measure int) {
	steps, measure = vehicle.Capacity, -1
	for i := range min(len(stop.Loads), len(vehicle.Limits)) {
		if stop.Loads[i] == 0 || vehicle.Limits[i] == problem.Unlimited {
			continue
		}
		fits := math.Floor(vehicle.Limits[i] * (1 + problem.LoadTolerance) / stop.Loads[i] * float64(cmp.Or(stop.Demand, stop.Pickup)))
		if fits < float64(steps) {
			steps, measure = int64(fits), i
		}
	}
	return steps, measure
}
