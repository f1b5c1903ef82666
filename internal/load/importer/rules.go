package importer

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// Many sheets have an Area, a Depot or a Position for their own ends. Such a column becomes a rule
// only if its cells name what the plan knows.

const (
	plateWords = `(number|licen[cs]e|` + vehicleWords + `)?plates?(number|no)?|reg(istration)?(number|no)?|(placas?|matriculas?|patentes?)` + vehicleWords + `?`
	depotWords = `depots?|warehouses?|dcs?|distributioncent(er|re)|deposito(s)?|armazem|armazens|almacen(es)?|bodegas?|cds?|cedis?|centrodistribu(icao|cion)`
	onlyWords  = `(only|allowed|required|assigned|fixed|pinned|dedicated|permitid[oa]s?|fix[oa]|fij[oa]|obrigatori[oa]|dedicad[oa]|asignad[oa])?`
	lateWords  = `(late(ness)?|delay|atraso|retraso|demora)`
	priceWords = `(cost|penalty|price|custo|multa|penalidade)`
)

var (
	firstWord = whole(`(first|1st|primeir[oa]|primer[oa]?)(stop|drop|delivery|parada|entrega)?`)
	lastWord  = whole(`(last|ultim[oa])(stop|drop|delivery|parada|entrega)?`)

	ruleGuesses = []guess{
		{fieldLate, whole(`(` + lateWords + `(upto|tolerance|allowance|limit|allowed|max(imo)?|permitido|tolerado)|(max(imum)?|allowed|tolerancia)` +
			lateWords + `|graceperiod)` + lengthUnit), isLength},
		{fieldFinishInWindow, whole(`(must)?(finish|end|complete)(within|inside|by)?(window|close|closing)|(terminar|concluir|finalizar)(dentro|na)?janela`), isYesOrNo},
		{fieldExtraVisitCost, whole(`(extra|additional|second)(visit|call)` + priceWords + `|` + priceWords + `(per|por)?((extra|additional)(visit|call)|visita(extra|adicional))`), nil},
	}
	// toleranceGuess may also be a window's end or a share of the weight, so it needs a unit of time.
	toleranceGuess = guess{fieldLate, whole(`(late|toleranc(e|ia))` + lengthUnit), isLength}
	latePriceGuess = guess{fieldLatePerHour, whole(`(` + lateWords + priceWords + `?|` + priceWords + `(por)?(hora)?` + lateWords + `)(per|por)(hour|hora)|` +
		`(` + lateWords + priceWords + `|` + priceWords + `(por)?(hora)?` + lateWords + `)(h|hour|hora)?`), nil}
	positionGuess = guess{fieldPosition, qualified(`(route|trip)?(position|sequence)(on)?(route|trip)?|(posicao|posicion|sequencia|secuencia|ordem)(na)?(rota|viagem)?`), nil}
	areasGuess    = guess{fieldAreas, whole(`(ban|banned|restricted|restriction)?areas?(restri(tas?|cao|ccion))?|(ban|restricted)zones?|zonas?restri(tas?|cao|ccion|ngida)|restri(ctions?|cao|coes|ccion)`), nil}
	platesGuess   = guess{fieldPlates, whole(onlyWords + `(` + plateWords + `|` + vehicleWords + numberWords + `?)` + onlyWords), nil}
	depotsGuess   = guess{fieldDepots, whole(onlyWords + `(from|source|origin|shipping)?(` + depotWords + `)(origem|origen|` + numberWords + `)?` + onlyWords + `|` + originWords), nil}
	togetherGuess = guess{fieldTogether, whole(`(keep|ship|ride|deliver)?together(with|group)?|(ship|ride)swith|(ship|ride)with|same(trip|truck|load)(as)?|tripgroup|` +
		`(entregar|enviar)?juntos?(com|con)?|(mesm[oa]|mism[oa])(viagem|caminhao|carga)|grupoviagem`), nil}
)

// ruleColumn is noColumn for a field that the user has mapped for another table.
func (t *table) ruleColumn(f field) int {
	if !t.has(f) || !t.reads(f) {
		return noColumn
	}
	return t.column(f)
}

// findRules gives the columns that are left to the rules on stops and orders.
func (t *table) findRules() {
	for _, g := range ruleGuesses {
		t.try(g)
	}
	t.takeIf(toleranceGuess, func(column int) bool {
		return unitOf(t.header.Cell(column).Text) > 0 && !strings.HasPrefix(t.keys[column], "late") || t.mostly(column, isShortLength)
	})
	t.takeIf(latePriceGuess, func(column int) bool { return unitOf(t.header.Cell(column).Text) == hour })
	t.takeIf(togetherGuess, func(column int) bool {
		return t.holdsSome(column, func(text string) bool { return text == "1" || !isYesOrNo(sheet.Cell{Text: text}) })
	})
	for _, column := range t.matching(positionGuess) {
		if t.holdsSome(column, func(text string) bool { return positionOf(text) != "" }) {
			t.columns[fieldPosition] = append(t.columns[fieldPosition], column)
		}
	}
	t.findAreas()
	t.findPins()
}

// takeIf reads the column of a guess if it leaves no doubt, and offers it otherwise.
func (t *table) takeIf(g guess, isSure func(column int) bool) {
	for _, column := range slices.DeleteFunc(t.matching(g), t.isBlank) {
		switch {
		case t.mapsField(g.field):
		case isSure(column):
			t.columns[g.field] = append(t.columns[g.field], column)
		default:
			t.offer(column, "if it is the %s, say so "+mappingAdvice, g.field, g.field)
		}
	}
}

func isShortLength(cell sheet.Cell) bool {
	seconds, hasUnit := parseLength(fold(cell.Text))
	return hasUnit && seconds < 5*hour
}

// findAreas also reads a column of yes and no that is headed by an area's name.
func (t *table) findAreas() {
	if len(t.fleet.areas.ids) == 0 || t.mapsField(fieldAreas) {
		return
	}
	for _, column := range t.matching(guess{fieldAreas, anyHeader, nil}) {
		if t.fleet.areas.has(t.header.Cell(column).Text) || areasGuess.header.MatchString(t.keys[column]) && t.holdsSome(column, t.fleet.areas.hasAny) {
			t.columns[fieldAreas] = append(t.columns[fieldAreas], column)
		}
	}
}

var anyHeader = whole(`.+`)

// findPins reads the plates of a plan that lists its vehicles, and the depots of one that has several.
func (t *table) findPins() {
	plates, depots := &t.fleet.plates, &t.fleet.depotIDs
	if column := t.column(fieldVehicles); t.reads(fieldPlates) && column != noColumn && !t.mapsField(fieldVehicles) && t.holdsSome(column, plates.hasAny) &&
		!t.holdsSome(column, func(text string) bool { _, isType := t.fleet.types.find(text); return isType }) {
		t.columns[fieldVehicles] = t.columns[fieldVehicles][1:]
	}
	if len(plates.ids) > 0 {
		t.takeIf(platesGuess, func(column int) bool { return t.holdsSome(column, plates.hasAny) })
	}
	if len(depots.ids) > 1 {
		t.takeIf(depotsGuess, func(column int) bool { return t.holdsOnly(column, depots.hasAll) })
	}
	for _, f := range []field{fieldPlates, fieldDepots} {
		if t.has(f) && !t.mapsField(f) {
			t.report.warn(t.name, "column %s is read as the only %s that may serve each row; --column %[2]s=HEADER confirms that, and "+ignoreAdvice, t.title(t.column(f)), f)
		}
	}
}

// pins returns the only vehicles and depots that a row allows.
func (l line) pins() (plates, depots nameList) {
	read := func(f field, known *roster) nameList {
		cell, _ := l.cell(l.ruleColumn(f))
		if ids := known.list(cell.Text); len(known.ids) == 0 || known.hasAll(cell.Text) {
			return listOf(ids)
		}
		l.fault(l.column(f), "%.60q is not among the plan's %s, which are %s", cell.Text, f, quoted(known.ids))
		return ""
	}
	return read(fieldPlates, &l.fleet.plates), read(fieldDepots, &l.fleet.depotIDs)
}

func positionOf(text string) string {
	switch key := headerKey(text); {
	case firstWord.MatchString(key):
		return "first"
	case lastWord.MatchString(key):
		return "last"
	}
	return ""
}

// storeRules are what the rows of one table say of every call at a store.
type storeRules struct {
	firstRow                    int
	areas                       []string
	position                    string
	lateSeconds                 *float64
	latePerHour, extraVisitCost *float64
	finishInWindow              *bool
	// In a table of orders, these are each order's instead.
	plates, depots nameList
}

// addRules compares a row with the store's earlier ones. An empty cell agrees with anything.
func (l line) addRules(r *storeRules) {
	if l.purpose.earlier {
		return
	}
	r.firstRow = cmp.Or(r.firstRow, l.row.Number)
	differs := l.differsFrom(r.firstRow)
	for _, column := range l.columns[fieldAreas] {
		if area, isFlag := l.fleet.areas.find(l.header.Cell(column).Text); !isFlag {
			r.areas = addNew(r.areas, l.fleet.areas.list(l.label(column)))
		} else if inside := l.yesOrNo(column); inside != nil && *inside {
			r.areas = addNew(r.areas, []string{area})
		}
	}
	position := l.text(fieldPosition)
	if position != "" && positionOf(position) == "" && !slices.Contains(everyType, fold(position)) {
		l.fault(l.column(fieldPosition), "must be first, last or empty, but is %.40q", position)
	}
	merge(&r.position, positionOf(position), fieldPosition, differs)
	if l.text(fieldLate) != "" {
		mergeOptional(&r.lateSeconds, new(math.Round(l.length(l.column(fieldLate)))), fieldLate, differs)
	}
	mergeOptional(&r.latePerHour, l.price(l.column(fieldLatePerHour)), fieldLatePerHour, differs)
	mergeOptional(&r.extraVisitCost, l.price(l.column(fieldExtraVisitCost)), fieldExtraVisitCost, differs)
	mergeOptional(&r.finishInWindow, l.yesOrNo(l.column(fieldFinishInWindow)), fieldFinishInWindow, differs)
	if !l.purpose.takesOrders {
		plates, depots := l.pins()
		merge(&r.plates, plates, fieldPlates, differs)
		merge(&r.depots, depots, fieldDepots, differs)
	}
}

// apply lays the rules over the stop's own. A stop's late replaces the default whole, so it takes
// from that the half that no column gives.
func (r *storeRules) apply(stop *v1alpha1.Stop, defaultLate v1alpha1.Late) {
	stop.Areas, stop.Position = addNew(slices.Clip(stop.Areas), r.areas), cmp.Or(r.position, stop.Position)
	stop.FinishInWindow, stop.ExtraVisitCost = cmp.Or(r.finishInWindow, stop.FinishInWindow), cmp.Or(r.extraVisitCost, stop.ExtraVisitCost)
	stop.Vehicles, stop.Depots = cmp.Or(r.plates, listOf(stop.Vehicles)).names(), cmp.Or(r.depots, listOf(stop.Depots)).names()
	if r.lateSeconds == nil && r.latePerHour == nil {
		return
	}
	late := *cmp.Or(stop.Late, &defaultLate)
	if late.PerHour = *cmp.Or(r.latePerHour, &late.PerHour); r.lateSeconds != nil {
		late.UpTo = duration(int(*r.lateSeconds))
	}
	if stop.Late = &late; late.UpTo == "" {
		late.PerHour = 0
	}
}

func (b *ledger) join(group, order string) {
	if b.groups == nil {
		b.groups = map[string][]v1alpha1.OrderID{}
	}
	if group != "" {
		b.groups[fold(group)] = append(b.groups[fold(group)], v1alpha1.OrderID(order))
	}
}

// group gives a spec the lists of a column for together. A label that is an order's id includes that order.
func (b *ledger) group(spec *v1alpha1.ProblemSpec) {
	if b.ruleColumn(fieldTogether) == noColumn {
		return
	}
	if len(spec.Together) > 0 {
		b.report.warn(b.name, "column %s replaces the plan's own together", b.title(b.column(fieldTogether)))
	}
	for _, stop := range spec.Stops {
		for _, order := range stop.Orders {
			if b.groups[fold(order.ID)] != nil {
				b.join(order.ID, order.ID)
			}
		}
	}
	spec.Together = nil
	for _, label := range slices.Sorted(maps.Keys(b.groups)) {
		if ids := slices.Compact(slices.Sorted(slices.Values(b.groups[label]))); len(ids) > 1 {
			spec.Together = append(spec.Together, ids)
		}
	}
	spec.Together = slices.CompactFunc(slices.SortedFunc(slices.Values(spec.Together), slices.Compare), slices.Equal)
}
