package controllers

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/roads"
)

// checkProfile fails with a waitingError if the operator has no server for a profile.
func (r *reconciler) checkProfile(profile string) error {
	if r.config.Profiles[profile] != nil {
		return nil
	}
	return waitingError{cause{v1alpha1.ReasonRoadsUnavailable, fmt.Sprintf(
		"Waiting for an administrator to add the travel profile %q. The operator has %q.", profile, slices.Sorted(maps.Keys(r.config.Profiles)))}}
}

// offlineClients returns nil if the operator has no road cache.
func (r *reconciler) offlineClients(profiles []string) map[string]*roads.Client {
	clients := map[string]*roads.Client{}
	for _, profile := range profiles {
		if clients[profile] = r.config.Profiles[profile].Offline(); clients[profile] == nil {
			return nil
		}
	}
	return clients
}

// fetchRoads returns a copy of the spec with the matrices of its profiles. The error is a waitingError
// or an invalidPlanError. If the servers have answered this very plan before, a refusal is not the plan's fault.
func fetchRoads(
	ctx context.Context, spec *v1alpha1.RoutingPlanSpec, clients map[string]*roads.Client, answeredBefore bool,
) (*v1alpha1.RoutingPlanSpec, plan.Faults, error) {
	matrices := map[string]*v1alpha1.Matrix{}
	var warnings plan.Faults
	for _, profile := range serverProfiles(spec) {
		matrix, found, err := clients[profile].Matrix(ctx, &spec.ProblemSpec)
		switch {
		case err == nil:
		case answeredBefore || ctx.Err() != nil || errors.Is(err, roads.ErrUnavailable):
			return nil, nil, waitingError{cause{v1alpha1.ReasonRoadsUnavailable,
				fmt.Sprintf("Waiting for the server of the travel profile %q: %v", profile, err)}}
		default:
			return nil, nil, invalidPlanError{err}
		}
		if spec.Travel == nil || spec.Travel.Profile != profile {
			for i := range found {
				found[i] = roads.OfProfile(profile, found[i])
			}
		}
		matrices[profile], warnings = matrix, append(warnings, found...)
	}
	return withMatrices(spec, matrices), warnings, nil
}
