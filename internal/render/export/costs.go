package export

import (
	"io"
	"slices"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/costs"
)

// costTables has one for the stores and one for the orders, or none if the day cost nothing.
func costTables(day *result.Day) []table {
	all := costs.Of(day)
	if all == nil {
		return nil
	}
	day = day.ByStore()
	return []table{costTable(day, "Store costs", all.Stores), costTable(day, "Order costs", all.Orders)}
}

func costTable(day *result.Day, name string, lines []costs.Line) table {
	t := table{name: name, columns: []string{"stop", "name", "quantity", "costToServe", "costPerUnit", "savedIfLeftOut"}}
	for _, line := range lines {
		stop := &day.Stops[line.Stop]
		row := []cell{words(stop.ID), words(stop.Name), number(line.Quantity), money(line.Share), money(line.Share / line.Quantity)}
		if line.Saving != nil {
			row = append(row, money(*line.Saving))
		}
		t.rows = append(t.rows, row)
	}
	if slices.ContainsFunc(lines, func(line costs.Line) bool { return line.Order != nil }) {
		t.addColumn("order", addedRank, func(row int) cell { return words(day.Orders[*lines[row].Order].ID) })
	}
	return t
}

// CostsCSV writes the cost to serve each store, or each order.
func CostsCSV(w io.Writer, day *result.Day, byOrder bool, options CSVOptions) error {
	tables := costTables(day)
	switch {
	case tables == nil:
		return options.write(w, costTable(day, "", nil))
	case byOrder:
		return options.write(w, tables[1])
	}
	return options.write(w, tables[0])
}
