package importer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/load/sheet"
)

const (
	deliveryDates  = `(requested|planned|scheduled)?(delivery|deliver)(date|day|on)|(data|dia|dt)(prevista)?entrega(prevista)?|dateofdelivery|datedelivery`
	plannedDates   = `(requested|planned|scheduled|ship(ping|ment)?|dispatch|due|route|visit|service)(date|day)|(data|dia|dt)(prevista|agendada|programada|expedicao|saida|rota|visita)`
	plainDates     = `date|day|data|dia`
	weekdayHeaders = `weekday|dayweek|diasemana`
	dateHeaders    = deliveryDates + `|` + plannedDates + `|` + plainDates
)

// lineGuesses are the columns that decide whether, and as what, the quantity of an order line counts.
var lineGuesses = []guess{
	{fieldDate, whole(deliveryDates), namesDay},
	{fieldDate, whole(plannedDates), namesDay},
	{fieldDate, whole(plainDates + `|` + weekdayHeaders), namesDay},
	{fieldStatus, whole(`(order|line|delivery|item)*status(pedido|entrega|item)?|situacao(pedido|entrega|item)?|(order|line)state|estadopedido|` + cancelledFlags + `|` + activeFlags), nil},
	{fieldStatus, whole(`state|estado`), func(c sheet.Cell) bool { return statusOf(c.Text) != unknownStatus }},
	{fieldUnit, whole(`(order|sales|qty|quantity)?uom|(unit|unidade|unid|un)(measure(ment)?|medida)|(qty|quantity)unit|um`), isText},
	// In Portuguese a branch is a "unidade" too, and in English a flat is a unit.
	{fieldUnit, whole(`unit|unidade|unid|und?|embalagem|packaging`), func(c sheet.Cell) bool { return unitNamed(c.Text) != "" }},
}

var directionGuess = guess{fieldDirection, whole(`(order|job|task|stop|visit|line|service)?type|tipo(pedido|operacao|servico|visita)?|operation|operacao|direction|activity`), nil}

// findDirection reads a column of deliveries and pickups. One pickup is enough, since the deliveries
// may go by any name, such as "Standard".
func (t *table) findDirection() {
	g := directionGuess
	g.fits = func(c sheet.Cell) bool { return isPickup(c.Text) || isDelivery(c.Text) }
	if t.try(g); t.has(fieldDirection) || t.purpose.earlier {
		return
	}
	for _, column := range t.matching(directionGuess) {
		if slices.ContainsFunc(t.distinct(column, func(c sheet.Cell) string { return c.Text }), isPickup) {
			t.columns[fieldDirection] = append(t.columns[fieldDirection], column)
		}
	}
}

type status int

const (
	unknownStatus status = iota
	liveStatus
	cancelledStatus
	heldStatus
	deliveredStatus
)

const (
	cancelledFlags = `(is)?(cancell?ed|void(ed)?|deleted)|cancelad[oa]`
	activeFlags    = `(is)?active|ativ[oa]`
	heldWords      = `(is)?(credit|payment|customer|quality)?((on)?hold|held|blocked)|creditblock|suspended|paused|postponed|standby|` +
		`bloquead[oa]|retid[oa]|suspens[oa]|espera|pausad[oa]|adiad[oa]`
	deliveredWords = `(is|already|fully|ja|ya)?(delivered|entregue)`
)

var (
	cancelledWord = whole(`(order|pedido)?(cancel(l?ed)?|cancelad[oa]|canc|cxl|void(ed)?|anulad[oa]|deleted|excluid[oa]|rejected|rejeitad[oa]|estornad[oa])` +
		`((by|pelo|por)\w+)?`)
	liveWord = whole(`(open|new|pending|confirmed|approved|released|ready|active|ok|scheduled|planned|unassigned|assigned|picked|packed|processing|paid|invoiced|` +
		`abert[oa]|nov[oa]|pendente|confirmad[oa]|aprovad[oa]|liberad[oa]|pront[oa]|ativ[oa]|agendad[oa]|separad[oa]|faturad[oa]|pago)?`)
	// A reason may follow these, as in "On hold - credit".
	heldWord      = whole(`(order|pedido)?(` + heldWords + `)`)
	deliveredWord = whole(`(order|pedido)?(` + deliveredWords + `)`)
	doneWord      = whole(`(order|pedido|delivery|entrega)?(completed?|done|closed|fulfilled|finished|collected|concluid[oa]|finalizad[oa]|realizad[oa]|encerrad[oa]|coletad[oa])`)
	// doubtWord takes a status back, as in "Hold released" or "Delivered in part".
	doubtWord     = regexp.MustCompile(`\b(part\w*|parcial\w*|released?|removed|lifted|cleared|liberad[oa]|not?|nao)\b`)
	cancelledFlag = whole(cancelledFlags)
	activeFlag    = whole(activeFlags)
	yesWord       = whole(`y|yes|true|1|x|s|si|sim|verdadeiro|verdadero`)
	noWord        = whole(`n|no|false|0|nao|falso`)
	pickupWord    = whole(returnWords)
	deliveryWord  = whole(`deliver(y)?|drop(off)?|entrega|sale|venda`)
)

func statusOf(text string) status {
	said := keyWords(text)
	switch key := strings.Join(said, ""); {
	case cancelledWord.MatchString(key), len(said) > 1 && cancelledFlag.MatchString(said[0]):
		return cancelledStatus
	case liveWord.MatchString(key):
		return liveStatus
	case doubtWord.MatchString(strings.Join(said, " ")):
	case beginsWith(said, heldWord):
		return heldStatus
	case beginsWith(said, deliveredWord), doneWord.MatchString(key):
		return deliveredStatus
	}
	return unknownStatus
}

func beginsWith(said []string, phrase *regexp.Regexp) bool {
	const longest = 4
	for count := range min(len(said), longest) {
		if phrase.MatchString(strings.Join(said[:count+1], "")) {
			return true
		}
	}
	return false
}

func isYesOrNo(cell sheet.Cell) bool {
	return yesWord.MatchString(fold(cell.Text)) || noWord.MatchString(fold(cell.Text))
}

var holdFlagGuess = guess{fieldStatus, whole(heldWords + `|` + deliveredWords), nil}

// findHoldFlags adds the columns headed "On hold" or "Delivered" that hold yes and no. With other
// numbers than 1 and 0, they are quantities.
func (t *table) findHoldFlags() {
	for _, column := range t.matching(holdFlagGuess) {
		if !t.purpose.earlier && t.holdsOnly(column, func(text string) bool { return isYesOrNo(sheet.Cell{Text: text}) }) {
			t.columns[fieldStatus] = append(t.columns[fieldStatus], column)
		}
	}
}

// status also reads the yes or no of a column that is headed "Cancelled", "On hold" or "Active".
func (l line) status(column int) status {
	cell := [2]string{l.keys[column], l.row.Cell(column).Text}
	found, known := l.statuses[cell]
	if !known {
		if found = statusUnder(cell[0], cell[1]); found > cancelledStatus && l.purpose.earlier {
			found = unknownStatus
		}
		l.statuses[cell] = found
	}
	return found
}

func statusUnder(key, text string) status {
	ifYes, ifNo := statusOf(strings.TrimPrefix(key, "is")), liveStatus
	if activeFlag.MatchString(key) {
		ifYes, ifNo = liveStatus, cancelledStatus
	} else if !cancelledFlag.MatchString(key) && !holdFlagGuess.header.MatchString(key) {
		return statusOf(text)
	}
	switch {
	case yesWord.MatchString(fold(text)):
		return ifYes
	case noWord.MatchString(fold(text)):
		return ifNo
	}
	return statusOf(text)
}

// isLeftOut reports whether a line is cancelled, on hold or delivered already.
func (l line) isLeftOut() bool {
	return l.reads(fieldStatus) && slices.ContainsFunc(l.columns[fieldStatus], func(column int) bool { return l.status(column) > liveStatus })
}

// noteStatuses warns of the orders that are left out, and of those whose status may mean the like.
func (t *table) noteStatuses() {
	for _, column := range t.columns[fieldStatus] {
		var doubtful []string
		for _, row := range t.rows {
			l, text := line{table: t, row: row}, row.Cell(column).Text
			switch status := l.status(column); {
			case status == cancelledStatus:
				t.note(row.Number, column, "is %.40q, so the order is taken as cancelled, and left out", text)
			case status == heldStatus:
				t.note(row.Number, column, "is %.40q, so the order is taken as on hold, and left out", text)
			case status == deliveredStatus:
				t.note(row.Number, column, "is %.40q, so the order is taken as delivered already, and left out", text)
			case status == unknownStatus && len(doubtful) < maxNamed && !slices.Contains(doubtful, text) && !l.isLeftOut():
				doubtful = append(doubtful, text)
			}
		}
		if len(doubtful) > 0 {
			t.report.warn(t.name+", column "+t.title(column), "orders with the status %s are planned like any other; "+
				"delete those that are not to be delivered, or mark them as cancelled", quoted(doubtful))
		}
	}
}

var cancelling = regexp.MustCompile(`\b(cancell?ed|cancelad[oa])\b`)

// noteCancelling warns of an order that some other column, such as its notes, calls cancelled.
func (t *table) noteCancelling() {
	for _, row := range t.rows {
		for column, cell := range row.Cells {
			if len(cell.Text) < len("canceled") || !strings.Contains(strings.ToLower(cell.Text), "cancel") || t.isMapped(t.header.Cell(column).Text) {
				continue
			}
			if cancelling.MatchString(fold(cell.Text)) && !slices.Contains(t.columns[fieldStatus], column) && !(line{table: t, row: row}).isLeftOut() {
				t.note(row.Number, column, "says %.40q, but the order is planned; delete the row, or name the column "+mappingAdvice, cell.Text, fieldStatus)
			}
		}
	}
}

func isPickup(text string) bool { return pickupWord.MatchString(headerKey(text)) }

func isDelivery(text string) bool { return deliveryWord.MatchString(headerKey(text)) }

// collects reports whether a row's quantity goes back to the depot.
func (l line) collects() bool {
	if !l.reads(fieldDirection) {
		return false
	}
	switch text := l.text(fieldDirection); {
	case text == "" || isDelivery(text):
	case isPickup(text):
		l.note(l.row.Number, l.column(fieldDirection), "is %.40q, so the row's quantity is read as a pickup", text)
		return true
	default:
		l.note(l.row.Number, l.column(fieldDirection), "%.40q is read as a delivery; write pickup for goods to collect", text)
	}
	return false
}
