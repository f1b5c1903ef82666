//go:build valhalla

package roads

import (
	"fmt"
	"strings"
)

// The synthetic map has four grids of 12 by 12 crossings. A river parts the town's columns 5 and
// 6, with a low bridge in row 3 and a high one in row 11. Its row 0 is one-way, to the east. No road
// leads to the two islands, of which Valhalla knows the far one to be unconnected without a search.
// An estate lies to the west, behind a road that trucks may use only for access.
const (
	gridSize     = 12
	blockDegrees = 0.002
	blockKm      = 0.2226
	westBank     = 5
	lowBridge    = 3
	highBridge   = 11
	gateRow      = 9
)

type point struct{ lat, lon float64 }

var (
	town       = point{0.1, 10.1}
	nearIsland = point{0.1, 10.15}
	farIsland  = point{0.1, 11.1}
	estate     = point{0.1, 10.06}
	openSea    = point{1.6, 10.1}
)

// at returns a crossing of the grid whose south-west corner is p.
func (p point) at(row, column int) point {
	return point{p.lat + float64(row)*blockDegrees, p.lon + float64(column)*blockDegrees}
}

func (p point) String() string { return fmt.Sprintf("{lat: %.6f, lon: %.6f}", p.lat, p.lon) }

// streetMap returns the map as OSM XML.
func streetMap() string {
	var nodes, ways strings.Builder
	var wayCount int
	street := func(from, to int, tag string) {
		wayCount++
		fmt.Fprintf(&ways, `<way id="%d"><nd ref="%d"/><nd ref="%d"/><tag k="highway" v="tertiary"/>%s</way>`+"\n", wayCount, from, to, tag)
	}
	for g, grid := range []point{town, nearIsland, farIsland, estate} {
		for i := range gridSize * gridSize {
			id, row, column := g*gridSize*gridSize+i+1, i/gridSize, i%gridSize
			at := grid.at(row, column)
			fmt.Fprintf(&nodes, `<node id="%d" lat="%.6f" lon="%.6f"/>`+"\n", id, at.lat, at.lon)
			if row+1 < gridSize {
				street(id, id+gridSize, "")
			}
			switch river := grid == town && column == westBank; {
			case river && row == lowBridge:
				street(id, id+1, `<tag k="maxheight" v="3"/>`)
			case column+1 == gridSize, river && row != highBridge:
			case grid == town && row == 0:
				street(id, id+1, `<tag k="oneway" v="yes"/>`)
			default:
				street(id, id+1, "")
			}
		}
	}
	street(gateRow*gridSize+1, 3*gridSize*gridSize+(gateRow+1)*gridSize, `<tag k="hgv" v="destination"/>`)
	return `<osm version="0.6">` + "\n" + nodes.String() + ways.String() + "</osm>\n"
}
