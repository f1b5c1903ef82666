package benchmark

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/solver/problem"
)

// builder turns a model into a problem.
type builder struct {
	*model
	// places holds the node of each place: depots first.
	places []int
	// kinds holds one vehicle of each type.
	kinds []vehicle
	// stepsPerUnit and secondsPerUnit scale the file's quantities and times to whole numbers.
	stepsPerUnit, secondsPerUnit float64
}

func (m *model) instance() (*Instance, error) {
	if err := m.check(); err != nil {
		return nil, err
	}
	b := builder{model: m}
	b.orderPlaces()
	if err := b.chooseUnits(); err != nil {
		return nil, err
	}
	types, fleet, err := b.types()
	if err != nil {
		return nil, err
	}
	p := &problem.Problem{Types: types, Travel: b.travel()}
	for _, i := range b.places {
		if m.nodes[i].depot {
			p.Depots = append(p.Depots, problem.Depot{ID: strconv.Itoa(i), Window: b.window(i)})
			continue
		}
		stop, err := b.stop(i)
		if err != nil {
			return nil, err
		}
		p.Stops = append(p.Stops, stop)
	}
	if len(p.Stops) > problem.MaxStops {
		return nil, fmt.Errorf("the file has %d customers, but at most %d are supported", len(p.Stops), problem.MaxStops)
	}
	if m.linehaulFirst {
		barPickupsFirst(p)
	}
	instance := &Instance{Name: m.name, Problem: p, prizes: true, Step: int64(1000 / b.stepsPerUnit), nodes: b.places}
	if len(types) > 1 {
		instance.fleet = fleet
	}
	return instance, nil
}

func (b *builder) orderPlaces() {
	for _, depots := range []bool{true, false} {
		for i, n := range b.nodes {
			if n.depot == depots {
				b.places = append(b.places, i)
			}
		}
	}
}

func (b *builder) chooseUnits() error {
	var demands, times []float64
	for _, n := range b.nodes {
		demands = append(demands, n.demand, n.pickup)
		if n.release > 0 {
			times = append(times, n.release)
		}
		if !math.IsInf(n.closes, 1) {
			times = append(times, n.opens, n.closes)
		}
		if n.service > 0 {
			times = append(times, n.service)
		}
	}
	for _, v := range b.vehicles {
		if v.limited {
			times = append(times, v.maxDuration)
		}
	}
	b.stepsPerUnit = scaleFor(demands)
	if len(times) == 0 {
		return nil
	}

	b.secondsPerUnit = scaleFor(times)
	if b.weights == nil {
		grain, _ := b.rounding.grain()
		b.secondsPerUnit = max(b.secondsPerUnit, float64(1000/grain))
	}
	for _, row := range b.weights {
		rounded := make([]float64, len(row))
		for i, distance := range row {
			rounded[i] = float64(b.rounding.metres(distance)) / 1000
		}
		b.secondsPerUnit = max(b.secondsPerUnit, scaleFor(rounded))
	}
	latest := problem.Never / b.secondsPerUnit
	for i, n := range b.nodes {
		// A later end is the file's way to say that the window never closes.
		if max(n.opens, n.service, n.release) > latest {
			return fmt.Errorf("node %d: times above %.0f are not supported", i+b.firstNumber, latest)
		}
	}
	return nil
}

func (b *builder) seconds(time float64) problem.Seconds {
	if math.IsInf(time, 1) {
		return problem.Never
	}
	return problem.Seconds(min(math.Round(time*b.secondsPerUnit), problem.Never))
}

func (b *builder) window(node int) problem.Window {
	return problem.Window{Start: b.seconds(b.nodes[node].opens), End: b.seconds(b.nodes[node].closes)}
}

// types counts equal vehicles as one type, and also returns the type of each vehicle.
func (b *builder) types() (types []problem.VehicleType, fleet []int, err error) {
	for _, v := range b.vehicles {
		if kind := slices.Index(b.kinds, v); kind >= 0 {
			if v.reloads > 0 {
				types[kind].Vehicles += v.count
			} else {
				types[kind].Count += v.count
			}
			fleet = append(fleet, kind)
			continue
		}
		if len(types) == problem.MaxTypes {
			return nil, nil, fmt.Errorf("the file has more than %d kinds of vehicle, the most that are supported", problem.MaxTypes)
		}
		fleet, b.kinds = append(fleet, len(types)), append(b.kinds, v)
		types = append(types, b.vehicleType("v"+strconv.Itoa(len(types)), v))
	}
	return types, fleet, nil
}

func (b *builder) vehicleType(name string, v vehicle) problem.VehicleType {
	t := problem.VehicleType{
		Name:         name,
		Capacity:     int64(v.capacity*b.stepsPerUnit + 1e-6),
		Depot:        slices.Index(b.places, v.depot),
		Tariff:       problem.Tariff{PerKm: v.perUnit},
		DeliverFirst: b.linehaulFirst,
	}
	if v.maxDistance <= maxDistance*problem.MaxStops {
		t.MaxMetres = int64(v.maxDistance*1000 + 1e-6)
	}
	if v.reloads == 0 {
		t.Count, t.MaxDuration, t.Tariff.Fixed = v.count, b.seconds(v.maxDuration), v.fixed
		return t
	}
	// What the file says of a route holds for all the trips of its vehicle together.
	t.Count, t.Vehicles, t.MaxShift, t.Tariff.PerVehicle = problem.Unlimited, v.count, b.seconds(v.maxDuration), v.fixed
	if v.reloads < problem.MaxTrips {
		t.MaxTrips = v.reloads + 1
	}
	return t
}

func (b *builder) stop(i int) (problem.Stop, error) {
	n := &b.nodes[i]
	stop := problem.Stop{
		ID:       strconv.Itoa(i),
		Demand:   int64(math.Round(n.demand * b.stepsPerUnit)),
		Pickup:   int64(math.Round(n.pickup * b.stepsPerUnit)),
		Service:  b.seconds(n.service),
		ReadyAt:  b.seconds(n.release),
		Optional: n.prize > 0,
		SkipCost: n.prize,
	}
	if n.partner > 0 {
		n.pair(i, &stop)
	}
	if !b.split {
		stop.MaxVisits = 1
	}
	if !math.IsInf(n.closes, 1) {
		stop.Windows = []problem.Window{b.window(i)}
	}
	for kind := range b.kinds {
		if b.kinds[kind].allows(i) {
			stop.Types = append(stop.Types, kind)
		}
	}
	switch len(stop.Types) {
	case 0:
		return stop, fmt.Errorf("node %d: VEHICLES_ALLOWED_CLIENTS_SECTION allows no vehicle there", i+b.firstNumber)
	case len(b.kinds):
		stop.Types = nil
	}
	return stop, nil
}

func (b *builder) travel() problem.Travel {
	if b.weights == nil {
		grain, truncate := b.rounding.grain()
		travel := problem.Travel{Plane: &problem.Plane{GrainMetres: grain, Truncate: truncate, SecondsPerKm: b.secondsPerUnit}}
		for _, i := range b.places {
			travel.Points = append(travel.Points, problem.Point{X: b.nodes[i].x, Y: b.nodes[i].y})
		}
		return travel
	}
	matrix := make([][]problem.Leg, len(b.places))
	for from, i := range b.places {
		matrix[from] = make([]problem.Leg, len(b.places))
		for to, j := range b.places {
			metres := b.rounding.metres(b.weights[i][j])
			matrix[from][to] = problem.Leg{Metres: metres, Seconds: b.seconds(float64(metres) / 1000)}
		}
	}
	return problem.Travel{Matrix: matrix}
}

// barPickupsFirst closes the road from each depot to each stop that only returns goods.
func barPickupsFirst(p *problem.Problem) {
	if p.Travel.Matrix == nil {
		matrix := make([][]problem.Leg, len(p.Travel.Points))
		for from := range matrix {
			matrix[from] = make([]problem.Leg, len(matrix))
			for to := range matrix {
				matrix[from][to] = p.Travel.Leg(from, to)
			}
		}
		p.Travel = problem.Travel{Matrix: matrix}
	}
	for i := range p.Stops {
		if p.Stops[i].Demand == 0 && p.Stops[i].Pickup > 0 {
			for depot := range p.Depots {
				p.Travel.Matrix[depot][p.Place(i)] = problem.Leg{Metres: -1, Seconds: -1}
			}
		}
	}
}
