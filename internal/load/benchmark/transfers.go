package benchmark

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The records of both sets count vehicles first and distance second. Here a vehicle has a price instead.
const liLimVehicleCost, sartoriVehicleCost = 500, 100

// parseLiLim reads the number, capacity and speed of the vehicles, and a table of nodes. The speed is
// 1 in some files and 0 in others, and means 1 in all.
func parseLiLim(lines []line) (*model, error) {
	fleet, err := lines[0].appendNumbers(nil)
	if err != nil {
		return nil, err
	}
	if len(fleet) != 3 || fleet[2] != 0 && fleet[2] != 1 {
		return nil, lines[0].errorf("expected the number of vehicles, their capacity and a speed of 1")
	}
	m := &model{rounding: Exact}
	if err := m.addSolomonFleet(lines[0], fleet[:2]); err != nil {
		return nil, err
	}
	m.vehicles[0].fixed = liLimVehicleCost
	return m, m.addPairedNodes(lines[1:])
}

// sartoriRemarks are the keys that say how a file was made, and add no rule.
var sartoriRemarks = []string{"LOCATION", "COMMENT", "TYPE", "DISTRIBUTION", "DEPOT", "ROUTE-TIME", "TIME-WINDOW"}

// parseSartori reads Sartori and Buriol's keys, their NODES, and under EDGES the minutes between those.
func parseSartori(lines []line) (*model, error) {
	find := func(heading string) int {
		return slices.IndexFunc(lines, func(l line) bool { return l.text == heading })
	}
	if end := find("EOF"); end >= 0 {
		lines = lines[:end]
	}
	nodes, edges := find("NODES"), find("EDGES")
	if nodes < 0 || edges < nodes {
		return nil, errors.New("expected NODES and then EDGES")
	}
	m, stated := &model{rounding: Exact}, map[string]float64{}
	for _, l := range lines[:nodes] {
		key, value, _ := strings.Cut(l.text, ":")
		switch key, value = strings.TrimSpace(key), strings.TrimSpace(value); {
		case key == "NAME":
			m.name = value
		case key == "SIZE" || key == "CAPACITY":
			values, err := line{l.number, value}.appendNumbers(nil)
			if err != nil || len(values) != 1 {
				return nil, l.errorf("%s must be a number", key)
			}
			stated[key] = values[0]
		case !slices.Contains(sartoriRemarks, key):
			return nil, l.errorf("the key %.40q is not supported", key)
		}
	}
	m.vehicles = []vehicle{newVehicle(stated["CAPACITY"], problem.Unlimited)}
	m.vehicles[0].fixed = sartoriVehicleCost
	if err := m.addPairedNodes(lines[nodes+1 : edges]); err != nil {
		return nil, err
	}
	minutes, err := numbers(lines[edges+1:])
	if err != nil {
		return nil, err
	}
	if size := len(m.nodes); stated["SIZE"] != float64(size) || len(minutes) != size*size {
		return nil, fmt.Errorf("SIZE is %g, but there are %d NODES and %d EDGES", stated["SIZE"], size, len(minutes))
	}
	m.weights = slices.Collect(slices.Chunk(minutes, len(m.nodes)))
	return m, nil
}

// addPairedNodes reads Solomon's rows with two more numbers: the node that collects what this one
// gets, and the node that gets what this one collects.
func (m *model) addPairedNodes(lines []line) error {
	if len(lines) == 0 {
		return errors.New("the table of nodes is empty")
	}
	for _, l := range lines {
		row, err := l.appendNumbers(nil)
		if err != nil {
			return err
		}
		if len(row) != 9 {
			return l.errorf("a node has 9 numbers, but this has %d", len(row))
		}
		if err := m.addSolomonCustomer(l, row[:7]); err != nil {
			return err
		}
		n, partner := &m.nodes[len(m.nodes)-1], row[7]
		if n.demand > 0 {
			partner = row[8]
		}
		var known bool
		if n.partner, known = whole(partner, 1, len(lines)-1); !n.depot && (!known || n.demand == 0 || row[7]+row[8] != partner) {
			return l.errorf("a node has a positive demand and names its delivery, or a negative one and names its pickup, from 1 to %d", len(lines)-1)
		}
		n.demand, n.pickup = max(0, -n.demand), max(0, n.demand)
	}
	for i, n := range m.nodes {
		if other := m.nodes[n.partner]; other.partner != i || other.demand != n.pickup {
			return lines[i].errorf("node %d is paired with node %d, which does not name it with the opposite demand", i, n.partner)
		}
	}
	return nil
}

// pair makes a node's stop one end of a transfer, which is named after the node that gets it.
func (n *node) pair(number int, stop *problem.Stop) {
	if n.pickup > 0 {
		number = n.partner
	}
	stop.Transfer = "o" + strconv.Itoa(number)
	stop.Order, stop.Whole = stop.Transfer, true
}
