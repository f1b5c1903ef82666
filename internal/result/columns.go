package result

import "github.com/atoll-routing/atoll/internal/load/importer"

// The fields of a sheet of routes, which has a row for each order that a visit handles.
const (
	columnTrip          = "trip"
	columnStop          = "stop"
	columnOrder         = "order"
	columnCategory      = "category"
	columnQuantity      = "quantity"
	columnPickup        = "pickup"
	columnSequence      = "sequence"
	columnVehicleType   = "vehicleType"
	columnVehicle       = "vehicle"
	columnDepot         = "depot"
	columnTripID        = "tripId"
	columnLocked        = "locked"
	columnTripDeparture = "tripDeparture"
	columnTripReturn    = "tripReturn"
	columnArrival       = "arrival"
	columnStart         = "start"
	columnDeparture     = "departure"
	columnBreaks        = "breaks"
	columnTripTo        = "tripTo"
	columnEmptyRuns     = "emptyRuns"
	columnDate          = "date"
	columnUnit          = "unit"
)

// Parts of headers, in English and Portuguese.
const (
	tripWords    = `(trip|route|tour|run|viagem|rota|roteiro)`
	vehicleWords = `(vehicle|truck|lorry|veiculo|caminhao|viatura)`
	storeWords   = `(store|shop|customer|client|loja|cliente)`
	orderWords   = `((sales|purchase)?order|po|pedido)`
	numberWords  = `(number|num|no|nr|n|numero|code|cod|codigo)`
	timeWords    = `(time|hora|horario|planned|previst[ao])?`

	// exportOnly are the columns of an export that follow from the plan or from the others.
	exportOnly = `name|open|close|lat|lon|trip(distancekm|cost|loading)|openend|priority|loads.+|unserved(pickup)?|skipped(pickup)?|skipcost|` +
		`reason|message|site|address|phone|notes|references|driver|transfer(from|to)|late|state|change|broughtback|stranded|revision`
)

// The rows are as many as a spreadsheet holds. The bytes, once unpacked, leave room for every column of an export
// of the most trips and orders that a plan can have.
const (
	maxSheetRows  = 1 << 20
	maxSheetBytes = 1 << 30
)

// Sheet describes a sheet of routes, as export writes it or as a planner would.
var Sheet = importer.Schema{Rows: "visits", MaxRows: maxSheetRows, Fields: []importer.Field{
	{Name: columnTripID, Headers: []string{`tripid`}},
	{Name: columnTrip, Needed: true, Headers: []string{
		`trip|viagem`, tripWords, tripWords + `(id|name|` + numberWords + `)|(id|nome|` + numberWords + `)` + tripWords,
	}},
	{Name: columnStop, Needed: true, Like: "id", Headers: []string{
		storeWords + `(id|` + numberWords + `)|(id|` + numberWords + `)` + storeWords + `|stopid`, `stop`, storeWords,
	}},
	{Name: columnQuantity, Needed: true, Like: "demand", Headers: []string{`quantity|qty|quantidade`}},
	{Name: columnPickup, Like: "pickup", Headers: []string{`pickups?`}},
	{Name: columnOrder, Headers: []string{`order`, orderWords + `(id|` + numberWords + `)?|(id|` + numberWords + `)` + orderWords}},
	{Name: columnCategory, Headers: []string{`categor(y|ia)`}},
	{Name: columnSequence, Headers: []string{`(stop|visit)?(sequence|seq)` + numberWords + `?|sequencia(entrega|parada)?|(stop|visit)order|ordem(entrega|parada|visita)`}},
	{Name: columnVehicleType, Headers: []string{vehicleWords + `(types?|class|size)|(type|tipos?)` + vehicleWords}},
	{Name: columnVehicle, Headers: []string{
		vehicleWords, vehicleWords + `(id|name|` + numberWords + `)|(id|` + numberWords + `)` + vehicleWords,
		`(number|licen[cs]e|` + vehicleWords + `)?plate|registration|(placa|matricula)` + vehicleWords + `?`,
	}},
	{Name: columnDepot, Headers: []string{`depot(id)?|warehouse|deposito|armazem|cd|centrodistribuicao`}},
	{Name: columnLocked, Headers: []string{`locked|travad[ao]|bloquead[ao]`}},
	{Name: columnTripDeparture, Clock: true, Headers: []string{
		`(` + tripWords + `|depot)(departure|start)` + timeWords + `|leaves?depot|` + timeWords + `(saida|partida|inicio)(` + tripWords + `|cd|deposito)`,
	}},
	{Name: columnTripReturn, Clock: true, Headers: []string{
		`(` + tripWords + `|depot)(return|end)` + timeWords + `|returntime|(hora|horario)retorno|(retorno|fim|chegada)(ao)?(` + tripWords + `|cd|deposito)`,
	}},
	{Name: columnArrival, Clock: true, Headers: []string{timeWords + `(arrival|arrives?|eta|chegada)` + timeWords}},
	{Name: columnStart, Clock: true, Headers: []string{timeWords + `((service)?start|inicio(servico|descarga|atendimento)?)` + timeWords}},
	{Name: columnDeparture, Clock: true, Headers: []string{timeWords + `(departure|departs?|leaves?|saida|partida)` + timeWords}},
	{Name: columnBreaks, Headers: []string{`(trip)?breaks?|lunch(break)?|pausas?|interval(o|os)|almoco|descansos?`}},
	{Name: columnTripTo, Headers: []string{tripWords + `(to|destination)|endsat|destino(final|` + tripWords + `)`}},
	{Name: columnEmptyRuns, Headers: []string{`emptyruns?|deadheads?|(trechos?|deslocamentos?)vazios?`}},
	{Name: columnDate, Headers: []string{`(delivery|route|trip)?date|data(entrega)?`}},
	{Name: columnUnit, Headers: []string{`unit|uom|unidade`}},
	{Name: "ignore", Headers: []string{exportOnly}},
}}
