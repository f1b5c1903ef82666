package importer

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	fieldType        field = "type"
	fieldDriver      field = "driver"
	fieldStart       field = "start"
	fieldEnd         field = "end"
	fieldEndLat      field = "endLat"
	fieldEndLon      field = "endLon"
	fieldEndLocation field = "endLocation"

	truckWords  = `(vehicle|truck|van|unit|fleet|veiculo|viatura|caminhao|carro|unidade|frota|flota)`
	driverWords = `(driver|motorista|condutor|conductor|chofer|operador|repartidor)`
	shiftWords  = `(shift|work(ing)?|duty|available|driver|turno|jornada|trabalho|trabajo|disponivel|disponibilidade?|time|hora|horario|window|janela)*`
	yardWords   = `(` + depotWords + `|home|base|yard|garage|casa|residencia|garagem|garaje|cochera|patio|place|location|point|at|local|lugar|ponto|driver|motorista)*`
	startWords  = `(starts?|starting|begins?|from|origin|inicio|inicial|partida|origem|origen|saida|salida)`
	endWords    = `(ends?|ending|finish(es)?|to|return|destination|fim|final|termino|destino|retorno|regreso|chegada|llegada)`
)

// VehicleSheet describes a sheet of trucks. A field with no headers is found by header and content together.
var VehicleSheet = Schema{Rows: "vehicles", MaxRows: maxRows, Fields: []Field{
	{Name: "id", Needed: true, Headers: []string{
		plateWords, truckWords + `(` + numberWords + `|name)|(` + numberWords + `|nome)` + truckWords, `id|code|cod|codigo|prefixo|economico`, truckWords,
	}},
	{Name: "type", Headers: []string{truckWords + `(type|class|size)|tipo` + truckWords, `type|tipo`, `class|classe|clase|category|categoria|perfil|porte`}},
	{Name: "driver", Headers: []string{driverWords + `name|nome` + driverWords, driverWords, driverWords + numberWords + `|` + numberWords + driverWords}},
	{Name: "status", Headers: []string{truckWords + `?(status|situacao|availability|disponibilidade?)` + truckWords + `?|` + fitWords + `|` + unfitWords}},
	{Name: "open"}, {Name: "close"}, {Name: "windows"}, {Name: "start"}, {Name: "end"}, {Name: "date"},
	{Name: "lat"}, {Name: "lon"}, {Name: "location"}, {Name: "endLat"}, {Name: "endLon"}, {Name: "endLocation"},
}}

var trucksTable = listingOf(VehicleSheet, "vehicle", `trucks|vehicles|fleet|veiculos|viaturas|caminhoes|frota|flota|`+plateWords+`|`+driverWords)

// truckList is a sheet of trucks. The spec lists them all until leaveOut, so that an order can name any.
type truckList struct {
	*listing
	fleet fleetNames
	// terminals holds the depots and places, and places the index of each of those in the spec.
	terminals roster
	places    map[string]int
	// homeRows holds the row that located each place.
	homeRows map[string]int
	// unfit holds the status of each truck that does not drive today.
	unfit map[string]string
	// counted holds the types whose number of vehicles the list decides.
	counted map[string]bool
}

// readTrucks replaces a spec's vehicles, and adds their homes to its places.
func readTrucks(spec *v1alpha1.ProblemSpec, file *File, maxBytes int64) *truckList {
	list := &truckList{fleet: newFleetNames(spec), places: map[string]int{}, homeRows: map[string]int{}, unfit: map[string]string{}, counted: map[string]bool{}}
	for _, depot := range spec.Depots {
		list.terminals.add(depot.ID)
	}
	for i, place := range spec.Places {
		list.terminals.add(place.ID)
		list.places[place.ID] = i
	}
	for _, vehicle := range spec.Vehicles {
		list.counted[vehicle.Type] = true
	}
	spec.Vehicles, spec.Places = nil, slices.Clone(spec.Places)
	if list.listing = openListing(file, trucksTable, spec, maxBytes, list.findColumns); list.table == nil {
		return list
	}
	if len(list.rows) > problem.MaxVehicles {
		list.found.fault(list.name, "has more than the limit of %d vehicles", problem.MaxVehicles)
		list.table = nil
		return list
	}
	var lines []line
	firstRows, silent := map[string]int{}, list.quiet()
	for _, row := range list.rows {
		l := line{table: list.table, row: row}
		reader := l
		status, isUnfit := l.unfitStatus()
		if isUnfit {
			// Its home stays, so that a matrix fits whichever trucks drive.
			reader.table = silent
		}
		vehicle := list.read(reader, spec)
		if first, repeated := firstRows[look(vehicle.ID)]; repeated {
			l.fault(l.column(fieldID), "is the vehicle of row %d too; a vehicle has one row a day", first)
		} else if vehicle.ID != "" {
			if firstRows[look(vehicle.ID)], lines = row.Number, append(lines, l); isUnfit {
				list.unfit[vehicle.ID] = status
			} else {
				list.rowOf[len(list.rowOf)] = row.Number
			}
			spec.Vehicles, list.counted[vehicle.Type] = append(spec.Vehicles, vehicle), true
		}
	}
	// Any row may be the one that locates a place.
	for i := range spec.Vehicles {
		vehicle := &spec.Vehicles[i]
		if _, isUnfit := list.unfit[vehicle.ID]; !isUnfit {
			vehicle.Start, vehicle.End = list.known(lines[i], fieldStart, vehicle.Start), list.known(lines[i], fieldEnd, vehicle.End)
		}
	}
	return list
}

func (list *truckList) known(l line, f field, text string) string {
	id, known := list.terminals.find(text)
	if !known && id != "" {
		l.fault(l.column(f), "%.40q is no depot or place; those are %s. Add it to the plan's places, or give the row its coordinates", id, quoted(list.terminals.ids))
	}
	return id
}

// findColumns tells by their cells whether Start and End are times or places.
func (list *truckList) findColumns(t *table) {
	isClock := func(cell sheet.Cell) bool { return isTime(cell) && !list.terminals.has(cell.Text) }
	isType := func(cell sheet.Cell) bool { _, known := list.fleet.types.find(cell.Text); return known }
	const pair = `(coords?|coordinates?|coordenadas|lat(lon|lng|long)|gps|localizacao)?`
	start, end := yardWords+startWords+`?`+yardWords, yardWords+endWords+yardWords
	axis := func(place, name string) string { return place + name + `|` + name + place }
	// Availability is a status, or the hours.
	if column := t.column(fieldStatus); column != noColumn && !t.mapsField(fieldStatus) && !t.isBlank(column) && (t.mostly(column, isRange) || t.mostly(column, showsClock)) {
		t.columns[fieldStatus] = t.columns[fieldStatus][1:]
	}
	for _, g := range []guess{
		{fieldType, whole(truckWords + `|model|modelo`), isType},
		{fieldStatus, whole(`state|estado`), func(cell sheet.Cell) bool { return fitnessOf(cell.Text) != unknownStatus }},
		{fieldWindows, whole(shiftWords + `(hours|horas|availability)?`), isRange},
		{fieldOpen, whole(shiftWords + `(` + startWords + `|opens?|earliest|entrada|abertura)` + shiftWords + lengthUnit), isClock},
		{fieldClose, whole(shiftWords + `(` + endWords + `|closes?|latest|until|ate|saida|salida|fechamento)` + shiftWords + lengthUnit), isClock},
		{fieldLocation, whole(axis(start, pair)), isPair},
		{fieldEndLocation, whole(axis(end, pair)), isPair},
		{fieldStart, whole(yardWords + startWords + yardWords), nil},
		{fieldStart, whole(yardWords), nil},
		{fieldEnd, whole(end), nil},
	} {
		// With no cells, nothing tells a time from a place.
		if len(t.rows) > 0 {
			t.try(g)
		}
	}
	// Beside Entrada, Saída is the end of the shift.
	if opens := t.columns[fieldOpen]; len(opens) == 2 && !t.has(fieldClose) && leavesWork.MatchString(t.keys[opens[1]]) {
		t.columns[fieldOpen], t.columns[fieldClose] = opens[:1], opens[1:]
	}
	var lacking []field
	for place, axes := range map[string][]field{start: {fieldLat, fieldLon}, end: {fieldEndLat, fieldEndLon}} {
		for i, name := range []string{`lat(itude)?`, `(lon|lng|long|longitude)`} {
			t.columns[axes[i]] = append(t.columns[axes[i]], t.matching(guess{axes[i], whole(axis(place, name)), nil})...)
		}
		if t.has(axes[0]) != t.has(axes[1]) {
			lacking = append(lacking, slices.DeleteFunc(axes, t.has)...)
		}
	}
	if !t.has(fieldType) && len(list.fleet.allTypes) > 1 {
		lacking = append(lacking, fieldType)
	}
	slices.Sort(lacking)
	t.checkHeader(lacking...)
	t.checkUnreadTimes()
}

var leavesWork = whole(shiftWords + `(saida|salida)` + shiftWords)

func (list *truckList) read(l line, spec *v1alpha1.ProblemSpec) v1alpha1.Vehicle {
	vehicle := v1alpha1.Vehicle{ID: l.id(), Driver: l.label(l.column(fieldDriver))}
	var known bool
	switch vehicle.Type, known = list.fleet.types.find(l.text(fieldType)); {
	case vehicle.Type == "" && len(list.fleet.allTypes) == 1:
		vehicle.Type = list.fleet.allTypes[0]
	case !known:
		l.fault(l.column(fieldType), "must be one of the plan's vehicle types, %s, but is %.40q", quoted(list.fleet.allTypes), vehicle.Type)
	}
	if windows := l.windows(); len(windows) > 1 {
		l.fault(noColumn, "has %d spans of hours, but a vehicle works one; give the first start and the last end, and its type a break", len(windows))
	} else if len(windows) == 1 {
		vehicle.Window = &windows[0]
	}
	vehicle.Start = list.terminal(l, spec, fieldStart, l.location(), "home-"+vehicle.ID)
	vehicle.End = list.terminal(l, spec, fieldEnd, l.locationIn(l.column(fieldEndLat), l.column(fieldEndLon), l.column(fieldEndLocation)), "end-"+vehicle.ID)
	return vehicle
}

// terminal returns the depot or place that a cell names, or the one that the row's coordinates make.
func (list *truckList) terminal(l line, spec *v1alpha1.ProblemSpec, f field, at *v1alpha1.Location, ownID string) string {
	id, _ := list.terminals.find(l.text(f))
	if at == nil {
		return id
	}
	if depot := slices.IndexFunc(spec.Depots, func(d v1alpha1.Depot) bool { return d.ID == id }); depot >= 0 {
		if there := spec.Depots[depot].Location; there != nil && within(*there, *at, siteDegrees) {
			return id
		}
		l.note(l.row.Number, l.column(f), "names a depot, but the row's coordinates lie elsewhere, and count as the vehicle's %s", f)
		id = ""
	}
	id = cmp.Or(id, ownID)
	switch i, isPlace := list.places[id]; {
	case !isPlace:
		list.terminals.add(id)
		list.places[id], list.homeRows[id], spec.Places = len(spec.Places), l.row.Number, append(spec.Places, v1alpha1.Place{ID: id, Location: at})
	case list.homeRows[id] == 0:
		list.homeRows[id], spec.Places[i].Location = l.row.Number, at
	case !within(*spec.Places[i].Location, *at, siteDegrees):
		l.fault(l.column(f), "%.40q lies elsewhere in row %d; give each place its own name, or leave the cell empty", id, list.homeRows[id])
	}
	return id
}
