package result

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// visitsSheet is the sheet of an exported workbook that holds the routes.
const visitsSheet = "Visits"

// sheetReader gathers the rows of a sheet into routes.
type sheetReader struct {
	cells
	// places holds the cell that each field of the routes was read from.
	places map[string]place
}

type place struct {
	row    importer.Row
	column string
}

func readSheet(p *plan.Plan, file *EditedFile) *Edited {
	r := sheetReader{cells: newCells(p, file), places: map[string]place{}}
	edited := &Edited{Labels: []string{}, place: func(path string) string {
		if at, known := r.places[path]; known {
			return at.row.Place(at.column)
		}
		return file.Name
	}}
	source := file.File
	if opened, err := sheet.Open(file.Data, maxSheetBytes); err == nil && source.Format.Sheet == "" &&
		slices.ContainsFunc(opened.Tables, func(t sheet.Table) bool { return t.Sheet == visitsSheet }) {
		source.Format.Sheet = visitsSheet
	}
	var isRead bool
	read := func(rows []importer.Row) {
		var trips [][]importer.Row
		edited.Labels, trips = r.group(rows)
		for i, id := range r.tripIDs(edited.Labels, trips) {
			edited.Routes = append(edited.Routes, r.route(fmt.Sprintf("routes[%d]", i), id, trips[i]))
		}
		r.freeSplitTrips(edited.Routes, trips)
		isRead = true
	}
	edited.Warnings, edited.faults = Sheet.Read(&source, maxSheetBytes, read)
	// The ids of the trips may stand in for a column that groups the visits.
	byID := Sheet
	byID.Fields = slices.Clone(Sheet.Fields)
	byID.Fields[0].Needed, byID.Fields[1].Needed = true, false
	if !isRead && byID.Found(&source, maxSheetBytes) == neededColumns {
		edited.Warnings, edited.faults = byID.Read(&source, maxSheetBytes, read)
	}
	return edited
}

// group returns the trips in the order in which they first appear, and the rows of each.
func (r *sheetReader) group(rows []importer.Row) (labels []string, trips [][]importer.Row) {
	labels = []string{}
	positions := map[string]int{}
	var visits []importer.Row
	for _, row := range rows {
		column := columnTrip
		if !row.Has(column) {
			column = columnTripID
		}
		switch label, idle := r.label(row, column), row.Text(columnQuantity)+row.Text(columnPickup) == ""; {
		case label == "" && idle:
			// Export lists unserved stops like this.
		case label == "":
			row.Faultf(column, "is empty; every visit needs its trip")
		case idle && r.isDepot(row):
			row.Warnf(columnStop, "is a depot, so the row is left out")
		default:
			if _, known := positions[label]; !known {
				positions[label], labels, trips = len(labels), append(labels, label), append(trips, nil)
			}
			trips[positions[label]], visits = append(trips[positions[label]], row), append(visits, row)
		}
	}
	r.agreed(visits, columnDate, r.text, "row")
	r.agreed(visits, columnUnit, r.label, "row")
	return labels, trips
}

// isMoved reports whether a row has come from another trip. It still has that one's id, vehicle and times.
func (r *sheetReader) isMoved(id string, row importer.Row) bool {
	written := r.text(row, columnTripID)
	return id != "" && written != "" && written != id
}

// ownRows returns the rows that speak for a trip.
func (r *sheetReader) ownRows(id string, rows []importer.Row) (own []importer.Row) {
	for _, row := range rows {
		if r.isMoved(id, row) {
			row.Warnf(columnTripID, "is %.40q, but the column %s decides, and puts the visit in %.40q", r.text(row, columnTripID), columnTrip, id)
		} else {
			own = append(own, row)
		}
	}
	if len(own) == 0 {
		return rows
	}
	return own
}

func (r *sheetReader) route(path, id string, rows []importer.Row) v1alpha1.Route {
	own := r.ownRows(id, rows)
	shared := func(field, column string, read func(importer.Row, string) string) string {
		value, row := r.agreed(own, column, read, "row of the same trip")
		if value != "" {
			r.places[path+"."+field] = place{row, column}
		}
		return value
	}
	route := v1alpha1.Route{
		ID:          id,
		VehicleType: shared("vehicleType", columnVehicleType, r.vehicleType),
		Depot:       shared("depot", columnDepot, r.depot),
		To:          shared("to", columnTripTo, r.terminal),
	}
	r.setVehicle(&route, shared("vehicle", columnVehicle, r.label), r.places[path+".vehicle"].row)
	for k, call := range r.calls(id, rows) {
		route.Visits = append(route.Visits, r.visit(fmt.Sprintf("%s.visits[%d]", path, k), call))
	}
	for _, row := range own {
		route.Breaks = append(route.Breaks, r.breaks(row)...)
		for _, run := range r.emptyRuns(row) {
			if !slices.Contains(route.EmptyRuns, run) {
				route.EmptyRuns = append(route.EmptyRuns, run)
			}
		}
		if written := r.text(row, columnTripID); r.isLocked(row) && (written == "" || written == id) {
			route.Locked = true
		}
	}
	// A sheet may repeat a trip's breaks in each of its rows.
	slices.SortStableFunc(route.Breaks, func(a, b v1alpha1.Window) int { return cmp.Compare(plan.Seconds(a.Start), plan.Seconds(b.Start)) })
	route.Breaks = slices.Compact(route.Breaks)
	route.Departure, route.Return = commonestTime(own, columnTripDeparture), commonestTime(own, columnTripReturn)
	if first := rows[0]; !first.Has(columnTripDeparture) && !first.Has(columnArrival) && !first.Has(columnStart) {
		leaveFromDepot(&route)
	}
	return route
}

// freeSplitTrips takes the vehicle from a new trip whose rows were moved out of another, unless it was
// changed. Both trips would otherwise be that vehicle's, at the same time.
func (r *sheetReader) freeSplitTrips(routes []v1alpha1.Route, trips [][]importer.Row) {
	vehicleOf := map[string]string{}
	for _, route := range routes {
		vehicleOf[route.ID] = route.Vehicle
	}
	for i, rows := range trips {
		if from := r.text(rows[0], columnTripID); routes[i].ID == "" && from != "" && routes[i].Vehicle == vehicleOf[from] {
			routes[i].Vehicle, routes[i].Breaks, routes[i].To, routes[i].EmptyRuns = "", nil, "", nil
		}
	}
}

// leaveFromDepot takes a departure for the trip's, if that is the only time that its visits have.
func leaveFromDepot(route *v1alpha1.Route) {
	departure := route.Visits[0].Departure
	if slices.ContainsFunc(route.Visits, func(v v1alpha1.Visit) bool { return v.Departure != "" && v.Departure != departure }) {
		return
	}
	route.Departure = departure
	for i := range route.Visits {
		route.Visits[i].Departure = ""
	}
}

// agreed returns what some rows have in a column, and the first that has it. It is enough for one to say.
func (r *sheetReader) agreed(rows []importer.Row, column string, read func(importer.Row, string) string, peer string) (first string, at importer.Row) {
	for _, row := range rows {
		switch text := read(row, column); {
		case text == "" || text == first:
		case first == "":
			first, at = text, row
		default:
			row.Faultf(column, "is %.40q, but an earlier %s has %.40q", text, peer, first)
		}
	}
	return first, at
}

// commonestTime goes by most rows: with no ids, a moved visit cannot be told from the trip's own.
func commonestTime(rows []importer.Row, column string) (commonest v1alpha1.ClockTime) {
	counts := map[v1alpha1.ClockTime]int{}
	for _, row := range rows {
		if time := row.Clock(column); time != "" {
			if counts[time]++; counts[time] > counts[commonest] {
				commonest = time
			}
		}
	}
	return commonest
}

// tripIDs returns the id of each trip, or "". An id goes to the trip with the most rows
// that bear it, since whoever moves a visit to another trip may leave its old id in the row.
func (r *sheetReader) tripIDs(labels []string, trips [][]importer.Row) []string {
	type claim struct {
		trip int
		id   string
	}
	var claims []claim
	count := map[claim]int{}
	for trip, rows := range trips {
		for _, row := range rows {
			c := claim{trip, r.text(row, columnTripID)}
			if count[c]++; count[c] == 1 && c.id != "" {
				claims = append(claims, c)
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(count[b], count[a]) })
	ids, taken := make([]string, len(trips)), map[string]bool{}
	for _, c := range claims {
		if !taken[c.id] && ids[c.trip] == "" {
			ids[c.trip], taken[c.id] = c.id, true
		}
	}
	previous := map[string]bool{}
	for _, trip := range r.plan.Orders.Previous {
		previous[trip.ID] = true
	}
	for trip, label := range labels {
		if ids[trip] == "" && previous[label] && !taken[label] {
			ids[trip] = label
		}
	}
	return ids
}

// calls puts the rows of a trip in driving order, and groups those that are one call.
func (r *sheetReader) calls(id string, rows []importer.Row) (calls [][]line) {
	type turn struct {
		sequence float64
		stop     string
	}
	lines, turns, firstRow := make([]line, len(rows)), map[int]turn{}, map[turn]int{}
	for i, row := range rows {
		lines[i] = r.line(row)
		sequence, known := row.Amount(columnSequence)
		if !row.Has(columnSequence) {
			sequence = float64(i)
		} else if !known {
			row.Faultf(columnSequence, "is empty")
		}
		at := turn{sequence, lines[i].Stop}
		turns[row.Number()], firstRow[at] = at, cmp.Or(firstRow[at], row.Number())
	}
	// A moved row may have the number of another call, and must not come between the rows of that.
	slices.SortStableFunc(lines, func(a, b line) int {
		x, y := turns[a.row.Number()], turns[b.row.Number()]
		return cmp.Or(cmp.Compare(x.sequence, y.sequence), cmp.Compare(firstRow[x], firstRow[y]))
	})
	var call line
	for _, l := range lines {
		if l.moved = r.isMoved(id, l.row); l.moved {
			l.Start = ""
		}
		shared := problem.Overlap(nil, call.windows, l.windows)
		isLater := l.Start != "" && call.Start != "" && l.Start != call.Start
		// A stop that lists no orders has several rows only for those that a trip has left with.
		standsAlone := l.listed == nil && (l.Orders == nil || l.row.Has(columnSequence) && turns[l.row.Number()] != turns[call.row.Number()])
		if l.Stop != call.Stop || standsAlone || isLater || shared == nil {
			calls, call = append(calls, []line{l}), l
			continue
		}
		calls[len(calls)-1], call.windows, call.Start = append(calls[len(calls)-1], l), shared, cmp.Or(call.Start, l.Start)
	}
	return calls
}

// visit adds up the lines of a call. It names their orders only if each has one.
func (r *sheetReader) visit(path string, call []line) v1alpha1.Visit {
	visit := v1alpha1.Visit{Stop: call[0].Stop}
	for _, column := range []string{columnStop, columnQuantity, columnPickup} {
		r.places[path+"."+column] = place{call[0].row, column}
	}
	for _, l := range call {
		visit.Arrival, visit.Start, visit.Departure = cmp.Or(visit.Arrival, l.Arrival), cmp.Or(visit.Start, l.Start), cmp.Or(visit.Departure, l.Departure)
		for _, part := range plan.PartsOf(&l.Visit) {
			for field, column := range map[string]string{"id": columnOrder, "quantity": columnQuantity, "pickup": columnPickup} {
				r.places[fmt.Sprintf("%s.orders[%d].%s", path, len(visit.Orders), field)] = place{l.row, column}
			}
			plan.AddPart(&visit, part)
		}
	}
	if slices.ContainsFunc(call, func(l line) bool { return l.moved }) {
		// The call has to be timed again.
		visit.Start = ""
	}
	if at := slices.IndexFunc(call, func(l line) bool { return l.Orders == nil }); at >= 0 {
		if visit.Orders = nil; slices.ContainsFunc(call, func(l line) bool { return l.row.Text(columnOrder) != "" }) {
			call[at].row.Faultf(columnOrder, "is empty, but another row of the same call names its order")
		}
	}
	return visit
}
