package hybrid

import "math"

// thermostat scales temperatures to a plan's costs.
type thermostat struct {
	founder, offspring, last float64
}

// newThermostat measures the engine's solution. Longer routes take more heat to reshape.
func newThermostat(e *engine) thermostat {
	scale := e.costScale()
	heat := math.Pow(float64(max(e.visits, 1))/float64(max(e.trips, 1)), heatPower)
	return thermostat{founder: hot * heat * scale, offspring: warm * heat * scale, last: cold * scale}
}

func (t thermostat) temperature(c *child) float64 {
	first := t.offspring
	if c.founder {
		first = t.founder
	}
	return math.Pow(first, 1-c.phase) * math.Pow(t.last, c.phase)
}

// costScale is the size of a typical change in cost: the price of the mean leg between two stops,
// at the plan's mean price per metre. Legs to and from the depot say little, as few moves change them.
func (e *engine) costScale() float64 {
	var metres, innerMetres, innerLegs float64
	for id := range e.routes {
		if r := &e.routes[id]; r.kind != noKind {
			metres += float64(r.metres)
			innerMetres += float64(r.metres) - float64(r.visits[0].metres) - float64(r.visits[r.stops()].metres)
			innerLegs += float64(r.stops() - 1)
		}
	}
	const leastShareOfLeg = 0.03
	return max(e.cost/max(metres, 1)*innerMetres/max(innerLegs, 1), leastShareOfLeg*e.cost/float64(e.visits+e.trips+1))
}
