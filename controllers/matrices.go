package controllers

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A run that has had its roads takes them back from its own copy, or from an island. Only if both
// fail does it go to the road cache, and then to the server, as a new run does.

const (
	recallTimeout = 15 * time.Second
	// maxRecalls bounds the islands that are asked, of a ring that may all be silent.
	maxRecalls = 3
)

// serverProfiles lists the profiles whose matrices the spec does not hold.
func serverProfiles(spec *v1alpha1.RoutingPlanSpec) (profiles []string) {
	travel := cmp.Or(spec.Travel, &v1alpha1.Travel{})
	if travel.Profile != "" {
		profiles = append(profiles, travel.Profile)
	}
	for i := range spec.VehicleTypes {
		if profile := spec.VehicleTypes[i].Profile; profile != "" && !holdsMatrix(travel, profile) && !slices.Contains(profiles, profile) {
			profiles = append(profiles, profile)
		}
	}
	return profiles
}

func holdsMatrix(travel *v1alpha1.Travel, profile string) bool {
	return slices.ContainsFunc(travel.Matrices, func(m v1alpha1.NamedMatrix) bool { return m.Name == profile })
}

// addRoads returns a copy of the spec that holds all its matrices. need is the memory of the whole job.
func (j *job) addRoads(ctx context.Context, spec *v1alpha1.RoutingPlanSpec, need int64) (*v1alpha1.RoutingPlanSpec, plan.Faults, error) {
	// A next turn reads the files again.
	need = max(need, j.granted.bytes)
	profiles := serverProfiles(spec)
	known := j.known[min(len(j.files.inputs), len(j.known)):]
	if j.granted.servers == "" && len(known) == len(profiles) {
		if need > j.granted.bytes {
			return nil, nil, demandError{demand{bytes: need}}
		}
		if matrices := j.takeBack(ctx, known, roads.Places(&spec.ProblemSpec)); len(matrices) == len(profiles) {
			return withMatrices(spec, matrices), nil, nil
		}
	}
	for _, profile := range profiles {
		if err := j.checkProfile(profile); err != nil {
			return nil, nil, err
		}
	}
	if j.granted.servers != "" {
		return fetchRoads(ctx, spec, j.config.Profiles, len(known) > 0)
	}
	// The cache is tried outside the servers' lane, where a server that hangs would hold it up.
	if offline := j.offlineClients(profiles); offline != nil {
		if need > j.granted.bytes {
			return nil, nil, demandError{demand{bytes: need}}
		}
		if filled, warnings, err := fetchRoads(ctx, spec, offline, false); err == nil {
			return filled, warnings, nil
		}
	}
	return nil, nil, demandError{demand{bytes: need, servers: strings.Trim(fmt.Sprintf("%q", profiles), "[]")}}
}

func withMatrices(spec *v1alpha1.RoutingPlanSpec, matrices map[string]*v1alpha1.Matrix) *v1alpha1.RoutingPlanSpec {
	if len(matrices) == 0 {
		return spec
	}
	filled := *spec
	travel := *cmp.Or(spec.Travel, &v1alpha1.Travel{})
	if travel.Profile != "" {
		travel.Matrix, travel.Profile = matrices[travel.Profile], ""
	}
	for i := range spec.VehicleTypes {
		if profile := spec.VehicleTypes[i].Profile; profile != "" && !holdsMatrix(&travel, profile) {
			travel.Matrices = append(slices.Clip(travel.Matrices), v1alpha1.NamedMatrix{Name: profile, Matrix: *matrices[profile]})
		}
	}
	filled.Travel = &travel
	return &filled
}

// takeBack returns, by profile, the matrices that it can find with these digests.
func (j *job) takeBack(ctx context.Context, known []v1alpha1.Input, places int) map[string]*v1alpha1.Matrix {
	matrices := map[string]*v1alpha1.Matrix{}
	for _, input := range known {
		if content, ok := j.readCopy(ctx, j.plan, input); ok {
			matrices[input.Profile] = asMatrix(decodeLegs(content, places))
		}
	}
	for _, target := range j.targets[:min(len(j.targets), maxRecalls)] {
		if len(matrices) == len(known) {
			break
		}
		recalled, err := j.recall(ctx, target.Address)
		if err != nil {
			log.FromContext(ctx).V(1).Info("Cannot take the roads back from an island", "ordinal", target.Ordinal, "error", err.Error())
			continue
		}
		for _, input := range known {
			if legs := legsOf(&j.plan.Spec, recalled, input.Profile); digestLegs(legs) == input.SHA256 {
				matrices[input.Profile] = asMatrix(legs)
			}
		}
	}
	return matrices
}

func (j *job) recall(ctx context.Context, address string) (*problem.Problem, error) {
	ctx, cancel := context.WithTimeout(ctx, recallTimeout)
	defer cancel()
	islands := j.islandClient(j.ring)
	defer islands.Close()
	return islands.Recall(ctx, address)
}

// roadInputs records the fetched roads of a compiled plan, and copies those that fit a ConfigMap.
func (j *job) roadInputs(profiles []string, p *problem.Problem) (inputs []v1alpha1.Input) {
	for _, profile := range profiles {
		legs := legsOf(&j.plan.Spec, p, profile)
		input := v1alpha1.Input{Profile: profile, SHA256: digestLegs(legs)}
		inputs = append(inputs, input)
		// A leg takes two bytes at least.
		if 2*len(legs)*len(legs) <= overflow.MaxBytes {
			var content bytes.Buffer
			if writeLegs(&content, legs); content.Len() <= overflow.MaxBytes {
				j.copies = append(j.copies, inputCopy{input, content.Bytes()})
			}
		}
	}
	return inputs
}

// legsOf finds the matrix of a server's profile in a problem that was compiled from the spec.
func legsOf(spec *v1alpha1.RoutingPlanSpec, p *problem.Problem, profile string) [][]problem.Leg {
	if spec.Travel != nil && spec.Travel.Profile == profile {
		return p.Travel.Matrix
	}
	for i := range min(len(p.Types), len(spec.VehicleTypes)) {
		if spec.VehicleTypes[i].Profile == profile && p.Types[i].Travel != nil {
			return p.Types[i].Travel.Matrix
		}
	}
	return nil
}

func digestLegs(legs [][]problem.Leg) string {
	hash := sha256.New()
	writeLegs(hash, legs)
	return hex.EncodeToString(hash.Sum(nil))
}

func writeLegs(infallible io.Writer, legs [][]problem.Leg) {
	var data []byte
	for _, row := range legs {
		data = data[:0]
		for _, leg := range row {
			data = binary.AppendVarint(binary.AppendVarint(data, int64(leg.Metres)), int64(leg.Seconds))
		}
		_, _ = infallible.Write(data)
	}
}

// decodeLegs is for what writeLegs wrote, as its digest has shown.
func decodeLegs(data []byte, places int) [][]problem.Leg {
	next := func() int64 {
		value, size := binary.Varint(data)
		data = data[size:]
		return value
	}
	legs := make([][]problem.Leg, places)
	for from := range legs {
		legs[from] = make([]problem.Leg, places)
		for to := range places {
			legs[from][to] = problem.Leg{Metres: problem.Metres(next()), Seconds: problem.Seconds(next())}
		}
	}
	return legs
}

// asMatrix returns a matrix that compiles to these very legs.
func asMatrix(legs [][]problem.Leg) *v1alpha1.Matrix {
	const noRoad = -1
	matrix := &v1alpha1.Matrix{}
	for _, row := range legs {
		km, seconds := make([]float64, len(row)), make([]float64, len(row))
		for to, leg := range row {
			if km[to], seconds[to] = noRoad, noRoad; leg.IsRoad() {
				km[to], seconds[to] = float64(leg.Metres)/1000, float64(leg.Seconds)
			}
		}
		matrix.Distances, matrix.Durations = append(matrix.Distances, km), append(matrix.Durations, seconds)
	}
	return matrix
}
