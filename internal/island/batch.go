package island

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A batch is solutions one after another, as unsigned varints:
//
//	solution = routes route...
//	route    = type continues parts [vehicle] [depot to] visits (stop quantity [pickup] [joins])... [schedule] [runs]
//	schedule = departure (arrival start departure)... return breaks (start end)...
//	runs     = count (from to departure arrival)...
//
// The parts say which of the bracketed fields follow. Each time of a schedule is a signed varint: the seconds since the time before it.
//
// Batches cross the ring several times a second, which JSON would make a large share of the work.

// maxBatchSolutions is above any number of migrants that a plan can ask for.
const maxBatchSolutions = 128

// The parts that a route may have.
const (
	withVehicle = 1 << iota
	withPickups
	withSchedule
	withJoins
	withEnds
	withEmptyRuns
	allParts = withVehicle | withPickups | withSchedule | withJoins | withEnds | withEmptyRuns
)

var errMalformedBatch = errors.New("malformed solution")

// encodeBatch encodes as many of the solutions as fill a batch, and always the first. They must be feasible.
func encodeBatch(solutions []solution.Solution) []byte {
	var data []byte
	for i, s := range solutions {
		longer := appendSolution(data, s)
		if i > 0 && (i == maxBatchSolutions || len(longer) > fullBatchBytes) {
			break
		}
		data = longer
	}
	return data
}

func appendSolution(data []byte, s solution.Solution) []byte {
	data = binary.AppendUvarint(data, uint64(len(s.Routes)))
	for _, route := range s.Routes {
		data = appendRoute(data, route)
	}
	return data
}

func partsOf(route problem.Route) (parts uint64) {
	if route.Vehicle != 0 {
		parts |= withVehicle
	}
	if slices.ContainsFunc(route.Visits, func(v problem.Visit) bool { return v.Pickup != 0 }) {
		parts |= withPickups
	}
	if slices.ContainsFunc(route.Visits, func(v problem.Visit) bool { return v.Joins }) {
		parts |= withJoins
	}
	if route.Schedule != nil {
		parts |= withSchedule
	}
	if route.Ends != nil {
		parts |= withEnds
	}
	if route.Schedule != nil && len(route.Schedule.EmptyRuns) > 0 {
		parts |= withEmptyRuns
	}
	return parts
}

func appendRoute(data []byte, route problem.Route) []byte {
	parts := partsOf(route)
	data = binary.AppendUvarint(data, uint64(route.Type))
	data = binary.AppendUvarint(data, uint64(route.Continues))
	data = binary.AppendUvarint(data, parts)
	if parts&withVehicle != 0 {
		data = binary.AppendUvarint(data, uint64(route.Vehicle))
	}
	if parts&withEnds != 0 {
		data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(route.Ends.Depot)), uint64(route.Ends.To))
	}
	data = binary.AppendUvarint(data, uint64(len(route.Visits)))
	for _, visit := range route.Visits {
		data = binary.AppendUvarint(data, uint64(visit.Stop))
		data = binary.AppendUvarint(data, uint64(visit.Quantity))
		if parts&withPickups != 0 {
			data = binary.AppendUvarint(data, uint64(visit.Pickup))
		}
		if visit.Joins {
			data = append(data, 1)
		} else if parts&withJoins != 0 {
			data = append(data, 0)
		}
	}
	if parts&withSchedule != 0 {
		data = appendSchedule(data, route.Schedule)
	}
	if parts&withEmptyRuns != 0 {
		data = binary.AppendUvarint(data, uint64(len(route.Schedule.EmptyRuns)))
		for _, run := range route.Schedule.EmptyRuns {
			for _, number := range [...]int{int(run.From), int(run.To), int(run.Departure), int(run.Arrival)} {
				data = binary.AppendUvarint(data, uint64(number))
			}
		}
	}
	return data
}

func appendSchedule(data []byte, s *problem.Schedule) []byte {
	var last problem.Seconds
	appendTimes := func(times ...problem.Seconds) {
		for _, t := range times {
			data, last = binary.AppendVarint(data, int64(t)-int64(last)), t
		}
	}
	appendTimes(s.Departure)
	for _, visit := range s.Visits {
		appendTimes(visit.Arrival, visit.Start, visit.Departure)
	}
	appendTimes(s.Return)
	data = binary.AppendUvarint(data, uint64(len(s.Breaks)))
	for _, b := range s.Breaks {
		appendTimes(b.Start, b.End)
	}
	return data
}

// decodeBatch checks the form of a batch, not whether its routes are feasible. It allocates in
// proportion to the bytes it is given, whatever lengths they claim.
func decodeBatch(data []byte) ([]solution.Solution, error) {
	var solutions []solution.Solution
	for r := (batchReader{rest: data}); len(r.rest) > 0; {
		solutions = append(solutions, r.solution())
		if r.failed || len(solutions) > maxBatchSolutions {
			return nil, errMalformedBatch
		}
	}
	return solutions, nil
}

// batchReader reads zeros once it has failed, so that its caller checks only at the end.
type batchReader struct {
	rest   []byte
	failed bool
}

func (r *batchReader) solution() solution.Solution {
	routes := make([]problem.Route, r.length(problem.MaxTrips))
	for i := range routes {
		routes[i] = r.route()
	}
	return solution.Solution{Routes: routes}
}

func (r *batchReader) route() problem.Route {
	route := problem.Route{Type: int(r.number(problem.MaxTypes - 1)), Continues: int(r.number(problem.MaxTrips))}
	parts := r.number(allParts)
	if parts&withVehicle != 0 {
		route.Vehicle = int(r.number(problem.MaxTrips))
	}
	if parts&withEnds != 0 {
		route.Ends = &problem.Ends{Depot: int(r.terminal()), To: r.terminal()}
	}
	route.Visits = make([]problem.Visit, r.length(problem.MaxOrders))
	for i := range route.Visits {
		visit := &route.Visits[i]
		visit.Stop, visit.Quantity = int(r.number(problem.MaxOrders)), int64(r.number(math.MaxInt64))
		if parts&withPickups != 0 {
			visit.Pickup = int64(r.number(math.MaxInt64))
		}
		visit.Joins = parts&withJoins != 0 && r.number(1) == 1
	}
	if parts&withSchedule != 0 {
		route.Schedule = r.schedule(len(route.Visits))
		if parts&withEmptyRuns != 0 {
			route.Schedule.EmptyRuns = r.emptyRuns()
		}
	}
	return route
}

func (r *batchReader) terminal() problem.Terminal { return problem.Terminal(r.number(math.MaxInt32)) }

func (r *batchReader) emptyRuns() (runs []problem.EmptyRun) {
	time := func() problem.Seconds { return problem.Seconds(r.number(problem.Never)) }
	for range r.length(maxBatchBytes) {
		runs = append(runs, problem.EmptyRun{From: r.terminal(), To: r.terminal(), Departure: time(), Arrival: time()})
	}
	return runs
}

func (r *batchReader) schedule(visits int) *problem.Schedule {
	var last int64
	next := func() problem.Seconds {
		since, size := binary.Varint(r.rest)
		if size <= 0 || since < -last || since > problem.Never-last {
			r.rest, r.failed = nil, true
			return 0
		}
		r.rest, last = r.rest[size:], last+since
		return problem.Seconds(last)
	}
	s := &problem.Schedule{Departure: next(), Visits: make([]problem.VisitTimes, visits)}
	for i := range s.Visits {
		s.Visits[i] = problem.VisitTimes{Arrival: next(), Start: next(), Departure: next()}
	}
	s.Return = next()
	for range r.length(maxBatchBytes) {
		s.Breaks = append(s.Breaks, problem.Window{Start: next(), End: next()})
	}
	return s
}

// length reads the length of a list. Routes, visits, breaks and empty runs take two bytes at least.
func (r *batchReader) length(limit int) uint64 {
	return r.number(uint64(min(limit, len(r.rest)/2)))
}

func (r *batchReader) number(limit uint64) uint64 {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 || value > limit {
		r.rest, r.failed = nil, true
		return 0
	}
	r.rest = r.rest[size:]
	return value
}
