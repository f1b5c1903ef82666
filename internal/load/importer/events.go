package importer

import (
	"iter"
	"regexp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

const (
	fieldKind     field = "kind"
	fieldTrip     field = "trip"
	fieldStop     field = "stop"
	fieldVehicle  field = "vehicle"
	fieldAt       field = "at"
	fieldUntil    field = "until"
	fieldQuantity field = "quantity"
	fieldOrder    field = "order"

	eventWords = `(events?|eventos?|ocorrencias?|incidencias?|novedad(es)?)`
	tripWords  = `(trip|route|viagem|rota)`
	maxEvents  = 100_000
)

// EventSheet describes a sheet of what has happened during the day.
var EventSheet = Schema{Rows: "events", MaxRows: maxEvents, Fields: []Field{
	{Name: "kind", Needed: true, Headers: []string{`kind|` + eventWords + `(kind|type)?|tipo` + eventWords, `type|tipo|what|status|situacao|estado`}},
	{Name: "at", Needed: true, Clock: true, Headers: []string{
		`at|when|quando|cuando|(actual|event)?time(stamp)?|(hora|horario)(real|` + eventWords + `)?`, `(date|data|fecha)(and|e|y)?(time|hora)|from|since|start|inicio`,
	}},
	{Name: "until", Clock: true, Headers: []string{`(held)?until|ate|to|end|(hora|horario)?fim`}},
	{Name: "trip", Headers: []string{tripWords + numberWords + `?|` + numberWords + tripWords}},
	{Name: "stop", Like: "id"},
	{Name: "vehicle", Headers: []string{plateWords, truckWords + numberWords + `?|` + numberWords + truckWords}},
	{Name: "order", Headers: []string{`order|pedido`, orderWords + numberWords + `|` + numberWords + orderWords + `|po`}},
	{Name: "quantity", Like: "demand", Headers: []string{`(quantity|qty|quantidade|qtde?|` + goodsUnits + `)?(delivered|taken|accepted|entregues?|recebid[oa]s?|aceit[oa]s?)`}},
	{Name: "pickup", Like: "pickup", Headers: []string{`pickups?`}},
	{Name: "date"},
}}

var eventsTable = listingOf(EventSheet, "event", eventWords+`|kind`)

var (
	anyDepot    = whole(depotWords)
	refusedWord = whole(`refus(ed|al)|rejected|notdelivered|closed|recusad[oa]|recus(a|ou)|rejeitad[oa]|(nao|no)entregue|fechad[oa]|cerrad[oa]|rechaz(o|ada)`)
	delayedWord = whole(`delay(ed)?|late|waiting|atras(o|ad[oa])|retras(o|ad[oa])|demor(a|ad[oa])`)
	partlyWord  = whole(`part(ly|ial(ly)?)(delivered|delivery)?|(entrega|entregue)?parcial(mente)?`)
	eventKinds  = []struct {
		kind  v1alpha1.EventKind
		words *regexp.Regexp
	}{
		{v1alpha1.EventLeft, whole(`(left|depart(ed|ure)|dispatched|saiu|saida|partiu|partida|salio|salida)(` + depotWords + `)?`)},
		{v1alpha1.EventServed, whole(`served|deliver(ed|y)|collected|visited|atendid[oa]|entregue|entrega|entregou|coletad[oa]|servid[oa]|visitad[oa]`)},
		{v1alpha1.EventBack, whole(`(back|return(ed)?|voltou|volta|retorn(o|ou)|regres(so|o|sou)|volvio|vuelta)(at|to|ao|al)?(` + depotWords + `)?`)},
		{v1alpha1.EventHeld, whole(`held|hold|stopped|stuck|broken?down|breakdown|parad[oa]|retid[oa]|quebr(a|ou|ad[oa])|avaria(d[oa])?|pane|averia(d[oa])?|detenid[oa]`)},
		{v1alpha1.EventServed, refusedWord}, {v1alpha1.EventServed, partlyWord}, {v1alpha1.EventHeld, delayedWord},
	}
)

// eventNames are what a spec says that an event refers to.
type eventNames struct {
	stops                    *Directory
	vehicles, depots, orders roster
}

// readEvents adds a sheet's events to a spec's. Rows that differ only in their order are one event.
func readEvents(spec *v1alpha1.ProblemSpec, file *File, maxBytes int64) *listing {
	list := openListing(file, eventsTable, spec, maxBytes, func(t *table) { t.checkHeader() })
	if list.table == nil {
		return list
	}
	fleet := newFleetNames(spec)
	names := eventNames{stops: NewDirectory(spec.Stops), vehicles: fleet.plates, depots: fleet.depotIDs}
	for _, stop := range spec.Stops {
		for _, order := range stop.Orders {
			names.orders.add(order.ID)
		}
	}
	var events []v1alpha1.Event
	var rows []int
	calls := map[[3]string]int{}
	for _, row := range list.rows {
		before := list.found.faults.count
		l := line{table: list.table, row: row}
		event := l.event(&names)
		call, byOrder := [3]string{event.Trip, event.Stop, string(event.At)}, event.Kind == v1alpha1.EventServed && l.text(fieldOrder) != ""
		switch i, begun := calls[call]; {
		case list.found.faults.count > before:
		case byOrder && begun:
			if event.Orders != nil && !slices.Contains(events[i].Orders, event.Orders[0]) {
				events[i].Orders = append(events[i].Orders, event.Orders...)
			}
		default:
			if byOrder {
				calls[call] = len(events)
			}
			events, rows = append(events, event), append(rows, row.Number)
		}
	}
	spec.Events = slices.Clip(spec.Events)
	for i := range newEvents(spec.Events, events) {
		list.rowOf[len(spec.Events)], spec.Events = rows[i], append(spec.Events, events[i])
	}
	return list
}

func newEvents(known, more []v1alpha1.Event) iter.Seq[int] {
	return func(yield func(int) bool) {
		seen := map[string]bool{}
		for i, e := range slices.Concat(known, more) {
			key := plan.EventKey(e)
			if i >= len(known) && !seen[key] && !yield(i-len(known)) {
				return
			}
			seen[key] = true
		}
	}
}

// event keeps only the cells that its kind has a use for, since a log names the truck in every row.
func (l line) event(names *eventNames) v1alpha1.Event {
	said := headerKey(l.text(fieldKind))
	e := v1alpha1.Event{At: l.eventTime(fieldAt)}
	for _, k := range eventKinds {
		if k.words.MatchString(said) {
			e.Kind = k.kind
		}
	}
	need := func(f field) string {
		text := l.text(f)
		if text == "" {
			l.fault(l.column(f), "has no %s, which an event of the kind %s needs", f, e.Kind)
		}
		return text
	}
	if e.Kind == "" {
		l.fault(l.column(fieldKind), "must be Left, Served, Refused, Back or Held, but is %.40q", l.text(fieldKind))
		return e
	}
	if e.At == "" {
		l.fault(l.column(fieldAt), "is empty, but an event needs its time")
	}
	if e.Kind == v1alpha1.EventHeld {
		e.Vehicle, _ = names.vehicles.find(need(fieldVehicle))
		if e.Until = l.eventTime(fieldUntil); e.Until == "" && delayedWord.MatchString(said) {
			l.fault(l.column(fieldUntil), "has no until, which a delay needs; write Held for a vehicle that is out for the rest of the day")
		}
		return e
	}
	if e.Trip = need(fieldTrip); e.Kind == v1alpha1.EventServed {
		e.Stop = need(fieldStop)
		if stop, found := names.stops.Find(e.Stop); found {
			e.Stop = names.stops.stops[stop].ID
		}
		l.shortfall(&e, said, &names.orders)
	} else if stop := l.text(fieldStop); stop != "" && !names.depots.has(stop) && !anyDepot.MatchString(headerKey(stop)) {
		l.fault(l.column(fieldStop), "is %.40q, but %s is about the depot; leave it empty, or write Served for leaving a stop", stop, e.Kind)
	}
	return e
}

func (l line) eventTime(f field) v1alpha1.ClockTime {
	m := l.moment(l.column(f))
	if m.seconds < 0 {
		l.fault(l.column(f), "lies before the plan's date, %s", l.planDate)
	}
	return m.clock()
}

// shortfall reads what a stop took, of all or of one order.
func (l line) shortfall(e *v1alpha1.Event, said string, orders *roster) {
	quantity, hasQuantity := l.amount(l.column(fieldQuantity))
	pickup, hasPickup := l.amount(l.column(fieldPickup))
	order, _ := orders.find(l.text(fieldOrder))
	refused := refusedWord.MatchString(said)
	switch {
	case refused && quantity > 0:
		l.fault(l.column(fieldQuantity), "could be what was refused or what was taken; write Served with the quantity that the stop took")
	case partlyWord.MatchString(said) && !hasQuantity && !hasPickup:
		l.fault(l.column(fieldQuantity), "has no quantity, so it does not say which part the stop took")
	case order != "" && (refused || hasQuantity || hasPickup):
		e.Orders = []v1alpha1.OrderPart{{ID: order, Quantity: thousandths(quantity), Pickup: thousandths(pickup)}}
	case refused || hasQuantity:
		e.Quantity = new(thousandths(quantity))
	}
	if hasPickup && order == "" {
		l.note(l.row.Number, l.column(fieldPickup), "is read only beside an order, so the pickup counts as planned")
	}
}
