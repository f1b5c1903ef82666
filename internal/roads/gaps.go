package roads

import (
	"context"
	"errors"
	"iter"
	"slices"

	"golang.org/x/sync/errgroup"
)

// Valhalla's tables leave out legs that its routes drive: those over roads that are for access or
// delivery only, and those past a length. One route for each would take a request for most of a wide
// matrix, so routes are asked for the legs that trips are likely to drive, and the others are made of those.

// nearSpots is how many of a stop's nearest gaps may be routed, and how many of its nearest neighbours
// the others may pass through.
const nearSpots = 40

func (f *fetch) fillGaps(ctx context.Context) error {
	if err := f.routeAll(ctx, f.depotGaps); err != nil {
		return err
	}
	if err := f.checkDepots(); err != nil {
		return err
	}
	// No trip calls at a stop that is cut off, so its other legs do not matter.
	depots := f.depots()
	served := slices.DeleteFunc(f.allSpots(), func(spot int) bool { return !f.isDepot(spot) && f.lacksRoad(spot, depots) != "" })
	neighbours, gaps := f.nearest(served)
	err := f.routeAll(ctx, func(yield func(pair) bool) {
		for from, others := range gaps {
			for _, to := range others {
				// Only if it is near for both, or one stop behind a gate would take a route from every other.
				if slices.Contains(gaps[to], from) && !yield(pair{from, to}) {
					return
				}
			}
		}
	})
	if err != nil {
		return err
	}
	for spot := range neighbours {
		neighbours[spot] = append(neighbours[spot], gaps[spot]...)
	}
	return f.bridge(ctx, served, neighbours, depots)
}

func (f *fetch) depotGaps(yield func(pair) bool) {
	for _, depot := range f.depots() {
		for other := range f.spots {
			if !yield(pair{depot, other}) || !f.isDepot(other) && !yield(pair{other, depot}) {
				return
			}
		}
	}
}

// routeAll asks for those of the legs that the tables left out, and that have no route yet.
func (f *fetch) routeAll(ctx context.Context, legs iter.Seq[pair]) error {
	wanted := slices.DeleteFunc(slices.Collect(legs), func(leg pair) bool {
		_, known := f.routed[leg]
		return known || f.cells[leg.from][leg.to].Metres != leftOut || f.isOffMap(leg.from) || f.isOffMap(leg.to)
	})
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(ParallelRequests)
	for _, leg := range wanted {
		group.Go(func() error { return f.routeOne(ctx, leg) })
	}
	return group.Wait()
}

func (f *fetch) routeOne(ctx context.Context, leg pair) error {
	found := cell{Metres: noRoad}
	way, err := f.client.route(ctx, f.locations([]int{leg.from, leg.to}))
	if _, refused := errors.AsType[*RefusalError](err); err != nil && !refused {
		return err
	}
	if err == nil {
		found = cellOf(way.Leg)
		// A spot that is too far from all others has been in no table.
		f.noteSnap(leg.from, StraightMetres(f.spots[leg.from].at, way.Line[0]))
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.routed[leg], f.newRoutes = found, append(f.newRoutes, leg)
	return nil
}

// nearest returns, for each stop that has a gap with another, the spots nearest to it, and the nearest
// stops with which it has one.
func (m *matrix) nearest(served []int) (neighbours, gaps [][]int) {
	neighbours, gaps = make([][]int, len(m.spots)), make([][]int, len(m.spots))
	for _, spot := range served {
		isGap := func(other int) bool {
			return (m.cells[spot][other].Metres == leftOut || m.cells[other][spot].Metres == leftOut) && !m.isDepot(other)
		}
		if m.isDepot(spot) || !slices.ContainsFunc(served, isGap) {
			continue
		}
		// The distance and the spot in one number, which sorts quickly.
		byDistance := make([]int64, len(served))
		for i, other := range served {
			byDistance[i] = int64(m.globe.Leg(spot, other).Metres)*MaxPlaces + int64(other)
		}
		slices.Sort(byDistance)
		for _, key := range byDistance {
			other := int(key % MaxPlaces)
			if other != spot && len(neighbours[spot]) < nearSpots {
				neighbours[spot] = append(neighbours[spot], other)
			}
			if len(gaps[spot]) < nearSpots && isGap(other) {
				gaps[spot] = append(gaps[spot], other)
			}
		}
	}
	return neighbours, gaps
}

// bridge measures each remaining gap by the quickest way through a neighbour of either end, or a
// depot. That is a way that can be driven, so it is never too short.
func (m *matrix) bridge(ctx context.Context, served []int, neighbours [][]int, depots []int) error {
	m.closed = make([][]cell, len(m.spots))
	gapsFrom := make([][]int32, len(m.spots))
	for from, row := range m.cells {
		if m.closed[from] = row; slices.Contains(row, cell{Metres: leftOut}) {
			m.closed[from] = slices.Clone(row)
		}
	}
	for leg, found := range m.routed {
		if c := &m.closed[leg.from][leg.to]; c.Metres == leftOut {
			*c = found
		}
	}
	for _, from := range served {
		for _, to := range served {
			if m.closed[from][to].Metres == leftOut {
				gapsFrom[from] = append(gapsFrom[from], int32(to))
			}
		}
	}
	// The second round joins two stops that are each behind a gate.
	for range 2 {
		m.bridged = 0
		for from, gaps := range gapsFrom {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, to := range gaps {
				if m.shorten(from, int(to), neighbours[from], neighbours[to], depots) {
					m.bridged++
				}
			}
		}
	}
	return nil
}

// shorten tries a leg by way of each of some spots, and reports whether it has a road then.
func (m *matrix) shorten(from, to int, lists ...[]int) bool {
	best := &m.closed[from][to]
	for _, list := range lists {
		for _, via := range list {
			first, second := m.closed[from][via], m.closed[via][to]
			whole := cell{first.Metres + second.Metres, first.Seconds + second.Seconds}
			// A sum that is negative has overflowed.
			if min(first.Metres, second.Metres, whole.Metres, whole.Seconds) >= 0 && (best.Metres == leftOut || whole.Seconds < best.Seconds) {
				*best = whole
			}
		}
	}
	return best.isRoad()
}
