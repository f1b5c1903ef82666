package importer

import (
	"math"
	"regexp"
	"slices"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

// A guess gives a field that has no column yet to those whose header and content both fit it. So a
// column "Pickup" that holds addresses is listed as not read, and spoils nothing.
type guess struct {
	field  field
	header *regexp.Regexp
	// fits is nil if any text will do.
	fits func(sheet.Cell) bool
}

const (
	// qualifiers stand around a header from a database without changing its meaning.
	qualifiers = `(` + stores + `|cust|order|delivery|deliver|dropoff|drop|dest|destination|shipto|location|point|geo|gps|address|` +
		`recipient|consignee|pedido|entrega|destino|destinatario|local|ponto)*`
	numberWords = `(id|ids|no|nr|num|number|numbers|code|ref|n|cod|codigo|numero)`
	amountWords = `(total|base|daily|requested|required|expected|gross|bruto|num|number|no|n|count|qty|quantity|qtde?|quantidade|shipment|` + goodsUnits + `)*`
	timeWords   = `(time|window|tw|slot|hour|hora|horario|janela)*`
	orderWords  = `((sales|purchase|customer)?order|po|invoice|shipment|delivery|parcel|package|tracking|job|task|pedido|entrega|nfe?|notafiscal|fatura|encomenda)`
	weightUnits = `(kgs?|lbs?|g|t|tons?|m3|cbm|l|lit(re|er|ro)s|units)?`
)

func qualified(pattern string) *regexp.Regexp {
	return whole(qualifiers + `(?:` + pattern + `)` + qualifiers)
}

var (
	// placeGuesses and demandGuess also tell a header from the rows around it.
	placeGuesses = []guess{
		{fieldLat, qualified(`lat(itude)?(deg|dd)?`), nil},
		{fieldLon, qualified(`(lon|lng|long|longitude)(deg|dd)?`), nil},
		{fieldName, whole(qualifiers + `(name|label)|nome` + qualifiers + `|recipient|consignee|company|destinatario|razaosocial`), nil},
	}
	locationGuess  = guess{fieldLocation, qualified(`location|coords?|coordinates?|coordenadas|lat(lon|lng|long)|gps|position|localizacao|geom(etry)?|wkt`), isPair}
	placeNameGuess = guess{fieldName, whole(`location|place|destination|destino`), func(c sheet.Cell) bool { return isText(c) && !isPair(c) }}
	demandGuess    = guess{fieldDemand, whole(qualifiers + amountWords + `(` + goodsUnits + `|demanda?|quantity|qty|quantidade|qtde?|load|carga|weight|peso|` +
		`volume|kg|ordersize)` + amountWords + qualifiers + weightUnits + `(todeliver|delivered|out|(a|para)?entregar)?|deliver(y|ies)?|entrega`), isNumber}

	openGuess = guess{fieldOpen, qualified(timeWords + `(open(s|ing)?|start|begin|earliest|ready|from|after|availablefrom|inicio|inicial|abertura|abre)` +
		qualifiers + timeWords + lengthUnit), isTime}
	closeGuess = guess{fieldClose, qualified(timeWords + `(clos(e|es|ing)|end|latest|due(date)?|deadline|to|until|before|by|available(to|until)|` +
		`fim|final|fechamento|fecha|ate|limite)` + qualifiers + timeWords + lengthUnit), isTime}
	windowsGuess = guess{fieldWindows, qualified(`(preferred)?(time)?(windows?|slots?|tw|hours|janelas?(tempo|horario)?|horarios?)` + lengthUnit), isRange}

	detailGuesses = []guess{
		{fieldService, qualified(`((service|unload(ing)?|dwell|handling)(time|duration)?|stop(time|duration)|(tempo|duracao)(servico|descarga|atendimento|parada))` + lengthUnit), isLength},
		{fieldPickup, whole(amountWords + `(to|a|para)?(` + returnWords + `|back)` + amountWords + `(demand|load|weight|peso)?` + weightUnits), isNumber},
		{fieldDocks, whole(`(n|no|num|number|numero|qtde?|quantidade)?((un)?loading|receiving)?(docks|bays|docas|dockcount)(descarga|recebimento)?`), isNumber},
		{fieldReadyAt, whole(`(goods|order|pedido|carga|hora|horario)?(ready(at|from|by)?|release(d?at|time)?|available(at|from)|` +
			`(pront[oa]|liberad[oa]|disponivel)(as|apartir)?|liberacao)` + lengthUnit), isTime},
		{fieldExcluded, whole(`(` + forbiddenWords + `)` + vehicleWords + `|` + vehicleWords + `(` + forbiddenWords + `)`), nil},
		{fieldCategory, whole(`categor(y|ia)`), nil},
		{fieldAddress, qualified(`(street|full|shipping)?address(line)?[12]?|street|endereco(completo)?|logradouro|rua|morada|end`), isText},
		{fieldPhone, qualified(`(contact)?((tele)?phone|mobile|cell(phone)?|tel|telefone|fone|celular|telemovel|whatsapp)(number|no|contato)?[12]?`), nil},
		{fieldNotes, qualified(`(driver|special)?(notes?|comments?|remarks?|instructions?)|obs|observac(ao|oes)|instruc(ao|oes)|notas|comentarios?|pontoreferencia`), nil},
	}
	// goodsGuess is only for a fleet that tells goods apart.
	goodsGuess = guess{fieldCategory, whole(`(goods|product|cargo|load|order)(category|type|class)|temp(erature)?(zone|class|regime)?|temperatura|` +
		`(categoria|tipo)(carga|produto|mercadoria)`), isText}
	referencesGuess = guess{fieldReferences, whole(orderWords + numberWords + `|` + numberWords + orderWords +
		`|(order)?ref(erences?)?|referencias|po|invoices?|nfe?|notafiscal|notasfiscais`), nil}
	// Without a demand beside it, a column "Order" may be the quantity.
	bareOrderGuess = guess{fieldReferences, whole(`order|pedido`), nil}

	addressPart = whole(`n|no|num|numero|number|complemento|bairro|district|suburb|city|town|cidade|municipio|state|estado|uf|zip(code)?|post(al)?code|cep`)
	dockNumber  = whole(`dock|doca`)
)

// guessColumns finds what the plain headers have left open.
func (t *table) guessColumns() {
	for _, g := range placeGuesses {
		if !t.has(fieldLocation) || g.field == fieldName {
			t.try(g)
		}
	}
	if !t.locates() {
		t.try(locationGuess)
		t.guessAxes()
	}
	t.try(placeNameGuess)
	t.guessWindows()
	for _, g := range detailGuesses {
		t.try(g)
	}
	t.findDemand()
	if t.fleet.sortsGoods || slices.ContainsFunc(t.matching(goodsGuess), t.namesCompartment) {
		t.try(goodsGuess)
	}
	if t.try(referencesGuess); t.has(fieldDemand) {
		t.try(bareOrderGuess)
	}
	t.extendAddress()
	for _, column := range t.matching(guess{fieldDocks, dockNumber, isNumber}) {
		t.offer(column, "if it counts the docks, say so "+mappingAdvice, fieldDocks)
	}
	if t.holdsOrders() {
		for _, g := range lineGuesses {
			t.try(g)
		}
		t.findDirection()
		t.try(wholeGuess)
		t.findHoldFlags()
	}
}

// namesCompartment reports whether a column holds the name of a limit that has no column of its own.
func (t *table) namesCompartment(column int) bool {
	return !t.purpose.earlier && t.holdsSome(column, func(text string) bool {
		name, _ := t.fleet.categories.find(text)
		return slices.Contains(t.fleet.limits, name) && !t.has(loadField(name))
	})
}

// holdsOrders reports whether the rows say what to bring or fetch, and not only where.
func (t *table) holdsOrders() bool {
	return t.purpose.takesOrders && (t.has(fieldDemand) || t.has(fieldPickup) || t.has(fieldReferences))
}

func (t *table) try(g guess) {
	if t.has(g.field) {
		return
	}
	found := t.matching(g)
	// An empty column of a template says nothing, unless the whole table is empty.
	if len(t.rows) > 0 {
		found = slices.DeleteFunc(found, t.isBlank)
	}
	// Of two columns with text for people, the first will do.
	if len(found) > 1 && (g.field == fieldName || g.field == fieldCategory) {
		found = found[:1]
	}
	if len(found) > 0 {
		t.columns[g.field] = found
	}
}

// matching returns the columns with no use yet that fit a guess.
func (t *table) matching(g guess) []int {
	return slices.DeleteFunc(t.fitting(g), func(column int) bool { return t.isTaken(column) || slices.Contains(t.columns[fieldDemand], column) })
}

func (t *table) fitting(g guess) (columns []int) {
	if !t.reads(g.field) || t.purpose.literal {
		return nil
	}
	for column, key := range t.keys {
		header := t.header.Cell(column).Text
		if key != "" && g.header.MatchString(key) && afterRemark(g.field, header) == g.field && !t.isMapped(header) && t.mostly(column, g.fits) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (t *table) mostly(column int, fits func(sheet.Cell) bool) bool {
	passed, seen := t.sample(column, fits)
	return 2*passed >= seen
}

// sample tests the first cells of a column. A formula with no value passes, so that it is reported.
func (t *table) sample(column int, fits func(sheet.Cell) bool) (passed, seen int) {
	const size = 200
	for _, row := range t.rows {
		if fits == nil || seen == size {
			break
		}
		if cell := row.Cell(column); !cell.IsEmpty() && !isDash(cell) {
			if seen++; cell.Kind == sheet.Uncomputed || isErrorValue(cell.Text) || fits(cell) {
				passed++
			}
		}
	}
	return passed, seen
}

func (t *table) isBlank(column int) bool {
	return t.holdsOnly(column, func(string) bool { return false })
}

// guessWindows takes a start only with its end, since alone it may be any time of the order's.
func (t *table) guessWindows() {
	if !t.has(fieldOpen) && !t.has(fieldClose) {
		t.try(windowsGuess)
	}
	if t.has(fieldWindows) {
		return
	}
	opens, closes := t.columns[fieldOpen], t.columns[fieldClose]
	if closes == nil {
		closes = t.matching(closeGuess)
	}
	if opens == nil && len(closes) > 0 {
		opens = t.matching(openGuess)
	}
	if len(closes) == 1 && len(opens) <= 1 {
		t.columns[fieldOpen], t.columns[fieldClose] = opens, closes
	}
}

// findDemand prefers any column that could be the demand to one that is a load too.
func (t *table) findDemand() {
	candidates := t.columns[fieldDemand]
	if t.mapsField(fieldDemand) {
		return
	}
	// The plan's unit settles which of several quantities its capacities count.
	if named := t.inPlanUnit(slices.Concat(candidates, t.matching(demandGuess))); len(named) == 1 && t.purpose.takesOrders {
		t.columns[fieldDemand] = named
		return
	}
	if t.purpose.takesOrders && !slices.ContainsFunc(candidates, func(column int) bool { return !t.isLoad(column) }) {
		guessed := t.matching(demandGuess)
		if candidates == nil {
			guessed = append(guessed, slices.DeleteFunc(t.fitting(demandGuess), func(column int) bool { return !t.isLoad(column) })...)
		}
		candidates = slices.Concat(candidates, guessed)
	}
	if others := slices.DeleteFunc(slices.Clone(candidates), t.isLoad); len(others) > 0 {
		candidates = others
	} else if len(candidates) == 1 {
		t.report.warn(t.name, "column %s is read as a load and, since no other column is, as the demand too", t.title(candidates[0]))
	}
	t.columns[fieldDemand] = candidates
}

// extendAddress adds the columns that follow a street, such as its number and its city.
func (t *table) extendAddress() {
	if !t.has(fieldAddress) || t.mapsField(fieldAddress) {
		return
	}
	parts := t.matching(guess{fieldAddress, addressPart, nil})
	for next := slices.Max(t.columns[fieldAddress]) + 1; slices.Contains(parts, next); next++ {
		t.columns[fieldAddress] = append(t.columns[fieldAddress], next)
	}
}

func isNumber(cell sheet.Cell) bool {
	return cell.Kind == sheet.Number || cell.Kind == sheet.Text && !math.IsNaN(readNumber(cell.Text).only())
}

func isText(cell sheet.Cell) bool { return !isNumber(cell) && !isTime(cell) }

var twoAngles = regexp.MustCompile(`^[(\[]?[-−+]?\d+[.,°º]\S* ?[,;/ ] ?[-−+]?\d+[.,°º]\S*$`)

func isPair(cell sheet.Cell) bool {
	return twoAngles.MatchString(cell.Text) || wktPoint.MatchString(cell.Text)
}
