package overflow

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	utilruntime "k8s.io/apimachinery/pkg/util/runtime"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/result"
)

// RevisionKey holds one part of a revision.
const RevisionKey = "result.json.gz"

// maxSavedBytes bounds routes that came from a status, once unpacked.
const maxSavedBytes = 16 << 20

// Pack returns gzipped JSON.
func Pack[T []v1alpha1.Route | *v1alpha1.Result | *result.File](value T) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, err := writer.Write(encode(value))
	utilruntime.Must(errors.Join(err, writer.Close()))
	return packed.Bytes()
}

func unpack(packed []byte, maxBytes int64, target any) error {
	text, err := document.Unpack(packed, maxBytes)
	if err != nil {
		return err
	}
	return json.Unmarshal(text, target)
}

// Saved returns previous routes as a result without totals, for Join.
func Saved(saved *v1alpha1.SavedRoutes) (*v1alpha1.Result, error) {
	routes := &v1alpha1.Result{
		Date: saved.Date, Revision: saved.Revision, Now: saved.Now, Holds: saved.Holds, LastTripNumber: saved.LastTripNumber, Crew: saved.Crew,
		RouteConfigMaps: saved.ConfigMaps,
	}
	if saved.Packed != nil {
		if err := unpack(saved.Packed, maxSavedBytes, &routes.Routes); err != nil {
			return nil, fmt.Errorf("unpacking the previous routes: %w", err)
		}
	}
	return routes, nil
}

// UnpackResult is the reverse of Pack.
func UnpackResult(packed []byte) (*v1alpha1.Result, error) {
	routes := &v1alpha1.Result{}
	if err := unpack(packed, maxSavedBytes, routes); err != nil {
		return nil, fmt.Errorf("unpacking the board's routes: %w", err)
	}
	return routes, nil
}

// Given returns the routes that a board, which may be nil, puts in the place of a run's result, or nil.
func Given(board *v1alpha1.BoardState, run string) (*v1alpha1.Result, error) {
	if board != nil {
		for _, given := range []*v1alpha1.GivenRoutes{board.Start, board.Edited} {
			if given != nil && given.Run == run {
				return UnpackResult(given.Packed)
			}
		}
	}
	return nil, nil
}

// SplitRevision packs a result file into parts that each fit a ConfigMap.
func SplitRevision(file *result.File) [][]byte {
	return slices.Collect(slices.Chunk(Pack(file), MaxBytes))
}

// JoinRevision returns the plan that a revision keeps.
func JoinRevision(revision *v1alpha1.Revision, get Getter) (*v1alpha1.RoutingPlan, error) {
	var packed []byte
	for _, name := range revision.ConfigMaps {
		configMap, err := get(name)
		if err != nil {
			return nil, err
		}
		packed = append(packed, configMap.BinaryData[RevisionKey]...)
	}
	kept := &v1alpha1.RoutingPlan{}
	if err := unpack(packed, document.MaxBytes, kept); err != nil {
		return nil, fmt.Errorf("revision %d %w: %w", revision.Number, ErrMalformed, err)
	}
	return kept, result.HasResult(kept)
}
