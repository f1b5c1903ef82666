package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// defaultSteps are the choices for an unset quantityStep, in thousandths.
var defaultSteps = []int64{1000, 500, 250, 100, 10, 1}

// Quantity returns a number of the problem's steps in the spec's unit.
func (p *Plan) Quantity(steps int64) float64 { return float64(steps) * float64(p.Step) / 1000 }

// quantity writes a number of steps in the spec's unit.
func (c *compiler) quantity(steps int64) string {
	return words.Number(float64(steps) * float64(c.step) / 1000)
}

// thousandths reports false for a quantity with more than three decimals. It forgives the error of
// binary arithmetic, as in 0.30000000000000004.
func thousandths(quantity float64) (int64, bool) {
	scaled := quantity * 1000
	rounded := math.Round(scaled)
	return int64(rounded), math.Abs(scaled-rounded) <= 1e-6+rounded*1e-15 && (rounded != 0 || quantity == 0)
}

// decimal returns a quantity in thousandths, or 0 after a fault.
func (c *compiler) decimal(path string, quantity float64) int64 {
	value, exact := thousandths(quantity)
	if !exact {
		c.fault(path, "must have at most three decimals, but is %s", words.Number(quantity))
		return 0
	}
	return value
}

func (c *compiler) quantityStep() int64 {
	const path = "spec.quantityStep"
	if step := c.spec.QuantityStep; step != nil {
		if !c.positive(path, *step, problem.MaxQuantity) {
			return 1
		}
		return max(1, c.decimal(path, *step))
	}
	for _, step := range defaultSteps {
		uneven := func(quantity float64) bool {
			value, exact := thousandths(quantity)
			return exact && math.Abs(quantity) <= problem.MaxQuantity && value%step != 0
		}
		if !slices.ContainsFunc(c.spec.Stops, func(stop v1alpha1.Stop) bool {
			return uneven(stop.Demand) || uneven(stop.Pickup) ||
				slices.ContainsFunc(stop.Orders, func(order v1alpha1.Order) bool { return uneven(order.Demand) || uneven(order.Pickup) })
		}) {
			return step
		}
	}
	return 1
}

// steps returns a quantity to deliver or collect as a number of steps.
func (c *compiler) steps(path string, quantity float64) int64 {
	step := float64(c.step) / 1000
	if !c.notNegative(path, quantity, problem.MaxQuantity*min(1, step)) {
		return 0
	}
	value := c.decimal(path, quantity)
	if value%c.step != 0 {
		c.fault(path, "must be a multiple of spec.quantityStep, %s, but is %s", words.Number(step), words.Number(quantity))
	}
	return value / c.step
}

// leastSteps returns a lower limit on a quantity, rounded up to whole steps.
func (c *compiler) leastSteps(path string, quantity float64) int64 {
	if !c.notNegative(path, quantity, problem.MaxQuantity) {
		return 0
	}
	return min((c.decimal(path, quantity)+c.step-1)/c.step, problem.MaxQuantity)
}

func (c *compiler) capacity(path string, quantity float64) int64 {
	if !c.positive(path, quantity, math.MaxFloat64) {
		return 0
	}
	value := c.decimal(path, min(quantity, problem.MaxQuantity))
	if value > 0 && value < c.step {
		c.warn(path, "holds less than one step of %s, so it can carry nothing; set a finer spec.quantityStep",
			words.Number(float64(c.step)/1000))
	}
	return min(value/c.step, problem.MaxQuantity)
}

func (c *compiler) noteSpareRoom(vehicleType int, capacity float64) {
	if value, _ := thousandths(min(capacity, problem.MaxQuantity)); value%c.step > 0 {
		if c.spareRoom == nil {
			c.spareRoom = map[int]int64{}
		}
		c.spareRoom[vehicleType] = value % c.step
	}
}

// finerStep words the remedy for a stop that is short of room, if whole steps waste some of that.
func (p *Plan) finerStep(stop int) string {
	for t := range p.Problem.Types {
		vehicle, spare := &p.Problem.Types[t], p.spareRoom[t]
		if spare > 0 && vehicle.Count != 0 && p.Problem.Accepts(stop, t) && p.Problem.Stops[stop].MaxVisits != 1 && !p.Problem.Stops[stop].Whole {
			return fmt.Sprintf("; steps of %s leave %s of each %q empty, so set spec.quantityStep to %s if orders can be split that finely",
				words.Number(p.Quantity(1)), words.Number(float64(spare)/1000), vehicle.Name, words.Number(float64(commonDivisor(spare, p.Step))/1000))
		}
	}
	return ""
}
