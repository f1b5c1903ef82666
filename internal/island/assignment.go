package island

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// An assignment travels as its own JSON, then the problem's, then each matrix row by row: metres and
// seconds as little-endian int32. In JSON a matrix would be four times the size.
const legBytes = 8

// wireProblem is a problem without its matrices. Roads that several vehicle types share travel once.
type wireProblem struct {
	problem.Problem
	// Places counts the rows of each matrix. Unset, it is one for each depot and stop.
	Places int `json:",omitempty"`
	// Roads are those of the vehicle types that have their own.
	Roads []problem.Travel `json:",omitempty"`
	// RoadsOf gives such a type its index in Roads, or sameRoads.
	RoadsOf map[int]int `json:",omitempty"`
}

// sameRoads stands for a vehicle type's pointer to the problem's own Travel.
const sameRoads = -1

// travels lists the roads in the order of their matrices.
func (w *wireProblem) travels() []*problem.Travel {
	travels := []*problem.Travel{&w.Travel}
	for i := range w.Roads {
		travels = append(travels, &w.Roads[i])
	}
	return travels
}

// EncodeProblem returns the part of an assignment that all the islands of a run share.
func EncodeProblem(p *problem.Problem) ([]byte, error) {
	wire := wireProblem{Problem: *p, RoadsOf: map[int]int{}}
	wire.Types = slices.Clone(p.Types)
	index := map[*problem.Travel]int{&p.Travel: sameRoads}
	for i, t := range p.Types {
		if t.Travel == nil {
			continue
		}
		if _, known := index[t.Travel]; !known {
			index[t.Travel], wire.Roads = len(wire.Roads), append(wire.Roads, *t.Travel)
		}
		wire.RoadsOf[i], wire.Types[i].Travel = index[t.Travel], nil
	}
	var rows [][]problem.Leg
	for _, travel := range wire.travels() {
		rows, travel.Matrix, wire.Places = append(rows, travel.Matrix...), nil, max(wire.Places, len(travel.Matrix))
	}
	text, err := json.Marshal(wire)
	if err != nil {
		return nil, err
	}
	size := len(text)
	for _, row := range rows {
		size += len(row) * legBytes
	}
	if size > maxAssignmentBytes {
		return nil, fmt.Errorf("the problem and its matrices take %d MiB; an island accepts %d MiB", size>>20, maxAssignmentBytes>>20)
	}
	data := append(make([]byte, 0, size), text...)
	for _, row := range rows {
		for _, leg := range row {
			data = binary.LittleEndian.AppendUint32(data, uint32(leg.Metres))
			data = binary.LittleEndian.AppendUint32(data, uint32(leg.Seconds))
		}
	}
	return data, nil
}

// task is an assignment with its problem.
type task struct {
	Assignment
	problem *problem.Problem
}

func decodeTask(body io.Reader) (t task, err error) {
	decoder := json.NewDecoder(body)
	if err := decoder.Decode(&t.Assignment); err != nil {
		return task{}, fmt.Errorf("reading the assignment: %w", err)
	}
	wire := new(wireProblem)
	if err := decoder.Decode(wire); err != nil {
		return task{}, fmt.Errorf("reading the problem: %w", err)
	}
	travels, matrices := wire.travels(), bufio.NewReader(io.MultiReader(decoder.Buffered(), body))
	for _, travel := range travels {
		if travel.Globe != nil || travel.Plane != nil {
			continue
		}
		if travel.Matrix, err = decodeMatrix(matrices, cmp.Or(wire.Places, len(wire.Depots)+len(wire.Stops))); err != nil {
			return task{}, fmt.Errorf("reading the matrix: %w", err)
		}
	}
	for vehicle, roads := range wire.RoadsOf {
		if vehicle < 0 || vehicle >= len(wire.Types) || roads < sameRoads || roads >= len(wire.Roads) {
			return task{}, fmt.Errorf("reading the problem: vehicle type %d cannot have roads %d", vehicle, roads)
		}
		wire.Types[vehicle].Travel = travels[roads-sameRoads]
	}
	t.problem = &wire.Problem
	if err := t.problem.Validate(); err != nil {
		return task{}, fmt.Errorf("invalid problem: %w", err)
	}
	return t, nil
}

// decodeMatrix allocates a row only once its bytes have arrived.
func decodeMatrix(body io.Reader, places int) ([][]problem.Leg, error) {
	matrix, data := make([][]problem.Leg, places), make([]byte, places*legBytes)
	for from := range matrix {
		if _, err := io.ReadFull(body, data); err != nil {
			return nil, err
		}
		matrix[from] = make([]problem.Leg, places)
		for to := range places {
			leg := data[to*legBytes:]
			matrix[from][to] = problem.Leg{
				Metres:  problem.Metres(binary.LittleEndian.Uint32(leg)),
				Seconds: problem.Seconds(binary.LittleEndian.Uint32(leg[4:])),
			}
		}
	}
	return matrix, nil
}
