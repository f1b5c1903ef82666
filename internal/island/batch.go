package island

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

// A batch is solutions one after another, as unsigned varints:
//
//	solution = routes route...
//	route    = head visits (stop quantity)...
//	head     = type + continues × problem.MaxTypes
//
// Batches cross the ring several times a second, which JSON would make a large share of the work.

const (
	// maxBatchSolutions is above any number of migrants that a plan can ask for.
	maxBatchSolutions = 128
	maxRouteHead      = (problem.MaxTrips+1)*problem.MaxTypes - 1
)

var errMalformedBatch = errors.New("malformed solution")

// encodeBatch encodes as many of the solutions as a batch can hold, and always the first.
func encodeBatch(solutions []solution.Solution) []byte {
	var data []byte
	for i, s := range solutions {
		longer := appendSolution(data, s)
		if i > 0 && (i == maxBatchSolutions || len(longer) > maxBatchBytes) {
			break
		}
		data = longer
	}
	return data
}

func appendSolution(data []byte, s solution.Solution) []byte {
	data = binary.AppendUvarint(data, uint64(len(s.Routes)))
	for _, route := range s.Routes {
		data = binary.AppendUvarint(data, uint64(route.Type)+uint64(route.Continues)*problem.MaxTypes)
		data = binary.AppendUvarint(data, uint64(len(route.Visits)))
		for _, visit := range route.Visits {
			data = binary.AppendUvarint(data, uint64(visit.Stop))
			data = binary.AppendUvarint(data, uint64(visit.Quantity))
		}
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
	routes := make([]solution.Route, r.length(problem.MaxTrips))
	for i := range routes {
		head := int(r.number(maxRouteHead))
		routes[i].Type, routes[i].Continues = head%problem.MaxTypes, head/problem.MaxTypes
		visits := make([]solution.Visit, r.length(problem.MaxStops))
		for j := range visits {
			visits[j].Stop = int(r.number(problem.MaxStops))
			visits[j].Quantity = int64(r.number(math.MaxInt64))
		}
		routes[i].Visits = visits
	}
	return solution.Solution{Routes: routes}
}

// length reads the length of a list. Both routes and visits take two bytes at least.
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
