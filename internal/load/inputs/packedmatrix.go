package inputs

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Packed matrices are a line of JSON, and then one gzip stream of each one's metres and seconds. A
// table holds the legs above its diagonal, and then by how much the way back differs. Those numbers
// are written as four runs of bytes, the lowest first, since each run then compresses to about its entropy.

const (
	matricesMark = `{"atollMatrices":`
	// maxPackedLegs is about what an island accepts.
	maxPackedLegs = 32_000_000
	noRoad        = -1
)

type matricesHeader struct {
	// Names has an empty one for travel.matrix.
	Names  []string `json:"atollMatrices"`
	Places int      `json:"places"`
}

func (h matricesHeader) legs() int64 { return int64(len(h.Names)) * int64(h.Places) * int64(h.Places) }

// PackMatrices returns a file for matrixFrom with all the matrices of a valid spec, in the whole metres
// and seconds to which the solver rounds them.
func PackMatrices(travel *v1alpha1.Travel) ([]byte, error) {
	matrices := travel.Matrices
	if travel.Matrix != nil {
		matrices = append(slices.Clip(matrices), v1alpha1.NamedMatrix{Matrix: *travel.Matrix})
	}
	header := matricesHeader{Places: len(matrices[0].Distances)}
	misfits := func(table [][]float64) bool {
		return len(table) != header.Places || slices.ContainsFunc(table, func(row []float64) bool { return len(row) != header.Places })
	}
	for _, m := range matrices {
		if header.Names = append(header.Names, m.Name); misfits(m.Distances) || misfits(m.Durations) {
			return nil, errors.New("the matrices must be square, and all of one size")
		}
	}
	if header.legs() > maxPackedLegs {
		return nil, fmt.Errorf("the matrices hold %d legs, and the limit on a cluster is %d", header.legs(), maxPackedLegs)
	}
	var file bytes.Buffer
	if err := json.NewEncoder(&file).Encode(header); err != nil {
		return nil, err
	}
	packer, _ := gzip.NewWriterLevel(&file, gzip.BestSpeed) // The level is valid.
	for _, m := range matrices {
		packTable(packer, m.Distances, 1000)
		packTable(packer, m.Durations, 1)
	}
	err := packer.Close()
	return file.Bytes(), err
}

func packTable(packer *gzip.Writer, table [][]float64, scale float64) {
	whole := func(value float64) int32 {
		if value == noRoad {
			return noRoad
		}
		return int32(math.Floor(float64(value*scale) + 0.5))
	}
	pairs := len(table) * (len(table) - 1) / 2
	codes, pair := make([]uint32, 2*pairs), 0
	for from := range table {
		for to := from + 1; to < len(table); to, pair = to+1, pair+1 {
			there, back := whole(table[from][to]), whole(table[to][from])
			codes[pair], codes[pairs+pair] = zigzag(there), zigzag(back-there)
		}
	}
	run := make([]byte, len(codes))
	for shift := 0; shift < 32; shift += 8 {
		for i, code := range codes {
			run[i] = byte(code >> shift)
		}
		_, _ = packer.Write(run) // Close reports its error.
	}
}

func zigzag(value int32) uint32  { return uint32(value<<1 ^ value>>31) }
func unzigzag(code uint32) int32 { return int32(code>>1) ^ -int32(code&1) }

// PackedLegs returns how many legs a file unpacks to, or 0 if it does not hold packed matrices.
func PackedLegs(file []byte) int64 {
	header, _ := readHeader(file)
	return header.legs()
}

func readHeader(file []byte) (header matricesHeader, packed []byte) {
	if !bytes.HasPrefix(file, []byte(matricesMark)) {
		return matricesHeader{}, nil
	}
	line, packed, _ := bytes.Cut(file, []byte("\n"))
	if json.Unmarshal(line, &header) != nil || len(header.Names) > problem.MaxTypes+1 ||
		header.Places < 0 || header.Places > maxPackedLegs || header.legs() > maxPackedLegs {
		return matricesHeader{}, nil
	}
	return header, packed
}

func unpackMatrices(file []byte) ([]v1alpha1.NamedMatrix, error) {
	header, packed := readHeader(file)
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	matrices := make([]v1alpha1.NamedMatrix, len(header.Names))
	for i := 0; i < len(matrices) && err == nil; i++ {
		matrices[i].Name = header.Names[i]
		if matrices[i].Distances, err = unpackTable(unpacker, header.Places, 1000); err == nil {
			matrices[i].Durations, err = unpackTable(unpacker, header.Places, 1)
		}
	}
	if err == nil {
		// The checksum is at the end.
		_, err = io.Copy(io.Discard, io.LimitReader(unpacker, 1))
	}
	if err != nil {
		return nil, fmt.Errorf("the packed matrices are damaged: %w", err)
	}
	return matrices, nil
}

func unpackTable(unpacker io.Reader, places int, scale float64) ([][]float64, error) {
	pairs := places * (places - 1) / 2
	codes, run := make([]uint32, 2*pairs), make([]byte, 2*pairs)
	for shift := 0; shift < 32; shift += 8 {
		if _, err := io.ReadFull(unpacker, run); err != nil {
			return nil, err
		}
		for i, digit := range run {
			codes[i] |= uint32(digit) << shift
		}
	}
	scaled := func(whole int32) float64 {
		if whole == noRoad {
			return noRoad
		}
		return float64(whole) / scale
	}
	table, pair := slices.Collect(slices.Chunk(make([]float64, places*places), places)), 0
	for from := range table {
		for to := from + 1; to < places; to, pair = to+1, pair+1 {
			there := unzigzag(codes[pair])
			table[from][to], table[to][from] = scaled(there), scaled(there+unzigzag(codes[pairs+pair]))
		}
	}
	return table, nil
}
