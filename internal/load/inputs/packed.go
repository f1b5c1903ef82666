package inputs

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
)

// A packed file is a piece of a spec that was too large for its plan. Stored plans name such files,
// so every later release must read these forms.

// MaxClusterBytes bounds the text of a file on a cluster. It is far below the CLI's limit, since
// one plan must not take the memory that the operator needs for all.
const MaxClusterBytes = 16 << 20

// maxStopValues is room for a hundred fields at each stop of the largest plan.
const maxStopValues = 2_000_000

type stopsFile struct {
	Stops []v1alpha1.Stop `json:"stops"`
}

type vehiclesFile struct {
	Vehicles []v1alpha1.Vehicle `json:"vehicles"`
	Places   []v1alpha1.Place   `json:"places,omitempty"`
}

// PackStops returns a file for stopsFrom, whose key must end in .json.gz.
func PackStops(stops []v1alpha1.Stop) ([]byte, error) { return packJSON("stops", stopsFile{stops}) }

// PackVehicles returns such a file for vehiclesFrom, with the places too.
func PackVehicles(spec *v1alpha1.ProblemSpec) ([]byte, error) {
	return packJSON("vehicles", vehiclesFile{spec.Vehicles, spec.Places})
}

func isJSON(file *importer.File) bool {
	return file != nil && strings.HasSuffix(strings.TrimSuffix(file.Name, ".gz"), ".json")
}

func packJSON[T stopsFile | vehiclesFile](subject string, content T) ([]byte, error) {
	text, err := json.Marshal(content)
	if err != nil {
		return nil, err
	}
	if len(text) > MaxClusterBytes {
		return nil, fmt.Errorf("the %s take %.1f MiB as JSON, and the limit on a cluster is %d MiB", subject, float64(len(text))/(1<<20), MaxClusterBytes>>20)
	}
	var file bytes.Buffer
	packer := gzip.NewWriter(&file)
	_, _ = packer.Write(text) // Close reports its error.
	err = packer.Close()
	return file.Bytes(), err
}

// Unpack puts the packed files back into a spec, and returns the others. It writes through none of
// the spec's pointers.
func Unpack(spec *v1alpha1.ProblemSpec, files Files, maxBytes int64) (Files, plan.Faults) {
	var faults plan.Faults
	if file := files.Stops; isJSON(file) {
		var read stopsFile
		faults = decodeJSON(file, maxBytes, maxStopValues, &read)
		spec.Stops, spec.StopsFrom, files.Stops = read.Stops, nil, nil
	}
	if file := files.Vehicles; isJSON(file) {
		var read vehiclesFile
		faults = append(faults, decodeJSON(file, maxBytes, maxStopValues, &read)...)
		spec.Vehicles, spec.VehiclesFrom, files.Vehicles = read.Vehicles, nil, nil
		spec.Places = replaceByName(spec.Places, read.Places, placeID)
	}
	if file := files.Matrix; file != nil && PackedLegs(file.Data) > 0 {
		matrices, err := unpackMatrices(file.Data)
		if err != nil {
			return files, append(faults, plan.Fault{Path: file.Name, Message: err.Error()})
		}
		var travel v1alpha1.Travel
		if spec.Travel != nil {
			travel = *spec.Travel
		}
		for _, m := range matrices {
			if m.Name == "" {
				travel.Matrix = &m.Matrix
			} else {
				travel.Matrices = append(slices.Clip(travel.Matrices), m)
			}
		}
		travel.MatrixFrom, spec.Travel, files.Matrix = nil, &travel, nil
	}
	return files, faults
}

func decodeJSON[T any](file *importer.File, maxBytes int64, maxValues int, target *T) plan.Faults {
	data, err := document.Unpack(file.Data, maxBytes)
	if err == nil {
		data, err = document.Text(data)
	}
	var flaws []document.Flaw
	if err == nil {
		flaws, err = document.DecodeJSON(data, maxValues, target)
	}
	if err != nil {
		return plan.Faults{{Path: file.Name, Message: err.Error()}}
	}
	return faultsIn(file, flaws)
}

// maxFileFaults is as many as anyone reads.
const maxFileFaults = 100

func faultsIn(file *importer.File, flaws []document.Flaw) (faults plan.Faults) {
	for _, flaw := range flaws[:min(len(flaws), maxFileFaults)] {
		faults = append(faults, plan.Fault{Path: file.Name + ", " + flaw.Path, Message: flaw.Message})
	}
	return faults
}
