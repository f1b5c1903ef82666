package roads

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/plan"
)

// regions numbers, for each spot, the part of the map that it is in. No road joins two parts.
type regions []int

const (
	unknownRegion = 0
	noRegion      = -1
)

func (r regions) mayJoin(a, b int) bool {
	if r == nil {
		return true
	}
	return r[a] != noRegion && r[b] != noRegion && (r[a] == r[b] || r[a] == unknownRegion || r[b] == unknownRegion)
}

// survey takes a spot, finds all that the server will pair with it, and goes on with the rest. A
// depot that is not on the map is an error, since it is most likely the wrong map. OSRM names
// the place that it refuses, but some versions always name the last.
func (f *fetch) survey(ctx context.Context) (regions, error) {
	found := make(regions, len(f.spots))
	for region, rest := 1, f.allSpots(); len(rest) > 0; region++ {
		first := rest[:1]
		_, refused, err := f.sift(ctx, tile{from: first, to: first})
		switch {
		case err != nil:
			return nil, err
		case len(refused) > 0:
			f.noteSnap(first[0], math.Inf(1))
			if f.isDepot(first[0]) {
				return nil, plan.Faults{f.offMapFinding(f.spots[first[0]].places[0], math.Inf(1))}
			}
			found[first[0]], rest = noRegion, rest[1:]
			continue
		}
		found[first[0]] = region
		others := rest[1:]
		rest = nil
		for some := range slices.Chunk(others, f.client.tableLimit) {
			joined, apart, err := f.sift(ctx, tile{from: first, to: some})
			if err != nil {
				return nil, err
			}
			for _, spot := range joined {
				found[spot] = region
			}
			rest = append(rest, apart...)
		}
	}
	return found, nil
}

// sift sorts the destinations of a tile with one origin by halving it. One that is too far to ask
// about is in neither list.
func (f *fetch) sift(ctx context.Context, t tile) (joined, apart []int, err error) {
	_, err = f.ask(ctx, t)
	refusal, refused := errors.AsType[*RefusalError](err)
	switch {
	case !refused:
		return t.to, nil, err
	case len(t.to) == 1 && refusal.Cause == Unconnected:
		return nil, t.to, nil
	case len(t.to) == 1:
		return nil, nil, nil
	}
	for _, half := range t.halves() {
		with, without, err := f.sift(ctx, half)
		if err != nil {
			return nil, nil, err
		}
		joined, apart = append(joined, with...), append(apart, without...)
	}
	return joined, apart, nil
}
