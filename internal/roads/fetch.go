package roads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// A table is read up to a size that is generous for its cells and places.
const bytesPerCell, bytesPerPlace, bytesPerTable = 512, 4 << 10, 64 << 10

// distanceMargin keeps a request clear of a server's limit, which it measures on a globe of its own.
const distanceMargin = 0.995

// fetch fills one matrix. A server refuses a whole table for one place that is off its map, or one pair
// that is too far apart or unconnected, so a fetch learns from the first refusal of each kind which pairs to leave out.
type fetch struct {
	client *Client
	*matrix

	// learning guards the rest, and the matrix's newTiles.
	learning sync.Mutex
	// maxMetres is 0 until the server names its limit.
	maxMetres float64
	// regions is nil until the server finds spots unconnected.
	regions regions
}

func (f *fetch) run(ctx context.Context) error {
	group, tileCtx := errgroup.WithContext(ctx)
	group.SetLimit(ParallelRequests)
	strips := f.strips()
	for i := 0; i < len(strips)*len(strips) && tileCtx.Err() == nil; i++ {
		group.Go(func() error { return f.fillTile(tileCtx, tile{strips[i/len(strips)], strips[i%len(strips)]}) })
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return err
	}
	return f.fillGaps(ctx)
}

// strips puts the spots that the cache lacks most of together, so that few tiles have anything to ask.
func (f *fetch) strips() [][]int {
	var known, fresh []int
	lacking := make([]int, len(f.spots))
	for spot, row := range f.cells {
		for _, c := range row {
			if c.Metres == unasked {
				lacking[spot]++
			}
		}
		if lacking[spot] < len(row)-1 {
			known = append(known, spot)
		} else {
			fresh = append(fresh, spot)
		}
	}
	slices.SortStableFunc(known, func(a, b int) int { return lacking[a] - lacking[b] })
	return slices.Concat(strips(known, f.client.tableLimit), strips(fresh, f.client.tableLimit))
}

// fillTile leaves no cell of a tile unasked.
func (f *fetch) fillTile(ctx context.Context, whole tile) error {
	t := whole.around(func(from, to int) bool { return f.cells[from][to].Metres == unasked })
	if t.cells() == 0 {
		return nil
	}
	if err := f.fill(ctx, t); err != nil {
		return err
	}
	f.learning.Lock()
	defer f.learning.Unlock()
	for from, to := range t.pairs {
		switch c := &f.cells[from][to]; {
		case c.Metres != unasked:
		case f.regions.mayJoin(from, to) && f.isFar(from, to):
			c.Metres = leftOut
		default:
			c.Metres = noRoad
		}
	}
	f.newTiles = append(f.newTiles, t)
	return nil
}

func (f *fetch) fill(ctx context.Context, whole tile) error {
	for _, t := range f.worthAsking(whole) {
		if t.cells() == 1 && t.from[0] == t.to[0] {
			continue
		}
		table, err := f.table(ctx, t)
		if refusal, ok := errors.AsType[*RefusalError](err); ok {
			err = f.fillInParts(ctx, t, refusal)
		} else if err == nil {
			f.add(t, table)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// fillInParts follows a refusal. If that teaches nothing, it halves the tile, down to one leg with no road.
func (f *fetch) fillInParts(ctx context.Context, t tile, refusal *RefusalError) error {
	if err := f.learn(ctx, refusal); err != nil {
		return err
	}
	parts := f.worthAsking(t)
	if unchanged := len(parts) == 1 && parts[0].cells() == t.cells(); unchanged {
		switch {
		case t.cells() > 1:
			parts = t.halves()
		case refusal.Cause == Unconnected:
			return nil
		default:
			return fmt.Errorf("%s refuses even a table of one leg, because %s", f.engine, refusal.Cause)
		}
	}
	for _, part := range parts {
		if err := f.fill(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

func (f *fetch) ask(ctx context.Context, t tile) (*Table, error) {
	engine, maxBytes := f.client.engine, bytesPerTable+bytesPerPlace*(len(t.from)+len(t.to))+bytesPerCell*t.cells()
	reply, err := f.client.ask(ctx, engine.TableRequest(f.locations(t.from), f.locations(t.to)), maxBytes)
	if err != nil {
		return nil, err
	}
	return engine.ReadTable(reply, f.locations(t.from))
}

func (f *fetch) table(ctx context.Context, t tile) (*Table, error) {
	table, err := f.ask(ctx, t)
	if err != nil {
		return nil, err
	}
	if len(table.Legs) != len(t.from) || slices.ContainsFunc(table.Legs, func(row []*Leg) bool { return len(row) != len(t.to) }) {
		return nil, fmt.Errorf("%s's answer is not the table of %d by %d places that was asked for", f.engine, len(t.from), len(t.to))
	}
	return table, nil
}

func (f *fetch) worthAsking(t tile) []tile {
	f.learning.Lock()
	defer f.learning.Unlock()
	return t.only(func(from, to int) bool { return f.regions.mayJoin(from, to) && !f.isFar(from, to) })
}

func (f *fetch) isFar(from, to int) bool {
	return f.maxMetres > 0 && float64(f.globe.Leg(from, to).Metres) > f.maxMetres*distanceMargin
}

func (f *fetch) learn(ctx context.Context, refusal *RefusalError) (err error) {
	f.learning.Lock()
	defer f.learning.Unlock()
	switch {
	case refusal.Cause == TooFar:
		f.maxMetres = refusal.MaxMetres
	case refusal.Cause == Unconnected && f.regions == nil:
		f.regions, err = f.survey(ctx)
	}
	return err
}
