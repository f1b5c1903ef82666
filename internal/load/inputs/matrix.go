package inputs

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

// maxMatrixValues is room for the ids and the rows of the largest plan.
const maxMatrixValues = 100_000

type matrixFile struct {
	// IDs name the rows and columns. Without them, those are the depots, the stops and the places.
	IDs             []string `json:"ids,omitempty"`
	v1alpha1.Matrix `json:",inline"`
}

// readMatrix fills the spec's empty matrix from a JSON file.
func readMatrix(spec *v1alpha1.ProblemSpec, file *importer.File, maxBytes int64) plan.Faults {
	var m matrixFile
	if faults := decodeJSON(file, maxBytes, maxMatrixValues, &m); len(faults) > 0 {
		return faults
	}
	var flaws []document.Flaw
	if m.IDs != nil {
		flaws = m.arrange(spec)
	}
	*spec.Travel.Matrix = m.Matrix
	return faultsIn(file, flaws)
}

// arrange keeps the rows and columns of the spec's places, in the spec's order. A stop may share
// an id with a depot or a place: the two then come in the spec's order.
func (m *matrixFile) arrange(spec *v1alpha1.ProblemSpec) []document.Flaw {
	flaws := append(m.checkSquare("distances", m.Distances), m.checkSquare("durations", m.Durations)...)
	positions := map[string][]int{}
	for i, id := range m.IDs {
		positions[id] = append(positions[id], i)
	}
	var ids []string
	for _, depot := range spec.Depots {
		ids = append(ids, depot.ID)
	}
	for _, stop := range spec.Stops {
		ids = append(ids, stop.ID)
	}
	for _, place := range spec.Places {
		ids = append(ids, place.ID)
	}
	wanted := map[string]int{}
	for _, id := range ids {
		wanted[id]++
	}
	var order []int
	for _, id := range ids {
		if listed := len(positions[id]); listed != wanted[id] {
			flaws = append(flaws, document.Flaw{Path: "ids", Message: fmt.Sprintf(
				"must list %.128q once for each depot, stop or place of that id, but lists it %d times", id, listed)})
			continue
		}
		order, positions[id] = append(order, positions[id][0]), positions[id][1:]
		wanted[id]--
	}
	if len(flaws) == 0 {
		m.Distances, m.Durations = pick(m.Distances, order), pick(m.Durations, order)
	}
	return flaws
}

func (m *matrixFile) checkSquare(path string, table [][]float64) []document.Flaw {
	size := len(m.IDs)
	if len(table) != size {
		return []document.Flaw{{Path: path, Message: fmt.Sprintf("must have %d rows, one for each id, but has %d", size, len(table))}}
	}
	if i := slices.IndexFunc(table, func(row []float64) bool { return len(row) != size }); i >= 0 {
		return []document.Flaw{{
			Path:    fmt.Sprintf("%s[%d]", path, i),
			Message: fmt.Sprintf("must have %d entries, one for each id, but has %d", size, len(table[i])),
		}}
	}
	return nil
}

func pick(table [][]float64, order []int) [][]float64 {
	picked := make([][]float64, len(order))
	for i, from := range order {
		picked[i] = make([]float64, len(order))
		for k, to := range order {
			picked[i][k] = table[from][to]
		}
	}
	return picked
}
